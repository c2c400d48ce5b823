/** The editor. Its state holds the whole work, so one history undoes typing, a changed world and an opened file alike. */

import { invertedEffects, isolateHistory } from "@codemirror/commands";
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, lineNumbers, placeholder } from "@codemirror/view";
import { byId } from "./dom";
import { marks } from "./marks";
import type { Range } from "./protocol";
import { typing } from "./typing";
import { BLANK, type Work } from "./work";

/** All of the work but its text. The id tells one piece from another. */
type Details = Omit<Work, "source"> & { id: string };

const setDetails = StateEffect.define<Details>();

const details = StateField.define<Details>({
  create: () => ({ ...BLANK, id: "" }),
  update: (value, { effects }) => effects.findLast((effect) => effect.is(setDetails))?.value ?? value,
});

const undoDetails = invertedEffects.of(({ effects, startState }) =>
  effects.some((effect) => effect.is(setDetails)) ? [setDetails.of(startState.field(details))] : [],
);

export class Editor {
  readonly view: EditorView;
  /** It is a new object after each change, so comparing two tells whether anything has changed. */
  work: Work;

  /** `onChange` is told whether another piece of work has taken the place of the last. */
  constructor(id: string, first: Work, onChange: (isReplaced: boolean) => void) {
    const { source, ...rest } = first;
    const listener = EditorView.updateListener.of(({ docChanged, state, startState }) => {
      const [now, before] = [state.field(details), startState.field(details)];
      if (!docChanged && now === before) return;
      this.work = workIn(state);
      // A listener may not change the editor while it is being updated.
      queueMicrotask(() => {
        onChange(now.id !== before.id);
      });
    });
    this.view = new EditorView({
      parent: byId("editor", HTMLElement),
      doc: source,
      extensions: [
        details.init(() => ({ ...rest, id })),
        undoDetails,
        typing,
        marks,
        lineNumbers(),
        highlightSpecialChars(),
        placeholder("Type a program here, or choose one from Examples."),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Program" }),
        // A dropped file is opened by the page, and must not be pasted into the text as well.
        EditorView.domEventHandlers({ drop: (event) => event.dataTransfer?.types.includes("Files") }),
        listener,
      ],
    });
    this.work = workIn(this.view.state);
  }

  get id(): string {
    return this.view.state.field(details).id;
  }

  replace(id: string, { source, ...rest }: Work): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: source },
      selection: { anchor: 0 },
      effects: setDetails.of({ ...rest, id }),
      annotations: isolateHistory.of("full"),
    });
    this.view.scrollDOM.scrollTop = 0;
  }

  amend(change: Partial<Omit<Work, "source">>): void {
    this.view.dispatch({
      effects: setDetails.of({ ...this.view.state.field(details), ...change }),
      annotations: isolateHistory.of("full"),
    });
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input.type" });
    this.view.focus();
  }

  /** Moves the cursor to a place, which may come from a longer text than today's. */
  goTo({ from }: Range): void {
    this.view.dispatch({ selection: { anchor: Math.min(from, this.view.state.doc.length) }, scrollIntoView: true });
    this.view.focus();
  }
}

function workIn(state: EditorState): Work {
  const { name, dialect, world, goal, pictures, lines } = state.field(details);
  return { name, source: state.doc.toString(), dialect, world, goal, pictures, lines };
}
