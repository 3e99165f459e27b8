"""The schema of `girth_gear`."""

from collections.abc import Iterator, Set
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from . import quantities as q
from .cylindrical_pair import Rack, Toothing
from .errors import Fault
from .rating import CylindricalRating, RatedSteel, pitting_key, roughness_key, viscosity_key
from .schema import Key, Schema, Section, at_most_one, exactly_one
from .sections import Allowed, Keyed, Service, factor, power_key, size, speed_key, torque_key
from .shaft import ShaftMaterial, ShaftSafety, ShaftService
from .stage import grade_key, teeth_key

_PASSES = "the smallest that passes"


def _temperature(help_text: str, default: float) -> Key:
    return Key(q.TEMPERATURE, help_text, -50, 450, default)


def _lead_error() -> Key:
    return Key(q.SMALL_ANGLE, "Of its teeth, as an angle", 0, 0.01, otherwise="the accuracy grade's")


def _switch(help_text: str) -> Key:
    return Key(q.TEXT, help_text, default="off", choices=("on", "off"))


class ShellLoad(Section):
    power: Annotated[float | None, power_key("At the shell", "from the torque")] = None
    torque: Annotated[float | None, torque_key("At the shell, in place of the power", "from the power")] = None
    shell_speed: Annotated[float | None, speed_key("Speed of the shell")] = None
    pinion_speed: Annotated[float | None, speed_key("Speed asked of the pinions", "from the teeth")] = None
    efficiency: Annotated[float | None, Key(q.FRACTION, "Of the mesh and the pinion's bearings", 0.5, 1, 0.97)] = None


class GirthDuty(ShaftService, Service, ShellLoad):
    life: Annotated[
        q.Life | None, Key(q.TIME, "Running time in hours, or calendar time in years", 0.01, 1e6, default=100_000)
    ] = None


class Shell(Section):
    diameter: Annotated[float | None, Key(q.LENGTH, "Outside", 300, 12_000)] = None
    thickness: Annotated[float | None, size("Of its wall under the ring", "a 75th of the diameter", 3, 300)] = None
    length: Annotated[float | None, size("That is modelled", "three times the ring's width", 50)] = None
    temperature: Annotated[float | None, _temperature("At work, under the ring", 100)] = None
    cold_temperature: Annotated[float | None, _temperature("Of everything, when the backlash is set", 20)] = None


class GirthTeeth(Rack):
    module: Annotated[float | None, size("Module", "the smallest standard one that passes", 2, 70)] = None
    face_width: Annotated[float | None, size("Of both gears", "10 to 16 modules, what passes")] = None
    backlash: Annotated[
        float | None, size("Cold, along the working circle", "for the runout, the heat and 0.025 modules", 0, 100)
    ] = None
    accuracy_grade: Annotated[int | None, replace(grade_key(9), otherwise="9; 8 under module 20, and 7 under 10")] = (
        None
    )


class Pinion(Keyed, Toothing):
    teeth: Annotated[int | None, teeth_key("21, or from duty.pinion_speed")] = None
    face_width: Annotated[float | None, size("Of the pinion", "a module wider than the ring")] = None
    count: Annotated[int | None, Key(q.COUNT, "Pinions; two share the load evenly", 1, 2, default=1)] = None
    position: Annotated[float | None, Key(q.ANGLE, "From straight below; a second mirrors it", 0, 90, 40)] = None
    lead_error: Annotated[float | None, _lead_error()] = None
    temperature: Annotated[float | None, _temperature("At work", 50)] = None
    bore: Annotated[float | None, size("It sets the shaft's diameters", _PASSES, 30, 2000)] = None
    floating: Annotated[str | None, _switch("A sprung carrier, and rims that roll on the ring's")] = None


class Ring(Toothing):
    teeth: Annotated[int | None, teeth_key("to clear the shell, in a multiple of the segments")] = None
    lead_error: Annotated[float | None, _lead_error()] = None
    temperature: Annotated[float | None, _temperature("At work", 70)] = None
    segments: Annotated[int | None, Key(q.COUNT, "Pieces", 2, 16, otherwise="2; 4 from 7.5 m and 8 from 11 m")] = None
    mounts: Annotated[int | None, Key(q.COUNT, "On the shell", 3, 64, otherwise="one to 1.4 m of the shell")] = None
    rim_thickness: Annotated[float | None, size("Under the roots", "1.25 tooth depths", 2)] = None
    web_thickness: Annotated[float | None, size("Along the axis", "two modules", 2)] = None
    bore: Annotated[float | None, size("Inside diameter", "a web of 13 to 30 modules, that clears the shell", 300)] = (
        None
    )


