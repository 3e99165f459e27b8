"""Seconds and peak memory of processes."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
EXAMPLES = HERE.parent / "params" / "examples"
PUBLISHED = EXAMPLES / "bevel_pair.toml"
PITCHCONE = sys.executable, "-m", "pitchcone.cli"


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s and {self.megabytes:.0f} MB"


def cost_of(*command: str | Path, runs: int = 1, printed: bool = False) -> Cost:
    """The median. With `printed`, the process times itself and prints the seconds last."""
    costs = []
    for _ in range(runs):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"{' '.join(map(str, command))} failed")
        costs.append((float(output.split()[-1]) if printed else time.perf_counter() - start, usage.ru_maxrss / 1024))
    return Cost(*map(statistics.median, zip(*costs, strict=True)))
