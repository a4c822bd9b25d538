"""Operations on forms. Rules such as (x^a)^b = x^(ab) need signs, so a result holds only inside its box."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from functools import reduce

from clauses.core.arithmetic import Arithmetic
from clauses.proofs import intervals
from clauses.proofs.budget import Undefined, spend
from clauses.proofs.forms import ONE, PI, ZERO, Atom, E, Form, Monomial, constant, raised, single, term, total
from clauses.proofs.intervals import INTERVALS, Interval, point
from clauses.proofs.spans import Box


class _Enclosure:
    """Works each atom and power out once."""

    def __init__(self, box: Box, table: Arithmetic) -> None:
        self.box, self.table = box, table
        self._known: dict[tuple[Atom, Form], Interval] = {}

    def form(self, form: Form) -> Interval:
        return self._sum(list(form.terms.items())) if form.rational is None else point(form.rational)

    def power(self, atom: Atom, exponent: Form) -> Interval:
        if (found := self._known.get((atom, exponent))) is None:
            found = (
                self._atom(atom) if exponent == ONE else self.table["**"](self.power(atom, ONE), self.form(exponent))
            )
            self._known[atom, exponent] = found
        return found

    def _atom(self, atom: Atom) -> Interval:
        match atom.kind:
            case "variable":
                return self.box[atom.inner].interval
            case "integer":
                return point(atom.inner)
            case "pi":
                return intervals.PI
            case "e":
                return intervals.exp(point(1))
        inner = self.form(atom.inner)
        return inner if atom.kind == "bracket" else self.table[atom.kind](inner)

    def _sum(self, terms: list[tuple[Monomial, Fraction]]) -> Interval:
        if len(terms) > 1:
            shared = Counter(power for monomial, _ in terms for power in monomial if power[0].names or power[1].names)
            if shared and (best := shared.most_common(1)[0])[1] > 1:
                inside = [(tuple(p for p in m if p != best[0]), size) for m, size in terms if best[0] in m]
                outside = [(m, size) for m, size in terms if best[0] not in m]
                found = intervals.multiply(self.power(*best[0]), self._sum(inside))
                return intervals.add(found, self._sum(outside)) if outside else found
        products = (reduce(intervals.multiply, (self.power(*p) for p in m), point(size)) for m, size in terms)
        return reduce(intervals.add, products)


def enclose(form: Form, box: Box, table: Arithmetic = INTERVALS) -> Interval:
    """An interval that holds the form's values. A power that several terms share is taken out of them first."""
    return _Enclosure(box, table).form(form)


def enclose_atom(atom: Atom, box: Box) -> Interval:
    return _Enclosure(box, INTERVALS).power(atom, ONE)


def may_be_zero(atom: Atom, box: Box) -> bool:
    return Fraction(0) in box[atom.inner] if atom.kind == "variable" else enclose_atom(atom, box).has_zero


