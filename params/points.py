"""Reads the points that a measuring machine, a scanner or a spreadsheet saved as text or as XLSX."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import quantities as q
from .errors import Notice
from .files import refusal, text_of
from .schema import Key
from .spreadsheets import read_grids
from .units import convert, find_unit
from .values import read_value

MOST_POINTS, FARTHEST = 5_000_000, 1e7
PROBE_RADIUS = Key(q.LENGTH, "", 0, 50)
_LOOKED_AT = 400  # lines, to find the layout
_DELIMITERS = (";", "\t", ",", "|", None)
_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?|[-+]?(?:nan|inf)", re.IGNORECASE)
_COMMENT = re.compile(r"\s*(#(?!REF!|N/A|DIV/0|VALUE!|NUM!|NAME\?)|//|%|\$\$|!)")  # a spreadsheet's errors are none
_SUMMARY = re.compile(r"(?i)\W*(total|sum|mean|average|min|max|range|std|итого)")
_MEASURED, _NOT_MEASURED = r"act|meas|ist|факт|изм", r"nom|soll|theo|dev|diff|err|tol|norm|vec|dir|cad|ref|ном|откл"
_UNIT = r"(?<![a-zа-я])(mm|cm|um|m|inches|inch|in|millimet(?:er|re)s?|met(?:er|re)s?|мм)(?![a-zа-я])"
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
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        grids, notices = read_grids(path)
        rows = max(grids, key=lambda grid: len(grid.rows)).rows if grids else []
        text = "\n".join("\t".join(" ".join(str(cell).split()) for cell in cells) for _, cells in rows)
    else:
        text, notices = text_of(path, data)
    if text.count("\n") > MOST_POINTS + _LOOKED_AT:
        raise refusal(path, f"it has more than {MOST_POINTS} points. Thin it out")
    if not text.isascii():
        marks = str.maketrans({"−": "-", "–": "-", "μ": "u", "\u200b": None})
        text = unicodedata.normalize("NFKC", text).translate(marks)
    if re.search(r"(?im)\bX[ =:]*[-+.\d]+[ ,;\t]*Y[ =:]*[-+.\d]", text[:20_000]):
        text = re.sub(r"(?i)(?<![a-z])[XYZIJK][ =:]*(?=[-+.\d])", " ", text)
    lines = text.split("\n")
    lines[-20:] = ["" if _SUMMARY.match(line) else line for line in lines[-20:]]
    layout = _layout(path, lines[:_LOOKED_AT])
    points = _numbers(path, lines, layout)
    if (missed := ~np.isfinite(points).all(axis=1)).any():
        notices = [*notices, Notice("points-left-out", f"{missed.sum()} points of {path.name} are not numbers.")]
        points = points[~missed]
    if len(points) and np.abs(points).max() > FARTHEST:
        raise refusal(path, f"a coordinate is larger than {FARTHEST:g}. Check its decimal marks and its columns")
    preamble = "\n".join(lines[: layout.first])
    return PointFile(
        points, _rounding(points), _unit(preamble, layout), _probe_radius(preamble, lines, layout), notices
    )


def _cells(line: str, delimiter: str | None) -> list[str]:
    if '"' in line and delimiter == ",":
        line = re.sub(r'"[^"]*"', lambda quoted: quoted[0].replace(",", "."), line)
    return [cell.strip(" \t\"'=") for cell in line.split(delimiter)]


def _numeric(cells: Sequence[str]) -> tuple[int, ...]:
    return tuple(at for at, cell in enumerate(cells) if _NUMBER.fullmatch(cell))


def _layout(path: Path, lines: list[str]) -> _Layout:
    def patterns(delimiter: str | None) -> dict[int, tuple[int, ...]]:
        live = ((at, line) for at, line in enumerate(lines) if not _COMMENT.match(line))
        return {at: found for at, line in live if len(found := _numeric(_cells(line, delimiter))) >= 3}

    delimiter = max(_DELIMITERS, key=lambda one: len(patterns(one)))
    if not (found := patterns(delimiter)):
        raise refusal(
            path, "it is not STEP, STL or 3MF, and has no lines of three numbers. Give x, y and z on each line"
        )
    usual: Any = max(dict.fromkeys(found.values()), key=list(found.values()).count)
    first = next(at for at, own in found.items() if set(own) >= set(usual[:3]))
    width = len(_cells(lines[first], delimiter))
    # A first point with a faulty number is no part of the preamble.
    while first and len(above := _cells(lines[first - 1], delimiter)) == width:
        if len(_numeric(above)) < len(usual) - 1 or _COMMENT.match(lines[first - 1]):
            break
        first -= 1
    for line in reversed(lines[:first]):
        header = _cells(re.sub(r"\s+(?=[(\[])", "", line.lstrip("#/%$! ")), delimiter)
        if (named := _named_columns(header)) and set(named) <= set(usual):
            return _Layout(delimiter, first, named, header)
    rows = [_cells(lines[at], delimiter) for at, own in found.items() if own == usual]
    # A point's number, or its feature's, comes first and is whole.
    while len(usual) > 3 and all(row[usual[0]].isdigit() for row in rows):
        if delimiter == "," and len(usual) >= 6 and all(row[at].lstrip("-+").isdigit() for row in rows for at in usual):
            raise refusal(path, "its commas may part numbers or decimals. Save it with decimal points, or semicolons")
        usual = usual[1:]
    if len(rows) > 5 and [row[usual[0]] for row in rows] == [str(at + 1) for at in range(len(rows))]:
        raise refusal(path, "it has the points' numbers and only two coordinates. Give x, y and z on each line")
    return _Layout(delimiter, first, usual[:3], [])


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
    body, delimiter = lines[layout.first :], layout.delimiter
    pointed = (
        body if delimiter == "," or "," not in "".join(body[:_LOOKED_AT]) else [one.replace(",", ".") for one in body]
    )
    try:
        return np.loadtxt(pointed, delimiter=delimiter, usecols=layout.columns, ndmin=2, quotechar='"', comments=None)
    except ValueError:
        pass
    rows = []
    for number, line in enumerate(body, layout.first + 1):
        cells = _cells(line, delimiter)
        own = [cells[at] if at < len(cells) else "" for at in layout.columns]
        numbers = len(_numeric(own))
        if numbers == 3 and not _COMMENT.match(line):
            rows.append([float(cell.replace(",", ".")) for cell in own])
        elif numbers == 2 and not _COMMENT.match(line):
            raise refusal(path, f"line {number}, `{line.strip()[:80]}`, is not a whole point. Mend it or remove it")
    return np.reshape(rows, (-1, 3))


def _rounding(points: Any) -> float:
    """The coarsest power of ten that all numbers are multiples of."""
    some = points[:2000]
    steps = (10.0**-decimals for decimals in range(9))
    return next((step for step in steps if np.allclose(some / step, (some / step).round(), rtol=0, atol=1e-4)), 1e-9)


def _unit(preamble: str, layout: _Layout) -> float | None:
    own = layout.header[layout.columns[0]] if layout.header else ""
    found = re.search(_UNIT, own.lower()) or re.search(
        rf"(?:units?|einheit|единиц\w*)\W{{1,6}}{_UNIT}", preamble.lower()
    )
    for line in [] if found else preamble.lower().split("\n"):
        cells = [cell.strip("[]()") for cell in _cells(line, layout.delimiter)]
        if len(cells) > max(layout.columns) and len({cells[at] for at in layout.columns}) == 1:
            found = found or re.fullmatch(_UNIT, cells[layout.columns[0]])
    return convert(1, find_unit(found[1], q.LENGTH), q.LENGTH) if found else None


def _probe_radius(preamble: str, lines: list[str], layout: _Layout) -> float | None:
    if found := _PROBE.search(preamble):
        return float(found[2].replace(",", ".")) / (1 if found[1].lower() == "radius" else 2)
    cells = _cells(lines[layout.first], layout.delimiter)
    for name, cell in zip(layout.header, cells, strict=False):
        if (found := _PROBE.search(f"{name} {cell}")) and math.isfinite(size := float(found[2].replace(",", "."))):
            return size / (1 if found[1].lower() == "radius" else 2)
    return None


def unit_size(typed: str) -> float:
    """In mm."""
    return convert(1, find_unit(typed.strip(), q.LENGTH), q.LENGTH)


def probe_radius_of(typed: Any) -> float:
    return read_value(typed, PROBE_RADIUS)
