"""Judges an inspector's readings on the design's limits. The sheet's own limits are only for the reader."""

import difflib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..calc.sheet.results import Finding
from ..detailing.calliper import CalliperSize, calliper_sizes
from ..model.dimensions import Dimension
from ..model.part import Part
from ..params import quantities as q
from ..params.errors import Fault, InputError, Notice
from ..params.readings import SheetRow, number_of
from .inspection.judging import blank, judged

_DRAWN_DIGIT = 1e-3  # a drawing rounds its sizes to this, in their unit
# A spreadsheet saves numbers as it shows them, which may be with two decimals, or three of an inch.
_SAVED_DIGITS = 6  # how many drawn digits a saved nominal may be off
_SAVED_DIGITS_OF_TYPED_UNIT = 0.6

Readings = dict[str, list[float]]  # of one part, by the dimension's name


def readable(part: Part) -> list[Dimension]:
    """The drawing's dimensions, and then what a calliper reads in place of some."""
    return [*part.dimensions, *(size.dimension for size in calliper_sizes(part))]


def readings_by_part(source: str, rows: Sequence[SheetRow], parts: Sequence[Part]) -> dict[str, Readings]:
    """The numbers in the rows, in the calculation's units. `source` names their file in an error."""
    known = {part.name.casefold(): {size.name.casefold(): size for size in readable(part)} for part in parts}
    readings: dict[str, Readings] = {name: {} for name in known}
    faults = []
    for row in rows:
        dimension = known[row.part].get(row.dimension)
        if dimension is None:
            near = difflib.get_close_matches(row.dimension, known[row.part], 1)
            mend = f'Did you mean "{near[0]}"?' if near else "Use the sheet of this design's build"
            faults.append(Fault(row.place, f'"{row.part}" has no dimension "{row.dimension}". {mend}'))
        elif stale := _stale(row, dimension):
            faults.append(Fault(row.place, stale))
        else:
            for cell in row.readings:
                try:
                    readings[row.part].setdefault(dimension.name, []).append(number_of(cell, dimension.quantity))
                except ValueError as error:
                    place = f"{row.place}, reading of {row.dimension}" if source else row.place
                    faults.append(Fault(place, str(error), f'"{cell.typed}"'))
    if faults:
        raise InputError(faults, source)
    return {part.name: readings[part.name.casefold()] for part in parts}


def _stale(row: SheetRow, dimension: Dimension) -> str:
    """What to say if the row's nominal is another design's, and else nothing."""
    try:
        nominal = number_of(row.nominal, dimension.quantity)
        unit = number_of(replace(row.nominal, typed=1), dimension.quantity)
    except ValueError:
        return ""
    rounding = _DRAWN_DIGIT * max(_SAVED_DIGITS * dimension.quantity.scale, _SAVED_DIGITS_OF_TYPED_UNIT * unit)
    if abs(nominal - dimension.nominal) <= rounding:
        return ""
    designed = dimension.quantity.text(dimension.nominal)
    mend = "Verify against the design that the sheet is from"
    return f"{row.dimension} is {designed} in this design, not {row.nominal.typed}. {mend}"


def judge_readings(part: Part, readings: Mapping[str, list[float]], instrument: float | None) -> list[Finding]:
    """Every dimension of the drawing, and each calliper size that was read. `instrument` is an uncertainty in mm."""
    read = [size for size in calliper_sizes(part) if size.dimension.name in readings]
    in_its_place = {size.stands_for: size.dimension.name for size in read}
    findings = []
    for dimension in part.dimensions:
        if dimension.name in readings:
            findings.append(_judged(dimension, readings[dimension.name], instrument))
        elif dimension.name in in_its_place:
            findings.append(blank(dimension, f"{in_its_place[dimension.name]} was read in its place"))
        else:
            findings.append(blank(dimension, "it has no reading"))
    return findings + [_of_calliper(size, readings[size.dimension.name], instrument) for size in read]


def mix_ups(part: Part, readings: Mapping[str, list[float]], instrument: float | None) -> Iterator[Notice]:
    """Says where a reading fails under the name that it was given, and would fit under another."""
    sizes = calliper_sizes(part)
    stands_for = {size.dimension.name: size.stands_for for size in sizes}
    for finding in judge_readings(part, readings, instrument):
        if finding.ok is not False:
            continue
        values = readings[finding.id]
        for size in sizes:
            name = size.dimension.name
            is_related = size.stands_for == stands_for.get(finding.id, finding.id)
            if is_related and _of_calliper(size, values, instrument).ok is not False:
                limits = blank(size.dimension)
                yield Notice(
                    "other-reading",
                    f"{part.name}.{finding.id} fails, but it fits {name} ({limits.lower:.3f} to "
                    f"{limits.upper:.3f} mm), which is read {size.how}. If it was read so, give it as {name}.",
                )


def _of_calliper(size: CalliperSize, readings: list[float], instrument: float | None) -> Finding:
    doubt = (instrument or 0.0) + size.doubt if size.doubt else instrument
    return _judged(size.dimension, readings, doubt)


def _judged(dimension: Dimension, readings: list[float], doubt: float | None) -> Finding:
    """`doubt` is in mm, and holds for lengths alone."""
    # An indicator's reading of a deviation may carry a sign.
    values = np.abs(readings) if not dimension.nominal and not blank(dimension).lower else np.array(readings, float)
    slack = 0.0 if dimension.quantity is q.COUNT else _DRAWN_DIGIT / 2 * dimension.quantity.scale
    if dimension.quantity not in (q.LENGTH, q.FINE_LENGTH):
        doubt = None
    finding = judged(dimension, values, np.full(len(values), doubt or 0.0), "limits", slack)
    return replace(finding, uncertainty=doubt)
