/** Opens the programs, worlds and goals that are picked or dropped. The library tells a program from a world. */

import { programOf } from "./checking";
import { byId, onClick } from "./dom";
import type { Engine } from "./engine";
import type { Marking } from "./marking";
import { inWords } from "./messages";
import { complain } from "./notices";
import { BLANK, type Work } from "./work";

/** More than the library opens, so that it can say why not without the whole file being read. */
const MOST_BYTES = 65 << 20;

/** The command line reads no larger goal. */
const MOST_GOAL_BYTES = 1 << 20;

export type Surroundings = Partial<Pick<Work, "world" | "goal">>;

export interface Destination {
  current(): Work;
  openWork(work: Work, news: string): void;
  openWorld(parts: Surroundings, news: string): void;
}

export function setUpFiles(engine: Engine, marking: Marking, destination: Destination): void {
  let lastWorld: string | null = null;
  let lastGoal = "";

  async function open(files: File[]): Promise<void> {
    if (marking.wants(files)) {
      marking.take(files);
      return;
    }
    const { work, world, goal } = await read(engine, files);
    const news = `Opened ${files.map(({ name }) => name).join(" and ")}.`;
    if (work) {
      // A world or a goal that was opened just before a robot's program is meant for it.
      const { facts } = await engine.check(programOf(work));
      const current = facts?.hasRobot === false ? BLANK : destination.current();
      work.world = world ?? (lastWorld === current.world ? lastWorld : null);
      work.goal = goal ?? (lastGoal === current.goal ? lastGoal : "");
      destination.openWork(work, news);
    } else if (world !== null || goal !== null) {
      destination.openWorld({ ...(world !== null && { world }), ...(goal !== null && { goal }) }, news);
    }
    lastGoal = goal ?? lastGoal;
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

async function read(engine: Engine, files: File[]): Promise<{ work: Work | null; world: string | null; goal: string | null }> {
  let work: Work | null = null;
  let world: string | null = null;
  let goal: string | null = null;
  for (const file of files) {
    const bytes = await file.slice(0, MOST_BYTES).arrayBuffer().catch(() => {
      throw new Error(`${file.name} cannot be read. If it is a folder, open the files in it.`);
    });
    if (/\.json$/i.test(file.name)) {
      if (goal !== null) throw new Error("Open one goal at a time.");
      goal = goalIn(file.name, new Uint8Array(bytes));
      continue;
    }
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
  return { work, world, goal };
}

/** The library reads the goal itself when the program runs. */
function goalIn(name: string, bytes: Uint8Array): string {
  if (bytes.length > MOST_GOAL_BYTES) throw new Error(`Not opened: ${name} is too big to be a goal.`);
  const encoding = bytes[0] === 0xfe ? "utf-16be" : bytes[0] === 0xff ? "utf-16le" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes).trim();
  if (!text.startsWith("{") || !text.includes("validationCheck")) {
    throw new Error(`Not opened: ${name} is not a goal, since it has no validationCheck.`);
  }
  return text;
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
