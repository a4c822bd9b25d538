"""LaTeX that needs only amsmath, built with PyLaTeX. It is ASCII throughout.

We escape text ourselves and hand it over as `NoEscape`, since PyLaTeX leaves λ and ≤ as they are.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from pylatex import Command, Itemize, NoEscape, Section, Subsection, Subsubsection, Tabular
from pylatex.base_classes import Environment

from reports.content.common.document import (
    Bullets,
    Callout,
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
from reports.content.common.plain_text import alt_text, plain_text
from reports.content.maths.breaking import aligned
from reports.content.maths.layout import Math
from reports.formats import page
from reports.formats.markup import Grid, Markup, item_bullets
from reports.formats.maths.latex import TEX
from reports.formats.maths.tex_text import escape

_SET_IN = rf"\leftmargin={page.LIST_INDENT}em \labelwidth=1.5em \labelsep=0.5em \topsep=0pt \parsep=2pt \itemsep=0pt"
_SECTIONS = {1: Section, 2: Subsection, 3: Subsubsection}
_ALIGNMENTS = {"left": r"\raggedright", "center": r"\centering", "right": r"\raggedleft"}


def command(name: str, *arguments: str, option: str | None = None) -> str:
    """A command whose arguments are LaTeX already."""
    return Command(name, [NoEscape(argument) for argument in arguments], option and NoEscape(option)).dumps()


def environment(name: str, content: Iterable[str], *arguments: str) -> str:
    """An environment whose content and arguments are LaTeX already."""
    begin, end = _around(name, arguments)
    return begin + Environment.content_separator.join(content) + end


@lru_cache(maxsize=64)
def _around(name: str, arguments: tuple[str, ...]) -> tuple[str, str]:
    """What PyLaTeX writes before and after an environment's content, which is the same for every step."""
    made = Environment(arguments=[NoEscape(text) for text in arguments] or None, data=[NoEscape("\0")])
    made.latex_name = name
    begin, _, end = made.dumps().partition("\0")
    return begin, end


def column_spec(grid: Grid) -> str:
    """The columns of a table that fills the line."""
    return "".join(
        (rf"@{{\hspace{{\dimexpr2\tabcolsep+{gap}pt}}}}" if gap else "")
        + rf"p{{\dimexpr{int(share * 1e4) / 1e4}\linewidth-2\tabcolsep-{gap}pt\relax}}"
        for share, gap in grid.widths
    )


def table_row(table: Table, cells: Sequence[str], style: str = "") -> list[NoEscape]:
    """A row's cells, each aligned as its column asks. The last restores the row ending, which aligning redefines."""
    *first, last = (
        rf"{_ALIGNMENTS[column.align]}\leavevmode{{{style}{cell}}}"
        for column, cell in zip(table.columns, cells, strict=True)
    )
    return [*map(NoEscape, first), NoEscape(rf"{last}\let\\\tabularnewline")]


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
        title = self.heading_labels(heading) + self.heading_text(heading.text, heading.level)
        return _SECTIONS[heading.level](NoEscape(title), numbering=False, label=False).dumps().removesuffix("%\n")

    def heading_labels(self, heading: Heading) -> str:
        """The LaTeX labels by which links and bookmarks find the heading."""
        return self.label(heading.anchor)

    def paragraph(self, paragraph: Paragraph) -> str:
        text = self.text(paragraph.text)
        return self.small(text + r"\par") if paragraph.small else text

    def bullets(self, bullets: Bullets) -> str:
        listed = Itemize()
        for item in bullets.items:
            listed.add_item(NoEscape(self.text(item)))
        return listed.dumps()

    def item_list(self, items: ItemList) -> str:
        marked = zip(item_bullets(items), items.items, strict=True)
        lines = (command("item", option=self.escape(mark)) + self.written(item) for mark, item in marked)
        return environment("list", lines, "", _SET_IN)

    def quote(self, quote: Quote) -> str:
        return environment("list", [r"\item\relax", self.written(quote.blocks)], "", _SET_IN)

    def divider(self) -> str:
        return r"\par\noindent\rule{\linewidth}{0.4pt}\par"

    def image(self, image: Image) -> str:
        return self.paragraph(Paragraph(f"[{alt_text(image)}]", small=True)) if alt_text(image) else ""

    def callout(self, callout: Callout) -> str:
        items = self.bullets(Bullets(callout.items)) if callout.items else ""
        return environment("quote", [self.strong(callout.title, self.room - 5), items])

    def listing(self, listing: Listing) -> str:
        lines = (self.mono(line, self.room / 2) for line in listing.text.expandtabs(4).splitlines())
        spaced = (re.sub(r"(?<=[ {]) ", r"\\ ", line) for line in lines)
        return environment("flushleft", [r"\small", "\\\\\n".join(rf"\mbox{{}}{line}" for line in spaced)])

    def table(self, table: Table) -> str:
        grid = self.grid(table)
        tabular = Tabular(column_spec(grid), width=len(table.columns), col_space=f"{page.PADDING}pt")
        tabular.add_hline()
        if grid.header:
            tabular.add_row(table_row(table, grid.header))
            tabular.add_hline()
        for cells, flagged in grid.rows:
            tabular.add_row(table_row(table, cells, r"\bfseries\boldmath{}" if flagged else ""))
        tabular.add_hline()
        return environment("flushleft", [r"\footnotesize", self.table_caption(table), r"\par\nobreak", tabular.dumps()])

    def table_caption(self, table: Table) -> str:
        labels = self.label(table.anchor)
        return self.small(rf"\leavevmode{{}}{labels}{self.text(table.caption)}") if table.caption or labels else ""

    def equation_head(self, equation: Equation) -> str:
        """The line with an equation's title, key and citations."""
        head = self.strong(equation.title, self.room / page.BOLD)
        if equation.mark:
            head += r"\quad" + self.strong(page.marked(equation), self.room)
        if equation.key:
            head += r"\quad" + self.small(self.mono(equation.key, self.room / 2))
        if equation.cites:
            cites = self.small(self.words(page.CITE_SEPARATOR.join(equation.cites), self.room))
            head += rf"\hfill{cites}" if page.head_fits(equation, self.room) else rf"\par{{\raggedleft{cites}\par}}"
        return head

    def equation(self, equation: Equation) -> str:
        layout = aligned(equation.left, equation.sides, self.room - page.STEP_INDENT)
        parts = [
            rf"\leavevmode{self.label(equation.anchor)}{self.equation_head(equation)}\par",
            rf"\leftskip={page.STEP_INDENT}em\relax",
            self.text(equation.lead) + r"\par" if equation.lead else "",
            f"\\(\\begin{{aligned}}\n{TEX.aligned(layout)}\n\\end{{aligned}}\\)\\par",
            self.paragraph(Paragraph(equation.note, small=True)) if equation.note else "",
        ]
        return self.kept_together("\n".join(filter(None, parts)))

    def kept_together(self, text: str) -> str:
        """The text in a box that no page breaks."""
        box = environment("minipage", [r"\raggedright\parskip=3pt\lineskip=1pt\relax", text], r"\linewidth")
        return rf"\par\medskip\noindent{box}\par\medskip"

    def figure(self, figure: Figure) -> str:
        return ""

    def page_break(self) -> str:
        return r"\clearpage"
