"""HTML with MathML. It holds no script and refers to no other file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from reports.content.common.document import (
    Block,
    Bullets,
    Callout,
    Contents,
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
    Quote,
    Table,
    Text,
)
from reports.content.common.plain_text import alt_text
from reports.content.common.report import SUMMARY
from reports.content.common.symbol_search import with_symbols
from reports.content.maths.breaking import aligned
from reports.content.maths.characters import printable
from reports.content.maths.layout import Math
from reports.formats import page
from reports.formats.figure_files import data_address, inline_svg
from reports.formats.markup import Markup
from reports.formats.maths import mathml

MATHS_FONTS = '"Latin Modern Math", "Cambria Math", "STIX Two Math", "DejaVu Math TeX Gyre", math'

_ROOM = 42.0  # less than a printed line holds, since a browser's maths font may be a wide one
_FRAGMENT_ROOM = 30.0  # a site's column may be narrow, and a result that scrolls half out of sight misleads
# A fragment has no style sheet, so what lays a step out stands on its elements.
_HEAD = "display:flex;flex-wrap:wrap;align-items:baseline;gap:0 0.7em"
_WORKING = (
    "display:grid;grid-template-columns:max-content max-content;align-items:baseline;"
    "row-gap:0.35em;padding:0.3em 0;overflow:auto hidden"
)
_BACK = "font-size:0.75rem;font-weight:normal;white-space:nowrap"
_SCROLLS = "overflow-x:auto"  # a wide table scrolls, and does not widen the page
# A notebook or a site runs MathJax over the page, which takes these for maths unless an element parts them.
_MATHJAX_START = re.compile(r"\$|\\(?=[(\[]|begin|ref|eqref)")
_SVG_ID = re.compile(r'(?: id="|href="#|"url\(#)(?=[mp][0-9a-f]{10}[")])')


def fragment(blocks: Iterable[Block]) -> str:
    """The blocks as HTML, to stand in another page."""
    return Html(blocks).body()


def build(document: Document, path: Path, templates: Path | None) -> dict[Path, bytes]:
    """The document as one HTML file, by its path."""
    from reports.formats.templates import render

    writer = Html(_with_contents(document), whole_page=True)
    text = render(
        "report.html.j2",
        templates,
        body=writer.body(),
        title=writer.escape(document.title),
        title_rows=[[tuple(map(writer.escape, cell)) for cell in row] for row in page.title_rows(document)],
        reference=writer.escape(document.reference),
        footer=writer.escape(document.footer),
        running=page.Running(*map(_css_string, page.running(document))),
        page_label=page.page_label(document, _css_string, page=" counter(page) ", pages=" counter(pages) ") or '""',
        maths_fonts=MATHS_FONTS,
        paper=document.paper,
        language="-".join(filter(None, page.language(document))),
    )
    return {path: text.encode()}


def _with_contents(document: Document) -> list[Block]:
    """Return the document's blocks, with a list of contents after the summary."""
    blocks = list(document.blocks)
    sections = [index for index, block in enumerate(blocks) if isinstance(block, Heading) and block.level == 1]
    summary = next((index for index in sections if getattr(blocks[index], "anchor", None) == SUMMARY), None)
    later = [index for index in sections if summary is not None and index > summary]
    if later and not any(isinstance(block, Contents) for block in blocks):
        blocks.insert(later[0], Contents(document.contents_title))
    return blocks


def _css_string(text: str) -> str:
    return '"' + re.sub(r"[^\w .,-]", lambda found: f"\\{ord(found[0]):06x} ", printable(text)) + '"'


def _id(anchor: str | None) -> str:
    return f' id="{anchor}"' if anchor else ""


