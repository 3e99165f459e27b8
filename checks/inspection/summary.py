"""What an inspection says of the file as a whole."""

import math
from pathlib import Path

import numpy as np

from ...calc.sheet import Sheet
from ...calc.sheet.results import Finding
from ...model.part import Part
from ...params import quantities as q
from ...params.files import refusal
from .inspection import Inspected
from .placing import UNITS
from .setup import Setup
from .sources import Source
from .specimen import scale_of

_ENOUGH_TO_TELL = 200  # points; with fewer, a part that is not found may still be the right one
_UNIT_WORDS = {"inch": "inches", "cm": "centimetres", "m": "metres", "um": "microns"}
_LEAST_JUDGED = 0.25  # the share of the dimensions that so few points must settle
_NEAR_A_UNIT = 0.02  # relative
_STRANGE_IN_A_MODEL = 0.001  # the share of the surface that may lie far off without a warning
_STRANGE_IN_A_SCAN = 0.02


def summarise(sheet: Sheet, path: Path, part: Part, source: Source, inspection: Inspected) -> list[Finding]:
    """Records values and warnings. Returns all findings, with `identity` first if the file holds another part."""
    specimen = source.specimen
    setup = inspection.setup
    model = sheet.at("model")
    judged = np.mean([finding.ok is not None for finding in inspection.findings])
    if source.sort == "points" and len(specimen.points) < _ENOUGH_TO_TELL and judged < _LEAST_JUDGED:
        mend = "Give more, from all over it, and check the part's name and the unit"
        raise refusal(path, f"its {len(specimen.points)} points are too few to measure {part.name}. {mend}")
    model.put("points", len(specimen.points), q.COUNT, "in the file, or on its faces")
    model.put("resolution", specimen.rounding, q.FINE_LENGTH, "the step of the file's numbers")
    if setup is None:
        identity = Finding("identity", q.COUNT, 1, 1, 1, 0, None, False, label="It is the right part")
        return [identity, *inspection.findings]
    scale = 1 / scale_of(setup.placement.pose)
    model.put("noise", round(setup.noise * scale, 6), q.FINE_LENGTH, "standard deviation about a point's neighbours")
    if setup.scale:
        model.put("scale", setup.scale, q.NUMBER, "against the design, by the best fit")
    _warn_of_scale(sheet, path, source, setup.resized)
    _warn_of_distances(sheet, source, setup, inspection.findings)
    return inspection.findings


def _warn_of_scale(sheet: Sheet, path: Path, source: Source, scale: float) -> None:
    unit = next((name for name, size in UNITS.items() if abs(math.log(scale * size)) < _NEAR_A_UNIT), None)
    if unit and not source.has_unit:
        message = f"{path.name} names no unit and was read in mm, but {_UNIT_WORDS[unit]} would fit."
        sheet.warn("wrong-unit", f"{message} Give --unit {unit}.")
    elif abs(scale - 1) > 1e-9:
        cause = f" Its unit may be wrong: {_UNIT_WORDS[unit]} would fit." if unit else ""
        sheet.warn("scaled", f"{path.name} is the design at {scale:.6g} times its size.{cause}")


def _warn_of_distances(sheet: Sheet, source: Source, setup: Setup, findings: list[Finding]) -> None:
    low, usual, high = np.percentile(setup.distances, (20, 50, 80))
    widest = max((finding.upper - finding.lower for finding in findings if finding.quantity is q.LENGTH), default=0)
    far = max(widest / 2, 5 * setup.noise)
    strange = float(np.mean(setup.distances > far))
    if source.sort == "points" and usual > max(0.1, 10 * setup.noise) and high - low < 0.5 * usual:
        message = f"Nearly all points lie {usual:.2g} mm off the design."
        sheet.warn("probe-radius", f"{message} If they are the centres of a probe's ball, check --probe-radius.")
    elif strange > (_STRANGE_IN_A_MODEL if source.specimen.closed else _STRANGE_IN_A_SCAN):
        message = f"{strange:.1%} of the file's surface lies more than {far:.2g} mm from the design's."
        sheet.warn("other-surfaces", message)
