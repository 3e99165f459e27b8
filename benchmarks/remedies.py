"""How often a remedy is found for seeded designs that fail, and the processor time that the search takes."""

import statistics
import sys
import time
from pathlib import Path

from pitchcone.pipeline.calculation import calculate_design

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.failing_designs import failing_design
from support.random_designs import SORTS

# The tests use lower ones.
FIRST_SEED = 100
MACHINES = ("bevel_reducer", "camshaft_drive", "girth_gear", "steering_gear")
DESIGNS_OF_A_MACHINE = 4
DESIGNS_OF_A_PAIR = 12


def measure(sort: str) -> str:
    count = DESIGNS_OF_A_MACHINE if sort in MACHINES else DESIGNS_OF_A_PAIR
    seconds = []
    offered = []
    passing = 0
    for source in filter(None, (failing_design(sort, FIRST_SEED + seed) for seed in range(count))):
        design = calculate_design(source, advise_on_warnings=False)
        start = time.process_time()
        remedies = list(design.remedies.values())
        seconds.append(time.process_time() - start)
        offered += remedies
        passing += any(not remedy.still_failing for of_check in remedies for remedy in of_check)
    target = 10 if sort in MACHINES else 2
    return (
        f"{sort}: {passing} of {len(seconds)} designs pass after a remedy; "
        f"{sum(map(bool, offered))} of {len(offered)} failed checks have one; "
        f"median {statistics.median(seconds):.1f} s, longest {max(seconds):.1f} s, target {target} s"
    )


if __name__ == "__main__":
    for name in sys.argv[1:] or SORTS:
        print(measure(name), flush=True)
