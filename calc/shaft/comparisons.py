"""Two other ways to judge a shaft, shown beside DIN 743 and never checked."""

import math

SHIGLEY = "distortion-energy method of Shigley (second-hand)"
IACS = "IACS UR M68 (second-hand); it is for propulsion shafts, so only a comparison"
IACS_SMALL_BORE = 0.4  # up to this share of the diameter, a bore does not count


def endurance_limit(tensile: float, diameter: float) -> float:
    """Of a machined shaft, at 99 % reliability."""
    size = min(max(diameter, 7.62), 254)
    k_b = (size / 7.62) ** -0.107 if size <= 51 else 1.51 * size**-0.157
    return 4.51 * tensile**-0.265 * k_b * 0.814 * min(tensile, 1400) / 2


def von_mises(bending: float, torsion: float) -> float:
    return math.hypot(bending, math.sqrt(3) * torsion)


def distortion_energy_safety(
    criterion: str, amplitude: float, mean: float, endurance: float, tensile: float, yield_point: float
) -> float:
    """The two stresses are von Mises', with their notch factors."""
    share = amplitude / endurance
    return (
        1
        / {
            "goodman": share + mean / tensile,
            "soderberg": share + mean / yield_point,
            "elliptic": math.hypot(share, mean / yield_point),
            "gerber": (share + math.hypot(share, 2 * mean / tensile)) / 2,
        }[criterion]
    )


CRITERIA = {
    "goodman": "1 / (σ_a / S_e + σ_m / R_m)",
    "soderberg": "1 / (σ_a / S_e + σ_m / R_e)",
    "elliptic": "1 / √((σ_a / S_e)² + (σ_m / R_e)²)",
    "gerber": "2 / (σ_a / S_e + √((σ_a / S_e)² + (2 σ_m / R_m)²))",
}


def iacs_diameter(torque: float, tensile: float, k: float, bore_share: float = 0.0) -> float:
    """d = 100 k ((P / n) 560 / (R_m + 160))^(1/3), with P in kW and n in rpm."""
    power_per_speed = torque * math.pi / 30 / 1e6
    hollow = 1 - bore_share**4 if bore_share > IACS_SMALL_BORE else 1
    return 100 * k * (power_per_speed * 560 / (tensile + 160) / hollow) ** (1 / 3)
