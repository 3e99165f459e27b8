"""A shaft on Z, with its keys."""

from ..calc.kit import FIXED, Kit
from .overview import Overview
from .placement import Instance, place_kit, turn


def place(kit: Kit, angle: float = 0.0) -> list[Instance]:
    return place_kit(kit, {FIXED: turn(2, angle)})


def overview(_kit: Kit) -> Overview:
    return Overview(r".*\.diameter")
