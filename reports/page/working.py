"""Leads from a design check to the values of the sheet that it compares, and to its method."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ...calc.sheet.results import Check, Value


@dataclass(frozen=True)
class Working:
    actual: str = ""  # the key of the value that is checked
    limit: str = ""  # the key of its limit, where the sheet has that as a value
    method: str = ""


def workings_of(checks: Iterable[Check], values: Mapping[str, Value]) -> dict[str, Working]:
    """By the id of each design check."""
    holders: dict[float, list[str]] = defaultdict(list)
    for key, value in values.items():
        if isinstance(value.internal, int | float):
            holders[value.internal].append(key)

    def key_of(number: float | None, check: Check, may_be_copy: bool = False) -> str:
        """An equal number is not enough, since many a factor is 1. It is the very object, or a copy of like name."""
        keys = [
            key
            for key in ([] if number is None else holders[number])
            if values[key].quantity is check.quantity
            and (values[key].internal is number or (may_be_copy and _last_word(key) == _last_word(check.id)))
        ]

        def likeness(key: str) -> tuple[bool, bool, int]:
            return values[key].internal is number, key == check.id, len(_words(key) & _words(check.id))

        return max(keys, key=likeness, default="")

    found = {}
    for check in checks:
        if check.type == "design":
            actual = key_of(check.actual, check, may_be_copy=True)
            limit = key_of(check.lower, check) or key_of(check.upper, check)
            found[check.id] = Working(actual, limit, _method(check, actual, limit, values))
    return found


def _method(check: Check, actual: str, limit: str, values: Mapping[str, Value]) -> str:
    """That of its own result. Where a size or a speed is merely compared, it is that of the limit."""
    of_actual, of_limit = (values[key].source if key else "" for key in (actual, limit))
    if _is_named_for(actual, check) and of_actual:
        return of_actual
    return of_limit or check.source or of_actual


def _words(key: str) -> set[str]:
    return set(re.split("[._]", key))


def _last_word(key: str) -> str:
    return re.split("[._]", key)[-1]


def _is_named_for(key: str, check: Check) -> bool:
    """Whether the key has all the words of the check's own name."""
    return _words(check.id.rpartition(".")[2]) <= _words(key)
