"""Sorts what a comparison found into things, each with its place and size."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from ...calc.sheet.results import Departure
from ...detailing.solid import SKIN, vector
from ...model.feature import Feature
from ...model.roles import EDGES
from ...model.shapes import Array
from .comparison import Comparison
from .description import by_number
from .displacements import Displacement, displacement_of
from .finishing import details_in
from .patches import Patch, patches_of
from .sides import OF_TEETH, Form
from .wording import Thing, Wording

_MOST_NAMED = 150  # patches; the smaller ones after them are told as one
_LEAST_IN_A_SCAN = 6  # points of a patch
_LEAST_UNSEEN = 5  # samples of a side
_MOSTLY = 0.8
_BESIDE_TEETH = 0.25  # of their depth
_BREAKING_THROUGH = 0.05  # of their depth: a thinner wall is as good as none


@dataclass(frozen=True)
class Leeway:
    """What may differ without being a fault."""

    left_out: Array  # for each side, whether it is not judged
    any_holes: bool = False
    finishing: bool = False
    # The sorting notes the rows of each patch that it lets pass.
    passed_over: list[Array] = field(default_factory=list)
    details: list[Array] = field(default_factory=list)
    own_holes: list[Thing] = field(default_factory=list)

    @property
    def holes_passed_over(self) -> list[Departure]:
        return _told_once(self.own_holes)


def departures_of(comparison: Comparison, makers: list[Feature], leeway: Leeway | None = None) -> list[Departure]:
    """The faults come first, the largest at their head."""
    patches = patches_of(comparison, np.flatnonzero(comparison.suspect)) if comparison.foreign.any() else []
    if comparison.sensing.has_strays:
        patches = [patch for patch in patches if len(patch.rows) >= _LEAST_IN_A_SCAN]
    leeway = leeway or Leeway(np.zeros(len(comparison.description.sides), bool))
    return _told_once(_Sorter(comparison, Wording(comparison, makers), leeway).things(patches))


class _Sorter:
    def __init__(self, comparison: Comparison, wording: Wording, leeway: Leeway) -> None:
        self._comparison = comparison
        self._description = description = comparison.description
        self._wording = wording
        self._leeway = leeway
        self._of_teeth = np.array([side.form in OF_TEETH for side in description.sides])
        # Each side's place among the shapes. The teeth count with the base.
        self._shapes = np.array(
            [description.shapes.index(side.shape) if side.shape else 0 for side in description.sides]
        )

    def things(self, patches: list[Patch]) -> Iterator[Thing]:
        shapes = self._description.shapes
        missing = self._missing_shapes()
        yield from (self._wording.missing(shapes[number]) for number in missing if self._is_judged(number))
        in_cuts: dict[int, list[Patch]] = defaultdict(list)
        on_teeth: list[Patch] = []
        others: list[Patch] = []
        explained = np.isin(self._shapes, missing)
        teeth = self._missing_teeth() if patches else {}
        yield from map(self._wording.missing_tooth, teeth.values())
        all_finishing = not (missing or teeth)
        for patch in patches:
            explained[patch.sides] = True
            if teeth and self._is_stump(patch, list(teeth)):
                continue
            details = details_in(self._comparison, patch) if self._leeway.finishing else []
            all_finishing &= bool(details)
            number = 0 if details else self._shape_holding(patch)
            if (not self._is_judged(number) or self._is_left_out(patch)) and not self._cuts_judged_teeth(patch):
                self._leeway.passed_over.append(patch.rows)
                if not details and self._is_own_hole(patch):
                    self._leeway.own_holes.append(self._wording.fault(patch))
                continue
            if number in missing:
                continue
            if details:
                self._leeway.details.append(patch.rows)
                yield from (self._wording.detail(*detail) for detail in details)
            elif number and shapes[number].cut:
                in_cuts[number].append(patch)
            else:
                (on_teeth if self._follows_teeth(patch) else others).append(patch)
        yield from (self._wording.left_in(shapes[number], self._joined(found)) for number, found in in_cuts.items())
        if on_teeth:
            yield self._wording.teeth(self._joined(on_teeth))
        yield from self._faults(others[:_MOST_NAMED])
        if rest := others[_MOST_NAMED:]:
            yield Thing("other surface in more places", f"{len(rest)} in all", rest[0].points[0], rest[0].depth)
        # What is gone with a fault that has been named needs no word.
        if self._comparison.skin.closed and all_finishing:
            yield from self._missing_sides(explained)

    def _faults(self, patches: list[Patch]) -> Iterator[Thing]:
        """The walls that run on to a displaced face need no word."""
        displaced: list[Displacement] = []
        for patch in patches:
            if any(moved.takes_in(patch) for moved in displaced):
                continue
            if found := displacement_of(self._comparison, patch):
                displaced.append(found)
                yield self._wording.displaced(found)
            else:
                yield self._wording.fault(patch)

    def _joined(self, patches: list[Patch]) -> Patch:
        return Patch(self._comparison, np.sort(np.concatenate([patch.rows for patch in patches])))

    def _is_judged(self, shape: int) -> bool:
        return not shape or not self._leeway.left_out[self._shapes == shape].all()

    def _is_left_out(self, patch: Patch) -> bool:
        """What reaches a side that is left out may be a feature of the user's own."""
        if self._leeway.left_out[patch.sides].mean() > 1 - _MOSTLY:
            return True
        return self._is_own_hole(patch)

    def _is_own_hole(self, patch: Patch) -> bool:
        return self._leeway.any_holes and patch.removed and patch.barrel is not None and not patch.is_ring

    def _cuts_judged_teeth(self, patch: Patch) -> bool:
        """A hole or a slit is the user's own only while it keeps out of the teeth. Their ends go with the blank."""
        comparison = self._comparison
        toothing = self._description.toothing
        if toothing is None or not patch.removed:
            return False
        rows = patch.rows[toothing.near(comparison.skin.points[patch.rows], _BESIDE_TEETH * toothing.depth)]
        if not len(rows):
            return False
        deviations, sides = comparison.deviations(comparison.skin.points[rows])
        is_end = np.array([side.form is Form.TOOTH_END for side in self._description.sides])
        judged = self._of_teeth & ~is_end & ~self._leeway.left_out
        thinnest_wall = _BREAKING_THROUGH * toothing.depth + comparison.sensing.doubt
        return any(
            len(piece.rows) >= _LEAST_IN_A_SCAN
            and (toothing.heights(piece.points).max() > 0 or np.abs(piece.deviations).min() < thinnest_wall)
            and not details_in(comparison, piece)
            for piece in patches_of(comparison, rows[judged[sides] & (deviations < 0)])
        )

    def _missing_shapes(self) -> list[int]:
        """The cuts and the added shapes of which the file has next to nothing."""
        comparison = self._comparison
        if not comparison.skin.closed:
            return []
        samples = comparison.samples
        whole, gone, unfound = (
            np.bincount(self._shapes[samples.sides], samples.areas * counted)
            for counted in (1, comparison.unseen, ~comparison.found_sides[samples.sides])
        )
        return [number for number in np.flatnonzero((gone > 0) & (unfound > 0.95 * whole)).tolist() if number]

    def _is_stump(self, patch: Patch, teeth: list[int]) -> bool:
        """Whether it is what is left of one of these."""
        toothing = self._description.toothing
        if toothing is None or self._of_teeth[patch.sides].mean() < _MOSTLY:
            return False
        return bool(np.isin(toothing.numbers(patch.points), teeth).mean() > _MOSTLY)

    def _missing_teeth(self) -> dict[int, Array]:
        """By its number, points of the tip of each tooth that does not reach half its height."""
        comparison = self._comparison
        toothing = self._description.toothing
        if toothing is None or not comparison.skin.closed or self._leeway.left_out[self._of_teeth].all():
            return {}
        points = comparison.skin.points[toothing.near(comparison.skin.points, 0.0)]
        standing = np.unique(toothing.numbers(points[toothing.heights(points) > 0.5]))
        is_tip = np.array([side.form is Form.TIP for side in self._description.sides])
        tips = comparison.samples.points[is_tip[comparison.samples.sides]]
        gone = {number: tips[rows] for number, rows in by_number(toothing.numbers(tips)) if number not in standing}
        return gone if len(gone) < len(standing) else {}

    def _shape_holding(self, patch: Patch) -> int:
        """The cut in which extra metal lies, or the added shape from which metal is gone; else 0."""
        inside = patch.points + (SKIN if patch.removed else -SKIN) * patch.normals * self._comparison.skin.closed
        for number, shape in enumerate(self._description.shapes[1:], 1):
            if shape.cut != patch.removed and shape.holds(inside).mean() > 0.9:
                return number
        return 0

    def _follows_teeth(self, patch: Patch) -> bool:
        toothing = self._description.toothing
        if toothing is None or self._of_teeth[patch.sides].mean() < _MOSTLY or patch.depth > toothing.depth / 2:
            return False
        return patch.extents[0] > toothing.root_line.length / 2 and not patch.barrel

    def _missing_sides(self, explained: Array) -> Iterator[Thing]:
        comparison = self._comparison
        counts = np.bincount(comparison.samples.sides, comparison.unseen, len(explained))
        # The file's points may pass by the odd spot of a narrow side.
        gone = (counts >= _LEAST_UNSEEN) | (comparison.unseen_shares > 0.5)
        for number in np.flatnonzero(gone & ~self._leeway.left_out & ~explained).tolist():
            edges = [size for size in comparison.zones.dimensions[number] if size.role in EDGES]
            yield self._wording.missing_side(number, bool(edges) and all(size.finishing for size in edges))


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
