"""The lines and arrows of a dimension."""

import math
from dataclasses import dataclass, replace

from .shapes import Point, arc, bearing, between, polar

_SHORTEST_WITH_ARROWS_INSIDE = 18
_OUTSIDE_TAIL = 11
_OVERSHOOT = 2  # of an extension line
_TEXT_LIFT = 9


@dataclass(frozen=True)
class Arrow:
    tip: Point
    heading: float


@dataclass(frozen=True)
class Mark:
    """Its name stands at `name_at`, turned by `name_angle`. A name that stands elsewhere gets a leader to `spot`."""

    lines: tuple[list[Point], ...]
    extensions: tuple[list[Point], ...]
    arrows: tuple[Arrow, ...]
    spot: Point
    name_at: Point
    name_angle: float = 0.0

    def __add__(self, other: "Mark") -> "Mark":
        """Both, named once, at this one."""
        lines = self.lines + other.lines
        extensions = self.extensions + other.extensions
        return Mark(lines, extensions, self.arrows + other.arrows, self.spot, self.name_at, self.name_angle)


def _extension(start: Point, end: Point) -> list[Point]:
    return [start, polar(end, _OVERSHOOT, bearing(start, end))]


def _length(first: Point, second: Point, start: Point, end: Point) -> Mark:
    """The line from `start` to `end` measures between the points `first` and `second` of the part."""
    heading = bearing(start, end)
    extensions = tuple(_extension(*pair) for pair in ((first, start), (second, end)) if math.dist(*pair) > 1)
    if math.dist(start, end) < _SHORTEST_WITH_ARROWS_INSIDE:
        line = [polar(start, -_OUTSIDE_TAIL, heading), polar(end, _OUTSIDE_TAIL, heading)]
        arrows = Arrow(start, heading), Arrow(end, heading + 180)
    else:
        line = [start, end]
        arrows = Arrow(start, heading + 180), Arrow(end, heading)
    readable = 90 - (90 - round(heading, 6)) % 180
    middle = between(start, end)
    return Mark((line,), extensions, arrows, middle, polar(middle, _TEXT_LIFT, readable + 90), readable)


def level(first: Point, second: Point, y: float | None = None) -> Mark:
    """The distance from left to right, with its line at the height `y`."""
    y = first[1] if y is None else y
    return _length(first, second, (first[0], y), (second[0], y))


def upright(first: Point, second: Point, x: float | None = None) -> Mark:
    x = first[0] if x is None else x
    mark = _length(first, second, (x, first[1]), (x, second[1]))
    # On the side away from the part, a long name crosses no extension line.
    return replace(mark, name_at=(x + _TEXT_LIFT, mark.name_at[1])) if x > first[0] else mark


def diameter(axis: float, radius: float, on: float, x: float | None = None) -> Mark:
    """Of a cylinder on a level axis. It is taken at `on`, and its line stands at `x`."""
    return upright((on, axis - radius), (on, axis + radius), x)


def aligned(first: Point, second: Point, offset: float = 0.0) -> Mark:
    """The straight distance. A positive offset puts its line to the left, looking from the first point."""
    side = bearing(first, second) + 90
    return _length(first, second, polar(first, offset, side), polar(second, offset, side))


def angle(centre: Point, radius: float, start: float, end: float, legs_from: float | None = None) -> Mark:
    """Anticlockwise from `start` to `end`. With `legs_from`, its two legs are drawn from that radius."""
    tail = 0.0
    first = Arrow(polar(centre, radius, start), start - 90)
    second = Arrow(polar(centre, radius, end), end + 90)
    if math.radians(end - start) * radius < _SHORTEST_WITH_ARROWS_INSIDE:
        tail = math.degrees(_OUTSIDE_TAIL / radius)
        first = Arrow(first.tip, first.heading + 180)
        second = Arrow(second.tip, second.heading + 180)
    legs = ()
    if legs_from is not None:
        legs = tuple(_extension(polar(centre, legs_from, leg), polar(centre, radius, leg)) for leg in (start, end))
    middle = (start + end) / 2
    line = arc(centre, radius, start - tail, end + tail)
    return Mark((line,), legs, (first, second), polar(centre, radius, middle), polar(centre, radius + 12, middle))


def pointer(tail: Point, tip: Point) -> Mark:
    """One arrow: a radius, a force, or a leader to a feature."""
    return Mark(([tail, tip],), (), (Arrow(tip, bearing(tail, tip)),), tail, (tail[0], tail[1] - _TEXT_LIFT))


def traced(points: list[Point]) -> Mark:
    """An edge of the part itself."""
    spot = between(points[len(points) // 2], points[(len(points) - 1) // 2])
    return Mark((points,), (), (), spot, (spot[0], spot[1] - _TEXT_LIFT))
