"""Gathers foreign points into patches that hang together, and fits simple shapes to them. Lengths are in mm."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ...detailing.solid import Primitive
from ...model.shapes import Array
from .comparison import Comparison
from .description import by_number

_MOST_POINTS = 2500  # of a patch, by which it is named
_LINK = 2.5  # spacings
_SQUARE = 0.25  # the cosine under which two directions count as square to each other


@dataclass(frozen=True)
class Barrel:
    """A cylinder that was fitted."""

    centre: Array
    axis: Array
    diameter: float
    length: float
    has_bottom: bool


class Patch:
    def __init__(self, comparison: Comparison, rows: Array, most: int = _MOST_POINTS) -> None:
        self._comparison = comparison
        self.rows = rows
        shuffled = np.random.default_rng(0).permutation(rows)
        foreign = shuffled[comparison.foreign[shuffled]]
        self._some = np.union1d(shuffled[:most], foreign[: most // 5])
        self.points = comparison.skin.points[self._some]

    @cached_property
    def _nearest(self) -> tuple[Array, Array]:
        return self._comparison.deviations(self.points)

    @property
    def deviations(self) -> Array:
        return self._nearest[0]

    @property
    def sides(self) -> Array:
        """The description's nearest, for each point."""
        return self._nearest[1]

    @property
    def depth(self) -> float:
        return float(np.abs(self.deviations).max())

    @property
    def deepest(self) -> Array:
        return self.points[np.abs(self.deviations).argmax()]

    @property
    def removed(self) -> bool:
        """Whether it is metal that was taken away, and not added."""
        return bool(self.deviations.sum() < 0)

    @cached_property
    def normals(self) -> Array:
        """Zero at a mesh's corners. Those of a cloud come from the neighbours, and point either way."""
        skin = self._comparison.skin
        if skin.normals.any() or len(self.points) < 8:
            return skin.normals[self._some]
        around = self.points[KDTree(self.points).query(self.points, 8)[1]]
        around = around - around.mean(axis=1, keepdims=True)
        return np.linalg.eigh(np.einsum("ijk,ijl->ikl", around, around))[1][..., 0]

    @cached_property
    def has_normal(self) -> Array:
        return np.abs(self.normals).sum(axis=1) > 0

    def share_facing(self, directions: Array, least_cosine: float = 0.95) -> float:
        """Of the points that have a normal, either way along the direction or along each point's own."""
        cosines = np.abs((self.normals * directions).sum(axis=1))[self.has_normal]
        return float(np.mean(cosines > least_cosine)) if len(cosines) else 0.0

    @cached_property
    def outline(self) -> Array:
        """Points of the true surface that show its extent: with the corners of the facets that are mostly its own."""
        skin = self._comparison.skin
        on_facets = self.rows[self.rows >= skin.first_on_facet] - skin.first_on_facet
        corners = skin.facets[on_facets[self._comparison.mostly_suspect[on_facets]]]
        rows = np.union1d(corners, self.rows[self.rows < skin.first_on_facet])
        return skin.points[rows] if len(rows) > 2 else self.points

    @cached_property
    def is_enclosed(self) -> bool:
        """Whether it nowhere comes up to the described surface, and has walls that face every way."""
        normals = self.normals[self.has_normal]
        if not self._comparison.skin.closed or len(normals) < 6 or np.linalg.eigvalsh(np.cov(normals.T))[0] < 0.1:
            return False
        return bool(np.abs(self._comparison.deviations(self.outline[:_MOST_POINTS])[0]).min() > 0.02 * self.depth)

    @cached_property
    def middle(self) -> Array:
        return (self.outline.min(axis=0) + self.outline.max(axis=0)) / 2

    @cached_property
    def extents(self) -> Array:
        """Along its own three axes, the longest first."""
        spread = self.outline - self.outline.mean(axis=0)
        return np.sort(np.ptp(spread @ np.linalg.eigh(spread.T @ spread)[1], axis=0))[::-1]

    @property
    def surrounds_z(self) -> bool:
        return _widest_gap(np.arctan2(self.points[:, 1], self.points[:, 0])) < 1

    @cached_property
    def is_ring(self) -> bool:
        """Whether it could have been turned about Z."""
        angles = np.arctan2(self.points[:, 1], self.points[:, 0])
        round_about = np.column_stack([-np.sin(angles), np.cos(angles), 0 * angles])
        least = 0.8 if self._comparison.skin.closed else 0.7
        return self.surrounds_z and 1 - self.share_facing(round_about, 0.4) > least

    def goes_round(self, shape: Primitive) -> bool:
        """Whether it surrounds the axis of this turned shape, but for a gap such as a keyway's."""
        return _widest_gap(shape.locate(self.points)[1]) < 2

    @cached_property
    def barrel(self) -> Barrel | None:
        normals = self.normals[self.has_normal]
        if len(normals) < 6:
            return None
        return next(filter(None, map(self._barrel_along, np.linalg.eigh(normals.T @ normals)[1].T)), None)

    def _barrel_along(self, axis: Array) -> Barrel | None:
        wall = self.has_normal
        for _ in range(3):
            wall = self.has_normal & (np.abs(self.normals @ axis) < _SQUARE)
            if wall.sum() < max(6, 0.15 * self.has_normal.sum()):
                return None
            axis = np.linalg.eigh(self.normals[wall].T @ self.normals[wall])[1][:, 0]
        plane = np.linalg.svd(axis[None])[2][1:]
        centre, radius, misses = _circle(self.points[wall] @ plane.T)
        spokes = self.points[wall] @ plane.T - centre
        if np.percentile(misses, 90) > 0.06 * radius or _widest_gap(np.arctan2(*spokes.T)) > 2:
            return None
        # Facets cut the circle short, and their corners lie on it.
        rim = self.outline[np.abs(np.linalg.norm(self.outline @ plane.T - centre, axis=1) - radius) < 0.1 * radius]
        if len(rim) >= 6:
            centre, radius, _ = _circle(rim @ plane.T)
        heights = self.outline @ axis
        inside = np.linalg.norm(self.points @ plane.T - centre, axis=1) < 0.7 * radius
        middle = centre @ plane + axis * (heights.min() + heights.max()) / 2
        return Barrel(middle, axis, 2 * radius, float(np.ptp(heights)), bool(inside.any()))

    @cached_property
    def main_direction(self) -> Array:
        """That which most of its normals share."""
        normals = self.normals[self.has_normal][:400]
        return normals[(np.abs(normals @ normals.T) > 0.995).sum(axis=1).argmax()] if len(normals) else np.zeros(3)


