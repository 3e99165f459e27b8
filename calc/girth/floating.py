"""The floating pinion: springs press two rims on its shaft against two on the ring."""

import math
from dataclasses import dataclass

from ...model.materials import STEEL_DENSITY
from ...params import quantities as q
from ...params.girth_gear import Carrier, GirthGear
from ..constants import GRAVITY
from ..gears.cylindrical.proportions import Proportions
from ..gears.cylindrical.tooth import InvoluteTooth
from ..rounding import round_size, round_up, sizes_from, step_for
from ..sheet import Sheet, formula, in_mm
from ..sheet.operands import Mm, Newtons, Number
from ..standards import kychma
from ..standards.iso6336.pitting import ELASTICITY_FACTOR
from .forces import MeshForces
from .segments import Track

_GUIDE_FRICTION = 0.1
_CARRIER_IN_PINIONS = 5  # pinion, shaft, blocks and carrier weigh about as much as so many solid pinions
_NARROWEST_RIM = 5  # mm


@dataclass(frozen=True)
class Floating:
    """In mm and N. The force and the rate are those of all the springs."""

    track: Track
    roller_radius: float
    travel: float
    force: float
    rate: float

    @property
    def greatest_force(self) -> float:
        return self.force + self.rate * self.travel


@formula("Z_E √(F (1 / r1 + 1 / r2) / (2 w)), at rest, when the rims take the whole force", q.STRESS, "Hertz")
def _rim_stress(Z_E: Number, F: Newtons, r1: Mm, r2: Mm, w: Mm) -> float:
    return Z_E * math.sqrt(F / (2 * w) * (1 / r1 + 1 / r2))


def size_floating(
    sheet: Sheet, pair: Proportions, pinion: InvoluteTooth, forces: MeshForces, wobble: float, growth: float
) -> Floating:
    """`wobble` is half the ring's runout, and `growth` is that of both pitch radii at work. Both are in mm."""
    carrier = sheet.at(GirthGear.carrier).citing(kychma.SOURCE)
    needed = _record_needed_force(carrier, pinion, forces, sheet.take(GirthGear.pinion.position))
    text = "s = max(e + |u|, 0.1), from as set up: the half runout and the growth"
    travel = carrier.put("travel", max(wobble + abs(growth), 0.1), q.LENGTH, text, **in_mm(e=wobble, u=growth))
    force = carrier.choose(Carrier.spring_force, _two_digits(1.35 * needed), "1.35 F_n, rounded up")
    F_s = force, q.FORCE
    rate = carrier.choose(Carrier.spring_rate, _two_digits(0.1 * force / travel), "0.1 F_s / s, rounded up", F_s=F_s)
    k = rate, q.STIFFNESS
    least = force - rate * (wobble + max(-growth, 0))
    text = "F_s − k (e + max(−u, 0)), where the ring draws back"
    carrier.put("least_force", least, q.FORCE, text, F_s=F_s, k=k, **in_mm(e=wobble, u=growth))
    fails = "The springs press {short} too lightly to hold the pinion in mesh"
    carrier.check(
        "spring_force", least, q.FORCE, lower=needed, mended_by=(Carrier.spring_force, Carrier.spring_rate), fails=fails
    )
    radii = _record_rim_diameters(carrier, pair)
    text = "F = F_s + k s, at the travel's end"
    greatest = carrier.put("greatest_force", force + rate * travel, q.FORCE, text, F_s=F_s, k=k)
    width = _size_rims(sheet, carrier, pair.module, radii, greatest)
    start = round_size(max(pair.face_widths) / 2 + 1.5 * pair.module)
    return Floating(Track(radii[1], start, width), radii[0], travel, force, rate)


def _two_digits(size: float) -> float:
    return round_up(size, step_for(size))


def _record_needed_force(carrier: Sheet, pinion: InvoluteTooth, forces: MeshForces, position: float) -> float:
    weight = _CARRIER_IN_PINIONS * STEEL_DENSITY * GRAVITY * math.pi * pinion.pitch_radius**2 * pinion.face_width
    return carrier.put(
        "needed_force",
        forces.radial + _GUIDE_FRICTION * forces.tangential + weight * math.cos(position),
        q.FORCE,
        "F_n = K_st F_t (tan α_w + 0.1) + W cos φ: the mesh, the guides' friction and the carrier's weight",
        W=(weight, q.FORCE),
        φ=(position, q.ANGLE),
        **forces.operands,
    )


def _record_rim_diameters(carrier: Sheet, pair: Proportions) -> tuple[float, float]:
    """Returns the radii of the pinion's rims and of the ring's."""
    z1, z2 = pair.teeth
    a = pair.distance, q.LENGTH
    of_pinion = pair.distance * z1 / (z1 + z2)
    of_ring = pair.distance * z2 / (z1 + z2)
    text = "2 a z1 / (z1 + z2), so that they roll without slip"
    carrier.put("pinion_rim_diameter", 2 * of_pinion, q.LENGTH, text, a=a, z1=z1, z2=z2)
    carrier.put("ring_rim_diameter", 2 * of_ring, q.LENGTH, "2 a z2 / (z1 + z2)", a=a, z1=z1, z2=z2)
    return of_pinion, of_ring


def _size_rims(sheet: Sheet, carrier: Sheet, module: float, radii: tuple[float, float], force: float) -> float:
    """Returns their width."""
    allowed = sheet.take(GirthGear.allowed.rim_stress)

    def rate(trial: Sheet, width: float) -> float:
        stress = trial.record("rim_stress", _rim_stress, ELASTICITY_FACTOR, force, *radii, width)
        fails = "The rolling rims carry {over} more pressure than they may"
        trial.check(
            "rim_stress",
            stress,
            q.STRESS,
            upper=allowed,
            mended_by=(Carrier.rim_width, Carrier.spring_force),
            fails=fails,
        )
        return width

    widths = sizes_from(max(1.5 * module, _NARROWEST_RIM), 30, 1.08)
    return carrier.smallest(Carrier.rim_width, widths, rate, "the smallest that passes")
