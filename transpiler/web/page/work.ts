/** A piece of work: a program with its name, dialect and world. Links, files, examples and storage all carry one. */

import type { Dialect } from "./protocol";

export interface Work {
  name: string;
  source: string;
  /** Null leaves it to the library to tell from the text. */
  dialect: Dialect | null;
  world: string | null;
  /** The words of the robot's goal, or the text of a `success.json`. Blank for none. */
  goal: string;
  /** What was pasted in DrRacket, as the library gave it. */
  pictures: string[];
  /** Each DISPLAY ends its line. */
  lines: boolean;
}

export const BLANK: Work = { name: "program", source: "", dialect: null, world: null, goal: "", pictures: [], lines: false };

export const DIALECTS: Record<Dialect, { title: string; extension: string }> = {
  exam: { title: "Exam pseudocode", extension: "csp" },
  robomind: { title: "RoboMind", extension: "irobo" },
  csc104: { title: "CSC104", extension: "rkt" },
};

export function isDialect(name: unknown): name is Dialect {
  return typeof name === "string" && Object.hasOwn(DIALECTS, name);
}

/** The work that a stored or linked value describes, or null if it is something else. */
export function asWork(value: unknown): Work | null {
  if (typeof value !== "object" || value === null) return null;
  const { name, source, dialect, world, goal = "", pictures, lines = false } = value as Record<string, unknown>;
  if (typeof name !== "string" || typeof source !== "string") return null;
  if (dialect !== null && !isDialect(dialect)) return null;
  if (world !== null && typeof world !== "string") return null;
  if (!Array.isArray(pictures) || !pictures.every((it) => typeof it === "string")) return null;
  if (typeof goal !== "string" || typeof lines !== "boolean") return null;
  return { name, source, dialect, world, goal, pictures, lines };
}

/** The world of an exam robot that has not been given one. */
export const FIRST_GRID = "....G\n.....\n.....\n.....\n^....\n";
