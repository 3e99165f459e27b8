"""Finds the design's surface that lies nearest to each point of a placed specimen, and how far it stands off."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from ...model.shapes import Array
from .reference import Reference, grouped
from .sample_tree import SampleTree
from .specimen import Specimen, transformed

_NEIGHBOURS = 8
_AT_ONCE = 100_000
_AGREEING = math.cos(math.radians(33))  # less than a chamfer's angle, and more than a coarse facet's
_NOWHERE = 1e12
_ON_AN_EDGE = 2e-4
MAD_TO_SIGMA = 1.4826
_CANDIDATES = 48  # samples near a point of the design, among which its surface is looked for
_FAR_OFF = 4  # standard deviations, past which a point does not suit a surface
_NOISE_SAMPLES = 4000
_APART = 0.4  # of a point's offset


@dataclass(frozen=True)
class Matched:
    """One entry for each measured point on each surface that it belongs to."""

    points: Array
    surfaces: Array
    offsets: Array
    normals: Array
    weights: Array

    def only(self, kept: Array) -> "Matched":
        return Matched(*(column[kept] for column in vars(self).values()))

    def joined(self, other: "Matched") -> "Matched":
        return Matched(*map(np.concatenate, zip(vars(self).values(), vars(other).values(), strict=True)))

    @property
    def feet(self) -> Array:
        return self.points - self.offsets[:, None] * self.normals


@dataclass(frozen=True)
class Pairing:
    """Sites of a specimen, each with a surface of the design."""

    sites: Array
    surfaces: Array
    gaps: Array  # mm between them, where the surface is only the nearest
    clear: Array  # a point that would suit the next surface as well is not, and is not measured

    @staticmethod
    def on(surface: int, sites: Array) -> "Pairing":
        return Pairing(sites, np.full(len(sites), surface), np.zeros(len(sites)), np.ones(len(sites), bool))

    def only(self, kept: Array) -> "Pairing":
        return Pairing(*(column[kept] for column in vars(self).values()))

    def some(self, most: int) -> "Pairing":
        return self.only(np.random.default_rng(0).permutation(len(self.sites))[:most])

    def joined(self, *others: "Pairing") -> "Pairing":
        return Pairing(*map(np.concatenate, zip(*(vars(part).values() for part in (self, *others)), strict=True)))


@dataclass(frozen=True)
class _Choice:
    """For each site, the two likeliest surfaces or -1, and how far past the edge of each it lies."""

    surfaces: Array
    beyond: Array


class Matcher:
    def __init__(self, reference: Reference) -> None:
        self.reference = reference
        reachable = reference.reachable
        self._normals = reference.normals[reachable]
        self._owners = reference.owners[reachable]
        self._samples = reference.samples[reachable]
        self._reach = max(8 * reference.spacing, 0.3 * reference.tooth_depth if reference.toothing else 0.0)
        self._tree = SampleTree(self._samples, self._reach)

    @cached_property
    def _facing_tree(self) -> KDTree:
        return KDTree(np.hstack([self._samples, self._normals * self.reference.size / 4]))

    def matched(self, specimen: Specimen, pairing: Pairing) -> Matched:
        """The points that are measured: those of a cloud that are clear, or the corners of the facets."""
        pairing = pairing.only(pairing.clear)
        if specimen.corners is None:
            weights = np.ones(len(pairing.sites))
            return self._gauged(specimen.sites[pairing.sites], pairing.surfaces, weights, self.reference.probe_radius)
        count = len(self.reference.surfaces)
        corners = specimen.corners[pairing.sites]
        pairs, weights = np.unique(corners * count + pairing.surfaces[:, None], return_counts=True)
        return self._gauged(specimen.points[pairs // count], pairs % count, weights.astype(float))

    def nearest(self, specimen: Specimen) -> tuple[Pairing, Array]:
        """The likeliest surface of each site that has one and, for every site, its distance from the design in mm."""
        sites = specimen.sites
        normals = specimen.normals
        parts = [
            self._choose(
                sites[start : start + _AT_ONCE],
                None if normals is None else normals[start : start + _AT_ONCE],
                specimen.closed,
            )
            for start in range(0, len(sites), _AT_ONCE)
        ]
        choice = _Choice(
            np.concatenate([part.surfaces for part in parts]), np.concatenate([part.beyond for part in parts])
        )
        if specimen.corners is None:
            return self._match_cloud(sites, choice)
        return self._match_facets(specimen.points, specimen.corners, choice)

    def surfaces_under(self, points: Array, normals: Array) -> Array:
        """The number of the surface under each point of the design itself, in mm, or -1."""
        nearest = self.reference.foot_tree.query(points, _CANDIDATES)[1]
        facing = np.einsum("ijk,ik->ij", self.reference.normals[nearest], normals) > 0.2
        candidates = np.where(facing, self.reference.owners[nearest], -1)
        gaps = np.full(candidates.shape, _NOWHERE)
        slants = np.zeros(candidates.shape)
        for number, entries in grouped(candidates.ravel()):
            touched = entries // _CANDIDATES
            offsets, ways = self.reference.surfaces[number].gauged(points[touched])
            gaps.flat[entries] = np.abs(offsets)
            slants.flat[entries] = np.linalg.norm(np.cross(ways, normals[touched]), axis=1)
        # Only its direction tells a face from the fillet that starts beside the point. Of two alike, the nearer.
        closest = gaps <= np.maximum(gaps.min(axis=1, keepdims=True), 1e-5)
        best = np.where(closest, np.maximum(slants, 1e-4), np.inf).argmin(axis=1)
        rows = np.arange(len(points))
        return np.where(gaps[rows, best] < 0.02 * self.reference.spacing + 0.002, candidates[rows, best], -1)

    def _choose(self, sites: Array, normals: Array | None, outward: bool) -> _Choice:
        nearest = self._tree.nearest(sites, _NEIGHBOURS)
        costs, beyond = self._costs(sites, normals, outward, nearest)
        lost = np.flatnonzero(np.isinf(costs).all(axis=1))
        lost = lost[np.linalg.norm(sites[lost] - self._samples[nearest[lost, 0]], axis=1) < self._reach]
        if normals is not None and outward and lost.size:
            # A face that lies off its place is still the nearest that looks the same way.
            wanted = np.hstack([sites[lost], normals[lost] * self.reference.size / 4])
            nearest[lost] = self._facing_tree.query(wanted, _NEIGHBOURS, eps=0.5, workers=-1)[1]
            costs[lost], beyond[lost] = self._costs(sites[lost], normals[lost], outward, nearest[lost])
        owners = self._owners[nearest]
        rows = np.arange(len(sites))[:, None]
        first = costs.argmin(axis=1)[:, None]
        rival_costs = np.where(owners == owners[rows, first], np.inf, costs)
        both = np.hstack([first, rival_costs.argmin(axis=1)[:, None]])
        matches = np.column_stack([np.isfinite(costs.min(axis=1)), np.isfinite(rival_costs.min(axis=1))])
        return _Choice(np.where(matches, owners[rows, both], -1), beyond[rows, both])

    def _costs(self, sites: Array, normals: Array | None, outward: bool, nearest: Array) -> tuple[Array, Array]:
        away = sites[:, None] - self._samples[nearest]
        facing = self._normals[nearest]
        heights = np.abs(np.einsum("ijk,ijk->ij", away, facing))
        aside = np.sqrt(np.maximum(np.einsum("ijk,ijk->ij", away, away) - heights**2, 0))
        beyond = np.maximum(aside - 2 * self.reference.spacing, 0)
        costs = heights + beyond + 0.02 * aside
        if normals is not None:
            agreement = np.einsum("ijk,ik->ij", facing, normals)
            costs[(agreement if outward else np.abs(agreement)) < _AGREEING] = np.inf
        return costs, beyond

    def _offsets(self, points: Array, surfaces: Array) -> Array:
        offsets = np.full(len(points), _NOWHERE)
        for number, rows in grouped(surfaces):
            offsets[rows] = self.reference.surfaces[number].offset(points[rows])
        return offsets

    def moved(self, matched: Matched, pose: Array) -> Matched:
        """Each point keeps its surface."""
        return self._gauged(transformed(matched.points, pose), matched.surfaces, matched.weights)

    def _gauged(self, points: Array, surfaces: Array, weights: Array, radius: float = 0.0) -> Matched:
        """With a radius, the points are the centres of a ball."""
        points = points.copy()
        offsets = np.empty(len(points))
        normals = np.empty(points.shape)
        for number, rows in grouped(surfaces):
            surface = self.reference.surfaces[number]
            centres = points[rows]
            offsets[rows], normals[rows] = surface.gauged(centres)
            for _ in range(3 if radius else 0):
                points[rows] = centres - radius * normals[rows]
                offsets[rows], normals[rows] = surface.gauged(points[rows])
        return Matched(points, surfaces, offsets, normals, weights)

    def _match_facets(self, points: Array, corners: Array, choice: _Choice) -> tuple[Pairing, Array]:
        """A facet belongs to the surface from which all its corners stand off alike."""
        count = len(self.reference.surfaces) + 1
        rows = np.arange(len(corners))
        offsets = np.empty((len(corners), 2, 3))
        for rank in (0, 1):
            pairs, back = np.unique(corners * count + choice.surfaces[:, rank, None] + 1, return_inverse=True)
            offsets[:, rank] = self._offsets(points[pairs // count], pairs % count - 1)[back.reshape(-1, 3)]
        costs = _unlikeness(offsets) + choice.beyond
        best = (costs[:, 1] < costs[:, 0] - 1e-7).astype(int)
        surfaces = choice.surfaces[rows, best]
        offsets = offsets[rows, best]
        beyond = choice.beyond[rows, best]
        costs = costs[rows, best]
        odd = np.flatnonzero(costs > 2e-4 + 4 * np.median(costs))[:_AT_ONCE]
        if odd.size:
            neighbours, closer = self._neighbours_suiting(points[corners[odd]])
            better = _unlikeness(closer) < 0.2 * _unlikeness(offsets[odd])
            odd = odd[better]
            neighbours = neighbours[better]
            closer = closer[better]
            surfaces[odd] = neighbours
            offsets[odd] = closer
            beyond[odd] = 0
        gaps = np.abs(offsets).min(axis=1)
        kept = (gaps < 0.2 * self.reference.size) & (beyond < self.reference.spacing)
        return Pairing(rows, surfaces, gaps, kept).only(kept), gaps + beyond

    def _neighbours_suiting(self, facets: Array) -> tuple[Array, Array]:
        """A small fillet's samples are too few to face every way, so its facets are first given to the next face."""
        # A narrow face's samples are sparse, and a wide one's beside it crowd them out of a short search.
        nearest = self._tree.within(facets.mean(axis=1), 10 * _NEIGHBOURS, 4 * self.reference.spacing)
        owners = np.sort(np.where(nearest >= 0, self._owners[nearest], -1))
        owners[:, 1:][np.diff(owners) == 0] = -1
        most = max(int((owners >= 0).sum(axis=1).max()), 1)
        owners = np.sort(owners)[:, -most:]
        offsets = self._offsets(np.repeat(facets, most, axis=0).reshape(-1, 3), np.repeat(owners, 3))
        offsets = offsets.reshape(-1, most, 3)
        rows = np.arange(len(facets))
        best = _unlikeness(offsets).argmin(axis=1)
        return owners[rows, best], offsets[rows, best]

    def _match_cloud(self, points: Array, choice: _Choice) -> tuple[Pairing, Array]:
        """Near an edge, a point that would suit both surfaces tells nothing of either."""
        radius = self.reference.probe_radius
        likeliest = self._gauged(points, choice.surfaces[:, 0], np.ones(len(points)), radius)
        near = np.flatnonzero((choice.surfaces[:, 1] >= 0) & (choice.beyond[:, 1] == 0))
        rival = self._gauged(points[near], choice.surfaces[near, 1], likeliest.weights[near], radius)
        clear = choice.beyond[:, 0] == 0
        clear[near] = False
        levels = np.zeros(len(self.reference.surfaces))
        scatters = np.full(len(self.reference.surfaces), np.nan)
        for number, rows in grouped(np.where(clear, likeliest.surfaces, -1)):
            if len(rows) >= 5:
                levels[number] = np.median(likeliest.offsets[rows])
                scatters[number] = MAD_TO_SIGMA * np.median(np.abs(likeliest.offsets[rows] - levels[number]))
        usual = np.nanmedian(scatters) if np.isfinite(scatters).any() else 0.0
        scatters = np.maximum(np.where(np.isnan(scatters), usual, scatters), 1e-4)
        likeliest_miss, rival_miss = (
            np.abs(match.offsets - levels[match.surfaces]) / scatters[match.surfaces]
            for match in (likeliest.only(near), rival)
        )
        distances = np.abs(likeliest.offsets) + choice.beyond[:, 0]
        distances[near] = np.minimum(distances[near], np.abs(rival.offsets))
        clear[near] = (rival_miss > _FAR_OFF) & (choice.beyond[near, 0] == 0)
        moved = (rival_miss <= _FAR_OFF) & (likeliest_miss > _FAR_OFF)
        # Unless that holds for a great many, as for the corners of a mesh: those do lie on both.
        close = 4 * MAD_TO_SIGMA * float(np.median(np.abs(likeliest.offsets))) + _ON_AN_EDGE
        on_edge = np.maximum(np.abs(likeliest.offsets[near]), np.abs(rival.offsets)) < close
        if on_edge.sum() > 0.4 * len(points) and close < 0.3 * self.reference.spacing:
            clear[near[on_edge]] = True
            moved[on_edge] = True
        odd = np.flatnonzero(clear & (np.abs(likeliest.offsets) > 2 * close))[:_AT_ONCE]
        if odd.size:
            elsewhere = (
                np.abs(self._neighbours_suiting(np.repeat(likeliest.points[odd, None], 3, axis=1))[1][:, 0]) < close
            )
            clear[odd[elsewhere]] = False
        first = Pairing(np.arange(len(points)), likeliest.surfaces, np.abs(likeliest.offsets), clear)
        second = Pairing(near, rival.surfaces, np.abs(rival.offsets), moved)
        return first.only(choice.beyond[:, 0] == 0).joined(second), distances


