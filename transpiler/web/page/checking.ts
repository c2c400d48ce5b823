/** Has the library check the work as it changes, and shows the colours and the messages. */

import { byId, make } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import { coalesced } from "./coalesced";
import { colour, underline } from "./marks";
import { countOf, inWords, messageItems } from "./messages";
import type { Checked, Program } from "./protocol";
import type { Work } from "./work";

/** Messages wait for a pause in the typing, in milliseconds, since half a line is always wrong. */
const PAUSE = 500;

/** The work as the library takes it. */
export function programOf({ source, dialect, world, pictures, lines }: Work): Program {
  return { text: source, name: "program", dialect, world, pictures, lines };
}

/** Returns the function to call after each change. */
export function startChecking(engine: Engine, editor: Editor, onChecked: (checked: Checked) => void): () => void {
  let timer: number | undefined;
  return coalesced(async () => {
    const { work } = editor;
    const checked = await engine.check(programOf(work));
    if (work !== editor.work) return;
    colour(editor.view, checked.spans);
    onChecked(checked);
    const isTyping = editor.view.hasFocus && checked.messages.length > 0;
    if (isTyping) document.querySelector("#verdict.clean")?.replaceChildren();
    window.clearTimeout(timer);
    timer = window.setTimeout(
      () => {
        if (work === editor.work) showMessages(editor, checked);
      },
      isTyping ? PAUSE : 0,
    );
  });
}

function showMessages(editor: Editor, { messages }: Checked): void {
  const { source } = editor.work;
  underline(editor.view, messages);
  byId("messages", HTMLElement).replaceChildren(...messageItems(messages, source, (range) => editor.goTo(range)));

  const verdict = byId("verdict", HTMLElement);
  const count = source.trim() === "" && messages.length === 0 ? "" : countOf(messages);
  const first = messages[0] ? `: ${inWords(messages[0])}` : "";
  // A screen reader would repeat the verdict after every key.
  if (verdict.textContent === count + first) return;
  verdict.classList.toggle("clean", messages.length === 0);
  verdict.replaceChildren(count, make("span", { class: "spoken" }, first));
}
