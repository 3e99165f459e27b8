"""What sets a girth gear's teeth askew, far larger than life."""

import math

import numpy as np

from ....params.girth_gear import Alignment, Pinion, Ring
from ..marks import angle, level, upright
from ..shapes import block, cylinder, disc, polar, polygon, turned
from ..sketch import Fill, Pen, Sketch
from .cylindrical_pair import flanks_askew


def ring_runout() -> Sketch:
    sketch = Sketch("Dashed: half a turn later. A dial gauge at the rim reads the whole")
    centre = 76, 108
    tilt = 8
    ring = cylinder(108, 68, 84, 62)
    sketch.solid(cylinder(108, 22, 130, 34))
    sketch.solid(turned(ring, centre, -tilt))
    sketch.ghost(turned(ring, centre, tilt))
    sketch.axis((14, 108), (138, 108))
    first, second = (polar(polar(centre, 62, 90 + turn), 8, turn) for turn in (tilt, -tilt))
    sketch.show(level(first, second, 30), Alignment.axial_runout)

    shell = 226, 108
    sketch.solid(disc((226, 101), 58))
    sketch.solid(disc(shell, 34))
    sketch.ghost(disc((226, 115), 58))
    sketch.cross(shell, 40)
    sketch.show(upright((226, 43), (226, 57), 290), Alignment.radial_runout, at=(272, 24))
    return sketch


def shell_sag() -> Sketch:
    sketch = Sketch("The shell from the side, on two supports")
    ring = 120

    def axis_at(x: float) -> float:
        return 74 + 24 * math.sin(math.pi * (x - 40) / 240)

    bent = [(x, axis_at(x)) for x in np.linspace(20, 300, 40)]
    sketch.solid(polygon(*((x, y - 28) for x, y in bent), *((x, y + 28) for x, y in reversed(bent))))
    middle = ring, axis_at(ring)
    sketch.solid(turned(cylinder(middle[1], ring - 7, ring + 7, 48), middle, -9))
    for x in (40, 280):
        sketch.solid(polygon((x, 102), (x - 9, 118), (x + 9, 118)), Fill.DARK)
    sketch.axis(*bent)
    sketch.line((12, 74), (308, 74), pen=Pen.DASHED)
    sketch.note("ring", (144, 50))
    sketch.show(upright((ring, 74), middle), Alignment.sag, at=(142, 84))
    sketch.show(level((40, 118), middle, 160), Alignment.support_distance, at=(80, 171))
    return sketch


def pinion_mounting() -> Sketch:
    sketch = Sketch("The pinion's axis against the ring's")
    tilt = 12
    for x, y, ring, key, name_at, view in (
        (62, 96, block(40, 30, 84, 156), Alignment.mounting_skew, (128, 128), "seen along the line of centres"),
        (226, 112, block(204, 30, 248, 89), Alignment.mounting_non_parallelism, (240, 150), "seen on the axes' plane"),
    ):
        centre = x, y
        sketch.solid(ring)
        sketch.solid(turned(cylinder(y, x - 44, x + 44, 6), centre, tilt))
        sketch.solid(turned(cylinder(y, x - 24, x + 24, 19), centre, tilt))
        sketch.axis(polar(centre, -52, tilt), polar(centre, 86, tilt))
        sketch.line((x - 52, y), (x + 86, y), pen=Pen.DASHED)
        sketch.note("ring", (x, 42))
        sketch.note(view, (x + 12, 172))
        sketch.show(angle(centre, 78, 0, tilt), key, at=name_at)
    return sketch


def lead_error() -> Sketch:
    sketch = Sketch("A gear from the side. Its teeth should run along the axis")
    error = 9
    rise = 110 * math.tan(math.radians(error))
    sketch.solid(cylinder(104, 40, 210, 14))
    sketch.solid(cylinder(104, 70, 180, 66))
    for y in range(64, 165, 20):
        sketch.line((70, y), (180, y - rise))
    sketch.axis((30, 104), (270, 104))
    sketch.show(angle((70, 104), 184, 0, error, 0), Pinion.lead_error, Ring.lead_error, at=(266, 62))
    return sketch


def skew_limits() -> Sketch:
    sketch = Sketch("The gap between two flanks, at its worst in a turn")
    flanks_askew(sketch, 14, 120, 26)
    flanks_askew(sketch, 176, 282, 18)
    sketch.note("from all causes", (67, 160))
    sketch.note("its part from axes that", (229, 160))
    sketch.note("slant within their plane", (229, 171))
    sketch.show(upright((120, 82), (120, 108), 136), Alignment.max_skew)
    sketch.show(upright((282, 90), (282, 108), 296), Alignment.max_non_parallelism)
    return sketch
