"""The linkage's proportion and the crank's speed."""

import math

import numpy as np

from ...params import quantities as q
from ...params.offers import Offer
from ...params.steering_gear import Linkage, SteeringGear
from ..rounding import edge, round_up, step_for
from ..sheet import OWN_RULE, Sheet, in_mm
from ..sheet.offers import at_least, at_most, between
from ..standards import solas
from .linkage import RodLinkage
from .load import SOURCE, LoadedRudder

# The publication's start: the rudder's first 2.5 degrees take this share of the full speed.
SLOW_ANGLE = math.radians(2.5)
SLOW_SHARE = 0.6
_START_PATH = "(γ_d + (1 / 0.6 − 1) γ_s)"
_SLOW_START = "γ_s = asin(R sin 2.5° / r): the first 2.5 deg of rudder at 0.6 of the speed"
_SHARE_AT_SPEED = 0.98  # of the allowed time; the rest is for the start
# From hard over to dead centre: less than the first gets a warning, and less than the second is refused.
_SAFE_MARGIN = math.radians(2)
_LEAST_MARGIN = math.radians(0.01)
_LONGEST_CRANK = 1.5  # in tiller radii
_FINE_CRANK_UP_TO = 200  # mm of tiller radius; up to here the crank's is rounded to a tenth


def start_path(linkage: RodLinkage, rudder: LoadedRudder) -> float:
    """The crank's speed times the time from amidships to the design angle, in rad."""
    return float(linkage.crank_angle(rudder.design_angle) + (1 / SLOW_SHARE - 1) * linkage.crank_angle(SLOW_ANGLE))


def _timed_swings(linkage: RodLinkage, rudder: LoadedRudder) -> tuple[float, float]:
    """The crank's angles at the two ends of the timed stroke."""
    start, end = linkage.crank_angle(np.minimum(solas.TIMED_ANGLES, rudder.max_angle))
    return float(start), float(end)


def hard_over_time(linkage: RodLinkage, rudder: LoadedRudder, speed: float) -> float:
    """In s, with the crank at a constant `speed` in rad/s."""
    return solas.hard_over_time(*_timed_swings(linkage, rudder), speed)


def choose_proportion(sheet: Sheet, rudder: LoadedRudder) -> float:
    """Crank radius over tiller radius. At every angle the crank's torque grows with it, so the least is best."""
    keys = SteeringGear.linkage
    if sheet.given(keys.crank_angle) is not None:
        return math.sin(rudder.design_angle) / math.sin(sheet.take(keys.crank_angle))
    crank_radius = sheet.given(keys.crank_radius)
    tiller_radius = sheet.given(keys.tiller_radius)
    if crank_radius and tiller_radius:
        return crank_radius / tiller_radius
    swing = min(sheet.guide(SteeringGear.motor.max_swing), math.pi / 2)
    margin = sheet.guide(SteeringGear.allowed.dead_centre_margin)
    least = max(math.sin(rudder.max_angle + margin), math.sin(rudder.max_angle) / math.sin(swing))
    speed = sheet.given(SteeringGear.motor.speed) or 0.0
    time = sheet.given(keys.time_to_design_angle) or 0.0

    def in_time(proportion: float) -> bool:
        linkage = RodLinkage(1, proportion, math.inf)
        crank_speed = speed or start_path(linkage, rudder) / time
        return hard_over_time(linkage, rudder, crank_speed) <= sheet.take(SteeringGear.allowed.hard_over_time)

    if (speed or time) and least < 1 and not in_time(least) and in_time(1):
        return edge(in_time, 1, least)
    return least


def lay_out(sheet: Sheet, rudder: LoadedRudder, proportion: float, tiller_radius: float, distance: float) -> RodLinkage:
    """The radius and the centre distance, in mm, count where the user gave none."""
    sheet = sheet.at(SteeringGear.linkage).citing(OWN_RULE)
    R = sheet.choose(Linkage.tiller_radius, tiller_radius, "the least round size at which the parts clear each other")
    crank_angle = sheet.given(Linkage.crank_angle)
    if crank_angle is None:
        formula = "the least for the motor's swing, the margin from dead centre and the time"
        r = sheet.choose(Linkage.crank_radius, round_up(proportion * R, 1 if R > _FINE_CRANK_UP_TO else 0.1), formula)
    else:
        operands = {"R": (R, q.LENGTH), "α_d": (rudder.design_angle, q.ANGLE), "γ_d": (crank_angle, q.ANGLE)}
        formula = "r = R sin α_d / sin γ_d"
        r = sheet.citing(SOURCE).put(Linkage.crank_radius, proportion * R, q.LENGTH, formula, **operands)
    _refuse_dead_centre(sheet, rudder, R, r)
    if sheet.given(Linkage.rod_length) is not None:
        return RodLinkage(R, r, sheet.take(Linkage.rod_length))
    a = sheet.choose(Linkage.centre_distance, distance, "3 R, or more for the parts", **in_mm(R=R))
    linkage = RodLinkage.between_centres(R, r, a)
    sheet.put(Linkage.rod_length, linkage.rod_length, q.LENGTH, "l = √(a² + (R − r)²)", **in_mm(a=a, R=R, r=r))
    return linkage


