"""Verifies a model, a scan or an inspector's readings against a design."""

import difflib
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..checks.inspection.scope import Names, scope_of
from ..model.part import Part
from ..params.errors import Fault, InputError
from ..params.files import read_bytes, refusal
from ..params.reader import Source
from ..reports.verification import Verified, verified_entry
from .calculation import calculate_design, refuse_late_overrides
from .outcomes import Calculation
from .single_files import refuse_loss, write_whole
from .unrecorded import has_marks

LARGEST_MODEL = 500_000_000  # bytes
_LONGEST_NAME = 120  # bytes of the model's name in its report's, which may have 255


@dataclass(frozen=True)
class VerifiedFile:
    found: Verified
    report: Path | None = None

    def to_dict(self) -> dict[str, Any]:
        """What `verify --json` prints."""
        document = verified_entry(self.found)
        if self.report:
            document["report"] = str(self.report)
        return document


def verify_file(
    source: Source | Calculation,
    model: str | os.PathLike[str],
    part: str | None = None,
    *,
    unit: str | None = None,
    probe_radius: float | str | None = None,
    scan: bool = False,
    strict: bool = False,
    only: Names = None,
    ignore: Names = None,
    overrides: Mapping[str, Any] | None = None,
    out: str | os.PathLike[str] | None = None,
) -> VerifiedFile:
    """Does what `api.verify` describes."""
    from ..params.readings import is_sheet
    from .hand_inspection import inspect_sheet
    from .inspecting import inspect_model
    from .verdict import judged_within, scope_for_model

    refuse_late_overrides(source, overrides)
    scope = scope_of(strict, only, ignore)
    unit_size, radius = _options(unit, probe_radius)
    design = (
        source if isinstance(source, Calculation) else calculate_design(source, overrides, advise_on_warnings=False)
    )
    path = Path(model)
    chosen = None if part is None else _part_named(design, part)
    if out is not None and Path(out).exists() and not Path(out).is_dir():
        raise InputError([Fault("out", "it is a file, not a folder. Choose a folder", f'"{out}"')])
    data = read_bytes(path, LARGEST_MODEL, "a STEP, STL or 3MF file, points, or a filled-in inspection.csv")
    if not data.strip():
        raise refusal(path, "it is empty. Export it again")
    shown = None if is_sheet(path, data) else chosen or _only_part(design)
    report = None if out is None else _report_file(Path(out), path, shown or chosen)
    if report:
        refuse_loss(report, "out", _is_report)
    if shown is None:
        found = inspect_sheet(design, path, chosen, {"unit": unit, "probe_radius": probe_radius})
    else:
        scope = scope_for_model(design, shown, scope)
        found = inspect_model(design, path, data, shown, unit_size, radius, scan, scope)
    found = judged_within(scope, found)
    if not found.stranger and all(finding.ok is None for finding in found.findings):
        raise refusal(
            path, "no dimension could be judged from it. Give more points, or readings, from all over the part"
        )
    return VerifiedFile(found) if report is None else _with_report(found, report)


def _options(unit: str | None, probe_radius: float | str | None) -> tuple[float | None, float | None]:
    """The size of the unit and the probe's radius, both in mm. The faults of both are told together."""
    from ..params.points import probe_radius_of, unit_size

    faults = []

    def read(option: str, typed: Any, reader: Callable[[Any], float]) -> float | None:
        try:
            return None if typed is None else reader(typed)
        except ValueError as error:
            faults.append(Fault(option, str(error), f'"{typed}"'))
            return None

    size = read("unit", unit, unit_size)
    radius = read("probe_radius", probe_radius, probe_radius_of)
    if faults:
        raise InputError(faults)
    return size, radius


def _part_named(design: Calculation, name: str) -> Part:
    parts = {part.name.casefold(): part for part in design.machine.parts}
    if found := parts.get(name.strip().casefold()):
        return found
    near = difflib.get_close_matches(name.casefold(), parts, 1)
    guess = f'Did you mean "{parts[near[0]].name}"? ' if near else ""
    raise InputError([Fault("part", f"this design has no such part. {guess}{_choices(design)}", f'"{name}"')])


def _only_part(design: Calculation) -> Part:
    made = [part for part in design.machine.parts if not part.bought]
    if len(made) > 1:
        raise InputError([Fault("part", f"say which part the file shows. {_choices(design)}")])
    return made[0]


def _choices(design: Calculation) -> str:
    return f"Use one of: {', '.join(part.name for part in design.machine.parts if not part.bought)}"


def _report_file(folder: Path, model: Path, part: Part | None) -> Path:
    name = os.fsencode(model.name)[-_LONGEST_NAME:].decode(errors="ignore")
    return folder / (f"{name}.{part.name}.html" if part else f"{name}.html")


def _is_report(data: bytes) -> bool:
    return has_marks(data, ".html")


def _with_report(found: Verified, report: Path) -> VerifiedFile:
    from ..reports.page.verification import verification_page

    kept = write_whole(report, verification_page(found).encode(errors="replace"), "out", _is_report)
    return VerifiedFile(replace(found, notices=[*found.notices, *kept]), report)
