"""Reads the pieces that any 3MF file builds. An item's components are one object, each where its transforms put it."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import lib3mf
import numpy as np

from ....model.shapes import Array
from ....params.files import refusal
from ....params.model_formats import LARGEST_MODEL
from ...three_mf import mesh_of, model_of
from .meshes import mesh_pieces, refuse_too_many, scaling
from .pieces import Label, MeshPiece

_MILLIMETRES = {"MicroMeter": 1e-3, "MilliMeter": 1, "CentiMeter": 10, "Inch": 25.4, "Foot": 304.8, "Meter": 1000}
_MOST_MESHES = 2000
_ID_ZERO = re.compile(rb'(<object id| objectid)="0"')
_LAST_ID = rb'\1="2147483646"'
_CONTENT_TYPES = (
    b'<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    b'<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    b'<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
_BROKEN_ZIP = zipfile.BadZipFile, zlib.error, EOFError, RuntimeError
_SUPPORTS = (lib3mf.ObjectType.Support, lib3mf.ObjectType.SolidSupport)


def three_mf_pieces(path: Path, data: bytes) -> list[MeshPiece]:
    pieces = []
    facets = 0
    try:
        model = _model_in(data)
        placed = list(islice(_built(model), _MOST_MESHES + 1))
        if len(placed) > _MOST_MESHES:
            raise refusal(path, f"it places more than {_MOST_MESHES} meshes. Export the part alone")
        for label, number, pose in placed:
            corners = mesh_of(model.GetMeshObjectByID(number)).corners
            facets += len(corners)
            refuse_too_many(path, facets)
            if not np.isfinite(pose).all() or not np.linalg.det(pose):
                raise refusal(path, "one of its transforms flattens an object. Export it again")
            is_mirrored = np.linalg.det(pose) < 0
            pieces += mesh_pieces(
                path, corners[:, ::-1] if is_mirrored else corners, pose, lambda _, label=label: label
            )
    except (lib3mf.ELib3MFException, RecursionError, *_BROKEN_ZIP):
        raise refusal(path, "it is not a sound 3MF file. Export it again") from None
    return pieces


def _model_in(data: bytes) -> Any:
    try:
        return model_of(data, strict=False)
    except lib3mf.ELib3MFException:
        return model_of(_mended(data), strict=False)


def _mended(data: bytes) -> bytes:
    """CadQuery numbers its objects from 0, and gives no content types by ending. lib3mf refuses both."""
    mended = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as given, zipfile.ZipFile(mended, "w") as packed:
        if sum(entry.file_size for entry in given.infolist()) > LARGEST_MODEL:
            return data
        for name in dict.fromkeys(given.namelist()):
            content = _CONTENT_TYPES if name == "[Content_Types].xml" else given.read(name)
            packed.writestr(name, _ID_ZERO.sub(_LAST_ID, content) if name.endswith(".model") else content)
    return mended.getvalue()


def _built(model: Any) -> Iterator[tuple[Label, int, Array]]:
    """For each mesh that is placed: its label, its id, and the pose that takes it to mm."""
    to_millimetres = scaling(_MILLIMETRES[lib3mf.ModelUnit(model.GetUnit()).name])
    items = model.GetBuildItems()
    whole = 0
    while items.MoveNext():
        item = items.GetCurrent()
        whole += 1
        pose = to_millimetres @ _trued(_pose(item.GetObjectTransform()))
        yield from _meshes(model, item.GetObjectResource(), pose, Label((), whole))


def _meshes(model: Any, resource: Any, pose: Array, above: Label) -> Iterator[tuple[Label, int, Array]]:
    name = resource.GetName()
    label = Label((name, *above.names), above.whole) if name else above
    number = resource.GetUniqueResourceID()
    if lib3mf.ObjectType(resource.GetType()) in _SUPPORTS:
        return
    if resource.IsMeshObject():
        yield label, number, pose
    elif resource.IsComponentsObject():
        group = model.GetComponentsObjectByID(number)
        for component in map(group.GetComponent, range(group.GetComponentCount())):
            placed = pose @ _trued(_pose(component.GetTransform()))
            yield from _meshes(model, component.GetObjectResource(), placed, label)


def _pose(transform: Any) -> Array:
    """3MF writes it for points as rows."""
    pose = np.eye(4)
    pose[:3] = np.array([list(row) for row in transform.Fields], float).T
    return pose


def _trued(pose: Array) -> Array:
    """A turn is written with few digits. It is made exact, so that it does not stretch the part."""
    if not np.isfinite(pose).all():
        return pose
    left, stretches, right = np.linalg.svd(pose[:3, :3])
    scale = float(stretches.mean())
    if np.ptp(stretches) > 1e-4 * scale:
        return pose
    trued = pose.copy()
    trued[:3, :3] = (1.0 if abs(scale - 1) < 1e-5 else scale) * left @ right
    return trued
