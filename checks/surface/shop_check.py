"""The check of the whole surface of a part that was made elsewhere, against the limits on its drawing."""

from dataclasses import dataclass, replace

import numpy as np

from ...calc.sheet.results import Departure, Finding, told
from ...model.groups import Group
from ...model.part import Part
from ...model.shapes import Array
from ...model.tooth_gauges import ToothReading
from ...params import quantities as q
from ..inspection.scope import SURFACE, Scope
from ..inspection.setup import Setup
from ..inspection.sources import Source
from ..inspection.specimen import scale_of
from .comparison import Comparison, Sensing
from .departures import Leeway, departures_of
from .description import Description
from .seating import best_seat
from .sides import OF_TEETH, Form
from .skin import skin_of_specimen
from .wording import mm
from .zones import Zones, shop_zones

_SCATTER = 5  # standard deviations
_ENOUGH_OF_A_SCAN = 0.9  # of the surface; no scanner sees all the way into a hole
_MUCH = 0.08  # of the points; if more depart, the datums themselves may be at fault
_MUCH_LESS = 0.8
# The sides of the teeth that one reading alone judges, and that are left out with it.
_READ_ON = {"root_form": Form.ROOT_FILLET, "root_diameter": Form.ROOT, "tip_diameter": Form.TIP}
UNJUDGED = Finding(SURFACE, q.COUNT, 0, 0, 0, label="Whole surface: places that depart")


@dataclass(frozen=True)
class SurfaceFound:
    finding: Finding
    departures: list[Departure]
    comparison: Comparison
    leeway: Leeway


def inspect_surface(part: Part, source: Source, setup: Setup, scope: Scope) -> SurfaceFound:
    """The part has all the dimensions of its drawing, and the setup places the file on it."""
    specimen = source.specimen
    pose = setup.placement.pose
    description = Description(part.body, setup.placement.phase)
    zones = shop_zones(description, part.dimensions)
    skin = skin_of_specimen(specimen, setup.exact).moved(pose)
    doubt = 0.0 if specimen.exact else _SCATTER * setup.noise + specimen.rounding * scale_of(pose)
    sensing = Sensing(doubt, source.probe_radius, not len(skin.facets))
    comparison = _where_most_fits(Comparison(description, skin, zones, sensing))
    left_out = _left_out(part, description, zones, scope)
    leeway = Leeway(left_out, any_holes=not scope.covers_groups(Group.HOLES), finishing=True)
    departures = departures_of(comparison, part.makers, leeway)
    faults = [departure for departure in departures if scope.strict or not departure.finishing]
    count = sum(departure.count for departure in faults)
    finding = replace(UNJUDGED, actual=count, ok=False, note=told(faults))
    finding = finding if faults else _by_coverage(finding, comparison, left_out)
    return SurfaceFound(finding, departures, comparison, leeway)


def _where_most_fits(on_datums: Comparison) -> Comparison:
    """Another pose only serves to tell a fault better, so it is not taken if it would hide it."""
    departing = on_datums.foreign.mean()
    if departing < _MUCH:
        return on_datums
    skin = on_datums.skin.moved(best_seat(on_datums))
    reseated = Comparison(on_datums.description, skin, on_datums.zones, on_datums.sensing)
    return reseated if 0 < reseated.foreign.mean() < _MUCH_LESS * departing else on_datums


def _left_out(part: Part, description: Description, zones: Zones, scope: Scope) -> Array:
    """A side is judged if one of its dimensions is. The width of the teeth does not speak for the whole web."""
    judged = []
    ignored = {
        _READ_ON.get(size.gauge.reading)
        for size in part.dimensions
        if isinstance(size.gauge, ToothReading) and size.name.casefold() in scope.ignore
    }
    for side, dimensions in zip(description.sides, zones.dimensions, strict=True):
        sizes = [size for size in dimensions if Group.TEETH not in size.groups]
        number = description.shapes.index(side.shape) if side.shape else 0
        if not sizes and number:
            sizes = part.makers[number].dimensions
            sizes = [size for size in part.dimensions if any(size.name == its.name for its in sizes)]
        if side.form in OF_TEETH:
            judged.append(scope.covers_teeth and side.form not in ignored)
        else:
            judged.append(any(map(scope.covers, sizes)) if sizes else scope.covers_groups(Group.BODY))
    return ~np.array(judged)


def _by_coverage(finding: Finding, comparison: Comparison, left_out: Array) -> Finding:
    """Nothing departs. That passes only if the file shows enough."""
    passed = replace(finding, ok=True, basis="limits")
    samples = comparison.samples
    areas = samples.areas * ~left_out[samples.sides]
    if not areas.any():
        return replace(finding, actual=None, ok=None, note="no whole face is among what is judged")
    if comparison.skin.closed:
        return passed
    seen = 1 - float(areas @ comparison.unseen / areas.sum())
    shown = f"the file shows {np.floor(1000 * seen) / 10:g} % of the surface"
    if not comparison.sensing.has_strays:
        return passed if seen == 1 else replace(finding, ok=None, note=f"it is not closed, and {shown}")
    if seen < _ENOUGH_OF_A_SCAN:
        return replace(finding, ok=None, note=f"nothing departs, but {shown}")
    finest = f"{mm(round(3 * comparison.skin.spacing, 1))} mm across or {mm(comparison.sensing.doubt)} mm deep"
    return replace(passed, note=f"{shown}, and nothing under {finest}")
