"""Moves one face of a body, as a modeller would who had another number. Lengths are in mm."""

from dataclasses import replace

import numpy as np

from pitchcone.model.gauges import Diameter
from pitchcone.model.shapes import Extrusion, Revolved
from support.workpieces import require

_SAME = 1e-6


def with_size_changed(piece, size, change, rng):
    """One of the faces that this dimension touches moves, so that the size grows or shrinks by `change`."""
    if isinstance(size.gauge, Diameter):
        return _remodelled(piece, lambda shape: _widened(shape, size.gauge.frame, size.nominal / 2, change / 2))
    ends = size.gauge.pairs[0]
    moving = rng.integers(2) if hasattr(ends[1], "normal") else 0
    point, other = (np.array(getattr(end, "point", end)) for end in (ends[moving], ends[1 - moving]))
    way = np.array(ends[moving].normal, float)
    way *= 1 if (point - other) @ way >= 0 else -1
    return _remodelled(piece, lambda shape: _lengthened(shape, point, way, change / size.gauge.scale))


def _remodelled(piece, changed):
    body = piece.body
    base = changed(body.base)
    if body.teeth:
        require(base.outline[0] == body.outline[0] and base.outline[-1] == body.outline[-1])
    return piece.remodelled(base=base, cut=tuple(map(changed, body.cut)), added=tuple(map(changed, body.added)))


def _widened(shape, frame, radius, change):
    if not isinstance(shape, Revolved):
        return shape
    apart = np.subtract(shape.frame.origin, frame.origin)
    if np.abs(np.cross([shape.frame.axis, apart], frame.axis)).max() > _SAME:
        return shape
    return _with_corners(shape, "x", radius, change)


def _lengthened(shape, point, way, change):
    frame = shape.frame
    level = (point - frame.origin) @ way
    x, y, z = np.array([frame.across, frame.direction(0, 1, 0), frame.axis]) @ way
    if isinstance(shape, Revolved):
        return _with_corners(shape, "y", level * z, change * z) if abs(z) > 1 - _SAME else shape
    if abs(z) > 1 - _SAME:
        if abs(level) < _SAME:
            origin = tuple((frame.origin + change * way).tolist())
            return replace(shape, length=shape.length - change * z, frame=replace(frame, origin=origin))
        return replace(shape, length=shape.length + change * z) if abs(level * z - shape.length) < _SAME else shape
    for name, cosine in (("x", x), ("y", y)):
        if abs(cosine) > 1 - _SAME and not isinstance(shape, Extrusion):
            return _with_corners(shape, name, level * cosine, change * cosine)
    return shape


def _with_corners(shape, name, level, change):
    """Both ends of each side that lies at this level are moved."""
    there = np.array([abs(getattr(corner, name) - level) < _SAME for corner in shape.outline])
    moving = there & (np.roll(there, 1) | np.roll(there, -1))
    outline = (
        replace(corner, **{name: float(level + change)}) if moves else corner
        for corner, moves in zip(shape.outline, moving, strict=True)
    )
    return replace(shape, outline=tuple(outline))
