"""The shared tree behind an image. Nothing recurses, because trees can be very deep."""

from __future__ import annotations

import dataclasses
import functools
import importlib
import io
import math
import shutil
import struct
import sys
from collections.abc import Sequence
from typing import Any, Literal

from cspc_image_geometry import _Figure, _figure_reach, _magnitude, _Point, _Transform

# Up to here a float still tells halves apart.
_LARGEST_SIZE = 1e15
# How many parts may be visited to draw or turn an image, counting every use of each.
_MOST_PARTS = 2_000_000
_MOST_PIXELS = 25_000_000
_LONGEST_DRAWN = 100_000

# Red, green, blue and opacity.
_Color = tuple[int, ...]
_BLACK_INK = (0, 0, 0, 255)
# "crop" and "tint" act on a node's children.
_Ink = Literal["none", "fill", "outline", "bitmap", "crop", "tint"]


class ImageError(ValueError):
    """An image cannot be made or drawn."""

    def __init__(self, message: str, hint: str) -> None:
        super().__init__(f"{message}; {hint}")
        self.message = message
        self.hint = hint


@dataclasses.dataclass(eq=False, repr=False, slots=True)
class _Node:
    # If there is one, it is also the edge that a turned box fits.
    figure: _Figure
    ink: _Ink = "none"
    # In painting order.
    children: Sequence[tuple[_Transform, _Node]] = ()
    color: _Color = _BLACK_INK
    pen: float = 0.0
    bitmap: _Bitmap | None = None
    parts: int = 1
    # Reaches already found, so that turning at each level of a recursion stays cheap.
    reaches: dict[tuple[int, int], float] = dataclasses.field(default_factory=dict)

    def __post_init__(self) -> None:
        below = sum(child.parts for _, child in self.children)
        self.parts += min(below, _MOST_PARTS)

    def reach(self, direction: _Point) -> float:
        """Tell how far the shapes extend along a direction."""
        pending = [(self, direction)]
        visits = 0
        while (answer := self._known_reach(direction)) is None:
            while pending:
                visits += 1
                if visits > _MOST_PARTS:
                    message = "this image has too many parts to turn"
                    raise ImageError(message, "use fewer levels of recursion")
                node, along = pending[-1]
                _, unit, key = _normalized(along)
                waiting, most = len(pending), -math.inf
                for transform, child in node.children:
                    pulled, offset = transform.pull_back(unit)
                    found = child._known_reach(pulled)
                    if found is None:
                        pending.append((child, pulled))
                    else:
                        most = max(most, found + offset)
                if len(pending) == waiting:
                    node.reaches[key] = most
                    pending.pop()
        return answer

    def _known_reach(self, direction: _Point) -> float | None:
        if self.figure:
            return _figure_reach(self.figure, direction)
        length, _, key = _normalized(direction)
        if length == 0:
            return 0.0
        found = self.reaches.get(key)
        return None if found is None else found * length

    def is_built_like(self, other: _Node) -> bool:
        seen = set()
        pending = [(self, other)]
        while pending:
            pair = one, other = pending.pop()
            if one is other or pair in seen:
                continue
            seen.add(pair)
            if one._own_traits() != other._own_traits():
                return False
            children = zip(one.children, other.children, strict=True)
            pending += [(first, second) for (_, first), (_, second) in children]
        return True

    def _own_traits(self) -> tuple[object, ...]:
        places = [place for place, _ in self.children]
        return self.figure, self.ink, self.color, self.pen, self.bitmap, places


def _normalized(direction: _Point) -> tuple[float, _Point, tuple[int, int]]:
    """Give a direction's length, its unit vector, and a key that ignores noise."""
    length = _magnitude(*direction)
    if length == 0 or not math.isfinite(length):
        return 0.0, (0.0, 0.0), (0, 0)
    x, y = direction[0] / length, direction[1] / length
    return length, (x, y), (round(x * 1e12), round(y * 1e12))


@dataclasses.dataclass
class _Bitmap:
    """A pasted PNG file, which is decoded only when its pixels are needed."""

    file: bytes
    width: int
    height: int
    # From its own pixels to the picture that holds it.
    placement: _Transform
    # What was sampled from it last, and the colours found.
    last_strip: tuple[object, bytes] = dataclasses.field(
        default=(None, b""), compare=False
    )

    @staticmethod
    def read(file: bytes, placement: _Transform) -> _Bitmap:
        """Take a file and the place of its unit square, or raise ValueError."""
        if len(file) < 24 or not file.startswith(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"):
            raise ValueError
        width, height = struct.unpack_from(">II", file, 16)
        if not (width and height):
            raise ValueError
        shrink = _Transform(a=1 / width, d=1 / height)
        return _Bitmap(file, width, height, placement.after(shrink))

    @functools.cached_property
    def pixels(self) -> bytes:
        """Four bytes a pixel, with the colours multiplied by the opacity."""
        _check_drawable(self.width, self.height)
        try:
            picture = _pillow().open(io.BytesIO(self.file), formats=["PNG"])
            if picture.mode.startswith("I"):
                # Pillow would clip 16-bit greys instead of scaling them.
                picture = picture.convert("I").point(lambda level: level * (1 / 256))
            return bytes(picture.convert("RGBA").convert("RGBa").tobytes())
        except (OSError, SyntaxError):
            raise _damaged("its bitmap") from None


def _pillow() -> Any:
    try:
        return importlib.import_module("PIL.Image")
    except ImportError:
        python = "python3"
        if sys.platform == "win32":
            python = "py" if shutil.which("py") else "python"
        raise ImageError(
            "this program needs the Pillow package to work with pixels",
            f"install it with `{python} -m pip install pillow`",
        ) from None


def _damaged(place: str) -> ImageError:
    message = f"a pasted picture cannot be read at {place}"
    return ImageError(message, "paste the picture into the program again")


def _check_drawable(width: int, height: int) -> None:
    if max(width, height) > _LONGEST_DRAWN or width * height > _MOST_PIXELS:
        raise ImageError(
            f"this image is too large to draw: {width} by {height} pixels",
            "the most is 25 million pixels, and 100000 on a side, so scale it down",
        )
