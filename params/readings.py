"""Reads `inspection.csv` once an inspector has filled it in."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import quantities as q
from .errors import InputError, Notice
from .files import refusal
from .numbers import plain_text
from .schema import Key
from .spreadsheets import Unreadable, read_grids
from .values import read_value

HEADER = ("part", "dimension", "fit", "nominal", "lower", "upper", "unit", "reading")
_HANDS = {"right": 1, "rh": 1, "r": 1, "left": -1, "lh": -1, "l": -1}
_NO_READING = ("", "-", "–", "—", "n/a", "na")


@dataclass(frozen=True)
class SheetRow:
    line: int
    part: str
    dimension: str
    nominal: Any
    readings: tuple[Any, ...]  # as typed


def is_sheet(path: Path, data: bytes) -> bool:
    if data.startswith(b"PK\x03\x04"):
        is_workbook = b"xl/workbook" in data
        return is_workbook and any(_columns(cells) for grid in read_grids(path)[0] for _, cells in grid.rows[:50])
    # The headings are plain letters, which every encoding spells alike but for its zeros.
    start = data[:8000].replace(b"\0", b"").decode("latin-1").replace('"', "")
    return any(_columns(re.split(r"[;,\t|]", line)) for line in start.splitlines())


def _columns(cells: list[Any]) -> dict[str, list[int]] | None:
    """More columns may be added for more readings: "reading 2" and so on."""
    names = [re.sub(r"[^a-z]", "", str(cell).casefold()) for cell in cells]
    found = {name: [at for at, own in enumerate(names) if own in (name, f"{name}s")] for name in HEADER}
    return found if found["part"] and found["dimension"] and found["reading"] else None


def read_sheet(path: Path) -> tuple[list[SheetRow], list[Notice]]:
    grids, notices = read_grids(path)
    for grid in grids:
        for at, (_, header) in enumerate(grid.rows[:50]):
            if columns := _columns(header):
                rows = (_row(path, line, cells, columns, len(header)) for line, cells in grid.rows[at + 1 :])
                return [row for row in rows if row.readings or (row.part and row.dimension)], notices
    raise refusal(path, "it has no columns part, dimension and reading. Start from the inspection.csv of a build")


def _row(path: Path, line: int, cells: list[Any], columns: dict[str, list[int]], width: int) -> SheetRow:
    def cells_of(name: str) -> list[Any]:
        return [cells[at] for at in columns[name] if at < len(cells)] or [""]

    if any(cell != "" for cell in cells[width:]):
        mend = 'Write a decimal point, and head each further column "reading"'
        raise refusal(path, f"line {line} has more cells than the heading. {mend}")
    typed = (one for cell in cells_of("reading") for one in (cell.split(";") if isinstance(cell, str) else [cell]))
    readings = tuple(one for one in typed if not (isinstance(one, str) and one.strip().casefold() in _NO_READING))
    part, dimension = (str(cells_of(name)[0]).strip().casefold() for name in ("part", "dimension"))
    if (part, dimension) == HEADER[:2]:
        return SheetRow(line, "", "", "", ())
    return SheetRow(line, part, dimension, cells_of("nominal")[0], readings)


def holds_readings(path: Path) -> bool:
    """True also for a file that is not such a sheet: it is someone's work."""
    try:
        return any(row.readings for row in read_sheet(path)[0])
    except InputError:
        return True


def number_of(typed: Any, quantity: q.Quantity) -> float:
    """In the calculation's units. A ValueError says what is wrong."""
    if isinstance(typed, Unreadable):
        raise ValueError(typed.reason)
    if isinstance(typed, str):
        if (word := typed.strip().casefold()) in _HANDS and quantity.unit == "":
            return _HANDS[word]
        # A reading has three decimals far more often than a thousands mark and none.
        typed = re.sub(r"^([^.,]*\d),(\d{3})(?![\d.,])", r"\1.\2", plain_text(typed))
    return read_value(typed, Key(quantity, "", -1e6, 1e6))
