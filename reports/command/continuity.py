"""coldcalc continuity"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from reports.command import shared

app = typer.Typer()


@app.command()
def continuity(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="CLAUSE...", help="Ids, variables or a sheet. With none: the library, or the --clauses files."
        ),
    ] = None,
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    engine: shared.EngineOption = shared.Engine.typst,
    templates: shared.Templates = None,
    clauses: shared.ClauseFiles = None,
) -> None:
    """Prove clauses continuous, or say where they jump.

    --set takes a report option, or holds a variable at one value: --set k=1.

    Exit status 1 means an undeclared jump, a gap, an overlap, an operation that can fail, or an undecided proof.
    """
    from clauses.errors import InputError
    from clauses.library import LIBRARY
    from clauses.survey import check
    from reports.content.common.options import read_options
    from reports.content.continuity.report import ContinuityReport
    from reports.content.sheets.continuity import SheetContinuityReport
    from reports.inputs.report_options import KEYS
    from reports.outputs import check_names

    sheets = [Path(name) for name in names or () if name.lower().endswith(".md")]
    check_names(output or (), [*(clauses or ()), *sheets])
    if sheets:
        from reports.runs.sheets.run import clauses_to_prove

        if len(sheets) > 1:
            raise InputError("give one sheet at a time.")
        library = clauses_to_prove(sheets[0], clauses or ())
        names = [name for name in names or () if Path(name) not in sheets] or list(library.clauses)
    else:
        library = shared.library(clauses)
    options = shared.pairs(settings)
    fixed = {key: options.pop(key) for key in list(options) if key not in KEYS}
    style = read_options(options, library)
    if clauses and not names:
        names = [key for key, clause in library.clauses.items() if key not in LIBRARY.clauses or clause.is_amended]
        if not names:
            raise InputError("there is no clause to check.", file=", ".join(map(str, clauses)))
    findings = check.continuity(*names or (), library=library, methods=not sheets, fixed=fixed)
    kind = SheetContinuityReport if sheets else ContinuityReport
    report = kind(findings, style, clause_files=[path.as_posix() for path in clauses or ()])
    shared.finish(report, output, as_json, engine, templates, shown=report.brief())
