"""The page that `verify` writes."""

import base64
import io
from dataclasses import dataclass
from importlib import metadata
from typing import Any

import numpy as np
from PIL import Image

from ...calc.sheet.results import Finding
from ...model.part_view import PartView
from ...model.plot import Map
from ...model.shapes import Array
from ...params import quantities as q
from ...params.errors import Notice
from ..names import capitalised
from ..numbers import column_texts, number_text, printed, printed_unit, value_cells
from ..verification import HEADING, NUMBER_COLUMNS, Verified, fault_text, finding_cells, finding_tone, label_of
from ..verify_summary import badness
from . import chart, library
from .deviation_scene import deviation_scene, legend_of, spot_entry
from .page import template

_LEAST_RANGE = 0.001  # mm; on a finer scale, a file's rounding would look like a fault
_OPAQUE = 255
_COLOURS = ((10, 60, 130), (90, 160, 215), (250, 250, 250), (235, 125, 90), (140, 10, 30))


@dataclass(frozen=True)
class _Fault:
    spot: str  # its key among the page's spots
    name: str
    text: str = ""
    finishing: bool = False
    id: str = ""


def verification_page(verified: Verified) -> str:
    view = verified.viewing(verified) if verified.viewing else None
    findings = verified.findings
    if verified.sort == "readings":
        findings = sorted(findings, key=lambda finding: finding.actual is None)
    farthest = max(
        (float(np.nanmax(np.abs(deviation_map.cells), initial=0)) for deviation_map in verified.maps), default=0
    )
    reach = float(f"{max(1.05 * farthest, _LEAST_RANGE):.2g}")
    return template("verification.html").render(
        version=metadata.version("pitchcone"),
        found=verified,
        departures=_departures(verified),
        failures=[_failure(finding) for finding in sorted(verified.failed_dimensions, key=badness, reverse=True)],
        notices=[notice for notice in verified.notices if not _is_listed(notice, verified)],
        rows=[_row(finding) for finding in findings],
        caveat=view.caveat if view else "",
        spots=_spots(view) if view else {},
        scene=view and deviation_scene(view),
        legend=view and legend_of(view),
        viewer_script=view and library.packed_script(),
        values=[
            (key, value_cells(value, False)[0], printed(value.unit), value.formula, value.source)
            for key, value in verified.values.items()
        ],
        tables=[
            (
                [(column.key.replace("_", " "), printed_unit(column.quantity, False)) for column in table],
                zip(*(column_texts(column, False) for column in table), strict=True),
            )
            for table in verified.tables.values()
        ],
        charts=[chart.chart_of(plot, False) for plot in verified.plots],
        frame=chart,
        maps=[
            (deviation_map, _picture(deviation_map.cells, reach), _extremes(deviation_map))
            for deviation_map in verified.maps
        ],
        colours=_picture(np.linspace(-reach, reach, 64)[None], reach),
        reach=number_text(reach, q.FINE_LENGTH, False),
    )


def _spots(view: PartView) -> dict[str, Any]:
    """A dimension's by its id, and a departure's by its number."""
    spots = {**view.dimensions, **{str(number): spot for number, spot in enumerate(view.departures)}}
    return {key: spot_entry(spot) for key, spot in spots.items()}


def _departures(verified: Verified) -> list[_Fault]:
    faults = []
    for number, departure in enumerate(verified.departures):
        warns = departure.finishing and not verified.strict
        text = "a finishing detail, which only --strict fails" if warns else ""
        faults.append(_Fault(str(number), capitalised(departure.message), text, warns))
    return faults


def _failure(finding: Finding) -> _Fault:
    return _Fault(finding.id, label_of(finding), fault_text(finding), id=finding.id)


def _is_listed(notice: Notice, verified: Verified) -> bool:
    """Whether it only repeats a departure."""
    return any(departure.message in notice.message for departure in verified.departures)


def _row(finding: Finding) -> dict[str, str]:
    """The cells by their headings. The reason for a result stands apart, since it may be long."""
    row: dict[str, str] = dict(zip(HEADING, finding_cells(finding), strict=True))
    row |= {name: row[name].replace("-", "−") for name in (HEADING[column] for column in NUMBER_COLUMNS)}
    result, _, why = row["result"].partition(": ")
    result, _, how = result.partition(", ")
    why = capitalised(": ".join(filter(None, (how, why))))
    return row | {"unit": printed(row["unit"]), "result": result, "why": why, "tone": finding_tone(finding)}


def _picture(cells: Array, reach: float) -> str:
    out = io.BytesIO()
    cells = cells[::-1]
    steps = np.linspace(-reach, reach, len(_COLOURS))
    channels = [np.interp(np.nan_to_num(cells), steps, channel) for channel in np.transpose(_COLOURS)]
    Image.fromarray(np.dstack([*channels, np.where(np.isfinite(cells), _OPAQUE, 0)]).astype(np.uint8)).save(out, "png")
    return "data:image/png;base64," + base64.b64encode(out.getvalue()).decode()


def _extremes(deviation_map: Map) -> str:
    seen = deviation_map.cells[np.isfinite(deviation_map.cells)]
    ends = (seen.min(), seen.max()) if seen.size else ()
    return " to ".join(number_text(end, q.FINE_LENGTH, False, 1).replace("-", "−") for end in ends)
