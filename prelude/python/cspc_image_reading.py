"""Reads the font's letters, and the text form of a pasted picture."""

from __future__ import annotations

import base64
import functools

from cspc_image_geometry import (
    _box,
    _curve,
    _ellipse,
    _Figure,
    _Line,
    _placed,
    _Point,
    _Transform,
)
from cspc_image_glyphs import _GLYPHS
from cspc_image_tree import _LARGEST_SIZE, _Bitmap, _Color, _damaged, _Node

_EM = 2048.0
_LINE_HEIGHT = 2384.0
_ASCENT = 1901.0
_DEEPEST_CROP = 200

# The figure of a crop that is still open, and the parts so far inside it.
_Level = tuple[_Figure, list[tuple[_Transform, _Node]]]


def _set_text(text: str) -> tuple[_Node, float]:
    """Give one line of text and its width, in the font's units."""
    letters, width = [], 0.0
    for letter in text:
        advance, shape = _letter(" " if letter in "\t\n\r\xa0" else letter)
        if shape.figure:
            letters.append((_Transform(e=width), shape))
        width += advance
    return _Node(_box(width, _LINE_HEIGHT), children=letters), width


@functools.cache
def _letter(letter: str) -> tuple[float, _Node]:
    _, found, rest = (";" + _GLYPHS.replace("\n", "")).partition(f";{ord(letter)},")
    if not found:
        return _letter("\ufffd")
    advance, *contours = rest.partition(";")[0].split(",")
    return float(advance), _Node([_letter_contour(it) for it in contours], "fill")


def _letter_contour(digits: str) -> _Line:
    points: list[tuple[_Point, bool]] = []
    for start in range(0, len(digits), 3):
        bits = int.from_bytes(base64.b64decode("A" + digits[start : start + 3]), "big")
        across, up = (bits >> 9 & 255) - 24, (bits & 511) - 64
        points.append(((across * 10.0, _ASCENT - up * 10.0), bits >> 17 == 1))
    polygon = []
    for index, (here, on_curve) in enumerate(points):
        if on_curve:
            polygon.append(here)
            continue
        # Between two control points, TrueType implies a point on the curve.
        before, after = (
            (x, y) if is_end else ((x + here[0]) / 2, (y + here[1]) / 2)
            for (x, y), is_end in (points[index - 1], points[(index + 1) % len(points)])
        )
        polygon += _curve([before, here, after], 4)
    return _Line(polygon)


def _read_picture(text: str) -> tuple[float, float, _Node]:
    """Give a pasted picture's width, height and tree."""
    every_line = enumerate(text.replace("\r\n", "\n").split("\n"), 1)
    lines = (
        (number, line.lstrip(" ")) for number, line in every_line if line.strip(" ")
    )
    levels: list[_Level] = [([], [])]
    place = "its first line"
    try:
        words = _PictureWords(next(lines, (0, ""))[1])
        start, (width, height) = (words.word(), words.word()), words.numbers(2)
        if start != ("picture", "1") or words.left:
            raise ValueError
        for number, line in lines:
            place = f"its line {number}"
            _read_part(_PictureWords(line), levels)
    except (ValueError, IndexError):
        raise _damaged(place) from None
    if len(levels) > 1:
        raise _damaged("its end")
    parts = levels[0][1]
    return width, height, _Node([] if parts else _box(width, height), children=parts)


def _read_part(words: _PictureWords, levels: list[_Level]) -> None:
    match words.word():
        case "fill":
            color, transform = words.color(), words.transform()
            node = _Node(words.path(transform), "fill", color=color)
        case "outline":
            color, transform, [pen] = words.color(), words.transform(), words.numbers(1)
            node = _Node(words.path(transform), "outline", color=color, pen=abs(pen))
        case "text":
            color, transform = words.color(), words.transform()
            (width, height), (line, natural) = words.numbers(2), _set_text(words.rest())
            fit = _Transform(a=width / max(natural, 1.0), d=height / _LINE_HEIGHT)
            node = _Node([], "tint", [(transform.after(fit), line)], color)
        case "bitmap":
            transform, (width, height) = words.transform(), words.numbers(2)
            placement = transform.after(_Transform(a=width, d=height))
            file = base64.b64decode(words.rest(), validate=True)
            edge = _placed(_box(1.0, 1.0), placement)
            node = _Node(edge, "bitmap", bitmap=_Bitmap.read(file, placement))
        case "crop" if len(levels) <= _DEEPEST_CROP:
            levels.append((words.path(words.transform()), []))
            return
        case "end" if not words.left:
            figure, parts = levels.pop()
            node = _Node(figure, "crop", parts)
        case _:
            raise ValueError
    levels[-1][1].append((_Transform(), node))


class _PictureWords:
    """What is left of a line. A fault in it raises ValueError or IndexError."""

    def __init__(self, line: str) -> None:
        self.left = line.removesuffix(" ").split(" ")[::-1]
        self._ending = " " if line.endswith(" ") else ""

    def word(self) -> str:
        return self.left.pop()

    def rest(self) -> str:
        return " ".join(reversed(self.left)) + self._ending if self.left else ""

    def numbers(self, count: int) -> list[float]:
        numbers = [float(self.word()) for _ in range(count)]
        if not all(abs(number) <= _LARGEST_SIZE for number in numbers):
            raise ValueError
        return numbers

    def point(self) -> _Point:
        x, y = self.numbers(2)
        return x, y

    def transform(self) -> _Transform:
        return _Transform(*self.numbers(6))

    def color(self) -> _Color:
        return tuple(bytes(int(self.word()) for _ in range(4)))

    def path(self, transform: _Transform) -> _Figure:
        figure: _Figure = []
        while self.left or not figure:
            match self.word(), figure[-1] if figure else None:
                case "M", _:
                    figure.append(_Line([self.point()], closed=False))
                case "L", _Line(points, False):
                    points.append(self.point())
                case "C", _Line(points, False):
                    controls = [self.point() for _ in range(3)]
                    points.extend(_curve([points[-1], *controls], 16))
                case "Z", _Line(points, False):
                    figure[-1] = _Line(points)
                case "E", _:
                    figure += _ellipse(*self.point())
                case _:
                    raise ValueError
        return _placed(figure, transform)
