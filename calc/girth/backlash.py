"""The backlash and the root clearance that the ring's runout and the heat leave, over one turn."""

import math

import numpy as np

from ...model.involute import involute
from ...model.shapes import Array
from ...params import quantities as q
from ...params.girth_gear import GirthGear
from ..gears.cylindrical.proportions import Proportions
from ..sheet import Sheet, in_mm
from .alignment import TABLE_ANGLES

# In modules, at work.
_LEAST_BACKLASH = 0.005
_LEAST_CLEARANCE = 0.1

_BACKLASH = "(a − e) (j / a + 2 (inv φ − inv α_w)), φ = acos(min(a cos α_w / (a − e), 1))"
_ALIGNMENT = GirthGear.alignment
_STEADIER_MESH = _ALIGNMENT.radial_runout, GirthGear.pinion.floating
_BACKLASH_MENDS = (GirthGear.teeth.backlash, *_STEADIER_MESH)
_CLEARANCE_MENDS = (GirthGear.teeth.dedendum_factor, GirthGear.teeth.module, *_STEADIER_MESH)


def backlash_at(pair: Proportions, closer: float | Array) -> Array:
    """In mm, with the axes so many mm closer than as set up."""
    distance = pair.distance - closer
    angle = np.arccos(np.minimum(pair.distance * math.cos(pair.working_angle) / distance, 1))
    return distance * (pair.backlash / pair.distance + 2 * (involute(angle) - involute(pair.working_angle)))


def record_backlash(
    sheet: Sheet, pair: Proportions, clearance: float, wobble: float, growth: float, floating: bool
) -> None:
    """All in mm: the tip clearance as set up, half the ring's runout, and the growth of both pitch radii at work."""
    alignment = sheet.at(_ALIGNMENT).citing("involute geometry")

    def record(name: str, closer: float, remark: str) -> float:
        backlash = float(backlash_at(pair, closer))
        sizes = in_mm(a=pair.distance, j=pair.backlash, e=closer)
        α_w = pair.working_angle, q.ANGLE
        return alignment.put(name, backlash, q.LENGTH, f"{_BACKLASH}; {remark}", α_w=α_w, **sizes)

    least = record("least_backlash", wobble, "cold, with a fixed pinion; e is half the runout")
    greatest = record("greatest_backlash", -wobble, "half a turn later")
    hot = record("hot_backlash", wobble + growth, "the least, after the growth")
    formula = "c − e − u: at the root, with a fixed pinion"
    sizes = in_mm(c=clearance, e=wobble, u=growth)
    hot_clearance = alignment.put("hot_clearance", clearance - wobble - growth, q.LENGTH, formula, **sizes)
    if floating:
        # The rolling rims keep the centre distance.
        least = greatest = hot = pair.backlash
        hot_clearance = clearance
    m = pair.module
    fails = "When hot, the teeth have {gap} too little backlash"
    sheet.check("hot_backlash", hot, q.LENGTH, lower=_LEAST_BACKLASH * m, mended_by=_BACKLASH_MENDS, fails=fails)
    fails = "When hot, the tips come {gap} too close to the roots"
    sheet.check(
        "hot_clearance", hot_clearance, q.LENGTH, lower=_LEAST_CLEARANCE * m, mended_by=_CLEARANCE_MENDS, fails=fails
    )
    _check_makers_limits(sheet, least, greatest)
    _tabulate(sheet, pair, clearance, wobble, growth)


def _check_makers_limits(sheet: Sheet, least: float, greatest: float) -> None:
    if sheet.given(_ALIGNMENT.min_backlash) is not None:
        lower = sheet.take(_ALIGNMENT.min_backlash)
        fails = "When cold, the tightest place has {gap} too little backlash"
        sheet.check("least_backlash", least, q.LENGTH, lower=lower, mended_by=_BACKLASH_MENDS, fails=fails)
    if sheet.given(_ALIGNMENT.max_backlash) is not None:
        upper = sheet.take(_ALIGNMENT.max_backlash)
        fails = "When cold, the loosest place has {gap} too much backlash"
        sheet.check("greatest_backlash", greatest, q.LENGTH, upper=upper, mended_by=_BACKLASH_MENDS, fails=fails)


def _tabulate(sheet: Sheet, pair: Proportions, clearance: float, wobble: float, growth: float) -> None:
    closer_cold = wobble * np.cos(TABLE_ANGLES)
    closer_hot = closer_cold + growth
    sheet.tabulate(
        "backlash",
        angle=(q.ANGLE, TABLE_ANGLES),
        fixed_cold=(q.LENGTH, backlash_at(pair, closer_cold)),
        fixed_hot=(q.LENGTH, backlash_at(pair, closer_hot)),
        floating=(q.LENGTH, np.full_like(TABLE_ANGLES, pair.backlash)),
    )
    sheet.tabulate(
        "root_clearance",
        angle=(q.ANGLE, TABLE_ANGLES),
        fixed_cold=(q.LENGTH, clearance - closer_cold),
        fixed_hot=(q.LENGTH, clearance - closer_hot),
        floating=(q.LENGTH, np.full_like(TABLE_ANGLES, clearance)),
    )
