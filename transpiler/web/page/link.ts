/** Writes work into the fragment of a link, and reads it back from the packed or the plain form. */

import { asWork, BLANK, DIALECTS, isDialect, type Work } from "./work";

/** A short link can unpack to a thousand times its size. */
const MOST_UNPACKED_BYTES = 16 << 20;
const DAMAGED = "This link is damaged, perhaps because only part of it was copied.";

/** The packed form. Its checksum shows when a link has been cut short. */
export async function toFragment(work: Work): Promise<string> {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#packed=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The work in a fragment, or null if it is not meant to carry any. Throws if it is damaged. */
export async function fromFragment(fragment: string): Promise<Work | null> {
  // URLSearchParams would read the `+` of a sum as a space, and would pass over a broken escape.
  const fields = new Map<string, string>();
  for (const field of fragment.slice(1).split("&")) {
    const [name = "", ...value] = field.split("=");
    if (field !== "") fields.set(name, value.join("="));
  }
  const packed = fields.get("packed");
  if (packed !== undefined) return unpack(packed);
  return ["source", "dialect", "world", "goal", "lines"].some((name) => fields.has(name)) ? readPlain(fields) : null;
}

function readPlain(fields: Map<string, string>): Work {
  const take = (name: string): string | null => {
    const value = fields.get(name);
    fields.delete(name);
    try {
      return value === undefined ? null : decodeURIComponent(value);
    } catch {
      throw new Error(`${DAMAGED} Its ${name} is not percent-encoded.`);
    }
  };
  const [source, dialect, world, lines] = [take("source"), take("dialect"), take("world"), take("lines") ?? "false"];
  const goal = take("goal") ?? "";
  if (fields.size > 0) throw new Error("This link is damaged: an & in its program must be written %26.");
  if (dialect !== null && !isDialect(dialect)) {
    throw new Error(`This link's dialect must be one of ${Object.keys(DIALECTS).join(", ")}.`);
  }
  if (lines !== "true" && lines !== "false") throw new Error("This link's lines must be true or false.");
  return { ...BLANK, source: source ?? "", dialect, world, goal, lines: lines === "true" };
}

async function unpack(packed: string): Promise<Work> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_UNPACKED_BYTES) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
  try {
    const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const work = asWork(await new Response(text.pipeThrough(limit)).json());
    if (work) return work;
  } catch {
    if (size > MOST_UNPACKED_BYTES) throw new Error("This link holds too large a program.");
  }
  throw new Error(DAMAGED);
}
