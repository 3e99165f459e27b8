"""Readings without a sheet, an instrument's uncertainty, and what a calliper reads."""

import csv
import json
import math

import numpy as np
import pytest
from click.testing import CliRunner
from scipy.spatial import ConvexHull

from pitchcone import api
from pitchcone.cli.main import app
from pitchcone.reports.inspection_sheet import inspection_sheet
from support.designs import check, failed, pair, record_of, spur, warnings_of

# ISO 286 gives 16 H7 as 16 to 16.018 and 30 H7 as 30 to 30.021. DIN 6885 gives their keyways 2.3 +0.1 and 3.3 +0.2.
DESIGN = api.calculate(spur(17, 40, 3, 20, pinion__bore=16, wheel__bore=30, wheel__keys=2))


def read(design=DESIGN, part="pinion", instrument=None, **readings):
    return api.verify(design, part=part, readings=readings, instrument=instrument)


def run(tmp_path, *words):
    (file := tmp_path / "drive.toml").write_text(DESIGN.to_toml())
    return CliRunner().invoke(app, ["verify", str(file), "-o", str(tmp_path), *map(str, words)])


@pytest.mark.parametrize(
    ("words", "worst", "code"),
    [
        (["--part", "pinion", "--reading", "bore=16.01"], 16.01, 0),
        (["--reading", "Pinion.Bore = 16,01"], 16.01, 0),
        (["--reading", "pinion.bore=16.01", "--reading", "pinion.bore=16.03"], 16.03, 1),
        (["--reading", "pinion.bore=15.99; 16.01"], 15.99, 1),
        (["--reading", "pinion.bore=16.01; 16.03;pinion.bore=16.005"], 16.03, 1),
        (["--reading", "pinion.bore=0.63 in"], 16.002, 0),
        (["--reading", "pinion.bore=0.631", "--unit", "inch"], 16.0274, 1),
    ],
)
def test_a_reading_needs_no_sheet(tmp_path, words, worst, code):
    done = run(tmp_path, "--json", *words)
    found = json.loads(done.stdout)
    bore = next(entry for entry in found["checks"] if entry["id"] == "pinion.bore")
    assert (done.exit_code, bore["actual"], found["warnings"]) == (code, pytest.approx(worst), [])


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "nothing to verify"),
        (["--reading", "span"], "it has no value"),
        (["--reading", "pinion.span="], "it has no value"),
        (["--reading", "bore=16"], 'Name the part, as in "pinion.bore"'),
        (["--reading", "pinion.spam=16"], 'Did you mean "pinion.span"'),
        (["--reading", "wheel.bore=30", "--part", "pinion"], "pinion has no such dimension"),
        (["--reading", "pinion.bore=16 kg"], "kg"),
        (["--reading", "pinion.bore=nan"], "pinion.bore"),
        (["--reading", "pinion.tooth_runout=0.001; 0.002 in"], "only some of its values have a unit"),
        (["--reading", "pinion.bore=16", "--instrument", "-1"], "instrument"),
        (["--reading", "pinion.bore=16.01", "--instrument", "0.02 mm"], "too large for its limits"),
    ],
)
def test_bad_readings_exit_2(tmp_path, words, message):
    done = run(tmp_path, *words)
    assert done.exit_code == 2
    assert message in " ".join(done.stderr.split())


def test_typed_readings_join_a_sheet_but_no_model(tmp_path):
    (sheet := tmp_path / "old.csv").write_text("part,dimension,reading\npinion,bore,16.01\n")
    found = api.verify(DESIGN, sheet, readings={"wheel.bore": np.array([30.01, 30.05])})
    assert (check(found, "pinion.bore")["ok"], failed(found)) == (True, {"wheel.bore"})
    assert "pinion.across_tips" not in {entry["id"] for entry in found.checks}
    (points := tmp_path / "points.xyz").write_text("1 2 3")
    with pytest.raises(api.InputError, match="Verify each alone"):
        api.verify(DESIGN, points, "pinion", readings={"bore": 16})


@pytest.mark.parametrize(
    ("bore", "instrument", "ok"),
    [
        (16.017, "5 um", True),  # under a third of the tolerance, so it is not held against the reading
        (16.021, "5 um", None),
        (16.024, "5 um", False),
        (16.009, "±0.008", True),
        (16.016, 0.008, None),
        (16.03, "0.02 mm", None),
        (16.04, "0.02 mm", False),
    ],
)
def test_an_instrument_leaves_a_reading_near_a_limit_in_doubt(bore, instrument, ok):
    found = read(instrument=instrument, bore=bore, teeth=17)
    assert check(found, "pinion.bore")["ok"] is ok
    assert check(found, "pinion.bore")["uncertainty"] > 0
    assert check(found, "pinion.teeth")["ok"]


