"""Makes one body of several meshes, without the faces that lie between them. Lengths are in mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
from manifold3d import Manifold, Mesh64, OpType
from scipy.spatial import KDTree

from ....exports.mesh import Mesh, as_manifold
from ....model.shapes import Array
from .contacts import boxes_meet, reach_of
from .meshes import shells_of, side_by_side
from .pieces import Piece, welded

# How well a corner stands for the true surface. Where facets cut each other, it is off by their chord error.
WITHIN_A_FACET, ON_AN_EDGE, FROM_THE_FILE = range(3)
_SINGLE_PRECISION = 1e-6  # of the distance from the origin: what rounding and placing may leave between two faces
_SCRAP = 1e-3  # of the whole area
_OPPOSED = -0.9  # the cosine between the normals of faces that lie on each other
_SPOTS = np.array([(1, 1, 1), (10, 1, 1), (1, 10, 1), (1, 1, 10)]) / np.array([[3], [12], [12], [12]])


@dataclass(frozen=True)
class United:
    mesh: Mesh
    closed: bool
    standing: Array  # of each vertex


def united(pieces: Sequence[Piece]) -> United:
    """Closed pieces are fused. Open ones are only laid beside them."""
    solids = [piece for piece in pieces if piece.manifold is not None]
    patches = [piece.mesh.corners for piece in pieces if piece.manifold is None]
    parts = [_fused(solids)] if len(solids) > 1 else [_as_it_is(piece.mesh) for piece in solids]
    if patches:
        parts.append(_as_it_is(welded(np.concatenate(patches))))
    standing = np.concatenate([part.standing for part in parts])
    return United(side_by_side([part.mesh for part in parts]), all(part.closed for part in parts), standing)


def _as_it_is(mesh: Mesh) -> United:
    return United(mesh, not mesh.open_edges, np.full(len(mesh.vertices), FROM_THE_FILE))


def _fused(pieces: Sequence[Piece]) -> United:
    """Each is swollen by its rounding, so that faces which touch overlap. Its corners carry their true places along."""
    farthest = max(float(np.abs(piece.box).max()) for piece in pieces)
    swelling = max(2 * max(piece.rounding for piece in pieces), _SINGLE_PRECISION * farthest)
    swollen = [_swollen(piece.mesh, number, swelling) for number, piece in enumerate(pieces)]
    result = Manifold.batch_boolean(swollen, OpType.Add).to_mesh64()
    columns = np.array(result.vert_properties)
    places = columns[:, 3:6]
    triangles = np.array(result.tri_verts, np.int64)
    sources = columns[triangles[:, 0], 6].round().astype(int)
    is_between = _between_pieces(Mesh(places, triangles), sources, pieces, 4 * swelling)
    # A corner on a seam is listed once for each piece.
    joined = np.arange(len(places))
    joined[np.array(result.merge_from_vert, int)] = result.merge_to_vert
    is_between |= _left_over(Mesh(places, joined[triangles]), is_between)
    standing = _standing(Mesh(columns[:, :3].copy(), joined[triangles]), places, pieces, swelling)
    used, triangles = np.unique(joined[triangles[~is_between]], return_inverse=True)
    return United(Mesh(places[used], triangles.reshape(-1, 3)), True, standing[used])


def _swollen(mesh: Mesh, number: int, swelling: float) -> Any:
    corners = mesh.corners
    normals = _unit(mesh.area_vectors)
    sides = _unit(np.roll(corners, -1, axis=1) - corners)
    angles = np.arccos(np.clip(-(sides * np.roll(sides, 1, axis=1)).sum(axis=2), -1, 1))
    outwards = np.zeros_like(mesh.vertices)
    np.add.at(outwards, mesh.triangles, angles[..., None] * normals[:, None])
    columns = [mesh.vertices + swelling * _unit(outwards), mesh.vertices, np.full(len(outwards), number)]
    return Manifold(Mesh64(np.column_stack(columns), mesh.triangles.astype(np.uint64)))  # pyright: ignore


def _unit(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def _between_pieces(mesh: Mesh, sources: Array, pieces: Sequence[Piece], touching: float) -> Array:
    """Two meshes of one curved face leave slits between their facets. These are the triangles that line them."""
    corners = mesh.corners
    normals = _unit(mesh.area_vectors)
    is_between = np.zeros(len(corners), bool)
    for pair in combinations(range(len(pieces)), 2):
        first, second = (pieces[number] for number in pair)
        if not boxes_meet(first, second, touching) or first.manifold.min_gap(second.manifold, touching) >= touching:
            continue
        reach = reach_of(first, second)
        for number, other in zip(pair, (second, first), strict=True):
            facing = np.flatnonzero(sources == number)
            for spot in _SPOTS:
                ahead = spot @ corners[facing] + reach * normals[facing]
                facing = facing[np.asarray(other.manifold.winding_number(ahead)) != 0] if len(facing) else facing
            for triangle in facing:
                middle = corners[triangle].mean(axis=0)
                way = normals[triangle]
                hits = other.manifold.ray_cast(tuple(middle - touching * way), tuple(middle + reach * way))
                is_between[triangle] |= any(np.dot(hit.normal, way) < _OPPOSED for hit in hits)
    return is_between


def _left_over(mesh: Mesh, is_between: Array) -> Array:
    """The ends of the slits, which hang on to nothing once their sides have gone."""
    scraps = np.zeros(len(is_between), bool)
    if is_between.any() and not is_between.all():
        kept = mesh.triangles[~is_between]
        shells = shells_of(kept)
        areas = np.bincount(shells, np.linalg.norm(mesh.area_vectors[~is_between], axis=1))
        of_a_slit = np.isin(shells, shells[np.isin(kept, mesh.triangles[is_between]).any(axis=1)])
        scraps[~is_between] = of_a_slit & (areas[shells] < _SCRAP * areas.sum())
    return scraps


def _standing(swollen: Mesh, places: Array, pieces: Sequence[Piece], swelling: float) -> Array:
    """A new corner lies on an edge between two facets if it is still there once the mesh has been simplified."""
    plain = as_manifold(swollen).simplify(3 * swelling).to_mesh64()
    on_an_edge = KDTree(np.array(plain.vert_properties)[:, :3]).query(swollen.vertices)[0] <= 3 * swelling
    from_the_file = KDTree(np.concatenate([piece.mesh.vertices for piece in pieces])).query(places)[0] <= swelling / 100
    return np.where(from_the_file, FROM_THE_FILE, np.where(on_an_edge, ON_AN_EDGE, WITHIN_A_FACET))
