"""How many digits to print, so that every printed line is true as printed."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from clauses.core.arithmetic import FAILURES, POCKET, TIE
from clauses.core.expression import Expression
from clauses.core.generate import Compiled, compiled
from clauses.core.nodes import Node

MOST = 17
_EXACT_EXTRA = 2


class Printed(NamedTuple):
    """A rounded number.

    `text` is in Python's notation and equals `value`. `step` is at most a unit of its last digit.
    """

    text: str
    value: float
    step: float


@lru_cache(maxsize=4096)
def rounded(value: float, digits: int) -> Printed:
    """The value rounded to `digits` significant figures, or exact if that takes at most two more figures.

    Whole digits are never replaced by zeros: a number from a million up takes a power of ten instead.
    """
    if value == 0 or math.isinf(value):
        return Printed("0" if value == 0 else "inf", abs(value), 1.0)
    mantissa, _, power = f"{value:.{min(digits + _EXACT_EXTRA, MOST) - 1}e}".partition("e")
    exact = abs(float(f"{mantissa}e{power}") - value) <= TIE / 10 * abs(value) and digits < 13
    if exact:
        mantissa = mantissa.rstrip("0").rstrip(".")
    else:
        mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent, decimals = int(power), len(mantissa.partition(".")[2])
    if -4 <= exponent < 6:
        text = f"{value:.{max(decimals - exponent, 0)}f}"
        last = min(exponent - decimals, 0)
    else:
        text, last = f"{mantissa}e{exponent}", exponent - decimals
    return Printed(text, float(text), 10.0 ** min(last, exponent - digits + 1))


@lru_cache(maxsize=1024)
def _pocket(expression: Expression) -> Compiled:
    return compiled(expression.written, POCKET)


def substituted(
    formula: Expression,
    values: Mapping[str, float],
    factors: Mapping[str, float],
    result: Printed,
    factor: float,
    digits: int,
) -> dict[str, Printed]:
    """The inputs with the fewest digits, from `digits` up, that give `result` to within a unit of its last digit.

    `values` are in N and mm. `factors` and `factor` are those of the units that inputs and result print in.
    """
    keyed_in = _pocket(formula)
    for count in range(digits, MOST + 1):
        printed = {
            name: rounded(values[name] / factors[name], max(count, x.digits)) for name, x in formula.variables.items()
        }
        try:
            found = keyed_in({name: number.value * factors[name] for name, number in printed.items()}) / factor
        except FAILURES:
            continue
        if found == result.value or abs(found - result.value) < 0.99 * result.step:
            break
    return printed


def compared(
    sides: Mapping[Node, tuple[float, float]], holds: Callable[[Mapping[Node, float]], bool], digits: int
) -> dict[Node, Printed]:
    """The sides of a comparison, rounded to the fewest digits from `digits` up for which `holds` is still true.

    `sides` gives each side's value, and the factor of the unit that it prints in.
    """
    for count in range(digits, MOST + 1):
        printed = {side: rounded(value / factor, count) for side, (value, factor) in sides.items()}
        if holds({side: number.value * sides[side][1] for side, number in printed.items()}):
            return printed
    return {side: rounded(value / factor, digits) for side, (value, factor) in sides.items()}


def against_one(ratio: float, digits: int) -> Printed:
    """A utilisation, rounded so that it reads above 1 exactly when it is above 1: 1.0004, never 1.000."""
    above = ratio > 1 + TIE
    return next(found for count in range(digits, MOST + 1) if ((found := rounded(ratio, count)).value > 1) == above)
