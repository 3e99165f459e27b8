"""Points all over the surface that a file holds. Lengths are in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.spatial import KDTree

from ...exports.mesh import facets_by_face
from ...model.shapes import Array
from ..faces import KernelFace
from ..inspection.specimen import FACET_BEND, Specimen, area_vectors, distinct, over_a_triangle, scale_of, transformed
from ..probe import Probe

_EVEN_POINTS = 40_000
_MOST_FACETS = 300_000
_MOST_IN_A_GLANCE = 30_000
_LEAST_OF_A_FACE = 6
_CHORD = 1e-4  # of a solid's size


@dataclass(frozen=True)
class Skin:
    """The first points lie on the true surface. The last, as many as `facets` has rows, lie on its facets."""

    points: Array
    normals: Array  # outward if it is closed; zero where they are unknown
    spacing: float
    closed: bool  # then a surface that is not in the file is not on the part
    facets: Array = field(default_factory=lambda: np.empty((0, 3), int))  # the numbers of each one's corners
    chord: float | None = None  # how far a facet may lie from the true surface, if that is known

    @property
    def first_on_facet(self) -> int:
        return len(self.points) - len(self.facets)

    def moved(self, pose: Array) -> "Skin":
        """The pose may also scale and mirror."""
        scale = scale_of(pose)
        return replace(
            self,
            points=transformed(self.points, pose),
            normals=self.normals @ pose[:3, :3].T / scale,
            spacing=self.spacing * scale,
            chord=None if self.chord is None else self.chord * scale,
        )

    def with_exact(self, points: Array, normals: Array) -> "Skin":
        return replace(
            self,
            points=np.concatenate([points, self.points]),
            normals=np.concatenate([normals, self.normals]),
            facets=self.facets + len(points),
        )


def glance_at(probe: Probe) -> Array:
    """Every vertex of a solid, and points of every face. Metal that is added or taken away leaves a new face."""
    rng = np.random.default_rng(0)
    each = max(_MOST_IN_A_GLANCE // max(len(probe.faces), 1), _LEAST_OF_A_FACE)
    grids = (face.samples[1] for face in probe.faces)
    return np.concatenate(
        [probe.vertices, *(grid if len(grid) <= each else rng.choice(grid, each, False) for grid in grids)]
    )


def skin_of_specimen(specimen: Specimen, smooth: bool) -> Skin:
    """The facets of a mesh that is not `smooth`, as a scanner's is not, tell no more than their corners."""
    if specimen.triangles is None or not smooth:
        return skin_of_cloud(specimen.points)
    skin = skin_of_mesh(specimen.points, specimen.triangles, specimen.closed)
    if specimen.solid is None:
        return skin
    plain = [face for face in Probe(specimen.solid).faces if not face.free_form]
    return replace(skin, chord=2 * specimen.chord).with_exact(*_inner_points(plain))


def skin_of_solid(probe: Probe) -> Skin:
    boxes = np.concatenate([face.box for face in probe.faces])
    chord = _CHORD * float(np.linalg.norm(np.ptp(boxes, axis=0)))
    corners = np.concatenate(facets_by_face(probe.shape, chord, FACET_BEND, lenient=True))
    points, triangles = distinct(corners.reshape(-1, 3).round(9))
    skin = skin_of_mesh(points, triangles.reshape(-1, 3), closed=bool(probe.shape.Solids()))
    return replace(skin, chord=2 * chord).with_exact(*_inner_points(probe.faces))


def _inner_points(faces: Sequence[KernelFace]) -> tuple[Array, Array]:
    """A shallow dent may be meshed by its rim alone."""
    rng = np.random.default_rng(0)
    each = max(_MOST_IN_A_GLANCE // max(len(faces), 1), _LEAST_OF_A_FACE)
    found = []
    for face in faces:
        places, points = face.samples
        found += [(points[row], face.normal(places[row])) for row in rng.permutation(len(points))[:each]]
    rows = np.reshape(found, (-1, 2, 3))
    return rows[:, 0], np.nan_to_num(rows[:, 1])


def skin_of_mesh(points: Array, triangles: Array, closed: bool) -> Skin:
    """Every facet gets a point, and a long or a large one several."""
    vectors = area_vectors(points[triangles])
    areas = np.linalg.norm(vectors, axis=1)
    inside_out = closed and np.einsum("ij,ij", points[triangles[:, 0]] - points[0], vectors) < 0
    spacing = math.sqrt(areas.sum() / _EVEN_POINTS)
    corners = points[triangles]
    longest = np.linalg.norm(corners - corners[:, [1, 2, 0]], axis=2).max(axis=1)
    along = longest / 2 / spacing
    along *= min(1.0, _MOST_FACETS / 3 / along.sum())
    counts = np.ceil(np.maximum(areas / spacing**2, along)).astype(int)
    # The normal of a sliver is lost in the rounding.
    counts[areas < 1e-7 * longest**2] = 0
    if len(triangles) > _MOST_FACETS:
        counts[(counts == 1) & (np.random.default_rng(0).random(len(counts)) > _MOST_FACETS / len(counts))] = 0
    under = np.repeat(np.arange(len(triangles)), counts)
    shares = over_a_triangle(len(under))
    weights = np.where(counts[under, None] == 1, 1 / 3, np.column_stack([shares, 1 - shares.sum(axis=1)]))
    inner = np.einsum("ij,ijk->ik", weights, corners[under])
    normals = (-1 if inside_out else 1) * vectors[under] / areas[under, None]
    every_normal = np.concatenate([np.zeros_like(points), normals])
    return Skin(np.concatenate([points, inner]), every_normal, spacing, closed, triangles[under])


def skin_of_cloud(points: Array) -> Skin:
    some = points[np.random.default_rng(0).permutation(len(points))[:2000]]
    fourth = KDTree(points, balanced_tree=False).query(some, min(5, len(points)))[0][:, -1]
    # A disc that reaches the fourth neighbour holds four points' share of the area.
    return Skin(points, np.zeros_like(points), float(np.median(fourth)) * math.sqrt(math.pi / 4), closed=False)
