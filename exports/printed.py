"""From a mesh boolean's result to triangles that stay closed in a file's single precision."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt
from OCP.TopoDS import TopoDS, TopoDS_Shell, TopoDS_Wire

from ..params.errors import BuildError
from .mesh import Mesh

_SIMPLIFIED = (0.001, 0.02, 0.1)  # in chords


def exact_mesh(solid: Any) -> Mesh:
    """A Manifold's triangles as they are, in mm."""
    raw = solid.to_mesh64()
    return Mesh(np.array(raw.vert_properties)[:, :3], np.array(raw.tri_verts, np.int64))


def faceted_solid(solid: Any, chord: float) -> cq.Shape:
    """A Manifold as a CadQuery shape, with a flat face for each triangle. The chord is in mm."""
    lumps = solid.as_original().simplify(_SIMPLIFIED[1] * chord).decompose()
    solids = [_sewn(_parted(exact_mesh(lump), chord / 10)) for lump in lumps if not _is_scrap(lump, chord)]
    return solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)


def _sewn(mesh: Mesh) -> cq.Solid:
    vertices = [cq.Vertex.makeVertex(*point).wrapped for point in mesh.vertices.tolist()]
    edges: dict[tuple[int, int], Any] = {}

    def edge(start: int, end: int) -> Any:
        if (end, start) in edges:
            return TopoDS.Edge(edges[end, start].Reversed())
        edges[start, end] = BRepBuilderAPI_MakeEdge(vertices[start], vertices[end]).Edge()
        return edges[start, end]

    builder = BRep_Builder()
    shell = TopoDS_Shell()
    builder.MakeShell(shell)
    for (first, second, third), normal in zip(mesh.triangles.tolist(), mesh.area_vectors.tolist(), strict=True):
        wire = TopoDS_Wire()
        builder.MakeWire(wire)
        for start, end in ((first, second), (second, third), (third, first)):
            builder.Add(wire, edge(start, end))
        plane = gp_Pln(gp_Pnt(*mesh.vertices[first]), gp_Dir(*normal))
        builder.Add(shell, BRepBuilderAPI_MakeFace(plane, wire, False).Face())
    shell.Closed(True)
    return cq.Solid.makeSolid(cq.Shell(shell))


def welded_mesh(solid: Any, chord: float) -> Mesh:
    """It stands on z = 0. Booleans leave slivers, so as little is taken off as gets rid of them. The chord is in mm."""
    attempts = []
    for share in _SIMPLIFIED:
        # Scraps thinner than a chord are left where two cuts nearly meet.
        lumps = [lump for lump in solid.as_original().simplify(share * chord).decompose() if not _is_scrap(lump, chord)]
        exact = exact_mesh(sum(lumps[1:], lumps[0]) if lumps else solid)
        if len(exact.triangles):
            mesh = Mesh.welded(_standing(_parted(exact, chord / 10), chord).astype(np.float32))
            attempts.append(mesh)
            if not mesh.open_edges and np.linalg.norm(mesh.area_vectors, axis=1).min() > 0:
                return mesh
    if not attempts:
        raise BuildError("a printed piece came out empty")
    return min(attempts, key=lambda mesh: mesh.open_edges)


def _is_scrap(lump: Any, chord: float) -> bool:
    return 2 * abs(lump.volume()) < chord * lump.surface_area() / 10


def _parted(mesh: Mesh, step: float) -> Mesh:
    """Where a hole just touches a face, two corners share a place. Each draws back towards its own neighbours."""
    single = mesh.vertices.astype(np.float32) + np.float32(0)
    _, place, count = np.unique(single.view("V12").ravel(), return_inverse=True, return_counts=True)
    vertices = mesh.vertices.copy()
    for index in np.flatnonzero(count[place] > 1):
        ways = mesh.vertices[mesh.triangles[(mesh.triangles == index).any(axis=1)]].reshape(-1, 3) - vertices[index]
        way = (ways / np.maximum(np.linalg.norm(ways, axis=1, keepdims=True), step)).sum(axis=0)
        vertices[index] += step * way / max(float(np.linalg.norm(way)), 1e-12)
    return Mesh(vertices, mesh.triangles)


def _standing(mesh: Mesh, chord: float) -> np.ndarray:
    """Its corners, with those on the bed at 0 exactly."""
    corners = mesh.corners
    corners[..., 2] -= corners[..., 2].min()
    on_bed = corners[..., 2] <= 1e-3 * chord
    corners[on_bed, 2] = 0.0
    return corners
