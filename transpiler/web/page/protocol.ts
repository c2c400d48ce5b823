// The questions that the page asks the library, and their answers. `src/` holds the other side.
// Offsets count UTF-16 units from 0, in a text whose lines end with "\n".

import type { Edit, Instalment, Plan } from "../../src/classroom/replay/viewer/types.js";

export type Dialect = "exam" | "robomind" | "csc104";

/** A program, with all that decides how it is read. */
export interface Program {
  text: string;
  /** Its file's name, for messages. A known ending such as `.rkt` decides the dialect. */
  name?: string;
  /** Without one, the library finds it from the name and the text. */
  dialect?: Dialect | null;
  /** The text of the robot's `.grid` or `.map` file. */
  world?: string | null;
  /** That file's name, for messages. */
  worldName?: string;
  /** Pictures that were pasted in DrRacket. The character U+E000 + n in the text is the nth. */
  pictures?: string[];
  /** The texts of the files that it may require, by path. */
  files?: Record<string, string>;
  /** The command line's `--strict`, `--share-lists`, `--lines`, `--set` and `--with`. The last names `files`. */
  strict?: boolean;
  shareLists?: boolean;
  lines?: boolean;
  values?: [name: string, value: string][];
  with?: string[];
}

export interface Range {
  from: number;
  to: number;
}

/** An error or a warning. */
export interface Message {
  severity: "error" | "warning";
  /** Such as `unknown-variable`. It stays the same when the wording changes. */
  code: string | null;
  message: string;
  hint: string | null;
  /** Null if it is about no place in the program's own text. */
  range: Range | null;
  /** A few words on parts of the text. */
  labels: (Range & { message: string })[];
  /** As a terminal shows it, with its excerpt. */
  rendered: string;
}

export type SpanKind =
  | "keyword"
  | "builtin"
  | "constant"
  | "number"
  | "text"
  | "comment"
  | "operator"
  | "bracket"
  | "picture"
  | "invalid";

/** A stretch to colour. Spans are in order and never overlap, and the author's names have none. */
export type Span = [from: number, to: number, kind: SpanKind];

export interface Checked {
  dialect: Dialect;
  spans: Span[];
  messages: Message[];
  /** Null while the program itself has errors. */
  facts: {
    hasRobot: boolean;
    readsInput: boolean;
    /** It is an exam robot, and has not been given the world that it needs. */
    needsWorld: boolean;
    /** The file that a `#map:` comment names. */
    namedWorld: string | null;
  } | null;
}

export type Opened =
  | { kind: "program"; text: string; dialect: Dialect; pictures: string[]; messages: Message[] }
  | { kind: "world"; text: string; messages: Message[] }
  | { kind: "refused"; messages: Message[] };

/** Code or an SVG drawing. The text is null if one of the messages is an error. */
export interface Made {
  text: string | null;
  messages: Message[];
}

/** What makes a run repeatable. */
export interface Setting {
  /** A whole number in decimal. */
  seed: string;
  /** Lines that `INPUT` reads before it asks for any. */
  input?: string[];
  /** The robot's limit, or 0 for none. */
  maxSteps?: number;
  /** What must be true of the robot at the end. */
  /** Its words, or the text of a `success.json`. */
  goal?: string;
}

export interface Traced {
  /** The heading, then a row for each step. Empty if the program is refused. */
  rows: string[][];
  /** A sentence on why the rows end before the run does. */
  note: string | null;
  /** The rows end at an `INPUT` for which no line was given. */
  needsInput: boolean;
  csv: string;
  markdown: string;
  messages: Message[];
}

/**
 * Displayed text, or a PNG in base64. The line that describes an image comes just before it.
 * A note is a line that the command line writes on standard error.
 */
export type Piece = { text: string; isNote?: true } | { png: string };

/** A part of the viewer's recording. */
export type Recorded = Instalment;

export interface Ending {
  /** "refused" never started, "broken" ran out of memory or stack, and "stopped" is `Run.stop`. */
  status: "finished" | "failed" | "refused" | "broken" | "stopped";
  /** Why, unless it finished or was stopped. */
  messages: Message[];
  /** A sentence on where the robot is, and the JSON text that `--report` writes. */
  robot: { summary: string; report: string } | null;
}

/** What a run has done since the last batch. */
export interface Batch {
  output: Piece[];
  recorded: Recorded[];
  needsInput: boolean;
  ending: Ending | null;
}

/** Each function of the library, with what it takes and gives. */
/** The bytes are in base64. */
export interface SentFile {
  name: string;
  bytes: string;
}

export interface Class {
  answers: SentFile[];
  cases: SentFile;
  worlds: SentFile[];
  nameColumns: string[];
  answerColumn: string | null;
}

export interface Tally {
  rows: { student: string; score: number; out_of: number; note: string }[];
  /** For each row, the cases that it failed. */
  failures: [name: string, reason: string][][];
  scoresCsv: string;
  casesCsv: string;
}

export interface Calls {
  /** The bytes are in base64. */
  open: [{ name: string; bytes: string }, Opened];
  check: [{ program: Program }, Checked];
  convert: [{ program: Program; target: "python" | "rust"; plain: boolean }, Made];
  blocks: [{ program: Program }, Made];
  world: [{ text: string; edit: Edit | null }, { plan: Plan | null; messages: Message[] }];
  trace: [{ program: Program; setting: Setting; mostRows: number }, Traced];
  /** Only the library reads the cases, the submissions and the verdicts. */
  gather: [{ class: Class }, { cases: string[]; submissions: string[]; remarks: string[] } | { messages: Message[] }];
  mark: [{ submission: string; case: string }, unknown];
  /** A text in place of a verdict is the reason why there is none. */
  tally: [{ cases: string[]; marked: [submission: string, verdicts: unknown[]][] }, Tally];
  /** Replaces any earlier run, and runs nothing yet. */
  start: [{ program: Program; setting: Setting; record: boolean }, Batch];
  /** Runs on. `line` first answers `INPUT`, and `endInput` says that no more lines will come. */
  advance: [{ line?: string; endInput?: boolean }, Batch];
}

export type Request = { [Name in keyof Calls]: { call: Name } & Calls[Name][0] }[keyof Calls];

/** A worker is first sent the compiled module, and then requests. It replies to each in turn. */
export type ToWorker = WebAssembly.Module | Request;

/** After a breakdown the worker is useless. `output` is what a run displayed just before it. */
export type Reply = { answer: unknown } | { breakdown: Breakdown; detail: string; output: Piece[] };

export type Breakdown = "memory" | "stack" | "time" | "defect";
