"""Draws many poses of a specimen's points towards the design at once, by iterated closest points."""

from collections.abc import Callable

import numpy as np
from scipy.spatial.transform import Rotation

from ...model.shapes import Array
from .reference import meridian
from .sample_tree import SampleTree
from .surfaces import about_z

Target = Callable[[Array], tuple[Array, Array]]  # how far points lie off, and the way in which that grows


def target_of(samples: Array, normals: Array, spacing: float) -> Target:
    """A sample stands for a patch of surface, or without a normal for a small ball."""
    tree = SampleTree(samples, 8 * spacing)

    def target(points: Array) -> tuple[Array, Array]:
        nearest = tree.nearest(points, 1, 0.3)[:, 0]
        away = points - samples[nearest]
        facing = normals[nearest]
        heights = np.einsum("ij,ij->i", away, facing)
        aside = away - heights[:, None] * facing
        lengths = np.maximum(np.linalg.norm(aside, axis=1, keepdims=True), 1e-12)
        off = heights[:, None] * facing + aside * np.maximum(1 - 1.5 * spacing / lengths, 0)
        distances = np.linalg.norm(off, axis=1)
        return distances, np.where(distances[:, None] > 1e-12, off / np.maximum(distances, 1e-12)[:, None], facing)

    return target


def revolved(in_section: Target) -> Target:
    def target(points: Array) -> tuple[Array, Array]:
        places = meridian(points)
        distances, ways = in_section(places)
        return distances, np.column_stack([points[:, :2] * ways[:, :1] / np.maximum(places[:, :1], 1e-9), ways[:, 1]])

    return target


def settled(points: Array, poses: Array, target: Target, steps: int, start: float, scaling: bool = False) -> Array:
    """All poses at once, by Gauss-Newton. Points count less the farther off they lie, on a scale that shrinks."""
    poses = poses.copy()
    for step in range(steps):
        moved = np.einsum("cij,nj->cni", poses[:, :3, :3], points) + poses[:, None, :3, 3]
        distances, ways = target(moved.reshape(-1, 3))
        distances = distances.reshape(len(poses), -1)
        ways = ways.reshape(moved.shape)
        middles = moved.mean(axis=1)
        arms = moved - middles[:, None]
        sizes = np.sqrt((arms**2).sum(axis=2).mean(axis=1))[:, None]
        arms /= sizes[..., None]
        reach = np.maximum(2 * np.median(distances, axis=1, keepdims=True), start * sizes * 0.7**step)
        weights = 1 / (1 + (distances / reach) ** 2)
        swelling = (arms * ways).sum(2, keepdims=True) if scaling else np.zeros_like(arms[..., :1])
        slopes = np.concatenate([ways, np.cross(arms, ways), swelling], axis=2)
        weighted = (slopes * weights[..., None]).transpose(0, 2, 1)
        normal = weighted @ slopes + 2e-4 * len(points) * np.eye(7)
        change = -np.linalg.solve(normal, weighted @ distances[..., None])[..., 0]
        growth = np.exp(np.clip(change[:, 6:] / sizes, -0.02, 0.02))[..., None]
        turns = Rotation.from_rotvec(change[:, 3:6] / sizes).as_matrix() * growth
        poses[:, :3, :3] = turns @ poses[:, :3, :3]
        poses[:, :3, 3] = np.einsum("cij,cj->ci", turns, poses[:, :3, 3] - middles) + middles + change[:, :3]
    return poses


def misfits_of(points: Array, poses: Array, target: Target, fineness: float) -> Array:
    """Distances count against the specimen's own size, or the smallest guess would fit best."""
    moved = np.einsum("cij,nj->cni", poses[:, :3, :3], points) + poses[:, None, :3, 3]
    sizes = np.sqrt(moved.var(axis=1).sum(axis=1, keepdims=True))
    return np.log1p((target(moved.reshape(-1, 3))[0].reshape(len(poses), -1) / (fineness * sizes)) ** 2).mean(axis=1)


def best_turn(points: Array, target: Target, span: float, steps: int) -> float:
    """By which the points are turned from the design, within half the span."""
    best = 0.0
    radius = float(np.hypot(*points.T[:2]).mean())
    for _ in range(3):
        angles = best + span * np.linspace(-0.5, 0.5, steps + 1)
        distances = target(about_z(points[None], -angles[:, None]).reshape(-1, 3))[0].reshape(len(angles), -1)
        best = float(angles[np.log1p((distances / (radius * span / steps)) ** 2).sum(axis=1).argmin()])
        span = 3 * span / steps
        steps = 18
    return best


def turn_to_a_gap(points: Array, target: Target, angles: Array, scatter: float) -> float:
    """Of these angles in rad, the one that leaves the points least off. Of many such, the farthest from any other."""
    distances = target(about_z(points[None], -angles[:, None]).reshape(-1, 3))[0].reshape(len(angles), -1)
    costs = np.log1p((np.maximum(distances - scatter, 0) / (10 * scatter)) ** 2).sum(axis=1)
    crowding = (1 + np.cos(angles[:, None] - angles)) @ costs / len(angles)
    return float(angles[(costs + 0.05 * crowding).argmin()])
