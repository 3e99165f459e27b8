"""What a calculation gives: values with their method, checks, and the parts to model."""

from dataclasses import dataclass
from typing import Any, Literal

from ..params.quantities import Life, Quantity
from .dimensions import AssemblyGauge, Dimension
from .shapes import Body

Origin = Literal["given", "sized", "default", "computed"]
CheckType = Literal["design", "dimension", "assembly"]


@dataclass(frozen=True)
class Value:
    internal: float | str | Life
    quantity: Quantity
    origin: Origin
    formula: str = ""
    source: str = ""

    @property
    def value(self) -> float | str:
        """In `unit`."""
        if isinstance(self.internal, str):
            return self.internal
        return self.quantity.shown(self.internal.seconds if isinstance(self.internal, Life) else self.internal)

    @property
    def unit(self) -> str:
        return self.quantity.unit


@dataclass(frozen=True)
class Column:
    """One quantity over a mechanism's motion, in the calculation's units."""

    key: str
    quantity: Quantity
    numbers: tuple[float, ...]


Table = tuple[Column, ...]


@dataclass(frozen=True)
class Check:
    """Its numbers are in the calculation's units. `actual` is None where the gauge found nothing to touch."""

    id: str
    type: CheckType
    quantity: Quantity
    actual: float | None
    nominal: float | None = None
    lower: float | None = None
    upper: float | None = None

    @property
    def ok(self) -> bool:
        if self.actual is None:
            return False
        # A size that was chosen to sit on its limit must not fail by the last bit.
        slack = 1e-12 * abs(self.actual)
        above = self.lower is None or self.actual >= self.lower - slack
        return bool(above and (self.upper is None or self.actual <= self.upper + slack))


@dataclass(frozen=True)
class Part:
    name: str
    body: Body
    material: str
    density: float
    chord_tolerance: float  # how far its STL may lie from the solid
    dimensions: tuple[Dimension, ...]
    quantity: int = 1
    bought: bool = False  # then `material` is its designation


@dataclass(frozen=True)
class Machine:
    """A kind's parts, the gauges for its assembly, and what its assembly module needs to place the parts."""

    parts: tuple[Part, ...]
    gauges: tuple[AssemblyGauge, ...]
    layout: Any
