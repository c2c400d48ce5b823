// The buttons, the speed, the scrubber and their keys.

import { clamp, html, setAttributes, svg } from "./dom.js";

/** @typedef {{ toggle: () => void, step: (by: number) => void, seek: (step: number) => void }} Player */

/** In steps a second. */
const SPEEDS = [1, 2, 4, 8, 16, 64, 256, 1024];
const USUAL_SPEED = 4;

const ICONS = {
  start: "M3 3v10M13 3L6 8l7 5z",
  back: "M10 3L5 8l5 5L5 8z",
  play: "M5 3l8 5l-8 5z",
  pause: "M4.5 3h1v10h-1zM10.5 3h1v10h-1z",
  forward: "M6 3l5 5l-5 5l5-5z",
  end: "M13 3v10M3 3l7 5l-7 5z",
};

/** @param {keyof typeof ICONS} name */
function controlIcon(name) {
  return svg("svg", { class: "cv-symbol", viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

/** @type {(icon: keyof typeof ICONS, label: string, key: string, action: () => void) => HTMLButtonElement} */
function controlButton(icon, label, key, action) {
  const button = html("button", { type: "button", class: `cv-${icon}`, "aria-label": label, title: `${label} (${key})` }, controlIcon(icon));
  button.addEventListener("click", action);
  return button;
}

export class Controls {
  #speed = html("select", { "aria-label": "Speed", title: "Speed (+ and -)" },
    ...SPEEDS.map((it) => new Option(`${it} a second`, String(it), false, it === USUAL_SPEED)));
  #scrubber = html("input", { type: "range", min: "0", max: "0", value: "0", "aria-label": "Position in the run" });
  #play;
  #backward;
  #onward;
  #keys;

  /** @param {Player} player */
  constructor({ toggle, step, seek }) {
    const [start, back, forward, end] = [() => seek(0), () => step(-1), () => step(1), () => step(Infinity)];
    const [faster, slower] = [() => this.#changeSpeed(1), () => this.#changeSpeed(-1)];
    this.#play = controlButton("play", "Play", "Space", toggle);
    this.#backward = [controlButton("start", "Go to the start", "Home", start), controlButton("back", "Step back", "Left arrow", back)];
    this.#onward = [controlButton("forward", "Step forward", "Right arrow", forward), controlButton("end", "Go to the end", "End", end)];
    this.#keys = new Map(Object.entries({
      " ": toggle, Home: start, ArrowLeft: back, ArrowRight: forward, End: end, "+": faster, "=": faster, "-": slower,
    }));
    const buttons = html("div", { class: "cv-buttons" }, ...this.#backward, this.#play, ...this.#onward);
    this.element = html("div", { class: "cv cv-controls", role: "group", "aria-label": "Playback" }, buttons, this.#speed, this.#scrubber);
    this.#scrubber.addEventListener("input", () => seek(this.#scrubber.valueAsNumber));
    this.element.addEventListener("keydown", (event) => this.handleKey(event));
    // Space would otherwise also press the button that has the focus. Enter still does.
    buttons.addEventListener("keyup", (event) => {
      if (event.key === " ") event.preventDefault();
    });
    this.showPlaying(false);
  }

  get speed() {
    return Number(this.#speed.value);
  }

  /** @param {KeyboardEvent} event */
  handleKey(event) {
    const action = this.#keys.get(event.key);
    const opensMenu = event.key === " " && event.target === this.#speed;
    if (!action || opensMenu || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  /** @type {(step: number, latest: number, isAtEnd: boolean) => void} */
  show(step, latest, isAtEnd) {
    setAttributes(this.#scrubber, { max: Math.max(latest, 0), "aria-valuetext": `Step ${step}` }).value = String(step);
    // A button that is really disabled would lose the focus.
    for (const button of this.#backward) button.ariaDisabled = String(step === 0);
    for (const button of this.#onward) button.ariaDisabled = String(isAtEnd);
  }

  /** @param {boolean} isPlaying */
  showPlaying(isPlaying) {
    const label = isPlaying ? "Pause" : "Play";
    setAttributes(this.#play, { "aria-label": label, title: `${label} (Space)` });
    this.#play.replaceChildren(controlIcon(isPlaying ? "pause" : "play"), label);
  }

  /** @param {number} by */
  #changeSpeed(by) {
    this.#speed.selectedIndex = clamp(this.#speed.selectedIndex + by, 0, SPEEDS.length - 1);
  }
}
