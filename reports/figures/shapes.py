"""Points and outlines for a sketch. x runs right and y down. Angles are in degrees, anticlockwise from +x."""

import math
from collections.abc import Iterable

import numpy as np
from shapely import LineString, Polygon, affinity, box, union_all
from shapely.geometry.base import BaseGeometry as Shape

Point = tuple[float, float]
_DEGREES_A_STEP = 3


def polar(centre: Point, radius: float, angle: float) -> Point:
    return centre[0] + radius * math.cos(math.radians(angle)), centre[1] - radius * math.sin(math.radians(angle))


def bearing(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(start[1] - end[1], end[0] - start[0]))


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    steps = 2 + int(abs(end - start) / _DEGREES_A_STEP)
    return [polar(centre, radius, angle) for angle in np.linspace(start, end, steps)]


def disc(centre: Point, radius: float) -> Shape:
    return Polygon(arc(centre, radius))


def polygon(*corners: Point) -> Shape:
    return Polygon(corners)


def block(left: float, top: float, right: float, bottom: float) -> Shape:
    return box(left, top, right, bottom)


def slot(start: Point, end: Point, radius: float) -> Shape:
    """A bar with round ends, whose centres are given."""
    return LineString((start, end)).buffer(radius)


def joined(shapes: Iterable[Shape]) -> Shape:
    return union_all(list(shapes))


def lever(start: Point, start_radius: float, end: Point, end_radius: float) -> Shape:
    return disc(start, start_radius).union(disc(end, end_radius)).convex_hull


def cylinder(axis: float, left: float, right: float, radius: float) -> Shape:
    """Seen from the side, on a level axis at the height `axis`."""
    return box(left, axis - radius, right, axis + radius)


def tube(axis: float, left: float, right: float, inner: float, outer: float) -> Shape:
    return cylinder(axis, left, right, outer) - cylinder(axis, left, right, inner)


def with_mirror(shape: Shape, *, x: float | None = None, y: float | None = None) -> Shape:
    """The shape, and its image in the upright line at `x` or the level one at `y`."""
    image = affinity.scale(shape, 1 if x is None else -1, 1 if y is None else -1, origin=(x or 0, y or 0))
    return shape.union(image)


def turned(shape: Shape, centre: Point, angle: float) -> Shape:
    return affinity.rotate(shape, -angle, origin=centre)


def moved(shape: Shape, right: float, down: float) -> Shape:
    return affinity.translate(shape, right, down)


def filleted(shape: Shape, radius: float) -> Shape:
    """With its inner corners rounded."""
    return shape.buffer(radius).buffer(-radius)


def half_tooth_angle(teeth: int, radius_in_modules: float, shift: float = 0.0, thinning: float = 0.0) -> float:
    """Of an involute tooth of 20°, from its middle to its flank. `shift` and `thinning` are in modules."""
    pressure_angle = math.radians(20)
    base_radius = teeth / 2 * math.cos(pressure_angle)
    local_angle = math.acos(min(1.0, base_radius / radius_in_modules))
    thickness = math.pi / 2 + 2 * shift * math.tan(pressure_angle) - thinning
    involute_gain = math.tan(local_angle) - local_angle - math.tan(pressure_angle) + pressure_angle
    return math.degrees(thickness / teeth - involute_gain)


def gear(
    centre: Point, teeth: int, module: float, first_tooth: float = 90, shift: float = 0.0, thinning: float = 0.0
) -> Shape:
    """An involute gear from its end, with a tooth at the angle `first_tooth`."""
    radii = np.linspace(teeth / 2 + shift - 1.25, teeth / 2 + shift + 1, 3 + int(module / 3))
    flank = [(module * radius, half_tooth_angle(teeth, radius, shift, thinning)) for radius in radii]
    outline = []
    for tooth in range(teeth):
        middle = first_tooth + 360 * tooth / teeth
        outline += [polar(centre, radius, middle - half) for radius, half in flank]
        outline += [polar(centre, radius, middle + half) for radius, half in reversed(flank)]
    return filleted(Polygon(outline), 0.3 * module) if module > 10 else Polygon(outline)
