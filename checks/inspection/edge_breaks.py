"""A chamfer or a fillet is sized from the two faces that it joins, wherever those lie."""

import itertools
import math
from dataclasses import dataclass, replace

import numpy as np

from ...model.shapes import Array
from .estimates import OUTLIER, shakes, weighted_median
from .face_shapes import Pieces
from .matching import MAD_TO_SIGMA
from .reference import Reference

_EXACT = 1e-5  # mm
_LEAST_SPAN = 0.5  # of the way from one face to the other
_LEAST_POINTS = 4


@dataclass(frozen=True)
class EdgeBreak:
    """A point's `depths` are its distances from the two faces in mm, towards the break. They are the last axis."""

    faces: tuple[int, int]
    sense: float  # 1 where it fills a corner, and -1 where it takes one off
    cosine: float  # between the faces' normals
    slant: Array | None  # a chamfer's normal in terms of theirs; a fillet has none
    size: float = 0.0  # the design's: a fillet's radius, or a chamfer's distance from the sharp corner

    def sizes(self, depths: Array) -> Array:
        """Of the break that would pass through each point."""
        if self.slant is not None:
            return depths @ self.slant
        product = np.maximum(depths, 0).prod(axis=-1)
        return (depths.sum(axis=-1) + np.sqrt(2 * (1 + self.cosine) * product)) / (1 - self.cosine)

    def misses(self, depths: Array, size: Array | float) -> Array:
        """How far each point lies from a break of this size."""
        if self.slant is not None:
            return depths @ self.slant - size
        first = depths[..., 0] - size
        second = depths[..., 1] - size
        return size - np.sqrt((first**2 + second**2 - 2 * self.cosine * first * second) / (1 - self.cosine**2))

    def _growth(self, depths: Array, size: float) -> Array:
        return (self.misses(depths, size + _EXACT) - self.misses(depths, size)) / _EXACT

    def fitted_size(self, depths: Array, size: float) -> float:
        for _ in range(4):
            growth = self._growth(depths, size)
            size -= float(growth @ self.misses(depths, size) / max(growth @ growth, 1e-12))
        return size

    def estimate(self, depths: Array, doubts: Array, noise: float) -> Array:
        """Estimates of the size in mm. `doubts` are estimates of each face's error there, which is 0 at best."""
        sizes = self.sizes(depths)
        size = self.fitted_size(depths, float(np.median(sizes)))
        growth = self._growth(depths, size)
        strength = max(float(growth @ growth), 1e-12)
        misses = self.misses(depths - self.sense * doubts.T[:, None], size)
        # What the points miss by, beyond their noise, is a fault of form. More points do not average that out.
        squares = float(np.mean(misses[0] ** 2))
        variance = max(squares, noise**2) / strength + max(squares - noise**2, 0) * len(depths) / strength / 4
        return size - misses @ growth / strength + math.sqrt(variance) * shakes(np.random.default_rng(9))

    def among(self, pieces: Pieces, depths: Array, noise: float) -> Array:
        """Which pieces make up one such break. `depths` are those of their corners, and `noise` is the faces'."""
        least = 3.5 * noise + 0.002 * self.size
        middles = depths.mean(axis=1)
        sizes = self.sizes(middles if self.slant is not None else _deepest(depths))
        possible = (middles.min(axis=1) > least) & (depths.min(axis=(1, 2)) > -least)
        possible &= sizes < 6 * self.size + 2
        if self.slant is None:
            possible &= depths.min(axis=2).max(axis=1) > least  # a chamfer's corners would suit a fillet as well
        nothing = np.zeros(len(pieces), bool)
        if possible.sum() < (_LEAST_POINTS if pieces.normals is None else 1):
            return nothing
        size = self._commonest(sizes[possible], pieces.weights[possible], noise)
        members = possible & (np.abs(sizes - size) < 0.1 * size + 10 * noise)
        for _ in range(3):
            gaps = np.abs(self.misses(depths, size)).max(axis=1)
            band = min(OUTLIER * MAD_TO_SIGMA * weighted_median(gaps[members], pieces.weights[members]), 0.04 * size)
            members = possible & (gaps <= max(band, OUTLIER * noise) + 0.002 * size)
            if not members.any():
                return nothing
            size = self.fitted_size(depths[members].reshape(-1, 2), size)
        rivals = possible & (np.abs(sizes - size) < 0.5 * size)
        share = pieces.weights[members].sum() / pieces.weights[rivals | members].sum()
        across = depths[members][..., 0] / depths[members].sum(axis=-1)
        # A machine may probe a chamfer along its middle alone.
        spans = np.ptp(across) > _LEAST_SPAN or (pieces.normals is None and share > 0.9)
        enough = pieces.normals is not None or members.sum() >= _LEAST_POINTS
        return members if enough and spans and share > 0.6 and size > 0 else nothing

    @staticmethod
    def _commonest(sizes: Array, weights: Array, noise: float) -> float:
        order = np.argsort(sizes)
        ordered = sizes[order]
        totals = np.r_[0, weights[order].cumsum()]
        ends = np.searchsorted(ordered, 1.03 * ordered + 8 * noise, "right")
        # Other faces farther from the corner are larger, and so would win by their weight alone.
        start = int(np.argmax((totals[ends] - totals[:-1]) / ordered**2))
        return weighted_median(ordered[start : ends[start]], weights[order][start : ends[start]])


def _deepest(depths: Array) -> Array:
    """Of each facet, the corner that is clearest of both faces."""
    return depths[np.arange(len(depths)), depths.min(axis=2).argmax(axis=1)]


def edge_break(reference: Reference, number: int) -> EdgeBreak | None:
    """The design's surface as a break between two of its neighbours. A fillet that runs out is none."""
    feet = reference.feet_on(number)
    step = max(len(feet) // 50, 1)
    feet = feet[::step]
    normal = reference.normals_on(number)[0]
    neighbours = [other for other in sorted(reference.bordering(number)) if reference.of_form("plane", "curved")[other]]
    gauged = {other: reference.surfaces[other].gauged(feet) for other in neighbours}
    for pair in itertools.combinations(neighbours, 2):
        offsets = np.column_stack([gauged[other][0] for other in pair])
        ways = np.column_stack([gauged[other][1][0] for other in pair])
        cosine = float(ways[:, 0] @ ways[:, 1])
        sense = math.copysign(1, offsets.sum())
        if abs(cosine) > 0.999 or (sense * offsets).min() < -_EXACT:
            continue
        for slant in (np.linalg.lstsq(ways, normal)[0], None):
            edge = EdgeBreak(pair, sense, cosine, slant)
            size = float(np.median(edge.sizes(sense * offsets)))
            if size > _EXACT and np.abs(edge.misses(sense * offsets, size)).max() < _EXACT * (1 + 10 * size):
                return replace(edge, size=size)
    return None
