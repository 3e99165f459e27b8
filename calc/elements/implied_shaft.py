"""The shaft that a bore or a stub implies. Its bearings are not known, so only its torsion is rated."""

import math

from ...params import quantities as q
from ...params.sections import BoredGear
from ..load import LoadFactors
from ..sheet import Mends, Sheet
from ..sheet.offers import at_least
from .diameters import diameter_for_torque, next_preferred, torsional_stress
from .shaft_steels import steel_strength

SOURCE = "torsion of a notched shaft, by Goodman's line; strength by size as in DIN 743"
PLAIN_STEEL = "C45"
STRONG_STEEL = "42CrMo4"
LEAST_SAFETY = 1.5
# Notch and size together. DIN 743 gives up to 2.6 for two keyways in 42CrMo4, and less for a press fit.
_NOTCH = 2.6
_TORSIONAL_FATIGUE_SHARE = 0.3  # of the tensile strength


def _fatigue_safety(diameter: float, torque: float, factors: LoadFactors, tensile: float) -> float:
    mean, amplitude = torque_cycle(factors)
    equivalent_share = _NOTCH * amplitude / _TORSIONAL_FATIGUE_SHARE + math.sqrt(3) * mean
    return tensile / (torsional_stress(torque, diameter) * equivalent_share)


def _static_safety(diameter: float, torque: float, factors: LoadFactors, yield_point: float) -> float:
    return yield_point / (math.sqrt(3) * factors.peak * torsional_stress(torque, diameter))


def _is_strong_enough(diameter: float, torque: float, factors: LoadFactors, steel: str) -> bool:
    strength = steel_strength(steel).at_size(diameter)
    fatigue = _fatigue_safety(diameter, torque, factors, strength.tensile)
    static = _static_safety(diameter, torque, factors, strength.yield_point)
    return min(fatigue, static) >= LEAST_SAFETY


def torque_cycle(factors: LoadFactors) -> tuple[float, float]:
    """The mean and the amplitude over the nominal torque. Their sum is the running factor."""
    mean = factors.running / (1 + factors.variation)
    return mean, factors.variation * mean


def least_shaft(torque: float, factors: LoadFactors, steel: str) -> float:
    """The smallest preferred diameter in mm that passes under a nominal torque in N·mm."""
    size = diameter_for_torque(factors.peak * torque, steel_strength(steel).yield_point)
    while not _is_strong_enough(size, torque, factors, steel):
        size = next_preferred(size)
    return size


def check_torsion(
    sheet: Sheet, diameter: float, torque: float, factors: LoadFactors, steel: str, mended_by: Mends
) -> bool:
    """Whether a shaft of this diameter in mm carries a nominal torque in N·mm."""
    sheet = sheet.citing(SOURCE)
    strength = steel_strength(steel).at_size(diameter)
    nominal = torsional_stress(torque, diameter)
    mean, amplitude = torque_cycle(factors)
    shaft = f"in a shaft of {diameter:g} mm in {steel}, without bending"
    fatigue = sheet.put(
        "shaft_fatigue_safety",
        _fatigue_safety(diameter, torque, factors, strength.tensile),
        q.NUMBER,
        f"R_m / ({_NOTCH} τ_a / {_TORSIONAL_FATIGUE_SHARE} + √3 τ_m): the running torque {shaft}",
        R_m=strength.tensile,
        τ_a=amplitude * nominal,
        τ_m=mean * nominal,
    )
    static = sheet.put(
        "shaft_static_safety",
        _static_safety(diameter, torque, factors, strength.yield_point),
        q.NUMBER,
        f"R_e / (√3 K_max τ): the peak torque {shaft}",
        R_e=strength.yield_point,
        K_max=factors.peak,
        τ=nominal,
    )
    fails = "{part}'s shaft carries {over} more stress than it may in running"
    lasts = sheet.check("shaft_fatigue_safety", fatigue, q.NUMBER, lower=LEAST_SAFETY, mended_by=mended_by, fails=fails)
    fails = "{part}'s shaft carries {over} more stress than it may at the peak load"
    holds = sheet.check("shaft_static_safety", static, q.NUMBER, lower=LEAST_SAFETY, mended_by=mended_by, fails=fails)
    return lasts and holds


def check_shaft_in_bore(sheet: Sheet, bore: float, torque: float, factors: LoadFactors) -> None:
    """For a bore in mm and a nominal torque in N·mm.

    It fails where an alloy steel would not do, and warns where a plain one would not.
    """
    holds = check_torsion(sheet, bore, torque, factors, STRONG_STEEL, [BoredGear.bore])
    if _is_strong_enough(bore, torque, factors, PLAIN_STEEL):
        return
    verdict = f"only in {STRONG_STEEL} or a stronger steel" if holds else f"not even in {STRONG_STEEL}"
    plain = least_shaft(torque, factors, PLAIN_STEEL)
    sheet.warn(
        "thin-shaft",
        f"{sheet.name}: a shaft of {bore:g} mm carries this torque {verdict}, and its bending comes on top.",
        [at_least(sheet, BoredGear.bore, plain, f"One of {PLAIN_STEEL} needs {{}}")],
    )
