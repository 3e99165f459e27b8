"""Rolls two placed bevel gears through one pitch.

Turning about axes that cross at the apex keeps every point on its sphere. So each gear is cut by a few spheres,
on its exact faces, and the sections are rolled against each other. No triangle mesh limits the accuracy.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev

from ..calc.dimensions import SIZE_TOLERANCE, BevelMesh, BevelSetting
from ..calc.results import Check
from ..calc.shapes import Array
from ..params import quantities as q
from .bevel_teeth import spherical
from .faces import Face
from .reading import Placed, moved
from .teeth import nearest_tooth, pair_flanks, wrapped

POSITIONS = 24
_SPHERES = (0.02, 0.5, 0.98)
_NODES = chebyshev.chebpts2(20)
_UPSAMPLING = chebyshev.chebvander(np.linspace(-1, 1, 400), len(_NODES) - 1) @ np.linalg.inv(
    chebyshev.chebvander(_NODES, len(_NODES) - 1)
)


@dataclass(frozen=True)
class _Section:
    """The sides of the teeth near the mesh, on one sphere, in the gear's own frame."""

    points: Array
    centres: Array
    sides: dict[tuple[int, int], tuple[Array, Array]]  # by tooth and sense: polar angles, and angles from its centre

    def gaps(self, points: Array) -> Array:
        """For rows of the mate's points: how far this gear can turn each way before it touches one."""
        _, polar_angle, angle = spherical(points)
        tooth, from_centre = nearest_tooth(angle, self.centres)
        free = np.full((2, *angle.shape), np.inf)
        for (index, sense), (polar_angles, half_angles) in self.sides.items():
            facing = (tooth == index) & (from_centre * sense >= 0) & (polar_angle <= polar_angles[-1])
            gap = from_centre[facing] * sense - np.interp(polar_angle[facing], polar_angles, half_angles)
            under_root = polar_angle[facing] - polar_angles[0]
            free[int(sense > 0)][facing] = np.where(under_root < 0, np.minimum(under_root, gap), gap)
        return free.min(axis=-1)


def _own_frame(placed: Placed, setting: BevelSetting) -> Array | None:
    """From its root cone: origin at the apex, Z away from the body."""
    faces = [Face(face) for face in placed.shape.Faces()]
    cones = [(face.cone, face) for face in faces if face.cone and abs(face.cone[2] - setting.root_angle) < 1e-3]
    if not cones:
        return None
    # A chamfer or an end cone may have the same angle, but its apex is not near the part's origin.
    apexes = np.array([cone[0] for cone, _ in cones])
    (apex, axis, _), face = cones[int(np.argmin(np.linalg.norm(apexes, axis=1)))]
    axis = axis * np.sign((apex - face.box.mean(axis=0)) @ axis)
    across = np.cross(np.eye(3)[np.argmin(np.abs(axis))], axis)
    across /= np.linalg.norm(across)
    frame = np.eye(4)
    frame[:3] = np.stack([across, np.cross(axis, across), axis, apex], axis=1)
    return placed.pose @ frame


def _angle_to(axis: Array) -> float:
    """About Z, towards the body of a mate whose own Z is this."""
    return math.atan2(-axis[1], -axis[0])


def _half_zone(own: BevelSetting, mate: BevelSetting, shaft_angle: float) -> float:
    """The angle about its axis within which a gear's tips are inside the mate's tip cone."""
    tip, mates_tip = (one.pitch_angle + math.atan(one.addendum / one.cone_distance) for one in (own, mate))
    cosine = (math.cos(mates_tip) - math.cos(tip) * math.cos(shaft_angle)) / (math.sin(tip) * math.sin(shaft_angle))
    return math.acos(max(-1.0, min(1.0, cosine)))


