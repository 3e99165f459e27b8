"""A pair of spur or helical gears."""

import math

from shapely import LineString

from ....params.cylindrical_pair import CylindricalTeeth, Handed, Profile, Rack
from ....params.girth_gear import GirthTeeth, Pinion
from ..marks import angle, level, traced
from ..shapes import arc, block, cylinder, disc, gear
from ..sketch import Sketch


def centre_distance() -> Sketch:
    sketch = Sketch("The pair from its end, with the working circles")
    module = 5
    pinion = 80, 84
    wheel = 80 + (14 + 28) * module / 2, 84
    for centre, teeth, first_tooth, bore in ((pinion, 14, 0, 12), (wheel, 28, 180 / 28, 18)):
        sketch.solid(gear(centre, teeth, module, first_tooth) - disc(centre, bore))
        sketch.axis(*arc(centre, teeth * module / 2))
        sketch.cross(centre, bore + 8)
    sketch.show(level(pinion, wheel, 178), Rack.centre_distance)
    return sketch


def face_widths() -> Sketch:
    sketch = Sketch("Each gear has the pair's width, unless it is given its own")
    sketch.solid(cylinder(56, 84, 236, 10))
    sketch.solid(cylinder(122, 84, 236, 13))
    sketch.solid(cylinder(122, 124, 196, 44))
    sketch.solid(cylinder(56, 114, 206, 26))
    for axis in (56, 122):
        sketch.axis((74, axis), (246, axis))
    sketch.axis((106, 80), (214, 80))
    sketch.show(level((114, 30), (206, 30), 19), Profile.face_width, Pinion.face_width, wording="a gear's {}")
    mark = level((124, 166), (196, 166), 177)
    sketch.show(mark, Rack.face_width, GirthTeeth.face_width, at=(262, 177), wording="teeth.{}")
    return sketch


def helix() -> Sketch:
    sketch = Sketch("A right-hand gear from the side, on its reference cylinder")
    axis = 100
    slope = math.tan(math.radians(22))
    sketch.solid(cylinder(axis, 50, 200, 14))
    sketch.solid(cylinder(axis, 80, 170, 72))
    sketch.axis((40, axis), (264, axis))
    for step in range(-6, 5):
        start = axis + 18 * step
        ends = block(80, axis - 72, 170, axis + 72) & LineString(((80, start), (170, start + 90 * slope)))
        if ends.length:
            sketch.line(*((x, y) for x, y in ends.coords))
    sketch.show(angle((80, axis), 160, -22, 0, 0), CylindricalTeeth.helix_angle, at=(284, 132))
    sketch.show(
        traced([(80, axis - 54), (170, axis - 54 + 90 * slope)]), Handed.hand, at=(230, 40), wording='{} = "right"'
    )
    return sketch
