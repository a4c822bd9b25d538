"""The document as plain data. Every `str` in it is literal text that may be a user's: writers escape it."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from reports.content.common.quantities import in_one_format
from reports.content.figures.model import Plot
from reports.content.maths.layout import Math, Symbol
from reports.inputs.pictures import Picture as Picture


@dataclass(frozen=True, slots=True)
class Strong:
    """Bold text."""

    text: str


@dataclass(frozen=True, slots=True)
class Mono:
    """A key, an id or a command."""

    text: str


@dataclass(frozen=True, slots=True)
class Link:
    """Text that leads to a block's anchor. It stays plain text where the anchor is not in the document.

    One that is `numbered` leads back, and in a numbered document it reads as the number of its block: "Step 12".
    """

    text: str
    anchor: str
    numbered: bool = False


@dataclass(frozen=True, slots=True)
class Emphasis:
    """Any text in italics, or in bold if `strong`."""

    text: Text
    strong: bool = False


@dataclass(frozen=True, slots=True)
class WebLink:
    """Text that leads out of the document. It stays plain text unless the address is http, https or mailto."""

    text: Text
    address: str


@dataclass(frozen=True, slots=True)
class LineBreak:
    """What follows starts a line of the same paragraph."""


Inline: TypeAlias = str | Strong | Mono | Link | Emphasis | WebLink | LineBreak | Math
Text: TypeAlias = Inline | tuple[Inline, ...]


class Phrase(str):
    """One of our own sentences, which prints as its `parts`: symbols and keys stand among its words."""

    parts: tuple[Inline, ...]


def inlines(text: Text) -> tuple[Inline, ...]:
    """The pieces of the text, in order."""
    if not isinstance(text, tuple):
        return text.parts if isinstance(text, Phrase) else (text,)
    return tuple(piece for part in text for piece in inlines(part)) if Phrase in map(type, text) else text


@dataclass(frozen=True, slots=True)
class Heading:
    """Levels 1 and 2 become bookmarks. An anchor is made of ASCII letters, digits, "-", "_" and "."."""

    text: str
    level: Literal[1, 2, 3] = 1
    anchor: str | None = None


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A paragraph, in smaller type if `small`."""

    text: Text
    small: bool = False


@dataclass(frozen=True, slots=True)
class Bullets:
    items: tuple[Text, ...]


@dataclass(frozen=True, slots=True)
class ItemList:
    """A list whose items hold blocks, other lists among them. It is numbered from `start`, if that is given."""

    items: tuple[tuple[Block, ...], ...]
    start: int | None = None


@dataclass(frozen=True, slots=True)
class Quote:
    """Blocks that are set in from the margin."""

    blocks: tuple[Block, ...]


@dataclass(frozen=True, slots=True)
class Divider:
    """A rule across the page."""


@dataclass(frozen=True, slots=True)
class Callout:
    """A titled box of items that must not be missed. It may run over pages."""

    title: str
    items: tuple[Text, ...]
    tone: Literal["good", "warning", "bad", "plain"] = "warning"


@dataclass(frozen=True, slots=True)
class Listing:
    """Lines to be typed, such as a command. Long lines wrap."""

    text: str


@dataclass(frozen=True, slots=True)
class Column:
    """`share` is the column's part of the table's width, against the other columns. Cells wrap."""

    header: Text
    share: float = 1.0
    align: Literal["left", "center", "right"] = "left"


@dataclass(frozen=True, slots=True)
class Table:
    """A table as wide as the line, with its header on each page. `flagged` rows, by index, are highlighted as bad.

    The numbers that a `Style` wrote take one format in each column. A `compact` one, such as a list of symbols, may be
    set in small type and in two columns.
    """

    columns: tuple[Column, ...]
    rows: tuple[tuple[Text, ...], ...]
    flagged: frozenset[int] = frozenset()
    caption: Text = ()
    anchor: str | None = None
    compact: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "rows", in_one_format(self.rows))


@dataclass(frozen=True, slots=True)
class Equation:
    """One step of a calculation, or one clause. It stays on one page.

    title  key                                                              cites
      lead (the branch condition)
      left = sides[0]
           = sides[1] …
      note
      origins (where its values stand)

    On a page, the title and the citations stand beside the lines where these leave room, and `origins` are left out.
    So is the key of a step that is `in_working`, since the list of symbols has it.

    `inputs` are the symbols of `sides[0]` with their anchors, where that side is shared with other steps and has none.
    `mark` is a word that makes the step stand out, such as "governs".
    """

    title: str
    left: Math
    sides: tuple[Math, ...]
    key: str = ""
    cites: tuple[str, ...] = ()
    lead: Text = ()
    note: Text = ()
    anchor: str | None = None
    inputs: tuple[Symbol, ...] = ()
    mark: str = ""
    origins: Text = ()
    in_working: bool = False


@dataclass(frozen=True, slots=True)
class Figure:
    """A plot with its caption. `alt` describes it to a reader who cannot see it; without one, the caption does."""

    plot: Plot
    caption: Text
    alt: str = ""


@dataclass(frozen=True, slots=True)
class PageBreak:
    """What follows starts a page, in formats that have pages."""


@dataclass(frozen=True, slots=True)
class Contents:
    """The level 1 headings that follow, with their pages."""

    title: str


@dataclass(frozen=True, slots=True)
class Image:
    """A picture on a line of its own, `width` mm wide or at 96 pixels to the inch, and never larger than the page."""

    picture: Picture
    alt: str = ""
    caption: Text = ()
    width: float | None = None


@dataclass(frozen=True, slots=True)
class SignatureBox:
    """A box for one signature. `role`, in ASCII letters, names the field that is signed."""

    role: str
    label: str
    seal: Picture | None = None


@dataclass(frozen=True, slots=True)
class Signatures:
    """Boxes side by side, in the formats that become a PDF."""

    boxes: tuple[SignatureBox, ...]


Block: TypeAlias = (
    Heading
    | Paragraph
    | Bullets
    | ItemList
    | Quote
    | Divider
    | Callout
    | Listing
    | Table
    | Equation
    | Figure
    | Image
    | PageBreak
    | Contents
    | Signatures
)


@dataclass(frozen=True)
class Document:
    """A whole document. `title_block` holds labels and values. Each page's header repeats `title` and `reference`.

    `reference` is the job number and the revision.
    """

    title: str
    blocks: tuple[Block, ...]
    title_block: tuple[tuple[str, str], ...] = ()
    reference: str = ""
    footer: str = ""
    page_label: str = "page {page} of {pages}"
    contents_title: str = "Contents"
    date: datetime.date = field(default_factory=datetime.date.today)
    paper: Literal["a4", "letter"] = "a4"
    language: str = "en"
    logo: Picture | None = None
