"""The separate pieces that a file holds: solids, closed meshes and open surfaces. Lengths are in mm."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import cadquery as cq
import numpy as np
from manifold3d import ManifoldError
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from ....exports.mesh import Mesh, as_manifold, facets_by_face, tessellate
from ....model.shapes import Array
from ....params.errors import BuildError
from ..specimen import FACET_BEND, distinct

_CHORD = 3e-4  # of a solid's size, for the mesh on which its contacts are found
_EXACT = 1e-7  # the step of a solid's numbers


@dataclass(frozen=True)
class Label:
    names: tuple[str, ...] = ()  # its own first, and then those of what it belongs to
    whole: int = 0  # pieces that the file gives as one part or one object share this number


class Piece(ABC):
    """It lies where the file puts it."""

    def __init__(self, label: Label, rounding: float) -> None:
        self.label = label
        self.rounding = rounding

    @property
    @abstractmethod
    def mesh(self) -> Mesh: ...

    @property
    @abstractmethod
    def signature(self) -> Array: ...

    @property
    @abstractmethod
    def box(self) -> Array:
        """Its lowest corner, and its highest."""

    @property
    def area(self) -> float:
        return float(self.signature[0] ** 2)

    @property
    def size(self) -> float:
        return float(np.linalg.norm(self.box[1] - self.box[0]))

    @cached_property
    def manifold(self) -> Any:
        """None for an open surface."""
        return closed_manifold(self.mesh)


class MeshPiece(Piece):
    def __init__(self, label: Label, rounding: float, mesh: Mesh) -> None:
        super().__init__(label, rounding)
        self._mesh = mesh

    @property
    def mesh(self) -> Mesh:
        return self._mesh

    @cached_property
    def signature(self) -> Array:  # pyright: ignore[reportIncompatibleMethodOverride]
        return mesh_signature(self._mesh)

    @cached_property
    def box(self) -> Array:  # pyright: ignore[reportIncompatibleMethodOverride]
        return np.array([self._mesh.vertices.min(axis=0), self._mesh.vertices.max(axis=0)])


class ExactPiece(Piece):
    """A solid, or loose faces, as the kernel holds them."""

    def __init__(self, label: Label, shape: cq.Shape, place: cq.Location, signatures: dict[cq.Shape, Array]) -> None:
        """`signatures` is shared, so that each part of an assembly is weighed once."""
        super().__init__(label, _EXACT)
        self.unplaced = shape
        self.shape = shape.moved(place)
        self._signatures = signatures

    @cached_property
    def mesh(self) -> Mesh:  # pyright: ignore[reportIncompatibleMethodOverride]
        chord = _CHORD * self.size
        try:
            return tessellate(self.shape, chord)
        except BuildError:
            facets = facets_by_face(self.shape, chord, FACET_BEND, lenient=True)
            return welded(np.concatenate([np.empty((0, 3, 3)), *facets]).round(9))

    @property
    def signature(self) -> Array:
        if self.unplaced not in self._signatures:
            self._signatures[self.unplaced] = signature_of(self.unplaced)
        return self._signatures[self.unplaced]

    @cached_property
    def box(self) -> Array:  # pyright: ignore[reportIncompatibleMethodOverride]
        box = Bnd_Box()
        BRepBndLib.Add_s(self.shape.wrapped, box, False)
        return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def welded(corners: Array) -> Mesh:
    """Equal corners become one, and a triangle that has two of them goes."""
    points, triangles = distinct(corners.reshape(-1, 3))
    triangles = triangles.reshape(-1, 3)
    return Mesh(points, triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)])


def closed_manifold(mesh: Mesh) -> Any:
    """None unless the mesh is closed."""
    if not len(mesh.triangles) or mesh.open_edges:
        return None
    try:
        return as_manifold(mesh)
    except ManifoldError:
        return None


def signature_of(shape: cq.Shape) -> Array:
    """The root of its area, and its surface's radii of gyration: what no placing changes."""
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(shape.wrapped, properties)
    moments = np.sort(properties.PrincipalProperties().Moments()) / max(properties.Mass(), 1e-300)
    return np.sqrt(np.maximum([properties.Mass(), *moments], 1e-12))


def mesh_signature(mesh: Mesh) -> Array:
    """As `signature_of`. The middles of a triangle's sides give its second moments exactly."""
    corners = mesh.corners
    areas = np.linalg.norm(mesh.area_vectors, axis=1)
    middles = ((corners + corners[:, [1, 2, 0]]) / 2).reshape(-1, 3)
    spreads = np.linalg.eigvalsh(np.cov(middles.T, aweights=np.repeat(areas, 3), bias=True))
    return np.sqrt(np.maximum([areas.sum(), *np.sort(spreads.sum() - spreads)], 1e-12))
