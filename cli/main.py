"""The `pitchcone` command."""

import gc
import io
import signal
import sys
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from .. import api
from ..api.kinds import KINDS
from ..params.errors import Fault
from ..params.json_schema import json_schema
from ..params.schema import Schema
from ..params.values import plain_name
from ..params.writer import template
from ..reports import terminal
from ..reports.results import as_json
from .common import (
    CHECK_FAILED,
    AsJson,
    Debug,
    File,
    Formats,
    Settings,
    exit_codes,
    overrides_of,
    progress_bar,
    say,
    usual_folder,
)
from .sweep import sweep
from .verify import verify

app = typer.Typer(
    help="Sizes a drive, models it, and measures the exported files against the calculation.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"pitchcone {version('pitchcone')}")
        raise typer.Exit


@app.callback()
def options(
    context: typer.Context,
    debug: Debug = False,
    _version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    context.obj = debug


@app.command()
def new(kind: Annotated[str | None, typer.Argument(help="With no kind, lists the kinds.")] = None) -> None:
    """Print a commented parameter file that builds as it stands."""
    if kind is None:
        for name, one in KINDS.items():
            print(f"{name:18}{' '.join((one.schema.__doc__ or '').split())}")
        return
    with exit_codes(debug=False):
        print(template(plain_name(kind), _schema_of(kind)), end="")


@app.command()
def schema(kind: Annotated[str, typer.Argument(help="`pitchcone new` lists the kinds.", show_default=False)]) -> None:
    """Print a kind's JSON Schema, for an editor's completion."""
    with exit_codes(debug=False):
        sys.stdout.write(as_json(json_schema(plain_name(kind), _schema_of(kind))))


def _schema_of(kind: str) -> type[Schema]:
    if plain_name(kind) not in KINDS:
        raise api.InputError([Fault("kind", f"it is not a known kind. Use one of: {', '.join(KINDS)}", f'"{kind}"')])
    return KINDS[plain_name(kind)].schema


@app.command()
def calc(
    context: typer.Context, file: File, json: AsJson = False, settings: Settings = None, debug: Debug = False
) -> None:
    """Size the design and check its strength."""
    with exit_codes(debug or context.obj):
        design = api.calculate(file, overrides=overrides_of(settings))
        _report(design, json)
    raise typer.Exit(0 if design.ok else CHECK_FAILED)


@app.command()
def build(
    context: typer.Context,
    file: File,
    out: Annotated[Path | None, typer.Option("-o", "--out", help="Folder; out/<file's stem> by default.")] = None,
    json: AsJson = False,
    settings: Settings = None,
    formats: Formats = None,
    debug: Debug = False,
) -> None:
    """Model the design, export it, and measure the files."""
    with exit_codes(debug or context.obj):
        with progress_bar(1) as show:
            result = api.build(
                file,
                out or usual_folder(file),
                overrides=overrides_of(settings),
                formats=formats,
                progress=show,
            )
        _report(result, json)
    raise typer.Exit(0 if result.ok else CHECK_FAILED)


app.command()(verify)
app.command()(sweep)


def _report(outcome: api.Design | api.Result, json: bool) -> None:
    if json:
        sys.stdout.write(as_json(outcome.to_dict()))
    else:
        # A file or a pipe has no width of its own, and a formula reads best on one line.
        console, inch = Console(highlight=False, width=None if sys.stdout.isatty() else 160), outcome["units"] == "inch"
        terminal.print_sheet(console, outcome.kind, outcome._values, inch)
        terminal.print_tables(console, outcome._tables, inch)
        terminal.print_checks(console, outcome._checks, inch)
        if isinstance(outcome, api.Result):
            terminal.print_pieces(console, outcome._pieces)
            terminal.print_parts(console, outcome._parts, str(outcome.out), inch)
        terminal.print_verdict(console, outcome._checks)
    sys.stdout.flush()
    for notice in outcome._notices:
        say(f"warning ({notice.id}): {notice.message}")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    # So that a build which is told to stop clears its staging folder.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    # What the imports made lives to the end, so the collector need not walk it again, nor at exit.
    gc.freeze()
    app()
