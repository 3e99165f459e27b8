"""Judges readings on the drawing's limits."""

from dataclasses import replace
from typing import Literal

import numpy as np

from ...calc.sheet.results import Finding
from ...detailing.labels import label_of
from ...detailing.tolerances import shop_limits
from ...model.dimensions import Dimension
from ...model.roles import EDGES, Role
from ...model.shapes import Array
from ...params import quantities as q
from .scope import Scope

_CAPABLE = 1 / 3  # of the tolerance: an uncertainty up to this is not held against a reading
Rule = Literal["limits", "limits or nominal"]


def blank(dimension: Dimension, note: str = "") -> Finding:
    """A finding that has the drawing's limits and no reading yet."""
    limits = shop_limits(dimension)
    nominal = dimension.nominal
    finding = Finding(dimension.name, dimension.quantity, nominal, nominal + limits.lower, nominal + limits.upper)
    return replace(finding, note=note, label=label_of(dimension), dimension=dimension)


def judged(dimension: Dimension, values: Array, doubts: Array, rule: Rule, slack: float = 0.0) -> Finding:
    """The worst of the readings stands for all. `slack` is what the last digit of a reading may hide.

    Values, doubts and slack are in the dimension's unit, mm or rad.
    """
    finding = blank(dimension)
    width = finding.upper - finding.lower
    # A deviation has no lower limit to miss.
    lower = -np.inf if not (dimension.nominal or finding.lower) else finding.lower
    past = np.maximum(lower - values, values - finding.upper) - slack
    least_doubt = 0.0 if dimension.quantity is q.COUNT else dimension.tolerance
    sharp = doubts <= max(_CAPABLE * width, least_doubt)
    inside = (past <= -doubts) | ((past <= 0) & sharp)
    nominal = sharp & (np.abs(values - dimension.nominal) <= dimension.tolerance + doubts) & (rule != "limits")
    failed = (past > doubts) & ~nominal
    unsure = ~(inside | nominal)
    if failed.any():
        least, most = dimension.harmless
        harmful = failed & ((values < least) | (values > most))
        among = np.flatnonzero(harmful if harmful.any() else failed)
        worst = among[np.argmax(past[among])]
    elif unsure.any():
        among = np.flatnonzero(unsure)
        worst = among[np.argmax(past[among] - doubts[among])]
    else:
        worst = np.argmax(past)
    finding = replace(finding, actual=float(values[worst]), uncertainty=float(doubts[worst]))
    if failed.any():
        return replace(finding, ok=False)
    if unsure.any():
        cause = (
            "it lies on a limit, within its uncertainty"
            if sharp[worst]
            else "its uncertainty is too large for its limits"
        )
        return replace(finding, note=cause)
    return replace(finding, ok=True, basis="limits" if inside.all() else "nominal")


def within(scope: Scope, finding: Finding) -> Finding:
    """Leaves out what the scope does not cover, and lets a finishing detail that differs pass with a warning."""
    dimension = finding.dimension
    if dimension is None:
        return finding
    if not scope.covers_finding(finding):
        return replace(finding, actual=None, uncertainty=None, ok=None, basis=None, note="left out", left_out=True)
    if finding.ok is not False or scope.strict:
        return finding
    if reason := _why_held(dimension, finding.actual or 0.0):
        return replace(finding, note="; ".join(filter(None, (finding.note, reason))))
    return replace(finding, ok=True, basis="finishing") if dimension.finishing else finding


def _why_held(dimension: Dimension, size: float) -> str:
    """Of something that is often only a finishing detail. An edge that is missing has the size 0."""
    if not dimension.finishing:
        is_detail = dimension.role in (*EDGES, Role.TOOTH_POSITION)
        return "the design gives it, or relies on it" if is_detail else ""
    least, most = dimension.harmless
    if size < least - dimension.tolerance:
        return f"it must clear its mate's fillet of {least:.3g} mm"
    if size <= most + dimension.tolerance:
        return ""
    return "it is too large for a finishing detail" if most > dimension.nominal else "it may be smaller, but no larger"
