"""Tells the details that a shop adds by itself from faults. Lengths are in mm."""

from enum import Enum

import numpy as np

from ...model.dimensions import Dimension
from ...model.roles import EDGES, Role
from ...model.shapes import FULL_TURN, Array
from .comparison import Comparison
from .description import Pairs, nearest_of_each
from .patches import Patch, patches_of
from .sides import OF_EDGES, OF_TEETH, Form, Wall

_EDGE_SHARE = 0.012  # of the part's size, for the two legs of a chamfer together
_EDGE_LIMITS = 1.0, 4.0
_TOOTH_EDGE = 0.2  # of a tooth's depth
_AT_AN_ANGLE = 0.94  # the cosine under which two faces meet in an edge
_PARALLEL = 0.97  # the cosine over which two faces look the same way
_LEAST_RUN = 5  # of an edge, in the sizes of its break. What is shorter is a chip
_WIDEST_RELIEF = 8.0
_DEEPEST_RELIEF = 0.5, 1.0  # on a small seat and on a large one
_RELIEF_ON_A_PIN = 0.04  # of the diameter, where that is less
_MOST_OF_A_SEAT = 0.6  # of its length, that a relief groove may take
_COUNTERSINK = 1.15  # by how much a cone of 60° narrows for each mm of depth


class Detail(Enum):
    CENTRE_HOLE = 0
    RELIEF_GROOVE = 1
    EDGE = 2


_NONE = -1


def details_in(comparison: Comparison, patch: Patch) -> list[tuple[Detail, Patch]]:
    """The finishing details of which the whole patch consists, or none if any of it is something else."""
    if _sorts(comparison, patch).min() == _NONE:
        return []
    found = [(_detail_of(comparison, patch), patch)]
    if found[0][0] is None and len(patch.rows) < 50_000:
        # Two details may lie so close together that they make one patch.
        whole = Patch(comparison, patch.rows, most=len(patch.rows))
        sorts = _sorts(comparison, whole)
        pieces = [piece for sort in np.unique(sorts) for piece in patches_of(comparison, patch.rows[sorts == sort])]
        found = [(_detail_of(comparison, piece), piece) for piece in pieces]
    details = [(detail, piece) for detail, piece in found if detail]
    return details if len(details) == len(found) else []


def _detail_of(comparison: Comparison, patch: Patch) -> Detail | None:
    if patch.is_ring and patch.removed and _in_centre_hole(comparison, patch).all() and not patch.is_enclosed:
        return Detail.CENTRE_HOLE
    # In a mesh that is coarser than the groove, its facets face any way.
    is_round = patch.is_ring or (patch.surrounds_z and patch.depth < comparison.chord)
    if is_round and patch.removed and _in_relief_groove(comparison, patch).all() and _leaves_a_seat(comparison, patch):
        return Detail.RELIEF_GROOVE
    corner = _Corners(comparison, patch)
    if not corner.within.all() or _on_rated_edge(comparison, patch).any():
        return None
    if _is_sharp_corner(comparison, patch):
        return Detail.EDGE
    runs_along = np.hypot(*patch.extents[:2]) > _LEAST_RUN * min(corner.sizes.max(), 3 * patch.depth)
    if comparison.skin.closed:
        runs_along &= patch.share_facing(corner.ways, 0.8) < 0.1 and corner.share_facing_back < 0.05
        runs_along &= corner.share_in_steps < 0.4
        runs_along &= not corner.is_round or patch.goes_round(comparison.description.shapes[0])
    return Detail.EDGE if runs_along else None


def _is_sharp_corner(comparison: Comparison, patch: Patch) -> bool:
    """Whether it is only the faces, running on to where a chamfer or a fillet of no account was drawn.

    A mesh has few corners there, so it may show that in shreds which do not run along the edge.
    """
    description = comparison.description
    is_edge = np.array([side.form in OF_EDGES for side in description.sides])
    nearest = patch.sides[np.abs(patch.deviations).argmax()]
    edges = [size for size in comparison.zones.dimensions[nearest] if size.role in EDGES]
    if not (edges and is_edge[nearest]):
        return False
    # A chip lies under a chamfer, and a chamfer that must clear a mate is of some account.
    if any(size.harmless[0] > 0 or patch.removed == (size.role is Role.CHAMFER) for size in edges):
        return False
    slack = comparison.chord + comparison.sensing.doubt
    pairs = _faces_near(comparison, patch.points, 2 * max(size.nominal for size in edges) + slack)
    on_face = ~is_edge[pairs.sides] & (np.abs(pairs.offsets) <= comparison.zones.local[pairs.sides] + slack)
    return len(np.unique(pairs.rows[on_face])) == len(patch.points)


