"""What the steering gear's parts share: allowed stresses, keyed seats, and the sign that parts do not fit."""

import math
from dataclasses import replace

from ...params import quantities as q
from ...params.steering_gear import SteeringGear
from ..constants import GRAVITY
from ..elements.keys import KeyedJoint, KeyLoad, check_keys, design_keys, diameter_with_keys, key_load
from ..load import STEADY
from ..shaft.steps import ShaftSteel
from ..sheet import Mends, Sheet

NOMINAL = "nominal stresses at the steady peak; yield by size as in DIN 743"
PASSES = "the smallest that passes"
GRAVITY_OPERAND = (1000 * GRAVITY, q.ACCELERATION)
THINNEST_SHAFT = 20  # mm
# In MPa. It is high, so that the search for a diameter starts below the one that passes.
_FIRST_SHEAR = 200


class MisfitError(Exception):
    """Parts of this linkage would run into each other. A longer centre distance cures it only if `too_close`."""

    def __init__(self, reason: str, too_close: bool = False) -> None:
        super().__init__(reason)
        self.too_close = too_close


def allowed_below(sheet: Sheet, yield_point: float) -> float:
    """The stress in MPa that keeps the design's safety against this yield point."""
    return yield_point / sheet.top.take(SteeringGear.allowed.yield_safety)


def allowed_stress(sheet: Sheet, steel: ShaftSteel, size: float) -> float:
    """In MPa, for a section that is `size` mm thick."""
    return allowed_below(sheet, steel.strength.at_size(size).yield_point)


def round_bar_stress(diameter: float, bending: float, torque: float) -> float:
    """The equivalent stress in MPa, from mm and N mm."""
    return 32 * math.sqrt(bending**2 + 0.75 * torque**2) / (math.pi * diameter**3)


def check_round_bar(
    sheet: Sheet, name: str, diameter: float, bending: float, torque: float, most: float, remark: str, mended_by: Mends
) -> None:
    """In mm, N mm and MPa."""
    sheet.limit(
        name,
        round_bar_stress(diameter, bending, torque),
        q.STRESS,
        most,
        f"32 √(M_b² + 0.75 T²) / (π d³); {remark}",
        mended_by,
        M_b=(bending, q.TORQUE),
        T=(torque, q.TORQUE),
        d=(diameter, q.LENGTH),
        fails="{part} carries {over} more stress than it may",
    )


def _peak_key_load(sheet: Sheet, torque: float) -> KeyLoad:
    return replace(key_load(sheet.top, torque, STEADY), beyond_table=True)


def least_keyed_diameter(sheet: Sheet, torque: float, keys: int | None = None) -> float:
    """In mm, on which so many keys, or else two, carry this peak torque in N mm."""
    return diameter_with_keys(_peak_key_load(sheet, torque), _FIRST_SHEAR, keys)


def keyed(sheet: Sheet, diameter: float, torque: float, room: float) -> KeyedJoint | None:
    """Designs and checks a hub's keys, which may be `room` mm long, for a peak torque in N mm."""
    load = _peak_key_load(sheet, torque)
    joint = design_keys(sheet, diameter, load, room, in_hub=True)
    if joint:
        check_keys(sheet, joint, load)
    return joint
