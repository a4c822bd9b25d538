"""coldcalc preview"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from clauses.errors import InputError
from reports.command import shared

app = typer.Typer()


@app.command()
def preview(
    file: Annotated[Path, typer.Argument(help="A job (.toml), a schedule (.csv, .xlsx) or a sheet (.md).")],
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="The port. 0 is any free one.")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    settings: shared.Settings = None,
    clauses: shared.ClauseFiles = None,
) -> None:
    """Show the calculation in a browser, and again each time that you save."""
    import webbrowser
    from threading import Thread

    from reports.preview.live import Live
    from reports.preview.server import HOST, listening, serve

    if not file.is_file():
        raise InputError(f"there is no such file. coldcalc init {file} writes one.", file=str(file))
    live = Live(file, shared.pairs(settings), clauses or ())
    with listening(port) as listener:
        live.refresh()
        address = f"http://{HOST}:{listener.getsockname()[1]}/"
        print(f"Showing {file} at {address}\nPress Ctrl+C to stop.", flush=True)
        if not no_browser:  # one that runs in the terminal would block
            Thread(target=webbrowser.open, args=[address], daemon=True).start()
        serve(live, listener)
