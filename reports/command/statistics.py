"""coldcalc calibrate, coldcalc reliability"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from reports.command import scale, shared

if TYPE_CHECKING:
    from reports.inputs.folder import Folder
    from reports.inputs.statistics_request import Request

app = typer.Typer()

TESTS = "A schedule (.csv, .xlsx) with a P_test column, or M_test or V_test for beams."
Methods = Annotated[
    list[str] | None,
    typer.Option("--method", "-m", metavar="NAME", help="A method, or a force or moment such as M_n, to judge."),
]
GroupBy = Annotated[
    list[str] | None,
    typer.Option(
        metavar="WHAT", help='Split the statistics by a column, by mode, or by a condition: "lambda_G > 1.5".'
    ),
]
WithinLimits = Annotated[bool, typer.Option("--within-limits", help="Leave out tests that break a method's limits.")]


def request_of(
    file: Path | None,
    methods: list[str] | None,
    clauses: list[Path] | None,
    outputs: list[Path] | None,
    **options: Any,
) -> tuple[Request, Folder]:
    """Return the request for a study of a file of tests, and the folder that holds its files."""
    from reports.inputs.clause_files import add_clause_files
    from reports.inputs.folder import Folder
    from reports.inputs.statistics_request import Request
    from reports.outputs import check_names

    check_names(outputs or (), filter(None, [file]))
    folder = Folder(file.parent if file else Path())
    own = add_clause_files(clauses or (), folder)
    return Request(file.name if file else None, methods or (), clauses=own, **options), folder


@app.command()
def calibrate(
    file: Annotated[Path, typer.Argument(help=TESTS)],
    method: Methods = None,
    group_by: GroupBy = None,
    within_limits: WithinLimits = False,
    column: scale.Columns = None,
    sheet: scale.Sheet = None,
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    engine: shared.EngineOption = shared.Engine.typst,
    templates: shared.Templates = None,
    clauses: shared.ClauseFiles = None,
) -> None:
    """Find the resistance factor that tests support.

    Repeat --method, or write ftg,ft, to compare methods.
    """
    from reports.content.statistics.calibration import CalibrationReport
    from reports.runs.statistics import CalibrationRun

    options = {"settings": shared.pairs(settings), "group_by": group_by or (), "within_limits": within_limits}
    run = CalibrationRun(
        *request_of(
            file, method, clauses, output, columns=shared.pairs(column, of_headers=True), sheet=sheet, **options
        )
    )
    shared.finish(CalibrationReport(run), output, as_json, engine, templates)


@app.command()
def reliability(
    file: Annotated[Path | None, typer.Argument(help=f"{TESTS} Without one, set P_m and V_P.")] = None,
    code: Annotated[
        str | None, typer.Option(metavar="NAME", help="The code whose load factors and φ or γ apply.")
    ] = None,
    method: Methods = None,
    within_limits: WithinLimits = False,
    column: scale.Columns = None,
    sheet: scale.Sheet = None,
    samples: Annotated[
        int | None, typer.Option(metavar="N", help="How many to simulate: 2000000 by default, and 0 for no simulation.")
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="The simulation's seed: 1 by default.")] = None,
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    engine: shared.EngineOption = shared.Engine.typst,
    templates: shared.Templates = None,
    clauses: shared.ClauseFiles = None,
) -> None:
    """Find β, and the factor that meets a target.

    Keys for --set include P_m, V_P, distribution, beta_0, load_ratio, gamma_D, gamma_L, resistance_factor and
    safety_factor.
    """
    from reports.content.statistics.reliability import ReliabilityReport
    from reports.runs.statistics import ReliabilityRun

    keys = shared.pairs([*(settings or ()), *([] if code is None else [f"code={code}"])])
    options = {"settings": keys, "within_limits": within_limits, "samples": samples, "seed": seed}
    run = ReliabilityRun(
        *request_of(
            file, method, clauses, output, columns=shared.pairs(column, of_headers=True), sheet=sheet, **options
        )
    )
    shared.finish(ReliabilityReport(run), output, as_json, engine, templates)