def _section(faces: list[Face], radius: float) -> _Section | None:
    cuts = [cut for face in faces if (cut := face.sphere_section(radius, (_NODES + 1) / 2))]
    curves = [(_UPSAMPLING @ points, sense) for points, sense in cuts]
    # Teeth are found by their tip corners: near the toe a short tooth may end under the pitch cone.
    crossings = []
    for points, sense in curves:
        _, polar_angle, angle = spherical(points)
        crossings.append((float(polar_angle.max()), float(angle[np.argmax(polar_angle)]), sense))
    if not crossings:
        return None
    top = max(height for height, _, _ in crossings)
    bottom = min(float(spherical(points)[1].min()) for points, _ in cuts)
    flanks = pair_flanks([(angle, sense) for height, angle, sense in crossings if height > top - (top - bottom) / 50])
    centres = flanks[np.diff(flanks).ravel() < math.pi / 2].mean(axis=1)
    if not len(centres):
        return None
    pieces: dict[tuple[int, int], list[Array]] = {}
    for points, sense in curves:
        _, polar_angle, angle = spherical(points)
        tooth, from_centre = nearest_tooth(angle[len(angle) // 2, None], centres)
        if from_centre[0] * sense > 0:
            half_angles = wrapped(angle - centres[tooth[0]]) * sense
            pieces.setdefault((int(tooth[0]), sense), []).append(np.stack([polar_angle, half_angles]))
    joined = {side: np.concatenate(parts, axis=1) for side, parts in pieces.items()}
    sides = {side: tuple(table[:, np.argsort(table[0])]) for side, table in joined.items()}
    return _Section(np.concatenate([points for points, _ in curves]), centres, sides)


def _turns(angles: Array) -> Array:
    cosine, sine, zero = np.cos(angles), np.sin(angles), np.zeros_like(angles)
    return np.stack([cosine, -sine, zero, sine, cosine, zero, zero, zero, zero + 1], axis=-1).reshape(-1, 3, 3)


def _roll(gauge: BevelMesh, gears: list[Placed], frames: list[Array]) -> tuple[float, float] | None:
    """The least clearance on either side, and the least backlash, as arcs on the outer pitch circle."""
    relative = frames[1][:3, :3].T @ frames[0][:3, :3]
    towards_mate = _angle_to(relative[2]), _angle_to(relative[:, 2])
    settings, faces = gauge.settings, []
    for index, (gear, frame) in enumerate(zip(gears, frames, strict=True)):
        zone = _half_zone(settings[index], settings[1 - index], gauge.shaft_angle) + 3 * math.pi / gauge.teeth[index]
        own = [Face(face) for face in moved(gear.in_place, np.linalg.inv(frame)).Faces()]
        own = [face for face in own if not face.turned_about_z]
        _, polar_angle, angle = spherical(np.reshape([face.middle for face in own], (-1, 3)))
        near = (np.abs(wrapped(angle - towards_mate[index])) < zone) & (polar_angle >= settings[index].root_angle)
        faces.append([own[at] for at in np.flatnonzero(near)])
    shares = np.linspace(-0.5, 0.5, POSITIONS, endpoint=False)
    first, second = (_turns(sign * 2 * math.pi * shares / z) for sign, z in zip((1, -1), gauge.teeth, strict=True))
    into_second = second.transpose(0, 2, 1) @ relative @ first
    heel, toe = settings[0].cone_distance, settings[0].cone_distance - settings[0].face_width
    toe /= min(math.cos(angle - one.pitch_angle) for one in settings for angle in (one.root_angle, one.face_angle))
    gaps = []
    for share in _SPHERES:
        one, other = (_section(own, toe + share * (heel - toe)) for own in faces)
        if one is None or other is None:
            return None
        gaps.append(one.gaps(other.points @ into_second) * heel * math.sin(settings[0].pitch_angle))
        gaps.append(other.gaps(one.points @ into_second.transpose(0, 2, 1)) * heel * math.sin(settings[1].pitch_angle))
    # A gear touches first where any sphere does. Points of either gear give the same two gaps.
    free = np.reshape(gaps, (len(_SPHERES), 2, 2, POSITIONS)).min(axis=0)
    return float(free.min()), float(free.sum(axis=1).min())


def check_bevel_mesh(gauge: BevelMesh, placed: Mapping[str, Placed]) -> list[Check]:
    gears = [placed[name] for name in gauge.names if name in placed]
    found = [_own_frame(gear, setting) for gear, setting in zip(gears, gauge.settings, strict=False)]
    frames = [frame for frame in found if frame is not None]
    shaft_angle = apex_offset = rolled = None
    if len(frames) == 2:
        first, second = (frame[:3, 2] for frame in frames)
        shaft_angle = math.atan2(np.linalg.norm(np.cross(first, second)), first @ second)
        apex_offset = float(np.linalg.norm(frames[0][:3, 3] - frames[1][:3, 3]))
        rolled = _roll(gauge, gears, frames)
    clearance, backlash = rolled if rolled and np.isfinite(rolled).all() else (None, None)
    angle, angle_tolerance = gauge.shaft_angle, SIZE_TOLERANCE / gauge.settings[0].cone_distance
    return [
        Check(gauge.prefix + name, "assembly", quantity, actual, nominal, lower, upper)
        for name, quantity, actual, nominal, lower, upper in (
            ("teeth.shaft_angle", q.ANGLE, shaft_angle, angle, angle - angle_tolerance, angle + angle_tolerance),
            ("apex_offset", q.LENGTH, apex_offset, 0, None, SIZE_TOLERANCE),
            ("interference", q.LENGTH, None if clearance is None else max(0.0, -clearance), 0, None, SIZE_TOLERANCE),
            (
                "teeth.backlash",
                q.LENGTH,
                backlash,
                gauge.backlash,
                gauge.backlash - SIZE_TOLERANCE,
                gauge.backlash + SIZE_TOLERANCE,
            ),
        )
    ]
