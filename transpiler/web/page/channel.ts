// One worker, which starts when it is needed and is replaced when it breaks down or is stopped.

import type { Breakdown, Calls, Message, Piece, Reply } from "./protocol";

const EXPLANATIONS: Record<Breakdown, [message: string, hint: string]> = {
  memory: [
    "the program needs more memory than the playground has",
    "look for a list or a text that grows without end",
  ],
  stack: [
    "the program is nested too deeply for this browser",
    "split the longest expression into several statements, or use the command line",
  ],
  time: ["this takes too long, so it was stopped", "look for a step that works on a huge value"],
  defect: ["cspc itself has failed", "this is a fault in cspc, and not in the program"],
};

/** The library could not answer. */
export class Broken extends Error {
  readonly explanation: Message;

  constructor(
    breakdown: Breakdown,
    detail: string,
    readonly output: Piece[] = [],
  ) {
    const [title, hint] = EXPLANATIONS[breakdown];
    const message = breakdown === "defect" ? `${title}: ${detail}` : title;
    super(message);
    const rendered = `error: ${message}\n  = hint: ${hint}`;
    const code = `playground-${breakdown}`;
    this.explanation = { severity: "error", code, message, hint, range: null, labels: [], rendered };
  }
}

let compiled: Promise<WebAssembly.Module> | undefined;
let script: string | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const text = atob(EMBEDDED_LIBRARY);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

export class Channel {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  /** Settles the request that the worker is busy with. */
  private settle: ((reply: Reply) => void) | undefined;

  /** A request that takes more than `patience` milliseconds is given up. */
  constructor(private readonly patience?: number) {}

  /** Waits for earlier requests. It rejects with `Broken`, or with the signal's reason. */
  ask<Name extends keyof Calls>(
    call: Name,
    request: Calls[Name][0],
    signal?: AbortSignal,
  ): Promise<Calls[Name][1]> {
    const answer = this.queue.then(() => this.send({ call, ...request }, signal));
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  /** Ends the worker, even in the middle of an operation, and so frees its memory. */
  close(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private async send(request: object, signal?: AbortSignal): Promise<unknown> {
    const module = await (compiled ??= compile()).catch((error: unknown) => {
      throw new Broken("defect", `this browser cannot load it (${String(error)})`);
    });
    signal?.throwIfAborted();
    const giveUp = () => this.settle?.({ breakdown: "time", detail: "", output: [] });
    const timer = this.patience === undefined ? undefined : setTimeout(giveUp, this.patience);
    signal?.addEventListener("abort", giveUp);
    const reply = await new Promise<Reply>((resolve) => {
      this.settle = resolve;
      (this.worker ??= this.start(module)).postMessage(request);
    });
    clearTimeout(timer);
    signal?.removeEventListener("abort", giveUp);
    if ("answer" in reply) return reply.answer;
    this.close();
    signal?.throwIfAborted();
    throw new Broken(reply.breakdown, reply.detail, reply.output);
  }

  private start(module: WebAssembly.Module): Worker {
    script ??= URL.createObjectURL(new Blob([EMBEDDED_WORKER], { type: "text/javascript" }));
    const worker = new Worker(script);
    const settle = (reply: Reply) => {
      if (this.worker === worker) this.settle?.(reply);
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      settle(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      settle({ breakdown: "defect", detail: event.message || "its worker did not start", output: [] });
    };
    worker.postMessage(module);
    return worker;
  }
}
