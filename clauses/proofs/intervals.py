"""Interval arithmetic. Rational results are exact, and all others are rounded outwards."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from mpmath import libmp

from clauses.core.arithmetic import Arithmetic
from clauses.core.formula import Number
from clauses.proofs.budget import Undecided, Undefined, spend

End: TypeAlias = Any  # a Fraction, or the float ±inf
INF = math.inf

_BITS = 200
_LONGEST = 900  # bits in a numerator or denominator before it is rounded
_HUGE = Fraction(2**600)
_MOST_EXP = 400


class Interval(NamedTuple):
    low: End
    high: End

    @property
    def has_zero(self) -> bool:
        return self.low <= 0 <= self.high

    def __float__(self) -> float:
        return float((self.low + self.high) / 2)


ANY = Interval(-INF, INF)


def point(value: Fraction | int) -> Interval:
    return _outwards(Fraction(value), Fraction(value))


def exact(number: Number) -> Fraction:
    """A written number in N, mm and radians, as `Clause.expr` has it."""
    return Fraction(number.text) * (Fraction(repr(number.unit.factor)) if number.unit else 1)


def infinite(end: End) -> bool:
    return type(end) is float


def _binary(end: End, rounding: str) -> Any:
    return libmp.from_rational(end.numerator, end.denominator, _BITS, rounding)


def _rational(binary: Any) -> Fraction:
    top, bottom = libmp.to_rational(binary)
    return Fraction(int(top), int(bottom))


def _short(end: End) -> bool:
    return infinite(end) or max(end.numerator.bit_length(), end.denominator.bit_length()) < _LONGEST


def _down(end: Fraction) -> End:
    if abs(end) > _HUGE:
        return _HUGE if end > 0 else -INF
    if abs(end) < 1 / _HUGE:
        return Fraction(0) if end > 0 else -1 / _HUGE
    return _rational(_binary(end, "f"))


def _outwards(low: End, high: End) -> Interval:
    spend()
    return Interval(low if _short(low) else _down(low), high if _short(high) else -_down(-high))


def add(a: Interval, b: Interval) -> Interval:
    return _outwards(a.low + b.low, a.high + b.high)


def negated(a: Interval) -> Interval:
    return Interval(-a.high, -a.low)


def _product(x: End, y: End) -> End:
    if not x or not y:
        return Fraction(0)
    if infinite(x) or infinite(y):
        return INF if (x > 0) == (y > 0) else -INF
    return x * y


def multiply(a: Interval, b: Interval) -> Interval:
    if b.low >= 0 or a.low >= 0:
        a, b = (a, b) if b.low >= 0 else (b, a)
        return _outwards(_product(a.low, b[a.low < 0]), _product(a.high, b[a.high > 0]))
    products = [_product(x, y) for x in a for y in b]
    return _outwards(min(products), max(products))


def inverse(a: Interval) -> Interval:
    if a.low == a.high == 0:
        raise Undefined
    if a.low < 0 < a.high:
        return ANY
    if a.low < 0:
        return negated(inverse(negated(a)))
    return Interval(Fraction(0) if infinite(a.high) else 1 / a.high, 1 / a.low if a.low else INF)


def absolute(a: Interval) -> Interval:
    return Interval(max(a.low, -a.high, Fraction(0)), max(-a.low, a.high))


def _widened(function: Callable[..., Any], x: Fraction) -> Interval:
    """An increasing function at a point, with room for mpmath's last bits."""
    spend(5)
    return _outwards(*_ends(function, x))


@lru_cache(maxsize=4096)
def _ends(function: Callable[..., Any], x: Fraction) -> tuple[Fraction, Fraction]:
    low, high = (_rational(function(_binary(x, way), _BITS, way)) for way in "fc")
    room = max(abs(low), abs(high)) / 2 ** (_BITS - 8)
    return _rational(_binary(low - room, "f")), _rational(_binary(high + room, "c"))


def _exp(x: End) -> Interval:
    if x > _MOST_EXP:
        return Interval(Fraction(2**_MOST_EXP), INF)
    if x < -_MOST_EXP:
        return Interval(Fraction(0), Fraction(1, 2**_MOST_EXP))
    return _widened(libmp.mpf_exp, x) if x else point(1)


