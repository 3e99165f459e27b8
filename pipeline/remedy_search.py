"""Tries changes on a design that fails, and keeps those that mend something. See docs/advice.md."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from ..calc.sheet import Sheet
from ..calc.sheet.results import Check
from ..params import quantities as q
from ..params.errors import Unrated, unrated_subjects
from ..params.leeway import Leeway, Series
from .remedy_paths import Path, Paths
from .trials import Settings, WeighedTrials

MOST_REMEDIES = 3
_FIRST_STEP = 1  # counted from 0: the very first may lie too near to show a trend
_MOST_STEPS = 6  # that are tried on one path
_MOST_BLOCKERS = 4  # given sizes that are left out because they stand in a step's way
_MOST_COMBINED = 8  # changes, one after the other
_LEAST_GAIN = 1e-4  # of a check's excess
_HOPELESS = 2  # times a path's length, where the trend says that a check would pass
# Shares of the effort that is left when each stage begins.
_FOR_SINGLE_CHANGES = 0.45
_FOR_A_PATH = 0.6
_FOR_SIZING_ANEW = 0.6
_FOR_COMBINATIONS = 0.65
_FOR_A_COMBINATION = 0.6
_FOR_TRIMMING = 0.3


@dataclass(frozen=True)
class Changed:
    """A design that calculates, and the settings that made it from the user's."""

    settings: Settings
    sheet: Sheet
    unrated: tuple[str, ...] = ()  # what it adds to the subjects beside the verdict

    @property
    def failed(self) -> frozenset[str]:
        return frozenset(check.id for check in self.sheet.failures())

    @property
    def lowers_duty(self) -> bool:
        return any(self.sheet.keys[name].leeway is Leeway.DUTY for name in self.settings)

    @property
    def shortfall(self) -> float:
        return sum(1 + check.miss for check in self.sheet.failures())


