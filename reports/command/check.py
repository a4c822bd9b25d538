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
    forces: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A table of forces from an analysis program, joined to the members by name."),
    ] = None,
    force_column: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADER=KEY", help='What a column of the forces holds: "M3=M_ux", or "T=unused".'),
    ] = None,
    working_for: Annotated[
        list[str] | None,
        typer.Option(
            metavar="WHICH",
            help="A schedule's members whose working is set out: all, governing (the worst of each section), none, "
            "or a name. May be repeated.",
        ),
    ] = None,
    cores: scale.Cores = None,
    scheduler: scale.Scheduler = None,
) -> None:
    """Check a job, a schedule or a sheet, and write the calculation."""
    from reports.checking import check_any
    from reports.content.common.numbering import numbered
    from reports.content.common.report import front_blocks
    from reports.inputs.clause_files import add_clause_files
    from reports.inputs.folder import Folder
    from reports.inputs.job import Request
    from reports.inputs.tables import grid
    from reports.outputs import check_names
    from reports.progress import Progress
    from reports.runs.workers import Workers

    check_names(output or (), [file, forces] if forces else [file])
    folder = Folder(file.parent)
    own = add_clause_files(clauses or (), folder)
    request = Request(
        file.name,
        shared.pairs(settings),
        own,
        columns=shared.pairs(column, of_headers=True),
        sheet=sheet,
        working_for=working_for or (),
        forces=folder.add(forces, grid.MAX_BYTES) if forces else None,
        force_columns=shared.pairs(force_column, of_headers=True),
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
        shared.finish(report, output, as_json, engine, templates, shown)
