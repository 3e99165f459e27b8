"""What is known of a foreign part's surface, whatever file it came from."""

from dataclasses import dataclass, replace
from functools import cached_property

import cadquery as cq
import numpy as np

from ...model.shapes import Array

EVEN_SITES = 60_000
FACET_BEND = 0.3  # rad between the facets of a solid, so that a small fillet has several
_MOST_FACETS = 500_000


@dataclass(frozen=True)
class Specimen:
    """Only `points` are measured. A mesh's facets cut corners, so they only say which surface their corners lie on."""

    points: Array
    rounding: float  # the step of the file's numbers
    sites: Array  # on the facets; of a cloud, the points themselves
    corners: Array | None = None  # for each site, its facet's points
    normals: Array | None = None  # of the sites; outward only if `closed`
    closed: bool = False  # then a surface that is not in the file is not on the part
    exact: bool = False  # from a CAD model's own surfaces
    triangles: Array | None = None  # all of a mesh's, as the file has them
    solid: cq.Shape | None = None  # that was meshed, to the tolerance `chord`
    chord: float = 0.0
    area: float = 1.0  # of a mesh, in mm²

    @cached_property
    def even(self) -> Array:
        """Sites in no order, which cover the surface as evenly as the file allows."""
        sites = self.sites if self.corners is None else self.sites[:EVEN_SITES]
        return sites[np.random.default_rng(0).permutation(len(sites))[:EVEN_SITES]]

    def moved(self, pose: Array) -> "Specimen":
        """The pose may also scale and mirror."""
        scale = scale_of(pose)
        points = transformed(self.points, pose)
        sites = points if self.corners is None else transformed(self.sites, pose)
        normals = None if self.normals is None else self.normals @ pose[:3, :3].T / scale
        rounding = self.rounding * scale
        return replace(self, points=points, sites=sites, normals=normals, rounding=rounding, area=self.area * scale**2)

    def thinned(self, most: int) -> "Specimen":
        if len(self.sites) <= most:
            return self
        kept = np.random.default_rng(1).permutation(len(self.sites))[:most]
        if self.corners is None or self.normals is None:
            return cloud(self.points[kept], self.rounding)
        used, corners = np.unique(self.corners[kept], return_inverse=True)
        sites = self.sites[kept]
        normals = self.normals[kept]
        return Specimen(self.points[used], self.rounding, sites, corners.reshape(-1, 3), normals, self.closed)


def transformed(points: Array, pose: Array) -> Array:
    """The points, in mm, at a pose that is a 4 × 4 matrix."""
    return points @ pose[:3, :3].T + pose[:3, 3]


def scale_of(pose: Array) -> float:
    return float(np.linalg.norm(pose[:3, 0]))


def distinct(points: Array) -> tuple[Array, Array]:
    """Each point once, and where each of the given ones is among those."""
    unique, places = np.unique(np.ascontiguousarray(points + 0.0, float).view("V24").ravel(), return_inverse=True)
    return unique.view(float).reshape(-1, 3), places


def cloud(points: Array, rounding: float) -> Specimen:
    """A specimen of loose points. They and the step of their numbers, `rounding`, are in mm."""
    return Specimen(points, rounding, points)


def area_vectors(corners: Array) -> Array:
    """Each triangle's normal, as long as its area in mm²."""
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def over_a_square(count: int) -> Array:
    """Pairs of shares from 0 to 1. Steps of the plastic number fill the square without clumps."""
    return (np.arange(count)[:, None] + 0.5) * (0.7548776662466927, 0.5698402909980532) % 1


def over_a_triangle(count: int) -> Array:
    """Shares of two of its sides: the square, folded onto it."""
    shares = over_a_square(count)
    return np.where(shares.sum(axis=1, keepdims=True) > 1, 1 - shares, shares)


def scattered(corners: Array, count: int) -> tuple[Array, Array]:
    """Points spread evenly over triangles, and the triangle of each."""
    areas = np.linalg.norm(area_vectors(corners), axis=1).cumsum()
    numbers = np.arange(count) + 0.5
    chosen = np.searchsorted(areas, numbers / count * areas[-1])
    shares = over_a_triangle(count)
    first = corners[chosen, 0]
    sides = corners[chosen, 1:] - corners[chosen, :1]
    return first + np.einsum("ij,ijk->ik", shares, sides), chosen


def faceted(points: Array, triangles: Array, rounding: float, closed: bool) -> Specimen:
    """A specimen from a mesh. The points and the step of their numbers, `rounding`, are in mm."""
    corners = points[triangles]
    vectors = area_vectors(corners)
    areas = np.linalg.norm(vectors, axis=1)
    longest = np.linalg.norm(corners - corners[:, [1, 2, 0]], axis=2).max(axis=1)
    outward = -1 if closed and np.einsum("ij,ij", corners[:, 0] - points[0], vectors) < 0 else 1
    even, under = scattered(corners, EVEN_SITES)
    # A small face may have no even site. The normal of a sliver is lost in the rounding.
    each = np.random.default_rng(0).permutation(np.flatnonzero(areas > 5 * rounding * longest))[:_MOST_FACETS]
    sites = np.concatenate([even, corners[each].mean(axis=1)])
    under = np.concatenate([under, each])
    normals = outward * vectors[under] / np.maximum(areas[under], 1e-300)[:, None]
    area = float(areas.sum())
    return Specimen(points, rounding, sites, triangles[under], normals, closed, triangles=triangles, area=area)


def with_exact_points(specimen: Specimen, points: Array, normals: Array) -> Specimen:
    """Each stands for a facet of no size."""
    if specimen.corners is None or specimen.normals is None:
        return specimen
    numbers = len(specimen.points) + np.arange(len(points))
    return replace(
        specimen,
        exact=True,
        points=np.concatenate([specimen.points, points]),
        sites=np.concatenate([specimen.sites, points]),
        corners=np.concatenate([specimen.corners, np.tile(numbers[:, None], 3)]),
        normals=np.concatenate([specimen.normals, normals]),
    )
