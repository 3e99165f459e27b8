"""Finds the samples of the design that lie nearest to points, quickly also for points that lie far from all."""

import numpy as np
from scipy.spatial import KDTree

from ...model.shapes import Array

_THINNING = 24
_ON_ALL_CORES = 3000  # points


class SampleTree:
    """Past `reach`, in mm, a near sample does for the nearest. Inside a shaft, thousands are almost equally near."""

    def __init__(self, samples: Array, reach: float) -> None:
        self.samples = samples
        self._reach = reach
        self._tree = KDTree(samples)
        self._step = min(_THINNING, max(len(samples) // 500, 1))
        self._thinned = KDTree(samples[:: self._step])

    def within(self, points: Array, count: int, reach: float, slack: float = 0.0) -> Array:
        """For each point, the numbers of so many samples, nearest first. Where they run out it has -1."""
        workers = -1 if len(points) > _ON_ALL_CORES else 1
        found = self._tree.query(points, count, eps=slack, distance_upper_bound=reach, workers=workers)[1]
        return np.where(found < len(self.samples), found, -1).reshape(len(points), count)

    def nearest(self, points: Array, count: int, slack: float = 0.0) -> Array:
        """As `within`, but every point has all its samples. They may be farther by the share `slack`."""
        found = self.within(points, count, self._reach, slack)
        far = found[:, 0] < 0
        found[far] = self._step * np.reshape(self._thinned.query(points[far], count, eps=0.2)[1], (-1, count))
        return np.where(found < 0, found[:, :1], found)
