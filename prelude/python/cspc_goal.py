"""Goals as RoboMind Academy writes them, and the judging of a run by one.

>>> robot = CountingRobot(World())
>>> robot.east(2)
2
>>> Goal.parse("robot(2,0) and maxMoves(1)").shortfall(robot, None)
'`maxMoves(1)` does not hold (the count is 2)'
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple, NoReturn

from cspc_robot import COUNTS, CountingRobot, Robot
from cspc_world import BEACON, BLACK, HEADINGS, WHITE, World

_DEEPEST_GOAL = 100
_MOST_MISSES_NAMED = 5
_MOST_GOAL_BYTES = 1 << 20
_CONDITION = (
    "a condition such as `robot(x,y)`, `robotHasBeacon`, `minMoves(n)` or `Repeat`"
)
_COMMAND = re.compile(
    "forward|backward|north|east|south|west|left|right|paintwhite|paintblack"
    "|stoppainting|pickup|putdown|eatup|flipcoin|show|repeat|repeatwhile|if|else|break"
    "|end|procedure|return|(left|front|right)is(obstacle|clear|beacon|white|black)"
)
_COMMAND_ALIASES = {
    **{f"move{way}": way for way in ("forward", "backward", *HEADINGS)},
    "rotateleft": "left",
    "rotateright": "right",
    "gripperget": "pickup",
    "gripperput": "putdown",
    "grippereat": "eatup",
    "randombool": "flipcoin",
}
_STATES = ("robothasbeacon", "robothasbumped", *(f"robotis{way}" for way in HEADINGS))
_BOUNDS = [end + count for end in ("min", "max") for count in (*COUNTS, "explored")]
_CELL_WORDS = {"beacon": BEACON, "white": WHITE, "black": BLACK}


class GoalError(ValueError):
    """A text is not a goal."""


class _GoalPart(NamedTuple):
    """A word in lower case, with what it is applied to, and all that as written."""

    word: str
    numbers: tuple[int, ...] = ()
    parts: tuple[_GoalPart, ...] = ()
    text: str = ""

    def words(self) -> Iterator[str]:
        yield self.word
        for part in self.parts:
            yield from part.words()


class Goal:
    """A condition on the world at the end of a run, on the run, and on the script."""

    def __init__(self, name: str, parts: list[_GoalPart]) -> None:
        self.name, self._whole = name, _GoalPart("and", parts=tuple(parts))

    @staticmethod
    def parse(text: str) -> Goal:
        """Read a goal's words, or the text of a success.json."""
        if text.lstrip("\ufeff").lstrip().startswith("{"):
            return Goal._from_json("success.json", text)
        return Goal(text, [_GoalParser(text).whole()])

    @staticmethod
    def from_option(text: str) -> Goal:
        """Read the value of --goal: a goal's words, or the name of its file."""
        if not text.lower().endswith(".json"):
            return Goal.parse(text)
        try:
            with Path(text).open("rb") as stream:
                data = stream.read(_MOST_GOAL_BYTES + 1)
        except OSError as cause:
            raise GoalError(f"cannot read `{text}`: {cause.strerror}") from None
        if len(data) > _MOST_GOAL_BYTES:
            raise GoalError(f"`{text}` is too big to be a goal")
        return Goal._from_json(text, World.decode(data))

    @staticmethod
    def _from_json(name: str, text: str) -> Goal:
        try:
            whole = json.loads(text.lstrip("\ufeff"), strict=False, parse_int=float)
        except json.JSONDecodeError as fault:
            place = f"{name}:{fault.lineno}:{fault.colno}"
            raise GoalError(f"{place}: {fault.msg}") from None
        except RecursionError:
            raise GoalError(f"{name}: the file nests too deep") from None
        section = whole.get("validationCheck") if isinstance(whole, dict) else None
        if not isinstance(section, dict):
            raise GoalError(
                f"{name}: expected an object `validationCheck`, which holds the goal"
            )
        parts = []
        for key in ("postRunWorld", "postRunProgram", "postRunUsage"):
            words = section.get(key)
            if not isinstance(words, str | None):
                raise GoalError(f"{name}: `{key}` must be a string")
            try:
                if words and words.strip():
                    parts.append(_GoalParser(words).whole())
            except GoalError as cause:
                raise GoalError(f"{name}: in `{key}`, {cause}") from None
        return Goal(name, parts)

    def is_about_run(self) -> bool:
        """Tell whether it needs a CountingRobot."""
        return any(it == "robotexplored" or it in _BOUNDS for it in self._whole.words())

    def shortfall(self, robot: Robot, commands: str | None) -> str:
        """Name the parts that do not hold, for a script with these commands."""
        if commands is None and any(map(_COMMAND.fullmatch, self._whole.words())):
            return (
                "it asks which commands a RoboMind script contains, "
                "and this program is not known as one"
            )
        if self.is_about_run() and not isinstance(robot, CountingRobot):
            return "it asks about the run, of which this robot kept no count"
        judge = _GoalJudge(robot, (commands or "").lower().split())
        misses = list(judge.misses(self._whole))
        named = [
            f"`{' '.join(miss.text.split())}` does not hold{judge.remark(miss)}"
            for miss in misses[:_MOST_MISSES_NAMED]
        ]
        if len(misses) > len(named):
            named.append(f"and {len(misses) - len(named)} more")
        return "; ".join(named)


