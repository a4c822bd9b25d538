"""What a signature box shows, before and after it is signed. Each is a PDF of one page, with its fonts in it."""

from __future__ import annotations

import datetime
from collections.abc import Iterable
from contextlib import suppress

import typst

from clauses.errors import InputError, quoted
from reports.content.common.document import Picture
from reports.content.common.style import Style
from reports.content.figures.fonts import FOLDER
from reports.content.maths.characters import printable
from reports.formats import page
from reports.formats.maths.typst import string
from reports.formats.templates import OURS
from reports.formats.typst import picture
from reports.formats.typst_pdf import compiled

Size = tuple[float, float]
"""Width and height in points."""

_DATE = datetime.date(2000, 1, 1)
_FONTS = ("New Computer Modern", "Libertinus Serif", "DejaVu Sans")
_POINTS_PER_MM = 72 / 25.4


def unsigned(size: Size, style: Style) -> bytes:
    """The PDF that an empty signature box shows."""
    line = _line(style.say("not signed"), 13, page.TONES["warning"][0], "bold")
    return compiled(_source(size, "warning", [line]), _DATE)


def signed(size: Size, style: Style, name: str, when: datetime.datetime, trial: bool, seal: Picture | None) -> bytes:
    """The PDF that a signed box shows. A name in a script that our fonts lack is set in one of this computer's."""
    lines = [
        _line(style.say("Digitally signed by"), 7.5, page.COLOURS["grey"]),
        _line(printable(name), 11, page.COLOURS["accent"], "bold"),
        _line(f"{when:%Y-%m-%d %H:%M} UTC", 8, page.COLOURS["grey"]),
    ]
    if trial:
        lines.append(_line(style.say("Trial key: not proof of identity"), 8, page.TONES["bad"][0], "bold"))
    with suppress(InputError):
        return compiled(_source(size, "plain", lines, seal), _DATE)
    fonts = typst.Fonts(include_system_fonts=True, font_paths=[FOLDER])
    # A "last resort" font has every character, as a box.
    others = sorted(family for family in fonts.families() if "lastresort" not in family.replace(" ", "").lower())
    source = _source(size, "plain", lines, seal, (*_FONTS, *others))
    try:
        pdf = typst.Compiler(root=OURS, font_paths=fonts).compile(source.encode(), pdf_standards="a-3b", pdf_tags=False)
    except typst.TypstError as error:
        cause = "no font of this computer that may be embedded has all its characters. Install one, such as Noto's"
        raise InputError(f"The name {quoted(name, 200)} cannot be printed in the signature: {cause}.") from error
    assert isinstance(pdf, bytes)
    return pdf


def _line(text: str, size: float, colour: str, weight: str = "regular") -> str:
    return f'fit(text(size: {size}pt, weight: "{weight}", fill: rgb("{colour}"), {string(text)}))'


def _source(size: Size, tone: str, lines: list[str], seal: Picture | None = None, fonts: Iterable[str] = _FONTS) -> str:
    room = (min(page.SEAL[0], size[0] / 3 / _POINTS_PER_MM), 0.9 * size[1] / _POINTS_PER_MM)
    return f"""
        #set page(width: {size[0]:.3f}pt, height: {size[1]:.3f}pt, margin: (x: 5pt, y: 0pt))
        #set page(fill: rgb("{page.TONES[tone][1]}"))
        #set text(font: ({", ".join(map(string, fonts))}), fallback: false)
        #let fit(body) = layout(room => {{
          let width = measure(body).width + 1pt
          scale(calc.min(1, room.width / width) * 100%, reflow: true, box(width: width, body))
        }})
        #grid(
          columns: (1fr, auto), rows: 100%, align: horizon, column-gutter: 3pt,
          stack(spacing: 4.5pt, {", ".join(lines)}),
          [{picture(seal, room) if seal else ""}],
        )
    """