@pytest.mark.parametrize(("part", "least", "most"), [("pinion", 18.3, 18.409), ("wheel", 33.3, 33.5105)])
def test_the_bore_over_one_keyway_or_two(part, least, most):
    size = check(read(part=part, bore_over_keyway=least + 0.05), f"{part}.bore_over_keyway")
    assert (size["lower"], size["upper"], size["ok"]) == (pytest.approx(least), pytest.approx(most), True)
    assert not read(part=part, bore_over_keyway=[least + 0.05, least - 0.01]).ok


def test_a_shaft_is_read_under_its_keyway():
    duty = {"torque": "200 N*m", "speed": "500 rpm"}
    design = api.calculate({"kind": "shaft", "duty": duty, "shaft": {"length": 300}, "ends": {"diameter": 40}})
    found = api.verify(design, readings={"end_a.under_keyway": 34.9})  # DIN 6885: 5 +0.2 deep in 40
    assert (check(found, "shaft.end_a.under_keyway")["nominal"], found.ok) == (35, True)
    assert not api.verify(design, readings={"end_a.under_keyway": 34.7}).ok


@pytest.mark.parametrize(
    "source",
    [
        spur(17, 25, 3, 20),
        spur(9, 25, 2, 20, pinion__profile_shift=0.45),
        spur(19, 25, 3, 20, teeth__helix_angle=25),
        pair(13, 21, 4, 15),
        pair(15, 31, 3, 14, teeth__spiral_angle=35),
    ],
)
def test_the_readings_over_odd_tips_are_the_widths_of_the_model(source):
    """Jaws close on the hull of the model's section through its crown, in every direction."""
    design = api.calculate(source)
    edges = api.part(design, "pinion").Edges()
    points = np.array([edge.positionAt(share, "length").toTuple() for edge in edges for share in (0, 0.5, 1)])
    crown = points[np.argmax(np.hypot(points[:, 0], points[:, 1]).round(4) - 1e-6 * points[:, 2])]
    section = points[np.abs(points[:, 2] - crown[2]) < 1e-4, :2]
    angles = np.linspace(0, math.pi, 20_000)
    widths = np.ptp(section[ConvexHull(section).vertices] @ [np.cos(angles), np.sin(angles)], axis=0)
    found = read(design, across_tips=widths.min() - 0.03, tip_to_tip=widths.max() + 0.03)
    assert check(found, "pinion.across_tips")["nominal"] == pytest.approx(widths.min(), abs=1e-3)
    assert check(found, "pinion.tip_to_tip")["nominal"] == pytest.approx(widths.max(), abs=1e-3)
    assert failed(found) == {"pinion.tip_to_tip"}


def test_the_least_across_tips_is_that_of_the_smallest_and_thinnest_tooth():
    found = read(across_tips=56.65)
    radius = check(found, "pinion.tip_diameter")["lower"] / 2
    angle = math.radians(20)
    at_tip = math.acos(25.5 * math.cos(angle) / radius)
    land = check(found, "pinion.tooth_thickness")["lower"] / 51 + math.tan(angle) - angle - math.tan(at_tip) + at_tip
    least = radius * (1 + math.cos(math.pi / 17 - land))
    assert check(found, "pinion.across_tips")["lower"] == pytest.approx(least, abs=1e-3)


def test_a_tip_diameter_that_was_read_across_odd_tips_is_told_so():
    found = read(tip_diameter=56.65)
    assert (failed(found), warnings_of(found)) == ({"pinion.tip_diameter"}, {"other-reading"})
    assert "give it as across_tips" in found.warnings[0]["message"]
    assert not read(tip_diameter=56.3).warnings


def test_crown_to_back():
    design = api.calculate(pair(13, 21, 4, 15))
    size = design["pinion.mounting_distance"] - (42 - design["pinion.addendum"] * math.sin(math.atan2(13, 21)))
    assert check(read(design, crown_to_back=size), "pinion.crown_to_back")["nominal"] == pytest.approx(size)
    assert failed(read(design, crown_to_back=size + 0.1)) == {"pinion.crown_to_back"}


def test_the_sheet_offers_what_a_calliper_reads(tmp_path):
    rows = list(csv.reader(inspection_sheet(record_of(DESIGN).machine.parts).decode("utf-8-sig").splitlines()))
    offered = {tuple(row[:2]) for row in rows}
    assert {("pinion", "across_tips"), ("wheel", "bore_over_keyway")} <= offered
    assert ("wheel", "across_tips") not in offered
    with (sheet := tmp_path / "sheet.csv").open("w", newline="") as file:
        csv.writer(file).writerows([*row[:-1], 56.9] if row[1] == "across_tips" else row for row in rows)
    assert failed(api.verify(DESIGN, sheet)) == {"pinion.across_tips"}
