/** Runs the program: at full speed into the console, or recorded for the viewer when it is stepped or has a robot. */

import { createViewer } from "../../src/classroom/replay/viewer/viewer.js";
import { programOf } from "./checking";
import { Console } from "./console";
import { byId, make } from "./dom";
import type { Editor } from "./editor";
import { type Engine, freshSeed, type Listener, type Run } from "./engine";
import { lightLine } from "./marks";
import { inWords, messageItems } from "./messages";
import { announce } from "./notices";
import type { Ending, Piece, Program, Setting } from "./protocol";
import { FIRST_GRID, type Work } from "./work";

/** What the Output tab shows. The styles arrange its parts by this. */
export type View = "idle" | "console" | "robot" | "steps";

/** A run, with enough to repeat it. */
export interface Attempt {
  work: Work;
  program: Program;
  setting: Setting & { input: string[] };
}

export interface Host {
  /** The view, the last attempt or its input has changed. */
  onChange(): void;
  /** The program is about to ask, so the console must be in sight. */
  onQuestion(): void;
}

const ENDINGS: Record<Ending["status"], string> = {
  finished: "Finished",
  stopped: "Stopped",
  failed: "Ended with an error",
  broken: "Ended with an error",
  refused: "Not run: fix the errors first",
};

export class Runner {
  view: View = "idle";
  last: Attempt | undefined;
  private run: Run | undefined;
  private isActive = false;
  /** The run is shown as over only when the viewer has caught up with it. */
  private ending: Ending | undefined;
  private isViewerAtEnd = false;
  private isViewerWaiting = false;
  private whenViewerWaits: (() => void) | undefined;
  private readonly console = new Console();
  private readonly stopButton = byId("stop", HTMLButtonElement);
  private readonly viewer = createViewer({
    onStep: ({ line, ending }) => {
      lightLine(this.editor.view, this.last?.work === this.editor.work ? line : 0);
      this.isViewerAtEnd = ending !== null;
      if (this.isViewerAtEnd && this.ending && this.isActive) this.conclude(this.ending);
    },
    onNeedMore: () => {
      this.isViewerWaiting = true;
      this.whenViewerWaits?.();
    },
  });

  constructor(
    private readonly engine: Engine,
    private readonly editor: Editor,
    private readonly host: Host,
  ) {
    byId("player", HTMLElement).append(this.viewer.controls, this.viewer.status);
    byId("world", HTMLElement).append(this.viewer.world);
    byId("variables", HTMLElement).append(this.viewer.variables);
    byId("output-so-far", HTMLElement).append(this.viewer.output);
  }

  /** Takes one step, in the run that is shown if there is one to go on with. */
  step(): Promise<void> | undefined {
    const isRecorded = this.view === "steps" || this.view === "robot";
    const hasMore = this.isActive || (this.ending !== undefined && !this.isViewerAtEnd);
    if (!isRecorded || !hasMore || this.last?.work !== this.editor.work) return this.start(true);
    this.show("steps");
    if (this.isActive && !this.isViewerWaiting) this.setBusy();
    this.viewer.step(1);
  }

  async start(isStepped: boolean): Promise<void> {
    this.reset();
    const { work } = this.editor;
    const attempt: Attempt = { work, program: programOf(work), setting: { seed: freshSeed(), input: [] } };
    this.last = attempt;
    this.setStatus(isStepped ? "Stepping" : "Running…", true);
    // The world is left out, since the library would give any program that has one a robot.
    const { facts } = await this.engine.check({ ...attempt.program, world: null });
    if (this.last !== attempt || !this.isActive) return;
    if (facts && !facts.hasRobot) attempt.program.world = null;
    if (facts?.hasRobot && work.goal.trim() !== "") attempt.setting.goal = work.goal;
    if (facts?.needsWorld) attempt.program.world ??= FIRST_GRID;

    const isRecorded = facts !== null && (isStepped || facts.hasRobot);
    this.console.clear(true);
    this.show(!isRecorded ? "console" : isStepped ? "steps" : "robot");
    const run = this.engine.run(attempt.program, attempt.setting, this.listener(attempt, isRecorded));
    this.run = run;
    if (this.view === "steps") this.viewer.step(1);
    if (this.view === "robot") this.viewer.play();

    const ending = await run.ended;
    if (this.run !== run) return;
    this.ending = ending;
    const isViewerBehind = isRecorded && !this.isViewerAtEnd && ["finished", "failed"].includes(ending.status);
    if (ending.status === "refused") this.show("console");
    if (!isViewerBehind) this.conclude(ending);
  }

