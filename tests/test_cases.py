"""Each file in cases/ gives what the file beside it expects."""

import pint
import pytest

from pitchcone import api
from support.designs import CASES, case, failed, warnings_of

NAMES = sorted(path.name.removesuffix(".expected.toml") for path in CASES.glob("*.expected.toml"))


@pytest.mark.parametrize("name", NAMES)
def test_case(name):
    design, expected = api.calculate(CASES / f"{name}.toml", remedies=False), case(f"{name}.expected")
    if "exit" in expected:
        assert design.ok == (expected["exit"] == 0)
    assert set(expected.get("warnings", [])) <= warnings_of(design)
    assert set(expected.get("failed", [])) <= failed(design)
    assert set(expected.get("passed", [])) <= {check["id"] for check in design.checks if check["ok"]}
    values = design.values
    for key, wanted in expected.get("values", {}).items():
        assert values[key]["unit"] == wanted.get("unit", ""), key
        assert abs(values[key]["value"] - wanted["value"]) <= wanted["within"], key


def test_every_result_has_a_unit_that_pint_reads_and_a_method():
    registry = pint.UnitRegistry()
    for name in NAMES:
        design = api.calculate(CASES / f"{name}.toml", remedies=False)
        for key, value in design.values.items():
            assert registry.Quantity(1, value["unit"]).magnitude == 1
            assert value["origin"] in ("given", "default") or value["formula"], key
        ids = [check["id"] for check in design.checks]
        assert len(ids) == len(set(ids))
