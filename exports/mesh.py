"""Triangle meshes of solids, and binary STL."""

from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from ..calc.shapes import Array
from ..params.errors import BuildError

STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
STL_HEADER = 80
_LARGEST_BEND = 0.5  # rad, between neighbouring triangles


@dataclass(frozen=True)
class Mesh:
    vertices: Array
    triangles: NDArray[np.int64]

    @staticmethod
    def welded(corners: NDArray[np.float32]) -> "Mesh":
        """Joins corners that are equal to the last bit, as a slicer does."""
        points = np.ascontiguousarray(corners.reshape(-1, 3) + np.float32(0))
        _, first, index = np.unique(points.view("V12").ravel(), return_index=True, return_inverse=True)
        return Mesh(points[first].astype(float), index.reshape(-1, 3))

    @property
    def corners(self) -> Array:
        return self.vertices[self.triangles]

    @property
    def area_vectors(self) -> Array:
        corners = self.corners
        return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def tessellate(solid: cq.Shape, chord_tolerance: float) -> Mesh:
    # The mesher aims at its deflection and may miss it by some, on edges and again inside faces.
    BRepMesh_IncrementalMesh(solid.wrapped, chord_tolerance / 2, False, _LARGEST_BEND, True)
    try:
        corners = np.concatenate([_face_triangles(face) for face in solid.Faces()])
    finally:
        # A cached triangulation would be reused at another tolerance, and would swell the bounding box.
        BRepTools.Clean_s(solid.wrapped)
    mesh = Mesh.welded(corners.astype(np.float32))
    collapsed = (mesh.triangles == np.roll(mesh.triangles, 1, axis=1)).any(axis=1)
    return Mesh(mesh.vertices, mesh.triangles[~collapsed])


def _face_triangles(face: cq.Face) -> Array:
    place = TopLoc_Location()
    found = BRep_Tool.Triangulation_s(face.wrapped, place)
    if found is None:
        raise BuildError("the kernel could not mesh a face")
    nodes = [found.Node(index) for index in range(1, found.NbNodes() + 1)]
    if not place.IsIdentity():
        nodes = [node.Transformed(place.Transformation()) for node in nodes]
    triangles = np.array([found.Triangle(index).Get() for index in range(1, found.NbTriangles() + 1)]) - 1
    corners = np.array([node.Coord() for node in nodes])[triangles]
    return corners[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else corners


def write_stl(path: Path, name: str, mesh: Mesh) -> None:
    facets, normals = np.zeros(len(mesh.triangles), STL_FACET), mesh.area_vectors
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    facets["corners"] = mesh.corners
    header = f"pitchcone, mm: {name}".encode("ascii")[:STL_HEADER].ljust(STL_HEADER)
    path.write_bytes(header + len(facets).to_bytes(4, "little") + facets.tobytes())
