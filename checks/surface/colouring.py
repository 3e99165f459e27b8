"""Maps a file's deviation from the design, for the page. Lengths are in mm.

A facet that lies on a side takes its corners' offsets from that side, so its sag does not show. Whether a place is at
fault is not decided here: that is taken from the check on the whole surface and from the dimensions.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from ...calc.sheet.results import Finding
from ...model.part_view import Painted, Standing
from ...model.roles import Role
from ...model.shapes import Array
from .description import Pairs
from .shop_check import SurfaceFound
from .sides import Form
from .spots import form_read

_MOST_FACETS = 200_000  # a finer mesh is shown as dots
_MOST_DOTS = 200_000
_MOST_FOREIGN = 12_000  # points whose distance from the design is worked out
_MOST_FLAGS = 2500
_FLAG_SPACING = 1 / 400  # of the part's size
_PAST_AN_EDGE = 0.01
_NO_SIDE = -1


class Colouring:
    def __init__(self, found: SurfaceFound, findings: Sequence[Finding], strict: bool) -> None:
        self._comparison = comparison = found.comparison
        self._skin = comparison.skin
        self._left_out = found.leeway.left_out
        self._tolerances = self._tolerances_of_sides(findings)
        self._failed = self._failed_sides(findings)
        self._sides, self._offsets = self._matches()
        self._standings = self._standings_of_points(found, strict)
        self._foreign = np.flatnonzero(comparison.foreign)
        self._shows_missing = comparison.skin.closed and bool(found.departures)
        self._measure_foreign_points()

    def _tolerances_of_sides(self, findings: Sequence[Finding]) -> Array:
        """The surface check gives flanks the sum of all their tolerances, in which a thick tooth would not show."""
        tolerances = self._comparison.zones.local.copy()
        for finding in findings:
            if finding.dimension and finding.dimension.role is Role.TOOTH_THICKNESS and finding.upper > finding.lower:
                tolerances[self._of_form(Form.FLANK)] = (finding.upper - finding.lower) / 2
        return tolerances

    def _of_form(self, form: Form | None) -> Array:
        return np.array([side.form is form for side in self._comparison.description.sides])

    def _failed_sides(self, findings: Sequence[Finding]) -> Array:
        failed = [finding.dimension for finding in findings if finding.ok is False and finding.dimension]
        names = {size.name for size in failed}
        sides = np.array([any(size.name in names for size in sizes) for sizes in self._comparison.zones.dimensions])
        for size in failed:
            sides |= self._of_form(form_read(size))
        return sides

    def _matches(self) -> tuple[Array, Array]:
        """For each of the skin's points, the nearest side that it lies on, and its offset from that."""
        seen = self._comparison.seen
        nearest = _least_of_each(seen.rows, np.hypot(seen.offsets, seen.overhangs))
        sides = np.full(len(self._skin.points), _NO_SIDE)
        offsets = np.zeros(len(sides))
        sides[seen.rows[nearest]] = seen.sides[nearest]
        offsets[seen.rows[nearest]] = seen.offsets[nearest]
        return sides, offsets

    def _standings_of_points(self, found: SurfaceFound, strict: bool) -> Array:
        standings = np.full(len(self._skin.points), Standing.FAULT if found.finding.ok is False else Standing.UNJUDGED)
        for rows in found.leeway.passed_over:
            standings[rows] = Standing.UNJUDGED
        for rows in found.leeway.details:
            standings[rows] = Standing.FAULT if strict else Standing.FINISHING
        return np.where(self._comparison.foreign, standings, Standing.SOUND)

    def _measure_foreign_points(self) -> None:
        """Where there are many, each takes the distance of a neighbour."""
        points = self._skin.points[self._foreign]
        if len(points):
            some = points[_spread(points, _MOST_FOREIGN)[0]]
            nearest = KDTree(some).query(points, eps=0.5)[1]
            offsets, sides = self._comparison.deviations(some)
            # At the mouth of a hole the distance is next to nothing, and its sign is that of the hole.
            clear = np.abs(offsets) > self._comparison.chord + self._comparison.zones.local[sides] / 2
            if clear.any():
                offsets = np.copysign(offsets, offsets[clear][KDTree(some[clear]).query(some)[1]])
            self._offsets[self._foreign] = offsets[nearest]
            self._sides[self._foreign] = sides[nearest]

    def surface(self) -> Painted:
        """The file's mesh, or its points."""
        skin = self._skin
        starts = np.flatnonzero(np.diff(skin.facets, axis=0, prepend=np.full((1, 3), -1)).any(axis=1))
        return self._mesh(starts) if 0 < len(starts) <= _MOST_FACETS else self._dots()

    def _mesh(self, starts: Array) -> Painted:
        """`starts` has the first of each facet's points, counted among those on facets."""
        skin = self._skin
        rows = np.arange(skin.first_on_facet, len(skin.points))
        counts = np.diff(starts, append=len(rows))
        facet_of = np.repeat(np.arange(len(starts)), counts)
        foreign = self._comparison.foreign[rows]
        departs = 2 * np.add.reduceat(foreign.astype(int), starts) > counts
        # The farthest point speaks for a facet that departs, and the nearest one for any other.
        distances = np.abs(self._offsets[rows])
        unfit = (foreign != departs[facet_of]) | (self._sides[rows] == _NO_SIDE)
        speakers = rows[np.lexsort((np.where(foreign, -distances, distances), unfit, facet_of))[starts]]
        self._match_by_corners(speakers[~departs])
        facets = skin.facets[starts]
        # Facets share a corner only if they lie on one side, so that a colour ends at an edge.
        groups = np.where(departs, -2 - np.arange(len(starts)), self._sides[speakers])
        keys = (groups - groups.min())[:, None] * len(skin.points) + facets
        _, first_uses, triangles = np.unique(keys.ravel(), return_index=True, return_inverse=True)
        order = first_uses.argsort()
        first_uses = first_uses[order]
        points = skin.points[facets.ravel()[first_uses]]
        speakers = speakers[first_uses // 3]
        offsets = self._offsets[speakers]
        sides = self._sides[speakers]
        on_side = ~departs[first_uses // 3] & (sides != _NO_SIDE)
        offsets[on_side] = self._comparison.description.offsets(points[on_side], sides[on_side])
        painted = self._painted(points, self._standings[speakers], offsets, sides)
        return replace(painted, triangles=order.argsort()[triangles].reshape(-1, 3))

    def _match_by_corners(self, rows: Array) -> None:
        """Of these points on facets. Where two sides meet, the sag may bring a point nearer the wrong one."""
        seen = self._comparison.seen
        in_doubt = np.zeros(len(self._sides), bool)
        in_doubt[rows] = np.bincount(seen.rows, minlength=len(in_doubt))[rows] > 1
        pairs = seen.only(in_doubt[seen.rows])
        corners = self._skin.points[self._skin.facets[pairs.rows - self._skin.first_on_facet].ravel()]
        offsets = self._comparison.description.offsets(corners, np.repeat(pairs.sides, 3))
        best = _least_of_each(pairs.rows, np.abs(offsets).reshape(-1, 3).max(axis=1) + pairs.overhangs)
        self._sides[pairs.rows[best]] = pairs.sides[best]

    def _dots(self) -> Painted:
        skin = self._skin
        rows = np.arange(skin.first_on_facet if len(skin.facets) else 0, len(skin.points))
        kept, spacing = _spread(skin.points[rows], _MOST_DOTS)
        rows = rows[kept]
        self._match_by_corners(rows[rows >= skin.first_on_facet])
        offsets = self._offsets[rows]
        sides = self._sides[rows]
        if len(skin.facets):
            on_side = ~self._comparison.foreign[rows] & (sides != _NO_SIDE)
            corners = skin.points[skin.facets[rows[on_side] - skin.first_on_facet, 0]]
            offsets[on_side] = self._comparison.description.offsets(corners, sides[on_side])
        points = skin.points[rows]
        painted = self._painted(points, self._standings[rows], offsets, sides)
        nearest = self._comparison.sample_tree.query(points, eps=1.0)[1]
        return replace(painted, normals=self._comparison.samples.normals[nearest], spacing=max(spacing, skin.spacing))

    def _painted(self, points: Array, standings: Array, offsets: Array, sides: Array) -> Painted:
        rows = np.flatnonzero(sides == _NO_SIDE)
        pairs = self._pairs_near(points[rows])
        offsets[rows[pairs.rows]] = pairs.offsets
        sides[rows[pairs.rows]] = pairs.sides
        loose = sides == _NO_SIDE
        if loose.any():
            offsets[loose], sides[loose] = self._comparison.deviations(points[loose])
        tolerances = self._tolerances[sides]
        sound = standings == Standing.SOUND
        past = self._failed[sides] & (np.abs(offsets) > np.maximum(tolerances, self._comparison.sensing.doubt))
        standings = np.where(sound & past & ~loose, Standing.FAULT, standings)
        standings = np.where(sound & self._left_out[sides], Standing.UNJUDGED, standings)
        return Painted(points, standings, offsets, tolerances)

    def _pairs_near(self, points: Array) -> Pairs:
        """Each with its nearest side, for points that the check did not need to match, as at an edge."""
        comparison = self._comparison
        pairs = comparison.pairs(points, comparison.zones.whole, _PAST_AN_EDGE)
        pairs = pairs.only(comparison.description.is_face(pairs.sides, pairs.feet, pairs.normals))
        return pairs.only(_least_of_each(pairs.rows, np.hypot(pairs.offsets, pairs.overhangs)))

    def flags(self) -> Painted | None:
        """Dots on every departure, and on the design's surface where a closed file lacks it."""
        comparison = self._comparison
        spacing = _FLAG_SPACING * comparison.description.size
        rows = self._foreign[self._standings[self._foreign] != Standing.UNJUDGED]
        rows = rows[_spread(self._skin.points[rows], _MOST_FLAGS, spacing)[0]]
        gone = np.empty((0, 3))
        if self._shows_missing:
            gone = comparison.samples.points[comparison.unseen & ~self._left_out[comparison.samples.sides]]
            gone = gone[_spread(gone, _MOST_FLAGS, spacing)[0]]
        if not len(rows) + len(gone):
            return None
        zeros = np.zeros(len(gone))
        return Painted(
            np.concatenate([self._skin.points[rows], gone]),
            np.append(self._standings[rows], np.full(len(gone), Standing.MISSING)),
            np.append(self._offsets[rows], zeros),
            np.append(self._tolerances[self._sides[rows]], zeros),
        )


def _least_of_each(rows: Array, distances: Array) -> Array:
    """Whether each distance is the least among those of its row."""
    least = np.full(rows.max(initial=0) + 1, np.inf)
    np.minimum.at(least, rows, distances)
    return distances == least[rows]


def _spread(points: Array, most: int, cell: float = 0.0) -> tuple[Array, float]:
    """The rows of at most so many points, one in each cube of a grid; and the cube's size, which is `cell` or more.

    Neighbours follow each other, which packs well.
    """
    if not len(points):
        return np.empty(0, int), cell
    shifted = points - points.min(axis=0)
    size = float(shifted.max()) or 1.0
    cell = max(cell, size / (1e5 if len(points) <= most else 2 * math.sqrt(most)))
    rows = np.arange(len(points))
    while True:
        across = int(size / cell) + 1
        cubes = (shifted[rows] / cell).astype(np.int64) @ (1, across, across**2)
        rows = rows[np.unique(cubes, return_index=True)[1]]
        if len(rows) <= most:
            return rows, cell
        cell *= max(math.sqrt(len(rows) / most), 1.1)
