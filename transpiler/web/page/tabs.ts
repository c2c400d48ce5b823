/** The row of tabs, worked by pointer or by the arrow keys. */

import { byId } from "./dom";

const NAMES = ["output", "trace", "python", "rust", "blocks"] as const;
export type Tab = (typeof NAMES)[number];

export class Tabs {
  current: Tab = "output";

  constructor(private readonly onChange: () => void) {
    NAMES.forEach((name, index) => {
      button(name).addEventListener("click", () => {
        this.select(name);
      });
      button(name).addEventListener("keydown", (event) => {
        const moves: Record<string, number> = {
          ArrowLeft: index - 1,
          ArrowRight: (index + 1) % NAMES.length,
          Home: 0,
          End: -1,
        };
        const move = moves[event.key];
        const next = move === undefined ? undefined : NAMES.at(move);
        if (next === undefined || event.altKey) return;
        event.preventDefault();
        this.select(next);
        button(next).focus();
      });
    });
  }

  select(chosen: Tab): void {
    if (chosen === this.current) return;
    this.current = chosen;
    for (const name of NAMES) {
      button(name).ariaSelected = String(name === chosen);
      button(name).tabIndex = name === chosen ? 0 : -1;
      byId(name, HTMLElement).hidden = name !== chosen;
    }
    this.onChange();
  }
}

function button(name: Tab): HTMLButtonElement {
  return byId(`${name}-tab`, HTMLButtonElement);
}
