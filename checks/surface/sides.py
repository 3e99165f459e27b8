"""The sides of a body's shapes as exact surfaces, before one shape trims another. Lengths are in mm."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np
import shapely

from ...detailing.solid import Primitive
from ...model.shapes import FULL_TURN, Array, Extrusion, Segment, Shape, pieces
from ..inspection.specimen import over_a_square
from .traces import Curve, Line, Trace, trace_of


class Form(Enum):
    """The values are what a message calls it."""

    PLANE = "face"
    CYLINDER = "cylinder"
    CONE = "cone"
    CHAMFER = "chamfer"
    FILLET = "fillet"
    SKIN = "skin"
    FLANK = "flanks"
    ROOT_FILLET = "root fillets"
    ROOT = "roots"
    TIP = "tips"
    TOOTH_END = "ends"


OF_TEETH = frozenset({Form.FLANK, Form.ROOT_FILLET, Form.ROOT, Form.TIP, Form.TOOTH_END})
OF_EDGES = frozenset({Form.CHAMFER, Form.FILLET})


@dataclass(frozen=True)
class Projection:
    """Of some points on to a side."""

    offsets: Array  # from it or from its continuation; positive outside the metal
    overhangs: Array  # past its border
    feet: Array  # the nearest points within its border
    normals: Array  # outward


class Side(ABC):
    form: Form
    area: float
    doubt = 0.0  # how far the true surface may lie from it
    shape: Primitive | None = None  # none for the teeth, which no other shape trims

    @abstractmethod
    def project(self, points: Array) -> Projection: ...

    @abstractmethod
    def at(self, across: Array, along: Array) -> tuple[Array, Array]:
        """Points and outward normals, for shares from 0 to 1."""

    def scattered(self, count: int) -> tuple[Array, Array]:
        across, along = over_a_square(count).T
        return self.at(across, along)


def past(values: Array, low: Array | float, high: Array | float) -> Array:
    return np.maximum(np.maximum(low - values, values - high), 0)


def from_middle(angles: Array, middle: Array | float, period: float = FULL_TURN) -> Array:
    """The same angles, within half a period of `middle`."""
    return middle + (angles - middle + period / 2) % period - period / 2


class Wall(Side):
    """What one piece of an outline sweeps. `sense` is 1 if the outside lies to its left, and else -1."""

    def __init__(self, shape: Primitive, trace: Trace, sense: int, form: Form) -> None:
        self.shape = self._swept = shape
        self.trace = trace
        self.form = form
        self.doubt = trace.doubt
        self._sense = sense
        self.low, self.high = trace.bounds()
        self.area = trace.length * shape.extent * (abs(self.low.real + self.high.real) / 2 if shape.turned else 1)

    def project(self, points: Array) -> Projection:
        shape = self._swept
        flat, depth = shape.locate(points)
        nearest = self.trace.nearest(flat)
        shares = np.clip(nearest.share, 0, 1)
        foot = self.trace.at(shares)[0]
        within, aside = self._within(depth, shares)
        aside = aside * (foot.real if shape.turned else 1)
        overhangs = np.hypot((nearest.share - shares) * self.trace.length, aside)
        normals = shape.direction(1j * self._sense * nearest.tangent, depth)
        return Projection(self._sense * nearest.left, overhangs, shape.place(foot, within), normals)

    def diameter_at(self, offset: float) -> float:
        """Of a cylinder that lies this far outside the metal."""
        outward = 1j * self._sense * self.trace.at(np.zeros(1))[1][0]
        return 2 * float(self.low.real + offset * outward.real)

    def _within(self, depth: Array, shares: Array) -> tuple[Array, Array]:
        """The nearest depths that it covers, and how far the given ones lie from those."""
        extent = self._swept.extent
        if self._swept.turned:
            depth = from_middle(depth, extent / 2)
        return np.clip(depth, 0, extent), past(depth, 0, extent)

    def at(self, across: Array, along: Array) -> tuple[Array, Array]:
        flat, tangents = self.trace.at(across)
        depth = self._depths(across, along)
        return self._swept.place(flat, depth), self._swept.direction(1j * self._sense * tangents, depth)

    def _depths(self, across: Array, along: Array) -> Array:
        return along * self._swept.extent


class Cap(Side):
    """The flat end of a prism or of a sector. Its border is left to the test of what the shapes leave."""

    form = Form.PLANE

    def __init__(self, shape: Primitive, far: bool) -> None:
        self.shape = self._swept = shape
        self._depth = shape.extent if far else 0.0
        ahead = shape.direction(1, self._depth + math.pi / 2) if shape.turned else shape.axes[2]
        self._normal = ahead if far != shape.cut else -ahead
        self._origin = shape.place(0j, self._depth)
        self._axes = np.array([shape.direction(way, self._depth) for way in (1, 1j)])
        left, low, right, high = shape.polygon.bounds
        self._bounds = np.array([[left, low], [right, high]])
        self.area = (right - left) * (high - low)

    def project(self, points: Array) -> Projection:
        flat = (points - self._origin) @ self._axes.T
        within = np.clip(flat, *self._bounds)
        overhangs = np.linalg.norm(flat - within, axis=1)
        normals = np.broadcast_to(self._normal, points.shape)
        return Projection(
            (points - self._origin) @ self._normal, overhangs, self._origin + within @ self._axes, normals
        )

    def at(self, across: Array, along: Array) -> tuple[Array, Array]:
        flat = self._bounds[0] + np.column_stack([across, along]) * np.ptp(self._bounds, axis=0)
        flat = flat[shapely.contains_xy(self._swept.polygon, *flat.T)]
        return self._origin + flat @ self._axes, np.tile(self._normal, (len(flat), 1))


def smoothed(shape: Shape) -> Shape:
    """With so many points on its curves that the chords between them can stand for those."""
    if not isinstance(shape, Extrusion):
        return shape
    curves = (
        curve if len(curve) == 2 else [(at.real, at.imag) for at in Curve(curve).points] for curve in shape.curves
    )
    return replace(shape, curves=tuple(map(tuple, curves)))


def sides_of(shape: Shape, primitive: Primitive) -> list[Side]:
    """The walls come first, in the order of the outline."""
    traces: list[tuple[Trace, Form]] = []
    if isinstance(shape, Extrusion):
        for curve in shape.curves:
            traces.append((trace_of(Segment(*curve)), Form.PLANE) if len(curve) == 2 else (Curve(curve), Form.SKIN))
    else:
        for segment, corners in pieces(shape.outline):
            if not (primitive.turned and max(segment.start[0], segment.end[0]) < 1e-9):
                trace = trace_of(segment)
                traces.append((trace, _form_of(trace, primitive.turned, of_a_corner=len(corners) == 1)))
    sense = -1 if shapely.is_ccw(primitive.polygon.exterior) != primitive.cut else 1
    sides: list[Side] = [Wall(primitive, trace, sense, form) for trace, form in traces]
    if not (primitive.turned and primitive.extent == FULL_TURN):
        sides += [Cap(primitive, far) for far in (False, True)]
    return sides


def _form_of(trace: Trace, turned: bool, of_a_corner: bool) -> Form:
    if not isinstance(trace, Line):
        return Form.FILLET
    if of_a_corner:
        return Form.CHAMFER
    if not turned or abs(trace.way.imag) < 1e-9:
        return Form.PLANE
    return Form.CYLINDER if abs(trace.way.real) < 1e-9 else Form.CONE
