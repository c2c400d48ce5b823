// Plays a recording in both directions, while more of it may still be on its way.

import { Controls } from "./controls.js";
import { clamp, html, setAttributes } from "./dom.js";
import { OutputView } from "./output.js";
import { Stage } from "./stage.js";
import { whereabouts } from "./terrain.js";
import { Timeline } from "./timeline.js";
import { VariablesView } from "./variables.js";

/** @import { Instalment, Pose, Viewer, ViewerOptions } from "./types.js" */

/** The most frames whose path is drawn. */
const LONGEST_TRAIL = 5000;
/** In milliseconds. A hidden tab gets no ticks, and must not leap ahead when it is back. */
const LONGEST_TICK = 250;

/**
 * @param {ViewerOptions} options
 * @returns {Viewer}
 */
export function createViewer({ onStep, onNeedMore } = {}) {
  const controls = new Controls({ toggle, step, seek });
  const [stage, variables, output] = [new Stage(), new VariablesView(), new OutputView()];
  const [account, verdict] = [html("p", { class: "cv-account" }), html("p", { class: "cv-ending" })];
  const status = html("div", { class: "cv cv-status", role: "status" }, account, verdict);
  setAttributes(stage.element, { role: "img" });

  let timeline = new Timeline();
  /** In frames. Between two, the robot is on its way to the one that is shown. */
  let clock = 0;
  /** @type {number | null} */
  let animation = null;
  /** The user has stepped past the latest frame. */
  let isStepOwed = false;
  let hasAsked = false;

  function reset() {
    stop();
    [timeline, clock, hasAsked] = [new Timeline(), 0, false];
    describe();
    drawWorld();
  }

  /** @param {Instalment} instalment */
  function add(instalment) {
    timeline.add(instalment);
    hasAsked = false;
    if (isStepOwed) step(1);
    else moveTo(clock);
    controls.show(timeline.step, timeline.latest, isAtEnd());
    narrate();
  }

  function play() {
    stop();
    if (isAtEnd()) moveTo(0);
    /** @type {number | null} */
    let before = null;
    /** @param {number} now */
    const tick = (now) => {
      const time = clock + (Math.min(now - (before ?? now), LONGEST_TICK) / 1000) * controls.speed;
      before = now;
      animation = requestAnimationFrame(tick);
      if (clock < timeline.latest) moveTo(time);
      else if (timeline.ending) stop();
      else askForMore();
    };
    animation = requestAnimationFrame(tick);
    controls.showPlaying(true);
    status.ariaLive = "off";
  }

  function stop() {
    if (animation !== null) cancelAnimationFrame(animation);
    [animation, isStepOwed] = [null, false];
    controls.showPlaying(false);
    status.ariaLive = "polite";
  }

  function pause() {
    seek(timeline.step);
  }

  function toggle() {
    if (animation === null) play();
    else pause();
  }

  /** @param {number} by */
  function step(by) {
    const wanted = Math.max(timeline.step, 0) + by;
    seek(wanted);
    isStepOwed = wanted > timeline.step && !timeline.ending;
    if (isStepOwed) askForMore();
  }

  /** @param {number} wanted */
  function seek(wanted) {
    stop();
    moveTo(wanted);
  }

  function askForMore() {
    if (hasAsked) return;
    hasAsked = true;
    onNeedMore?.();
  }

  function isAtEnd() {
    return timeline.ending !== null && timeline.step === timeline.latest;
  }

  /** @param {number} time */
  function moveTo(time) {
    const before = timeline.step;
    clock = clamp(time, 0, timeline.latest);
    timeline.seek(Math.ceil(clock));
    drawWorld();
    if (timeline.step === before) return;
    describe();
    const { step, latest, frame, ending } = timeline;
    onStep?.({ step, line: frame.line, isLatest: step === latest, ending: isAtEnd() ? ending : null });
  }

  function describe() {
    controls.show(Math.max(timeline.step, 0), timeline.latest, isAtEnd());
    variables.show(timeline);
    output.show(timeline);
    narrate();
  }

  function narrate() {
    const { step, latest, frame, cut, ending, poses } = timeline;
    const [pose, end] = [poses[step], isAtEnd() ? ending : null];
    const place = `Step ${Math.max(step, 0)}${ending ? ` of ${latest}` : ""}${frame.line ? `, line ${frame.line}` : ""}.`;
    const sentences = [frame.what, pose && !end && whereabouts(pose)].filter(Boolean);
    // A screen reader would repeat a text that is replaced by the same.
    if (account.textContent !== [place, ...sentences].join(" ")) {
      account.replaceChildren(html("strong", {}, place), ...sentences.map((it) => ` ${it}`));
    }
    const remarks = [cut, end?.summary].filter(Boolean).join(" ");
    if (end?.failure) verdict.replaceChildren(remarks, html("span", { class: "cv-failed" }, ` Error: ${end.failure}`));
    else if (verdict.textContent !== remarks) verdict.textContent = remarks;
    stage.element.ariaLabel = pose ? whereabouts(pose) : "";
  }

  function drawWorld() {
    const { terrain, poses, step } = timeline;
    const [from, to] = [poses[Math.max(step - 1, 0)], poses[step]];
    stage.element.hidden = !terrain;
    if (!terrain || !from || !to) return;
    const isJump = Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]) > 1;
    const [behind, turn] = [isJump ? 0 : step - clock, ((to[2] - from[2] + 5) % 4) - 1];
    /** @type {Pose} */
    const pose = [to[0] - (to[0] - from[0]) * behind, to[1] - (to[1] - from[1]) * behind, to[2] - turn * behind, to[3]];
    const trail = poses.slice(Math.max(0, step - LONGEST_TRAIL), step);
    stage.draw(terrain, pose, isJump ? trail : [...trail, pose]);
  }

  reset();
  return {
    controls: controls.element,
    status,
    variables: variables.element,
    output: output.element,
    world: stage.element,
    reset,
    add,
    play,
    pause,
    step,
    seek,
    handleKey: (event) => controls.handleKey(event),
  };
}
