"""Sorts what a comparison found into things, each with its place and size."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np
from scipy.spatial import KDTree

from ...calc.sheet.results import Departure
from ...detailing.solid import Primitive, vector
from ...model.feature import Feature
from ...model.roles import EDGES
from ...model.shapes import Array
from .comparison import Comparison
from .finishing import details_in
from .patches import Patch, patches_of
from .sides import OF_TEETH
from .wording import Thing, Wording

_MOST_NAMED = 150  # patches; the smaller ones after them are told as one
_LEAST_IN_A_SCAN = 6  # points of a patch
_DEEPEST_BESIDE_JUDGED = 0.02  # of the part's size: a user's own feature lies farther from what is judged


def departures_of(
    comparison: Comparison, makers: list[Feature], judged: Array | None = None, allows_finishing: bool = False
) -> list[Departure]:
    """The faults come first, the largest at their head. `judged` marks the sides to judge, if not all."""
    rows = np.flatnonzero(comparison.foreign)
    if judged is not None and len(rows):
        rows = _over_judged_sides(comparison, rows, judged)
    patches = patches_of(comparison, rows) if len(rows) else []
    if comparison.sensing.has_strays:
        patches = [patch for patch in patches if len(patch.rows) >= _LEAST_IN_A_SCAN]
    sorter = _Sorter(comparison, Wording(comparison, makers), judged, allows_finishing)
    return _told_once(sorter.things(patches))


def _over_judged_sides(comparison: Comparison, rows: Array, judged: Array) -> Array:
    """What is left out may be anything, so a point counts only where it stands for a judged side that is gone."""
    description = comparison.description
    samples = comparison.samples
    depth = description.toothing.depth if description.toothing else _DEEPEST_BESIDE_JUDGED * description.size
    deviations, sides = comparison.deviations(rows)
    near = judged[sides] & (np.abs(deviations) < depth)
    rows = rows[near]
    margins = np.where(judged, depth, 0)
    pairs = description.pairs(comparison.skin.points[rows], margins, 1e-6)
    inner = ~np.isin(pairs.rows, pairs.rows[~judged[pairs.sides]]) & (pairs.sides == sides[near][pairs.rows])
    gaps = KDTree(samples.points[~judged[samples.sides]]).query(pairs.feet)[0]
    # Beside a side that is left out, the point may be of whatever took that one's place.
    inner &= gaps > np.abs(pairs.offsets) + 2 * comparison.zones.whole[pairs.sides]
    return rows[np.unique(pairs.rows[inner & description.is_face(pairs.sides, pairs.feet, pairs.normals)])]


class _Sorter:
    def __init__(self, comparison: Comparison, wording: Wording, judged: Array | None, allows_finishing: bool) -> None:
        self._comparison = comparison
        self._description = comparison.description
        self._wording = wording
        self._judged = np.ones(len(comparison.description.sides), bool) if judged is None else judged
        self._allows_finishing = allows_finishing
        self._of_teeth = np.array([side.form in OF_TEETH for side in comparison.description.sides])

    def things(self, patches: list[Patch]) -> Iterator[Thing]:
        missing = self._missing_shapes()
        yield from map(self._wording.missing, missing)
        in_cuts: dict[Primitive, list[Patch]] = defaultdict(list)
        on_teeth: list[Patch] = []
        others: list[Patch] = []
        explained = np.array([side.shape in missing for side in self._description.sides])
        for patch in patches:
            explained[patch.sides] = True
            if details := (details_in(self._comparison, patch) if self._allows_finishing else []):
                yield from (self._wording.detail(*detail) for detail in details)
            elif shape := self._shape_holding(patch):
                in_cuts[shape].append(patch)
            else:
                (on_teeth if self._follows_teeth(patch) else others).append(patch)
        for shape, found in in_cuts.items():
            if shape not in missing:
                yield (
                    self._wording.left_in(shape, self._joined(found))
                    if shape.cut
                    else self._wording.fault(self._joined(found))
                )
        if on_teeth:
            yield self._wording.teeth(self._joined(on_teeth))
        yield from map(self._wording.fault, others[:_MOST_NAMED])
        if rest := others[_MOST_NAMED:]:
            yield Thing(f"{len(rest)} smaller patches of other surface", "all over", rest[0].points[0], rest[0].depth)
        if self._comparison.skin.closed:
            yield from self._missing_sides(explained, bool(in_cuts or on_teeth or others or missing))

    def _joined(self, patches: list[Patch]) -> Patch:
        return Patch(self._comparison, np.sort(np.concatenate([patch.rows for patch in patches])))

    def _missing_shapes(self) -> list[Primitive]:
        """The cuts and the added shapes of which the file has next to nothing."""
        if not self._comparison.skin.closed:
            return []
        comparison = self._comparison
        shapes = self._description.shapes
        numbers = np.array([shapes.index(side.shape) if side.shape else 0 for side in self._description.sides])
        numbers = np.where(self._judged, numbers, 0)[comparison.samples.sides]
        gone = np.bincount(numbers, comparison.unseen * comparison.samples.areas, len(shapes))
        unfound = np.bincount(
            numbers, ~comparison.found_sides[comparison.samples.sides] * comparison.samples.areas, len(shapes)
        )
        areas = np.bincount(numbers, comparison.samples.areas, len(shapes))
        return [shapes[number] for number in np.flatnonzero((gone > 0) & (unfound > 0.95 * areas)) if number]

    def _shape_holding(self, patch: Patch) -> Primitive | None:
        """The cut in which a patch of extra metal lies, or the added shape whose place a patch has taken."""
        for shape in self._description.shapes[1:]:
            if shape.cut != patch.removed and shape.holds(patch.points).mean() > 0.9:
                return shape
        return None

    def _follows_teeth(self, patch: Patch) -> bool:
        toothing = self._description.toothing
        if toothing is None or self._of_teeth[patch.sides].mean() < 0.8 or patch.depth > toothing.depth / 2:
            return False
        return patch.extents[0] > toothing.root_line.length / 2 and not patch.barrel

    def _missing_sides(self, explained: Array, has_faults: bool) -> Iterator[Thing]:
        """What is gone with a fault that has been named needs no word."""
        comparison = self._comparison
        gone = (comparison.unseen_shares > 0) & self._judged & ~explained
        for number in np.flatnonzero(gone).tolist():
            edges = [size for size in comparison.zones.dimensions[number] if size.role in EDGES]
            finishing = bool(edges) and all(size.finishing for size in edges)
            if finishing or not has_faults:
                yield self._wording.missing_side(number, finishing)


def _told_once(things: Iterable[Thing]) -> list[Departure]:
    alike: dict[tuple[str, bool], list[Thing]] = defaultdict(list)
    for thing in things:
        alike[thing.what, thing.finishing].append(thing)
    departures = []
    for first, *others in alike.values():
        again = ""
        if others:
            again = f"; and again {others[0].where}" if len(others) == 1 else f"; and {len(others)} more like it"
        message = f"{first.what}, {first.where}{again}"
        departures.append(Departure(message, vector(first.place), first.size, 1 + len(others), first.finishing))
    return sorted(departures, key=lambda departure: (departure.finishing, -departure.size))
