"""Calculates a design again with some keys changed, a bounded number of times."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from typing import Any

from ..calc.sheet import Sheet
from ..calc.sheet.effort import Effort
from ..params.errors import Fault, InputError, Notice
from ..params.schema import Key

Settings = Mapping[str, str | None]  # as `--set` takes them; None leaves a key out

_EFFORT_OF_A_DESIGN = 60  # to read its keys and describe its parts
_OVERRUN = 0.2  # of the whole budget: how far a trial that has begun may run past its stage's share


@dataclass(frozen=True)
class DesignTrial:
    """How a design came out. One that has no sheet was refused, or was not tried."""

    sheet: Sheet | None = None
    faults: tuple[Fault, ...] = ()

    @property
    def notices(self) -> list[Notice]:
        return self.sheet.notices if self.sheet else []

    @property
    def failed(self) -> set[str]:
        return {check.id for check in self.sheet.checks if not check.ok} if self.sheet else set()


@dataclass
class Trials:
    """Bounded by count and not by time, so that every machine prints the same advice."""

    typed: Mapping[str, Any]  # the design as the user wrote it, by dotted key
    keys: Mapping[str, Key]
    work_out: Callable[[Mapping[str, Any], Effort | None], Sheet]
    left: int
    _known: dict[frozenset[tuple[str, str | None]], DesignTrial] = field(default_factory=dict)

    def of(self, settings: Settings) -> DesignTrial:
        name = frozenset(settings.items())
        if name not in self._known:
            if self.left <= 0:
                return DesignTrial()
            self.left -= 1
            self._known[name] = self._run(settings)
        return self._known[name]

    def _run(self, settings: Settings, effort: Effort | None = None) -> DesignTrial:
        try:
            return DesignTrial(self.work_out({**self.typed, **settings}, effort))
        except InputError as error:
            return DesignTrial(faults=error.faults)
        except Exception:  # a value that nobody gave must not hide the message about one that was given
            return DesignTrial()

    @contextmanager
    def at_most(self, count: int) -> Iterator[None]:
        """So that one hopeless search leaves trials for the next."""
        kept = max(self.left - count, 0)
        self.left -= kept
        try:
            yield
        finally:
            self.left += kept


@dataclass
class WeighedTrials(Trials):
    """`left` counts effort and not designs, as one that is sized anew can take a hundred times the work of another."""

    _budget: int = field(init=False)
    _spent: int = 0

    def __post_init__(self) -> None:
        self._budget = self.left

    def of(self, settings: Settings) -> DesignTrial:
        name = frozenset(settings.items())
        if name in self._known or self.left <= 0:
            return self._known.get(name, DesignTrial())
        most = min(self.left + int(_OVERRUN * self._budget), self._budget - self._spent)
        effort = Effort(most, spent=_EFFORT_OF_A_DESIGN + len(self.typed) // 2)
        self._known[name] = self._run(settings, effort)
        self._spent += effort.spent
        self.left -= effort.spent
        return self._known[name]

    def share(self, share: float) -> AbstractContextManager[None]:
        """At most this share of what is left."""
        return self.at_most(int(share * self.left))
