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
    Equation,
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
from reports.formats.maths.latex import TEX
from reports.formats.templates import render

_PACKAGES = (
    Package("fontenc", "T1"),
    *map(Package, ("lmodern", "amsmath", "geometry", "xcolor", "graphicx", "longtable", "fancyhdr", "lastpage")),
    Package("hyperref", ["unicode", "hidelinks"]),
)

_STEP_TEXT = rf"\fontsize{{{page.STEP_TEXT}}}{{9}}\selectfont{{}}"
_STEP_MATHS = rf"\fontsize{{{page.STEP_MATHS}}}{{11}}\selectfont{{}}"
_STEP_RULE = r"\vskip-5pt{\color{rule}\hrule height 0.3pt}\vskip 3pt "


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


def _box(ems: float, text: str) -> str:
    """Return a box of this width in ems of the body's type, which stands level with the middle of its line."""
    return command("parbox", f"{ems * page.SIZE:.1f}pt", text + r"\par")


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

    def equation(self, equation: Equation) -> str:
        layout = page.step_layout(equation, self.room)
        scale = page.SIZE / page.STEP_TEXT
        title_room = (page.STEP_TITLE if layout.beside else self.room) * scale
        title = self.label(equation.anchor) + self.words(equation.title, title_room)
        if equation.mark:
            title += " " + self.strong(page.marked(equation), title_room)
        cite_room = page.STEP_CITES * scale if layout.beside else title_room
        cites = [self.words(cite, cite_room) for cite in page.sources(equation)]
        parts = [
            self.text(equation.lead, layout.room),
            f"\\(\\begin{{aligned}}\n{TEX.aligned(layout.lines)}\n\\end{{aligned}}\\)",
            rf"{{\color{{grey}}{_STEP_TEXT}{self.text(equation.note, layout.room)}\par}}" if equation.note else "",
        ]
        lines = _STEP_MATHS + "\\par\n".join(filter(None, parts))
        if not layout.beside:
            cited = self.escape(page.CITE_SEPARATOR).join(cites)
            head = rf"{{{_STEP_TEXT}\leavevmode{{}}{title}\quad\hfill\textcolor{{grey}}{{{cited}}}\par}}"
            return self.kept_together(f"{_STEP_RULE}{head}\n\\leftskip={page.STEP_INDENT}em\\relax{lines}\\par")
        middle = self.room - page.STEP_TITLE - page.STEP_CITES - 2 * page.STEP_GUTTER
        boxes = (
            _box(page.STEP_TITLE, rf"\raggedright{_STEP_TEXT}\leavevmode{{}}{title}"),
            _box(middle, rf"\raggedright{lines}"),
            _box(page.STEP_CITES, rf"\raggedleft\color{{grey}}{_STEP_TEXT}" + r"\par ".join(cites)),
        )
        return self.kept_together(_STEP_RULE + r"\hbox to\linewidth{" + r"\hss".join(boxes) + "}")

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
