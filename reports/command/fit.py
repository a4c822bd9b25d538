"""coldcalc fit"""

from __future__ import annotations

from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from reports.command import scale, shared, statistics

app = typer.Typer()


@app.command()
def fit(
    file: Annotated[Path, typer.Argument(help=statistics.TESTS)],
    clauses: shared.ClauseFiles = None,
    method: statistics.Methods = None,
    free: Annotated[list[str] | None, typer.Option(metavar="NAMES", help="The coefficients to fit: k_1,k_2.")] = None,
    continuous: Annotated[bool, typer.Option("--continuous", help="Hold the seams closed.")] = False,
    seed: Annotated[int, typer.Option(metavar="N", help="The seed of the cross-validation.")] = 1,
    group_by: statistics.GroupBy = None,
    within_limits: statistics.WithinLimits = False,
    column: scale.Columns = None,
    sheet: scale.Sheet = None,
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    engine: shared.EngineOption = shared.Engine.typst,
    templates: shared.Templates = None,
) -> None:
    """Fit the coefficients of your own curve to tests.

    -o fitted.toml writes the clause file with the fitted values. The first method is fitted, and any other is compared
    with it: --method x,ftg.
    """
    from reports.content.common.report import translation_note
    from reports.content.statistics.fit import FitReport
    from reports.fitting import check_outputs, write_fit
    from reports.formats.output import Options
    from reports.runs.fitting.run import FitRun

    outputs = output or []
    check_outputs(outputs, [file, *(clauses or ())])
    request, folder = statistics.request_of(
        file,
        method,
        clauses,
        None,
        columns=shared.pairs(column, of_headers=True),
        sheet=sheet,
        settings=shared.pairs(settings),
        group_by=group_by or (),
        within_limits=within_limits,
    )
    report = FitReport(FitRun(request, folder, free or (), continuous, seed))
    write_fit(report, outputs, Options(engine.value, templates))
    if as_json:
        shared.print_json(report.data())
        return
    shared.show(chain(translation_note(report.style), report.summary()))
    for path in outputs:
        print(f"Wrote {path}")
