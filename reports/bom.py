"""The bill of materials."""

from collections.abc import Iterable

from .results import PartFiles
from .spreadsheet import as_csv

_HEADER = ("item", "name", "quantity", "material or designation", "mass of one [kg]", "made or bought", "title")


def bill_of_materials(parts: Iterable[PartFiles], title: str) -> bytes:
    """Items are numbered as on the assembly drawing. The byte-order mark tells a spreadsheet the encoding."""
    rows = (
        (
            item,
            one.name,
            one.quantity,
            one.material,
            float(f"{one.mass:.4g}"),
            "bought" if one.bought else "made",
            title,
        )
        for item, one in enumerate(parts, 1)
    )
    return as_csv([_HEADER, *rows]).encode("utf-8-sig")
