"""A solid's faces as triangles whose corners keep all their digits."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

import cadquery as cq
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.IMeshTools import IMeshTools_Parameters

from ...calc.shapes import Array
from ...exports.mesh import face_triangles
from ...params.errors import BuildError


def facets_by_face(solid: cq.Shape, chord: float, lenient: bool = False) -> list[Array]:
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Relative, settings.Angle = chord / 2, False, 0.3
    settings.ControlSurfaceDeflection, settings.InParallel = False, True
    BRepMesh_IncrementalMesh(solid.wrapped, settings)
    refined, found = {}, []
    try:
        for face in solid.Faces():
            try:
                found.append(face_triangles(face, chord, refined))
            except BuildError:
                if not lenient:
                    raise
        return found
    finally:
        BRepTools.Clean_s(solid.wrapped)
