"""Where each copy of a part stands."""

import math
from dataclasses import dataclass

import numpy as np

from ..calc.shapes import Array

Colour = tuple[float, float, float]
BRONZE: Colour = (0.80, 0.58, 0.30)
STEEL: Colour = (0.55, 0.62, 0.70)


@dataclass(frozen=True)
class Instance:
    name: str
    part: str
    pose: Array  # 4 by 4, from the part's frame to the assembly's
    colour: Colour = STEEL


def turn(axis: int, angle: float) -> Array:
    """About X (0), Y (1) or Z (2)."""
    first, second = (axis + 1) % 3, (axis + 2) % 3
    pose = np.eye(4)
    pose[first, first] = pose[second, second] = math.cos(angle)
    pose[second, first], pose[first, second] = math.sin(angle), -math.sin(angle)
    return pose
