"""The oil bath: its level, its volume and its temperature.

Sizes are in mm, powers in N·mm/s, and temperatures in °C.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...params import quantities as q
from ...params.bevel_reducer import BevelReducer, Oil
from ..duty import StageDuty
from ..elements.lubricant import mineral_oil
from ..gears.bevel.pair import BevelSizes
from ..gears.bevel.virtual_pair import virtual_pair
from ..rounding import round_up, step_for
from ..sheet import OWN_RULE, Sheet, in_mm
from ..sheet.offers import at_least, more_than
from ..sheet.results import Operand
from ..standards.iso14179 import PART_1, bath_temperature
from .housing import HousingSize
from .losses import Friction, record_efficiency, record_losses
from .spindle import Spindle

_FASTEST_DIP = 12_000.0  # mm/s
_STILL_AIR = 20 * q.HEAT_TRANSFER.scale  # the most that ISO/TR 14179-1 gives a housing indoors, without a fan
_SLICES = 200  # of a gear, for its volume


@dataclass(frozen=True)
class Cooling:
    """What it takes to keep the bath cool enough."""

    max_temperature: float  # in degC
    cooler_power: float  # in N·mm/s, or 0 with no cooler
    heat_transfer: float  # that the housing must reach, in N·mm/s for each mm² and K

    @property
    def needs_forced_air(self) -> bool:
        return self.heat_transfer > _STILL_AIR


@dataclass(frozen=True)
class _Air:
    """How the housing sheds its heat."""

    temperature: float
    heat_transfer: float
    area: float

    @property
    def shedding(self) -> float:
        """The power for each kelvin that the bath is warmer."""
        return self.heat_transfer * self.area

    @property
    def operands(self) -> dict[str, Operand]:
        return {
            "t_air": (self.temperature, q.TEMPERATURE),
            "k": (self.heat_transfer, q.HEAT_TRANSFER),
            "A": (self.area, q.AREA),
        }


def record_oil(
    sheet: Sheet, housing: HousingSize, pair: BevelSizes, spindles: Sequence[Spindle], duty: StageDuty
) -> tuple[Cooling, float]:
    """Returns the cooling that the bath needs, and the efficiency at its temperature."""
    bath = sheet.at(BevelReducer.oil).citing(OWN_RULE)
    _record_level(bath, housing, spindles)
    area = _record_cooling_area(bath, housing)
    virtual = virtual_pair([tooth.root for tooth in pair.teeth], pair.proportions.pressure_angle, (1, 1), 0)
    lubricant = mineral_oil(sheet.take(BevelReducer.rating.oil_viscosity))
    roughness = sheet.take(BevelReducer.rating.flank_roughness)
    friction = Friction(virtual, spindles, lubricant, housing.oil_level, roughness)
    cooling, efficiency = _balance_heat(sheet, friction, area, duty)
    if max(spindle.demand.speed * spindle.demand.cones.mean_diameter / 2 for spindle in spindles) > _FASTEST_DIP:
        sheet.warn(
            "fast-for-oil-bath",
            f"{sheet.prefix}teeth.pitch_line_speed is over 12 m/s, where a bath churns. Spray the oil instead.",
        )
    return cooling, efficiency


def _record_level(oil: Sheet, housing: HousingSize, spindles: Sequence[Spindle]) -> None:
    formula = "the larger gear dips its whole face, and each bearing half a roller"
    below_shafts = oil.put("level_below_shafts", housing.oil_level, q.LENGTH, formula)
    formula = "h_f − h_o, above the chamber's floor"
    depth = oil.put("level", housing.floor - below_shafts, q.LENGTH, formula, h_f=housing.floor, h_o=below_shafts)
    x_from, x_to, z_from, z_to = housing.chamber
    width = x_to - x_from
    length = z_to - z_from
    gears = sum(_immersed(spindle, below_shafts) for spindle in spindles)
    formula = "w l h − V_g: the chamber to that level, less the gears"
    sizes = in_mm(w=width, l=length, h=depth)
    oil.put("volume", width * length * depth - gears, q.LIQUID, formula, V_g=(gears, q.LIQUID), **sizes)


def _immersed(spindle: Spindle, level: float) -> float:
    """The gear's volume below the oil, with its teeth as the pitch cone."""
    cones = spindle.demand.cones
    blank = spindle.demand.blank
    toe_radius, toe_height = cones.meridian(cones.toe_distance, 0)
    heel_radius, heel_height = cones.meridian(cones.cone_distance, 0)
    corner_depths = -toe_height, -heel_height, blank.back_depth, blank.back_depth + 1e-9
    corner_radii = toe_radius, heel_radius, blank.back_radius, blank.mounting.hub_diameter / 2
    depths = np.linspace(-toe_height, blank.mounting_distance, _SLICES + 1)
    radii = np.interp((depths[1:] + depths[:-1]) / 2, corner_depths, corner_radii)
    half_angles = np.arccos(np.minimum(level / radii, 1))
    return float((radii**2 * (half_angles - np.sin(2 * half_angles) / 2)) @ np.diff(depths))


