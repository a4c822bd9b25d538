"""What the commands that read many rows have in common."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from clauses.errors import Problem
from reports.command.shared import print_errors

MOST_ERRORS = 20
"""How many errors of rows are printed. The results have them all."""

Columns = Annotated[
    list[str] | None,
    typer.Option("--column", metavar="HEADER=KEY", help='What a column holds: "H=b_w [mm]", or "Length=unused".'),
]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook to read.")]
Cores = Annotated[
    int | None,
    typer.Option(min=1, max=256, metavar="N", help="Analyse sections in N processes. The default is one a core."),
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Analyse sections on this Dask cluster.")]


def print_row_errors(problems: Sequence[Problem], as_json: bool) -> None:
    """Prints the rows' errors on standard error, unless the summary is about to list them in the same place."""
    if as_json or not _one_place():
        print_errors(problems, MOST_ERRORS)


def _one_place() -> bool:
    if sys.stdout.isatty() and sys.stderr.isatty():
        return True
    try:
        out, err = os.fstat(sys.stdout.fileno()), os.fstat(sys.stderr.fileno())
    except (OSError, ValueError):
        return False
    return bool(out.st_ino) and os.path.samestat(out, err)  # pipes on Windows all have the number 0