class Html(Markup):
    separator = "\n"
    line_break = "<br>"

    def __init__(self, blocks: Iterable[Block], *, whole_page: bool = False) -> None:
        super().__init__(blocks, _ROOM if whole_page else _FRAGMENT_ROOM)
        self._whole_page = whole_page
        self._figures = 0
        headings = (block for block in self.blocks if isinstance(block, Heading))
        self._summary = next((heading for heading in headings if heading.anchor == SUMMARY), None)

    def escape(self, text: str) -> str:
        escaped = mathml.escape(text)
        return escaped if self._whole_page else _MATHJAX_START.sub(r"<span>\g<0></span>", escaped)

    def strong(self, text: str, room: float) -> str:
        return f"<strong>{self.escape(text)}</strong>"

    def mono(self, text: str, room: float) -> str:
        return f"<code>{self.escape(text)}</code>"

    def link(self, link: Link, room: float) -> str:
        return f'<a href="#{link.anchor}">{self.escape(link.text)}</a>'

    def emphasis(self, emphasis: Emphasis, room: float) -> str:
        tag = "strong" if emphasis.strong else "em"
        return f"<{tag}>{self.text(emphasis.text, room)}</{tag}>"

    def web_link(self, text: Text, address: str, room: float) -> str:
        return f'<a href="{mathml.escape(address)}" rel="noreferrer">{self.text(text, room)}</a>'

    def maths(self, math: Math) -> str:
        return mathml.write(math, anchors=self.anchors)

    def heading(self, heading: Heading) -> str:
        tag = f"h{heading.level + 1 if self._whole_page else heading.level}"
        back = self._way_back() if heading.level == 1 and heading.anchor != SUMMARY else ""
        return f"<{tag}{_id(heading.anchor)}>{self.escape(heading.text)}{back}</{tag}>"

    def _way_back(self) -> str:
        """Return a link back to the summary, on a whole page that has one."""
        if not self._whole_page or self._summary is None:
            return ""
        return f' <a class="coldcalc-back" href="#{SUMMARY}" style="{_BACK}">↑ {self.escape(self._summary.text)}</a>'

    def paragraph(self, paragraph: Paragraph) -> str:
        text = self.text(paragraph.text)
        return f"<p><small>{text}</small></p>" if paragraph.small else f"<p>{text}</p>"

    def bullets(self, bullets: Bullets) -> str:
        return "<ul>" + "".join(f"<li>{self.text(item)}</li>" for item in bullets.items) + "</ul>"

    def item_list(self, items: ItemList) -> str:
        inner = "".join(f"<li>{self.written(item)}</li>" for item in items.items)
        return f"<ul>{inner}</ul>" if items.start is None else f'<ol start="{items.start}">{inner}</ol>'

    def quote(self, quote: Quote) -> str:
        return f'<blockquote class="coldcalc-quote">{self.written(quote.blocks)}</blockquote>'

    def divider(self) -> str:
        return "<hr>"

    def callout(self, callout: Callout) -> str:
        items = self.bullets(Bullets(callout.items)) if callout.items else ""
        return (
            f'<blockquote class="coldcalc-{callout.tone}">{self.strong(callout.title, self.room)}{items}</blockquote>'
        )

    def listing(self, listing: Listing) -> str:
        lines = "\n".join(map(self.escape, listing.text.expandtabs(4).splitlines()))
        return f'<pre style="white-space:pre-wrap">{lines}</pre>'

    def table(self, table: Table) -> str:
        found, header, rows = self.grid(table, page.line_room("a4") if self._whole_page else None)
        styles = [
            f"text-align:{column.align}" + (";padding-left:1.3em" if width.gap else "")
            for column, width in zip(table.columns, found, strict=True)
        ]

        def row(cells: list[str], tag: str) -> str:
            return "".join(f'<{tag} style="{style}">{cell}</{tag}>' for style, cell in zip(styles, cells, strict=True))

        flag = ' style="color:#{};background:#{}"'.format(*page.TONES["bad"])
        caption = f"<caption>{self.text(table.caption)}</caption>" if table.caption else ""
        widths = "".join(f'<col style="width:{width.share:.1%}">' for width in found)
        head = f"<thead><tr>{row(header, 'th')}</tr></thead>" if header else ""
        lines = [
            f'<div style="{_SCROLLS}">',
            f"<table{_id(table.anchor)}>{caption}<colgroup>{widths}</colgroup>{head}<tbody>",
            *(f"<tr{flag if flagged else ''}>{row(cells, 'td')}</tr>" for cells, flagged in rows),
            "</tbody></table></div>",
        ]
        return "\n".join(lines)

    def equation(self, equation: Equation) -> str:
        head = self.strong(equation.title, self.room)
        if equation.mark:
            head += f" <mark>{self.escape(page.marked(equation))}</mark>{self._way_back()}"
        if equation.key:
            head += f" <small>{self.mono(equation.key, self.room)}</small>"
        if equation.cites:
            head += f' <small style="margin-left:auto">{self.escape(page.CITE_SEPARATOR.join(equation.cites))}</small>'
        linked = {replace(symbol, anchor=None): symbol for symbol in equation.inputs}
        sides = (*with_symbols(equation.sides[:1], linked), *equation.sides[1:])
        left, lines = aligned(equation.left, sides, self.room - page.STEP_INDENT)
        working = f"<div>{mathml.write(left, display=True)}</div>" + "".join(
            f'<div style="grid-column:2">{mathml.write(line, display=True, anchors=self.anchors)}</div>'
            for line in lines
        )
        parts = [
            f'<div class="coldcalc-step"{_id(equation.anchor)} style="break-inside:avoid;margin:0.8em 0">',
            f'<div style="{_HEAD}">{head}</div>',
            f'<div style="margin-left:{page.STEP_INDENT}em">',
            f"<div>{self.text(equation.lead)}</div>" if equation.lead else "",
            f'<div style="{_WORKING}">{working}</div>',
            f"<div><small>{self.text(equation.note)}</small></div>" if equation.note else "",
            f'<div class="coldcalc-origins"><small>{self.text(equation.origins)}</small></div>'
            if equation.origins
            else "",
            "</div></div>",
        ]
        return "\n".join(filter(None, parts))

    def figure(self, figure: Figure) -> str:
        # Matplotlib's style sheet would apply to the whole page, and its ids repeat from figure to figure.
        svg = re.sub(r'<style.*?</style>| id="[\w.]+_\d+"', "", inline_svg(figure.plot), flags=re.DOTALL)
        self._figures += 1
        svg = _SVG_ID.sub(rf"\g<0>f{self._figures}", svg)
        described = f'role="img" aria-label="{mathml.escape(alt_text(figure))}"'
        svg = svg.replace(
            ' font-family="serif"', f' {described} style="max-width:100%;height:auto;stroke-linejoin:round"', 1
        )
        return self._captioned(svg, figure.caption)

    def image(self, image: Image) -> str:
        source, alt = data_address(image.picture), mathml.escape(alt_text(image))
        width = page.image_size(image, page.line_room("a4"))[0] * 72 / 25.4 / page.SIZE
        shown = f'<img src="{source}" alt="{alt}" style="width:{width:.1f}em;max-width:100%">'
        return self._captioned(shown, image.caption)

    def _captioned(self, shown: str, caption: Text) -> str:
        under = f"<figcaption>{self.text(caption)}</figcaption>" if caption else ""
        return f"<figure>{shown}{under}</figure>"

    def page_break(self) -> str:
        return '<div style="break-before:page"></div>'

    def contents(self, title: str, links: Sequence[Link]) -> str:
        return f"<nav>{self.heading(Heading(title))}{self.bullets(Bullets(tuple(links)))}</nav>"
