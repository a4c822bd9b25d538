"""coldcalc table"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from clauses.errors import InputError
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
    """Make a load table, and pick the lightest section."""
    from reports.content.load_table import TableRequest, make_table
    from reports.inputs.folder import Folder
    from reports.inputs.schedules.reader import read_schedule
    from reports.outputs import check_names
    from reports.progress import Progress
    from reports.runs.workers import Workers

    check_names(output or (), [sections] if sections else ())
    keys = shared.pairs([*(settings or ()), *([] if demand is None else [f"demand={demand}"])])
    library, schedule = shared.library(clauses), None
    if sections:
        mapping, mark = shared.pairs(column), keys.get("decimal_mark")
        folder = Folder(sections.parent)
        schedule = read_schedule(sections.name, folder, library, columns=mapping, sheet=sheet, decimal_mark=mark)
    elif column or sheet:
        raise InputError("--column and --sheet are for a file of sections. Name it with --sections.")
    with Progress() as progress:
        request = TableRequest(names or (), length, grade or (), keys)
        work = make_table(request, schedule, library, Workers(cores, scheduler, progress))
        scale.print_row_errors(work.errors(), as_json)
        shared.finish(work, output, as_json, engine, templates)
