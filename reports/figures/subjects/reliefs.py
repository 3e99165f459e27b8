"""What is taken off a flank, far larger than life."""

from collections.abc import Callable

import numpy as np

from ....model.relief import Relief
from ....params.stage import Relieved
from ..marks import level
from ..shapes import Point, Shape, block, polygon, with_mirror
from ..sketch import Sketch

_TIP = 56
_PITCH = 104
_ROOT = 146
_DEPTH = 9


def _half_thickness(y: float) -> float:
    height = (_ROOT - y) / (_ROOT - _TIP)
    return 38 - 6 * height - 15 * height**2


def _outline(middle: float, half_width: Callable[[float], float]) -> Shape:
    flank: list[Point] = [(middle + half_width(y), y) for y in np.linspace(_TIP, _ROOT, 25)]
    return with_mirror(polygon((middle, _TIP), *flank, (middle, _ROOT)), x=middle)


def _profile(sketch: Sketch, middle: float, relief: Relief) -> None:
    def relieved(y: float) -> float:
        to_tip = (_PITCH - y) / (_PITCH - _TIP)
        return _half_thickness(y) - relief.depth(0, to_tip, to_tip)

    sketch.solid(_outline(middle, relieved) | block(middle - 46, _ROOT, middle + 46, _ROOT + 12))
    sketch.ghost(_outline(middle, _half_thickness))
    sketch.axis((middle - 46, _PITCH), (middle + 46, _PITCH))


def flank_reliefs() -> Sketch:
    sketch = Sketch("Dashed: the exact flank. Nothing is taken at the pitch point")
    for middle, relief, key, where in (
        (54, Relief(tip_relief=_DEPTH), Relieved.tip_relief, "at the tip"),
        (162, Relief(profile_crowning=_DEPTH), Relieved.profile_crowning, "at the involute's far end"),
    ):
        _profile(sketch, middle, relief)
        sketch.note(where, (middle, 170))
        corner = middle + _half_thickness(_TIP)
        sketch.show(level((corner - _DEPTH, _TIP), (corner, _TIP), 42), key, at=(middle + 8, 31))

    middle = 268
    mid_face = (_TIP + _ROOT) / 2
    crowning = Relief(crowning=_DEPTH)
    sketch.solid(_outline(middle, lambda y: 24 - crowning.depth((y - mid_face) / (mid_face - _TIP), 0, 0)))
    sketch.ghost(block(middle - 24, _TIP, middle + 24, _ROOT))
    sketch.axis((middle - 34, mid_face), (middle + 34, mid_face))
    sketch.note("at the face's ends", (middle, 170))
    sketch.show(level((middle + 24 - _DEPTH, _TIP), (middle + 24, _TIP), 42), Relieved.crowning, at=(middle + 16, 31))
    return sketch
