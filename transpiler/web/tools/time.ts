// Runs a program on the wasm build, with any `.map` beside it and one line of input. It prints JSON:
// the processor time of the page and its workers in seconds, and the output.

import { existsSync, readFileSync } from "node:fs";
import { Library } from "../tests/library";

const [name = "", line = "", runs = "1"] = process.argv.slice(2);
const map = name.replace(/\.\w+$/, ".map");
const program = { name, text: readFileSync(name, "utf8"), world: existsSync(map) ? readFileSync(map, "utf8") : null };

const library = await Library.start();
const session = await library.browser.newBrowserCDPSession();

async function seconds(): Promise<number> {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return processInfo.reduce((sum, it) => sum + (it.type === "renderer" ? it.cpuTime : 0), 0);
}

let [best, output] = [Infinity, ""];
for (let run = 0; run < Number(runs); run++) {
  const start = await seconds();
  ({ output } = await library.run(program, [line], { seed: "1", maxSteps: 0 }));
  best = Math.min(best, (await seconds()) - start);
}
console.log(JSON.stringify([best, output]));
await library.browser.close();
