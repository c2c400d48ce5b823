// Holds one instance of the library, and answers the page's requests with it.

import type { Batch, Breakdown, Piece, Reply, Request, ToWorker } from "./protocol";

/** `src/exports.rs` describes these. */
interface Exports {
  memory: WebAssembly.Memory;
  make_room(length: number): number;
  answer(): void;
  reply_address(): number;
  reply_length(): number;
  is_out_of_memory(): number;
}

/** A batch ends after this many milliseconds, or this many characters of output. */
const BATCH_TIME = 20;
const BATCH_SIZE = 1 << 15;

/** A unit of fuel may stand for any amount of work, so slices are sized to take about this long. */
const SLICE_TIME = 2;
const MOST_FUEL = 1 << 20;

let library: Exports;
let fuel = 1;

function call(request: object): unknown {
  const bytes = new TextEncoder().encode(JSON.stringify(request));
  const address = library.make_room(bytes.length) >>> 0;
  new Uint8Array(library.memory.buffer, address, bytes.length).set(bytes);
  library.answer();
  return JSON.parse(replyText());
}

function replyText(): string {
  const [address, length] = [library.reply_address() >>> 0, library.reply_length() >>> 0];
  return new TextDecoder().decode(new Uint8Array(library.memory.buffer, address, length));
}

/** Runs slices until there is enough to tell. `output` fills meanwhile, so that it outlasts a trap. */
function advance(request: Request, output: Piece[]): Batch {
  const recorded = [];
  const deadline = performance.now() + BATCH_TIME;
  let size = 0;
  for (let next = request; ; next = { call: "advance" }) {
    const start = performance.now();
    const slice = call({ ...next, fuel }) as Batch;
    const now = performance.now();
    const before = size;
    for (const piece of slice.output) {
      size += "text" in piece ? piece.text.length : piece.png.length;
      const last = output.at(-1);
      if (last && "text" in last && "text" in piece && last.isNote === piece.isNote) last.text += piece.text;
      else output.push(piece);
    }
    recorded.push(...slice.recorded);
    if (now - start > SLICE_TIME * 2 || size - before >= BATCH_SIZE / 2) fuel = Math.ceil(fuel / 4);
    else if (now - start < SLICE_TIME / 2 && !slice.needsInput) fuel = Math.min(fuel * 2, MOST_FUEL);
    if (slice.ending || slice.needsInput || size >= BATCH_SIZE || now >= deadline) {
      return { ...slice, output, recorded };
    }
  }
}

function breakdownOf(error: unknown): Breakdown {
  // Firefox calls a full stack an InternalError. The module's own stack ends at address 0.
  if (/call stack|recursion|out of bounds/i.test(String(error))) return "stack";
  if (error instanceof WebAssembly.RuntimeError) return library.is_out_of_memory() ? "memory" : "defect";
  return error instanceof RangeError ? "memory" : "defect";
}

function reply(request: Request): Reply {
  const output: Piece[] = [];
  try {
    if (request.call === "start") fuel = 1;
    return { answer: request.call === "advance" ? advance(request, output) : call(request) };
  } catch (error) {
    const breakdown = breakdownOf(error);
    const hasPanicked = breakdown === "defect" && error instanceof WebAssembly.RuntimeError;
    return { breakdown, detail: (hasPanicked && replyText()) || String(error), output };
  }
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data instanceof WebAssembly.Module) {
    library = new WebAssembly.Instance(data).exports as unknown as Exports;
  } else {
    self.postMessage(reply(data));
  }
};
