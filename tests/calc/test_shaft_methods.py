import math

import pytest

from pitchcone.calc.shaft import comparisons, din743
from pitchcone.calc.shaft.beam import GRAVITY, Beam, PointLoad

INCH, PSI, POUND = 25.4, 0.006894757, 0.45359237


def section_modulus(diameter):
    return math.pi * diameter**3 / 32 / 1000  # for N·m


def test_din_743_keyway():
    """A test case of hanslhansl/din743, not the standard's own."""
    strength = din743.Strength(750, 520).at_size(80)
    bending, torsion = 1402.294 / section_modulus(60), 1336.902 / section_modulus(60) / 2
    stresses = din743.Stresses((0, bending, 0), (0, 0, torsion), (0, 1.8 * bending, 1.8 * torsion))
    found = din743.safeties(din743.keyway(60, strength), strength, stresses, hard_surface=True)
    assert found == pytest.approx((1.472, 2.568), abs=1e-3)


def test_din_743_shoulder():
    """From the same library."""
    strength, W = din743.Strength(1100, 900).at_size(100), section_modulus(84)
    axial, torsion = 443_341.6 / (math.pi * 42**2), 13_965.26 / W / 2
    stresses = din743.Stresses((0, 2909.43 / W, 0), (axial, 23_275.43 / W, torsion), (axial, 26_184.86 / W, torsion))
    found = din743.safeties(din743.shoulder(84, 100, 4, strength, 10), strength, stresses, overload_case=1)
    assert found == pytest.approx((2.373, 1.464), abs=1e-3)


@pytest.mark.parametrize(
    ("criterion", "diameter"), [("goodman", 1.073), ("gerber", 1.016), ("elliptic", 1.012), ("soderberg", 1.090)]
)
def test_shigley_problem_7_1(criterion, diameter):
    # At a diameter of 1 in; the safety grows with its cube.
    amplitude, mean = (
        comparisons.von_mises(2.2 * 32 * M / math.pi, 1.8 * 16 * T / math.pi) for M, T in ((600, 400), (500, 300))
    )
    safety = comparisons.distortion_energy_safety(criterion, amplitude, mean, 30_000, 100_000, 80_000)
    assert (2 / safety) ** (1 / 3) == pytest.approx(diameter, abs=1e-3)


def test_shigley_example_7_1():
    endurance = comparisons.endurance_limit(105_000 * PSI, 1.1 * INCH) / PSI
    found = [
        comparisons.distortion_energy_safety(name, 15_235, 9988, endurance, 105_000, 82_000)
        for name in ("goodman", "elliptic")
    ]
    assert (endurance, *found) == pytest.approx((29_300, 1.63, 1.88), rel=5e-3)


@pytest.mark.parametrize(("k", "diameter"), [(1.0, 270.02), (1.22, 329.43), (1.15, 310.53)])
def test_propulsion_shaft_of_a_6s35mc(k, diameter):
    assert comparisons.iacs_diameter(4440e6 / (173 * math.pi / 30), 570, k) == pytest.approx(diameter, abs=0.01)


def test_shigley_example_7_5():
    """The inputs are the book's; the results were worked from them apart from this code."""
    loads = [PointLoad(7 * INCH, mass=35 * POUND), PointLoad(20 * INCH, mass=55 * POUND)]
    beam = Beam([(31 * INCH, INCH)], 0, (0, 31 * INCH), loads, 30e6 * PSI, 0)
    sag = [abs(beam.bend(loads).deflections[beam.node_at(load.position)]) / INCH for load in loads]
    exact, rayleigh, dunkerley = beam.critical_speeds()
    assert sag == pytest.approx([0.01944, 0.02722], abs=1e-5)
    assert (rayleigh, dunkerley) == pytest.approx((124.8, 120.4), abs=0.05)
    assert dunkerley < exact <= rayleigh


def test_a_plain_tube_under_its_own_weight():
    beam = Beam([(2000, 60)], 40, (0, 2000), [], 210_000, 7.85e-6)
    inertia, per_mm = math.pi * (60**4 - 40**4) / 64, 7.85e-6 * math.pi * (60**2 - 40**2) / 4
    assert abs(beam.bend([]).deflections).max() == pytest.approx(
        5 * per_mm * GRAVITY * 2000**4 / (384 * 210_000 * inertia), rel=1e-3
    )
    assert beam.critical_speeds()[0] == pytest.approx(
        (math.pi / 2000) ** 2 * math.sqrt(210_000 * inertia / per_mm * 1000), rel=1e-4
    )


def test_an_overhung_force_and_couple():
    stiffness = 210_000 * math.pi * 40**4 / 64
    beam = Beam([(400, 40)], 0, (0, 300), [PointLoad(400)], 210_000, 0)
    forced = beam.bend([PointLoad(400, force=1000)])
    assert forced.reactions == pytest.approx((1000 / 3, -4000 / 3))
    assert forced.deflections[-1] == pytest.approx(1000 * 100**2 * 400 / (3 * stiffness))
    assert forced.slopes[1] == pytest.approx(1000 * 100 * 300 / (3 * stiffness))
    assert beam.greatest_moment(forced, 333, 333) == pytest.approx(67_000)
    # The same force, moved to the support with the couple that it leaves.
    assert beam.bend([PointLoad(300, force=1000, couple=-100_000)]).reactions == pytest.approx(forced.reactions)