def _sorts(comparison: Comparison, patch: Patch) -> Array:
    """For each point, the value of the detail in whose room it lies."""
    rooms = _in_centre_hole(comparison, patch), _in_relief_groove(comparison, patch), _Corners(comparison, patch).within
    return np.where(
        _on_rated_edge(comparison, patch), _NONE, np.select(rooms, [detail.value for detail in Detail], _NONE)
    )


def _on_rated_edge(comparison: Comparison, patch: Patch) -> Array:
    binding = [
        any(size.role in EDGES and not size.finishing for size in sizes) for sizes in comparison.zones.dimensions
    ]
    return np.array(binding)[patch.sides]


def _in_centre_hole(comparison: Comparison, patch: Patch) -> Array:
    """The room takes in the threaded centre holes of DIN 332-2, whose sizes are from memory."""
    samples = comparison.samples
    radii = np.hypot(*samples.points[:, :2].T)
    heights = samples.points[:, 2]
    within = np.zeros(len(patch.points), bool)
    # A pinion's teeth may stand past the end of its shaft, so the ends are taken where the axis leaves the blank.
    base = comparison.description.shapes[0]
    on_axis = base.place(base.rim[np.abs(base.rim.real) < 1e-9], 0.0)[:, 2] if base.turned else ()
    ends = on_axis if len(on_axis) else heights
    for end, inward in ((min(ends), 1), (max(ends), -1)):
        on_end = radii[np.abs(heights - end) < 1e-6]
        if len(on_end) and comparison.description.solid.holds(np.array([[0, 0, end + inward * 0.1]]))[0]:
            diameter = 2 * on_end.max()
            mouth = min(0.75 * diameter + 1, 20 + 0.25 * diameter)
            thread = min(0.45 * diameter + 0.5, 17 + 0.12 * diameter)
            depth = min(1.5 * diameter + 4, 45 + 0.35 * diameter, 0.4 * np.ptp(heights))
            depths = np.abs(patch.points[:, 2] - end)
            widths = np.maximum(mouth - _COUNTERSINK * depths, thread)
            within |= (2 * np.hypot(*patch.points[:, :2].T) < widths) & (depths < depth)
    return within


def _faces_near(comparison: Comparison, points: Array, distance: float) -> Pairs:
    description = comparison.description
    pairs = description.pairs(points, np.full(len(description.sides), distance), distance)
    on_face = description.is_face(pairs.sides, pairs.feet, pairs.normals)
    on_face[~on_face] = description.borders_on_face(pairs.only(~on_face), distance)
    return pairs.only(on_face)


def _in_relief_groove(comparison: Comparison, patch: Patch) -> Array:
    """Shallow, and at the foot of a shoulder. The room takes in the grooves of DIN 509, from memory."""
    description = comparison.description
    diameters = 2 * np.hypot(*patch.points[:, :2].T)
    widths = np.minimum(2.5 + 0.06 * diameters, _WIDEST_RELIEF)
    # Beside a thread it goes down to the root.
    pitches = np.array([max((size.pitch for size in sizes), default=0) for sizes in comparison.zones.dimensions])
    pitch = pitches[patch.sides].max()
    deepest = np.minimum(np.clip(0.02 * diameters, *_DEEPEST_RELIEF), _RELIEF_ON_A_PIN * diameters)
    shallow = -patch.deviations < deepest + pitch + comparison.chord
    within = np.zeros(len(diameters), bool)
    if not (shallow & (patch.deviations < 0)).any():
        return within
    pairs = _faces_near(comparison, patch.points, _WIDEST_RELIEF + 3 * pitch)
    is_plane = np.array([side.form is Form.PLANE for side in description.sides])
    shoulder = is_plane[pairs.sides] & (np.abs(pairs.normals[:, 2]) > 0.999)
    ahead = (pairs.offsets > -_DEEPEST_RELIEF[0]) & (pairs.offsets < widths[pairs.rows] + 3 * pitch)
    within[pairs.rows[shoulder & ahead & (pairs.offsets > 0)]] = True
    if not within.any():
        return within  # it lies behind that face, at an outer edge
    if pairs.offsets[shoulder & ahead].min() > _rounding_of_shoulders(comparison, pairs.only(~shoulder)):
        return np.zeros_like(within)  # a land stands between it and the shoulder
    within[pairs.rows[shoulder & ahead]] = True
    return within & shallow


