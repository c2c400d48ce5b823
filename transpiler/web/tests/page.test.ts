// Drives the built playground as its users do: with the pointer, the keyboard, files and links.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { readExamples } from "../tools/examples.js";
import { launchChromium } from "./library";
import { ADDRESS, plainLink, Visit } from "./visit";

const SNAPSHOTS = new URL("../../../snapshots/", import.meta.url);
const MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";

let browser: Browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

/** Every visit also fails on a request or an error in the page's script. */
function visiting(name: string, fragment: string, steps: (visit: Visit) => Promise<void>, options?: BrowserContextOptions) {
  test(name, async () => {
    const visit = await Visit.start(browser, fragment, options);
    try {
      await steps(visit);
    } finally {
      await visit.end();
    }
  });
}

async function drop({ page }: Visit, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
}

async function pick(visit: Visit, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([visit.page.waitForEvent("filechooser"), visit.press("Open")]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
}

visiting("the editor colours each dialect, explains mistakes and types symbols", "", async (visit) => {
  await visit.write("repeat(2) { forward(1) }");
  await visit.sees("#editor .token-keyword", /^repeat$/);
  await visit.sees("#dialect", "RoboMind (auto)");
  await visit.write("(define (twice n) (* 2 n))");
  await visit.sees("#editor .token-keyword", "define");

  await visit.write("total ← 1\nDISPLAY(totl)");
  await visit.sees("#messages li", /Line 2.*totl.*Hint:.*total/s);
  await visit.sees(".flagged", "totl");
  await visit.page.locator("#messages button").first().click();
  await visit.page.keyboard.type("1 + ");
  await visit.sees(".cm-line", "DISPLAY(1 + totl)");

  await visit.write("a ");
  await visit.press("Insert ←");
  await visit.page.keyboard.type(" 1\nIF (a = 1)\n{\nDISPLAY(");
  for (const symbol of "≠≤≥") {
    await visit.page.keyboard.type("a ");
    await visit.press(`Insert ${symbol}`);
    await visit.page.keyboard.type(symbol === "≥" ? " 0)\n}" : " 2 AND ");
  }
  await visit.sees("#verdict", "No mistakes");
  assert.deepEqual(await visit.download("Save"), {
    name: "program.csp",
    text: "a ← 1\nIF (a = 1)\n{\n  DISPLAY(a ≠ 2 AND a ≤ 2 AND a ≥ 0)\n}",
  });
});

visiting("files open as they are saved, and what they replace comes back", "", async (visit) => {
  await pick(visit, "wide.txt", Buffer.from("\ufeffé ← 6\r\nDISPLAY(é * 7)", "utf16le"));
  await visit.sees("#editor", "é ← 6");
  await visit.press("Run");
  await visit.sees("#console-text", "42");

  await visit.write("DISPLAY(\"mine\")");
  await drop(visit, { "walk.irobo": "forward(1)", "yard.map": "map:\nAAA\nA A\nA@A\nAAA\n" });
  await visit.sees("#editor", "forward(1)");
  await visit.sees("#world-editor .cv-robot");
  await visit.editor.press("Control+z");
  await visit.sees("#editor", "mine");
  await visit.page.locator("#world-editor").waitFor({ state: "hidden" });

  await drop(visit, { "one.csp": "DISPLAY(1)", "two.csp": "DISPLAY(2)" });
  await visit.sees("#notice", "one program at a time");
  await pick(visit, "photo.png", await visit.page.screenshot({ clip: { x: 0, y: 0, width: 8, height: 8 } }));
  await visit.sees("#notice", "photo.png is an image");
  await visit.sees("#editor", "mine");
});

visiting("a DrRacket file keeps its pictures across a reload", "", async (visit) => {
  await pick(visit, "pasted.rkt", readFileSync(new URL("../../tests/drracket/pasted-photo.rkt", import.meta.url)));
  await visit.sees(".token-picture");
  await visit.page.reload();
  await visit.sees(".token-picture");
  await visit.sees("#verdict", "No mistakes");
});

visiting("the menu has every example, and CSC104 images appear", "", async (visit) => {
  await visit.press("Examples");
  await visit.sees(".card");
  assert.equal(await visit.page.locator(".card").count(), readExamples(SNAPSHOTS.pathname).length);
  await visit.page.keyboard.type("sierp");
  await visit.page.locator(".card:visible").click();
  await visit.press("Run");
  await visit.page.waitForFunction(() => document.querySelector<HTMLImageElement>("#console-text img")?.naturalWidth === 128);
});

visiting("work survives a reload, a link and a second tab", "", async (visit) => {
  const { page } = visit;
  await visit.write("DISPLAY(\"homework\")");
  await page.reload();
  await visit.sees("#editor", "homework");

  const other = await page.context().newPage();
  await other.goto(ADDRESS);
  await other.getByRole("textbox", { name: "Program", exact: true }).fill("DISPLAY(\"other tab\")");
  await other.close();
  await page.waitForFunction(() => JSON.stringify(localStorage).includes("other tab"));
  await visit.write("DISPLAY(\"homework, done\")");

  await page.goto(ADDRESS + plainLink("DISPLAY(\"lesson\")"));
  await visit.sees("#editor", "lesson");
  await visit.write("DISPLAY(\"lesson, changed\")");
  await page.reload();
  await visit.sees("#editor", "lesson, changed");
  await visit.press("Recent");
  await visit.sees(".card", "other tab");
  await page.locator(".card", { hasText: "homework, done" }).click();
  await visit.sees("#editor", "homework, done");
});

visiting("INPUT asks and waits, and the trace repeats that run", plainLink("DISPLAY(\"n?\")\nn ← INPUT()\nDISPLAY(n + 1)\nDISPLAY([1][n])"), async (visit) => {
  await visit.sees("#verdict", /\w/);
  await visit.tab("Trace table");
  await visit.sees("#trace", "Press Run");
  await visit.tab("Output");
  assert.equal(await visit.page.locator("#console-text").textContent(), "");

  await visit.press("Run");
  await visit.sees("#console-text", "n?");
  await visit.answer("41");
  await visit.sees("#faults", "Line 4");
  assert.equal(await visit.page.locator("#console-text").textContent(), "n? 41\n42 ");
  await visit.tab("Trace table");
  await visit.sees("#trace tr", /n ← INPUT\(\)41/);
  assert.match((await visit.download("Download")).text, /DISPLAY\(n \+ 1\).*42/);
});

visiting("endless programs leave the page alive, and deep recursion works", "", async (visit) => {
  await visit.write("n ← 0\nREPEAT UNTIL (n < 0) { n ← n + 1\nDISPLAY(n) }");
  await visit.press("Run");
  await visit.sees("#console-cut");
  await visit.press("Stop");
  await visit.sees("#run-status", "Stopped");
  const kept = (await visit.page.locator("#console-text").textContent()) ?? "";
  assert.ok(kept.length > 30_000 && kept.length <= 40_000, `${kept.length} characters are kept`);

  await visit.write("n ← 0\nDISPLAY(\"off\")\nREPEAT UNTIL (n < 0) { n ← 1 }");
  await visit.press("Run");
  await visit.sees("#console-text", "off");
  await visit.write("PROCEDURE down(n) { IF (n = 0) { RETURN(0) }\nRETURN(1 + down(n - 1)) }\nDISPLAY(down(50000))");
  await visit.sees("#editor .token-keyword", "PROCEDURE");
  await visit.press("Run");
  await visit.sees("#console-text", "50000");
});

visiting("steps go both ways, with the line, the calls, lists and input", plainLink("PROCEDURE first(items)\n{\n  RETURN(items[1])\n}\nmarks ← [70, INPUT()]\nDISPLAY(first(marks))"), async (visit) => {
  await visit.press("Step");
  await visit.answer("80");
  await visit.sees(".lit", "marks ←");
  await visit.sees("#variables", "80");
  assert.deepEqual(await visit.page.locator("#variables .cv-index").allTextContents(), ["1", "2"]);
  await visit.press("Step");
  await visit.sees("#variables .cv-call", /first.*items/s);
  await visit.press("Go to the end");
  await visit.sees("#output-so-far", "70");
  await visit.sees("#run-status", "Finished");
  await visit.press("Go to the start");
  await visit.press("Step");
  await visit.sees(".lit", "marks ←");
  assert.equal(await visit.page.locator("#output-so-far").textContent(), "");
});

visiting("an endless program can be stepped and stopped", plainLink("n ← 0\nREPEAT UNTIL (n < 0) { n ← n + 1 }"), async (visit) => {
  await visit.press("Step");
  await visit.sees(".lit", "n ← 0");
  await visit.page.waitForFunction(() => Number(document.querySelector<HTMLInputElement>("#player input")?.max) >= 49_999);
  await visit.press("Go to the end");
  await visit.sees("#variables", /n\s*2\d{4}/);
  await visit.sees("#player", "The recording is cut");
  await visit.press("Stop");
  await visit.sees("#run-status", "Stopped");
});

visiting("a browser that cannot store the work says so", "", async (visit) => {
  await visit.page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(String(size), "x".repeat(size));
      } catch {
        // A smaller item may still fit.
      }
    }
  });
  await visit.write("DISPLAY(1)");
  await visit.sees("#notice", "cannot keep your work");
});

