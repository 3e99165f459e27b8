"""Which of the pieces nearest to a flank or a root fillet are really a part of it."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from ...model.shapes import Array
from .face_shapes import Pieces
from .found_faces import FoundFace
from .matching import MAD_TO_SIGMA, Pairing
from .reference import Reference, grouped
from .specimen import Specimen, with_exact_points

# Shares of the teeth's depth.
_FARTHEST = 0.25  # from the design; a hole in the web lies farther
_TIP_BREAK = 0.18  # within which a tip's corner may be rounded
_END_BREAK = 0.3
_SHALLOW = 0.03
_LEAST_RUN = 0.002  # of a facet towards an edge, to tell whether it falls
_BAND = 0.02  # of a scan's points, by their distance from an edge

_ROUNDING = math.tan(math.radians(2.5))  # a flank that falls away more steeply at an edge is broken there
_MOST_SEARCHED = 60_000  # points
_FLAT_SPAN = 0.7  # of the profile: a facet so long is no chord, but the flank itself


def on_teeth(
    reference: Reference, specimen: Specimen, nearest: Pairing, faces: Mapping[int, FoundFace], noise: float
) -> Pairing:
    """`faces` are those that were found for the design's other surfaces."""
    sides = nearest.only(reference.of_form("flank", "fillet")[nearest.surfaces] & nearest.clear)
    pieces = Pieces.of(specimen, sides.sites)
    offsets = np.empty(pieces.corners.shape[:2])
    slopes = np.zeros(len(pieces))
    for number, rows in grouped(sides.surfaces):
        surface = reference.surfaces[number]
        own_pieces = pieces.only(rows)
        offsets[rows] = surface.offset(own_pieces.corners.reshape(-1, 3)).reshape(len(rows), -1)
        if pieces.normals is not None:
            slopes[rows] = own_pieces.slopes(offsets[rows], surface.gauged(own_pieces.sites)[1])
    offsets -= reference.probe_radius
    depth = reference.tooth_depth
    kept = np.abs(offsets).max(axis=1) < _FARTHEST * depth + 4 * noise
    kept &= reference.among_teeth(pieces.sites, _FARTHEST)
    kept &= ~_behind(reference, sides, pieces.sites, offsets.mean(axis=1), _SHALLOW * depth + 6 * noise)
    on_flank = reference.of_form("flank")[sides.surfaces]
    for border in reference.flank_borders:
        face = faces.get(border)
        reach = (_TIP_BREAK if border in reference.lands else _END_BREAK) * depth
        insides = _insides(reference, border, face, pieces.corners, reach)
        if pieces.normals is not None:
            kept &= (insides.max(axis=1) > reach) | (slopes < _ROUNDING) | _rises_to_edge(insides, offsets, depth)
            continue
        broken = _broken_depth(insides[kept & on_flank, 0], offsets[kept & on_flank, 0], _BAND * depth, reach)
        if face and face.level > face.band / 2:
            broken = max(broken, face.band)  # the points of a displaced end lie nearest to the flanks
        if broken:
            kept &= insides[:, 0] > broken
    return sides.only(kept)


def _rises_to_edge(insides: Array, offsets: Array, depth: float) -> Array:
    """Of facets, by their corners. A rounding falls all the way to the edge, and a pit beside it rises again."""
    runs = insides - insides.mean(axis=1, keepdims=True)
    rising = (runs * offsets).sum(axis=1) < -_ROUNDING * (runs**2).sum(axis=1)
    return rising & (np.ptp(insides, axis=1) > _LEAST_RUN * depth) & (offsets.mean(axis=1) < 0)


def _behind(reference: Reference, sides: Pairing, sites: Array, offsets: Array, shallow: float) -> Array:
    """The sites that lie deep under others, as a hole's do under a thin rim. A gouge has nothing over it."""
    deep = np.flatnonzero(offsets < -shallow)
    in_place = sites[np.abs(offsets) <= shallow]
    behind = np.zeros(len(sites), bool)
    if len(deep) and len(in_place):
        tree = KDTree(in_place, balanced_tree=False)
        for number, rows in grouped(sides.surfaces[deep]):
            under = deep[rows]
            feet = sites[under] - offsets[under, None] * reference.surfaces[number].gauged(sites[under])[1]
            behind[under] = tree.query(feet)[0] < -0.7 * offsets[under]
    return behind


def _insides(reference: Reference, border: int, face: FoundFace | None, corners: Array, reach: float) -> Array:
    """How far inside a tip or an end each corner lies, in mm. It is exact only near there."""
    points = corners.reshape(-1, 3)
    insides = reference.probe_radius - reference.surfaces[border].offset(points)
    if face:
        near = np.abs(insides) < reach + 2 * face.level + face.band
        insides[near] = -face.shape.misses(points[near])
    return insides.reshape(corners.shape[:2])


def _broken_depth(insides: Array, offsets: Array, width: float, reach: float) -> float:
    """How far in from an edge a scan's flanks clearly fall away, in mm, or 0."""
    near = np.flatnonzero((insides > 0) & (insides < reach + width))[:_MOST_SEARCHED]
    bands = []
    for number, rows in grouped((insides[near] / width).astype(int)):
        if len(rows) >= 8:
            level = float(np.median(offsets[near[rows]]))
            scatter = MAD_TO_SIGMA * float(np.median(np.abs(offsets[near[rows]] - level)))
            bands.append((number, level, 1.25 * scatter / math.sqrt(len(rows))))
    broken = 0.0
    for (outer, low, low_doubt), (inner, high, high_doubt) in itertools.pairwise(bands):
        if high - low > _ROUNDING * width * (inner - outer) + 2.5 * math.hypot(low_doubt, high_doubt):
            broken = (outer + 2) * width
    return broken


def with_flat_flanks(reference: Reference, specimen: Specimen, pairing: Pairing) -> tuple[Specimen, Pairing]:
    """A flat flank may have all its corners on the involute, so the points between them are measured too."""
    if reference.toothing is None or specimen.corners is None or specimen.normals is None:
        return specimen, pairing
    for number in reference.flanks.values():
        pieces = Pieces.of(specimen, pairing.sites[pairing.surfaces == number])
        rises = reference.toothing.places(pieces.corners.reshape(-1, 3)).rise.reshape(-1, 3)
        profile = float(np.ptp(reference.toothing.places(reference.feet_on(number)).rise))
        long = pieces.only(np.ptp(rises, axis=1) > _FLAT_SPAN * profile)
        offset = reference.surfaces[number].offset
        sags = offset(long.sites) - offset(long.corners.reshape(-1, 3)).reshape(-1, 3).mean(axis=1)
        if len(long) and long.normals is not None and np.abs(sags).max() > 1.5 * reference.chord:
            added = len(specimen.sites) + np.arange(len(long))
            specimen = replace(with_exact_points(specimen, long.sites, long.normals), exact=specimen.exact)
            pairing = pairing.joined(Pairing.on(number, added))
    return specimen, pairing
