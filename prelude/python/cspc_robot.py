"""A robot on a grid, which both the exam's commands and RoboMind's drive.

>>> robot = Robot(World.parse(">..#"))
>>> while robot.can_move("forward"):
...     robot.move_forward()
>>> robot.position()
(2, 0)
"""

from __future__ import annotations

from collections.abc import Callable

from cspc_world import (
    BEACON,
    BLACK,
    GOAL,
    HEADINGS,
    OBSTACLE,
    ROW,
    UNPAINTED,
    WHITE,
    Position,
    World,
)

# How many points of its path a robot remembers, so that memory stays flat.
LONGEST_PATH = 10_000

# What a CountingRobot counts, as the words of goals name it.
COUNTS = ("moves", "whitepaintused", "blackpaintused", "eats", "puts")

_FARTHEST = 100
# What a move adds to a cell's key, by heading.
_MOVES = (-ROW, 1, ROW, -1)
# The same for a move to each side of the robot.
_SIDES = {
    side: _MOVES[quarters:] + _MOVES[:quarters]
    for quarters, side in enumerate(["forward", "right", "backward", "left"])
}


def _sensor(side: str, features: int, present: bool = True) -> Callable[[Robot], bool]:
    moves = _SIDES[side]

    def sees(robot: Robot) -> bool:
        """Tell whether the next cell on that side matches."""
        if not robot._looks_left:
            raise StepLimitError
        robot._looks_left -= 1
        cell = robot._cells.get(robot._key + moves[robot._heading], robot._surroundings)
        return present if cell & features else not present

    return sees


def _distance_sensor(
    side: str, features: int, present: bool = True
) -> Callable[[Robot], int]:
    moves = _SIDES[side]

    def distance(robot: Robot) -> int:
        """Count how many cells in a row on that side match, up to 100."""
        robot.wait()
        key, move = robot._key, moves[robot._heading]
        for count in range(_FARTHEST):
            key += move
            if bool(robot._cells.get(key, robot._surroundings) & features) != present:
                return count
        return _FARTHEST

    return distance


def _painter(brush: int) -> Callable[[Robot], bool]:
    def paint(robot: Robot) -> bool:
        """Paint this cell and each one entered. False if that brush was down."""
        if not robot._steps_left:
            raise StepLimitError
        robot._steps_left -= 1
        changed = robot._brush != brush
        robot._brush = brush
        cell = robot._cells.get(robot._key, robot._surroundings)
        robot._cells[robot._key] = cell & UNPAINTED | brush
        return changed

    return paint


