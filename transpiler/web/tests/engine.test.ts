// Each of the engine's functions, on the wasm build.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import type { Program, Recorded } from "../page/protocol";
import { Library } from "./library";

const library = await Library.start();
const { page } = library;
after(() => library.browser.close());

const drracket = (name: string) => readFileSync(new URL(`../../tests/drracket/${name}`, import.meta.url));
const check = (program: Program) => page.evaluate((it) => engine.check(it), program);

async function coloured(text: string): Promise<string> {
  const { dialect, spans } = await check({ text });
  return `${dialect}: ${spans.map(([from, to, kind]) => `${text.slice(from, to)}=${kind}`).join(" ")}`;
}

test("the dialect is guessed, and its tokens have roles", async () => {
  assert.equal(
    await coloured('times ← "🤖" //c\nif true DISPLAY times'),
    'exam: ←=operator "🤖"=text //c=comment if=keyword true=constant DISPLAY=builtin',
  );
  assert.equal(await coloured("herhaal { vooruit } #c"), "robomind: herhaal=keyword {=bracket vooruit=builtin }=bracket #c=comment");
  assert.equal(await coloured('(define x map 1/2 "open'), "csc104: (=bracket define=keyword map=builtin 1/2=number");
});

test("a message has its range in UTF-16, a code and a hint", async () => {
  const text = 'total ← "🤖"\nDISPLAY("🤖" + totl)';
  const { messages, facts } = await check({ text });
  const [{ range, code, hint } = assert.fail()] = messages;
  assert.deepEqual([text.slice(range?.from, range?.to), code, facts], ["totl", "unknown-variable", null]);
  assert.match(hint ?? "", /total/);
});

test("no hint tells a pupil to use an option of the command", async () => {
  const { messages } = await check({ text: "DISPLAY(greeting)\nshuffleUp()" });
  assert.equal(messages.length, 2);
  for (const { hint } of messages) assert.match(hint ?? "", /^(?!.*--).+/);
});

test("a run's error has its range", async () => {
  const text = 'x ← ["🤖"]\nDISPLAY(1)\nDISPLAY(x[2])';
  const { status, output, messages } = await library.run({ text });
  assert.deepEqual([status, output], ["failed", "1 "]);
  assert.match(text.slice(messages[0]?.range?.from, messages[0]?.range?.to), /^(x\[2\]|2)$/);
});

test("a seed decides the random numbers", async () => {
  const text = "REPEAT 4 TIMES { DISPLAY(RANDOM(1, 6)) }";
  assert.equal((await library.run({ text }, [], { seed: "42" })).output, "6 1 1 6 ");
});

test("files open as programs or worlds, or are refused", async () => {
  const map = await library.open("a.map", Buffer.from("\ufeffmap:\r\nAAA\r\nA@A\r\n", "utf16le"));
  assert.deepEqual(map, { kind: "world", text: "map:\nAAA\nA@A\n", messages: [] });
  assert.equal((await library.open("room.txt", Buffer.from(">..\n.#G\n"))).kind, "world");
  assert.equal((await library.open("answer.txt", Buffer.from("x ← 1"))).kind, "program");
  const old = await library.open("a.csp", Buffer.from('DISPLAY("caf\xe9")', "latin1"));
  assert.deepEqual([old.kind, old.messages[0]?.range], ["program", { from: 12, to: 13 }]);
  assert.match((await library.open("a.csp", Buffer.from("%PDF-1.4"))).messages[0]?.message ?? "", /PDF/);
});

test("a pasted picture can be moved and copied", async () => {
  const opened = await library.open("a.rkt", drracket("pasted-photo.rkt"));
  assert.ok(opened.kind === "program" && opened.text.includes("\ue000"));
  const text = "(= (* 2 (width \ue000)) (width (beside \ue000 \ue000)))";
  assert.equal((await library.run({ text, pictures: opened.pictures })).output, "#true\n");
});

test("DrRacket's comment and number boxes become text", async () => {
  const opened = await library.open("a.rkt", drracket("gallery.rkt"));
  assert.ok(opened.kind === "program" && opened.text.endsWith("\n#| two\nlines |# 4/3"));
  assert.match((await library.run(opened)).output, /\(list 3\)\n4\/3\n$/);
});

