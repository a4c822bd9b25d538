"""When two numbers, or two texts with numbers in them, say the same."""

from __future__ import annotations

import math
import re
from decimal import Decimal

TOLERANCE = 1e-6
"""The relative difference that is allowed. A solver's last digits differ from one machine to the next."""
_NOISE = 1e-12

_NUMBER = re.compile(r"(?:(?<![\w)])[-−])?(?<![\w.])\d{1,30}(?:[.,]\d{1,30})?(?:e[-+]?\d{1,2}(?!\d))?")


def close(one: float, other: float) -> bool:
    """Whether two numbers are equal within `TOLERANCE`."""
    try:
        return math.isclose(one, other, rel_tol=TOLERANCE, abs_tol=_NOISE)
    except OverflowError:
        return False


def numbers_in(text: str) -> list[Decimal]:
    return [Decimal(found.replace(",", ".").replace("−", "-")) for found in _NUMBER.findall(text)]


def wording(text: str) -> str:
    """The text with "#" for each of its numbers."""
    return _NUMBER.sub("#", text)


def common_values(one: Decimal, other: Decimal) -> tuple[float, float] | None:
    """The range of the values that may be printed as either, if there are any.

    Different numbers need three significant digits each: "1" does not stand for 1.04.
    """
    if one != other and min(len(number.as_tuple().digits) for number in (one, other)) < 3:
        return None
    ranges = []
    for number in (one, other):
        reach = 10.0 ** int(number.as_tuple().exponent) / 2 + abs(float(number)) * TOLERANCE
        ranges.append((float(number) - reach, float(number) + reach))
    low, high = max(low for low, _ in ranges), min(high for _, high in ranges)
    return (low, high) if low <= high else None
