"""The `sweep` command."""

import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..params.errors import Fault, InputError
from ..pipeline.formats import chosen_formats
from .common import (
    CHECK_FAILED,
    COULD_NOT_RUN,
    PATH,
    debug_option,
    exit_codes,
    file_argument,
    formats_option,
    overrides_of,
    progress_bar,
    say,
    set_option,
    usual_folder,
    warn,
)

if TYPE_CHECKING:
    from ..pipeline.single_files import LooksOurs
    from ..reports.spreadsheet import Cell

_TABLES = (".csv", ".xlsx")
_OTHER_TABLES = (".xls", ".ods", ".tsv", ".txt", ".json")  # refused, and not taken for the name of a folder


@click.command()
@file_argument
@click.option("--vary", multiple=True, metavar="KEY=A,B,C", help="Run each value; with several, every combination.")
@click.option("--table", type=PATH, help="A .csv or .xlsx file: one design a row, with keys as headers.")
@click.option(
    "--show", multiple=True, metavar="KEY,KEY", help="The values to list; the summary's and the sized by default."
)
@click.option("-o", "--out", type=PATH, help="A .csv or .xlsx file, or a folder; CSV on stdout by default.")
@click.option("--build", is_flag=True, help="Also build each design, in a folder of its own.")
@set_option
@formats_option
@debug_option
def sweep(
    file: Path,
    vary: Sequence[str],
    table: Path | None,
    show: Sequence[str],
    out: Path | None,
    build: bool,
    settings: Sequence[str],
    formats: str | None,
) -> None:
    """Run many variants of the design, and list them in one table."""
    from ..pipeline import sweep as sweeps
    from ..pipeline.single_files import refuse_loss

    with exit_codes():
        chosen_formats(formats)
        target, folder = _places(file, table, out)
        if target:
            refuse_loss(target, "-o", sweeps.is_table_of_results)
        planned = sweeps.plan(file, overrides_of(settings), list(vary), table, list(show))
        if build:
            sweeps.refuse_losses_of(planned, folder, formats)
        warn(planned.notices)
        count = len(planned.variants)
        with progress_bar(count) as progress:
            rows = sweeps.run(
                planned, folder if build else None, formats, lambda done: progress(f"{done} of {count}", done)
            )
        _write(sweeps.as_cells(planned, rows), target, sweeps.is_table_of_results)
    warn(sweeps.urgent_notices(rows))
    for row in rows:
        if row.verdict in (sweeps.REFUSED, sweeps.BROKEN):
            say(f"error: {row.variant.place}: {row.problems}")
    verdicts = Counter(row.verdict for row in rows)
    tally = ", ".join(f"{number} {verdict}" for verdict, number in verdicts.items())
    say(f"{count} design{'' if count == 1 else 's'}: {tally}")
    if sweeps.BROKEN in verdicts:
        sys.exit(COULD_NOT_RUN)
    sys.exit(0 if verdicts[sweeps.OK] == count else CHECK_FAILED)


def _places(file: Path, table: Path | None, out: Path | None) -> tuple[Path | None, Path]:
    """Of the table, and of the builds."""
    if out is None:
        return None, usual_folder(file)
    if out.suffix.lower() in _OTHER_TABLES:
        raise InputError([Fault("-o", "that format is not written. Name a .csv or .xlsx file", f'"{out}"')])
    target, folder = (out, out.with_suffix("")) if out.suffix.lower() in _TABLES else (out / "sweep.csv", out)
    if target.exists() and any(read and read.exists() and target.samefile(read) for read in (file, table)):
        raise InputError([Fault("-o", "the results would overwrite the input. Name another file", f'"{out}"')])
    return target, folder


def _write(cells: list[list["Cell"]], target: Path | None, looks_ours: "LooksOurs") -> None:
    from ..pipeline.single_files import write_whole
    from ..reports.spreadsheet import as_csv, as_xlsx

    if target is None:
        sys.stdout.write(as_csv(cells))
        return
    # Without the byte-order mark, a spreadsheet reads UTF-8 as a legacy code page.
    data = as_xlsx(cells, "sweep") if target.suffix.lower() == ".xlsx" else as_csv(cells).encode("utf-8-sig")
    warn(write_whole(target, data, "-o", looks_ours))
