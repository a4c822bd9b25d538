"""Solves an equation for one of its variables. The answer covers every solution, or there is no answer."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

from clauses.core.formula import Node
from clauses.proofs.algebra import derivative, divide, enclose, power, substitute
from clauses.proofs.budget import Undefined
from clauses.proofs.forms import ONE, ZERO, Form, by_power, cleared, constant, is_zero
from clauses.proofs.intervals import SURE, infinite
from clauses.proofs.region import Pin, Region
from clauses.proofs.signs import holds, sign_of, without_factors
from clauses.proofs.spans import Box, Span
from clauses.proofs.trees import number, written

_MOST_PARTS = 300
_NARROW = Fraction(1, 10**30)


def solve(region: Region, equation: Node, unknowns: Iterable[str]) -> list[Pin] | None:
    """The places where `equation` is zero, in the first of `unknowns` that it can be solved for."""
    box = region.spans
    form = without_factors(cleared(region.form(equation))[0], box)
    if not form.names:
        return [] if sign_of(form, box) else None
    for name in unknowns:
        if name in form.names and (values := _closed_form(form, name, box)) is not None:
            return [Pin(name, equation, written(value)) for value in values]
        if form.names == {name} and (spans := _isolated(form, name, box[name])) is not None:
            return [Pin(name, equation, number(s.low)) if s.single else Pin(name, equation, span=s) for s in spans]
    return [] if sign_of(form, box) else None


def _closed_form(form: Form, name: str, box: Box) -> list[Form] | None:
    """For a·x^k + b = 0."""
    powers = by_power(form, name) or {}
    b = powers.pop(ZERO, ZERO)
    if len(powers) != 1:
        return None
    ((k, a),) = powers.items()
    if not (sign_of(a, box) or sign_of(b, box)):
        return None
    value = divide(-b, a, box)
    if k == ONE:
        return [value]
    even = k.rational is not None and k.rational % 2 == 0
    if not (even or box[name].low >= 0) or sign_of(k, box) < 1:
        return None
    if holds(-value, box, True):
        return []
    root = power(value, divide(ONE, k, box), box)
    return [-root, root] if box[name].low < 0 and root else [root]


def _sign_at(form: Form, name: str, x: Fraction) -> int | None:
    with suppress(Undefined):
        found = enclose(form, box := {name: Span.at(x)}, SURE)
        if not found.has_zero:
            return 1 if found.low > 0 else -1
        if is_zero(substitute(form, {name: constant(x)}, box)):
            return 0
    return None


def _isolated(form: Form, name: str, whole: Span) -> list[Span] | None:
    """Every root of a function of one variable, by halving until each part has none or is monotonic."""
    slope = derivative(form, name, {name: whole})
    found: list[Span] = []
    waiting = [Span(whole.low, whole.high, whole.low_open, whole.high_open)]
    for _ in range(_MOST_PARTS):
        if not waiting:
            return sorted(dict.fromkeys(found), key=lambda span: span.low)
        box = {name: (span := waiting.pop())}
        if holds(form, box, True, 1) or holds(-form, box, True, 1):
            continue
        with suppress(Undefined):
            finite = not infinite(span.low) and not infinite(span.high)
            if finite and enclose(form, box, SURE) and not enclose(slope, box, SURE).has_zero:
                ends = [_sign_at(form, name, end) for end in span.interval]
                if None in ends:
                    return None
                found += [Span.at(end) for end, sign in zip(span.interval, ends, strict=True) if sign == 0]
                if set(ends) == {1, -1}:
                    found.append(_narrowed(form, name, span.low, span.high, ends[0]))
                continue
        waiting += span.halves()
    return None


def _narrowed(form: Form, name: str, low: Fraction, high: Fraction, first: int | None) -> Span:
    while high - low > _NARROW * max(abs(low), abs(high), _NARROW):
        middle = Span(low, high).middle()
        if (sign := _sign_at(form, name, middle)) == 0:
            return Span.at(middle)
        if sign is None:
            break
        low, high = (middle, high) if sign == first else (low, middle)
    simple = low.limit_denominator(10**12)
    exact = low <= simple <= high and _sign_at(form, name, simple) == 0
    return Span.at(simple) if exact else Span(low, high, False, False)
