"""The model for the page's viewer. Only a part whose shape is new is modelled, and only that is sent."""

import json
from collections import OrderedDict
from collections.abc import Set
from dataclasses import dataclass
from typing import Any

from ..model.part import Part
from ..model.shapes import Body
from ..pipeline.hashes import hash_of
from ..pipeline.kernel_errors import kernel_errors
from ..pipeline.progress import Progress
from ..reports.page.packing import PackedMesh, pack_mesh
from ..reports.page.scene import light_scene
from .answers import Typed, calculated

_COARSER = 6  # than the part's STL, whose meshing would take four fifths of the wait
_MOST_KEPT = 400  # shapes, which is five of the largest machine


@dataclass(frozen=True)
class _Shape:
    key: str  # by which the page knows it
    mesh: PackedMesh


_kept: OrderedDict[tuple[Body, float], _Shape] = OrderedDict()  # the last used comes last


def model(typed: Typed, known: Set[str], progress: Progress) -> dict[str, Any]:
    """`known` has the keys of the meshes that the page holds. A job that is dropped keeps what it has modelled."""
    design = calculated(typed)
    parts = design.machine.parts
    shapes = {}
    modelled = []
    for index, part in enumerate(parts):
        form = part.body, part.chord_tolerance
        if form not in _kept:
            progress(f"modelling {part.name}", index / len(parts))
            _kept[form] = _shape_of(part)
            modelled.append(part.name)
        _kept.move_to_end(form)
        shapes[part.name] = _kept[form]
    while len(_kept) > _MOST_KEPT:
        _kept.popitem(last=False)
    progress("placing the parts", 1)
    scene = light_scene(design.machine, {name: shape.key for name, shape in shapes.items()})
    scene["meshes"] = {shape.key: shape.mesh for shape in shapes.values() if shape.key not in known}
    return {"scene": scene, "inch": design.inch, "modelled": modelled}


def _shape_of(part: Part) -> _Shape:
    with kernel_errors():
        from ..exports.mesh import quick_mesh
        from ..parts.kernel.solids import build_solid

        mesh = pack_mesh(quick_mesh(build_solid(part.body), _COARSER * part.chord_tolerance))
    return _Shape(hash_of(json.dumps(mesh).encode()), mesh)
