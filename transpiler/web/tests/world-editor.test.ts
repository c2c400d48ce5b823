// The viewer's editor of worlds, on the wasm build.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { Library } from "./library";

const library = await Library.start();
const { page } = library;
after(() => library.browser.close());

const inViewer = (name: string) => fileURLToPath(new URL(`../../src/classroom/replay/viewer/${name}`, import.meta.url));
const { outputFiles } = await build({ entryPoints: [inViewer("editor.js")], bundle: true, globalName: "globalThis.viewer", write: false });
await page.evaluate(outputFiles[0]?.text ?? "");
await page.addStyleTag({ path: inViewer("viewer.css") });
await page.evaluate(`{
  globalThis.editor = viewer.createWorldEditor({
    edit: (text, edit) => engine.editWorld(text, edit),
    onChange: (text) => editor.show(globalThis.world = text),
  });
  document.body.style.height = "500px";
  document.body.append(editor.element);
}`);

const show = (text: string) => page.evaluate(`editor.show(globalThis.world = ${JSON.stringify(text)})`);
const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
const message = () => page.getByRole("status").textContent();

/** The world's text, once every edit has been made. */
const world = () => page.evaluate<string>("editor.show(world).then(() => world)");

/** Presses on the first cell of a world of this size, and lets go on the last. */
async function drag([width, height]: [number, number], ...cells: [number, number][]): Promise<void> {
  const box = await page.locator(".cv-stage .cv-floor").boundingBox();
  assert.ok(box);
  for (const [index, [x, y]] of cells.entries()) {
    await page.mouse.move(box.x + ((x + 0.5) * box.width) / width, box.y + ((y + 0.5) * box.height) / height);
    if (index === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

test("a grid is edited by clicking and dragging, and a drag is undone at once", async () => {
  await show("...\n>..\n");
  await drag([3, 2], [0, 0], [1, 0], [2, 0]);
  assert.equal(await world(), "###\n>..\n");
  await drag([3, 2], [1, 0]);
  assert.equal(await world(), "#.#\n>..\n");
  await press("Undo");
  await press("Undo");
  assert.equal(await world(), "...\n>..\n");

  await press("Goal");
  await drag([3, 2], [2, 1]);
  await press("Robot");
  await drag([3, 2], [1, 0]);
  assert.equal(await world(), ".>.\n..G\n");
  await drag([3, 2], [1, 0]);
  await press("Turn robot");
  await page.getByLabel("Width").fill("4");
  await page.keyboard.press("Enter");
  assert.equal(await world(), ".<..\n..G.\n");
});

test("a map is edited by keyboard, and each cell is described", async () => {
  await show("map:\nAAAA\nA@ A\nAAAA\n");
  await page.getByRole("button", { name: "Beacon" }).press("Enter");
  for (const key of ["ArrowUp", "ArrowUp", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowDown", "ArrowRight"]) {
    await page.getByRole("application").press(key);
  }
  assert.equal(await message(), "(1, 1): robot.");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Space");
  await page.getByRole("button", { name: "White" }).press("Enter");
  await page.getByRole("application").press("Enter");
  assert.equal(await world(), "paint:\n(w, ., 2, 1)\n\nmap:\nAAAA\nA@*A\nAAAA\n");
  assert.equal(await message(), "(2, 1): white, beacon.");
});

test("a text that is no world is explained, and can be replaced", async () => {
  await show("<b>");
  assert.equal(await message(), "`b` has no meaning in a grid");
  await press("New grid");
  assert.equal(await world(), ".....\n.....\n.....\n.....\n^....\n");
  await press("Undo");
  assert.equal(await world(), "<b>");
  await show(`>${".".repeat(40)}`);
  assert.match((await message()) ?? "", /at most 40 cells/);
});
