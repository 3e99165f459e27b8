"""A gear as it is turned, before its teeth are cut. Lengths are in mm."""

from dataclasses import replace

import numpy as np

from ..model.groups import Group
from ..model.part import Part
from ..model.shapes import FULL_TURN, Corner, Revolved
from .features.plain import Shaped

_STRAIGHT = 1e-4


def uncut(gear: Part) -> Part | None:
    """With metal out to the tips, and all of the gear's dimensions. A segment or a crowned tip has no such blank."""
    base = gear.body.base
    form = gear.body.teeth
    if form is None or not isinstance(base, Revolved) or base.sweep != FULL_TURN:
        return None
    along = np.array([1.0, 0.5, 0.0])
    tips = form.points(1, form.patches - 1, form.tip(1, along), along)
    back, middle, front = (Corner(float(np.hypot(x, y)), float(z)) for x, y, z in tips)
    if not _in_line(back, middle, front):
        return None
    corners = list(base.outline)
    # Where the teeth's ends only carry a face on, the blank has no corner.
    if _in_line(front, corners[0], corners[1]):
        del corners[0]
    if _in_line(back, corners[-1], corners[-2]):
        del corners[-1]
    blank = Shaped(replace(base, outline=(back, front, *corners)), group=Group.HUB)
    features = tuple(feature for feature in gear.features if feature is not gear.teeth)
    return replace(gear, blank=blank, features=features, detailed_dimensions=gear.dimensions)


def _in_line(start: Corner, middle: Corner, end: Corner) -> bool:
    way = complex(end.x - start.x, end.y - start.y)
    return abs((complex(middle.x - start.x, middle.y - start.y) / way).imag) * abs(way) < _STRAIGHT
