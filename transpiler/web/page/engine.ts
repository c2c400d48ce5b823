// The library as the page sees it. Editing, tracing and running each have a worker, so that none
// waits for another. When the library breaks down, the answer holds a message that says so.

import type { Edit, Plan } from "../../src/classroom/replay/viewer/types.js";
import { Broken, Channel } from "./channel";
import type {
  Batch,
  Calls,
  Checked,
  Ending,
  Made,
  Message,
  Opened,
  Piece,
  Program,
  Recorded,
  Setting,
  Traced,
} from "./protocol";

/** In milliseconds. */
const PATIENCE = 30_000;
/** The least time between two batches of output, which leaves the page time to draw. */
const OUTPUT_PERIOD = 16;

/** One byte more than the largest file that the library opens, so that it can say why not. */
const MOST_BYTES = (64 << 20) + 1;

/** The run waits for any promise that one of these returns. */
export interface Listener {
  output(pieces: Piece[]): void | Promise<void>;
  /** Gives the line that `INPUT` reads, or null if there will be none. */
  input(): Promise<string | null>;
  /** If this is present, the run is recorded for the viewer, which makes it several times slower. */
  recorded?(parts: Recorded[]): void | Promise<void>;
}

export interface Run {
  /** The listener hears nothing after this. */
  readonly ended: Promise<Ending>;
  /** Works at once, whatever the program is doing. */
  stop(): void;
}

/** A seed for a run that should differ from the last. */
export function freshSeed(): string {
  return String(crypto.getRandomValues(new BigUint64Array(1))[0]);
}

export class Engine {
  private readonly editing = new Channel(PATIENCE);
  private readonly tracing = new Channel(PATIENCE);
  private readonly running = new Channel();
  private latestRun: Run | undefined;

  /** Reads a program or a world as it was saved. */
  async open(name: string, bytes: Uint8Array): Promise<Opened> {
    const answer = this.editing.ask("open", { name, bytes: base64(bytes.subarray(0, MOST_BYTES)) });
    return explained(answer, (messages) => ({ kind: "refused", messages }));
  }

  /** The dialect, the colours and the messages. */
  check(program: Program): Promise<Checked> {
    const dialect = program.dialect ?? "exam";
    const answer = this.editing.ask("check", { program });
    return explained(answer, (messages) => ({ dialect, spans: [], messages, facts: null }));
  }

  convert(program: Program, target: "python" | "rust", plain: boolean): Promise<Made> {
    return explained(this.editing.ask("convert", { program, target, plain }), unmade);
  }

  /** The exam's block notation, as SVG. */
  blocks(program: Program): Promise<Made> {
    return explained(this.editing.ask("blocks", { program }), unmade);
  }

  /** Draws a world, after any edit. As the viewer's editor expects, it rejects if there is a mistake. */
  async editWorld(text: string, edit: Edit | null): Promise<Plan> {
    const { plan, messages } = await this.editing.ask("world", { text, edit });
    if (!plan) throw new Error(messages[0]?.message);
    return plan;
  }

  /** Runs the program for its trace table. It rejects only if `signal` aborts it. */
  trace(program: Program, setting: Setting, mostRows = 1000, signal?: AbortSignal): Promise<Traced> {
    const answer = this.tracing.ask("trace", { program, setting, mostRows }, signal);
    const empty = { rows: [], note: null, needsInput: false, csv: "", markdown: "" };
    return explained(answer, (messages) => ({ ...empty, messages }));
  }

  /** Stops any earlier run, and starts this one. */
  run(program: Program, setting: Setting, listener: Listener): Run {
    this.latestRun?.stop();
    const control = new AbortController();
    const { signal } = control;
    const stopped = new Promise<Ending>((resolve) => {
      signal.onabort = () => {
        resolve({ status: "stopped", messages: [], robot: null });
      };
    });
    const request = { program, setting, record: listener.recorded !== undefined };
    const ended = Promise.race([stopped, this.follow(request, listener, signal)]);
    const stop = () => {
      control.abort();
    };
    return (this.latestRun = { ended, stop });
  }

  /** The worker computes only when it is asked for a batch, so it never gets ahead of the page. */
  private async follow(request: Calls["start"][0], listener: Listener, signal: AbortSignal): Promise<Ending> {
    try {
      let batch: Batch = await this.running.ask("start", request, signal);
      for (;;) {
        signal.throwIfAborted();
        if (batch.output.length > 0) await listener.output(batch.output);
        signal.throwIfAborted();
        if (batch.recorded.length > 0) await listener.recorded?.(batch.recorded);
        if (batch.ending) return batch.ending;
        signal.throwIfAborted();
        let answer = {};
        if (batch.needsInput) {
          const line = await listener.input();
          answer = line === null ? { endInput: true } : { line };
        }
        const pause = batch.output.length > 0 && !batch.needsInput ? sleep(OUTPUT_PERIOD) : undefined;
        [batch] = await Promise.all([this.running.ask("advance", answer, signal), pause]);
      }
    } catch (error) {
      if (!(error instanceof Broken)) throw error;
      if (error.output.length > 0) await listener.output(error.output);
      return { status: "broken", messages: [error.explanation], robot: null };
    }
  }
}

async function explained<Answer>(
  answer: Promise<Answer>,
  instead: (messages: Message[]) => NoInfer<Answer>,
): Promise<Answer> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof Broken) return instead([error.explanation]);
    throw error;
  }
}

function unmade(messages: Message[]): Made {
  return { text: null, messages };
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function base64(bytes: Uint8Array): string {
  const CHUNK = 1 << 13;
  let text = "";
  for (let start = 0; start < bytes.length; start += CHUNK) {
    text += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return btoa(text);
}
