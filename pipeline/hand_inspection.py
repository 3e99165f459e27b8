"""Judges an inspector's readings against a design."""

import difflib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..model.part import Part
from ..params.errors import Fault, InputError, Notice
from ..params.files import refusal
from ..params.readings import SheetRow, read_sheet
from ..reports.verification import Verified
from .outcomes import Calculation
from .verdict import as_inspected


def inspect_sheet(design: Calculation, path: Path, chosen: Part | None, options: Mapping[str, Any]) -> Verified:
    from ..checks.hand_readings import judge_readings

    names = {
        part.name.casefold(): {dimension.name.casefold() for dimension in part.dimensions}
        for part in design.machine.parts
    }
    rows, notices = read_sheet(path, names)
    needless = [option for option, value in options.items() if value is not None]
    notices += [Notice("no-effect", f"{option} has no effect on readings.") for option in needless]
    _refuse_unknown_parts(path, rows, list(names))
    rows = [row for row in rows if chosen is None or row.part == chosen.name.casefold()]
    if not rows:
        of_part = f" for {chosen.name}" if chosen else ""
        raise refusal(path, f'it has no readings{of_part}. Fill in the column "reading"')
    named = [part for part in design.machine.parts if part.name.casefold() in {row.part for row in rows}]
    parts = {part.name: as_inspected(design, part) for part in named}
    findings = judge_readings(path, rows, parts)
    return Verified(
        kind=design.kind,
        title=design.title,
        part=chosen.name if chosen else None,
        file=path.name,
        sort="readings",
        limits_alone=True,
        findings=findings,
        notices=notices,
    )


def _refuse_unknown_parts(path: Path, rows: Sequence[SheetRow], names: Sequence[str]) -> None:
    """Also where one part was chosen: the reading may be that part's."""
    faults = []
    for row in rows:
        if not row.part:
            faults.append(Fault(row.place, "it has a reading but no part. Write the part's name in every row"))
        elif row.part not in names:
            near = difflib.get_close_matches(row.part, names, 1)
            mend = f'Did you mean "{near[0]}"?' if near else "Use the sheet of this design's build"
            faults.append(Fault(row.place, f'this design has no part "{row.part}". {mend}'))
    if faults:
        raise InputError(faults, str(path))
