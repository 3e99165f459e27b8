"""The vane motor and its fixed pump."""

import math
from dataclasses import dataclass

from ...params import quantities as q
from ...params.steering_gear import Motor, Pump, SteeringGear
from ..rounding import round_up
from ..sheet import OWN_RULE, Sheet, in_mm
from .load import SOURCE
from .motion import Motion
from .synthesis import longer_crank

_BALANCE = "balance of work and flow"
_VANE_AND_STOP = math.radians(40)  # of each chamber
_MOST_VANES = 3
_ROTOR_DIAMETER = 1.6  # in diameters of its shaft
_CASING_STRESS = 80  # MPa, of hoop stress at the relief pressure
_THINNEST_CASING = 0.06  # of the chamber's diameter


@dataclass(frozen=True)
class VaneMotor:
    rotor_diameter: float
    chamber_diameter: float
    vane_height: float
    wall: float


def size_motor(sheet: Sheet, motion: Motion, shaft_diameter: float, hub_length: float) -> VaneMotor:
    """In mm. The vanes are as high as the rotor's hub is long."""
    swing = float(motion.linkage.crank_angle(motion.rudder.max_angle))
    _check_swing(sheet, motion, swing)
    motor = sheet.at(SteeringGear.motor).citing(_BALANCE)
    pressure = motor.take(Motor.pressure)
    efficiency = motor.take(Motor.mechanical_efficiency)
    torque = motion.greatest(motion.crank_torque)
    per_radian = torque / pressure / efficiency
    displacement = 2 * math.pi * per_radian
    V = (displacement, q.LIQUID)
    p = (pressure, q.STRESS)
    formula = "V = 2π T / (p η_m), for a whole turn"
    motor.put("displacement", displacement, q.LIQUID, formula, T=(torque, q.TORQUE), p=p, η_m=efficiency)
    formula = "V γ / 180°, from hard over to hard over"
    motor.put("swept_volume", 2 * swing * per_radian, q.LIQUID, formula, V=V, γ=(swing, q.ANGLE))
    k = motor.take(Motor.relief_factor)
    relief = motor.put("relief_pressure", pressure * k, q.STRESS, "k p; k is the relief factor", k=k, p=p)

    motor = motor.citing(OWN_RULE)
    vanes = min(math.floor(2 * math.pi / (2 * swing + _VANE_AND_STOP) + 1e-9), _MOST_VANES)
    motor.put("vanes", vanes, q.COUNT, "at most three, each with the swing and 40 deg")
    rotor = round_up(_ROTOR_DIAMETER * shaft_diameter)
    motor.put("rotor_diameter", rotor, q.LENGTH, "1.6 d, rounded up", **in_mm(d=shaft_diameter))
    motor.put("vane_height", hub_length, q.LENGTH, "b, the crank's hub length")
    chamber = round_up(math.sqrt(rotor**2 + 8 * per_radian / (vanes * hub_length)))
    formula = "√(d² + 4 V / (π n b)), rounded up"
    motor.put("chamber_diameter", chamber, q.LENGTH, formula, V=V, n=vanes, **in_mm(d=rotor, b=hub_length))
    wall = round_up(chamber * max(relief / (2 * _CASING_STRESS), _THINNEST_CASING))
    return VaneMotor(rotor, chamber, hub_length, wall)


def _check_swing(sheet: Sheet, motion: Motion, swing: float) -> None:
    most = sheet.guide(SteeringGear.motor.max_swing)
    if sheet.given(SteeringGear.motor.max_swing) is not None:
        keys = SteeringGear.linkage
        mends = [keys.crank_radius, keys.crank_angle, keys.tiller_radius]
        fails = "The motor must swing {gap} further than it can"
        sheet.check("motor.swing", swing, q.ANGLE, upper=most, mended_by=mends, fails=fails)
    if swing > most + 1e-9:
        tiller_radius = motion.linkage.tiller_radius
        least_crank = tiller_radius * math.sin(motion.rudder.max_angle) / math.sin(most)
        sheet.warn(
            "motor-swing",
            f"The motor swings {math.degrees(swing):.1f} deg each way, past the limit of {q.ANGLE.text(most)}. "
            "Past 70 deg a motor has room for one vane only, which loads its bearings.",
            [longer_crank(sheet, motion.rudder, tiller_radius, least_crank)],
        )


def size_pump(sheet: Sheet, motion: Motion, speed: float) -> None:
    """For a motor that is sized already, and turns at `speed` rad/s."""
    motor = sheet.at(SteeringGear.motor)
    pump = sheet.at(SteeringGear.pump).citing(_BALANCE)
    pressure = motor.take(Motor.pressure)
    motor_η_m = motor.take(Motor.mechanical_efficiency)
    motor_η_v = motor.take(Motor.volumetric_efficiency)
    flow = motion.greatest(motion.crank_torque) * speed / pressure / motor_η_m / motor_η_v
    V = (motor.result("displacement"), q.LIQUID)
    formula = "Q = V ω / (2π η_v), with the motor's"
    pump.put("flow", flow, q.FLOW, formula, V=V, ω=(speed, q.SWING_SPEED), η_v=motor_η_v)

    Q = (flow, q.FLOW)
    η_v = pump.take(Pump.volumetric_efficiency)
    swept_flow = flow / η_v
    pump_speed = pump.take(Pump.speed)
    displacement = 2 * math.pi * swept_flow / pump_speed
    formula = "Q / (n η_v), for one turn"
    pump.put("displacement", displacement, q.LIQUID, formula, Q=Q, n=(pump_speed, q.SHAFT_SPEED), η_v=η_v)
    η_m = pump.take(Pump.mechanical_efficiency)
    peak_power = pressure * swept_flow / η_m
    pump.put("peak_power", peak_power, q.POWER, "p Q / (η_v η_m)", p=(pressure, q.STRESS), Q=Q, η_v=η_v, η_m=η_m)
    k = pump.take(Pump.overload)
    formula = "P / k; k is the overload"
    pump.citing(SOURCE).put("electric_power", peak_power / k, q.POWER, formula, P=(peak_power, q.POWER), k=k)
