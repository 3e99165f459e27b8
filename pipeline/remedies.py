"""Finds the changes that mend a design's failed checks. See docs/advice.md."""

from ..params.offers import Bound, Change
from ..reports.failures import Remedies, Remedy
from .mend_wording import sentence
from .mends import MendSearch
from .trials import DesignTrial, Trials

TRIALS_FOR_REMEDIES = 60
MOST_REMEDIES = 3


def find_remedies(trials: Trials) -> Remedies:
    now = trials.of({})
    if now.sheet is None:
        return {}

    def passes(trial: DesignTrial) -> bool:
        return trial.sheet is not None and not trial.failed

    named = dict.fromkeys(key for check in now.sheet.failures() for key in check.mended_by if key in trials.typed)
    sizes = [key for key in named if not {"allowed", "duty"} & set(key.split("."))]
    offers = [Change(((key, None),)) for key in sizes] + [Change(tuple((key, None) for key in sizes))]
    larger = [Bound(key, least=size, beyond=True) for key in sizes if isinstance(size := now.sheet.inputs[key], float)]
    mends = MendSearch(trials, passes).mends([*offers, *larger])[:MOST_REMEDIES]
    return dict.fromkeys(now.failed, tuple(Remedy(f"{sentence([mend])}.", mend.tried[0]) for mend in mends))
