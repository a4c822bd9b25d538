"""coldcalc eval"""

from __future__ import annotations

from typing import Annotated

import typer

from clauses.errors import InputError
from reports.command import shared

app = typer.Typer()


@app.command("eval")
def evaluate(
    variable: Annotated[str, typer.Argument(help="The variable to work out, such as P_nLG.")],
    inputs: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...", help='Such as "f_y=450 MPa".')] = None,
    find: Annotated[
        str | None, typer.Option(metavar="INPUT", help="Find every value of this input that gives --equal.")
    ] = None,
    equal: Annotated[str | None, typer.Option(metavar="VALUE", help='The result to reach, such as "5 kip".')] = None,
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    engine: shared.EngineOption = shared.Engine.typst,
    clauses: shared.ClauseFiles = None,
) -> None:
    """Work out one variable, and show the working. With --find, work out the input that gives it."""
    from clauses.calculation import Calculation, read_system
    from clauses.inputs.member import read_inputs
    from clauses.units.reader import NumberStyle
    from reports.api import read_options
    from reports.content.clause.calculation import CalculationReport, fragment_blocks, style_for
    from reports.inputs.report_options import take_options

    if (find is None) != (equal is None):
        raise InputError('--find and --equal go together, as in --find L --equal "5 kip".')
    given, library = shared.pairs([*(inputs or ()), *(settings or ())]), shared.library(clauses)
    options = take_options(given, library)
    if find is not None:
        from clauses.finding import Solutions
        from reports.content.clause.solutions import SolutionsReport, solutions_blocks

        solutions = Solutions(variable, find, equal, given, library, read_system(options.get("units")))
        style = style_for(solutions.calculation, read_options(options, library, solutions.calculation.units))
        shown = solutions_blocks(solutions, style)
        shared.finish(SolutionsReport(solutions, style), output, as_json, engine, shown=shown)
    mark = given.pop("decimal_mark", None)
    calculation = Calculation(variable, read_inputs(library, given, style=NumberStyle.of(given.values(), mark)))
    style = style_for(calculation, read_options(options, library, calculation.units))
    shared.finish(
        CalculationReport(calculation, style), output, as_json, engine, shown=fragment_blocks(calculation, style)
    )
