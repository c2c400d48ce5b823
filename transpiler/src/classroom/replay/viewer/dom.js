// Makes elements. A text that is passed as a child stays text, whatever it holds.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  const element = setAttributes(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = setAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...children);
  return element;
}

/**
 * @template {Element} Made
 * @param {Made} element
 * @param {Record<string, string | number>} attributes
 */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/**
 * Scrolls a box, and not the page around it, until something in it can be seen.
 * @param {Element} box
 * @param {Element | null | undefined} inner
 */
export function reveal(box, inner) {
  if (!inner) return;
  const [outer, { top, bottom }] = [box.getBoundingClientRect(), inner.getBoundingClientRect()];
  const isTall = bottom - top > outer.height;
  if (isTall ? bottom < outer.top || top > outer.bottom : top < outer.top || bottom > outer.bottom) {
    box.scrollTop += top - outer.top - Math.max(0, outer.height - (bottom - top)) / 2;
  }
}

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** @type {(number: number, noun: string) => string} */
export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
