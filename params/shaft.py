"""The schema of `shaft`."""

from collections.abc import Iterator, Set
from typing import Annotated

from pydantic import Field

from . import quantities as q
from .errors import Fault
from .schema import Key, Schema, Section, at_least_one, count_rows, exactly_one
from .sections import Allowed, Keyed, Running, factor, running_conflicts, size, torque_key

LONGEST = 50_000
SEATS = ("free", "keyed", "press fit", "bearing")


class ShaftService(Section):
    peak_factor: Annotated[float | None, factor("Peak over nominal load, for yielding", 2)] = None
    torque_variation: Annotated[
        float | None, factor("Amplitude of the torque over its mean, for fatigue", 0.25, 0, 5)
    ] = None


class ShaftDuty(ShaftService, Running):
    pass


class ShaftMaterial(Section):
    steel: Annotated[
        str | None, Key(q.TEXT, "Quenched and tempered: C45, 41Cr4, 42CrMo4 or 34CrNiMo6", default="42CrMo4")
    ] = None
    roughness: Annotated[float | None, Key(q.FINE_LENGTH, "Rz in the fillets", 1, 200, default=6.3)] = None


class ShaftTube(ShaftMaterial):
    diameter: Annotated[float | None, size("Between the two keyed ends", "the smallest that passes", 8, 3150)] = None
    bore: Annotated[float | None, Key(q.LENGTH, "Through bore; 0 for a solid shaft", 0, 3000, default=0)] = None


class ShaftLength(Section):
    length: Annotated[float | None, size("Overall, where there are no steps", "the steps' sum", 20, LONGEST)] = None


class ShaftBody(ShaftTube, ShaftLength):
    pass


class ShaftEnds(Keyed):
    diameter: Annotated[
        float | None, size("Of both ends, where there are no steps", "from the torque", 7, 3150, "fit")
    ] = None
    length: Annotated[float | None, size("Of each end", "1.5 diameters, or the key's", 5)] = None
    fit: Annotated[str | None, Key(q.TEXT, "ISO 286 class of the ends", default="m6")] = None


class StepSize(Section):
    length: Annotated[float | None, Key(q.LENGTH, "Length of the step", 1, LONGEST)] = None
    diameter: Annotated[
        float | None, Key(q.LENGTH, 'Diameter; may carry its fit, as in "60 k6"', 3, 3150, fit_key="fit")
    ] = None
    seat: Annotated[str | None, Key(q.TEXT, "What sits on it", default="free", choices=SEATS)] = None
    fit: Annotated[
        str | None, Key(q.TEXT, "ISO 286 class", otherwise="m6 keyed, s6 press fit, k6 bearing, none if free")
    ] = None
    fillet: Annotated[
        float | None, size("Radius at shoulders that rise from it", "by diameter and shoulder", 0.001, 500)
    ] = None
    torque: Annotated[
        float | None, torque_key("Taken off at a keyed or pressed seat between the first and the last", "none")
    ] = None


class Step(Keyed, StepSize):
    pass


def _signed(quantity: q.Quantity, help_text: str) -> Key:
    return Key(quantity, help_text, -1e8, 1e8, default=0)


class Load(Section):
    position: Annotated[float | None, Key(q.LENGTH, "From the first step's end, along Z", 0, LONGEST)] = None
    force_x: Annotated[float | None, _signed(q.FORCE, "Across the shaft; it does not turn with it")] = None
    force_y: Annotated[float | None, _signed(q.FORCE, "Across the shaft; weight acts along -Y")] = None
    force_z: Annotated[float | None, _signed(q.FORCE, "Along the shaft")] = None
    moment_x: Annotated[float | None, _signed(q.TORQUE, "Bending moment about X")] = None
    moment_y: Annotated[float | None, _signed(q.TORQUE, "Bending moment about Y")] = None
    mass: Annotated[float | None, Key(q.MASS, "Of what sits there", 0, 1e6, default=0)] = None


class ShaftSafety(Section):
    fatigue_safety: Annotated[float | None, factor("Least safety against fatigue", 1.5)] = None
    static_safety: Annotated[float | None, factor("Least safety against yielding at the peak load", 1.5)] = None


class ShaftStiffness(Section):
    twist: Annotated[float | None, Key(q.TWIST, "Mean twist under the nominal torque", 0.001, 100, default=0.5)] = None
    deflection: Annotated[
        float | None, size("Greatest deflection", "the span over 3000; without bearing seats, over 1200", 0.0001, 1000)
    ] = None
    speed_share: Annotated[
        float | None, Key(q.FRACTION, "Speed over the first critical speed", 0.01, 1, default=0.75)
    ] = None


class ShaftAllowed(ShaftStiffness, ShaftSafety, Allowed):
    pass


class Comparison(Section):
    criterion: Annotated[
        str | None,
        Key(
            q.TEXT,
            "Of the distortion-energy safety that is shown beside DIN 743's",
            default="goodman",
            choices=("goodman", "soderberg", "elliptic", "gerber"),
        ),
    ] = None


class Shaft(Schema):
    """A solid or hollow stepped shaft, sized from a torque and a length or checked from a list of steps and loads."""

    duty: ShaftDuty = Field(default_factory=ShaftDuty)
    shaft: ShaftBody = Field(default_factory=ShaftBody)
    ends: ShaftEnds = Field(default_factory=ShaftEnds)
    steps: dict[str, Step] = Field(default_factory=dict)
    loads: dict[str, Load] = Field(default_factory=dict)
    allowed: ShaftAllowed = Field(default_factory=ShaftAllowed)
    comparison: Comparison = Field(default_factory=Comparison)

    @classmethod
    def conflicts(cls, given: Set[str]) -> Iterator[Fault]:
        yield from running_conflicts(given)
        steps = count_rows("steps", given)
        if not steps:
            yield from at_least_one(given, "shaft.length", mend="Give it, or a list of [[steps]]")
        elif "shaft.length" in given:
            yield Fault("shaft.length", "the steps already set it. Remove it")
        for row in range(1, steps + 1):
            yield from exactly_one(given, f"steps.{row}.length")
            yield from exactly_one(given, f"steps.{row}.diameter")
        for row in range(1, count_rows("loads", given) + 1):
            yield from exactly_one(given, f"loads.{row}.position")
