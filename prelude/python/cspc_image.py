"""Images as values: shapes, text and pasted pictures, changed and combined.

>>> block = Image.solid_square(10)
>>> Image.beside([block, block]) == Image.solid_rectangle(20, 10)
True
>>> Image.oval(7, 15).turn(30)
#<image 10x13>
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable
from typing import SupportsFloat

from cspc_image_geometry import _box, _ellipse, _Figure, _Line, _Transform
from cspc_image_look import _look_alike, _pixels, _png
from cspc_image_reading import _ASCENT, _EM, _LINE_HEIGHT, _read_picture, _set_text
from cspc_image_tree import _LARGEST_SIZE, ImageError, _Ink, _Node


class Image:
    """A picture that never changes. Two are equal when they look the same."""

    __slots__ = ("_baseline", "_height", "_node", "_width")

    def __init__(self, width: float, height: float, node: _Node) -> None:
        if width < 0 or height < 0:
            wide, high = (str(it + 0.0).removesuffix(".0") for it in (width, height))
            raise ImageError(
                "an image cannot have a negative size, "
                f"but this one would be {wide} wide and {high} high",
                "use 0 or more",
            )
        if not (width <= _LARGEST_SIZE and height <= _LARGEST_SIZE):
            raise ImageError(
                "this image would be too large to measure",
                "a side can have at most 1000000000000000 pixels",
            )
        self._width, self._height, self._node = width, height, node
        # How far down its text stands, or else its height.
        self._baseline = height

    @staticmethod
    def circle(diameter: SupportsFloat) -> Image:
        """Make the outline of a circle."""
        return _shape(_ellipse, diameter, diameter, "outline")

    @staticmethod
    def solid_circle(diameter: SupportsFloat) -> Image:
        """Make a filled circle."""
        return _shape(_ellipse, diameter, diameter, "fill")

    @staticmethod
    def oval(width: SupportsFloat, height: SupportsFloat) -> Image:
        """Make the outline of an ellipse."""
        return _shape(_ellipse, width, height, "outline")

    @staticmethod
    def solid_oval(width: SupportsFloat, height: SupportsFloat) -> Image:
        """Make a filled oval."""
        return _shape(_ellipse, width, height, "fill")

    @staticmethod
    def square(side: SupportsFloat) -> Image:
        """Make the outline of a square."""
        return _shape(_box, side, side, "outline")

    @staticmethod
    def solid_square(side: SupportsFloat) -> Image:
        """Make a filled square."""
        return _shape(_box, side, side, "fill")

    @staticmethod
    def rectangle(width: SupportsFloat, height: SupportsFloat) -> Image:
        """Make the outline of a rectangle."""
        return _shape(_box, width, height, "outline")

    @staticmethod
    def solid_rectangle(width: SupportsFloat, height: SupportsFloat) -> Image:
        """Make a filled rectangle."""
        return _shape(_box, width, height, "fill")

    @staticmethod
    def triangle(side: SupportsFloat) -> Image:
        """Make the outline of an equilateral triangle, point up."""
        return _shape(_triangle, side, _real(side) * math.sqrt(3) / 2, "outline")

    @staticmethod
    def solid_triangle(side: SupportsFloat) -> Image:
        """Make a filled triangle."""
        return _shape(_triangle, side, _real(side) * math.sqrt(3) / 2, "fill")

    @staticmethod
    def star(size: SupportsFloat) -> Image:
        """Make the outline of a regular star, tilted to fill a square box."""
        return _shape(_pentagram, size, size, "outline")

    @staticmethod
    def solid_star(size: SupportsFloat) -> Image:
        """Make a filled star."""
        return _shape(_pentagram, size, size, "fill")

    @staticmethod
    def blank(width: SupportsFloat, height: SupportsFloat) -> Image:
        """Make an invisible rectangle."""
        return _shape(_box, width, height, "none")

    @staticmethod
    def text(text: str, points: SupportsFloat) -> Image:
        """Make one line of black text. A point is a pixel."""
        line, width = _set_text(text)
        image = Image(width, _LINE_HEIGHT, line)._standing_at(_ASCENT)
        return image.scale(_real(points) / _EM)

    @staticmethod
    def pasted(text: str) -> Image:
        """Read a picture that was pasted into a program, as cspc wrote it down."""
        return Image(*_read_picture(text))

    @staticmethod
    def above(images: Iterable[Image]) -> Image:
        """Make a column, centred."""
        return _arrange(list(images), across=0.5)

    @staticmethod
    def above_left(images: Iterable[Image]) -> Image:
        """Make a column with its left edges in line."""
        return _arrange(list(images), across=0.0)

    @staticmethod
    def above_right(images: Iterable[Image]) -> Image:
        """Make a column with its right edges in line."""
        return _arrange(list(images), across=1.0)

    @staticmethod
    def beside(images: Iterable[Image]) -> Image:
        """Make a row, centred."""
        return _arrange(list(images), down=0.5)

    @staticmethod
    def beside_top(images: Iterable[Image]) -> Image:
        """Make a row with its top edges in line."""
        return _arrange(list(images), down=0.0)

    @staticmethod
    def beside_bottom(images: Iterable[Image]) -> Image:
        """Make a row with its bottom edges in line."""
        return _arrange(list(images), down=1.0)

    @staticmethod
    def overlaid(images: Iterable[Image]) -> Image:
        """Make a pile, centred, with the first image on top."""
        return _arrange(list(images)[::-1], across=0.5, down=0.5)

    @staticmethod
    def aligned(images: Iterable[Image], across: str, down: str) -> Image:
        """Line up by two places, or in turn where one is empty. The last is on top."""
        shares = {"": None, "left": 0.0, "top": 0.0, "right": 1.0, "bottom": 1.0}
        x, y = shares.get(across, 0.5), shares.get(down, 0.5)
        return _arrange(list(images), x, y, on_baseline=down == "baseline")

    def crop(
        self,
        left: SupportsFloat,
        top: SupportsFloat,
        width: SupportsFloat,
        height: SupportsFloat,
    ) -> Image:
        """Keep the part inside a rectangle."""
        size, place = (_real(width), _real(height)), (-_real(left), -_real(top))
        node = _Node(
            _box(*size), "crop", [(_Transform(e=place[0], f=place[1]), self._node)]
        )
        baseline = min(max(self._baseline + place[1], 0.0), size[1])
        return Image(*size, node)._standing_at(baseline)

    def colored(
        self,
        red: SupportsFloat,
        green: SupportsFloat,
        blue: SupportsFloat,
        opacity: SupportsFloat = 100,
    ) -> Image:
        """Give every shape and letter one colour, in percent."""
        levels = (_real(percent) * 255 / 100 for percent in (red, green, blue, opacity))
        color = tuple(round(min(level, 255)) if level > 0 else 0 for level in levels)
        node = _Node([], "tint", [(_Transform(), self._node)], color)
        return Image(self._width, self._height, node)._standing_at(self._baseline)

    def mirror(self) -> Image:
        """Swap left and right."""
        return self._under(_Transform(a=-1.0, e=self._width), self._width, self._height)

    def flip(self) -> Image:
        """Swap top and bottom."""
        return self._under(
            _Transform(d=-1.0, f=self._height), self._width, self._height
        )

    def turn(self, degrees: SupportsFloat) -> Image:
        """Turn clockwise, into a box that fits the shapes."""
        if not math.isfinite(_real(degrees)):
            message = "this angle is too large to turn an image by"
            raise ImageError(message, "a whole turn is 360 degrees")
        angle, width, height = _real(degrees) % 360, self._width, self._height
        if angle in (0, 360):
            return self
        if angle == 90:
            return self._under(_Transform(0.0, 1.0, -1.0, 0.0, height), height, width)
        if angle == 180:
            return self._under(
                _Transform(a=-1.0, d=-1.0, e=width, f=height), width, height
            )
        if angle == 270:
            return self._under(_Transform(0.0, -1.0, 1.0, 0.0, f=width), height, width)
        sin, cos = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        sides = [(-cos, sin), (cos, -sin), (-sin, -cos), (sin, cos)]
        left, right, top, bottom = map(self._node.reach, sides)
        width, height = max(0.0, left + right), max(0.0, top + bottom)
        return self._under(_Transform(cos, sin, -sin, cos, left, top), width, height)

    def scale(self, factor: SupportsFloat) -> Image:
        """Multiply both sides."""
        return self._stretch(_real(factor), _real(factor))

    def scale_width(self, factor: SupportsFloat) -> Image:
        """Multiply the width."""
        return self._stretch(_real(factor), 1.0)

    def scale_height(self, factor: SupportsFloat) -> Image:
        """Multiply the height."""
        return self._stretch(1.0, _real(factor))

    def width(self) -> int:
        """Give the width in pixels. A half rounds to the even neighbour."""
        return _whole_pixels(self._width)

    def height(self) -> int:
        """Give the height in pixels. A half rounds to the even neighbour."""
        return _whole_pixels(self._height)

    def pixels(self) -> list[tuple[int, ...]]:
        """Give the red, green, blue and opacity of each pixel, row by row."""
        return _pixels(self._node, self.width(), self.height())

    def png(self) -> bytes:
        """Draw it on a transparent background, as a PNG file. This needs Pillow."""
        return _png(self._node, self.width(), self.height())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Image):
            return NotImplemented
        size = self.width(), self.height()
        return size == (other.width(), other.height()) and (
            self._node.is_built_like(other._node)
            or _look_alike(self._node, other._node, *size)
        )

    def __hash__(self) -> int:
        return hash((self.width(), self.height()))

    def __repr__(self) -> str:
        return f"#<image {self.width()}x{self.height()}>"

    def _under(self, transform: _Transform, width: float, height: float) -> Image:
        return Image(width, height, _Node([], children=[(transform, self._node)]))

    def _stretch(self, x: float, y: float) -> Image:
        image = self._under(_Transform(a=x, d=y), self._width * x, self._height * y)
        return image._standing_at(self._baseline * y)

    def _standing_at(self, baseline: float) -> Image:
        self._baseline = baseline
        return self


def _shape(
    figure: Callable[[float, float], _Figure],
    width: SupportsFloat,
    height: SupportsFloat,
    ink: _Ink,
) -> Image:
    size = _real(width), _real(height)
    return Image(*size, _Node(figure(*size), ink))


def _triangle(width: float, height: float) -> _Figure:
    return [_Line([(width / 2, 0.0), (width, height), (0.0, height)])]


def _pentagram(width: float, height: float) -> _Figure:
    """Turned 27° clockwise, a regular star touches all four sides of a square."""
    near, middle, far = 0.09788696740969273, 0.5575365158350514, 0.7159209561595876
    tips = [(0.0, far), (1.0, middle), (near, near), (middle, 1.0), (far, 0.0)]
    return [_Line([(x * width, y * height) for x, y in tips])]


def _arrange(
    images: list[Image],
    across: float | None = None,
    down: float | None = None,
    *,
    on_baseline: bool = False,
) -> Image:
    if not images:
        return Image.blank(0, 0)
    lefts, width = _positions([image._width for image in images], across)
    tops, height = _positions([image._height for image in images], down)
    if on_baseline:
        lowest = max(image._baseline for image in images)
        tops = [lowest - image._baseline for image in images]
        height = max(y + image._height for y, image in zip(tops, images, strict=True))
    baseline = max(y + image._baseline for y, image in zip(tops, images, strict=True))
    places = zip(lefts, tops, images, strict=True)
    children = [(_Transform(e=x, f=y), image._node) for x, y, image in places]
    return Image(width, height, _Node([], children=children))._standing_at(baseline)


def _positions(sizes: list[float], share: float | None) -> tuple[list[float], float]:
    """Give where each image starts along an axis, and the room that all take.

    That share of the spare room goes before each. With no share they follow in turn.
    """
    if share is None:
        *starts, room = itertools.accumulate(sizes, initial=0.0)
        return starts, room
    room = max(sizes)
    return [(room - size) * share for size in sizes], room


def _real(number: SupportsFloat) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf


def _whole_pixels(size: float) -> int:
    # A size that misses a half only by rounding noise counts as that half.
    half = round(size * 2) / 2
    return round(half if abs(size - half) < 1e-7 else size)