visiting("Python, Rust and blocks follow the typing", plainLink("n ← INPUT()\nDISPLAY(n + 1)"), async (visit) => {
  await visit.tab("Python");
  await visit.sees("#python .token-keyword", "def");
  await visit.page.getByRole("switch", { name: "Plain" }).check();
  await visit.sees("#python", "int(input())");
  await visit.write("appleCount ← 3\nDISPLAY(appleCount)");
  await visit.sees("#python", "apple_count = 3");
  const { name, text } = await visit.download("Download");
  assert.equal(name, "program.py");
  await visit.press("Copy");
  await visit.sees("#notice", "Copied");
  assert.equal(await visit.page.evaluate(() => navigator.clipboard.readText()), text);

  await visit.tab("Rust");
  await visit.sees("#rust", "let apple_count");
  await visit.write("DISPLAY(");
  await visit.sees("#rust", "There is no Rust");
  await visit.write("DISPLAY(pears)");
  await visit.tab("Blocks");
  await visit.sees("#blocks img");
  assert.match((await visit.download("Download")).text, /<svg.*pears/s);
  await visit.write("(define a 1)");
  await visit.sees("#blocks", "There are no blocks");
}, { permissions: ["clipboard-read", "clipboard-write"] });

visiting("a goal is typed or opened, judges the run, and stays in storage and links", plainLink("forward(2)", { dialect: "robomind", goal: "robot(0,-2)" }), async (visit) => {
  const { page } = visit;
  const field = page.getByRole("textbox", { name: "Goal" });
  const holds = (text: string) => page.waitForFunction((it) => document.querySelector<HTMLInputElement>("#goal")?.value === it, text);
  await holds("robot(0,-2)");
  await visit.press("Run");
  await visit.sees("#player", "The goal is met.");

  await field.fill("robot(0,-2) and maxMoves(1)");
  await visit.press("Run");
  await visit.sees("#faults", "the count is 2");

  const text = JSON.stringify({ validationCheck: { postRunProgram: "Repeat" } });
  await page.locator("#picker").setInputFiles({ name: "success.json", mimeType: "application/json", buffer: Buffer.from(text) });
  await holds(text);
  await page.goto("about:blank");
  await page.goto(ADDRESS);
  await holds(text);
  await visit.press("Run");
  await visit.sees("#faults", "the script lacks that command");
});

