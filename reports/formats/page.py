"""The look of a page, which all formats share."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import quote

from reports.content.document import Column, Document, Equation, Image, Picture
from reports.content.maths.characters import shortened, text_width

PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
MARGIN = 20.0
"""Sizes of paper and side margins, in mm."""

SIZE = 10.0
SMALL = 8.5
TABLE = 9.0
HEADINGS = {0: 17.0, 1: 13.0, 2: 11.0, 3: 10.0}
"""Sizes of type, in points. Heading 0 is the title."""

BOLD = 1.16
MONO = 1.3
"""How much wider than ordinary text these are, at most."""

PADDING = 4.0
"""Points either side of a table's cell."""

STEP_INDENT = 1.2
"""Ems before the lines of an equation."""

LOGO = (50.0, 16.0)
SEAL = (26.0, 18.0)
"""The most width and height of these pictures, in mm. A signature is as high as a seal."""

IMAGE_HEIGHT = 200.0
"""The most height of a picture, in mm."""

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
"""The ink and the ground of each tone."""


class Running(NamedTuple):
    """The text of a page's header and footer, cut to what they can hold."""

    title: str
    reference: str
    footer: str


def line_length(paper: str) -> float:
    """In mm."""
    return PAPERS[paper][0] - 2 * MARGIN


def line_room(paper: str) -> float:
    """In ems of the body's type."""
    return line_length(paper) * 72 / 25.4 / SIZE


@lru_cache(maxsize=256)
def shares(columns: tuple[Column, ...]) -> list[float]:
    """As the columns ask, but a column that is too narrow for a word of its header takes room from the others."""
    total, line = sum(column.share for column in columns), line_room("a4") * SIZE
    asked = [column.share / total for column in columns]
    words = [column.header.split() if isinstance(column.header, str) else [] for column in columns]
    least = [(BOLD * TABLE * max(map(text_width, found), default=0) + 2 * PADDING + 1) / line for found in words]
    spare = [max(share - need, 0) for share, need in zip(asked, least, strict=True)]
    if sum(least) >= 1:
        return asked
    return [need + (1 - sum(least)) * more / sum(spare) for need, more in zip(least, spare, strict=True)]


def cell_room(room: float, share: float) -> float:
    """Ems of a table's type in a column that takes `share` of a line of `room` ems."""
    return (room * SIZE * share - 2 * PADDING) / TABLE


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


def running(document: Document) -> Running:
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
    """The label, with a format's own text and counters."""
    counters = {"{page}": page, "{pages}": pages}
    parts = re.split(r"(\{pages?\})", document.page_label)
    return "".join(counters.get(part) or text(part) for part in parts if part)


def language(document: Document) -> tuple[str, str]:
    """The codes of the language and of the region, which may be empty."""
    found = re.fullmatch(r"([A-Za-z]{2,3})(?:[-_]([A-Za-z]{2}))?", document.language)
    return (found[1].lower(), (found[2] or "").upper()) if found else ("en", "")
