"""Proves that some facts cannot all hold in a box, or finds points where they do."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import combinations, count
from typing import TypeAlias

import sympy

from clauses.proofs.algebra import Fact, coefficients, derivative, factored, is_zero, names_of, signs, substituted
from clauses.proofs.budget import Undefined
from clauses.proofs.intervals import Expr, enclose, infinite, multiply, whole_power
from clauses.proofs.roots import bounds, solutions
from clauses.proofs.spans import Box, Span

Facts: TypeAlias = Sequence[Fact]

_DEPTH = 6
_MOST_TRIES = 40
_MOST_BOXES = 40
_MOST_BOXES_AT_LENGTH = 1500
_SAMPLES = 8


@lru_cache(8192)
def _linear(margin: Expr) -> list[tuple[str, Expr, Expr]]:
    """Each variable that stands in the margin as a plain factor alone, with what multiplies it and the rest."""
    found = []
    for name in names_of(margin):
        rest, terms = margin.as_independent(symbol := sympy.Symbol(name), as_Add=True)
        if name not in names_of(slope := sympy.Add(*(term / symbol for term in sympy.Add.make_args(terms)))):
            found.append((name, slope, rest))
    return found


def narrowed(facts: Facts, box: Box) -> dict[str, Span] | None:
    """The box, cut down by the facts that are linear in a variable. None if that leaves nothing."""
    found = dict(box)
    for fact in sorted(facts, key=lambda fact: len(names_of(fact.margin))):
        for name, slope, rest in _linear(fact.margin):
            with suppress(Undefined):
                if not (found[name].single or (rate := enclose(slope, found)).has_zero):
                    low, high = multiply(enclose(rest, found), whole_power(rate, -1))
                    if rate.low > 0 or fact.op == "==":
                        found[name] = found[name].above(-high, fact.op == ">")
                    if rate.low < 0 or fact.op == "==":
                        found[name] = found[name].below(-low, fact.op == ">")
            if found[name].empty:
                return None
    return found


def holds_at(fact: Fact, point: Box) -> bool:
    """Whether the fact is certain to hold at the point."""
    with suppress(Undefined):
        low, high = enclose(fact.margin, point, True)
        if not low < 0 <= high:
            return (0 if low == high == 0 else 1 if low > 0 else -1 if high < 0 else None) in fact.allowed
        values = {name: sympy.Rational(span.low) for name, span in point.items()}
        short = all(value.q < 10**40 for value in values.values())  # a long one is a rounded bound
        return short and fact.op != ">" and is_zero(substituted(fact.margin, values), {})
    return False


def samples(facts: Facts, box: Box, tries: int) -> Iterator[dict[str, Span]]:
    """Points of the box where the facts hold. The first try is a typical one, and the others are seeded."""
    chance = random.Random(0)
    linked = [fact for fact in facts if len(names_of(fact.margin)) > 1]
    for attempt in range(tries if any(not span.single for span in box.values()) else 1):
        point: dict[str, Span] | None = dict(box)
        for name in chance.sample(list(box), len(box)) if attempt else box:
            if point is not None:
                point[name] = Span.at(point[name].sample(chance) if attempt else point[name].typical())
                point = narrowed([fact for fact in linked if name in names_of(fact.margin)], point)
        if point is not None and all(holds_at(fact, point) for fact in facts):
            yield point


def impossible(facts: Facts, box: Box) -> bool:
    """Whether it is proved that the facts hold together nowhere in the box."""
    tries = count()

    def refuted(facts: Facts, outer: Box, depth: int) -> bool:
        if (box := narrowed(facts, outer)) is None:
            return True
        fixed = {name: sympy.Rational(span.low) for name, span in box.items() if span.single}
        left = []
        for fact in dict.fromkeys(put(facts, fixed)):
            if not (found := signs(fact.margin, box)) & fact.allowed:
                return True
            left += [] if found <= fact.allowed else [fact]
        box = {name: box[name] for name in names_of(*(fact.margin for fact in left))}
        if not depth or next(tries) > _MOST_TRIES or next(samples(left, box, _SAMPLES), None) is not None:
            return False
        if (plain := [_without_factors(fact, box) for fact in left]) != left:
            return refuted(plain, box, depth - 1)
        if any(fact.op == ">" and is_zero(fact.margin, box) for fact in left):
            return True
        ways = _ways(left, box)
        return any(all(refuted(case, box, depth - 1) for case in way) for way in ways) or _by_halving(left, box)

    return refuted(facts, box, _DEPTH)


def put(facts: Iterable[Fact], values: dict[str, Expr]) -> Iterator[Fact]:
    """The facts with these values put in. One that is left with no value says nothing."""
    for fact in facts:
        with suppress(Undefined):
            yield Fact(substituted(fact.margin, values), fact.op)


def _without_factors(fact: Fact, box: Box) -> Fact:
    """The same fact, without the factors of its margin that keep one sign."""
    found = [(factor, signs(factor, box)) for factor in sympy.Mul.make_args(factored(fact.margin))]
    return Fact(sympy.Mul(*(min(known) if known in ({1}, {-1}) else factor for factor, known in found)), fact.op)


def equations(facts: Facts) -> list[Expr]:
    """The margins that the facts force to be zero."""
    loose = {fact.margin for fact in facts if fact.op == ">="}
    return [f.margin for f in facts if f.op == "==" or (f.op == ">=" and f.margin != 0 and -f.margin in loose)]


def _ways(facts: Facts, box: Box) -> Iterator[Iterable[Facts]]:
    """Ways to simplify the facts. Each is a list of cases, of which one must hold if the facts do."""
    for margin in equations(facts)[:1]:
        found = list(solutions(margin, box, [name for name in box if not box[name].whole]))
        if all(one.name for one in found):
            yield (list(put((*facts, *more, *bounds(name, box[name])), {name: value})) for name, value, more in found)
    sides = [(fact, fact) for fact in facts if fact.op != "=="]
    sides += [(fact, Fact(way * fact.margin, ">=")) for fact in facts if fact.op == "==" for way in (1, -1)]
    for (first, one), (second, other) in combinations(sides, 2):
        a, b = one.margin.as_coefficients_dict(), other.margin.as_coefficients_dict()
        for term in [term for term in a if names_of(term) and a[term] * b.get(term, 0) < 0 and first != second][:2]:
            both = Fact(one.margin - other.margin * (a[term] / b[term]), ">" if ">" in (one.op, other.op) else ">=")
            yield [[both, *(fact for fact in facts if fact not in (first, second))]]
    for whole, side in reversed(sides):
        with suppress(Undefined):
            for way in _consequences(side, box):
                yield [[*(fact for fact in facts if fact != whole), *case] for case in way]


def _consequences(fact: Fact, box: Box) -> Iterator[list[Facts]]:
    """As `_ways`, for one inequality."""
    margin, op = fact.margin, fact.op
    if margin.is_Mul and len(factors := [factor for factor in margin.args if names_of(factor)]) > 1:
        yield [[Fact(way * factors[0], op), Fact(way * margin / factors[0], op)] for way in (1, -1)]
    if margin.is_Add and len(margin.args) == 2 and not margin.is_polynomial():
        for more, less in (margin.args, margin.args[::-1]):
            if (a := _logarithm(more, box)) is not None and (b := _logarithm(-less, box)) is not None:
                yield [[Fact(a - b, op)]]
    for name in names_of(margin):
        span, powers = box[name], coefficients(margin, name)
        with suppress(Undefined):
            enclose(margin, box, True)
            slope = signs(factored(derivative(margin, name)), box)
            # The greatest value is at an end, if the margin is monotonic or linear in the variable.
            ends = [(span.high, span.high_open)] * (slope != {-1} and slope != {-1, 0})
            ends += [(span.low, span.low_open)] * (-1 in slope)
            if (len(ends) == 1 or len(powers) == 2) and not any(infinite(end) for end, _ in ends):
                values = [(substituted(margin, {name: sympy.Rational(end)}), beyond) for end, beyond in ends]
                yield [[Fact(value, ">" if beyond and slope in ({1}, {-1}) else op)] for value, beyond in values]
        if len(powers) == 3 and signs(powers[0], box) == {-1}:
            yield [[Fact(powers[1] ** 2 - 4 * powers[0] * powers[2], op)]]
    for name in names_of(margin):
        if box[name].low == 0 and not box[name].low_open and not margin.is_polynomial():
            yield [[fact, Fact(sympy.Symbol(name), relation)] for relation in ("==", ">")]


def _logarithm(term: Expr, box: Box) -> Expr | None:
    """The logarithm of a product of powers, as a sum. None unless the product is sure to be positive."""
    powers = [factor.as_base_exp() for factor in sympy.Mul.make_args(term)]
    found = [signs(base, box) for base, _ in powers]
    if signs(term, box) != {1} or any(known not in ({1}, {-1}) for known in found):
        return None
    return sum(power * sympy.log(min(known) * base) for (base, power), known in zip(powers, found, strict=True))


def impossible_at_length(facts: Facts, box: Box) -> bool:
    """Tell whether the facts are proved never to hold together, by ways that are too slow to try first."""
    for fact in facts:
        if factors := _difference_of_squares(fact.margin):
            others = [other for other in facts if other != fact]
            cases = [[Fact(way * factor, fact.op) for factor in factors] for way in (1, -1)]
            if fact.op != "==" and all(impossible([*case, *others], box) for case in cases):
                return True
    return _by_halving(facts, box, _MOST_BOXES_AT_LENGTH)


def _difference_of_squares(margin: Expr) -> tuple[Expr, Expr] | None:
    """Return a − b and a + b for a margin of the form a² − b², even where they hold irrational numbers."""
    roots = {}
    for term in margin.args if margin.is_Add and len(margin.args) == 2 else ():
        size, rest = term.as_coeff_Mul()
        powers = [factor.as_base_exp() for factor in sympy.Mul.make_args(rest) if factor != 1]
        if all(exponent.is_even for _, exponent in powers):
            roots[bool(size > 0)] = sympy.sqrt(abs(size)) * sympy.Mul(*(base ** (n / 2) for base, n in powers))
    return (roots[True] - roots[False], roots[True] + roots[False]) if len(roots) == 2 else None


def _by_halving(facts: Facts, box: Box, most: int = _MOST_BOXES) -> bool:
    waiting, names = [(box, 0)], list(box)
    for _ in range(most if 0 < len(names) < 4 else 0):
        part, level = waiting.pop()
        if all(signs(fact.margin, part) & fact.allowed for fact in facts):
            name = names[level % len(names)]
            waiting += [({**part, name: half}, level + 1) for half in part[name].halves()]
        if not waiting:
            return True
    return False
