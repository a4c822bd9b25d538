"""coldcalc schema"""

from __future__ import annotations

import json
from enum import StrEnum
from typing import Annotated

import typer

from reports.command import shared

app = typer.Typer()


class Kind(StrEnum):
    job = "job"
    clauses = "clauses"


@app.command()
def schema(kind: Annotated[Kind, typer.Argument(help="The kind of file.")], clauses: shared.ClauseFiles = None) -> None:
    """Print the JSON Schema of job files or clause files, for an editor."""
    from reports.inputs.schema import clauses_schema, job_schema

    found = job_schema(shared.library(clauses)) if kind is Kind.job else clauses_schema()
    print(json.dumps(found, indent=1))
