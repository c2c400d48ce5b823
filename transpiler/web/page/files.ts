/** Opens the programs and worlds that are picked or dropped. The library says which is which. */

import { programOf } from "./checking";
import { byId, onClick } from "./dom";
import type { Engine } from "./engine";
import type { Marking } from "./marking";
import { inWords } from "./messages";
import { complain } from "./notices";
import { BLANK, type Work } from "./work";

/** More than the library opens, so that it can say why not without the whole file being read. */
const MOST_BYTES = 65 << 20;

export interface Destination {
  currentWorld(): string | null;
  openWork(work: Work, news: string): void;
  openWorld(world: string, news: string): void;
}

export function setUpFiles(engine: Engine, marking: Marking, destination: Destination): void {
  let lastWorld: string | null = null;

  async function open(files: File[]): Promise<void> {
    if (marking.wants(files)) {
      marking.take(files);
      return;
    }
    const { work, world } = await read(engine, files);
    const news = `Opened ${files.map(({ name }) => name).join(" and ")}.`;
    if (work) {
      // A world that was opened just before a robot's program is meant for it.
      const { facts } = await engine.check(programOf(work));
      const inherits = facts?.hasRobot !== false && lastWorld === destination.currentWorld();
      destination.openWork({ ...work, world: world ?? (inherits ? lastWorld : null) }, news);
    } else if (world !== null) {
      destination.openWorld(world, news);
    }
    lastWorld = world ?? lastWorld;
  }

  const picker = byId("picker", HTMLInputElement);
  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    open([...(picker.files ?? [])]).catch(complain);
    picker.value = "";
  });
  onDrop((files) => void open(files).catch(complain));
}

async function read(engine: Engine, files: File[]): Promise<{ work: Work | null; world: string | null }> {
  let work: Work | null = null;
  let world: string | null = null;
  for (const file of files) {
    const bytes = await file.slice(0, MOST_BYTES).arrayBuffer().catch(() => {
      throw new Error(`${file.name} cannot be read. If it is a folder, open the files in it.`);
    });
    const opened = await engine.open(file.name, new Uint8Array(bytes));
    if (opened.kind === "refused") throw new Error(`Not opened: ${opened.messages.map(inWords).join("\n")}`);
    if ((opened.kind === "world" ? world : work) !== null) {
      throw new Error("Open one program at a time, with at most one world.");
    }
    if (opened.kind === "world") {
      world = opened.text;
    } else {
      const { text: source, dialect, pictures } = opened;
      work = { ...BLANK, name: file.name.replace(/(?<=.)\.[^.]*$/, ""), source, dialect, pictures };
    }
  }
  return { work, world };
}

function onDrop(open: (files: File[]) => void): void {
  const target = byId("drop-target", HTMLElement);
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  window.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    target.hidden = false;
  });
  window.addEventListener("dragleave", ({ relatedTarget }) => {
    if (relatedTarget === null) target.hidden = true;
  });
  window.addEventListener("drop", (event) => {
    target.hidden = true;
    if (!hasFiles(event)) return;
    event.preventDefault();
    open([...(event.dataTransfer?.files ?? [])]);
  });
}
