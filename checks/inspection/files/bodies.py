"""The one body that the chosen pieces make, and the specimen that is measured on it."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

from collections.abc import Sequence
from dataclasses import replace

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib

from ....exports.mesh import facets_by_face
from ....model.shapes import Array
from ...faces import KernelFace
from ..specimen import FACET_BEND, Specimen, faceted, with_exact_points
from .pieces import ExactPiece, Piece, welded
from .uniting import WITHIN_A_FACET, united

_MOST_EXACT_POINTS = 120_000
_ACROSS = 17  # exact points across a free-form face
_MOST_EDGES = 6  # of a face that could be a flank or a root
_FUSED_WITHIN = 1e-4  # mm


def specimen_of(pieces: Sequence[Piece], chord: float) -> Specimen:
    """`chord` is how far the facets of an exact face may stand off, in mm."""
    exact = [piece for piece in pieces if isinstance(piece, ExactPiece)]
    shape = _fused(exact) if len(exact) == len(pieces) else None
    if shape is not None:
        return _from_solid(shape, chord)
    rounding = max(piece.rounding for piece in pieces)
    if len(pieces) == 1:
        mesh = pieces[0].mesh
        return faceted(mesh.vertices, mesh.triangles, rounding, not mesh.open_edges)
    whole = united(pieces)
    if exact:
        rounding = max(rounding, float(np.spacing(np.float32(np.abs(whole.mesh.vertices).max()))))
    specimen = faceted(whole.mesh.vertices, whole.mesh.triangles, rounding, whole.closed)
    return _on_true_corners(specimen, whole.standing)


def _fused(pieces: Sequence[ExactPiece]) -> cq.Shape | None:
    """None where the kernel fails, so that their meshes are united instead."""
    if len(pieces) == 1:
        return pieces[0].unplaced
    shapes = [piece.shape for piece in pieces if piece.shape.Solids()]
    loose = [piece.shape for piece in pieces if not piece.shape.Solids()]
    if len(shapes) > 1:
        try:
            fused = shapes[0].fuse(*shapes[1:], tol=_FUSED_WITHIN)
        except Exception:  # the kernel's errors share no other class
            return None
        # A boolean that goes wrong may lose a solid and still come out valid.
        expected = united([piece for piece in pieces if piece.shape.Solids()])
        area = float(np.linalg.norm(expected.mesh.area_vectors, axis=1).sum())
        if not fused.isValid() or (expected.closed and abs(fused.Area() / area - 1) > 0.01):
            return None
        shapes = fused.Solids()
    return shapes[0] if len(shapes) == 1 and not loose else cq.Compound.makeCompound([*shapes, *loose])


def _on_true_corners(specimen: Specimen, standing: Array) -> Specimen:
    """Only the best corners of each facet are measured, and none that the uniting has put inside a facet."""
    if specimen.corners is None or specimen.normals is None:
        return specimen
    standings = standing[specimen.corners]
    best = standings.max(axis=1, keepdims=True)
    of_the_best = np.take_along_axis(specimen.corners, standings.argmax(axis=1, keepdims=True), axis=1)
    kept = best[:, 0] > WITHIN_A_FACET
    corners = np.where(standings == best, specimen.corners, of_the_best)
    return replace(specimen, sites=specimen.sites[kept], corners=corners[kept], normals=specimen.normals[kept])


def _from_solid(shape: cq.Shape, chord: float) -> Specimen:
    box = Bnd_Box()
    BRepBndLib.Add_s(shape.wrapped, box, False)
    size = box.SquareExtent() ** 0.5
    chord = float(np.clip(chord, 2e-5 * size, 3e-4 * size))
    facets = facets_by_face(shape, chord, FACET_BEND, lenient=True)
    mesh = welded(np.concatenate(facets).round(9))
    specimen = faceted(mesh.vertices, mesh.triangles, 1e-7, bool(shape.Solids()))
    faces = [KernelFace(face) for face in shape.Faces()]
    along = 9 if sum(face.free_form for face in faces) * _ACROSS * 9 <= _MOST_EXACT_POINTS else 5
    samples = [(face.at(place)[0], face.normal(place)) for face in faces for place in _places_on(face, along)]
    exact = np.reshape(samples, (-1, 2, 3))
    exact = exact[np.isfinite(exact).all(axis=(1, 2))]
    return with_exact_points(replace(specimen, solid=shape, chord=chord), exact[:, 0], exact[:, 1])


def _places_on(face: KernelFace, along: int) -> Array:
    """A flank is meshed from end to end, which would show nothing of its middle. It may be flat, or an arc."""
    if face.free_form:
        return face.grid(_ACROSS, along)
    if len(face.face.Edges()) > _MOST_EDGES or not (face.plane or face.cylinder):
        return np.empty((0, 2))
    return face.grid(5, 5) if face.plane else face.grid(_ACROSS, 3)