test("the cause of a stepper's error comes as a note", async () => {
  const { pieces } = await library.run({ text: "(step (/ 1 0))" });
  assert.deepEqual(pieces.at(-1), { text: "note: cannot divide by zero\n", isNote: true });
});

test("images come as PNGs, in their places", async () => {
  const { pieces } = await library.run({ dialect: "csc104", text: "1\n(rectangle 30 20)\n2" });
  const sizeOf = (png: Buffer) => [png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)];
  const shown = pieces.map((it) => ("png" in it ? sizeOf(Buffer.from(it.png, "base64")) : it.text));
  assert.deepEqual(shown.slice(-2), [["PNG", 30, 20], "2\n"]);
  assert.match(shown.slice(0, -2).join(""), /^1\n.*30.*20.*\n$/);
});

test("a program converts to Python and Rust, exact and plain, and to blocks", async () => {
  const [python, plainPython, rust, plainRust, blocks, refused] = await page.evaluate(() => {
    const program = { text: "x ← INPUT()\nDISPLAY(x * x / 2)" };
    const converted = (["python", "rust"] as const).flatMap((to) => [false, true].map((it) => engine.convert(program, to, it)));
    return Promise.all([...converted, engine.blocks(program), engine.blocks({ text: "(+ 1 2)" })]);
  });
  assert.match(python?.text ?? "", /^def /m);
  assert.match(plainPython?.text ?? "", /print\(/);
  assert.match(rust?.text ?? "", /fn main/);
  assert.match(plainRust?.text ?? "", /fn main/);
  assert.notEqual(plainPython?.text, python?.text);
  assert.notEqual(plainRust?.text, rust?.text);
  assert.match(blocks?.text ?? "", /<svg.*DISPLAY/s);
  assert.deepEqual([refused?.text, refused?.messages[0]?.severity], [null, "error"]);
});

test("a trace ends at its last row, or where input is lacking", async () => {
  const trace = (text: string, input: string[]) =>
    page.evaluate(([text, input]) => engine.trace({ text }, { seed: "1", input }, 5), [text, input] as const);
  const waiting = await trace("a ← INPUT()\nb ← INPUT()", ["7"]);
  assert.deepEqual(waiting.rows[1], ["1", "1", "a ← INPUT()", "7", "", ""]);
  assert.ok(waiting.needsInput);
  const endless = await trace("REPEAT UNTIL (false) { a ← 1 }", []);
  assert.deepEqual([endless.rows.length, endless.note], [6, "The trace is cut after 5 steps."]);
});

test("an exam robot needs a world, and its moves are recorded as it runs", async () => {
  const text = "MOVE_FORWARD()\nx ← INPUT()\nMOVE_FORWARD()";
  assert.equal((await check({ text })).facts?.needsWorld, true);
  assert.equal((await library.run({ text })).status, "refused");
  const { atInput, atEnd, last } = await page.evaluate(async (text) => {
    const parts: Recorded[] = [];
    const column = () => parts.flatMap((it) => it.frames).findLast((it) => it.robot)?.robot?.[0];
    let atInput;
    const input = () => {
      atInput = column();
      return Promise.resolve("1");
    };
    const recorded = (more: Recorded[]) => void parts.push(...more);
    await engine.run({ text, world: ">.G" }, { seed: "1" }, { output: () => undefined, input, recorded }).ended;
    return { atInput, atEnd: column(), last: parts.at(-1) };
  }, text);
  assert.deepEqual([atInput, atEnd, last?.ending?.failure], [1, 2, null]);
});

test("a world is edited, and a bad one is explained", async () => {
  const plan = await page.evaluate(() => engine.editWorld(">..\n", { action: "put", thing: "wall", x: 2, y: 0 }));
  assert.equal(plan.text.trim(), ">.#");
  const { messages, facts } = await check({ text: "MOVE_FORWARD()", world: ">?" });
  assert.deepEqual([messages[0]?.code, facts?.hasRobot], ["bad-world", true]);
});
