/** The tab with the trace table. It repeats the last run, with the same random numbers and input. */

import { coalesced } from "./coalesced";
import { make } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import { copy, download } from "./exporting";
import { Panel } from "./panel";
import type { Traced } from "./protocol";
import type { Runner } from "./runner";

/** Returns the function that brings the tab up to date. */
export function traceTab(engine: Engine, editor: Editor, runner: Runner): () => void {
  const sheet = make("div", { class: "scroll", role: "region", "aria-label": "Rows", tabindex: "0" });
  const panel = new Panel("trace", sheet);
  let shown: { key: string; traced: Traced } | undefined;
  panel.addAction("Copy", () => void copy(shown?.traced.markdown ?? "", "the table"));
  panel.addAction("Download", () => download(`${editor.work.name}.csv`, shown?.traced.csv ?? ""));

  return coalesced(async () => {
    const { last } = runner;
    if (!last) {
      panel.lead.textContent = "";
      panel.showExcuse("Press Run, and each step of the program gets a row here.");
      return;
    }
    const key = JSON.stringify(last.setting);
    if (shown?.key !== key) {
      shown = { key, traced: await engine.trace(last.program, structuredClone(last.setting)) };
      sheet.replaceChildren(table(shown.traced));
    }
    panel.lead.textContent = last.work === editor.work ? "The last run" : "The last run, before your changes";
    if (shown.traced.rows.length > 0) panel.showContent();
    else panel.showExcuse("There is no trace table, because the program could not run.", shown.traced.messages);
  });
}

function table({ rows: [heading = [], ...rows], note, needsInput }: Traced): HTMLElement {
  const head = make("tr", {}, ...heading.map((cell) => make("th", { scope: "col" }, cell)));
  const body = rows.map((row) => make("tr", {}, ...row.map((cell) => make("td", {}, cell))));
  const remark = needsInput ? "The table ends where the program asks for input." : note;
  const caption = remark === null ? [] : [make("caption", {}, remark)];
  return make("table", {}, ...caption, make("thead", {}, head), make("tbody", {}, ...body));
}
