"""Finds a side that is gone from its place, and that a patch repeats at a distance. Lengths are in mm."""

from dataclasses import dataclass

import numpy as np

from ...model.shapes import Array
from .comparison import Comparison
from .patches import Patch
from .sides import OF_EDGES, OF_TEETH, Form, Side, Wall

_FARTHEST_EDGE = 1.5  # of its own width
_GONE = 0.9  # the share of a side that the file lacks


@dataclass(frozen=True)
class Displacement:
    number: int  # of the side
    side: Side
    offset: float  # positive outside the metal
    place: Array

    def takes_in(self, patch: Patch) -> bool:
        """Whether the patch lies between the side and where that has gone."""
        found = self.side.project(patch.points)
        between = (np.abs(found.offsets / self.offset - 0.5) < 0.55) & (found.overhangs < 2 * abs(self.offset))
        return bool(between.mean() > 0.9)


def displacement_of(comparison: Comparison, patch: Patch) -> Displacement | None:
    """Of several such sides, the nearest. A chamfer has only gone with its face."""
    sides = comparison.description.sides
    is_face = np.bincount(comparison.samples.sides, minlength=len(sides)) > 0
    gone = np.flatnonzero((comparison.unseen_shares > _GONE) | (is_face & ~comparison.found_sides)).tolist()
    found = [_against(comparison, patch, number) for number in gone if sides[number].form not in OF_TEETH]
    likely = [moved for moved in found if moved and not _is_far_fetched(moved)]
    return min(likely, key=lambda moved: (moved.side.form in OF_EDGES, abs(moved.offset)), default=None)


def _is_far_fetched(moved: Displacement) -> bool:
    """Somewhere on a part there is nearly always a face that runs as a small edge or a keyway's wall does."""
    side = moved.side
    if side.form in OF_EDGES and isinstance(side, Wall):
        return abs(moved.offset) > _FARTHEST_EDGE * side.trace.length
    shape = side.shape
    if shape is None or not shape.cut or shape.turned:
        return False
    return abs(moved.offset) > np.ptp(shape.box, axis=0).min()


def _against(comparison: Comparison, patch: Patch, number: int) -> Displacement | None:
    side = comparison.description.sides[number]
    found = side.project(patch.points)
    cosines = np.einsum("ij,ij->i", found.normals, patch.normals)
    alike = (cosines if comparison.skin.closed else np.abs(cosines)) > 0.98
    alike &= (found.overhangs < np.abs(found.offsets)) & (np.abs(found.offsets) > comparison.zones.local[number])
    if alike.sum() <= 0.1 * patch.has_normal.sum():
        return None
    offsets = found.offsets[alike] - comparison.sensing.probe_radius
    offset = float(np.median(offsets))
    if np.ptp(np.percentile(offsets, (20, 80))) > 0.2 * abs(offset):
        return None
    if side.form is Form.PLANE and (square := cosines[alike] > 1 - 1e-6).any():
        offset = float(np.median(offsets[square]))  # without the fillets beside it
    elif len(comparison.skin.facets):
        # Facets cut a curve short, and their corners lie on it.
        at_corners = side.project(patch.outline).offsets
        at_corners = at_corners[np.abs(at_corners - offset) < min(0.2 * abs(offset), comparison.chord)]
        offset = float(np.median(at_corners)) if len(at_corners) else offset
    return Displacement(number, side, offset, patch.points[alike][0])
