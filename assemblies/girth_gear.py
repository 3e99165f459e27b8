"""The shell on Z, with Y up. As the file has it, a joint of the ring is at the first pinion."""

import math

from ..calc.girth.drive import Layout
from ..calc.girth.mount_parts import RING
from ..calc.shapes import X_AXIS, Y_AXIS, Z_AXIS, polar
from .overview import Overview
from .placement import Instance, place_kit, shift, turn


def place(layout: Layout, angle: float = 0.0) -> list[Instance]:
    """With the pinions turned by `angle`."""
    (z1, z2), first = layout.teeth, layout.directions[0]
    joint = first - angle * z1 / z2
    poses = {RING: turn(2, joint + math.pi / z2)}
    for number, direction in enumerate(layout.directions, 1):
        unit = turn(2, direction) @ shift(layout.centre_distance) @ turn(2, math.pi)
        poses[f"seating_{number}"], poses[f"rotor_{number}"] = unit, unit @ turn(2, (direction - joint) * z2 / z1)
    return place_kit(layout.kit, poses)


def overview(layout: Layout) -> Overview:
    fitting = r"shell\.outside_diameter|pinion_shaft\.drive_end\.(diameter|end)|bearing_block\.centre_height"
    centres = tuple(((0, 0, 0), polar(layout.centre_distance, direction)) for direction in layout.directions)
    section = Z_AXIS, polar(-1, layout.directions[0])
    return Overview(rf"{fitting}|pinion\.face_width", X_AXIS, Y_AXIS, "right", centres, section)
