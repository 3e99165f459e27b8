"""The fillets of other parts that a part's chamfers must clear. Lengths are in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..model.component import Component
from ..model.dimensions import Dimension
from ..model.part import Part
from ..model.roles import Role
from ..model.shapes import Revolved

_ON_THE_AXIS = 1e-3
_SAME_SEAT = 0.1  # between the radii of a bore and of the shaft in it


@dataclass(frozen=True)
class MateFillet:
    """In the frame of the part that sits against it, with the radius and the height of its sharp corner."""

    mate: str
    size: float
    radius: float
    z: float

    def lead_in(self, radius: float, off_the_shoulder: float) -> float:
        """The least chamfer of a bore of this radius, whose face stands so far off."""
        return max(self.size - off_the_shoulder, 0) if abs(radius - self.radius) < _SAME_SEAT else 0.0


def fillets_against(machine: Component, name: str) -> list[MateFillet]:
    """Those of the turned parts that share the axis of any copy of this part."""
    bases = {part.name: part.blank.base for part in machine.parts}
    instances = machine.place()
    found = []
    for copy in (instance for instance in instances if instance.part == name):
        into_its_frame = np.linalg.inv(copy.pose)
        for other in instances:
            base = bases[other.part]
            if other is copy or not isinstance(base, Revolved):
                continue
            pose = into_its_frame @ other.pose
            is_parallel = abs(pose[2, :3] @ base.frame.axis) > 1 - 1e-9
            for corner in (corner for corner in base.outline if corner.fillet and is_parallel):
                x, y, z = pose[:3] @ (*base.frame.point(0, 0, corner.y), 1)
                if math.hypot(x, y) < _ON_THE_AXIS:
                    found.append(MateFillet(other.part, corner.fillet, corner.x, float(z)))
    return found


def clear_of_mates(machine: Component, part: Part) -> Part:
    """A chamfer is a finishing detail only while it clears the fillet that it sits against."""
    if not any(size.finishing and size.role is Role.CHAMFER for size in part.dimensions):
        return part
    fillets = fillets_against(machine, part.name)
    return part.with_dimensions(_clearing(size, fillets) for size in part.dimensions)


def _clearing(size: Dimension, fillets: Sequence[MateFillet]) -> Dimension:
    if size.role is not Role.CHAMFER:
        return size
    half = size.nominal / 2  # its touches lie in its middle
    needed = [
        fillet.lead_in(math.hypot(x, y) - half, max(abs(z - fillet.z) - half, 0))
        for x, y, z in (touch.point for touch in size.touches)
        for fillet in fillets
    ]
    least = max(needed, default=0)
    return replace(size, harmless=(least, size.harmless[1])) if least > _ON_THE_AXIS else size
