"""A bevel pair's cones, its tooth trace, and the errors of its mounting."""

import math
from dataclasses import dataclass

from ....params.bevel_pair import BevelProfile, BevelTeeth, MountingError
from ..marks import aligned, angle, pointer, traced
from ..shapes import Point, Shape, arc, bearing, block, disc, polar, polygon
from ..sketch import Fill, Pen, Sketch


@dataclass(frozen=True)
class Cone:
    """A bevel gear in section. `heading` runs along its axis, from the apex to the hub."""

    apex: Point
    heading: float
    pitch_angle: float
    distance: float  # the outer cone distance
    hub_radius: float
    mounting_distance: float
    bore_radius: float = 0.0
    toe: float = 0.66  # of the cone distance
    addendum: float = 0.055  # of it, too
    dedendum: float = 0.07

    def at(self, depth: float, radius: float) -> Point:
        return polar(polar(self.apex, depth, self.heading), radius, self.heading + 90)

    def _meridian(self, share: float, height: float) -> Point:
        """The depth and the radius at this share of the cone distance, this far over the pitch cone at the heel."""
        cosine = math.cos(math.radians(self.pitch_angle))
        sine = math.sin(math.radians(self.pitch_angle))
        return share * self.distance * (cosine - height * sine), share * self.distance * (sine + height * cosine)

    def on_tooth(self, share: float, height: float = 0.0, side: int = 1) -> Point:
        depth, radius = self._meridian(share, height)
        return self.at(depth, side * radius)

    @property
    def front_depth(self) -> float:
        return self._meridian(self.toe, -2 * self.dedendum)[0]

    def _both_sides(self, corners: list[Point]) -> Shape:
        first, second = (polygon(*(self.at(depth, side * radius) for depth, radius in corners)) for side in (1, -1))
        return first | second

    @property
    def teeth(self) -> Shape:
        heights = (self.toe, -self.dedendum), (self.toe, self.addendum), (1, self.addendum), (1, -self.dedendum)
        return self._both_sides([self._meridian(*corner) for corner in heights])

    @property
    def body(self) -> Shape:
        back = self._meridian(1, -2.4 * self.dedendum)
        rim = self._meridian(self.toe, -2 * self.dedendum), self._meridian(self.toe, -self.dedendum)
        hub = (back[0], self.hub_radius), (self.mounting_distance, self.hub_radius)
        bore = (self.mounting_distance, self.bore_radius), (self.front_depth, self.bore_radius)
        return self._both_sides([*rim, self._meridian(1, -self.dedendum), back, *hub, *bore]).buffer(0.01)

    def draw(self, sketch: Sketch, fill: Fill = Fill.CUT) -> None:
        sketch.solid(self.body, fill)
        sketch.solid(self.teeth)

    def draw_axis(self, sketch: Sketch) -> None:
        sketch.axis(self.at(-8, 0), self.at(self.mounting_distance + 8, 0))


def bevel_cones() -> Sketch:
    sketch = Sketch("The pair in section, with its pitch cones")
    apex = 170, 70
    wheel = Cone(apex, 270, 58, 104, 30, 98, 14)
    pinion = Cone(apex, 0, 32, 104, 24, 124, 11)
    wheel.draw(sketch)
    pinion.draw(sketch, Fill.CUT_BACK)
    for cone in (wheel, pinion):
        cone.draw_axis(sketch)
    sketch.axis(wheel.on_tooth(1.08, side=-1), apex, wheel.on_tooth(1.08))
    sketch.axis(apex, pinion.on_tooth(1.08))
    sketch.show(angle(apex, 26, 270, 360), BevelTeeth.shaft_angle, at=(140, 40))
    face = aligned(wheel.on_tooth(1, side=-1), wheel.on_tooth(wheel.toe, side=-1), 20)
    sketch.show(face, BevelTeeth.face_width, at=(66, 80))
    root = bearing(apex, wheel.on_tooth(1, -wheel.dedendum, -1)) % 360
    sketch.show(angle(apex, 134, 212, root, 0), BevelProfile.dedendum_angle, at=(50, 172))
    return sketch


def tooth_trace() -> Sketch:
    sketch = Sketch("A right-hand crown gear, seen from the apex")
    apex = 112, 178
    mean = 116
    cutter = 104
    sketch.solid(polygon(*arc(apex, mean + 26, 48, 132), *arc(apex, mean - 26, 132, 48)))
    sketch.axis(*arc(apex, mean, 45, 135))
    middle = polar(apex, mean, 90)
    centre = polar(middle, cutter, -35)
    trace = [point for point in arc(centre, cutter, 110, 175) if abs(math.dist(point, apex) - mean) < 27]
    for turn in (-24, -12, 12, 24):
        sketch.line(*(polar(apex, math.dist(apex, point), bearing(apex, point) + turn) for point in trace))
    sketch.line(*arc(centre, cutter, 100, 200), pen=Pen.DASHED)
    sketch.axis(apex, middle)
    sketch.cross(apex, 5)
    sketch.cross(centre, 5)
    sketch.note("apex", (134, 178))
    sketch.note("mid-face", (24, 108))
    sketch.show(traced(trace), BevelProfile.hand, at=(52, 22), wording='{} = "right"')
    sketch.show(angle(middle, 48, 55, 90, 0), BevelTeeth.spiral_angle, at=(182, 13))
    sketch.show(pointer(centre, middle), BevelTeeth.cutter_radius, at=(244, 132))
    return sketch


def mounting_errors() -> Sketch:
    sketch = Sketch("Each arrow points the positive way")
    apex = 66, 92
    pinion = Cone(apex, 270, 35, 62, 13, 70)
    wheel = Cone(apex, 0, 55, 62, 16, 62)
    pinion.draw(sketch)
    wheel.draw(sketch, Fill.CUT_BACK)
    pinion.draw_axis(sketch)
    sketch.axis((58, 92), (176, 92))
    sketch.line(apex, polar(apex, 110, 12), pen=Pen.DASHED)
    sketch.show(pointer((36, 150), (36, 172)), MountingError.pinion_shift, at=(42, 179))
    sketch.show(pointer((120, 122), (144, 122)), MountingError.wheel_shift, at=(152, 133))
    sketch.show(pointer(polar(apex, 104, 0), polar(apex, 104, 12)), MountingError.shaft_angle, at=(164, 60))

    centre = 238, 104
    offset = 13
    sketch.solid(disc(centre, 30))
    rim = polygon((254, 71), (260, 58), (270, 58), (270, 124), (260, 124), (254, 111))
    sketch.solid(rim | block(270, 79, 294, 103))
    sketch.cross(centre, 36)
    sketch.axis((232, 104 - offset), (302, 104 - offset))
    sketch.note("seen from the apex,", (258, 152))
    sketch.note("with +Y up", (258, 163))
    sketch.line((274, 104), (312, 104))
    sketch.line((302, 104 - offset), (312, 104 - offset))
    sketch.show(pointer((308, 104), (308, 104 - offset)), MountingError.offset, at=(300, 68))
    return sketch
