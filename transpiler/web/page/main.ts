/** Starts the playground, and joins its parts. */

import "./styles/theme.css";
import "../../src/classroom/replay/viewer/viewer.css";
import "./styles/layout.css";
import "./styles/code.css";
import "./styles/results.css";
import "./styles/dialogs.css";
import "./styles/marking.css";

import { blocksTab } from "./blocks-tab";
import { startChecking } from "./checking";
import { codeTab } from "./code-tab";
import { byId, onClick } from "./dom";
import { Editor } from "./editor";
import { Engine } from "./engine";
import { setUpFiles, type Surroundings } from "./files";
import { Marking } from "./marking";
import { lightLine } from "./marks";
import { setUpMenus } from "./menu";
import { complain, notify } from "./notices";
import { Runner } from "./runner";
import { setUpSharing, takeLink } from "./sharing";
import { adopt, lastSaved, newId, save } from "./storage";
import { type Tab, Tabs } from "./tabs";
import { Toolbar } from "./toolbar";
import { traceTab } from "./trace-tab";
import { BLANK, type Work } from "./work";
import { WorldPane } from "./world";

const WELCOME = `// Press Run, or choose one of the Examples.
DISPLAY("What is your name?")
name ← INPUT()
DISPLAY("Hello, " + name + "!")

total ← 0
FOR EACH score IN [7, 9, 8]
{
  total ← total + score
}
DISPLAY("Your total is " + total)
`;

const saved = lastSaved();
if (saved) adopt(saved);
let isUnsaved = false;

const engine = new Engine();
const editor = new Editor(saved?.id ?? newId(), saved?.work ?? { ...BLANK, source: WELCOME }, onEdit);
const toolbar = new Toolbar(editor);
const tabs = new Tabs(refreshTab);
const runner = new Runner(engine, editor, { onChange: refreshTab, onQuestion: () => tabs.select("output") });
const world = new WorldPane(engine, editor, runner);
const refreshers: Record<Tab, () => void> = {
  output: () => world.refresh(),
  trace: traceTab(engine, editor, runner),
  python: codeTab("python", engine, editor),
  rust: codeTab("rust", engine, editor),
  blocks: blocksTab(engine, editor),
};
const check = startChecking(engine, editor, (checked) => {
  toolbar.showDialect(checked.dialect);
  world.learn(checked);
  refreshTab();
});

function refreshTab(): void {
  refreshers[tabs.current]();
}

function onEdit(isReplaced: boolean): void {
  const wasUnsaved = isUnsaved;
  isUnsaved = !save(editor.id, editor.work, !isReplaced);
  if (isUnsaved && !wasUnsaved) complain("This browser cannot keep your work. Press Save before you leave.");
  if (isReplaced) {
    world.learn(undefined);
    if (tabs.current === "trace") tabs.select("output");
    runner.reset();
  }
  lightLine(editor.view, 0);
  toolbar.showWork();
  world.showGoal();
  check();
}

/** Shows other work. What it replaces stays under Recent, and in the editor's history. */
function openWork(work: Work, news: string, id = newId()): void {
  const before = { id: editor.id, work: editor.work };
  editor.replace(id, work);
  notify(news, { label: "Undo", action: () => editor.replace(before.id, before.work) });
}

function openWorld(parts: Surroundings, news: string): void {
  const { id, work } = editor;
  editor.amend(parts);
  runner.reset();
  tabs.select("output");
  notify(news, { label: "Undo", action: () => editor.replace(id, work) });
}

async function openLink(): Promise<void> {
  const work = await takeLink();
  if (!work) return;
  if (lastSaved()) openWork(work, "Your earlier work is under Recent.");
  else editor.replace(newId(), work);
}

function run(): void {
  if (tabs.current !== "trace") tabs.select("output");
  runner.start(false).catch(complain);
  // On a phone the output is below the editor.
  byId("results", HTMLElement).scrollIntoView({ block: "nearest" });
}

onClick("run", run);
onClick("stop", () => runner.stop());
onClick("step", () => {
  tabs.select("output");
  runner.step()?.catch(complain);
});
onClick("new", () => {
  openWork(BLANK, "Started a new program.");
  editor.view.focus();
});
setUpMenus({
  open: (work) => openWork(work, "Opened the example."),
  reopen: (entry) => {
    adopt(entry);
    openWork(entry.work, `Opened ${entry.work.name}.`, entry.id);
  },
});
setUpFiles(engine, new Marking(), { current: () => editor.work, openWork, openWorld });
setUpSharing(() => editor.work);

const shortcuts = new Map([
  ["Enter", run],
  ["s", () => toolbar.save()],
]);
// These are caught on their way down, before the editor sees them.
window.addEventListener(
  "keydown",
  (event) => {
    const action = shortcuts.get(event.key);
    if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    action();
  },
  { capture: true },
);
window.addEventListener("hashchange", () => void openLink());
window.addEventListener("beforeunload", (event) => {
  if (isUnsaved) event.preventDefault();
});

toolbar.showWork();
check();
void openLink();
