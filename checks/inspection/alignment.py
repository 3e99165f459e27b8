"""Sets a roughly placed specimen on the drawing's datums, as a measuring machine does."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial.transform import Rotation

from ...model.shapes import Array
from .estimates import COVERAGE, DRAWS, FEW_POINTS, FINEST, OUTLIER, shakes, weighted_median
from .matching import MAD_TO_SIGMA, Matched
from .reference import Reference, grouped

_HOLDING = 1e-3  # the least share of a motion that a surface must feel to fix it
_WEAK = 0.1  # such a share, as a bevel gear's flanks feel of a shift along its axis
_PROFILE_DEGREE = 5
_REWEIGHTINGS = 16
_OPEN_SCALE = 1e4  # the variance of the scale, for a unit scatter, past which the points do not fix it


@dataclass(frozen=True)
class Tier:
    """Surfaces that fix what those before them left free, where they can to within `doubt`."""

    surfaces: frozenset[int]
    doubt: float = math.inf
    sized: bool = True  # a curved one may have any size
    loose: frozenset[int] = frozenset()  # planes that lie far from their places, and so give only a direction


@dataclass(frozen=True)
class DatumAlignment:
    change: Array  # a pose
    shaking: Array  # estimates of the six motions that remain
    fixed: tuple[int, ...]  # how many of them each tier took
    axial: frozenset[int]  # the surfaces that fixed the part along Z


def motions(reference: Reference, points: Array, normals: Array) -> Array:
    """How the offsets grow with three shifts, and with three turns that move the part's rim as far.

    Lengths are in mm.
    """
    return np.hstack([normals, np.cross((points - reference.centre) / reference.size, normals)])


def _as_pose(reference: Reference, motion: Array, growth: float = 0.0) -> Array:
    pose = np.eye(4)
    pose[:3, :3] = Rotation.from_rotvec(motion[3:] / reference.size).as_matrix() * (1 + growth)
    pose[:3, 3] = reference.centre + motion[:3] - pose[:3, :3] @ reference.centre
    return pose


def _trusted(residuals: Array, weights: Array, noise: float) -> Array:
    return np.abs(residuals) <= OUTLIER * max(MAD_TO_SIGMA * weighted_median(np.abs(residuals), weights), noise)


def best_fit(reference: Reference, matched: Matched, scaling: bool) -> tuple[Array, float]:
    """The change that suits most of the points, and the doubt of its scale."""
    growth = ((matched.points - reference.centre) * matched.normals).sum(axis=1) / reference.size
    # Thin teeth must not pass for a smaller gear.
    thickness = reference.of_form("flank")[matched.surfaces]
    if not scaling:
        growth = np.zeros_like(growth)
    basis = np.column_stack([motions(reference, matched.points, matched.normals), growth, thickness])
    residuals = matched.offsets
    change = np.zeros(8)
    scatter = FINEST
    inverse = np.eye(8)
    # Small surfaces count for more than their area, and outliers are only gradually left out.
    shares = matched.weights / np.sqrt(np.bincount(matched.surfaces, matched.weights))[matched.surfaces]
    widest = float(np.percentile(np.abs(residuals), 97))
    for step in range(_REWEIGHTINGS):
        scatter = max(MAD_TO_SIGMA * weighted_median(np.abs(residuals), shares), FINEST)
        weights = shares / shares.mean() / (1 + (residuals / max(2.4 * scatter, widest * 0.4**step)) ** 2)
        inverse = np.linalg.inv((basis.T * weights) @ basis + 1e-6 * len(basis) * np.eye(8))
        change = -inverse @ (basis.T @ (weights * matched.offsets))
        residuals = matched.offsets + basis @ change
    open_scale = inverse[6, 6] * len(basis) > _OPEN_SCALE  # such as that of flanks which all run to one apex
    doubt = math.inf if open_scale else scatter * math.sqrt(inverse[6, 6]) / reference.size
    return _as_pose(reference, change[:6], change[6] / reference.size), doubt


@dataclass(frozen=True)
class _TierFit:
    """The free motions, split into independent ways."""

    ways: Array
    steps: Array  # the best along each
    strengths: Array  # how well the tier's surfaces hold each
    doubts: Array
    follows: Array  # how each step changes with the six motions


def aligned(reference: Reference, matched: Matched, tiers: Sequence[Tier], noise: float) -> DatumAlignment:
    """Fixes the six motions tier by tier. `noise` is the points' standard deviation in mm."""
    free = np.eye(6)
    motion = np.zeros(6)
    shaking = np.zeros((6, DRAWS + 1))
    fixed = []
    axial: frozenset[int] = frozenset()
    rng = np.random.default_rng(2)
    for tier in tiers:
        on_tier = matched.only(np.isin(matched.surfaces, list(tier.surfaces)))
        taken = 0
        if len(on_tier.offsets) >= 3 and free.shape[1]:
            fit = _fit_tier(reference, on_tier, tier, free, motion, noise)
            chosen = (fit.strengths > _HOLDING) & (fit.doubts <= tier.doubt)
            taken = int(chosen.sum())
            moving = free @ fit.ways[chosen].T
            motion = motion + moving @ fit.steps[chosen]
            # What the earlier tiers leave in doubt, this one follows.
            shaking = shaking + moving @ (fit.doubts[chosen, None] * shakes(rng, taken) - fit.follows[chosen] @ shaking)
            free = free @ np.linalg.svd(fit.ways[chosen], full_matrices=True)[2][taken:].T if taken else free
        fixed.append(taken)
        if not axial and np.linalg.norm(free[2]) < 0.5:
            axial = tier.surfaces
    return DatumAlignment(_as_pose(reference, motion), shaking, tuple(fixed), axial)


