"""Compares two calculated designs."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..assemblies.kinds import KINDS
from ..params.schema import Schema
from ..reports.comparison import Comparison, Difference, MarginDifference, Side
from ..reports.names import check_name, value_name
from ..reports.numbers import printed
from ..reports.summary import Row, Summary, tightness, value_row
from .outcomes import Calculation
from .summary import summary_of

_SAME_WITHIN = 1e-9  # a change of unit disturbs the last bits


def compare_designs(a: Calculation, b: Calculation, names: tuple[str, str] = ("A", "B")) -> Comparison:
    """Both are shown in the units of the first. A value that one gives and the other arrives at is no difference."""
    differing = [key for key in dict.fromkeys([*a.values, *b.values]) if _differ(a, b, key)]
    given = [key for key in differing if _is_given(a, key) or _is_given(b, key)]
    b_alike = replace(b, values={**b.values, Schema.units: a.values[Schema.units]})
    first = summary_of(a)
    second = summary_of(b_alike)
    sizes = [row for row in _main_differences(a, b_alike, first, second) if row.key not in given]
    told = {*given, *(row.key for row in sizes)}
    return Comparison(
        a=_side(names[0], first, second),
        b=_side(names[1], second, first),
        inputs=tuple(_input_difference(a, b if key == Schema.units else b_alike, key) for key in given),
        sizes=tuple(sizes),
        margins=tuple(_margin_differences(a, b, first, second)),
        other_values=tuple(key for key in differing if key not in told),
    )


def _is_given(design: Calculation, key: str) -> bool:
    return key in design.values and design.values[key].origin == "given"


def _differ(a: Calculation, b: Calculation, key: str) -> bool:
    if key not in a.values or key not in b.values:
        return True
    first = a.values[key].internal
    second = b.values[key].internal
    if isinstance(first, int | float) and isinstance(second, int | float):
        return not math.isclose(first, second, rel_tol=_SAME_WITHIN, abs_tol=_SAME_WITHIN**2)
    return first != second


def _side(name: str, summary: Summary, other: Summary) -> Side:
    """A warning that both have is no difference, though its figures follow the design."""
    others = {_without_figures(warning.message) for warning in other.warnings}
    warnings = tuple(warning for warning in summary.warnings if _without_figures(warning.message) not in others)
    gaps = tuple(gap for gap in summary.not_rated if gap not in other.not_rated)
    return Side(name, summary.kind, summary.state, summary.verdict, warnings, gaps)


def _without_figures(message: str) -> str:
    return "".join(letter for letter in message.partition(". ")[0] if letter.isalpha())


def _input_difference(a: Calculation, b: Calculation, key: str) -> Difference:
    name = value_name(key)
    first = _row(a, key, name)
    second = _row(b, key, name)
    if first and second and first.with_unit == second.with_unit:  # they differ past the digits that are shown
        first = _with_all_digits(first, a)
        second = _with_all_digits(second, b)
    return Difference(key, name, first, second)


def _with_all_digits(row: Row, design: Calculation) -> Row:
    value = design.values[row.key]
    text = value.value if isinstance(value.value, str) else f"{value.value:.12g}"
    return replace(row, text=text, unit=printed(value.unit))


def _main_differences(a: Calculation, b: Calculation, first: Summary, second: Summary) -> Iterator[Difference]:
    rows_a, rows_b = ({row.key or row.name: row for row in _main_rows(summary)} for summary in (first, second))
    for label, row in sorted((rows_a | rows_b).items(), key=lambda item: not item[1].key):
        # One kind may have a value among its main sizes, and the other merely on its sheet.
        pair = rows_a.get(label) or _row(a, row.key, row.name), rows_b.get(label) or _row(b, row.key, row.name)
        if len({each and each.with_unit for each in pair}) > 1:
            yield Difference(row.key, row.name, *pair)


def _row(design: Calculation, key: str, name: str) -> Row | None:
    if key not in design.values:
        return None
    value = design.values[key]
    quantity = KINDS[design.kind].essentials.shown_as.get(key, value.quantity)
    return value_row(key, name, replace(value, quantity=quantity), design.inch)


def _main_rows(summary: Summary) -> list[Row]:
    """Of the materials only the first: a change of any other shows among the inputs."""
    materials = [replace(row, name="Main material") for row in summary.materials[:1]]
    masses = [replace(summary.mass, name="Mass")] if summary.mass else []
    return [*summary.duty, *summary.sizes, *materials, *masses]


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
