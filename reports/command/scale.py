"""What the commands that read many rows have in common."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from clauses.errors import Problem
from reports.command.shared import pairs, print_errors

if TYPE_CHECKING:
    from reports.inputs.folder import Folder
    from reports.inputs.job import Request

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
Forces = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="A table of forces from an analysis program, joined to the members by name."),
]
ForceColumns = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADER=KEY", help='What a column of the forces holds: "M3=M_ux", or "T=unused".'),
]
WorkingFor = Annotated[
    list[str] | None,
    typer.Option(
        metavar="WHICH",
        help="A schedule's members whose working is set out: all, governing (the worst of each section), none, "
        "or a name. May be repeated.",
    ),
]


class CheckOptions(NamedTuple):
    """What `check` and `preview` are told of a file, as it was typed."""

    file: Path
    settings: list[str] | None = None
    clauses: list[Path] | None = None
    columns: list[str] | None = None
    sheet: str | None = None
    forces: Path | None = None
    force_columns: list[str] | None = None
    working_for: list[str] | None = None

    def request(self, folder: Folder) -> Request:
        """Return the request to check the file, and add to `folder` the other files that the options name."""
        from reports.inputs.clause_files import add_clause_files
        from reports.inputs.job import Request
        from reports.inputs.tables import grid

        return Request(
            self.file.name,
            pairs(self.settings),
            add_clause_files(self.clauses or (), folder),
            columns=pairs(self.columns, of_headers=True),
            sheet=self.sheet,
            working_for=self.working_for or (),
            forces=folder.add(self.forces, grid.MAX_BYTES) if self.forces else None,
            force_columns=pairs(self.force_columns, of_headers=True),
        )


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
