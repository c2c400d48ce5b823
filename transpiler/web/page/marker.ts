/** Marks a class in a worker of its own, one run at a time, so that a run which breaks it fails alone. */

import { Broken, Channel } from "./channel";
import { base64 } from "./engine";
import type { Message, SentFile, Tally } from "./protocol";

/** In milliseconds. Fuel ends a run long before this, unless a single operation is huge. */
const PATIENCE = 60_000;

/** The worker holds the files several times over. */
const MOST_MEBIBYTES = 128;

export interface Handed {
  answers: File[];
  cases: File;
  worlds: File[];
  nameColumns: string[];
  answerColumn: string | null;
}

/** `onProgress` is told the share of the runs that are done. It rejects if the signal stops it. */
export async function markClass(
  handed: Handed,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<{ tally: Tally; remarks: string[] } | { messages: Message[] }> {
  const size = [...handed.answers, handed.cases, ...handed.worlds].reduce((sum, it) => sum + it.size, 0);
  if (size > MOST_MEBIBYTES << 20) {
    throw new Error(`These files are over ${String(MOST_MEBIBYTES)} MiB. Mark them in parts, or with \`cspc test\`.`);
  }
  const sent = {
    ...handed,
    answers: await Promise.all(handed.answers.map(read)),
    cases: await read(handed.cases),
    worlds: await Promise.all(handed.worlds.map(read)),
  };
  const channel = new Channel(PATIENCE);
  try {
    const pile = await channel.ask("gather", { class: sent }, signal);
    if ("messages" in pile) return pile;
    const { cases, submissions, remarks } = pile;
    const marked: [string, unknown[]][] = [];
    for (const submission of submissions) {
      const outcomes = [];
      for (const one of cases) {
        onProgress((marked.length + outcomes.length / cases.length) / submissions.length);
        outcomes.push(await channel.ask("mark", { submission, case: one }, signal).catch(reasonOf));
      }
      marked.push([submission, outcomes]);
    }
    return { tally: await channel.ask("tally", { cases, marked }, signal), remarks };
  } finally {
    channel.close();
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof Broken) return error.message;
  throw error;
}

async function read(file: File): Promise<SentFile> {
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be read. Pick it again, or if it is a folder, zip it first.`);
  });
  return { name: file.name, bytes: base64(new Uint8Array(bytes)) };
}