def _factors(size: Fraction) -> Monomial:
    """A positive number as powers of integers. What has no small factor stays in one piece."""
    found = []
    for rest, way in ((size.numerator, 1), (size.denominator, -1)):
        counts: Counter[int] = Counter()
        for prime in range(2, 1000):
            if prime * prime > rest:
                break
            while rest % prime == 0:
                rest //= prime
                counts[prime] += 1
        spend(prime // 50)
        counts[rest] += 1
        found += [(Atom(f"#{n}", "integer", n), constant(way * count)) for n, count in counts.items() if n > 1]
    return tuple(found)


def _as_product(form: Form, box: Box | None) -> tuple[Fraction, Monomial]:
    """The form as one term. With `box`, no factor of that term is negative unless the form is."""
    (monomial, size), *others = form.terms.items()
    if not others and (box is None or (size > 0 and all(_not_negative(*power, box) for power in monomial))):
        return size, monomial
    inner = form.scaled(1 / abs(size))
    return abs(size), ((Atom(f"({inner.key})", "bracket", inner), ONE),)


def _not_negative(atom: Atom, exponent: Form, box: Box) -> bool:
    is_root = exponent.rational is not None and not exponent.whole
    return is_root or enclose_atom(atom, box).low >= 0


def power(base: Form, exponent: Form, box: Box) -> Form:
    if not exponent or exponent == ONE:
        return base if exponent else ONE
    if not base:
        if exponent.rational is not None and exponent.rational < 0:
            raise Undefined
        positive = enclose(exponent, box).low > 0
        return ZERO if positive else Form({((Atom("()", "bracket", ZERO), exponent),): Fraction(1)})
    if exponent.rational is not None and exponent.whole:
        size, monomial = _as_product(base, None)
        return term(raised(size, int(exponent.rational)), ((atom, own * exponent) for atom, own in monomial))
    if base.rational is not None and base.rational < 0 and exponent.rational is not None:
        raise Undefined
    size, monomial = _as_product(base, box)
    return term(Fraction(1), ((atom, own * exponent) for atom, own in (*_factors(size), *monomial)))


def divide(top: Form, bottom: Form, box: Box) -> Form:
    if not bottom:
        raise Undefined
    size, monomial = _as_product(bottom, None)
    if top and top.scaled(ratio := size / next(iter(top.terms.values()))) == bottom:
        return constant(1 / ratio)
    return top.over(monomial).scaled(1 / size)


def _bare(atom: Atom) -> Form:
    if atom.kind == "integer":
        return constant(atom.inner)
    return atom.inner if atom.kind == "bracket" else single(atom)


def _log_of(atom: Atom) -> Form:
    inner = _bare(atom)
    return ONE if atom == E else single(Atom(f"log({inner.key})", "log", inner))


def log(form: Form, box: Box) -> Form:
    if form.rational is not None and form.rational <= 0:
        raise Undefined
    size, monomial = _as_product(form, box)
    if any(exponent.names and may_be_zero(atom, box) for atom, exponent in monomial):  # 0^0 has a logarithm
        return single(Atom(f"log({form.key})", "log", form))
    return total(exponent * _log_of(atom) for atom, exponent in (*_factors(size), *monomial))


def wave(kind: str, form: Form) -> Form:
    """The sine or cosine."""
    quarters = 2 * form.terms.get(((PI, ONE),), Fraction(0))
    if len(form.terms) == bool(quarters) and quarters.denominator == 1:
        return constant((0, 1, 0, -1)[(int(quarters) + (kind == "cos")) % 4])
    return single(Atom(f"{kind}({form.key})", "sin" if kind == "sin" else "cos", form))


def forms_in(box: Box) -> Arithmetic:
    """The table for `compile_node`. It has no min, max or abs: split a formula into its pieces first."""
    return {
        "number": lambda number: constant(intervals.exact(number)),
        "pi": lambda: single(PI),
        "inf": intervals.no_infinity,
        "+": operator.add,
        "-": operator.sub,
        "*": operator.mul,
        "neg": operator.neg,
        "/": lambda top, bottom: divide(top, bottom, box),
        "**": lambda base, exponent: power(base, exponent, box),
        "sqrt": lambda base: power(base, constant(Fraction(1, 2)), box),
        "exp": lambda exponent: term(Fraction(1), [(E, exponent)]),
        "log": lambda form: log(form, box),
        "sin": lambda form: wave("sin", form),
        "cos": lambda form: wave("cos", form),
        "tan": lambda form: divide(wave("sin", form), wave("cos", form), box),
    }


def substitute(form: Form, values: Mapping[str, Form], box: Box) -> Form:
    def base(atom: Atom) -> Form:
        if not atom.names & values.keys():
            return _bare(atom)
        if atom.kind == "variable":
            return values[atom.inner]
        inner = substitute(atom.inner, values, box)
        if atom.kind == "bracket":
            return inner
        return log(inner, box) if atom.kind == "log" else wave(atom.kind, inner)

    def product(monomial: Monomial, size: Fraction) -> Form:
        powers = (power(base(atom), substitute(exponent, values, box), box) for atom, exponent in monomial)
        return reduce(operator.mul, powers, constant(size))

    return total(product(*item) for item in form.terms.items()) if form.names & values.keys() else form


def derivative(form: Form, name: str, box: Box) -> Form:
    def of(atom: Atom) -> Form:
        if atom.kind == "variable":
            return ONE
        inner = derivative(atom.inner, name, box)
        if atom.kind == "bracket":
            return inner
        if atom.kind == "log":
            return divide(inner, atom.inner, box)
        return inner * (wave("cos", atom.inner) if atom.kind == "sin" else -wave("sin", atom.inner))

    parts = []
    for monomial, size in form.terms.items():
        for atom, exponent in monomial:
            if name in atom.names:
                parts.append(term(size, (*monomial, (atom, -ONE))) * exponent * of(atom))
            if name in exponent.names:
                parts.append(term(size, monomial) * _log_of(atom) * derivative(exponent, name, box))
    return total(parts)
