"""Blocks as the XML of a Word document's body."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from reports.content.common.document import (
    Bullets,
    Callout,
    Document,
    Emphasis,
    Equation,
    Figure,
    Heading,
    Image,
    ItemList,
    Link,
    Listing,
    Paragraph,
    Picture,
    Quote,
    Table,
    Text,
)
from reports.content.common.plain_text import alt_text
from reports.content.figures.model import Plot
from reports.content.maths import text as linear_text
from reports.content.maths.breaking import NOTHING, aligned
from reports.content.maths.layout import Amount, Math, Number, row
from reports.content.maths.width import width
from reports.formats import page
from reports.formats.markup import Markup, item_bullets, split_item
from reports.formats.maths import omml
from reports.formats.maths.mathml import escape

TAB = "<w:r><w:tab/></w:r>"

_TWIPS_PER_EM = 20 * page.SIZE
_KEEP = "<w:keepNext/>"
_FIELD = (
    '<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>{code}</w:instrText></w:r>'
    '<w:r><w:fldChar w:fldCharType="separate"/></w:r>{shown}<w:r><w:fldChar w:fldCharType="end"/></w:r>'
)
_MATHS_ROOM = 0.75  # LibreOffice sets equations in larger type than the text around them
_TABLE_ROOM = 0.85  # where Times is missing, a wider font takes its place


def run(text: str, style: str = "", emphases: str = "") -> str:
    """Text in a character style. `emphases` are further properties, as XML."""
    named = f'<w:rStyle w:val="{style}"/>' if style else ""
    properties = f"<w:rPr>{named}{emphases}</w:rPr>" if named or emphases else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>' if text else ""


def paragraph(content: str, style: str = "Normal", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def field(code: str) -> str:
    """The XML of a field that Word works out, such as a page number."""
    return f'<w:fldSimple w:instr=" {code} "><w:r><w:t></w:t></w:r></w:fldSimple>'


class Word(Markup):
    """Writes blocks as Word's XML.

    `picture` adds a plot or a picture to the file, with its width in mm and its alt text, and returns its run.
    """

    separator = ""
    line_break = "<w:r><w:br/></w:r>"

    def __init__(self, document: Document, picture: Callable[[Plot | Picture, float, str], str]) -> None:
        super().__init__(document.blocks, page.line_room(document.paper))
        self._picture = picture
        self._emphases: set[str] = set()
        self._numbers = {anchor: number for number, anchor in enumerate(sorted(self.anchors))}

    def escape(self, text: str) -> str:
        return self._run(text)

    def _run(self, text: str, style: str = "") -> str:
        return run(text, style, "".join(sorted(self._emphases)))

    def strong(self, text: str, room: float) -> str:
        return self._run(text, "Strong")

    def mono(self, text: str, room: float) -> str:
        return self._run(text, "Code")

    def emphasis(self, emphasis: Emphasis, room: float) -> str:
        return self._emphasised(emphasis.text, "<w:b/>" if emphasis.strong else "<w:i/>", room)

    def web_link(self, text: Text, address: str, room: float) -> str:
        shown = self._emphasised(text, '<w:u w:val="single"/>', room)
        return _FIELD.format(code=f'HYPERLINK "{escape(address)}"', shown=shown)

    def _emphasised(self, text: Text, how: str, room: float) -> str:
        outer = self._emphases
        self._emphases = outer | {how}
        written = self.text(text, room)
        self._emphases = outer
        return written

    def link(self, link: Link, room: float) -> str:
        return f'<w:hyperlink w:anchor="{self._name(link.anchor)}">{run(link.text, "Hyperlink")}</w:hyperlink>'

    def maths(self, math: Math) -> str:
        return self._run(linear_text.write(math)) if isinstance(math, Number | Amount) else omml.write(math)

    def _name(self, anchor: str) -> str:
        """The bookmark's name for an anchor. Word allows only 40 letters, digits and underscores."""
        return f"_Ref{self._numbers[anchor]:06}"

    def _marked(self, content: str, anchor: str | None) -> str:
        if not anchor:
            return content
        number = f'w:id="{self._numbers[anchor]}"'
        return f'<w:bookmarkStart {number} w:name="{self._name(anchor)}"/>{content}<w:bookmarkEnd {number}/>'

    def heading(self, heading: Heading) -> str:
        return paragraph(self._marked(run(heading.text), heading.anchor), f"Heading{heading.level}")

    def paragraph(self, block: Paragraph) -> str:
        return paragraph(self.text(block.text), "Small" if block.small else "Normal", self._indent())

    def _indent(self, hanging: bool = False) -> str:
        """Sets a paragraph in, as far as the lists and quotes round it ask."""
        step = int(page.LIST_INDENT * _TWIPS_PER_EM)
        return f'<w:ind w:left="{self.depth * step}" w:hanging="{step * hanging}"/>' if self.depth else ""

    def item_list(self, items: ItemList) -> str:
        written = []
        for mark, (first, rest) in zip(item_bullets(items), map(split_item, items.items), strict=True):
            written += [paragraph(run(mark) + TAB + self.text(first), "Normal", self._indent(True)), self.written(rest)]
        return "".join(written)

    def quote(self, quote: Quote) -> str:
        return self.written(quote.blocks)

    def divider(self) -> str:
        rule = f'<w:pBdr><w:bottom w:val="single" w:sz="4" w:space="1" w:color="{page.COLOURS["rule"]}"/></w:pBdr>'
        return paragraph("", "Gap", rule + self._indent())

    def bullets(self, bullets: Bullets) -> str:
        return "".join(paragraph(self.text(item), "ListBullet") for item in bullets.items)

    def callout(self, callout: Callout) -> str:
        style = f"Callout-{callout.tone}"
        mark = run("• ") if len(callout.items) > 1 else ""
        title = paragraph(run(callout.title, f"Tone-{callout.tone}"), style, _KEEP)
        return title + "".join(paragraph(mark + self.text(item), style) for item in callout.items)

    def listing(self, listing: Listing) -> str:
        lines = map(run, listing.text.expandtabs(4).splitlines())
        return paragraph(self.line_break.join(lines), "Listing", self._indent())

    def table(self, table: Table) -> str:
        found, header, body = self.grid(table, _TABLE_ROOM * self.room)
        layouts = [
            f'<w:ind w:left="{int(20 * width.gap)}"/><w:jc w:val="{column.align}"/>'
            for column, width in zip(table.columns, found, strict=True)
        ]

        def cells(row: list[str], style: str) -> list[str]:
            # The empty run keeps a lone equation in line, where Word would centre it.
            return [
                paragraph(text + run("\u200b") * text.endswith("</m:oMath>"), style, layout)
                for layout, text in zip(layouts, row, strict=True)
            ]

        shares = [width.share for width in found]
        rows = [self._row(cells(header, "Cell"), shares, "<w:tblHeader/>", page.TONES["plain"][1])] if header else []
        for row_cells, flagged in body:
            ground = page.TONES["bad"][1] if flagged else ""
            rows.append(self._row(cells(row_cells, "Cell-flagged" if flagged else "Cell"), shares, ground=ground))
        caption = self._marked(self.text(table.caption), table.anchor)
        above = paragraph(caption, "Small", _KEEP + self._indent()) if caption else ""
        return above + self._table(rows, shares, "Results")

    def title_block(self, rows: list[list[tuple[str, str]]]) -> str:
        shares = [1 / len(rows[0])] * len(rows[0]) if rows else []
        cells = (
            [paragraph(run(label, "Aside") + "<w:r><w:br/></w:r>" + run(value), "Cell") for label, value in row]
            for row in rows
        )
        return self._table([self._row(row, shares) for row in cells], shares, "TitleBlock")

    def _twips(self, share: float) -> int:
        return int(share * self.room * _TWIPS_PER_EM)

    def _row(self, cells: Sequence[str], shares: Sequence[float], properties: str = "", ground: str = "") -> str:
        shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{ground}"/>' if ground else ""
        content = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{self._twips(share)}" w:type="dxa"/>{shade}</w:tcPr>{cell}</w:tc>'
            for cell, share in zip(cells, shares, strict=True)
        )
        return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{content}</w:tr>"

    def _table(self, rows: Sequence[str], shares: Sequence[float], style: str) -> str:
        if not rows:
            return ""
        properties = (
            f'<w:tblStyle w:val="{style}"/><w:tblW w:w="{self._twips(1)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        )
        grid = "".join(f'<w:gridCol w:w="{self._twips(share)}"/>' for share in shares)
        table = f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
        return table + paragraph("", "Gap")

    def equation(self, equation: Equation) -> str:
        head = self._marked(run(equation.title, "Aside"), equation.anchor)
        if equation.mark:
            head += run("  ") + run(page.marked(equation), "Tone-warning")
        cites = run(page.CITE_SEPARATOR.join(page.sources(equation)), "Aside")
        fits = page.head_fits(replace(equation, key=page.marked(equation), cites=page.sources(equation)), self.room)
        parts = [(head + TAB + cites if fits else head, "Step", "")]
        if cites and not fits:
            parts.append((cites, "Working", '<w:jc w:val="right"/>'))
        if equation.lead:
            parts.append((self.text(equation.lead) + run("\u200b"), "Working", ""))
        left, lines = aligned(equation.left, equation.sides, _MATHS_ROOM * self.room - page.STEP_INDENT)
        for index, line in enumerate(lines):
            indent = f'<w:ind w:left="{int((page.STEP_INDENT + width(left)) * _TWIPS_PER_EM)}"/>' if index else ""
            maths = omml.write(row(NOTHING if index else left, line))
            display = f'<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>{maths}</m:oMathPara>'
            parts.append((display, "Working", indent))
        if equation.note:
            parts.append((self.text(equation.note), "Note", ""))
        *kept, last = parts
        return "".join(paragraph(content, style, _KEEP + more) for content, style, more in kept) + paragraph(*last)

    def figure(self, figure: Figure) -> str:
        width = min(figure.plot.width, self.room * page.SIZE * 25.4 / 72)
        return self._captioned(self._picture(figure.plot, width, alt_text(figure)), figure.caption)

    def image(self, image: Image) -> str:
        width, _ = page.image_size(image, self.room)
        return self._captioned(self._picture(image.picture, width, alt_text(image)), image.caption)

    def _captioned(self, shown: str, caption: Text) -> str:
        centred = paragraph(shown, "Normal", f'{_KEEP if caption else ""}<w:jc w:val="center"/>')
        return centred + (paragraph(self.text(caption), "Caption") if caption else "")

    def page_break(self) -> str:
        return paragraph("", "Gap", f"{_KEEP}<w:pageBreakBefore/>")

    def contents(self, title: str, links: Sequence[Link]) -> str:
        entries = (self.link(link, self.room) + TAB + field(rf"PAGEREF {self._name(link.anchor)} \h") for link in links)
        return self.heading(Heading(title)) + "".join(paragraph(entry, "Entry") for entry in entries)
