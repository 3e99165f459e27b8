"""Spiral and zerol teeth against KHK's example and sample 1 of ISO 23509, and their forces."""

import math

import numpy as np
import pytest

from pitchcone import api
from support.designs import calculated, case, keys, pair, part_of, refusal, warnings_of

KHK = calculated("bevel-spiral")
ISO = pair(
    14,
    39,
    176.893 / 39,
    25.4,
    teeth__system="iso23509",
    teeth__spiral_angle=35,
    teeth__cutter_radius=114.3,
    teeth__backlash=0.127 / math.cos(math.radians(20)) / math.cos(math.radians(36.846)),
    pinion__profile_shift=0.505,
    pinion__thickness_shift=0.092,
    pinion__dedendum_angle=2.1342,
    wheel__dedendum_angle=6.4934,
)
FAST = {"kind": "bevel_pair", "duty": {"input_speed": "2900 rpm", "ratio": 2, "input_power": "30 kW"}}


def agrees(design, within, **expected):
    found = {key: (design[f"pinion.{key}"], design[f"wheel.{key}"]) for key in expected}
    assert found == {key: pytest.approx(two, abs=within) for key, two in expected.items()}


def test_khks_gleason_spiral_pair():
    assert KHK["teeth.transverse_pressure_angle"] == pytest.approx(23.9568, abs=1e-5)
    agrees(
        KHK, 1e-5, dedendum_angle=(1.90952, 3.40519), face_angle=(29.97024, 65.34447), root_angle=(24.65553, 60.02976)
    )
    agrees(KHK, 1e-4, dedendum=(2.2365, 3.9915), apex_to_crown=(58.4672, 28.5041), inner_tip_diameter=(46.114, 85.1224))
    agrees(
        calculated("bevel-spiral", pinion__thickness_shift=0.06, teeth__backlash=0),
        1e-4,
        tooth_thickness=(5.6722, 3.7526),
    )


def test_iso_23509_sample_1():
    design = api.calculate(ISO)
    trace = [
        design[f"teeth.{key}"] for key in ("mean_normal_module", "toe_spiral_angle", "heel_spiral_angle", "whole_depth")
    ]
    assert trace == pytest.approx([3.213, 33.946, 36.846, 9.149], abs=1e-3)
    agrees(
        design,
        1e-3,
        mean_addendum=(4.836, 1.591),
        mean_dedendum=(2.394, 5.639),
        addendum=(6.281, 2.064),
        dedendum=(2.867, 7.085),
        face_angle=(26.240, 72.387),
        root_angle=(17.613, 63.760),
        tip_diameter=(75.324, 178.288),
        root_diameter=(58.102, 172.106),
        inner_tip_diameter=(52.719, 129.835),
        apex_to_crown=(86.324, 29.808),
        mean_normal_thickness=(6.465, 3.511),
        mean_chordal_thickness=(6.458, 3.511),
        mean_chordal_height=(4.955, 1.592),
    )
    # The standard finds the pinion's face apex with the clearance square to the cones, not to the pitch cone.
    slanted = 0.803 * (1 - math.cos(math.radians(6.4934))) / math.sin(math.radians(26.24))
    agrees(design, 3e-3, face_apex=(-9.931 + slanted, -1.508), root_apex=(2.094, 3.999))
    duplex = api.calculate(
        ISO, overrides=keys(teeth__taper="duplex", pinion__dedendum_angle=None, wheel__dedendum_angle=None)
    )
    assert duplex["pinion.dedendum_angle"] + duplex["wheel.dedendum_angle"] == pytest.approx(8.6276, abs=1e-3)


def test_the_trace_is_a_circle_on_the_unrolled_cone_and_a_left_hand_turns_anticlockwise():
    cones = part_of(KHK, "pinion").body.teeth.root.cones
    distances = np.linspace(47, 67, 5)
    points = distances * np.exp(1j * cones.twist(distances) * math.sin(cones.pitch_angle))
    radius = KHK["teeth.cutter_radius"]
    centre = KHK["teeth.mean_cone_distance"] + 1j * radius * np.exp(1j * math.radians(35))
    assert np.abs(points - centre) == pytest.approx(radius)
    assert (KHK["wheel.hand"], cones.twist(67) > 0) == ("right", True)


def test_thrust_in_both_directions():
    design = calculated("bevel-spiral", duty__input_torque="100 N*m", duty__input_speed="100 rpm")
    scale = design["teeth.tangential_force"] / math.cos(math.radians(35))
    tangent, sine, delta = math.tan(math.radians(20)), math.sin(math.radians(35)), math.atan(0.5)
    assert design["teeth.forward"] == "clockwise"
    assert design["pinion.axial_force"] == pytest.approx(scale * (tangent * math.sin(delta) + sine * math.cos(delta)))
    assert design["pinion.reverse_axial_force"] == pytest.approx(
        scale * (tangent * math.sin(delta) - sine * math.cos(delta))
    )
    for way in ("", "reverse_"):
        assert design[f"wheel.{way}axial_force"] == pytest.approx(design[f"pinion.{way}radial_force"])


def test_a_fast_pair_that_is_sized_becomes_spiral_and_a_given_one_is_warned_of():
    sized, straight = api.calculate(FAST), api.calculate(FAST, overrides={"teeth.spiral_angle": 0})
    assert sized.ok
    assert (sized["teeth.spiral_angle"], sized["teeth.sizing"]) == (35, "iso10300")
    assert "fast-for-straight-teeth" in warnings_of(straight) - warnings_of(sized)
    given = api.calculate(FAST, overrides=keys(teeth__module=4, pinion__teeth=20))
    assert "fast-for-straight-teeth" in warnings_of(given)


def test_a_reducers_bearings_take_the_spirals_thrust():
    teeth = keys(
        teeth__module=5, pinion__teeth=20, wheel__teeth=40, teeth__face_width=32, pinion_shaft__bearing="32210"
    )
    straight, spiral = (
        api.calculate(FAST | {"kind": "bevel_reducer"}, overrides=teeth | {"teeth.spiral_angle": angle})
        for angle in (0, 35)
    )
    gain = spiral["pinion.axial_force"] - straight["pinion.axial_force"]
    loads = [
        max(one[f"pinion_shaft.{place}_bearing.axial_load"] for place in ("front", "rear"))
        for one in (straight, spiral)
    ]
    assert loads[1] - loads[0] > 0.6 * gain


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"teeth__cutter_radius": 8}, "teeth.cutter_radius"),
        ({"teeth__system": "zerol"}, "teeth.spiral_angle"),
        ({"wheel__hand": "left"}, "wheel.hand"),
        ({"pinion__crowning": "400 um"}, "pinion.crowning"),
        ({"pinion__crowning": 10}, "pinion.crowning"),
        ({"wheel__dedendum_angle": 20}, "wheel.dedendum_angle"),
    ],
)
def test_what_cannot_be_made_is_refused(changes, key):
    assert refusal(case("bevel-spiral"), **changes).faults[0].key == key
