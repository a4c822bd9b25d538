"""coldcalc check"""

from __future__ import annotations

from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from reports.command import shared

app = typer.Typer()


@app.command()
def check(
    file: Annotated[Path, typer.Argument(help="A job (.toml).")],
    output: shared.Outputs = None,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
    working: Annotated[bool, typer.Option("--working", "-w", help="Print the working too.")] = False,
    engine: shared.EngineOption = shared.Engine.typst,
    templates: shared.Templates = None,
    clauses: shared.ClauseFiles = None,
) -> None:
    """Check the members of a job, and write the calculation."""
    from reports.content.member import comparison
    from reports.document.model import Heading
    from reports.jobs.check import check_job
    from reports.jobs.clause_files import MAX_BYTES
    from reports.jobs.folder import Folder
    from reports.jobs.job import Request
    from reports.outputs import check_names

    check_names(output or (), [file])
    folder = Folder(file.parent)
    work = check_job(
        Request(file.name, shared.pairs(settings), [folder.add(p, MAX_BYTES) for p in clauses or ()]), folder
    )
    compared = (
        block
        for member in work.members
        if len(member.methods) > 1
        for block in (Heading(member.name, 2), comparison(member, work.style.under(member.inputs.code)))
    )
    shared.finish(work, output, as_json, engine, templates, chain(work.summary(), work.body() if working else compared))
