"""The walk over a document that every markup format shares."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from reports.content.common.document import (
    Block,
    Bullets,
    Callout,
    Contents,
    Divider,
    Emphasis,
    Equation,
    Figure,
    Heading,
    Image,
    ItemList,
    LineBreak,
    Link,
    Listing,
    Mono,
    PageBreak,
    Paragraph,
    Quote,
    Signatures,
    Strong,
    Table,
    Text,
    WebLink,
    inlines,
)
from reports.content.common.quantities import unbroken
from reports.content.maths.breaking import lines
from reports.content.maths.characters import pieces, text_width
from reports.content.maths.layout import Math
from reports.formats import page
from reports.formats.columns import Width, widths

_ANCHOR = re.compile(r"[A-Za-z0-9_.-]+")
_DEEPEST = 5  # LaTeX allows six lists inside each other, and a listing is one


def item_bullets(items: ItemList) -> list[str]:
    """The bullet or the number of each item."""
    return ["•" if items.start is None else f"{items.start + index}." for index in range(len(items.items))]


def split_item(item: Sequence[Block]) -> tuple[Text, Sequence[Block]]:
    """The text that stands beside an item's mark, and the blocks under it."""
    return (item[0].text, item[1:]) if item and isinstance(item[0], Paragraph) else ("", item)


class Grid(NamedTuple):
    """A table's written cells. `header` is empty if no column has one, and each row says whether it is flagged."""

    widths: list[Width]
    header: list[str]
    rows: list[tuple[list[str], bool]]


