"""The main sizes of a part that lies anywhere: the smallest cylinder or box round it. Lengths are in mm."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import ConvexHull

from ...model.shapes import Array

_MOST_POINTS = 200_000
_FACETS_TRIED = 10
_NEAR_AN_AXIS = math.cos(math.radians(5))


@dataclass(frozen=True)
class MainSizes:
    box: tuple[float, float, float]  # the longest first
    is_round: bool
    diameter: float  # of the cylinder round it
    length: float
    origin: Array  # on that cylinder's axis
    axes: Array  # a row for each of x, y and the axis

    @property
    def text(self) -> str:
        if self.is_round:
            return f"Ø{self.diameter:.4g} × {self.length:.4g} mm"
        return f"{' × '.join(f'{side:.4g}' for side in self.box)} mm"

    def difference(self, other: "MainSizes") -> float:
        """The greatest in any side of their boxes, as a share of that side."""
        sides = zip(self.box, other.box, strict=True)
        return max(abs(side - theirs) / max(side, theirs, 1e-9) for side, theirs in sides)

    def placed(self, points: Array) -> Array:
        """With the cylinder's axis on Z."""
        return (points - self.origin) @ self.axes.T


def main_sizes(points: Array) -> MainSizes:
    points = points[:: 1 + len(points) // _MOST_POINTS]
    hull = ConvexHull(points, qhull_options="QJ")  # which also takes a flat one
    corners = points[hull.vertices]
    return min((_about(axis, corners) for axis in _likely_axes(points, hull)), key=_volume)


def _likely_axes(points: Array, hull: ConvexHull) -> list[Array]:
    """Square to the hull's largest faces, or to its largest face across a principal axis, as a long shaft's end is."""
    triangles = points[hull.simplices]
    areas = np.linalg.norm(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]), axis=1)
    normals = hull.equations[:, :3]
    _, first, alike = np.unique(normals.round(3), axis=0, return_index=True, return_inverse=True)
    largest_first = normals[first[np.argsort(-np.bincount(alike.ravel(), areas))]]
    axes = list(largest_first[:_FACETS_TRIED])
    for principal in np.linalg.eigh(np.cov(points.T))[1].T:
        axes += [principal, *largest_first[np.abs(largest_first @ principal) > _NEAR_AN_AXIS][:1]]
    return axes


def _about(axis: Array, corners: Array) -> MainSizes:
    across = np.cross(axis, np.eye(3)[np.argmin(np.abs(axis))])
    across /= np.linalg.norm(across)
    axes = np.array([across, np.cross(axis, across), axis])
    placed = corners @ axes.T
    length = float(np.ptp(placed[:, 2]))
    shadow = shapely.LineString(placed[:, :2]).convex_hull
    diameter = 2 * float(shapely.minimum_bounding_radius(shadow))
    centre = shapely.get_coordinates(shapely.minimum_bounding_circle(shadow).centroid)[0]
    rectangle = shapely.get_coordinates(shapely.oriented_envelope(shadow))
    width = math.dist(rectangle[0], rectangle[1])
    breadth = math.dist(rectangle[1], rectangle[2]) if len(rectangle) > 2 else 0.0
    is_round = math.pi / 4 * diameter**2 < width * breadth
    longest, middle, shortest = sorted((diameter, diameter, length) if is_round else (width, breadth, length))[::-1]
    return MainSizes((longest, middle, shortest), is_round, diameter, length, centre @ axes[:2], axes)


def _volume(sizes: MainSizes) -> float:
    return math.prod(sizes.box) * (math.pi / 4 if sizes.is_round else 1)
