"""Whether a specimen is the part at all."""

import math
from dataclasses import dataclass

import numpy as np

from ...calc.shapes import Array
from ..flanks import places_on
from .placing import Placement
from .reference import Reference, meridian
from .setup import Setup
from .specimen import Specimen, transformed

_NEAR = 0.015  # of the part's radius
_MOST_TEETH = 1200


@dataclass(frozen=True)
class Likeness:
    same_part: bool
    share: float  # of the specimen's surface that lies near the design's
    near: float
    teeth: int | None = None  # where the specimen has others than the design


def likeness(reference: Reference, specimen: Specimen, placement: Placement, setup: Setup | None) -> Likeness:
    """A gear is known by its teeth, whatever its hub."""
    near = _NEAR * reference.size + (4 * setup.noise if setup else 0)
    share = float(np.mean(setup.distances < near)) if setup else 0.0
    points, toothing = transformed(specimen.even, placement.pose), reference.toothing
    if toothing is None:
        return Likeness(share > 0.6, share, near)
    if setup and (among := reference.among_teeth(points)).sum() > max(0.05 * len(points), 10):
        on_flanks = setup.matched.offsets[reference.of_form("flank")[setup.matched.surfaces]]
        counted = _counted(reference, points[among])
        plenty = len(on_flanks) > max(0.05 * len(setup.matched.offsets), 10)
        fitting = plenty and np.percentile(np.abs(on_flanks), 80) < 0.06 * reference.tooth_depth + 2 * setup.noise
        if (fitting and share > 0.25) or (counted == toothing.count and share > 0.6):
            return Likeness(True, share, near)
        return Likeness(False, share, near, counted or _counted(None, points))
    return Likeness(share > 0.6 and not specimen.closed, share, near, _counted(None, points))


def _counted(reference: Reference | None, points: Array) -> int | None:
    """The order about Z in which the outermost points repeat, if one stands out."""
    angles = np.arctan2(points[:, 1], points[:, 0])
    radii, heights = meridian(points).T
    if reference and reference.toothing:
        places = places_on(reference.toothing.setting, points)
        angles, outer = places.angle, places.rise > np.percentile(places.rise, 75)
    else:
        outer = radii > np.percentile(radii, 97)
        outer &= np.abs(heights - np.median(heights[outer])) <= max(0.05 * radii.max(), np.ptp(heights[outer]) / 10)
    if outer.sum() < 100:
        return None
    spectrum = np.abs(np.fft.rfft(np.histogram(angles[outer], 8 * _MOST_TEETH, (-math.pi, math.pi))[0])) / outer.sum()
    strengths = spectrum[5:_MOST_TEETH]
    strong = np.flatnonzero(strengths > max(0.6 * strengths.max(), 0.25, 5 / math.sqrt(outer.sum())))
    sharp = [order for order in strong + 5 if spectrum[order] > 3 * max(spectrum[order - 1], spectrum[order + 1])]
    return int(sharp[0]) if sharp else None
