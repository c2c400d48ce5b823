/** The tab that draws the program in the exam's block notation. */

import { programOf } from "./checking";
import { coalesced } from "./coalesced";
import { make, makePicture } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import { download } from "./exporting";
import { Panel } from "./panel";

/** Returns the function that brings the tab up to date. */
export function blocksTab(engine: Engine, editor: Editor): () => void {
  const sheet = make("div", { class: "scroll sheet", role: "region", "aria-label": "Drawing", tabindex: "0" });
  const panel = new Panel("blocks", sheet);
  let drawing = "";
  panel.lead.append("As the exam draws it");
  panel.addAction("Download", () => download(`${editor.work.name}.svg`, drawing));

  return coalesced(async () => {
    const { text, messages } = await engine.blocks(programOf(editor.work));
    if (text === null) {
      panel.showExcuse("There are no blocks for this program.", messages);
      return;
    }
    const picture = makePicture(text, "The program in block notation");
    // The last drawing stays until this one is ready, so that typing does not make it flicker.
    await picture.decode().catch(() => undefined);
    drawing = text;
    sheet.replaceChildren(picture);
    panel.showContent();
  });
}
