"""A whole LaTeX report. It adds colour, links, figures and tables that run over pages to the plain blocks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

import pylatex
from pylatex import Command, LongTable, NoEscape, Package

from reports.content.common.document import (
    Callout,
    Document,
    Figure,
    Heading,
    Image,
    Link,
    Picture,
    SignatureBox,
    Signatures,
    Table,
    Text,
)
from reports.content.maths.characters import printable
from reports.formats import page
from reports.formats.figure_files import FigureFiles
from reports.formats.latex import Latex, column_spec, command, environment, table_row
from reports.formats.templates import render

_PACKAGES = (
    Package("fontenc", "T1"),
    *map(Package, ("lmodern", "amsmath", "geometry", "xcolor", "graphicx", "longtable", "fancyhdr", "lastpage")),
    Package("hyperref", ["unicode", "hidelinks"]),
)


def build(document: Document, path: Path, templates: Path | None) -> dict[Path, bytes]:
    """The document's LaTeX source and its figures, by their paths."""
    figures = FigureFiles(path, "pdf")
    writer = _Report(document, figures)
    rows = page.title_rows(document)
    cell = writer.room / len(rows[0]) - 2 if rows else 0
    text = render(
        "report.tex.j2",
        templates,
        packages=[package.dumps() for package in _PACKAGES],
        body=writer.body(),
        title=writer.heading_text(document.title, 0),
        logo=writer.picture(document.logo, page.LOGO) if document.logo else "",
        title_string=_pdf_string(document.title),
        title_rows=[[(writer.words(label, cell), writer.words(value, cell)) for label, value in row] for row in rows],
        running=page.Running(*(writer.words(text, 0.7 * writer.room) for text in page.running(document))),
        page_label=page.page_label(document, writer.escape, page=r"\thepage{}", pages=r"\pageref*{LastPage}"),
        paper=f"{document.paper}paper",
        date=document.date,
        language="-".join(filter(None, page.language(document))),
    )
    return figures.with_source(text)


def _pdf_string(text: str) -> str:
    """Text for a bookmark, in hyperref's octal notation for UTF-16."""

    def octal(character: str) -> str:
        code = character.encode("utf-16-be")
        return "".join(rf"\9{high:03o}\{low:03o}" for high, low in zip(code[::2], code[1::2], strict=True))

    return "".join(c if c.isascii() and (c.isalnum() or c in " .:") else octal(c) for c in printable(text))


class _Report(Latex):
    def __init__(self, document: Document, figures: FigureFiles) -> None:
        super().__init__(document.blocks, page.line_room(document.paper))
        self._length = page.line_length(document.paper)
        self._figures = figures
        self._bookmarks = 0

    def link(self, link: Link, room: float) -> str:
        return command("hyperref", rf"\textcolor{{accent}}{{{self.words(link.text, room)}}}", option=link.anchor)

    def web_link(self, text: Text, address: str, room: float) -> str:
        escaped = re.sub("[%#&]", r"\\\g<0>", address.replace("~", "%7E"))
        return command("href", escaped, rf"\textcolor{{accent}}{{{self.text(text, room)}}}")

    def small(self, text: str) -> str:
        return rf"{{\aside{{}}{text}}}"

    def label(self, anchor: str | None) -> str:
        return r"\phantomsection" + super().label(anchor) if anchor else ""

    def heading_labels(self, heading: Heading) -> str:
        labels = self.label(heading.anchor)
        if heading.level < 3:
            self._bookmarks += 1
            name = f"bookmark{self._bookmarks}"
            labels += command("pdfbookmark", _pdf_string(heading.text), name, option=str(heading.level))
        return labels

    def callout(self, callout: Callout) -> str:
        mark = r"\bulleted " if len(callout.items) > 1 else ""
        title = rf"\textcolor{{{callout.tone}}}{{{self.strong(callout.title, self.room / page.BOLD - 3)}}}"
        rows = [title, *(mark + self.text(item) for item in callout.items)]
        box = LongTable(rf"@{{\calloutbar{{{callout.tone}}}}}p{{\dimexpr\linewidth-9pt\relax}}@{{}}", width=1)
        for index, row in enumerate(rows):
            box.append(NoEscape(rf"\raggedright {row}\tabularnewline" + ("" if index or not callout.items else "*")))
        return box.dumps()

    def table(self, table: Table) -> str:
        if self.depth:  # a long table cannot stand in a list
            return super().table(table)

        grid = self.grid(table)
        long_table = LongTable(column_spec(grid), width=len(table.columns))
        if caption := self.table_caption(table):  # in the head, so that it stays with the first row
            across = command("multicolumn", str(len(table.columns)), r"@{}p{\linewidth}@{}", caption)
            long_table.append(NoEscape(rf"{across}\\*"))
        if grid.header:
            for end in ("endfirsthead", "endhead"):
                long_table.append(Command("heavyrule"))
                long_table.add_row(table_row(table, grid.header))
                long_table.extend([Command("heavyrule"), Command(end)])
        for cells, flagged in grid.rows:
            long_table.add_row(table_row(table, cells, r"\color{bad}" if flagged else ""))
            long_table.append(Command("rowrule"))
        return f"{{\\tablestyle\n{long_table.dumps()}}}"

    def kept_together(self, text: str) -> str:
        return environment("step", [text])

    def figure(self, figure: Figure) -> str:
        return self._shown(self._figures.name(figure.plot), min(figure.plot.width, self._length), figure.caption)

    def image(self, image: Image) -> str:
        width, _ = page.image_size(image, self.room)
        return self._shown(self._figures.picture_name(image.picture), width, image.caption)

    def _shown(self, file: str, width: float, caption: Text) -> str:
        """A picture `width` mm wide. The caption has its number already, so it is not one of LaTeX's."""
        shown = pylatex.Figure(position="htbp")
        shown.add_image(file, width=f"{width:.2f}mm")
        shown.append(NoEscape(r"\par" + self.small(self.text(caption) + r"\par")))
        return shown.dumps()

    def picture(self, picture: Picture, room: tuple[float, float]) -> str:
        size = "width={:.2f}mm,height={:.2f}mm".format(*page.fitted(picture, room))
        return command("includegraphics", self._figures.picture_name(picture), option=size)

    def signatures(self, signatures: Signatures) -> str:
        width = rf"\dimexpr(\linewidth-6pt)/{len(signatures.boxes)}-9pt\relax"

        def framed(box: SignatureBox) -> str:
            label = rf"{{\aside\fontsize{{7.5}}{{9}}\selectfont{{}}{self.escape(box.label)}}}"
            room = rf"\dimexpr\linewidth-{page.SEAL[0] + 1 if box.seal else 0}mm\relax"
            field = rf"\href{{{page.MARK}sign:{box.role}}}{{\rule{{0pt}}{{{page.SEAL[1]}mm}}\hspace*{{{room}}}}}"
            seal = rf"\hfill{self.picture(box.seal, page.SEAL)}" if box.seal else ""
            inside = rf"\parbox[b]{{{width}}}{{\lineskip=3pt{label}\par\hbox to\linewidth{{{field}{seal}}}}}"
            return rf"\fcolorbox{{rule}}{{white}}{{{inside}}}"

        return r"\par\noindent{\fboxsep=4pt\fboxrule=0.4pt" + r"\hfill".join(map(framed, signatures.boxes)) + r"}\par"

    def contents(self, title: str, links: Sequence[Link]) -> str:
        entries = (command("entry", link.anchor, self.words(link.text, self.room - 5)) for link in links)
        return "\n".join([command("heading", "1", self.heading_text(title, 1)), *entries])