@dataclass
class RemedySearch:
    trials: WeighedTrials
    start: Changed
    paths: Paths
    found: list[Changed] = field(default_factory=list)

    def run(self) -> list[Changed]:
        """From the changes that cost least to those that an engineer makes last, until there are enough."""
        with self.trials.share(_FOR_SINGLE_CHANGES):
            unfinished = self._single_changes()
        if not self._passing():
            with self.trials.share(_FOR_SIZING_ANEW):
                unfinished += self._sized_anew()
        with self.trials.share(_FOR_COMBINATIONS):
            for changed in sorted(unfinished, key=lambda changed: changed.shortfall):
                if len(self._passing()) < MOST_REMEDIES:
                    with self.trials.share(_FOR_A_COMBINATION):
                        self._keep(self._combined(changed, self.paths.for_failures))
        self._lower_duty()
        return self.found

    def _passing(self) -> set[frozenset[str]]:
        """The sets of keys with which the whole design passes, and leaves nothing more unrated."""
        return {frozenset(changed.settings) for changed in self.found if not changed.failed and not changed.unrated}

    def _keep(self, changed: Changed) -> None:
        if changed.failed < self.start.failed:
            self.found.append(changed if changed.failed else self._trimmed(changed))

    def _single_changes(self) -> list[Changed]:
        """Returns those that help, but leave something to mend."""
        unfinished = []
        for path in self.paths.for_failures(self.start.sheet):
            with self.trials.share(_FOR_A_PATH):
                changed = self._along(self.start, path)
            if changed:
                self._keep(changed)
                if changed.failed:
                    unfinished.append(changed)
        return unfinished

    def _sized_anew(self) -> list[Changed]:
        """Leaves out every given size, and then the tooth counts as well. Returns what still fails."""
        sizes = self.paths.given_sizes()
        but_teeth = [name for name in sizes if self.trials.keys[name].series is not Series.TOOTH_COUNTS]
        unfinished = []
        for names in filter(None, (but_teeth, sizes)):
            changed = self._tried(dict.fromkeys(names))
            if changed and not changed.failed:
                self.found.append(self._trimmed(changed, share=1))
                return []
            if changed and changed.shortfall < self.start.shortfall:
                unfinished.append(changed)
        return unfinished

    def _combined(self, changed: Changed, paths_for: Callable[[Sheet], Iterable[Path]]) -> Changed:
        """Adds changes for as long as each brings the design nearer to passing."""
        for _ in range(_MOST_COMBINED):
            if not changed.failed:
                break
            further = (self._along(changed, path) for path in paths_for(changed.sheet))
            better = next((other for other in further if other and other.shortfall < changed.shortfall), None)
            if better is None:
                break
            changed = better
        return changed

    def _lower_duty(self) -> None:
        """One part of it alone. Failing that, several, and then on top of the change that mends most."""
        nearest = min(self.found, key=lambda changed: changed.shortfall, default=self.start)
        for path in self.paths.lower_duties(self.start.sheet):
            if len(self._passing()) < MOST_REMEDIES and (changed := self._along(self.start, path)):
                self._keep(changed)
        for start in (self.start, nearest):
            if not self._passing():
                self._keep(self._combined(start, self.paths.lower_duties))

    def _along(self, start: Changed, path: Path) -> Changed | None:
        if not path.steps or self._extends_a_remedy({**start.settings, **path.steps[0]}):
            return None
        targets = [check for check in start.sheet.failures() if path.is_for(check)]
        forth = self._walk(start, path.steps, targets)
        if forth and forth.shortfall < start.shortfall:
            return forth
        return self._walk(start, path.back, targets) or forth

    def _extends_a_remedy(self, settings: Settings) -> bool:
        return any(keys < settings.keys() for keys in self._passing())

    def _walk(self, start: Changed, steps: Sequence[Settings], targets: list[Check]) -> Changed | None:
        """The first step that mends the targets which this path helps, or else the one that comes nearest."""
        short = -1  # the furthest step that is known to fall short
        beyond = len(steps)  # the nearest that is known to be enough, or to be refused
        enough = nearest = None
        nearest_index = -1
        stride = 1
        settings = start.settings
        index = min(_FIRST_STEP, beyond - 1)
        for _ in range(_MOST_STEPS):
            if not short < index < beyond:
                break
            changed = self._unblocked(settings, steps[index])
            if changed is None:
                beyond = index
                index = (short + beyond) // 2
                continue
            if changed.unrated and not changed.failed:
                # It passes with a reservation, which a further step may lift.
                self.found.append(changed)
                short = index
                index = min(index + stride, beyond - 1)
                stride *= 2
                continue
            settings = changed.settings
            # The trend is taken from the furthest step that fell short, as it changes along a path.
            shares = _shares_needed(targets, nearest or start, changed)
            needed = {name: nearest_index + share * (index - nearest_index) for name, share in shares.items()}
            targets = [check for check in targets if needed[check.id] <= _HOPELESS * len(steps)]
            if not targets:
                break
            most = max(needed[check.id] for check in targets)
            if most <= index:
                beyond = index
                enough = changed
            else:
                short = nearest_index = index
                nearest = changed
            index = min(max(math.ceil(most), short + 1), beyond - 1)
        return enough or nearest

    def _unblocked(self, settings: Settings, step: Settings) -> Changed | None:
        """A given size that the step no longer suits, such as the hub of a larger bore, is left out to be sized."""
        settings = {**settings, **step}
        for _ in range(_MOST_BLOCKERS):
            blockers = [fault.key for fault in self.trials.of(settings).faults if fault.key not in settings]
            if not blockers or not all(map(self.paths.can_be_sized, blockers)):
                break
            settings = {**settings, **dict.fromkeys(blockers)}
        return self._tried(settings)

    def _tried(self, settings: Settings) -> Changed | None:
        """None also where a check is gone because its part is no longer rated, as that of a hub without a key is."""
        sheet = self.trials.of(settings).sheet
        if sheet is None:
            return None
        known = unrated_subjects(self.start.sheet.notices)
        unrated = tuple(subject for subject in unrated_subjects(sheet.notices) if subject not in known)
        gone = {check.id for check in self.start.sheet.checks} - {check.id for check in sheet.checks}
        sections = {
            notice.section for notice in sheet.notices if isinstance(notice, Unrated) and notice.subject in unrated
        }
        if any(check_id.startswith(f"{section}.") for check_id in gone for section in sections):
            return None
        return Changed(settings, sheet, unrated)

    def _trimmed(self, changed: Changed, share: float = _FOR_TRIMMING) -> Changed:
        """Without the settings that it passes without. Those that came out as they were given are tried first."""
        loose = [name for name, value in changed.settings.items() if value is None or not self._sets_ratio(name)]
        unchanged = [name for name in loose if self._comes_out_as_given(changed.sheet, name)]
        groups = [unchanged, [name for name in loose if name not in unchanged]]
        with self.trials.share(share):
            while groups:
                group = groups.pop(0)
                kept = {name: value for name, value in changed.settings.items() if name not in group}
                other = self._tried(kept) if kept else None
                if other and not other.failed and set(other.unrated) <= set(changed.unrated):
                    changed = other
                else:
                    groups += _halves(group)
        return changed

    def _sets_ratio(self, name: str) -> bool:
        """Tooth counts and speeds change in proportion, or the machine would be another."""
        key = self.trials.keys[name]
        return key.series is Series.TOOTH_COUNTS or key.quantity is q.SHAFT_SPEED

    def _comes_out_as_given(self, sheet: Sheet, name: str) -> bool:
        before = self.start.sheet.values.get(name)
        after = sheet.values.get(name)
        return (before and before.value) == (after and after.value)


def _halves(names: list[str]) -> list[list[str]]:
    middle = len(names) // 2
    return [names[middle:], names[:middle]] if middle else []


def _shares_needed(targets: Sequence[Check], earlier: Changed, later: Changed) -> dict[str, float]:
    """By id: how many times the way from `earlier` to `later` it takes each check to pass, if it goes on so."""
    sides = [{check.id: check for check in changed.sheet.checks} for changed in (earlier, later)]
    shares = dict.fromkeys((target.id for target in targets), math.inf)
    for target in targets:
        before, after = (_excess(side[target.id], target) if target.id in side else 0 for side in sides)
        if target.id not in sides[1] and later.shortfall > earlier.shortfall:
            continue  # a worse failure has taken its place
        if before <= 0 and after <= 0:
            shares[target.id] = 0
        elif before > 0 and before - after > _LEAST_GAIN * before:
            shares[target.id] = before / (before - after)
    return shares


def _excess(check: Check, failed: Check) -> float:
    """How far it lies past the limit that `failed` missed: negative within, and a logarithm where that can be had."""
    actual = check.actual or 0
    if failed.lower is not None and (failed.actual or 0) < failed.lower:
        demand, capacity = check.lower or 0, actual
    else:
        demand, capacity = actual, check.upper or 0
    if min(demand, capacity) > 0:
        excess = math.log(demand / capacity)
    else:
        excess = (demand - capacity) / (abs(failed.actual or 0) + abs(failed.lower or failed.upper or 0))
    return min(excess, 0) if check.ok else excess
