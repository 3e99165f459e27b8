"""Measures every straight involute tooth about Z, external or internal."""

import math
from functools import cached_property

import numpy as np

from ..calc.dimensions import SpurSetting
from ..calc.shapes import Array
from .faces import Face
from .probe import Probe
from .teeth import NotFound, ToothSurvey, nearest_tooth, wrapped


class SpurSurvey(ToothSurvey):
    def __init__(self, probe: Probe, setting: SpurSetting) -> None:
        super().__init__(probe, setting.pitch_radius)
        self._setting = setting
        self._outward = -1 if setting.form_radius > setting.pitch_radius else 1

    @cached_property
    def _pitch_points(self) -> list[tuple[float, int, Face, Array]]:
        """For each flank, in order round the gear: its angle at mid-face, turning sense, face and parameters."""
        setting, found = self._setting, []
        for face in self._sides:
            places, points = face.samples
            off = np.hypot(points[:, 0], points[:, 1]) - setting.pitch_radius, points[:, 2] - setting.middle
            if off[0].min() < 0 < off[0].max():
                circle = np.array([setting.pitch_radius, setting.middle])
                place = face.circle_crossing(circle, places[np.argmin(np.hypot(*off))])
                if place is not None and face.holds(*place):
                    x, y, _ = face.at(place)[0]
                    found.append((math.atan2(y, x), face.turning_sense(place), face, place))
        return sorted(found, key=lambda flank: flank[0])

    def _crossings(self) -> list[tuple[float, int]]:
        return [flank[:2] for flank in self._pitch_points]

    def _crowning(self) -> list[float]:
        setting, found = self._setting, []
        for angle, sense, face, place in self._pitch_points:
            for end in (-0.5, 0.5):
                circle = np.array([setting.pitch_radius, setting.middle + end * setting.face_width])
                if (crossing := face.circle_crossing(circle, place)) is None:
                    raise NotFound
                x, y, _ = face.at(crossing)[0]
                found.append(math.remainder(angle - math.atan2(y, x), 2 * math.pi) * sense * setting.pitch_radius)
        return found

    def _over_pins(self) -> Array:
        """A ball is settled in each space, and each is measured against the one most nearly opposite."""
        flanks = self._pitch_points
        spaces = [(one, other) for one, other in zip(flanks, flanks[1:] + flanks[:1], strict=True) if one[1] > other[1]]
        if not spaces:
            raise NotFound
        centres = np.array([self._settle_ball([flank[2:] for flank in space]) for space in spaces])
        across = np.linalg.norm(centres - np.roll(centres, len(centres) // 2, axis=0), axis=1)
        return across + self._outward * self._setting.pin_diameter

    def _settle_ball(self, flanks: list[tuple[Face, Array]]) -> Array:
        """Moves the centre until it stands one radius off both flanks."""
        radius, places = self._setting.pin_diameter / 2, [place for _, place in flanks]
        centre = np.mean([face.at(place)[0] for face, place in flanks], axis=0)
        for _ in range(30):
            normals, gaps = [], []
            for index, (face, _) in enumerate(flanks):
                places[index] = face.nearest_place(centre, places[index])
                away = (centre - face.at(places[index])[0])[:2]
                normals.append(away / math.hypot(*away))
                gaps.append(radius - math.hypot(*away))
            if max(map(abs, gaps)) < 1e-7:
                return centre[:2]
            centre[:2] += np.linalg.solve(normals, gaps)
        raise NotFound

    def _flank_form(self) -> float:
        """The farthest that any flank lies from the crowned involute through its own pitch point."""
        setting = self._setting
        x, y, z = np.concatenate([face.samples[1] for _, _, face, _ in self._pitch_points] or [np.empty((0, 3))]).T
        tooth, from_centre = nearest_tooth(wrapped(np.arctan2(y, x)), self._centres)
        base = setting.pitch_radius * math.cos(setting.pressure_angle)

        def unwound(radius: Array | float) -> Array:
            angle = np.arccos(np.minimum(base / radius, 1))
            return np.tan(angle) - angle

        relief = setting.crowning * (2 * (z - setting.middle) / setting.face_width) ** 2 / setting.pitch_radius
        narrowing = self._outward * (unwound(np.hypot(x, y)) - unwound(setting.pitch_radius))
        ideal = np.diff(self._flanks).ravel()[tooth] / 2 - narrowing - relief
        return float(np.abs(np.abs(from_centre) - ideal).max()) * base