  stop(): void {
    if (!this.isActive) return;
    this.abandon();
    this.conclude({ status: "stopped", messages: [], robot: null });
    lightLine(this.editor.view, 0);
  }

  /** Forgets the run, and shows the world as it is before one. */
  reset(): void {
    this.abandon();
    this.last = this.ending = undefined;
    this.isViewerAtEnd = this.isViewerWaiting = false;
    this.viewer.reset();
    this.console.clear(false);
    lightLine(this.editor.view, 0);
    byId("faults", HTMLElement).replaceChildren();
    this.setStatus("Ready", false);
    this.show("idle");
  }

  private abandon(): void {
    this.run?.stop();
    [this.run, this.whenViewerWaits] = [undefined, undefined];
    this.viewer.pause();
  }

  private listener(attempt: Attempt, isRecorded: boolean): Listener {
    const input = (): Promise<string> => this.ask(attempt);
    if (!isRecorded) return { input, output: (pieces) => pieces.forEach((it) => this.console.write(partOf(it))) };
    return {
      output: () => undefined,
      recorded: (instalments) => {
        this.isViewerWaiting = false;
        instalments.forEach(this.viewer.add);
      },
      // The run is ahead of the viewer, but its question must come when the viewer gets there.
      input: async () => {
        if (!this.isViewerWaiting) await new Promise<void>((resolve) => (this.whenViewerWaits = resolve));
        return input();
      },
    };
  }

  private async ask(attempt: Attempt): Promise<string> {
    this.host.onQuestion();
    this.setStatus("Waiting for your answer", true);
    announce(`${this.console.latest()} The program asks for input.`);
    const line = await new Promise<string>((resolve) => this.console.ask(resolve));
    attempt.setting.input.push(line);
    this.setBusy();
    if (this.view === "steps") {
      this.console.stopAsking();
      byId("step", HTMLElement).focus();
    }
    this.host.onChange();
    return line;
  }

  private conclude({ status, messages: all }: Ending): void {
    // Warnings are already under the editor.
    const messages = all.filter(({ severity }) => severity === "error");
    const items = messageItems(messages, this.last?.work.source ?? "", (range) => this.editor.goTo(range));
    byId("faults", HTMLElement).replaceChildren(...items);
    this.console.stopAsking();
    this.console.flush();
    this.setStatus(ENDINGS[status], false);
    announce([this.console.latest(), `${ENDINGS[status]}.`, ...messages.slice(0, 1).map(inWords)].join(" "));
  }

  private setBusy(): void {
    this.setStatus(this.view === "steps" ? "Stepping" : "Running…", true);
  }

  private setStatus(words: string, isActive: boolean): void {
    this.isActive = isActive;
    byId("run-status", HTMLElement).textContent = words;
    // A button that is disabled while it has the focus leaves the keyboard nowhere.
    if (!isActive && document.activeElement === this.stopButton) byId("run", HTMLElement).focus();
    this.stopButton.disabled = !isActive;
  }

  private show(view: View): void {
    this.view = byId("output", HTMLElement).dataset.view = view;
    this.host.onChange();
  }
}

function partOf(piece: Piece): string | HTMLElement {
  if ("png" in piece) return make("img", { src: `data:image/png;base64,${piece.png}`, alt: "The image" });
  return piece.isNote ? make("span", { class: "remark" }, piece.text) : piece.text;
}