def longer_crank(sheet: Sheet, rudder: LoadedRudder, tiller_radius: float, least: float, wording: str = "") -> Offer:
    """A crank of `least` mm or more, by the key that the user gave for it: its radius, or its angle."""
    linkage = sheet.top.at(SteeringGear.linkage)
    if linkage.given(Linkage.crank_angle) is None:
        return at_least(linkage, Linkage.crank_radius, least, wording)
    angle = math.asin(min(tiller_radius * math.sin(rudder.design_angle) / least, 1))
    return at_most(linkage, Linkage.crank_angle, angle, wording)


def _refuse_dead_centre(sheet: Sheet, rudder: LoadedRudder, R: float, r: float) -> None:
    least = R * math.sin(rudder.max_angle + _LEAST_MARGIN)
    safe = R * math.sin(rudder.max_angle + _SAFE_MARGIN)
    by_radius = sheet.given(Linkage.crank_angle) is None
    key = Linkage.crank_radius if by_radius else Linkage.crank_angle
    if r > _LONGEST_CRANK * R:
        offers = [between(sheet, key, safe, _LONGEST_CRANK * R)] if by_radius else []
        sheet.refuse(key, "such a crank would multiply the torque", offers=offers)
    if r < least:
        reached = f"the linkage reaches dead centre at {q.ANGLE.text(math.asin(r / R))}, within the rudder's travel"
        keeps_clear = longer_crank(sheet, rudder, R, safe, "or {} to stay 2 deg from it")
        sheet.refuse(key, reached, offers=[longer_crank(sheet, rudder, R, least), keeps_clear])


def choose_speed(sheet: Sheet, rudder: LoadedRudder, linkage: RodLinkage) -> tuple[float, float]:
    """The crank's speed in rad/s, and the time to the design angle in s."""
    keys = SteeringGear.linkage
    cited = sheet.citing(SOURCE)
    allowed = sheet.take(SteeringGear.allowed.hard_over_time)
    γ_35, γ_30 = _timed_swings(linkage, rudder)
    path = start_path(linkage, rudder)
    γ_d = sheet.given(keys.crank_angle) or float(linkage.crank_angle(rudder.design_angle))
    operands = in_mm(R=linkage.tiller_radius, r=linkage.crank_radius) | {"γ_d": (γ_d, q.ANGLE)}
    if sheet.given(keys.time_to_design_angle) is None:
        speed = _choose_motor_speed(sheet, γ_35, γ_30, allowed)
        time = path / speed
        formula = f"{_START_PATH} / Ω, {_SLOW_START}"
        cited.put(keys.time_to_design_angle, time, q.DURATION, formula, Ω=(speed, q.SWING_SPEED), **operands)
        speed_key = SteeringGear.motor.speed
    else:
        time = sheet.take(keys.time_to_design_angle)
        speed = path / time
        formula = f"{_START_PATH} / t, {_SLOW_START}"
        cited.put(SteeringGear.motor.speed, speed, q.SWING_SPEED, formula, t=(time, q.DURATION), **operands)
        speed_key = keys.time_to_design_angle
    timed = sheet.record("linkage.hard_over_time", solas.hard_over_time, γ_35, γ_30, Ω=speed)
    sheet.record("motor.least_speed", solas.least_speed, γ_35, γ_30, t_max=allowed)
    mends = [speed_key, keys.crank_radius, keys.crank_angle]
    fails = "The rudder takes {gap} too long from side to side"
    sheet.check("hard_over_time", timed, q.DURATION, upper=allowed, mended_by=mends, fails=fails)
    if rudder.max_angle < solas.TIMED_ANGLES[0] - 1e-9:
        sheet.warn("short-travel", "SOLAS asks for 35 deg each way. The hard-over time is for this shorter travel.")
    return speed, time


def _choose_motor_speed(sheet: Sheet, γ_35: float, γ_30: float, allowed_time: float) -> float:
    degrees_a_second = math.degrees(solas.least_speed(γ_35, γ_30, _SHARE_AT_SPEED * allowed_time))
    return sheet.choose(
        SteeringGear.motor.speed,
        round_up(degrees_a_second, step_for(degrees_a_second, 3)) * q.SWING_SPEED.scale,
        "(γ_35 + γ_30) / (0.98 t_max), rounded up; 2 % is for the start",
        γ_35=(γ_35, q.ANGLE),
        γ_30=(γ_30, q.ANGLE),
        t_max=(allowed_time, q.DURATION),
    )


def warn_of_dead_centre(sheet: Sheet, rudder: LoadedRudder, linkage: RodLinkage) -> None:
    linkage_sheet = sheet.at(SteeringGear.linkage).citing(SOURCE)
    radii = in_mm(R=linkage.tiller_radius, r=linkage.crank_radius)
    linkage_sheet.put("dead_centre", linkage.dead_centre, q.ANGLE, "α_0 = asin(min(r / R, 1))", **radii)
    margin = linkage.dead_centre - rudder.max_angle
    angles = {"α_0": (linkage.dead_centre, q.ANGLE), "α_max": (rudder.max_angle, q.ANGLE)}
    linkage_sheet.put("dead_centre_margin", margin, q.ANGLE, "α_0 − α_max", **angles)
    if margin < _SAFE_MARGIN - 1e-9:
        safe = linkage.tiller_radius * math.sin(rudder.max_angle + _SAFE_MARGIN)
        sheet.warn(
            "near-dead-centre",
            f"Dead centre is {math.degrees(margin):.2f} deg past hard over, so play in the pins could let the crank "
            "toggle.",
            [longer_crank(sheet, rudder, linkage.tiller_radius, safe, "To keep 2 deg give {}")],
        )
