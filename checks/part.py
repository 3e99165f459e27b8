"""Measures one part's files against its list of dimensions."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

from dataclasses import dataclass

import cadquery as cq
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from ..calc.sheet.results import Check
from ..exports.mesh import Mesh
from ..model.part import Part
from ..model.tooth_gauges import ToothReading, ToothSetting
from ..params import quantities as q
from .families.table import family_of
from .probe import Probe
from .stl import check_stl
from .surface.model_check import check_surface
from .teeth import ToothSurvey

_VOLUME_ACCURACY = 1e-7  # relative


@dataclass(frozen=True)
class Measured:
    checks: list[Check]  # their ids lack the part's name
    volume: float
    probe: Probe


def volume_of(shape: cq.Shape) -> float:
    """The volume in mm³. Adaptive, because the kernel's fixed rule can be far off on a face with a long outline."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, _VOLUME_ACCURACY)
    return properties.Mass()


def measure_part(part: Part, shape: cq.Shape, mesh: Mesh | None = None) -> Measured:
    """Checks the solid and each of its dimensions, in mm and rad, and its STL mesh if one is given."""
    probe = Probe(shape)
    volume = volume_of(shape)
    solids = shape.Solids()
    sound = shape.isValid() and volume > 0 and len(shape.Shells()) == len(solids)
    loose_faces = len(probe.faces) != sum(len(solid.Faces()) for solid in solids)
    count = len(solids) if sound and not loose_faces else 0
    checks = [Check("valid_solid", "dimension", q.COUNT, count, 1, 1, 1)]
    surveys: dict[ToothSetting, ToothSurvey] = {}
    for dimension in part.dimensions:
        gauge = dimension.gauge
        nominal = dimension.nominal
        if isinstance(gauge, ToothReading):
            if gauge.setting not in surveys:
                surveys[gauge.setting] = family_of(gauge.setting).survey(probe, gauge.setting)
            readings = surveys[gauge.setting].read(gauge.reading)
        else:
            readings = probe.read(gauge, nominal)
        worst = max(readings, key=lambda reading, nominal=nominal: abs(reading - nominal), default=None)
        limits = nominal - dimension.tolerance, nominal + dimension.tolerance
        checks.append(Check(dimension.name, "dimension", dimension.quantity, worst, nominal, *limits))
    checks += [check for survey in surveys.values() for check in survey.model_checks()]
    checks += check_surface(part, probe, volume)
    if mesh is not None:
        checks += check_stl(part, mesh, probe, volume)
    return Measured(checks, volume, probe)
