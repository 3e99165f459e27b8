"""The meshes that any 3MF file builds, in mm."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import lib3mf
import numpy as np

from ....model.shapes import Array
from ....params.files import refusal
from ...three_mf import mesh_of, model_of
from .bodies import FileBody
from .meshes import mesh_bodies

_MILLIMETRES = {"MicroMeter": 1e-3, "MilliMeter": 1, "CentiMeter": 10, "Inch": 25.4, "Foot": 304.8, "Meter": 1000}
_MOST_MESHES = 2000


def three_mf_bodies(path: Path, data: bytes) -> list[FileBody]:
    try:
        meshes = read_facets(data)
    except (lib3mf.ELib3MFException, RecursionError):
        raise refusal(path, "it is not a sound 3MF file. Export it again") from None
    return [body for names, corners, unit in meshes for body in mesh_bodies(path, names, corners, unit)]


def read_facets(data: bytes) -> list[tuple[tuple[str, ...], Array, float]]:
    """For each mesh: its names, its triangles' corners as stored, and their size in mm."""
    model = model_of(data, strict=False)
    unit = _MILLIMETRES[lib3mf.ModelUnit(model.GetUnit()).name]
    items = model.GetBuildItems()
    meshes = []
    while items.MoveNext() and len(meshes) < _MOST_MESHES:
        item = items.GetCurrent()
        for names, corners, stretch in _meshes(
            model, item.GetObjectResource(), _stretch(item.GetObjectTransform()), ()
        ):
            # A mere turn is left out, so that the corners keep their digits.
            scale = abs(float(np.linalg.det(stretch))) ** (1 / 3)
            if np.linalg.det(stretch) > 0 and np.allclose(
                stretch @ stretch.T, scale**2 * np.eye(3), atol=1e-4 * scale**2
            ):
                meshes.append((names, corners, unit * (1.0 if abs(scale - 1) < 1e-5 else scale)))
            else:
                meshes.append((names, corners @ stretch, unit))
            if len(meshes) >= _MOST_MESHES:
                break
    return meshes


def _stretch(transform: Any) -> Array:
    """For points as rows."""
    return np.array([list(row) for row in transform.Fields], float)[:3]


def _meshes(
    model: Any, resource: Any, stretch: Array, names: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], Array, Array]]:
    names = (resource.GetName(), *names)
    number = resource.GetUniqueResourceID()
    if resource.IsMeshObject():
        yield names, mesh_of(model.GetMeshObjectByID(number)).corners, stretch
    elif resource.IsComponentsObject():
        group = model.GetComponentsObjectByID(number)
        for component in map(group.GetComponent, range(group.GetComponentCount())):
            yield from _meshes(
                model, component.GetObjectResource(), _stretch(component.GetTransform()) @ stretch, names
            )
