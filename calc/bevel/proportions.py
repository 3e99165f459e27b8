"""The numbers that fix a pair's teeth, and the refusal of teeth that cannot exist."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from ...params import quantities as q
from ..rounding import edge, inward
from ..sheet import Sheet
from .cones import Cones, pitch_angles
from .root import Root, find_cutter, largest_radius

GEARS = ("pinion", "wheel")
USUAL_ROOT_RADIUS = 0.3  # modules
_POINTED = 0.02  # modules of tip land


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
    if min(cones.tip_thickness(at) for at in (cones.cone_distance, cones.toe_distance)) < _POINTED * cones.module:
        return "would be pointed"
    cutter = find_cutter(cones, mate)
    if cutter is None:
        return "would leave no root land or no clearance for a fillet"
    return root_defect(Root(cones, cutter, largest_radius(cones, mate, cutter, USUAL_ROOT_RADIUS * cones.module)))


def _defect(proportions: Proportions) -> str | None:
    pinion, wheel = proportions.cones()
    for name, cones, mate in (("pinion", pinion, wheel), ("wheel", wheel, pinion)):
        if defect := _gear_defect(cones, mate):
            return f"the {name}'s teeth {defect}"
    return None


def refuse_impossible_teeth(sheet: Sheet, proportions: Proportions) -> None:
    """Names the key whose change mends the teeth, with the nearest value that works."""
    defect = _defect(proportions)
    if defect is None:
        return
    suspects = list(_suspects(sheet, proportions))
    for key, field, sign, quantity, safe_values in suspects:

        def works(value: float, field: str = field) -> bool:
            return _defect(replace(proportions, **{field: value})) is None

        now = getattr(proportions, field)
        if (good := next(filter(works, safe_values), None)) is not None:
            limit = inward(quantity.shown(sign * edge(works, good, now, 16)), quantity.shown(sign * good))
            extreme = "largest" if sign * now > sign * good else "smallest"
            sheet.refuse(key, f"{defect}. The {extreme} value that works is {limit:g} {quantity.unit}".strip())
    smaller = proportions.teeth.index(min(proportions.teeth))
    if count := _fewest_teeth(proportions, smaller, lambda changed: _defect(changed) is None):
        sheet.refuse(f"{GEARS[smaller]}.teeth", f"{defect}. The fewest teeth that work are {count}")
    given = [key for key, *_ in suspects if sheet.given(key) is not None]
    mend = (
        f"Bring these nearer to their defaults, or take more teeth: {', '.join(given)}" if given else "Take more teeth"
    )
    sheet.refuse(given[0] if given else f"{GEARS[smaller]}.teeth", f"{defect}. {mend}")


def _suspects(sheet: Sheet, now: Proportions) -> Iterator[tuple[str, str, int, q.Quantity, list[float]]]:
    """The keys that the user gave, each with its field, sign, quantity and some values that usually work."""
    ranges = [
        ("teeth.pressure_angle", "pressure_angle", 1, q.ANGLE, [math.radians(20), math.radians(25)]),
        ("teeth.backlash", "backlash", 1, q.LENGTH, [0.0]),
        ("teeth.dedendum_factor", "dedendum_factor", 1, q.NUMBER, [now.addendum_factor + 0.2]),
        ("teeth.addendum_factor", "addendum_factor", 1, q.NUMBER, [now.dedendum_factor - 0.2, 0.8, 0.6]),
        ("teeth.face_width", "face_width", 1, q.LENGTH, [now.module]),
    ]
    shifts = [
        (f"{gear}.{field}", field, sign, q.NUMBER, [0.0, 0.2, -0.2])
        for field in ("profile_shift", "thickness_shift")
        for gear, sign in zip(GEARS, (1, -1), strict=True)
    ]
    return (suspect for suspect in shifts + ranges if sheet.given(suspect[0]) is not None)


def _fewest_teeth(now: Proportions, gear: int, works: Callable[[Proportions], bool]) -> int | None:
    for count in range(now.teeth[gear] + 1, now.teeth[gear] + 20):
        teeth = (count, now.teeth[1]) if gear == 0 else (now.teeth[0], count)
        if max(pitch_angles(teeth, now.shaft_angle)) <= math.pi / 2 and works(replace(now, teeth=teeth)):
            return count
    return None