visiting("a robot drives in a grid that is edited, and a link carries both", plainLink("MOVE_FORWARD()\nMOVE_FORWARD()", { dialect: "exam", world: "...\n>.G\n...\n" }), async (visit) => {
  const { page } = visit;
  await visit.press("Run");
  await page.getByRole("combobox", { name: "Speed" }).selectOption("64");
  await visit.sees("#player", "on a goal");

  await visit.press("Edit world");
  await page.locator("#world-editor .cv-editable").click();
  await visit.sees("#world-editor", "(1, 1): wall");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Space");
  await visit.sees("#world-editor", "(1, 0): wall");

  await visit.press("Share");
  await visit.sees("#link");
  const friend = await Visit.start(browser, new URL(await page.locator("#link").inputValue()).hash);
  await friend.sees("#editor", "MOVE_FORWARD");
  assert.equal(await friend.page.locator("#dialect").inputValue(), "exam");
  assert.equal((await friend.download("Save world")).text, ".#.\n>#G\n...\n");
  await friend.press("Run");
  await friend.sees("#run-status", "error");
  await friend.end();
});

visiting("a plain link keeps its plus, and a damaged link gets a message", "#source=DISPLAY(1+2)", async (visit) => {
  await visit.sees("#editor", "DISPLAY(1+2)");
  await visit.press("Share");
  await visit.sees("#link");
  const cutShort = new URL(await visit.page.locator("#link").inputValue()).hash.slice(0, -4);
  await visit.page.keyboard.press("Escape");
  const damaged = { [cutShort]: "only part of it", "#source=%E2%86": "percent-encoded", "#source=a&b": "%26", "#source=a&dialect=java": "dialect must be" };
  for (const [fragment, words] of Object.entries(damaged)) {
    await visit.page.goto(ADDRESS + fragment);
    await visit.sees("#notice", words);
  }
  await visit.sees("#editor", "DISPLAY(1+2)");
});

