/** The controls around the editor: the name, the dialect, line breaks, the symbols, undo and saving to a file. */

import { redo, undo } from "@codemirror/commands";
import { byId, onClick } from "./dom";
import type { Editor } from "./editor";
import { download } from "./exporting";
import { complain } from "./notices";
import type { Dialect } from "./protocol";
import { BLANK, DIALECTS, isDialect } from "./work";

export class Toolbar {
  private readonly name = byId("name", HTMLInputElement);
  private readonly dialects = byId("dialect", HTMLSelectElement);
  private readonly lines = byId("lines", HTMLInputElement);
  private readonly symbols = document.querySelectorAll<HTMLElement>("[data-symbol]");
  private dialect: Dialect = "exam";

  constructor(private readonly editor: Editor) {
    this.dialects.append(...Object.entries(DIALECTS).map(([value, { title }]) => new Option(title, value)));
    this.dialects.addEventListener("change", () => {
      const { value } = this.dialects;
      editor.amend({ dialect: isDialect(value) ? value : null });
    });
    this.name.addEventListener("change", () => editor.amend({ name: this.name.value.trim() || BLANK.name }));
    this.lines.addEventListener("change", () => editor.amend({ lines: this.lines.checked }));
    for (const button of this.symbols) button.addEventListener("click", () => editor.insert(button.dataset.symbol ?? ""));
    onClick("undo", () => undo(editor.view));
    onClick("redo", () => redo(editor.view));
    onClick("save", () => this.save());
  }

  showWork(): void {
    const { name, dialect, lines } = this.editor.work;
    this.name.value = name;
    this.lines.checked = lines;
    this.dialects.value = dialect ?? "";
    document.title = `${name} · cspc playground`;
  }

  /** Shows the dialect in which the library has read the program. */
  showDialect(dialect: Dialect): void {
    this.dialect = dialect;
    const [automatic] = this.dialects.options;
    if (automatic) automatic.text = this.editor.work.dialect ? "Automatic" : `${DIALECTS[dialect].title.replace(/ .*/, "")} (auto)`;
    for (const button of this.symbols) button.hidden = dialect !== "exam";
    byId("lines-switch", HTMLElement).hidden = dialect !== "exam";
  }

  save(): void {
    const { name, source, pictures } = this.editor.work;
    download(`${name}.${DIALECTS[this.dialect].extension}`, source);
    if (pictures.length > 0) complain("The saved file has the text but not the pasted pictures. A link from Share has both.");
  }
}
