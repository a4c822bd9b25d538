"""coldcalc check"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from reports.command import scale, shared

app = typer.Typer()


@app.command()
def check(
    file: Annotated[Path, typer.Argument(help="A job (.toml), a schedule (.csv, .xlsx) or a sheet (.md).")],
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    working: Annotated[bool, typer.Option("--working", "-w", help="Print the working too.")] = False,
    engine: shared.EngineOption = shared.Engine.typst,
    templates: shared.Templates = None,
    clauses: shared.ClauseFiles = None,
    column: scale.Columns = None,
    sheet: scale.Sheet = None,
    forces: scale.Forces = None,
    force_column: scale.ForceColumns = None,
    working_for: scale.WorkingFor = None,
    since: Annotated[
        Path | None, typer.Option(metavar="PDF", help="An earlier package. The report lists what changed since it.")
    ] = None,
    cores: scale.Cores = None,
    scheduler: scale.Scheduler = None,
) -> None:
    """Check a job, a schedule or a sheet, and write the calculation."""
    from reports.checking import check_any
    from reports.content.common.numbering import numbered
    from reports.content.common.report import front_blocks
    from reports.inputs.folder import Folder
    from reports.outputs import check_names
    from reports.progress import Progress
    from reports.runs.workers import Workers

    check_names(output or (), [file, forces] if forces else [file])
    folder = Folder(file.parent)
    request = scale.CheckOptions(file, settings, clauses, column, sheet, forces, force_column, working_for).request(
        folder
    )
    with Progress() as progress:
        report = check_any(request, folder, Workers(cores, scheduler, progress))
        check_names(output or (), [file.parent / name for name in folder.taken])
        scale.print_row_errors(report.errors(), as_json)
        shown = (
            numbered(front_blocks(report.summary(), report.style, report.project), report.body(), report.style)
            if working
            else report.brief()
        )
        if since:
            from reports.packages.revised import Revised, record_of

            check_names(output or (), [since])
            revised = Revised(report, record_of(since))
            shared.finish(revised, output, as_json, engine, templates, [*shown, *revised.changes])
        shared.finish(report, output, as_json, engine, templates, shown)
