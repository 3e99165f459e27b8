"""Gathers what `report.html` shows, and writes it."""

from pathlib import Path

from ..calc.sheet.workings import numbers_put_in
from ..reports.page.downloads import packed_copies
from ..reports.page.page import Report, page_of
from ..reports.page.scene import whole_scene
from ..reports.plots.machine import plots_of
from .folder import ASSEMBLY_FILE, DESIGN_FILE, REPORT_FILE, RESULTS_FILE
from .modelling import MadeParts
from .outcomes import Build
from .summary import summary_of


def write_report(built: Build, made: MadeParts, folder: Path) -> None:
    machine = built.design.machine
    files = [name for name in built.files if name != REPORT_FILE]
    made_steps = [part.step for part in built.parts if not part.bought]
    bought_steps = [part.step for part in built.parts if part.bought]
    scene = whole_scene(machine, made.meshes)
    report = Report(
        summary=summary_of(built, with_remedies=True),
        values=built.values,
        workings=numbers_put_in(built.values),
        checks=built.checks,
        tables=built.tables,
        plots=plots_of(machine, built.values, built.tables),
        parts=made.parts,
        part_files=built.parts,
        other_files=(ASSEMBLY_FILE, *files, RESULTS_FILE, DESIGN_FILE),
        copies=packed_copies(folder, [*made_steps, ASSEMBLY_FILE, *bought_steps], scene),
        scene=scene,
        accessories=machine.accessories,
        assembly_notes=machine.notes,
    )
    (folder / REPORT_FILE).write_bytes(page_of(report).encode())
