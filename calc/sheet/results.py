"""What a calculation gives: values with their method, tables and checks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...model.dimensions import Dimension
from ...params.quantities import Life, Quantity

Origin = Literal["given", "sized", "default", "computed"]
# What a symbol stands for: a bare number, a number in the calculation's units with its quantity, or another key.
Operand = float | tuple[float, Quantity] | str
CheckType = Literal["design", "dimension", "assembly"]
# A size that was chosen to sit on its limit must not fail by the last bit.
_LAST_BITS = 1e-12
_MOST_TOLD = 3


@dataclass(frozen=True)
class Value:
    internal: float | str | Life  # in the calculation's units
    quantity: Quantity
    origin: Origin
    formula: str = ""
    source: str = ""
    operands: Mapping[str, Operand] = field(default_factory=dict, compare=False)

    @property
    def value(self) -> float | str:
        """In `unit`."""
        if isinstance(self.internal, str):
            return self.internal
        return self.quantity.shown(self.internal.seconds if isinstance(self.internal, Life) else self.internal)

    @property
    def number(self) -> float:
        """In the calculation's units, of a value that is known to be a plain number."""
        if isinstance(self.internal, str | Life):
            raise TypeError(f"{self.internal!r} is no plain number")
        return self.internal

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
class Departure:
    """A piece of surface that the file has and the design has not, or the other way round."""

    message: str  # what it is and where, without a full stop
    place: tuple[float, float, float]  # a point of it in the part's frame, in mm
    size: float  # how far it stands off, in mm
    count: int = 1  # with those like it
    finishing: bool = False  # a detail that a shop adds by itself, such as a centre hole


def told(departures: Sequence[Departure]) -> str:
    """The first few, and how many more there are."""
    more = f"; and {len(departures) - _MOST_TOLD} more" if len(departures) > _MOST_TOLD else ""
    return "; ".join(departure.message for departure in departures[:_MOST_TOLD]) + more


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
    mended_by: tuple[str, ...] = field(default=(), repr=False, compare=False)  # whole dotted keys
    helped_by: tuple[str, ...] = field(default=(), repr=False, compare=False)  # further ones, which steer no sizing
    fails: str = field(default="", repr=False, compare=False)  # what is wrong if it fails; see docs/advice.md
    source: str = field(default="", repr=False, compare=False)  # what the sheet was citing when it was made
    departures: tuple[Departure, ...] = field(default=(), repr=False)  # of the check on a whole surface

    def is_mended_by(self, *keys: str) -> bool:
        """Whether one of these whole keys mends it."""
        return any(key in self.mended_by for key in keys)

    @property
    def ok(self) -> bool:
        if self.actual is None:
            return False
        slack = _LAST_BITS * abs(self.actual)
        above_lower = self.lower is None or self.actual >= self.lower - slack
        return bool(above_lower and (self.upper is None or self.actual <= self.upper + slack))

    @property
    def is_of_print(self) -> bool:
        return self.id.startswith("print.")

    @property
    def miss(self) -> float:
        """How far it lies past its limit, as a share of the larger of the two."""
        if self.actual is None:
            return 1.0
        limit = self.lower if self.lower is not None and self.actual < self.lower else self.upper
        if self.ok or limit is None:
            return 0.0
        return abs(self.actual - limit) / max(abs(self.actual), abs(limit))


@dataclass(frozen=True)
class Finding:
    """A dimension of a part made elsewhere, against the shop's limits. `ok` is None where it could not be judged."""

    id: str
    quantity: Quantity
    nominal: float | None
    lower: float
    upper: float
    actual: float | None = None
    uncertainty: float | None = None
    ok: bool | None = None
    basis: Literal["limits", "nominal", "finishing"] | None = None  # on which it passed
    note: str = ""
    label: str = ""
    left_out: bool = False  # by --only or --ignore
    dimension: Dimension | None = field(default=None, repr=False, compare=False)  # None for a check of the whole file

    @property
    def deviation(self) -> float | None:
        """From the nominal, with its sign."""
        return None if self.actual is None or self.nominal is None else self.actual - self.nominal

    @property
    def past_limit(self) -> float | None:
        """How far it lies outside its limits, and 0 inside them."""
        if self.actual is None:
            return None
        return 0.0 if self.basis == "limits" else max(self.lower - self.actual, self.actual - self.upper, 0.0)
