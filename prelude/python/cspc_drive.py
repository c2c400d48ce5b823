"""Runs a robot program: its command line, report, drawing and exit status."""

from __future__ import annotations

import argparse
import errno
import json
import os
import random
import re
import sys
import threading
import traceback
from collections.abc import Callable
from decimal import Decimal
from itertools import pairwise
from pathlib import Path
from typing import NoReturn

from cspc_goal import Goal, GoalError
from cspc_robot import (
    LONGEST_PATH,
    BlockedError,
    CountingRobot,
    Robot,
    ScriptEnded,
    StepLimitError,
)
from cspc_world import (
    ARROWS,
    BEACON,
    BLACK,
    GOAL,
    HEADINGS,
    WALL,
    WHITE,
    Position,
    World,
    WorldError,
)

DEFAULT_STEPS = 100_000

# The most columns and rows that are drawn.
_WINDOW = 64
_SYMBOLS = (
    (WALL, "#", "wall"),
    (BEACON, "*", "beacon"),
    (GOAL, "G", "goal"),
    (WHITE, "w", "white"),
    (BLACK, "b", "black"),
)
_ENDINGS = {
    "finished": "finished",
    "blocked": "was blocked",
    "step-limit": "was stopped by the step limit",
    "error": "was stopped by an error",
}
# These get a short traceback. Any other gets Python's own, and is an error too.
_SCRIPT_FAULTS = (
    ArithmeticError,
    EOFError,
    LookupError,
    NameError,
    RecursionError,
    TypeError,
    ValueError,
)
_NO_WORLD = """\
error: this program drives a robot, so it needs a world
  = hint: save a grid like this one as `room.grid`, and add `--world room.grid`

      ...G
      .##.
      ^...

    `.` is open, `#` a wall, `G` a goal, and one of `^ > v <` the robot
"""


class Drive:
    """Runs a script as a program with --world, --max-steps, --goal and so on."""

    def __init__(self, default: World | None, commands: str | None = None) -> None:
        self._default, self._commands = default, commands

    @staticmethod
    def needing_world() -> Drive:
        """Refuse to run without --world."""
        return Drive(None)

    @staticmethod
    def on_open_floor() -> Drive:
        """Run on open floor unless --world is given."""
        return Drive(World())

    @staticmethod
    def in_world(text: str) -> Drive:
        """Run in the world with this text unless --world is given."""
        return Drive(_parse_world("the built-in world", text))

    def containing(self, commands: str) -> Drive:
        """Say which RoboMind commands the script contains, for goals that ask."""
        return Drive(self._default, commands)

    def main(self, script: Callable[[Robot], object]) -> NoReturn:
        """Run and exit: with 1 if it failed or missed its goals, 2 if it never ran."""
        options = _read_options()
        try:
            goal = None if options.goal is None else Goal.from_option(options.goal)
        except GoalError as cause:
            _refuse(f"error: `--goal`: {cause}\n")
        # `cspc run` sets this variable if its goal asks about the run.
        counts = "CSPC_ROBOT_TALLY" in os.environ or (goal and goal.is_about_run())
        robot = (CountingRobot if counts else Robot)(self._world(options.world))
        robot.max_steps(options.max_steps)
        inputs = [options.world, options.goal]
        if options.report is not None and _is_source(options.report, inputs):
            _refuse(f"error: the report would overwrite `{options.report}`\n")
        if options.seed is not None:
            random.seed(options.seed)
        report = Report(robot, _run_on_deep_stack(script, robot), self._commands)
        failed = report.ending in ("blocked", "error")
        # `cspc run` names a file here, and draws and judges the run itself.
        state_file = os.environ.get("CSPC_ROBOT_STATE")
        if state_file is not None:
            _save(state_file, report.state())
            sys.exit(int(failed))
        failure = report.failure(goal)
        is_met = goal and not goal.shortfall(robot, self._commands)
        verdict = f"The goal `{goal.name}` is met.\n" if goal and is_met else ""
        sys.stderr.write(f"\n{report.drawing()}{failure or verdict}")
        if options.report is not None:
            _save(options.report, report.json())
        sys.exit(1 if failed or failure else 0)

    def _world(self, file: str | None) -> World:
        if file is None:
            return self._default or _refuse(_NO_WORLD)
        try:
            # An endless file is cut here, and then has a fault.
            with Path(file).open("rb") as stream:
                return _parse_world(file, World.decode(stream.read(64 << 20)))
        except OSError as cause:
            _refuse(f"error: cannot read `{file}`: {cause.strerror}\n")


