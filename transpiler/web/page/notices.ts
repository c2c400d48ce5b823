/** Tells the user what has just happened, in a bar on the page or to a screen reader alone. */

import { byId, makeButton, onClick } from "./dom";
import { withCode } from "./messages";

export interface Offer {
  label: string;
  action: () => void;
}

const bar = byId("notice", HTMLElement);
const words = byId("notice-text", HTMLElement);
const offers = byId("notice-offer", HTMLElement);
let timer: number | undefined;

onClick("notice-close", dismiss);

/** Shows good news, which goes away by itself unless the user is about to act on it. */
export function notify(text: string, offer?: Offer): void {
  show(text, "news", offer);
  timer = window.setInterval(
    () => {
      if (!bar.matches(":hover, :focus-within")) dismiss();
    },
    offer ? 12_000 : 4000,
  );
}

/** Shows a failure, which stays until it is closed. */
export function complain(problem: unknown): void {
  show(problem instanceof Error ? problem.message : String(problem), "failure");
}

export function announce(text: string): void {
  // A new node is read out even if it says the same as the last.
  byId("announcer", HTMLElement).replaceChildren(text);
}

function show(text: string, kind: string, offer?: Offer): void {
  dismiss();
  words.replaceChildren(...withCode(text));
  bar.dataset["kind"] = kind;
  if (offer) {
    const accept = (): void => {
      dismiss();
      offer.action();
    };
    offers.append(makeButton({}, accept, offer.label));
  }
  bar.hidden = false;
  announce(text);
}

function dismiss(): void {
  window.clearInterval(timer);
  offers.replaceChildren();
  bar.hidden = true;
}
