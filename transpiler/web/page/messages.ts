/** Shows the library's errors and warnings, each with its line and hint. */

import { make, makeButton } from "./dom";
import type { Message, Range } from "./protocol";

const MOST_SHOWN = 30;

/** Items for a list. Pressing one goes to its place in `source`. */
export function messageItems(messages: Message[], source: string, goTo: (range: Range) => void): HTMLElement[] {
  return messages.slice(0, MOST_SHOWN).map(({ severity, message, hint, range }) => {
    const kind = severity === "error" ? "Error" : "Warning";
    const title = range ? `Line ${String(source.slice(0, range.from).split("\n").length)}` : kind;
    const parts = [
      make("strong", {}, make("span", { class: "spoken" }, range ? `${kind}: ` : ""), title),
      make("span", {}, ...withCode(message)),
      ...(hint === null ? [] : [make("span", { class: "note" }, "Hint: ", ...withCode(hint))]),
    ];
    const attributes = { class: `message ${severity}` };
    const item = range ? makeButton(attributes, () => goTo(range), ...parts) : make("div", attributes, ...parts);
    return make("li", {}, item);
  });
}

/** One sentence for all the messages, such as "2 errors". */
export function countOf(messages: Message[]): string {
  const errors = messages.filter(({ severity }) => severity === "error").length;
  const [count, noun] = errors > 0 ? [errors, "error"] : [messages.length, "warning"];
  return count === 0 ? "No mistakes" : `${String(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** The library quotes code between backticks. */
export function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? make("code", {}, part) : part));
}

export function inWords({ message, hint }: Message): string {
  return hint === null ? message : `${message}. Hint: ${hint}`;
}
