"""Records a bevel pair's contact and bending stress by the handbook method. Index 1 is the gear with fewer teeth."""

import math
from collections.abc import Sequence

from ....params import quantities as q
from ....params.bevel_pair import BevelGear, BevelPair, Handbook
from ...sheet import Sheet
from ...standards import bevel_handbook as method
from ..stage import GEARS, Loads
from .allowed import AllowedStresses
from .cones import Cones
from .proportions import BevelProportions
from .teeth import HANDBOOK, HANDBOOK_FACE_SHARE

_STRONGER_TEETH = (
    BevelPair.teeth.module,
    BevelPair.teeth.face_width,
    BevelPair.material.name,
    BevelPair.material.hardness,
)
# What a root has over the handbook's bending stress comes from a thin tooth or a thin rim.
_THICKER_ROOT = (BevelGear.thickness_shift, BevelGear.profile_shift, BevelGear.bore)


def least_diameter(sheet: Sheet, loads: Loads, allowed: AllowedStresses) -> float:
    """Of the smaller gear at the heel, in mm."""
    handbook = sheet.at(BevelPair.handbook).citing(HANDBOOK)
    T1 = loads.torques[loads.small] / 1000
    u = max(loads.actual_ratio, 1 / loads.actual_ratio)
    K_H = handbook.take(Handbook.contact_load_factor)
    return handbook.record("least_pitch_diameter", method.least_pitch_diameter, T1, K_H, allowed.contact, u)


def rate_teeth(
    sheet: Sheet, proportions: BevelProportions, loads: Loads, allowed: AllowedStresses, rim_factors: Sequence[float]
) -> None:
    handbook = sheet.at(BevelPair.handbook).citing(HANDBOOK)
    cones = proportions.cones()
    small, large = cones[loads.small], cones[1 - loads.small]
    T1 = loads.torques[loads.small] / 1000
    u = large.teeth / small.teeth
    d1 = small.pitch_diameter
    b = small.face_width
    m = small.module

    Z_b = _record_narrow_face_factor(handbook, small)
    K_H = handbook.take(Handbook.contact_load_factor)
    σ_H = handbook.record("contact_stress", method.contact_stress, Z_b, T1, K_H, d1, u)
    fails = "By the handbook, the flanks carry {over} more pressure than they may"
    helped = sheet.helped_by(BevelPair.pinion.teeth)
    helped.check("contact_stress", σ_H, q.STRESS, upper=allowed.contact, mended_by=_STRONGER_TEETH, fails=fails)

    K_F = handbook.take(Handbook.bending_load_factor)
    form_factor = method.form_factor_of_wheel if loads.small else method.form_factor
    Y_F = handbook.record("form_factor", form_factor, small.pitch_angle, small.teeth)
    σ_F = handbook.record("bending_stress", method.bending_stress, T1, K_F, Y_F, d1, b, m)
    fails = "By the handbook, the roots carry {over} more stress than they may"
    helped.check("bending_stress", σ_F, q.STRESS, upper=allowed.bending, mended_by=_STRONGER_TEETH, fails=fails)

    mends = (sheet.whole(BevelPair.teeth.module), *_THICKER_ROOT)
    j = proportions.backlash
    for name, teeth, Y_B in zip(GEARS, cones, rim_factors, strict=True):
        gear = helped.helped_by(*_STRONGER_TEETH).at(name).citing(f"{HANDBOOK}, extended")
        Y_F = method.form_factor(teeth.pitch_angle, teeth.teeth)
        stress = gear.record("root_stress", method.root_stress, T1, K_F, Y_F, Y_B, d1, b, m, teeth.thickness, j)
        fails = "By the handbook, {part}'s roots carry {over} more stress than they may"
        gear.check("root_stress", stress, q.STRESS, upper=allowed.bending, mended_by=mends, fails=fails)
    _warn_outside_range(sheet, proportions, u)


def _record_narrow_face_factor(handbook: Sheet, cones: Cones) -> float:
    name = "narrow_face_factor"
    K = cones.face_width / cones.cone_distance
    if K < HANDBOOK_FACE_SHARE:
        return handbook.record(name, method.narrow_face_factor, cones.face_width, cones.cone_distance)
    return handbook.put(name, 1.0, q.NUMBER, "Z_b = 1, for b of 0.285 R_e or more", K=K)


def _warn_outside_range(sheet: Sheet, proportions: BevelProportions, ratio: float) -> None:
    departures = {
        "straight teeth": proportions.trace is not None,
        "90 deg shafts": not math.isclose(proportions.shaft_angle, math.pi / 2),
        "a 20 deg pressure angle": not math.isclose(proportions.pressure_angle, math.radians(20)),
        "an addendum of one module": proportions.addendum_factor != 1,
        f"ratios up to {method.HIGHEST_RATIO}": ratio > method.HIGHEST_RATIO,
        f"{method.FEWEST_TEETH} teeth or more": min(proportions.teeth) < method.FEWEST_TEETH,
    }
    if assumed := [name for name, departs in departures.items() if departs]:
        message = f"The handbook's constants assume {' and '.join(assumed)}. Its stresses are only a first guess here."
        sheet.warn("outside-handbook-range", message)
