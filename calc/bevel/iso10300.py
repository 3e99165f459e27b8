"""Pitting and root strength of a bevel pair without offset, by ISO 10300:2023 method B1."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...params import quantities as q
from ..elements.accuracy import tooth_tolerances
from ..rating import factors
from ..rating.materials import Material
from ..sheet import Sheet
from ..stage import GEARS
from .root import Root

SOURCE = "ISO 10300:2023 method B1 (second-hand)"
_CARRYING = 0.85  # of the face
_MESH_STIFFNESS, _SINGLE_STIFFNESS = 20.0, 14.0  # N / (mm µm)
_BEVEL_FACTOR = 1.2
_SUBCRITICAL = 0.75


@dataclass(frozen=True)
class Member:
    """At mid-face."""

    teeth: int
    diameter: float
    pitch_angle: float
    addendum: float
    dedendum: float
    thickness: float  # normal
    cutter_tip: float
    rim_factor: float = 1.0


@dataclass(frozen=True)
class VirtualPair:
    """The helical pair that stands for the bevel gears at mid-face."""

    members: tuple[Member, Member]
    module: float  # mean normal
    pressure_angle: float
    spiral_angle: float
    face_width: float
    cutter_ratio: float  # cutter radius over mean cone distance
    grade: int

    @cached_property
    def transverse_angle(self) -> float:
        return math.atan(math.tan(self.pressure_angle) / math.cos(self.spiral_angle))

    @cached_property
    def base_helix(self) -> float:
        return math.asin(math.sin(self.spiral_angle) * math.cos(self.pressure_angle))

    @cached_property
    def diameters(self) -> list[float]:
        # A crown gear is a rack: it is held to a size that no formula tells from one.
        return [one.diameter / max(math.cos(one.pitch_angle), 1e-4) for one in self.members]

    @cached_property
    def tip_rolls(self) -> list[float]:
        pairs = zip(self.diameters, self.members, strict=True)
        return [math.sqrt(((1 + 2 * one.addendum / d) / math.cos(self.transverse_angle)) ** 2 - 1) for d, one in pairs]

    @property
    def base_pitch(self) -> float:
        return math.pi * self.module * math.cos(self.transverse_angle) / math.cos(self.spiral_angle)

    @cached_property
    def transverse(self) -> float:
        cosine, tangent = math.cos(self.transverse_angle), math.tan(self.transverse_angle)
        path = sum(d * cosine * (roll - tangent) / 2 for d, roll in zip(self.diameters, self.tip_rolls, strict=True))
        return path / self.base_pitch

    @property
    def overlap(self) -> float:
        return _CARRYING * self.face_width * math.sin(self.spiral_angle) / (math.pi * self.module)

    @property
    def curvature_radius(self) -> float:
        d1, d2 = self.diameters
        across = math.sin(self.pressure_angle) * d1 * d2 / (2 * (d1 + d2) * math.cos(self.spiral_angle) ** 2)
        return across / (1 + (math.tan(self.spiral_angle) * math.sin(self.pressure_angle)) ** 2)


def virtual_pair(roots: Sequence[Root], pressure_angle: float, rim_factors: Sequence[float], grade: int) -> VirtualPair:
    cones = roots[0].cones
    mean, cosine = cones.mean_distance / cones.cone_distance, math.cos(cones.spiral_angle)
    # The cutter's tip is round on the sphere. In the normal section it is an ellipse, taken where it cuts the chord.
    ellipse = cosine**2 / (0.587 * cosine**2 + 0.413) ** 1.5
    first, second = (
        Member(
            own.teeth,
            own.mean_diameter,
            own.pitch_angle,
            own.addendum_at(own.mean_distance),
            own.dedendum_at(own.mean_distance),
            own.thickness * mean * cosine,
            root.radius * mean * ellipse,
            rim_factor,
        )
        for root, own, rim_factor in zip(roots, (one.cones for one in roots), rim_factors, strict=True)
    )
    ratio = cones.trace.cutter_radius / cones.mean_distance if cones.trace else math.inf
    return VirtualPair(
        (first, second),
        cones.module * mean * cosine,
        pressure_angle,
        cones.spiral_angle,
        cones.face_width,
        ratio,
        grade,
    )


def contact_lines(
    pitch: float, transverse: float, overlap: float, width: float, helix: float, skew: float = 0
) -> tuple[float, float]:
    """The middle line's length, and Z_LS. `skew` is that of a hypoid's zone of action."""
    carrying, slope, cosine = _CARRYING * width, math.tan(helix) + math.tan(skew), math.cos(helix)
    path, middle = transverse * pitch, -pitch * (1 - transverse / 2) * (1 - min(overlap, 1)) * cosine
    reach, lengths, shares = (path + carrying * slope) * cosine / 2, [], []
    for offset in (middle, middle + pitch * cosine, middle - pitch * cosine):
        out = min(abs(offset) / reach, 1)
        upper, lower = carrying, 0.0
        if slope:
            ends = ((offset / cosine + carrying * slope / 2 + side * path / 2) / slope for side in (1, -1))
            upper, lower = (min(max(end, 0), carrying) for end in ends)
        lengths.append((upper - lower) / cosine * (1 - math.sqrt(1 - out**2) * (1 - math.sqrt(_CARRYING))))
        shares.append(lengths[-1] * (1 - out**3))
    if shares[0] <= 0:
        return carrying, 1.0
    return lengths[0], math.sqrt(shares[0] / sum(shares))


def root_ratio_factor(transverse: float, overlap: float) -> float:
    return 0.25 + 0.75 / transverse - min(overlap, 1) * (0.75 / transverse - 0.375)


def rate_bevel(
    sheet: Sheet, pair: VirtualPair, torque: float, speed: float, running_time: float, material: Material
) -> None:
    """Torque and speed are the pinion's."""
    sheet, first, b = sheet.citing(SOURCE), pair.members[0], pair.face_width
    own, force, velocity = sheet.at("rating"), 2 * torque / first.diameter, speed * first.diameter / 2000
    own.put("transverse_contact_ratio", pair.transverse, q.NUMBER, "ε_vα of the virtual gears")
    own.put("face_contact_ratio", pair.overlap, q.NUMBER, "ε_vβ, over 0.85 of the face")
    if not 1 <= pair.transverse < 2:
        sheet.warn("beyond-rating", "ISO 10300 is for a virtual transverse contact ratio of 1 to 2.")
    length, Z_LS = contact_lines(pair.base_pitch, pair.transverse, pair.overlap, b, pair.base_helix)
    own.put("contact_line", length, q.LENGTH, "l_bm, the middle one")
    own.put("load_sharing_factor", Z_LS, q.NUMBER, "Z_LS, for low crowning; Y_LS is its square")
    Y_eps = own.put("root_contact_ratio_factor", root_ratio_factor(pair.transverse, pair.overlap), q.NUMBER, "Y_ε")
    contact, bending = _load_factors(own, pair, force, velocity, material, (Z_LS**2, Y_eps))

    Z_MB = own.put("mid_zone_factor", _mid_zone_factor(pair), q.NUMBER, "Z_M-B")
    radius = own.put("curvature_radius", pair.curvature_radius, q.LENGTH, "ρ_rel, square to the line of contact")
    Z_E = own.put("elasticity_factor", factors.ELASTICITY_FACTOR, q.NUMBER, "Z_E of steel on steel, in √MPa")
    normal = force / (math.cos(pair.pressure_angle) * math.cos(pair.spiral_angle))
    nominal = Z_MB * Z_LS * Z_E * math.sqrt(normal / (length * radius))
    own.put("nominal_contact_stress", nominal, q.STRESS, "σ_H0 = Z_M-B Z_LS Z_E √(F_n / (l_bm ρ_rel))")
    stress = own.put("contact_stress", nominal * math.sqrt(contact), q.STRESS, "σ_H = σ_H0 √(K_A K_v K_Hβ K_Hα)")
    film = factors.record_film(own, [material], velocity, radius)
    film *= own.put("bevel_gear_factor", _BEVEL_FACTOR, q.NUMBER, "Z_KP")
    Y_BS = own.put("spiral_angle_factor", _spiral_factor(pair, length), q.NUMBER, "Y_BS")
    for gear, name in enumerate(GEARS):
        one, member = sheet.at(name), pair.members[gear]
        cycles = one.put("cycles", speed * running_time / (2 * math.pi) * first.teeth / member.teeth, q.NUMBER, "N_L")
        Z_NT = one.put("contact_life_factor", material.contact_life(cycles, own.take("pitting")), q.NUMBER, "Z_NT")
        strength = material.contact_limit * Z_NT * film
        one.put("contact_strength", strength, q.STRESS, "σ_HG = σ_Hlim Z_NT Z_L Z_v Z_R Z_KP")
        factors.check_safety(one, own, "contact", strength, stress)
        root = _root_form(pair, gear)
        one.put("form_factor", root.form_factor, q.NUMBER, "Y_Fa, for a load at the tip")
        one.put("stress_correction_factor", root.stress_correction, q.NUMBER, "Y_Sa")
        at_root = force / (b * pair.module) * root.form_factor * root.stress_correction * Y_eps * Y_BS * Z_LS**2
        formula = "σ_F0 = F_mt Y_Fa Y_Sa Y_ε Y_BS Y_LS / (b m_mn), times the rim's Y_B"
        at_root = one.put("nominal_bending_stress", at_root * member.rim_factor, q.STRESS, formula)
        at_root = one.put("bending_stress", at_root * bending, q.STRESS, "σ_F = σ_F0 K_A K_v K_Fβ K_Fα")
        strength = factors.record_root_limit(
            one, material, root, pair.module, cycles, 6000 * own.take("root_roughness")
        )
        factors.check_safety(one, own, "bending", strength, at_root)


