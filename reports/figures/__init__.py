"""Figures that show what a key measures, and a picture of each kind."""

from importlib.resources import files
from typing import NamedTuple

from ...assemblies.kinds import KINDS
from .catalogue import find
from .svg import svg_of


class Picture(NamedTuple):
    data: bytes
    media_type: str


def figure_for(kind: str, key: str) -> str | None:
    """An SVG of 320 x 200 with that key's dimension, or None if it has no figure.

    A key in a list has its row's number or N: "steps.2.length". The figure takes the page's text colour, and the CSS
    variable --figure-accent for the dimension.
    """
    found = find(KINDS[kind].schema, key) if kind in KINDS else None
    return svg_of(found.sketch, [found.named]) if found else None


def picture_of(kind: str) -> Picture | None:
    """The kind's example, shaded, 480 x 320 on a transparent ground. docs/gallery.py draws them."""
    if kind not in KINDS:
        return None
    file = files(__name__) / "pictures" / f"{kind}.webp"
    return Picture(file.read_bytes(), "image/webp") if file.is_file() else None
