"""Cylindrical pairs against KHK's Gear Technical Reference, SDP/SI and ISO/TR 6336-30."""

import math
import re

import numpy as np
import pytest

from pitchcone import api
from support.designs import part_of, refusal, spur, warnings_of


def both(design, key):
    return design[f"pinion.{key}"], design[f"wheel.{key}"]


@pytest.mark.parametrize(
    ("given", "angle", "distance", "diameters"),
    [
        (spur(12, 24, 3), 20, 54, {"base": (33.8289, 67.6579), "tip": (42, 78), "root": (28.5, 64.5)}),
        (
            spur(12, 24, 3, pinion__profile_shift=0.6, wheel__profile_shift=0.36),
            26.0886,
            56.4999,
            {"working": (37.667, 75.333), "tip": (44.840, 79.400), "root": (32.1, 66.66)},
        ),
        (
            spur(12, 60, 3, pinion__profile_shift=0.09809, teeth__helix_angle=30),
            23.1126,
            125,
            {
                "pitch": (41.5692, 207.846),
                "base": (38.3222, 191.6114),
                "tip": (48.153, 213.842),
                "root": (34.657, 200.346),
            },
        ),
    ],
)
def test_khk_pairs(given, angle, distance, diameters):
    design = api.calculate(given)
    assert (design["teeth.working_pressure_angle"], design["teeth.centre_distance"]) == pytest.approx(
        (angle, distance), abs=1e-4
    )
    for name, sizes in diameters.items():
        assert both(design, f"{name}_diameter") == pytest.approx(sizes, abs=1e-3)


@pytest.mark.parametrize(
    ("pinion", "wheel", "ratio"), [(20, 20, 1.557), (20, 40, 1.635), (17, 30, 1.584), (40, 40, 1.714)]
)
def test_khk_contact_ratios(pinion, wheel, ratio):
    assert api.calculate(spur(pinion, wheel, 1))["teeth.contact_ratio"] == pytest.approx(ratio, abs=1e-3)


@pytest.mark.parametrize(
    ("teeth", "module", "shift", "helix", "given", "expected"),
    [
        (12, 10, 0.3, 0, {}, {"tooth_thickness": 17.8918, "chordal_thickness": 17.8256, "chordal_height": 13.6657}),
        (16, 5, 0.2, 25, {}, {"tooth_thickness": 8.5819, "chordal_thickness": 8.5728, "chordal_height": 6.1712}),
        (24, 3, 0.4, 0, {}, {"span_teeth": 4, "span": 32.8266}),
        (24, 3, 0.4, 25, {}, {"span_teeth": 5, "span": 42.0085}),  # recalled
        (20, 1, 0, 0, {"pinion__pin_diameter": 1.7}, {"over_pins": 22.2941}),
        (
            30,
            1,
            -0.0412,
            0,
            {"pinion__pin_diameter": 1.7, "pinion__span_teeth": 3},
            {"span": 7.7723, "over_pins": 32.238},
        ),
        (20, 1, 0.4, 15, {"pinion__pin_diameter": 2}, {"over_pins": 24.5696}),  # recalled
    ],
)
def test_published_tooth_thickness(teeth, module, shift, helix, given, expected):
    shifts = {"pinion__profile_shift": shift, "wheel__profile_shift": -shift}
    design = api.calculate(spur(teeth, 60, module, teeth__helix_angle=helix, teeth__backlash=0, **shifts, **given))
    assert {key: design[f"pinion.{key}"] for key in expected} == pytest.approx(expected, abs=1e-4)


def test_a_centre_distance_gives_the_shift_that_is_left_out():
    design = api.calculate(spur(12, 60, 3, teeth__helix_angle=30, teeth__centre_distance=125, wheel__profile_shift=0))
    assert design["pinion.profile_shift"] == pytest.approx(0.09809, abs=1e-5)
    free = api.calculate(spur(12, 24, 3, teeth__centre_distance=56.4999))
    assert sum(both(free, "profile_shift")) == pytest.approx(0.96, abs=1e-4)
    given = spur(12, 24, 3, teeth__centre_distance=57, pinion__profile_shift=0.6, wheel__profile_shift=0.36)
    assert "56.4999 mm" in str(refusal(given))


