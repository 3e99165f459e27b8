"""A picture of an inspected part as numbers, in the design's frame and in mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from .shapes import Array


class Standing(IntEnum):
    """What the inspection made of a place."""

    DESIGN = 0  # the design's own surface, of which nothing was measured
    SOUND = 1
    FAULT = 2
    FINISHING = 3  # it departs, but only as a detail that a shop adds
    UNJUDGED = 4
    MISSING = 5  # the design has it, and the file has not


@dataclass(frozen=True)
class Painted:
    """A mesh, or without triangles loose dots. Each of the first four arrays has an entry for each point."""

    points: Array
    standings: Array
    deviations: Array  # positive for more metal than the design has
    tolerances: Array  # either way
    triangles: Array | None = None
    normals: Array | None = None  # of dots that stand for a surface
    spacing: float = 0.0  # between such dots

    @staticmethod
    def plain(points: Array, standing: Standing, triangles: Array | None = None) -> "Painted":
        """With no deviations."""
        zeros = np.zeros(len(points))
        return Painted(points, np.full(len(points), standing), zeros, zeros, triangles)


@dataclass(frozen=True)
class Spot:
    """Where a dimension is gauged, or a departure lies. The first point is the one to look at."""

    points: Array
    normal: Array
    joined: bool = False  # a length runs from the first point to the second
    remark: str = ""


@dataclass(frozen=True)
class PartView:
    design: Painted | None  # unless the file's own mesh is shown
    measured: Painted | None
    flags: Painted | None  # dots on what departs or is missing, which may be too small or too deep to be seen
    dimensions: Mapping[str, Spot]  # by the finding's id
    departures: Sequence[Spot]
    caveat: str = ""  # what was taken out of the file before it was coloured
