"""Writes py-gearworks' gears as STEP, into the folder that its argument names. Runs in the peer's environment."""

import math
import sys
from pathlib import Path

from build123d import export_step
from py_gearworks import BevelGear, SpurGear

folder = Path(sys.argv[1])
export_step(SpurGear(number_of_teeth=21, module=3, height=25).build_part(), folder / "spur.step")
bevel = BevelGear(number_of_teeth=20, module=18, height=97, cone_angle=2 * math.atan2(20, 32))
export_step(bevel.build_part(), folder / "bevel.step")
