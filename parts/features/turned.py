"""A turned blank made of cylindrical bands: its outline, and a gauge for each diameter and face."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from ...calc.elements.bands import CHAMFER_SHARE, Band, fillet_at, leaves_room_for_a_chamfer, step_between
from ...model.dimensions import CLEAR_ANGLES, Dimension, between, diameter, face_touches
from ...model.feature import Blank
from ...model.finishing import Resized, as_edge, resized_outline, with_edges
from ...model.gauges import Distance, Touch
from ...model.groups import Group
from ...model.labels import ordinal, words_of
from ...model.roles import Role
from ...model.shapes import Corner, Outline, Revolved, polar
from .holes import drill_size
from .wall import Wall

_FLAT = 0.675  # of a shoulder's height: where a flat is left between the greatest fillet and the greatest chamfer
_SLANT = math.sqrt(0.5)  # each component of the normal in the middle of a fillet


@dataclass(frozen=True)
class Turned(Blank):
    """The bands run up Z from the height `start`. It is solid if it has none inside."""

    outside: tuple[Band, ...]
    inside: tuple[Band, ...] = ()
    start: float = 0.0
    angles: tuple[float, ...] = CLEAR_ANGLES  # at which it is gauged, in rad
    resized: Resized = ()  # the edges to which the design gives other sizes than their bands do

    @property
    def length(self) -> float:
        return sum(band.length for band in self.outside)

    def wall(self, band: Band) -> Wall:
        """The face that one of its bands makes."""
        inside = band in self.inside
        bands = self.inside if inside else self.outside
        bottom = self.start + sum(below.length for below in bands[: bands.index(band)])
        return Wall(band.diameter, bottom, bottom + band.length, inside)

    @cached_property
    def base(self) -> Revolved:
        return Revolved(resized_outline(self._outline(self.inside), self.resized))

    @cached_property
    def drawn_base(self) -> Revolved:
        drilled = self._outline([_as_drilled(band) if band.pitch else band for band in self.inside])
        return Revolved(tuple(map(_with_edge_of, drilled, self.base.outline)))

    def _outline(self, inside: Sequence[Band]) -> Outline:
        if inside:
            bore = band_corners(inside, self.start, inside=True)
        else:
            bore = [Corner(0, self.start), Corner(0, self.start + self.length)]
        return (*band_corners(self.outside, self.start), *reversed(bore))

    @cached_property
    def dimensions(self) -> tuple[Dimension, ...]:
        bottom = face_touches(self._end_radius(0), self.start, -1, self.angles)
        top = face_touches(self._end_radius(-1), self.start + self.length, 1, self.angles)
        ends = Distance(tuple(zip(bottom, top, strict=True)))
        sizes = (
            Dimension("length", self.length, ends, role=Role.LENGTH, label="Overall length"),
            *band_dimensions(self.outside, self.start, False, self.angles),
            *band_dimensions(self.inside, self.start, True, self.angles),
        )
        return with_edges(sizes, self.resized)

    def _end_radius(self, end: int) -> float:
        """Near the outer edge of the end face, where holes are least likely."""
        inner = self.inside[end].diameter / 2 + self.inside[end].chamfer if self.inside else 0
        return inner + 0.93 * (self.outside[end].diameter / 2 - self.outside[end].chamfer - inner)


def _as_drilled(thread: Band) -> Band:
    return replace(thread, diameter=drill_size(thread.diameter, thread.pitch))


def _with_edge_of(drawn: Corner, modelled: Corner) -> Corner:
    """A thread's lead-in keeps its outer edge."""
    chamfer = modelled.chamfer + modelled.x - drawn.x if modelled.chamfer else 0.0
    return replace(modelled, x=drawn.x, chamfer=chamfer)


def band_corners(bands: Sequence[Band], start: float, inside: bool = False) -> list[Corner]:
    """Up Z from the height `start`, along the outside or the bore."""
    heights = list(accumulate((band.length for band in bands), initial=start))
    corners = [_open_edge(bands[0], start, bands[0].chamfer)]
    for below, above, z in zip(bands, bands[1:], heights[1:], strict=False):
        if above.diameter != below.diameter:
            rising = (below.diameter < above.diameter) != inside
            corners += _shoulder(below, above, z, 1) if rising else _shoulder(above, below, z, -1)[::-1]
    return [*corners, _open_edge(bands[-1], heights[-1], bands[-1].chamfer)]


def _open_edge(band: Band, z: float, chamfer: float) -> Corner:
    return Corner(band.diameter / 2, z, chamfer=chamfer, freedom=band.chamfer_freedom)


