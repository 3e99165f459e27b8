"""A bevel pair in mesh: apexes at the origin, the pinion in its own frame, the wheel on its +X side."""

import math

from ..calc.bevel.pair import Pair
from .placement import BRONZE, STEEL, Instance, turn


def place(pair: Pair, angle: float = 0.0) -> list[Instance]:
    """With the pinion turned by `angle`. The backlash lies half on each side."""
    pinion, wheel = pair.parts
    z1, z2 = pair.proportions.teeth
    # The wheel meets the pinion on its own -X side, and needs a space there.
    wheel_angle = math.pi + math.pi / z2 - angle * z1 / z2
    return [
        Instance(pinion.name, pinion.name, turn(2, angle), BRONZE),
        Instance(wheel.name, wheel.name, turn(1, -pair.proportions.shaft_angle) @ turn(2, wheel_angle), STEEL),
    ]