def _fit_tier(reference: Reference, on_tier: Matched, tier: Tier, free: Array, motion: Array, noise: float) -> _TierFit:
    slopes = motions(reference, on_tier.points, on_tier.normals)
    groups = _size_groups(reference, on_tier.surfaces) if tier.sized else np.full(len(slopes), -1)
    groups = np.where(np.isin(on_tier.surfaces, list(tier.loose)), on_tier.surfaces, groups)
    on_flanks = bool(reference.of_form("flank")[on_tier.surfaces].all())
    cones = _conical_forms(reference, on_tier) if on_flanks else None

    def fit_to(kept: Array) -> tuple[_TierFit, Array]:
        weights = kept / np.maximum(np.bincount(on_tier.surfaces, kept)[on_tier.surfaces], 1)
        table = np.column_stack([slopes, on_tier.offsets + slopes @ motion])
        roots = np.sqrt(weights / weights.sum())[:, None]
        if cones is not None:
            table -= cones @ np.linalg.lstsq(cones * roots, table * roots, rcond=1e-6)[0]
        else:
            for _, rows in grouped(groups):
                table[rows] -= np.average(table[rows], axis=0, weights=weights[rows] + 1e-12)
        left, strengths, ways = np.linalg.svd(table[:, :6] @ free * roots, full_matrices=False)
        solver = (left * roots).T / np.maximum(strengths, 1e-12)[:, None]
        steps = np.where(strengths > _HOLDING, -solver @ table[:, 6], 0.0)
        residuals = table[:, 6] + table[:, :6] @ (free @ ways.T @ steps)
        kept = _each_trusted(on_tier, residuals, noise)
        squares = float(np.mean(residuals[kept] ** 2))
        doubts = max(math.sqrt(squares), noise) * np.linalg.norm(solver, axis=1)
        if on_flanks:
            # Their faults of form recur on every tooth, and may pass for a motion that they hardly feel.
            form = math.sqrt(max(squares - (1.1 * noise) ** 2, 0))
            doubts = doubts + np.where(strengths < _WEAK, form / COVERAGE / np.maximum(strengths, _HOLDING), 0.0)
        return _TierFit(ways, steps, strengths, doubts, solver @ table[:, :6]), kept

    fit, kept = fit_to(np.ones(len(slopes), bool))
    for _ in range(3):
        fit, kept = fit_to(kept)
    return fit


def _conical_forms(reference: Reference, on_flanks: Matched) -> Array | None:
    """The offsets of any thickness and profile that run to the design's apex. They say nothing of where that is."""
    toothing = reference.toothing
    if toothing is None or not toothing.setting.has_apex:
        return None
    rises = toothing.places(on_flanks.points).rise
    heights = (rises - rises.mean()) / max(float(np.ptp(rises)) / 2, FINEST)
    arms = np.abs(np.cross(on_flanks.points, on_flanks.normals)[:, 2:]) / reference.size
    return arms * np.polynomial.legendre.legvander(heights, _PROFILE_DEGREE)


def _each_trusted(on_tier: Matched, residuals: Array, noise: float) -> Array:
    """Surface by surface, so that one which is out of place is still heard."""
    kept = np.ones(len(residuals), bool)
    for _, rows in grouped(on_tier.surfaces):
        level = weighted_median(residuals[rows], on_tier.weights[rows])
        kept[rows] = _trusted(residuals[rows] - level, on_tier.weights[rows], noise) | (len(rows) < FEW_POINTS)
    return kept


def _size_groups(reference: Reference, surfaces: Array) -> Array:
    """Points whose offsets may share an error of size. Both sides of the teeth share their thickness."""
    groups = np.where(reference.of_form("plane")[surfaces], -1, surfaces)
    return np.where(reference.of_form("flank")[surfaces], len(reference.surfaces), groups)


def tier(surfaces: Iterable[int] | Array, doubt: float = math.inf, sized: bool = True) -> Tier:
    """The tier of those surfaces that were found, which have numbers from 0 up. `doubt` is in mm."""
    return Tier(frozenset(int(surface) for surface in surfaces if surface >= 0), doubt, sized)
