"""Interval arithmetic on pairs of a value and its derivative. It raises `Undefined` unless both surely exist."""

from __future__ import annotations

from fractions import Fraction
from typing import TypeAlias

from clauses.core.arithmetic import Arithmetic
from clauses.proofs.intervals import PI, SURE, Interval, add, cos, exp, multiply, negated, no_infinity, point, sin

Pair: TypeAlias = tuple[Interval, Interval]

_FLAT = point(0)


def _times(a: Pair, b: Pair) -> Pair:
    return multiply(a[0], b[0]), add(multiply(a[1], b[0]), multiply(a[0], b[1]))


def _power(a: Pair, b: Pair) -> Pair:
    value = SURE["**"](a[0], b[0])
    if b[1] == _FLAT:
        inner = _FLAT if a[1] == _FLAT else SURE["**"](a[0], add(b[0], point(-1)))
        return value, multiply(multiply(b[0], inner), a[1])
    return value, multiply(value, _times(b, _log(a))[1])


def _log(a: Pair) -> Pair:
    return SURE["log"](a[0]), SURE["/"](a[1], a[0])


def _over(a: Pair, b: Pair) -> Pair:
    return _times(a, _power(b, (point(-1), _FLAT)))


def _sin(a: Pair) -> Pair:
    return sin(a[0]), multiply(cos(a[0]), a[1])


def _cos(a: Pair) -> Pair:
    return cos(a[0]), multiply(negated(sin(a[0])), a[1])


SLOPES: Arithmetic = {
    "number": lambda number: (SURE["number"](number), _FLAT),
    "pi": lambda: (PI, _FLAT),
    "inf": no_infinity,
    "+": lambda a, b: (add(a[0], b[0]), add(a[1], b[1])),
    "-": lambda a, b: (add(a[0], negated(b[0])), add(a[1], negated(b[1]))),
    "neg": lambda a: (negated(a[0]), negated(a[1])),
    "*": _times,
    "/": _over,
    "**": _power,
    "sqrt": lambda a: _power(a, (point(Fraction(1, 2)), _FLAT)),
    "exp": lambda a: (exp(a[0]), multiply(exp(a[0]), a[1])),
    "log": _log,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda a: _over(_sin(a), _cos(a)),
}
