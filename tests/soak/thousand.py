"""`make soak`. A worker that crashes or hangs fails its design, and is replaced."""

import shutil
from contextlib import suppress

import pytest

from pitchcone import api
from support.soak import Drawn, soak

DESIGNS = [Drawn(number) for number in range(1000)]


@pytest.mark.parametrize("drawn", DESIGNS, ids=str)
def test_a_design_passes_its_measurements_or_is_refused(drawn, tmp_path):
    built = soak(drawn, tmp_path)
    assert (tmp_path / "results.json").exists() == built
    shutil.rmtree(tmp_path)


def test_nine_in_ten_of_ordinary_sizes_are_not_refused():
    ordinary, accepted = [drawn for drawn in DESIGNS if drawn.ordinary], 0
    for drawn in ordinary:
        with suppress(api.InputError):
            accepted += bool(drawn.calculate())
    assert accepted >= 0.9 * len(ordinary)
