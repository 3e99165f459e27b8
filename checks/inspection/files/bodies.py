"""The bodies that a file offers, and the choice among them."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

from collections.abc import Callable
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from ....model.shapes import Array
from ..specimen import Specimen


@dataclass(frozen=True)
class FileBody:
    names: tuple[str, ...]
    signature: Callable[[], Array]  # its area, and its surface's radii of gyration: what no placing changes
    specimen: Callable[[float], Specimen]  # for a chord tolerance


def signature_of(shape: cq.Shape) -> Array:
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(shape.wrapped, properties)
    moments = np.sort(properties.PrincipalProperties().Moments()) / max(properties.Mass(), 1e-300)
    return np.sqrt(np.maximum([properties.Mass(), *moments], 1e-12))


def likeliest(bodies: list[FileBody], name: str, design: cq.Shape, any_size: bool) -> FileBody:
    """Of those with the part's name, or else of all, the one most like the design."""
    named = [body for body in bodies if name.casefold() in (body_name.strip().casefold() for body_name in body.names)]
    if len(named or bodies) == 1:
        return (named or bodies)[0]
    wanted = signature_of(design)

    def unlikeness(body: FileBody) -> float:
        ratios = np.log(body.signature() / wanted)
        return min(float(np.abs(ratios + np.log(unit)).sum()) for unit in ((1, 25.4) if any_size else (1,)))

    return min(named or bodies, key=unlikeness)
