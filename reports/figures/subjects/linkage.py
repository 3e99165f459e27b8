"""A steering gear's levers, rods and slide."""

import math

from ....calc.steering.linkage import RodLinkage
from ....params.steering_gear import Lever, Linkage, Motor, Rods, Slide, SteeringAllowed, SteeringGear
from ..marks import aligned, angle, diameter, level, upright
from ..shapes import Point, block, cylinder, disc, lever, polar, slot
from ..sketch import Fill, Pen, Sketch

_STOCK = 84, 102
_LINKAGE = RodLinkage.between_centres(62, 42, 152)


def _draw_linkage(sketch: Sketch, rudder_angle: float) -> tuple[Point, float]:
    """Gives the crank's centre and its angle."""
    turn = math.radians(rudder_angle)
    crank = _STOCK[0] + float(_LINKAGE.centre_distance(turn)), _STOCK[1]
    pins = [[(_STOCK[0] + pin.real, _STOCK[1] - pin.imag) for pin in _LINKAGE.pins(turn, side)] for side in (1, -1)]
    for end, centre in enumerate((_STOCK, crank)):
        sketch.solid(lever(centre, 15, pins[0][end], 8) | lever(centre, 15, pins[1][end], 8))
        sketch.solid(disc(centre, 8), Fill.CUT)
    for tiller_pin, crank_pin in pins:
        sketch.solid(slot(tiller_pin, crank_pin, 2.5) | disc(tiller_pin, 6) | disc(crank_pin, 6))
        sketch.solid(disc(tiller_pin, 2.5) | disc(crank_pin, 2.5), Fill.DARK)
    sketch.axis((60, _STOCK[1]), (crank[0] + 26, _STOCK[1]))
    for centre in (_STOCK, crank):
        sketch.axis((centre[0], 22), (centre[0], 126))
    return crank, math.degrees(_LINKAGE.crank_angle(turn))


def linkage_amidships() -> Sketch:
    sketch = Sketch("Amidships, from above: the tiller left, and the crank right")
    crank, _ = _draw_linkage(sketch, 0)
    tiller_pin = polar(_STOCK, _LINKAGE.tiller_radius, 90)
    crank_pin = polar(crank, _LINKAGE.crank_radius, 90)
    sketch.show(upright(tiller_pin, _STOCK, 52), Linkage.tiller_radius)
    sketch.show(upright(crank_pin, crank, 268), Linkage.crank_radius)
    sketch.show(level(_STOCK, crank, 124), Linkage.centre_distance)
    sketch.show(aligned(tiller_pin, crank_pin, 18), Linkage.rod_length)
    return sketch


def linkage_turned() -> Sketch:
    sketch = Sketch("From above, with the rudder at its design angle")
    crank, crank_angle = _draw_linkage(sketch, 30)
    sketch.show(angle(_STOCK, 78, 90, 120, 16), Linkage.design_angle, at=(56, 14))
    sketch.show(angle(crank, 72, 90, 90 + crank_angle, 16), Linkage.crank_angle, at=(198, 20))
    return sketch


def linkage_limits() -> Sketch:
    sketch = Sketch("Hard over. At dead centre the crank points at the stock")
    hard_over = 33
    crank, _ = _draw_linkage(sketch, hard_over)
    dead_centre = math.degrees(_LINKAGE.dead_centre)
    sketch.line(_STOCK, polar(_STOCK, 92, 90 + dead_centre), pen=Pen.DASHED)
    sketch.note("dead centre", (28, 84))
    margin = angle(_STOCK, 86, 90 + hard_over, 90 + dead_centre, 70)
    sketch.show(margin, SteeringAllowed.dead_centre_margin, at=(62, 10))
    sketch.show(angle(crank, 72, 90, 160, 16), Motor.max_swing, at=(192, 20))
    return sketch


def lever_hub() -> Sketch:
    sketch = Sketch("The tiller or the crank, in section")
    sketch.solid(block(50, 62, 270, 90) | block(124, 62, 196, 136), Fill.CUT)
    for x, radius, bottom in ((160, 20, 136), (70, 9, 90), (250, 9, 90)):
        sketch.solid(block(x - radius, 62, x + radius, bottom))
        sketch.axis((x, 54), (x, bottom + 8))
    sketch.show(level((124, 136), (196, 136), 158), Lever.hub_diameter, at=(160, 168))
    sketch.show(upright((50, 62), (124, 136), 30), Lever.hub_length)
    sketch.show(upright((270, 62), (270, 90), 286), Lever.arm_thickness)
    return sketch


def eyed_rod() -> Sketch:
    sketch = Sketch("A rod from above and from the side, with one of its pins")
    eyes = 72, 244
    sketch.solid(cylinder(56, *eyes, 9) | disc((eyes[0], 56), 25) | disc((eyes[1], 56), 25))
    sketch.solid(cylinder(136, *eyes, 9))
    sketch.solid(block(eyes[1] - 12, 108, eyes[1] + 12, 164), Fill.DARK)
    for x in eyes:
        sketch.solid(disc((x, 56), 15))
        sketch.solid(cylinder(136, x - 25, x + 25, 15))
        sketch.cross((x, 56), 30)
        sketch.axis((x, 104), (x, 168))
    sketch.solid(disc((eyes[1], 56), 12), Fill.DARK)
    sketch.show(diameter(56, 25, eyes[0], 30), Rods.eye_diameter)
    sketch.show(diameter(136, 15, 47, 30), Rods.eye_width)
    sketch.show(diameter(56, 9, 158), SteeringGear.rods.diameter, at=(158, 37))
    sketch.show(level((232, 164), (256, 164), 176), SteeringGear.pins.diameter, at=(186, 176))
    return sketch


def motor_slide() -> Sketch:
    sketch = Sketch("The platform from the side; it slides towards the stock, on the left")
    x = 160
    sketch.solid(block(60, 96, 260, 126))
    sketch.solid(block(90, 104, 230, 118), Fill.CUT)
    sketch.solid(block(x - 44, 118, x + 44, 162))
    sketch.solid(block(x - 24, 60, x + 24, 104) | block(x - 44, 96, x + 44, 104), Fill.CUT_BACK)
    sketch.solid(block(x - 24, 32, x + 24, 56), Fill.CUT)
    sketch.solid(block(x - 12, 32, x + 12, 118))
    sketch.axis((x, 26), (x, 166))
    for words, at in (("crank", (200, 44)), ("guide", (74, 88)), ("motor", (138, 146))):
        sketch.note(words, at)
    sketch.show(level((90, 118), (230, 118), 180), Slide.length)
    sketch.show(upright((230, 104), (230, 118), 276), Slide.thickness)
    sketch.show(level((x - 12, 32), (x + 12, 32), 20), SteeringGear.crank_shaft.diameter)
    return sketch
