"""What takes trials of other values: the remedies of failed checks, and the mends of warnings and refusals."""

from collections.abc import Mapping
from typing import Any

from ..params.errors import warnings_among
from ..pipeline.calculation import calculate_design
from ..reports.failures import by_remedies


def advice(typed: Mapping[str, Any]) -> dict[str, Any]:
    """A refusal is raised, with its mends."""
    design = calculate_design(typed)
    return {
        "warnings": [{"id": notice.id, "message": notice.message} for notice in warnings_among(design.notices)],
        "groups": [
            {"checks": [check.id for check in checks], "remedies": [remedy.to_dict() for remedy in remedies]}
            for checks, remedies in by_remedies(design.checks, design.remedies)
        ],
    }
