"""The oil bath: its level, its volume and its temperature."""

import math
from collections.abc import Sequence

import numpy as np

from ...params import quantities as q
from ..duty import Duty
from ..rounding import round_up, step_for
from ..sheet import OWN_RULE, Sheet, in_mm
from .housing import Housing
from .spindle import Spindle

_FASTEST_DIP = 12_000.0


def _immersed(spindle: Spindle, level: float) -> float:
    """The gear's volume below the oil, with its teeth as the pitch cone."""
    cones, blank = spindle.demand.cones, spindle.demand.blank
    toe, heel = (cones.meridian(distance, 0) for distance in (cones.toe_distance, cones.cone_distance))
    back, hub = blank.body.outline[-1], blank.mounting.hub_diameter / 2
    depths = np.linspace(-toe[1], blank.mounting_distance, 201)
    radii = np.interp(
        (depths[1:] + depths[:-1]) / 2, (-toe[1], -heel[1], -back.y, -back.y + 1e-9), (toe[0], heel[0], back.x, hub)
    )
    half_angles = np.arccos(np.minimum(level / radii, 1))
    return float((radii**2 * (half_angles - np.sin(2 * half_angles) / 2)) @ np.diff(depths))


def record_oil(sheet: Sheet, housing: Housing, spindles: Sequence[Spindle], duty: Duty) -> None:
    x_from, x_to, z_from, z_to = housing.chamber
    oil, width, length = sheet.at("oil").citing(OWN_RULE), x_to - x_from, z_to - z_from
    formula = "the larger gear dips its whole face, and each bearing half a roller"
    oil.put("level_below_shafts", housing.oil_level, q.LENGTH, formula)
    formula = "h_f − h_o, above the chamber's floor"
    depth = oil.put(
        "level", housing.floor - housing.oil_level, q.LENGTH, formula, h_f=housing.floor, h_o=housing.oil_level
    )
    gears = sum(_immersed(spindle, housing.oil_level) for spindle in spindles)
    formula, sizes = "w l h − V_g: the chamber to that level, less the gears", in_mm(w=width, l=length, h=depth)
    oil.put("volume", width * length * depth - gears, q.LIQUID, formula, V_g=(gears, q.LIQUID), **sizes)

    oil = oil.citing("heat balance; the usual coefficient is from memory")
    width, length, height = (
        width + 2 * housing.wall,
        length + 2 * housing.wall,
        housing.top + housing.wall + housing.floor,
    )
    bosses = sum(
        math.pi * one.flange_diameter * (one.cover_end - one.start - housing.wall) for one in housing.cartridges
    )
    area, sizes = width * length + 2 * height * (width + length) + bosses, in_mm(w=width, l=length, h=height)
    formula = "A = w l + 2 h (w + l) + A_b: the box and its bosses, without the sole"
    oil.put("cooling_area", area, q.AREA, formula, A_b=(bosses, q.AREA), **sizes)
    power = duty.input_torque * duty.input_speed
    loss = power * (1 - duty.efficiency)
    oil.put("heat", loss, q.POWER, "Q = P_in (1 − η)", P_in=(power, q.POWER), η=duty.efficiency)
    ambient, hottest, shed = oil.take("ambient"), oil.take("max_temperature"), oil.take("heat_transfer") * area
    if hottest <= ambient:
        oil.refuse("max_temperature", f"the bath cannot be cooler than the air. Give more than {ambient:g} degC")
    heat = {"t_air": "ambient", "t_max": "max_temperature", "k": "heat_transfer", "Q_c": "cooler_power"}
    oil.put("uncooled_temperature", ambient + loss / shed, q.TEMPERATURE, "t_air + Q / (k A)", **heat)
    excess = q.POWER.shown(loss - shed * (hottest - ambient))
    needed = round_up(excess, step_for(excess)) * q.POWER.scale if excess > 0 else 0.0
    cooler = oil.choose("cooler_power", needed, "max(Q − k A (t_max − t_air), 0), rounded up", **heat)
    temperature = ambient + max(loss - cooler, 0) / shed
    oil.put("temperature", temperature, q.TEMPERATURE, "t_air + max(Q − Q_c, 0) / (k A)", **heat)
    sheet.check("oil_temperature", temperature, q.TEMPERATURE, upper=hottest)
    if excess > 0:
        problem = f"{oil.prefix}temperature stays under {hottest:g} degC only with a cooler of {q.POWER.text(needed)}"
        sheet.warn("needs-oil-cooler", f"{problem}, which is not modelled.")
    if max(spindle.demand.speed * spindle.demand.cones.mean_diameter / 2 for spindle in spindles) > _FASTEST_DIP:
        sheet.warn(
            "fast-for-oil-bath",
            f"{sheet.prefix}teeth.pitch_line_speed is over 12 m/s, where a bath churns. Spray the oil instead.",
        )
