"""The command `open`."""

from pathlib import Path

import click

from .common import PATH, debug_option, exit_codes, say, usual_folder


@click.command("open")
@click.argument("file", type=PATH, required=False)
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="On 127.0.0.1; a free one by default.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@debug_option
def open_workbench(file: Path | None, port: int, no_browser: bool) -> None:
    """Work on a design in the browser, with live results.

    With no FILE it shows a gallery of the kinds. Ctrl-C ends it.
    """
    from ..workbench.serve import serve

    def announce(address: str) -> None:
        print(address, flush=True)
        say("The workbench runs at this address, which holds its token. Ctrl-C ends it.")

    with exit_codes():
        serve(file, usual_folder, port, announce, opens_browser=not no_browser)
