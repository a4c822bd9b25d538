"""coldcalc collapse"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from clauses.errors import InputError
from reports.command import scale, shared

if TYPE_CHECKING:
    from reports.runs.collapse import CollapseRun

app = typer.Typer()


@app.command()
def collapse(
    file: Annotated[Path, typer.Argument(help="A job (.toml) or a schedule (.csv, .xlsx).")],
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    refine: Annotated[bool, typer.Option("--refine", help="Run a finer mesh too, and report the change.")] = False,
    keep: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Leave each member's input decks and a VTK file here.")
    ] = None,
    store: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Where finished runs are kept. For study.csv it is study.collapse."),
    ] = None,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="The most that one run may take.")] = 1800,
    cores: Annotated[
        int | None, typer.Option(min=1, max=256, metavar="N", help="Runs at a time. The default is one a core.")
    ] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    column: scale.Columns = None,
    sheet: scale.Sheet = None,
    engine: shared.EngineOption = shared.Engine.typst,
    templates: shared.Templates = None,
    clauses: shared.ClauseFiles = None,
) -> None:
    """Find collapse loads with a shell model in CalculiX.

    An output that ends in .csv or .xlsx is a table with P_test, for `coldcalc calibrate`.
    """
    from reports.content.collapse.report import CollapseReport
    from reports.inputs.clause_files import add_clause_files
    from reports.inputs.folder import Folder
    from reports.inputs.job import Request
    from reports.outputs import check_names
    from reports.progress import Progress
    from reports.runs.collapse import Settings, run_collapse
    from reports.runs.workers import Workers

    if not 0 < time_limit < 1e7:
        raise InputError("must be above zero, and under 10,000,000 seconds.", "time-limit")
    for option, path in (("keep", keep), ("store", store)):
        if path and path.exists() and not path.is_dir():
            raise InputError(f"{path} is a file, and a folder is needed.", option)
    check_names(output or (), [file])
    folder = Folder(file.parent)
    own = add_clause_files(clauses or (), folder)
    request = Request(
        file.name, shared.pairs(settings), own, columns=shared.pairs(column, of_headers=True), sheet=sheet
    )
    chosen = Settings(store or file.parent / f"{file.stem}.collapse", time_limit, refine)
    with Progress() as progress:
        run = run_collapse(request, folder, chosen, Workers(cores, scheduler, progress))
    check_names(output or (), [file.parent / name for name in folder.taken])
    if keep:
        _keep(run, keep)
    report = CollapseReport(run)
    scale.print_row_errors(report.errors(), as_json)
    shared.finish(report, output, as_json, engine, templates)


def _keep(run: CollapseRun, folder: Path) -> None:
    from reports.files import write_all
    from reports.runs.calculix.kept_files import file_stem, kept_files

    for number, member in enumerate(run.members, 1):
        for suffix, analysis in (("", member.analysis), ("-finer", member.finer)):
            files = kept_files(file_stem(number, member.name) + suffix, analysis) if analysis else {}
            write_all({folder / name: text.encode() for name, text in files.items()})
