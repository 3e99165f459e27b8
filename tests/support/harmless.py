"""Changes to a part that its drawing allows, or that a shop makes by itself. Lengths are in mm."""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAlgoAPI import BRepAlgoAPI_Splitter
from OCP.TopTools import TopTools_ListOfShape

from pitchcone.checks.probe import Probe
from pitchcone.detailing.tolerances import shop_limits
from pitchcone.model.gauges import Distance
from pitchcone.model.roles import EDGES, Role
from pitchcone.model.shapes import FULL_TURN, OWN_FRAME, Corner, Revolved, segments
from pitchcone.parts.features.holes import Holes
from support.resizing import with_size_changed
from support.spoils import Changed
from support.workpieces import MODEL_TOLERANCE, half_width, require


class Shop:
    """Each public method is a harmless change. Every trial also moves its part, and meshes it in its own way."""

    def __init__(self, piece, rng):
        self._piece = piece
        self._rng = rng

    def _any_of(self, choices):
        require(choices)
        return choices[self._rng.integers(len(choices))]

    def only_moved(self):
        return Changed(self._piece.solid, "")

    def split_faces(self):
        piece = self._piece
        point = piece.spot(self._rng).point
        shells, planes = TopTools_ListOfShape(), TopTools_ListOfShape()
        for shell in piece.solid.Shells():
            shells.Append(shell.wrapped)
        knife = cq.Face.makePlane(3 * piece.size, 3 * piece.size, tuple(point), tuple(self._rng.normal(size=3)))
        planes.Append(knife.wrapped)
        splitter = BRepAlgoAPI_Splitter()
        splitter.SetArguments(shells)
        splitter.SetTools(planes)
        splitter.SetNonDestructive(True)
        splitter.Build()
        shell, *others = cq.Shape.cast(splitter.Shape()).Shells()
        require(not others and len(shell.Faces()) > len(piece.faces.all))
        return Changed(cq.Solid.makeSolid(shell), f"by a plane through {point.round(2)}")

    def size_within_limits(self):
        piece = self._piece
        size = self._any_of([size for size in piece.lengths if size.role not in (*EDGES, Role.HOLE)])
        limits = shop_limits(size)
        change = limits.lower + self._rng.choice([0.05, 0.95, self._rng.uniform(0.05, 0.95)]) * 2 * half_width(size)
        solid = with_size_changed(piece, size, change, self._rng)
        require(len(solid.Faces()) == len(piece.faces.all) and self._keeps_its_limits(solid))
        return Changed(solid, f"{size.name} by {change:+.4g}")

    def _keeps_its_limits(self, solid):
        """A face that has moved may belong to other sizes too."""
        probe = Probe(solid)
        for size in self._piece.lengths:
            limits = shop_limits(size)
            errors = np.array(probe.read(size.gauge, size.nominal)) - size.nominal
            if self._counts_from_a_moved_face(size, solid):
                return False
            inside = (errors > limits.lower + 1e-4) & (errors < limits.upper - 1e-4)
            if not len(errors) or not (inside | (np.abs(errors) < MODEL_TOLERANCE / 10)).all():
                return False
        return True

    def _counts_from_a_moved_face(self, size, solid):
        """The probe counts such a size from a point in space, where an inspector counts from the face."""
        first, start = size.gauge.pairs[0] if isinstance(size.gauge, Distance) else (None, None)
        if not isinstance(start, tuple):
            return False
        return _has_face_at(self._piece.solid, start, first.normal) and not _has_face_at(solid, start, first.normal)

    def _a_hole(self):
        body = self._piece.body
        makers = self._piece.part.makers[1 + len(body.added) :]
        return self._any_of([(number, maker) for number, maker in enumerate(makers) if isinstance(maker, Holes)])

    def _with_cut(self, number, cut):
        cuts = self._piece.body.cut
        return self._piece.remodelled(cut=(*cuts[:number], cut, *cuts[number + 1 :]))

    def hole_within_limits(self):
        """By up to half of the tightest tolerance on any hole's place."""
        piece = self._piece
        number, holes = self._a_hole()
        of_holes = [size for size in piece.part.dimensions if size.owner == holes.name and size.role is not Role.HOLE]
        places = [size for size in piece.part.dimensions if getattr(size.gauge, "characteristic", "") == "position"]
        sizes = [
            size for size in piece.lengths if size.role is not Role.HOLE and _touches(size, piece.body.cut[number])
        ]
        allowed = [half_width(size) for size in (*of_holes, *places, *sizes) if size.quantity.unit == "mm"]
        shift = min([0.1, *allowed]) * self._rng.uniform(0.2, 0.5)
        angle = self._rng.uniform(0, FULL_TURN)
        cut = piece.body.cut[number]
        frame = replace(cut.frame, origin=cut.frame.point(shift * math.cos(angle), shift * math.sin(angle), 0))
        solid = self._with_cut(number, replace(cut, frame=frame))
        require(len(solid.Faces()) == len(piece.faces.all))
        return Changed(solid, f"{holes.name} by {shift:.4g}")

    def _turned_outline(self):
        base = self._piece.body.base
        require(isinstance(base, Revolved) and base.frame == OWN_FRAME and base.sweep == FULL_TURN)
        return base.outline

    def centre_holes(self):
        """Of form A: a pilot, and a cone of 60°."""
        piece = self._piece
        outline = self._turned_outline()
        solid = piece.solid
        ends = min(corner.y for corner in outline), max(corner.y for corner in outline)
        for end, inward in zip(ends, (1, -1), strict=True):
            diameter = 2 * max(corner.x for corner in outline if corner.y == end)
            pilot = min(diameter / 8, 10)
            require(ends[1] - ends[0] > max(diameter, 12 * pilot) and pilot > 0.5)
            mouth = 1.06 * pilot
            depth = (mouth - pilot / 2) * math.sqrt(3)
            corners = (0, 0), (mouth, 0), (pilot / 2, depth), (pilot / 2, 1.9 * pilot), (0, 2.2 * pilot)
            solid = solid.cut(_ring([(radius, end + inward * z) for radius, z in corners]))
        require(len(solid.Faces()) == len(piece.faces.all) + 6)
        return Changed(solid, f"of Ø{pilot:.3g}")

    def _corners(self):
        """The number of each that the teeth do not start from, and whether it is an outer one."""
        outline = self._piece.body.outline
        points = np.array([complex(corner.x, corner.y) for corner in outline])
        require(len(points))
        turns = ((np.roll(points, -1) - points) / (points - np.roll(points, 1))).imag
        sense = 1 if shapely.LinearRing(np.column_stack([points.real, points.imag])).is_ccw else -1
        numbers = range(1, len(outline) - 1) if self._piece.body.teeth else range(len(outline))
        on_axis = isinstance(self._piece.body.base, Revolved) & (points.real == 0)
        return [(number, turns[number] * sense > 0) for number in numbers if not on_axis[number]]

    def _with_corner(self, number, *corners):
        outline = self._piece.body.outline
        changed = (*outline[:number], *corners, *outline[number + 1 :])
        require(shapely.LinearRing([piece.start for piece in segments(changed)]).is_simple)
        return self._piece.remodelled(base=replace(self._piece.body.base, outline=changed))

    def relief_groove(self):
        """At the foot of a shoulder, where no rated fillet is lost."""
        outline = self._turned_outline()
        plain = [number for number, outer in self._corners() if not outer and not outline[number].chamfer]
        number = self._any_of([at for at in plain if not outline[at].fillet or outline[at].is_finishing])
        before, corner, after = (outline[(number + step) % len(outline)] for step in (-1, 0, 1))
        seat, shoulder = (before, after) if before.x == corner.x else (after, before)
        require(seat.x == corner.x and shoulder.y == corner.y and abs(seat.y - corner.y) > 8 and corner.x > 5)
        width, depth = (2.0, 0.2) if corner.x < 9 else (2.5, 0.3) if corner.x < 40 else (4.0, 0.5)
        floor = corner.x - math.copysign(depth, shoulder.x - corner.x)
        along = math.copysign(1, seat.y - corner.y)
        groove = [
            Corner(corner.x, corner.y + along * width),
            Corner(floor, corner.y + along * (width - depth / math.tan(math.radians(15)))),
            Corner(floor, corner.y, fillet=depth),
        ]
        solid = self._with_corner(number, *(groove if seat is before else groove[::-1]))
        return Changed(solid, f"at Ø{2 * corner.x:.4g}, z = {corner.y:.4g}")

    def other_chamfer(self):
        outline = self._piece.body.outline
        number = self._any_of([at for at, _ in self._corners() if outline[at].chamfer and outline[at].is_finishing])
        corner = outline[number]
        size = corner.chamfer * self._rng.choice([0, 0.5, 1.5])
        drawn = [edge for edge in self._piece.part.dimensions if edge.role is Role.CHAMFER]
        drawn = [edge for edge in drawn if abs(edge.nominal - corner.chamfer) < 1e-6]
        require(all(edge.finishing and edge.harmless[0] <= size <= edge.harmless[1] for edge in drawn))
        solid = self._with_corner(number, replace(corner, chamfer=float(size)))
        return Changed(solid, f"{size:.3g} for {corner.chamfer:.3g} at ({corner.x:.4g}, {corner.y:.4g})")

    def broken_edge(self):
        outline = self._piece.body.outline
        outer = [number for number, is_outer in self._corners() if is_outer]
        number = self._any_of([at for at in outer if not (outline[at].chamfer or outline[at].fillet)])
        corner = outline[number]
        size = self._rng.uniform(0.1, 0.5)
        beside = outline[number - 1], outline[(number + 1) % len(outline)]
        require(all(math.hypot(other.x - corner.x, other.y - corner.y) > 5 * size for other in beside))
        form = self._any_of(["chamfer", "fillet"])
        solid = self._with_corner(number, replace(corner, **{form: size}))
        require(len(solid.Faces()) > len(self._piece.faces.all))
        return Changed(solid, f"a {form} of {size:.2g} at ({corner.x:.4g}, {corner.y:.4g})")

    def deburred_hole(self):
        piece = self._piece
        number, holes = self._a_hole()
        frame = piece.body.cut[number].frame
        rims = [edge for edge in piece.solid.Edges() if edge.geomType() == "CIRCLE" and edge.IsClosed()]
        centres = [np.array(edge.arcCenter().toTuple()) for edge in rims if abs(2 * edge.radius() - holes.size) < 1e-6]
        mouth = self._any_of([at for at in centres if np.abs(np.cross(at - frame.origin, frame.axis)).max() < 1e-6])
        size = min(self._rng.uniform(0.1, 0.5), holes.size / 10)
        inward = np.array(frame.axis) * self._rng.choice([-1, 1])
        cone = cq.Solid.makeCone(holes.size / 2 + size, holes.size / 2 - size, 2 * size, tuple(mouth), tuple(inward))
        solid = piece.solid.cut(cone)
        require(len(solid.Faces()) == len(piece.faces.all) + 1)
        return Changed(solid, f"{holes.name} by {size:.2g} at {mouth.round(2)}")


HARMLESS = [name for name in vars(Shop) if not name.startswith("_")]


def _touches(size, hole):
    radius = max(corner.x for corner in hole.outline)
    spokes = np.cross(np.array([touch.point for touch in size.touches]) - hole.frame.origin, hole.frame.axis)
    return bool((np.abs(np.linalg.norm(spokes, axis=1) - radius) < 0.01).any())


def _has_face_at(solid, point, normal):
    planes = (face for face in solid.Faces() if face.geomType() == "PLANE")
    heights = (np.array([vertex.toTuple() for vertex in face.Vertices()]) - point for face in planes)
    return any(np.abs(corners @ normal).max() < 1e-6 for corners in heights)


def _ring(corners):
    outline = cq.Wire.makePolygon([(radius, 0, z) for radius, z in corners], close=True)
    return cq.Solid.revolve(outline, [], 360, (0, 0, 0), (0, 0, 1))
