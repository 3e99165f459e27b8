"""The calculation sheet and the checks, for a terminal."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..calc.results import Check, Value
from ..params import quantities as q
from .results import PartFiles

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


def _table(title: str, *headings: str, right: Sequence[int] = ()) -> Table:
    table = Table(title=Text(title, "bold"), title_justify="left", box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for index, heading in enumerate(headings):
        table.add_column(
            heading, justify="right" if index in right else "left", overflow="fold", no_wrap=heading != "how"
        )
    return table


def _show(console: Console, table: Table) -> None:
    console.print(table)
    console.print()


def print_sheet(console: Console, kind: str, values: Mapping[str, Value], inch: bool) -> None:
    """Section by section, each in the order of calculation. Numbers in brackets name the sources."""
    title = values["title"].value if "title" in values else ""
    console.print(Text(f"{kind}: {title}" if title else kind, "bold"), end="\n\n")
    sections = list(dict.fromkeys(key.rpartition(".")[0] for key in values if "." in key))
    sources: dict[str, int] = {}
    for section in sections:
        table = _table(section, "key", "value", "unit", "how", right=(1,))
        for key, value in values.items():
            if key.rpartition(".")[0] != section:
                continue
            how = ": ".join(filter(None, ("" if value.origin == "computed" else value.origin, value.formula)))
            if value.source:
                how += f" [{sources.setdefault(value.source, len(sources) + 1)}]"
            cells = (key.rpartition(".")[2], *_value_cells(value, inch), how)
            table.add_row(*map(Text, cells), style="bold" if value.origin == "given" else None)
        _show(console, table)
    for source, number in sources.items():
        console.print(Text(f"[{number}] {source}"))
    console.print()


def print_checks(console: Console, checks: Sequence[Check], inch: bool) -> None:
    for kind, group in groupby(checks, lambda check: check.type):
        table = _table(_CHECK_TITLES[kind], "check", "actual", "least", "most", "unit", "", right=(1, 2, 3))
        decimals = None if kind == "design" else 6 if inch else 4
        for check in group:
            actual, least, most = (
                _number(n, check.quantity, inch, decimals) for n in (check.actual, check.lower, check.upper)
            )
            verdict = Text("ok", "green") if check.ok else Text("FAILED", "bold red")
            table.add_row(check.id, actual or "not found", least, most, _unit(check.quantity, inch)[0], verdict)
        _show(console, table)


def print_parts(console: Console, parts: Iterable[PartFiles], folder: str, inch: bool) -> None:
    table = _table("Parts", "name", "quantity", f"mass, {_unit(q.MASS, inch)[0]}", "material", right=(1, 2))
    for part in parts:
        table.add_row(part.name, str(part.quantity), _number(part.mass, q.MASS, inch), Text(part.material))
    _show(console, table)
    console.print(Text(f"Written to {folder}"), soft_wrap=True)


def print_verdict(console: Console, checks: Sequence[Check]) -> None:
    if failed := [check.id for check in checks if not check.ok]:
        console.print(Text(f"FAILED {len(failed)} of {len(checks)} checks: {', '.join(failed)}", "bold red"))
    elif checks:
        console.print(Text(f"All {len(checks)} checks passed.", "bold green"))
    else:
        console.print("Geometry only: with no duty, strength was not checked.")
