"""A normal form for formulas: a sum of rational multiples of products of powers.

Equal forms have equal values. Unequal forms may have equal values too, so a form that is not zero proves nothing.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from clauses.proofs.budget import Exhausted, spend

_MOST_BITS = 4000


class Atom(NamedTuple):
    """What is raised to a power. `inner` is a variable's name, an integer, or the form in a bracket or a function."""

    key: str
    kind: Literal["variable", "integer", "pi", "e", "bracket", "log", "sin", "cos"]
    inner: Any = None

    @property
    def names(self) -> frozenset[str]:
        if self.kind == "variable":
            return frozenset([self.inner])
        return self.inner.names if isinstance(self.inner, Form) else frozenset()


Monomial: TypeAlias = tuple[tuple[Atom, "Form"], ...]


class Form:
    def __init__(self, terms: Mapping[Monomial, Fraction]) -> None:
        spend(1 + len(terms))
        if any(c.numerator.bit_length() + c.denominator.bit_length() > _MOST_BITS for c in terms.values()):
            raise Exhausted
        keyed = sorted((" ".join(f"{a.key}^({e.key})" for a, e in m), m, c) for m, c in terms.items() if c)
        self.terms = {monomial: size for _, monomial, size in keyed}
        self.key: str = "+".join(f"{size} {key}" for key, _, size in keyed)
        spend(len(self.key) // 200)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def __bool__(self) -> bool:
        return bool(self.terms)

    @cached_property
    def rational(self) -> Fraction | None:
        return None if any(self.terms) else self.terms.get((), Fraction(0))

    @property
    def whole(self) -> bool:
        return self.rational is not None and self.rational.denominator == 1

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset().union(*(atom.names | exponent.names for m in self.terms for atom, exponent in m))

    @property
    def atoms(self) -> list[Atom]:
        return list(dict.fromkeys(atom for monomial in self.terms for atom, _ in monomial))

    def exponents(self, atom: Atom) -> list[Form]:
        """The atom's exponent in each term."""
        return [dict(monomial).get(atom, ZERO) for monomial in self.terms]

    def __add__(self, other: Form) -> Form:
        return total([self, other])

    def __neg__(self) -> Form:
        return self.scaled(Fraction(-1))

    def __sub__(self, other: Form) -> Form:
        return self + -other

    def __mul__(self, other: Form) -> Form:
        if other.rational is not None:
            return self.scaled(other.rational)
        if self.rational is not None:
            return other.scaled(self.rational)
        return total(self.times(monomial, size) for monomial, size in other.terms.items())

    def scaled(self, size: Fraction) -> Form:
        return self if size == 1 else Form({monomial: own * size for monomial, own in self.terms.items()})

    def times(self, powers: Monomial, size: Fraction = Fraction(1)) -> Form:
        return total(term(own * size, (*monomial, *powers)) for monomial, own in self.terms.items())

    def over(self, powers: Monomial) -> Form:
        return self.times(tuple((atom, -exponent) for atom, exponent in powers))


def total(forms: Iterable[Form]) -> Form:
    listed = list(forms)
    if len(listed) == 1:
        return listed[0]
    terms: dict[Monomial, Fraction] = {}
    for form in listed:
        for monomial, size in form.terms.items():
            terms[monomial] = terms.get(monomial, 0) + size
    return Form(terms)


def constant(value: Fraction | int) -> Form:
    return Form({(): Fraction(value)})


ZERO, ONE = constant(0), constant(1)
PI, E = Atom("#pi", "pi"), Atom("#e", "e")


def variable(name: str) -> Atom:
    return Atom(name, "variable", name)


def single(atom: Atom) -> Form:
    return Form({((atom, ONE),): Fraction(1)})


def raised(size: Fraction, n: int) -> Fraction:
    if abs(size) != 1 and abs(n) * (size.numerator.bit_length() + size.denominator.bit_length()) > _MOST_BITS:
        raise Exhausted
    return size**n


def term(size: Fraction, powers: Iterable[tuple[Atom, Form]], fully: bool = False) -> Form:
    """A product, with whole powers of integers and brackets multiplied out. `fully` makes (a + b)^1.5 a sum."""
    merged: dict[Atom, Form] = {}
    for atom, exponent in powers:
        merged[atom] = merged[atom] + exponent if atom in merged else exponent
    kept, opened = [], []
    for atom in sorted(merged):
        exponent = merged[atom]
        whole = math.floor(exponent.terms.get((), 0))
        if atom.kind == "integer" and whole:
            size, exponent = size * raised(Fraction(atom.inner), whole), exponent - constant(whole)
        elif atom.kind == "bracket" and whole > 0 and (exponent.whole or (fully and exponent.rational is not None)):
            opened.append((atom.inner, whole))
            exponent -= constant(whole)
        if exponent:
            kept.append((atom, exponent))
    found = Form({tuple(kept): size})
    for inner, whole in opened:
        for _ in range(whole):
            found *= inner
    return found


def cleared(form: Form) -> tuple[Form, list[tuple[Form, int]]]:
    """The form times the brackets that it divides by, and those brackets with their powers."""
    used: list[tuple[Form, int]] = []
    while True:
        form = total(term(size, monomial, fully=True) for monomial, size in form.terms.items())
        least = [
            (exponent.rational, atom)
            for monomial in form.terms
            for atom, exponent in monomial
            if atom.kind == "bracket" and exponent.rational is not None and exponent.rational < 0
        ]
        if not least:
            return form, used
        exponent, atom = min(least)
        used.append((atom.inner, n := math.ceil(-exponent)))
        form = form.times(((atom, constant(n)),))


def is_zero(form: Form) -> bool:
    """Whether the form is proved to be zero wherever it has a value."""
    return not cleared(form)[0]


def by_power(form: Form, name: str) -> dict[Form, Form] | None:
    """The coefficient of each power of a variable, or None if the variable stands in a bracket or an exponent."""
    own = variable(name)
    found: dict[Form, dict[Monomial, Fraction]] = {}
    for monomial, size in form.terms.items():
        if any(name in exponent.names or (atom != own and name in atom.names) for atom, exponent in monomial):
            return None
        rest = tuple(power for power in monomial if power[0] != own)
        found.setdefault(dict(monomial).get(own, ZERO), {})[rest] = size
    return {exponent: Form(terms) for exponent, terms in found.items()}


def common(*forms: Form) -> Monomial:
    """Each atom's least exponent over all terms, where its exponents are plain numbers and the least is not zero."""
    found = []
    for atom in sorted({atom for form in forms for atom in form.atoms}):
        exponents = [exponent.rational for form in forms for exponent in form.exponents(atom)]
        plain = [exponent for exponent in exponents if exponent is not None]
        if atom.names and len(plain) == len(exponents) and min(plain):
            found.append((atom, constant(min(plain))))
    return tuple(found)
