"""Sizes a two-armed lever on a keyed shaft: the tiller, and the crank."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...params import quantities as q
from ...params.steering_gear import CrankShaft, Lever, SteeringGear, Stock
from ..elements.diameters import edge_chamfer, preferred_from
from ..elements.gear_mounting import SEAT_SHORTFALL
from ..elements.keys import KeyedJoint, key_section, keyway_margin
from ..elements.plain_bearings import Retainer
from ..rounding import round_size, round_up, sizes_from
from ..shaft.steps import ShaftSteel, Step, choose_forging_steel, seat
from ..sheet import Sheet, in_mm
from ..sheet.offers import at_least
from .rods import RodSize
from .strength import (
    NOMINAL,
    PASSES,
    THINNEST_SHAFT,
    MisfitError,
    allowed_stress,
    check_round_bar,
    keyed,
    least_keyed_diameter,
)

_USUAL_HUB = 1.7  # its diameter, in bores
_USUAL_HUB_WALL = 9  # mm, which decides on a small bore
_LEAST_HUB_WALL = 2  # mm, at a keyway and around the retainer
_HUB_RESERVE = 1.1  # on the diameter that leaves that wall
_SHORTEST_SEAT = 0.3  # in bores
_ARM_SECTIONS = 12


@dataclass(frozen=True)
class LeverDuty:
    """In mm, N and N mm."""

    section: Lever
    shaft: Stock | CrankShaft  # the section of its shaft's keys
    radius: float
    torque: float
    side_force: float
    rods: RodSize
    recessed: bool  # the rods pass over it, so its retainer is sunk

    @property
    def name(self) -> str:
        return str(self.section)


@dataclass(frozen=True)
class LeverSize:
    duty: LeverDuty
    steel: ShaftSteel
    bore: float
    joint: KeyedJoint | None
    hub_diameter: float
    hub_length: float
    thickness: float

    @property
    def tip_radius(self) -> float:
        return self.duty.rods.pin

    @property
    def waist(self) -> float:
        return _waist(self.hub_diameter, self.duty.rods)

    @property
    def taper(self) -> float:
        """The angle between an arm's side and its centre line."""
        return math.asin((self.waist - self.tip_radius) / self.duty.radius)

    @property
    def bore_length(self) -> float:
        return self.hub_length - _recess(self.duty, self.bore)

    @property
    def retainer(self) -> Retainer:
        return _retainer(self.bore)

    def seat(self, name: str) -> Step:
        return seat(name, self.bore, self.bore_length - SEAT_SHORTFALL, self.joint)

    def reach(self, angle: float) -> float:
        """In mm along the line of centres, within this swing in rad."""
        return max(self.waist, self.duty.radius * math.sin(angle) + self.tip_radius)


def _waist(hub_diameter: float, rods: RodSize) -> float:
    """Half the width where the arms meet."""
    return round_up(max(0.53 * hub_diameter, 1.2 * rods.pin))


def _retainer(bore: float) -> Retainer:
    return Retainer(bore, round_up(1.15 * bore + 2 * edge_chamfer(bore)))


def _recess(duty: LeverDuty, bore: float) -> float:
    return round_up(_retainer(bore).height) if duty.recessed else 0.0


def size_lever(
    sheet: Sheet, duty: LeverDuty, shaft_allows: Callable[[float], float], least_bore: float = 0.0
) -> LeverSize:
    """With the seat of its shaft. `shaft_allows` gives that shaft's allowed stress in MPa, from its diameter in mm."""
    sheet = sheet.citing(NOMINAL)
    steel = choose_forging_steel(sheet.at(duty.section))

    def rate(trial: Sheet, bore: float) -> LeverSize:
        lever = _size_on_bore(trial.at(duty.section), duty, steel, bore)
        bending = duty.side_force * (lever.hub_length + duty.rods.overhang)
        most = shaft_allows(bore)
        remark = "under the hub, with the side force"
        mends = [duty.shaft.diameter, duty.shaft.steel]
        check_round_bar(trial, f"{duty.shaft}.stress", bore, bending, duty.torque, most, remark, mends)
        return lever

    for_keys = least_keyed_diameter(sheet, duty.torque, sheet.given(duty.section.keys))
    bores = preferred_from(max(for_keys, least_bore, THINNEST_SHAFT), 12)
    lever = sheet.smallest(duty.shaft.diameter, bores, rate, PASSES)
    if duty.radius < lever.waist + max(duty.rods.head.diameter / 2 + duty.rods.gap, lever.tip_radius):
        raise MisfitError(f"the {duty.name}'s pins would stand in its hub")
    return lever


