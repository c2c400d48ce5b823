// The wasm build at its limits: depth, nesting, memory, and programs that never end.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Dialect, Message } from "../page/protocol";
import { Library } from "./library";

const library = await Library.start();
const { page } = library;
after(() => library.browser.close());

async function assertAlive(): Promise<void> {
  assert.equal((await library.run({ text: "DISPLAY(6 * 7)" })).output, "42 ");
  assert.deepEqual((await page.evaluate(() => engine.check({ text: "DISPLAY(1)" }))).messages, []);
}

test("recursion goes 50,000 deep, and has a message past the limit", async () => {
  const exam = (n: number) => `PROCEDURE d(n) { IF (n = 0) { RETURN(0) }\nRETURN(1 + d(n - 1)) }\nDISPLAY(d(${n}))`;
  assert.equal((await library.run({ text: exam(50_000) })).output, "50000 ");
  const mapped = "(define (d n) (if (= n 0) 0 else (+ 1 (first (map d (list (- n 1)))))))\n(d 50000)";
  assert.equal((await library.run({ text: mapped })).output, "50000\n");
  const endless = await library.run({ text: exam(-1) });
  assert.equal(endless.status, "failed");
  assert.match(endless.messages[0]?.message ?? "", /100,?000/);
});

test("a list nested 50,000 deep is compared, displayed and freed", async () => {
  const text = "a ← []\nb ← []\nREPEAT 50000 TIMES { a ← [a]\nb ← [b] }\nDISPLAY(a = b)\nDISPLAY(a)\na ← 0";
  assert.equal((await library.run({ text })).output, `true ${"[".repeat(50_001)}${"]".repeat(50_001)} `);
});

const nest = (open: string, inner: string, close: string, n: number) => open.repeat(n) + inner + close.repeat(n);
const names = Array.from({ length: 1999 }, (_, index) => `(define v${index} ${index})`).join(" ");
const NESTED: [name: string, dialect: Dialect, text: string, output: string][] = [
  ["brackets", "exam", `DISPLAY(${nest("(1 + ", "1", ")", 198)})`, "199"],
  ["lists", "exam", `DISPLAY(LENGTH(${nest("[", "1", "]", 197)}))`, "1"],
  ["blocks", "exam", `x ← 1\n${nest("IF (x = 1) {\n", "DISPLAY(x)\n", "}\n", 198)}`, "1"],
  ["loops", "exam", nest("REPEAT 1 TIMES {\n", "DISPLAY(1)\n", "}\n", 198), "1"],
  ["a sum", "exam", `x ← 1\nDISPLAY(x${" + x".repeat(1990)})`, "1991"],
  ["branches", "exam", `x ← 1\nIF (x = 0) { x ← 2 }${" ELSE IF (x = 0) { x ← 2 }".repeat(1990)}\nDISPLAY(x)`, "1"],
  ["a script's blocks", "robomind", nest("repeat(1) {\n", "show(1)\n", "}\n", 198), "1"],
  ["a script's sum", "robomind", `x = 1\nshow(x${" + x".repeat(1990)})`, "1991"],
  ["calls", "csc104", nest("(+ 1 ", "1", ")", 199), "200"],
  ["local names", "csc104", `(with ${names} v1998)`, "1998"],
];

for (const [name, dialect, text, output] of NESTED) {
  test(`nesting at the limit gives a result or a message: ${name}`, async (context) => {
    const assertExplained = (what: string, messages: Message[]) => {
      const code = messages.find((it) => it.severity === "error")?.code;
      assert.ok(code && code !== "playground-defect" && code !== "playground-memory", JSON.stringify(messages));
      context.diagnostic(`${what}: ${code}`);
    };
    const program = { text, dialect };
    const ran = await library.run(program);
    if (ran.status === "broken") assertExplained("run", ran.messages);
    else assert.equal(ran.output.trim(), output, ran.messages[0]?.message);
    const made = await page.evaluate(
      async (it) => ({
        python: await engine.convert(it, "python", false),
        rust: await engine.convert(it, "rust", false),
        ...(it.dialect === "exam" && { blocks: await engine.blocks(it) }),
      }),
      program,
    );
    for (const [what, { text, messages }] of Object.entries(made)) if (!text) assertExplained(what, messages);
    await assertAlive();
  });
}

test("nesting past the limit is refused", async () => {
  for (const text of [`x ← ${"(".repeat(100_000)}`, "(".repeat(100_000), `x ← 1${" + 1".repeat(100_000)}`]) {
    assert.equal((await library.run({ text })).status, "refused");
  }
});

test("running out of memory gives a message after the output so far", async () => {
  const ran = await library.run({ text: 'DISPLAY("before")\nt ← "0123456789"\nREPEAT 40 TIMES { t ← t + t }' });
  assert.deepEqual([ran.status, ran.messages[0]?.code, ran.output], ["broken", "playground-memory", "before "]);
  await assertAlive();
});

const ENDLESS = {
  "a loop": "DISPLAY(1)\nREPEAT UNTIL (false) { x ← 1 }",
  "huge operations": "DISPLAY(1)\nx ← 3\nREPEAT UNTIL (false) { x ← x * x }",
  output: "REPEAT UNTIL (false) { DISPLAY(1) }",
  "a wait for input": "x ← INPUT()",
};

for (const [name, text] of Object.entries(ENDLESS)) {
  test(`checks are answered during ${name}, and it can be stopped`, async () => {
    const seen = await page.evaluate(async (text) => {
      const run = engine.run({ text }, { seed: "1" }, { output: () => undefined, input: () => new Promise(() => 0) });
      await new Promise((resolve) => setTimeout(resolve, 1000));
      const { messages } = await engine.check({ text: "DISPLAY(y)" });
      run.stop();
      return [messages[0]?.code, (await run.ended).status];
    }, text);
    assert.deepEqual(seen, ["unknown-variable", "stopped"]);
    await assertAlive();
  });
}

test("output comes in small batches, and only as fast as it is taken", async () => {
  const text = 't ← "0123456789"\nREPEAT 16 TIMES { t ← t + t }\nREPEAT UNTIL (false) { DISPLAY(t) }';
  const sizes = await page.evaluate(async (text) => {
    const sizes: number[] = [];
    await new Promise<void>((resolve) => {
      const output = (pieces: object[]) => {
        if (sizes.push(JSON.stringify(pieces).length) < 30) return;
        setTimeout(resolve, 300);
        return new Promise<void>(() => 0);
      };
      engine.run({ text }, { seed: "1" }, { output, input: () => Promise.resolve(null) });
    });
    return sizes;
  }, text);
  assert.equal(sizes.length, 30);
  assert.ok(Math.max(...sizes) <= 1 << 16, String(sizes));
  await assertAlive();
});
