"""The details that every kind's [finishing] sets."""

from ....params.schema import Edges, Finishing
from ....params.shaft import StepSize
from ..marks import angle, pointer
from ..shapes import block, disc, filleted, gear, polar, polygon, turned
from ..sketch import Fill, Sketch

_AXIS = 104
_KEYWAY_ANGLE = 12  # degrees from a tooth


def finishing_details() -> Sketch:
    sketch = Sketch("A hub in section, and a gear's keyway against its teeth")
    for side in (1, -1):
        corners = (20, 28), (28, 20), (112, 20), (120, 28), (120, 40), (112, 48), (60, 48), (60, 70), (20, 70)
        sketch.solid(filleted(polygon(*((x, _AXIS + side * radius) for x, radius in corners)), 7), Fill.CUT)
    for x, radius in ((20, 28), (28, 20), (112, 20), (120, 28)):
        sketch.line((x, _AXIS - radius), (x, _AXIS + radius))
    sketch.axis((10, _AXIS), (130, _AXIS))
    sketch.show(pointer((96, 26), (62, _AXIS - 50)), Edges.fillet)
    sketch.show(pointer((136, 44), (116, _AXIS - 44)), Edges.chamfer, StepSize.chamfer, at=(140, 38))
    sketch.show(pointer((134, 160), (116, _AXIS + 24)), Finishing.bore_chamfer, at=(124, 167))
    centre = 240, _AXIS
    keyway = turned(block(234, _AXIS - 28, 246, _AXIS), centre, _KEYWAY_ANGLE)
    sketch.solid(gear(centre, 12, 9, first_tooth=90) - disc(centre, 21) - keyway)
    sketch.axis(centre, polar(centre, 76, 90))
    sketch.axis(centre, polar(centre, 76, 90 + _KEYWAY_ANGLE))
    sketch.show(angle(centre, 73, 90, 90 + _KEYWAY_ANGLE), Finishing.keyway_angle)
    return sketch
