"""Solves an equation for one of its variables, so that no solution is lost."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

import mpmath
import sympy

from clauses.proofs.algebra import Fact, coefficients, derivative, factored, is_zero, names_of, signs, substituted
from clauses.proofs.budget import Undefined, unwatched
from clauses.proofs.intervals import Expr, Interval, Sealed, enclose, infinite
from clauses.proofs.spans import Box, Span

_MOST_PARTS = 120
_NARROW = Fraction(1, 10**45)
_PRECISE = mpmath.mp.clone()
_PRECISE.dps = 52
_INVERSES: dict[object, Expr] = {sympy.exp: sympy.log, sympy.log: sympy.exp}


class Solution(NamedTuple):
    """Where `facts` hold and the variable `name` has this value. With no name, the facts could not be solved."""

    name: str = ""
    value: Expr = None
    facts: tuple[Fact, ...] = ()


def solutions(equation: Expr, box: Box, unknowns: Sequence[str]) -> Iterator[Solution]:
    """Places that together hold every zero of `equation` in the box. Linear and earlier `unknowns` come first."""
    for factor in sympy.Mul.make_args(factored(equation)):
        if 0 not in signs(factor, box):
            continue
        if isinstance(factor, sympy.Pow) and factor.exp.is_Rational:
            yield from solutions(factor.base, box, unknowns)
            continue
        names = [name for name in unknowns if name in names_of(factor)]
        names.sort(key=lambda name: len(coefficients(factor, name)) != 2)
        ways = (way(factor, box, name) for name in names for way in (_polynomial, _inverted, _isolated))
        yield from next((found for found in ways if found is not None), [Solution(facts=(Fact(factor, "=="),))])


def bounds(name: str, span: Span) -> tuple[Fact, ...]:
    """The span as facts."""
    ends = ((1, span.low, span.low_open), (-1, span.high, span.high_open))
    symbol = sympy.Symbol(name)
    return tuple(Fact(way * (symbol - end), ">" if strict else ">=") for way, end, strict in ends if not infinite(end))


def _polynomial(equation: Expr, box: Box, name: str) -> list[Solution] | None:
    """The solutions of a linear or quadratic equation, or None for any other."""
    if not 1 < len(found := coefficients(equation, name)) < 4:
        return None
    if len(found) == 2:
        flat = [Solution(facts=tuple(Fact(part, "==") for part in found))]
        never_flat = any(0 not in signs(part, box) for part in found)
        return [Solution(name, -found[1] / found[0]), *([] if never_flat else flat)]
    a, b, c = found
    if 0 in signs(a, box):
        return None
    under = factored(b**2 - 4 * a * c)
    if 1 not in signs(under, box):
        return [Solution(name, -b / (2 * a), (Fact(under, "=="),))]
    return [Solution(name, (way * sympy.sqrt(under) - b) / (2 * a), (Fact(under, ">="),)) for way in (-1, 1)]


def _inverted(equation: Expr, box: Box, name: str) -> list[Solution] | None:
    """The solutions of a·f(u) + b = 0, where f is a power, exponential or logarithm, and only u has the variable."""
    b, rest = equation.as_independent(sympy.Symbol(name), as_Add=True)
    a, outer = rest.as_independent(sympy.Symbol(name), as_Add=False)
    if 0 in signs(a, box):
        return None
    needed: tuple[Fact, ...]
    if outer.is_Pow and outer.exp.is_Rational and (outer.exp.q > 1 or -1 not in signs(outer.base, box)):
        value, needed = sympy.Pow(-b / a, 1 / outer.exp), (Fact(-b / a, ">="),)
    elif type(outer) in _INVERSES:
        value, needed = _INVERSES[type(outer)](-b / a), (Fact(-b / a, ">"),) * isinstance(outer, sympy.exp)
    else:
        return None
    if any(not signs(fact.margin, box) & fact.allowed for fact in needed):
        return []
    return [one._replace(facts=one.facts + needed) for one in solutions(outer.args[0] - value, box, [name])]


def _isolated(equation: Expr, box: Box, name: str) -> list[Solution] | None:
    """The roots of an equation in one variable: by SymPy for a polynomial, and otherwise by bisection."""
    if names_of(equation) != [name]:
        return None
    if (found := coefficients(equation, name)) and all(part.is_Rational for part in found):
        polynomial = sympy.Poly(found, sympy.Symbol(name))
        brackets = [Interval(*(Fraction(x.p, x.q) for x in ends)) for ends, _ in polynomial.intervals(eps=_NARROW)]
        return [Solution(name, _named(equation, name, bracket)) for bracket in brackets]
    brackets, waiting = [], [box[name]]
    for _ in range(_MOST_PARTS):
        if not waiting:
            break
        if 0 not in signs(equation, part := {name: (span := waiting.pop())}):
            continue
        with suppress(Undefined):
            enclose(equation, part, True)
            if len(span.ends) == 2 and not enclose(derivative(equation, name), part, True).has_zero:
                brackets += _narrowed(equation, name, span)
                continue
        waiting += span.halves()[::-1]
    roots = [Solution(name, _named(equation, name, bracket)) for bracket in sorted(set(brackets))]
    return roots + [Solution(facts=(Fact(equation, "=="),))] * bool(waiting)


def _narrowed(equation: Expr, name: str, span: Span) -> list[Interval]:
    """The root of a function that only rises or only falls in the span, if it has one."""

    def sign(x: Fraction) -> int:
        found = enclose(equation, {name: Span.at(x)}, True)
        if found.has_zero and not is_zero(substituted(equation, {name: sympy.Rational(x)}), {}):
            raise Undefined
        return 0 if found.has_zero else 1 if found.low > 0 else -1

    low, high = span.low, span.high
    if (first := sign(low)) * (last := sign(high)) >= 0:
        return [Interval(end, end) for end, found in ((low, first), (high, last)) if not found]
    if (guess := _estimate(equation, name, low, high)) is not None:
        below, above = guess - abs(guess) * _NARROW / 2, guess + abs(guess) * _NARROW / 2
        with suppress(Undefined):
            if low <= below and above <= high and (sign(below), sign(above)) == (first, last):
                return [Interval(below, above)]
    while high - low > _NARROW * max(abs(low), abs(high), _NARROW):
        found = sign(middle := (low + high) / 2)
        low, high = (middle if found != last else low), (middle if found != first else high)
    return [Interval(low, high)]


@unwatched
def _estimate(equation: Expr, name: str, low: Fraction, high: Fraction) -> Fraction | None:
    """Return mpmath's estimate of the root between two numbers, which saves most of a bisection."""

    def value(x: mpmath.mpf) -> mpmath.mpf:
        return _PRECISE.convert(enclose(equation, {name: Span.at(_fraction(x))}).low)

    with suppress(Undefined, ValueError, ZeroDivisionError, OverflowError):
        ends = _PRECISE.convert(low), _PRECISE.convert(high)
        return _fraction(_PRECISE.findroot(value, ends, solver="anderson", verify=False))
    return None


def _fraction(number: mpmath.mpf) -> Fraction:
    return Fraction(str(number))


def _named(equation: Expr, name: str, bracket: Interval) -> Expr:
    """The one root in the bracket: a fraction, or a fraction of π, if it is that."""
    for unit in (sympy.S.One, sympy.pi):
        guess = unit * sympy.Rational((bracket.low / enclose(unit, {}).low).limit_denominator(10**9))
        low, high = enclose(guess, {})
        with suppress(Undefined):
            if bracket.low <= low <= high <= bracket.high and is_zero(substituted(equation, {name: guess}), {}):
                return guess
    return Sealed(equation, bracket)
