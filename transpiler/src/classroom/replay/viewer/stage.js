// Draws a world and its robot. A cell is one unit wide, and the style sheet gives the colours.

import { clamp, html, setAttributes, svg } from "./dom.js";
import { CONTENTS } from "./terrain.js";

/** @import { Terrain } from "./terrain.js" */
/** @import { Pose, Thing } from "./types.js" */

/** The most columns and rows in view, of a drawing and of open floor. */
const [MOST_DRAWN, MOST_OPEN] = [40, 20];
const RIM = 0.14;
const LARGEST_CELL = "5.5rem";

/** @type {(reach: number) => string} */
const square = (reach) => `m${-reach} ${-reach}h${2 * reach}v${2 * reach}h${-2 * reach}z`;
/** @type {(radius: number) => string} */
const ring = (radius) => `m${-radius} 0a${radius} ${radius} 0 1 1 ${2 * radius} 0a${radius} ${radius} 0 1 1 ${-2 * radius} 0m${radius} 0`;

/** Each thing's outline from the middle of its cell, from the lowest layer up. */
const OUTLINES = {
  goal: ring(0.22) + ring(0.06) + square(0.42),
  wall: square(0.5),
  white: "h0",
  black: "h0",
  beacon: "m0 -.33l.28 .33l-.28 .33l-.28 -.33z",
};
const LAYERS = /** @type {(keyof typeof OUTLINES)[]} */ (Object.keys(OUTLINES));

/**
 * What joins a cell's paint to the same paint east and south of it, and fills a square of four.
 * @type {(isPainted: (east: number, south: number) => boolean) => string}
 */
function joints(isPainted) {
  const [east, south] = [isPainted(1, 0), isPainted(0, 1)];
  if (east && south && isPainted(1, 1)) return "h1v1h-1z";
  return (east ? "h1m-1 0" : "") + (south ? "v1" : "");
}

function robotFigure() {
  return svg("g", { class: "cv-robot" },
    svg("circle", { r: 0.38 }),
    svg("path", { d: "M0 -.25L.17 .17L0 .08L-.17 .17z" }),
    svg("circle", { class: "cv-beacon", cy: 0.33, r: 0.13 }));
}

/** @param {Thing} thing */
export function thingIcon(thing) {
  const figure = thing === "robot" ? robotFigure() : svg("path", { class: `cv-${thing}`, d: `M0 0${OUTLINES[thing]}` });
  const floor = svg("path", { class: "cv-floor", d: `M0 0${square(0.5)}` });
  return svg("svg", { class: "cv-icon", viewBox: "-.5 -.5 1 1", "aria-hidden": "true" }, floor, figure);
}

/**
 * The first column or row in view, and how many there are. A world that is too large moves under the robot.
 * @type {(low: number, high: number, robot: number, most: number) => [number, number]}
 */
function inView(low, high, robot, most) {
  const length = Math.min(high - low + 1, most);
  return [clamp(robot - length / 2, low, high - length + 1), length];
}

