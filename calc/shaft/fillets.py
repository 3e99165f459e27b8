"""The fillets that a design asks for on a rated shaft. Sizes are in mm."""

from collections.abc import Sequence
from dataclasses import replace

from ...model.shapes import Freedom
from ...params.schema import Finishing
from ..elements.bands import fillet_at
from ..elements.finishing import finishing_key, warn_of_limited_edges
from ..sheet import Sheet
from .steps import Step, SteppedShaft

SHARP_CORNER = 0.05  # the radius at which a shoulder without a fillet is rated: less than a turning tool leaves


def higher_neighbours(steps: Sequence[Step], index: int) -> list[Step]:
    return [beside for beside in steps[max(index - 1, 0) : index + 2] if beside.diameter > steps[index].diameter]


def with_asked_fillets(sheet: Sheet, steps: Sequence[Step]) -> tuple[Step, ...]:
    """`sheet` is the shaft's section. A step's own fillet stays, and none grows into what sits on a seat."""
    key = finishing_key(sheet, sheet.name, Finishing.fillet)
    if key is None:
        return tuple(steps)
    asked = sheet.top.take(key)
    found = []
    limited = {}
    for index, step in enumerate(steps):
        higher = higher_neighbours(steps, index)
        if step.fillet_freedom is Freedom.NONE or not higher:
            found.append(step)
            continue
        size = asked if step.is_bare else min(asked, step.band.fillet)
        found.append(replace(step, fillet=size, fillet_freedom=Freedom.NONE))
        sizes = (fillet_at(found[-1].band, beside.band) for beside in higher)
        if smaller := [size for size in sizes if size < asked - 1e-9]:
            limited[f"{step.name} of {sheet.name}"] = smaller
    if limited:
        warn_of_limited_edges(sheet, key, limited)
    return tuple(found)


def warn_of_sharp_shoulders(sheet: Sheet, shaft: SteppedShaft) -> None:
    steps = shaft.steps
    if any(step.fillet == 0 and higher_neighbours(steps, index) for index, step in enumerate(steps)):
        message = f"A shoulder of {sheet.name} has no fillet, and is rated with a corner of {SHARP_CORNER:g} mm."
        sheet.warn("sharp-shoulder", f"{message} The notch factors are less sure for so sharp a corner.")
