"""The schema of `camshaft_drive`."""

from collections.abc import Iterator, Set
from typing import Annotated

from pydantic import Field

from . import quantities as q
from .bevel_reducer import BearingShaft, Housing, Oil, ReducerAllowed, ReducerGears, reducer_conflicts
from .errors import Fault
from .gear_coupling import CouplingParts, CouplingService, FittedHub, coupling_conflicts
from .schema import Key, Schema, Section, exactly_one
from .sections import Service, speed_key, torque_key
from .shaft import LONGEST, ShaftSafety, ShaftService, ShaftStiffness, ShaftTube

REDUCERS = ("crank_reducer", "cam_reducer")
COUPLINGS = ("crank_coupling", "cam_coupling")


class Engine(Section):
    speed: Annotated[float | None, speed_key("Speed of the crankshaft")] = None
    strokes: Annotated[int | None, Key(q.COUNT, "2 or 4", 2, 4)] = None
    centre_distance: Annotated[float | None, Key(q.LENGTH, "From crankshaft to camshaft", 10, LONGEST)] = None
    camshaft_direction: Annotated[
        str | None,
        Key(q.TEXT, "Sense of the camshaft beside the crankshaft's", default="opposite", choices=("opposite", "same")),
    ] = None


class CamshaftLoad(Section):
    camshaft_torque: Annotated[float | None, torque_key("Nominal torque at the camshaft")] = None
    intermediate_speed: Annotated[float | None, speed_key("Asked of the intermediate shaft", "the crankshaft's")] = None
    efficiency: Annotated[float | None, Key(q.FRACTION, "Of each reducer", 0.5, 1, default=0.96)] = None


class DriveDuty(ShaftService, Service, CamshaftLoad):
    pass


class DriveReducer(ReducerGears):
    pinion_shaft: BearingShaft = Field(default_factory=BearingShaft)
    wheel_shaft: BearingShaft = Field(default_factory=BearingShaft)
    housing: Housing = Field(default_factory=Housing)
    oil: Oil = Field(default_factory=Oil)
    allowed: ReducerAllowed = Field(default_factory=ReducerAllowed)


class DriveCoupling(CouplingParts):
    duty: CouplingService = Field(default_factory=CouplingService)
    hub_a: FittedHub = Field(default_factory=FittedHub)
    hub_b: FittedHub = Field(default_factory=FittedHub)


class IntermediateAllowed(ShaftStiffness, ShaftSafety):
    pass


class IntermediateShaft(ShaftTube):
    end_diameter: Annotated[
        float | None, Key(q.LENGTH, "Of both ends", 10, 2000, otherwise="from the torque and the middle")
    ] = None
    allowed: IntermediateAllowed = Field(default_factory=IntermediateAllowed)


class Timing(Section):
    allowed_error: Annotated[
        float | None, Key(q.ANGLE, "Limit for the camshaft's lag, in crank degrees", 0.001, 90, otherwise="not checked")
    ] = None


class CamshaftDrive(Schema):
    """An engine's camshaft drive: two bevel reducers, two gear couplings and an intermediate shaft."""

    engine: Engine = Field(default_factory=Engine)
    duty: DriveDuty = Field(default_factory=DriveDuty)
    timing: Timing = Field(default_factory=Timing)
    crankshaft_stub: FittedHub = Field(default_factory=FittedHub)
    crank_reducer: DriveReducer = Field(default_factory=DriveReducer)
    crank_coupling: DriveCoupling = Field(default_factory=DriveCoupling)
    intermediate_shaft: IntermediateShaft = Field(default_factory=IntermediateShaft)
    cam_coupling: DriveCoupling = Field(default_factory=DriveCoupling)
    cam_reducer: DriveReducer = Field(default_factory=DriveReducer)
    camshaft_stub: FittedHub = Field(default_factory=FittedHub)

    @classmethod
    def conflicts(cls, given: Set[str]) -> Iterator[Fault]:
        for name in ("engine.speed", "engine.strokes", "engine.centre_distance", "duty.camshaft_torque"):
            yield from exactly_one(given, name)
        for reducer, coupling in zip(REDUCERS, COUPLINGS, strict=True):
            yield from reducer_conflicts(given, f"{reducer}.")
            yield from coupling_conflicts(given, f"{coupling}.")
