// Plays the frames that film.rs records. The user's text reaches the page only as textContent.
"use strict";

const SPEEDS = [1, 2, 4, 8, 16, 64, 256, 1024];
const HEADINGS = ["north", "east", "south", "west"];
const [WHITE, BLACK, BEACON] = [1, 2, 4];

const element = (id) => document.getElementById(id);
const run = JSON.parse(element("run").textContent);
const { film } = run;
// The most columns and rows in view, and the most frames whose path is drawn.
const [MOST_CELLS, LONGEST_TRAIL] = [film.size[0] > 0 ? 40 : 20, 5000];
const frames = film.frames.map(([line, x, y, heading, holding, changes]) => (
  { line, x, y, heading, holding, changes }
));
const last = frames.length - 1;
const cells = new Map(film.cells.map(([x, y, contents]) => [`${x},${y}`, contents]));
const goals = new Set(film.goals.map(String));
const bounds = [extent("x", 0), extent("y", 1)];

let shown = 0;
// In frames. Between two, the robot is on its way to the one that is shown.
let clock = 0;
let animation = null;

/** The first and last column or row of the drawing and of all that the robot visits. */
function extent(axis, index) {
  const size = film.size[index];
  let [low, high] = size > 0 ? [0, size - 1] : [frames[0][axis] - 4, frames[0][axis] + 4];
  for (const frame of frames) {
    low = Math.min(low, frame[axis] - (size > 0 ? 0 : 1));
    high = Math.max(high, frame[axis] + (size > 0 ? 0 : 1));
  }
  return [low, high];
}

function seek(time) {
  clock = Math.max(0, Math.min(last, time));
  const wanted = Math.ceil(clock);
  for (; shown < wanted; shown++) {
    for (const [x, y, , after] of frames[shown + 1].changes) cells.set(`${x},${y}`, after);
  }
  for (; shown > wanted; shown--) {
    for (const [x, y, before] of frames[shown].changes) cells.set(`${x},${y}`, before);
  }
  describe();
  draw();
}

function describe() {
  const { line, x, y, heading, holding } = frames[shown];
  const source = element("source");
  const [old, lit] = [source.querySelector("[aria-current]"), source.children[line - 1]];
  if (old !== lit) {
    old?.removeAttribute("aria-current");
    lit?.setAttribute("aria-current", "step");
    const top = lit ? lit.offsetTop - source.scrollTop : 0;
    if (lit && (top < 0 || top + lit.offsetHeight > source.clientHeight)) {
      source.scrollTop = lit.offsetTop - source.clientHeight / 2;
    }
  }
  element("time").value = shown;
  element("status").textContent = `Step ${shown} of ${last}${line ? `, line ${line}` : ""}. ` +
    `The robot is at (${x}, ${y}), facing ${HEADINGS[heading]}${holding ? ", holding a beacon" : ""}.`;
  const cut = film.isCut ? `The replay is cut: it jumps to the end after step ${last - 1}. ` : "";
  const ending = run.summary + (run.failure ? ` Error: ${run.failure}` : "");
  element("ending").textContent = cut + (shown === last ? ending : "");
  element("ending").classList.toggle("failed", shown === last && run.failure !== null);
}

/** Where the robot is drawn, which is between two frames while it plays. */
function pose() {
  const [from, to] = [frames[Math.max(shown - 1, 0)], frames[shown]];
  const isJump = Math.abs(to.x - from.x) + Math.abs(to.y - from.y) > 1;
  const behind = isJump ? 0 : shown - clock;
  const turn = ((to.heading - from.heading + 5) % 4) - 1;
  return {
    x: to.x - (to.x - from.x) * behind,
    y: to.y - (to.y - from.y) * behind,
    angle: (to.heading - turn * behind) * Math.PI / 2,
  };
}

function draw() {
  const [canvas, robot] = [element("world"), pose()];
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  // A world that is too large moves under the robot.
  const [[left, columns], [top, rows]] = [robot.x, robot.y].map((at, index) => {
    const [low, high] = bounds[index];
    const count = Math.min(high - low + 1, MOST_CELLS);
    return [Math.max(low, Math.min(at - count / 2, high - count + 1)), count];
  });
  const scale = Math.min(canvas.width / (columns + 0.4), canvas.height / (rows + 0.4), 96 * devicePixelRatio);
  const pen = canvas.getContext("2d");
  pen.translate((canvas.width - columns * scale) / 2, (canvas.height - rows * scale) / 2);
  pen.scale(scale, scale);
  pen.lineJoin = pen.lineCap = "round";
  // The rim runs round the whole world, so it is out of sight where the view is cut.
  const [[west, east], [north, south]] = bounds;
  pen.save();
  pen.rect(-0.12, -0.12, columns + 0.24, rows + 0.24);
  pen.clip();
  pen.fillStyle = film.isWalledIn ? "#556173" : "#cdc5b2";
  pen.fillRect(west - left - 0.12, north - top - 0.12, east - west + 1.24, south - north + 1.24);
  pen.clearRect(west - left, north - top, east - west + 1, south - north + 1);
  pen.restore();
  pen.beginPath();
  pen.rect(0, 0, columns, rows);
  pen.clip();
  // From here on, a cell's middle is at its own x and y.
  pen.translate(0.5 - left, 0.5 - top);
  const eachCell = (paint) => {
    for (let y = Math.floor(top); y < top + rows; y++) {
      for (let x = Math.floor(left); x < left + columns; x++) paint(pen, x, y);
    }
  };
  eachCell(drawFloor);
  drawPath(pen, robot);
  eachCell(drawBeacon);
  drawRobot(pen, robot);
}

