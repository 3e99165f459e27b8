"""Tooth tolerances from an accuracy class."""

import math
from dataclasses import dataclass

from ...params.quantities import ANGLE, FINE_LENGTH
from ..rounding import nearest_whole, round_up
from ..sheet import OWN_RULE, Sheet

SOURCE = "ISO 1328-1:2013 formulas (second-hand)"


@dataclass(frozen=True)
class ToothTolerances:
    single_pitch: float
    cumulative_pitch: float
    profile: float
    lead: float
    runout: float
    profile_form: float
    lead_slope: float


def tooth_tolerances(grade: int, d: float, m: float, b: float) -> ToothTolerances:
    def of_class(class_5: float) -> float:
        microns = class_5 * math.sqrt(2) ** (grade - 5)
        step = 0.1 if microns < 5 else 0.5 if microns <= 10 else 1
        return nearest_whole(microns / step) * step / 1000

    cumulative = 0.002 * d + 0.55 * math.sqrt(d) + 0.7 * m + 12
    lead_slope = 0.05 * math.sqrt(d) + 0.35 * math.sqrt(b) + 4
    lead_form = 0.07 * math.sqrt(d) + 0.45 * math.sqrt(b) + 4
    return ToothTolerances(
        single_pitch=of_class(0.001 * d + 0.4 * m + 5),
        cumulative_pitch=of_class(cumulative),
        profile=of_class(math.hypot(0.4 * m + 0.001 * d + 4, 0.55 * m + 5)),
        lead=of_class(math.hypot(lead_slope, lead_form)),
        runout=of_class(0.9 * cumulative),
        profile_form=of_class(0.55 * m + 5),
        lead_slope=of_class(lead_slope),
    )


def record_tolerances(sheet: Sheet, grade: int, d: float, m: float, b: float) -> ToothTolerances:
    found = tooth_tolerances(grade, d, m, b)
    sheet, cumulative = sheet.citing(SOURCE), "(0.002 d + 0.55 √d + 0.7 m + 12)"
    for name, tolerance, class_5 in (
        ("single_pitch", found.single_pitch, "f_pT = (0.001 d + 0.4 m + 5)"),
        ("cumulative_pitch", found.cumulative_pitch, f"F_pT = {cumulative}"),
        ("profile", found.profile, "F_αT = √((0.4 m + 0.001 d + 4)² + (0.55 m + 5)²)"),
        ("lead", found.lead, "F_βT = √((0.05 √d + 0.35 √b + 4)² + (0.07 √d + 0.45 √b + 4)²)"),
        ("runout", found.runout, f"F_rT = 0.9 {cumulative}"),
    ):
        sheet.put(f"{name}_tolerance", tolerance, FINE_LENGTH, f"{class_5} √2^(A − 5), rounded", A=grade, d=d, m=m, b=b)
    if not (5 <= d <= 15_000 and 0.5 <= m <= 70 and 4 <= b <= 1200):
        span = "diameters of 5 to 15 000 mm, modules of 0.5 to 70 mm and faces of 4 to 1200 mm"
        sheet.warn("tolerances-extrapolated", f"{sheet.name}: the tolerance formulas are for {span}.")
    return found


def record_thickness_tolerance(sheet: Sheet, allowed: ToothTolerances, pressure_angle: float) -> float:
    thinner = round_up(2 * allowed.runout * math.tan(pressure_angle), 0.001)
    formula = "T_s = 2 F_rT tan α, rounded up; thinner only"
    return sheet.citing(OWN_RULE).put("thickness_tolerance", thinner, FINE_LENGTH, formula, α=(pressure_angle, ANGLE))
