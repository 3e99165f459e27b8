"""Reads the bodies of a foreign STEP file."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

from dataclasses import replace
from functools import partial
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib

from ....exports.mesh import facets_by_face
from ....params.errors import BuildError
from ....params.files import refusal
from ...faces import KernelFace
from ...reading import read_named_shapes
from ..specimen import FACET_BEND, Specimen, faceted, with_exact_points
from .bodies import FileBody, signature_of
from .meshes import welded

_MOST_EXACT_POINTS = 120_000
_ACROSS = 17  # exact points across a free-form face


def step_bodies(path: Path) -> list[FileBody]:
    """A shape of several solids counts as a whole, and as each of them."""
    try:
        named = read_named_shapes(path)
    except BuildError:
        raise refusal(path, "it starts as a STEP file, but is damaged or cut short. Export it again") from None
    bodies = []
    for names, shape in named:
        solids = shape.Solids()
        if len(solids) > 1:
            for solid in solids:
                bodies.append(FileBody(names, partial(signature_of, solid), partial(_from_solid, solid)))
        if shape.Faces():
            bodies.append(FileBody(names, partial(signature_of, shape), partial(_from_solid, shape)))
    return bodies


def _from_solid(shape: cq.Shape, chord: float) -> Specimen:
    box = Bnd_Box()
    BRepBndLib.Add_s(shape.wrapped, box, False)
    size = box.SquareExtent() ** 0.5
    chord = float(np.clip(chord, 2e-5 * size, 3e-4 * size))
    facets = facets_by_face(shape, chord, FACET_BEND, lenient=True)
    specimen = faceted(*welded(np.concatenate(facets).round(9)), 1e-7, bool(shape.Solids()))
    # A ruled flank is meshed from end to end, which would show nothing of its middle.
    free = [face for face in map(KernelFace, shape.Faces()) if face.free_form]
    along = 9 if len(free) * _ACROSS * 9 <= _MOST_EXACT_POINTS else 5
    samples = [(face.at(place)[0], face.normal(place)) for face in free for place in face.grid(_ACROSS, along)]
    exact = np.reshape(samples, (-1, 2, 3))
    exact = exact[np.isfinite(exact).all(axis=(1, 2))]
    return with_exact_points(replace(specimen, solid=shape, chord=chord), exact[:, 0], exact[:, 1])
