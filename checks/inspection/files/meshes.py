"""Parts a file's triangles into the pieces that hang together."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from manifold3d import triangulate
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ....exports.mesh import Mesh
from ....model.shapes import Array
from ....params.files import refusal
from ....params.points import FARTHEST
from ..specimen import area_vectors, distinct, scale_of, transformed
from .pieces import Label, MeshPiece

MOST_FACETS = 5_000_000
_MOST_PIECES = 500  # all smaller ones count as one more
_SPECK = 1e-4  # of the area: open patches under this count as one piece too
_IN_PLACE = np.eye(4)


def refuse_too_many(path: Path, facets: int) -> None:
    if facets > MOST_FACETS:
        raise refusal(path, f"it has more than {MOST_FACETS} triangles. Export it more coarsely")


def refuse_wild_numbers(path: Path, points: Array) -> None:
    if not np.isfinite(points).all() or np.abs(points).max(initial=0) > FARTHEST:
        raise refusal(path, "some of its coordinates are not numbers, or are far too large. Export it again")


def scaling(unit: float) -> Array:
    """The pose that takes a file's numbers to mm."""
    return np.diag([unit, unit, unit, 1.0])


def mesh_pieces(
    path: Path, corners: Array, pose: Array = _IN_PLACE, label_of: Callable[[int], Label] = lambda _: Label()
) -> list[MeshPiece]:
    """`corners` are as the file stores them, and `pose` takes them to mm. `label_of` takes a triangle's number."""
    refuse_too_many(path, len(corners))
    refuse_wild_numbers(path, corners)
    rounding = _rounding(corners) * scale_of(pose)
    points, triangles = distinct(corners.reshape(-1, 3))
    points = transformed(points, pose)
    triangles = triangles.reshape(-1, 3)
    numbers = np.flatnonzero((triangles != np.roll(triangles, 1, axis=1)).all(axis=1))
    triangles = triangles[numbers]
    areas = np.linalg.norm(area_vectors(points[triangles]), axis=1)
    if not areas.sum():
        return []
    pieces = [
        MeshPiece(label_of(int(numbers[shell[0]])), rounding, _part_of(points, triangles[shell]))
        for shell in _pieces_among(triangles, areas)
        if areas[shell].sum()
    ]
    return _turned_outwards(pieces)


def _part_of(points: Array, triangles: Array) -> Mesh:
    used, renumbered = np.unique(triangles, return_inverse=True)
    return Mesh(points[used], renumbered.reshape(-1, 3))


def shells_of(triangles: Array) -> Array:
    """A number for each triangle, which all share that hang together by their corners."""
    sides = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    links = coo_array((np.ones(triangles.size, bool), sides), (triangles.max() + 1,) * 2)
    return connected_components(links, directed=False)[1][triangles[:, 0]]


def _pieces_among(triangles: Array, areas: Array) -> list[Array]:
    """The numbers of the triangles in each, the largest first."""
    balances = _balances(triangles)
    # Bodies that touch may share corners. They are written one after the other, and each ends where all so far closes.
    closes = balances.cumsum() == 0
    bodies = closes.cumsum() - closes
    if bodies[-1]:
        triangles = np.unique(triangles + bodies[:, None] * (triangles.max() + 1), return_inverse=True)[1].reshape(
            -1, 3
        )
    shells = shells_of(triangles)
    sizes = np.bincount(shells, areas)
    unclosed = np.zeros(len(sizes), np.uint64)
    np.add.at(unclosed, shells, balances)
    ranks = np.argsort(np.argsort(-sizes, kind="stable"))
    ranks[(ranks > _MOST_PIECES) | ((unclosed != 0) & (sizes < _SPECK * sizes.sum()))] = _MOST_PIECES
    order = np.argsort(ranks[shells], kind="stable")
    return np.split(order, np.flatnonzero(np.diff(ranks[shells][order])) + 1)


def _balances(triangles: Array) -> Array:
    """A number for each triangle. An edge and its reverse cancel, so those of a closed surface add up to 0."""
    first, second = np.random.default_rng(0).integers(2**64, size=(2, triangles.max() + 1), dtype=np.uint64)
    following = np.roll(triangles, -1, axis=1)
    return (first[triangles] * second[following] - first[following] * second[triangles]).sum(axis=1)


