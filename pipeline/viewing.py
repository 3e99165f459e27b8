"""Gathers the 3D view of an inspected part. It is made only for a page."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from ..checks.families.table import family_of
from ..checks.inspection.placing import Placement
from ..checks.inspection.specimen import scale_of
from ..checks.surface.colouring import Colouring
from ..checks.surface.description import Description
from ..checks.surface.shop_check import SurfaceFound
from ..checks.surface.spots import ToothSpots, departure_spot, gauge_spot
from ..checks.surface.teeth import turned
from ..exports.mesh import quick_mesh
from ..model.part import Part
from ..model.part_view import Painted, PartView, Spot, Standing
from ..reports.verification import Verified
from .kernel_errors import kernel_errors

_CHORD = 1 / 3000  # of the part's size, for the design's mesh


@dataclass(frozen=True)
class Viewing:
    """Without a check of the surface there are no deviations, and the design stands in for the file."""

    part: Part
    solid: cq.Shape
    surface: SurfaceFound | None
    placement: Placement | None = None

    def __call__(self, verified: Verified) -> PartView:
        surface = self.surface
        description = surface.comparison.description if surface else Description(self.part.body)
        spots = self._spots(verified, description)
        if surface is None:
            return PartView(self._design(description), None, None, spots, ())
        colouring = Colouring(surface, verified.findings, verified.strict)
        measured = colouring.surface()
        design = self._design(description) if measured.triangles is None else None
        departures = [departure_spot(departure, surface.comparison) for departure in verified.departures]
        return PartView(design, measured, colouring.flags(), spots, departures, self._caveat())

    def _caveat(self) -> str:
        if self.placement is None:
            return ""
        scale = scale_of(self.placement.pose)
        changes = ["mirrored"] if self.placement.mirrored else []
        if not math.isclose(scale, 1, rel_tol=1e-6):
            changes.append(f"scaled by {scale:.6g}")
        return (
            f"The file was {' and '.join(changes)} to fit the design, which the colours do not show." if changes else ""
        )

    def _spots(self, verified: Verified, description: Description) -> dict[str, Spot]:
        on_teeth = None
        if teeth := self.part.teeth:
            middle = np.array(family_of(teeth.setting).flanks(teeth.setting).mid_face)
            table = next(iter(verified.tables.values()), ())
            on_teeth = ToothSpots(description, middle, table, list(verified.findings))
        spots = {}
        for finding in verified.findings:
            size = finding.dimension
            if size and (spot := gauge_spot(size) or (on_teeth and on_teeth.spot(size))):
                spots[finding.id] = spot
        return spots

    def _design(self, description: Description) -> Painted:
        """Its teeth are turned to where the file has them."""
        chord = max(_CHORD * description.size, self.part.chord_tolerance)
        with kernel_errors():
            mesh = quick_mesh(self.solid, chord)
        points = mesh.vertices.copy()
        if toothing := description.toothing:
            rows = toothing.near(points, chord)
            points[rows] = turned(points[rows], np.full(rows.sum(), toothing.phase))
        return Painted.plain(points, Standing.DESIGN, mesh.triangles)
