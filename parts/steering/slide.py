"""The slide: the platform, the housing of the crank's bearings on it, and the lined guides that it runs in."""

from ...calc.elements.bands import Band
from ...calc.standards.iso286 import fit_or_none, limits
from ...calc.steering.slide import PedestalSize, SlideSize
from ...model.colours import BRONZE, GREEN
from ...model.dimensions import span
from ...model.materials import BRONZE_ALLOY, BRONZE_DENSITY, PLATE_STEEL
from ...model.part import Part, chord_for
from ...model.roles import PartRole, Role
from ...model.shapes import (
    OWN_FRAME,
    X_AXIS,
    Y_AXIS,
    Corner,
    Frame,
    Freedom,
    Prism,
    block,
    bolt_circle,
    spot,
)
from ..features.holes import Frames, Holes, reamed
from ..features.plain import Shaped, Sizes
from ..features.turned import Turned

BETWEEN_BOLTS = (0.0,)  # the angle at which a gauge misses the ring of bolts


def platform(slide: SlideSize) -> Part:
    """It lies on z = 0, with the crank's axis on Z."""
    bush = slide.pedestal.bush
    top = slide.thickness
    x, y = slide.length / 2, slide.width / 2
    sizes = (
        span("length", (x, y - top, top / 2), (-x, y - top, top / 2)),
        span("width", (0, y, top / 2), (0, -y, top / 2), limits=fit_or_none(slide.width, "f7")),
        span("thickness", (0, y - top / 2, top), (0, y - top / 2, 0), limits=limits(top, "f7")),
    )
    features = (
        Holes("hole", bush.flange_diameter + 2, (OWN_FRAME,), -0.5, top + 0.5),
        Sizes(sizes),
        _bolt_holes(slide.pedestal, top),
    )
    return Part("platform", Shaped(block((-x, x), (-y, y), (0, top))), features, PLATE_STEEL, chord_for(bush.outside))


def bearing_housing(pedestal: PedestalSize) -> Part:
    """Its flange stands on z = 0."""
    seat = pedestal.bush.outside
    flange = Band("flange_", pedestal.diameter, pedestal.flange)
    fillet = 0.1 * pedestal.bolt.diameter  # the bolts' heads stand next to it
    over_flange = pedestal.height - pedestal.flange
    barrel = Band("barrel_", pedestal.barrel, over_flange, fillet=fillet, fillet_freedom=Freedom.SHARPER)
    bore = Band("bore_", seat, pedestal.height, fit_or_none(seat, "H7"), role=Role.BORE)
    blank = Turned((flange, barrel), (bore,), angles=BETWEEN_BOLTS)
    holes = _bolt_holes(pedestal, pedestal.flange)
    return Part("housing", blank, (holes,), PLATE_STEEL, chord_for(pedestal.barrel), colour=GREEN)


def guide(slide: SlideSize) -> Part:
    """It stands on the deck at z = 0, and y runs outwards from the platform's edge."""
    blank, sizes = _channel(slide, slide.liner + slide.guide_back, slide.liner, slide.lip, 0)
    holes = reamed("bolt_holes", slide.bolt.shank, guide_bolts(slide), -0.5, slide.guide_height + 0.5, remark="")
    return Part("guide", blank, (holes, sizes), PLATE_STEEL, chord_for(slide.bolt.diameter))


def guide_liner(slide: SlideSize) -> Part:
    """In the same frame as its guide."""
    blank, sizes = _channel(slide, slide.liner, 0, slide.liner, slide.lip)
    return Part(
        "liner",
        blank,
        (sizes,),
        BRONZE_ALLOY,
        chord_for(slide.bolt.diameter),
        role=PartRole.LINER,
        density=BRONZE_DENSITY,
        colour=BRONZE,
        host="guide",
    )


def guide_frames(slide: SlideSize, centre_distance: float) -> list[Frame]:
    """Where the two guides are bolted to the deck, for this centre distance amidships in mm."""
    middle = centre_distance - slide.travel / 2
    return [Frame((middle, side * slide.width / 2, 0), across=(side, 0, 0)) for side in (1, -1)]


def guide_bolts(slide: SlideSize, z: float = 0.0) -> Frames:
    """The bolts of one guide, in its frame, at the height `z` in mm."""
    pitch = slide.guide_length / slide.bolts
    y = slide.liner + slide.guide_back / 2
    return tuple(spot((index + 0.5 - slide.bolts / 2) * pitch, y, z) for index in range(slide.bolts))


def _bolt_holes(pedestal: PedestalSize, thickness: float) -> Holes:
    bolts = bolt_circle(pedestal.bolt_circle, pedestal.bolts)
    return reamed("bolt_holes", pedestal.bolt.shank, bolts, -0.5, thickness + 0.5)


def _channel(slide: SlideSize, back: float, groove: float, wall: float, below: float) -> tuple[Shaped, Sizes]:
    """Open towards the platform. `groove` and `wall` are how far its inside and its outside stand off the platform."""
    inner = -slide.thickness
    half = slide.guide_length / 2
    low, high = slide.bottom - groove, slide.top + groove
    outside = (inner, below), (back, below), (back, high + wall), (inner, high + wall)
    inside = (inner, high), (groove, high), (groove, low), (inner, low)
    middle = (low + high) / 2
    near_the_end = half - 0.1
    sizes = (
        span("length", (half, inner / 2, high + wall / 2), (-half, inner / 2, high + wall / 2)),
        span("height", (0, inner / 2, high + wall), (0, inner / 2, below)),
        span("groove", (0, inner / 2, high), (0, inner / 2, low), inside=True, limits=limits(high - low, "H8")),
        span("back", (near_the_end, back, middle), (near_the_end, groove, middle)),
    )
    outline = tuple(Corner(y, z) for y, z in (*outside, *inside))
    return Shaped(Prism(outline, slide.guide_length, Frame((-half, 0, 0), X_AXIS, Y_AXIS))), Sizes(sizes)
