"""What differs between two designs: as plain data, and for a terminal."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from .brief import WIDTH, wrapped
from .summary import Caution, MarginRow, Row, State, with_unit

_MOST_MARGINS = 8
_NAME_WIDTH = 34
_SIDE_WIDTH = (WIDTH - _NAME_WIDTH - 2) // 2
_ABSENT = "-"


@dataclass(frozen=True)
class Side:
    """One of the two designs, with the warnings and the gaps that the other lacks."""

    name: str
    kind: str
    state: State
    verdict: str
    warnings: tuple[Caution, ...]
    not_rated: tuple[str, ...]


@dataclass(frozen=True)
class Difference:
    """`a` or `b` is None where that design has no such value."""

    key: str  # empty for what is no value of the sheet
    name: str
    a: Row | None
    b: Row | None


@dataclass(frozen=True)
class MarginDifference:
    id: str
    name: str
    a: MarginRow | None
    b: MarginRow | None


@dataclass(frozen=True)
class Comparison:
    a: Side
    b: Side
    inputs: tuple[Difference, ...]  # that either design gives
    sizes: tuple[Difference, ...]  # the rest of the summary's duty and sizes, the materials and the mass
    margins: tuple[MarginDifference, ...]  # those that pass in only one first, and then the tightest
    other_values: tuple[str, ...]  # the keys of the other values that differ

    @property
    def same(self) -> bool:
        gaps = self.a.warnings or self.a.not_rated or self.b.warnings or self.b.not_rated
        return not (self.inputs or self.sizes or self.margins or self.other_values or gaps)

    def to_dict(self) -> dict[str, Any]:
        return {"same": self.same} | asdict(self)


def print_comparison(console: Console, comparison: Comparison, every_margin: bool) -> None:
    text = Text()
    sides = {"A": comparison.a, "B": comparison.b}
    for letter, side in sides.items():
        kind = "" if comparison.a.kind == comparison.b.kind else f", a {side.kind}"
        _paragraph(text, letter, f"{side.name}{kind}: {side.verdict}", "bold red" if side.state == "failed" else "bold")
    if comparison.same:
        text.append("\nThe two designs are the same.\n")
    _table(text, "Inputs", [(row.key, _input(row.a), _input(row.b)) for row in comparison.inputs])
    _table(text, "Main results", [(row.name, _figure(row.a), _figure(row.b)) for row in comparison.sizes])
    margins = comparison.margins if every_margin else comparison.margins[:_MOST_MARGINS]
    _table(text, "Margins", [(row.name, _margin(row.a), _margin(row.b)) for row in margins])
    if more := len(comparison.margins) - len(margins):
        text.append(f"Margins that differ and are not shown: {more}. --sheet lists them.\n", "dim")
    if comparison.other_values:
        text.append(f"\nOther values that differ: {len(comparison.other_values)}. --json names them.\n", "dim")
    for letter, side in sides.items():
        notes = [warning.message for warning in side.warnings] + [f"Not rated: {gap}." for gap in side.not_rated]
        if notes:
            text.append(f"\nOnly in {letter}\n", "bold underline")
        for note in notes:
            _paragraph(text, "-", note, "")
    console.print(text, soft_wrap=True, end="")


def _paragraph(text: Text, mark: str, words: str, style: str) -> None:
    for index, line in enumerate(wrapped(words, WIDTH - 2)):
        text.append(f"{' ' if index else mark} {line}\n", style)


def _table(text: Text, title: str, rows: Sequence[tuple[str, str, str]]) -> None:
    if not rows:
        return
    text.append(f"\n{title:{_NAME_WIDTH + 1}}{'A':{_SIDE_WIDTH + 1}}B\n", "bold")
    widths = _NAME_WIDTH, _SIDE_WIDTH, _SIDE_WIDTH
    for row in rows:
        columns = [wrapped(cell, width - 1) for cell, width in zip(row, widths, strict=True)]
        for index in range(max(map(len, columns))):
            cells = [column[index] if index < len(column) else "" for column in columns]
            padded = (cell + " " * (width - cell_len(cell)) for cell, width in zip(cells, widths, strict=True))
            text.append(" ".join(padded).rstrip() + "\n")


def _figure(row: Row | None) -> str:
    return row.with_unit if row else _ABSENT


def _input(row: Row | None) -> str:
    return f"{row.with_unit}, {row.origin}" if row and row.origin != "given" else _figure(row)


def _margin(row: MarginRow | None) -> str:
    if row is None:
        return _ABSENT
    return f"{with_unit(row.actual, row.unit)}, {row.text}{'' if row.ok else ' FAILS'}"
