"""A PDF/A-3b file made by Typst, with the same fonts on every machine."""

from __future__ import annotations

import ctypes
import datetime
import re
import sys
from pathlib import Path

import typst

from clauses.errors import InputError
from reports.content.common.document import Document
from reports.content.figures.fonts import typst_fonts
from reports.content.maths.characters import named
from reports.formats import page
from reports.formats.templates import OURS
from reports.formats.typst import Typst, source

CACHED_RUNS = 10
_NO_GLYPH = re.compile(r'text `?"(.+?)"`? could not be displayed|disallowed codepoint `?.?(.+?).?`?$')
_ESCAPED = re.compile(r"\\u\{([0-9a-fA-F]+)\}")


def build(document: Document, path: Path, templates: Path | None) -> dict[Path, bytes]:
    """The document as a PDF, by its path."""
    return {path: whole_pdf(document, templates)}


def whole_pdf(document: Document, templates: Path | None) -> bytes:
    """The document, set in one run."""
    body = Typst(document.blocks, page.line_room(document.paper)).body()
    return compiled(source(document, body, templates), document.date, templates, tagged=True)


def compiled(text: str, date: datetime.date, templates: Path | None = None, *, tagged: bool = False) -> bytes:
    """The PDF of a Typst source. A `tagged` one has its structure and its alt texts, for a screen reader."""
    try:
        pdf = typst.Compiler(root=templates or OURS, font_paths=typst_fonts(), ignore_system_fonts=True).compile(
            text.encode(),
            pdf_standards="a-3b",
            pdf_tags=tagged,
            timestamp=datetime.datetime.combine(date, datetime.time(), datetime.UTC),
        )
    except typst.TypstError as error:
        raise InputError(_cause(error.message)) from error
    assert isinstance(pdf, bytes)
    return pdf


def age_cache(runs: int) -> None:
    """Makes Typst free memory sooner, by empty runs: it keeps what it laid out in its last ten."""
    compiler = typst.Compiler(root=OURS, font_paths=typst_fonts(), ignore_system_fonts=True)
    for _ in range(runs):
        compiler.compile(b"", pdf_tags=False)


def release_memory() -> None:
    """Empties Typst's cache, and returns what is free to the system.

    The GNU C library would keep it for the threads that freed it, where the work that follows cannot use it.
    """
    age_cache(CACHED_RUNS + 1)
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def _cause(message: str) -> str:
    found = _NO_GLYPH.search(message)
    if not found:
        return f"Typst cannot make the PDF: {message}"
    text = _ESCAPED.sub(lambda code: chr(int(code[1], 16)), found[1] or found[2])
    characters = " with ".join(map(named, text))
    return f"The PDF's fonts do not have the character {characters}. Replace it, or write .html or .docx."