def _record_cooling_area(oil: Sheet, housing: HousingSize) -> float:
    x_from, x_to, z_from, z_to = housing.chamber
    width = x_to - x_from + 2 * housing.wall
    length = z_to - z_from + 2 * housing.wall
    height = housing.top + housing.wall + housing.floor
    bosses = sum(
        math.pi * cartridge.flange_diameter * (cartridge.cover_end - cartridge.start - housing.wall)
        for cartridge in housing.cartridges
    )
    area = width * length + 2 * height * (width + length) + bosses
    formula = "A = w l + 2 h (w + l) + A_b: the box and its bosses, without the sole"
    return oil.put("cooling_area", area, q.AREA, formula, A_b=(bosses, q.AREA), **in_mm(w=width, l=length, h=height))


def _balance_heat(reducer: Sheet, friction: Friction, area: float, duty: StageDuty) -> tuple[Cooling, float]:
    oil = reducer.at(BevelReducer.oil).citing(PART_1)
    ambient = oil.take(Oil.ambient)
    hottest = oil.take(Oil.max_temperature)
    air = _Air(ambient, oil.take(Oil.heat_transfer), area)
    if hottest <= ambient:
        warmer = more_than(oil, Oil.max_temperature, ambient)
        oil.refuse(Oil.max_temperature, "the bath cannot be cooler than the air", offers=[warmer])

    _record_uncooled_temperature(oil, friction, air)
    needed, cooler = _choose_cooler(oil, friction.total(hottest), air, hottest, duty)
    temperature = bath_temperature(friction.total, ambient, air.shedding, cooler)
    lost = record_losses(reducer.at("losses"), friction, temperature)
    efficiency = record_efficiency(reducer, lost, duty)
    oil.put("heat", lost, q.POWER, "Q = P_V", P_V=(lost, q.POWER))
    formula = "t_air + max(Q − Q_c, 0) / (k A)"
    oil.put(
        "temperature", temperature, q.TEMPERATURE, formula, Q=(lost, q.POWER), Q_c=(cooler, q.POWER), **air.operands
    )
    mends = BevelReducer.oil.cooler_power, BevelReducer.oil.heat_transfer, BevelReducer.rating.oil_viscosity
    fails = "The oil runs {gap} too hot"
    reducer.check("oil_temperature", temperature, q.TEMPERATURE, upper=hottest, mended_by=mends, fails=fails)
    if needed:
        _warn_of_cooler(reducer, hottest, needed, cooler)
    return Cooling(hottest, cooler, air.heat_transfer), efficiency


def _record_uncooled_temperature(oil: Sheet, friction: Friction, air: _Air) -> None:
    temperature = bath_temperature(friction.total, air.temperature, air.shedding)
    formula = "t_air + Q_u / (k A); Q_u is the loss at that temperature"
    lost = friction.total(temperature), q.POWER
    oil.put("uncooled_temperature", temperature, q.TEMPERATURE, formula, Q_u=lost, **air.operands)


def _choose_cooler(oil: Sheet, lost: float, air: _Air, hottest: float, duty: StageDuty) -> tuple[float, float]:
    """`lost` is the loss at the hottest that is allowed. Returns the power that is needed, and the cooler's."""
    excess = q.POWER.shown(lost - air.shedding * (hottest - air.temperature))
    needed = round_up(excess, step_for(excess)) * q.POWER.scale if excess > 0 else 0.0
    if needed > duty.input_torque * duty.input_speed:
        oil = oil.supplying(Oil.cooler_power, 0.0, "none: more would be lost than is passed on")
    formula = "max(Q_h − k A (t_max − t_air), 0), rounded up; Q_h is the loss at the limit"
    limit = hottest, q.TEMPERATURE
    return needed, oil.choose(Oil.cooler_power, needed, formula, Q_h=(lost, q.POWER), t_max=limit, **air.operands)


def _warn_of_cooler(reducer: Sheet, hottest: float, needed: float, cooler: float) -> None:
    problem = (
        f"{reducer.prefix}oil.temperature stays under {hottest:g} degC only with a cooler of {q.POWER.text(needed)}"
    )
    if cooler >= needed:
        reducer.warn("needs-oil-cooler", f"{problem}. One is in the parts list; its ports are not modelled.")
    else:
        larger = at_least(reducer, BevelReducer.oil.cooler_power, needed)
        reducer.warn("needs-oil-cooler", f"{problem}. It has none as large.", [larger])
