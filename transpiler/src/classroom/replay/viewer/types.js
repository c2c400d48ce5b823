// The JSON that the library's `Recorder` and `edit_world` write, and what the viewer offers its host.

/**
 * What `Recorder::take` gives: the frames since the last instalment.
 * @typedef {object} Instalment
 * @property {Scene} [scene] In the first instalment of a robot's run.
 * @property {Tile[]} tiles The parts of the world that have come into sight.
 * @property {Frame[]} frames The first of a run is its start, before any step.
 * @property {string} [cut] Says that the recording is full. Later frames have only output, or the end.
 * @property {Ending} [ending] In the last instalment.
 */

/**
 * One step. Whatever it leaves out stays as it was.
 * @typedef {object} Frame
 * @property {number} line From 1, or 0 if it has none in the program's own file.
 * @property {string} [what] A sentence on what happened.
 * @property {number} [closed] How many calls have ended before it.
 * @property {[name: string, line: number][]} [opened] The calls that it begins, and where each is made.
 * @property {number} [unseen] How many open calls a cut recording leaves out.
 * @property {[depth: number, name: string, value: Shown][]} [set] Depth 0 is the top level.
 * @property {Piece[]} [output]
 * @property {Pose} [robot]
 * @property {[x: number, y: number, contents: number][]} [cells]
 */

/**
 * A value as its dialect writes it, or a list. Of a long list there are only the first and last items.
 * @typedef {string | { length: number, first: Shown[], last?: Shown[] }} Shown
 */

/** @typedef {string | { png: string } | { note: string }} Piece Text, an image in Base64, or a remark. */

/** @typedef {[x: number, y: number, quarterTurns: number, holding: number]} Pose */

/**
 * The corner and rows of a part of a world. A cell is a digit in base 32, the sum of 1 for white paint,
 * 2 for black, 4 for a beacon, 8 for a wall and 16 for a goal. A missing one is 0.
 * @typedef {[x: number, y: number, rows: string[]]} Tile
 */

/**
 * @typedef {object} Scene
 * @property {number} width It is 0 for open floor.
 * @property {number} height
 * @property {boolean} isWalledIn
 * @property {Pose} robot
 */

/**
 * @typedef {object} Ending
 * @property {string} summary
 * @property {string | null} failure
 */

/** @typedef {"wall" | "goal" | "beacon" | "white" | "black" | "robot"} Thing */

/**
 * @typedef {{ action: "put" | "remove", thing: Thing, x: number, y: number }
 *   | { action: "turn" }
 *   | { action: "resize", width: number, height: number }
 *   | { action: "new", kind: "grid" | "map" }} Edit
 */

/**
 * What `edit_world` gives.
 * @typedef {object} Plan
 * @property {string} text The world's file.
 * @property {Scene} scene
 * @property {Tile[]} tiles
 * @property {Thing[]} things What can be put in it. There is nothing if it cannot be edited.
 * @property {boolean} canTurn
 * @property {[least: number, most: number]} sides
 */

/**
 * @typedef {object} Position
 * @property {number} step From 0.
 * @property {number} line From 1, or 0.
 * @property {boolean} isLatest No later frame has been added.
 * @property {Ending | null} ending Only on the run's last frame.
 */

/**
 * @typedef {object} ViewerOptions
 * @property {(position: Position) => void} [onStep] Another frame is shown.
 * @property {() => void} [onNeedMore] The user waits for a frame that has not been added.
 *   It is not called again before the next `add`.
 */

/**
 * The host puts each element wherever it likes.
 * @typedef {object} Viewer
 * @property {HTMLElement} controls The buttons, the speed and the scrubber.
 * @property {HTMLElement} status What has just happened, and how the run ended.
 * @property {HTMLElement} variables The open calls and their variables.
 * @property {HTMLElement} output The output so far.
 * @property {HTMLElement} world It fills the box that it is in, and is hidden if the run has no robot.
 * @property {() => void} reset Forgets the run, and keeps the speed.
 * @property {(instalment: Instalment) => void} add
 * @property {() => void} play It waits at the latest frame until there are more.
 * @property {() => void} pause
 * @property {(by: number) => void} step
 * @property {(step: number) => void} seek `Infinity` is the latest frame.
 * @property {(event: KeyboardEvent) => void} handleKey Space, the arrows, Home, End, `+` and `-`.
 *   The controls already listen for them.
 */

/**
 * @typedef {object} EditorOptions
 * @property {(text: string, edit: Edit | null) => Promise<Plan>} edit Calls `edit_world`, and rejects
 *   with an `Error` that has its message.
 * @property {(text: string) => void} onChange The user has changed the world.
 */

/**
 * @typedef {object} WorldEditor
 * @property {HTMLElement} element It fills the box that it is in.
 * @property {(text: string) => Promise<void>} show An empty text is open floor.
 */

export {};
