"""The rudder: its plated blade, and the stock that it hangs on."""

import math

import numpy as np

from ...calc.rounding import round_size, round_up
from ...calc.standards.iso286 import limits
from ...calc.steering.blade import HUB_WIDTH, BladeSize
from ...calc.steering.stock import StockSize
from ...model.colours import RED
from ...model.dimensions import Dimension, Limits, span
from ...model.feature import Feature
from ...model.gauges import Distance, Touch
from ...model.materials import PLATE_STEEL
from ...model.part import Part, chord_for
from ...model.roles import PartRole, Role
from ...model.shapes import (
    Extrusion,
    Plane,
    Point2,
    Shape,
    at_height,
    block,
    cylinder,
    spot,
)
from ..features.holes import Holes
from ..features.hub import keyed_bore
from ..features.plain import Cutout, Shaped, Sizes, Window
from ..shaft import stepped_shaft

_STRIPS = 15  # one face of the whole skin is slow to cut, and too twisted a net to mesh around the window
_STEPS_IN_A_STRIP = 24
_GAUGED_AT = -0.95  # of the height


def rudder_blade(blade: BladeSize) -> Part:
    """Its top is at z = 0, the stock on Z, and the nose on +X."""
    rudder = blade.rudder
    seat = blade.seat
    half = blade.window_half_width
    nose = rudder.balance * rudder.chord
    tail = nose - rudder.chord
    z = _GAUGED_AT * rudder.height
    over_window = -0.98 * half
    sizes = (
        span("chord", (nose, 0, z), (tail, 0, z)),
        span("height", (tail + 1, 0, 0), (tail + 1, 0, -rudder.height)),
        span("seat_length", (over_window, 0, 0), (over_window, 0, -seat.length)),
        _form(blade),
    )
    features = (
        *_cells(blade),
        *keyed_bore(seat.bore, -seat.length, 0, limits(seat.bore, "H7"), seat.joint),
        Window((block((-half, half), (-rudder.chord, rudder.chord), blade.window),)),
        Sizes(sizes),
    )
    blank = Shaped(_skin(blade), _boss(blade))
    return Part("blade", blank, features, PLATE_STEEL, chord_for(rudder.chord), role=PartRole.BLADE, colour=RED)


def _skin(blade: BladeSize) -> Extrusion:
    steps = _STRIPS * _STEPS_IN_A_STRIP
    outline = _pairs(blade.skin(np.linspace(-1, 1, steps + 1)))
    strips = (outline[start : start + _STEPS_IN_A_STRIP + 1] for start in range(0, steps, _STEPS_IN_A_STRIP))
    trailing_edge = outline[-1], outline[0]
    return Extrusion((*strips, trailing_edge), blade.rudder.height, at_height(-blade.rudder.height))


def _cells(blade: BladeSize) -> list[Feature]:
    """Ahead of the hub, under it and behind it, each with a drain."""
    samples = np.linspace(0, 1, 401)
    inside = blade.skin(samples, blade.plate)
    roomy = inside.imag > blade.plate
    web = HUB_WIDTH / 2 * blade.seat.bore + blade.plate
    bottom = blade.plate - blade.rudder.height
    bays = (web, math.inf, 0), (blade.plate - web, web - blade.plate, blade.window[0]), (-math.inf, -web, 0)
    cells = []
    drains = []
    for start, end, top in bays:
        within = samples[roomy & (inside.real > start) & (inside.real < end)]
        if len(within) < 20 or np.ptp(blade.skin(within).real) < 4 * blade.plate:
            continue
        side = blade.skin(np.linspace(within[0], within[-1], 15), blade.plate)
        port, starboard = _pairs(side), _pairs(side[::-1].conjugate())
        curves = port, (port[-1], starboard[0]), starboard, (starboard[-1], port[0])
        cells.append(Extrusion(curves, top - blade.plate - bottom, at_height(bottom)))
        drains.append(spot(round(float(side[7].real)), 0, -blade.rudder.height))
    if not cells:
        return []
    return [Cutout(tuple(cells)), Holes("drains", 1.5 * blade.plate, tuple(drains), -0.5, blade.plate + 0.5)]


def _form(blade: BladeSize) -> Dimension:
    """Each point of the true section is gauged from one a plate's thickness under it."""
    places = np.linspace(-0.97, 0.97, 40)
    z = _GAUGED_AT * blade.rudder.height
    skin = blade.skin(places)
    under = blade.skin(places, blade.plate)
    pairs = tuple(
        (Touch((at.real, at.imag, z), (out.real, out.imag, 0)), (datum.real, datum.imag, z))
        for at, out, datum in zip(skin.tolist(), ((skin - under) / blade.plate).tolist(), under.tolist(), strict=True)
    )
    either_way = round_up(blade.plate / 4, 0.5)
    limits = Limits(-either_way, either_way)
    return Dimension("section", blade.plate, Distance(pairs), limits, role=Role.SKIN, label="Form of the section")


def _boss(blade: BladeSize) -> tuple[Shape, ...]:
    """Where the section is too thin for the hub. It stands well proud, so that the two meet at an angle."""
    if blade.room >= 0.95 * HUB_WIDTH * blade.seat.bore:
        return ()
    return (cylinder(round_size(1.03 * HUB_WIDTH * blade.seat.bore), -blade.seat.length, 0),)


def _pairs(points: Plane) -> tuple[Point2, ...]:
    return tuple((point.real, point.imag) for point in points.tolist())


def rudder_stock(stock: StockSize) -> Part:
    """Its lower end is at z = 0."""
    return stepped_shaft("stock", stock.shaft)
