"""Splits the pieces that lie over one surface of the design into the faces of that form which they make up."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from ...model.shapes import Array
from .estimates import OUTLIER, weighted_median
from .face_shapes import FaceShape, Pieces, shape_of
from .matching import MAD_TO_SIGMA
from .reference import Reference
from .surfaces import DesignSurface

FACING = math.cos(math.radians(25))  # less than a centre hole's cone or a chamfer, and more than a coarse facet
_MOST_FITTED = 1500  # pieces
_MOST_FACES = 5  # over one surface
_MOST_ROUNDS = 8
_FEW_POINTS = 60  # so few on a surface were probed there on purpose, or are strays
_LEAST_BAND, _MOST_BAND = 0.01, 0.05  # mm
_PARALLEL = math.tan(math.radians(1))  # a facet that runs off more steeply starts a fillet or a cone
_MOST_TILT = math.tan(math.radians(8))  # past it, a face is of another type or direction
_MOST_WAVINESS = math.tan(math.radians(5))
_STANDING_OUT = 0.55  # the share of the points near a face that lie on it; of a wall that crosses it, a quarter
_SLIVER = 0.03  # the share of a face that its neighbours may seem to cover


@dataclass(frozen=True)
class FoundFace:
    shape: FaceShape
    band: float  # mm; a piece farther from it belongs to another face
    scatter: float
    level: float  # how far it lies from the design's, in mm
    cover: float  # the share of the design's face that it lies over
    steepest: float = math.inf  # of its facets against it

    def holds(self, pieces: Pieces) -> Array:
        misses = self.shape.misses(pieces.corners)
        held = np.abs(misses).max(axis=1) <= self.band
        if pieces.normals is None:
            return held
        normals = self.shape.gauged(pieces.sites)[2]
        return held & (pieces.agreement(normals) > FACING) & (pieces.slopes(misses, normals) <= self.steepest)


class FaceFinder:
    """For one surface. `noise` is the standard deviation of a cloud's points in mm."""

    def __init__(self, reference: Reference, number: int, noise: float) -> None:
        self._reference = reference
        self._number = number
        self._noise = noise
        self._design = reference.surfaces[number]
        self._land = number in reference.lands
        self._feet = reference.feet_on(number)
        self._normals = reference.normals_on(number)
        radius = reference.probe_radius
        surface = replace(self._design, offset=lambda points: self._design.offset(points) - radius)
        self.nominal = shape_of(surface, self._feet)
        self._band = max(5 * noise, float(np.clip(0.002 * reference.size, _LEAST_BAND, _MOST_BAND)))
        self._near = 2 * self._band + 0.005 * reference.size

    def merit(self, face: FoundFace) -> float:
        """What is left of a face in its place counts for more than the floor of a wide groove in it."""
        cover = max(face.cover - _SLIVER, 0.01 * face.cover)
        return cover / (self._band + face.level) / (1 + face.scatter / self._band)

    def is_near(self, face: FoundFace) -> bool:
        return face.level < self._near

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self._feet)

    @cached_property
    def _reach(self) -> float:
        """How far from its place the face is looked for."""
        if self._land:
            return 0.5 * self._reference.tooth_depth
        return 2 * self._reference.size if self._design.turned else min(self.nominal.reach, self._reference.size / 2)

    def over(self, pieces: Pieces, shift: Array) -> Pieces:
        """Those that lie over or under the design's face, when that is moved by `shift`."""
        reach = self._reach + self._reference.probe_radius
        pieces = pieces.only(
            np.linalg.norm(pieces.sites - shift - self.nominal.middle, axis=1) < self.nominal.reach + reach
        )
        points = pieces.sites - shift
        offsets, normals = self._design.gauged(points)
        kept = (np.abs(offsets) < reach) & (pieces.agreement(normals) > 0)
        feet = (points - offsets[:, None] * normals)[kept]
        kept[kept] = np.isfinite(self._tree.query(feet, distance_upper_bound=1.2 * self._reference.spacing)[0])
        return pieces.only(kept)

    def slid_to(self, pieces: Pieces) -> Array | None:
        """For a round end, such as a keyway's: the shift along its walls and its floor to where most pieces lie."""
        way = self._sliding_way
        if way is None:
            return None

        def across(points: Array) -> Array:
            return points - np.outer(points @ way, way)

        pieces = pieces.only(np.linalg.norm(across(pieces.sites - self.nominal.middle), axis=1) < self.nominal.reach)
        gaps, nearest = KDTree(across(self._feet)).query(across(pieces.sites))
        normals = self._normals[nearest]
        slides = (pieces.sites - self._feet[nearest]) @ way
        fitting = (
            (gaps < self._reference.spacing) & (np.abs(normals @ way) > 0.5) & (pieces.agreement(normals) > FACING)
        )
        fitting &= np.abs(slides) < 10 * self.nominal.reach
        if not fitting.any():
            return None
        slides = slides[fitting]
        weights = pieces.weights[fitting] / (self.nominal.reach + np.abs(slides))
        return way * float(np.median(slides[densest(slides, weights, 2 * self._reference.spacing)]))

    @cached_property
    def _sliding_way(self) -> Array | None:
        """The one direction that lies in all the planes beside a curved face, if that faces along it."""
        reference = self._reference
        if self._design.turned or self._design.form != "curved":
            return None
        planes = [other for other in reference.bordering(self._number) if reference.surfaces[other].form == "plane"]
        if len(planes) < 2:
            return None
        strengths, ways = np.linalg.svd([reference.normals_on(plane)[0] for plane in planes])[1:]
        sliding = (strengths > 1e-3).sum() == 2 and abs(self._normals.mean(axis=0) @ ways[2]) > 0.3
        return ways[2] if sliding else None

    def faces(self, pieces: Pieces, shift: Array) -> Iterator[FoundFace]:
        """The largest first."""
        start = replace(self.nominal, shift=shift)
        if pieces.normals is None and len(pieces) < 3 * _FEW_POINTS and not (self._land or shift.any()):
            pieces = self._off_borders(pieces)
        if pieces.normals is None and len(pieces) < _FEW_POINTS:
            probed = self._probed(pieces, start)
            if probed:
                yield probed
                return
        pieces = pieces.some(_MOST_FITTED)
        if not len(pieces):
            return
        everywhere = KDTree(pieces.sites)
        levels = start.misses(pieces.corners).mean(axis=1)
        seeds = pieces.agreement(start.gauged(pieces.sites)[2]) > FACING
        for _ in range(_MOST_FACES):
            if seeds.sum() < (3 if pieces.normals is None else 1):
                return
            seed = densest(levels, pieces.weights * seeds, self._band) & seeds
            face, members = self._grown(pieces, seed, start, everywhere)
            if face:
                yield face
            left = ~members if face else np.ones(len(pieces), bool)
            seeds = (seeds & ~seed)[left]
            levels = levels[left]
            pieces = pieces.only(left)

    def _off_borders(self, pieces: Pieces) -> Pieces:
        """A face that was not scanned still has some points near it, which lie on the faces around it."""
        reference = self._reference
        for border in reference.bordering(self._number):
            if not len(pieces):
                break
            offsets = reference.surfaces[border].offset(pieces.sites) - reference.probe_radius
            margins = np.minimum(3 * np.abs(self.nominal.misses(pieces.sites)), self._band)
            pieces = pieces.only(np.abs(offsets) > margins)
        return pieces

    def _probed(self, pieces: Pieces, start: FaceShape) -> FoundFace | None:
        """A few points that agree are all kept, for each may show a fault."""
        offsets = start.misses(pieces.sites)
        if len(pieces) < 3 or offsets.std() > 0.1 + 4 * self._noise:
            return None
        level = float(np.median(offsets))
        shape = replace(start, terms=np.eye(len(start.terms))[0] * level)
        band = float(np.abs(offsets - level).max()) + self._band
        scatter = MAD_TO_SIGMA * float(np.median(np.abs(offsets - level)))
        distance = abs(level) + float(np.linalg.norm(start.shift))
        if distance > self._near and (len(pieces) < 5 or scatter > 0.002 * distance + 3 * self._noise):
            return None
        return FoundFace(shape, band, scatter, distance, self._cover(pieces, shape, KDTree(pieces.sites)))

    def _grown(
        self, pieces: Pieces, members: Array, shape: FaceShape, everywhere: KDTree
    ) -> tuple[FoundFace | None, Array]:
        """The band widens for as long as the pieces fill it, so a face keeps its own faults of form."""
        band = self._band
        scatter = 0.0
        trust = np.ones(len(pieces))
        slopes = np.zeros(len(pieces))
        gaps = np.zeros(len(pieces))
        for round_number in range(_MOST_ROUNDS):
            weights = np.repeat((pieces.weights * trust)[members], pieces.corners.shape[1])
            # With all its terms, a face could be laid through any dozen points.
            stiffness = 1 + (100 / members.sum()) ** 2 if pieces.normals is None else 1.0
            shape = shape.fitted_to(pieces.corners[members].reshape(-1, 3), weights, stiffness)
            misses = shape.misses(pieces.corners)
            normals = shape.gauged(pieces.sites)[2]
            slopes = pieces.slopes(misses, normals)
            gaps = np.abs(misses).max(axis=1)
            scatter = MAD_TO_SIGMA * weighted_median(gaps[members], pieces.weights[members])
            # A root may be round where the design's is flat. Only its bottom is wanted.
            band = self._band if self._land else max(self._band, OUTLIER * scatter)
            trust = 1 / (1 + (gaps / max(2 * scatter, 0.02 * band)) ** 2)
            earlier = members
            members = (gaps <= band) & (pieces.agreement(normals) > FACING)
            if not members.any():
                return None, members
            if round_number and (members != earlier).sum() <= 0.005 * members.sum():
                break
        held = pieces.only(members)
        if pieces.normals is None and not self._land and len(held) < _STANDING_OUT * np.sum(gaps < 4 * band):
            return None, members
        usual_slope = weighted_median(slopes[members], held.weights, 0.15 if self._land else 0.4)
        level = weighted_median(np.abs(self.nominal.surface.offset(held.corners[:, 0])), held.weights)
        if not self._design.turned:
            level = max(level, float(np.linalg.norm(shape.shift)) / 2)
        steepest = max(_PARALLEL, usual_slope if self._land else 3 * usual_slope)
        face = FoundFace(shape, band, scatter, level, self._cover(held, shape, everywhere), steepest)
        return face if self._land or self._of_this_type(face, held, usual_slope) else None, members

    def _of_this_type(self, face: FoundFace, held: Pieces, usual_slope: float) -> bool:
        """A cone is no cylinder, a strip of a hole no plane, and a wall that crosses the surface no face of it."""
        sites = held.some(50).sites
        fitted_normals = DesignSurface(face.shape.misses, self._design.form).gauged(sites)[1]
        tilt = np.median(np.linalg.norm(np.cross(fitted_normals, face.shape.gauged(sites)[2]), axis=1))
        if held.normals is None:
            roughest = 0.002 * self._reference.size + 0.005 * face.level + 2 * self._noise
            return len(held) >= 5 and tilt < _MOST_TILT and face.scatter < roughest
        # A scanner's facets slope by their scatter, over which the face itself is still smooth.
        smooth = usual_slope < _MOST_WAVINESS or (len(held) > 200 and face.scatter < 0.002 * self._reference.size)
        return tilt < _MOST_TILT and smooth

    def _cover(self, held: Pieces, shape: FaceShape, everywhere: KDTree) -> float:
        """By the gaps between all pieces there, `everywhere`, for a scan may have any density."""
        _, feet, normals = shape.gauged(held.sites)
        tree = KDTree(feet - self._reference.probe_radius * normals)  # where the ball touched
        sites = held.some(200).sites
        gaps = np.reshape(everywhere.query(sites, min(4, everywhere.n))[0], (len(sites), -1))
        gap = float(np.median(gaps[:, -1]))
        samples = self._feet[:: max(len(self._feet) // 400, 1)]
        return float(np.mean(tree.query(samples)[0] < max(1.2 * gap, 1.2 * self._reference.spacing)))


def densest(levels: Array, weights: Array, width: float) -> Array:
    """Which of the levels lie in the window of this width that holds the most weight."""
    order = np.argsort(levels)
    totals = np.r_[0, weights[order].cumsum()]
    ends = np.searchsorted(levels[order], levels[order] + width, "right")
    low = levels[order[np.argmax(totals[ends] - totals[:-1])]]
    return (levels >= low) & (levels <= low + width)
