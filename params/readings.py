"""Reads `inspection.csv` once an inspector has filled it in."""

import re
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from . import quantities as q
from .errors import Notice
from .files import refusal
from .numbers import plain_text
from .schema import Key
from .spreadsheets import ZIP_START, Grid, Unreadable, by_sheet, name_and_unit, read_grids
from .unit_notes import quantities_of, units_named
from .units import find_unit
from .values import read_value
from .variants import is_bare

HEADER = ("part", "dimension", "fit", "nominal", "lower", "upper", "unit", "description", "reading")
_SIZES = ("nominal", "lower", "upper")
_OWN_UNIT = "its unit after the reading"
_HANDS = {"right": 1, "rh": 1, "r": 1, "left": -1, "lh": -1, "l": -1}
_NO_READING = ("", "-", "–", "—", "n/a", "na")
_HEADER_WITHIN = 50  # rows
_HEADER_WITHIN_BYTES = 8000
_LARGEST_READING = 1e6
# Words that only tell one column of readings from another.
_ORDINALS = re.compile(r"\d+(st|nd|rd|th)?|first|second|third|fourth|fifth|no|nr|max|min|[a-h]")
_NUMBER = re.compile(r"[-+−Øø⌀ ]*[.,]?\d")
_IS_NUMBER = re.compile(r"[-+−Øø⌀ ]*[\d.,]+ ?\S{0,4}")
_NOTES = re.compile(r"note|comment|remark", re.IGNORECASE)
# A column with one of these words may hold numbers that are no readings.
_REMARKS = re.compile(
    r"(note|comment|remark|date|time|inspector|gauge|gage|instrument|tool|serial|batch|item|balloon|tolerance)s?"
    r"|id|row|line|pos|by"
)


@dataclass(frozen=True)
class Cell:
    typed: Any
    heading_unit: str = ""
    row_unit: str | None = ""  # None where the row leaves it blank among rows in inches
    units_beside: tuple[str, ...] = ()  # that another cell of its row names
    noted_units: tuple[str, ...] = ()  # that a title, a footer, or the name of the sheet or the file names


@dataclass(frozen=True)
class SheetRow:
    place: str
    part: str
    dimension: str
    nominal: Cell
    readings: tuple[Cell, ...]


@dataclass(frozen=True)
class _Column:
    heading: str
    role: str  # one of HEADER, "remark" or "unknown"
    unit: str


def is_sheet(path: Path, data: bytes) -> bool:
    if data.startswith(ZIP_START):
        return b"xl/workbook" in data and any(map(_has_header, read_grids(path)[0]))
    # The headings are plain letters, which every encoding spells alike but for its zeros.
    start = data[:_HEADER_WITHIN_BYTES].replace(b"\0", b"").decode("ascii", "ignore").replace('"', "")
    return any(_columns(re.split(r"[;,\t|]", line)) for line in start.splitlines())


def _column(heading: Any) -> _Column:
    name, unit = name_and_unit(heading)
    words = [
        word for word in re.findall(r"\d+(?:st|nd|rd|th)?|[^\W\d_]+", name.casefold()) if not _ORDINALS.fullmatch(word)
    ]
    if _ORDINALS.fullmatch(unit.casefold()) and not quantities_of(unit):
        unit = ""
    role = words[0].removesuffix("s") if words else ""
    if role in HEADER and len(words) == 1:
        return _Column(str(heading), role, unit)
    if role == "reading" and not unit and quantities_of(words[-1]) and words[1:-1] in ([], ["in"]):
        return _Column(str(heading), role, words[-1])
    is_remark = any(map(_REMARKS.fullmatch, words)) or name.casefold().strip(".") in ("no", "nr", "#", "№")
    return _Column(str(heading), "remark" if is_remark else "unknown", unit)


def _columns(cells: list[Any]) -> list[_Column] | None:
    """None for a row that is no header."""
    if not any("dimension" in str(cell).casefold() for cell in cells):
        return None
    columns = [_column(cell) for cell in cells]
    return columns if {"part", "dimension", "reading"} <= {column.role for column in columns} else None


def _has_header(grid: Grid) -> bool:
    return any(_columns(cells) for _, cells in grid.rows[:_HEADER_WITHIN])


def read_sheet(path: Path, names: Mapping[str, Set[str]]) -> tuple[list[SheetRow], list[Notice]]:
    """The rows that have a reading, from every sheet. `names` are each part's dimensions, all in lower case."""
    grids, notices = read_grids(path)
    if not any(map(_has_header, grids)):
        raise refusal(path, "it has no columns part, dimension and reading. Start from the inspection.csv of a build")
    tables = []
    named = units_named([path.stem])
    for sheet, ways in by_sheet(grids).items():
        if grid := next(filter(_has_header, ways), None):
            tables.append(grid)
        elif ways[0].has_cells:
            _refuse_lost_table(path, ways[0], names)
            named += units_named(cell for _, cells in ways[0].rows for cell in cells)
            message = f'The sheet "{sheet}" was not read: it has no columns part, dimension and reading.'
            notices.append(Notice("sheet-skipped", message))
    rows: list[SheetRow] = []
    for grid in tables:
        found = _rows(path, grid, named, names.keys())
        if found and grid.hidden:
            raise refusal(path, f'the hidden sheet "{grid.sheet}" has readings. Show it, or delete it')
        rows += found
    return rows, notices


