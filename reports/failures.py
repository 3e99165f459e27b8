"""What a failed check says, and the changes that mend it. See docs/advice.md."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..calc.sheet.results import Check
from .numbers import number_text, printed_unit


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
    if check.actual is None:
        return f"{check.id} could not be measured."
    is_low = check.lower is not None and check.actual < check.lower
    actual, limit = (
        f"{number_text(number, check.quantity, inch, 4)} {printed_unit(check.quantity, inch)}".strip()
        for number in (check.actual, check.lower if is_low else check.upper)
    )
    return f"{check.id} is {actual}, where {limit} is {'needed' if is_low else 'allowed'}."


def by_remedies(checks: Iterable[Check], remedies: Remedies) -> list[tuple[list[Check], Sequence[Remedy]]]:
    """The failed design checks, gathered so that remedies which several share are shown once."""
    groups: list[tuple[list[Check], Sequence[Remedy]]] = []
    for check in checks:
        if check.ok or check.type != "design":
            continue
        offered = remedies.get(check.id, ())
        group = next((members for members, shared in groups if shared == offered), None)
        if group is None:
            groups.append(([check], offered))
        else:
            group.append(check)
    return groups
