"""A straight bevel pair: tooth counts and module, then everything that follows from them."""

import math
from dataclasses import dataclass

from ...params.stage import MOST_TEETH
from ..dimensions import BevelMesh
from ..duty import Duty
from ..elements.gear_mounting import shaft_load
from ..elements.gear_steels import choose_steel
from ..lookup import column
from ..results import Machine, Part
from ..sheet import Sheet, for_each
from ..stage import (
    CHORD_TOLERANCE,
    GEARS,
    Loads,
    Size,
    given_module,
    loads_of,
    more_teeth,
    pair_duty,
    record_loads,
    record_module,
    smallest_that_passes,
    tooth_counts,
)
from .allowed import Allowed, allowed_stresses
from .blank import Blank, design_blank
from .cones import Cones
from .geometry import record_gear, record_pair, setting_of
from .proportions import Proportions
from .rating import ToothForce, least_diameter, rate_teeth, record_forces
from .teeth import HANDBOOK, settle_teeth

# The checks that a larger gear mends.
_SIZE_CHECKS = ("contact_stress", "bending_stress"), ("root_stress", "rim_thickness", "shaft_stress", "face_share")


@dataclass(frozen=True)
class Pair:
    proportions: Proportions
    cones: tuple[Cones, Cones]
    blanks: tuple[Blank, ...]
    parts: tuple[Part, ...]
    mesh: BevelMesh
    loads: Loads | None
    forces: tuple[ToothForce, ...]


@dataclass(frozen=True)
class Shafts:
    """What shafts that are designed with the pair ask of it."""

    least_bores: tuple[float, float]
    least_diameter: float  # of the smaller gear


def calculate_bevel_pair(sheet: Sheet) -> Machine:
    pair = design_pair(sheet, pair_duty(sheet))
    return Machine(pair.parts, (pair.mesh,), pair)


def design_pair(sheet: Sheet, duty: Duty | None, shafts: Shafts | None = None) -> Pair:
    module = given_module(sheet)
    if duty is None:
        return _work_out(sheet, Size(tooth_counts(sheet, 1), module or 0), None, None)
    teeth = tooth_counts(sheet, max(duty.ratio, 1 / duty.ratio))
    if module and any(sheet.given(f"{gear}.teeth") for gear in GEARS):
        return _work_out(sheet, Size(teeth, module), duty, shafts)
    loads, allowed = _strength(sheet.trial(), duty, teeth)
    diameter = max(least_diameter(sheet.trial(), loads, allowed), shafts.least_diameter if shafts else 0)
    if module:
        sizes = more_teeth(duty, max(teeth[0], math.ceil(diameter / module)), module)
        mend = f"this duty would take more than {MOST_TEETH} teeth of it. Give a larger one, or leave it out"
    else:
        sizes = (Size(teeth, size) for size in column("modules", "module_mm") if size >= diameter / min(teeth))
        mend = "no standard module, up to 100 mm, carries this duty. Take more teeth, a wider face or a harder steel"
    found = smallest_that_passes(sheet, sizes, lambda trial, size: _work_out(trial, size, duty, shafts), *_SIZE_CHECKS)
    return found or sheet.refuse("teeth.module", mend)


def _strength(sheet: Sheet, duty: Duty, teeth: tuple[int, int]) -> tuple[Loads, Allowed]:
    loads = loads_of(duty, teeth)
    cycles = record_loads(sheet, duty, loads)
    small = sheet.at(GEARS[loads.small])
    shaft_diameter = small.given("bore") or small.given("shaft_diameter")
    return loads, allowed_stresses(sheet, cycles, loads.torques[loads.small], shaft_diameter)


def _record_size(sheet: Sheet, size: Size) -> None:
    sheet = sheet.citing(HANDBOOK)
    record_module(sheet, size.module, "the next standard module above d' / z1 that passes")
    formula = "z1 = round(22 − 9 lg u), or more for a given module"
    sheet.choose("pinion.teeth", size.teeth[0], "z1 = round(z2 / u)" if sheet.given("wheel.teeth") else formula)
    sheet.choose("wheel.teeth", size.teeth[1], "z2 = round(z1 u)")


def _work_out(sheet: Sheet, size: Size, duty: Duty | None, shafts: Shafts | None) -> Pair:
    strength = _strength(sheet, duty, size.teeth) if duty else None
    loads, loaded = strength and strength[0], duty is not None
    if strength:
        least_diameter(sheet, *strength)
        material = strength[1].material
    elif sheet.given("material.name") or sheet.given("material.treatment"):
        material = str(choose_steel(sheet.at("material")))
    else:
        material = "not specified"
    density = sheet.take("material.density")
    _record_size(sheet, size)
    proportions, roots = settle_teeth(sheet, size.teeth, size.module, loaded)
    cones, grade = proportions.cones(), sheet.take("teeth.accuracy_grade")
    record_pair(sheet, proportions, roots, loaded)

    def gear(index: int) -> tuple[Blank, Part]:
        own = sheet.at(GEARS[index])
        toothing = record_gear(own, proportions, roots[index], grade, loaded)
        load = loads and shaft_load(sheet, loads.torques[index], shafts and shafts.least_bores[index])
        blank = design_blank(own, roots[index], cones[1 - index], load)
        dimensions = (*toothing, *blank.dimensions)
        return blank, Part(own.name, blank.body, material, density, CHORD_TOLERANCE * size.module, dimensions)

    blanks, parts = zip(*for_each((0, 1), gear), strict=True)
    forces = tuple(record_forces(sheet, cones, loads)) if loads else ()
    if strength:
        rate_teeth(sheet, proportions, *strength, [blank.mounting.rim_factor for blank in blanks])
    settings = setting_of(roots[0]), setting_of(roots[1])
    names = parts[0].name, parts[1].name
    mesh = BevelMesh(sheet.prefix, names, size.teeth, settings, proportions.shaft_angle, proportions.backlash)
    return Pair(proportions, cones, blanks, parts, mesh, loads, forces)