def _place(grid: Grid, line: int) -> str:
    return f'sheet "{grid.sheet}", line {line}' if grid.sheet else f"line {line}"


def _refuse_lost_table(path: Path, grid: Grid, names: Mapping[str, Set[str]]) -> None:
    """A sheet without a header is passed over only if nothing on it looks like a reading."""
    if any(str(cell).casefold().startswith("dimension") for _, cells in grid.rows for cell in cells):
        mend = "Give it part, dimension and reading, or delete it"
        raise refusal(path, f'the sheet "{grid.sheet}" lacks a column. {mend}')
    dimensions = set()
    for part, of_part in names.items():
        dimensions |= {*of_part, *(f"{part}.{dimension}" for dimension in of_part)}
    for line, cells in grid.rows:
        _refuse_stray_reading(path, _place(grid, line), cells, names.keys(), dimensions)


def _refuse_stray_reading(
    path: Path, place: str, cells: list[Any], parts: Set[str], dimensions: Set[str] = frozenset()
) -> None:
    """A part, a word and a value, or one of `dimensions` and a value. A pasted line may stand in one cell."""
    words = [word for cell in cells for piece in re.split(r"[;,\t|]", str(cell)) if (word := piece.strip().casefold())]
    has_value = any(_NUMBER.match(word) or word in _HANDS or word == "?" for word in words[1:])
    of_a_part = any(
        part in parts and not _NUMBER.match(word) and not _REMARKS.match(word) for part, word in pairwise(words)
    )
    if has_value and (of_a_part or not dimensions.isdisjoint(words)):
        mend = "Put it under the headings part, dimension and reading, or delete it"
        raise refusal(path, f"{place} looks like a reading, but has no heading over it. {mend}")


def _rows(path: Path, grid: Grid, named: Sequence[str], parts: Set[str]) -> list[SheetRow]:
    """A header holds until the next one. A note holds for the whole sheet, wherever it stands."""
    columns = None
    rows = []
    noted = [*named, *units_named([grid.sheet])]
    has_inches = any(str(cell).casefold() in ("in", "inch", "inches") for _, cells in grid.rows for cell in cells)
    for line, cells in grid.rows:
        place = _place(grid, line)
        if header := _columns(cells):
            columns = header
            noted += _units_in_header(header)
        elif not columns or _is_note(cells, columns):
            _refuse_stray_reading(path, place, cells, parts)
            noted += units_named(cells, of_sizes_too=not columns)
        elif (row := _row(path, place, cells, columns, has_inches)).readings:
            if grid.delimiter == ",":
                _refuse_split_number(path, place, cells, columns)
            rows.append(row)
        else:
            noted += _remarked_units(cells, columns) if row.part in parts else units_named(cells)
    units = tuple(dict.fromkeys(noted))
    return [replace(row, readings=tuple(replace(cell, noted_units=units) for cell in row.readings)) for row in rows]


def _is_note(cells: list[Any], columns: Sequence[_Column]) -> bool:
    """A row with nothing but its first cell, such as a title or a footer."""
    return bool(cells) and cells[0] != "" and columns[0].role != "reading" and set(cells[1:]) <= {""}


def _units_in_header(columns: Sequence[_Column]) -> list[str]:
    """Without a column for the unit, that of "nominal [in]" may be meant for the readings as well."""
    has_unit = any(column.role == "unit" for column in columns)
    others = [column for column in columns if column.role != "reading" and not (has_unit and column.role in _SIZES)]
    return units_named(text for column in others for text in (column.heading, column.unit))


def _remarked_units(cells: list[Any], columns: Sequence[_Column]) -> list[str]:
    first = next((column for column in columns if column.role == "unit"), None)
    others = zip(cells, columns, strict=False)
    return units_named(
        cell for cell, column in others if column is not first and column.role in ("unit", "remark", "unknown")
    )


def _refuse_split_number(path: Path, place: str, cells: list[Any], columns: Sequence[_Column]) -> None:
    """A decimal comma without quotes leaves a reading's decimals in the next column."""
    for (whole, column), (decimals, beside) in pairwise(zip(cells, columns, strict=False)):
        is_split = re.fullmatch(r"[-+−]?\d+,\d+", f"{whole},{decimals}")
        if is_split and column.role == "reading" and _NOTES.search(beside.heading):
            problem = f'{place} may have the reading {whole},{decimals}, or {whole} and a "{beside.heading}"'
            raise refusal(path, f"{problem}. Write a decimal point, or a word in the note")