def _load_factors(
    sheet: Sheet, pair: VirtualPair, force: float, speed: float, material: Material, sharing: tuple[float, float]
) -> tuple[float, float]:
    """All four, multiplied, for the flanks and for the roots."""
    K_A, b, total = sheet.take("application_factor"), pair.face_width, pair.transverse + pair.overlap
    w = force * K_A / b
    light = min(w / _CARRYING / 100, 1)
    allowed = max(tooth_tolerances(pair.grade, one.diameter, pair.module, b).single_pitch for one in pair.members)
    pitch = 1000 * sheet.choose("pitch_deviation", allowed, "f_pt: f_pT of ISO 1328-1", "computed")
    pitch -= factors.running_in([material], pitch, speed)
    masses = [
        math.pi * factors.DENSITY * one.diameter**2 / (8 * math.cos(pair.pressure_angle) ** 2) for one in pair.members
    ]
    first = pair.members[0]
    N = 2 * speed / first.diameter * first.teeth / math.sqrt(_MESH_STIFFNESS * light * (1 / masses[0] + 1 / masses[1]))
    error = _SINGLE_STIFFNESS * light * pitch / w
    K_v = factors.dynamic_factor(
        sheet.put("resonance_ratio", N, q.NUMBER, "N"), total, (error, error, 1), _SUBCRITICAL, 1.25
    )
    K_v = sheet.choose("dynamic_factor", K_v, "K_v", "computed")
    factors.warn_of_resonance(sheet, N, _SUBCRITICAL)
    K_Hb = sheet.put("face_load_factor", 1.5 * sheet.take("mounting_factor"), q.NUMBER, "K_Hβ = 1.5 K_Hβ-be")
    curved = 1.0
    if pair.spiral_angle and pair.cutter_ratio < 1:
        curved = min(0.211 * pair.cutter_ratio ** (0.279 / math.log10(math.sin(pair.spiral_angle))) + 0.789, 1.15)
    K_Fb = sheet.put("root_face_load_factor", K_Hb / curved, q.NUMBER, "K_Fβ = K_Hβ / K_F0")
    K_a = factors.transverse_factor(total, 0.4 * _MESH_STIFFNESS * light * pitch / (w * K_v * K_Hb))
    K_Ha, K_Fa = (max(min(K_a, total / (pair.transverse * share)), 1) for share in sharing)
    sheet.put("transverse_load_factor", K_Ha, q.NUMBER, "K_Hα; its upper limit is from memory")
    sheet.put("root_transverse_load_factor", K_Fa, q.NUMBER, "K_Fα; likewise")
    return K_A * K_v * K_Hb * K_Ha, K_A * K_v * K_Fb * K_Fa


