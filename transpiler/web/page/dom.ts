/** Finds and makes elements. Text enters the page only as text nodes, so it never becomes markup. */

/** The element with this id, which index.html must give this kind. */
export function byId<T extends Element>(id: string, kind: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page has no ${kind.name} #${id}.`);
  return element;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function makeButton(
  attributes: Record<string, string>,
  action: () => void,
  ...children: (Node | string)[]
): HTMLButtonElement {
  const button = make("button", { type: "button", ...attributes }, ...children);
  button.addEventListener("click", action);
  return button;
}

export function onClick(id: string, action: () => void): HTMLButtonElement {
  const button = byId(id, HTMLButtonElement);
  button.addEventListener("click", action);
  return button;
}

/** Shows a drawing as a picture, in which no script runs and from which nothing is fetched. */
export function makePicture(svg: string, description: string): HTMLImageElement {
  return make("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: description });
}
