"""Through bores on Z."""

from dataclasses import dataclass
from functools import cached_property

from ...calc.elements.diameters import edge_chamfer
from ...model.dimensions import Dimension, Limits, between, diameter
from ...model.feature import Feature
from ...model.gauges import Distance, Touch
from ...model.groups import Group
from ...model.roles import Role
from ...model.shapes import Corner, Revolved, Shape
from .plain import Cutout
from .wall import Wall


@dataclass(frozen=True)
class Bore(Feature):
    """It has a lead-in at both ends."""

    size: float
    bottom: float
    top: float
    limits: Limits

    @property
    def groups(self) -> frozenset[Group]:
        return frozenset({Group.BORE})

    @property
    def wall(self) -> Wall:
        return Wall(self.size, self.bottom, self.top, inside=True)

    @cached_property
    def cuts(self) -> tuple[Shape, ...]:
        radius = self.size / 2
        chamfer = edge_chamfer(self.size)
        overrun = chamfer / 4
        outline = (
            Corner(0, self.bottom - overrun),
            Corner(radius + chamfer + overrun, self.bottom - overrun),
            Corner(radius, self.bottom + chamfer),
            Corner(radius, self.top - chamfer),
            Corner(radius + chamfer + overrun, self.top + overrun),
            Corner(0, self.top + overrun),
        )
        return (Revolved(outline),)

    @cached_property
    def dimensions(self) -> tuple[Dimension, ...]:
        chamfer = edge_chamfer(self.size)
        middle = self.size / 2 + chamfer / 2
        lead_ins = tuple(
            (Touch((-middle, 0, face - up * chamfer / 2), (0, 0, up)), (0, 0, face - up * chamfer * 1.5))
            for face, up in ((self.bottom, -1), (self.top, 1))
        )
        heights = heights_in_bore(self.size, self.bottom, self.top)
        return (
            diameter("bore", self.size, heights, inside=True, limits=self.limits, role=Role.BORE),
            Dimension("bore_chamfer", chamfer, Distance(lead_ins), role=Role.CHAMFER),
        )


@dataclass(frozen=True, kw_only=True)
class TaperedBore(Cutout):
    wide_end: float  # its diameter there

    @property
    def groups(self) -> frozenset[Group]:
        return frozenset({Group.BORE})


def heights_in_bore(size: float, bottom: float, top: float) -> list[float]:
    """Where a bore of this size is gauged: in its middle, and next to each lead-in."""
    chamfer = edge_chamfer(size)
    return between(bottom + chamfer, top - chamfer, (0.02, 0.5, 0.98))
