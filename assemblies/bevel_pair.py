"""A bevel pair in mesh: apexes at the origin, the pinion in its own frame, the wheel on its +X side."""

from ..calc.bevel.pair import Pair
from .placement import BRONZE, STEEL, Instance, mate_angle, turn


def place(pair: Pair, angle: float = 0.0) -> list[Instance]:
    """With the pinion turned by `angle`."""
    pinion, wheel = pair.parts
    wheel_pose = turn(1, -pair.proportions.shaft_angle) @ turn(2, mate_angle(pair.proportions.teeth, angle))
    return [
        Instance(pinion.name, pinion.name, turn(2, angle), BRONZE),
        Instance(wheel.name, wheel.name, wheel_pose, STEEL),
    ]
