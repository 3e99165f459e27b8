"""`make soak`: every made part of every kind is spoiled, and is changed in ways that do no harm."""

import pytest

from support.surface_trials import every_trial


@pytest.mark.parametrize("trial", every_trial(), ids=str)
def test_a_spoiled_part_fails_and_a_good_one_passes(trial, tmp_path):
    outcome = trial.run(tmp_path)
    assert outcome.right, outcome