class Report:
    """A robot after a run that ended "finished", "blocked", "step-limit" or "error"."""

    def __init__(self, robot: Robot, ending: str, commands: str | None = None) -> None:
        self.robot, self.ending, self._commands = robot, ending, commands
        self._world = robot.world()
        self._is_on_goal = bool(self._world.cell(robot.position()) & GOAL)

    def json(self) -> str:
        """Give the file that --report asks for."""
        x, y = self.robot.position()
        fields = {
            "x": x,
            "y": y,
            "heading": self.robot.heading(),
            "holding": self.robot.is_holding(),
            "bumped": self.robot.has_bumped(),
            "beacons": self._world.beacons(),
            "white": self._world.painted("white"),
            "black": self._world.painted("black"),
            "ended": self.ending,
        }
        return json.dumps(fields) + "\n"

    def state(self) -> str:
        """Give what a program that `cspc run` started hands back to it."""
        robot = self.robot
        flags = f"{robot.is_holding()} {robot.has_bumped()}".lower()
        lists = [[robot.position()], robot.path()]
        lists += [self._world.find(feature) for feature in (BEACON, WHITE, BLACK)]
        lines = ["".join(f"{x} {y} " for x, y in cells) for cells in lists]
        commands = "?" if self._commands is None else self._commands
        lines.append(" ".join(commands.split()))
        if isinstance(robot, CountingRobot):
            lines.append("".join(f"{count} " for count in robot.counts.values()))
            lines.append("".join(f"{x} {y} " for x, y in robot.explored()))
        return "\n".join([f"{self.ending} {robot.heading()} {flags}", *lines, ""])

    def failure(self, goal: Goal | None = None) -> str:
        """Say why the run has failed, if that is not for an error of its own."""
        if self.ending in ("blocked", "error"):
            return ""
        if goal and (shortfall := goal.shortfall(self.robot, self._commands)):
            return f"error: the goal `{goal.name}` is not met: {shortfall}\n"
        if self.ending == "step-limit" and not goal and self._world.size() == (0, 0):
            return _complaint(
                str(StepLimitError()),
                "the robot has no world, so no wall stops it: give it one with "
                "`--world FILE`, or raise `--max-steps` if the script is meant to "
                "run longer",
            )
        if self.ending == "step-limit" and not goal:
            return _complaint(
                str(StepLimitError()),
                "if the script is meant to run longer, raise `--max-steps`, "
                "or make that 0 for no limit",
            )
        if not self._is_on_goal and self._world.goals():
            return _complaint(
                f"the robot ended at {self.robot.position()}, which is not a goal",
                "the goals are the cells marked `G`",
            )
        return ""

    def summary(self) -> str:
        """Give a sentence on how the run ended."""
        robot = self.robot
        parts = [f"The robot {_ENDINGS[self.ending]} at {robot.position()}"]
        parts.append(f"facing {robot.heading()}")
        if self._is_on_goal:
            parts.append("on a goal")
        if robot.is_holding():
            parts.append("holding a beacon")
        if robot.has_bumped() and self.ending != "blocked":
            parts.append("after bumping into something")
        return ", ".join(parts) + "."

    def drawing(self) -> str:
        """Draw the grid with its path, paint and beacons, a key, and the summary."""
        path, here = self.robot.path(), self.robot.position()
        is_path_cut = len(path) >= LONGEST_PATH
        # The step limit may have stopped it in the middle of a move.
        if not is_path_cut and path[-1] != here:
            path.append(here)
        wanted = [here, *path, *self._world.find(BEACON | WHITE | BLACK)]
        width, height = self._world.size()
        if width:
            wanted += [(0, 0), (width - 1, height - 1)]
        columns = _view([x for x, _ in wanted], here[0])
        rows = _view([y for _, y in wanted], here[1])
        visited = {
            (x, y)
            for start, end in pairwise(path)
            for x in _between(start[0], end[0], columns)
            for y in _between(start[1], end[1], rows)
        }
        grid = [[self._symbol((x, y), visited) for x in columns] for y in rows]
        lines = [" ".join(letter for letter, _ in row) for row in grid]
        key = {meaning: letter for row in grid for letter, meaning in row if meaning}
        notes = [f"{key[meaning]} {meaning}" for meaning in sorted(key)]
        if any(x not in columns or y not in rows for x, y in wanted):
            notes.append("(only the part around the robot)")
        if is_path_cut:
            notes.append("(only the start of the path)")
        return "\n".join([*lines, "   ".join(notes), self.summary(), ""])

    def _symbol(self, position: Position, visited: set[Position]) -> tuple[str, str]:
        if position == self.robot.position():
            return ARROWS[HEADINGS.index(self.robot.heading())], "robot"
        for feature, letter, meaning in _SYMBOLS:
            if self._world.cell(position) & feature:
                return letter, meaning
        return ("o", "path") if position in visited else (".", "")


