"""The command `verify`."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.text import Text

from .. import api
from ..reports import terminal
from ..reports.results import as_json
from ..reports.verification import HEADING, finding_cells
from .common import CHECK_FAILED, AsJson, Debug, File, Settings, exit_codes, overrides_of, say, usual_folder

_STYLES = {True: "", False: "bold red", None: "dim"}


def verify(
    context: typer.Context,
    file: File,
    model: Annotated[
        Path,
        typer.Argument(help="STEP, STL, 3MF, points (CSV, XYZ) or a filled-in inspection.csv.", show_default=False),
    ],
    part: Annotated[str | None, typer.Option(metavar="NAME", help="The part that the model shows.")] = None,
    unit: Annotated[str | None, typer.Option(help="Of a file that names none, such as inch; mm by default.")] = None,
    probe_radius: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="If the points are the centres of a probe's ball.")
    ] = None,
    scan: Annotated[
        bool, typer.Option("--scan", help="A mesh is a real part's: judge it on the limits alone.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option("-o", "--out", help="Folder for the report; out/<file's stem>/verify by default.")
    ] = None,
    json: AsJson = False,
    settings: Settings = None,
    debug: Debug = False,
) -> None:
    """Measure a model, a scan or readings of a part made elsewhere."""
    with exit_codes(debug or context.obj):
        options = {"unit": unit, "probe_radius": probe_radius, "scan": scan, "overrides": overrides_of(settings)}
        verification = api.verify(file, model, part, **options, out=out or usual_folder(file) / "verify")
        found = verification._found
        if json:
            sys.stdout.write(as_json(verification.to_dict()))
        else:
            _print(verification)
        sys.stdout.flush()
        for notice in found.notices:
            say(f"warning ({notice.id}): {notice.message}")
        if json and found.stranger:
            say(found.stranger)
    raise typer.Exit(0 if verification.ok else CHECK_FAILED)


def _print(verification: api.Verification) -> None:
    found, console = verification._found, Console(highlight=False, width=None if sys.stdout.isatty() else 160)
    if not found.stranger:
        if found.values:
            terminal.print_sheet(console, found.kind, found.values, False)
        terminal.print_tables(console, found.tables, False)
        rows = [(finding_cells(one), _STYLES[one.ok]) for one in found.findings]
        terminal.print_table(console, "Dimensions", [(HEADING, "dim"), *rows], range(1, 6))
    console.print(Text(f"Report: {verification.report}"), soft_wrap=True)
    console.print(Text(found.verdict, "bold green" if found.ok else "bold red"), soft_wrap=True)
