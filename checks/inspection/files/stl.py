"""Reads a foreign STL file, binary or text."""

import re
from pathlib import Path

import numpy as np

from ....exports.mesh import STL_FACET, STL_HEADER
from ....model.shapes import Array
from ....params.files import refusal, text_of
from .meshes import mesh_pieces, scaling
from .pieces import MeshPiece

_MOST_PADDING = 1000  # bytes


def stl_pieces(path: Path, data: bytes, unit: float) -> list[MeshPiece]:
    """The pieces of a binary or a text STL file. `unit` is the size of the file's unit in mm."""
    counted = int.from_bytes(data[STL_HEADER : STL_HEADER + 4], "little")
    # Some programs pad a binary file, and some start its header as a text file starts.
    if counted and 0 <= len(data) - STL_HEADER - 4 - counted * STL_FACET.itemsize < _MOST_PADDING:
        corners = np.frombuffer(data, STL_FACET, counted, STL_HEADER + 4)["corners"]
    elif re.match(rb"(?is)\W*solid\b.{0,400}facet", data[:1200].replace(b"\0", b"")):
        corners = _text_corners(path, text_of(path, data)[0])
    else:
        raise refusal(
            path, "it is not a whole STL file: its length does not suit its count of triangles. Export it again"
        )
    return mesh_pieces(path, corners, scaling(unit))


def _text_corners(path: Path, text: str) -> Array:
    text = text.lower().replace(",", ".")
    try:
        corners = np.loadtxt(re.findall(r"vertex\s+(.*)", text) or ["0"], ndmin=2).reshape(-1, 3, 3)
    except ValueError:
        raise refusal(path, "it is a text STL with a facet that is not three points. Export it again") from None
    if "endsolid" not in text[-2000:].replace(" ", ""):
        raise refusal(path, "it is a text STL that is cut short. Export it again")
    return corners
