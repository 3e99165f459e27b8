"""Times py-gearworks on the published bevel pair: bare gears, without hubs. Runs in the peer's environment."""

import math
import time

from py_gearworks import BevelGear

start = time.perf_counter()
solids = [
    BevelGear(number_of_teeth=teeth, module=18, height=97, cone_angle=2 * math.atan2(teeth, mate)).build_part()
    for teeth, mate in ((20, 32), (32, 20))
]
print(time.perf_counter() - start)