def _row(path: Path, place: str, cells: list[Any], columns: Sequence[_Column], has_inches: bool) -> SheetRow:
    def first(role: str) -> tuple[Any, str]:
        return next(((cell, column.unit) for cell, column in filled if column.role == role), ("", ""))

    if any(cell != "" for cell in cells[len(columns) :]):
        mend = 'Write a decimal point, and head each further column "reading"'
        raise refusal(path, f"{place} has more cells than the heading. {mend}")
    filled = list(zip(cells, columns, strict=False))
    part, dimension, unit = (str(first(role)[0]).strip() for role in ("part", "dimension", "unit"))
    if dimension:
        _refuse_misplaced_numbers(path, place, filled)
    row_unit = None if has_inches and not unit else unit
    readings = _readings(filled, row_unit, _remarked_units(cells, columns))
    nominal, nominal_unit = first("nominal")
    nominal_cell = Cell(nominal, nominal_unit, "" if nominal_unit else row_unit)
    return SheetRow(place, part.casefold(), dimension.casefold(), nominal_cell, readings)


def _refuse_misplaced_numbers(path: Path, place: str, filled: list[tuple[Any, _Column]]) -> None:
    for cell, column in filled:
        if column.role == "unknown" and _NUMBER.match(str(cell)):
            name = f'the column "{column.heading}"' if column.heading else "a column without a heading"
            mend = 'Head it "reading" to have it judged, or "note" to have it passed over'
            raise refusal(path, f"{place} has a number in {name}. {mend}")
        if column.role == "description" and _IS_NUMBER.fullmatch(str(cell)):
            raise refusal(path, f'{place} has a number in the column "{column.heading}". Move it under "reading"')
        if column.role == "fit" and re.fullmatch(r"[-+−]?\d*[.,]\d+", str(cell)):
            raise refusal(path, f'{place} has a number in the column "{column.heading}". Move it under "reading"')


def _readings(filled: list[tuple[Any, _Column]], row_unit: str | None, remarked: list[str]) -> tuple[Cell, ...]:
    readings = []
    earlier_units: list[str] = []  # "reading [in]" may be meant for the "reading 2" after it
    for cell, column in filled:
        if column.role != "reading":
            continue
        units_beside = tuple(remarked) if column.unit else (*remarked, *earlier_units)
        for typed in cell.split(";") if isinstance(cell, str) else [cell]:
            if str(typed).strip().casefold() not in _NO_READING:
                readings.append(Cell(typed, column.unit, row_unit, units_beside))
        earlier_units.append(column.unit)
    return tuple(readings)


def _differ(first: str, second: str, quantity: q.Quantity) -> bool:
    comparable = quantity in quantities_of(first) and quantity in quantities_of(second)
    return comparable and find_unit(first, quantity) != find_unit(second, quantity)


def _unit_of(cell: Cell, quantity: q.Quantity) -> str:
    """The heading's, unless that is for other rows: "reading [in]" says nothing of an angle."""
    suits = quantities_of(cell.heading_unit)
    if cell.heading_unit not in _NO_READING and (quantity in suits or not suits):
        _refuse_contradiction(cell, quantity)
        return cell.heading_unit
    if cell.row_unit is None:
        raise ValueError("its row has no unit, where others are in inches. Fill in the column unit")
    unit = quantity.unit if cell.row_unit in _NO_READING else cell.row_unit
    for other in (*cell.units_beside, *cell.noted_units):
        if _differ(other, unit, quantity):
            mend = f'Head its column "reading [{other}]", or write' if unit == quantity.unit else "Write"
            raise ValueError(f"it may be in {unit}, or in {other}, which the file names too. {mend} {_OWN_UNIT}")
    return unit


def _refuse_contradiction(cell: Cell, quantity: q.Quantity) -> None:
    """A heading overrules the unit that a build writes in each row, but no other that someone has typed."""
    for other in (cell.row_unit or "", *cell.units_beside, *cell.noted_units):
        if _differ(other, cell.heading_unit, quantity) and _differ(other, quantity.unit, quantity):
            raise ValueError(
                f"its heading says {cell.heading_unit}, but the file says {other} too. "
                f"Take out the wrong one, or write {_OWN_UNIT}"
            )


def number_of(cell: Cell, quantity: q.Quantity) -> float:
    """In the calculation's units. A cell's own unit comes first. A ValueError says what is wrong."""
    typed = cell.typed
    if isinstance(typed, Unreadable):
        raise ValueError(typed.reason)
    if isinstance(typed, str):
        if (word := typed.strip().casefold()) in _HANDS and quantity.unit == "":
            return _HANDS[word]
        # A reading has three decimals far more often than a thousands mark and none.
        typed = re.sub(r"^([^.,]*\d),(\d{3})(?![\d.,])", r"\1.\2", plain_text(typed))
    if quantity.unit and is_bare(str(typed)):
        typed = f"{typed} {_unit_of(cell, quantity)}"
    return read_value(typed, Key(quantity, "", -_LARGEST_READING, _LARGEST_READING))
