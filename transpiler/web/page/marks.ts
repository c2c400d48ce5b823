/** What the editor draws over the text: colours, underlines for messages, and the line of the current step. */

import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { make } from "./dom";
import type { Message, Span } from "./protocol";

/** Decorations that are replaced as a whole, and until then move with the text. */
class Layer {
  private readonly replace = StateEffect.define<DecorationSet>();
  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((effect) => effect.is(this.replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(marks: Range<Decoration>[]): StateEffect<DecorationSet> {
    return this.replace.of(Decoration.set(marks, true));
  }
}

class PastedPicture extends WidgetType {
  toDOM(): HTMLElement {
    return make("span", { class: "token-picture" }, "picture");
  }
}

const [colours, underlines, light] = [new Layer(), new Layer(), new Layer()];
const picture = Decoration.replace({ widget: new PastedPicture() });

export const marks = [colours.extension, underlines.extension, light.extension];

export function colour(view: EditorView, spans: Span[]): void {
  const ranges = spans
    .filter(([from, to]) => from < to)
    .map(([from, to, kind]) => (kind === "picture" ? picture : Decoration.mark({ class: `token-${kind}` })).range(from, to));
  view.dispatch({ effects: colours.set(ranges) });
}

export function underline(view: EditorView, messages: Message[]): void {
  const ranges = messages.flatMap(({ range, severity, message }) => {
    if (!range || range.to === 0) return [];
    const mark = Decoration.mark({ class: `flagged ${severity}`, attributes: { title: message } });
    // Something missing has no width, so the character before it is marked.
    return mark.range(Math.min(range.from, range.to - 1), range.to);
  });
  view.dispatch({ effects: underlines.set(ranges) });
}

/** Lights a line, counted from 1, or none for 0. */
export function lightLine(view: EditorView, line: number): void {
  const { doc } = view.state;
  if (line < 1 || line > doc.lines) {
    view.dispatch({ effects: light.set([]) });
    return;
  }
  const { from } = doc.line(line);
  view.dispatch({ effects: light.set([Decoration.line({ class: "lit" }).range(from)]) });
  // The editor's own scrolling would also move a phone's page away from the controls.
  const { top, bottom } = view.lineBlockAt(from);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom + 20 > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 2;
}