def test_tips_are_shortened_unless_that_is_switched_off():
    given = spur(12, 24, 3, pinion__profile_shift=0.6, wheel__profile_shift=0.36)
    assert api.calculate(given)["teeth.tip_clearance"] == pytest.approx(0.75)
    assert both(api.calculate(given | {"teeth.tip_shortening": False}), "tip_diameter") == pytest.approx((45.6, 80.16))


def test_the_default_root_radius_is_the_largest_that_fits_the_rack():
    alpha = math.radians(25)
    full_round = (math.pi / 4 - 1.25 * math.tan(alpha)) * math.cos(alpha) / (1 - math.sin(alpha))
    assert api.calculate(spur(20, 40, 10, teeth__pressure_angle=25))["pinion.root_radius"] == pytest.approx(
        10 * full_round, abs=0.02
    )
    assert api.calculate(spur(20, 40, 10))["pinion.root_radius"] == pytest.approx(3.8)
    assert "largest that works is 4.7" in str(
        refusal(spur(20, 40, 10, pinion__root_radius=6, wheel__profile_shift=0.5))
    )


def test_undercut_takes_involute_and_contact_ratio():
    design = api.calculate(spur(7, 40, 1, 8, teeth__backlash=0))
    assert {"undercut", "low-contact-ratio"} <= warnings_of(design)
    # A rack's corner is rolled past the flank, and the highest point that it cuts away is where the involute begins.
    alpha, r = math.radians(20), 3.5
    radii, turns = np.linspace(r * math.cos(alpha), r, 4001)[:, None], np.linspace(-1.2, 0.2, 1401)
    pressure = np.arccos(r * math.cos(alpha) / radii)
    half = math.pi / 14 + math.tan(alpha) - alpha - np.tan(pressure) + pressure
    along, depth = r * (half - turns) + radii * np.sin(turns), r - radii * np.cos(turns)
    centre = math.pi / 4 + 0.87 * math.tan(alpha) + 0.38 / math.cos(alpha)
    cut = (np.hypot(along - centre, depth - 0.87) < 0.38).any(axis=1)
    start = radii[cut].max()
    assert design["pinion.form_diameter"] == pytest.approx(2 * start, abs=1e-3)
    path = math.sqrt(4.5**2 - (r * math.cos(alpha)) ** 2) - math.sqrt(start**2 - (r * math.cos(alpha)) ** 2)
    assert design["teeth.contact_ratio"] == pytest.approx(path / (math.pi * math.cos(alpha)), abs=2e-3)


def test_a_pointed_tip_is_refused_with_the_largest_shift():
    message = str(refusal(spur(10, 30, 2, 15, pinion__profile_shift=1.2)))
    largest = float(re.search(r"pinion.profile_shift.*pointed.*largest value that works is ([\d.]+)", message)[1])
    assert "thin-tip" in warnings_of(api.calculate(spur(10, 30, 2, 15, pinion__profile_shift=largest)))
    assert "pointed" in str(refusal(spur(10, 30, 2, 15, pinion__profile_shift=largest + 0.01)))


def test_hands_are_opposite_and_right_is_a_right_hand_screw():
    design = api.calculate(spur(16, 41, 1, 12, teeth__helix_angle=32, wheel__hand="left"))
    assert both(design, "hand") == ("right", "left")
    top, bottom = part_of(design, "pinion").body.teeth.points(1, 1, np.array(0.5), np.array([0.0, 1.0]))
    assert top[2] > bottom[2]
    assert math.atan2(top[1], top[0]) > math.atan2(bottom[1], bottom[0])
    assert "wheel.hand" in str(refusal(spur(16, 41, 1, teeth__helix_angle=32, pinion__hand="left", wheel__hand="left")))
    assert "no-effect" in warnings_of(api.calculate(spur(16, 41, 1, pinion__hand="left")))


def test_a_hub_as_long_as_the_face_is_none():
    assert api.calculate(spur(20, 40, 2, 20, wheel__hub_length=20))["wheel.hub_projection"] == 0
    assert "20 mm for no hub" in str(refusal(spur(20, 40, 2, 20, wheel__hub_length=20.5)))
