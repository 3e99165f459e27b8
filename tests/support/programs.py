"""Programs from outside Python that some tests need."""

import os
import shutil

import pytest


def program(name):
    """Its path. Without it the test is skipped, or fails where PITCHCONE_NO_SKIPS is set, as `.ci/run` does."""
    if path := shutil.which(name):
        return path
    if os.environ.get("PITCHCONE_NO_SKIPS"):
        pytest.fail(f"{name} is not on PATH, and PITCHCONE_NO_SKIPS is set")
    pytest.skip(f"{name} is not on PATH")
