"""The motor's torque while the gear starts and reverses."""

from dataclasses import dataclass, replace

import numpy as np

from ...model.inertia import Inertia
from ...model.shapes import Array
from ...params import quantities as q
from ...params.steering_gear import Motor, SteeringGear
from ..sheet import Sheet
from ..sheet.offers import more_than
from ..standards import pabst
from .linkage import RodLinkage
from .motion import Motion
from .synthesis import hard_over_time

_LAGRANGE = "Lagrange's equation for the crank, with rigid parts and oil"
_RAMP_TIMES = (0.5, 0.75, 1, 1.5, 2, 3, 5, 8, 12, 20)  # s
# In rad of the crank, either way: for the parts' speeds, and for the slope of the reduced inertia.
_SPEED_STEP = 1e-4
_SLOPE_STEP = 1e-3
_TO_TORQUE = 1e-3  # kg mm² / s² in N mm


@dataclass(frozen=True)
class Masses:
    """In kg and kg mm²."""

    rudder: float  # moments of inertia, each about its own axis
    crank: float
    rod: Inertia  # about its middle
    sliding: float  # a mass: all that the platform carries, and itself


def reduced_inertia(linkage: RodLinkage, masses: Masses, crank_angle: Array) -> Array:
    """Twice the kinetic energy over the square of the crank's speed, in kg mm². The angle is in rad."""
    before = linkage.rudder_angle(crank_angle - _SPEED_STEP)
    after = linkage.rudder_angle(crank_angle + _SPEED_STEP)
    total = masses.crank * (2 * _SPEED_STEP) ** 2 + masses.rudder * (after - before) ** 2
    total += masses.sliding * (linkage.slide(after) - linkage.slide(before)) ** 2
    rod_turn = linkage.rod_angle(after) - linkage.rod_angle(before)
    for side in (1, -1):
        rod_shift = (sum(linkage.pins(after, side)) - sum(linkage.pins(before, side))) / 2
        total += masses.rod.mass * abs(rod_shift) ** 2 + masses.rod.moment * rod_turn**2
    return total / (2 * _SPEED_STEP) ** 2


def record_dynamics(sheet: Sheet, motion: Motion, masses: Masses, speed: float) -> None:
    """`masses.rudder` is without the water. `speed` is the crank's, in rad/s."""
    dynamics = sheet.at("dynamics").citing(_LAGRANGE)
    masses = _record_masses(dynamics, motion, masses)
    amidships = float(reduced_inertia(motion.linkage, masses, np.zeros(1))[0])
    dynamics.put("reduced_inertia", amidships, q.INERTIA, "J, at the crank, amidships")
    ramp_time = _choose_ramp_time(sheet.at(SteeringGear.motor).citing(_LAGRANGE), motion, masses, amidships, speed)

    at_speed = hard_over_time(motion.linkage, motion.rudder, speed)
    allowed = sheet.take(SteeringGear.allowed.hard_over_time)
    if at_speed > allowed:
        return
    from_rest = dynamics.put("hard_over_time", at_speed + ramp_time / 2, q.DURATION, "from rest, with the ramp")
    if from_rest > allowed:
        message = f"From rest, hard over takes {from_rest:.1f} s, which is over the {allowed:g} s allowed."
        sheet.warn("slow-start", message, [more_than(sheet, SteeringGear.motor.speed, speed)])


def _record_masses(sheet: Sheet, motion: Motion, masses: Masses) -> Masses:
    """Returns them with the water that turns with the blade."""
    rudder = motion.rudder
    sheet.put("rudder_inertia", masses.rudder, q.INERTIA, "blade, stock, tiller and pins, from their outlines")
    water = sheet.record(
        "added_inertia", pabst.added_inertia, ρ=rudder.water_density, c=rudder.chord, h=rudder.height, k=rudder.balance
    )
    sheet.put("crank_inertia", masses.crank, q.INERTIA, "crank, shaft, pins and the rotor's envelope")
    sheet.put("rod_mass", masses.rod.mass, q.MASS, "of each, with its bushes")
    sheet.put("sliding_mass", masses.sliding, q.MASS, "the platform and all that it carries")
    return replace(masses, rudder=masses.rudder + water)


def _choose_ramp_time(sheet: Sheet, motion: Motion, masses: Masses, inertia_amidships: float, speed: float) -> float:
    relief_torque = sheet.take(Motor.relief_factor) * motion.greatest(motion.crank_torque)

    def rate(motor: Sheet, time: float) -> float:
        motor.put(
            "neutral_start_torque",
            _TO_TORQUE * inertia_amidships * speed / time,
            q.TORQUE,
            "J ω / t, amidships",
            J=(inertia_amidships, q.INERTIA),
            ω=(speed, q.SWING_SPEED),
            t=(time, q.DURATION),
        )
        starting = _greatest_torque(motion, masses, speed, speed / time)
        motor.put("start_torque", starting, q.TORQUE, "greatest |M| / U + J ω / t + |dJ/dγ| ω² / 2")
        reversing = _greatest_torque(motion, masses, speed, 2 * speed / time)
        mends = [Motor.ramp_time, Motor.relief_factor, Motor.speed]
        fails = "Reversing takes {over} more torque than the relief valve lets the motor give"
        motor.limit("reversal_torque", reversing, q.TORQUE, relief_torque, "the same, with 2 ω / t", mends, fails=fails)
        return time

    formula = "the shortest, from 0.5 s, that reverses below the relief pressure"
    return sheet.smallest(Motor.ramp_time, _RAMP_TIMES, rate, formula)


def _greatest_torque(motion: Motion, masses: Masses, speed: float, acceleration: float) -> float:
    """Of the motor, wherever in the travel the crank has this speed and this acceleration."""
    linkage = motion.linkage

    def torque_at(rudder_angle: Array) -> Array:
        crank_angle = linkage.crank_angle(rudder_angle)
        before = reduced_inertia(linkage, masses, crank_angle - _SLOPE_STEP)
        here = reduced_inertia(linkage, masses, crank_angle)
        after = reduced_inertia(linkage, masses, crank_angle + _SLOPE_STEP)
        inertial = here * acceleration + np.abs(after - before) / (2 * _SLOPE_STEP) * speed**2 / 2
        return np.abs(motion.crank_torque(rudder_angle)) + _TO_TORQUE * inertial

    return motion.greatest(torque_at)
