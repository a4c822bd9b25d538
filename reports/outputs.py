"""Writes a report to files, each in the format that its name asks for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from clauses.errors import InputError
from reports.content.common.document import Block
from reports.content.common.numbering import numbered
from reports.content.common.report import document, front_blocks
from reports.content.common.reportable import Reportable
from reports.content.working.data import dumps
from reports.files import write_all
from reports.formats.output import EXTENSIONS, Options, build
from reports.formats.spreadsheet import export

_TABLES = (".csv", ".xlsx")
_SIGNED = b"/ByteRange"  # each signature has one, and it is never compressed


def check_names(paths: Iterable[Path], inputs: Iterable[Path] = ()) -> None:
    """Refuses, before any work is done, an output with no known format or that would replace an input."""
    known, read = (*EXTENSIONS, ".json", *_TABLES), [path for path in inputs if path.exists()]
    for path in paths:
        if path.suffix.lower() not in known:
            raise InputError(f"the name of an output must end in one of {', '.join(known)}.", file=str(path))
        if path.exists() and any(path.samefile(other) for other in read):
            raise InputError("this output would replace an input. Give it another name.", file=str(path))
        keep_signatures(path)


def keep_signatures(path: Path, new: bytes = b"") -> None:
    """Refuses to replace a signed PDF by one with fewer signatures, which cannot be made again without the signers."""
    with suppress(OSError):
        if path.suffix.lower() == ".pdf" and path.is_file() and path.read_bytes().count(_SIGNED) > new.count(_SIGNED):
            cause = "it is signed, and replacing it would lose a signature. Give another name, or delete it first."
            raise InputError(cause, file=str(path))


def write_report(report: Reportable, paths: Iterable[Path], options: Options = Options()) -> None:
    """Writes the report to every path, or to none if any of them fails."""
    files: dict[Path, bytes | Iterable[bytes]] = {}
    for path in paths:
        check_names([path])
        files |= files_of(report, path, options)
    write_all(files)


def files_of(report: Reportable, path: Path, options: Options) -> Mapping[Path, bytes | Iterable[bytes]]:
    """The output at `path`, and the figures that it refers to. Nothing is written."""
    extension = path.suffix.lower()
    if extension == ".json":
        return {path: dumps(report.data()).encode()}
    if extension in _TABLES:
        if (sheet := report.sheet()) is None:
            raise InputError("these results have no form as a table. Write .json or a document.", file=str(path))
        return {path: export(sheet, extension, report.style.decimal_mark)}
    options = replace(options, templates=options.templates or report.project.templates)
    if extension == ".pdf":
        from reports.packages.making.make import make_pdf

        try:
            return {path: make_pdf(report, options, path)}
        except InputError as error:
            raise error.at(file=str(path)) from error.__cause__
    return _document(report, front_blocks(report.summary(), report.style, report.project), path, options)


def _document(report: Reportable, front: Iterable[Block], path: Path, options: Options) -> dict[Path, bytes]:
    blocks = numbered(front, report.body(), report.style)
    return build(document(report.title, blocks, report.style, report.project), path, options)
