// What each cell of a world holds, and how far the world reaches.

/** @import { Pose, Scene, Tile } from "./types.js" */

export const CONTENTS = { white: 1, black: 2, beacon: 4, wall: 8, goal: 16 };
const HEADINGS = ["north", "east", "south", "west"];
const TILE = 32;
/** How much open floor is shown around the robot's start. */
const OPEN_FLOOR = 4;

export class Terrain {
  /** @type {Map<string, string[]>} */
  #tiles = new Map();
  /** @type {Map<string, number>} */
  #changed = new Map();

  /** @param {Scene} scene */
  constructor(scene) {
    const { width, height, robot: [x, y] } = scene;
    this.scene = scene;
    /** The first and last columns and rows of the drawing and of all that the robot visits. */
    this.bounds = width > 0
      ? { west: 0, east: width - 1, north: 0, south: height - 1 }
      : { west: x - OPEN_FLOOR, east: x + OPEN_FLOOR, north: y - OPEN_FLOOR, south: y + OPEN_FLOOR };
  }

  /** @param {Tile[]} tiles */
  add(tiles) {
    for (const [x, y, rows] of tiles) this.#tiles.set(`${x},${y}`, rows);
  }

  /** @param {Pose} pose */
  visit([x, y]) {
    const [{ west, east, north, south }, margin] = [this.bounds, this.scene.width > 0 ? 0 : 1];
    this.bounds = {
      west: Math.min(west, x - margin),
      east: Math.max(east, x + margin),
      north: Math.min(north, y - margin),
      south: Math.max(south, y + margin),
    };
  }

  /** @type {(x: number, y: number) => number} */
  at(x, y) {
    const [left, top] = [Math.floor(x / TILE) * TILE, Math.floor(y / TILE) * TILE];
    return this.#changed.get(`${x},${y}`) ?? parseInt(this.#tiles.get(`${left},${top}`)?.[y - top]?.[x - left] ?? "0", 32);
  }

  /** @type {(x: number, y: number, contents: number) => void} */
  set(x, y, contents) {
    this.#changed.set(`${x},${y}`, contents);
  }
}

/** @param {Pose} pose */
export function whereabouts([x, y, heading, holding]) {
  return `The robot is at (${x}, ${y}), facing ${HEADINGS[heading]}${holding ? ", holding a beacon" : ""}.`;
}
