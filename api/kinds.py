"""The table of kinds. A kind's modules are imported when it is used, so that `calc` starts quickly."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..assemblies.overview import Overview
from ..assemblies.placement import Instance
from ..calc.results import Machine
from ..calc.sheet import Sheet
from ..params.schema import Schema


@dataclass(frozen=True)
class Kind:
    _schema: str
    _calculate: str
    _place: str

    @property
    def schema(self) -> type[Schema]:
        return pkgutil.resolve_name(f"pitchcone.params.{self._schema}")

    @property
    def calculate(self) -> Callable[[Sheet], Machine]:
        return pkgutil.resolve_name(f"pitchcone.calc.{self._calculate}")

    @property
    def place(self) -> Callable[[Any, float], list[Instance]]:
        return pkgutil.resolve_name(f"pitchcone.assemblies.{self._place}")

    @property
    def overview(self) -> Callable[[Any], Overview]:
        return pkgutil.resolve_name(f"pitchcone.assemblies.{self._place.partition(':')[0]}:overview")


KINDS = {
    "bevel_pair": Kind("bevel_pair:BevelPair", "bevel.pair:calculate_bevel_pair", "bevel_pair:place"),
    "cylindrical_pair": Kind(
        "cylindrical_pair:CylindricalPair", "cylindrical.pair:calculate_cylindrical_pair", "cylindrical_pair:place"
    ),
    "gear_coupling": Kind(
        "gear_coupling:GearCoupling", "coupling.coupling:calculate_gear_coupling", "gear_coupling:place"
    ),
    "shaft": Kind("shaft:Shaft", "shaft.shaft:calculate_shaft", "shaft:place"),
    "bevel_reducer": Kind(
        "bevel_reducer:BevelReducer", "reducer.reducer:calculate_bevel_reducer", "bevel_reducer:place"
    ),
    "camshaft_drive": Kind(
        "camshaft_drive:CamshaftDrive", "camshaft.drive:calculate_camshaft_drive", "camshaft_drive:place"
    ),
    "steering_gear": Kind("steering_gear:SteeringGear", "steering.gear:calculate_steering_gear", "steering_gear:place"),
    "girth_gear": Kind("girth_gear:GirthGear", "girth.drive:calculate_girth_gear", "girth_gear:place"),
}
