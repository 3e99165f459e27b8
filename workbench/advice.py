"""What takes trials of other values: the remedies of failed checks, and the mends of warnings and refusals."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ..pipeline.calculation import calculate_design
from ..pipeline.summary import summary_of
from ..reports.summary import grouped_by_remedies


def advice(typed: Mapping[str, Any]) -> dict[str, Any]:
    """A refusal is raised, with its mends."""
    summary = summary_of(calculate_design(typed), with_remedies=True)
    return {
        "warnings": list(map(asdict, summary.warnings)),
        "groups": [
            {
                "failures": [{"message": failure.message} for failure in group],
                "remedies": [remedy.to_dict() for remedy in group[0].remedies],
            }
            for group in grouped_by_remedies(summary.failures)
        ],
    }
