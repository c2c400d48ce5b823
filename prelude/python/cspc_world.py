"""The floor that a robot drives on, and the .grid and .map files that describe it."""

from __future__ import annotations

import copy
import re
from typing import Literal, NamedTuple

Position = tuple[int, int]

# A cell is a sum of these.
FLOOR, WALL, BEACON, WHITE, BLACK, GOAL = 0, 1, 2, 4, 8, 16
OBSTACLE = WALL | BEACON
UNPAINTED = WALL | BEACON | GOAL

HEADINGS = ("north", "east", "south", "west")
ARROWS = "^>v<"

# A cell's key is x + y * ROW, so that a move is one addition. No robot lives to drive
# that far, and the odd part spreads a column over a dictionary's slots.
ROW = 2**44 + 4099


class World:
    """Walls, paint, beacons, goals and a start. World() is open floor without end."""

    def __init__(self) -> None:
        self.start: Position = (0, 0)
        self.start_heading = 0
        # By key. Any other cell is like the surroundings.
        self.cells: dict[int, int] = {}
        self.surroundings = FLOOR
        self._size = (0, 0)

    @staticmethod
    def parse(text: str) -> World:
        """Read the text of a .grid or a .map file, or raise a WorldError."""
        rows = _with_plain_line_ends(text).replace("\xa0", " ").removesuffix("\n")
        lines = list(enumerate(rows.split("\n"), 1))
        if any(_SECTION.match(line) for _, line in lines):
            return _parse_map(lines)
        return _parse_grid(lines)

    @staticmethod
    def decode(data: bytes) -> str:
        """Give a file's text: UTF-16 as RoboMind saves it, or else UTF-8."""
        pairs = data[: len(data) // 2 * 2]
        if pairs.startswith((b"\xfe\xff", b"\0")):
            return pairs.decode("utf-16-be", "replace")
        if pairs.startswith(b"\xff\xfe") or pairs[1:2] == b"\0":
            return pairs.decode("utf-16-le", "replace")
        return data.decode("utf-8", "replace")

    def beacons(self) -> list[Position]:
        """List the cells that hold a beacon, sorted by x and then y."""
        return self.find(BEACON)

    def painted(self, paint: Literal["white", "black"]) -> list[Position]:
        """List the cells of that colour, sorted by x and then y."""
        return self.find({"white": WHITE, "black": BLACK}[paint])

    def goals(self) -> list[Position]:
        """List the goal cells, sorted by x and then y."""
        return self.find(GOAL)

    def size(self) -> tuple[int, int]:
        """Give how many columns and rows its file draws."""
        return self._size

    def copy(self) -> World:
        """Give an equal world that changes on its own."""
        other = copy.copy(self)
        other.cells = self.cells.copy()
        return other

    def cell(self, position: Position) -> int:
        """Give the sum of a cell's features."""
        return self.cells.get(self.key(position), self.surroundings)

    def set_cell(self, position: Position, cell: int) -> None:
        """Replace a cell's features."""
        if cell == self.surroundings:
            self.cells.pop(self.key(position), None)
        else:
            self.cells[self.key(position)] = cell

    def find(self, features: int) -> list[Position]:
        """List the cells with any of these features, sorted by x and then y."""
        keys = (key for key, cell in self.cells.items() if cell & features)
        return sorted(map(self.position, keys))

    @staticmethod
    def key(position: Position) -> int:
        """Give the key of an x and y."""
        return position[0] + position[1] * ROW

    @staticmethod
    def position(key: int) -> Position:
        """Give the x and y of a key."""
        y = (key + ROW // 2) // ROW
        return key - y * ROW, y


class WorldError(ValueError):
    """A fault in a world file. Its line and column count from 1."""

    def __init__(self, line: int, column: int, message: str, hint: str) -> None:
        super().__init__(f"line {line}: {message}")
        self.line, self.column, self.message, self.hint = line, column, message, hint

    def render(self, file: str, text: str) -> str:
        """Give the message with an excerpt of the file's text and a hint."""
        margin = " " * len(str(self.line))
        skipped = max(self.column - 61, 0)
        line = _with_plain_line_ends(text).split("\n")[self.line - 1]
        excerpt = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", line[skipped : skipped + 180])
        return (
            f"error: {self.message}\n"
            f"{margin}--> {file}:{self.line}:{self.column}\n"
            f"{margin} |\n"
            f"{self.line} | {excerpt}\n"
            f"{margin} | {' ' * (self.column - 1 - skipped)}^\n"
            f"{margin} |\n"
            f"{margin} = hint: {self.hint}\n"
        )


class _Word(NamedTuple):
    text: str
    line: int
    column: int


_Lines = list[tuple[int, str]]

_LONGEST_SIDE = 4096
# Unicode's white space. Python's own idea of it has four control codes more.
_SPACES = (
    "\t\n\v\f\r \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007"
    "\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000"
)
_SECTION = re.compile(f"(?ai)[{_SPACES}]*(paint|extra|map)[{_SPACES}]*:")
_WORD = re.compile(f"[^{_SPACES}(){{}},;]+")
_GRID_LEGEND = (
    "a grid has `.` for an open cell, `#` for a wall, `G` for a goal, and one of "
    "`^ > v <` for the robot; a RoboMind map has a line `map:` above its rows"
)
_MAP_LEGEND = (
    "a map has a space for floor, `A` to `Z` for obstacles, `*` for a beacon "
    "and `@` for the robot"
)


def _with_plain_line_ends(text: str) -> str:
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _describe(letter: str) -> str:
    visible = letter if letter.isprintable() else f"\\u{{{ord(letter):x}}}"
    return {" ": "a space", "\t": "a tab"}.get(letter, f"`{visible}`")


def _empty_world(rows: _Lines, surroundings: int) -> World:
    width, widest = max(((len(row), line) for line, row in rows), default=(0, 0))
    too_large = f"this world has more than {_LONGEST_SIDE}"
    if len(rows) > _LONGEST_SIDE:
        line = rows[_LONGEST_SIDE][0]
        raise WorldError(line, 1, f"{too_large} rows", "make it smaller")
    if width > _LONGEST_SIDE:
        raise WorldError(widest, 1, f"{too_large} columns", "make it smaller")
    world = World()
    world.surroundings, world._size = surroundings, (width, len(rows))
    return world


def _parse_grid(lines: _Lines) -> World:
    filled = [number for number, line in lines if line.strip(_SPACES)]
    if not filled:
        raise WorldError(1, 1, "this world is empty", _GRID_LEGEND)
    lines = lines[filled[0] - 1 : filled[-1]]
    rows = [(number, line.strip(_SPACES)) for number, line in lines]
    world = _empty_world(rows, WALL)
    robot_line = None
    for y, (number, line) in enumerate(lines):
        indent = len(line) - len(line.lstrip(_SPACES))
        for x, letter in enumerate(line.strip(_SPACES)):
            if letter in ARROWS:
                if robot_line:
                    fault = f"this is a second robot; the first is on line {robot_line}"
                    hint = "a grid has exactly one robot"
                    raise WorldError(number, indent + x + 1, fault, hint)
                robot_line = number
                world.start, world.start_heading = (x, y), ARROWS.index(letter)
            elif letter not in ".#G":
                fault = f"{_describe(letter)} has no meaning in a grid"
                raise WorldError(number, indent + x + 1, fault, _GRID_LEGEND)
            if letter != "#":
                world.set_cell((x, y), GOAL if letter == "G" else FLOOR)
    width = len(rows[0][1])
    for number, row in rows:
        if len(row) != width:
            fault = f"this row is {len(row)} wide, but the first is {width}"
            hint = "make every row as wide as the others, with `#` or `.`"
            raise WorldError(number, 1, fault, hint)
    if not robot_line:
        hint = "put one of `^ > v <` where it starts"
        raise WorldError(filled[0], 1, "this grid has no robot", hint)
    return world


def _parse_map(lines: _Lines) -> World:
    headings = ((number, _SECTION.match(line)) for number, line in lines)
    top = next((number for number, it in headings if it and it[1].lower() == "map"), 0)
    if not top:
        hint = "put `map:` above the rows of the map"
        raise WorldError(len(lines), 1, "this map has no `map:` line", hint)
    rows = [
        (number, line.rstrip(_SPACES))
        for number, line in lines[top:]
        if not line.startswith("#")
    ]
    world = _empty_world(rows, FLOOR)
    _decorate(lines[:top], world)
    start = None
    for y, (number, row) in enumerate(rows):
        for x, letter in enumerate(row):
            if letter == "@":
                start = (x, y)
            elif letter == "*" or "A" <= letter <= "Z":
                feature = BEACON if letter == "*" else WALL
                world.set_cell((x, y), world.cell((x, y)) | feature)
            elif letter != " ":
                fault = f"{_describe(letter)} has no meaning in a map"
                raise WorldError(number, x + 1, fault, _MAP_LEGEND)
    if start is None:
        raise WorldError(top, 1, "this map has no robot", "put `@` where it starts")
    world.start = start
    return world


def _decorate(lines: _Lines, world: World) -> None:
    # An entry may run over several lines, so its words are gathered first.
    sections: list[tuple[str, list[_Word]]] = [("map", [])]
    for number, whole in lines:
        line = whole.partition("#")[0]
        if heading := _SECTION.match(line):
            sections.append((heading[1].lower(), []))
        for found in _WORD.finditer(line, heading.end() if heading else 0):
            name, words = sections[-1]
            # A full stop may part two strokes, and inside one it is a kind.
            if found[0] != "." or name != "paint" or len(words) % 4:
                words.append(_Word(found[0], number, found.start() + 1))
    for name, words in sections:
        if name == "paint":
            size, apply, what = 4, _apply_stroke, "a stroke of paint"
            hint = (
                "a stroke looks like `(w, -, 3, 4)`: `w` or `b`, "
                "then `.`, `-` or `|`, then x and y"
            )
        elif name == "extra":
            size, apply, what = 2, _apply_extra, "an extra"
            hint = "an extra looks like `tree@3,4`"
        elif words:
            hint = (
                "put it under `paint:` or `extra:`, or on a line below `map:`, "
                "or start a comment with `#`"
            )
            fault = "this is not part of a section"
            raise WorldError(words[0].line, words[0].column, fault, hint)
        else:
            continue
        for index in range(0, len(words), size):
            try:
                apply([word.text for word in words[index : index + size]], world)
            except (KeyError, ValueError):
                _, number, column = words[index]
                raise WorldError(number, column, f"this is not {what}", hint) from None


def _apply_stroke(words: list[str], world: World) -> None:
    colour, kind, column, row = words
    paint = {"w": WHITE, "b": BLACK}[colour.lower()]
    x, y = _coordinate(column), _coordinate(row)
    other = {".": (x, y), "-": (x + 1, y), "|": (x, y + 1)}[kind]
    for position in (x, y), other:
        world.set_cell(position, world.cell(position) & UNPAINTED | paint)


def _apply_extra(words: list[str], world: World) -> None:
    name_and_column, row = words
    name, column = name_and_column.split("@", 1)
    # The position is that of the picture's corner, and the trunk is one cell in.
    trunk = (_coordinate(column) + 1, _coordinate(row) + 1)
    if name.lower() in ("palm", "tree"):
        world.set_cell(trunk, world.cell(trunk) | WALL)


def _coordinate(text: str) -> int:
    if not re.fullmatch("[+-]?[0-9]+", text) or not -(2**31) <= int(text) < 2**31:
        raise ValueError(text)
    return int(text)
