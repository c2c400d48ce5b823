// The replay page: the viewer beside the program's text.

import { html, reveal } from "./viewer/dom.js";
import { createViewer } from "./viewer/viewer.js";

/** @import { Instalment } from "./viewer/types.js" */

/** @param {string} id */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {(json: string) => { name: string, lines: string[], recording: Instalment }} */
const readRun = JSON.parse;
const { name, lines, recording } = readRun(part("run").textContent);
const source = part("source");

const viewer = createViewer({
  onStep({ line }) {
    const lit = source.children[line - 1];
    source.querySelector("[aria-current]")?.removeAttribute("aria-current");
    lit?.setAttribute("aria-current", "step");
    reveal(source, lit);
  },
});

document.title = `Replay of ${name}`;
part("name").textContent = name;
for (const line of lines) source.append(html("li", {}, line));
part("header").append(viewer.controls, viewer.status);
part("world").append(viewer.world);
part("variables").append(viewer.variables);
part("output").append(viewer.output);
if (recording.scene) {
  // The world gets the room that the run has no other use for.
  part("world").hidden = false;
  part("variables").hidden = !recording.frames.some((it) => it.set ?? it.opened);
  part("output").hidden = !recording.frames.some((it) => it.output);
  part("program").after(part("variables"));
}
document.addEventListener("keydown", viewer.handleKey);
viewer.add(recording);
