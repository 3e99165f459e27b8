"""The schema of `bevel_pair`."""

from collections.abc import Iterator, Set
from typing import Annotated

from pydantic import Field

from . import quantities as q
from .errors import Fault
from .schema import Key, Schema, Section
from .sections import (
    Allowed,
    BoredGear,
    GearMaterial,
    StubShaft,
    size,
)
from .stage import Duty, grade_key, pair_conflicts, pitch_key, teeth_key


class BevelTeeth(Section):
    module: Annotated[
        float | None, size("Outer transverse module", "the smallest standard one that passes", 0.1, 100)
    ] = None
    diametral_pitch: Annotated[float | None, pitch_key()] = None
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
    accuracy_grade: Annotated[int | None, grade_key(8)] = None


class BevelToothing(Section):
    teeth: Annotated[int | None, teeth_key()] = None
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
        yield from pair_conflicts(given)
