"""coldcalc eval"""

from __future__ import annotations

from typing import Annotated

import typer

from reports.command import shared

app = typer.Typer()


@app.command("eval")
def evaluate(
    variable: Annotated[str, typer.Argument(help="The variable to work out, such as P_nLG.")],
    inputs: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...", help='Such as "f_y=450 MPa".')] = None,
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    engine: shared.EngineOption = shared.Engine.typst,
    clauses: shared.ClauseFiles = None,
) -> None:
    """Work out one variable, and show the working."""
    from clauses.calculation import Calculation
    from clauses.inputs.member import read_inputs
    from clauses.units.reader import NumberStyle
    from reports.api import read_options
    from reports.content.clause.calculation import CalculationReport, fragment_blocks, style_for
    from reports.inputs.report_options import take_options

    given, library = shared.pairs([*(inputs or ()), *(settings or ())]), shared.library(clauses)
    options = take_options(given, library)
    mark = given.pop("decimal_mark", None)
    calculation = Calculation(variable, read_inputs(library, given, style=NumberStyle.of(given.values(), mark)))
    style = style_for(calculation, read_options(options, library, calculation.units))
    shared.finish(
        CalculationReport(calculation, style), output, as_json, engine, shown=fragment_blocks(calculation, style)
    )
