"""Measures an assembly file: that it holds the parts, that they do not overlap, and its kind's own gauges."""

from collections import Counter
from collections.abc import Mapping
from itertools import combinations

import numpy as np
from manifold3d import Error, Manifold, Mesh64

from ..calc.dimensions import SIZE_TOLERANCE
from ..calc.results import Check, Machine
from ..exports.mesh import Mesh
from ..params import quantities as q
from .bevel_mesh import check_bevel_mesh
from .probe import Probe
from .reading import Placed


def check_assembly(
    machine: Machine, placed: Mapping[str, Placed], probes: Mapping[str, Probe], meshes: Mapping[str, Mesh]
) -> list[Check]:
    """`probes` and `meshes` are of the parts' own files, by part."""
    checks = [_check_contents(machine, placed, probes), _check_overlap(machine, placed, meshes)]
    for gauge in machine.gauges:
        checks += check_bevel_mesh(gauge, placed)
    return checks


def _check_contents(machine: Machine, placed: Mapping[str, Placed], probes: Mapping[str, Probe]) -> Check:
    """Counts the instances that are missing, extra, or unlike their part's file."""
    shapes = {one.part: one.shape for one in placed.values()}
    same = {name: name in probes and _same(Probe(shape), probes[name]) for name, shape in shapes.items()}
    found = Counter(one.part if same[one.part] else "" for one in placed.values())
    wanted = Counter({part.name: part.quantity for part in machine.parts})
    return Check(
        "assembly_parts", "assembly", q.COUNT, max((found - wanted).total(), (wanted - found).total()), 0, None, 0
    )


def _same(one: Probe, other: Probe) -> bool:
    if (len(one.faces), len(one.vertices)) != (len(other.faces), len(other.vertices)):
        return False
    return bool(np.abs(np.sort(one.vertices, axis=0) - np.sort(other.vertices, axis=0)).max() <= SIZE_TOLERANCE)


def _check_overlap(machine: Machine, placed: Mapping[str, Placed], meshes: Mapping[str, Mesh]) -> Check:
    """The thickest overlap of any two meshes, beyond what their chords can explain."""
    chords = {part.name: part.chord_tolerance for part in machine.parts}
    bodies = {name: Manifold(Mesh64(mesh.vertices, mesh.triangles.astype(np.uint64))) for name, mesh in meshes.items()}
    if any(body.status() != Error.NoError for body in bodies.values()):
        return Check("overlap", "assembly", q.LENGTH, None, 0, None, 0)
    solids = [
        (bodies[one.part].transform(one.pose[:3]), chords[one.part]) for one in placed.values() if one.part in bodies
    ]
    worst = 0.0
    for (one, chord), (other, others_chord) in combinations(solids, 2):
        for piece in (one ^ other).decompose():
            if piece.surface_area() > 0:
                worst = max(worst, 2 * piece.volume() / piece.surface_area() - (chord + others_chord) / 2)
    return Check("overlap", "assembly", q.LENGTH, worst, 0, None, 0)
