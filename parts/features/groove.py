"""A groove round a bore or a shaft, as for grease or a circlip."""

from dataclasses import dataclass, replace
from functools import cached_property

from ...model.dimensions import Dimension, Limits, diameter, face_touches, height
from ...model.feature import Feature, FeatureError
from ...model.gauges import Distance
from ...model.groups import Group
from ...model.shapes import Revolved, Shape, rectangle
from .wall import Wall

_OVERRUN = 0.01  # of the wall's diameter: the cut starts in the air, so that the two do not coincide


@dataclass(frozen=True)
class Groove(Feature):
    """Its section is square, and its middle stands `at` above the bottom of the wall that it is `on`."""

    on: Wall
    at: float
    width: float
    depth: float
    name: str = "groove"
    diameter_limits: Limits | None = None
    width_limits: Limits | None = None
    rated: bool = False  # whether its part's calculation allows for the notch

    def __post_init__(self) -> None:
        if not 0 < self.width / 2 < self.at < self.on.length - self.width / 2 or self.depth <= 0:
            raise FeatureError(f"{self.name} needs a depth, and must lie within the {self.on.length:g} mm of its wall")

    @property
    def groups(self) -> frozenset[Group]:
        return frozenset({Group.GROOVE})

    @property
    def unrated(self) -> str:
        return "" if self.rated else self.name

    @property
    def _inwards(self) -> int:
        """The way into the metal, along the radius."""
        return 1 if self.on.inside else -1

    @property
    def _floor(self) -> float:
        return self.on.diameter / 2 + self._inwards * self.depth

    @property
    def _sides(self) -> tuple[float, float]:
        middle = self.on.bottom + self.at
        return middle - self.width / 2, middle + self.width / 2

    @cached_property
    def cuts(self) -> tuple[Shape, ...]:
        mouth = self.on.diameter * (0.5 - self._inwards * _OVERRUN)
        return (Revolved(rectangle(min(mouth, self._floor), max(mouth, self._floor), *self._sides)),)

    @cached_property
    def dimensions(self) -> tuple[Dimension, ...]:
        lower, upper = self._sides
        middle = (lower + upper) / 2
        half_deep = self._floor - self._inwards * self.depth / 2
        lower_side = face_touches(half_deep, lower, 1)
        upper_side = face_touches(half_deep, upper, -1)
        from_the_end = Distance(tuple((touch, (0, 0, self.on.bottom)) for touch in lower_side))
        sizes = (
            diameter(
                f"{self.name}_diameter", 2 * self._floor, [middle], inside=self.on.inside, limits=self.diameter_limits
            ),
            height(f"{self.name}_width", lower_side, upper_side, limits=self.width_limits),
            Dimension(f"{self.name}_position", lower - self.on.bottom, from_the_end),
        )
        return tuple(replace(size, owner=self.name) for size in sizes)
