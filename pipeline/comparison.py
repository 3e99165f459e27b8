"""Compares two calculated designs."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..calc.sheet.results import Value
from ..params.schema import Schema
from ..reports.comparison import Comparison, Difference, MarginDifference, Side
from ..reports.names import check_name, value_name
from ..reports.numbers import in_unit, printed_unit
from ..reports.summary import Row, Summary, tightness, value_row
from .outcomes import Calculation
from .summary import summary_of

_SAME_WITHIN = 1e-9  # a change of unit disturbs the last bits


def compare_designs(a: Calculation, b: Calculation, names: tuple[str, str] = ("A", "B")) -> Comparison:
    """Both are shown in the units of the first. A value that one gives and the other arrives at is no difference."""
    inch = a.values[Schema.units].value == "inch"
    differing = [key for key in dict.fromkeys([*a.values, *b.values]) if _differ(a, b, key)]
    given = [
        key for key in differing if any(key in each.values and each.values[key].origin == "given" for each in (a, b))
    ]
    first = summary_of(a)
    second = summary_of(replace(b, values={**b.values, Schema.units: a.values[Schema.units]}))
    sizes = [row for row in _main_differences(first, second) if row.key not in given]
    told = {*given, *(row.key for row in sizes)}
    return Comparison(
        a=_side(names[0], first, second),
        b=_side(names[1], second, first),
        inputs=tuple(_input_difference(a, b, key, inch) for key in given),
        sizes=tuple(sizes),
        margins=tuple(_margin_differences(a, b, first, second)),
        other_values=tuple(key for key in differing if key not in told),
    )


def _differ(a: Calculation, b: Calculation, key: str) -> bool:
    if key not in a.values or key not in b.values:
        return True
    first = a.values[key].internal
    second = b.values[key].internal
    if isinstance(first, int | float) and isinstance(second, int | float):
        return not math.isclose(first, second, rel_tol=_SAME_WITHIN, abs_tol=_SAME_WITHIN**2)
    return first != second


def _side(name: str, summary: Summary, other: Summary) -> Side:
    """A warning's figures follow the design, so one of an id that both have differs only if it has none."""
    others = {_without_figures(warning.message) for warning in other.warnings}
    warnings = tuple(warning for warning in summary.warnings if _without_figures(warning.message) not in others)
    gaps = tuple(gap for gap in summary.not_rated if gap not in other.not_rated)
    return Side(name, summary.kind, summary.state, summary.verdict, warnings, gaps)


def _without_figures(message: str) -> str:
    return "".join(letter for letter in message.partition(". ")[0] if letter.isalpha())


def _input_difference(a: Calculation, b: Calculation, key: str, inch: bool) -> Difference:
    name = value_name(key)
    values = [design.values.get(key) for design in (a, b)]
    first, second = (value and value_row(key, name, value, inch) for value in values)
    if first and second and first.with_unit == second.with_unit:  # they differ past the digits that are shown
        first, second = (
            Row(key, name, _all_digits(value, inch), printed_unit(value.quantity, inch), value.origin)
            for value in values
            if value
        )
    return Difference(key, name, first, second)


def _all_digits(value: Value, inch: bool) -> str:
    if isinstance(value.internal, int | float):
        return f"{in_unit(value.internal, value.quantity, inch):.12g}"
    return str(value.value)


def _main_differences(a: Summary, b: Summary) -> Iterator[Difference]:
    first, second = ({row.key or row.name: row for row in _main_rows(summary)} for summary in (a, b))
    for key, row in (first | second).items():
        pair = first.get(key), second.get(key)
        if len({row and row.with_unit for row in pair}) > 1:
            yield Difference(row.key, row.name, *pair)


def _main_rows(summary: Summary) -> list[Row]:
    """Another material is another input, so only the first stands here."""
    materials = [replace(row, name="Main material") for row in summary.materials[:1]]
    return [*summary.duty, *summary.sizes, *materials, *filter(None, [summary.mass])]


def _margin_differences(a: Calculation, b: Calculation, first: Summary, second: Summary) -> list[MarginDifference]:
    rows_a, rows_b = ({row.id: row for row in summary.margins} for summary in (first, second))
    differences = []
    for check in sorted((*a.checks, *b.checks), key=tightness):
        row_a = rows_a.pop(check.id, None)
        row_b = rows_b.pop(check.id, None)
        shown = {row and (row.ok, row.actual, row.limit, row.text) for row in (row_a, row_b)}
        if len(shown) > 1:
            differences.append(MarginDifference(check.id, check_name(check.id), row_a, row_b))
    return sorted(differences, key=lambda row: (not row.a or row.a.ok) == (not row.b or row.b.ok))
