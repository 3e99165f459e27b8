"""The steps of a rating against pitting that cylindrical and bevel pairs share."""

from collections.abc import Sequence

from ....params.rating import Rating
from ...sheet import Sheet
from ...standards.iso6336 import pitting
from ...standards.iso6336.life import contact_curve
from .life import LifeFactor, record_life_factor
from .materials import Material
from .peak import ToothLoad
from .safety import check_safety

_OVERLOADED = "{part}'s flanks carry {over} more pressure than they may"


def record_film(
    rating: Sheet, materials: Sequence[Material], speed: float, curvature_radius: float
) -> tuple[float, float, float]:
    """Z_L, Z_v and Z_R. The pitch line's speed is in mm/s, and the flanks' relative radius in mm."""
    S = pitting.film_stress(min(material.contact_limit for material in materials))
    Z_L = rating.record("lubricant_factor", pitting.lubricant_factor, S, rating.take(Rating.oil_viscosity))
    Z_v = rating.record("speed_factor", pitting.speed_factor, S, speed)
    R_a = rating.take(Rating.flank_roughness)
    Z_R = rating.record("roughness_factor", pitting.roughness_factor, S, R_a, curvature_radius)
    return Z_L, Z_v, Z_R


def record_contact_life(gear: Sheet, rating: Sheet, material: Material, cycles: float) -> LifeFactor:
    curve = contact_curve(material.group, rating.take(Rating.pitting))
    return record_life_factor(gear, "contact_life_factor", "Z_NT", curve, cycles)


def check_pitting(gear: Sheet, rating: Sheet, σ_HG: float, σ_H: float) -> None:
    """Over the life. The strength and the stress are in MPa."""
    check_safety(
        gear,
        "contact_safety",
        pitting.contact_safety,
        σ_HG,
        σ_H,
        rating.settled(Rating.least_contact_safety),
        fails=_OVERLOADED,
    )


def record_peak_contact_stress(gear: Sheet, σ_H: float, load: ToothLoad) -> float:
    """In MPa, from the running stress."""
    return gear.record("static_contact_stress", pitting.peak_contact_stress, σ_H, load.K_Hstat, *load.running.of_flanks)


def check_peak_contact(gear: Sheet, rating: Sheet, σ_Hstat: float, σ_Hmax: float) -> None:
    """At the peak load, with the same least safety as over the life. The strength and the stress are in MPa."""
    least = rating.settled(Rating.least_contact_safety)
    fails = f"{_OVERLOADED} at the peak load"
    check_safety(gear, "static_contact_safety", pitting.static_contact_safety, σ_Hstat, σ_Hmax, least, fails=fails)
