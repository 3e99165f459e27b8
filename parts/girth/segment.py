"""A segment of the ring. The ring's axis is Z, with mid-face at z = 0 and the segment's first tooth on +X."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...calc.gears.cylindrical.inspection import InspectionSizes
from ...calc.gears.stage import CHORD_TOLERANCE
from ...calc.girth.joints import SegmentJoint
from ...calc.girth.section import RingSection
from ...calc.girth.segments import RingSegment
from ...calc.standards.iso286 import fit_or_none, limits
from ...model.dimensions import Dimension, Limits, diameter, span
from ...model.gauges import Distance, Touch
from ...model.part import Part
from ...model.roles import PartRole, Role
from ...model.shapes import (
    OWN_FRAME,
    X_AXIS,
    Corner,
    Frame,
    Outline,
    Point2,
    Prism,
    Revolved,
    Shape,
    block,
    cylinder,
    polar,
    rectangle,
    turned,
)
from ...model.teeth import GearKeys
from ..cylindrical_gear import cylindrical_teeth
from ..features.holes import Holes, reamed
from ..features.plain import Shaped, Sizes

_KEYS = GearKeys(prefix="", gear="ring", mate="pinion")
_JOINT_LIMITS = Limits(-0.05, 0.05)


def ring_segment(name: str, segment: RingSegment, inspection: InspectionSizes, material: str) -> Part:
    section = segment.section
    cast_on = (*turned_body(segment, segment.start, segment.sweep), *_end_flanges(segment), *stiffeners(segment))
    blank = Shaped(toothed_rim(section, segment.start, segment.sweep), cast_on)
    features = [
        cylindrical_teeth(inspection, _KEYS, segment.teeth).timed(),  # the pitch must run on across the joints
        Sizes(tuple(_body_dimensions(segment))),
        _bolt_holes(segment),
        _lifting_holes(segment),
    ]
    if segment.mounts:
        features.append(_mount_holes(segment))
    chord = CHORD_TOLERANCE * section.module
    return Part(name, blank, tuple(features), material, chord, role=PartRole.SEGMENT, cast=True)


def toothed_rim(section: RingSection, start: float, sweep: float) -> Revolved:
    """The inner half of the rim, on which the teeth stand. The angles are in rad."""
    half = section.tooth.face_width / 2
    inner = section.rim_radius
    joint = inner + section.rim / 2
    outline = Corner(joint, half), Corner(inner, half), Corner(inner, -half), Corner(joint, -half)
    return Revolved(outline, turned(start), sweep)


def turned_body(segment: RingSegment, start: float, sweep: float) -> list[Shape]:
    """The web with the bore's flange, and the rolling rims. The angles are in rad."""
    section = segment.section
    web = (
        (section.bore_radius, section.flange_width / 2),
        (section.flange_radius, section.flange_width / 2),
        (section.flange_radius, section.web / 2),
        (section.buried_radius, section.web / 2),
    )
    outlines = [_mirrored(web)]
    if track := segment.track:
        # One piece, which passes through the rim from side to side.
        end = track.start + track.width
        rims = (
            (segment.track_bore, -end),
            (track.radius, -end),
            (track.radius, -track.start),
            (segment.groove_radius, -track.start),
        )
        outlines.append(_mirrored(rims))
    return [Revolved(outline, turned(start), sweep) for outline in outlines]


def _mirrored(side: Sequence[Point2]) -> Outline:
    """The outline that has these points, as radius and z, and their mirror images in mid-face."""
    return (*(Corner(radius, -z) for radius, z in side), *(Corner(radius, z) for radius, z in reversed(side)))


def stiffeners(segment: RingSegment, frame: Frame = OWN_FRAME) -> list[Shape]:
    """Ribs, and each mount's boss with a strut from it to the rim."""
    section = segment.section
    mount = segment.mount
    upright = Frame((0, segment.rib_thickness / 2, 0), (0, -1, 0), X_AXIS)

    def wall(outline: Outline, angle: float) -> Prism:
        return Prism(outline, segment.rib_thickness, frame.holding(turned(angle)).holding(upright))

    rib = _mirrored(segment.rib_profile)
    half_strut = 0.45 * section.flange_width
    strut = rectangle(mount.radius + 0.3 * mount.boss, section.buried_radius, -half_strut, half_strut)
    half_boss = section.boss_width / 2
    pins = [frame.holding(turned(angle, mount.radius)) for angle in segment.mounts]
    return [
        *(wall(rib, angle) for angle in segment.ribs),
        *(wall(strut, angle) for angle in segment.mounts),
        *(cylinder(mount.boss, -half_boss, half_boss, pin) for pin in pins),
    ]


