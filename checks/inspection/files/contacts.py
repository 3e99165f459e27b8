"""How two pieces of a file meet. Lengths are in mm."""

from enum import Enum, auto
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from ....model.shapes import Array
from ..specimen import scattered
from .pieces import Piece

_SAMPLES = 20_000
_DEEP = 0.25  # of a piece's own thickness; a bolt in the hole of its tap drill overlaps by under 0.2
_ONE_SIDED = 0.7  # the length of the mean normal where pieces meet: 1 on a flat face, and 0 in a bore
_BROAD = 0.03  # of the smaller piece's area


class Contact(Enum):
    APART = auto()
    GRAZING = auto()  # at a spot or along a line, as teeth do
    BUTTING = auto()  # face to face, on one side
    FITTED = auto()  # held from opposite sides, as a shaft is in a bore or a key in its keyway
    SUNK = auto()  # a little way in, on one side
    STUCK = auto()  # so far in that the two cannot be separate parts


def reach_of(first: Piece, second: Piece) -> float:
    """The gap, or the overlap, that the facets of two meshes leave where their true surfaces meet."""
    return float(np.clip(1e-3 * min(first.size, second.size), 0.02, 0.5))


def boxes_meet(first: Piece, second: Piece, gap: float) -> bool:
    return bool((first.box[0] <= second.box[1] + gap).all() and (second.box[0] <= first.box[1] + gap).all())


def contact_of(first: Piece, second: Piece) -> Contact:
    reach = reach_of(first, second)
    if not boxes_meet(first, second, reach):
        return Contact.APART
    small, large = sorted((first, second), key=lambda piece: piece.area)
    if small.manifold is None or large.manifold is None:
        return Contact.SUNK if _surfaces_meet(small, large) else Contact.APART
    overlap = _thickness(small.manifold ^ large.manifold)
    if overlap > _DEEP * min(_thickness(small.manifold), _thickness(large.manifold)):
        return Contact.STUCK
    if not overlap and small.manifold.min_gap(large.manifold, reach) >= reach:
        return Contact.APART
    points, normals = _samples(small)
    meeting = normals[np.asarray(large.manifold.winding_number(points + reach * normals)) != 0]
    if len(meeting) and np.linalg.norm(meeting.mean(axis=0)) < _ONE_SIDED:
        return Contact.FITTED
    if len(meeting) < _BROAD * len(points):
        return Contact.GRAZING
    return Contact.SUNK if overlap > reach else Contact.BUTTING


def _thickness(solid: Any) -> float:
    """Of a plate with its volume and its area."""
    area = solid.surface_area()
    return max(2 * solid.volume() / area, 0.0) if area else 0.0


def _samples(piece: Piece) -> tuple[Array, Array]:
    points, triangles = scattered(piece.mesh.corners, _SAMPLES)
    normals = piece.mesh.area_vectors[triangles]
    return points, normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)


def _surfaces_meet(small: Piece, large: Piece) -> bool:
    """An open surface has no inside, so it is told by how near its points come."""
    if not len(small.mesh.triangles) or not len(large.mesh.triangles):
        return False
    spacing = (large.area / _SAMPLES) ** 0.5
    return bool(
        np.isfinite(KDTree(_samples(large)[0]).query(_samples(small)[0], distance_upper_bound=spacing)[0]).any()
    )
