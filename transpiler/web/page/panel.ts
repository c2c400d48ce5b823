/** The frame of a tab that shows something made from the program: a bar of buttons, and the thing or why there is none. */

import { byId, make, makeButton } from "./dom";
import { withCode } from "./messages";
import type { Message } from "./protocol";
import type { Tab } from "./tabs";

export class Panel {
  /** The left of the bar. */
  readonly lead = make("span", { class: "note lead" });
  private readonly actions = make("span", { class: "actions" });
  private readonly excuse = make("div", { class: "empty" });

  constructor(
    tab: Tab,
    private readonly content: HTMLElement,
  ) {
    byId(tab, HTMLElement).append(content, this.excuse, make("div", { class: "bar footer" }, this.lead, this.actions));
  }

  addAction(label: string, action: () => void): void {
    this.actions.append(makeButton({ disabled: "" }, action, label));
  }

  showContent(): void {
    this.setAvailable(true);
  }

  showExcuse(sentence: string, messages: Message[] = []): void {
    const cause = messages.find(({ severity }) => severity === "error");
    this.excuse.replaceChildren(make("p", {}, sentence));
    if (cause) this.excuse.append(make("p", { class: "cause" }, "Error: ", ...withCode(cause.message)));
    this.setAvailable(false);
  }

  private setAvailable(isAvailable: boolean): void {
    this.content.hidden = !isAvailable;
    this.excuse.hidden = isAvailable;
    for (const button of this.actions.querySelectorAll("button")) button.disabled = !isAvailable;
  }
}
