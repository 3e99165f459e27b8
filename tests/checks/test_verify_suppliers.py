"""Models as a supplier would make them: from the drawing's numbers, and without pitchcone's solids."""

import cadquery as cq
import pytest

from pitchcone import api
from support.designs import failed

STEPS = [
    {"length": 40, "diameter": 22, "seat": "press fit"},
    {"length": 20, "diameter": 25, "seat": "bearing"},
    {"length": 30, "diameter": 28, "seat": "press fit"},
    {"length": 20, "diameter": 25, "seat": "bearing"},
]


def shaft_design(steps):
    return {"kind": "shaft", "duty": {"torque": "1 N*m", "speed": "300 rpm"}, "steps": steps}


def turned(outline):
    """From radii and heights."""
    return cq.Workplane("XZ").polyline(outline).close().revolve(360, (0, 0), (0, 1))


def sharp_shaft(steps):
    outline = [(0, 0)]
    end = 0
    for step in steps:
        outline.append((step["diameter"] / 2, end))
        end += step["length"]
        outline.append((step["diameter"] / 2, end))
    return turned([*outline, (0, end)])


def test_a_low_shoulder_without_its_fillet_still_has_its_runout():
    found = api.verify(shaft_design(STEPS), sharp_shaft(STEPS))
    runouts = [check for check in found.checks if check["id"].startswith("shaft.shoulder_")]
    assert not failed(found)
    assert [check["actual"] for check in runouts] == pytest.approx([0, 0, 0], abs=1e-4)
