"""The figures that a source file keeps in a folder beside it."""

from __future__ import annotations

import base64
import hashlib
import re
from functools import lru_cache
from pathlib import Path
from typing import Literal

from reports.content.common.document import Picture
from reports.content.figures.model import Plot

_PNG_DPI = 220
# The fonts of the pages that show each kind of file: LaTeX's Latin Modern, and Word's Times.
_FONTS = {"pdf": "New Computer Modern", "png": "STIXGeneral"}


def drawn(plot: Plot, kind: Literal["svg", "pdf", "png"]) -> bytes:
    """The plot as a file. Matplotlib is loaded only for a document that has a figure."""
    from reports.content.figures import draw

    return draw.svg(plot) if kind == "svg" else _converted(draw.svg(plot), kind)


@lru_cache(maxsize=128)
def _converted(svg: bytes, kind: Literal["pdf", "png"]) -> bytes:
    """The SVG as a PDF or PNG, by Typst, which sets its text in the page's font and embeds that as PDF/A asks."""
    import typst

    from reports.content.figures.fonts import typst_fonts

    source = f"""
        #set page(width: auto, height: auto, margin: 0pt)
        #set document(date: none)
        #set text(font: ("{_FONTS[kind]}", "Libertinus Serif", "DejaVu Sans"))
        #image(bytes(sys.inputs.svg), format: "svg")
    """
    compiler = typst.Compiler(font_paths=typst_fonts(), ignore_system_fonts=True, sys_inputs={"svg": svg.decode()})
    file = compiler.compile(source.encode(), format=kind, ppi=_PNG_DPI, pdf_tags=False)
    assert isinstance(file, bytes)
    return file


def inline_svg(plot: Plot) -> str:
    """The plot as an `svg` element, with no XML declaration."""
    text = drawn(plot, "svg").decode()
    return text[text.index("<svg") :].strip()


def data_address(picture: Picture) -> str:
    """A `data:` URL that holds the picture."""
    return f"data:image/{picture.kind};base64,{base64.b64encode(picture.content).decode()}"


class FigureFiles:
    """Collects the figures of a source file, and gives them file names that need no escaping in any format."""

    def __init__(self, source: Path, kind: Literal["svg", "pdf"]) -> None:
        stem = re.sub(r"[^A-Za-z0-9-]+", "-", source.stem).strip("-")[:60]
        if stem != source.stem:  # two sources must not share a folder
            stem = f"{stem or 'report'}-{hashlib.sha256(source.stem.encode(errors='replace')).hexdigest()[:6]}"
        self._source = source
        self._folder = f"{stem}-figures"
        self._kind = kind
        self._names: dict[Plot, str] = {}
        self._pictures: dict[Picture, str] = {}

    def name(self, plot: Plot) -> str:
        """The path of the plot's file, relative to the source's folder."""
        return self._names.setdefault(plot, f"{self._folder}/figure-{len(self._names) + 1}.{self._kind}")

    def picture_name(self, picture: Picture) -> str:
        """The path of the picture's file, relative to the source's folder."""
        return self._pictures.setdefault(picture, f"{self._folder}/picture-{len(self._pictures) + 1}.{picture.kind}")

    def with_source(self, text: str) -> dict[Path, bytes]:
        """The content of each file to write, by its path: the source's `text`, and its figures and pictures."""
        figures = {self._source.parent / name: drawn(plot, self._kind) for plot, name in self._names.items()}
        pictures = {self._source.parent / name: picture.content for picture, name in self._pictures.items()}
        return {self._source: text.encode(), **figures, **pictures}
