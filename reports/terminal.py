"""The calculation sheet and the checks, for a terminal."""

import math
import textwrap
from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import groupby

from rich.console import Console
from rich.text import Text

from ..calc.results import Check, Column, Table, Value
from ..params import quantities as q
from .results import PartFiles

Row = tuple[Sequence[str], str]  # its cells and its style
_MOST_LISTED = 150
_CHECK_TITLES = {
    "design": "Design checks",
    "dimension": "Measured on the parts' files",
    "assembly": "Measured on the assembly",
}


def _unit(quantity: q.Quantity, inch: bool) -> tuple[str, float]:
    return quantity.inch_unit if inch and quantity.inch_unit else (quantity.unit, 1.0)


def _number(internal: float | None, quantity: q.Quantity, inch: bool, decimals: int | None = None) -> str:
    if internal is None:
        return ""
    number = quantity.shown(internal) / _unit(quantity, inch)[1]
    if abs(number) >= 1e6:
        return f"{number:.0f}"
    return (
        f"{number:.7g}" if decimals is None else f"{round(number, decimals) + 0:.{decimals}f}".rstrip("0").rstrip(".")
    )


def _value_cells(value: Value, inch: bool) -> tuple[str, str]:
    internal, unit = value.internal, _unit(value.quantity, inch)[0]
    if isinstance(internal, q.Life):
        return (f"{internal.seconds / q.YEAR:g}", "years") if internal.calendar else (f"{value.value:g}", unit)
    return internal if isinstance(internal, str) else _number(internal, value.quantity, inch), unit


def _print_table(console: Console, title: str, rows: Sequence[Row], right: Container[int]) -> None:
    """The first row is the heading. Laid out here, because rich's tables take a second for a large sheet."""
    widths = [max(map(len, column)) for column in zip(*(cells[:-1] for cells, _ in rows), strict=True)]
    indent = sum(widths) + 2 * len(widths)
    text = Text()
    text.append(f"{title}\n", "bold underline")
    for (*cells, last), style in rows:
        padded = (
            cell.rjust(width) if at in right else cell.ljust(width)
            for at, (cell, width) in enumerate(zip(cells, widths, strict=True))
        )
        room = max(console.width - indent, 30)
        lines = textwrap.wrap(last, room) if len(last) > room else [last]
        text.append("  ".join((*padded, f"\n{' ' * indent}".join(lines))).rstrip() + "\n", style)
    console.print(text, soft_wrap=True)


def print_sheet(console: Console, kind: str, values: Mapping[str, Value], inch: bool) -> None:
    """Section by section, each in the order of calculation. Numbers in brackets name the sources."""
    title = values["title"].value if "title" in values else ""
    console.print(Text(f"{kind}: {title}" if title else kind, "bold"), end="\n\n")
    sections: dict[str, list[Row]] = {}
    sources: dict[str, int] = {}
    for key, value in values.items():
        section, _, name = key.rpartition(".")
        how = ": ".join(filter(None, ("" if value.origin == "computed" else value.origin, value.formula)))
        if value.source:
            how += f" [{sources.setdefault(value.source, len(sources) + 1)}]"
        row = (name, *_value_cells(value, inch), how), "bold" if value.origin == "given" else ""
        sections.setdefault(section, []).append(row)
    for section, rows in sections.items():
        if section:
            _print_table(console, section, [(("key", "value", "unit", "how"), "dim"), *rows], (1,))
    console.print(Text("".join(f"[{number}] {source}\n" for source, number in sources.items())))


def print_tables(console: Console, tables: Mapping[str, Table], inch: bool) -> None:
    for name, table in tables.items():
        heading = [(*(one.key for one in table), ""), (*(_unit(one.quantity, inch)[0] for one in table), "")]
        cells = [[_rounded(one, number, inch) for number in one.numbers] for one in table]
        rows = [(row, "dim") for row in heading] + [((*row, ""), "") for row in zip(*cells, strict=True)]
        _print_table(console, name, rows, range(len(table)))


def _rounded(column: Column, number: float, inch: bool) -> str:
    """To five digits of the column's largest number."""
    largest = column.quantity.shown(max(map(abs, column.numbers))) / _unit(column.quantity, inch)[1]
    decimals = max(4 - math.floor(math.log10(largest or 1)), 0)
    shown = column.quantity.shown(number) / _unit(column.quantity, inch)[1]
    return f"{round(shown, decimals) + 0:.{decimals}f}"


def print_checks(console: Console, checks: Sequence[Check], inch: bool) -> None:
    for kind, group in groupby(checks, lambda check: check.type):
        title, shown = _CHECK_TITLES[kind], list(group)
        if kind == "dimension" and len(shown) > _MOST_LISTED:
            title += f": {sum(check.ok for check in shown)} of {len(shown)} are ok; results.json lists them all"
            shown = [check for check in shown if not check.ok]
        decimals = None if kind == "design" else 6 if inch else 4
        rows: list[Row] = [(("check", "actual", "least", "most", "unit", ""), "dim")] * bool(shown)
        for check in shown:
            actual, least, most = (
                _number(n, check.quantity, inch, decimals) for n in (check.actual, check.lower, check.upper)
            )
            cells = check.id, actual or "not found", least, most, _unit(check.quantity, inch)[0]
            rows.append(((*cells, "ok"), "") if check.ok else ((*cells, "FAILED"), "bold red"))
        _print_table(console, title, rows, (1, 2, 3))


def print_parts(console: Console, parts: Iterable[PartFiles], folder: str, inch: bool) -> None:
    heading = ("name", "quantity", f"mass, {_unit(q.MASS, inch)[0]}", "material or designation"), "dim"
    rows = [((part.name, str(part.quantity), _number(part.mass, q.MASS, inch, 4), part.material), "") for part in parts]
    _print_table(console, "Parts", [heading, *rows], (1, 2))
    console.print(Text(f"Written to {folder}"), soft_wrap=True)


def print_verdict(console: Console, checks: Sequence[Check]) -> None:
    if failed := [check.id for check in checks if not check.ok]:
        console.print(Text(f"FAILED {len(failed)} of {len(checks)} checks: {', '.join(failed)}", "bold red"))
    elif checks:
        console.print(Text(f"All {len(checks)} checks passed.", "bold green"))
    else:
        console.print("Geometry only: with no duty, strength was not checked.")
