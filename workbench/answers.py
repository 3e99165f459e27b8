"""What the page shows of a design at each keystroke. Nothing here tries other values, so all of it is quick."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from ..assemblies.kinds import KINDS
from ..calc.sheet.results import Value
from ..calc.sheet.workings import numbers_put_in
from ..params import quantities as q
from ..params.schema import Key, keys_for
from ..params.thousands import plainly_decimal
from ..params.values import read_value
from ..params.writer import typed_form
from ..pipeline.calculation import calculate_design
from ..pipeline.comparison import compare_designs
from ..pipeline.hashes import hash_of
from ..pipeline.outcomes import Calculation
from ..pipeline.summary import summary_of
from ..reports.numbers import in_unit, unit_of
from ..reports.page import chart, rows
from ..reports.page.page import template
from ..reports.plots.machine import plots_of
from ..reports.summary import value_row

Typed = Mapping[str, Any]  # a design by dotted key, with its kind

_MOST_KEPT = 4  # calculations


def calculated(typed: Typed) -> Calculation:
    return _calculated(json.dumps(typed, sort_keys=True))


@lru_cache(_MOST_KEPT)
def _calculated(text: str) -> Calculation:
    """The sheet and the comparison ask for the design whose numbers were just given."""
    return calculate_design(json.loads(text), advise_on_warnings=False, advise_on_refusal=False)


def numbers(typed: Typed) -> dict[str, Any]:
    design = calculated(typed)
    inch = design.inch
    keys = keys_for(KINDS[design.kind].schema, design.values)
    found = {name: _found(design.values[name], key, inch) for name, key in keys.items() if name in design.values}
    return {
        "summary": summary_of(design).to_dict(),
        "found": found,
        "plots": _plots(design, inch),
        "parts": [part.name for part in design.machine.parts if not part.bought],
        "fingerprint": hash_of(design.to_toml().encode()),  # the hash that a build records for its design.toml
    }


def _found(value: Value, key: Key, inch: bool) -> dict[str, Any]:
    """What the calculation made of an input. One that follows from the others cannot be given as well."""
    can_be_pinned = value.origin in ("sized", "default")
    return {
        "origin": value.origin,
        "text": value_row("", "", value, inch).with_unit,
        "how": value.formula,
        "pin": _pinned(value, key, inch) if can_be_pinned else None,
    }


def _pinned(value: Value, key: Key, inch: bool) -> Any:
    """What to type for this very value. It is in inch-pound units only where those lose no digit."""
    exact = typed_form(value.internal, key.quantity)
    if inch and key.quantity.inch_unit:
        digits = plainly_decimal(f"{in_unit(value.number, key.quantity, inch):.8g}")
        in_inches = f"{digits} {unit_of(key.quantity, inch)}"
        with suppress(ValueError):
            if q.without_noise(read_value(in_inches, key, inch)) == q.without_noise(value.number):
                return in_inches
    return exact


def _plots(design: Calculation, inch: bool) -> list[dict[str, Any]]:
    """As markup, from the report's own template, which escapes every text."""
    macros: Any = template("macros.html").module
    return [
        {"title": title, "figures": [str(macros.figure(chart.chart_of(plot, inch), chart)) for plot in plots]}
        for title, plots in plots_of(design.machine, design.values, design.tables).items()
    ]


def sheet(typed: Typed) -> dict[str, Any]:
    """Every value with its working."""
    design = calculated(typed)
    sections, sources = rows.sheet(design.values, numbers_put_in(design.values), design.inch)
    listed = [{"name": name, "rows": list(map(asdict, members))} for name, members in sections.items()]
    return {"sections": listed, "sources": sources}


def comparison(kept: Typed, typed: Typed) -> dict[str, Any]:
    return compare_designs(calculated(kept), calculated(typed)).to_dict()
