"""Markdown with dollar maths, in the part of the language that GitHub, Jupyter, MyST and MkDocs share."""

from __future__ import annotations

import base64
import html
import re
from collections.abc import Iterable
from pathlib import Path

from reports.content.common.document import (
    Block,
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
    Quote,
    Table,
    Text,
)
from reports.content.common.plain_text import alt_text
from reports.content.maths import text as linear_text
from reports.content.maths.breaking import aligned
from reports.content.maths.characters import printable
from reports.content.maths.layout import Math
from reports.formats import page
from reports.formats.figure_files import FigureFiles, data_address, drawn
from reports.formats.markup import Markup, item_bullets
from reports.formats.maths.latex import WEB

_ROOM = 40.0
_TABLE_ROOM = 48.0
_ALIGNMENTS = {"left": ":---", "center": ":---:", "right": "---:"}
_ESCAPES = str.maketrans(
    {
        **{character: f"\\{character}" for character in "\\`*_[]{}#"},
        **{character: f"&#{ord(character)};" for character in "|~"},
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        "$": "<span>&#36;</span>",  # MathJax looks for dollars after the Markdown is read, but not across elements
    }
)
_ALT_ESCAPES = {**_ESCAPES, ord("$"): "&#36;"}
_BLOCK_START = re.compile(r"^(?:\d+(?=[.)](?: |$))|(?=[-+=:%!]|\(.*\)=$))(.)")
_UNSAFE_IN_LINE = re.compile(r"\\[^A-Za-z]|[*|`]|\]\(")


def fragment(blocks: Iterable[Block]) -> str:
    """The blocks as Markdown, with their figures embedded."""
    return _Markdown(blocks).body()


def build(document: Document, path: Path, templates: Path | None) -> dict[Path, bytes]:
    """The document's Markdown and its figures, by their paths."""
    from reports.formats.templates import render

    figures = FigureFiles(path, "svg")
    writer = _Markdown(document.blocks, figures, heading_offset=1)
    text = render(
        "report.md.j2",
        templates,
        body=writer.body(),
        title=writer.escape(document.title),
        title_block=[(writer.escape(label), writer.escape(value)) for label, value in document.title_block],
        reference=_line(writer.escape(document.reference)),
        footer=_line(writer.escape(document.footer)),
    )
    return figures.with_source(text)


def _line(text: str) -> str:
    """The text escaped so that, at the start of a line, it does not open a list, a rule or a directive."""
    return _BLOCK_START.sub(lambda found: f"{found[0][:-1]}&#{ord(found[1])};", text.strip())


