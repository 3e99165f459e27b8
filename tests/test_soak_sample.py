"""A quick sample of `make soak`."""

import pytest

from support.soak import Drawn, soak

QUICK = [drawn for drawn in map(Drawn, range(1000, 1100)) if drawn.sort.endswith(("pair", "shaft"))][:6]


@pytest.mark.slow
@pytest.mark.parametrize("drawn", QUICK, ids=str)
def test_a_design_passes_its_measurements_or_is_refused(drawn, tmp_path):
    assert soak(drawn, tmp_path) == (tmp_path / "results.json").exists()