export class Stage {
  #rim = svg("path", { class: "cv-rim" });
  #floor = svg("path", { class: "cv-floor" });
  #layers = LAYERS.map((thing) => ({ thing, path: svg("path", { class: `cv-${thing}` }) }));
  #trail = svg("path", { class: "cv-trail" });
  #robot = robotFigure();
  #cursor = svg("path", { class: "cv-cursor" });
  #view = svg("svg", {}, this.#rim, this.#floor,
    ...this.#layers.flatMap((it) => (it.thing === "white" ? [this.#trail, it.path] : [it.path])), this.#robot, this.#cursor);
  #numbers = svg("g", { class: "cv-numbers" });
  #picture = svg("svg", { "aria-hidden": "true" }, this.#view, this.#numbers);
  /** Shapes are placed from this cell, since a browser draws large coordinates coarsely. */
  #origin = { x: 0, y: 0 };
  element = html("div", { class: "cv cv-stage" }, this.#picture);

  /**
   * @param {Terrain} terrain
   * @param {Pose} pose It may be between two cells or two headings.
   * @param {Pose[]} trail
   */
  draw(terrain, pose, trail = []) {
    const [{ west, east, north, south }, [x, y, heading, holding]] = [terrain.bounds, pose];
    const most = terrain.scene.width > 0 ? MOST_DRAWN : MOST_OPEN;
    const [[left, columns], [top, rows]] = [inView(west, east, x, most), inView(north, south, y, most)];
    const origin = (this.#origin = { x: Math.floor(left), y: Math.floor(top) });
    const [width, height] = [columns + 2 * RIM, rows + 2 * RIM];
    const [beside, above] = this.#number([left, columns], [top, rows]);
    setAttributes(this.#picture, { viewBox: `${-beside} ${-above} ${width + beside} ${height + above}` });
    this.#picture.style.maxWidth = `calc(${width + beside} * ${LARGEST_CELL})`;
    const corner = `${left - origin.x - 0.5 - RIM} ${top - origin.y - 0.5 - RIM}`;
    setAttributes(this.#view, { width, height, viewBox: `${corner} ${width} ${height}` });

    const cells = [];
    for (let row = Math.max(origin.y - 1, north); row <= Math.min(top + rows + 1, south); row++) {
      for (let column = Math.max(origin.x - 1, west); column <= Math.min(left + columns + 1, east); column++) {
        cells.push({ column, row, start: `M${this.#place(column, row)}`, contents: terrain.at(column, row) });
      }
    }
    const floor = cells.map((it) => it.start + square(0.5)).join("");
    setAttributes(this.#floor, { d: floor });
    setAttributes(this.#rim, { d: terrain.scene.isWalledIn ? floor : "", "stroke-width": 2 * RIM });
    for (const { thing, path } of this.#layers) {
      const holders = cells.filter((it) => it.contents & CONTENTS[thing]);
      const isPaint = thing === "white" || thing === "black";
      const outlines = holders.map(({ column, row, start }) => start + OUTLINES[thing]
        + (isPaint ? joints((east, south) => (terrain.at(column + east, row + south) & CONTENTS[thing]) !== 0) : ""));
      setAttributes(path, { d: outlines.join("") });
    }
    const points = trail.filter((it, index) => it !== trail[index - 1]).map((it) => this.#place(it[0], it[1]));
    setAttributes(this.#trail, { d: points.length > 0 ? `M${points[0]}${ring(0.05)}L${points.join(" ")}` : "" });
    setAttributes(this.#robot, { transform: `translate(${this.#place(x, y)}) rotate(${heading * 90})`, "data-holding": holding });
  }

  /**
   * Numbers the columns and rows in view, and gives the room that this takes beside and above them.
   * @type {(columns: [number, number], rows: [number, number]) => [number, number]}
   */
  #number(columns, rows) {
    const size = Math.max(0.25, columns[1] / 45, rows[1] / 35);
    /** @type {(range: [number, number]) => number} */
    const widest = ([first, count]) => 0.65 * size * Math.max(...[first, first + count - 1].map((it) => `${Math.round(it)}`.length));
    /** @type {(range: [number, number], length: number, place: (along: number) => Record<string, string | number>) => Element[]} */
    const labels = ([first, count], length, place) => {
      const step = [1, 2, 5].find((it) => it >= length + size / 2) ?? 10;
      const cells = Array.from({ length: count }, (_, index) => Math.round(first) + index);
      return cells.filter((it) => it % step === 0).map((it) => svg("text", place(it - first + 0.5 + RIM), `${it}`));
    };
    setAttributes(this.#numbers, { "font-size": size });
    this.#numbers.replaceChildren(
      ...labels(columns, widest(columns), (x) => ({ x, y: -size / 4, "text-anchor": "middle" })),
      ...labels(rows, size, (y) => ({ x: -size / 4, y: y + size / 3, "text-anchor": "end" })));
    return [widest(rows) + size / 4, 1.1 * size];
  }

  /** @type {(x: number, y: number) => void} */
  point(x, y) {
    setAttributes(this.#cursor, { d: `M${this.#place(x, y)}${square(0.46)}` });
  }

  /** @param {MouseEvent} event */
  cellUnder({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.#floor.getScreenCTM()?.inverse());
    return { x: Math.round(x) + this.#origin.x, y: Math.round(y) + this.#origin.y };
  }

  /** @type {(x: number, y: number) => string} */
  #place(x, y) {
    return `${x - this.#origin.x} ${y - this.#origin.y}`;
  }
}
