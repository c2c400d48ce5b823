// The state of a run at any of its frames. Each frame that is applied leaves the means to undo it.

import { Terrain } from "./terrain.js";

/** @import { Ending, Frame, Instalment, Piece, Pose, Shown } from "./types.js" */
/** @typedef {{ value: Shown, before: Shown | undefined, step: number }} Variable `step` is when it was last set. */
/** @typedef {{ name: string, line: number, variables: Map<string, Variable> }} OpenCall */

export class Timeline {
  /** @type {Frame[]} */
  frames = [];
  /** @type {Pose[]} One for each frame, if there is a robot. */
  poses = [];
  /** @type {Ending | null} */
  ending = null;
  /** A sentence on where the recording is cut, if it is. */
  cut = "";
  /** @type {Terrain | null} */
  terrain = null;
  /** @type {OpenCall[]} From the top level inward. */
  calls = [{ name: "", line: 0, variables: new Map() }];
  /** @type {Piece[]} */
  output = [];
  /** @type {(() => void)[][]} */
  #undoings = [];

  /** The frame that was applied last, or -1. */
  get step() {
    return this.#undoings.length - 1;
  }

  get latest() {
    return this.frames.length - 1;
  }

  /** @returns {Frame} */
  get frame() {
    return this.frames[this.step] ?? { line: 0 };
  }

  /** @param {Instalment} instalment */
  add({ scene, tiles, frames, cut, ending }) {
    if (scene) this.terrain = new Terrain(scene);
    this.terrain?.add(tiles);
    for (const frame of frames) {
      this.frames.push(frame);
      if (frame.robot) this.terrain?.visit(frame.robot);
      if (this.terrain) this.poses.push(frame.robot ?? this.poses.at(-1) ?? this.terrain.scene.robot);
    }
    this.cut = cut ?? this.cut;
    this.ending = ending ?? this.ending;
  }

  /** @param {number} step */
  seek(step) {
    while (this.step < Math.min(step, this.latest)) this.#advance();
    while (this.step > Math.max(step, 0)) {
      for (const undo of this.#undoings.pop()?.reverse() ?? []) undo();
    }
  }

  #advance() {
    /** @type {(() => void)[]} */
    const undoings = [];
    this.#undoings.push(undoings);
    const { closed = 0, opened = [], set = [], output = [], cells = [] } = this.frame;
    const { calls, terrain, step } = this;
    if (closed > 0 || opened.length > 0) {
      const kept = calls.length - closed;
      const ended = calls.splice(kept);
      for (const [name, line] of opened) calls.push({ name, line, variables: new Map() });
      undoings.push(() => {
        calls.length = kept;
        for (const call of ended) calls.push(call);
      });
    }
    for (const [depth, name, value] of set) {
      const variables = calls[depth]?.variables;
      const old = variables?.get(name);
      variables?.set(name, { value, before: old?.value, step });
      undoings.push(() => (old ? variables?.set(name, old) : variables?.delete(name)));
    }
    for (const piece of output) {
      this.output.push(piece);
      undoings.push(() => this.output.pop());
    }
    for (const [x, y, contents] of cells) {
      const old = terrain?.at(x, y) ?? 0;
      terrain?.set(x, y, contents);
      undoings.push(() => terrain?.set(x, y, old));
    }
  }
}
