"""The steps of a build that need the kernel: model, export, read back, measure."""

from collections.abc import Callable, Set
from pathlib import Path

from ..calc.results import Check
from ..calc.shapes import Body
from ..checks.assembly import check_assembly
from ..checks.part import measure_part
from ..checks.reading import read_assembly, read_part, read_stl
from ..exports import step
from ..exports.mesh import tessellate, write_stl
from ..parts.solids import build_solid
from ..reports.results import PartFiles
from .design import Design
from .folder import ASSEMBLY_FILE, part_file
from .kinds import KINDS


def make_and_measure(
    design: Design, folder: Path, formats: Set[str], report: Callable[[str, float], None]
) -> tuple[list[Check], tuple[PartFiles, ...]]:
    machine = design._machine
    instances = KINDS[design.kind].place(machine.layout, 0.0)
    colours = {one.part: one.colour for one in instances}
    title = str(design["title"]) if "title" in design._values else design.kind
    (folder / "parts").mkdir()
    solids, probes, meshes, checks, files = {}, {}, {}, [], []
    first_of: dict[tuple[Body, float], str] = {}
    steps = len(machine.parts) + 1
    for index, part in enumerate(machine.parts):
        name = part.name
        step_file, stl_file = part_file(name, "step"), part_file(name, "stl") if "stl" in formats else None
        report(f"modelling {name}", index / steps)
        if (twin := first_of.setdefault((part.body, part.chord_tolerance), name)) == name:
            solids[name] = build_solid(part.body)
            meshes[name] = tessellate(solids[name], part.chord_tolerance)
        else:
            # A copy, or the assembly file would hold the two as one part under one name.
            solids[name], meshes[name] = solids[twin].copy(), meshes[twin]
        step.write_part(folder / step_file, name, solids[name], colours[name], title)
        if stl_file:
            write_stl(folder / stl_file, name, meshes[name])
        report(f"measuring {name}", (index + 0.5) / steps)
        measured = measure_part(part, read_part(folder / step_file), read_stl(folder / stl_file) if stl_file else None)
        probes[name] = measured.probe
        checks += measured.checks
        files.append(PartFiles(name, part.quantity, measured.volume * part.density, part.material, step_file, stl_file))
    report("measuring the assembly", 1 - 1 / steps)
    step.write_assembly(folder / ASSEMBLY_FILE, design.kind, solids, instances, title)
    checks += check_assembly(machine, read_assembly(folder / ASSEMBLY_FILE), probes, meshes)
    return checks, tuple(files)
