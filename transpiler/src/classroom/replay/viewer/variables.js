// Draws the open calls with their variables, and marks what the step has changed.

import { count, html, reveal } from "./dom.js";

/** @import { OpenCall, Timeline, Variable } from "./timeline.js" */
/** @import { Shown } from "./types.js" */

/** Beside the top level. They are the innermost. */
const MOST_CALLS = 12;
/** In characters. */
const LONGEST_FORMER_VALUE = 24;

export class VariablesView {
  element = html("div", { class: "cv cv-variables", role: "group", "aria-label": "Variables and open calls", tabindex: "0" });

  /** @param {Timeline} timeline */
  show({ calls, step, frame }) {
    const first = Math.max(1, calls.length - MOST_CALLS);
    const hidden = first - 1 + (frame.unseen ?? 0);
    const boxes = [...calls.slice(0, 1), ...calls.slice(first)].map((call) => drawCall(call, step));
    const innermost = boxes.at(-1);
    if (boxes.length > 1) innermost?.classList.add("cv-running");
    if (hidden > 0) boxes.splice(1, 0, html("p", { class: "cv-note" }, `… ${count(hidden, "more open call")} …`));
    this.element.replaceChildren(...boxes);
    reveal(this.element, innermost?.querySelector("mark") ?? this.element.querySelector("mark") ?? innermost);
  }
}

/** @type {(call: OpenCall, step: number) => HTMLElement} */
function drawCall({ name, line, variables }, step) {
  const title = html("p", { class: "cv-title" }, name ? html("code", {}, name) : "Main program");
  if (line > 0) title.append(" ", html("small", {}, `called on line ${line}`));
  const rows = [...variables].flatMap(([name, variable]) => drawVariable(name, variable, variable.step === step));
  if (!name && rows.length === 0) title.append(" ", html("small", {}, "has no variables yet"));
  return html("div", { class: "cv-call" }, title, html("dl", {}, ...rows));
}

/** @type {(name: string, variable: Variable, isSet: boolean) => HTMLElement[]} */
function drawVariable(name, { value, before }, isSet) {
  const held = html("dd", {}, drawValue(value, isSet ? before : value));
  if (isSet && typeof before === "string" && before !== value && before.length <= LONGEST_FORMER_VALUE) {
    held.append(" ", html("small", {}, `was ${before}`));
  }
  return [html("dt", isSet ? { class: "cv-set" } : {}, name), held];
}

/** @type {(value: Shown, before: Shown | undefined) => HTMLElement} */
function drawValue(value, before) {
  if (typeof value === "string") return html(value === before ? "span" : "mark", { class: "cv-value" }, value);
  if (value.length === 0) {
    const wasEmpty = typeof before === "object" && before.length === 0;
    return html(wasEmpty ? "span" : "mark", { class: "cv-value cv-empty" }, "empty list");
  }
  const [items, former] = [itemsOf(value), itemsOf(before)];
  // An item that was there but not shown is not known to have changed.
  const formerLength = typeof before === "object" ? before.length : 0;
  const boxes = [...items].map(([index, item]) => html("li", {},
    html("span", { class: "cv-index" }, String(index)),
    drawValue(item, former.get(index) ?? (index <= formerLength ? item : undefined))));
  if (items.size < value.length) {
    const gap = `… ${(value.length - items.size).toLocaleString("en")} more`;
    boxes.splice(value.first.length, 0, html("li", { class: "cv-gap" }, gap));
  }
  // A table has a row for each list in it. A record, which mixes kinds, stays in one row.
  const isTable = value.first.length > 0 && value.first.every((it) => typeof it === "object");
  return html("ol", { class: isTable ? "cv-list cv-rows" : "cv-list", "aria-label": `List of ${count(value.length, "item")}` }, ...boxes);
}

/**
 * The items that are shown, by their indexes from 1.
 * @param {Shown | undefined} list
 */
function itemsOf(list) {
  /** @type {Map<number, Shown>} */
  const items = new Map();
  if (typeof list === "object") {
    list.first.forEach((item, at) => items.set(at + 1, item));
    list.last?.forEach((item, at, last) => items.set(list.length - last.length + at + 1, item));
  }
  return items;
}