def joint_flange(joint: SegmentJoint, face: Frame, start: float, end: float) -> Prism:
    """From y = `start` to `end` in mm off the joint's face. Its ends are buried in the bore's flange and the rim."""
    section = joint.section
    half = joint.width / 2
    radii = (section.bore_radius + section.flange_radius) / 2, section.buried_radius
    flange = block(radii, (start, end), (-half, half))
    return replace(flange, frame=face.holding(flange.frame))


def joint_bolt_frames(joint: SegmentJoint, face: Frame, y: float, facing: int) -> list[Frame]:
    """On each bolt's axis, `y` in mm off the joint's face, and looking along +Y or −Y."""
    return [
        face.holding(Frame((radius, y, side * joint.offset), (0, facing, 0)))
        for radius in joint.radii
        for side in (1, -1)
    ]


def _end_faces(segment: RingSegment) -> tuple[Frame, Frame]:
    """In each, the joint's face lies on y = 0, with the radius along X."""
    return turned(segment.start), turned(segment.start + segment.sweep)


def _end_flanges(segment: RingSegment) -> tuple[Prism, Prism]:
    joint = segment.joint
    first, last = _end_faces(segment)
    return joint_flange(joint, first, 0, joint.thickness), joint_flange(joint, last, -joint.thickness, 0)


def _bolt_holes(segment: RingSegment) -> Holes:
    joint = segment.joint
    first, last = _end_faces(segment)
    bolts = joint_bolt_frames(joint, first, 0, 1) + joint_bolt_frames(joint, last, 0, -1)
    return reamed("bolt_holes", joint.bolt.shank, tuple(bolts), -0.5, joint.thickness + 0.5)


def _lifting_holes(segment: RingSegment) -> Holes:
    places = tuple(turned(angle, segment.lifting_radius) for angle in segment.lifting_holes)
    reach = segment.section.web / 2 + 0.5
    return Holes("lifting_holes", segment.lifting_diameter, places, -reach, reach)


def _mount_holes(segment: RingSegment) -> Holes:
    mount = segment.mount
    places = tuple(turned(angle, mount.radius) for angle in segment.mounts)
    reach = segment.section.boss_width / 2 + 0.5
    return Holes("mount_holes", mount.pin, places, -reach, reach, limits(mount.pin, "H7"))


def _body_dimensions(segment: RingSegment) -> Iterator[Dimension]:
    section = segment.section
    along_the_arc = [segment.start + share * segment.sweep for share in (0.02, 0.5, 0.98)]
    yield diameter("bore", 2 * section.bore_radius, [0], inside=True, angles=along_the_arc)
    bay = segment.lifting_holes[0]
    edge = 0.49 * section.tooth.face_width
    yield diameter("rim_bore", 2 * section.rim_radius, [-edge, edge], inside=True, angles=[bay])
    beside_hole = segment.lifting_radius + 0.8 * segment.lifting_diameter
    yield span("web_thickness", polar(beside_hole, bay, section.web / 2), polar(beside_hole, bay, -section.web / 2))
    yield from _joint_dimensions(segment)
    if segment.mounts:
        angle = segment.mounts[0]
        beside_pin = segment.mount.radius - 0.4 * segment.mount.boss
        half = section.boss_width / 2
        yield span("boss_width", polar(beside_pin, angle, half), polar(beside_pin, angle, -half))
    if track := segment.track:
        heights = [side * (track.start + track.width / 2) for side in (1, -1)]
        fit = fit_or_none(2 * track.radius, "h9")
        yield diameter("rolling_diameter", 2 * track.radius, heights, limits=fit, angles=along_the_arc)


def _joint_dimensions(segment: RingSegment) -> tuple[Dimension, Dimension]:
    joint = segment.joint
    first, last = _end_faces(segment)
    faces = tuple(
        (Touch(end.point(x, 0, 0), end.direction(0, outwards, 0)), end.point(x, -outwards * joint.thickness, 0))
        for end, outwards in ((first, -1), (last, 1))
        for x in (segment.section.flange_radius, segment.section.rim_radius)
    )
    middle = sum(joint.reach) / 2
    edge = joint.width / 2 - 1
    position = Dimension("joint_position", joint.thickness, Distance(faces), _JOINT_LIMITS, role=Role.JOINT_FACES)
    return (
        replace(position, label="Joint faces off their radial planes"),
        span("flange_thickness", first.point(middle, 0, edge), first.point(middle, joint.thickness, edge)),
    )
