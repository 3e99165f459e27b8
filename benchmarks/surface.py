"""What the checks of each part's whole surface and volume add to the processor time of a build."""

import sys
import tempfile
import time
from typing import Any
from unittest.mock import patch

from timing import EXAMPLES

from pitchcone import api
from pitchcone.checks import part


def shares(kind: str) -> tuple[float, float]:
    """The seconds of those checks, and of the rest of the build."""
    check_surface = part.check_surface
    spent = []

    def timed(*arguments: Any) -> Any:
        start = time.process_time()
        checks = check_surface(*arguments)
        spent.append(time.process_time() - start)
        return checks

    start = time.process_time()
    with patch.object(part, "check_surface", timed), tempfile.TemporaryDirectory() as folder:
        api.build(EXAMPLES / f"{kind}.toml", folder)
    return sum(spent), time.process_time() - start - sum(spent)


if __name__ == "__main__":
    shares("shaft")  # loads the libraries
    print("| example | checks, s | rest of the build, s | added |\n|---|---|---|---|")
    for name in sys.argv[1:] or sorted(path.stem for path in EXAMPLES.glob("*.toml")):
        checks, rest = shares(name)
        print(f"| `{name}` | {checks:.2f} | {rest:.1f} | {100 * checks / rest:.0f} % |", flush=True)
