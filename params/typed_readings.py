"""Reads the readings that are given on the command line or in Python, without a sheet."""

import difflib
import re
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from . import quantities as q
from .errors import Fault, InputError
from .readings import Cell, SheetRow
from .schema import Key
from .values import read_value
from .variants import is_bare

_INSTRUMENT = Key(q.LENGTH, "", 0, 5)
_BEFORE_A_NAME = re.compile(r";(?=[^;]*=)")


def instrument_of(typed: Any) -> float:
    """Its uncertainty either way, in mm."""
    return read_value(
        typed.strip().removeprefix("±").removeprefix("+/-") if isinstance(typed, str) else typed, _INSTRUMENT
    )


def readings_of(options: Sequence[str]) -> dict[str, list[str]]:
    """From each `--reading name=value`. A name may come again, and another may follow after a semicolon."""
    readings: dict[str, list[str]] = {}
    for option in (piece for typed in options for piece in _BEFORE_A_NAME.split(typed)):
        name, equals, value = option.partition("=")
        if not equals:
            raise InputError([Fault("--reading", "it has no value. Write --reading span=17.25", f'"{option}"')])
        readings.setdefault(name.strip(), []).append(value.strip())
    return readings


def typed_rows(readings: Mapping[str, Any], names: Mapping[str, Set[str]], unit: str) -> list[SheetRow]:
    """`names` are the dimensions of each part that may be meant, all in lower case. `unit` is that of bare lengths."""
    rows = []
    faults = []
    for name, given in readings.items():
        place = f"readings.{name}"
        try:
            part, dimension = _part_and_dimension(str(name).strip().casefold(), names)
            cells = tuple(Cell(value, unit) for value in _values(given))
        except ValueError as error:
            faults.append(Fault(place, str(error)))
        else:
            rows.append(SheetRow(place, part, dimension, Cell(""), cells))
    if faults:
        raise InputError(faults)
    return rows


def _part_and_dimension(name: str, names: Mapping[str, Set[str]]) -> tuple[str, str]:
    by_id = {f"{part}.{dimension}": (part, dimension) for part in names for dimension in sorted(names[part])}
    if name in by_id:
        return by_id[name]
    parts = [part for part in names if name in names[part]]
    if len(parts) == 1:
        return parts[0], name
    if parts:
        raise ValueError(f'{", ".join(parts)} each have this dimension. Name the part, as in "{parts[0]}.{name}"')
    near = difflib.get_close_matches(name, sorted({*by_id, *(dimension for _, dimension in by_id.values())}), 1)
    guess = f'Did you mean "{near[0]}"? ' if near else ""
    if len(names) == 1:
        ((part, dimensions),) = names.items()
        raise ValueError(f"{part} has no such dimension. {guess}It has: {', '.join(sorted(dimensions))}")
    raise ValueError(f"no part has such a dimension. {guess}Name the part to have its dimensions listed")


def _values(given: Any) -> list[Any]:
    """One value, several in a list or an array, or several in one text with semicolons between."""
    if isinstance(given, str):
        values = [value.strip() for value in given.split(";") if value.strip()]
        if len(set(map(is_bare, values))) > 1:
            raise ValueError("only some of its values have a unit. Write the unit after each")
    elif isinstance(given, Iterable) and not isinstance(given, Mapping | bytes) and getattr(given, "ndim", 1):
        values = [value for item in given for value in _values(item)]
    else:
        values = [] if given is None else [given]
    if not values:
        raise ValueError("it has no value. Give what was read, such as 17.25")
    return values
