"""Interval arithmetic on SymPy expressions. Sums and products are exact, and mpmath bounds the other functions."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

import sympy
from mpmath import libmp
from sympy import cos, exp, log, pi, sin, sqrt

from clauses.core.nodes import Maximum, Minimum
from clauses.proofs.budget import Undefined, unwatched

Expr: TypeAlias = Any  # ordinary, evaluated SymPy
End: TypeAlias = Any  # a Fraction, or an infinite float

INF = math.inf
_BITS = 200
_HUGE = Fraction(2**1000)


class Interval(NamedTuple):
    low: End
    high: End

    @property
    def has_zero(self) -> bool:
        return bool(self.low <= 0 <= self.high)

    def __float__(self) -> float:
        return 0.0 if self.has_zero else float(self.low + self.high) / 2


class Sealed(sympy.AtomicExpr):
    """A number within `interval` that SymPy leaves alone: a root of `source`, or `source` if that is unwieldy."""

    is_commutative, is_number = True, False
    source: Expr
    interval: Interval

    def __new__(cls, source: Expr, interval: Interval) -> Any:
        number = super().__new__(cls)
        number.source, number.interval = source, interval
        return number

    def _hashable_content(self) -> tuple[Any, ...]:
        return self.source, str(self.interval)

    def _sympystr(self, printer: Any) -> str:
        return f"[{float(self.interval)!r}]"


def infinite(end: End) -> bool:
    return isinstance(end, float)


def _to_mpf(end: End, way: str) -> Any:
    return libmp.from_float(end) if infinite(end) else libmp.from_rational(end.numerator, end.denominator, _BITS, way)


def _from_mpf(end: Any, up: bool) -> End:
    """Rounds a huge or tiny end outwards."""
    size = libmp.to_float(end)
    if abs(size) > 1e300:
        return (INF if up else _HUGE / 2**10) if size > 0 else (-_HUGE / 2**10 if up else -INF)
    if abs(size) < 1e-300 and (sign := libmp.mpf_sign(end)):
        return sign * 2**10 / _HUGE if up == (sign > 0) else Fraction(0)
    return Fraction(*map(int, libmp.to_rational(end)))


def _through(function: Callable[..., Any], x: Interval) -> Interval:
    low, high = function((_to_mpf(x.low, "f"), _to_mpf(x.high, "c")), _BITS)
    return Interval(_from_mpf(low, False), _from_mpf(high, True))


def _short(x: Interval) -> Interval:
    for end in x:
        if not infinite(end) and max(end.numerator.bit_length(), end.denominator.bit_length()) > 4 * _BITS:
            return _through(lambda ends, _: ends, x)
    return x


def add(a: Interval, b: Interval) -> Interval:
    return _short(Interval(a.low + b.low, a.high + b.high))


def multiply(a: Interval, b: Interval) -> Interval:
    ends = [x * y if x and y else Fraction(0) for x in a[a.low == a.high :] for y in b[b.low == b.high :]]
    return _short(Interval(min(ends), max(ends)))


def whole_power(x: Interval, n: int, sure: bool = False) -> Interval:
    """Bounds on `x` to the whole power `n`. With `sure`, raises `Undefined` if that may divide by zero."""
    if n < 0:
        low, high = x = whole_power(x, -n, sure)
        if x.has_zero and (sure or low == high):
            raise Undefined
        if low < 0 < high:
            return Interval(-INF, INF)
        return Interval((1 / high or Fraction(0)) if high else -INF, (1 / low or Fraction(0)) if low else INF)
    if not 0 < n <= 4:
        return _through(lambda ends, bits: libmp.mpi_pow_int(ends, n, bits), x)
    ends = [x.low**n, x.high**n, *([Fraction(0)] if x.has_zero else [])]
    return _short(Interval(min(ends), max(ends)))


def _log(x: Interval, sure: bool) -> Interval:
    if x.high <= 0 or (sure and x.low <= 0):
        raise Undefined
    return _through(libmp.mpi_log, Interval(max(x.low, 0), x.high))


def _power(x: Interval, e: Interval, sure: bool) -> Interval:
    fixed = e.low == e.high
    if fixed and e.low.denominator == 1:
        return whole_power(x, int(e.low), sure)
    if sure and (x.low < 0 or (x.low == 0 and e.low <= 0)):
        raise Undefined
    if x.low < 0 and not fixed:  # the exponent may be whole
        return Interval(-INF, INF)
    if x.high == 0 and e.low >= 0:
        return Interval(Fraction(0), Fraction(e.low == 0))
    if fixed and e.low.denominator == 2 and x.high > 0:
        return whole_power(_through(libmp.mpi_sqrt, Interval(max(x.low, 0), x.high)), e.low.numerator, sure)
    return _through(libmp.mpi_exp, multiply(e, _log(x, False)))


_X, _Y = sympy.symbols("x y")
_ASIN = 2 * sympy.atan(_X / (1 + sqrt(1 - _X**2)))
_COMPOSED = {
    sympy.tan: sin(_X) / cos(_X),
    sympy.cot: cos(_X) / sin(_X),
    sympy.asin: _ASIN,
    sympy.acos: pi / 2 - _ASIN,
    sympy.atan2: 2 * sympy.atan(_X / (sqrt(_X**2 + _Y**2) + _Y)),
    sympy.sinh: (exp(_X) - exp(-_X)) / 2,
    sympy.cosh: sqrt(1 + (exp(_X) - exp(-_X)) ** 2 / 4),
    sympy.tanh: 1 - 2 / (exp(2 * _X) + 1),
    sympy.asinh: log(_X + sqrt(_X**2 + 1)),
    sympy.acosh: log(_X + sqrt(_X**2 - 1)),
    sympy.atanh: log(2 / (1 - _X) - 1) / 2,
}
_MPMATH = {exp: libmp.mpi_exp, sin: libmp.mpi_sin, cos: libmp.mpi_cos, sympy.atan: libmp.mpi_atan}
_CHOICES = {Minimum: min, Maximum: max}
_STEPS = {sympy.floor: math.floor, sympy.ceiling: math.ceil}
_ONE = Interval(Fraction(1), Fraction(1))
_CONSTANTS = {
    pi: multiply(Interval(Fraction(4), Fraction(4)), _through(libmp.mpi_atan, _ONE)),
    sympy.E: _through(libmp.mpi_exp, _ONE),
}


@unwatched
def enclose(expr: Expr, box: Mapping[str, Any], sure: bool = False) -> Interval:
    """Bounds on every real value that `expr` has in the box, whose entries have a `low` and a `high`.

    Raises `Undefined` if there are none to give. With `sure`, it does so unless `expr` is continuous all over the box.
    """
    return _enclose(expr, box, sure)


def _enclose(expr: Expr, box: Mapping[str, Any], sure: bool) -> Interval:
    if expr.is_Symbol:
        return Interval(box[expr.name].low, box[expr.name].high)
    if expr.is_Rational:
        return _short(Interval(value := Fraction(expr.p, expr.q), value))
    kind, parts = type(expr), [_enclose(part, box, sure) for part in expr.args]
    if expr.is_Add or expr.is_Mul:
        return reduce(add if expr.is_Add else multiply, parts)
    if expr.is_Pow:
        return _power(parts[0], parts[1], sure)
    if kind is log and len(parts) == 1:
        return _log(parts[0], sure)
    if kind in _MPMATH:
        if kind is exp:  # beyond this, the result is rounded outwards anyway
            parts = [Interval(min(parts[0].low, Fraction(999)), max(parts[0].high, Fraction(-999)))]
        return _through(_MPMATH[kind], parts[0])
    if kind in _COMPOSED:
        return _enclose(_COMPOSED[kind], dict(zip("xy", parts, strict=False)), sure)
    if kind in _CHOICES:
        return Interval(*map(_CHOICES[kind], zip(*parts, strict=True)))
    if kind is sympy.Abs:
        return Interval(max(parts[0].low, -parts[0].high, Fraction(0)), max(map(abs, parts[0])))
    if kind in _STEPS:
        found = Interval(*(end if infinite(end) else Fraction(_STEPS[kind](end)) for end in parts[0]))
        if not sure or found.low == found.high:
            return found
    if isinstance(expr, Sealed):
        return expr.interval
    if expr in _CONSTANTS:
        return _CONSTANTS[expr]
    raise Undefined
