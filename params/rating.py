"""The sections of a rating by ISO 6336 or ISO 10300."""

from . import quantities as q
from .leeway import Leeway
from .schema import Key, Section
from .sections import GearMaterial, Steel, factor

_VISCOSITY_GRADES = (32, 46, 68, 100, 150, 220, 320, 460, 680, 1000, 1500, 2200, 3200)  # ISO VG
_ROUGHNESSES = (0.4, 0.8, 1.6, 3.2, 6.3, 12.5)  # Ra in µm


class FatigueLimits(Section, leeway=Leeway.FIXED):
    quality: Key[str] = Key(
        q.TEXT, "Material quality of ISO 6336-5", default="MQ", choices=("ML", "MQ", "ME"), leeway=Leeway.FREE
    )
    contact_limit: Key[float] = Key(q.STRESS, "σ_Hlim", 20, 3000, otherwise="the steel's")
    bending_limit: Key[float] = Key(q.STRESS, "σ_Flim", 5, 1500, otherwise="the steel's")


class RatedSteel(FatigueLimits, Steel):
    pass


class RatedMaterial(FatigueLimits, GearMaterial):
    pass


def viscosity_key(default: float) -> Key:
    """The default is in mm²/s."""
    return Key(
        q.VISCOSITY,
        "Of the oil at 40 °C: its ISO VG number",
        10,
        5000,
        default,
        leeway=Leeway.FREE,
        series=_VISCOSITY_GRADES,
    )


def pitting_key(default: str) -> Key:
    return Key(q.TEXT, "Pitting that is accepted by the end of the life", default=default, choices=("none", "some"))


def roughness_key(where: str, default: float) -> Key:
    """The default is in µm."""
    return Key(q.FINE_LENGTH, f"Ra of the {where}", 0.02, 12.5, default, leeway=Leeway.FREE, series=_ROUGHNESSES)


def _deviation(help_text: str) -> Key:
    return Key(q.FINE_LENGTH, help_text, 0, 5000, otherwise="from the accuracy grade")


class Rating(Section, leeway=Leeway.FIXED):
    application_factor: Key[float] = factor("K_A: shocks from the driver and the load", 1.25)
    least_contact_safety: Key[float] = factor("Against pitting", 1, 0.5)
    least_bending_safety: Key[float] = Key(
        q.NUMBER, "Against a tooth breaking", 0.5, 10, otherwise="1.3; 1.5 for straight bevel teeth"
    )
    pitting: Key[str] = pitting_key("none")
    oil_viscosity: Key[float] = viscosity_key(220)
    flank_roughness: Key[float] = roughness_key("flanks", 0.8)
    root_roughness: Key[float] = roughness_key("roots", 3.2)
    pitch_deviation: Key[float] = _deviation("Single pitch deviation")
    dynamic_factor: Key[float] = Key(q.NUMBER, "K_v", 1, 10, otherwise="method B's")
    max_pitch_line_speed: Key[float] = Key(
        q.VELOCITY, "Limit for the pitch line", 0.1, 300, otherwise="from the accuracy grade"
    )


class BevelRating(Rating, leeway=Leeway.FIXED):
    mounting_factor: Key[float] = factor(
        "K_Hβ-be: 1 with a pattern checked under load, to 1.5 overhung and unchecked", 1.1, 1, 3
    )


class CylindricalRating(Rating, leeway=Leeway.FIXED):
    profile_deviation: Key[float] = _deviation("Profile form deviation")
    face_load_factor: Key[float] = Key(q.NUMBER, "K_Hβ", 1, 20, otherwise="from the misalignment")


class PairRating(CylindricalRating, leeway=Leeway.FIXED):
    lead_deviation: Key[float] = _deviation("Of the mesh as made and mounted, over the face")
    flank_correction_factor: Key[float] = factor(
        "f_ZCa of helical teeth: 1 if well corrected, 1.2 if not at all", 1.2, 1, 1.2
    )
