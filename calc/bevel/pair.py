"""A straight bevel pair: tooth counts and module, then everything that follows from them."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...params.bevel_pair import FEWEST_TEETH, MOST_TEETH
from ...params.errors import InputError
from ...params.quantities import without_noise
from ..dimensions import BevelMesh
from ..duty import Duty, read_duty
from ..elements.gear_mounting import shaft_load
from ..elements.gear_steels import choose_steel
from ..lookup import column
from ..results import Machine, Part
from ..rounding import nearest_whole
from ..sheet import Sheet, for_each
from .allowed import Allowed, allowed_stresses
from .blank import Blank, design_blank
from .cones import Cones
from .geometry import record_gear, record_pair, setting_of
from .proportions import GEARS, Proportions
from .rating import Loads, ToothForce, least_diameter, loads_of, rate_teeth, record_forces, record_loads
from .teeth import HANDBOOK, settle_teeth

CHORD_TOLERANCE = 0.002  # modules
# The checks that a larger gear mends.
_SIZE_CHECKS = ("contact_stress", "bending_stress", "root_stress", "rim_thickness", "shaft_stress", "face_share")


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


@dataclass(frozen=True)
class _Size:
    teeth: tuple[int, int]
    module: float


def calculate_bevel_pair(sheet: Sheet) -> Machine:
    pair = design_pair(sheet, pair_duty(sheet))
    return Machine(pair.parts, (pair.mesh,), pair)


def pair_duty(sheet: Sheet) -> Duty | None:
    pinion, wheel = (sheet.given(f"{gear}.teeth") for gear in GEARS)
    return read_duty(sheet.at("duty"), wheel / pinion if pinion and wheel else None)


def design_pair(sheet: Sheet, duty: Duty | None, shafts: Shafts | None = None) -> Pair:
    module = _given_module(sheet.at("teeth"))
    if duty is None:
        return _work_out(sheet, _Size(tooth_counts(sheet, 1), module or 0), None, None)
    teeth = tooth_counts(sheet, max(duty.ratio, 1 / duty.ratio))
    if module and any(sheet.given(f"{gear}.teeth") for gear in GEARS):
        return _work_out(sheet, _Size(teeth, module), duty, shafts)
    loads, allowed = _strength(sheet.trial(), duty, teeth)
    diameter = max(least_diameter(sheet.trial(), loads, allowed), shafts.least_diameter if shafts else 0)
    if module:
        sizes = _more_teeth(duty, max(teeth[0], math.ceil(diameter / module)), module)
        mend = f"this duty would take more than {MOST_TEETH} teeth of it. Give a larger one, or leave it out"
    else:
        sizes = (_Size(teeth, size) for size in column("modules", "module_mm") if size >= diameter / min(teeth))
        mend = "no standard module, up to 100 mm, carries this duty. Take more teeth, a wider face or a harder steel"
    return _smallest_that_passes(sheet, duty, shafts, sizes) or sheet.refuse("teeth.module", mend)


def _given_module(sheet: Sheet) -> float | None:
    if sheet.given("diametral_pitch") is None:
        return sheet.given("module")
    return without_noise(1 / sheet.given("diametral_pitch"))


def tooth_counts(sheet: Sheet, ratio: float) -> tuple[int, int]:
    pinion, wheel = (sheet.given(f"{gear}.teeth") for gear in GEARS)
    pinion = pinion or nearest_whole(wheel / ratio if wheel else max(22 - 9 * math.log10(ratio), 12))
    wheel = wheel or nearest_whole(pinion * ratio)
    if pinion < FEWEST_TEETH:
        least = math.ceil(FEWEST_TEETH * ratio)
        sheet.refuse("wheel.teeth", f"this ratio leaves the pinion {pinion} teeth. Give at least {least}")
    if wheel > MOST_TEETH:
        most = math.floor(MOST_TEETH / ratio)
        mend = f"Give at most {most}" if most >= FEWEST_TEETH else "Split the ratio over two stages"
        sheet.refuse("pinion.teeth", f"this ratio gives the wheel {wheel} teeth, more than {MOST_TEETH}. {mend}")
    return pinion, wheel


def _more_teeth(duty: Duty, pinion: int, module: float) -> Iterator[_Size]:
    while (wheel := nearest_whole(pinion * max(duty.ratio, 1 / duty.ratio))) <= MOST_TEETH:
        yield _Size((pinion, wheel), module)
        pinion += 1 + pinion // 50


def _smallest_that_passes(sheet: Sheet, duty: Duty, shafts: Shafts | None, sizes: Iterable[_Size]) -> Pair | None:
    first_refusal, fallback = None, None
    for size in sizes:
        trial = sheet.trial()
        try:
            pair = _work_out(trial, size, duty, shafts)
        except InputError as refusal:
            first_refusal = first_refusal or refusal
            continue
        failed = {check.id.rpartition(".")[2] for check in trial.checks if not check.ok}
        if failed.isdisjoint(_SIZE_CHECKS):
            fallback = trial, pair
            break
        # A given value may fail whatever the size. Then the first size that carries the teeth's load shows it.
        if fallback is None and failed.isdisjoint(_SIZE_CHECKS[:2]):
            fallback = trial, pair
    if fallback:
        sheet.keep(fallback[0])
        return fallback[1]
    if first_refusal:
        raise first_refusal
    return None


def _strength(sheet: Sheet, duty: Duty, teeth: tuple[int, int]) -> tuple[Loads, Allowed]:
    loads = loads_of(duty, teeth)
    cycles = record_loads(sheet, duty, loads)
    small = sheet.at(GEARS[loads.small])
    shaft_diameter = small.given("bore") or small.given("shaft_diameter")
    return loads, allowed_stresses(sheet, cycles, loads.torques[loads.small], shaft_diameter)


def _record_size(sheet: Sheet, size: _Size) -> None:
    sheet = sheet.citing(HANDBOOK)
    if sheet.given("teeth.diametral_pitch") is None:
        sheet.choose("teeth.module", size.module, "the next standard module above d' / z1 that passes")
    else:
        sheet.take("teeth.diametral_pitch")
        sheet.citing("").settle("teeth.module", size.module, "m = 25.4 / P", "computed")
    formula = "z1 = round(22 − 9 lg u), or more for a given module"
    sheet.choose("pinion.teeth", size.teeth[0], "z1 = round(z2 / u)" if sheet.given("wheel.teeth") else formula)
    sheet.choose("wheel.teeth", size.teeth[1], "z2 = round(z1 u)")


def _work_out(sheet: Sheet, size: _Size, duty: Duty | None, shafts: Shafts | None) -> Pair:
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
