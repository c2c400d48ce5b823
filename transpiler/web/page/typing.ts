/** How the editor answers keys. Tab is left to the browser, so that it always moves on to the next control. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentService } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { keymap } from "@codemirror/view";

/** A line is indented like the last one with text, but deeper after `{` and less deep for `}`. */
const indentation = indentService.of((context, position) => {
  let above = context.lineAt(position, -1);
  const isNewLine = context.simulatedBreak === position;
  if (!isNewLine || above.text.trim() === "") {
    do {
      if (above.from === 0) return null;
      above = context.state.doc.lineAt(above.from - 1);
    } while (above.text.trim() === "");
  }
  const opens = above.text.trimEnd().endsWith("{");
  const closes = context.textAfterPos(position).trimStart().startsWith("}");
  const depth = context.countColumn(above.text, above.text.search(/\S/));
  return Math.max(0, depth + context.unit * (Number(opens) - Number(closes)));
});

export const typing = [
  history(),
  bracketMatching(),
  indentation,
  indentOnInput(),
  EditorState.languageData.of(() => [{ indentOnInput: /^\s*\}$/ }]),
  keymap.of([...defaultKeymap, ...historyKeymap]),
];
