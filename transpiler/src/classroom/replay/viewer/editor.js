// Lets a world be changed by pointer or keyboard. The library makes each edit, and says what to draw.

import { clamp, html, setAttributes } from "./dom.js";
import { Stage, thingIcon } from "./stage.js";
import { CONTENTS, Terrain, whereabouts } from "./terrain.js";

/** @import { Edit, EditorOptions, Plan, Thing, WorldEditor } from "./types.js" */
/** @typedef {{ x: number, y: number }} Cell */

const THING_NAMES = { wall: "Wall", goal: "Goal", beacon: "Beacon", white: "White", black: "Black", robot: "Robot" };
const CELL_THINGS = /** @type {(keyof typeof CONTENTS)[]} */ (Object.keys(CONTENTS));
/** @type {Record<string, Cell>} */
const MOVES = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };
const ADVICE = "Click or drag to add or remove. By keyboard, use the arrows and Space.";

/**
 * @param {EditorOptions} options
 * @returns {WorldEditor}
 */
export function createWorldEditor({ edit, onChange }) {
  /** @type {string | null} */
  let text = null;
  /** @type {string | null} The text that the host last gave or was given. */
  let agreed = null;
  /** @type {{ plan: Plan, terrain: Terrain } | null} It is absent while the text is not a world. */
  let drawn = null;
  /** @type {Thing} */
  let tool = "wall";
  let cursor = { x: 0, y: 0 };
  /** @type {string[]} */
  const history = [];
  /** Each edit starts from the text that the one before it gave. */
  let queue = Promise.resolve();
  /** @type {{ action: "put" | "remove", isSaved: boolean } | null} One drag does one thing, and is undone at once. */
  let stroke = null;

  const stage = new Stage();
  const tools = html("div", { class: "cv-buttons", role: "group", "aria-label": "What to place" });
  const turn = button("Turn robot", () => change({ action: "turn" }));
  const undo = button("Undo", () => void enqueue(async () => {
    await load(history.pop() ?? text ?? "", null, true);
    draw();
  }));
  const [width, height] = [sideInput(), sideInput()];
  const size = html("div", { class: "cv-buttons" }, html("label", {}, "Width", width), html("label", {}, "Height", height));
  const fresh = html("div", { class: "cv-buttons" },
    undo,
    button("New grid", () => change({ action: "new", kind: "grid" })),
    button("New map", () => change({ action: "new", kind: "map" })));
  const message = html("p", { class: "cv-message", role: "status" });
  const bar = html("div", { class: "cv-bar" }, tools, turn, size, fresh);
  const element = html("div", { class: "cv cv-editor" }, bar, stage.element, message);
  setAttributes(stage.element, { role: "application", tabindex: "0", "aria-label": `The robot's world. ${ADVICE}` });

  /** @type {(label: string, action: () => void) => HTMLButtonElement} */
  function button(label, action) {
    const made = html("button", { type: "button" }, label);
    made.addEventListener("click", action);
    return made;
  }

  function sideInput() {
    const input = html("input", { type: "number", inputmode: "numeric" });
    input.addEventListener("change", () => {
      if (!drawn) return;
      const { scene, sides } = drawn.plan;
      /** @type {(field: HTMLInputElement, old: number) => number} */
      const side = (field, old) => clamp(field.value === "" ? old : Math.round(field.valueAsNumber), ...sides);
      change({ action: "resize", width: side(width, scene.width), height: side(height, scene.height) });
    });
    return input;
  }

  /** @param {() => Promise<void>} work */
  function enqueue(work) {
    queue = queue.then(work).catch((/** @type {unknown} */ error) => {
      draw();
      say(error instanceof Error ? error.message : String(error), true);
    });
    return queue;
  }

  /** @type {(from: string, wanted: Edit | null, isByUser: boolean) => Promise<void>} */
  async function load(from, wanted, isByUser) {
    const before = text;
    if (!wanted) [text, drawn] = [from, null];
    try {
      const plan = await edit(from, wanted);
      [text, drawn] = [plan.text, { plan, terrain: new Terrain(plan.scene) }];
      drawn.terrain.add(plan.tiles);
    } finally {
      if (isByUser && text !== null && text !== before) onChange((agreed = text));
    }
  }

  /** @type {(wanted: Edit, part?: { isSaved: boolean }) => void} */
  function change(wanted, part = { isSaved: false }) {
    void enqueue(async () => {
      const before = text ?? "";
      await load(before, wanted, true);
      if (text !== before && !part.isSaved) {
        history.push(before);
        part.isSaved = true;
      }
      draw();
      if ("x" in wanted) sayCell();
      else if (wanted.action === "turn" && drawn) say(whereabouts(drawn.plan.scene.robot));
    });
  }

  function draw() {
    const things = drawn?.plan.things ?? [];
    if (!things.includes(tool)) tool = things[0] ?? tool;
    drawTools(things);
    [tools.hidden, size.hidden, stage.element.hidden] = [things.length === 0, things.length === 0, !drawn];
    turn.hidden = things.length === 0 || !drawn?.plan.canTurn;
    undo.ariaDisabled = String(history.length === 0);
    stage.element.classList.toggle("cv-editable", things.length > 0);
    if (!drawn) return;
    const { scene, sides: [min, max] } = drawn.plan;
    setAttributes(width, { min, max }).value = String(scene.width);
    setAttributes(height, { min, max }).value = String(scene.height);
    stage.draw(drawn.terrain, scene.robot);
    pointAt(cursor);
    if (things.length > 0) say(ADVICE);
    else if (scene.width > 0) say(`Only a world of at most ${max} cells each way can be changed here.`);
    else say("This is open floor without end. Start a new grid or map to build a world.");
  }

  /** @param {Thing[]} things */
  function drawTools(things) {
    // Making the buttons anew would take the focus from one of them.
    if (tools.dataset.things !== things.join()) {
      tools.dataset.things = things.join();
      tools.replaceChildren(...things.map((thing) => {
        const made = button(THING_NAMES[thing], () => {
          tool = thing;
          drawTools(things);
        });
        made.prepend(thingIcon(thing));
        return made;
      }));
    }
    things.forEach((thing, index) => tools.children[index]?.setAttribute("aria-pressed", String(thing === tool)));
  }

  /** @type {(sentence: string, isError?: boolean) => void} */
  function say(sentence, isError = false) {
    message.textContent = sentence;
    message.classList.toggle("cv-failed", isError);
  }

  function sayCell() {
    const things = thingsAt(cursor).map((it) => THING_NAMES[it].toLowerCase());
    say(`(${cursor.x}, ${cursor.y}): ${things.join(", ") || "empty"}.`);
  }

  /** @type {(cell: Cell) => Thing[]} */
  function thingsAt({ x, y }) {
    const [contents, robot] = [drawn?.terrain.at(x, y) ?? 0, drawn?.plan.scene.robot];
    const things = CELL_THINGS.filter((it) => contents & CONTENTS[it]);
    return robot?.[0] === x && robot[1] === y ? ["robot", ...things] : things;
  }

  /**
   * Moves the cursor as near as it can go, and gives whether it got there.
   * @param {Cell} cell
   */
  function pointAt({ x, y }) {
    if (!drawn?.plan.things.length) return false;
    const { scene } = drawn.plan;
    cursor = { x: clamp(x, 0, scene.width - 1), y: clamp(y, 0, scene.height - 1) };
    stage.point(cursor.x, cursor.y);
    return cursor.x === x && cursor.y === y;
  }

  /** Adds the chosen thing at the cursor, or takes it away. The robot turns instead. */
  function useTool() {
    const isThere = thingsAt(cursor).includes(tool);
    /** @type {NonNullable<typeof stroke>} */
    const begun = { action: isThere && tool !== "robot" ? "remove" : "put", isSaved: false };
    const turns = isThere && tool === "robot" && drawn?.plan.canTurn;
    change(turns ? { action: "turn" } : { action: begun.action, thing: tool, ...cursor }, begun);
    // A robot that was dragged would clear each cell on its way.
    return tool === "robot" ? null : begun;
  }

  stage.element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !pointAt(stage.cellUnder(event))) return;
    stage.element.setPointerCapture(event.pointerId);
    stroke = useTool();
  });
  stage.element.addEventListener("pointermove", (event) => {
    const [before, isInside] = [cursor, pointAt(stage.cellUnder(event))];
    if (!stroke || !isInside || (before.x === cursor.x && before.y === cursor.y)) return;
    change({ action: stroke.action, thing: tool, ...cursor }, stroke);
  });
  stage.element.addEventListener("lostpointercapture", () => (stroke = null));
  stage.element.addEventListener("keydown", (event) => {
    const move = MOVES[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !pointAt(cursor)) return;
    if (move) {
      pointAt({ x: cursor.x + move.x, y: cursor.y + move.y });
      sayCell();
    } else if (event.key === " " || event.key === "Enter") useTool();
    else return;
    event.preventDefault();
  });

  /** @param {string} wanted */
  function show(wanted) {
    // The host may answer `onChange` with the same text, while later edits are under way.
    if (wanted === agreed) return queue;
    agreed = wanted;
    return enqueue(async () => {
      history.length = 0;
      await load(wanted, null, false);
      draw();
    });
  }

  draw();
  return { element, show };
}