def _size_on_bore(sheet: Sheet, duty: LeverDuty, steel: ShaftSteel, bore: float) -> LeverSize:
    rods = duty.rods
    longest_hub = sheet.given(Lever.hub_length) or math.inf
    beside_key = _recess(duty, bore) + SEAT_SHORTFALL + keyway_margin(bore)  # of the hub's length
    key_sheet = sheet.mended_by(sheet.top.whole(duty.shaft.diameter), Lever.hub_length)
    joint = keyed(key_sheet, bore, duty.torque, longest_hub - beside_key)
    usual_length = max((joint.length if joint else 0) + beside_key, bore + beside_key)

    section = key_section(bore, beyond_table=True)
    keyway_radius = bore / 2 + (section.hub_depth if joint and section else 0)
    bore_length = max(min(usual_length, longest_hub) - _recess(duty, bore), 1)
    rate_hub = partial(_rate_hub, duty, steel, bore, bore_length, keyway_radius)
    hub_diameters = sizes_from(max(_USUAL_HUB * bore, bore + 2 * _USUAL_HUB_WALL), 10)
    hub_diameter = sheet.smallest(Lever.hub_diameter, hub_diameters, rate_hub, PASSES)

    rate_arms = partial(_rate_arms, duty, steel, hub_diameter)
    thickness = sheet.smallest(Lever.arm_thickness, sizes_from(rods.pin), rate_arms, PASSES)
    least_length = round_size(max(thickness + rods.head.length + rods.gap, beside_key + _SHORTEST_SEAT * bore))
    formula = "for the key, and to clear the pins' heads"
    length = sheet.choose(Lever.hub_length, round_size(max(usual_length, least_length)), formula)
    if length < least_length:
        offer = at_least(sheet, Lever.hub_length, least_length)
        sheet.refuse(Lever.hub_length, "the arms and the pins' heads need more", offers=[offer])
    return LeverSize(duty, steel, bore, joint, hub_diameter, length, thickness)


def _rate_hub(
    duty: LeverDuty, steel: ShaftSteel, bore: float, length: float, keyway_radius: float, sheet: Sheet, outside: float
) -> float:
    least = round_size(_HUB_RESERVE * (max(2 * keyway_radius, _retainer(bore).outside) + 2 * _LEAST_HUB_WALL))
    if outside < least:
        offer = at_least(sheet, Lever.hub_diameter, least)
        sheet.refuse(Lever.hub_diameter, f"it leaves no wall around the bore of {bore:g} mm", offers=[offer])
    wall = outside / 2 - keyway_radius
    hoop = 2 * duty.torque / bore / (length * wall)
    shear = 16 * duty.torque * outside / (math.pi * (outside**4 - bore**4))
    sheet.limit(
        "hub_stress",
        math.hypot(hoop, 3**0.5 * shear),
        q.STRESS,
        allowed_stress(sheet, steel, bore),
        "√(σ² + 3 τ²), σ = 2 T / (d l s), τ = 16 T D / (π (D⁴ − d⁴)): "
        "the keys' force over the wall s at a keyway, with the hub's torsion",
        [Lever.hub_diameter, Lever.hub_length, Lever.steel],
        T=(duty.torque, q.TORQUE),
        **in_mm(d=bore, D=outside, l=length, s=wall),
        fails="{part}'s hub carries {over} more stress than it may",
    )
    return outside


def _rate_arms(duty: LeverDuty, steel: ShaftSteel, hub_diameter: float, sheet: Sheet, thickness: float) -> float:
    rods = duty.rods
    allowed = allowed_stress(sheet, steel, thickness)
    # A thicker pin also widens the arm's tip.
    mends = [Lever.arm_thickness, sheet.top.whole(SteeringGear.pins.diameter), Lever.steel]
    sheet.limit(
        "pin_pressure",
        rods.force / (rods.pin * thickness) * (4 + 6 * rods.overhang / thickness),
        q.STRESS,
        allowed,
        "F (4 + 6 e / t) / (d t), at the hole's edge",
        mends,
        F=(rods.force, q.FORCE),
        **in_mm(e=rods.overhang, t=thickness, d=rods.pin),
        fails="{part}'s pin holes carry {over} more pressure than they may",
    )
    normal, shear = _arm_stresses(duty, hub_diameter, thickness)
    stress = float(np.hypot(normal, math.sqrt(3) * shear))
    formula = "√(σ² + 3 τ²), greatest along the arm: both bendings, pull and torsion"
    fails = "{part}'s arms carry {over} more stress than they may"
    sheet.limit("arm_stress", stress, q.STRESS, allowed, formula, mends, σ=normal, τ=shear, fails=fails)
    return thickness


def _arm_stresses(duty: LeverDuty, hub_diameter: float, thickness: float) -> tuple[float, float]:
    """Normal and shear, where they are worst together.

    The whole rod force is taken to pull along the arm, besides its share that carries the torque.
    """
    rods = duty.rods
    radius = duty.radius
    along = np.linspace(min(hub_diameter / 2, radius), radius, _ARM_SECTIONS)
    width = 2 * np.interp(along, (0, radius), (_waist(hub_diameter, rods), rods.pin))
    cross_force = duty.torque / (2 * radius)
    offset = rods.overhang + thickness / 2
    normal = 6 * cross_force * (radius - along) / (thickness * width**2)
    normal += rods.force / (width * thickness) * (1 + 6 * offset / thickness)
    # The torsion of a rectangle, by its two sides.
    short = np.minimum(width, thickness)
    long = np.maximum(width, thickness)
    shear = cross_force * offset * (3 + 1.8 * short / long) / (long * short**2)
    worst = np.hypot(normal, math.sqrt(3) * shear).argmax()
    return float(normal[worst]), float(shear[worst])
