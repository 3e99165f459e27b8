"""The schema of `bevel_pair`."""

from collections.abc import Iterator, Set
from typing import Annotated

from pydantic import Field

from . import quantities as q
from .errors import Fault
from .schema import Key, Schema, Section, at_least_one, at_most_one, exactly_one
from .sections import (
    Allowed,
    BoredGear,
    GearMaterial,
    Service,
    StubShaft,
    mounting_conflicts,
    power_key,
    size,
    speed_key,
    torque_key,
)

FEWEST_TEETH, MOST_TEETH = 5, 1000
_LOADS = ("duty.output_torque", "duty.input_torque", "duty.output_power", "duty.input_power")
_FROM_LOAD = "from the load that is given"


class Transmission(Section):
    input_speed: Annotated[float | None, speed_key("Speed of the driving shaft", "from the other speed")] = None
    output_speed: Annotated[
        float | None, speed_key("Speed asked of the driven shaft", "from the ratio or the teeth")
    ] = None
    ratio: Annotated[
        float | None, Key(q.NUMBER, "Input speed over output speed", 0.02, 50, otherwise="from the speeds or the teeth")
    ] = None
    output_torque: Annotated[
        float | None, torque_key("Torque at the driven shaft. Give one of four loads", _FROM_LOAD)
    ] = None
    input_torque: Annotated[float | None, torque_key("Torque at the driving shaft", _FROM_LOAD)] = None
    output_power: Annotated[float | None, power_key("Power at the driven shaft", _FROM_LOAD)] = None
    input_power: Annotated[float | None, power_key("Power at the driving shaft", _FROM_LOAD)] = None
    efficiency: Annotated[float | None, Key(q.FRACTION, "Output power over input power", 0.5, 1, default=0.96)] = None


class Duty(Service, Transmission):
    pass


class BevelTeeth(Section):
    module: Annotated[
        float | None, size("Outer transverse module", "the smallest standard one that passes", 0.1, 100)
    ] = None
    diametral_pitch: Annotated[
        float | None,
        Key(q.DIAMETRAL_PITCH, "Teeth per inch of diameter, in place of the module", 0.254, 254, otherwise="unused"),
    ] = None
    face_width: Annotated[float | None, size("Along the pitch cone", "0.285 of the cone distance")] = None
    shaft_angle: Annotated[float | None, Key(q.ANGLE, "Between the two axes", 5, 175, default=90)] = None
    pressure_angle: Annotated[float | None, Key(q.ANGLE, "Normal pressure angle", 10, 45, default=20)] = None
    system: Annotated[
        str | None,
        Key(
            q.TEXT,
            "Proportions: equal addenda, or a long-addendum pinion",
            default="standard",
            choices=("standard", "gleason"),
        ),
    ] = None
    addendum_factor: Annotated[float | None, Key(q.NUMBER, "Addendum in modules, unshifted", 0.5, 1.5, default=1)] = (
        None
    )
    dedendum_factor: Annotated[
        float | None, Key(q.NUMBER, "Dedendum in modules, unshifted", 0.55, 2, otherwise="1.2, or 1.188 for gleason")
    ] = None
    clearance: Annotated[
        str | None,
        Key(
            q.TEXT,
            "Tip clearance along the face; tapered runs the tip cone through the apex",
            default="constant",
            choices=("constant", "tapered"),
        ),
    ] = None
    backlash: Annotated[
        float | None, size("Of the pair, along the outer pitch circle; each gear gives half", "from the module", 0, 100)
    ] = None
    accuracy_grade: Annotated[
        int | None, Key(q.COUNT, "ISO 1328 class for the tooth tolerances; 1 is the finest", 1, 11, default=8)
    ] = None


class BevelToothing(Section):
    teeth: Annotated[
        int | None, Key(q.COUNT, "Number of teeth", FEWEST_TEETH, MOST_TEETH, otherwise="from the duty's ratio")
    ] = None
    profile_shift: Annotated[
        float | str | None,
        Key(
            q.NUMBER,
            "In modules; the mate takes the opposite",
            -1,
            1,
            otherwise="the system's; with a duty, enough to avoid undercut",
            choices=("auto",),
        ),
    ] = None
    thickness_shift: Annotated[
        float | None,
        Key(q.NUMBER, "Tooth thickness taken from the mate, in modules", -0.5, 0.5, otherwise="0, or Gleason's K"),
    ] = None
    root_radius: Annotated[
        float | None, size("Tip radius of the cutter, at the heel", "0.3 modules, or the largest that fits", 0.001, 100)
    ] = None
    mounting_distance: Annotated[float | None, size("From the pitch apex to the mounting face", "from the hub")] = None


class BevelGear(StubShaft, BoredGear, BevelToothing):
    pass


class Handbook(Section):
    contact_load_factor: Annotated[float | None, Key(q.NUMBER, "K_H: uneven and dynamic load", 1, 10, default=1.2)] = (
        None
    )
    bending_load_factor: Annotated[float | None, Key(q.NUMBER, "K_F: uneven and dynamic load", 1, 10, default=1.3)] = (
        None
    )
    allowed_contact_stress: Annotated[
        float | None, Key(q.STRESS, "Limit for the flanks", 10, 5000, otherwise="from the hardness and the life")
    ] = None
    allowed_bending_stress: Annotated[
        float | None, Key(q.STRESS, "Limit for the roots", 1, 5000, otherwise="from the hardness and the life")
    ] = None


class BevelPair(Schema):
    """A pair of straight bevel gears, sized from a duty or drawn from a module and two tooth counts."""

    duty: Duty = Field(default_factory=Duty)
    material: GearMaterial = Field(default_factory=GearMaterial)
    handbook: Handbook = Field(default_factory=Handbook)
    teeth: BevelTeeth = Field(default_factory=BevelTeeth)
    pinion: BevelGear = Field(default_factory=BevelGear)
    wheel: BevelGear = Field(default_factory=BevelGear)
    allowed: Allowed = Field(default_factory=Allowed)

    @classmethod
    def conflicts(cls, given: Set[str]) -> Iterator[Fault]:
        yield from at_most_one(given, "teeth.module", "teeth.diametral_pitch")
        for gear in ("pinion", "wheel"):
            yield from mounting_conflicts(given, gear)
        if any(key.startswith("duty.") for key in given):
            yield from duty_conflicts(given)
            return
        mend = "Give it, or a [duty] to size it from"
        yield from at_least_one(given, "teeth.module", "teeth.diametral_pitch", mend=mend)
        yield from at_least_one(given, "pinion.teeth", mend=mend)
        yield from at_least_one(given, "wheel.teeth", mend=mend)


def duty_conflicts(given: Set[str]) -> Iterator[Fault]:
    yield from exactly_one(given, *_LOADS)
    speeds = ("duty.input_speed", "duty.output_speed", "duty.ratio")
    yield from at_least_one(given, *speeds[:2], mend="Give it, or duty.output_speed")
    missing = [key for key in speeds if key not in given]
    if not missing:
        yield Fault("duty.ratio", "the two speeds already set it. Remove one of the three")
    elif len(missing) == 2 and "duty.ratio" in missing and not {"pinion.teeth", "wheel.teeth"} <= given:
        yield Fault(missing[0], "it is missing. Give it, or duty.ratio, or both tooth counts")
