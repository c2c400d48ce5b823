// Runs the suites in `transpiler/tests/cases` on the wasm build, or those that `CSPC_SUITES` lists
// as the `PATH` lists folders. `transpiler/tests/it/cases.rs` describes their format.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { parse } from "smol-toml";
import type { Message, Program, Setting } from "../page/protocol";
import { Library } from "./library";

interface Case {
  name: string;
  source?: string;
  source_file?: string;
  file?: string;
  encoding?: "utf-8" | "utf-16-be" | "utf-16-le";
  bom?: boolean;
  crlf?: boolean;
  files?: Record<string, string>;
  world?: string;
  args?: string[];
  stdin?: string;
  stdout?: string;
  stdout_has?: string[];
  exit?: number;
  stderr_has?: string[];
  report?: Record<string, unknown>;
}

/** What the command line would have done. */
interface Result {
  exit: number | undefined;
  stdout: string;
  stderr: string;
  report?: string | undefined;
}

const STATUSES: Record<string, number> = { finished: 0, failed: 1, refused: 2 };

/** Advice that suits only the command line: two options, and a grid to save. Ours must lack it. */
const COMMAND_LINE_ADVICE = ["--world", "--max-steps", "^..."];

const library = await Library.start();
after(() => library.browser.close());

const own = fileURLToPath(new URL("../../tests/cases", import.meta.url));
const ownSuites = readdirSync(own).filter((it) => it.endsWith(".toml"));
for (const path of process.env.CSPC_SUITES?.split(delimiter) ?? ownSuites.map((it) => join(own, it))) {
  const suite = parse(readFileSync(path, "utf8")) as unknown as { extension: string; case: Case[] };
  for (const each of suite.case) {
    test(`${basename(path, ".toml")}/${each.name}`, async () => {
      judge(each, await run(each, each.file ?? `prog${suite.extension}`, dirname(path)));
    });
  }
}

function bytesOf({ source, source_file, bom, crlf, encoding = "utf-8" }: Case, folder: string): Buffer {
  if (source === undefined) return readFileSync(join(folder, source_file ?? ""));
  const text = (bom ? "\ufeff" : "") + (crlf ? source.replaceAll("\n", "\r\n") : source);
  const bytes = Buffer.from(text, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16-be" ? bytes.swap16() : bytes;
}

function rendered(messages: Message[]): string {
  return messages.map((it) => `${it.rendered}\n`).join("");
}

async function run(each: Case, name: string, folder: string): Promise<Result> {
  const opened = await library.open(name, bytesOf(each, folder));
  if (opened.kind !== "program") return { exit: 2, stdout: "", stderr: rendered(opened.messages) };
  const program: Program = { name, text: opened.text, pictures: opened.pictures, files: each.files ?? {} };
  const setting: Setting = { seed: "1" };
  if (each.world) program.world = readFileSync(join(folder, each.world), "utf8");
  applyOptions([...(each.args ?? [])], program, setting);
  const checked = await library.page.evaluate((it) => engine.check(it), program);
  const ran = await library.run(program, each.stdin?.match(/[^\n]*\n|[^\n]+/g) ?? [], setting);
  const notes = ran.pieces.map((it) => ("text" in it && it.isNote ? it.text : ""));
  const stderr = rendered([...opened.messages, ...checked.messages, ...ran.messages]) + notes.join("");
  return {
    exit: STATUSES[ran.status],
    stdout: ran.output,
    stderr: stderr + (ran.robot?.summary ?? ""),
    report: ran.robot?.report,
  };
}

function applyOptions(words: string[], program: Program, setting: Setting): void {
  const value = () => words.shift() ?? assert.fail("an option lacks its value");
  const fileOrText = (text: string) => program.files?.[text] ?? text;
  for (let option = words.shift(); option; option = words.shift()) {
    if (option === "--share-lists") program.shareLists = true;
    else if (option === "--lines") program.lines = true;
    else if (option === "--strict") program.strict = true;
    else if (option === "--with") (program.with ??= []).push(value());
    else if (option === "--set") (program.values ??= []).push(value().split(/=(.*)/s, 2) as [string, string]);
    else if (option === "--world") program.world = program.files?.[(program.worldName = value())] ?? assert.fail();
    else if (option === "--seed") setting.seed = value();
    else if (option === "--goal") setting.goal = fileOrText(value());
    else if (option === "--max-steps") setting.maxSteps = Number(value());
    else assert.fail(`the playground has nothing like ${option}`);
  }
}

function judge(each: Case, { exit, stdout, stderr, report }: Result): void {
  assert.equal(exit, each.exit ?? 0, stderr);
  if (exit !== 0) assert.notEqual(stderr.trim(), "");
  if (!each.stdout_has) assert.equal(stdout.trimEnd(), (each.stdout ?? "").trimEnd());
  for (const part of each.stdout_has ?? []) assert.ok(stdout.includes(part), `no ${part} in ${stdout}`);
  for (const part of each.stderr_has ?? []) {
    const isThere = stderr.toLowerCase().includes(part.toLowerCase());
    assert.equal(isThere, !COMMAND_LINE_ADVICE.includes(part), `${part} in ${stderr}`);
  }
  const found = JSON.parse(report ?? "{}") as Record<string, unknown>;
  const sorted = (value: unknown) => (Array.isArray(value) ? value.map((it) => JSON.stringify(it)).sort() : value);
  for (const [field, value] of Object.entries(each.report ?? {})) {
    assert.deepEqual(sorted(found[field]), sorted(value), `${field} in ${report}`);
  }
}
