/** The robot's world before a run: the editor for it, the goal, and the buttons below. */

import { createWorldEditor } from "../../src/classroom/replay/viewer/editor.js";
import { byId, onClick } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import { download } from "./exporting";
import type { Checked } from "./protocol";
import type { Runner } from "./runner";
import { FIRST_GRID } from "./work";

export class WorldPane {
  private readonly worldEditor;
  private readonly goal = byId("goal", HTMLInputElement);
  private checked: Checked | undefined;

  constructor(
    engine: Engine,
    private readonly editor: Editor,
    private readonly runner: Runner,
  ) {
    this.worldEditor = createWorldEditor({
      edit: (text, edit) => engine.editWorld(text, edit),
      onChange: (world) => editor.amend({ world }),
    });
    byId("world-editor", HTMLElement).append(this.worldEditor.element);
    this.goal.addEventListener("input", () => editor.amend({ goal: this.goal.value }));
    onClick("edit-world", () => {
      runner.reset();
      byId("world-editor", HTMLElement).querySelector<HTMLElement>("[tabindex='0']")?.focus();
    });
    onClick("remove-world", () => editor.amend({ world: null }));
    onClick("save-world", () => {
      const extension = this.checked?.dialect === "robomind" ? "map" : "grid";
      download(`${editor.work.name}.${extension}`, editor.work.world ?? "");
    });
  }

  /** A program with errors has no facts, and the world must not come and go as one types. */
  learn(checked: Checked | undefined): void {
    if (checked?.facts !== null) this.checked = checked;
    this.refresh();
  }

  showGoal(): void {
    // A field of one line would drop a line break, and join the words around it.
    const goal = this.editor.work.goal.replace(/\s*[\r\n]\s*/g, " ");
    if (this.goal.value !== goal) this.goal.value = goal;
  }

  refresh(): void {
    this.showGoal();
    const { world } = this.editor.work;
    const facts = this.checked?.facts;
    const isIdle = this.runner.view === "idle";
    const hasWorld = world !== null || facts?.hasRobot === true;
    byId("world-editor", HTMLElement).hidden = !(hasWorld && isIdle);
    byId("goal-row", HTMLElement).hidden = !hasWorld && this.goal.value === "";
    byId("edit-world", HTMLElement).hidden = !hasWorld || isIdle;
    for (const id of ["remove-world", "save-world"]) byId(id, HTMLElement).hidden = world === null || !isIdle;

    const missing = world === null ? facts?.namedWorld : null;
    byId("world-note", HTMLElement).textContent = missing ? `The program names ${missing}. Open or drop that file too.` : "";
    if (hasWorld) void this.worldEditor.show(world ?? (facts?.needsWorld ? FIRST_GRID : ""));
  }
}