def exp(a: Interval) -> Interval:
    return Interval(_exp(a.low).low, _exp(a.high).high)


def log(a: Interval) -> Interval:
    if a.high <= 0:
        raise Undefined
    if a.low == a.high:
        return _widened(libmp.mpf_log, a.low)
    low = _widened(libmp.mpf_log, a.low).low if a.low > 0 else -INF
    return Interval(low, INF if infinite(a.high) else _widened(libmp.mpf_log, a.high).high)


def _root(x: End) -> Interval:
    if infinite(x):
        return Interval(_HUGE, INF)
    near = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
    return point(near) if near * near == x else _widened(libmp.mpf_sqrt, x)


def _whole_power(a: Interval, n: int) -> Interval:
    if n <= 0:
        return inverse(_whole_power(a, -n)) if n else point(1)
    low, high = a if n % 2 else absolute(a)
    spend(n // 2)
    return _outwards(low**n, high**n)


def _whole(b: Interval) -> bool:
    return b.low == b.high and b.low.denominator == 1


def power(a: Interval, b: Interval) -> Interval:
    if _whole(b) and abs(b.low) <= 100:
        return _whole_power(a, int(b.low))
    if a.low < 0 and (b.low != b.high or _whole(b)):  # a negative base has a value at whole exponents
        return ANY
    if a.high < 0 or (a.high == 0 and b.high < 0):
        raise Undefined
    if a.high == 0:
        return point(0) if b.low > 0 else Interval(Fraction(0), Fraction(1))
    a = Interval(max(a.low, Fraction(0)), a.high)
    if b.low == b.high and b.low.denominator == 2 and abs(b.low) < 50:
        return _whole_power(Interval(_root(a.low).low, _root(a.high).high), b.low.numerator)
    return exp(multiply(b, log(a)))


def _wave(a: Interval, index: int) -> Interval:
    if infinite(a.low) or infinite(a.high):
        return Interval(Fraction(-1), Fraction(1))
    spend(30)
    low, high = libmp.mpi_cos_sin((_binary(a.low, "f"), _binary(a.high, "c")), _BITS)[index]
    return _outwards(_rational(low), _rational(high))


def cos(a: Interval) -> Interval:
    return _wave(a, 0)


def sin(a: Interval) -> Interval:
    return _wave(a, 1)


PI = Interval(*(_rational(libmp.mpf_pi(_BITS, way)) for way in "fc"))


def no_infinity() -> Any:
    raise Undecided("A formula contains inf.")


def _table(divide: Callable[..., Interval], raised: Callable[..., Interval], ln: Callable[..., Interval]) -> Arithmetic:
    return {
        "number": lambda number: point(exact(number)),
        "pi": lambda: PI,
        "inf": no_infinity,
        "+": add,
        "-": lambda a, b: add(a, negated(b)),
        "*": multiply,
        "/": divide,
        "**": raised,
        "neg": negated,
        "abs": absolute,
        "min": lambda a, b: Interval(min(a.low, b.low), min(a.high, b.high)),
        "max": lambda a, b: Interval(max(a.low, b.low), max(a.high, b.high)),
        "sqrt": lambda a: raised(a, point(Fraction(1, 2))),
        "exp": exp,
        "log": ln,
        "sin": sin,
        "cos": cos,
        "tan": lambda a: divide(sin(a), cos(a)),
    }


def _sure_divide(a: Interval, b: Interval) -> Interval:
    if b.has_zero:
        raise Undefined
    return multiply(a, inverse(b))


def _sure_power(a: Interval, b: Interval) -> Interval:
    if not (a.low > 0 or (a.low == 0 and b.low > 0) or (_whole(b) and (b.low > 0 or a.high < 0))):  # 0^0 has no limit
        raise Undefined
    return power(a, b)


def _sure_log(a: Interval) -> Interval:
    if a.low <= 0:
        raise Undefined
    return log(a)


INTERVALS = _table(lambda a, b: multiply(a, inverse(b)), power, log)
"""Encloses the values that a formula has. Where it has none, it says nothing."""

SURE = _table(_sure_divide, _sure_power, _sure_log)
"""The same, but it raises `Undefined` unless the formula has a value everywhere in the intervals."""
