/** The tabs that show the program as Python and as Rust. */

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { python } from "@codemirror/legacy-modes/mode/python";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { programOf } from "./checking";
import { coalesced } from "./coalesced";
import { make } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import { copy, download } from "./exporting";
import { Panel } from "./panel";

const TARGETS = {
  python: { title: "Python", extension: "py", mode: python },
  rust: { title: "Rust", extension: "rs", mode: rust },
};

const PLAIN = "Use the language's own operations, which may behave differently in rare cases";

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "token-keyword" },
  { tag: tags.standard(tags.variableName), class: "token-builtin" },
  { tag: [tags.atom, tags.bool], class: "token-constant" },
  { tag: tags.number, class: "token-number" },
  { tag: tags.string, class: "token-text" },
  { tag: tags.comment, class: "token-comment" },
]);

/** Returns the function that brings the tab up to date. */
export function codeTab(target: keyof typeof TARGETS, engine: Engine, editor: Editor): () => void {
  const { title, extension, mode } = TARGETS[target];
  const listing = make("div", { class: "listing" });
  const view = new EditorView({
    parent: listing,
    extensions: [
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": `${title} code`, inputmode: "none" }),
      lineNumbers(),
      StreamLanguage.define(mode),
      syntaxHighlighting(colours),
    ],
  });
  const plain = make("input", { type: "checkbox", role: "switch" });
  const panel = new Panel(target, listing);
  panel.lead.append(make("label", { title: PLAIN }, plain, "Plain"));
  panel.addAction("Copy", () => void copy(view.state.doc.toString(), `the ${title}`));
  panel.addAction("Download", () => download(`${editor.work.name}.${extension}`, view.state.doc.toString()));

  const refresh = coalesced(async () => {
    const { text, messages } = await engine.convert(programOf(editor.work), target, plain.checked);
    if (text === null) {
      panel.showExcuse(`There is no ${title} for this program yet.`, messages);
      return;
    }
    panel.showContent();
    const { scrollTop } = view.scrollDOM;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
    view.scrollDOM.scrollTop = scrollTop;
  });
  plain.addEventListener("change", refresh);
  return refresh;
}
