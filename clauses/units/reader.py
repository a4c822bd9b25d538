"""Numbers and quantities as engineers type them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from clauses.errors import InputError, quoted
from clauses.units.unit import ANGLE, NUMBER, Unit, read_unit

MAX_LENGTH = 80

_TIDY = str.maketrans(
    {"\u00a0": " ", "\u202f": " ", "\u2009": " ", "\t": " ", "−": "-", "–": "-", "⁄": "/"}
    | {"′": "'", "’": "'", "″": '"', "”": '"'}
    | {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_FRACTION = r"(?:\d+(?: +| *- *))?\d+/\d+"
_DECIMAL = r"(?:\d{1,3}(?: \d{3}(?!\d))+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d{1,3})?"
_QUANTITY = re.compile(rf"([+-]?) *({_FRACTION}|{_DECIMAL}) *(.*)", re.ASCII)
_FEET_AND_INCHES = re.compile(
    rf"""(\d+) *(?:'|ft\.?|feet|foot) *-? *({_FRACTION}|\d+(?:[.,]\d+)?) *(?:"|''|in\.?|inch|inches)""",
    re.ASCII | re.IGNORECASE,
)
_NO_INCH_MARK = re.compile(rf"(\d+) *' *-? *({_FRACTION}|(?:1[01]|0?\d)(?:[.,]\d+)?)", re.ASCII)
_US_QUANTITY = re.compile(r"""\d *(?:['"]|(?:in|inch|inches|ft|feet|kips?|lbf?|[kp]s[if])(?![a-z]))""", re.IGNORECASE)
_IN_FRACTIONS = (read_unit("in"), read_unit("ft"))
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True)
class NumberStyle:
    """What is known of a file's decimal mark. It matters only for numbers such as 1,500 and 3.000.

    A mark that is not `declared` was inferred from the file's other numbers. `tons_in_doubt` tells that the file has
    tonf among US units, where it need not be the metric ton.
    """

    mark: str | None = None
    declared: bool = False
    tons_in_doubt: bool = False

    @classmethod
    def of(cls, texts: Iterable[object], declared: object = None) -> NumberStyle:
        """The declared mark, or else the one that all the unambiguous numbers among `texts` share."""
        short = [text for text in texts if isinstance(text, str) and len(text) <= MAX_LENGTH]
        tons = any("tonf" in text.lower() for text in short) and any(_US_QUANTITY.search(_tidy(t)) for t in short)
        if declared is not None:
            if declared not in (".", ","):
                raise InputError(f'must be "." or ",", not {quoted(declared)}.', "decimal_mark")
            return cls(str(declared), True, tons)
        marks = {_evident_mark(text) for text in short} - {None}
        return cls(marks.pop() if len(marks) == 1 else None, False, tons)


UNKNOWN_STYLE = NumberStyle()


def _tidy(text: str) -> str:
    return text.translate(_TIDY).strip()


def _evident_mark(text: str) -> str | None:
    found = _QUANTITY.fullmatch(_tidy(text))
    if not found or _EITHER_WAY.fullmatch(found[2]):
        return None
    marks = re.findall("[.,]", found[2])
    if not marks:
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else ".,".replace(marks[-1], "")


def _decimal(digits: str, style: NumberStyle) -> float:
    body, _, exponent = digits.lower().replace(" ", "").partition("e")
    mark = _evident_mark(digits) or "."
    if _EITHER_WAY.fullmatch(digits):
        # Where a file has decimal commas elsewhere, a point may be a decimal or a thousands mark: the user must say.
        if ("," in digits and style.mark is None) or ("." in digits and style.mark == "," and not style.declared):
            whole, rest = digits[:-4], digits[-3:]
            raise InputError(
                f"{quoted(digits)} is ambiguous: the mark may be a decimal mark or stand between thousands. "
                f"Write {whole}{rest} for thousands, add a fourth digit for decimals ({digits}0), "
                'or set decimal_mark to "." or ",".'
            )
        mark = style.mark or "."
    group = ".,".replace(mark, "")
    whole, _, fraction = body.partition(mark)
    grouped = group not in whole or re.fullmatch(rf"[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+", whole)
    if not grouped or not re.fullmatch(r"\d*", fraction):
        raise InputError(f"{quoted(digits)} is not a number: its commas and points are out of place.")
    return float(f"0{whole.replace(group, '')}.{fraction}0e{exponent or 0}")


def _number(digits: str, style: NumberStyle) -> float:
    if "/" not in digits:
        return _decimal(digits, style)
    *whole, top, bottom = map(int, re.findall(r"\d+", digits))
    if not 0 < top < bottom:
        raise InputError(f"{quoted(digits)} is not a proper fraction. Write a mixed number with a space, as 1 1/2.")
    return sum(whole) + top / bottom


def takes_fractions(unit: Unit | None) -> bool:
    """Return whether a fraction before this unit is plainly a number of it: 1/2 in or 1/2 %, but not 1/250 mm."""
    if unit is None or not unit.parts:
        return False
    return unit in _IN_FRACTIONS or unit.dimension in (NUMBER, ANGLE)


def refuse_tons(unit: str) -> None:
    """Raises `InputError` if the unit holds tonf, which among US units may be a metric, short or long ton."""
    if "tonf" in unit.lower():
        raise InputError(
            "tonf stands among US units, so which ton is it? Write tf for the metric ton-force, "
            "or give it in kips: a short ton is 2 kip, and a long ton 2.24 kip."
        )


def split_quantity(text: str, style: NumberStyle = UNKNOWN_STYLE, implied: Unit | None = None) -> tuple[float, str]:
    """The finite number that `text` starts with, and the text after it. A bare number is in the `implied` unit."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"{quoted(text, 20)} is too long for a quantity (at most {MAX_LENGTH} characters).")
    tidy = _tidy(text)
    if both := _FEET_AND_INCHES.fullmatch(tidy) or _NO_INCH_MARK.fullmatch(tidy):
        return 12 * int(both[1]) + _number(both[2], style), "in"
    found = _QUANTITY.fullmatch(tidy)
    if not found or re.match(r"(?!1?/[^\W\d]|1?/°)[\d*/^+(.,]|-.", found[3]):
        raise InputError(f'{quoted(text)} is not a number with a unit, such as "1.5 mm".')
    if "/" in found[2] and not takes_fractions(read_unit(found[3]) if found[3] else implied):
        cause = "Only a length in inches or feet, a ratio such as % or an angle may be a fraction."
        raise InputError(f"{quoted(text)} is not one number. {cause}")
    if style.tons_in_doubt:
        refuse_tons(found[3])
    value = _number(found[2], style)
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is too large.")
    return -value if found[1] == "-" and value else value, found[3]


def read_quantity(text: str, style: NumberStyle = UNKNOWN_STYLE, implied: Unit | None = None) -> tuple[float, Unit]:
    """The number and the unit in `text`."""
    number, unit = split_quantity(text, style, implied)
    return number, read_unit(unit)