def _volume(mesh: Mesh) -> float:
    return float(np.einsum("ij,ij", mesh.corners[:, 0] - mesh.vertices[0], mesh.area_vectors)) / 3


def _reversed(piece: MeshPiece) -> MeshPiece:
    return MeshPiece(piece.label, piece.rounding, Mesh(piece.mesh.vertices, piece.mesh.triangles[:, ::-1].copy()))


def _turned_outwards(pieces: list[MeshPiece]) -> list[MeshPiece]:
    """A shell that faces the other way from one round it is a cavity, and stays with that one."""
    kept: list[MeshPiece] = []
    senses = []
    volumes = [(0.0 if piece.mesh.open_edges else _volume(piece.mesh), piece) for piece in pieces]
    for volume, piece in sorted(volumes, key=lambda pair: -abs(pair[0])):
        sense = np.sign(volume)
        hosts = (index for index, host in enumerate(kept) if sense * senses[index] < 0 and _encloses(host, piece))
        if (index := next(hosts, None)) is not None:
            host = kept[index]
            cavity = piece if sense < 0 else _reversed(piece)
            kept[index] = MeshPiece(host.label, host.rounding, side_by_side([host.mesh, cavity.mesh]))
        elif piece.mesh.open_edges or len(piece.mesh.triangles) > 2:  # two that close are a sliver, back to back
            kept.append(_reversed(piece) if sense < 0 else piece)
            senses.append(sense)
    return kept


def _encloses(host: MeshPiece, piece: MeshPiece) -> bool:
    in_its_box = (host.box[0] < piece.box[0]).all() and (piece.box[1] < host.box[1]).all()
    return bool(in_its_box and host.manifold is not None and np.all(host.manifold.winding_number(piece.mesh.vertices)))


def side_by_side(meshes: list[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    triangles = [mesh.triangles + start for mesh, start in zip(meshes, starts, strict=False)]
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(triangles))


def triangles_of(path: Path, points: Array, indices: Array, counts: Array) -> tuple[Array, Array]:
    """The corners of polygons' triangles, in their order, and the polygon of each.

    `indices` has the points of one polygon after another, and `counts` how many each has.
    """
    made = np.maximum(counts - 2, 0)
    refuse_too_many(path, int(made.sum()))
    refuse_wild_numbers(path, points[indices])
    starts = counts.cumsum() - counts
    firsts = made.cumsum() - made
    polygons = np.repeat(np.arange(len(counts)), made)
    steps = np.arange(len(polygons)) - firsts[polygons]
    corners = points[indices[starts[polygons, None] + np.column_stack([0 * steps, steps + 1, steps + 2])]]
    if counts.max(initial=0) > 3:
        vectors = area_vectors(corners)
        normals = np.column_stack([np.bincount(polygons, column, len(counts)) for column in vectors.T])
        # A fan from the first corner folds over where the polygon is hollow.
        for polygon in np.unique(polygons[np.einsum("ij,ij->i", vectors, normals[polygons]) < 0]):
            outline = points[indices[starts[polygon] :][: counts[polygon]]]
            corners[firsts[polygon] :][: made[polygon]] = outline[_clipped(outline, normals[polygon])]
    return corners, polygons


def _clipped(outline: Array, normal: Array) -> Array:
    """The triangles of a polygon of any shape, as seen along the axis nearest to its normal."""
    axis = int(np.argmax(np.abs(normal)))
    flat = outline[:, [(axis + 1) % 3, (axis + 2) % 3]] * (1, np.sign(normal[axis]))
    return np.asarray(triangulate([np.ascontiguousarray(flat)]))


def _rounding(corners: Array) -> float:
    """Of single precision, or of the digits of a text file."""
    samples = np.abs(corners.reshape(-1)[:: max(corners.size // 3000, 1)]).astype(float)
    largest = float(np.abs(corners).max(initial=0))
    step = float(np.spacing(np.float32(largest)))
    samples = samples[samples > largest / 8]
    coarser = (10.0**-decimals for decimals in range(2, 9) if 10.0**-decimals > 4 * step)
    fitting_digits = (
        digit
        for digit in coarser
        if np.abs(samples / digit - (samples / digit).round()).max(initial=0) < 0.51 * step / digit
    )
    # A plain block has round numbers by design.
    return next(fitting_digits, step) if len(np.unique(samples)) > 50 else step
