// Shows the output so far, and marks what the step has added.

import { html } from "./dom.js";

/** @import { Timeline } from "./timeline.js" */
/** @import { Piece } from "./types.js" */

export class OutputView {
  #earlier = html("span");
  #fresh = html("mark");
  element = html("div", { class: "cv cv-output", role: "group", "aria-label": "Output so far", tabindex: "0" }, this.#earlier, this.#fresh);
  /** How many pieces come before the fresh ones. */
  #settled = 0;

  /** @param {Timeline} timeline */
  show({ output, frame }) {
    const [fresh, settled] = [frame.output ?? [], this.#settled];
    const wanted = output.length - fresh.length;
    if (wanted === 0) this.#earlier.replaceChildren();
    else for (let left = settled; left > wanted; left--) this.#earlier.lastChild?.remove();
    for (const piece of output.slice(settled, wanted)) this.#earlier.append(drawPiece(piece));
    this.#settled = wanted;
    this.#fresh.replaceChildren(...fresh.map(drawPiece));
    this.element.classList.toggle("cv-silent", output.length === 0);
    if (wanted !== settled || fresh.length > 0) this.element.scrollTop = this.element.scrollHeight;
  }
}

/** @param {Piece} piece */
function drawPiece(piece) {
  if (typeof piece === "string") return piece;
  if ("note" in piece) return html("span", { class: "cv-note" }, piece.note);
  return html("img", { src: `data:image/png;base64,${piece.png}`, alt: "An image that the program shows" });
}
