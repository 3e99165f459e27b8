"""Reads the points that a measuring machine, a scanner or a spreadsheet saved as text or as XLSX."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from . import quantities as q
from .errors import Notice
from .files import refusal, text_of
from .model_formats import not_read
from .schema import Key
from .spreadsheets import OLD_WORKBOOK_START, ZIP_START, read_grids
from .units import convert, find_unit
from .values import read_value

MOST_POINTS = 5_000_000
FARTHEST = 1e7  # in the file's unit
PROBE_RADIUS = Key(q.LENGTH, "", 0, 50)
_LOOKED_AT = 400  # lines, to find the layout
_LABELS_WITHIN = 20_000  # characters, to find coordinates that are written as "X=1"
_SUMMARY_WITHIN = 20  # lines from the end
_ROUNDING_SAMPLE = 2000  # points
_DELIMITERS = (";", "\t", ",", "|", None)
_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?|[-+]?(?:nan|inf)", re.IGNORECASE)
_COMMENT = re.compile(r"\s*(#(?!REF!|N/A|DIV/0|VALUE!|NUM!|NAME\?)|//|%|\$\$|!)")  # a spreadsheet's errors are none
_SUMMARY = re.compile(r"(?i)\W*(total|sum|mean|average|min|max|range|std|итого)")
_MEASURED = r"act|meas|ist|факт|изм"
_NOT_MEASURED = r"nom|soll|theo|dev|diff|err|tol|norm|vec|dir|cad|ref|ном|откл"
_UNIT = r"(?<![a-zа-я])(mm|cm|um|m|inches|inch|in|millimet(?:er|re)s?|met(?:er|re)s?|мм)(?![a-zа-я])"
_NOTED_UNIT = rf"(?:units?|einheit|единиц\w*)\W{{1,6}}{_UNIT}"
_PROBE = re.compile(
    r"(?:probe|stylus|tip|ball)[ _]?(radius|diameter|dia)\b[^\d\n]{0,12}(\d+(?:[.,]\d+)?)", re.IGNORECASE
)


@dataclass(frozen=True)
class PointFile:
    points: Any  # rows of x, y, z, in the file's unit
    rounding: float
    unit: float | None  # in mm, if the file names it
    probe_radius: float | None  # in the file's unit, if it names one
    notices: list[Notice]


@dataclass(frozen=True)
class _Layout:
    delimiter: str | None
    first: int  # the first line that is a point
    columns: tuple[int, ...]
    header: list[str]


def read_points(path: Path, data: bytes) -> PointFile:
    text, notices = _text(path, data)
    if text.count("\n") > MOST_POINTS + _LOOKED_AT:
        raise refusal(path, f"it has more than {MOST_POINTS} points. Thin it out")
    lines = _plain_lines(text)
    layout = _layout(path, lines[:_LOOKED_AT])
    points = _numbers(path, lines, layout)
    preamble = "\n".join(lines[: layout.first])
    bare = bare_points(path, points, _unit(preamble, layout))
    return replace(bare, probe_radius=_probe_radius(preamble, lines, layout), notices=notices + bare.notices)


def bare_points(path: Path, points: Any, unit: float | None) -> PointFile:
    """From rows of x, y and z, as a file stores them. `unit` is in mm."""
    if len(points) > MOST_POINTS + _LOOKED_AT:
        raise refusal(path, f"it has more than {MOST_POINTS} points. Thin it out")
    notices = []
    if (missed := ~np.isfinite(points).all(axis=1)).any():
        notices.append(Notice("points-left-out", f"{missed.sum()} points of {path.name} are not numbers."))
        points = points[~missed]
    largest = np.abs(points).max(initial=0)
    if largest > FARTHEST:
        raise refusal(path, f"a coordinate is larger than {FARTHEST:g}. Check its decimal marks and its columns")
    points = points.astype(float)
    return PointFile(points, max(_rounding(points), float(np.spacing(largest))), unit, None, notices)


def plain_signs(text: str) -> str:
    """Without the signs and spaces of a word processor."""
    if text.isascii():
        return text
    marks = str.maketrans({"−": "-", "–": "-", "μ": "u", "\u200b": None})
    return unicodedata.normalize("NFKC", text).translate(marks)


def _text(path: Path, data: bytes) -> tuple[str, list[Notice]]:
    """Of a workbook, its longest sheet with tabs between the cells."""
    if not data.startswith((ZIP_START, OLD_WORKBOOK_START)):
        return text_of(path, data)
    grids, notices = read_grids(path)
    rows = max(grids, key=lambda grid: len(grid.rows)).rows if grids else []
    return "\n".join("\t".join(" ".join(str(cell).split()) for cell in cells) for _, cells in rows), notices


def _plain_lines(text: str) -> list[str]:
    """Without typographic signs, letters before the coordinates, and a summary at the end."""
    text = plain_signs(text)
    if re.search(r"(?im)\bX[ =:]*[-+.\d]+[ ,;\t]*Y[ =:]*[-+.\d]", text[:_LABELS_WITHIN]):
        text = re.sub(r"(?i)(?<![a-z])[XYZIJK][ =:]*(?=[-+.\d])", " ", text)
    lines = text.split("\n")
    lines[-_SUMMARY_WITHIN:] = ["" if _SUMMARY.match(line) else line for line in lines[-_SUMMARY_WITHIN:]]
    return lines


def _cells(line: str, delimiter: str | None) -> list[str]:
    if '"' in line and delimiter == ",":
        line = re.sub(r'"[^"]*"', lambda quoted: quoted[0].replace(",", "."), line)
    return [cell.strip(" \t\"'=") for cell in line.split(delimiter)]


def _numeric(cells: Sequence[str]) -> tuple[int, ...]:
    return tuple(at for at, cell in enumerate(cells) if _NUMBER.fullmatch(cell))


def _number_columns(lines: list[str], delimiter: str | None) -> dict[int, tuple[int, ...]]:
    """The columns that hold numbers, by the index of each line that has three or more."""
    live = ((index, line) for index, line in enumerate(lines) if not _COMMENT.match(line))
    return {index: columns for index, line in live if len(columns := _numeric(_cells(line, delimiter))) >= 3}


def _layout(path: Path, lines: list[str]) -> _Layout:
    delimiter = max(_DELIMITERS, key=lambda tried: len(_number_columns(lines, tried)))
    by_line = _number_columns(lines, delimiter)
    if not by_line:
        raise not_read(path, "it is no model, and has no lines of three numbers", "Give x, y and z on each line")
    usual = max(dict.fromkeys(by_line.values()), key=list(by_line.values()).count)
    first_whole = next(index for index, columns in by_line.items() if set(columns) >= set(usual[:3]))
    first = _first_point(lines, first_whole, delimiter, len(usual))
    for line in reversed(lines[:first]):
        header = _cells(re.sub(r"\s+(?=[(\[])", "", line.lstrip("#/%$! ")), delimiter)
        if (named := _named_columns(header)) and set(named) <= set(usual):
            return _Layout(delimiter, first, named, header)
    rows = [_cells(lines[index], delimiter) for index, columns in by_line.items() if columns == usual]
    return _Layout(delimiter, first, _unnamed_columns(path, rows, list(usual), delimiter), [])


def _first_point(lines: list[str], first_whole: int, delimiter: str | None, usual_numbers: int) -> int:
    """A first point with a faulty number is no part of the preamble."""
    first = first_whole
    width = len(_cells(lines[first], delimiter))
    while first and len(above := _cells(lines[first - 1], delimiter)) == width:
        if len(_numeric(above)) < usual_numbers - 1 or _COMMENT.match(lines[first - 1]):
            break
        first -= 1
    return first


def _unnamed_columns(path: Path, rows: list[list[str]], columns: list[int], delimiter: str | None) -> tuple[int, ...]:
    """Which of the columns of numbers are x, y and z, where no header says so."""
    # A point's number, or its feature's, comes first and is whole.
    while len(columns) > 3 and all(row[columns[0]].isdigit() for row in rows):
        may_be_decimals = delimiter == "," and len(columns) >= 6
        if may_be_decimals and all(row[column].lstrip("-+").isdigit() for row in rows for column in columns):
            raise refusal(path, "its commas may part numbers or decimals. Save it with decimal points, or semicolons")
        columns = columns[1:]
    counts_up = all(row[columns[0]] == str(number) for number, row in enumerate(rows, 1))
    if len(rows) > 5 and counts_up:
        raise refusal(path, "it has the points' numbers and only two coordinates. Give x, y and z on each line")
    return tuple(columns[:3])


def _named_columns(header: list[str]) -> tuple[int, ...] | None:
    """A measuring machine lists the nominal point beside the measured one."""
    columns = []
    for axis in ("xх", "yу", "z"):
        words = (re.sub(rf"{_MEASURED}|ured|ual|coord(inate)?|pos(ition)?|point", " ", name.lower()) for name in header)
        named = [at for at, name in enumerate(words) if re.search(rf"(?<![a-zа-я])[{axis}](?![a-zа-я])", name)]
        named = [at for at in named if not re.search(_NOT_MEASURED, header[at].lower())] or named
        if not named:
            return None
        columns.append(next((at for at in named if re.search(_MEASURED, header[at].lower())), named[0]))
    return tuple(columns) if len(set(columns)) == 3 else None


def _numbers(path: Path, lines: list[str], layout: _Layout) -> Any:
    body = lines[layout.first :]
    delimiter = layout.delimiter
    has_decimal_commas = delimiter != "," and "," in "".join(body[:_LOOKED_AT])
    pointed = [line.replace(",", ".") for line in body] if has_decimal_commas else body
    try:
        return np.loadtxt(pointed, delimiter=delimiter, usecols=layout.columns, ndmin=2, quotechar='"', comments=None)
    except ValueError:
        pass
    rows = []
    for number, line in enumerate(body, layout.first + 1):
        cells = _cells(line, delimiter)
        coordinates = [cells[column] if column < len(cells) else "" for column in layout.columns]
        numbers = len(_numeric(coordinates))
        if numbers == 3 and not _COMMENT.match(line):
            rows.append([float(cell.replace(",", ".")) for cell in coordinates])
        elif numbers == 2 and not _COMMENT.match(line):
            raise refusal(path, f"line {number}, `{line.strip()[:80]}`, is not a whole point. Mend it or remove it")
    return np.reshape(rows, (-1, 3))


def _rounding(points: Any) -> float:
    """The coarsest power of ten that all numbers are multiples of."""
    some = points[:_ROUNDING_SAMPLE]
    steps = (10.0**-decimals for decimals in range(9))
    return next((step for step in steps if np.allclose(some / step, (some / step).round(), rtol=0, atol=1e-4)), 1e-9)


def _unit(preamble: str, layout: _Layout) -> float | None:
    """In mm: from the heading of x, a note, or a row of units."""
    heading = layout.header[layout.columns[0]] if layout.header else ""
    found = (
        re.search(_UNIT, heading.lower())
        or re.search(_NOTED_UNIT, preamble.lower())
        or _row_of_units(preamble.lower(), layout)
    )
    return unit_size(found[1]) if found else None


def unit_noted(comments: str) -> float | None:
    """In mm, from a remark such as "File units = inches". The "in" of "units in metres" is no unit."""
    comments = re.sub(r"(units?)\W+(?:are )?in (?=\w)", r"\1: ", comments.lower())
    found = re.search(_NOTED_UNIT, re.sub(r"centimet(er|re)s?", "cm", comments))
    return unit_size(found[1]) if found else None


def _row_of_units(preamble: str, layout: _Layout) -> re.Match[str] | None:
    for line in preamble.split("\n"):
        cells = [cell.strip("[]()") for cell in _cells(line, layout.delimiter)]
        all_alike = len(cells) > max(layout.columns) and len({cells[column] for column in layout.columns}) == 1
        if all_alike and (found := re.fullmatch(_UNIT, cells[layout.columns[0]])):
            return found
    return None


def _radius_in(probe: re.Match[str]) -> float:
    size = float(probe[2].replace(",", "."))
    return size if probe[1].lower() == "radius" else size / 2


def _probe_radius(preamble: str, lines: list[str], layout: _Layout) -> float | None:
    if found := _PROBE.search(preamble):
        return _radius_in(found)
    cells = _cells(lines[layout.first], layout.delimiter)
    for name, cell in zip(layout.header, cells, strict=False):
        if (found := _PROBE.search(f"{name} {cell}")) and math.isfinite(radius := _radius_in(found)):
            return radius
    return None


def unit_size(typed: str) -> float:
    """In mm."""
    return convert(1, find_unit(typed.strip(), q.LENGTH), q.LENGTH)


def probe_radius_of(typed: Any) -> float:
    """In mm."""
    return read_value(typed, PROBE_RADIUS)
