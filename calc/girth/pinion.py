"""A pinion's shaft, bearings and seating. In its frame X points to the ring's axis, and the drive comes from −Z."""

import math
from dataclasses import dataclass, replace

from ...model.materials import STEEL_DENSITY
from ...params import quantities as q
from ...params.girth_gear import GirthGear, Pinion
from ..elements.bearings import STATIC_SAFETY
from ..elements.bolt_checks import check_bolt_stress
from ..elements.bolts import BOLT_YIELD, Thread, bolt_stress, fewest_bolts, threads
from ..elements.diameters import edge_chamfer, preferred_from, shoulder_over, torsional_stress
from ..elements.gear_mounting import BROKEN_RIM, record_rim_factor
from ..elements.keys import KeyedJoint, KeyLoad, check_keys, design_keys, key_load, key_section, keyway_margin
from ..elements.plain_bearings import Retainer
from ..gears.cylindrical.tooth import InvoluteTooth
from ..load import LoadFactors
from ..rounding import round_down, round_size, round_up, step_for
from ..shaft.beam import PointLoad
from ..shaft.rating import ShaftLoads, rate_shaft, safety_limits
from ..shaft.steps import Step, SteppedShaft, choose_shaft_steel, journal, seat
from ..sheet import OWN_RULE, Sheet, in_mm
from ..sheet.offers import less_than, more_than
from ..standards import iso281
from ..standards.iso286 import limits
from ..standards.iso6336.rim import LEAST_RIM
from .floating import Floating
from .forces import MeshForces
from .seating import Seating

_DRIVE_END = 0  # places among the shaft's steps
_COLLAR = 2
_GEAR_SEAT = 3
_SMALLEST_BORE = 30  # mm
_FOOT_BOLTS = 4  # of each block
_THICKEST_TO_BEGIN_WITH = 48  # mm, of those bolts


@dataclass(frozen=True)
class PinionDuty:
    """In N, mm, s and rad."""

    torque: float
    speed: float
    running_time: float
    factors: LoadFactors
    forces: MeshForces
    clear_width: float  # from mid-face, of all that turns with the ring
    floating: Floating | None

    def tangential(self, factor: float) -> float:
        """The tangential force under this multiple of the nominal load."""
        return factor * (self.forces.tangential / self.forces.static_factor)

    def radial(self, factor: float) -> float:
        """The radial force under this multiple of the nominal load. A carrier's springs press whatever the load."""
        of_mesh = self.forces.radial * factor / self.forces.static_factor
        return max(self.floating.greatest_force, of_mesh) if self.floating else of_mesh


@dataclass(frozen=True)
class PinionUnit:
    """A pinion on its shaft between two bearings. Lengths are in mm."""

    tooth: InvoluteTooth
    joint: KeyedJoint | None
    shaft: SteppedShaft
    seating: Seating
    bearing_middle: float  # from mid-face
    rim_factor: float

    @property
    def collar(self) -> Step:
        return self.shaft.steps[_COLLAR]

    @property
    def gear_seat(self) -> Step:
        return self.shaft.steps[_GEAR_SEAT]

    @property
    def bore(self) -> float:
        return self.gear_seat.diameter

    @property
    def mid_face(self) -> float:
        """From the shaft's drive end."""
        return self.shaft.middle(_GEAR_SEAT)

    @property
    def bearing_places(self) -> tuple[float, float]:
        return -self.bearing_middle, self.bearing_middle

    @property
    def blocks_half_length(self) -> float:
        """From mid-face to a block's outer face."""
        return self.bearing_middle + self.seating.length / 2

    @property
    def lip_bore(self) -> float:
        """Of the blocks' lips, which clear the collar and the end plate."""
        clear = round_up(max(self.collar.diameter, 1.2 * self.seating.bore) + 4)
        return min(clear, self.seating.diameter - 2)

    @property
    def retainer(self) -> Retainer:
        """The end plate that clamps the far bearing, the sleeve and the pinion."""
        return Retainer(self.seating.bore, round_size(1.15 * self.seating.bore))


