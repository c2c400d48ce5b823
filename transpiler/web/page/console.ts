/** The console: a program's output, of which only the end is kept, and the field in which it asks for input. */

import { byId, make } from "./dom";

const MOST_CHARACTERS = 40_000;
const MOST_LINES = 2000;
const MOST_PARTS = 400;

/** Output text, or something else in its place: an image, an answer, or how the run ended. */
type Part = string | HTMLElement;

export class Console {
  private readonly scroller = byId("console", HTMLElement);
  private readonly text = byId("console-text", HTMLElement);
  private readonly cutNote = byId("console-cut", HTMLElement);
  private readonly form = byId("asking", HTMLFormElement);
  private readonly field = byId("answer", HTMLInputElement);
  private parts: Part[] = [];
  private isDue = false;
  private onAnswer: ((line: string) => void) | null = null;

  constructor() {
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      const [onAnswer, line] = [this.onAnswer, this.field.value];
      if (!onAnswer) return;
      this.onAnswer = null;
      this.field.value = "";
      this.write(make("span", { class: "answer" }, line));
      this.write("\n");
      onAnswer(line);
    });
  }

  /** Empties the console. Until a run starts it shows how to start one. */
  clear(isRunning: boolean): void {
    this.parts = [];
    this.text.replaceChildren();
    this.cutNote.hidden = true;
    byId("console-hint", HTMLElement).hidden = isRunning;
    this.stopAsking();
  }

  write(part: Part): void {
    const last = this.parts.at(-1);
    if (typeof part === "string" && typeof last === "string") this.parts[this.parts.length - 1] = last + part;
    else this.parts.push(part);
    this.dropOldest();
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.draw();
    });
  }

  /** Shows the field. It stays until the run ends, so that a phone's keyboard does not close between questions. */
  ask(onAnswer: (line: string) => void): void {
    this.onAnswer = onAnswer;
    this.form.hidden = false;
    this.draw();
    this.scroller.scrollTop = this.scroller.scrollHeight;
    this.field.focus();
  }

  stopAsking(): void {
    if (this.form.contains(document.activeElement)) this.scroller.focus();
    this.onAnswer = null;
    this.field.value = "";
    this.form.hidden = true;
  }

  /** The end of what the program wrote since the last answer, short enough to be read aloud. */
  latest(): string {
    const answer = this.parts.findLastIndex((part) => typeof part !== "string" && part.matches(".answer"));
    const spoken = (part: Part): string => (typeof part === "string" ? part : (part.getAttribute("alt") ?? ""));
    return this.parts.slice(answer + 1).map(spoken).join(" ").slice(-400).trim();
  }

  /** Puts all that was written on the page now. */
  flush(): void {
    if (this.isDue) this.draw();
  }

  private dropOldest(): void {
    let [characters, lines] = [MOST_CHARACTERS, MOST_LINES];
    const kept: Part[] = [];
    for (const part of this.parts.toReversed()) {
      if (kept.length === MOST_PARTS || characters === 0 || lines === 0) break;
      if (typeof part !== "string") {
        kept.push(part);
        continue;
      }
      const tail = part.slice(-characters).split("\n").slice(-lines - 1);
      const text = tail.join("\n");
      if (text.length < part.length) this.cutNote.hidden = false;
      characters -= text.length;
      lines -= tail.length - 1;
      kept.push(text);
    }
    if (kept.length < this.parts.length) this.cutNote.hidden = false;
    this.parts = kept.reverse();
  }

  private draw(): void {
    this.isDue = false;
    const { scrollTop, scrollHeight, clientHeight } = this.scroller;
    const wasAtEnd = scrollHeight - scrollTop - clientHeight < 40;
    this.text.replaceChildren(...this.parts);
    if (wasAtEnd) this.scroller.scrollTop = this.scroller.scrollHeight;
  }
}
