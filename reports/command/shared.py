"""What the commands have in common. Nothing heavy is imported until a command runs."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from enum import StrEnum
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from clauses.errors import InputError, Problem, quoted

if TYPE_CHECKING:
    from clauses.library import Library
    from reports.content.common.document import Block
    from reports.content.common.reportable import Reportable


class Engine(StrEnum):
    typst = "typst"
    latex = "latex"


Outputs = Annotated[
    list[Path] | None,
    typer.Option(
        "--output",
        "-o",
        metavar="OUT",
        help="Write this file, by its extension: .pdf .tex .typ .md .html .docx .txt .json, or for a table of results "
        ".csv .xlsx. May be repeated.",
    ),
]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Set or replace a key. May be repeated.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON.")]
EngineOption = Annotated[Engine, typer.Option(help="What makes a PDF. latex needs pdflatex.")]
Templates = Annotated[
    Path | None, typer.Option(metavar="FOLDER", help="A folder of page templates that replace the built-in ones.")
]
ClauseFiles = Annotated[
    list[Path] | None, typer.Option("--clauses", metavar="FILE", help="A TOML file of your own clauses.")
]


def pairs(items: Iterable[str] | None, *, of_headers: bool = False) -> dict[str, str]:
    """KEY=VALUE arguments as a map. In one `of_headers`, it is the key that may hold another "="."""
    found: dict[str, str] = {}
    for item in items or ():
        key, equals, value = (part.strip() for part in (item.rpartition if of_headers else item.partition)("="))
        if not equals or not key:
            raise InputError(f'{quoted(item)} is not KEY=VALUE. Put a value with a space in quotes: "f_y=450 MPa".')
        if found.setdefault(key, value) != value:
            raise InputError("is given twice.", key)
    return found


def library(clause_files: Iterable[Path] | None) -> Library:
    """The built-in library, with the clauses of these files."""
    from reports.inputs.clause_files import add_clause_files, library_with
    from reports.inputs.folder import Folder

    folder = Folder(None)
    return library_with(add_clause_files(clause_files or (), folder), folder, study=True)


def show(blocks: Iterable[Block]) -> None:
    """Prints the blocks on the terminal."""
    from rich.console import Console

    from reports.formats import terminal

    terminal.show(blocks, Console(width=None if sys.stdout.isatty() else 120))


def print_errors(problems: Sequence[Problem], most: int = 200) -> None:
    """Prints the first `most` problems on standard error."""
    for problem in problems[:most]:
        print("error:", "".join(c if c.isprintable() or c == "\n" else "?" for c in str(problem)), file=sys.stderr)
    if len(problems) > most:
        print("There are more errors than these.", file=sys.stderr)


def print_json(data: object) -> None:
    from reports.content.working.data import dumps

    sys.stdout.write(dumps(data))


def finish(
    report: Reportable,
    outputs: list[Path] | None,
    as_json: bool,
    engine: Engine = Engine.typst,
    templates: Path | None = None,
    shown: Iterable[Block] | None = None,
) -> NoReturn:
    """Writes the outputs, prints the JSON or `shown` (by default the summary), and exits with the work's status."""
    from reports.content.common.report import translation_note
    from reports.formats.output import Options
    from reports.outputs import write_report

    write_report(report, outputs or (), Options(engine.value, templates))
    if as_json:
        print_json(report.data())
    else:
        show(chain(translation_note(report.style), report.summary() if shown is None else shown))
        for path in outputs or ():
            print(f"Wrote {path}")
    raise typer.Exit(report.exit_status)
