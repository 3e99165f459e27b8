"""Reads STEP and STL files back."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

import io
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
from OCP.IFSelect import IFSelect_RetDone
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_AsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence

from ..exports.document import new_document
from ..exports.mesh import STL_FACET, STL_HEADER, Mesh
from ..model.shapes import Array
from ..params.errors import BuildError


@dataclass(frozen=True)
class Placed:
    """One instance of an assembly file."""

    name: str
    part: str
    shape: cq.Shape  # in the part's frame
    pose: Array

    @property
    def in_place(self) -> cq.Shape:
        return moved(self.shape, self.pose)


@dataclass(frozen=True)
class NamedShape:
    """One instance of a part in any file."""

    names: tuple[str, ...]  # the part's own first, then its instance's, then those of the assemblies that it is in
    shape: cq.Shape  # in the part's frame
    place: cq.Location


def pose_of(place: cq.Location) -> Array:
    """As a 4 × 4 matrix in mm."""
    transformation = place.wrapped.Transformation()
    pose = np.eye(4)
    pose[:3] = [[transformation.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
    return pose


def moved(shape: cq.Shape, pose: Array) -> cq.Shape:
    """The shape at a pose, which is a 4 × 4 matrix in mm."""
    plane = cq.Plane(tuple(pose[:3, 3]), tuple(pose[:3, 0]), tuple(pose[:3, 2]))
    return shape.moved(cq.Location(plane))


def _read(path: Path, heal: bool, data: bytes | None = None) -> tuple[Any, Any, list[Any]]:
    """Any CAD program heals what it reads. That takes half the time, and an assembly's checks do not need it."""
    document, shapes = new_document()
    reader = STEPCAFControl_Reader()
    reader.SetColorMode(False)
    status = reader.ChangeReader().ReadStream(path.name, io.BytesIO(data or path.read_bytes()))
    # Looking for crossings between all edges of an outline takes the square of the teeth. The analyser does it later.
    left_out = "FixNonAdjacentIntersectingEdgesMode" if heal else "FixSolidMode"
    settings = Resource_DataMapOfAsciiStringAsciiString()
    settings.Bind(TCollection_AsciiString(f"FixShape.{left_out}"), TCollection_AsciiString("0"))
    reader.SetShapeFixParameters(settings)
    if status != IFSelect_RetDone or not reader.Transfer(document):
        raise BuildError(f"{path.name} could not be read back")
    roots = TDF_LabelSequence()
    shapes.GetFreeShapes(roots)
    return document, shapes, list(roots)


def read_part(path: Path) -> cq.Shape:
    """The shape in a part's STEP file, in mm."""
    _document, shapes, roots = _read(path, heal=True)
    parts = [cq.Shape.cast(shapes.GetShape_s(root)) for root in roots]
    return parts[0] if len(parts) == 1 else cq.Compound.makeCompound(parts)


def read_assembly(path: Path) -> dict[str, Placed]:
    """The instances in an assembly's STEP file, by name and in mm."""
    _document, shapes, roots = _read(path, heal=False)
    components = TDF_LabelSequence()
    for root in roots:
        shapes.GetComponents_s(root, components)
    placed = {}
    for component in components:
        part = TDF_Label()
        shapes.GetReferredShape_s(component, part)
        pose = pose_of(cq.Location(shapes.GetLocation_s(component)))
        placed[_name(component)] = Placed(_name(component), _name(part), cq.Shape.cast(shapes.GetShape_s(part)), pose)
    return placed


def read_named_shapes(path: Path, data: bytes) -> Iterator[NamedShape]:
    """Each instance in the STEP file that `data` holds, however deep in assemblies."""
    _document, shapes, roots = _read(path, True, data)
    waiting: list[tuple[Any, tuple[str, ...], cq.Location]] = [(root, (), cq.Location()) for root in roots[::-1]]
    while waiting:
        label, names, place = waiting.pop()
        names = (_name(label), *names)
        referred = TDF_Label()
        components = TDF_LabelSequence()
        if shapes.GetReferredShape_s(label, referred):
            waiting.append((referred, names, place * cq.Location(shapes.GetLocation_s(label))))
        elif shapes.GetComponents_s(label, components):
            waiting += [(component, names, place) for component in list(components)[::-1]]
        elif not (shape := shapes.GetShape_s(label)).IsNull():
            yield NamedShape(names, cq.Shape.cast(shape), place)


def _name(label: Any) -> str:
    name = TDataStd_Name()
    return name.Get().ToExtString() if label.FindAttribute(TDataStd_Name.GetID_s(), name) else ""


def read_stl(path: Path) -> Mesh:
    """The mesh in a binary STL file that is in mm."""
    data = path.read_bytes()
    count = int.from_bytes(data[STL_HEADER : STL_HEADER + 4], "little")
    if len(data) != STL_HEADER + 4 + count * STL_FACET.itemsize:
        raise BuildError(f"{path.name} could not be read back")
    return Mesh.welded(np.frombuffer(data, STL_FACET, count, STL_HEADER + 4)["corners"])