class _Markdown(Markup):
    line_break = "<br>"

    def __init__(self, blocks: Iterable[Block], figures: FigureFiles | None = None, heading_offset: int = 0) -> None:
        super().__init__(blocks, _ROOM)
        self._figures = figures
        self._heading_offset = heading_offset

    def escape(self, text: str) -> str:
        return printable(text).translate(_ESCAPES)

    def strong(self, text: str, room: float) -> str:
        core = text.strip()
        if not core:
            return self.escape(text)
        if core == text and core[0].isalnum() and core[-1].isalnum():
            return f"**{self.escape(text)}**"
        return f"<strong>{self.escape(text)}</strong>"  # asterisks beside punctuation may not count

    def mono(self, text: str, room: float) -> str:
        if re.fullmatch(r"[^`|$\\ ]([^`|$\\]*[^`|$\\ ])?", printable(text)):
            return f"`{printable(text)}`"
        return f"<code>{self.escape(text)}</code>"

    def link(self, link: Link, room: float) -> str:
        return f'<a href="#{link.anchor}">{self.escape(link.text)}</a>'

    def emphasis(self, emphasis: Emphasis, room: float) -> str:
        tag = "strong" if emphasis.strong else "em"  # whether asterisks count depends on what stands beside them
        return f"<{tag}>{self.text(emphasis.text, room)}</{tag}>"

    def web_link(self, text: Text, address: str, room: float) -> str:
        return f'<a href="{html.escape(address)}">{self.text(text, room)}</a>'

    def maths(self, math: Math) -> str:
        tex = WEB.write(math).strip().replace("}_{", "} _ {")
        # GitHub reads Markdown's escapes inside inline maths too.
        return self.escape(linear_text.write(math)) if not tex or _UNSAFE_IN_LINE.search(tex) else f"${tex}$"

    def heading(self, heading: Heading) -> str:
        target = _target(heading.anchor) + "\n\n" if heading.anchor else ""
        return f"{target}{'#' * (heading.level + self._heading_offset)} {self.escape(heading.text)}"

    def paragraph(self, paragraph: Paragraph) -> str:
        return _line(self.text(paragraph.text))

    def bullets(self, bullets: Bullets) -> str:
        return "\n".join(f"- {_line(self.text(item))}" for item in bullets.items)

    def item_list(self, items: ItemList) -> str:
        lines = []
        for mark, item in zip(item_bullets(items), items.items, strict=True):
            first, *rest = self.written(item).split("\n")
            lines += [f"{mark.replace('•', '-')} {first}", *(line and " " * (len(mark) + 1) + line for line in rest)]
        return "\n".join(lines)

    def quote(self, quote: Quote) -> str:
        return "\n".join(f"> {line}".rstrip() for line in self.written(quote.blocks).split("\n"))

    def divider(self) -> str:
        return "***"

    def callout(self, callout: Callout) -> str:
        lines = [self.strong(callout.title, self.room), "", *self.bullets(Bullets(callout.items)).splitlines()]
        return "\n".join(f"> {line}".rstrip() for line in lines)

    def listing(self, listing: Listing) -> str:
        fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", listing.text))])
        return "\n".join([f"{fence}text", *map(printable, listing.text.expandtabs(4).splitlines()), fence])

    def table(self, table: Table) -> str:
        _, header, body = self.grid(table, _TABLE_ROOM)
        rows = [header or [""] * len(table.columns), [_ALIGNMENTS[column.align] for column in table.columns]]
        for cells, flagged in body:
            rows.append([f"<mark>{cell}</mark>" if flagged and cell else cell for cell in cells])
        caption = _target(table.anchor) + _line(self.text(table.caption))
        return "\n\n".join(filter(None, [caption, "\n".join(f"| {' | '.join(row)} |" for row in rows)]))

    def equation(self, equation: Equation) -> str:
        head = [
            _target(equation.anchor) + self.strong(equation.title, self.room),
            self.strong(page.marked(equation), self.room) if equation.mark else "",
            self.mono(equation.key, self.room) if equation.key else "",
            "— " + self.escape(page.CITE_SEPARATOR.join(equation.cites)) if equation.cites else "",
        ]
        rows = WEB.aligned(aligned(equation.left, equation.sides, self.room))
        parts = [
            " ".join(filter(None, head)),
            _line(self.text(equation.lead)),
            f"$$\n\\begin{{aligned}}\n{rows}\n\\end{{aligned}}\n$$",
            _line(self.text(equation.note)),
            _line(self.text(equation.origins)),
        ]
        return "\n\n".join(filter(None, parts))

    def figure(self, figure: Figure) -> str:
        if self._figures:
            return self._shown(figure, self._figures.name(figure.plot))
        return self._shown(figure, f"data:image/svg+xml;base64,{base64.b64encode(drawn(figure.plot, 'svg')).decode()}")

    def image(self, image: Image) -> str:
        picture = image.picture
        return self._shown(image, self._figures.picture_name(picture) if self._figures else data_address(picture))

    def _shown(self, shown: Figure | Image, address: str) -> str:
        alt = printable(alt_text(shown))
        if self._figures:
            image = f"![{alt.translate(_ALT_ESCAPES)}]({address})"
        else:  # Markdown readers refuse SVG data in their own syntax for images
            image = f'<img src="{address}" alt="{html.escape(alt)}">'
        return f"{image}\n\n{_line(self.text(shown.caption))}".rstrip()


def _target(anchor: str | None) -> str:
    return f'<a id="{anchor}"></a>' if anchor else ""
