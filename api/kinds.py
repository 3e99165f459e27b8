"""The table of kinds."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..assemblies import bevel_pair
from ..assemblies.placement import Instance
from ..calc.bevel.pair import calculate_bevel_pair
from ..calc.results import Machine
from ..calc.sheet import Sheet
from ..params.bevel_pair import BevelPair
from ..params.schema import Schema


@dataclass(frozen=True)
class Kind:
    schema: type[Schema]
    calculate: Callable[[Sheet], Machine]
    place: Callable[[Any, float], list[Instance]]


KINDS = {
    "bevel_pair": Kind(BevelPair, calculate_bevel_pair, bevel_pair.place),
}
