"""The schema of `bevel_pair`."""

from collections.abc import Iterator, Set
from typing import Annotated

from pydantic import Field

from . import quantities as q
from .errors import Fault
from .rating import BevelRating, RatedMaterial
from .schema import Key, Schema, Section
from .sections import (
    Allowed,
    BoredGear,
    StubShaft,
    size,
)
from .stage import Duty, Relieved, grade_key, hand_key, pair_conflicts, pitch_key, teeth_key


class BevelTeeth(Section):
    module: Annotated[
        float | None, size("Outer transverse module", "the smallest standard one that passes", 0.1, 100)
    ] = None
    diametral_pitch: Annotated[float | None, pitch_key()] = None
    face_width: Annotated[float | None, size("Along the pitch cone", "0.285 of the cone distance")] = None
    shaft_angle: Annotated[float | None, Key(q.ANGLE, "Between the two axes", 5, 175, default=90)] = None
    pressure_angle: Annotated[float | None, Key(q.ANGLE, "Normal pressure angle", 10, 45, default=20)] = None
    spiral_angle: Annotated[
        float | None,
        Key(q.ANGLE, "At mid-face; 0 for straight teeth", 0, 55, 0, otherwise="0; 35 deg for a sized pair above 5 m/s"),
    ] = None
    cutter_radius: Annotated[
        float | None, size("Of a curved tooth's trace", "about the mean cone distance", 0.5, 200_000)
    ] = None
    taper: Annotated[
        str | None,
        Key(q.TEXT, "Of curved teeth; duplex tilts the root cones", default="standard", choices=("standard", "duplex")),
    ] = None
    sizing: Annotated[
        str | None,
        Key(
            q.TEXT,
            "Method that sizes the teeth",
            otherwise="the handbook, for straight teeth",
            choices=("handbook", "iso10300"),
        ),
    ] = None
    system: Annotated[
        str | None,
        Key(
            q.TEXT,
            "Equal addenda; a long-addendum pinion; that with curved teeth; or factors in mean normal modules",
            default="standard",
            choices=("standard", "gleason", "zerol", "iso23509"),
        ),
    ] = None
    addendum_factor: Annotated[
        float | None,
        Key(q.NUMBER, "Addendum in modules, unshifted", 0.5, 1.5, otherwise="1; 0.85 for gleason spiral teeth"),
    ] = None
    dedendum_factor: Annotated[
        float | None,
        Key(
            q.NUMBER,
            "Dedendum in modules, unshifted",
            0.55,
            2,
            otherwise="0.2 more; 0.188 for gleason, 0.25 for iso23509",
        ),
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


class BevelProfile(Section):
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
    dedendum_angle: Annotated[
        float | None, Key(q.ANGLE, "Between pitch and root cone", 0, 30, otherwise="by the taper")
    ] = None
    hand: Annotated[str | None, hand_key("seen from the apex, a left hand's outer half turns anticlockwise")] = None
    mounting_distance: Annotated[float | None, size("From the pitch apex to the mounting face", "from the hub")] = None


class BevelToothing(Relieved, BevelProfile):
    pass


class MountingError(Section):
    pinion_shift: Annotated[float | None, Key(q.LENGTH, "Along its axis, away from the apex", -5, 5, default=0)] = None
    wheel_shift: Annotated[float | None, Key(q.LENGTH, "Along its axis, away from the apex", -5, 5, default=0)] = None
    offset: Annotated[float | None, Key(q.LENGTH, "Of the wheel's axis, along +Y", -5, 5, default=0)] = None
    shaft_angle: Annotated[float | None, Key(q.ANGLE, "Over the nominal one", -1, 1, default=0)] = None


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
    """Straight, spiral or zerol bevel gears, sized from a duty or drawn from a module and two tooth counts."""

    duty: Duty = Field(default_factory=Duty)
    material: RatedMaterial = Field(default_factory=RatedMaterial)
    handbook: Handbook = Field(default_factory=Handbook)
    teeth: BevelTeeth = Field(default_factory=BevelTeeth)
    pinion: BevelGear = Field(default_factory=BevelGear)
    wheel: BevelGear = Field(default_factory=BevelGear)
    rating: BevelRating = Field(default_factory=BevelRating)
    mounting_error: MountingError = Field(default_factory=MountingError)
    allowed: Allowed = Field(default_factory=Allowed)

    @classmethod
    def conflicts(cls, given: Set[str]) -> Iterator[Fault]:
        yield from pair_conflicts(given)
