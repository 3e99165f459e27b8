"""Which key sets a part's finishing detail, and the warning where an edge has no room for it."""

from collections.abc import Mapping, Sequence

from ...model.labels import listed
from ...params import quantities as q
from ...params.schema import Handle, Schema
from ..sheet import Sheet


def finishing_key(sheet: Sheet, section: str, key: Handle[float]) -> Handle[float] | None:
    """The whole key in the part's own section if it is given, or else the one in [finishing], or else None."""
    return next((whole for whole in map(key.under, (section, Schema.finishing)) if whole in sheet.inputs), None)


def warn_of_limited_edges(sheet: Sheet, key: Handle[float], sizes: Mapping[str, Sequence[float]]) -> None:
    """`sizes` are those in mm that differ from the key's, by the name of their part or step."""
    places = [
        f"{listed([f'{size:.3g}' for size in sorted({round(size, 3) for size in others})])} mm on {name}"
        for name, others in sizes.items()
    ]
    asked = q.LENGTH.text(sheet.top.settled(key))
    message = f"{key} is {asked}, but some edges have no room for that, or must suit a mate"
    sheet.warn("edge-limited", f"{message}. They are {'; '.join(places)}.")