class Robot:
    """A robot in its own copy of a world. x and y count from 0 at the top left."""

    # The busiest methods count their own steps, since a call would double their cost.

    def __init__(self, world: World) -> None:
        self._world = world.copy()
        self._cells, self._surroundings = self._world.cells, world.surroundings
        self._key, self._heading = World.key(world.start), world.start_heading
        self._brush = 0
        self._holding = self._bumped = False
        self._path = [self._key]
        # Counting down from -1 never reaches 0. Looks are not steps, but a script
        # that only ever looks must stop too.
        self._steps_left = self._looks_left = -1

    def max_steps(self, steps: int) -> Robot:
        """Allow so many more instructions, a move being one a cell. 0 is no limit."""
        if steps < 0:
            raise ValueError("the limit on steps cannot be negative")
        self._steps_left = steps or -1
        self._looks_left = steps * 10 + 1_000_000 if steps else -1
        return self

    def position(self) -> Position:
        """Give its x and y."""
        return World.position(self._key)

    def heading(self) -> str:
        """Give the way it faces: "north", "east", "south" or "west"."""
        return HEADINGS[self._heading]

    def is_holding(self) -> bool:
        """Tell whether it carries a beacon."""
        return self._holding

    def has_bumped(self) -> bool:
        """Tell whether it has ever driven into an obstacle."""
        return self._bumped

    def world(self) -> World:
        """Give the world as it is now."""
        return self._world

    def path(self) -> list[Position]:
        """List the start, then where each move ended, as far as it remembers."""
        return [World.position(key) for key in self._path]

    def forward(self, cells: int = 1) -> int:
        """Drive until it bumps, backward for a negative count. Give the cells moved."""
        if cells != 1:
            return self._drive(_MOVES[self._heading], cells)
        if not self._steps_left:
            raise StepLimitError
        self._steps_left -= 1
        ahead = self._key + _MOVES[self._heading]
        cell = self._cells.get(ahead, self._surroundings)
        if cell & OBSTACLE:
            self._bumped = True
            return 0
        self._key = ahead
        if self._brush:
            self._cells[ahead] = cell & UNPAINTED | self._brush
        if len(self._path) < LONGEST_PATH:
            self._path.append(ahead)
        return 1

    def backward(self, cells: int = 1) -> int:
        """Drive back without turning. Give the cells moved."""
        return self.forward(-cells)

    def north(self, cells: int = 1) -> int:
        """Face north, then drive. Give the cells moved."""
        return self._head(0, cells)

    def east(self, cells: int = 1) -> int:
        """Face east, then drive. Give the cells moved."""
        return self._head(1, cells)

    def south(self, cells: int = 1) -> int:
        """Face south, then drive. Give the cells moved."""
        return self._head(2, cells)

    def west(self, cells: int = 1) -> int:
        """Face west, then drive. Give the cells moved."""
        return self._head(3, cells)

    def left(self, quarters: int = 1) -> int:
        """Make so many quarter turns to the left, and give that count."""
        if not self._steps_left:
            raise StepLimitError
        self._steps_left -= 1
        self._heading = (self._heading - quarters) % 4
        return quarters

    def right(self, quarters: int = 1) -> int:
        """Make so many quarter turns to the right, and give that count."""
        if not self._steps_left:
            raise StepLimitError
        self._steps_left -= 1
        self._heading = (self._heading + quarters) % 4
        return quarters

    paint_white = _painter(WHITE)
    paint_black = _painter(BLACK)

    def stop_painting(self) -> bool:
        """Lift the brush. False if it was up."""
        if not self._steps_left:
            raise StepLimitError
        self._steps_left -= 1
        was_down = self._brush != 0
        self._brush = 0
        return was_down

    def pick_up(self) -> bool:
        """Take the beacon ahead. False if there is none, or it carries one already."""
        self._step()
        taken = not self._holding and self._remove_beacon()
        self._holding |= taken
        return taken

    def put_down(self) -> bool:
        """Set its beacon down ahead. False if it has none, or there is no room."""
        self._step()
        ahead, cell = self._ahead()
        if not self._holding or cell & OBSTACLE:
            return False
        self._world.set_cell(ahead, cell | BEACON)
        self._holding = False
        return True

    def eat_up(self) -> bool:
        """Destroy the beacon ahead. False if there is none."""
        self._step()
        return self._remove_beacon()

    def end(self) -> None:
        """End the script from inside a procedure. Under a Drive that is normal."""
        raise ScriptEnded

    def wait(self) -> None:
        """Do nothing, but let the limit stop a loop that neither acts nor looks."""
        if not self._looks_left:
            raise StepLimitError
        self._looks_left -= 1

    # Each tells whether the next cell on that side matches. A beacon is an obstacle
    # and is not clear, and paint under it is seen.
    left_is_obstacle = _sensor("left", OBSTACLE)
    front_is_obstacle = _sensor("forward", OBSTACLE)
    right_is_obstacle = _sensor("right", OBSTACLE)
    left_is_clear = _sensor("left", OBSTACLE, present=False)
    front_is_clear = _sensor("forward", OBSTACLE, present=False)
    right_is_clear = _sensor("right", OBSTACLE, present=False)
    left_is_beacon = _sensor("left", BEACON)
    front_is_beacon = _sensor("forward", BEACON)
    right_is_beacon = _sensor("right", BEACON)
    left_is_white = _sensor("left", WHITE)
    front_is_white = _sensor("forward", WHITE)
    right_is_white = _sensor("right", WHITE)
    left_is_black = _sensor("left", BLACK)
    front_is_black = _sensor("forward", BLACK)
    right_is_black = _sensor("right", BLACK)

    # Each counts how many cells in a row on that side match, up to 100.
    left_clear_distance = _distance_sensor("left", OBSTACLE, present=False)
    front_clear_distance = _distance_sensor("forward", OBSTACLE, present=False)
    right_clear_distance = _distance_sensor("right", OBSTACLE, present=False)
    left_beacon_distance = _distance_sensor("left", BEACON)
    front_beacon_distance = _distance_sensor("forward", BEACON)
    right_beacon_distance = _distance_sensor("right", BEACON)
    left_white_distance = _distance_sensor("left", WHITE)
    front_white_distance = _distance_sensor("forward", WHITE)
    right_white_distance = _distance_sensor("right", WHITE)
    left_black_distance = _distance_sensor("left", BLACK)
    front_black_distance = _distance_sensor("forward", BLACK)
    right_black_distance = _distance_sensor("right", BLACK)

    def move_forward(self) -> None:
        """Move one cell. If that is blocked, stay and raise a BlockedError."""
        if self.forward():
            return
        (x, y), cell = self._ahead()
        width, height = self._world.size()
        if cell & BEACON:
            obstacle = "a beacon"
        elif 0 <= x < width and 0 <= y < height:
            obstacle = "a wall"
        else:
            obstacle = "the edge of the grid"
        raise BlockedError(
            f"the robot at {self.position()} cannot move {self.heading()}: "
            f"{obstacle} is in the way"
        )

    def rotate_left(self) -> None:
        """Make a quarter turn anticlockwise."""
        self.left()

    def rotate_right(self) -> None:
        """Make a quarter turn clockwise."""
        self.right()

    def can_move(self, direction: object) -> bool:
        """Tell whether the cell "left", "right", "forward" or "backward" is open."""
        if not isinstance(direction, str) or direction not in _SIDES:
            raise ValueError(
                "a direction must be `left`, `right`, `forward` or `backward`, "
                f"but this is {direction!r}"
            )
        self.wait()
        beside = self._key + _SIDES[direction][self._heading]
        return not self._cells.get(beside, self._surroundings) & OBSTACLE

    def goal_reached(self) -> bool:
        """Tell whether it stands on one of the world's goals."""
        self.wait()
        return bool(self._cells.get(self._key, self._surroundings) & GOAL)

    def _step(self) -> None:
        if not self._steps_left:
            raise StepLimitError
        self._steps_left -= 1

    def _ahead(self) -> tuple[Position, int]:
        position = World.position(self._key + _MOVES[self._heading])
        return position, self._world.cell(position)

    def _head(self, heading: int, cells: int) -> int:
        if self._steps_left:
            self._heading = heading
        return self.forward(cells)

    def _drive(self, move: int, cells: int) -> int:
        if cells < 0:
            move, cells = -move, -cells
        self._step()
        moved = 0
        while moved < cells:
            ahead = self._key + move
            cell = self._cells.get(ahead, self._surroundings)
            if cell & OBSTACLE:
                self._bumped = True
                break
            if moved:
                self._step()
            self._key = ahead
            if self._brush:
                self._cells[ahead] = cell & UNPAINTED | self._brush
            moved += 1
        if moved and len(self._path) < LONGEST_PATH:
            self._path.append(self._key)
        return moved

    def _remove_beacon(self) -> bool:
        ahead, cell = self._ahead()
        if cell & BEACON:
            self._world.set_cell(ahead, cell & ~BEACON)
        return bool(cell & BEACON)


