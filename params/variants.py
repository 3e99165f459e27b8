"""The variants of a sweep: from lists of values, or from the rows of a design table."""

import difflib
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

from . import quantities as q
from .errors import Fault, InputError, Notice
from .files import refusal
from .numbers import plain_text, split_number
from .reader import plain_key, unknown_key
from .schema import ROW, Key
from .spreadsheets import Grid, Unreadable, read_grids
from .units import SPELLINGS, find_unit

MOST_VARIANTS = 20_000
_LABELS = ("name", "label", "no", "no.", "nr", "nr.", "#", "№", "id", "row", "note", "notes", "comment", "comments")
_HEADING = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\)|,\s*(.*))?", re.DOTALL)
_THREE_PLACES = r"[-+−]?[1-9]\d{0,2}%s\d{3}(?![\d.,])"
_HEADER_WITHIN = 200


@dataclass(frozen=True)
class Variant:
    number: int  # a table's row, as a spreadsheet counts them
    overrides: Mapping[str, Any]
    label: str = ""
    faults: tuple[Fault, ...] = ()


def key_for(name: str, keys: Mapping[str, Key]) -> Key | None:
    return keys.get(re.sub(r"\.\d+\.", f".{ROW}.", name))


def _is_bare(text: str) -> bool:
    try:
        return not split_number(plain_text(text))[1]
    except ValueError:
        return False


def varied(settings: Iterable[str], keys: Mapping[str, Key]) -> dict[str, list[str]]:
    """From `key=a,b,c`. Semicolons part values that have commas of their own."""
    lists, faults = {}, []
    for setting in settings:
        typed, _, text = setting.partition("=")
        name, key = plain_key(typed), key_for(plain_key(typed), keys)
        values = [one.strip() for one in text.split(";" if ";" in text else ",") if one.strip()]
        bare = [_is_bare(one) for one in values]
        if key is None:
            faults.append(unknown_key(name, {}, keys))
        elif not values or name in lists:
            faults.append(Fault(name, "give it one list of values, as in --vary key=a,b,c. Remove the other"))
        elif key.quantity in SPELLINGS and any(bare) and not all(bare):
            # One unit at the end serves all, unless the whole reads as one number with a decimal comma.
            if all(bare[:-1]) and not re.fullmatch(r"\s*-?\d+,\d+\D*", text) and re.match(r"[-+−.\d]", values[-1]):
                unit = re.sub(r"^[-+−.,\d]+(?:[eE][-+]?\d+)?", "", values[-1]).strip()
                values = [f"{one} {unit}" for one in values[:-1]] + values[-1:]
            else:
                mend = "Give each its unit, and part them with semicolons if they have decimal commas"
                faults.append(Fault(name, f"only some of these values have a unit. {mend}", f'"{text[:60]}"'))
        lists[name] = values
    if faults:
        raise InputError(faults)
    return lists


def combined(rows: Sequence[Variant] | None, lists: Mapping[str, list[str]]) -> list[Variant]:
    """Every combination, for each row. Without a table they are numbered from 1."""
    if len(rows or [0]) * math.prod(map(len, lists.values())) > MOST_VARIANTS:
        raise InputError([Fault("--vary", f"that makes more than {MOST_VARIANTS} designs. Vary fewer values")])
    choices = [dict(zip(lists, values, strict=True)) for values in product(*lists.values())]
    if rows is None:
        return [Variant(number, choice) for number, choice in enumerate(choices, 1)]
    if twice := [name for name in lists if any(name in row.overrides for row in rows)]:
        raise InputError(Fault(name, "it is a column of the table too. Vary it in one place") for name in twice)
    return [
        Variant(row.number, {**row.overrides, **choice}, row.label, row.faults) for row in rows for choice in choices
    ]


def _heading(cell: Any) -> tuple[str, str]:
    """The key, and its unit or nothing."""
    parts = _HEADING.fullmatch(str(cell).strip()[:200])
    return (plain_key(parts[1]), (parts[2] or parts[3] or parts[4] or "").strip()) if parts else ("", "")


def _find_header(grids: list[Grid], keys: Mapping[str, Key]) -> tuple[Grid, int] | None:
    """The first row that has the most keys."""
    best, found = 0, None
    for grid in grids:
        for index, (_, cells) in enumerate(grid.rows[:_HEADER_WITHIN]):
            count = sum(key_for(_heading(cell)[0], keys) is not None for cell in cells if cell != "")
            if count > best:
                best, found = count, (grid, index)
    return found