def _shoulder(lower: Band, higher: Band, z: float, towards: int) -> list[Corner]:
    """Its inner corner and its outer one. `towards` is the way along Z to the higher band."""
    fillet = fillet_at(lower, higher)
    step = step_between(lower, higher)
    if fillet < step:
        chamfer = min(higher.chamfer, CHAMFER_SHARE * step) if leaves_room_for_a_chamfer(lower, higher) else 0.0
        return [Corner(lower.diameter / 2, z, fillet, freedom=lower.fillet_freedom), _open_edge(higher, z, chamfer)]
    # The arc is the one that would meet the face at z. It ends where it reaches the higher band.
    turn = math.acos(1 - step / fillet)
    start = z - towards * fillet
    return [
        Corner(lower.diameter / 2, start + towards * fillet * math.tan(turn / 2), fillet=fillet),
        Corner(higher.diameter / 2, start + towards * fillet * math.sin(turn)),
    ]


def band_dimensions(
    bands: Sequence[Band],
    start: float,
    inside: bool = False,
    angles: Sequence[float] = CLEAR_ANGLES,
    origin: str = "the left end",
) -> list[Dimension]:
    """Each band's diameter, and each shoulder's fillet and its distance from `start`, which is called `origin`."""
    found = []
    z = start
    shoulders = 0
    for band, following in zip(bands, [*bands[1:], None], strict=False):
        sizes = [_band_diameter(band, z, inside, angles)]
        z += band.length
        if following and following.diameter != band.diameter:
            shoulders += 1
            shoulder = f"the {ordinal(shoulders)} {'inner ' if inside else ''}shoulder"
            length, *fillets = _shoulder_dimensions(band, following, start, z, inside, angles)
            sizes.append(replace(length, label=f"Length from {origin} to {shoulder}"))
            sizes += [replace(fillet, label=f"Fillet {{}} at {shoulder}") for fillet in fillets]
        groups = frozenset({Group.BORE} if inside else ())
        found += [replace(size, groups=groups, owner=band.name.rstrip("._")) for size in sizes]
    return found


def _band_diameter(band: Band, bottom: float, inside: bool, angles: Sequence[float]) -> Dimension:
    size = diameter(
        f"{band.name}diameter",
        band.diameter,
        between(bottom, bottom + band.length, (0.3, 0.7)),
        inside=inside,
        limits=band.limits,
        angles=angles,
        pitch=band.pitch,
        role=band.role,
    )
    return replace(size, label=words_of(band.name))


def _shoulder_dimensions(
    band: Band, following: Band, start: float, z: float, inside: bool, angles: Sequence[float]
) -> list[Dimension]:
    """Of the shoulder at the height `z`, where `band` ends."""
    facing = 1 if (band.diameter > following.diameter) != inside else -1
    lower, higher = (following, band) if facing > 0 else (band, following)
    fillet = fillet_at(lower, higher)
    flat = _FLAT if leaves_room_for_a_chamfer(lower, higher) else (1 + fillet / step_between(lower, higher)) / 2
    name = f"{band.name}end"
    if flat < 1:
        radius = (lower.diameter + flat * (higher.diameter - lower.diameter)) / 2
        pairs = tuple((touch, (0, 0, start)) for touch in face_touches(radius, z, facing, angles))
        found = [Dimension(name, z - start, Distance(pairs))]
    else:
        found = [_run_out_dimension(name, fillet, lower.diameter / 2, start, z, facing)]
    if fillet and not inside:
        # From the sharp corner to the middle of the arc is (√2 − 1) r.
        middle = _middle_of_fillet(fillet, lower.diameter / 2, z, facing, angles[0])
        gauge = Distance(((middle, polar(lower.diameter / 2, angles[0], z)),), 1 / (math.sqrt(2) - 1))
        size = Dimension(f"{name}_fillet", fillet, gauge, role=Role.FILLET)
        found.append(as_edge(size, _shoulder(lower, higher, z, -facing)[:1]))
    return found


def _middle_of_fillet(fillet: float, radius: float, z: float, facing: int, angle: float) -> Touch:
    off = fillet * (1 - _SLANT)
    return Touch(polar(radius + off, angle, z + facing * off), polar(_SLANT, angle, facing * _SLANT))


def _run_out_dimension(name: str, fillet: float, radius: float, start: float, z: float, facing: int) -> Dimension:
    """Of a shoulder without a face. A shift along the axis moves the middle of its arc by 1 / √2 of that."""
    touch = _middle_of_fillet(fillet, radius, z, facing, CLEAR_ANGLES[0])
    x, y, height = (at - facing * _SLANT * (z - start) * way for at, way in zip(touch.point, touch.normal, strict=True))
    legend = f"From the left end to the plane that R{fillet:g} on Ø{2 * radius:g} would touch"
    return Dimension(name, z - start, Distance(((touch, (x, y, height)),), 1 / _SLANT), legend=legend)
