"""The schema of `gear_coupling`."""

from collections.abc import Iterator, Set
from typing import Annotated

from pydantic import Field

from . import quantities as q
from .errors import Fault
from .schema import Key, Schema, Section, at_least_one
from .sections import Allowed, Keyed, Running, factor, running_conflicts, size, speed_key, torque_key

_CATALOGUE = "the catalogue size's"


class CouplingService(Section):
    overload_factor: Annotated[float | None, factor("Design torque over nominal torque", 1)] = None
    misalignment: Annotated[
        float | None, Key(q.ANGLE, "Angle between a hub and its sleeve that it must take", 0.05, 3, default=1)
    ] = None


class CouplingDuty(CouplingService, Running):
    pass


class CouplingSize(Section):
    rated_torque: Annotated[float | None, torque_key("Picks a catalogue size", "the smallest that serves")] = None
    max_speed: Annotated[float | None, speed_key("Highest speed", _CATALOGUE)] = None
    hub_diameter: Annotated[float | None, size("Outside diameter of a hub", _CATALOGUE)] = None
    hub_length: Annotated[float | None, size("Length of a hub", _CATALOGUE, 10)] = None
    gap: Annotated[float | None, size("Between the two hubs", _CATALOGUE)] = None
    row_distance: Annotated[float | None, size("Between the middles of the two rows of teeth", _CATALOGUE)] = None
    sleeve_diameter: Annotated[float | None, size("Outside diameter of a sleeve", _CATALOGUE)] = None
    flange_diameter: Annotated[float | None, size("Outside diameter of the flanges", _CATALOGUE)] = None


class CouplingTeeth(Section):
    module: Annotated[float | None, size("With the count, gives a size of your own", _CATALOGUE, 1, 40)] = None
    count: Annotated[int | None, Key(q.COUNT, "Teeth in a row", 30, 200, otherwise=_CATALOGUE)] = None
    face_width: Annotated[float | None, size("Length of a hub's teeth", _CATALOGUE, 3, 1000)] = None
    backlash: Annotated[
        float | None, size("Along the pitch circle; hub and sleeve each give half", "from the misalignment", 0.02, 50)
    ] = None
    crowning: Annotated[
        float | None,
        Key(q.FINE_LENGTH, "Relief of each flank at its ends", 1, 20_000, otherwise="from the misalignment"),
    ] = None
    load_factor: Annotated[float | None, factor("Peak over mean load of the teeth", 1)] = None


class FittedHub(Keyed):
    bore_fit: Annotated[str | None, Key(q.TEXT, "ISO 286 class of the bore", default="H7")] = None


class Bore(Section):
    bore: Annotated[
        float | None, size('Bore; may carry its fit, as in "120 H7"', "from the torque", 8, 3150, "bore_fit")
    ] = None


class CouplingHub(FittedHub, Bore):
    pass


class CouplingBolts(Section):
    diameter: Annotated[
        float | None, size("Thread of the fitted bolts", "the largest that the flange takes", 3, 64)
    ] = None
    count: Annotated[int | None, Key(q.COUNT, "Number of bolts", 4, 100, otherwise="as the torque needs, from 6")] = (
        None
    )


class CouplingAllowed(Allowed):
    flank_pressure: Annotated[float | None, Key(q.STRESS, "Mean pressure on the flanks", 1, 500, default=15)] = None
    bolt_shear: Annotated[float | None, Key(q.STRESS, "Shear stress in a fitted bolt", 1, 1000, default=130)] = None


class CouplingParts(Section):
    size: CouplingSize = Field(default_factory=CouplingSize)
    teeth: CouplingTeeth = Field(default_factory=CouplingTeeth)
    bolts: CouplingBolts = Field(default_factory=CouplingBolts)
    allowed: CouplingAllowed = Field(default_factory=CouplingAllowed)


class _CouplingLoad(Schema):
    duty: CouplingDuty = Field(default_factory=CouplingDuty)
    hub_a: CouplingHub = Field(default_factory=CouplingHub)
    hub_b: CouplingHub = Field(default_factory=CouplingHub)


class GearCoupling(CouplingParts, _CouplingLoad):
    """A gear coupling with crowned hubs and flanged sleeves, from the GOST R 50895 range or of your own size."""

    @classmethod
    def conflicts(cls, given: Set[str]) -> Iterator[Fault]:
        yield from running_conflicts(given)
        yield from coupling_conflicts(given, "")


def coupling_conflicts(given: Set[str], prefix: str) -> Iterator[Fault]:
    own_size = f"{prefix}teeth.module", f"{prefix}teeth.count"
    for name in own_size if not given.isdisjoint(own_size) else ():
        yield from at_least_one(given, name, mend="A size of your own needs both the module and the count")