class CountingRobot(Robot):
    """A slower robot, which counts all that a goal may ask about its run."""

    def __init__(self, world: World) -> None:
        super().__init__(world)
        self.counts = dict.fromkeys(COUNTS, 0)
        self._explored = {self._key}

    def explored(self) -> list[Position]:
        """List the cells that it has stood on, sorted by x and then y."""
        return sorted(map(World.position, self._explored))

    def forward(self, cells: int = 1) -> int:
        """Count the cells asked for, and drive."""
        self._count("moves", abs(cells))
        if self._brush:
            paint = "whitepaintused" if self._brush == WHITE else "blackpaintused"
            self._count(paint, abs(cells))
        start, move = self._key, _MOVES[self._heading] * (-1 if cells < 0 else 1)
        try:
            return super().forward(cells)
        finally:
            self._explored.update(range(start, self._key + move, move))

    def paint_white(self) -> bool:
        """Count one of white paint, and lower that brush."""
        self._count("whitepaintused")
        return super().paint_white()

    def paint_black(self) -> bool:
        """Count one of black paint, and lower that brush."""
        self._count("blackpaintused")
        return super().paint_black()

    def put_down(self) -> bool:
        """Count the attempt, and set its beacon down."""
        self._count("puts")
        return super().put_down()

    def eat_up(self) -> bool:
        """Count the attempt, and destroy the beacon ahead."""
        self._count("eats")
        return super().eat_up()

    def _count(self, name: str, amount: int = 1) -> None:
        # An instruction that the limit on steps refuses is not counted.
        if self._steps_left:
            self.counts[name] = min(self.counts[name] + amount, 2**63 - 1)


class BlockedError(Exception):
    """The robot was told to move_forward() into an obstacle."""


class StepLimitError(Exception):
    """The robot has used all the steps that max_steps() allowed."""

    def __str__(self) -> str:
        return (
            "the robot has reached the limit on its steps, and the script has not ended"
        )


class ScriptEnded(BaseException):
    """The script called end(). Like SystemExit, it is not an error."""
