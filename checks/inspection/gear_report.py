"""What a gear inspection gives beside the drawing's dimensions: the grade, each tooth's figures, traces and maps."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress

import numpy as np
from scipy.spatial import KDTree

from ...calc.sheet import Sheet
from ...calc.sheet.results import Column, Finding, Table
from ...calc.standards.iso1328 import SOURCE, ToothTolerances
from ...model.plot import Axis, Curve, Map, Plot, strokes
from ...model.shapes import Array
from ...params import quantities as q
from .estimates import Unmeasured, uncertainty
from .flank_fits import TRACE_POINTS, Flank
from .gear import AnyGearReader

GRADED = {
    "single_pitch_error": "single_pitch",
    "pitch_error": "cumulative_pitch",
    "profile_deviation": "profile",
    "lead_deviation": "lead",
    "tooth_runout": "runout",
}
_GRADES = range(1, 12)
_SIDES = {1: "left", -1: "right"}
_MOST_TRACES = 12
_MOST_MAPPED = 120
_PAST_THE_GRADES = 12
_LEAST_REACH = 0.001  # mm, of a trace's axis


def record_gear(
    sheet: Sheet, gear: AnyGearReader, findings: Mapping[str, Finding], allowed: Callable[[int], ToothTolerances]
) -> None:
    """Records the pressure angle in rad, the thickness and the eccentricity in mm, and the grades.

    `findings` are those of the teeth's gauges, by their reading.
    """
    with suppress(Unmeasured):
        angle = gear.normal_pressure_angle()
        if uncertainty(angle) < math.radians(0.5):
            sheet.put("pressure_angle", float(angle[0]), q.ANGLE, "normal, of the involute that fits the flanks best")
    if gear.teeth and abs(gear.scale - 1) < 1e-9:
        thicknesses = gear.read("tooth_thickness")[:, 0] * gear.scale
        sheet.put("mean_tooth_thickness", float(thicknesses.mean()), q.LENGTH, f"arc, {gear.gauged_at}")
        sheet.put(
            "thickness_variation", round(float(np.ptp(thicknesses)), 6), q.FINE_LENGTH, "thickest less thinnest tooth"
        )
    judged = {
        name: finding for name, finding in findings.items() if finding.actual is not None and finding.ok is not None
    }
    if "tooth_runout" in judged and len(gear.teeth) == gear.fits.toothing.count:
        how = "of the teeth's axis from the datum's, by least squares"
        sheet.put("eccentricity", round(_eccentricity(gear), 6), q.FINE_LENGTH, how)
    grades = {}
    for name, tolerance in GRADED.items():
        finding = judged.get(name)
        if finding:
            most = finding.actual or 0
            grades[tolerance] = next(
                (grade for grade in _GRADES if most <= getattr(allowed(grade), tolerance)), _PAST_THE_GRADES
            )
            how = "the finest that holds the reading; 12 is any past 11"
            sheet.citing(SOURCE).put(f"{tolerance}_grade", grades[tolerance], q.COUNT, how)
    if len(grades) == len(GRADED):
        sheet.citing(SOURCE).put("accuracy_grade", max(grades.values()), q.COUNT, "the coarsest of the five")


def _eccentricity(gear: AnyGearReader) -> float:
    """Each flank counts where its points lie, for a shifted gear's flanks are also sloped."""
    flanks = gear.fits.flanks
    basis = [(*flank.moves[:2], flank.side > 0, flank.side < 0) for flank in flanks]
    return (
        float(np.hypot(*np.linalg.lstsq(np.array(basis), [flank.proud.mean() for flank in flanks])[0][:2])) * gear.scale
    )


def tooth_table(gear: AnyGearReader) -> Table:
    """Teeth count from 1, anticlockwise as seen from +Z. Seen so with its tip up, a tooth's flank +1 is the left."""
    if not gear.teeth:
        return ()
    along_pitch = gear.scale / math.cos(gear.fits.toothing.setting.pressure_angle)
    columns = [
        Column("tooth", q.COUNT, tuple(low.tooth + 1 for low, _ in gear.teeth)),
        Column("thickness", q.LENGTH, tuple((gear.read("tooth_thickness")[:, 0] * gear.scale).tolist())),
    ]
    for index, side in ((1, 1), (0, -1)):
        flanks = [pair[index] for pair in gear.teeth]
        ahead = np.array([side * flank.position[0] * along_pitch for flank in flanks])
        columns.append(Column(f"{_SIDES[side]}_cumulative_pitch", q.FINE_LENGTH, tuple((ahead - ahead[0]).tolist())))
        for name, way in (("profile", "u"), ("lead", "v")):
            with suppress(Unmeasured):
                if {id(flank) for flank in flanks} <= set(map(id, gear.fits.covering(way))):
                    totals = tuple(float(gear.fits.total_deviation(flank, way)[0]) * gear.scale for flank in flanks)
                    columns.append(Column(f"{_SIDES[side]}_{name}", q.FINE_LENGTH, totals))
    return tuple(columns)


