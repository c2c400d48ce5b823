// Marks a class in the page, and compares the results with those of the command.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { launchChromium } from "./library";
import { Visit } from "./visit";

/** `cargo test` builds it. */
const CSPC = fileURLToPath(new URL("../../../target/debug/cspc", import.meta.url));

const FILES = {
  "cases.toml": "[[case]]\nname = 'five'\ninput = 5\noutput_ends = 10\npoints = 2\n[[case]]\nname = 'two'\ninput = 2\noutput_ends = 4",
  "class/Ann.txt": 'Name: Ann\nDISPLAY("Number?")\nDISPLAY(INPUT() * 2)',
  "class/Bo.csp": "DISPLAY(INPUT() + 2)",
  "class/Di.py": "print(int(input()) * 2)",
  "class/Zoë.csp": "",
  "word/document.xml": "<w:p><w:r><w:t>DISPLAY(2 * INPUT())</w:t></w:r></w:p>",
  "form.csv": "Name;Q1;Q2\n<b>Ann</b>;DISPLAY(1);DISPLAY(10)\n=Bo;DISPLAY(1);DISPLAY(4)\n",
  "endless.csp": "REPEAT UNTIL (false) { x ← 1 }",
  "greedy.csp": 's ← "ab" REPEAT UNTIL (false) { s ← s + s }',
};

const folder = mkdtempSync(join(tmpdir(), "cspc-marking-"));
let browser: Browser;

before(async () => {
  for (const name of ["class", "word"]) mkdirSync(join(folder, name));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  for (const [archive, contents] of [["class/Cy.docx", "word"], ["class.zip", "class"]] as const) {
    execFileSync("python3", ["-m", "zipfile", "-c", archive, contents], { cwd: folder });
  }
  browser = await launchChromium();
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function command(...options: string[]): string {
  const { stdout, error } = spawnSync(CSPC, ["test", "--cases", "cases.toml", "--format", "csv", ...options], { cwd: folder });
  if (error) throw error;
  return stdout.toString();
}

async function pick(visit: Visit, ...names: string[]): Promise<void> {
  await visit.page.locator("#marking-picker").setInputFiles(names.map((it) => join(folder, it)));
}

test("a dropped zip gets the scores that the command gives", async () => {
  const visit = await Visit.start(browser);
  const files = ["class.zip", "cases.toml"].map((name) => ({ name, bytes: [...readFileSync(join(folder, name))] }));
  await visit.page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const { name, bytes } of files) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    window.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, files);
  await visit.sees("#marking-status", "Marked 5 pupils.");
  const scores = await visit.page.locator("#marking td:nth-child(2)").allTextContents();
  assert.deepEqual(scores, ["3 / 3", "1 / 3", "3 / 3", "0 / 3", "0 / 3"]);
  await visit.page.getByText('failed "five"').click();
  await visit.sees("#marking li", 'five: expected output ending in "10", but got output "7"');
  assert.equal((await visit.download("Download scores")).text, command("class.zip", "--scores"));
  assert.equal((await visit.download("Download every case")).text, command("class.zip"));
  await visit.end();
});

test("a sheet with two questions asks for the column", async () => {
  const visit = await Visit.start(browser);
  await visit.press("Mark");
  await pick(visit, "form.csv", "cases.toml");
  await visit.sees("#marking-status", "cannot tell which column holds the answers");
  await visit.page.getByLabel("Answer column").fill("Q2");
  await visit.page.keyboard.press("Enter");
  await visit.sees("#marking td", "<b>Ann</b>");
  assert.equal((await visit.download("Download scores")).text, command("form.csv", "--scores", "--answer-column", "Q2"));
  await visit.end();
});

test("marking can be stopped, and a program that misbehaves fails alone", async () => {
  const visit = await Visit.start(browser);
  await pick(visit, "endless.csp", "cases.toml");
  await visit.page.locator("#marking-stop").click();
  await visit.sees("#marking-status", "Stopped");
  await pick(visit, "endless.csp", "greedy.csp", "class/Ann.txt");
  await visit.sees("#marking-status", "Marked 3 pupils.");
  await visit.sees("#marking td", "did not end within");
  assert.deepEqual(await visit.page.locator("#marking td:nth-child(2)").allTextContents(), ["0 / 3", "0 / 3", "3 / 3"]);
  await visit.end();
});

test("the editor opens a Word document", async () => {
  const visit = await Visit.start(browser);
  await visit.page.locator("#picker").setInputFiles(join(folder, "class/Cy.docx"));
  await visit.sees("#editor", "DISPLAY(2 * INPUT())");
  await visit.end();
});
