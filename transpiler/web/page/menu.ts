/** The menus of examples and of recent work, which share one dialog. */

import { byId, make, makeButton, onClick } from "./dom";
import { forget, listSaved, type Saved } from "./storage";
import { BLANK, DIALECTS, type Work } from "./work";

export interface Choices {
  open(work: Work): void;
  reopen(saved: Saved): void;
}

const dialog = byId("menu", HTMLDialogElement);
const list = byId("menu-list", HTMLElement);
const search = byId("menu-search", HTMLInputElement);
const nothing = make("p", { class: "empty" }, "There is nothing to show.");

export function setUpMenus(choices: Choices): void {
  onClick("examples", () => show("Examples", examples(choices)));
  onClick("recent", () => show("Recent", [recent(choices)]));
  search.addEventListener("input", filter);
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog) dialog.close();
  });
}

function show(title: string, groups: HTMLElement[]): void {
  byId("menu-title", HTMLElement).textContent = title;
  list.replaceChildren(...groups, nothing);
  search.value = "";
  filter();
  dialog.showModal();
  list.scrollTop = 0;
}

function examples(choices: Choices): HTMLElement[] {
  return Object.entries(DIALECTS).map(([dialect, { title }]) => {
    const items = EMBEDDED_EXAMPLES.filter(({ folder }) => folder === dialect).map(({ name, about, source, world }) => {
      const words = name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
      return card(words, about, () => choices.open({ ...BLANK, name, source, world }));
    });
    return group(title, items);
  });
}

function recent(choices: Choices): HTMLElement {
  const kept = listSaved().filter(({ work }) => work.source.trim() !== "" || work.world !== null);
  const items = kept.map((saved) => {
    const { name, source } = saved.work;
    const when = new Date(saved.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const item = card(name, `${when} · ${source.trim().slice(0, 120)}`, () => choices.reopen(saved));
    const remove = (): void => {
      if (!window.confirm(`Delete “${name}” from this browser?`)) return;
      forget(saved.id);
      item.remove();
      search.focus();
      filter();
    };
    item.append(makeButton({ class: "square quiet", "aria-label": `Delete ${name}`, title: "Delete" }, remove, "✕"));
    return item;
  });
  return group("Kept in this browser", items);
}

function group(title: string, items: HTMLElement[]): HTMLElement {
  return make("section", {}, make("h3", {}, title), make("ul", {}, ...items));
}

function card(title: string, about: string, action: () => void): HTMLElement {
  const choose = (): void => {
    dialog.close();
    action();
  };
  const parts = [make("strong", {}, title), " ", make("span", { class: "note" }, about)];
  return make("li", {}, makeButton({ class: "card" }, choose, ...parts));
}

function filter(): void {
  const words = search.value.toLowerCase().split(/\s+/);
  for (const section of list.querySelectorAll("section")) {
    for (const item of section.querySelectorAll("li")) {
      const text = `${section.firstChild?.textContent ?? ""} ${item.textContent}`.toLowerCase();
      item.hidden = !words.every((word) => text.includes(word));
    }
    section.hidden = !section.querySelector("li:not([hidden])");
  }
  nothing.hidden = list.querySelector("section:not([hidden])") !== null;
}