def _circle(points: Array) -> tuple[Array, float, Array]:
    """Centre, radius, and how far each point lies from it."""
    middle = points.mean(axis=0)
    spokes = points - middle
    terms = np.column_stack([2 * spokes, np.ones(len(points))])
    centre = middle + np.linalg.lstsq(terms, (spokes**2).sum(axis=1))[0][:2]
    radii = np.linalg.norm(points - centre, axis=1)
    return centre, float(np.median(radii)), np.abs(radii - np.median(radii))


def _widest_gap(angles: Array) -> float:
    ordered = np.sort(angles)
    return float(np.diff(ordered, append=ordered[0] + 2 * math.pi).max())


def clusters(points: Array, link: float, links: Array | None = None) -> list[Array]:
    """The rows of each, the largest first. `links` has pairs of rows that belong together, however far apart."""
    if not len(points):
        return []
    cubes, cube_of = np.unique(np.floor(points / link).astype(np.int64), axis=0, return_inverse=True)
    joined = KDTree(cubes).query_pairs(1, p=np.inf, output_type="ndarray")
    if links is not None:
        joined = np.concatenate([joined, cube_of[links]])
    labels = connected_components(coo_array((np.ones(len(joined)), joined.T), (len(cubes),) * 2), directed=False)[1]
    return sorted((rows for _, rows in by_number(labels[cube_of])), key=len, reverse=True)


def patches_of(comparison: Comparison, rows: Array) -> list[Patch]:
    """Of these suspect points, whose rows are sorted. Each has some that are foreign."""
    skin = comparison.skin
    places = np.full(len(skin.points), -1)
    places[rows] = np.arange(len(rows))
    # A point on a facet belongs with that facet's corners, and those with each other.
    of_facets = np.column_stack([places[skin.first_on_facet :], places[skin.facets]])
    of_facets = of_facets[(of_facets[:, 0] >= 0) | (of_facets[:, 1:] >= 0).all(axis=1)]
    links = np.concatenate([of_facets[:, pair] for pair in combinations(range(4), 2)])
    links = links[(links >= 0).all(axis=1)]
    parts = clusters(skin.points[rows], _LINK * skin.spacing, links)
    return [Patch(comparison, rows[part]) for part in parts if comparison.foreign[rows[part]].any()]
