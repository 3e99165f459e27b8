"""What an inspection says of the file as a whole."""

import math
from pathlib import Path

import numpy as np

from ...calc.results import Finding, Part
from ...calc.sheet import Sheet
from ...params import quantities as q
from ...params.files import refusal
from .inspection import Inspection
from .placing import UNITS
from .sources import Source
from .specimen import scale_of

_ENOUGH_TO_TELL = 200  # points; with fewer, a part that is not found may still be the right one


def summarise(sheet: Sheet, path: Path, part: Part, source: Source, found: Inspection) -> tuple[str, list[Finding]]:
    """Records values and warnings. Returns the message for another part, if it is one, and all findings."""
    specimen, like, setup, model = source.specimen, found.likeness, found.setup, sheet.at("model")
    model.put("points", len(specimen.points), q.COUNT, "in the file, or on its faces")
    model.put("resolution", specimen.rounding, q.FINE_LENGTH, "the step of the file's numbers")
    same = Finding("identity", q.COUNT, 1, 1, 1, int(like.same_part), None, False)
    if setup is None:
        if source.sort == "points" and len(specimen.points) < _ENOUGH_TO_TELL:
            mend = "Give more, from all over it, and check the part's name and the unit"
            raise refusal(path, f"its {len(specimen.points)} points are too few to find {part.name} in. {mend}")
        count = next((one.nominal for one in found.findings if one.id == "teeth"), None)
        if like.teeth and count and like.teeth != count:
            cause = f"it has {like.teeth} teeth, and {part.name} has {count:g}"
        elif count and like.share > 0.6:
            cause = "its blank is like the design's, but its teeth are not"
        else:
            cause = f"at the best, {like.share:.0%} of its surface lies within {like.near:.2g} mm of the design's"
        return f"{path.name} is not {part.name}: {cause}.", [same, *found.findings]
    model.put(
        "noise",
        setup.noise / scale_of(setup.placement.pose),
        q.FINE_LENGTH,
        "standard deviation of a point about its neighbours",
    )
    if setup.scale:
        model.put("scale", setup.scale, q.NUMBER, "against the design, by the best fit")
    scale = 1 / scale_of(setup.placement.pose)
    unit = next((name for name, size in UNITS.items() if abs(math.log(scale * size)) < 0.02), None)
    if unit and not source.has_unit:
        words = {"inch": "inches", "cm": "centimetres", "m": "metres", "um": "microns"}[unit]
        sheet.warn(
            "wrong-unit", f"{path.name} names no unit and was read in mm, but {words} would fit. Give --unit {unit}."
        )
    elif abs(scale - 1) > 1e-9:
        cause = f" It may have been exported in the wrong unit ({unit})." if unit else ""
        sheet.warn("scaled", f"{path.name} is the design at {scale:.6g} times its size.{cause}")
    far = max(
        2 * max((one.upper - one.lower for one in found.findings if one.quantity is q.LENGTH), default=0) / 4,
        5 * setup.noise,
    )
    if (strange := float(np.mean(setup.distances > far))) > (0.001 if specimen.closed else 0.02):
        message = f"{strange:.1%} of the file's surface lies more than {far:.2g} mm from the design's."
        sheet.warn("other-surfaces", f"{message} Only the drawing's dimensions are judged.")
    return "", found.findings
