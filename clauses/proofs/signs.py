"""Proves that a form is not negative in a box, wherever it has a value. False means only that no proof was found."""

from __future__ import annotations

import random
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from clauses.proofs.algebra import derivative, enclose, enclose_atom, log, may_be_zero, substitute
from clauses.proofs.budget import Undefined
from clauses.proofs.forms import ONE, ZERO, Atom, Form, Monomial, by_power, cleared, common, constant, variable
from clauses.proofs.intervals import infinite
from clauses.proofs.spans import Box, Span, changed

_DEPTH = 5
_MOST_BOXES = 120
_TWO = constant(2)

Goal = tuple[Form, Box, bool]


def _base_sign(atom: Atom, box: Box) -> tuple[int, bool]:
    """1 if the atom is never negative, -1 if never positive, else 0; and whether it is never zero."""
    if atom.kind == "bracket":
        found = ((way, strict) for strict in (True, False) for way in (1, -1))
        return next((pair for pair in found if plainly(atom.inner.scaled(Fraction(pair[0])), box, pair[1])), (0, False))
    low, high = enclose_atom(atom, box)
    return 1 if low >= 0 else -1 if high <= 0 else 0, not may_be_zero(atom, box)


def product_sign(monomial: Monomial, box: Box) -> tuple[int, bool]:
    sign, strict = 1, True
    for atom, exponent in monomial:
        own, never_zero = _base_sign(atom, box)
        if (fixed := exponent.rational) is None:
            own = max(own, 0)
        else:
            own, never_zero = own if fixed % 2 == 1 else 1, never_zero or fixed < 0
        sign, strict = sign * own, strict and never_zero
    return sign, strict


def plainly(form: Form, box: Box, strict: bool) -> bool:
    """By the signs of the terms, or by interval arithmetic."""
    with suppress(Undefined):
        low = enclose(form, box).low
        if low > 0 or (low == 0 and not strict):
            return True
        signs = [(size, *product_sign(monomial, box)) for monomial, size in form.terms.items()]
        return all(size * sign > 0 for size, sign, _ in signs) and (not strict or any(s[2] for s in signs))
    return False


def without_factors(form: Form, box: Box, strict: bool = True) -> Form:
    """The form without the positive factors that all its terms have. Unless `strict`, they may be zero too."""
    signs = ((power, _base_sign(power[0], box)) for power in common(form))
    return form.over(tuple(power for power, (sign, never_zero) in signs if sign > 0 and (never_zero or not strict)))


def _refuted(form: Form, box: Box, strict: bool, tries: int = 0) -> bool:
    """Whether the goal fails in the middle of the box, or at one of a few other points. It saves a hopeless search."""
    names, chance = sorted(form.names), random.Random(0)
    for attempt in range(1 + tries):
        with suppress(Undefined):
            point = {name: Span.at(box[name].sample(chance) if attempt else box[name].middle()) for name in names}
            if (high := enclose(form, point).high) < 0 or (strict and high == 0):
                return True
    return False


def holds(form: Form, box: Box, strict: bool = False, depth: int = _DEPTH) -> bool:
    """Whether form ≥ 0 is proved, or with `strict`, form > 0."""
    if plainly(form, box, strict):
        return True
    if not depth or _refuted(form, box, strict, 8 if depth == _DEPTH else 0):
        return False
    with suppress(Undefined):
        if (simpler := without_factors(form, box, strict)) != form:
            return holds(simpler, box, strict, depth - 1)
        for goals in _reductions(form, box, strict):
            if all(holds(*goal, depth - 1) for goal in goals):
                return True
        for name in sorted(form.names):
            for slope, least in _monotonic(form, name, box, strict):
                if holds(*slope, min(depth - 1, 2)):
                    return holds(*least, depth)
    return len(form.names) <= 3 and depth >= _DEPTH - 3 and _by_halving(form, box, strict)


def sign_of(form: Form, box: Box) -> int:
    """1 or -1 if the form is proved to have that sign and never to be zero, else 0."""
    return 1 if holds(form, box, True) else -1 if holds(-form, box, True) else 0


def _reductions(form: Form, box: Box, strict: bool) -> Iterator[list[Goal]]:
    """Lists of simpler goals. Any one list, if all of it holds, proves the goal."""
    top, brackets = cleared(form)
    if brackets:
        ways = [1 if n % 2 == 0 or plainly(b, box, False) else -plainly(-b, box, False) for b, n in brackets]
        if all(ways):
            yield [(-top if ways.count(-1) % 2 else top, box, strict)]
    positive = [monomial for monomial in form.terms if product_sign(monomial, box) == (1, True)]
    if len(positive) == len(form.terms) == 2 and any(not e.whole for monomial in positive for _, e in monomial):
        (less, a), (more, b) = sorted(form.terms.items(), key=lambda item: item[1])
        if a < 0 < b:
            yield [(log(Form({more: b}), box) - log(Form({less: -a}), box), box, strict)]
    for name in sorted(form.names):
        yield from _in_one_variable(form, name, box, strict)


def _in_one_variable(form: Form, name: str, box: Box, strict: bool) -> Iterator[list[Goal]]:
    span, own = box[name], variable(name)
    exponents = list(dict.fromkeys(form.exponents(own)))
    plain = [exponent.rational for exponent in exponents if exponent.rational is not None]
    if span.low >= 0 and 0 < len(plain) < len(exponents):
        # Powers such as x^a and x^2 can be compared once x = 0 is dealt with.
        at_zero = [(substitute(form, {name: ZERO}, box), box, strict)] if Fraction(0) in span else []
        beyond = changed(box, {name: span.above(Fraction(0), True)})
        if min(plain):
            yield [*at_zero, (form.over(((own, constant(min(plain))),)), beyond, strict)]
    if (powers := by_power(form, name)) is None or len(plain) < len(exponents):
        return
    if _TWO in powers and powers.keys() <= {ZERO, ONE, _TWO}:
        a, b, c = (powers.get(exponent, ZERO) for exponent in (_TWO, ONE, ZERO))
        yield [(a, box, True), ((a * c).scaled(Fraction(4)) - b * b, box, strict)]
    elif span.low > 0 and infinite(span.high) and plainly(form.over(((own, constant(max(plain))),)), box, strict):
        yield []  # far out, the highest power decides


def _monotonic(form: Form, name: str, box: Box, strict: bool) -> Iterator[tuple[Goal, Goal]]:
    """A goal that the form rises from one end of a variable's span, and the goal at that end."""
    span, powers = box[name], by_power(form, name) or {}
    plain = [exponent.rational for exponent in powers if exponent.rational is not None]
    if not powers or len(plain) < len(powers):
        return
    if span.low > 0 or (min(plain) >= 0 and (span.low == 0 or all(exponent.whole for exponent in powers))):
        slope = derivative(form, name, box)
        for rising, end, is_open in ((slope, span.low, span.low_open), (-slope, span.high, span.high_open)):
            if not infinite(end):
                least = substitute(form, {name: constant(end)}, box)
                yield (rising, box, strict and is_open), (least, box, strict and not is_open)


def _by_halving(form: Form, box: Box, strict: bool) -> bool:
    names = sorted(name for name in form.names if not box[name].single)
    waiting = deque([(box, 0)])
    for _ in range(_MOST_BOXES if names else 0):
        part, level = waiting.popleft()
        name = names[level % len(names)]
        for span in part[name].halves():
            if not span.empty and not plainly(form, half := changed(part, {name: span}), strict):
                if _refuted(form, half, strict):
                    return False
                waiting.append((half, level + 1))
        if not waiting:
            return True
    return False
