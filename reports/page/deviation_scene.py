"""Colours an inspected part for the viewer, and gives the legend of those colours."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...model.part_view import Painted, PartView, Spot, Standing
from ...model.shapes import Array
from .packing import PackedMesh, pack_coloured
from .scene import Scene

Colour = tuple[int, int, int]

# From a whole tolerance less metal to a whole tolerance more. They are pale, so that a fault stands out.
_SCALE: tuple[Colour, ...] = ((135, 200, 245), (140, 205, 150), (240, 230, 110))
_TOO_LITTLE: Colour = (20, 70, 235)
_PLAIN: dict[Standing, tuple[Colour, str]] = {
    Standing.FAULT: ((225, 25, 25), "fault: too much metal"),
    Standing.FINISHING: ((250, 140, 0), "finishing detail"),
    Standing.MISSING: ((160, 70, 215), "missing from the file"),
    Standing.UNJUDGED: ((150, 150, 150), "not judged"),
    Standing.DESIGN: ((185, 192, 202), "the design, not measured"),
}
_STEP = 1e-4  # mm, of the numbers at the pointer
_MOST_STEPS = 2**29
_SHARP = 0.8  # the cosine between two facets, under which their edge is drawn
_LAMP = np.array([0.35, -0.5, 0.79])
_DARKEST = 0.55  # of a dot that is edge-on to the lamp
_FACING_AWAY = 0.3
_LONG = 2  # a part that is so many times as long as it is wide lies on its side


@dataclass(frozen=True)
class Legend:
    scale: list[str]  # the colours along it, where deviations are shown
    swatches: list[tuple[str, str]]  # each other colour that occurs, and what it means


def deviation_scene(view: PartView) -> Scene:
    """See `layers` in files/viewer.js."""
    body, *others = (painted for painted in (view.design, view.measured) if painted)
    layers = [_layer(painted, "dots") for painted in others]
    if view.flags:
        layers.append(_layer(view.flags, "flags"))
    edges = _sharp_edges(body)
    if len(edges):
        layers.append(pack_coloured(edges, np.zeros((0, 3)), None) | {"style": "lines"})
    width, depth, height = np.ptp(body.points, axis=0)
    lying = height > _LONG * max(width, depth)
    up, eye = ((1, 0, 0), (0.55, 1, 0.75)) if lying else ((0, 0, 1), (1, -1, 1.1))
    if view.departures:
        # From the side that has the first departure.
        eye = np.where(view.departures[0].normal * eye < -_FACING_AWAY, np.negative(eye), eye).tolist()
    return {"coloured": _layer(body, "mesh"), "layers": layers, "up": up, "eye": eye}


def spot_entry(spot: Spot) -> dict[str, Any]:
    points, normal = (np.round(numbers, 4).tolist() for numbers in (spot.points, spot.normal))
    return {"points": points, "normal": normal, "joined": spot.joined, "remark": spot.remark}


def legend_of(view: PartView) -> Legend:
    shown = [painted for painted in (view.design, view.measured, view.flags) if painted]
    standings = np.concatenate([painted.standings for painted in shown])
    less = (standings == Standing.FAULT) & np.signbit(np.concatenate([painted.deviations for painted in shown]))
    swatches = [(_TOO_LITTLE, "fault: too little metal")] if less.any() else []
    swatches += [swatch for standing, swatch in _PLAIN.items() if (standings[~less] == standing).any()]
    scale = [_css(colour) for colour in _SCALE] if view.measured else []
    return Legend(scale, [(_css(colour), meaning) for colour, meaning in swatches])


def _css(colour: Colour) -> str:
    return "#{:02x}{:02x}{:02x}".format(*colour)


def _colours(painted: Painted) -> Array:
    shares = painted.deviations / np.maximum(painted.tolerances, _STEP)
    colours = np.column_stack([np.interp(shares, (-1, 0, 1), channel) for channel in np.transpose(_SCALE)])
    for standing, (colour, _) in _PLAIN.items():
        colours[painted.standings == standing] = colour
    colours[(painted.standings == Standing.FAULT) & np.signbit(painted.deviations)] = _TOO_LITTLE
    if painted.normals is not None:
        # The viewer's lamp does not light dots.
        colours *= _DARKEST + (1 - _DARKEST) * np.abs(painted.normals @ _LAMP)[:, None]
    return colours.round()


def _layer(painted: Painted, style: str) -> PackedMesh:
    lengths = np.column_stack([painted.deviations, painted.tolerances]) / _STEP
    values = np.column_stack([lengths.round().clip(-_MOST_STEPS, _MOST_STEPS), painted.standings])
    packed = pack_coloured(painted.points, _colours(painted), painted.triangles, values)
    return packed | {"style": style, "spacing": painted.spacing, "units": [_STEP, _STEP, None]}


def _sharp_edges(mesh: Painted) -> Array:
    """The two ends of each, one after the other."""
    if mesh.triangles is None:
        return np.empty((0, 3))
    numbers = np.unique(np.ascontiguousarray(mesh.points + 0.0).view("V24").ravel(), return_inverse=True)[1]
    corners = mesh.points[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    ends = np.column_stack([mesh.triangles.ravel(), np.roll(mesh.triangles, -1, axis=1).ravel()])
    keys = np.sort(numbers[ends], axis=1) @ (len(numbers), 1)
    order = keys.argsort()
    shared = np.flatnonzero(np.diff(keys[order]) == 0)
    first = order[shared]
    sharp = np.einsum("ij,ij->i", normals[first // 3], normals[order[shared + 1] // 3]) < _SHARP
    return mesh.points[ends[np.sort(first[sharp])].ravel()]
