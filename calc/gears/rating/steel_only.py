"""The ratings are for steel. A design whose density is no steel's fails, and shows no strength."""

from collections.abc import Iterator
from contextlib import contextmanager

from ....params import quantities as q
from ....params.outlines import AnyPair
from ...sheet import Sheet
from ...sheet.offers import leave_out

_DENSITY = AnyPair.material.density
_LIGHTEST, _HEAVIEST = 7600 * q.DENSITY.scale, 8100 * q.DENSITY.scale


def is_steel(sheet: Sheet) -> bool:
    density = sheet.given(_DENSITY)
    return density is None or _LIGHTEST <= density <= _HEAVIEST


def as_steel(sheet: Sheet) -> Sheet:
    """A trial sheet without the density, on which to find the sizes that were left out."""
    return sheet.trial().without(_DENSITY)


@contextmanager
def rating_sheet(sheet: Sheet) -> Iterator[Sheet]:
    """Where to rate the teeth. Of a material that is no steel, only the forces and the user's values are kept."""
    if is_steel(sheet):
        yield sheet
        return
    aside = sheet.branch()
    yield aside
    forces = sheet.at(AnyPair.duty).prefix
    for key, value in aside.values.items():
        if value.origin == "given" or key.startswith(forces):
            sheet.values[key] = value


def fail_unless_steel(sheet: Sheet) -> None:
    if is_steel(sheet):
        return
    density = sheet.take(_DENSITY)
    fails = "Only steel can be rated, and this density lies {gap} {side} any steel's"
    sheet.check(_DENSITY, density, q.DENSITY, _LIGHTEST, _HEAVIEST, mended_by=[_DENSITY], fails=fails)
    sheet.unrated(
        "not-steel",
        "the teeth, which are not of steel",
        f"A density of {q.DENSITY.text(density)} is no steel's, and only steel can be rated. Any size that was left "
        "out is a steel gear's. A pair without a duty gives the geometry alone.",
        [leave_out(sheet, _DENSITY, wording="For a steel pair leave out {}")],
    )