visiting("text never becomes markup", plainLink(`// ${MARKUP}\nwords ← "${MARKUP}"\nDISPLAY(words)\nDISPLAY(words - 1)`), async (visit) => {
  const isText = async (selector: string) => {
    await visit.sees(selector, MARKUP);
    assert.equal(await visit.page.locator("img[src=x], b:text('bold')").count(), 0);
  };
  await isText("#editor");
  await visit.write(`words ← "${MARKUP}"\nDISPLAY(words)\nDISPLAY(INPUT())`);
  await visit.press("Run");
  await visit.answer(MARKUP);
  await isText(".answer");
  await visit.press("Step");
  await isText("#variables");
  for (const [tab, selector] of [["Trace table", "#trace"], ["Python", "#python"], ["Rust", "#rust"]] as const) {
    await visit.tab(tab);
    await isText(selector);
  }
  await visit.tab("Blocks");
  await visit.sees("#blocks img");
  await visit.press("Recent");
  await isText("#menu");
});

visiting("the keyboard reaches every control, and each has a name", plainLink("DISPLAY(5)"), async (visit) => {
  const { page } = visit;
  await visit.sees("#verdict", "No mistakes");
  const reached = new Set<string | undefined>();
  for (let count = 0; count < 25; count++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => document.activeElement?.id || document.activeElement?.ariaLabel || ""));
  }
  for (const control of ["examples", "open", "share", "run", "step", "dialect", "Program", "Insert ←", "output-tab", "console"]) {
    assert.ok(reached.has(control), control);
  }
  await page.keyboard.press("Control+Enter");
  await visit.sees("#announcer", "5 Finished");
  await page.locator("#output-tab").press("ArrowRight");
  await visit.sees("#trace td");
  assert.doesNotMatch(await page.locator("body").ariaSnapshot(), /- (button|textbox|combobox|tab|switch)(:|$)/m);
});

visiting("a dark phone shows everything within its width", "", async (visit) => {
  const { page } = visit;
  await visit.openExample("Robot maze");
  await visit.press("Step");
  await visit.sees("#world .cv-robot");
  for (const tab of ["Output", "Trace table", "Python", "Rust", "Blocks"]) {
    await visit.tab(tab);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, tab);
  }
  assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor), "rgb(15, 18, 25)");
}, { viewport: { width: 360, height: 720 }, colorScheme: "dark" });

visiting("the switch for line breaks reaches runs, code, storage and links", plainLink("DISPLAY(1)\nDISPLAY(2)"), async (visit) => {
  const { page } = visit;
  const lines = page.getByRole("checkbox", { name: "New line after DISPLAY" });
  const displays = async (output: RegExp) => {
    await visit.press("Run");
    await visit.sees("#console-text", output);
  };
  await displays(/^1 2 $/);
  await lines.check();
  await displays(/^1\n2\n$/);
  await visit.tab("Python");
  await visit.sees("#python", "print(2)");
  await page.reload();
  await displays(/^1\n2\n$/);
  assert.ok(await lines.isChecked());

  await visit.press("Share");
  const shared = await page.locator("dialog[open]").getByRole("textbox").first().inputValue();
  for (const fragment of [new URL(shared).hash, plainLink("DISPLAY(1)\nDISPLAY(2)", { lines: "true" })]) {
    const guest = await Visit.start(browser, fragment);
    await guest.sees("#lines:checked");
    await guest.press("Run");
    await guest.sees("#console-text", /^1\n2\n$/);
    await guest.end();
  }
  await page.keyboard.press("Escape");
  await visit.write("repeat(2) { forward(1) }");
  await lines.waitFor({ state: "hidden" });
});
