"""A gear steel's fatigue limits by ISO 6336-5, and its life curves."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...params import quantities as q
from ..elements.gear_steels import HARDEST_UNHARDENED, GearSteel, choose_steel, unhardened_steel
from ..lookup import table
from ..sheet import Sheet

SOURCE = "ISO 6336-5:2016 table 1 (second-hand)"
_ROCKWELL, _VICKERS = (40, 45, 50, 55, 60, 65), (392, 446, 513, 595, 697, 832)  # from memory
_VICKERS_PER_BRINELL = 1.05
Curve = tuple[tuple[float, float], ...]  # cycles and factors, straight on logarithmic axes
_CONTACT_LIFE = {
    "none": ((1e5, 1.6), (5e7, 1), (1e10, 0.85)),
    "some": ((6e5, 1.6), (1e7, 1.3), (1e9, 1), (1e10, 0.85)),
    "nitrided": ((1e5, 1.3), (2e6, 1), (1e10, 0.85)),
}
_STATIC_BENDING = {"soft": (1e4, 2.5), "hardened": (1e3, 2.5), "nitrided": (1e3, 1.6)}


@dataclass(frozen=True)
class Material:
    name: str
    group: str
    brinell: float
    contact_limit: float
    bending_limit: float

    @property
    def family(self) -> str:
        return "nitrided" if "nitrid" in self.group else "hardened" if "hardened" in self.group else "soft"

    def contact_curve(self, pitting: str) -> Curve:
        return _CONTACT_LIFE["nitrided" if self.family == "nitrided" else pitting]

    @property
    def bending_curve(self) -> Curve:
        return _STATIC_BENDING[self.family], (3e6, 1), (1e10, 0.85)


def record_life_factor(sheet: Sheet, key: str, symbol: str, curve: Curve, cycles: float) -> float:
    factor = float(np.exp(np.interp(np.log(cycles), *np.log(curve).T)))
    (N_a, f_a), (N_b, f_b) = next((piece for piece in pairwise(curve) if cycles <= piece[1][0]), curve[-2:])
    held = "N_L" if N_a <= cycles <= N_b else "min(max(N_L, N_a), N_b)"
    formula = f"{symbol} = f_a (f_b / f_a)^(lg({held} / N_a) / lg(N_b / N_a)), between two points of the life curve"
    return sheet.put(key, factor, q.NUMBER, formula, N_a=N_a, f_a=f_a, N_b=N_b, f_b=f_b)


def _limit_line(group: str, stress: str, quality: str) -> tuple[float, ...]:
    """Slope and offset, and the least and the greatest hardness."""
    rows = (row for row in table("gear_stress_limits") if (row["group"], row["stress"]) == (group, stress))
    row = next(row for row in rows if quality in row["qualities"])
    return tuple(float(row[heading]) for heading in ("slope", "offset", "least", "most"))


def stress_limit(group: str, stress: str, quality: str, hardness: float) -> tuple[float, bool]:
    """And whether the hardness lies within a tenth of the table's range."""
    slope, offset, least, most = _limit_line(group, stress, quality)
    return slope * min(max(hardness, least), most) + offset, hardness >= 0.9 * least


def read_material(sheet: Sheet) -> Material:
    """One [material] section. A hardness with no name stands for a real steel that has it."""
    hardness = sheet.given("hardness")
    if hardness and hardness <= HARDEST_UNHARDENED and not (sheet.given("name") or sheet.given("treatment")):
        sheet = sheet.supplying("name", unhardened_steel(hardness), "a steel of that hardness")
    steel = choose_steel(sheet)
    own = sheet.citing(steel.source)
    if steel.rockwell:
        return rated(sheet, replace(steel, rockwell=own.choose("surface_hardness", steel.rockwell, "HRC", "default")))
    return rated(sheet, replace(steel, brinell=own.choose("hardness", steel.brinell, "HB", "default")))


def rated(sheet: Sheet, steel: GearSteel) -> Material:
    if steel.rockwell:
        hardness = float(np.interp(steel.rockwell, _ROCKWELL, _VICKERS))
    else:
        hardness = steel.brinell * (1 if "normalised" in steel.group else _VICKERS_PER_BRINELL)
    return Material(str(steel), steel.group, steel.brinell, *fatigue_limits(sheet, steel.group, hardness))


def fatigue_limits(sheet: Sheet, group: str, hardness: float) -> tuple[float, float]:
    quality, limits = sheet.take("quality"), []
    for stress, symbol in (("contact", "σ_Hlim"), ("bending", "σ_Flim")):
        limit, within = stress_limit(group, stress, quality, hardness)
        A, B, least, most = _limit_line(group, stress, quality)
        key, scale = f"{stress}_limit", "HB" if "normalised" in group else "HV"
        formula = f"{symbol} = A min(max(H, {least:g}), {most:g}) + B, for {group} steel, {quality}; H in {scale}"
        limits.append(sheet.citing(SOURCE).choose(key, limit, formula, "computed", A=A, B=B, H=hardness))
        if not within and sheet.given(key) is None and stress == "contact":
            message = f"{sheet.name}: the steel is softer than the table of limits reaches, so they may be too high."
            sheet.warn("hardness-below-table", f"{message} Give {sheet.name}.contact_limit and bending_limit.")
    return limits[0], limits[1]


def pair_materials(sheet: Sheet, both: str, second: str) -> list[Material]:
    first = read_material(sheet.at(both))
    if not any(key.startswith(f"{sheet.prefix}{second}.") for key in sheet.inputs):
        return [first, first]
    return [first, read_material(sheet.at(second))]
