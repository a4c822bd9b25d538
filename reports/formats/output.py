"""A document as files, or blocks as a fragment of text. Each format's module is loaded when it is first needed."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Literal

from clauses.errors import InputError, quoted, suggestion
from reports.content.common.document import Block, Document


@dataclass(frozen=True)
class Options:
    """How to write a file. `engine` makes a PDF, and files in the folder `templates` replace ours of the same name."""

    engine: Literal["typst", "latex"] = "typst"
    templates: Path | None = None


_ENGINES = {"typst": "typst_pdf", "latex": "latex_pdf"}
_FILES = {
    ".tex": "latex_report",
    ".typ": "typst",
    ".md": "markdown",
    ".html": "html",
    ".docx": "word_package",
    ".txt": "terminal",
}
_FRAGMENTS = {"tex": "latex_fragment", "typst": "typst", "md": "markdown", "html": "html", "text": "terminal"}

EXTENSIONS = (".pdf", *_FILES)


def build(document: Document, path: Path, options: Options = Options()) -> dict[Path, bytes]:
    """The file at `path`, in the format that its extension names, and the figures that it refers to."""
    path = Path(path)
    extension = path.suffix.lower()
    if extension not in EXTENSIONS:
        raise InputError(f"The name of an output must end in one of {', '.join(EXTENSIONS)}.", file=str(path))
    if options.engine not in _ENGINES:
        raise InputError(f"{quoted(options.engine)} is not one of {', '.join(_ENGINES)}.", "engine")
    module = _ENGINES[options.engine] if extension == ".pdf" else _FILES[extension]
    try:
        return import_module(f"{__package__}.{module}").build(document, path, options.templates)
    except InputError as error:
        raise error.at(file=str(path)) from error.__cause__


def fragment(blocks: Iterable[Block], format: str, columns: int = 1) -> str:
    """The blocks with no preamble, to be pasted or included. "tex" needs amsmath; it and "text" leave out figures.

    "equation" gives only the equations, in LaTeX. It and "tex" can be broken for a page of two `columns`.
    """
    formats = (*_FRAGMENTS, "equation")
    if format not in formats:
        known = ", ".join(formats)
        raise InputError(f"{quoted(format)} is not one of {known}.{suggestion(format, formats)}", "format")
    is_latex = format in ("tex", "equation")
    if columns not in ((1, 2) if is_latex else (1,)):
        raise InputError("must be 1, or 2 with the format tex or equation.", "columns")
    module = import_module(f"{__package__}.{_FRAGMENTS.get(format, _FRAGMENTS['tex'])}")
    if format == "equation":
        return module.equations(blocks, columns)
    return module.fragment(blocks, columns) if is_latex else module.fragment(blocks)
