"""A build's measurement of a part, for tests of its single gauges."""

from dataclasses import replace
from unittest.mock import patch

from pitchcone.checks import part as part_checks


def gauge_part(part, solid):
    """Without the checks of the whole surface and the volume. Any fault fails those, and they have their own tests."""
    with patch.object(part_checks, "check_surface", lambda *_: []):
        measured = part_checks.measure_part(part, solid)
    gauged = {"valid_solid", *(dimension.name for dimension in part.dimensions)}
    return replace(measured, checks=[check for check in measured.checks if check.id in gauged])
