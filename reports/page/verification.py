"""The page that `verify` writes."""

import base64
import io
from importlib import metadata

import numpy as np
from PIL import Image

from ...model.plot import Map
from ...model.shapes import Array
from ...params import quantities as q
from ..numbers import column_texts, number_text, printed, printed_unit, value_cells
from ..verification import HEADING, NUMBER_COLUMNS, Verified, finding_cells, finding_tone
from . import chart
from .page import template

_LEAST_RANGE = 0.001  # mm; on a finer scale, a file's rounding would look like a fault
_UNIT_COLUMN = HEADING.index("unit")
_OPAQUE = 255
_COLOURS = ((10, 60, 130), (90, 160, 215), (250, 250, 250), (235, 125, 90), (140, 10, 30))


def verification_page(verified: Verified) -> str:
    farthest = max(
        (float(np.nanmax(np.abs(deviation_map.cells), initial=0)) for deviation_map in verified.maps), default=0
    )
    reach = float(f"{max(1.05 * farthest, _LEAST_RANGE):.2g}")
    return template("verification.html").render(
        version=metadata.version("pitchcone"),
        found=verified,
        heading=HEADING,
        numbers=NUMBER_COLUMNS,
        rows=[
            (
                finding_tone(finding),
                [printed(cell) if index == _UNIT_COLUMN else cell for index, cell in enumerate(finding_cells(finding))],
            )
            for finding in verified.findings
        ],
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
