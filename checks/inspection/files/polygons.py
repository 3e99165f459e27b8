"""What a PLY or an OBJ file holds: points, and the polygons between them if it has any."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ....model.shapes import Array
from .meshes import mesh_pieces, scaling, triangles_of
from .pieces import Label, MeshPiece


@dataclass(frozen=True)
class Polygons:
    points: Array
    indices: Array  # of the points of one polygon after another
    counts: Array  # how many each polygon has
    comments: str
    labels: tuple[tuple[int, Label], ...] = ((0, Label()),)  # each from the polygon with this number on

    def pieces(self, path: Path, unit: float) -> list[MeshPiece]:
        """`unit` is the size of the file's unit in mm."""
        corners, polygons = triangles_of(path, self.points.astype(float), self.indices, self.counts)
        starts = [start for start, _ in self.labels]

        def label_of(triangle: int) -> Label:
            return self.labels[np.searchsorted(starts, polygons[triangle], "right") - 1][1]

        return mesh_pieces(path, corners, scaling(unit), label_of)
