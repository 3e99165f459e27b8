"""Gathers what `report.html` shows, and writes it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..assemblies.placement import Instance
from ..calc.plots.machine import plots_of
from ..calc.reducer.reducer import Reducer
from ..calc.results import Part
from ..calc.shapes import X_AXIS, Y_AXIS, Z_AXIS, Vector
from ..calc.steering.gear import Layout as SteeringLayout
from ..calc.workings import numbers_put_in
from ..reports.page.page import Report, page_of
from ..reports.page.scene import Scene
from .design import Result
from .folder import ASSEMBLY_FILE, DESIGN_FILE, REPORT_FILE, RESULTS_FILE
from .kinds import KINDS
from .workshop import Made

_STEPS = 180
_STEP_SIZES = (2, 1, 0.5, 0.25, 0.1, 0.05, 0.02, 0.01)  # degrees
_RUDDER_STEP = 0.5
_REDUCER_CASINGS = ("housing_lower", "housing_upper", "pinion_cartridge", "wheel_cartridge")


@dataclass(frozen=True)
class View:
    """How a kind is first seen."""

    driver: str
    up: Vector
    eye: Vector
    casings: tuple[str, ...] = ()


VIEWS = {
    "bevel_pair": View("Pinion angle", (-1, 0, 0), (-0.7, 1, 0.55)),
    "cylindrical_pair": View("Pinion angle", Y_AXIS, (-0.35, 0.5, 1)),
    "gear_coupling": View("Shaft angle", X_AXIS, (0.4, 1, 0.55), ("sleeve",)),
    "shaft": View("Shaft angle", X_AXIS, (0.7, 1, 0.45)),
    "bevel_reducer": View("Input shaft angle", Y_AXIS, (-0.7, 0.9, 0.8), _REDUCER_CASINGS),
    "camshaft_drive": View("Crankshaft angle", Y_AXIS, (-0.35, 0.9, 1), (*_REDUCER_CASINGS, "sleeve")),
    "steering_gear": View("Rudder angle", Z_AXIS, (0.45, -1, 0.75), ("deck",)),
    "girth_gear": View("Pinion angle", Y_AXIS, (0.8, 0.15, 1), ("shell",)),
}


def write_report(result: Result, made: Made, folder: Path) -> None:
    values, tables = result._values, result._tables
    report = Report(
        result.kind,
        values,
        numbers_put_in(values),
        result._checks,
        result._notices,
        tables,
        plots_of(result.design._machine, values, tables),
        made.parts,
        result._parts,
        (ASSEMBLY_FILE, *(name for name in result._files if name != REPORT_FILE), RESULTS_FILE, DESIGN_FILE),
        _scene(result, made),
    )
    (folder / REPORT_FILE).write_bytes(page_of(report).encode())


def _scene(result: Result, made: Made) -> Scene:
    """Each position of the slider is one that the assembly module gave, so nothing is interpolated."""
    layout, view = result.design._machine.layout, VIEWS[result.kind]
    place = KINDS[result.kind].place
    angles, start = slider_angles(layout, made.parts, place)
    placings = [place(layout, math.radians(angle - start)) for angle in angles]
    casings = frozenset(name for name in made.meshes if name.rpartition(".")[2] in view.casings)
    up, eye = view.up, view.eye
    if isinstance(layout, Reducer):
        up, eye = (0, layout.up, 0), (eye[0], layout.up * eye[1], eye[2])
    return Scene(made.meshes, view.driver, angles, placings, angles.index(start), up, eye, casings)


def slider_angles(
    layout: Any, parts: Sequence[Part], place: Callable[[Any, float], list[Instance]]
) -> tuple[list[float], float]:
    """In degrees, and the one at which the assembly file stands."""
    if isinstance(layout, SteeringLayout):
        start, most = math.degrees(layout.angle), math.floor(math.degrees(layout.stop_angle) / _RUDDER_STEP - 1e-6)
        steps = (_RUDDER_STEP * number for number in range(-most, most + 1))
        return sorted({start, *(angle for angle in steps if abs(angle - start) > 1e-6)}), start
    # A step of half a pitch or more would make the teeth seem to stand, or to run backwards.
    teeth, nudge = {part.name: part.body.teeth.count for part in parts if part.body.teeth}, 1e-4
    passing = [
        teeth.get(before.part, 0) * float(np.linalg.norm(after.pose[:3, 0] - before.pose[:3, 0])) / nudge
        for before, after in zip(place(layout, 0), place(layout, nudge), strict=True)
    ]
    step = next((size for size in _STEP_SIZES if size * max(passing) <= 360 / 3), _STEP_SIZES[-1])
    return [step * number for number in range(_STEPS + 1)], 0
