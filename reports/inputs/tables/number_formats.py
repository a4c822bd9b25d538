"""A workbook's number with all that its format shows of its meaning: a unit, a scale, and the zeros of a name."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from reports.inputs.tables.grid import STORED

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|.', re.IGNORECASE | re.DOTALL)
_DIGITS = re.compile(r"general|[\d#?]", re.IGNORECASE)
_WORDS = re.compile(r"""[^\W\d_]|['"′″’”°]""")


class _Look(NamedTuple):
    """The words round the number, how often it is divided by 1000, and its least digits each side of the point."""

    before: str = ""
    after: str = ""
    thousands: int = 0
    whole: int = 0
    decimals: int = 0


def shown(value: float, number_format: str) -> str:
    """Return a cell's number as text, unrounded, with the unit and scale of its number format.

    A format that picks its unit by the value gives a text that cannot be read as a quantity.
    """
    text = repr(value).removesuffix(".0")
    look = _look(number_format)
    if not value or look == _Look():
        return text + STORED
    if look is None:
        return f"{text} (its number format changes with its value)"
    if look.thousands:
        text = f"{Decimal(text).scaleb(-3 * look.thousands).normalize():f}"
    if text.replace(".", "").isdigit():
        whole, _, decimals = text.partition(".")
        text = f"{whole.zfill(look.whole)}.{decimals.ljust(look.decimals, '0')}".removesuffix(".")
    return f"{look.before}{text}{STORED} {look.after}".strip()


@lru_cache(maxsize=512)
def _look(number_format: str) -> _Look | None:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    looks = list(map(_section, sections[:3]))
    has_conditions = re.search(r"\[[<>=]", number_format)
    scales = {(look.after, look.thousands) for look in looks}
    return None if has_conditions and len(scales) > 1 else looks[0]


def _section(tokens: list[str]) -> _Look:
    """Return the look that one section of a format gives: for positive numbers, negative ones or zero."""
    digits = [index for index, token in enumerate(tokens) if _DIGITS.fullmatch(token)]
    if not digits:
        return _Look()
    start, end = digits[0], digits[-1] + 1
    marks = list(takewhile(lambda token: token in (",", "."), tokens[end:]))  # each comma divides by 1000
    before, after = _words(tokens[:start]).lstrip(), _words(tokens[end + len(marks) :]).strip()
    look = _Look(before, after, thousands=marks.count(","))
    zeros = re.fullmatch(r"[#,]*(0*)(?:\.(0*)#*)?", "".join(tokens[start:end]))
    if zeros is None or "%" in tokens:
        return look
    return look._replace(whole=len(zeros[1]), decimals=len(zeros[2] or ""))


def _words(tokens: list[str]) -> str:
    """Return what these print, unless it is only spaces and signs."""
    text = "".join(token[1:-1] if token[0] == '"' else token[-1] for token in tokens if token[0] not in "[_*")
    return text if _WORDS.search(text) else ""