class Mount(Section):
    type: Annotated[
        str | None,
        Key(
            q.TEXT,
            "Tapered pins in eccentric bushes, or tangential spring plates",
            default="pin",
            choices=("pin", "spring plate"),
        ),
    ] = None
    pin_diameter: Annotated[float | None, size("In the ring", _PASSES, 12, 500)] = None
    plate_thickness: Annotated[float | None, size("Of a spring plate", _PASSES, 2, 300)] = None


class Alignment(Section):
    axial_runout: Annotated[float | None, size("Of the ring, total", "0.083 mm for each metre of it", 0, 200)] = None
    radial_runout: Annotated[float | None, size("Of the ring, total", "0.125 mm for each metre of it", 0, 200)] = None
    sag: Annotated[float | None, Key(q.LENGTH, "Of the shell's axis at the ring", 0, 200, default=0)] = None
    support_distance: Annotated[
        float | None, size("From the ring to the nearest support", "one shell diameter", 100, 100_000)
    ] = None
    mounting_skew: Annotated[
        float | None, Key(q.SMALL_ANGLE, "Of the pinion's axis, out of the axes' plane", -0.01, 0.01, default=0)
    ] = None
    mounting_non_parallelism: Annotated[
        float | None, Key(q.SMALL_ANGLE, "Of the pinion's axis, within that plane", -0.01, 0.01, default=0)
    ] = None
    max_skew: Annotated[float | None, size("The maker's, over the face", "0.24 mm in 700", 0.001, 100)] = None
    max_non_parallelism: Annotated[float | None, size("The maker's, over the face", "0.34 mm in 700", 0.001, 100)] = (
        None
    )
    min_backlash: Annotated[float | None, size("The maker's, cold, anywhere in a turn", "not checked", 0, 100)] = None
    max_backlash: Annotated[float | None, size("The maker's, cold, anywhere in a turn", "not checked", 0, 100)] = None


class Carrier(Section):
    spring_force: Annotated[
        float | None, Key(q.FORCE, "Of all four springs, as set up cold", 1, 1e9, otherwise="1.35 times the least")
    ] = None
    spring_rate: Annotated[
        float | None, Key(q.STIFFNESS, "Of all four", 0.01, 1e9, otherwise="a tenth of the force over the travel")
    ] = None
    rim_width: Annotated[float | None, size("Of each of the two rolling rims", _PASSES, 5, 2000)] = None


class Deflection(Section):
    enabled: Annotated[str | None, _switch("Finite elements of the ring, in a build; it needs the extra fe")] = None
    fineness: Annotated[float | None, factor("Divides the elements' size at the loaded tooth", 1, 0.4, 2.5)] = None


class GirthRating(CylindricalRating):
    pitting: Annotated[str | None, pitting_key("some")] = None
    oil_viscosity: Annotated[float | None, viscosity_key(1000)] = None
    flank_roughness: Annotated[float | None, roughness_key("flanks", 3.2)] = None
    root_roughness: Annotated[float | None, roughness_key("roots", 6.3)] = None


class GirthAllowed(ShaftSafety, Allowed):
    yield_safety: Annotated[float | None, factor("Least safety of mounts and bolts", 2)] = None
    seat_pressure: Annotated[float | None, Key(q.STRESS, "On a mount's pin", 5, 500, default=60)] = None
    rim_stress: Annotated[float | None, Key(q.STRESS, "Hertzian, of rolling rims", 50, 2000, default=450)] = None


class GirthGear(Schema):
    """The ring of a kiln or a mill in segments on its shell, with one or two spur pinions."""

    duty: GirthDuty = Field(default_factory=GirthDuty)
    shell: Shell = Field(default_factory=Shell)
    teeth: GirthTeeth = Field(default_factory=GirthTeeth)
    pinion: Pinion = Field(default_factory=Pinion)
    ring: Ring = Field(default_factory=Ring)
    pinion_material: RatedSteel = Field(default_factory=RatedSteel)
    ring_material: RatedSteel = Field(default_factory=RatedSteel)
    alignment: Alignment = Field(default_factory=Alignment)
    rating: GirthRating = Field(default_factory=GirthRating)
    mount: Mount = Field(default_factory=Mount)
    pinion_shaft: ShaftMaterial = Field(default_factory=ShaftMaterial)
    carrier: Carrier = Field(default_factory=Carrier)
    deflection: Deflection = Field(default_factory=Deflection)
    allowed: GirthAllowed = Field(default_factory=GirthAllowed)

    @classmethod
    def conflicts(cls, given: Set[str]) -> Iterator[Fault]:
        yield from exactly_one(given, "duty.power", "duty.torque")
        yield from exactly_one(given, "duty.shell_speed")
        yield from exactly_one(given, "shell.diameter")
        yield from at_most_one(given, "teeth.module", "teeth.diametral_pitch")
