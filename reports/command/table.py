"""coldcalc table"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from reports.command import scale, shared

app = typer.Typer()


@app.command()
def table(
    length: Annotated[
        list[str], typer.Option(metavar="L", help='A length, or a range such as "2 m:6 m:0.5 m". May be repeated.')
    ],
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[SECTION]...", help="Names of sections, such as 600S162-54.")
    ] = None,
    sections: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A schedule (.csv, .xlsx) with a section in each row.")
    ] = None,
    grade: Annotated[
        list[str] | None, typer.Option(metavar="F_Y", help='A yield stress, such as "350 MPa". May be repeated.')
    ] = None,
    demand: Annotated[
        str | None, typer.Option(metavar="P", help="Pick the lightest section that carries this load.")
    ] = None,
    find: Annotated[
        str,
        typer.Option(
            metavar="KEY",
            help="The load to list: demand (compression), another demand such as M_ux, or w_u (on a simple span).",
        ),
    ] = "demand",
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    engine: shared.EngineOption = shared.Engine.typst,
    templates: shared.Templates = None,
    clauses: shared.ClauseFiles = None,
    column: scale.Columns = None,
    sheet: scale.Sheet = None,
    cores: scale.Cores = None,
    scheduler: scale.Scheduler = None,
) -> None:
    """Make a load table or a span table, and pick the lightest section."""
    from reports.inputs.clause_files import add_clause_files
    from reports.inputs.folder import Folder
    from reports.inputs.table_request import TableRequest
    from reports.outputs import check_names
    from reports.progress import Progress
    from reports.runs.workers import Workers
    from reports.tabulating import make_table

    check_names(output or (), [sections] if sections else ())
    folder = Folder(sections.parent if sections else Path())
    request = TableRequest(
        names or (),
        length,
        grade or (),
        shared.pairs([*(settings or ()), *([] if demand is None else [f"{find}={demand}"])]),
        find,
        sections.name if sections else None,
        shared.pairs(column, of_headers=True),
        sheet,
        add_clause_files(clauses or (), folder),
    )
    with Progress() as progress:
        report = make_table(request, folder, Workers(cores, scheduler, progress))
        scale.print_row_errors(report.errors(), as_json)
        shared.finish(report, output, as_json, engine, templates)
