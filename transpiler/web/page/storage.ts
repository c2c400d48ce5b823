/** Keeps work in the browser. Each piece has its own entry, so opening one never overwrites another. */

import { asWork, type Work } from "./work";

export interface Saved {
  id: string;
  work: Work;
  time: number;
  /** Whether the user has changed it, so that it may exist nowhere else. */
  edited: boolean;
}

const PREFIX = "cspc.work.";
const THIS_TAB = "cspc.current";
const MOST_UNEDITED = 8;

/** Where this tab keeps each piece, and what it last saw there. */
const entries = new Map<string, { key: string; text: string }>();

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** Everything saved, newest first. */
export function listSaved(): Saved[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => parse(key) ?? [])
      .sort((one, other) => other.time - one.time);
  } catch {
    return [];
  }
}

/** What this tab showed before a reload, or else the newest work. */
export function lastSaved(): Saved | undefined {
  const all = listSaved();
  if (all.length === 0) return undefined;
  return all.find(({ id }) => PREFIX + id === sessionStorage.getItem(THIS_TAB)) ?? all[0];
}

/** Lets later saves of this piece go to the entry that it was read from. */
export function adopt({ id }: Saved): void {
  entries.set(id, { key: PREFIX + id, text: localStorage.getItem(PREFIX + id) ?? "" });
}

/** Saves the work, and says whether the browser allowed it. */
export function save(id: string, work: Work, edited: boolean): boolean {
  try {
    const known = entries.get(id);
    let key = known?.key ?? PREFIX + id;
    const wasEdited = parse(key)?.edited ?? false;
    const stored = localStorage.getItem(key);
    if (stored !== null && stored !== known?.text) {
      // Another tab has changed this piece, so both versions are kept.
      key = PREFIX + newId();
    }
    if (!edited) dropOldUnedited();
    const text = JSON.stringify({ ...work, time: Date.now(), edited: edited || wasEdited });
    localStorage.setItem(key, text);
    sessionStorage.setItem(THIS_TAB, key);
    entries.set(id, { key, text });
    return true;
  } catch {
    return false;
  }
}

export function forget(id: string): void {
  localStorage.removeItem(PREFIX + id);
}

function dropOldUnedited(): void {
  const unedited = listSaved().filter(({ edited }) => !edited);
  for (const { id } of unedited.slice(MOST_UNEDITED)) forget(id);
}

function parse(key: string): Saved | null {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(key) ?? "null");
    const work = asWork(value);
    if (!work) return null;
    const { time, edited } = value as Record<string, unknown>;
    return { id: key.slice(PREFIX.length), work, time: Number(time), edited: edited !== false };
  } catch {
    return null;
  }
}
