"""A cylindrical band of a turned part, and the fillet at its shoulder. Lengths are in mm."""

from dataclasses import dataclass

from ...model.dimensions import Limits
from ...model.roles import Role
from ...model.shapes import Freedom

# Of a shoulder's height: the most that its fillet and its chamfer take.
FILLET_SHARE = 0.6
CHAMFER_SHARE = 0.25
RUN_OUT_SHARE = 2.0  # of a fillet against which nothing sits


@dataclass(frozen=True)
class Band:
    name: str  # the start of its dimensions' names
    diameter: float
    length: float
    limits: Limits | None = None
    fillet: float = 0.0  # at shoulders where this band is the lower one
    chamfer: float = 0.0  # on its open edges
    pitch: float = 0.0  # of its thread
    fillet_share: float = FILLET_SHARE  # past 1 the fillet runs out on the higher band, and leaves no face
    role: Role = Role.SIZE  # of its diameter
    fillet_freedom: Freedom = Freedom.USUAL
    chamfer_freedom: Freedom = Freedom.USUAL


def step_between(lower: Band, higher: Band) -> float:
    return abs(higher.diameter - lower.diameter) / 2


def fillet_at(lower: Band, higher: Band) -> float:
    return min(lower.fillet, lower.fillet_share * step_between(lower, higher), lower.length / 4)


def leaves_room_for_a_chamfer(lower: Band, higher: Band) -> bool:
    return fillet_at(lower, higher) <= FILLET_SHARE * step_between(lower, higher) * (1 + 1e-9)
