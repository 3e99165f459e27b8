"""The numbers that fix a pair's teeth, and the refusal of teeth that cannot exist."""

import math
from dataclasses import dataclass

from ...params import quantities as q
from ..sheet import Sheet
from ..stage import GEARS, POINTED, Suspect, rack_suspects, refuse_teeth
from .cones import Cones, pitch_angles
from .root import CROWN, Root, find_cutter, largest_radius

USUAL_ROOT_RADIUS = 0.3  # modules


@dataclass(frozen=True)
class Proportions:
    teeth: tuple[int, int]
    module: float
    shaft_angle: float
    pressure_angle: float
    face_width: float
    addendum_factor: float
    dedendum_factor: float
    tapered_clearance: bool
    backlash: float
    profile_shift: float = 0.0  # the pinion's; the wheel has the opposite
    thickness_shift: float = 0.0

    def cones(self) -> tuple[Cones, Cones]:
        angles = pitch_angles(self.teeth, self.shaft_angle)
        return self._gear(self.teeth[0], angles[0], 1), self._gear(self.teeth[1], angles[1], -1)

    def _gear(self, teeth: int, pitch_angle: float, sign: int) -> Cones:
        m, x = self.module, sign * self.profile_shift
        addendum, dedendum = m * (self.addendum_factor + x), m * (self.dedendum_factor - x)
        tip_rise = addendum if self.tapered_clearance else m * (self.dedendum_factor + x)
        face_angle = pitch_angle + math.atan(2 * tip_rise * math.sin(pitch_angle) / (m * teeth))
        thickness = m * (math.pi / 2 + 2 * x * math.tan(self.pressure_angle) + sign * self.thickness_shift)
        thickness -= self.backlash / 2
        return Cones(
            teeth, m, pitch_angle, self.pressure_angle, self.face_width, addendum, dedendum, face_angle, thickness
        )


def root_defect(root: Root) -> str | None:
    cones = root.cones
    margin = 0.05 * cones.module / cones.cone_distance
    if root.form_roll > min(cones.pitch_roll, cones.tip_roll(cones.toe_distance)) - margin:
        return "would have no involute at the pitch cone"
    return "would be cut through at the root" if root.neck < 0.2 * cones.module else None


def _gear_defect(cones: Cones, mate: Cones) -> str | None:
    if min(cones.addendum, cones.dedendum) < 0.1 * cones.module:
        return "would have no addendum or no dedendum"
    if cones.root_angle < 0.2 * cones.pitch_angle or cones.tip_roll(cones.cone_distance) >= math.pi:
        return "would be too deep for their cone"
    if min(cones.tip_thickness(at) for at in (cones.cone_distance, cones.toe_distance)) < POINTED * cones.module:
        return "would be pointed"
    cutter = find_cutter(cones, mate)
    if cutter is None:
        return "would leave no root land or no clearance for a fillet"
    return root_defect(Root(cones, cutter, largest_radius(cones, mate, cutter, USUAL_ROOT_RADIUS * cones.module)))


def _defect(proportions: Proportions) -> str | None:
    if max(pitch_angles(proportions.teeth, proportions.shaft_angle)) > CROWN:
        return "a gear would be internal"
    pinion, wheel = proportions.cones()
    for name, cones, mate in (("pinion", pinion, wheel), ("wheel", wheel, pinion)):
        if defect := _gear_defect(cones, mate):
            return f"the {name}'s teeth {defect}"
    return None


def refuse_impossible_teeth(sheet: Sheet, now: Proportions) -> None:
    if _defect(now) is None:
        return
    suspects = [
        *(
            Suspect(f"{gear}.{field}", field, q.NUMBER, [0.0, 0.2, -0.2], sign)
            for field in ("profile_shift", "thickness_shift")
            for gear, sign in zip(GEARS, (1, -1), strict=True)
        ),
        *rack_suspects(now.addendum_factor, now.dedendum_factor, 0.2),
        Suspect("teeth.face_width", "face_width", q.LENGTH, [now.module]),
    ]
    refuse_teeth(sheet, now, _defect, [one for one in suspects if sheet.given(one.key) is not None])
