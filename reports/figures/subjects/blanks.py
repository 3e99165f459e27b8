"""What holds a gear on its shaft: hub, bore, key, set screw and stub shaft."""

from ....params.bevel_pair import BevelProfile
from ....params.cylindrical_pair import CylindricalGear
from ....params.sections import BoredGear, Keyed, StubShaft
from ..marks import diameter, level, pointer
from ..shapes import block, cylinder, disc, filleted, polar, slot, tube, turned
from ..sketch import Fill, Sketch
from .bevel_pair import Cone

_AXIS = 92


def _bore_and_screw(sketch: Sketch, front: float, back: float, screw: float) -> None:
    """The keyway is at the top. The set screw, which stands a quarter turn from it, is drawn into the section."""
    sketch.solid(cylinder(_AXIS, front, back, 15))
    sketch.solid(block(front, _AXIS - 21, back, _AXIS - 15))
    sketch.solid(block(screw - 4, _AXIS + 15, screw + 4, _AXIS + 32))
    sketch.axis((screw, _AXIS + 10), (screw, _AXIS + 36))
    sketch.show(diameter(_AXIS, 15, back, back + 18), BoredGear.bore, BoredGear.bore_fit)
    sketch.show(diameter(_AXIS, 32, back, back + 44), BoredGear.hub_diameter)
    sketch.show(pointer((back + 12, 146), (screw + 3, _AXIS + 32)), BoredGear.set_screw, at=(back + 44, 148))


def cylindrical_blank() -> Sketch:
    sketch = Sketch("A gear in section, with its keyway at the top", within=(CylindricalGear,))
    sketch.solid(filleted(cylinder(_AXIS, 90, 146, 56) | cylinder(_AXIS, 90, 200, 32), 3), Fill.CUT)
    sketch.solid(tube(_AXIS, 90, 146, 56, 70))
    sketch.axis((76, _AXIS), (210, _AXIS))
    for side in (-1, 1):
        sketch.axis((82, _AXIS + side * 64), (154, _AXIS + side * 64))
    _bore_and_screw(sketch, 90, 200, 173)
    sketch.show(level((90, 162), (200, 124), 179), BoredGear.hub_length)
    return sketch


def bevel_blank() -> Sketch:
    sketch = Sketch("A gear in section, with its keyway at the top", within=(BevelProfile,))
    cone = Cone((60, _AXIS), 0, 38, 104, 32, 150)
    cone.draw(sketch)
    cone.draw_axis(sketch)
    sketch.axis(cone.on_tooth(1.08), cone.apex, cone.on_tooth(1.08, side=-1))
    sketch.note("pitch apex", (26, _AXIS - 9))
    front = 60 + cone.front_depth
    _bore_and_screw(sketch, front, 210, 184)
    sketch.show(level((front, _AXIS + 30), (210, 124), 179), BoredGear.hub_length)
    sketch.show(level(cone.apex, (210, 60), 18), BevelProfile.mounting_distance)
    return sketch


def stub_shaft() -> Sketch:
    sketch = Sketch("A gear in one piece with its shaft")
    sketch.solid(filleted(cylinder(_AXIS, 100, 132, 34) | cylinder(_AXIS, 132, 244, 21), 3))
    sketch.solid(cylinder(_AXIS, 46, 100, 54))
    for radius in (-50, -41, -27, -10, 10, 27, 41, 50):
        sketch.line((46, _AXIS + radius), (100, _AXIS + radius))
    sketch.solid(slot((160, _AXIS), (216, _AXIS), 7))
    sketch.axis((36, _AXIS), (254, _AXIS))
    sketch.note("mounting face", (164, 46))
    sketch.line((133, 62), (146, 52))
    sketch.show(diameter(_AXIS, 21, 244, 278), StubShaft.shaft_diameter, StubShaft.shaft_fit)
    sketch.show(level((132, 126), (244, 113), 156), StubShaft.shaft_length)
    return sketch


def parallel_key() -> Sketch:
    sketch = Sketch("A key in its shaft, and two keys in a hub")
    axis = 104
    sketch.solid(cylinder(axis, 12, 36, 36) | cylinder(axis, 36, 164, 28))
    sketch.solid(slot((60, axis), (140, axis), 9), Fill.DARK)
    sketch.axis((4, axis), (172, axis))
    sketch.show(level((51, axis), (149, axis), 58), Keyed.key_length)
    centre = 244, axis
    sketch.solid(disc(centre, 50), Fill.CUT)
    sketch.solid(disc(centre, 28), Fill.CUT_BACK)
    for turn in (0, 120):
        sketch.solid(turned(block(235, axis - 34, 253, axis - 20), centre, turn), Fill.DARK)
    sketch.cross(centre, 55)
    sketch.show(level((235, axis - 34), (253, axis - 34), 40), Keyed.keyway_fit)
    sketch.show(pointer((204, 162), polar(centre, 34, 210)), Keyed.keys, at=(204, 170), wording="{} = 2, at 120°")
    return sketch
