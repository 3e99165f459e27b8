"""Makes the summary of a calculation or a build."""

from ..assemblies.kinds import KINDS
from ..params.errors import warnings_among
from ..params.schema import Schema
from ..reports import summary as rows
from ..reports.summary import Caution, Summary
from .outcomes import Build, Calculation


def summary_of(outcome: Calculation | Build) -> Summary:
    design = outcome.design if isinstance(outcome, Build) else outcome
    kind = KINDS[outcome.kind]
    values = outcome.values
    inch = values[Schema.units].value == "inch"
    state, verdict = rows.verdict_of(outcome.checks)
    checks = sorted(outcome.checks, key=rows.tightness)
    return Summary(
        kind=outcome.kind,
        title=f"{kind.title}: {design.title}" if Schema.title in values else kind.title,
        state=state,
        verdict=verdict,
        duty=rows.declared_rows(kind.essentials.duty, values, inch),
        sizes=rows.declared_rows(kind.essentials.sizes, values, inch),
        materials=rows.material_rows(design.machine.parts),
        mass=rows.mass_row(sum(part.quantity * part.mass for part in outcome.parts), True, inch)
        if isinstance(outcome, Build)
        else None,
        margins=tuple(rows.margin_row(check, inch) for check in checks if check.type == "design"),
        failures=tuple(rows.plain_failure(check, inch) for check in checks if not check.ok),
        warnings=tuple(Caution(notice.id, notice.message) for notice in warnings_among(outcome.notices)),
        not_rated=tuple(outcome.not_rated),
        folder=str(outcome.out) if isinstance(outcome, Build) else "",
    )
