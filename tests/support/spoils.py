"""Ways to spoil a part, at a random place and down to twice the tolerance there. Lengths are in mm."""

import math
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np

from pitchcone.detailing.tolerances import shop_limits
from pitchcone.model.roles import EDGES, Role
from pitchcone.model.shapes import FULL_TURN
from pitchcone.parts.features.holes import Holes
from pitchcone.parts.features.keyway import Keyway
from support.resizing import with_size_changed
from support.workpieces import MODEL_TOLERANCE, ON_A_FACE, Faces, Wall, half_width, log_uniform, require

_AT_THE_LEAST = 0.25  # the share of the spoils that have just twice the tolerance
_LARGEST = 0.04  # of the part's size


@dataclass(frozen=True)
class Changed:
    solid: cq.Shape
    note: str
    deepest: np.ndarray | None = None  # a point of the new surface, where only a small piece of it lies far off
    by_a_size: bool = False  # it is for a dimension to find, as a whole face that has moved is


class Spoiler:
    """Each public method but `departs` is a spoil. None is smaller than `finest`.

    A mesh may skip a dent, a lump or a flat that is as shallow as its chord, so none is shallower than `shallowest`.
    """

    def __init__(self, piece, rng, in_build, finest=0.0, shallowest=0.0):
        self._piece = piece
        self._rng = rng
        self._in_build = in_build
        self._finest = finest
        self._shallowest = shallowest

    def _least(self, face):
        return max(2 * (MODEL_TOLERANCE if self._in_build else self._piece.tolerance_of(face)), self._finest)

    def _size_from(self, least):
        at_the_least = self._rng.random() < _AT_THE_LEAST
        return least if at_the_least else log_uniform(self._rng, least, _LARGEST * self._piece.size)

    def _spot(self, *types, at_least=0.0):
        """With a size for a spoil there."""
        spot = self._piece.spot(self._rng, self._piece.of_type(*types) if types else None)
        return spot, self._size_from(max(self._least(spot.face), at_least))

    def _wider(self, size, times=20):
        return log_uniform(self._rng, size, min(times * size, 3 * _LARGEST * self._piece.size))

    def _cut(self, tool, spot, note, deepest=None):
        return Changed(self._piece.solid.cut(tool), f"{note} at {spot.point.round(2)}", deepest)

    def _joined(self, tool, spot, note, deepest=None):
        return Changed(self._piece.solid.fuse(tool), f"{note} at {spot.point.round(2)}", deepest)

    def departs(self, changed):
        """Whether it is one sound solid, with a point that lies twice the tolerance from every face of the other."""
        solid = changed.solid
        if len(solid.Solids()) != 1 or not solid.isValid():
            return False
        if changed.by_a_size:
            return True
        old = self._piece.faces
        new = Faces(solid)
        if changed.deepest is not None:
            return any(new.within(changed.deepest, ON_A_FACE)) and self._is_clear(changed.deepest)
        for face in self._rng.permutation(new.unlike(old))[:12].tolist():
            if any(self._is_clear(new.point_on(face, self._rng)[0]) for _ in range(3)):
                return True
        gone = self._rng.permutation(old.unlike(new))[:12].tolist()
        return any(not any(new.within(old.point_on(face, self._rng)[0], self._least(face))) for face in gone)

    def _is_clear(self, point):
        loosest = max([self._piece.general_tolerance, *map(half_width, self._piece.lengths)])
        widest = max(2 * (MODEL_TOLERANCE if self._in_build else loosest), self._finest)
        return all(gap > 0.99 * self._least(face) for face, gap in self._piece.faces.within(point, widest))

    def through_hole(self):
        return self._drilled_through(*self._spot())

    def cross_hole(self):
        return self._drilled_through(*self._spot("CYLINDER"))

    def _drilled_through(self, spot, size):
        length = self._piece.size
        return self._cut(_rod(size, spot.point - length * spot.normal, spot.normal, 2 * length), spot, f"Ø{size:.4g}")

    def blind_hole(self):
        spot, depth = self._spot()
        size = self._wider(self._least(spot.face), 200)
        bottom = spot.point - depth * spot.normal
        return self._cut(_rod(size, bottom, spot.normal, depth + size), spot, f"Ø{size:.4g} × {depth:.4g}", bottom)

    def dent(self):
        spot, depth = self._spot(at_least=self._shallowest)
        radius = self._wider(depth, 100)
        bottom = spot.point - depth * spot.normal
        return self._cut(_ball(bottom, spot.normal, radius), spot, f"{depth:.4g} deep, of R{radius:.4g}", bottom)

    def lump(self):
        spot, height = self._spot(at_least=self._shallowest)
        top = spot.point + height * spot.normal
        size = self._wider(height)
        if self._rng.random() < 0.5:
            return self._joined(_ball(top, -spot.normal, size), spot, f"{height:.4g} high, of R{size:.4g}", top)
        return self._joined(_rod(size, top, -spot.normal, 2 * height), spot, f"Ø{size:.4g} × {height:.4g}", top)

    def void(self):
        spot, size = self._spot()
        top = spot.point - self._wider(size) * spot.normal
        changed = self._cut(_ball(top, -spot.normal, size / 2), spot, f"Ø{size:.4g} under the surface")
        require(len(changed.solid.Shells()) > len(self._piece.solid.Shells()))
        return changed

    def flat(self):
        spot, depth = self._spot("CYLINDER", at_least=self._shallowest)
        wall = Wall(self._piece.faces.all[spot.face])
        require((spot.point - wall.origin) @ spot.normal > 0)
        length = self._wider(4 * depth, 200)
        floor = spot.point - depth * spot.normal
        tool = _block(floor, spot.normal, wall.way, (length, 2 * wall.radius, 2 * depth))
        return self._cut(tool, spot, f"{depth:.4g} deep and {length:.4g} long", floor)

    def slit(self):
        spot, depth = self._spot()
        width = self._wider(self._least(spot.face), 5)
        length = self._wider(8 * max(depth, width), 50)
        floor = spot.point - depth * spot.normal
        along = np.cross(spot.normal, self._rng.normal(size=3))
        tool = _block(floor, spot.normal, along, (length, width, 2 * depth))
        return self._cut(tool, spot, f"{length:.4g} × {width:.4g}, {depth:.4g} deep", floor)

    def groove(self):
        """Round a wall, and clear of its ends: at a shoulder it would be a relief groove."""
        spot, depth = self._spot("CYLINDER")
        face = self._piece.faces.all[spot.face]
        wall = Wall(face)
        width = self._wider(depth, 10)
        heights = [(np.array(vertex.toTuple()) - spot.point) @ wall.way for vertex in face.Vertices()]
        require(min(-min(heights), max(heights)) > width / 2 + 1 and depth < wall.radius)
        floor = spot.point - depth * spot.normal
        start = wall.origin + wall.way * ((spot.point - wall.origin) @ wall.way - width / 2)
        inner, outer = (_rod(2 * (wall.radius + way * depth), start, wall.way, width) for way in (-1, 1))
        return self._cut(outer.cut(inner), spot, f"{width:.4g} wide and {depth:.4g} deep", floor)

    def _a_cut(self, wanted):
        body = self._piece.body
        makers = self._piece.part.makers[1 + len(body.added) :]
        numbers = [number for number, maker in enumerate(makers) if wanted(maker)]
        require(numbers)
        number = int(self._rng.choice(numbers))
        return body.cut[number], body.cut[:number] + body.cut[number + 1 :]

    def _without(self, wanted):
        cut, others = self._a_cut(wanted)
        return Changed(self._piece.remodelled(cut=others), f"at {np.round(cut.frame.origin, 2)}")

    def missing_hole(self):
        return self._without(lambda maker: isinstance(maker, Holes))

    def missing_keyway(self):
        return self._without(lambda maker: isinstance(maker, Keyway))

    def missing_recess(self):
        """A groove, a window, a pocket or a bore."""
        return self._without(lambda maker: not isinstance(maker, Holes | Keyway))

    def missing_rib(self):
        added = self._piece.body.added
        require(added)
        number = self._rng.integers(len(added))
        return Changed(self._piece.remodelled(added=added[:number] + added[number + 1 :]), f"number {number}")

    def missing_tooth(self):
        form = self._piece.body.teeth
        require(form)
        ends = np.array([0.0, 1.0])
        roots = form.points(1, 0, np.zeros(2), ends)
        tips = form.points(1, form.patches - 1, form.tip(1, ends), ends)
        roots, tips = (np.hypot(*points[:, :2].T) + 1j * points[:, 2] for points in (roots, tips))
        low, high = (roots + share * (tips - roots) for share in (0.1, 1.5))
        corners = [*(low + 0.02 * (low - low[::-1])), *(high + 0.02 * (high - high[::-1]))[::-1]]
        outline = cq.Wire.makePolygon([(corner.real, 0, corner.imag) for corner in corners], close=True)
        middle = sum(form.points(side, 0, np.zeros(1), np.full(1, 0.5))[0] for side in (-1, 1))
        pitch = 360 / form.count
        tooth = self._rng.integers(int(self._piece.part.size(Role.TOOTH_COUNT)))
        start = math.degrees(math.atan2(middle[1], middle[0])) + (tooth - 0.5) * pitch
        tool = cq.Solid.revolve(outline, [], pitch, (0, 0, 0), (0, 0, 1)).rotate((0, 0, 0), (0, 0, 1), start)
        return Changed(self._piece.solid.cut(tool), f"number {tooth}")

    def pitted_flank(self):
        """From twice the tolerance on its form, which is the check that must find it."""
        piece = self._piece
        form = piece.body.teeth
        require(form and not self._in_build)
        middle = form.points(self._rng.choice([-1, 1]), form.patches - 1, *self._rng.uniform(0.3, 0.6, (2, 1)))[0]
        spot = piece.spot(self._rng, [face for face, _ in piece.faces.within(middle, 0.01)])
        allowed = next(size for size in piece.part.dimensions if size.name == "flank_form").limits.upper
        depth = max(log_uniform(self._rng, 2 * allowed, 10 * allowed), self._finest, self._shallowest)
        radius = self._wider(2 * depth, 5)
        changed = self._cut(_ball(spot.point - depth * spot.normal, spot.normal, radius), spot, f"{depth:.4g} deep")
        require(len(changed.solid.Faces()) > len(piece.faces.all))
        return replace(changed, by_a_size=True)

    def _plugged(self, at_an_end):
        """A disc of metal is left across a hole or a bore."""
        spot, thickness = self._spot("CYLINDER")
        face = self._piece.faces.all[spot.face]
        wall = Wall(face)
        require((spot.point - wall.origin) @ spot.normal < 0 and wall.sweep > 0.7 * FULL_TURN)
        heights = [(np.array(vertex.toTuple()) - wall.origin) @ wall.way for vertex in face.Vertices()]
        first, last = min(heights), max(heights) - thickness
        require(first < last)
        start = self._rng.choice([first, last]) if at_an_end else self._rng.uniform(first, last)
        disc = _rod(2 * wall.radius, wall.origin + start * wall.way, wall.way, thickness)
        return self._joined(disc, spot, f"{thickness:.4g} thick in Ø{2 * wall.radius:.4g}")

    def short_hole(self):
        """A through hole does not break out. A blind one that is too shallow is a displaced face."""
        changed = self._plugged(at_an_end=True)
        require(len(changed.solid.Faces()) > len(self._piece.faces.all))
        return replace(changed, solid=changed.solid.clean()) if self._piece.body.teeth is None else changed

    def skin(self):
        return self._plugged(at_an_end=False)

    def displaced_face(self):
        """By twice what its dimension allows on that side of the nominal size, or more."""
        sizes = [size for size in self._piece.lengths if size.role not in (*EDGES, Role.HOLE) and not size.pitch]
        require(sizes)
        size = sizes[self._rng.integers(len(sizes))]
        limits = shop_limits(size)
        # A face moves by half of what its diameter grows.
        least = 4 * MODEL_TOLERANCE if self._in_build else 2 * max(-limits.lower, limits.upper)
        change = self._size_from(max(least, self._finest)) * self._rng.choice([-1, 1])
        require(abs(change) < max(size.nominal, 1) / 2)
        solid = with_size_changed(self._piece, size, change, self._rng)
        return Changed(solid, f"{size.name} by {change:+.4g}", by_a_size=True)


SPOILS = [name for name in vars(Spoiler) if not name.startswith("_") and name != "departs"]


def _rod(diameter, start, way, length):
    return cq.Solid.makeCylinder(diameter / 2, length, cq.Vector(*start), cq.Vector(*way))


def _ball(pole, way, radius):
    """It reaches from this point along `way`. Its own poles lie aside, where the kernel has no trouble with them."""
    aside = np.cross(way, (0.3, 0.5, 0.81))
    return cq.Solid.makeSphere(radius, cq.Vector(*(pole + radius * way)), cq.Vector(*aside), -90, 90)


def _block(floor, up, along, sizes):
    plane = cq.Plane(tuple(floor), tuple(along / np.linalg.norm(along)), tuple(up))
    return cq.Workplane(plane).box(*sizes, centered=(True, True, False)).val()
