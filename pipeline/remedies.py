"""Chooses and words the changes that mend a design's failed checks. See docs/advice.md."""

import math
from collections.abc import Sequence
from typing import Any

from ..calc.sheet import Sheet
from ..model.component import Component
from ..params import quantities as q
from ..params.errors import warnings_among
from ..reports.failures import Remedies, Remedy
from ..reports.names import capitalised, check_name, uncapitalised
from .mend_wording import change_clause, listed
from .remedy_paths import Paths
from .remedy_search import MOST_REMEDIES, Changed, RemedySearch
from .remedy_values import number_of
from .trials import WeighedTrials

# In the units of calc/sheet/effort.py.
_EFFORT_FOR_A_PAIR = 15_000  # or a coupling, or a shaft
_EFFORT_FOR_A_MACHINE = 70_000
_FEWEST_PARTS_OF_A_MACHINE = 15
# How large a change counts, beside the logarithm of a size's ratio: 0.1 is as much as a tenth more.
_EACH_KEY = 0.1
_ANOTHER_WORD = 0.3
_EACH_NEW_WARNING = 0.3
_MOST_NAMED = 6  # sizes or checks in a message
_SIZE_DIGITS = 4


def effort_for(machine: Component) -> int:
    return _EFFORT_FOR_A_PAIR if len(machine.parts) < _FEWEST_PARTS_OF_A_MACHINE else _EFFORT_FOR_A_MACHINE


def find_remedies(trials: WeighedTrials, sheet: Sheet) -> Remedies:
    """`sheet` is the design as it stands."""
    start = Changed({}, sheet)
    paths = Paths(trials, sheet)
    found = RemedySearch(trials, start, paths).run()
    found.sort(key=lambda changed: (changed.lowers_duty, _extent(paths, changed), None in changed.settings.values()))
    return {
        check.id: tuple(_remedy(paths, changed) for changed in _best_for(check.id, found)) for check in sheet.failures()
    }


def _best_for(check_id: str, found: Sequence[Changed]) -> list[Changed]:
    """Of those that mend this check, only those that leave the fewest failing. None repeats or extends a lesser one."""
    mending = [changed for changed in found if check_id not in changed.failed]
    fewest = min((len(changed.failed) for changed in mending), default=0)
    best: list[Changed] = []
    for changed in mending:
        if len(changed.failed) == fewest and not any(
            lesser.settings.keys() <= changed.settings.keys() for lesser in best
        ):
            best.append(changed)
    return best[:MOST_REMEDIES]


def _extent(paths: Paths, changed: Changed) -> float:
    """How much of a change it is. A key that is left out counts by what it then comes to."""
    sheet = paths.original
    extent = _EACH_NEW_WARNING * len(_new_warnings(sheet, changed))
    for name in changed.settings:
        before, after = (number_of(_settled(side, paths.result_of(name))) for side in (sheet, changed.sheet))
        key = sheet.keys[name]
        extent += _EACH_KEY
        if key.quantity is q.NUMBER and before is not None and after is not None:
            extent += abs(after - before)
        elif before and after and before * after > 0:
            extent += abs(math.log(after / before))
        else:
            extent += _ANOTHER_WORD
    return round(extent, 9)


def _settled(sheet: Sheet, name: str) -> Any:
    return sheet.values[name].internal if name in sheet.values else None


def _new_warnings(sheet: Sheet, changed: Changed) -> list[str]:
    known = {notice.id for notice in sheet.notices}
    return list(dict.fromkeys(notice.id for notice in warnings_among(changed.sheet.notices) if notice.id not in known))


def _remedy(paths: Paths, changed: Changed) -> Remedy:
    still_failing = tuple(check.id for check in changed.sheet.failures())
    change = change_clause(changed.settings)
    sentences = [f"Lower the duty: {change}" if changed.lowers_duty else capitalised(change)]
    if sized := _sized_values(paths, changed):
        sentences.append(f"That gives {_some_of(sized)}")
    if warnings := _new_warnings(paths.original, changed):
        sentences.append(f"It brings the warning{'s' if len(warnings) > 1 else ''} {listed(warnings)}")
    if still_failing:
        names = [uncapitalised(check_name(check_id)) for check_id in still_failing]
        sentences.append(f"Still failing: {_some_of(names, '; ')}")
    settings = {name: _for_json(value, paths.trials.keys[name].quantity) for name, value in changed.settings.items()}
    return Remedy(" ".join(f"{sentence}." for sentence in sentences), settings, still_failing)


def _sized_values(paths: Paths, changed: Changed) -> list[str]:
    """What the keys that are left out come to."""
    texts = []
    for left_out, setting in changed.settings.items():
        name = paths.result_of(left_out)
        value = _settled(changed.sheet, name)
        if setting is None and value is not None and paths.can_be_sized(left_out):
            number = number_of(value)
            texts.append(f"{name} = {value if number is None else paths.spelling(name).text(number, _SIZE_DIGITS)}")
    return texts


def _some_of(items: Sequence[str], between: str = ", ") -> str:
    if len(items) > _MOST_NAMED:
        return f"{between.join(items[: _MOST_NAMED - 1])} and {len(items) - _MOST_NAMED + 1} more"
    return listed(items) if between == ", " else between.join(items)


def _for_json(setting: str | None, quantity: q.Quantity) -> float | str | None:
    """A number without a unit is a number, as in a parameter file."""
    if setting is None or quantity is q.TEXT or " " in setting:
        return setting
    return float(setting) if "." in setting else int(setting)
