"""What a calculation made of each input, and what to type in order to keep that."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from ..assemblies.kinds import KINDS
from ..calc.sheet.results import Value
from ..params import quantities as q
from ..params.errors import Fault, InputError
from ..params.schema import Key, keys_for
from ..params.thousands import plainly_decimal
from ..params.values import read_value
from ..params.writer import typed_form
from ..pipeline.outcomes import Calculation
from ..reports.numbers import in_unit, unit_of
from ..reports.summary import value_row


def found_inputs(design: Calculation) -> dict[str, dict[str, Any]]:
    """By key. `pin` is what to type for the value. One that is computed from the others cannot be given as well."""
    keys = keys_for(KINDS[design.kind].schema, design.values)
    return {
        name: {
            "origin": value.origin,
            "text": value_row(name, "", value, design.inch).with_unit,
            "how": value.formula,
            "pin": _as_typed(value, key, design.inch) if value.origin in ("sized", "default") else None,
        }
        for name, key in keys.items()
        if (value := design.values.get(name))
    }


def settings_that_pin(key: str, design: Calculation, trial: Callable[[dict[str, Any]], Calculation]) -> dict[str, Any]:
    """A pin should leave the design as it is, so it takes along those sizes of its section that this needs."""
    found = found_inputs(design)
    pins = {name: entry["pin"] for name, entry in found.items() if entry["pin"] is not None}
    if key not in pins:
        raise InputError([Fault(key, "it was neither sized nor defaulted, so there is nothing to pin")])

    def with_others(names: Iterable[str]) -> dict[str, Any]:
        return {name: pins[name] for name in (key, *names)}

    def keeps_the_design(names: Iterable[str]) -> bool:
        try:
            values = trial(with_others(names)).values
        except InputError:
            return False
        return all(values[name].value == design.values[name].value for name in pins if name in values)

    section = key.rpartition(".")[0]
    neighbours = [name for name in pins if name != key and name.rpartition(".")[0] == section]
    others = [name for name in neighbours if found[name]["origin"] == "sized"]
    if keeps_the_design([]) or not keeps_the_design(others):
        return with_others([])
    for name in list(others):
        fewer = [other for other in others if other != name]
        if keeps_the_design(fewer):
            others = fewer
    return with_others(others)


def _as_typed(value: Value, key: Key, inch: bool) -> Any:
    """What to type for this very value. It is in inch-pound units only where those lose no digit."""
    exact = typed_form(value.internal, key.quantity)
    if inch and key.quantity.inch_unit:
        digits = plainly_decimal(f"{in_unit(value.number, key.quantity, inch):.8g}")
        in_inches = f"{digits} {unit_of(key.quantity, inch)}"
        with suppress(ValueError):
            if q.without_noise(read_value(in_inches, key, inch)) == q.without_noise(value.number):
                return in_inches
    return exact
