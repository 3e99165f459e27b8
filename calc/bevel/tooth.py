"""A straight bevel tooth as points: fillet and involute, between the front cone and the back cone."""

import math
from dataclasses import dataclass

import numpy as np

from ..shapes import Array
from .root import Root


@dataclass(frozen=True)
class StraightTooth:
    """A `ToothForm`, with v = 0 at the toe."""

    root: Root
    patches: int = 2

    @property
    def count(self) -> int:
        return self.root.cones.teeth

    def points(self, side: int, patch: int, u: Array, v: Array) -> Array:
        cones = self.root.cones
        polar_angle, half_angle = self._flank(u) if patch else self._fillet(u)
        from_apex = (cones.toe_distance + v * cones.face_width) / np.cos(polar_angle - cones.pitch_angle)
        radius = from_apex * np.sin(polar_angle)
        x, y = radius * np.cos(half_angle), side * radius * np.sin(half_angle)
        return np.stack([x, y, -from_apex * np.cos(polar_angle)], axis=-1)

    def tip(self, side: int, v: Array) -> Array:
        cones = self.root.cones
        rolls = np.vectorize(cones.tip_roll)(cones.toe_distance + v * cones.face_width)
        return (rolls - self.root.form_roll) / self._roll_span

    @property
    def _roll_span(self) -> float:
        return self.root.cones.tip_roll(self.root.cones.cone_distance) - self.root.form_roll

    def _flank(self, u: Array) -> tuple[Array, Array]:
        cones = self.root.cones
        roll = self.root.form_roll + u * self._roll_span
        return np.arccos(math.cos(cones.base_angle) * np.cos(roll)), cones.half_angle(roll)

    def _fillet(self, u: Array) -> tuple[Array, Array]:
        share = self.root.junction[0]
        polar_angle, half_angle = self.root.sweep(u * share)
        # Where the flank starts just off the base cone, the fillet stretches by that hair to meet it.
        polar_gap, half_gap = np.subtract(self._flank(np.array(0.0)), self.root.sweep(share))
        return polar_angle + u**2 * polar_gap, half_angle + u**2 * half_gap
