"""A face of a specimen as a surface of the design that is shifted, resized and a little strained."""

from dataclasses import dataclass, field, replace

import numpy as np

from ...model.shapes import Array
from .specimen import EVEN_SITES, Specimen, area_vectors
from .surfaces import DesignSurface

TERMS = 16  # a size, three shifts, three tilts and nine strains
_DAMPING = np.array([1e-6] + [3e-3] * 3 + [1e-2] * 12)  # of each term, where the points leave it open
_LEAST_SHIFT = 0.002  # mm; the offsets are linear in a smaller one
_MOST_STEPS = 8
_LEAST_WEIGHT = 1e-3


@dataclass(frozen=True)
class FaceShape:
    """A curved surface is really moved by `shift`, so that a hole far from its place keeps its true size."""

    surface: DesignSurface
    middle: Array
    reach: float  # from the middle to the face's farthest point
    shift: Array = field(default_factory=lambda: np.zeros(3))
    terms: Array = field(default_factory=lambda: np.zeros(TERMS))

    def basis(self, feet: Array, normals: Array) -> Array:
        arms = (feet - self.middle) / self.reach
        strains = (normals[:, :, None] * arms[:, None]).reshape(-1, 9)
        return np.hstack([np.ones((len(feet), 1)), normals, arms, strains])

    def gauged(self, points: Array) -> tuple[Array, Array, Array]:
        """Of the points with the shift taken out: their offsets from the design in mm, their feet, and its normals."""
        unshifted = points - self.shift
        offsets, normals = self.surface.gauged(unshifted)
        return offsets, unshifted - offsets[:, None] * normals, normals

    def misses(self, points: Array) -> Array:
        """How far each point stands proud of this face, in mm. The last axis holds x, y and z."""
        offsets, feet, normals = self.gauged(points.reshape(-1, 3))
        return (offsets - self.basis(feet, normals) @ self.terms).reshape(points.shape[:-1])

    def fitted_to(self, points: Array, weights: Array, stiffness: float = 1.0) -> "FaceShape":
        """A `stiffness` over 1 holds back the tilts and the strains."""
        shape = self
        damping = np.diag(np.r_[_DAMPING[:4], stiffness * _DAMPING[4:]] ** 2)
        roots = np.sqrt(weights / weights.sum())
        for _ in range(_MOST_STEPS):
            offsets, feet, normals = shape.gauged(points)
            basis = shape.basis(feet, normals) * roots[:, None]
            terms = np.linalg.solve(basis.T @ basis + damping, basis.T @ (offsets * roots))
            shape = replace(shape, terms=terms)
            if self.surface.form != "curved" or np.linalg.norm(terms[1:4]) < _LEAST_SHIFT:
                break
            shape = replace(shape, shift=shape.shift + terms[1:4], terms=np.r_[terms[0], 0, 0, 0, terms[4:]])
        return shape


def shape_of(surface: DesignSurface, feet: Array) -> FaceShape:
    """The design's own face, of which `feet` are points."""
    middle = feet.mean(axis=0)
    return FaceShape(surface, middle, max(float(np.linalg.norm(feet - middle, axis=1).max()), 1e-6))


@dataclass(frozen=True)
class Pieces:
    """Some sites of a specimen. A piece is a facet of a mesh, or a point of a cloud, which is its own only corner."""

    rows: Array  # among the specimen's sites
    sites: Array
    corners: Array
    weights: Array  # as their areas
    normals: Array | None
    outward: bool  # whether the normals are known to leave the metal

    @staticmethod
    def of(specimen: Specimen, rows: Array) -> "Pieces":
        sites = specimen.sites[rows]
        if specimen.corners is None or specimen.normals is None:
            return Pieces(rows, sites, sites[:, None], np.ones(len(rows)), None, False)
        corners = specimen.points[specimen.corners[rows]]
        # The even sites stand for equal areas. Each other one stands for its own facet, where that is smaller.
        shares = np.linalg.norm(area_vectors(corners), axis=1) * EVEN_SITES / specimen.area
        weights = np.where(rows < EVEN_SITES, 1.0, shares.clip(_LEAST_WEIGHT, 1))
        return Pieces(rows, sites, corners, weights, specimen.normals[rows], specimen.closed)

    def __len__(self) -> int:
        return len(self.rows)

    def only(self, kept: Array) -> "Pieces":
        normals = None if self.normals is None else self.normals[kept]
        return Pieces(self.rows[kept], self.sites[kept], self.corners[kept], self.weights[kept], normals, self.outward)

    def some(self, most: int) -> "Pieces":
        """A sample that is even by area."""
        if len(self) <= most:
            return self
        ranks = np.random.default_rng(0).exponential(size=len(self)) / self.weights
        chosen = np.argpartition(ranks, most)
        kept = self.only(chosen[:most])
        return replace(kept, weights=np.maximum(kept.weights, 1 / ranks[chosen[most]]))

    def agreement(self, normals: Array) -> Array:
        """The cosine between each piece's normal and the given one. A cloud's points agree with any."""
        if self.normals is None:
            return np.ones(len(self))
        cosines = np.einsum("ij,ij->i", self.normals, normals)
        return cosines if self.outward else np.abs(cosines)

    def slopes(self, offsets: Array, normals: Array) -> Array:
        """How steeply each facet runs against a surface, from its corners' offsets, so that its chord does not count.

        A point of an exact face has no extent. Its normal is held against the surface's, `normals`.
        """
        if self.normals is None:
            return np.zeros(len(self))
        sides = self.corners[:, 1:] - self.corners[:, :1]
        rises = offsets[:, 1:] - offsets[:, :1]
        doubled_areas = 2 * np.linalg.norm(area_vectors(self.corners), axis=1)
        steepest = np.linalg.norm(rises[:, :1] * sides[:, 1] - rises[:, 1:] * sides[:, 0], axis=1)
        sines = np.linalg.norm(np.cross(self.normals, normals), axis=1)
        return np.where(doubled_areas > 0, steepest / np.maximum(doubled_areas, 1e-300), sines)
