"""Names what a wrong part is, and the one fault from which many failures follow."""

import math
from collections.abc import Mapping, Sequence

from ...calc.sheet.results import Finding
from ...model.labels import listed
from ...model.roles import Role
from ...model.tooth_gauges import ToothReading
from .main_sizes import MainSizes
from .other_teeth import ToothData

_OTHER_PRESSURE_ANGLE = math.radians(0.25)  # from which it is named
_OTHER_HELIX = math.radians(0.5)
_OTHER_HELIX_OF_A_STRANGER = math.radians(1.5)
_OTHER_SIZES = 0.01  # relative
_GUESSED_TO = 0.04  # relative: a module from the tips alone is no surer
_LONGEST_TEETH = 1.25  # in the usual height
_ONE_SCALE = 0.3  # of the change in size: how closely two estimates of the scale must agree


def how_it_differs(sizes: MainSizes, designed: MainSizes, teeth: ToothData | None, design: ToothData | None) -> str:
    """A sentence on a file that holds another part, or nothing if these figures are all alike."""
    if teeth and design and (differing := _other_teeth(teeth, design)):
        return differing
    if teeth and not design:
        return f"It is a gear of {teeth.count} teeth, {sizes.text}; the design has no teeth, and is {designed.text}."
    if design and not teeth:
        return f"It is {sizes.text}, and no teeth were found; the design is {designed.text}, with {design.count}."
    if sizes.difference(designed) < _OTHER_SIZES:
        return ""
    return f"It is {sizes.text}; the design is {designed.text}."


def _other_teeth(teeth: ToothData, design: ToothData) -> str:
    has = f"{teeth.count} teeth"
    designed = [str(design.count)] if teeth.count != design.count else []
    if teeth.module and design.module:
        has += f" of module {'about ' if teeth.is_guess else ''}{teeth.module:.4g}"
        if not math.isclose(teeth.module, design.module, rel_tol=_GUESSED_TO if teeth.is_guess else 1e-3):
            designed = [f"{design.count} of module {design.module:.4g}" if designed else f"{design.module:.4g}"]
    extras = []
    if _differ(teeth.pressure_angle, design.pressure_angle, _OTHER_PRESSURE_ANGLE):
        extras.append(f"a pressure angle of {_degrees(teeth.pressure_angle)}")
        designed.append(_degrees(design.pressure_angle))
    if _differ(teeth.helix_angle, design.helix_angle, _OTHER_HELIX_OF_A_STRANGER):
        extras.append(_helix(teeth.helix_angle))
        designed.append(_helix(design.helix_angle))
    return f"It has {listed([has, *extras])}; the design has {listed(designed)}." if designed else ""


def _differ(found: float | None, designed: float | None, least: float) -> bool:
    return found is not None and designed is not None and abs(found - designed) > least


def _helix(angle: float | None) -> str:
    if not angle:
        return "no helix"
    return f"a {'right' if angle > 0 else 'left'}-hand helix of {abs(math.degrees(angle)):.0f}°"


def _degrees(angle: float | None) -> str:
    return f"{round(math.degrees(angle or 0), 1):g}°"


def causes_among(findings: Sequence[Finding], design: ToothData, measured: float | None, rescaled: bool) -> list[str]:
    """Of a gear that is the design's in the main. `measured` is its pressure angle in rad, if that is known.

    A file that was `rescaled` to fit shows its pressure angle at that scale, so it says nothing of the base circle.
    """
    failed = {
        finding.dimension.role: finding
        for finding in findings
        if finding.dimension and finding.ok is False and finding.actual is not None
    }
    causes = []
    if hand := failed.get(Role.HAND):
        has, designed = ("left", "right") if (hand.nominal or 0) > 0 else ("right", "left")
        causes.append(f"Its teeth are {has}-handed; the design's are {designed}-handed.")
    if design.module and (scale := _scale_of_teeth(failed, design, None if rescaled else measured)):
        module = f"{scale * design.module:.4g}"
        causes.append(f"It has {design.count} teeth of module {module}; the design has {design.module:.4g}.")
    elif (
        Role.FLANK_FORM in failed
        and _differ(measured, design.pressure_angle, _OTHER_PRESSURE_ANGLE)
        and not _scale_of_teeth(failed, design, measured)  # which also changes the angle on the design's pitch circle
        and _explains_the_profile(findings, design, measured)
    ):
        causes.append(_other_angle("pressure", measured, design.pressure_angle))
    helix = failed.get(Role.HELIX_ANGLE)
    if helix and _differ(helix.actual, helix.nominal, _OTHER_HELIX):
        causes.append(_other_angle("spiral" if design.helix_angle is None else "helix", helix.actual, helix.nominal))
    return causes


def _explains_the_profile(findings: Sequence[Finding], design: ToothData, measured: float | None) -> bool:
    """Some involute fits even a flat flank best, but leaves most of its deviation.

    An angle that is off by Δα tilts the profile by Δα tan α, over a roll length of at most 2 m / sin α.
    """
    if not (measured and design.pressure_angle and design.module):
        return True
    tilt = 2 * design.module * abs(measured - design.pressure_angle) / math.cos(design.pressure_angle)
    return all(
        (finding.actual or 0) - finding.upper <= _LONGEST_TEETH * tilt
        for finding in findings
        if finding.dimension and _is_profile(finding.dimension.gauge)
    )


def _is_profile(gauge: object) -> bool:
    return isinstance(gauge, ToothReading) and gauge.reading == "profile_deviation"


def _other_angle(name: str, found: float | None, designed: float | None) -> str:
    return f"It has a {name} angle of {_degrees(found)}; the design has {_degrees(designed)}."


def _scale_of_teeth(failed: Mapping[Role, Finding], design: ToothData, pressure_angle: float | None) -> float | None:
    """Where tips and roots are off by one scale. A shifted profile moves both too, but keeps its base circle."""
    tip = failed.get(Role.TIP_DIAMETER)
    if tip is None:
        return None
    scale = (tip.actual or 0) / (tip.nominal or 1)
    others = []
    if root := failed.get(Role.ROOT_DIAMETER):
        others.append((root.actual or 0) / (root.nominal or 1))
    if pressure_angle and design.pressure_angle and design.helix_angle is not None:
        others.append(math.cos(pressure_angle) / math.cos(design.pressure_angle))
    agree = all(abs(other - scale) < _ONE_SCALE * abs(scale - 1) for other in others)
    return scale if others and agree else None
