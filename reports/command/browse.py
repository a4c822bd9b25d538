"""coldcalc list, and coldcalc show"""

from __future__ import annotations

import sys
from enum import StrEnum
from typing import Annotated

import typer

from clauses.errors import InputError
from reports.command import shared

app = typer.Typer()


class Format(StrEnum):
    text = "text"
    tex = "tex"
    equation = "equation"
    typst = "typst"
    md = "md"
    html = "html"
    mathml = "mathml"
    toml = "toml"


@app.command("list")
def list_clauses(
    variables: Annotated[bool, typer.Option("--variables", help="List the variables instead.")] = False,
    as_json: shared.AsJson = False,
    clauses: shared.ClauseFiles = None,
) -> None:
    """List the clauses of the library."""
    from reports.content.clause import catalogue

    library = shared.library(clauses)
    if as_json:
        shared.print_json(catalogue.library_data(library))
    else:
        shared.show([catalogue.variables_table(library) if variables else catalogue.clauses_table(library)])


@app.command()
def show(
    clause: Annotated[str, typer.Argument(help="A clause's id, such as dsm.P_nLG, or its variable.")],
    format: Annotated[
        Format,
        typer.Option(
            help="equation is numbered LaTeX, and toml a clause file to amend. The rest but text are fragments."
        ),
    ] = Format.text,
    columns: Annotated[int, typer.Option(help="2 makes tex or equation fit a page of two columns.")] = 1,
    as_json: shared.AsJson = False,
    clauses: shared.ClauseFiles = None,
) -> None:
    """Show a clause's formula, citations, variables and limits."""
    from reports.content.clause.catalogue import clause_data
    from reports.content.clause.copy import amendment_file
    from reports.content.clause.display import clause_blocks, clause_equation
    from reports.content.common.document import Paragraph
    from reports.content.common.style import Style
    from reports.content.maths.typeset import equals
    from reports.formats.maths import mathml
    from reports.formats.output import fragment

    if columns != 1 and format not in (Format.tex, Format.equation):
        raise InputError("is for the formats tex and equation.", "--columns")
    found, *others = shared.library(clauses).find(clause)
    if as_json:
        shared.print_json(clause_data(found))
    elif format == Format.text:
        also = [Paragraph(f"Also for {clause}: {', '.join(other.id for other in others)}.")] if others else []
        shared.show([*clause_blocks(found, Style()), *also])
    elif format == Format.toml:
        sys.stdout.write(amendment_file(found))
    elif format == Format.mathml:
        equation = clause_equation(found, Style())
        print(mathml.write(equals(equation.left, *equation.sides), display=True))
    else:
        sys.stdout.write(fragment(clause_blocks(found, Style()), format.value, columns))
