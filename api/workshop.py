"""The steps of a build that need the kernel: model, export, read back, measure."""

import hashlib
from collections.abc import Callable, Set
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..calc.detailing.part import Detailed, detail
from ..calc.results import Check, Part, ToothStudy
from ..calc.shapes import Array
from ..calc.sheet import Sheet
from ..checks.assembly import check_assembly
from ..checks.part import Measured, measure_part
from ..checks.reading import read_assembly, read_part, read_stl
from ..checks.three_mf import check_3mf, read_3mf
from ..exports import step
from ..exports.mesh import STL_HEADER, Mesh, tessellate, write_stl
from ..exports.three_mf import write_3mf
from ..parts.solids import build_solid
from ..reports.results import PartFiles
from .design import Design
from .folder import ASSEMBLY_FILE, part_file
from .kinds import KINDS


@dataclass(frozen=True)
class Made:
    parts: tuple[Part, ...]  # each with its whole list of dimensions
    files: tuple[PartFiles, ...]
    meshes: dict[str, Mesh]
    checks: list[Check]
    detailed: dict[str, Detailed]  # the parts that are made, by name


def make_and_measure(design: Design, folder: Path, formats: Set[str], report: Callable[[str, float], None]) -> Made:
    machine = design._machine
    instances = KINDS[design.kind].place(machine.layout, 0.0)
    colours = {one.part: one.colour for one in instances}
    title = design._title
    detailed = {part.name: detail(part, design._values) for part in machine.parts if not part.bought}
    parts = tuple(detailed[part.name].part if part.name in detailed else part for part in machine.parts)
    (folder / "parts").mkdir()
    solids, probes, meshes, checks, files = {}, {}, {}, [], []
    modelled: dict[Any, str] = {}
    known: dict[Any, Measured] = {}
    steps = len(machine.parts) + 1
    for index, part in enumerate(parts):
        name = part.name
        step_file, stl_file = part_file(name, "step"), part_file(name, "stl") if "stl" in formats else None
        report(f"modelling {name}", index / steps)
        if (twin := modelled.setdefault((part.body, part.chord_tolerance), name)) == name:
            solids[name] = build_solid(part.body)
            meshes[name] = tessellate(solids[name], part.chord_tolerance)
        else:
            # A copy, or the assembly file would hold the two as one part under one name.
            solids[name], meshes[name] = solids[twin].copy(), meshes[twin]
        step.write_part(folder / step_file, name, solids[name], colours[name], title)
        if stl_file:
            write_stl(folder / stl_file, name, meshes[name])
        report(f"measuring {name}", (index + 0.5) / steps)
        measured = _measure(part, folder / step_file, folder / stl_file if stl_file else None, known)
        probes[name] = measured.probe
        own, package = measured.checks, part_file(name, "3mf") if "3mf" in formats else None
        if package:
            write_3mf(folder / package, name, meshes[name], title)
            own = [*own, *check_3mf(read_3mf(folder / package), name, meshes[name])]
        checks += [replace(check, id=f"{name}.{check.id}") for check in own]
        mass = measured.volume * part.density
        files.append(
            PartFiles(name, part.quantity, mass, part.material, part.bought, step_file, stl_file, three_mf=package)
        )
    report("measuring the assembly", 1 - 1 / steps)
    step.write_assembly(folder / ASSEMBLY_FILE, design._assembly_name, solids, instances, title)

    def poses_at(angle: float) -> dict[str, Array]:
        return {one.name: one.pose for one in KINDS[design.kind].place(machine.layout, angle)}

    checks += check_assembly(machine, read_assembly(folder / ASSEMBLY_FILE), probes, meshes, poses_at)
    return Made(parts, tuple(files), meshes, checks, detailed)


def run_study(study: ToothStudy, folder: Path) -> Sheet:
    """The solver has a kernel of its own, so it gets the solid as a file."""
    from ..fe.tooth import study_tooth

    sheet, file = Sheet({}, {}), folder / "study.step"
    step.write_part(file, "ring", build_solid(study.body), (0.5, 0.5, 0.5), "ring")
    study_tooth(sheet, study, file)
    file.unlink()
    return sheet


def _measure(part: Part, step_file: Path, stl_file: Path | None, known: dict[Any, Measured]) -> Measured:
    """Files that differ from ones already measured only by the part's name are not measured again."""
    geometry = step_file.read_bytes().partition(b"PRODUCT_CONTEXT")[2]
    triangles = stl_file.read_bytes()[STL_HEADER:] if stl_file else b""
    key = hashlib.sha256(geometry + triangles).digest(), part.dimensions, part.chord_tolerance
    if not geometry or key not in known:
        known[key] = measure_part(part, read_part(step_file), read_stl(stl_file) if stl_file else None)
    return known[key]
