"""The input angles that take a machine through its motion."""

import math
from collections.abc import Callable

import numpy as np

from ..calc.dimensions import Sweep
from ..calc.results import Machine
from ..calc.shapes import FULL_TURN
from .placement import Instance

POSITIONS = 12
_NUDGE = 1e-4


def motion_angles(machine: Machine, place: Callable[[float], list[Instance]]) -> list[float]:
    """The first is 0. Gears go through one turn of the slowest part, each time a twelfth of a pitch further."""
    for gauge in machine.gauges:
        if isinstance(gauge, Sweep):
            return list(gauge.inputs)
    teeth = {part.name: part.body.teeth.count for part in machine.parts if part.body.teeth}
    rates = [
        (teeth.get(before.part, 0), float(np.linalg.norm(after.pose[:3, 0] - before.pose[:3, 0])) / _NUDGE)
        for before, after in zip(place(0), place(_NUDGE), strict=True)
    ]
    if not (gears := [(count, rate) for count, rate in rates if count]):
        return [0.0]
    pitch = FULL_TURN / math.prod(gears[0])
    pitches = FULL_TURN / min(rate for _, rate in gears) / pitch
    return [pitch * (round(step * pitches / POSITIONS) + step / POSITIONS) for step in range(POSITIONS)]


def rigid_groups(positions: list[list[Instance]]) -> dict[str, int]:
    """By instance, a number that those share which move as one."""
    motions: list[np.ndarray] = []
    groups = {}
    for first, *others in zip(*positions, strict=True):
        motion = np.array([one.pose for one in (first, *others)]) @ np.linalg.inv(first.pose)
        same = (index for index, known in enumerate(motions) if np.abs(known - motion).max() < 1e-5)
        groups[first.name] = next(same, len(motions))
        if groups[first.name] == len(motions):
            motions.append(motion)
    return groups
