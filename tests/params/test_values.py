import contextlib
import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pitchcone.params import quantities as q
from pitchcone.params.schema import Key
from pitchcone.params.units import SPELLINGS, convert
from pitchcone.params.values import read_value
from pitchcone.params.writer import typed_form

seeded = settings(derandomize=True, max_examples=300, deadline=None, database=None)


def read(raw, quantity, inch=False):
    return read_value(raw, Key(quantity, "", -1e12, 1 if quantity is q.FRACTION else 1e12), inch)


@pytest.mark.parametrize(
    ("quantity", "expected", "spellings"),
    [
        (
            q.TORQUE,
            14_000,
            ["14 kNm", "14 kN·m", "14 000 N*m", "14\u00a0000 Nm", "14\u2009000 N-m", "1.4e4 N m", "14 кН·м"],
        ),
        (q.TORQUE, 14_000.5, ["14,000.5 N*m", "14.000,5 N*m", "14 000,5 nm"]),
        (q.TORQUE, 9806.65, ["1000 kgf*m"]),
        (q.TORQUE, 1355.818, ["1000 lbf*ft", "1000 ft-lb", "1000 lb-ft"]),
        (q.SHAFT_SPEED, 104, ["104 RPM", "104 min^-1", "104 1/min", "104 min⁻¹", "104 r/min", "104 об/хв", "104/min"]),
        (q.SHAFT_SPEED, 120, ["2 Hz"]),
        (q.SHAFT_SPEED, 95.493, ["10 rad/s"]),
        (q.LENGTH, 1.6, ["1,6 mm", 1.6, "1.6", "1600 µm"]),
        (q.LENGTH, 1.125, ["1.125 mm"]),
        (q.LENGTH, 750, ["0,750 m"]),
        (q.LENGTH, 120, ["120MM", "Ø120", 120]),
        (q.LENGTH, 38.1, ["1 1/2 in", "1-1/2 in", "1½ in", '1.5"']),
        (q.ANGLE, 20.5, ["20.5°", "20°30'", "20° 30′ 0″", 20.5]),
        (q.ANGLE, 0.00572958, ["0.1 mrad"]),
        (q.STRESS, 750, ["750 N/mm2", "750 N/mm²", "750 mpa"]),
        (q.STRESS, 206.843, ["30 ksi"]),
        (q.POWER, 73.5499, ["100 PS"]),
        (q.POWER, 74.57, ["100 hp"]),
        (q.VELOCITY, 7.71667, ["15 kn", "15 knots"]),
        (q.FRACTION, 0.96, ["96 %", 0.96]),
        (q.NUMBER, -0.25, ["−0,25"]),
        (q.COUNT, 20, [20.0, "20"]),
    ],
)
def test_spellings(quantity, expected, spellings):
    for typed in spellings:
        assert quantity.shown(read(typed, quantity)) == pytest.approx(expected, rel=2e-6), typed


@pytest.mark.parametrize(
    ("quantity", "typed", "words"),
    [
        (q.TORQUE, "14,000 N*m", "14 or 14000"),
        (q.TORQUE, 14_000, "no unit"),
        (q.TORQUE, "14 kN", "unit of force"),
        (q.LENGTH, "10±0.1 mm", "tolerance"),
        (q.LENGTH, "nan", "number"),
        (q.LENGTH, math.nan, "finite"),
        (q.LENGTH, math.inf, "finite"),
        (q.LENGTH, 10**400, "finite"),
        (q.LENGTH, "1e999 mm", "too large"),
        (q.LENGTH, "", "number"),
        (q.LENGTH, "10**10**10", "not a known unit"),
        (q.LENGTH, "10³ mm", "not a known unit"),
        (q.LENGTH, "1.2.3 mm", "one decimal point"),
        (q.LENGTH, True, "not a length"),
        (q.LENGTH, [1], "not a length"),
        (q.FINE_LENGTH, 5, "no unit"),
        (q.POWER, "2 mw", "MW or mW"),
        (q.FRACTION, 96, '0.96 or "96 %"'),
        (q.COUNT, 20.5, "whole number"),
    ],
)
def test_refusals(quantity, typed, words):
    with pytest.raises(ValueError, match=words):
        read(typed, quantity)


def test_a_bare_length_needs_its_unit_in_an_inch_file():
    with pytest.raises(ValueError, match='"2 in"'):
        read(2, q.LENGTH, inch=True)


def test_years_are_calendar_time_and_hours_running_time():
    assert read("2 years", q.TIME) == q.Life(2 * 365 * 86_400, calendar=True)
    assert read("100 h", q.TIME) == q.Life(360_000, calendar=False)


def test_the_small_registry_agrees_with_pints_own():
    full = pint.UnitRegistry()
    for quantity, units in SPELLINGS.items():
        for unit in units:
            assert convert(1, unit, quantity) == pytest.approx(full.Quantity(1, unit).m_as(quantity.unit), rel=1e-12)
        if quantity.inch_unit:
            assert quantity.inch_unit[1] == pytest.approx(full.Quantity(1, quantity.inch_unit[0]).m_as(quantity.unit))


@seeded
@given(st.text("0123456789.,eE+-/ ½°'\"m⁻¹^*"), st.sampled_from([q.LENGTH, q.ANGLE, q.COUNT, q.SHAFT_SPEED]))
def test_any_text_gives_a_finite_number_or_a_value_error(text, quantity):
    with contextlib.suppress(ValueError):
        assert math.isfinite(read(text, quantity))


@seeded
@given(st.floats(1e-6, 1e9), st.sampled_from([q.LENGTH, q.ANGLE, q.TORQUE, q.SHAFT_SPEED, q.POWER, q.DENSITY]))
def test_a_written_value_reads_back_to_the_last_bit(number, quantity):
    value = read(f"{number!r} {quantity.unit}", quantity)
    assert read(typed_form(value, quantity), quantity) == value
