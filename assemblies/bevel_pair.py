"""A bevel pair in mesh: apexes at the origin, the pinion in its own frame, the wheel on its +X side."""

import math

from ..calc.bevel.pair import Pair
from .placement import BRONZE, STEEL, Instance, turn


def wheel_angle(teeth: tuple[int, int], pinion_angle: float) -> float:
    """The wheel meets the pinion on its own -X side, and needs a space there. The backlash lies half on each side."""
    return math.pi + (math.pi - pinion_angle * teeth[0]) / teeth[1]


def place(pair: Pair, angle: float = 0.0) -> list[Instance]:
    """With the pinion turned by `angle`."""
    pinion, wheel = pair.parts
    wheel_pose = turn(1, -pair.proportions.shaft_angle) @ turn(2, wheel_angle(pair.proportions.teeth, angle))
    return [
        Instance(pinion.name, pinion.name, turn(2, angle), BRONZE),
        Instance(wheel.name, wheel.name, wheel_pose, STEEL),
    ]