def read_table(path: Path, keys: Mapping[str, Key]) -> tuple[list[Variant], list[Notice]]:
    grids, notices = read_grids(path)
    if (found := _find_header(grids, keys)) is None:
        example = next(name for name in keys if "." in name)
        raise refusal(path, f"no row has this kind's keys as its headers. Name each column by a key, such as {example}")
    grid, index = found
    header = grid.rows[index][1]
    columns = [_heading(cell) for cell in header]
    filled = (row for row in grid.rows[index + 1 :] if any(cell != "" for cell in row[1]))
    rows = [(number, cells) for number, cells in filled if cells != header]
    if rows and _is_units_row(rows[0][1], columns, keys):
        units = [str(cell).strip("[]() ") for cell in rows.pop(0)[1]] + [""] * len(columns)
        columns = [(name, unit or below) for (name, unit), below in zip(columns, units, strict=False)]
    if faults := _header_faults(columns, keys):
        raise InputError(faults, str(path))
    for name, _ in columns:
        if name and _is_label(name, keys) and name not in _LABELS:
            notices.append(Notice("no-effect", f"The column {name} is no key. It is carried over as the row's name."))
    if not rows or len(rows) > MOST_VARIANTS:
        raise refusal(path, f"it has {len(rows)} rows under its header. Give 1 to {MOST_VARIANTS}")
    numeric = [
        at for at, (name, _) in enumerate(columns) if (key := key_for(name, keys)) and key.quantity is not q.TEXT
    ]
    mark = _decimal_mark([cells[at] for _, cells in rows for at in numeric if at < len(cells)], grid.delimiter)
    return [_variant(number, cells, columns, keys, mark) for number, cells in rows], notices


def _is_label(name: str, keys: Mapping[str, Key]) -> bool:
    """A column of remarks. One that may be a misspelt key is not."""
    if name in _LABELS:
        return True
    words = {key.rpartition(".")[2] for key in keys} | {key.replace(".", "_") for key in keys} | {"kind"}
    return (
        "." not in name
        and not difflib.get_close_matches(name, words, 1, 0.7)
        and name not in "_".join(words).split("_")
    )


def _is_units_row(cells: list[Any], columns: list[tuple[str, str]], keys: Mapping[str, Key]) -> bool:
    """A second line of the header: no number in it, and a unit under some key that takes one."""
    texts = [str(cell).strip("[]() ") for cell in cells]
    if any(re.match(r"[-+−.,]?\d", text) and not text.startswith("1/") for text in texts):
        return False
    for text, (name, _) in zip(texts, columns, strict=False):
        if text and (key := key_for(name, keys)) and key.quantity in SPELLINGS:
            with suppress(ValueError):
                return bool(find_unit(text, key.quantity))
    return False


def _header_faults(columns: list[tuple[str, str]], keys: Mapping[str, Key]) -> list[Fault]:
    faults = []
    for index, (name, unit) in enumerate(columns):
        if not name or _is_label(name, keys):
            continue
        if (key := key_for(name, keys)) is None:
            faults.append(unknown_key(name, {}, keys))
        elif name in (other for other, _ in columns[:index]):
            faults.append(Fault(name, "it heads two columns. Remove one"))
        elif unit and key.quantity in SPELLINGS:
            try:
                find_unit(unit, key.quantity)
            except ValueError as error:
                faults.append(Fault(name, str(error)))
    return faults


def _decimal_mark(cells: list[Any], delimiter: str) -> str:
    """A comma where the table shows that, so that 1,125 can be read; else nothing, and it is refused."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    point, comma = (
        any(re.match(rf"[-+−]?\d*{mark}\d", text) and not re.match(_THREE_PLACES % mark, text) for text in texts)
        for mark in (r"\.", ",")
    )
    thousands = any(re.match(_THREE_PLACES % r"\.", text) for text in texts)
    return "," if not point and (comma or (delimiter == ";" and not thousands)) else ""


def _variant(
    number: int, cells: list[Any], columns: list[tuple[str, str]], keys: Mapping[str, Key], mark: str
) -> Variant:
    overrides, labels, faults = {}, [], []
    for index, cell in enumerate(cells):
        name, unit = columns[index] if index < len(columns) else ("", "")
        if cell == "":
            continue
        if not name:
            mend = "Give the column a key, or put a value that has a comma in quotes"
            faults.append(Fault(f"column {index + 1}", f"it has no header. {mend}", f'"{str(cell)[:60]}"'))
        elif key_for(name, keys) is None:
            labels.append("" if isinstance(cell, Unreadable) else str(cell))
        elif isinstance(cell, Unreadable):
            faults.append(Fault(name, cell.reason))
        elif (key := key_for(name, keys)) and key.quantity is q.TEXT:
            overrides[name] = cell if isinstance(cell, bool) else " ".join(str(cell).split())
        elif mark and isinstance(cell, str) and re.match(_THREE_PLACES % r"\.", cell):
            problem = "in a table with decimal commas, this point may mark thousands"
            faults.append(Fault(name, f"{problem}. Write it with a comma, or with no mark", f'"{cell[:60]}"'))
        else:
            overrides[name] = _with_unit(cell, unit, mark)
    return Variant(number, overrides, " ".join(labels), tuple(faults))


def _with_unit(cell: Any, unit: str, mark: str) -> Any:
    """A cell's own unit comes before its header's."""
    if mark and isinstance(cell, str) and re.match(_THREE_PLACES % ",", cell):
        cell = cell.replace(",", ".", 1)
    text = cell if isinstance(cell, str) else repr(cell)
    bare = _is_bare(text) or re.fullmatch(_THREE_PLACES % ",", text)
    if unit == "%" and not isinstance(cell, str) and abs(cell) <= 1:
        return cell  # a spreadsheet keeps 96 % as 0.96
    if unit and (fit := re.fullmatch(r"([\d.,/ ]+?)\s*([A-DF-Za-df-z][Ss]?\d{1,2})", text)):
        return f"{fit[1]} {unit} {fit[2]}"
    return f"{text} {unit}" if bare and unit not in ("", "-", "–", "1") else cell
