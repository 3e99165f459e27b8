"""The two halves of a reducer's housing, in the frame that `housing_layout` describes. Lengths are in mm."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...calc.elements.bolts import Thread, thread_near
from ...calc.elements.shop_limits import as_wide_as
from ...calc.gears.stage import GEARS
from ...calc.reducer.cartridge import Cartridge
from ...calc.reducer.housing import HousingSize, Plan
from ...calc.rounding import round_up
from ...calc.standards.iso286 import limits
from ...model.colours import GREEN
from ...model.dimensions import Dimension
from ...model.feature import Feature
from ...model.gauges import Distance, Touch
from ...model.labels import words_of
from ...model.materials import CAST_IRON, CAST_IRON_DENSITY
from ...model.part import Part, chord_for
from ...model.shapes import ORIGIN, Corner, Frame, Freedom, Prism, Shape, bolt_circle, cylinder, rectangle
from ..features.holes import Holes, blind_tapped, reamed, tapped
from ..features.plain import Cutout, Shaped, Sizes
from .housing_layout import LOWER, SHAFT_FRAMES, UPPER, HousingLayout, HousingPlug, along_shaft, upright

_SEAT_GAUGE_ANGLES = (0.3, 1.5, 2.8)  # in rad from the split, round the half of the bore that one half has


@dataclass(frozen=True, kw_only=True)
class _HalfBore(Holes):
    """The split leaves half of it, so it is gauged there."""

    into_half: int  # the sign of y in its frame
    gauged_at: tuple[float, float]  # distances along it

    def gauge(self) -> Distance:
        (shaft,) = self.frames
        radius = self.size / 2
        walls = []
        for angle in _SEAT_GAUGE_ANGLES:
            x, y = math.cos(angle), self.into_half * math.sin(angle)
            for depth in self.gauged_at:
                wall = Touch(shaft.point(radius * x, radius * y, depth), shaft.direction(-x, -y, 0))
                walls.append((wall, shaft.point(0, 0, depth)))
        return Distance(tuple(walls), 2)


def housing_half(housing: HousingSize, layout: HousingLayout, side: int) -> Part:
    """`side` is `UPPER` or `LOWER`. The lower half has the feet."""
    outside = housing.top + housing.wall if side == UPPER else -housing.centre_height
    box = _slab(housing, housing.plan(housing.wall), 0, outside, corner=1.5 * housing.wall)
    bosses = _flange_and_bosses(housing, side)
    features: list[Feature] = [_chamber(housing, side)]
    for gear, shaft, cartridge in zip(GEARS, SHAFT_FRAMES, housing.cartridges, strict=True):
        features += _cartridge_seat(f"{gear}_seat", housing, side, shaft, cartridge)
    features += _flange_holes(housing, layout, side)
    if side == LOWER:
        bosses += _foot_plate_and_ribs(housing)
        features += _feet(housing)
    for plug in layout.plugs[side]:
        features += _plug_hole(housing, plug)
    return Part(
        "housing_upper" if side == UPPER else "housing_lower",
        Shaped(box, tuple(bosses)),
        tuple(features),
        CAST_IRON,
        chord_for(max(cartridge.flange_diameter for cartridge in housing.cartridges)),
        density=CAST_IRON_DENSITY,
        colour=GREEN,
        cast=True,
        casing=True,
    )


def _slab(housing: HousingSize, plan: Plan, low: float, high: float, corner: float = 0) -> Prism:
    """Between two heights, with its upright edges rounded to the radius `corner`."""
    x_from, x_to, z_from, z_to = plan
    start = min(housing.up * low, housing.up * high)
    # Seen along +Y with x to the right, the outline's second coordinate is −z.
    outline = rectangle(x_from, x_to, -z_to, -z_from, corner)
    # A rounder corner would thin the wall, or stand in the way of a gear or a bolt.
    edges = tuple(replace(edge, freedom=Freedom.SHARPER) for edge in outline)
    return Prism(edges, abs(high - low), Frame((0, start, 0), (0, 1, 0)))


def _flange_and_bosses(housing: HousingSize, side: int) -> list[Shape]:
    """The bosses are whole, until the chamber's cuts take off what lies past the split."""
    flange_top = side * housing.flange
    round_the_box = housing.plan(housing.wall + housing.rim)
    shapes: list[Shape] = [_slab(housing, round_the_box, 0, flange_top, corner=housing.rim / 2)]
    for shaft, cartridge in zip(SHAFT_FRAMES, housing.cartridges, strict=True):
        half_width = cartridge.flange_diameter / 2 + housing.rim
        along = cartridge.start, housing.boss_end(cartridge)
        shapes.append(cylinder(cartridge.flange_diameter, *along, shaft))
        shapes.append(_slab(housing, along_shaft(shaft, (-half_width, half_width), along), 0, flange_top))
    return shapes


def _chamber(housing: HousingSize, side: int) -> Cutout:
    """The hollow for the gears, and the face of the split."""
    depth = housing.top if side == UPPER else housing.floor
    far = 2 * max(housing.boss_end(cartridge) + housing.floor for cartridge in housing.cartridges)
    hollow = _slab(housing, housing.chamber, -side, side * depth, corner=housing.wall / 2)
    past_the_split = _slab(housing, (-far, far, -far, far), 0, -side * far)

    x_from, x_to, z_from, z_to = housing.chamber
    sign = housing.up * side  # of y within this half
    # The gauges touch near one corner, clear of the bores and the plugs.
    x = x_from + housing.wall
    y = sign * (depth - 0.5)
    z = z_to - housing.wall
    across = Touch((x_from, y, z), (1, 0, 0)), Touch((x_to, y, z), (-1, 0, 0))
    along = Touch((x, y, z_from), (0, 0, 1)), Touch((x, y, z_to), (0, 0, -1))
    bottom = Touch((x, sign * depth, z), (0, -sign, 0))
    split = Touch((x_from - housing.wall / 2, 0, 0), (0, -sign, 0))
    dimensions = (
        Dimension("chamber_width", x_to - x_from, Distance((across,))),
        Dimension("chamber_length", z_to - z_from, Distance((along,))),
        Dimension("chamber_depth", depth, Distance(((bottom, split),))),
    )
    return Cutout((hollow, past_the_split), dimensions)