def size_pinion(sheet: Sheet, tooth: InvoluteTooth, duty: PinionDuty) -> PinionUnit:
    steel = choose_shaft_steel(sheet.at(GirthGear.pinion_shaft))
    load = replace(key_load(sheet, duty.torque, duty.factors), beyond_table=True)
    allowed_shear = sheet.take(GirthGear.allowed.shaft_shear)
    track = duty.floating.track if duty.floating else None
    half_seat = track.start + track.width if track else tooth.face_width / 2
    bore_key = sheet.whole(GirthGear.pinion.bore)
    # A larger pinion has room for a thicker shaft, and puts less force on its bearings.
    larger_pinion = sheet.whole(GirthGear.teeth.module), sheet.whole(GirthGear.pinion.teeth)

    def rate(pinion: Sheet, bore: float) -> PinionUnit:
        top = pinion.top
        joint, rim = _seat_the_pinion(pinion.mended_by(*larger_pinion), tooth, bore, load)
        seating = _size_seating(top.mended_by(*larger_pinion), _step_down(bore), tooth, duty)
        bearing_middle = round_size(max(half_seat, duty.clear_width) + 0.5 * tooth.module + seating.length / 2)
        spacer = bearing_middle - seating.width / 2 - half_seat
        steps = (
            _size_drive_end(top.mended_by(bore_key, *larger_pinion), _step_down(seating.bore), load, allowed_shear),
            journal("bearing_a", seating.bore, seating.length, "m6"),
            Step("collar", shoulder_over(bore), spacer),
            seat("gear", bore, 2 * half_seat, joint),
            journal("bearing_b", seating.bore, spacer + seating.width - 1, "m6"),
        )
        shaft = _rate_shaft(top, SteppedShaft(steps, steel), bearing_middle, tooth, duty)
        return PinionUnit(tooth, joint, shaft, seating, bearing_middle, record_rim_factor(pinion, rim / tooth.depth))

    by_torque = (16 * duty.torque / (math.pi * allowed_shear)) ** (1 / 3)
    bores = preferred_from(max(by_torque + 10, _SMALLEST_BORE), 14)
    formula = "the smallest whose shaft and keys pass"
    return sheet.at(GirthGear.pinion).citing(OWN_RULE).smallest(Pinion.bore, bores, rate, formula)


def _step_down(diameter: float) -> float:
    return round_down(diameter - 4 * edge_chamfer(diameter), 20 if diameter > 220 else 5)


def _seat_the_pinion(
    pinion: Sheet, tooth: InvoluteTooth, bore: float, load: KeyLoad
) -> tuple[KeyedJoint | None, float]:
    """Its keys, and the thickness of the rim that is left over them."""
    joint = design_keys(pinion, bore, load, tooth.face_width - keyway_margin(bore), in_hub=True)
    corner = math.hypot(bore / 2 + joint.section.hub_depth, joint.section.width / 2) if joint else bore / 2
    sizes = in_mm(d_f=2 * tooth.root_radius, r_k=corner)
    formula = "d_f / 2 − r_k, to the keyway's corner"
    rim = pinion.put("rim_thickness", tooth.root_radius - corner, q.LENGTH, formula, **sizes)
    if rim < 2 * BROKEN_RIM * tooth.depth or shoulder_over(bore) > 2 * tooth.root_radius:
        offers = less_than(pinion, Pinion.bore, bore), more_than(pinion, Pinion.teeth, tooth.count)
        pinion.refuse(Pinion.bore, "the shaft leaves the pinion no rim", offers=offers)
    fails = "{part}'s rim is {gap} too thin over its keyway"
    pinion.check("rim_thickness", rim, q.LENGTH, lower=LEAST_RIM * tooth.depth, mended_by=[Pinion.bore], fails=fails)
    if joint:
        check_keys(pinion, joint, load)
    return joint, rim


def _size_drive_end(sheet: Sheet, diameter: float, load: KeyLoad, allowed_shear: float) -> Step:
    """For a coupling, with two keys of the longest useful length. The view names what mends its checks."""
    end = sheet.at(GirthGear.pinion_shaft).at("drive_end").citing(OWN_RULE)
    end.put("diameter", diameter, q.LENGTH, "two steps under the pinion's bore")
    stress = torsional_stress(load.torque, diameter)
    T = load.torque, q.TORQUE
    fails = "{part} carries {over} more torsion than it may"
    end.limit("shear", stress, q.STRESS, allowed_shear, "16 T / (π d³)", T=T, **in_mm(d=diameter), fails=fails)
    joint = None
    if section := key_section(diameter, beyond_table=True):
        key_length = round_size(1.5 * diameter + section.width)
        joint = KeyedJoint(diameter, section, 2, key_length, limits(section.width, "N9"))
        check_keys(end, joint, load)
    length = round_size((joint.length if joint else diameter) + keyway_margin(diameter))
    return seat("drive_end", diameter, length, joint)


