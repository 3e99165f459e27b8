"""The `pitchcone` command."""

import gc
import io
import signal
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console

from .. import api
from ..api.kinds import KINDS
from ..params.errors import Fault
from ..params.values import plain_name
from ..params.writer import template
from ..reports import terminal
from ..reports.results import as_json

CHECK_FAILED, BAD_INPUT, COULD_NOT_RUN = 1, 2, 3

app = typer.Typer(
    help="Sizes a drive, models it, and measures the exported files against the calculation.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

File = Annotated[Path, typer.Argument(help="A parameter file; `pitchcone new` writes one.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print the results as JSON.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Override a key. An empty value removes it.")
]
Debug = Annotated[bool, typer.Option("--debug", help="Show a traceback if the program fails.")]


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
            print(f"{name:16}{' '.join((one.schema.__doc__ or '').split())}")
        return
    with _exit_codes(debug=False):
        if plain_name(kind) not in KINDS:
            raise api.InputError(
                [Fault("kind", f"it is not a known kind. Use one of: {', '.join(KINDS)}", f'"{kind}"')]
            )
        print(template(plain_name(kind), KINDS[plain_name(kind)].schema), end="")


@app.command()
def calc(
    context: typer.Context, file: File, json: AsJson = False, settings: Settings = None, debug: Debug = False
) -> None:
    """Size the design and check its strength."""
    with _exit_codes(debug or context.obj):
        design = api.calculate(file, overrides=_overrides(settings))
        _report(design, json)
    raise typer.Exit(0 if design.ok else CHECK_FAILED)


@app.command()
def build(
    context: typer.Context,
    file: File,
    out: Annotated[Path | None, typer.Option("-o", "--out", help="Folder; out/<file's stem> by default.")] = None,
    json: AsJson = False,
    settings: Settings = None,
    formats: Annotated[
        str | None, typer.Option(help="Such as step,stl; all by default. STEP is always written.")
    ] = None,
    debug: Debug = False,
) -> None:
    """Model the design, export it, and measure the files."""
    from rich.progress import BarColumn, Progress, TextColumn

    errors = Console(stderr=True)
    bar = Progress(
        BarColumn(), TextColumn("{task.description}"), console=errors, transient=True, disable=not errors.is_terminal
    )
    task = bar.add_task("calculating", total=1)
    stem = file.stem if file.stem.strip(".") else "design"
    with _exit_codes(debug or context.obj):
        with bar:
            result = api.build(
                file,
                out or Path("out") / stem,
                overrides=_overrides(settings),
                formats=formats,
                progress=lambda step, done: bar.update(task, description=step, completed=done, refresh=True),
            )
        _report(result, json)
    raise typer.Exit(0 if result.ok else CHECK_FAILED)


def _overrides(settings: list[str] | None) -> dict[str, Any]:
    settings = settings or []
    if bad := [setting for setting in settings if "=" not in setting]:
        raise api.InputError(Fault("--set", "it has no value. Write --set key=value", f'"{one}"') for one in bad)
    overrides = {}
    for key, _, value in (setting.partition("=") for setting in settings):
        value = value.strip()
        quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "\"'"
        overrides[plain_name(key)] = value[1:-1] if quoted else value or None
    return overrides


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
            terminal.print_parts(console, outcome._parts, str(outcome.out), inch)
        terminal.print_verdict(console, outcome._checks)
    sys.stdout.flush()
    for notice in outcome._notices:
        _say(f"warning ({notice.id}): {notice.message}")


def _say(message: str) -> None:
    # A message may quote the input, whose control characters must not reach the terminal.
    print("".join(one if one.isprintable() else repr(one)[1:-1] for one in message), file=sys.stderr)


@contextmanager
def _exit_codes(debug: bool) -> Iterator[None]:
    try:
        yield
    except api.InputError as error:
        for fault in error.faults:
            _say(f"error: {api.InputError([fault], error.source)}")
        raise typer.Exit(BAD_INPUT) from None
    except BrokenPipeError:
        raise
    except Exception as error:
        if debug:
            traceback.print_exc()
        cause = error if isinstance(error, api.BuildError) else f"{type(error).__name__}: {error}. --debug shows where"
        _say(f"error: {cause}")
        raise typer.Exit(COULD_NOT_RUN) from None


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    # So that a build which is told to stop clears its staging folder.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    # What the imports made lives to the end, so the collector need not walk it again, nor at exit.
    gc.freeze()
    app()
