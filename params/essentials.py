"""What a kind says of itself for a reader in a hurry."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .quantities import Quantity


@dataclass(frozen=True)
class Essentials:
    """`duty` and `sizes` give a short name to each key that the summary shows. A design may lack any of them.

    A key of a list, such as "steps.N.length", stands for all its rows.
    """

    inputs: tuple[str, ...] = ()  # the few keys that most users set, in the order in which a form asks for them
    duty: Mapping[str, str] = field(default_factory=dict)
    sizes: Mapping[str, str] = field(default_factory=dict)
    shown_as: Mapping[str, Quantity] = field(default_factory=dict)  # by key, where a trade has its own unit
    also_called: tuple[str, ...] = ()  # other words for the kind, by which `new` finds it
    hints: Mapping[str, str] = field(default_factory=dict)  # by such a word, what to change in the example


# What a bevel pair, a cylindrical pair and a reducer share.
STAGE_INPUTS = ("duty.input_speed", "duty.output_speed", "duty.ratio", "duty.input_power", "duty.output_torque")
STAGE_DUTY = {
    "duty.input_speed": "Input speed",
    "duty.actual_output_speed": "Output speed",
    "duty.input_power": "Input power",
    "duty.output_torque": "Output torque",
    "duty.actual_ratio": "Ratio",
    "duty.running_time": "Running time",
}
STAGE_SEATS = {
    "pinion.bore": "Pinion bore",
    "pinion.shaft_diameter": "Pinion shaft",
    "wheel.bore": "Wheel bore",
    "wheel.shaft_diameter": "Wheel shaft",
}
