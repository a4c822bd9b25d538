"""The look of a page, which all formats share."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import quote

from reports.content.common.document import Document, Equation, Image, Picture
from reports.content.maths.breaking import Aligned, aligned
from reports.content.maths.characters import shortened, text_width
from reports.content.maths.width import width

PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
MARGIN = 20.0
"""Sizes of paper and side margins, in mm."""

SIZE = 10.0
SMALL = 8.0
TABLE = 8.0
HEADINGS = {0: 17.0, 1: 13.0, 2: 11.0, 3: 10.0}
"""Sizes of type, in points. Heading 0 is the title."""

BOLD = 1.16
"""How much wider than ordinary text bold text is, at most."""

MONO_LETTER = 0.53
"""Ems that a letter of code takes."""

PADDING = 4.5
"""Points either side of a table's cell."""

STEP_INDENT = 1.2
"""Ems before the lines of an equation."""

STEP_TITLE = 9.6
STEP_CITES = 8.6
STEP_GUTTER = 0.6
"""Ems of the body's type, for the columns either side of a step's lines on a page, and between the columns."""

STEP_TEXT = 7.5
STEP_MATHS = 9.0
"""Sizes of type in a step on a page, in points: its title and citations, and its lines."""

_MOST_TITLE_LINES = 3
_EQUALS = 1.5  # ems of an equals sign with the space round it

LOGO = (50.0, 16.0)
SEAL = (26.0, 18.0)
"""The greatest width and height of these pictures, in mm. A signature is as high as a seal."""

IMAGE_HEIGHT = 200.0
"""The greatest height of a picture, in mm."""

LIST_INDENT = 2.0
"""Ems by which a list or a quote is set in."""

MARK = "urn:coldcalc:"
"""Starts the address of a link that only marks a place, to be found again in the PDF."""

TITLE_COLUMNS = 3
CITE_SEPARATOR = " · "

COLOURS = {"accent": "1F3A5F", "grey": "5F6670", "rule": "C9CED6"}
TONES = {
    "good": ("1E6B34", "EDF7EF"),
    "warning": ("8A5A00", "FFF7E3"),
    "bad": ("B01E1E", "FDECEC"),
    "plain": ("1F3A5F", "F1F4F8"),
}
"""The text colour and the background colour of each tone."""


class Running(NamedTuple):
    """The text of a page's header and footer, cut to what they can hold."""

    title: str
    reference: str
    footer: str


def line_length(paper: str) -> float:
    """The length of a line of text on this paper, in mm."""
    return PAPERS[paper][0] - 2 * MARGIN


def line_room(paper: str) -> float:
    """The length of a line of text on this paper, in ems of the body's type."""
    return line_length(paper) * 72 / 25.4 / SIZE


def fitted(picture: Picture, room: tuple[float, float]) -> tuple[float, float]:
    """The picture's width and height when it fills the room one way."""
    scale = min(room[0] / picture.width, room[1] / picture.height)
    return picture.width * scale, picture.height * scale


def image_size(image: Image, room: float) -> tuple[float, float]:
    """The picture's width and height in mm, on a line of `room` ems."""
    wanted = image.width or image.picture.width * 25.4 / 96
    return fitted(image.picture, (min(wanted, room * SIZE * 25.4 / 72), IMAGE_HEIGHT))


def web_address(address: str) -> str | None:
    """The address in ASCII with no quote, bracket, backslash or space. None unless it is http, https or mailto."""
    if not re.match(r"https?://|mailto:", address, re.IGNORECASE | re.ASCII):
        return None
    return quote(address, safe=":/?#@!&+,;=%", errors="replace")


def head_fits(equation: Equation, room: float) -> bool:
    """Whether the title, the key and the citations go on one line."""
    small = 0.6 * len(equation.key) + text_width(CITE_SEPARATOR.join(equation.cites))
    return BOLD * text_width(equation.title) + small * SMALL / SIZE + 2 <= room


class StepLayout(NamedTuple):
    """How a step is set on a page: its lines, their room in their own ems, and whether its title is `beside` them."""

    lines: Aligned
    room: float
    beside: bool


def step_layout(equation: Equation, room: float) -> StepLayout:
    """Return the layout of a step on a line of `room` ems.

    The title and the citations stand beside the lines, unless that would break a formula or they are long themselves.
    """
    narrow = (room - STEP_TITLE - STEP_CITES - 2 * STEP_GUTTER) * SIZE / STEP_MATHS
    widest = width(equation.left) + _EQUALS + max(map(width, equation.sides), default=0)
    labels_fit = _fits(equation.title, STEP_TITLE) and all(_fits(text, STEP_CITES) for text in sources(equation))
    if widest <= narrow and labels_fit:
        return StepLayout(aligned(equation.left, equation.sides, narrow), narrow, beside=True)
    wide = (room - STEP_INDENT) * SIZE / STEP_MATHS
    return StepLayout(aligned(equation.left, equation.sides, wide), wide, beside=False)


def _fits(label: str, column: float) -> bool:
    """Return whether a title or a citation takes few lines of a step's column, with no word to be broken."""
    room = column * SIZE / STEP_TEXT
    longest_word = max(map(text_width, label.split()), default=0)
    return text_width(label) <= _MOST_TITLE_LINES * room and longest_word * BOLD <= room


def sources(equation: Equation) -> tuple[str, ...]:
    """Return what a page prints to the right of an equation: any key that is not listed, and its citations."""
    if equation.in_working or not equation.key:
        return equation.cites
    return (equation.key, *equation.cites)


def marked(equation: Equation) -> str:
    """Return a step's mark as it prints, or nothing."""
    return f"→\u00a0{equation.mark}" if equation.mark else ""


def running(document: Document) -> Running:
    """The text of the document's page header and footer, shortened to fit."""
    room = 0.92 * line_room(document.paper) * SIZE / SMALL
    reference = shortened(document.reference, room / 2)
    title = shortened(document.title, room - text_width(reference) - 2)
    return Running(title, reference, shortened(document.footer, 2 * room))


def title_rows(document: Document) -> list[list[tuple[str, str]]]:
    """The title block's labels and values, in full rows."""
    cells = list(document.title_block)
    count = len(cells) if len(cells) == TITLE_COLUMNS + 1 else min(len(cells), TITLE_COLUMNS) or 1
    cells += [("", "")] * (-len(cells) % count)
    return [cells[start : start + count] for start in range(0, len(cells), count)]


def page_label(document: Document, text: Callable[[str], str], *, page: str, pages: str) -> str:
    """The label "page 1 of 9" in markup: `text` escapes its words, and `page` and `pages` are the counters."""
    counters = {"{page}": page, "{pages}": pages}
    parts = re.split(r"(\{pages?\})", document.page_label)
    return "".join(counters.get(part) or text(part) for part in parts if part)


def language(document: Document) -> tuple[str, str]:
    """The codes of the language and of the region, which may be empty."""
    found = re.fullmatch(r"([A-Za-z]{2,3})(?:[-_]([A-Za-z]{2}))?", document.language)
    return (found[1].lower(), (found[2] or "").upper()) if found else ("en", "")