def gear_plots(gear: AnyGearReader, table: Table, thickness: Finding | None) -> list[Plot]:
    """The plots of thickness, pitch, profile and lead, in mm."""
    plots = []
    columns = {column.key: np.array(column.numbers) for column in table}
    tooth = Axis("tooth", q.COUNT)
    if len(gear.teeth) > 1 and thickness and thickness.nominal:
        numbers = columns["tooth"]
        limits = (thickness.lower, thickness.upper)
        guides = strokes("limits", (numbers[[0, -1]] + 1j * (limit - thickness.nominal) for limit in limits), "guide")
        curves = Curve("measured", numbers, columns["thickness"] - thickness.nominal), guides
        plots.append(Plot("Tooth thickness", tooth, _fine_axis("over nominal"), curves, "Along the pitch circle."))
        curves = tuple(
            Curve(f"{side} flanks", numbers, columns[f"{side}_cumulative_pitch"]) for side in _SIDES.values()
        )
        note = "One wave in a turn is eccentricity. A step is a single pitch deviation."
        plots.append(Plot("Cumulative pitch", tooth, _fine_axis("ahead of its place"), curves, note))
    fits = gear.fits
    half_face = gear.fits.toothing.setting.face_width / 2
    for title, way, axis, ends, where in (
        ("Profile", "u", "roll from the pitch point, towards the tip", fits.chart.rises, "At mid-face"),
        ("Lead", "v", "along the face, from its middle", (-half_face, half_face), "On the pitch surface"),
    ):
        with suppress(Unmeasured):
            curves = []
            for side, name in _SIDES.items():
                flanks = sorted(
                    (flank for flank in fits.covering(way) if flank.side == side),
                    key=lambda flank, way=way: -fits.total_deviation(flank, way)[0],
                )
                shown = [fits.trace(flank, way) for flank in flanks[:: max(len(flanks) // _MOST_TRACES, 1)]]
                middle = TRACE_POINTS // 2
                lines = [np.interp(places, (-1, 1), ends) + 1j * (off[:, 0] - off[middle, 0]) for places, off in shown]
                if lines:
                    curves.append(strokes(f"{name} flanks", lines))
            note = f"{where}, against the declared form. The worst flank of each side is among those drawn."
            plots.append(Plot(title, Axis(axis, q.LENGTH), _fine_axis("proud"), tuple(curves), note))
    return plots


def _fine_axis(name: str) -> Axis:
    return Axis(name, q.FINE_LENGTH, _LEAST_REACH)


def flank_maps(gear: AnyGearReader) -> list[Map]:
    """How far the metal stands proud of the declared form through each flank's own place, in mm."""
    try:
        flanks = gear.fits.covering("u", "v")
    except Unmeasured:
        return []
    maps = []
    up = ("root", "tip")
    for side, name in _SIDES.items():
        of_side = [flank for flank in flanks if flank.side == side]
        if of_side:
            worst = max(of_side, key=lambda flank: gear.fits.form_error(flank)[0])
            of_side = of_side[:: math.ceil(len(of_side) / _MOST_MAPPED)]
            grids = np.array([_grid(gear, flank) for flank in of_side])
            counts = np.isfinite(grids).sum(axis=0)
            mean = np.where(2 * counts >= len(of_side), np.nansum(grids, axis=0) / np.maximum(counts, 1), np.nan)
            maps.append(Map(f"Mean of the {name} flanks", mean, gear.ends, up))
            maps.append(Map(f"Worst {name} flank, on tooth {worst.tooth + 1}", _grid(gear, worst), gear.ends, up))
    return maps


def _grid(gear: AnyGearReader, flank: Flank) -> Array:
    u, v = np.meshgrid(np.linspace(-1, 1, 49)[1::2], np.linspace(-1, 1, 97)[1::2], indexing="ij")
    nearest = KDTree(np.column_stack([flank.u, flank.v])).query(np.stack([u, v], axis=-1))[1]
    cells = gear.fits.chart.basis(u, v)[..., 1:] @ flank.fit.terms[1:, 0] + flank.waves[nearest]
    # Where the tip slopes across the chart, as on most bevel gears, the outline follows it.
    top = np.array(
        [
            flank.u[np.abs(flank.v - station) <= max(0.15, np.abs(flank.v - station).min() + 0.05)].max()
            for station in v[0]
        ]
    )
    seen = (u >= flank.u.min() - 0.05) & (u <= top + 0.05) & (v >= flank.v.min() - 0.03) & (v <= flank.v.max() + 0.03)
    return np.where(seen, cells * gear.scale, np.nan)
