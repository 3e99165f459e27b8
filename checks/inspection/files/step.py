"""Reads the pieces of a foreign STEP file, exact or tessellated."""

from itertools import islice
from pathlib import Path

from ....params.errors import BuildError
from ....params.files import refusal
from ...reading import read_named_shapes
from .pieces import Piece
from .shapes import shape_pieces

_MOST_INSTANCES = 20_000


def step_pieces(path: Path, data: bytes) -> list[Piece]:
    try:
        parts = list(islice(read_named_shapes(path, data), _MOST_INSTANCES + 1))
    except BuildError:
        raise refusal(path, "it starts as a STEP file, but is damaged or cut short. Export it again") from None
    if len(parts) > _MOST_INSTANCES:
        raise refusal(path, f"it places more than {_MOST_INSTANCES} parts. Export the part alone")
    return shape_pieces(path, parts)