def _mid_zone_factor(pair: VirtualPair) -> float:
    """The smaller gear is loaded at its inner point of single contact, and with overlap nearer the middle."""
    e, ratio, tangent = min(pair.overlap, 1), pair.transverse, math.tan(pair.transverse_angle)
    shares = 2 + (ratio - 2) * e, 2 * ratio - 2 + (2 - ratio) * e
    order = sorted(zip(pair.diameters, pair.tip_rolls, strict=True))
    pitch = math.pi * pair.module / math.cos(pair.spiral_angle)
    product = math.prod(
        max(roll - share * pitch / d, tangent / 5) for (d, roll), share in zip(order, shares, strict=True)
    )
    return tangent / math.sqrt(product)


def _spiral_factor(pair: VirtualPair, length: float) -> float:
    if not pair.spiral_angle:
        return 1.0
    t = min(
        2 * pair.face_width / (sum(one.addendum + one.dedendum for one in pair.members) * math.cos(pair.spiral_angle)),
        20,
    )
    P, Q, R = -0.0182 * t**2 + 0.4736 * t - 0.32, -0.0032 * t**2 + 0.0526 * t + 0.712, -0.005 * t**2 + 0.085 * t + 0.54
    return 1 + max(P, 0) / R * (length * math.cos(pair.base_helix) / pair.face_width - 1.05 * Q) ** 2


def _root_form(pair: VirtualPair, gear: int) -> factors.RootForm:
    own, mate, m = pair.members[gear], pair.members[1 - gear], pair.module
    z = pair.diameters[gear] / (m * math.cos(pair.base_helix) ** 2)
    x = (own.addendum - mate.addendum) / (2 * m)
    x_s = (own.thickness / m - math.pi / 2) / 2 - x * math.tan(pair.pressure_angle)
    return factors.root_form(
        z, pair.pressure_angle, x, x_s, own.dedendum / m + x, own.cutter_tip / m, z + 2 * own.addendum / m
    )