def _unlikeness(offsets: Array) -> Array:
    """Of facets from surfaces, by the offsets of their corners."""
    return np.abs(offsets).mean(axis=-1) + 2 * np.ptp(offsets, axis=-1)


def noise_of(matched: Matched, groups: Array, size: float) -> float | None:
    """The scatter of each point about the plane through its neighbours' offsets, within its group.

    It is in mm, as is the part's radius `size`.
    """
    kept = np.flatnonzero(np.bincount(groups)[groups] >= _NEIGHBOURS) if len(groups) else groups
    if not len(kept):
        return None
    feet = matched.only(kept).feet
    offsets = matched.offsets[kept]
    # Faces that lie over each other are kept apart, and yet the scatter hardly chooses a point's neighbours.
    places = feet + _APART * offsets[:, None] * matched.normals[kept]
    tree = KDTree(np.column_stack([places, 4 * size * groups[kept]]), balanced_tree=False)
    chosen = np.random.default_rng(0).permutation(len(kept))[:_NOISE_SAMPLES]
    near = tree.query(tree.data[chosen], _NEIGHBOURS)[1]
    aside = feet[near] - feet[near].mean(axis=1, keepdims=True)
    heights = offsets[near] - offsets[near].mean(axis=1, keepdims=True)
    ways = np.linalg.svd(aside, full_matrices=False)[0][..., :2]
    squares = (heights**2).sum(axis=1) - (np.einsum("ijk,ij->ik", ways, heights) ** 2).sum(axis=1)
    median_of_chi_square = 4.351  # five degrees of freedom
    return math.sqrt(max(float(np.median(squares)), 0) / median_of_chi_square)
