"""Reads a range of one variable, such as "1 m to 5 m"."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.inputs.values import read_value
from clauses.units.reader import NumberStyle

_TO = re.compile(r"\s+to\s+")


def ends_of(raw: object) -> tuple[str, ...]:
    """Return the two ends of a range as they were typed, or nothing for any other value."""
    ends = _TO.split(raw, maxsplit=1) if isinstance(raw, str) else []
    return tuple(ends) if len(ends) == 2 else ()


def read_range(variable: Variable, ends: Sequence[str], style: NumberStyle) -> tuple[float, float]:
    """Return the two ends in N and mm. Raises `InputError` unless they are finite and rise."""
    try:
        low, high = (read_value(variable, end, style).value for end in ends)
    except InputError as error:
        raise error.at(field=variable.name) from None
    if not low < high < math.inf:
        raise InputError("its range must run from a lower value to a higher, finite one.", variable.name)
    return low, high
