"""The rudder force, torque and stock of IACS UR S10, as a comparison."""

from ...params import quantities as q
from ..shaft.din743 import Strength
from ..sheet import Sheet
from .load import KNOT, Rudder

SOURCE = "IACS UR S10, second-hand and in part from memory; not a class approval"


def rule_force(height: float, chord: float, speed: float, K2: float, K3: float) -> float:
    K1 = (min(height / chord, 2) + 2) / 3
    return 132 * K1 * K2 * K3 * height * chord / 1e6 * (speed / KNOT) ** 2


def material_factor(strength: Strength) -> float:
    counted = min(strength.yield_point, 0.7 * strength.tensile, 450)
    return (235 / counted) ** (0.75 if counted > 235 else 1)


def rule_diameter(torque: float, k: float) -> float:
    return 4.2 * (torque / 1000 * k) ** (1 / 3)


def record_rule_torques(sheet: Sheet, rudder: Rudder) -> dict[str, float]:
    """Ahead and astern."""
    own = sheet.at("rule").citing(SOURCE)
    ahead = max(rudder.speed, (rudder.speed + 20 * KNOT) / 3)
    astern = sheet.given("ship.astern_speed") and sheet.take("ship.astern_speed")
    ways = (
        ("ahead", ahead, "V, and below 10 knots (V + 20) / 3", max(0.33 - rudder.balance, 0.1), "max(0.33 − b, 0.1)"),
        ("astern", max(astern or 0, ahead / 2), "at least half the speed ahead", 0.66 - rudder.balance, "(0.66 − b)"),
    )
    torques = {}
    for way, speed, speed_rule, lever, lever_rule in ways:
        own.put(f"{way}_speed", speed, q.VELOCITY, speed_rule)
        force = rule_force(rudder.height, rudder.chord, speed, own.take(f"{way}_factor"), own.take("jet_factor"))
        own.put(f"{way}_force", force, q.FORCE, "F = 132 K1 K2 K3 A V², K1 = (min(h / c, 2) + 2) / 3, V in knots")
        torques[way] = own.put(f"{way}_torque", force * lever * rudder.chord, q.TORQUE, f"Q = F c {lever_rule}")
    way = max(torques, key=torques.__getitem__)
    if own.put("torque", torques[way], q.TORQUE, "the greater") > rudder.max_torque:
        sheet.warn(
            "rule-torque-higher",
            f"The rule torque {way}, {q.TORQUE.text(torques[way])}, is above the {q.TORQUE.text(rudder.max_torque)} "
            "that the gear is sized for. To size it for that, give it as rudder.max_torque.",
        )
    return torques


def record_rule_stock(sheet: Sheet, torques: dict[str, float], strength: Strength) -> float:
    own = sheet.at("rule").citing(SOURCE)
    k = own.put("material_factor", material_factor(strength), q.NUMBER, "k = (235 / min(R_e, 0.7 R_m, 450))^0.75")
    sizes = [
        own.put(f"{way}_stock_diameter", rule_diameter(torque, k), q.LENGTH, "4.2 ∛(Q k)")
        for way, torque in torques.items()
    ]
    return own.put("stock_diameter", max(sizes), q.LENGTH, "the greater")
