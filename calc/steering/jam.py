"""What the motor can put into a jammed rudder or a stop, and the relief pressure that limits it.

The linkage's ratio rises steeply towards the stops, so one setting of the relief valve seldom protects the parts.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...model.shapes import Array
from ...params import quantities as q
from ...params.steering_gear import Motor, SteeringGear
from ..load import rare_overload
from ..rounding import inward
from ..sheet import Rule, Sheet
from ..sheet.offers import leave_out
from .motion import DERIVED, Motion

_STEPS = 720
_RELIEF_ROWS = 5


@dataclass(frozen=True)
class ReliefValve:
    """In words, for the parts list and the assembly sheet."""

    setting: str
    falling_steps: str | None = None  # pressures at angles of the crank, where one setting will not do


def overload_factor(sheet: Sheet) -> float:
    """How far a jam may take each part past the load that it is sized for."""
    return rare_overload(sheet.take(SteeringGear.allowed.yield_safety))


def stall_torque(sheet: Sheet, motion: Motion) -> float:
    """In N mm, at the relief pressure. A motor that stands still may lose nothing to friction."""
    motor = sheet.at(SteeringGear.motor)
    peak_torque = motion.greatest(motion.crank_torque)
    return peak_torque * motor.take(Motor.relief_factor) / motor.take(Motor.mechanical_efficiency)


def _bearable(motion: Motion, overload: float, angles: Array) -> Array:
    """The torque on the stock at which the tiller, a rod or the slide reaches its limit."""
    linkage = motion.linkage
    by_rods = motion.greatest(motion.rod_force) / linkage.rod_force(angles, 1.0)
    by_slide = (motion.greatest(motion.side_force) + 1e-9) / np.abs(linkage.side_force(angles, 1.0)).clip(1e-30)
    return overload * np.minimum(np.minimum(by_rods, by_slide), motion.rudder.max_torque)


def record_jam(sheet: Sheet, motion: Motion) -> ReliefValve:
    """Finds the pressure, over the travel, that keeps a jam within what the parts bear."""
    jam = sheet.at("jam").citing(DERIVED)
    relief = sheet.result("motor.relief_pressure")
    overload, stall = _record_stall(jam, motion)
    angles = np.linspace(0, motion.stop_angle, _STEPS + 1)
    ratios = motion.linkage.ratio(angles)
    bearable = _bearable(motion, overload, angles)
    pressures = relief * np.minimum(bearable / (stall * ratios), 1)

    stop_ratio = float(ratios[-1])
    stop_bearable = float(bearable[-1])
    unlimited = stall * stop_ratio
    at_stop = {"T_s": (stall, q.TORQUE), "U": stop_ratio, "M_b": (stop_bearable, q.TORQUE)}
    jam.put("unlimited_torque", unlimited, q.TORQUE, "T_s U, at a stop and full pressure", **at_stop)
    jam.put("bearable_torque", stop_bearable, q.TORQUE, "M_b, at a stop: k times what the parts are sized for")
    formula = "p_r min(M_b / (T_s U), 1), at a stop"
    jam.put("relief_pressure", float(pressures[-1]), q.STRESS, formula, p_r=(relief, q.STRESS), **at_stop)
    _check_drive(jam, motion, angles, stall * pressures / relief)
    if pressures.min() >= relief:
        return ReliefValve(f"set to {_text(relief)}")
    return _falling_relief(jam, motion, angles, pressures, relief, unlimited)


def _record_stall(jam: Sheet, motion: Motion) -> tuple[float, float]:
    """Returns the overload factor and the stall torque."""
    design = jam.top
    overload = overload_factor(design)
    formula = "k = min(1.5, S / 1.1); S is the yield safety"
    jam.put("overload_factor", overload, q.NUMBER, formula, S=design.settled(SteeringGear.allowed.yield_safety))
    stall = jam.put(
        "stall_torque",
        stall_torque(design, motion),
        q.TORQUE,
        "T_s = k_r T / η_m",
        T=(design.result("motor.peak_torque"), q.TORQUE),
        k_r=design.settled(SteeringGear.motor.relief_factor),
        η_m=design.settled(SteeringGear.motor.mechanical_efficiency),
    )
    return overload, stall


def _falling_relief(
    jam: Sheet, motion: Motion, angles: Array, pressures: Array, relief: float, unlimited_torque: float
) -> ReliefValve:
    """Tabulates the last rudder angle at full pressure, and then others in equal steps of the crank."""
    first = max(int((pressures < relief).argmax()) - 1, 0)
    crank_angles = motion.linkage.crank_angle(angles)
    equal_steps = np.linspace(crank_angles[first], crank_angles[-1], _RELIEF_ROWS)
    rows = np.unique(np.searchsorted(crank_angles, equal_steps).clip(0, _STEPS))
    falls_from = float(crank_angles[first])
    jam.put("relief_angle", falls_from, q.ANGLE, "the crank's, from which the relief pressure must fall")
    jam.tabulate(
        "relief",
        crank_angle=(q.ANGLE, crank_angles[rows]),
        rudder_angle=(q.ANGLE, angles[rows]),
        pressure=(q.STRESS, pressures[rows]),
    )
    at_stops = _text(pressures[-1])
    jam.top.warn(
        "needs-falling-relief",
        f"At the full relief pressure of {_text(relief)} the linkage would put "
        f"{inward(unlimited_torque / 1e6, math.inf):g} kN*m into a jammed rudder or a stop. So the pressure "
        f"must fall from a crank angle of {math.degrees(falls_from):.1f} deg, to {at_stops} at the stops. The "
        "valve is in the parts list.",
    )
    steps = ", ".join(f"{_text(float(pressures[row]))} at {math.degrees(crank_angles[row]):.1f} deg" for row in rows)
    return ReliefValve(f"set by the crank's angle, from {_text(pressures[first])} down to {at_stops}", steps)


def _check_drive(jam: Sheet, motion: Motion, angles: Array, crank_torques: Array) -> None:
    """The limited pressure must still turn the rudder against the water."""
    design = jam.top
    in_travel = angles <= motion.rudder.max_angle
    efficiency = design.take(SteeringGear.motor.mechanical_efficiency)
    needed = np.abs(motion.crank_torque(angles[in_travel])).clip(1e-9) / efficiency
    formula = "the least, over the travel, of the limited pressure over the one that the water asks"
    margin = jam.put("drive_margin", float((crank_torques[in_travel] / needed).min()), q.NUMBER, formula)
    mends = [design.whole(SteeringGear.allowed.yield_safety), design.whole(SteeringGear.motor.mechanical_efficiency)]
    message = "No relief pressure both protects the parts in a jam and turns the rudder."
    rule = Rule("no-safe-relief", message, lower=1, offers=[leave_out(jam, *mends)])
    fails = "The water asks {over} more pressure than the parts can take in a jam"
    jam.advise("drive_margin", margin, q.NUMBER, rule, loaded=True, mended_by=mends, fails=fails)


def _text(pressure: float) -> str:
    return q.STRESS.text(inward(float(pressure), 0))
