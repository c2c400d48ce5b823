/** The dialog in which a teacher marks a class. Nothing here is stored or sent anywhere. */

import { byId, make, onClick } from "./dom";
import { download } from "./exporting";
import { type Handed, markClass } from "./marker";
import { inWords, withCode } from "./messages";
import type { Tally } from "./protocol";

const isCases = ({ name }: File): boolean => /\.toml$/i.test(name);
/** A file that a case may name: a world, or a goal. */
const isWorld = ({ name }: File): boolean => /\.(grid|map|json)$/i.test(name);
const isSheet = ({ name }: File): boolean => /\.(csv|tsv|xlsx)$/i.test(name);
const isArchive = ({ name }: File): boolean => /\.zip$/i.test(name);

export class Marking {
  private readonly dialog = byId("marking", HTMLDialogElement);
  private readonly status = byId("marking-status", HTMLElement);
  private readonly progress = byId("marking-progress", HTMLProgressElement);
  private readonly results = byId("marking-results", HTMLElement);
  private readonly nameColumn = byId("name-column", HTMLInputElement);
  private readonly answerColumn = byId("answer-column", HTMLInputElement);
  private readonly stop = onClick("marking-stop", () => this.running?.abort());
  private readonly downloads = [
    onClick("marking-scores", () => download("scores.csv", this.tally?.scoresCsv ?? "")),
    onClick("marking-cases", () => download("results.csv", this.tally?.casesCsv ?? "")),
  ];
  private answers: File[] = [];
  private cases: File | undefined;
  private readonly worlds = new Map<string, File>();
  private running: AbortController | undefined;
  private tally: Tally | undefined;

  constructor() {
    onClick("mark", () => this.dialog.showModal());
    const picker = byId("marking-picker", HTMLInputElement);
    onClick("pick-answers", () => picker.click());
    onClick("pick-cases", () => picker.click());
    picker.addEventListener("change", () => {
      this.take([...(picker.files ?? [])]);
      picker.value = "";
    });
    for (const field of [this.nameColumn, this.answerColumn]) field.addEventListener("change", () => this.take([]));
  }

  /** Whether dropped files are for marking, and not for the editor. */
  wants(files: File[]): boolean {
    return this.dialog.open || files.some((it) => isCases(it) || isSheet(it) || isArchive(it));
  }

  /** Marks as soon as there are both answers and cases. */
  take(files: File[]): void {
    if (!this.dialog.open) this.dialog.showModal();
    const answers = files.filter((it) => !isCases(it) && !isWorld(it));
    if (answers.length > 0) this.answers = answers;
    this.cases = files.find(isCases) ?? this.cases;
    for (const world of files.filter(isWorld)) this.worlds.set(world.name, world);
    const [first, ...others] = this.answers;
    if (first) byId("answers-name", HTMLElement).textContent = first.name + (others.length > 0 ? ` and ${String(others.length)} more` : "");
    if (this.cases) byId("cases-name", HTMLElement).textContent = [this.cases.name, ...this.worlds.keys()].join(", ");
    byId("marking-columns", HTMLElement).hidden = !this.answers.some((it) => isSheet(it) || isArchive(it));
    if (!first || !this.cases) return;
    void this.mark({
      answers: this.answers,
      cases: this.cases,
      worlds: [...this.worlds.values()],
      nameColumns: this.nameColumn.value.split("+").map((it) => it.trim()).filter(Boolean),
      answerColumn: this.answerColumn.value.trim() || null,
    });
  }

  private async mark(handed: Handed): Promise<void> {
    this.running?.abort();
    const running = (this.running = new AbortController());
    this.show("Reading the answers…", true);
    this.progress.removeAttribute("value");
    try {
      const marked = await markClass(handed, running.signal, (share) => {
        this.status.textContent = "Marking…";
        this.progress.value = share;
      });
      if (this.running !== running) return;
      if ("messages" in marked) {
        this.show(marked.messages.map(inWords).join("\n"), false);
        this.results.append(...marked.messages.filter((it) => it.code).map((it) => make("pre", {}, it.rendered)));
        return;
      }
      const count = marked.tally.rows.length;
      this.show(`Marked ${String(count)} ${count === 1 ? "pupil" : "pupils"}.`, false, marked.tally);
      this.results.append(scoreTable(marked.tally), ...remarkList(marked.remarks));
    } catch (error) {
      if (this.running !== running) return;
      const reason = error instanceof Error ? error.message : String(error);
      this.show(running.signal.aborted ? "Stopped. Pick a file to start again." : reason, false);
    }
  }

  private show(status: string, isRunning: boolean, tally?: Tally): void {
    this.tally = tally;
    this.status.replaceChildren(...withCode(status));
    this.results.replaceChildren();
    this.progress.hidden = this.stop.hidden = !isRunning;
    for (const button of this.downloads) button.disabled = !tally;
  }
}

function scoreTable({ rows, failures }: Tally): HTMLElement {
  const body = rows.map(({ student, score, out_of, note }, index) => {
    const items = (failures[index] ?? []).map(([name, reason]) => make("li", {}, make("b", {}, `${name}: `), ...withCode(reason)));
    const details = make("details", {}, make("summary", {}, ...withCode(note)), make("ul", {}, ...items));
    return make(
      "tr",
      {},
      make("td", {}, student),
      make("td", {}, `${String(score)} / ${String(out_of)}`),
      make("td", {}, ...(items.length > 0 ? [details] : withCode(note))),
    );
  });
  const headings = ["Student", "Score", "Note"].map((it) => make("th", { scope: "col" }, it));
  return make("table", {}, make("thead", {}, make("tr", {}, ...headings)), make("tbody", {}, ...body));
}

function remarkList(remarks: string[]): HTMLElement[] {
  if (remarks.length === 0) return [];
  const items = remarks.map((it) => make("li", {}, ...withCode(it)));
  return [make("details", { class: "note" }, make("summary", {}, "How the files were read"), make("ul", {}, ...items))];
}
