"""What the commands that check many rows have in common."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import Annotated

import typer

from clauses.errors import Problem

_MOST_PRINTED = 20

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


def print_errors(problems: Iterable[Problem]) -> None:
    """Those of rows, which do not stop the work."""
    for problem in list(problems)[:_MOST_PRINTED]:
        print("error:", "".join(c if c.isprintable() or c == "\n" else "?" for c in str(problem)), file=sys.stderr)