def _size_seating(sheet: Sheet, bore: float, tooth: InvoluteTooth, duty: PinionDuty) -> Seating:
    """The view names what mends its check."""
    bearing = sheet.at("bearing").citing("ISO 281; the envelope has the proportions of the 231 series")
    ratings = _record_needed_rating(bearing, duty), _record_needed_static_rating(bearing, duty)
    on_block = duty.forces.tangential / 2

    def on_bolt(thread: Thread, count: int) -> tuple[float, float]:
        """The shear, and the tension of the half of the bolts that keep the block from tipping."""
        seating = Seating(bore, tooth.tip_radius, thread)
        lift = on_block * seating.height / (seating.foot + seating.foot_bolts)
        return on_block / count, 2 * lift / count

    allowed = BOLT_YIELD / sheet.take(GirthGear.allowed.yield_safety)
    thinnest = min(bore / 12, _THICKEST_TO_BEGIN_WITH)
    options = [(thread, _FOOT_BOLTS) for thread in threads() if thread.diameter >= thinnest]
    thread, count = fewest_bolts(options, lambda thread, count: bolt_stress(thread, *on_bolt(thread, count)), allowed)
    bearing.note("bolts", f"{count} x {thread}", "fitted, in each block's feet")
    check_bolt_stress(bearing, thread, on_bolt(thread, count), allowed, "as the tooth force shears and tips the block")
    return Seating(bore, tooth.tip_radius, thread, ratings)


def _record_needed_rating(bearing: Sheet, duty: PinionDuty) -> float:
    running = duty.factors.running
    radial = duty.radial(running)
    force = math.hypot(duty.tangential(running), radial) / 2
    formula = "P = √((K_run F_t)² + F_p²) / 2; F_p is the radial force"
    bearing.put("force", force, q.FORCE, formula, K_run=running, F_t=(duty.forces.nominal, q.FORCE), F_p=radial)
    return bearing.record("needed_rating", iso281.needed_rating, force, duty.speed, duty.running_time)


def _record_needed_static_rating(bearing: Sheet, duty: PinionDuty) -> float:
    peak = duty.factors.peak
    radial = duty.radial(peak)
    least = STATIC_SAFETY * math.hypot(duty.tangential(peak), radial) / 2
    return bearing.put(
        "needed_static_rating",
        round_up(least, step_for(least, 3)),
        q.FORCE,
        "C0 = 1.5 √((K_max F_t)² + F_p²) / 2, rounded up",
        K_max=peak,
        F_t=(duty.forces.nominal, q.FORCE),
        F_p=radial,
    )


def _rate_shaft(
    sheet: Sheet, shaft: SteppedShaft, bearing_middle: float, tooth: InvoluteTooth, duty: PinionDuty
) -> SteppedShaft:
    mid_face = shaft.middle(_GEAR_SEAT)
    bore = shaft.steps[_GEAR_SEAT].diameter
    mass = STEEL_DENSITY * math.pi * (tooth.pitch_radius**2 - bore**2 / 4) * tooth.face_width
    # The rating applies the load factors again, also to the springs.
    radial = duty.radial(duty.factors.running) / duty.factors.running
    of_mesh = PointLoad(mid_face, complex(-radial, -duty.tangential(1)), mass=mass)
    torques = ((_DRIVE_END, _GEAR_SEAT, duty.torque),)
    bearings = mid_face - bearing_middle, mid_face + bearing_middle
    loads = ShaftLoads(duty.speed, torques, bearings, ((of_mesh,),), duty.factors)
    step_keys = {step.name: [sheet.whole(GirthGear.pinion.bore)] for step in shaft.steps}
    shaft_sheet = sheet.at(GirthGear.pinion_shaft)
    rating = rate_shaft(shaft_sheet, shaft_sheet, shaft, loads, safety_limits(sheet), step_keys)
    shaft_sheet.put("deflection", rating.deflection(mid_face), q.LENGTH, "at mid-face, with the load there")
    return rating.shaft
