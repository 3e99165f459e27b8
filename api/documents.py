"""Writes what goes to the shop: the drawings, the bill of materials and the inspection sheet."""

from collections.abc import Callable, Iterator, Set
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..reports.bom import bill_of_materials
from ..reports.inspection_sheet import inspection_sheet
from .design import Result
from .folder import BOM_FILE, INSPECTION_FILE, REPORT_FILE, drawing_file
from .kinds import KINDS
from .workshop import Made

if TYPE_CHECKING:
    from ..exports.drawing.sheet import Drawing


def write_documents(
    result: Result, made: Made, folder: Path, formats: Set[str], report: Callable[[str, float], None]
) -> Result:
    """Comes before the report and `results.json`, which take the result that it returns: that one lists the files."""
    report("writing the documents", 0.99)
    kinds = [kind for kind in ("pdf", "dxf") if kind in formats]
    (folder / BOM_FILE).write_bytes(bill_of_materials(result._parts, result.design._title))
    (folder / INSPECTION_FILE).write_bytes(inspection_sheet(made.parts))
    if kinds:
        _write_drawings(_drawings(result, made, report), folder, kinds)
    parts = tuple(
        one if one.bought else replace(one, **{kind: drawing_file(one.name, kind) for kind in kinds})
        for one in result._parts
    )
    files = (
        BOM_FILE,
        INSPECTION_FILE,
        *(drawing_file("assembly", kind) for kind in kinds),
        *[REPORT_FILE] * ("html" in formats),
    )
    return replace(result, _parts=parts, _files=files)


def _write_drawings(drawings: Iterator[tuple[str, "Drawing"]], folder: Path, kinds: list[str]) -> None:
    from ..exports.drawing.dxf import as_dxf
    from ..exports.drawing.pdf import as_pdf

    (folder / "drawings").mkdir()
    for name, drawing in drawings:
        for kind in kinds:
            (folder / drawing_file(name, kind)).write_bytes((as_pdf if kind == "pdf" else as_dxf)(drawing))


def _drawings(result: Result, made: Made, report: Callable[[str, float], None]) -> Iterator[tuple[str, "Drawing"]]:
    from ..exports.drawing.assembly import Item, draw_assembly
    from ..exports.drawing.part import draw_part
    from ..exports.drawing.view import View

    design, failed = result.design, sum(not check.ok for check in result._checks)
    verdict = f"NOT FOR MANUFACTURE: the design fails {failed} of its checks. See results.json." * bool(failed)
    items = [
        Item(part, made.meshes[part.name], files.mass, made.detailed.get(part.name))
        for part, files in zip(made.parts, result._parts, strict=True)
    ]
    views: dict[object, list[View]] = {}
    for item in items:
        if item.detailed:
            report(f"drawing {item.part.name}", 0.99)
            yield item.part.name, draw_part(item.detailed, design._title, item.mass, verdict, views)
    report("drawing the assembly", 0.99)
    kind, layout = KINDS[design.kind], design._machine.layout
    instances, overview = kind.place(layout, 0.0), kind.overview(layout)
    yield "assembly", draw_assembly(design._assembly_name, design._title, items, instances, overview, verdict)
