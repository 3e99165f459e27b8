"""Times py-gearworks' bare gears for the work that its argument names. Runs in the peer's environment."""

import math
import sys
import time

from py_gearworks import BevelGear, SpurGear


def bevel_pair() -> None:
    for teeth, mate in ((20, 32), (32, 20)):
        BevelGear(number_of_teeth=teeth, module=18, height=97, cone_angle=2 * math.atan2(teeth, mate)).build_part()


def spiral_pair() -> None:
    for teeth, mate, hand in ((20, 40, 1), (40, 20, -1)):
        cone, spiral = 2 * math.atan2(teeth, mate), hand * math.radians(35)
        BevelGear(number_of_teeth=teeth, module=3, height=20, cone_angle=cone, helix_angle=spiral).build_part()


def spur_gear() -> None:
    SpurGear(number_of_teeth=150, module=45, height=700).build_part()


start = time.perf_counter()
globals()[sys.argv[1]]()
print(time.perf_counter() - start)
