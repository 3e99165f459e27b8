"""What is measured alike on all teeth, from where the pitch circle crosses their flanks."""

import math
from abc import ABC, abstractmethod
from dataclasses import astuple
from functools import cached_property
from typing import Self

import numpy as np

from ..calc.sheet.results import Check
from ..model.shapes import Array
from ..model.tooth_gauges import ToothSetting
from .faces import KernelFace
from .flanks import DeclaredFlanks, wrapped
from .probe import Probe, Readings


class NotFound(Exception):
    """The gauge met no surface where a tooth should be."""


def pair_flanks(crossings: list[tuple[float, int]]) -> Array:
    """Rows of the two angles at which a circle enters and leaves each tooth, from (angle, turning sense), in rad."""
    ordered = sorted(crossings)
    following = ordered[1:] + [(angle + 2 * math.pi, sense) for angle, sense in ordered[:1]]
    teeth = [
        (entering[0], leaving[0])
        for entering, leaving in zip(ordered, following, strict=True)
        if (entering[1], leaving[1]) == (-1, 1)
    ]
    return np.reshape(teeth, (-1, 2))


def nearest_tooth(angles: Array, centres: Array) -> tuple[Array, Array]:
    """For each angle: the index of the nearest centre, and the angle from it, in rad."""
    order = np.argsort(wrapped(centres))
    around = wrapped(centres)[order]
    around = np.concatenate([around[-1:] - 2 * math.pi, around, around[:1] + 2 * math.pi])
    index = order[(np.searchsorted((around[:-1] + around[1:]) / 2, angles) - 1) % len(order)]
    return index, wrapped(angles - centres[index])


class ToothSurvey(ABC):
    """Each size is read by the method of its name."""

    _opening = 1.0  # how much of a space's angle about Z adds to the angle between its flanks

    def __init__(
        self, probe: Probe, declared: DeclaredFlanks[ToothSetting], pitch_radius: float, count: int = 0
    ) -> None:
        """`count` is the whole gear's, where the part may be a sector of it."""
        self._probe = probe
        self._declared = declared
        self._count = count
        self._pitch_radius = pitch_radius
        self._pressure_angle = declared.setting.pressure_angle

    def read(self, size: str) -> Readings:
        """Every reading of the size, in mm or rad, or none if the teeth are not found."""
        try:
            return np.atleast_1d(getattr(self, f"_{size}")()).tolist()
        except NotFound:
            return []

    def model_checks(self) -> list[Check]:
        """What a build checks of the model beyond the drawing's dimensions."""
        return []

    def with_flanks(self, flanks: Array) -> Self:
        """For flanks that were found in another way: rows as `pair_flanks` gives them."""
        self._flanks = flanks
        return self

    @abstractmethod
    def _crossings(self) -> list[tuple[float, int]]:
        """The angle and the turning sense of each flank on the pitch circle."""

    @cached_property
    def _flanks(self) -> Array:
        flanks = pair_flanks(self._crossings())
        if not len(flanks):
            raise NotFound
        return flanks

    @cached_property
    def _sides(self) -> list[KernelFace]:
        return [face for face in self._probe.faces if face.free_form and len(face.samples[1])]

    @property
    def _centres(self) -> Array:
        return self._flanks.mean(axis=1)

    @abstractmethod
    def _flank_points(self) -> Array: ...

    @cached_property
    def _form(self) -> tuple[Array, Array, Array]:
        """For points of the flanks: the metal that is missing from the involute through the gauged thickness, the
        depth of each relief there for a unit amount, and the amounts that are declared. Depths count from the gauge's.
        """
        centres = self._centres
        places = self._declared.places(self._flank_points())
        tooth, from_centre = nearest_tooth(places.angle, centres)
        ideal = np.diff(self._flanks).ravel()[tooth] / 2 - places.narrowing
        amounts = np.array(astuple(self._declared.setting.relief))
        return (ideal - np.abs(from_centre)) * places.lever, places.reliefs, amounts

    def _flank_form(self) -> float:
        """The farthest that any flank lies from its declared form."""
        missing, shapes, amounts = self._form
        return float(np.abs(missing - amounts @ shapes).max())

    @cached_property
    def _reliefs(self) -> Array:
        """By least squares. An amount is negative where metal stands proud."""
        missing, shapes, _ = self._form
        return np.linalg.lstsq(shapes.T, missing)[0]

    def _crowning(self) -> float:
        return self._reliefs[0]

    def _profile_crowning(self) -> float:
        return self._reliefs[1]

    def _tip_relief(self) -> float:
        return self._reliefs[2]

    def _teeth(self) -> int:
        return len(self._flanks)

    def _tooth_thickness(self) -> Array:
        return np.diff(self._flanks).ravel() * self._pitch_radius

    def _chordal_thickness(self) -> Array:
        return 2 * self._pitch_radius * np.sin(np.diff(self._flanks).ravel() / 2)

    def _pitch_error(self) -> float:
        """The total cumulative one, of the worse side."""
        count = self._count or len(self._flanks)
        off = wrapped(count * (self._flanks - self._flanks[0])) / count
        return float(np.ptp(off, axis=0).max()) * self._pitch_radius

    def _single_pitch_error(self) -> float:
        count = self._count or len(self._flanks)
        return float(np.abs(self._steps(self._flanks) - 2 * math.pi / count).max()) * self._pitch_radius

    def _tooth_runout(self) -> float:
        """How much deeper a ball sinks in the widest space than in the narrowest."""
        widths = self._steps(self._flanks)[:, 0] - np.diff(self._flanks).ravel()[self._followed]
        half_vee = self._pressure_angle + self._opening * float(widths.mean()) / 2
        return float(np.ptp(widths)) * self._pitch_radius * math.cos(self._pressure_angle) / (2 * math.sin(half_vee))

    @property
    def _followed(self) -> Array:
        """The teeth that have a next one. The last of a sector has none."""
        gaps = (np.roll(self._centres, -1) - self._centres) % (2 * math.pi)
        whole = len(gaps) == (self._count or len(gaps))
        return np.arange(len(gaps)) != (-1 if whole else np.argmax(gaps))

    def _steps(self, angles: Array) -> Array:
        """From each tooth to the next."""
        return ((np.roll(angles, -1, axis=0) - angles) % (2 * math.pi))[self._followed]

    def _tooth_position(self) -> float:
        return float(np.abs(wrapped(self._centres)).min()) * self._pitch_radius
