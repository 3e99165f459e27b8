"""What a failed check says, and the changes that mend it. See docs/advice.md."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..calc.sheet.results import Check, told
from ..params import quantities as q
from ..params.schema import Schema
from .names import capitalised, check_name, measure_name, places_of, uncapitalised
from .numbers import in_unit, printed_unit, rounded_text, with_unit

_GAP_DIGITS = 2
_MANY_TIMES = 10
_LEAST_DIGITS = 3
_MOST_DIGITS = 12
_NUMBERED = re.compile(r" (\d+|[A-Z])$")  # "step 2" and "hub A" take no article


@dataclass(frozen=True)
class Remedy:
    """A change that was tried on the whole design."""

    message: str
    set: Mapping[str, float | str | None]  # by dotted key, as `--set` and `overrides` take it; None removes a key
    still_failing: tuple[str, ...] = ()  # ids of checks; none where the whole design then passes

    def to_dict(self) -> dict[str, Any]:
        return {"message": self.message, "set": dict(self.set), "still_failing": list(self.still_failing)}


Remedies = Mapping[str, Sequence[Remedy]]  # by the id of a failed check, the least change first


def failure_message(check: Check, inch: bool) -> str:
    """One sentence, with its full stop. It costs no trial."""
    if check.departures:
        return f"{check_name(check.id)}: {told(check.departures)}."
    actual = check.actual
    if actual is None:
        return f"{check_name(check.id)}: the gauge found no surface."
    is_low = check.lower is not None and (actual < check.lower or check.upper is None)
    limit = (check.lower if is_low else check.upper) or 0.0
    number, lower, upper = _told_apart(check, inch)
    unit = printed_unit(check.quantity, inch)
    number = with_unit(number, unit)
    if lower and upper and lower != upper:
        asked = f"where {lower} to {with_unit(upper, unit)} is needed"
    else:
        asked = f"where {with_unit(lower or upper, unit)} is {'needed' if lower else 'allowed'}"
    if not check.fails:
        return f"{check_name(check.id)} is {number}, {asked}."
    gap = rounded_text(in_unit(abs(actual - limit), check.quantity, inch), _GAP_DIGITS)
    smaller, larger = sorted((actual, limit))
    has_ratio = smaller > 0 and math.isfinite(larger)
    sentence, name = _named(check)
    problem = sentence.format(
        over=_excess(larger / smaller) if has_ratio else "far",
        short=_percent(1 - smaller / larger) if has_ratio else "far",
        gap=with_unit(gap, unit),
        side="below" if is_low else "above",
    )
    return f"{capitalised(problem)}: {name}{',' if ',' in measure_name(check.id) else ''} {number}, {asked}."


def _named(check: Check) -> tuple[str, str]:
    """The check's sentence and the name of its number. One of the two says where in the machine it is."""
    if "{part}" not in check.fails:
        return check.fails, uncapitalised(check_name(check.id))
    places = places_of(check.id.removeprefix(f"{Schema.print}."))
    *around, part = [place if _NUMBERED.search(place) else f"the {place}" for place in places] or ["the part"]
    sentence = check.fails.replace("{part}", part)
    if around:
        sentence = f"In {' of '.join(reversed(around))}, {uncapitalised(sentence)}"
    return sentence, measure_name(check.id)


def _told_apart(check: Check, inch: bool) -> list[str]:
    """Its number and its two limits, with as many digits as it takes to see that they differ."""
    texts = []
    for digits in range(_LEAST_DIGITS, _MOST_DIGITS + 1):
        texts = [
            "" if number is None else rounded_text(in_unit(number, check.quantity, inch), digits)
            for number in (check.actual, check.lower, check.upper)
        ]
        if texts[0] not in texts[1:]:
            break
    if check.quantity is q.NUMBER:
        return [f"{text}.0" if text.isdigit() else text for text in texts]
    return texts


def _excess(ratio: float) -> str:
    return _percent(ratio - 1) if ratio < _MANY_TIMES else f"{rounded_text(ratio, _GAP_DIGITS)} times"


def _percent(share: float) -> str:
    return f"{rounded_text(100 * share, _GAP_DIGITS)} %"
