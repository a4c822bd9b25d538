"""coldcalc preview"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from clauses.errors import InputError
from reports.command import scale, shared

app = typer.Typer()


@app.command()
def preview(
    file: Annotated[Path, typer.Argument(help="A job (.toml), a schedule (.csv, .xlsx) or a sheet (.md).")],
    port: Annotated[
        int | None,
        typer.Option(
            min=0, max=65535, metavar="N", help="The port. Each file has its own by default; 0 is any free one."
        ),
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    settings: shared.Settings = None,
    clauses: shared.ClauseFiles = None,
    engine: shared.EngineOption = shared.Engine.typst,
    templates: shared.Templates = None,
    column: scale.Columns = None,
    sheet: scale.Sheet = None,
    forces: scale.Forces = None,
    force_column: scale.ForceColumns = None,
    working_for: scale.WorkingFor = None,
    cores: scale.Cores = None,
    scheduler: scale.Scheduler = None,
) -> None:
    """Show the calculation in a browser, and again each time that you save."""
    import webbrowser
    from threading import Thread

    from reports.formats.output import Options
    from reports.preview.live import Live
    from reports.preview.server import HOST, listening, listening_for, serve
    from reports.runs.workers import Workers

    if not file.is_file():
        raise InputError(f"there is no such file. coldcalc init {file} writes one.", file=str(file))
    options = scale.CheckOptions(file, settings, clauses, column, sheet, forces, force_column, working_for)
    live = Live(file, options.request, Options(engine.value, templates), Workers(cores, scheduler))
    with listening_for(file) if port is None else listening(port) as listener:
        live.refresh()
        address = f"http://{HOST}:{listener.getsockname()[1]}/"
        print(f"Showing {file} at {address}\nPress Ctrl+C to stop.", flush=True)
        if not no_browser:  # one that runs in the terminal would block
            Thread(target=webbrowser.open, args=[address], daemon=True).start()
        serve(live, listener)
