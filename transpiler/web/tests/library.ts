// Opens the built engine, without the page around it, in headless Chromium.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type Page } from "playwright-core";
import type { Engine } from "../page/engine";
import type { Ending, Opened, Piece, Program, Setting } from "../page/protocol";

declare global {
  /** Inside the browser. */
  const engine: Engine;
}

export interface Ran extends Ending {
  pieces: Piece[];
  /** What the command line would write on standard output. */
  output: string;
}

export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = folders.map((it) => join(it, "chromium")).find((it) => existsSync(it));
  if (!executablePath) throw new Error("`chromium` is not on the PATH");
  return chromium.launch({ executablePath });
}

export class Library {
  private constructor(
    readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async start(): Promise<Library> {
    const browser = await launchChromium();
    const page = await browser.newPage();
    await page.goto(new URL("../../../target/playground-engine/index.html", import.meta.url).href);
    // tsx wraps named functions in a helper, which the browser needs too.
    await page.evaluate("globalThis.__name = (it) => it; globalThis.engine = new cspc.Engine(); 0");
    return new Library(browser, page);
  }

  open(name: string, bytes: Buffer): Promise<Opened> {
    return this.page.evaluate(
      ([name, base64]) => engine.open(name, Uint8Array.from(atob(base64), (it) => it.charCodeAt(0))),
      [name, bytes.toString("base64")] as const,
    );
  }

  /** Runs a program to its end, and gives it each line only when it asks. */
  async run(program: Program, lines: string[] = [], setting: Setting = { seed: "1" }): Promise<Ran> {
    const ran = await this.page.evaluate(
      async ([program, lines, setting]) => {
        const pieces: Piece[] = [];
        const run = engine.run(program, setting, {
          output: (more) => void pieces.push(...more),
          input: () => Promise.resolve(lines.shift() ?? null),
        });
        return { ...(await run.ended), pieces };
      },
      [program, lines, setting] as const,
    );
    return { ...ran, output: ran.pieces.map((it) => ("text" in it && !it.isNote ? it.text : "")).join("") };
  }
}
