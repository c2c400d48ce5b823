"""Transforms and figures, and the polygons that they come to on the page.

The Rust run time does the same arithmetic in the same order, so that the engines agree.
"""

from __future__ import annotations

import itertools
import math
from typing import NamedTuple

_Point = tuple[float, float]
_Polygon = list[_Point]


class _Transform(NamedTuple):
    """Takes (x, y) to (ax + cy + e, bx + dy + f)."""

    a: float = 1.0
    b: float = 0.0
    c: float = 0.0
    d: float = 1.0
    e: float = 0.0
    f: float = 0.0

    def apply(self, points: _Polygon) -> _Polygon:
        a, b, c, d, e, f = self
        return [(a * x + c * y + e, b * x + d * y + f) for x, y in points]

    def after(self, first: _Transform) -> _Transform:
        a, b, c, d, e, f = self
        g, h, i, j, x, y = first
        e, f = a * x + c * y + e, b * x + d * y + f
        return _Transform(
            a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, e, f
        )

    def determinant(self) -> float:
        return self.a * self.d - self.b * self.c

    def pull_back(self, direction: _Point) -> tuple[_Point, float]:
        """Give the direction to look along before the transform, and an offset."""
        a, b, c, d, e, f = self
        x, y = direction
        return (a * x + b * y, c * x + d * y), e * x + f * y


class _Line(NamedTuple):
    points: _Polygon
    closed: bool = True


# A transform stands for the ellipse that it makes of the unit circle.
_Figure = list[_Line | _Transform]


def _box(width: float, height: float) -> _Figure:
    return [_Line([(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)])]


def _ellipse(width: float, height: float) -> _Figure:
    return [_Transform(width / 2, 0.0, 0.0, height / 2, width / 2, height / 2)]


def _placed(figure: _Figure, transform: _Transform) -> _Figure:
    return [
        _Line(transform.apply(contour.points), contour.closed)
        if isinstance(contour, _Line)
        else transform.after(contour)
        for contour in figure
    ]


def _figure_reach(figure: _Figure, direction: _Point) -> float:
    """Give the greatest dot product of the direction with a point of the figure."""
    most = -math.inf
    across, down = direction
    for contour in figure:
        if isinstance(contour, _Line):
            most = max(most, *(x * across + y * down for x, y in contour.points))
        else:
            pulled, offset = contour.pull_back(direction)
            most = max(most, _magnitude(*pulled) + offset)
    return most


def _magnitude(x: float, y: float) -> float:
    # Unlike math.hypot, this gives the same bits everywhere.
    return math.sqrt(x * x + y * y)


def _filled(figure: _Figure, transform: _Transform) -> list[_Polygon]:
    """Give polygons whose non-zero winding is the inside of the figure."""
    return [
        contour.points if isinstance(contour, _Line) else _ellipse_points(contour)
        for contour in _placed(figure, transform)
    ]


def _outlined(figure: _Figure, transform: _Transform, pen: float) -> list[_Polygon]:
    """Do the same for its outline. A pen of 0 is one pixel wide, inside the box."""
    figure = _placed(figure, transform)
    if pen == 0:
        (a, e), (d, f) = _inset(figure, 1.0, 0.0), _inset(figure, 0.0, 1.0)
        radius, inset = 0.5, _Transform(a, 0.0, 0.0, d, e, f)
    else:
        radius, inset = pen * math.sqrt(abs(transform.determinant())) / 2, _Transform()
    # Square ends keep a thin line's corners crisp, but would stick out of a thick one.
    rounded = radius > 1.05
    polygons = []
    for contour, points in zip(figure, _filled(figure, inset), strict=True):
        if not isinstance(contour, _Line) or contour.closed:
            points.append(points[0])
        for (x0, y0), (x1, y1) in itertools.pairwise(points):
            span = _magnitude(x1 - x0, y1 - y0)
            x, y = radius, 0.0
            if span > 1e-9:
                x, y = (x1 - x0) / span * radius, (y1 - y0) / span * radius
            u, v = (0.0, 0.0) if rounded else (x, y)
            left = [(x0 - u + y, y0 - v - x), (x1 + u + y, y1 + v - x)]
            polygons.append([*left, (x1 + u - y, y1 + v + x), (x0 - u - y, y0 - v + x)])
        if rounded:
            discs = (_Transform(radius, 0.0, 0.0, radius, x, y) for x, y in points)
            polygons.extend(map(_ellipse_points, discs))
    return polygons


def _inset(figure: _Figure, x: float, y: float) -> tuple[float, float]:
    """Give the factor and offset that bring both ends in by half a pixel."""
    low, high = -_figure_reach(figure, (-x, -y)), _figure_reach(figure, (x, y))
    size = high - low
    factor = (size - 1) / size if size > 1 else 0.0
    return factor, (low + high) / 2 * (1 - factor)


def _ellipse_points(transform: _Transform) -> _Polygon:
    """Give points that depend on the ellipse alone, not on how it was turned."""
    a, b, c, d, e, f = transform
    area = abs(transform.determinant())
    across, skew, down = a * a + c * c, a * b + c * d, b * b + d * d
    size = math.sqrt(across + down + 2 * area)
    if size == 0:
        return [(e, f)]
    skew /= size
    upright = _Transform((across + area) / size, skew, skew, (down + area) / size, e, f)
    # No program is likely to hit these sizes, where noise would pick the count.
    count = 32 if size < 20.123 else 128 if size < 300.123 else 512
    angles = (math.tau * step / count for step in range(count))
    return upright.apply([(math.cos(angle), math.sin(angle)) for angle in angles])


def _curve(controls: _Polygon, steps: int) -> _Polygon:
    """Give points along a Bezier curve of any degree, without its start."""
    along = []
    for step in range(1, steps + 1):
        points, t = controls, step / steps
        while len(points) > 1:
            points = [
                (x0 + (x1 - x0) * t, y0 + (y1 - y0) * t)
                for (x0, y0), (x1, y1) in itertools.pairwise(points)
            ]
        along += points
    return along
