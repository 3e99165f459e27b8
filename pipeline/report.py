"""Gathers what `report.html` shows, and writes it."""

from pathlib import Path

from ..calc.sheet.workings import numbers_put_in
from ..reports.page.page import Report, page_of
from ..reports.page.scene import whole_scene
from ..reports.plots.machine import plots_of
from .folder import ASSEMBLY_FILE, DESIGN_FILE, REPORT_FILE, RESULTS_FILE
from .modelling import MadeParts
from .outcomes import Build


def write_report(built: Build, made: MadeParts, folder: Path) -> None:
    machine = built.design.machine
    files = [name for name in built.files if name != REPORT_FILE]
    report = Report(
        built.kind,
        built.values,
        numbers_put_in(built.values),
        built.checks,
        built.notices,
        built.tables,
        plots_of(machine, built.values, built.tables),
        made.parts,
        built.parts,
        (ASSEMBLY_FILE, *files, RESULTS_FILE, DESIGN_FILE),
        whole_scene(machine, made.meshes),
        machine.accessories,
        machine.notes,
    )
    (folder / REPORT_FILE).write_bytes(page_of(report).encode())
