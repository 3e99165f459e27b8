"""Sets a file where most of its surface fits. On a faulty datum, all that is sound would seem to depart."""

import numpy as np
from scipy.spatial.transform import Rotation

from ...model.shapes import Array
from .comparison import Comparison, motions
from .description import Pairs, nearest_of_each

_POINTS = 2000
_FARTHEST = 0.1  # of the part's size
_STEPS = 8
_SQUARELY = 0.3  # the least cosine between a shift and the normal of a side that shows it


def best_seat(comparison: Comparison) -> Array:
    """A change of pose, as a 4 × 4 matrix."""
    skin = comparison.skin
    among = np.arange(skin.first_on_facet if len(skin.facets) else 0, len(skin.points))
    seating = _Seating(comparison, np.random.default_rng(0).permutation(among)[:_POINTS])
    return max(map(seating.settled, seating.starts()), key=seating.fitting)


class _Seating:
    def __init__(self, comparison: Comparison, rows: Array) -> None:
        self._comparison = comparison
        self._points = comparison.skin.points[rows]
        self._rows = rows
        self._slack = comparison.chord + comparison.sensing.doubt
        self._usual = float(np.median(comparison.zones.local)) + self._slack

    def _pairs(self, change: Array, margin: float) -> Pairs:
        comparison = self._comparison
        points = self._points @ change[:3, :3].T + change[:3, 3]
        pairs = comparison.pairs(points, np.full(len(comparison.zones.local), margin), self._usual)
        on_face = comparison.description.is_face(pairs.sides, pairs.feet, pairs.normals)
        return pairs.only(on_face & comparison.faces_alike(pairs, self._rows))

    def starts(self) -> list[Array]:
        """Where it lies, and along each axis the shift that most points ask for."""
        pairs = self._pairs(np.eye(4), _FARTHEST * self._comparison.description.size)
        starts = [np.eye(4)]
        for axis, cosines in enumerate(pairs.normals.T):
            showing = (np.abs(cosines) > _SQUARELY) & (np.abs(pairs.offsets) > self._usual)
            shifts = np.sort(-pairs.offsets[showing] / cosines[showing])
            votes = np.searchsorted(shifts, shifts + self._usual) - np.arange(len(shifts))
            if votes.max(initial=0) > 0.03 * len(self._points):
                starts.append(np.eye(4))
                starts[-1][axis, 3] = shifts[votes.argmax() + votes.max() // 2]
        return starts

    def settled(self, change: Array) -> Array:
        description = self._comparison.description
        for step in range(_STEPS):
            width = max(0.01 * description.size / 2.5**step, self._slack, 1e-3)
            pairs = self._pairs(change, 3 * width)
            nearest = nearest_of_each(pairs.rows, np.abs(pairs.offsets), len(self._points))
            pairs = pairs.only(nearest[nearest >= 0])
            weights = 1 / (1 + (pairs.offsets / width) ** 2)
            basis = motions(pairs.feet, pairs.normals, description)[:, 1:] * weights[:, None]
            shift, tilt = np.linalg.lstsq(basis, -pairs.offsets * weights, rcond=1e-2)[0].reshape(2, 3)
            middle = description.box.mean(axis=0)
            move = np.eye(4)
            move[:3, :3] = Rotation.from_rotvec(tilt / description.size).as_matrix()
            move[:3, 3] = middle + shift - move[:3, :3] @ middle
            change = move @ change
        return change

    def fitting(self, change: Array) -> int:
        """How many of the points then lie on the design."""
        return len(np.unique(self._pairs(change, self._usual / 2).rows))
