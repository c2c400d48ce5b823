"""What an image looks like: its colours at 16 points in each pixel.

Drawing libraries smooth edges each in its own way, so none has a say in equality.
The Rust run time follows the same rule with the same arithmetic.
"""

from __future__ import annotations

import functools
import io
import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from cspc_image_geometry import _figure_reach, _filled, _outlined, _Polygon, _Transform
from cspc_image_tree import (
    _MOST_PARTS,
    ImageError,
    _Bitmap,
    _check_drawable,
    _Color,
    _Node,
    _pillow,
)

# Samples along each side of a pixel.
_FINE = 4
# Where a sample lies in its cell: off centre, so that no likely edge passes through it.
_ACROSS = 0.5137
_DOWN = 0.5291
# A pixel differs when this many of its samples do.
_NOTICEABLE = 4

_Crops = tuple[tuple[_Node, _Transform], ...]


def _look_alike(one: _Node, other: _Node, width: int, height: int) -> bool:
    rows = _sample_rows(one, width, height), _sample_rows(other, width, height)
    differences: dict[int, int] = {}
    for row, (first, second) in enumerate(zip(*rows, strict=True)):
        if row % _FINE == 0:
            differences.clear()
        if first == second:
            continue
        levels = enumerate(zip(first, second, strict=True))
        for column in {index // 4 for index, (a, b) in levels if abs(a - b) > 1}:
            pixel = column // _FINE
            differences[pixel] = differences.get(pixel, 0) + 1
            if differences[pixel] >= _NOTICEABLE:
                return False
    return True


def _pixels(node: _Node, width: int, height: int) -> list[_Color]:
    """Give each pixel's mean colour. Where nothing is painted it is clear white."""
    rows, count = _sample_rows(node, width, height), _FINE * _FINE
    pixels: list[_Color] = []
    for _ in range(height):
        band = [next(rows) for _ in range(_FINE)]
        for start in range(0, 4 * _FINE * width, 4 * _FINE):
            samples = b"".join(row[start : start + 4 * _FINE] for row in band)
            *sums, opacity = (sum(samples[channel::4]) for channel in range(4))
            levels = [
                min((it * 255 + opacity // 2) // opacity, 255) if opacity else 255
                for it in sums
            ]
            pixels.append((*levels, (opacity + count // 2) // count))
    return pixels


def _png(node: _Node, width: int, height: int) -> bytes:
    _check_drawable(width, height)
    pillow = _pillow()
    # A PNG file cannot be empty.
    width, height = max(width, 1), max(height, 1)
    rows = _sample_rows(node, width, height)
    page = pillow.new("RGBa", (width, height))
    for y in range(height):
        samples = b"".join(next(rows) for _ in range(_FINE))
        band = pillow.frombytes("RGBa", (width * _FINE, _FINE), samples)
        page.paste(band.reduce(_FINE), (0, y))
    file = io.BytesIO()
    page.convert("RGBA").save(file, "PNG")
    return file.getvalue()


def _sample_rows(node: _Node, width: int, height: int) -> Iterator[bytearray]:
    """Give each row of samples, holding edges only for the layers on that row."""
    _check_drawable(width, height)
    columns, rows = width * _FINE, height * _FINE
    layers = _layers(node)
    starting: dict[int, list[int]] = {}
    for index, layer in enumerate(layers):
        starting.setdefault(_sample_from(layer.top(), _DOWN, rows), []).append(index)
    active: dict[int, tuple[_Sweep, list[_Sweep]]] = {}
    for row in range(rows):
        for index in starting.pop(row, ()):
            layer = layers[index]
            crops = [_Sweep(_filled(crop.figure, at), rows) for crop, at in layer.crops]
            active[index] = _Sweep(layer.polygons(), rows), crops
        samples = bytearray(4 * columns)
        for index in sorted(active):
            own, crops = active[index]
            spans = own.spans(row, columns)
            for sweep in crops:
                inside = sweep.spans(row, columns)
                spans = [(max(a, c), min(b, d)) for a, b in spans for c, d in inside]
            for start, end in spans:
                if start < end:
                    layers[index].paint(samples, row, start, end)
            if not (own.waiting or own.active):
                del active[index]
        yield samples


def _layers(root: _Node) -> list[_Layer]:
    """Lay a tree out flat, in painting order."""
    if root.parts > _MOST_PARTS:
        raise ImageError(
            "this image has too many parts to draw",
            "the most is 2 million, so use fewer levels of recursion",
        )
    layers = []
    pending: list[tuple[_Node, _Transform, _Color | None, _Crops]]
    pending = [(root, _Transform(), None, ())]
    while pending:
        node, transform, tint, crops = pending.pop()
        if node.ink == "tint":
            tint = tint or node.color
        elif node.ink == "crop":
            crops = (*crops, (node, transform))
        elif node.ink != "none":
            layers.append(_Layer(node, transform, tint or node.color, crops))
        for place, child in reversed(node.children):
            pending.append((child, transform.after(place), tint, crops))
    return layers


class _Layer(NamedTuple):
    node: _Node
    transform: _Transform
    color: _Color
    # It shows only inside all of these.
    crops: _Crops

    def polygons(self) -> list[_Polygon]:
        if self.node.ink == "outline":
            return _outlined(self.node.figure, self.transform, self.node.pen)
        return _filled(self.node.figure, self.transform)

    def top(self) -> float:
        """Give a height above which it paints nothing."""
        up, offset = self.transform.pull_back((0.0, -1.0))
        margin = 0.0
        if self.node.ink == "outline":
            margin = self.node.pen * math.sqrt(abs(self.transform.determinant())) + 1
        return -(_figure_reach(self.node.figure, up) + offset) - margin

    def paint(self, samples: bytearray, row: int, start: int, end: int) -> None:
        opacity = self.color[3]
        if bitmap := self.node.bitmap:
            placement = self.transform.after(bitmap.placement)
            _paint_bitmap(bitmap, placement, samples, row, range(start, end))
        elif opacity == 255:
            samples[4 * start : 4 * end] = bytes(self.color) * (end - start)
        else:
            for channel, level in enumerate((*self.color[:3], 255)):
                part = slice(4 * start + channel, 4 * end, 4)
                blend = _blend_table(_share(level, opacity), opacity)
                samples[part] = samples[part].translate(blend)


def _paint_bitmap(
    bitmap: _Bitmap, placement: _Transform, samples: bytearray, row: int, columns: range
) -> None:
    a, b, c, d, e, f = placement
    area = placement.determinant()
    if area == 0:
        return
    y = (row + _DOWN) / _FINE - f
    # Several rows of samples cross each row of an upright bitmap.
    source = _clamped(a * y / area, bitmap.height) if b == c == 0 else row
    if bitmap.last_strip[0] != (key := (placement, columns, source)):
        pixels, width, height = bitmap.pixels, bitmap.width, bitmap.height
        strip = bytearray()
        for column in columns:
            x = (column + _ACROSS) / _FINE - e
            across = _clamped((d * x - c * y) / area, width)
            start = 4 * (_clamped((a * y - b * x) / area, height) * width + across)
            strip += pixels[start : start + 4]
        bitmap.last_strip = key, bytes(strip)
    colors = bitmap.last_strip[1]
    for run in re.finditer(rb"(\xff+)|[^\0\xff]", colors[3::4]):
        start, end = 4 * run.start(), 4 * run.end()
        target = 4 * columns.start + start
        if run[1]:
            samples[target : target + end - start] = colors[start:end]
            continue
        for index, added in enumerate(colors[start:end], target):
            samples[index] = added + _share(samples[index], 255 - colors[end - 1])


def _clamped(position: float, count: int) -> int:
    return count - 1 if position >= count else int(position) if position > 0 else 0


@functools.lru_cache(maxsize=4096)
def _blend_table(added: int, opacity: int) -> bytes:
    return bytes(added + _share(below, 255 - opacity) for below in range(256))


def _share(level: int, opacity: int) -> int:
    return (level * opacity + 127) // 255


def _sample_from(position: float, offset: float, count: int) -> int:
    """Give the first sample at or beyond a position in pixels."""
    sample = position * _FINE - offset
    return count if sample > count else math.ceil(sample) if sample > 0 else 0


class _Sweep:
    """The edges of some polygons, met from the top down."""

    def __init__(self, polygons: list[_Polygon], rows: int) -> None:
        # An edge is its first row, its end row, x, y, slope and winding.
        self.waiting: list[tuple[int, int, float, float, float, int]] = []
        self.active = self.waiting.copy()
        for points in polygons:
            ends = [(_sample_from(y, _DOWN, rows), x, y) for x, y in points]
            for one, other in zip(ends, ends[1:] + ends[:1], strict=True):
                winding = 1 if one[2] < other[2] else -1
                (first, x, y), (end, end_x, end_y) = (one, other)[::winding]
                if first < end:
                    slope = (end_x - x) / (end_y - y)
                    self.waiting.append((first, end, x, y, slope, winding))
        self.waiting.sort(reverse=True)

    def spans(self, row: int, columns: int) -> list[tuple[int, int]]:
        """Give the start and end of each run of columns that lies inside."""
        while self.waiting and self.waiting[-1][0] <= row:
            self.active.append(self.waiting.pop())
        self.active = [edge for edge in self.active if edge[1] > row]
        level = (row + _DOWN) / _FINE
        crossings = [
            (_sample_from(x + (level - y) * slope, _ACROSS, columns), winding)
            for _, _, x, y, slope, winding in self.active
        ]
        spans, start, depth = [], 0, 0
        for column, winding in sorted(crossings):
            if depth == 0:
                start = column
            depth += winding
            if depth == 0:
                spans.append((start, column))
        return spans