class Markup(ABC):
    """The base of the writers of markup. A subclass has a method for each kind of block or inline, which returns it.

    A `room` is a width in ems; `self.room` is that of a line.
    """

    separator = "\n\n"
    soft_break = ""
    """Lets a line break inside a word, and prints nothing."""
    line_break = " "
    """Starts a new line of the same paragraph."""
    continued = False
    """Whether headings that are not among the blocks follow them."""

    def __init__(self, blocks: Iterable[Block], room: float) -> None:
        self.blocks = list(blocks)
        self.room = room
        self.anchors: set[str] = set()
        self.depth = 0
        """How many lists and quotes are round the block that is being written."""
        listed = False
        for index, block in enumerate(self.blocks):
            listed = listed or isinstance(block, Contents)
            if isinstance(block, Heading | Equation | Table):
                self.blocks[index] = self._anchored(block, f"heading--{index}" if listed else None)

    def _anchored(self, block: Heading | Equation | Table, spare: str | None) -> Block:
        """The block with a valid anchor that no earlier block has, or with none.

        A level 1 heading falls back on `spare`.
        """
        anchor = block.anchor
        if anchor is None or anchor in self.anchors or not _ANCHOR.fullmatch(anchor):
            anchor = spare if isinstance(block, Heading) and block.level == 1 else None
        if anchor:
            self.anchors.add(anchor)
        return block if anchor == block.anchor else replace(block, anchor=anchor)

    def body(self) -> str:
        """All the blocks, written."""
        return self.written(self.blocks) + "\n"

    def written(self, blocks: Iterable[Block]) -> str:
        """The markup of these blocks."""
        return self.separator.join(filter(None, map(self._block, blocks)))

    @contextmanager
    def set_in(self) -> Iterator[None]:
        """A context in which blocks are written for the narrower line of a list or a quote."""
        self.depth, self.room = self.depth + 1, self.room - page.LIST_INDENT
        try:
            yield
        finally:
            self.depth, self.room = self.depth - 1, self.room + page.LIST_INDENT

    def _nested(self, block: ItemList | Quote) -> str:
        """A list or a quote. Past the deepest level that formats allow, a list's items become plain paragraphs."""
        if self.depth < _DEEPEST:
            with self.set_in():
                return self.quote(block) if isinstance(block, Quote) else self.item_list(block)
        if isinstance(block, Quote):
            return self.written(block.blocks)
        marked = zip(item_bullets(block), map(split_item, block.items), strict=True)
        return self.written(
            part for mark, (first, rest) in marked for part in (Paragraph((f"{mark} ", *inlines(first))), *rest)
        )

    def _block(self, block: Block) -> str:
        match block:
            case Equation():
                return self.equation(block)
            case Heading():
                return self.heading(block)
            case Paragraph():
                return self.paragraph(block)
            case Bullets():
                return self.bullets(block) if block.items else ""
            case ItemList():
                return self._nested(block) if block.items else ""
            case Quote():
                return self._nested(block) if block.blocks else ""
            case Divider():
                return self.divider()
            case Image():
                return self.image(block)
            case Callout():
                return self.callout(block)
            case Listing():
                return self.listing(block)
            case Table():
                return self.table(block) if block.columns else ""
            case Figure():
                return self.figure(block)
            case PageBreak():
                return self.page_break()
            case Signatures():
                return self.signatures(block)
            case Contents():
                after = self.blocks[self.blocks.index(block) :]
                headings = [later for later in after if isinstance(later, Heading) and later.level == 1]
                links = [Link(heading.text, heading.anchor or "") for heading in headings]
                return self.contents(block.title, links) if links or self.continued else ""

    def text(self, text: Text, room: float | None = None) -> str:
        """The markup of a text with all its inline parts."""
        room = self.room - 3 if room is None else room
        written = []
        for part in inlines(text):
            match part:
                case str():
                    written.append(self.words(unbroken(part), room))
                case Strong():
                    written.append(self.strong(unbroken(part.text), room / page.BOLD))
                case Mono():
                    written.append(self.mono(part.text, room / self.mono_width(part.text)))
                case Link():
                    written.append(self.linked(part, room))
                case Emphasis():
                    written.append(self.emphasis(part, room / page.BOLD))
                case WebLink():
                    address = page.web_address(part.address)
                    written.append(self.web_link(part.text, address, room) if address else self.text(part.text, room))
                case LineBreak():
                    written.append(self.line_break)
                case _:
                    written.append(self.escape(" ").join([self.maths(line) for line in lines(part, max(room, 8))]))
        return "".join(written)

    @staticmethod
    def mono_width(text: str) -> float:
        """How much wider the text is as code than as words."""
        return page.MONO_LETTER * len(text) / text_width(text) if text else 1

    def linked(self, link: Link, room: float) -> str:
        """The markup of a link, or of its words alone if its anchor is not in the document."""
        return self.link(link, room) if link.anchor in self.anchors else self.words(link.text, room)

    def words(self, text: str, room: float) -> str:
        """Plain text, in which a word too long for the line can break."""
        if not self.soft_break:
            return self.escape(text)
        return self.soft_break.join(map(self.escape, pieces(text, room)))

    def heading_text(self, text: str, level: int) -> str:
        return self.words(text, self.room * page.SIZE / page.HEADINGS[level] / page.BOLD - 3)

    def grid(self, table: Table, room: float | None = None) -> Grid:
        """The table's cells, written to fit their columns, which share `room` ems or the line."""
        found = widths(table, room or self.room)
        rooms = [width.room(room or self.room) for width in found]

        def cells(row: Sequence[Text]) -> list[str]:
            padded = [*row, *[""] * (len(rooms) - len(row))]
            return [self.text(cell, room) for cell, room in zip(padded, rooms, strict=True)]

        headers = [
            tuple(Strong(part) if isinstance(part, str) else part for part in inlines(column.header) if part != "")
            for column in table.columns
        ]
        rows = [(cells(row), index in table.flagged) for index, row in enumerate(table.rows)]
        return Grid(found, cells(headers) if any(headers) else [], rows)

    @abstractmethod
    def escape(self, text: str) -> str: ...

    @abstractmethod
    def strong(self, text: str, room: float) -> str: ...

    @abstractmethod
    def mono(self, text: str, room: float) -> str: ...

    @abstractmethod
    def link(self, link: Link, room: float) -> str: ...

    @abstractmethod
    def emphasis(self, emphasis: Emphasis, room: float) -> str: ...

    @abstractmethod
    def web_link(self, text: Text, address: str, room: float) -> str: ...

    @abstractmethod
    def item_list(self, items: ItemList) -> str: ...

    @abstractmethod
    def quote(self, quote: Quote) -> str: ...

    @abstractmethod
    def divider(self) -> str: ...

    @abstractmethod
    def image(self, image: Image) -> str: ...

    @abstractmethod
    def maths(self, math: Math) -> str: ...

    @abstractmethod
    def heading(self, heading: Heading) -> str: ...

    @abstractmethod
    def paragraph(self, paragraph: Paragraph) -> str: ...

    @abstractmethod
    def bullets(self, bullets: Bullets) -> str: ...

    @abstractmethod
    def callout(self, callout: Callout) -> str: ...

    @abstractmethod
    def listing(self, listing: Listing) -> str: ...

    @abstractmethod
    def table(self, table: Table) -> str: ...

    @abstractmethod
    def equation(self, equation: Equation) -> str: ...

    @abstractmethod
    def figure(self, figure: Figure) -> str: ...

    def page_break(self) -> str:
        return ""

    def signatures(self, signatures: Signatures) -> str:
        return ""

    def contents(self, title: str, links: Sequence[Link]) -> str:
        return self.paragraph(Paragraph(Strong(title))) + self.separator + self.bullets(Bullets(tuple(links)))
