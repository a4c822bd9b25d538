"""The text in a figure. Matplotlib measures it in Computer Modern, and the page that shows it gives the font."""

from __future__ import annotations

import re
from functools import cache

from matplotlib.ft2font import FT2Font

from clauses.errors import InputError, quoted
from reports.content.figures.fonts import FOLDER
from reports.content.maths.characters import named, printable, text_width

SIZE = 8.0
LINE = 11.0
"""The size of the type, and the height that a line of it takes, in points."""

_SMALLEST = 4.5
_SUBSCRIPT_DROP = 1.6
# One letter, then a subscript that is 0 or starts with a letter: "λ_0" and "P_nFT-G", but not "C_1" or "left_wall".
_SYMBOL = re.compile(r"(?<![\w\\])([^\W\d_]\*?)_(0|[^\W\d_][^\W_]{0,5}(?:,[^\W_]{1,7}|[-+][A-Z]{1,3})*)(?!\w)")
_TEXT = re.compile(r"(<text [^>]*>)([^<]*)")
_FAMILY = re.compile(r"font-family: [^;\"]*;? ?")


def checked(text: str) -> str:
    """The text as it prints. Raises `InputError` for a character that the fonts lack."""
    text = printable(text)
    if missing := [character for character in text if not _has_glyph(character)]:
        raise InputError(f"A figure cannot show the character {named(missing[0])} in {quoted(text)}.")
    return text


def width(text: str) -> float:
    """The width of the text in points, at the usual size."""
    return SIZE * text_width(text)


def size_to_fit(text: str, room: float, size: float = SIZE) -> float:
    """The size of type, at most `size`, at which the text fits in `room` points."""
    return max(_SMALLEST, min(size, room / (text_width(text) or 1)))


def lettered(svg: str) -> str:
    """Matplotlib's SVG with symbols in italics and their subscripts lowered, in the reader's serif font."""
    svg = _TEXT.sub(lambda found: _FAMILY.sub("", found[1]) + _with_symbols(found[2]), svg)
    return svg.replace("<svg ", '<svg font-family="serif" ', 1)


def _with_symbols(text: str) -> str:
    first, *rest = _SYMBOL.split(text)
    written, lowered = [first], False
    for base, subscript, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        back = f' dy="-{_SUBSCRIPT_DROP}"'
        written.append(f'<tspan font-style="italic"{back * lowered}>{base}</tspan>')
        written.append(f'<tspan font-size="75%" dy="{_SUBSCRIPT_DROP}">{subscript}</tspan>')
        written.append(after and f"<tspan{back}>{after}</tspan>")
        lowered = not after
    return "".join(written)


@cache
def _has_glyph(character: str) -> bool:
    return character.isascii() or bool(_fallback_font().get_char_index(ord(character)))


@cache
def _fallback_font() -> FT2Font:
    return FT2Font(str(FOLDER / "DejaVuSans.ttf"))
