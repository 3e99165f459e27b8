"""The schema of `cylindrical_pair`."""

from collections.abc import Iterator, Set
from typing import Annotated

from pydantic import Field

from . import quantities as q
from .errors import Fault
from .rating import PairRating, RatedMaterial, RatedSteel
from .schema import Key, Schema, Section
from .sections import Allowed, BoredGear, StubShaft, size
from .stage import Duty, Relieved, grade_key, hand_key, pair_conflicts, pitch_key, teeth_key


class Rack(Section):
    module: Annotated[float | None, size("Normal module", "the smallest standard one that passes", 0.1, 100)] = None
    diametral_pitch: Annotated[float | None, pitch_key()] = None
    face_width: Annotated[
        float | None, size("Of both gears", "10 modules; with a duty, 0.8 of the pinion's diameter")
    ] = None
    pressure_angle: Annotated[float | None, Key(q.ANGLE, "Normal pressure angle", 10, 45, default=20)] = None
    rack: Annotated[
        str | None,
        Key(q.TEXT, "Basic rack of ISO 53, for dedendum and root radius", default="A", choices=("A", "B", "C", "D")),
    ] = None
    addendum_factor: Annotated[float | None, Key(q.NUMBER, "Addendum in modules, unshifted", 0.5, 1.5, 1)] = None
    dedendum_factor: Annotated[
        float | None, Key(q.NUMBER, "Dedendum in modules, unshifted", 0.55, 2, otherwise="the rack's")
    ] = None
    centre_distance: Annotated[float | None, size("It sets the sum of the shifts", "from the shifts", 0.5, 100_000)] = (
        None
    )
    tip_shortening: Annotated[
        str | None, Key(q.TEXT, "Keeps the tip clearance of shifted gears", default="on", choices=("on", "off"))
    ] = None
    backlash: Annotated[
        float | None, size("Of the pair, along the working circle; each gear gives half", "from the module", 0, 100)
    ] = None
    thinning: Annotated[
        str | None,
        Key(
            q.TEXT,
            "How the backlash is cut; an infeed also deepens the root",
            default="side",
            choices=("side", "infeed"),
        ),
    ] = None
    accuracy_grade: Annotated[int | None, grade_key(8)] = None


class CylindricalTeeth(Rack):
    helix_angle: Annotated[float | None, Key(q.ANGLE, "On the reference circle; 0 for spur teeth", 0, 60, 0)] = None


class Profile(Section):
    teeth: Annotated[int | None, teeth_key()] = None
    face_width: Annotated[float | None, size("Of this gear", "the pair's")] = None
    profile_shift: Annotated[
        float | str | None,
        Key(
            q.NUMBER,
            "In normal modules; auto evens out the roots' strength",
            -2,
            2,
            otherwise="0; with a duty, enough to avoid undercut",
            choices=("auto",),
        ),
    ] = None
    root_radius: Annotated[
        float | None, size("Tip radius of the cutter", "the rack's, or the largest that fits", 0.001, 100)
    ] = None
    span_teeth: Annotated[
        int | None, Key(q.COUNT, "Teeth under the span gauge", 1, 500, otherwise="for contact at mid-flank")
    ] = None
    pin_diameter: Annotated[float | None, size("Of the balls to measure over", "for contact at mid-flank", 0.01)] = None


class Toothing(Relieved, Profile):
    pass


class Handed(Section):
    hand: Annotated[str | None, hand_key("right is a right-hand screw")] = None


class CylindricalGear(StubShaft, BoredGear, Handed, Toothing):
    pass


class CylindricalPair(Schema):
    """A pair of spur or helical gears, sized from a duty or drawn from a module and two tooth counts."""

    duty: Duty = Field(default_factory=Duty)
    material: RatedMaterial = Field(default_factory=RatedMaterial)
    wheel_material: RatedSteel = Field(default_factory=RatedSteel)
    teeth: CylindricalTeeth = Field(default_factory=CylindricalTeeth)
    pinion: CylindricalGear = Field(default_factory=CylindricalGear)
    wheel: CylindricalGear = Field(default_factory=CylindricalGear)
    rating: PairRating = Field(default_factory=PairRating)
    allowed: Allowed = Field(default_factory=Allowed)

    @classmethod
    def conflicts(cls, given: Set[str]) -> Iterator[Fault]:
        yield from pair_conflicts(given)