def _leaves_a_seat(comparison: Comparison, patch: Patch) -> bool:
    """On a short spigot, a groove of the usual width may take most of the fit away."""
    number = int(np.bincount(patch.sides).argmax())
    seat = comparison.description.sides[number]
    if seat.form is not Form.CYLINDER or not isinstance(seat, Wall):
        return True
    is_thread = any(size.pitch for size in comparison.zones.dimensions[number])
    heights = seat.project(patch.outline).feet[:, 2]
    return is_thread or bool(np.ptp(heights) <= _MOST_OF_A_SEAT * seat.trace.length)


def _rounding_of_shoulders(comparison: Comparison, near: Pairs) -> float:
    """How far from a shoulder a groove may start, because a fillet or the gaps of a scan come between."""
    dimensions = comparison.zones.dimensions
    edges = [size.nominal for side in np.unique(near.sides) for size in dimensions[side] if size.role in EDGES]
    gaps = 0.0 if comparison.skin.closed else comparison.skin.spacing
    return max(edges, default=0.0) + _DEEPEST_RELIEF[0] + gaps


def _largest_edge(size: Dimension) -> float:
    """What only warns as a dimension must not fail as a surface."""
    return max(2.5 * size.nominal, size.harmless[1] if size.finishing else 0.0)


class _Corners:
    """For each point of a patch, the two nearest faces that meet at an angle."""

    def __init__(self, comparison: Comparison, patch: Patch) -> None:
        description = comparison.description
        usual = float(np.clip(_EDGE_SHARE * description.size, *_EDGE_LIMITS))
        limits = np.array(
            [
                max([usual, *(_largest_edge(size) for size in sizes if size.role in EDGES)])
                for sizes in comparison.zones.dimensions
            ]
        )
        if description.toothing:
            limits[[side.form in OF_TEETH for side in description.sides]] = _TOOTH_EDGE * description.toothing.depth
        count = len(patch.points)
        self.sizes = np.full(count, np.inf)
        self.ways = np.zeros((count, 3))
        self.share_facing_back = 0.0
        self.share_in_steps = 0.0
        self.is_round = False  # whether both faces are those of a base that is turned all round
        self.within = np.zeros(count, bool)
        limit = limits[patch.sides].max() + comparison.chord + comparison.sensing.doubt
        if np.abs(patch.deviations).min() > limit:
            return
        pairs = _faces_near(comparison, patch.points, limit)
        distances = np.hypot(pairs.offsets, pairs.overhangs)
        first = nearest_of_each(pairs.rows, distances, count)
        askew = np.abs(np.einsum("ij,ij->i", pairs.normals, pairs.normals[first[pairs.rows]])) < _AT_AN_ANGLE
        second = nearest_of_each(pairs.rows, np.where(askew, distances, np.inf), count)
        met = second >= 0
        first = first[met]
        second = second[met]
        self.sizes[met] = np.abs(pairs.offsets[first]) + np.abs(pairs.offsets[second])
        ways = np.cross(pairs.normals[first], pairs.normals[second])
        self.ways[met] = ways / np.linalg.norm(ways, axis=1, keepdims=True)
        self.within = self.sizes <= limit
        base = description.shapes[0]
        is_turned = np.array(
            [side.shape is base and base.turned and base.extent == FULL_TURN for side in description.sides]
        )
        self.is_round = bool(is_turned[pairs.sides[np.append(first, second)]].all())
        # A groove beside an edge has a wall that faces against one of the two.
        cosines = [np.einsum("ij,ij->i", pairs.normals[face], patch.normals[met]) for face in (first, second)]
        with_normals = max(patch.has_normal.sum(), 1)
        facing_back = np.minimum(*cosines) < -0.8
        if patch.removed:
            towards_second = np.cross(self.ways[met], pairs.normals[first])
            facing_back |= np.einsum("ij,ij->i", towards_second, patch.normals[met]) < -0.9
        self.share_facing_back = float(facing_back.sum() / with_normals)
        # A step or a flat repeats a face at a depth, where a chamfer leans to both.
        is_edge = np.array([side.form in OF_EDGES for side in description.sides])
        least = np.minimum(comparison.zones.local[pairs.sides], patch.depth / 2)
        apart = ~is_edge[pairs.sides] & (np.abs(pairs.offsets) > least + comparison.chord)
        steps = [(cosine > _PARALLEL) & apart[face] for cosine, face in zip(cosines, (first, second), strict=True)]
        self.share_in_steps = float(np.logical_or(*steps).sum() / with_normals)
