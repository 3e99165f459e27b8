"""Times py-gearworks' bare gears for the work that is named, and writes their STEP files if a folder follows.

Runs in the peer's environment.
"""

import math
import sys
import time

from build123d import Part, export_step
from py_gearworks import BevelGear, SpurGear


def bevel(teeth: int, mate: int, module: float, height: float, spiral: float = 0) -> Part:
    angles = {"cone_angle": 2 * math.atan2(teeth, mate), "helix_angle": math.radians(spiral)}
    return BevelGear(number_of_teeth=teeth, module=module, height=height, **angles).build_part()


def spur(teeth: int, module: float, height: float) -> Part:
    return SpurGear(number_of_teeth=teeth, module=module, height=height).build_part()


WORK = {
    "bevel_pair": lambda: [bevel(20, 32, 18, 97), bevel(32, 20, 18, 97)],
    "spiral_pair": lambda: [bevel(20, 40, 3, 20, 35), bevel(40, 20, 3, 20, -35)],
    "spur_gear": lambda: [spur(150, 45, 700)],
    "pinions": lambda: [spur(21, 3, 25), bevel(20, 32, 18, 97)],
}
start = time.perf_counter()
gears = WORK[sys.argv[1]]()
print(time.perf_counter() - start)
for folder in sys.argv[2:]:
    for number, gear in enumerate(gears):
        export_step(gear, f"{folder}/peer_{number}.step")
