"""The schema of `bevel_reducer`."""

from collections.abc import Iterator, Set
from typing import Annotated

from pydantic import Field

from . import quantities as q
from .bevel_pair import BevelTeeth, BevelToothing, Handbook, MountingError
from .errors import Fault
from .rating import BevelRating, RatedMaterial
from .schema import Key, Schema, Section, at_least_one, at_most_one
from .sections import Allowed, BoredGear, Keyed, size
from .shaft import ShaftMaterial, ShaftSafety, ShaftService
from .stage import Duty, duty_conflicts

SHAFTS = ("pinion_shaft", "wheel_shaft")
OWN_BEARING = ("bearing_bore", "bearing_diameter", "bearing_width", "bearing_rating")
_FROM_TABLE = "the table's"


class GearSeat(Section):
    seat: Annotated[
        str | None,
        Key(
            q.TEXT,
            "On a keyed seat, or one piece with its shaft",
            otherwise="keyed where a bore fits",
            choices=("keyed", "integral"),
        ),
    ] = None


class ReducerGear(BoredGear, GearSeat, BevelToothing):
    pass


class BearingShaft(ShaftMaterial):
    end_diameter: Annotated[float | None, size("Of the outer end", "from the torque", 10, 2000, "end_fit")] = None
    end_fit: Annotated[str | None, Key(q.TEXT, "ISO 286 class of the outer end", default="m6")] = None
    bearing: Annotated[
        str | None, Key(q.TEXT, 'Both bearings, such as "32228"', otherwise="the smallest that passes")
    ] = None
    bearing_bore: Annotated[float | None, size("With the next three, a bearing of your own", _FROM_TABLE, 15, 2000)] = (
        None
    )
    bearing_diameter: Annotated[float | None, size("Its outside diameter", _FROM_TABLE, 30, 3000)] = None
    bearing_width: Annotated[float | None, size("Its overall width", _FROM_TABLE, 8, 1000)] = None
    bearing_rating: Annotated[float | None, Key(q.FORCE, "Its dynamic rating", 1000, 1e8, otherwise=_FROM_TABLE)] = None
    bearing_spacing: Annotated[float | None, size("Between the two cups", "from the gear's overhang", 5)] = None


class ReducerShaft(Keyed, BearingShaft):
    end_length: Annotated[float | None, size("Of the outer end", "1.5 diameters, or the key's", 5)] = None
    end_load: Annotated[
        float | None, Key(q.FORCE, "Across the middle of the outer end, in the worst direction", 0, 1e8, default=0)
    ] = None


class Housing(Section):
    wall: Annotated[float | None, size("Wall thickness", "from the chamber's size", 5, 200)] = None
    clearance: Annotated[float | None, size("Between the gears and the wall", "from the module", 2, 500)] = None
    shim: Annotated[float | None, Key(q.LENGTH, "Thickness of each pack of shims", 0.2, 10, default=2)] = None


class HandedHousing(Housing):
    hand: Annotated[
        str | None,
        Key(
            q.TEXT,
            "Side of the wheel's shaft, looking in along the pinion's with the feet down",
            default="left",
            choices=("left", "right"),
        ),
    ] = None


class Oil(Section):
    ambient: Annotated[float | None, Key(q.TEMPERATURE, "Temperature of the air", -50, 80, default=25)] = None
    max_temperature: Annotated[float | None, Key(q.TEMPERATURE, "Limit for the bath", 30, 150, default=90)] = None
    heat_transfer: Annotated[
        float | None, Key(q.HEAT_TRANSFER, "From the housing to the air; about 30 with a fan", 1, 500, default=15)
    ] = None
    cooler_power: Annotated[
        float | None,
        Key(q.POWER, "Heat that an outside cooler takes", 0, 1e6, otherwise="what the housing cannot shed"),
    ] = None


class ReducerAllowed(ShaftSafety, Allowed):
    reliability: Annotated[
        float | None, Key(q.FRACTION, "Chance that a bearing reaches the life", 0.9, 0.999, default=0.9)
    ] = None


class ReducerDuty(ShaftService, Duty):
    pass


class ReducerGears(Section):
    material: RatedMaterial = Field(default_factory=RatedMaterial)
    handbook: Handbook = Field(default_factory=Handbook)
    rating: BevelRating = Field(default_factory=BevelRating)
    mounting_error: MountingError = Field(default_factory=MountingError)
    teeth: BevelTeeth = Field(default_factory=BevelTeeth)
    pinion: ReducerGear = Field(default_factory=ReducerGear)
    wheel: ReducerGear = Field(default_factory=ReducerGear)


class _ReducerLoad(Schema):
    duty: ReducerDuty = Field(default_factory=ReducerDuty)


class BevelReducer(ReducerGears, _ReducerLoad):
    """A right-angle reducer: a bevel pair on its shafts and bearings, in a split housing with an oil bath."""

    pinion_shaft: ReducerShaft = Field(default_factory=ReducerShaft)
    wheel_shaft: ReducerShaft = Field(default_factory=ReducerShaft)
    housing: HandedHousing = Field(default_factory=HandedHousing)
    oil: Oil = Field(default_factory=Oil)
    allowed: ReducerAllowed = Field(default_factory=ReducerAllowed)

    @classmethod
    def conflicts(cls, given: Set[str]) -> Iterator[Fault]:
        yield from duty_conflicts(given)
        yield from reducer_conflicts(given, "")


def reducer_conflicts(given: Set[str], prefix: str) -> Iterator[Fault]:
    yield from at_most_one(given, f"{prefix}teeth.module", f"{prefix}teeth.diametral_pitch")
    for shaft in SHAFTS:
        own = [f"{prefix}{shaft}.{name}" for name in OWN_BEARING]
        yield from at_most_one(given, f"{prefix}{shaft}.bearing", own[0])
        for name in own if not given.isdisjoint(own) else ():
            yield from at_least_one(
                given, name, mend="A bearing of your own needs its bore, diameter, width and rating"
            )
