"""Reads the tables in `tables/`. Each names its source in the lines that start with #."""

import csv
from functools import cache
from pathlib import Path

# The usual ones, in teeth for each inch of diameter.
DIAMETRAL_PITCHES = (0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 24)
DIAMETRAL_PITCHES += (32, 40, 48, 64, 72, 80, 96, 120)


@cache
def table(name: str) -> tuple[dict[str, str], ...]:
    """The rows by their headings, as text. A heading names its unit."""
    lines = (Path(__file__).parent / "tables" / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return tuple(csv.DictReader(line for line in lines if not line.startswith("#")))


@cache
def column(name: str, heading: str) -> tuple[float, ...]:
    return tuple(float(row[heading]) for row in table(name))


def band(name: str, size: float, over: str = "over_mm", to: str = "to_mm") -> dict[str, str] | None:
    """The row with over < size <= to."""
    bands = zip(table(name), column(name, over), column(name, to), strict=True)
    return next((row for row, low, high in bands if low < size <= high), None)
