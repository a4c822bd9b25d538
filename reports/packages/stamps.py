"""What a signature box shows, before and after it is signed. Each is a PDF of one page, with its fonts in it."""

from __future__ import annotations

import datetime

from clauses.errors import InputError
from reports.content.document import Picture
from reports.content.maths.characters import printable
from reports.content.maths.typst import string
from reports.content.style import Style
from reports.formats import page
from reports.formats.typst import picture
from reports.formats.typst_pdf import compiled

Size = tuple[float, float]
"""Width and height in points."""

_DATE = datetime.date(2000, 1, 1)
_POINTS_PER_MM = 72 / 25.4


def unsigned(size: Size, style: Style) -> bytes:
    return _stamp(size, "warning", [_line(style.say("not signed"), 13, page.TONES["warning"][0], "bold")])


def signed(size: Size, style: Style, name: str, when: datetime.datetime, trial: bool, seal: Picture | None) -> bytes:
    def naming(shown: str) -> bytes:
        lines = [
            _line(style.say("Digitally signed by"), 7.5, page.COLOURS["grey"]),
            _line(shown, 11, page.COLOURS["accent"], "bold"),
            _line(f"{when:%Y-%m-%d %H:%M} UTC", 8, page.COLOURS["grey"]),
        ]
        if trial:
            lines.append(_line(style.say("Trial key: not proof of identity"), 8, page.TONES["bad"][0], "bold"))
        return _stamp(size, "plain", lines, seal)

    try:
        return naming(printable(name))
    except InputError:  # a script that the fonts lack
        return naming("".join(c if c < "\u0180" else f"[U+{ord(c):04X}]" for c in printable(name)))


def _line(text: str, size: float, colour: str, weight: str = "regular") -> str:
    return f'fit(text(size: {size}pt, weight: "{weight}", fill: rgb("{colour}"), {string(text)}))'


def _stamp(size: Size, tone: str, lines: list[str], seal: Picture | None = None) -> bytes:
    room = (min(page.SEAL[0], size[0] / 3 / _POINTS_PER_MM), 0.9 * size[1] / _POINTS_PER_MM)
    source = f"""
        #set page(width: {size[0]:.3f}pt, height: {size[1]:.3f}pt, margin: (x: 5pt, y: 0pt))
        #set page(fill: rgb("{page.TONES[tone][1]}"))
        #set text(font: ("New Computer Modern", "Libertinus Serif", "DejaVu Sans"), fallback: false)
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
    return compiled(source, _DATE)