def _view(wanted: list[int], middle: int) -> range:
    low, high = min(wanted), max(wanted)
    first = max(min(middle - _WINDOW // 2, high - _WINDOW + 1), low)
    return range(first, min(high + 1, first + _WINDOW))


def _between(start: int, end: int, view: range) -> range:
    return range(max(min(start, end), view.start), min(max(start, end) + 1, view.stop))


def _run_on_deep_stack(script: Callable[[Robot], object], robot: Robot) -> str:
    endings = ["error"]
    sys.setrecursionlimit(100_020)
    threading.stack_size(255 * 1024 * 1024)
    thread = threading.Thread(
        target=lambda: endings.append(_run(script, robot)), daemon=True
    )
    thread.start()
    thread.join()
    return endings[-1]


def _run(script: Callable[[Robot], object], robot: Robot) -> str:
    try:
        try:
            script(robot)
        finally:
            sys.stdout.flush()
    except ScriptEnded:
        pass
    except OSError as error:
        # Windows may call a closed pipe an invalid argument.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise
        # A reader that stops early, such as `head`, has all that it wants. Python
        # would complain as it flushes once more on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except StepLimitError:
        return "step-limit"
    except BlockedError as error:
        caller = traceback.extract_tb(error.__traceback__, -2)[0]
        message = f"{error}\n --> {caller.filename}:{caller.lineno}"
        sys.stderr.write(_complaint(message, "test `CAN_MOVE(forward)` first, or turn"))
        return "blocked"
    except _SCRIPT_FAULTS:
        traceback.print_exc(-20)
        return "error"
    return "finished"


def _read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Drives a robot.", allow_abbrev=False)
    parser.add_argument("--world", metavar="FILE", help="a .grid or .map file")
    parser.add_argument(
        "--max-steps",
        metavar="N",
        type=_step_count,
        default=DEFAULT_STEPS,
        help="stop after so many instructions, or never for 0 (default: %(default)s)",
    )
    parser.add_argument("--goal", help="what must hold, or a success.json")
    parser.add_argument("--report", metavar="FILE", help="save the result as JSON")
    parser.add_argument(
        "--seed", metavar="N", type=_whole_number, help="fix the random numbers"
    )
    return parser.parse_args()


def _whole_number(text: str) -> int:
    if not re.fullmatch("[+-]?[0-9]+", text):
        raise argparse.ArgumentTypeError(f"`{text}` is not a whole number")
    # `int` alone refuses a text of more than 4,300 digits.
    return int(Decimal(text))


def _step_count(text: str) -> int:
    if text.startswith("-"):
        raise argparse.ArgumentTypeError(f"`{text}` is negative; 0 means no limit")
    return _whole_number(text)


def _parse_world(name: str, text: str) -> World:
    try:
        return World.parse(text)
    except WorldError as fault:
        _refuse(fault.render(name, text))


def _is_source(file: str, inputs: list[str | None]) -> bool:
    """Tell whether a file is this program, an input, or any other program or world."""
    extensions = ".csp .irobo .robo .rkt .apcsp .pseudo .pseudocode .grid .map"
    path = Path(file).resolve()
    if not path.exists():
        return False
    own = [name for name in (sys.argv[0], *inputs) if name and os.path.exists(name)]
    return path.suffix.lower() in extensions.split() or any(map(path.samefile, own))


def _save(file: str, text: str) -> None:
    try:
        Path(file).write_bytes(text.encode())
    except OSError as cause:
        _refuse(f"error: cannot write `{file}`: {cause.strerror}\n")


def _complaint(message: str, hint: str) -> str:
    return f"error: {message}\n  |\n  = hint: {hint}\n"


def _refuse(complaint: str) -> NoReturn:
    sys.stderr.write(complaint)
    sys.exit(2)