def _cartridge_seat(name: str, housing: HousingSize, side: int, shaft: Frame, cartridge: Cartridge) -> list[Feature]:
    """The bore in a boss, the boss's end face, and the threads for those screws that fall in this half."""
    end = housing.boss_end(cartridge)
    into_half = round(housing.up * side * shaft.direction(0, 1, 0)[1])
    bore = _HalfBore(
        f"{name}.bore",
        cartridge.diameter,
        (shaft,),
        cartridge.start - 1,
        end + 1,
        limits(cartridge.diameter, "H7"),
        "bore with its mate",
        into_half=into_half,
        gauged_at=(cartridge.start + 1, end - 1),
    )
    beside_bore = into_half * (cartridge.diameter / 2 + 0.1 * cartridge.screw.diameter)
    on_face = Touch(shaft.point(0.05, beside_bore, end), shaft.axis)
    label = f"Face of the {words_of(name)} from the apex"
    face = Dimension(f"{name}.face", end, Distance(((on_face, ORIGIN),)), as_wide_as(end, "js11"), label=label)

    all_screws = map(shaft.holding, bolt_circle(cartridge.screw_circle, cartridge.screws))
    screws = tuple(screw for screw in all_screws if housing.up * side * screw.origin[1] > 0)
    engaged = cartridge.screw_length(housing.shim) - 2 * cartridge.flange - housing.shim
    depth = engaged + round_up(cartridge.screw.diameter / 3)
    return [bore, Sizes((face,)), blind_tapped(f"{name}.screw_holes", cartridge.screw.diameter, screws, end, depth)]


def _flange_holes(housing: HousingSize, layout: HousingLayout, side: int) -> list[Feature]:
    bolts = tuple(upright(housing, x, z, 0, side) for x, z in layout.bolts)
    dowels = tuple(upright(housing, x, z, 0, side) for x, z in layout.dowels)
    return [
        Holes("bolt_holes", housing.bolt.clearance_hole, bolts, -1, housing.flange + 1),
        reamed("dowel_holes", layout.dowel_diameter, dowels, -1, housing.flange + 1),
    ]


def _foot_bolt(housing: HousingSize) -> Thread:
    return thread_near(1.4 * housing.bolt.diameter)


def _foot_margin(housing: HousingSize) -> float:
    """From the chamber to the foot bolts, which stand clear of the flange above them."""
    return housing.wall + housing.rim + round_up(1.2 * _foot_bolt(housing).diameter)


def _foot_plate_and_ribs(housing: HousingSize) -> list[Shape]:
    bolt = _foot_bolt(housing)
    plan = housing.plan(_foot_margin(housing) + round_up(1.3 * bolt.diameter))
    plate = _slab(housing, plan, -housing.centre_height, -housing.floor, corner=bolt.diameter)
    ribs = [_rib(housing, shaft, cartridge) for shaft, cartridge in zip(SHAFT_FRAMES, housing.cartridges, strict=True)]
    return [plate, *ribs]


def _rib(housing: HousingSize, shaft: Frame, cartridge: Cartridge) -> Prism:
    """Under a boss. Its own x runs out along the shaft, and its y is the height."""
    axis = np.cross(shaft.axis, (0, housing.up, 0))
    frame = Frame(tuple((-axis * housing.wall / 2).tolist()), tuple(axis.tolist()), shaft.axis)
    in_wall = cartridge.start + housing.wall / 2
    toe = cartridge.start + _foot_margin(housing)
    tip = housing.boss_end(cartridge) - 2
    under_boss = -cartridge.flange_diameter / 2
    in_plate = -housing.centre_height + 1
    outline = (
        Corner(in_wall, under_boss + 2),
        Corner(in_wall, in_plate),
        Corner(toe, in_plate),
        Corner(max(tip, toe), under_boss - 2),
        Corner(tip, under_boss + 2),
    )
    return Prism(outline, housing.wall, frame)


def _feet(housing: HousingSize) -> list[Feature]:
    """The sole, and the four holes in it."""
    height = housing.centre_height
    x_from, x_to, z_from, z_to = housing.plan(_foot_margin(housing))
    sole = tuple((Touch((x, -housing.up * height, 0), (0, -housing.up, 0)), ORIGIN) for x in (x_from, x_to))
    centre_height = Dimension("centre_height", height, Distance(sole), as_wide_as(height, "h11"))
    bolts = tuple(upright(housing, x, z, -height) for x in (x_from, x_to) for z in (z_from, z_to))
    holes = Holes("foot_holes", _foot_bolt(housing).clearance_hole, bolts, -1, height - housing.floor + 1)
    return [Sizes((centre_height,)), holes]


def _plug_hole(housing: HousingSize, plug: HousingPlug) -> list[Feature]:
    size = plug.thread.diameter
    features: list[Feature] = [tapped(f"{plug.name}_hole", size, (plug.frame,), -0.4, housing.wall + 0.4)]
    if plug.behind_flange:
        # The flange is cut away in front of it.
        features.append(Cutout((cylinder(size + 1, housing.wall, housing.wall + housing.rim + 1, plug.frame),)))
    return features
