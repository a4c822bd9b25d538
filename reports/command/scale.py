"""What the commands that read many rows have in common."""

from __future__ import annotations

from typing import Annotated

import typer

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
