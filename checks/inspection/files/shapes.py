"""The pieces of the kernel's shapes, whether they come from a STEP file or from CadQuery."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from ....model.shapes import Array
from ....params.errors import Fault, InputError
from ...reading import NamedShape, pose_of
from .meshes import mesh_pieces
from .pieces import ExactPiece, Label, Piece

CadObject = cq.Shape | cq.Workplane | cq.Assembly
_NO_NAME = re.compile(r"\d*|=>.*|Open CASCADE STEP translator.*|SOLID|SHELL|COMPOUND")


def shape_pieces(path: Path, parts: Iterable[NamedShape]) -> list[Piece]:
    """A solid is a piece, and so are a part's loose faces together. Tessellated faces are a mesh."""
    pieces: list[Piece] = []
    signatures: dict[cq.Shape, Array] = {}
    contents: dict[cq.Shape, tuple[list[cq.Shape], Array]] = {}
    wholes: dict[tuple[str, ...], int] = {}
    for part in parts:
        # The kernel saves the solids of one shape as parts without names of their own.
        names = tuple(name for name in part.names if not _NO_NAME.fullmatch(name))
        label = Label(names, wholes.setdefault(names, len(wholes)))
        if part.shape not in contents:
            contents[part.shape] = _contents(part.shape)
        exact, corners = contents[part.shape]
        pieces += [ExactPiece(label, shape, part.place, signatures) for shape in exact]
        if len(corners):
            pieces += mesh_pieces(path, corners, pose_of(part.place), lambda _, label=label: label)
    return pieces


def _contents(shape: cq.Shape) -> tuple[list[cq.Shape], Array]:
    """Its exact pieces, and the corners of its tessellated faces."""
    solids = [solid for solid in shape.Solids() if solid.Faces() and all(map(_is_exact, solid.Faces()))]
    taken = {face for solid in solids for face in solid.Faces()}
    for shell in shape.Shells():
        faces = shell.Faces()
        if faces and taken.isdisjoint(faces) and all(map(_is_exact, faces)) and BRep_Tool.IsClosed_s(shell.wrapped):
            solids.append(cq.Solid.makeSolid(shell))
            taken.update(faces)
    rest = [face for face in shape.Faces() if face not in taken]
    loose = [face for face in rest if _is_exact(face)]
    exact: list[cq.Shape] = [*solids, cq.Compound.makeCompound(loose)] if loose else [*solids]
    return exact, np.concatenate([np.empty((0, 3, 3)), *(_facets(face) for face in rest if not _is_exact(face))])


def _is_exact(face: cq.Face) -> bool:
    return BRep_Tool.IsGeometric_s(face.wrapped)


def _facets(face: cq.Face) -> Array:
    place = TopLoc_Location()
    stored = BRep_Tool.Triangulation_s(face.wrapped, place)
    if stored is None or not stored.NbTriangles():
        return np.empty((0, 3, 3))
    nodes = (stored.Node(number).Transformed(place.Transformation()) for number in range(1, stored.NbNodes() + 1))
    points = np.array([node.Coord() for node in nodes])
    triangles = np.array([stored.Triangle(number).Get() for number in range(1, stored.NbTriangles() + 1)]) - 1
    if triangles.min() < 0 or triangles.max() >= len(points):
        return np.full((1, 3, 3), np.nan)  # refused with the other wild numbers
    return points[triangles[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else triangles]


def cad_pieces(path: Path, model: Any) -> list[Piece]:
    """An assembly's parts keep their names and their places. All that a Workplane holds is one part."""
    if isinstance(model, cq.Assembly):
        return shape_pieces(path, _parts_of(model, (), cq.Location()))
    if not isinstance(model, cq.Shape | cq.Workplane):
        mend = "Give a file's path, or a CadQuery Shape, Workplane or Assembly"
        raise InputError([Fault("model", f"it is of the type {type(model).__name__}. {mend}")])
    return shape_pieces(path, [NamedShape((), _copy_of(model), cq.Location())])


def _parts_of(assembly: cq.Assembly, names: tuple[str, ...], place: cq.Location) -> Iterator[NamedShape]:
    names = (assembly.name, *names)
    place = place * assembly.loc
    if assembly.obj is not None:
        yield NamedShape(names, _copy_of(assembly.obj), place)
    for child in assembly.children:
        yield from _parts_of(child, names, place)


def _copy_of(model: cq.Shape | cq.Workplane) -> cq.Shape:
    """Meshing changes a shape, and this one is the user's."""
    if isinstance(model, cq.Shape):
        return model.copy(mesh=not all(map(_is_exact, model.Faces())))
    shapes = [value for value in model.vals() if isinstance(value, cq.Shape)]
    if not any(shape.Solids() for shape in shapes):
        # After a selector, its stack holds faces or edges of the solid that is meant.
        try:
            shapes = [model.findSolid()]
        except ValueError:
            return cq.Compound.makeCompound(list(map(_copy_of, shapes)))
    return cq.Compound.makeCompound(list(map(_copy_of, shapes)))
