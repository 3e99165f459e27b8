"""The command `verify`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click
from rich.console import Console

from ..reports import terminal
from ..reports.results import as_json
from .common import (
    CHECK_FAILED,
    PATH,
    brief_option,
    debug_option,
    exit_codes,
    file_argument,
    json_option,
    overrides_of,
    results_console,
    say,
    set_option,
    sheet_option,
    usual_folder,
    wants_sheet,
    warn,
)

if TYPE_CHECKING:
    from ..pipeline.verification import VerifiedFile

_ANY_ROW = 1000  # characters: a dimension keeps to one line, for a program that searches them
_STYLES = {"ok": "", "warned": "yellow", "bad": "bold red", "quiet": "dim"}


@click.command()
@file_argument
@click.argument("model", type=PATH, required=False)
@click.option("--part", metavar="NAME", help="The part that the model shows.")
@click.option("--unit", help="Of a file that names none, such as inch; mm by default.")
@click.option("--probe-radius", metavar="LENGTH", help="If the points are the centres of a probe's ball.")
@click.option("--scan", is_flag=True, help="A mesh is a real part's: judge it on the limits alone.")
@click.option("--strict", is_flag=True, help="Fail a finishing detail that differs, such as a chamfer.")
@click.option("--only", multiple=True, metavar="NAMES", help="Judge only these, such as teeth,bore.")
@click.option("--ignore", multiple=True, metavar="NAMES", help="Leave these out, such as hub,holes.")
@click.option("--reading", "readings", multiple=True, metavar="NAME=VALUE", help="A hand reading, such as span=17.25.")
@click.option("--instrument", metavar="LENGTH", help='The uncertainty of hand readings, such as "0.02 mm".')
@click.option("-o", "--out", type=PATH, help="Folder for the report; out/<file's stem>/verify by default.")
@json_option
@sheet_option
@brief_option
@set_option
@debug_option
def verify(
    file: Path,
    model: Path | None,
    part: str | None,
    unit: str | None,
    probe_radius: str | None,
    scan: bool,
    strict: bool,
    only: Sequence[str],
    ignore: Sequence[str],
    readings: Sequence[str],
    instrument: str | None,
    out: Path | None,
    json: bool,
    sheet: bool,
    brief: bool,
    settings: Sequence[str],
) -> None:
    """Measure a model, a scan or readings of a part.

    MODEL is STEP, STL, 3MF, PLY, OBJ, points (CSV, XYZ) or a filled-in inspection.csv. With --reading, none is needed.
    """
    from ..params.typed_readings import readings_of
    from ..pipeline.verification import verify_file

    with exit_codes():
        with_sheet = wants_sheet(sheet, brief)
        verified = verify_file(
            file,
            model,
            part,
            unit=unit,
            probe_radius=probe_radius,
            scan=scan,
            strict=strict,
            only=only,
            ignore=ignore,
            readings=readings_of(readings),
            instrument=instrument,
            overrides=overrides_of(settings),
            out=out or usual_folder(file) / "verify",
        )
        found = verified.found
        if json:
            sys.stdout.write(as_json(verified.to_dict()))
        else:
            _print(verified, with_sheet)
        sys.stdout.flush()
        if json or with_sheet:
            warn(found.notices)
        if json and found.stranger:
            say(found.stranger)
    sys.exit(0 if found.ok else CHECK_FAILED)


def _print(verified: "VerifiedFile", with_sheet: bool) -> None:
    from ..reports.verification import HEADING, NUMBER_COLUMNS, finding_cells, finding_tone
    from ..reports.verify_summary import print_verify_summary

    found = verified.found
    console = results_console()
    if with_sheet and not found.stranger:
        if found.values:
            terminal.print_sheet(console, found.kind, found.values, inch=False)
        terminal.print_tables(console, found.tables, inch=False)
        rows = [(finding_cells(finding), _STYLES[finding_tone(finding)]) for finding in found.findings]
        unbroken = Console(highlight=False, width=_ANY_ROW)
        terminal.print_table(unbroken, "Dimensions", [(HEADING, "dim"), *rows], NUMBER_COLUMNS)
    print_verify_summary(console, found, str(verified.report), after_sheet=with_sheet)
