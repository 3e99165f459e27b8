"""Puts a fitted bolt's equivalent stress on the sheet."""

from ...params import quantities as q
from ..sheet import Sheet
from .bought import Thread, bolt_stress


def check_bolt_stress(sheet: Sheet, thread: Thread, forces: tuple[float, float], most: float, remark: str) -> None:
    """`forces` are the shear and the tension of the most loaded bolt."""
    formula = f"√(σ² + 3 τ²), σ = F_t / A_s, τ = 4 F_s / (π d²): {remark}"
    operands = {"F_s": forces[0], "F_t": forces[1], "A_s": thread.stress_area, "d": thread.diameter}
    sheet.limit("bolt_stress", bolt_stress(thread, *forces), q.STRESS, most, formula, **operands)