function drawFloor(pen, x, y) {
  const [left, top, rows] = film.walls;
  const contents = cells.get(`${x},${y}`);
  const isWall = rows[y - top]?.[x - left] === "#";
  square(pen, x, y, 0.5, isWall ? "#6b788c" : "#e4decf", isWall ? "#556173" : "#cdc5b2");
  if (goals.has(`${x},${y}`)) {
    square(pen, x, y, 0.44, "#b4e0b6", "#2b8a3e");
    circle(pen, x, y, 0.25, "#b4e0b6", "#2b8a3e");
    circle(pen, x, y, 0.08, "#2b8a3e", "#2b8a3e");
  }
  if (contents & WHITE) square(pen, x, y, 0.38, "#fff", "#fff");
  if (contents & BLACK) square(pen, x, y, 0.38, "#22262e", "#22262e");
}

function drawPath(pen, robot) {
  pen.beginPath();
  for (const { x, y } of frames.slice(Math.max(0, shown - LONGEST_TRAIL), shown)) pen.lineTo(x, y);
  if (!(film.isCut && shown === last)) pen.lineTo(robot.x, robot.y);
  pen.lineWidth = 0.1;
  pen.strokeStyle = "#2f7de1";
  pen.stroke();
  circle(pen, frames[0].x, frames[0].y, 0.15, "#fff", "#2f7de1");
}

function drawBeacon(pen, x, y) {
  if (cells.get(`${x},${y}`) & BEACON) {
    polygon(pen, [[x, y - 0.33], [x + 0.28, y], [x, y + 0.33], [x - 0.28, y]], "#ffc52e", "#b86e00");
  }
}

function drawRobot(pen, { x, y, angle }) {
  pen.translate(x, y);
  pen.rotate(angle);
  circle(pen, 0, 0, 0.38, "#d93636", "#fff");
  polygon(pen, [[0, -0.25], [0.17, 0.17], [0, 0.08], [-0.17, 0.17]], "#fff", "#fff");
  if (frames[shown].holding) circle(pen, 0, 0.33, 0.13, "#ffc52e", "#b86e00");
}

function square(pen, x, y, reach, fill, edge) {
  shape(pen, fill, edge, () => pen.rect(x - reach, y - reach, 2 * reach, 2 * reach));
}

function circle(pen, x, y, radius, fill, edge) {
  shape(pen, fill, edge, () => pen.arc(x, y, radius, 0, 2 * Math.PI));
}

function polygon(pen, corners, fill, edge) {
  shape(pen, fill, edge, () => corners.forEach(([x, y]) => pen.lineTo(x, y)));
}

function shape(pen, fillStyle, strokeStyle, outline) {
  Object.assign(pen, { fillStyle, strokeStyle, lineWidth: 0.04 });
  pen.beginPath();
  outline();
  pen.closePath();
  pen.fill();
  pen.stroke();
}

function play() {
  if (shown === last) seek(0);
  let before = null;
  const tick = (now) => {
    // A hidden tab gets no ticks, and must not leap ahead when it is back.
    const seconds = Math.min(now - (before ?? now), 250) / 1000;
    before = now;
    seek(clock + seconds * element("speed").value);
    if (clock < last) animation = requestAnimationFrame(tick);
    else stopAt(last);
  };
  animation = requestAnimationFrame(tick);
  element("play").textContent = "Pause";
  element("status").setAttribute("aria-live", "off");
}

function stopAt(frame) {
  cancelAnimationFrame(animation);
  animation = null;
  element("play").textContent = "Play";
  element("status").removeAttribute("aria-live");
  seek(frame);
}

function changeSpeed(by) {
  const choice = element("speed");
  choice.selectedIndex = Math.max(0, Math.min(SPEEDS.length - 1, choice.selectedIndex + by));
}

const buttons = {
  restart: () => stopAt(0),
  back: () => stopAt(shown - 1),
  play: () => (animation === null ? play() : stopAt(shown)),
  forward: () => stopAt(shown + 1),
};
const keys = new Map([
  [" ", buttons.play],
  ["ArrowLeft", buttons.back],
  ["ArrowRight", buttons.forward],
  ["Home", buttons.restart],
  ["End", () => stopAt(last)],
  ["+", () => changeSpeed(1)],
  ["=", () => changeSpeed(1)],
  ["-", () => changeSpeed(-1)],
]);

document.title = `Replay of ${run.name}`;
element("name").textContent = run.name;
for (const line of run.lines) {
  element("source").appendChild(document.createElement("li")).textContent = line;
}
for (const speed of SPEEDS) {
  element("speed").add(new Option(`${speed} a second`, speed, false, speed === 4));
}
for (const [id, action] of Object.entries(buttons)) element(id).addEventListener("click", action);
element("time").max = last;
element("time").addEventListener("input", (event) => stopAt(Number(event.target.value)));
document.addEventListener("keydown", (event) => {
  if (!keys.has(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  keys.get(event.key)();
});
// Space would otherwise also press the button that has the focus. Enter still does.
document.addEventListener("keyup", (event) => {
  if (event.key === " ") event.preventDefault();
});
new ResizeObserver(draw).observe(element("stage"));
seek(0);
