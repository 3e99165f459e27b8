"""Says what a patch of foreign surface is, and where. Lengths are in mm, in the part's frame."""

import math
import re
from dataclasses import dataclass

import numpy as np

from ...detailing.solid import Primitive
from ...model.feature import Feature
from ...model.shapes import Array
from .comparison import Comparison
from .displacements import Displacement
from .finishing import Detail
from .patches import Barrel, Patch
from .sides import OF_TEETH, Form, Side, Wall

_WIDEST_GROOVE = 10.0
_FINE = 0.1  # four digits of a diameter may not show a step under this
_ALONG_Z = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class Thing:
    what: str
    where: str
    place: Array
    size: float  # how far it stands off
    finishing: bool = False


def mm(length: float) -> str:
    """To four digits, and to a micron at the finest."""
    return f"{float(f'{round(length, 3):.4g}') + 0.0:g}"


def to_a_micron(length: float) -> str:
    return f"{round(length, 3):.8g}"


def roughly(length: float) -> str:
    """To a tenth of a mm, or to two digits if it is smaller."""
    return mm(round(length, 1) if length > 1 else float(f"{length:.2g}"))


class Wording:
    def __init__(self, comparison: Comparison, makers: list[Feature]) -> None:
        self._comparison = comparison
        self._description = comparison.description
        self._makers = makers
        base = comparison.description.shapes[0]
        self._is_round = base.turned and not base.origin[:2].any() and abs(base.axes[2, 2]) == 1

    def at(self, point: Array) -> str:
        x, y, z = np.round(point, 2).tolist()
        if not self._is_round:
            return f"at x = {mm(x)}, y = {mm(y)} and z = {mm(z)}"
        if math.hypot(x, y) < 0.05:
            return f"on the axis at z = {mm(z)}"
        return f"at R{mm(round(math.hypot(x, y), 1))} and {round(math.degrees(math.atan2(y, x))) % 360}°, z = {mm(z)}"

    def _thing(self, what: str, patch: Patch, where: str = "", finishing: bool = False) -> Thing:
        return Thing(what, where or self.at(patch.middle), patch.deepest, patch.depth, finishing)

    def detail(self, detail: Detail, patch: Patch) -> Thing:
        low, high = _diameters(patch)
        length = mm(np.ptp(patch.outline[:, 2]))
        what = {
            Detail.CENTRE_HOLE: f"a centre hole of Ø{mm(high)}, {length} mm deep",
            Detail.RELIEF_GROOVE: f"a relief groove {length} mm wide and {mm(self._depth_in_seat(patch))} mm deep",
            Detail.EDGE: f"an edge that is finished otherwise, by {mm(round(patch.depth, 2))} mm",
        }[detail]
        where = ""
        if detail is not Detail.CENTRE_HOLE:
            where = f"at Ø{mm(low)}, z = {mm(patch.middle[2])}" if patch.surrounds_z else self.at(patch.deepest)
        return self._thing(what, patch, where, finishing=True)

    def _depth_in_seat(self, patch: Patch) -> float:
        """Under the cylinder, and not under the fillet whose place it takes."""
        wall = self._nearest_wall(patch)
        if wall is None:
            return patch.depth
        return float(np.abs(wall.project(patch.outline).offsets.clip(max=0)).max()) or patch.depth

    def fault(self, patch: Patch) -> Thing:
        if patch.is_ring:
            return self._ring(patch)
        if patch.removed and patch.is_enclosed:
            return self._thing(f"a void {roughly(patch.extents[0])} mm across inside the metal", patch)
        if barrel := patch.barrel:
            length = mm(barrel.length)
            if not patch.removed:
                what = f"a boss of Ø{mm(barrel.diameter)}, {length} mm high"
            elif self._is_round_a_wall(patch, barrel) and not barrel.has_bottom:
                what = f"a groove {length} mm wide, to Ø{mm(barrel.diameter)}"
            elif barrel.has_bottom:
                what = f"a hole of Ø{mm(barrel.diameter)}, {length} mm deep"
            else:
                across = self._is_round and abs(barrel.axis[2]) < 0.1
                what = f"a {'cross ' if across else ''}hole of Ø{mm(barrel.diameter)} through {length} mm of metal"
            return self._thing(what, patch, self.at(barrel.centre))
        return self._thing(self._irregular(patch), patch)

    def _irregular(self, patch: Patch) -> str:
        length, width, height = map(roughly, patch.extents)
        cosines = patch.normals @ patch.main_direction
        has_two_walls = cosines.min() < -0.95
        if patch.removed and patch.share_facing(patch.main_direction) > 0.6:
            levels = patch.points[np.abs(cosines) > 0.95] @ patch.main_direction
            gap = float(np.ptp(np.percentile(levels, (10, 90))))
            least = max(4 * self._comparison.sensing.doubt + 1e-3, 0.9 * patch.extents[2])
            if (has_two_walls or not self._comparison.skin.closed) and least < gap < 4 * patch.depth:
                return f"a slit {mm(gap)} mm wide, of {length} × {width} mm"
        if not patch.removed:
            return f"a lump of {length} × {width} mm, {mm(patch.depth)} mm high"
        if patch.extents[0] > 20 * patch.extents[1] and patch.depth > 5 * patch.extents[1]:
            return f"a hole about {width} mm across, {length} mm long"
        if has_two_walls and patch.depth > 2 * patch.extents[2]:
            return f"a slit {mm(patch.extents[2])} mm wide, of {length} × {width} mm"
        if self._is_flat(patch) and patch.extents[2] < 1.5 * patch.depth:
            return f"a flat of {length} × {width} mm, {mm(patch.depth)} mm deep"
        if patch.extents[2] > 1.5 * patch.depth or patch.depth > patch.extents[1]:
            return f"a notch of {length} × {width} × {height} mm"
        sort = "dent" if patch.share_facing(patch.main_direction, 0.3) > 0.95 else "pocket"
        return f"a {sort} of {length} × {width} mm, {mm(patch.depth)} mm deep"

    def displaced(self, found: Displacement) -> Thing:
        side = found.side
        how = "proud" if found.offset > 0 else "short"
        what = f"{self.side_name(side)} lies {mm(abs(found.offset))} mm {how} of its place"
        if side.form is Form.CYLINDER and isinstance(side, Wall):
            what = f"{self.side_name(side)} measures Ø{to_a_micron(side.diameter_at(found.offset))}"
        return Thing(what, self.side_place(found.number), found.place, abs(found.offset))

    def _nearest_wall(self, patch: Patch) -> Wall | None:
        """If most of the patch lies on a cylinder."""
        side = self._description.sides[int(np.bincount(patch.sides).argmax())]
        return side if side.form is Form.CYLINDER and isinstance(side, Wall) else None

    def _is_round_a_wall(self, patch: Patch, barrel: Barrel) -> bool:
        wall = self._nearest_wall(patch)
        if wall is None or wall.shape is None or abs(barrel.axis @ wall.shape.axes[2]) < 0.99:
            return False
        return float(wall.shape.locate(barrel.centre[None])[0][0].real) < 0.02 * barrel.diameter

    def _is_flat(self, patch: Patch) -> bool:
        """Its floor is one plane, which runs out on a cylinder."""
        depths = np.abs(patch.deviations)
        on_floor = patch.normals @ patch.normals[(depths * patch.has_normal).argmax()] > 0.9995
        return bool(self._nearest_wall(patch) and on_floor.sum() > 1 and depths[on_floor].min() < 0.6 * patch.depth)

    def _ring(self, patch: Patch) -> Thing:
        low, high = _diameters(patch)
        start, end = patch.outline[:, 2].min(), patch.outline[:, 2].max()
        where = f"from z = {mm(start)} to {mm(end)}" if mm(start) != mm(end) else f"at z = {mm(start)}"
        length = mm(end - start)
        figure = to_a_micron if patch.depth < _FINE else mm
        radial = patch.points * (1, 1, 0) / np.maximum(np.hypot(*patch.points[:, :2].T), 1e-9)[:, None]
        forms = [self._description.sides[number].form for number in patch.sides.tolist()]
        facing_in = self._faces_the_axis(patch, radial)
        reaches_axis = np.hypot(*patch.points[:, :2].T).min() < 0.15 * high
        if not patch.removed:
            if reaches_axis and patch.share_facing(_ALONG_Z) > 0.9:
                has_both_faces = end - start > 2 * self._comparison.sensing.doubt + 1e-4
                what = f"a skin {length} mm thick" if has_both_faces else "a face"
                return self._thing(f"{what} that closes the bore", patch, where)
            return self._thing(f"a ring of extra metal from Ø{mm(low)} to Ø{mm(high)}", patch, where)
        if high - low < 0.5 * patch.depth or (reaches_axis and facing_in):
            return self._thing(f"a {'bore' if facing_in else 'diameter'} of Ø{figure(high)}", patch, where)
        if forms.count(Form.PLANE) > 0.9 * len(forms) and patch.share_facing(_ALONG_Z) < 0.9:
            return self._thing(f"a recess from Ø{mm(low)} to Ø{mm(high)}, {length} mm deep", patch, where)
        sort = "groove" if end - start <= _WIDEST_GROOVE else "recess" if facing_in else "neck"
        floor = f"out to Ø{figure(high)}" if facing_in else f"down to Ø{figure(low)}"
        return self._thing(f"a {sort} {length} mm wide, {floor}", patch, where)

    def _faces_the_axis(self, patch: Patch, radial: Array) -> bool:
        """Of a ring that was cut. A cloud has no outside, so there it is one that stays clear of the outer wall."""
        if self._comparison.skin.closed:
            return float(np.einsum("ij,ij", patch.normals, radial)) < 0
        shallow = patch.points[np.abs(patch.deviations).argsort()[:20]]
        samples = self._comparison.samples
        nearest = self._comparison.sample_tree.query(shallow)[1]
        return float(np.einsum("ij,ij", samples.normals[nearest, :2], shallow[:, :2])) <= 1e-6

    def teeth(self, patch: Patch) -> Thing:
        """For patches that follow the teeth at a distance."""
        deep = patch.sides[np.abs(patch.deviations) > patch.depth / 2]
        side = self._description.sides[int(np.bincount(deep).argmax())]
        what = f"{self.side_name(side)} have up to {mm(patch.depth)} mm {'less' if patch.removed else 'more'} metal"
        return self._thing(f"{what} than they should", patch, f"most {self.at(patch.deepest)}")

    def left_in(self, cut: Primitive, patch: Patch) -> Thing:
        """For metal that a cut should have taken away."""
        points = np.concatenate([patch.points, self._unseen_of(cut)])
        amount = f"{mm(np.ptp(points @ cut.axes[2]))} mm of metal" if _diameter(cut) else "metal"
        # The middle of what lines a bore with a keyway lies in the air.
        where = self._place_of(cut, patch.middle if _diameter(cut) else patch.points[np.abs(patch.deviations).argmax()])
        return self._thing(f"{amount} left in {self.shape_name(cut)}", patch, where)

    def missing(self, shape: Primitive) -> Thing:
        points = self._unseen_of(shape)
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        size = float(np.ptp(points @ shape.axes[2]))
        return Thing(f"{self.shape_name(shape)} is missing", self._place_of(shape, middle), points[0], size)

    def missing_tooth(self, tip: Array) -> Thing:
        """`tip` has points of where its tip should be."""
        toothing = self._description.toothing
        return Thing("a tooth is missing", self.at(tip.mean(axis=0)), tip[0], toothing.depth if toothing else 0.0)

    def missing_side(self, number: int, finishing: bool) -> Thing:
        samples = self._comparison.samples
        points = samples.points[self._comparison.unseen & (samples.sides == number)]
        side = self._description.sides[number]
        whole = self._comparison.unseen_shares[number] > 0.9 and side.form not in OF_TEETH
        what = f"{'' if whole else 'some of '}{self.side_name(side)} is missing"
        if finishing:
            what = f"no {side.form.value} as drawn"
        where = self.side_place(number) if whole else self.at(points[0])
        return Thing(what, where, points[0], float(np.linalg.norm(np.ptp(points, axis=0))), finishing)

    def _unseen_of(self, shape: Primitive) -> Array:
        comparison = self._comparison
        its_sides = np.array([side.shape is shape for side in self._description.sides])
        return comparison.samples.points[comparison.unseen & its_sides[comparison.samples.sides]]

    def _place_of(self, shape: Primitive, point: Array) -> str:
        on_axis = shape.origin + shape.axes[2] * ((point - shape.origin) @ shape.axes[2])
        return self.at(on_axis if _diameter(shape) else point)

    def shape_name(self, shape: Primitive) -> str:
        if diameter := _diameter(shape):
            return f"the {'hole' if shape.cut else 'boss'} of Ø{mm(diameter)}"
        if not shape.cut:
            return "a rib or boss"
        maker = self._makers[self._description.shapes.index(shape)]
        return f"the {re.sub(r'(?<!^)(?=[A-Z])', ' ', type(maker).__name__).lower()}"

    def side_name(self, side: Side) -> str:
        if side.form in OF_TEETH:
            return f"the teeth's {side.form.value}"
        if side.form is Form.CYLINDER and isinstance(side, Wall):
            is_bore = side.diameter_at(1) < side.diameter_at(0)
            return f"the {'bore' if is_bore else 'diameter'} of Ø{mm(side.diameter_at(0))}"
        return f"the {side.form.value}"

    def side_place(self, number: int) -> str:
        samples = self._comparison.samples
        points = samples.points[samples.sides == number]
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        shape = self._description.sides[number].shape
        if shape and shape.turned and not shape.origin[:2].any() and abs(shape.axes[2, 2]) == 1:
            return f"at z = {mm(round(middle[2], 1))}"
        return self.at(middle)


def _diameters(patch: Patch) -> tuple[float, float]:
    """The least and the greatest, about Z."""
    radii = np.hypot(*patch.outline[:, :2].T)
    return 2 * float(radii.min()), 2 * float(radii.max())


def _diameter(shape: Primitive) -> float:
    """Of a plain cylinder, and else 0."""
    radii = shape.rim.real
    return 2 * float(radii.max()) if shape.turned and len(radii) == 4 and radii.min() < 1e-9 else 0.0
