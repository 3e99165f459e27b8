"""The factors that ISO 6336 and ISO 10300 share. Deviations and roughness are in µm here, and speeds in m/s."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...params import quantities as q
from ..constants import POISSON
from ..elements.involute import involute
from ..results import Operand
from ..sheet import Sheet
from .materials import Material, record_life_factor

GEAR_MODULUS = 206_000.0  # the standards' figure for steel
ELASTICITY_FACTOR = math.sqrt(GEAR_MODULUS / (2 * math.pi * (1 - POISSON**2)))
DENSITY = 7.83e-6
SAFETIES = ("contact_safety", "bending_safety")
_YIELD_POINTS, _SLIP_LAYERS = (300, 400, 500, 600, 800, 1000), (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014)


@dataclass(frozen=True)
class RootForm:
    """At the 30° tangents of a virtual spur gear, in modules."""

    chord: float
    fillet: float
    lever: float
    form_factor: float
    load_angle: float

    @property
    def notch(self) -> float:
        return self.chord / (2 * self.fillet)

    @property
    def stress_correction(self) -> float:
        L = self.chord / self.lever
        return (1.2 + 0.13 * L) * self.notch ** (1 / (1.21 + 2.3 / L))


def root_form(z: float, alpha: float, x: float, x_s: float, h: float, r: float, loaded_diameter: float) -> RootForm:
    """The tool has the addendum h and the tip radius r, and x_s is half a change of thickness."""
    E = math.pi / 4 - x_s - h * math.tan(alpha) - r * (1 - math.sin(alpha)) / math.cos(alpha)
    G, H, theta = r - h + x, 2 / z * (math.pi / 2 - E) - math.pi / 3, math.pi / 6
    for _ in range(20):
        slope = 1 - 2 * G / z / math.cos(theta) ** 2
        theta = min(theta - (theta - 2 * G / z * math.tan(theta) + H) / max(slope, 0.2), 1.3)
    chord = z * math.sin(math.pi / 3 - theta) + math.sqrt(3) * (G / math.cos(theta) - r)
    fillet = r + 2 * G**2 / (math.cos(theta) * max(z * math.cos(theta) ** 2 - 2 * G, 0.1))
    angle = math.acos(min(z * math.cos(alpha) / loaded_diameter, 1))
    gamma = float((math.pi / 2 + 2 * x * math.tan(alpha) + 2 * x_s) / z + involute(alpha) - involute(angle))
    height = (math.cos(gamma) - math.sin(gamma) * math.tan(angle - gamma)) * loaded_diameter
    lever = max((height - z * math.cos(math.pi / 3 - theta) - G / math.cos(theta) + r) / 2, 0.05)
    chord = max(chord, 0.1)
    return RootForm(
        chord, fillet, lever, 6 * lever * math.cos(angle - gamma) / (chord**2 * math.cos(alpha)), angle - gamma
    )


def record_root_form(sheet: Sheet, root: RootForm, sharing: float | None = None) -> tuple[float, float]:
    """Y_F and Y_S. Without ISO 6336's `sharing`, they are ISO 10300's for a load at the tip."""
    sizes, at = {"s_Fn": root.chord, "h_F": root.lever, "ρ_F": root.fillet}, "" if sharing else "a"
    share, load = (" f_ε", "the outer point of single contact") if sharing else ("", "the tip")
    formula = f"Y_F{at} = 6 h_F{share} cos α_F / (s_Fn² cos α), in modules, for a load at {load}"
    f_eps, angle = sharing or 1, (root.load_angle, q.ANGLE)
    Y_F = sheet.put("form_factor", root.form_factor * f_eps, q.NUMBER, formula, f_ε=f_eps, α_F=angle, **sizes)
    formula = f"Y_S{at} = (1.2 + 0.13 L) q_s^(1 / (1.21 + 2.3 / L)), L = s_Fn / h_F, q_s = s_Fn / (2 ρ_F)"
    return Y_F, sheet.put("stress_correction_factor", root.stress_correction, q.NUMBER, formula, **sizes)


def record_elasticity(sheet: Sheet) -> float:
    formula = "Z_E = √(E / (2 π (1 − ν²))), of steel on steel, in √MPa"
    return sheet.put("elasticity_factor", ELASTICITY_FACTOR, q.NUMBER, formula, E=GEAR_MODULUS, ν=POISSON)


def dynamic_constants(contact_ratio: float) -> tuple[float, float, float]:
    """For pitch, profile and stiffness, below resonance."""
    if contact_ratio <= 2:
        return 0.32, 0.34, 0.23
    return 0.32, 0.57 / (contact_ratio - 0.3), 0.096 / (contact_ratio - 1.56)


def dynamic_factor(N: float, ratio: float, errors: tuple[float, float, float], subcritical: float, top: float) -> float:
    """`errors` are B_p, B_f and B_k. From `subcritical` to `top` is resonance; its constants are from memory."""
    c1, c2, c3 = dynamic_constants(ratio)
    pitch, profile, stiffness = errors
    if subcritical >= N:
        return 1 + N * (c1 * pitch + c2 * profile + c3 * stiffness)
    c4, c6 = (0.9, 0.47) if ratio <= 2 else ((0.57 - 0.05 * min(ratio, 11)) / (ratio - 1.44), 0.12 / (ratio - 1.74))
    c7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(ratio, 1.5), 2.5) - 2))
    resonant, above = 1 + c1 * pitch + c2 * profile + c4 * stiffness, max(0.47 * pitch + c6 * profile + c7, 1)
    return float(np.interp(N, (top, 1.5), (resonant, above)))


def record_dynamic_factor(
    sheet: Sheet, K_v: float, N: float, ratio: float, subcritical: float, errors: str, **operands: Operand
) -> float:
    """`errors` has the formulas of B_p, B_f and B_k."""
    if subcritical < N:
        message = f"The mesh runs at {N:.2f} of its resonance speed, where no published example confirms K_v."
        sheet.warn("near-resonance", message)
        formula = f"K_v, linear in N between its values at and above resonance, with {errors}"
        return sheet.choose("dynamic_factor", K_v, formula, "computed", N=N, ε_γ=ratio, **operands)
    c1, c2, c3 = dynamic_constants(ratio)
    formula = f"K_v = 1 + N (C_v1 B_p + C_v2 B_f + C_v3 B_k), {errors}"
    return sheet.choose("dynamic_factor", K_v, formula, "computed", C_v1=c1, C_v2=c2, C_v3=c3, **operands)


def running_in(materials: Sequence[Material], deviation: float, speed: float, scale: float = 1) -> float:
    """y_α, the mean of both gears. With a scale of 2 it is y_β."""

    def of(material: Material) -> float:
        if material.family != "soft":
            return min(0.075 * deviation, 3)
        most = math.inf if speed <= 5 else 80 if speed <= 10 else 40
        return min(160 * min(deviation, most) / material.contact_limit, deviation / scale)

    return scale * sum(map(of, materials)) / len(materials)


def transverse_factor(contact_ratio: float, share: float) -> float:
    """Before its limits. `share` is 0.4 c_γ (f_pb − y_α) over the load on a millimetre."""
    if contact_ratio <= 2:
        return max(contact_ratio / 2 * (0.9 + share), 1)
    return max(0.9 + share * math.sqrt(2 * (contact_ratio - 1) / contact_ratio), 1)


def transverse_formula(contact_ratio: float) -> str:
    """That of `transverse_factor`, as a step K."""
    share = "0.4 c_γ f_p / (w K_v K_Hβ)"
    return f"K = ε_γ (0.9 + {share}) / 2" if contact_ratio <= 2 else f"K = 0.9 + {share} · √(2 (ε_γ − 1) / ε_γ)"


def record_film(sheet: Sheet, materials: Sequence[Material], speed: float, curvature_radius: float) -> float:
    """Z_L Z_v Z_R."""
    S = min(max(min(one.contact_limit for one in materials), 850), 1200)
    C, viscosity = 0.83 + 0.08 * (S - 850) / 350, sheet.take("oil_viscosity")
    steel = "C = 0.83 + 0.08 (S − 850) / 350; S is the lesser σ_Hlim, within 850…1200"
    Z_L = C + 4 * (1 - C) / (1.2 + 134 / viscosity) ** 2
    sheet.put("lubricant_factor", Z_L, q.NUMBER, f"Z_L = C + 4 (1 − C) / (1.2 + 134 / ν_40)², {steel}", S=S)
    Z_v = C + 0.02 + 2 * (0.98 - C) / math.sqrt(0.8 + 32 / speed)
    sheet.put("speed_factor", Z_v, q.NUMBER, f"Z_v = C + 0.02 + 2 (0.98 − C) / √(0.8 + 32 / v), {steel}", S=S)
    Rz10 = 6000 * sheet.take("flank_roughness") * (10 / curvature_radius) ** (1 / 3)
    Z_R = min((3 / Rz10) ** (0.32 - 0.0002 * S), 1.15)
    formula = "Z_R = min((3 / R_z10)^(0.32 − 0.0002 S), 1.15), R_z10 = 6 R_a ∛(10 / ρ_rel)"
    sheet.put("roughness_factor", Z_R, q.NUMBER, formula, S=S, R_a="flank_roughness", ρ_rel=curvature_radius)
    return Z_L * Z_v * Z_R


def record_work_hardening(sheet: Sheet, own: Material, mate: Material, ratio: float, roughness: float) -> float:
    """Z_W of a soft gear that is `ratio` times as large as its harder mate."""
    key, soft = "work_hardening_factor", own.family == "soft" and ratio >= 1
    if soft and mate.family != "soft":
        HB, Rz = min(max(own.brinell, 130), 470), min(max(roughness, 3), 16)
        formula = "Z_W = max((1.2 − (HB − 130) / 1700) (3 / R_zH)^0.15, 1); HB within 130…470, R_zH within 3…16 µm"
        return sheet.put(key, max((1.2 - (HB - 130) / 1700) * (3 / Rz) ** 0.15, 1), q.NUMBER, formula, HB=HB, R_zH=Rz)
    if soft and (harder := min(mate.brinell / own.brinell, 1.7)) >= 1.2:
        Z_W = 1 + (0.00898 * harder - 0.00829) * (min(ratio, 20) - 1)
        formula = "Z_W = 1 + (0.00898 min(H_mate / H, 1.7) − 0.00829) (min(u, 20) − 1)"
        return sheet.put(key, Z_W, q.NUMBER, formula, H_mate=mate.brinell, H=own.brinell, u=ratio)
    return sheet.put(key, 1.0, q.NUMBER, "Z_W = 1: only a soft wheel gains, and only from a much harder mate")


def record_root_limit(
    sheet: Sheet, material: Material, root: RootForm, module: float, cycles: float, Rz: float
) -> float:
    """σ_FG."""
    hard = material.family != "soft"
    # A soft steel's yield point is about 2.4 times its Brinell hardness.
    layer = {"hardened": 0.003, "nitrided": 0.1005}.get(material.family) or float(
        np.interp(2.4 * material.brinell, _YIELD_POINTS, _SLIP_LAYERS)
    )
    notch = (1 + math.sqrt(layer * (1 + 2 * root.notch) / 5)) / (1 + math.sqrt(1.2 * layer))
    surfaces = (5.306, 4.203, 0.01) if "normalised" in material.group else (1.674, 0.529, 0.1)
    smooth, loss, power = (4.299, 3.259, 0.005) if material.family == "nitrided" else surfaces
    small, slope, least = (1.05, 0.01, 0.8) if hard else (1.03, 0.006, 0.85)
    notch_rule = "Y_δrelT = (1 + √(ρ_s (1 + 2 q_s) / 5)) / (1 + √(1.2 ρ_s)); ρ_s is the slip layer"
    surface_rule = f"Y_RrelT = {smooth} − {loss} (R_z + 1)^{power}, with Rz = 6 Ra"
    size_rule = f"Y_X = min(max({small} − {slope} m_n, {least}), 1)"
    factors = (
        record_life_factor(sheet, "bending_life_factor", "Y_NT", material.bending_curve, cycles),
        sheet.put("notch_factor", notch, q.NUMBER, notch_rule, ρ_s=layer, q_s=root.notch),
        sheet.put("root_surface_factor", smooth - loss * (Rz + 1) ** power, q.NUMBER, surface_rule, R_z=Rz),
        sheet.put("size_factor", min(max(small - slope * module, least), 1), q.NUMBER, size_rule, m_n=module),
    )
    limit, formula = 2 * material.bending_limit * math.prod(factors), "σ_FG = 2 σ_Flim Y_NT Y_δrelT Y_RrelT Y_X"
    return sheet.put("bending_strength", limit, q.STRESS, formula, σ_Flim=material.bending_limit)


def check_safety(sheet: Sheet, rating: Sheet, stress: str, strength: float, actual: float) -> None:
    formula = "S_H = σ_HG / σ_H" if stress == "contact" else "S_F = σ_FG / σ_F"
    safety = sheet.put(f"{stress}_safety", strength / actual, q.NUMBER, formula)
    sheet.check(f"{stress}_safety", safety, q.NUMBER, lower=rating.take(f"least_{stress}_safety"))
