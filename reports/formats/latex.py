"""LaTeX that needs only amsmath. It is ASCII throughout."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from reports.content.document import (
    Block,
    Bullets,
    Callout,
    Column,
    Emphasis,
    Equation,
    Figure,
    Heading,
    Image,
    ItemList,
    Link,
    Listing,
    Paragraph,
    Quote,
    Table,
    Text,
)
from reports.content.maths.breaking import aligned
from reports.content.maths.latex import TEX
from reports.content.maths.layout import Math
from reports.content.maths.tex_text import escape
from reports.content.plain_text import alt_text, plain_text
from reports.formats import page
from reports.formats.markup import Markup, item_marks

_FRAGMENT_ROOM = 34.5  # ems in a line of the article class
_SET_IN = (
    rf"\begin{{list}}{{}}{{\leftmargin={page.LIST_INDENT}em \labelwidth=1.5em \labelsep=0.5em "
    r"\topsep=0pt \parsep=2pt \itemsep=0pt}"
)
_SECTIONS = {1: "section", 2: "subsection", 3: "subsubsection"}


def fragment(blocks: Iterable[Block]) -> str:
    return Latex(blocks, _FRAGMENT_ROOM).body()


def ragged(column: Column) -> str:
    return {"left": r"\raggedright", "center": r"\centering", "right": r"\raggedleft"}[column.align]


def column_widths(columns: Sequence[Column]) -> list[str]:
    return [rf"p{{\dimexpr{int(share * 1e4) / 1e4}\linewidth-2\tabcolsep\relax}}" for share in page.shares(columns)]


class Latex(Markup):
    soft_break = r"\allowbreak{}"
    line_break = r"\leavevmode\newline{}"

    def escape(self, text: str) -> str:
        return escape(text)

    def strong(self, text: str, room: float) -> str:
        return rf"\textbf{{{self.words(text, room)}}}"

    def mono(self, text: str, room: float) -> str:
        return rf"\texttt{{{self.words(text, room)}}}"

    def link(self, link: Link, room: float) -> str:
        return self.words(link.text, room)

    def emphasis(self, emphasis: Emphasis, room: float) -> str:
        return rf"\{'textbf' if emphasis.strong else 'emph'}{{{self.text(emphasis.text, room)}}}"

    def web_link(self, text: Text, address: str, room: float) -> str:
        shown = self.text(text, room)
        return shown if plain_text(text) == address else f"{shown} ({self.mono(address, room / 2)})"

    def maths(self, math: Math) -> str:
        return rf"\({TEX.write(math)}\)"

    def small(self, text: str) -> str:
        return rf"{{\footnotesize {text}}}"

    def label(self, anchor: str | None) -> str:
        return rf"\label{{{anchor}}}" if anchor else ""

    def heading(self, heading: Heading) -> str:
        text = self.heading_text(heading.text, heading.level)
        return rf"\{_SECTIONS[heading.level]}*{{{text}}}{self.label(heading.anchor)}"

    def paragraph(self, paragraph: Paragraph) -> str:
        text = self.text(paragraph.text)
        return self.small(text + r"\par") if paragraph.small else text

    def bullets(self, bullets: Bullets) -> str:
        return "\n".join(
            [r"\begin{itemize}", *(rf"\item {self.text(item)}" for item in bullets.items), r"\end{itemize}"]
        )

    def item_list(self, items: ItemList) -> str:
        marked = zip(item_marks(items), items.items, strict=True)
        lines = (rf"\item[{self.escape(mark)}] {self.written(item)}" for mark, item in marked)
        return "\n".join([_SET_IN, *lines, r"\end{list}"])

    def quote(self, quote: Quote) -> str:
        return f"{_SET_IN}\\item\\relax\n{self.written(quote.blocks)}\n\\end{{list}}"

    def divider(self) -> str:
        return r"\par\noindent\rule{\linewidth}{0.4pt}\par"

    def image(self, image: Image) -> str:
        return self.paragraph(Paragraph(f"[{alt_text(image)}]", small=True)) if alt_text(image) else ""

    def callout(self, callout: Callout) -> str:
        items = self.bullets(Bullets(callout.items)) if callout.items else ""
        return f"\\begin{{quote}}\n{self.strong(callout.title, self.room - 5)}\n{items}\n\\end{{quote}}"

    def listing(self, listing: Listing) -> str:
        lines = (self.mono(line, self.room / 2) for line in listing.text.expandtabs(4).splitlines())
        spaced = (re.sub(r"(?<=[ {]) ", r"\\ ", line) for line in lines)
        return (
            "\\begin{flushleft}\\small\n" + "\\\\\n".join(rf"\mbox{{}}{line}" for line in spaced) + "\n\\end{flushleft}"
        )

    def table(self, table: Table) -> str:
        def row(cells: list[tuple[Column, str]], style: str = "") -> str:
            return " & ".join(f"{ragged(column)}{style} {cell}" for column, cell in cells) + r" \tabularnewline"

        header = self.header_cells(table)
        lines = [
            rf"\begin{{flushleft}}\small\setlength{{\tabcolsep}}{{{page.PADDING}pt}}",
            *filter(None, [self.table_caption(table)]),
            rf"\begin{{tabular}}{{{''.join(column_widths(table.columns))}}}\hline",
            *([row(header) + r"\hline"] if header else []),
            *(row(cells, r"\bfseries\boldmath" if flagged else "") for cells, flagged in self.body_cells(table)),
            r"\hline\end{tabular}",
            r"\end{flushleft}",
        ]
        return "\n".join(lines)

    def table_caption(self, table: Table) -> str:
        marks = self.label(table.anchor)
        return self.small(rf"\leavevmode{{}}{marks}{self.text(table.caption)}\par\nobreak") if table.caption else marks

    def equation(self, equation: Equation) -> str:
        head = self.strong(equation.title, self.room / page.BOLD)
        if equation.key:
            head += r"\quad" + self.small(self.mono(equation.key, self.room / 2))
        if equation.cites:
            cites = self.small(self.words(page.CITE_SEPARATOR.join(equation.cites), self.room))
            head += rf"\hfill{cites}" if page.head_fits(equation, self.room) else rf"\par{{\raggedleft{cites}\par}}"
        layout = aligned(equation.left, equation.sides, self.room - page.STEP_INDENT)
        parts = [
            rf"\leavevmode{self.label(equation.anchor)}{head}\par",
            rf"\leftskip={page.STEP_INDENT}em\relax",
            self.text(equation.lead) + r"\par" if equation.lead else "",
            f"\\(\\begin{{aligned}}\n{TEX.aligned(layout)}\n\\end{{aligned}}\\)\\par",
            self.paragraph(Paragraph(equation.note, small=True)) if equation.note else "",
        ]
        return self.kept_together("\n".join(filter(None, parts)))

    def kept_together(self, text: str) -> str:
        begin = r"\par\medskip\noindent\begin{minipage}{\linewidth}\raggedright\parskip=3pt\lineskip=1pt"
        return f"{begin}\n{text}\n\\end{{minipage}}\\par\\medskip"

    def figure(self, figure: Figure) -> str:
        return ""

    def page_break(self) -> str:
        return r"\clearpage"