class _GoalJudge:
    def __init__(self, robot: Robot, commands: list[str]) -> None:
        self._robot, self._commands = robot, commands
        counter = robot if isinstance(robot, CountingRobot) else CountingRobot(World())
        self._explored = set(counter.explored())
        self._counts = {**counter.counts, "explored": len(self._explored)}

    def misses(self, part: _GoalPart) -> Iterator[_GoalPart]:
        if part.word == "and":
            for inner in part.parts:
                yield from self.misses(inner)
        elif not self._holds(part):
            yield part

    def remark(self, part: _GoalPart) -> str:
        if part.word == "not":
            return self.remark(part.parts[0])
        if part.word in _BOUNDS:
            return f" (the count is {self._counts[part.word[3:]]})"
        if _COMMAND.fullmatch(part.word):
            verb = "has" if self._holds(part) else "lacks"
            return f" (the script {verb} that command)"
        return ""

    def _holds(self, part: _GoalPart) -> bool:
        robot, word = self._robot, part.word
        if part.parts:
            held = [self._holds(inner) for inner in part.parts]
            return {"and": all(held), "or": any(held), "not": not held[0]}[word]
        if word in _BOUNDS:
            count, limit = self._counts[word[3:]], part.numbers[0]
            return count >= limit if word.startswith("min") else count <= limit
        if part.numbers:
            x, y, *reach = part.numbers
            if reach:
                beacons = robot.world().beacons()
                return any(max(abs(a - x), abs(b - y)) <= reach[0] for a, b in beacons)
            if word in _CELL_WORDS:
                return bool(robot.world().cell((x, y)) & _CELL_WORDS[word])
            return (x, y) in ([robot.position()] if word == "robot" else self._explored)
        states = {
            "robothasbeacon": robot.is_holding(),
            "robothasbumped": robot.has_bumped(),
            f"robotis{robot.heading()}": True,
        }
        return states.get(word, word in self._commands)


class _GoalParser:
    def __init__(self, text: str) -> None:
        self._text = text
        # The last word is the empty one at the end.
        self._words = list(re.finditer(r"[(),]|[^\s(),]+|\Z", text))
        self._next = self._depth = 0

    def whole(self) -> _GoalPart:
        part = self._any()
        if self._peek():
            self._expected("`and` or `or`")
        return part

    def _any(self) -> _GoalPart:
        return self._series("or", lambda: self._series("and", self._single))

    def _series(self, joiner: str, part: Callable[[], _GoalPart]) -> _GoalPart:
        first, parts = self._next, [part()]
        while self._eat(joiner):
            parts.append(part())
        if len(parts) == 1:
            return parts[0]
        return self._since(first, _GoalPart(joiner, parts=tuple(parts)))

    def _single(self) -> _GoalPart:
        self._depth += 1
        if self._depth > _DEEPEST_GOAL:
            raise GoalError(f"a goal may nest at most {_DEEPEST_GOAL} deep")
        first = self._next
        if self._eat("not"):
            part = _GoalPart("not", parts=(self._single(),))
        elif self._eat("("):
            part = self._any()
            self._expect(")")
        else:
            part = self._condition()
        self._depth -= 1
        return self._since(first, part)

    def _condition(self) -> _GoalPart:
        word = _COMMAND_ALIASES.get(self._peek(), self._peek())
        if word in _STATES or _COMMAND.fullmatch(word):
            self._next += 1
            if self._eat("("):
                self._expect(")")
            return _GoalPart(word)
        if word not in ("robot", "robotexplored", *_CELL_WORDS, *_BOUNDS):
            self._expected(_CONDITION)
        self._next += 1
        numbers = [self._number_after("(")]
        if word not in _BOUNDS:
            numbers.append(self._number_after(","))
        if word == "beacon" and self._peek() == ",":
            numbers.append(self._number_after(","))
        self._expect(")")
        return _GoalPart(word, tuple(numbers))

    def _since(self, first: int, part: _GoalPart) -> _GoalPart:
        start, end = self._words[first].start(), self._words[self._next - 1].end()
        return part._replace(text=self._text[start:end])

    def _number_after(self, mark: str) -> int:
        self._expect(mark)
        found = re.fullmatch("([+-]?)0*([0-9]{1,19})", self._peek())
        if not found or not -(2**63) <= int(found[1] + found[2]) < 2**63:
            self._expected("a whole number")
        self._next += 1
        return int(found[1] + found[2])

    def _peek(self) -> str:
        return self._words[self._next][0].lower()

    def _eat(self, word: str) -> bool:
        is_next = self._peek() == word
        self._next += is_next
        return is_next

    def _expect(self, mark: str) -> None:
        if not self._eat(mark):
            self._expected(f"`{mark}`")

    def _expected(self, what: str) -> NoReturn:
        word = self._words[self._next]
        found = f"found `{word[0]}` at character {word.start() + 1}"
        raise GoalError(f"expected {what}, but {found if word[0] else 'the goal ends'}")
