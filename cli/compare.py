"""The `compare` command."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from ..params.errors import Fault, InputError
from ..pipeline.calculation import calculate_design
from ..reports.results import as_json
from .common import PATH, debug_option, exit_codes, json_option, overrides_of, results_console, set_option


@click.command()
@click.argument("first", type=PATH, metavar="A")
@click.argument("second", type=PATH, required=False, metavar="[B]")
@json_option
@click.option("--sheet", is_flag=True, help="List every margin that differs.")
@set_option
@debug_option
def compare(first: Path, second: Path | None, json: bool, sheet: bool, settings: Sequence[str]) -> None:
    """Show what differs between two designs.

    A and B are parameter files. --set changes only B, and with no B it changes a copy of A.
    """
    from ..pipeline.comparison import compare_designs
    from ..reports.comparison import print_comparison

    with exit_codes():
        if second is None and not settings:
            raise InputError([Fault("B", "it is missing. Name a second file, or give --set key=value")])
        a = calculate_design(first)
        b = calculate_design(second or first, overrides_of(settings))
        changed = " with --set" if settings else ""
        comparison = compare_designs(a, b, (str(first), f"{second or first}{changed}"))
        if json:
            sys.stdout.write(as_json(comparison.to_dict()))
        else:
            print_comparison(results_console(), comparison, every_margin=sheet)
