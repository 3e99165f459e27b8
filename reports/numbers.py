"""Numbers and units as text, in metric or inch-pound units."""

import math

from ..calc.sheet.results import Column, Table, Value
from ..params import quantities as q

_MOST_ROWS = 70
_MOST_DECIMALS = 9
_WHOLE_FROM = 1e6  # a number this large is shown without decimals or an exponent
_SIGNS = (("*", "·"), ("^2", "²"), ("^3", "³"), ("um", "µm"), ("degC", "°C"), ("deg", "°"))


def unit_of(quantity: q.Quantity, inch: bool) -> str:
    """The unit in which the quantity is shown, as a user types it."""
    return quantity.inch_unit[0] if inch and quantity.inch_unit else quantity.unit


def printed(unit: str) -> str:
    """As a book prints it."""
    for typed, sign in _SIGNS:
        unit = unit.replace(typed, sign)
    return unit


def printed_unit(quantity: q.Quantity, inch: bool) -> str:
    return printed(unit_of(quantity, inch))


def unit_size(quantity: q.Quantity, inch: bool) -> float:
    """Of the unit that is shown, in the calculation's."""
    return quantity.scale * (quantity.inch_unit[1] if inch and quantity.inch_unit else 1)


def in_unit(internal: float, quantity: q.Quantity, inch: bool) -> float:
    """From the calculation's unit to the one that is shown."""
    return quantity.shown(internal) / (quantity.inch_unit[1] if inch and quantity.inch_unit else 1)


def number_text(internal: float | None, quantity: q.Quantity, inch: bool, decimals: int | None = None) -> str:
    """To seven digits, or to at most so many decimals.

    `internal` is in the calculation's unit, and the text in the one that is shown.
    """
    if internal is None:
        return ""
    number = in_unit(internal, quantity, inch)
    if abs(number) >= _WHOLE_FROM:
        return f"{number:.0f}"
    if decimals is None:
        return f"{number:.7g}"
    return f"{round(number, decimals) + 0:.{decimals}f}".rstrip("0").rstrip(".")


def rounded_text(number: float, digits: int = 4) -> str:
    """To so many significant digits, but every digit before the point stays. It has no exponent or trailing zero."""
    if number == 0 or not math.isfinite(number):
        return f"{number + 0:g}"
    decimals = min(max(digits - 1 - math.floor(math.log10(abs(number))), 0), _MOST_DECIMALS)
    text = f"{round(number, decimals) + 0:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def with_unit(text: str, unit: str) -> str:
    return f"{text}{unit}" if unit in ("", "°") else f"{text} {unit}"


def check_decimals(kind: str, inch: bool) -> int | None:
    """What was measured is shown to a tenth of the model's tolerance."""
    if kind == "design":
        return None
    return 6 if inch else 4


def value_cells(value: Value, inch: bool) -> tuple[str, str]:
    """The number or text, and its unit."""
    internal = value.internal
    unit = unit_of(value.quantity, inch)
    if isinstance(internal, q.Life):
        return (f"{internal.seconds / q.YEAR:g}", "years") if internal.calendar else (f"{value.value:g}", unit)
    return internal if isinstance(internal, str) else number_text(internal, value.quantity, inch), unit


def column_texts(column: Column, inch: bool) -> list[str]:
    """To five digits of the column's largest number."""
    numbers = [in_unit(number, column.quantity, inch) for number in column.numbers]
    decimals = max(4 - math.floor(math.log10(max(map(abs, numbers)) or 1)), 0)
    if column.quantity is q.COUNT:
        decimals = 0
    elif column.quantity is q.FINE_LENGTH:
        decimals = min(decimals, 2)
    return [f"{round(number, decimals) + 0:.{decimals}f}" for number in numbers]


def is_curve(table: Table) -> bool:
    """Too long to read as rows: the report plots it, and results.json holds it."""
    return len(table[0].numbers) > _MOST_ROWS
