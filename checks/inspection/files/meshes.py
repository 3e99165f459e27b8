"""Turns a file's triangles into bodies."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ....exports.mesh import Mesh
from ....model.shapes import Array
from ....params.files import refusal
from ....params.points import FARTHEST
from ..specimen import Specimen, area_vectors, distinct, faceted
from .bodies import FileBody

MOST_FACETS = 5_000_000
_MOST_PIECES = 500


def mesh_bodies(path: Path, names: tuple[str, ...], corners: Array, unit: float) -> Iterator[FileBody]:
    """The whole, and each large piece of it that hangs together."""
    if len(corners) > MOST_FACETS:
        raise refusal(path, f"it has more than {MOST_FACETS} triangles. Export it more coarsely")
    if not np.isfinite(corners).all() or np.abs(corners).max(initial=0) > FARTHEST:
        raise refusal(path, "some of its coordinates are not numbers, or are far too large. Export it again")
    rounding = _rounding(corners) * unit
    points, triangles = welded(corners)
    points = points * unit
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    areas = np.linalg.norm(area_vectors(points[triangles]), axis=1)
    if not areas.sum():
        return
    links = coo_array(
        (np.ones(triangles.size), (triangles.ravel(), np.roll(triangles, 1, axis=1).ravel())), (len(points),) * 2
    )
    pieces = connected_components(links, directed=False)[1][triangles[:, 0]]
    sizes = np.bincount(pieces, areas)
    large = [piece for piece in np.argsort(-sizes)[:_MOST_PIECES] if 1e-4 < sizes[piece] / sizes.sum() < 0.999]
    for kept in (np.ones(len(triangles), bool), *(pieces == piece for piece in large)):
        kept_triangles = triangles[kept]
        yield FileBody(
            names,
            partial(_mesh_signature, points, kept_triangles, areas[kept]),
            partial(_from_mesh, points, kept_triangles, rounding),
        )


def welded(corners: Array) -> tuple[Array, Array]:
    points, triangles = distinct(corners.reshape(-1, 3))
    return points, triangles.reshape(-1, 3)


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


def _mesh_signature(points: Array, triangles: Array, areas: Array) -> Array:
    """The middles of a triangle's sides give its second moments exactly."""
    corners = points[triangles]
    middles = ((corners + corners[:, [1, 2, 0]]) / 2).reshape(-1, 3)
    weights = np.repeat(areas, 3)
    spreads = np.linalg.eigvalsh(np.cov(middles.T, aweights=weights, bias=True))
    return np.sqrt(np.maximum([areas.sum(), *np.sort(spreads.sum() - spreads)], 1e-12))


def _from_mesh(points: Array, triangles: Array, rounding: float, _chord: float) -> Specimen:
    used, renumbered = np.unique(triangles, return_inverse=True)
    mesh = Mesh(points[used], renumbered.reshape(-1, 3))
    return faceted(mesh.vertices, mesh.triangles, rounding, not mesh.open_edges)
