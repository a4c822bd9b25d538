"""A demand such as 12.500 kgf, whose point may stand between thousands."""

from __future__ import annotations

import re

from clauses.design.notice import Notice
from clauses.units.reader import NumberStyle, read_quantity

EITHER_WAY = re.compile(r"[+-]? *[1-9]\d{0,2}\.\d{3}(?![\d.,]|[eE][+-]?\d)")
MOST_PLAUSIBLE = 30.0
"""Nobody means a member to be loaded beyond so many times its strength: about the square root of a thousand."""

_SMALL_FORCE = 100.0
"""A unit of force under this many newtons is a small one."""


def is_small_unit(quantity: str) -> bool:
    """Whether its unit is one such as N, kgf or lbf·ft, of which nobody gives three decimals."""
    unit = read_quantity(quantity, NumberStyle("."))[1]
    return unit.factor < _SMALL_FORCE * 1000.0**unit.dimension.length


def may_be_thousands(raw: object, style: NumberStyle | None) -> bool:
    """Whether the point in a typed demand, such as 12.500 kgf, may separate thousands.

    Decimal points elsewhere in the file settle that it does not, unless its unit is a small one.
    """
    if style is None or style.declared or not isinstance(raw, str) or not EITHER_WAY.match(raw.strip()):
        return False
    return style.mark != "." or is_small_unit(raw)


def doubt_of_thousands(key: str) -> Notice:
    """What is unclear about such a demand, and how to settle it."""
    return Notice(
        "The point in {key} is read as a decimal point, but may stand between thousands. Say which, with "
        'decimal_mark = "." or decimal_mark = ",".',
        {"key": key},
    )
