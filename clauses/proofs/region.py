"""A part of a clause's domain: the facts that hold in it, and the formulas that stand for variables there."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TypeAlias

import sympy

from clauses.proofs.algebra import Fact, factored, is_zero, names_of, poles, signs, substituted
from clauses.proofs.budget import Undecided, Undefined, bounded
from clauses.proofs.inequalities import equations, impossible, narrowed, samples
from clauses.proofs.intervals import Expr, Interval, Sealed, enclose
from clauses.proofs.roots import bounds, solutions
from clauses.proofs.spans import Box, Span
from clauses.proofs.upstream import Upstream

Point: TypeAlias = dict[str, Span]

_BRIEF = 150_000


@dataclass(frozen=True)
class Scope:
    """What a proof may assume. `free` variables take any value in their ranges. `span` gives a variable's range.

    `constants` are the variables that usually keep one value, so a seam is solved for another if it can be.
    """

    upstream: Upstream
    free: frozenset[str]
    span: Callable[[str], Span]
    constants: frozenset[str] = frozenset()


@dataclass(frozen=True, eq=False)
class Region:
    """A part of a clause's domain, in which all of `facts` hold.

    `formulas` replace variables by the upstream clauses in `used`, and hold under the facts in `assumed`. `pins` fix
    variables at the solutions of equations. On a seam, the first pin is the variable that crosses it, and `moving`
    names those that may.
    """

    scope: Scope
    facts: tuple[Fact, ...] = ()
    formulas: Mapping[str, Expr] = field(default_factory=dict)
    used: tuple[str, ...] = ()
    assumed: tuple[Fact, ...] = ()
    pins: Mapping[str, Expr] = field(default_factory=dict)
    moving: frozenset[str] = frozenset()

    def given(self, *facts: Fact) -> Region:
        """The part of the region in which these facts hold too."""
        return replace(self, facts=(*self.facts, *facts))

    def relaxed(self, fact: Fact) -> Fact:
        """What is left of a fact in the limit. Whole numbers have no limits to take."""
        return fact if self.is_whole(fact.margin) else fact.relaxed

    def is_whole(self, expr: Expr) -> bool:
        """Whether all the variables in `expr` are whole numbers."""
        return all(self.scope.upstream.variable(name).whole for name in names_of(expr))

    def bare(self, expr: Expr) -> Expr:
        """`expr` with the upstream formulas put in for its variables."""
        while not self.formulas.keys().isdisjoint(names_of(expr)):
            expr = substituted(expr, self.formulas)
        return expr

    def put(self, expr: Expr) -> Expr:
        """`expr` with the upstream formulas and the pinned values put in for its variables."""
        expr = self.bare(expr)
        for name, value in self.pins.items():
            expr = substituted(expr, {name: self.bare(value)})
        return expr

    @cached_property
    def current(self) -> list[Fact]:
        """The facts with the formulas and pins put in. One that then has no value is left out."""
        found = []
        for fact in dict.fromkeys(self.facts):
            with suppress(Undefined):
                margin = self.put(fact.margin)
                changed = margin.is_Add and margin != self.bare(fact.margin)
                margin = sympy.S.Zero if changed and self.vanishes(fact.margin, self.spans(margin)) else margin
                found.append(Fact(margin, fact.op))
        return found

    def names(self, *exprs: Expr) -> list[str]:
        """The variables that are left in the expressions, the facts and the pins."""
        found = names_of(*map(self.bare, (*exprs, *self.pins.values(), *(fact.margin for fact in self.facts))))
        return [name for name in found if name not in self.pins]

    def spans(self, *exprs: Expr) -> dict[str, Span]:
        """The declared range of each variable in the expressions."""
        return {name: self.scope.span(name) for name in names_of(*exprs)}

    @cached_property
    def box(self) -> Box | None:
        """The ranges of the facts' variables, narrowed by the facts. None if that leaves nothing."""
        return narrowed(self.current, self.spans(*(fact.margin for fact in self.current)))

    def box_for(self, *exprs: Expr) -> dict[str, Span]:
        """The ranges of the variables in the expressions, narrowed by the facts where those apply."""
        return {**self.spans(*exprs), **(self.box or {})}

    @cached_property
    def empty(self) -> bool:
        """Whether the facts are proved to contradict each other, without further upstream clauses."""
        return self.box is None or impossible(self.current, self.box)

    def signs(self, expr: Expr) -> set[int]:
        """The signs, among -1, 0 and 1, that `expr` may have in the region."""
        with suppress(Undefined):
            return signs(found := self.put(expr), self.box_for(found))
        return {-1, 0, 1}

    def vanishes(self, expr: Expr, box: Box | None = None) -> bool:
        """Whether `expr` is proved to be zero in the region wherever it has a value."""
        found = self.put(expr)
        spans = self.box_for(found) if box is None else box
        fixed = {name: sympy.Rational(span.low) for name, span in spans.items() if span.single}
        if found != 0 and (found.has(Sealed) or not self.pins):  # an equation with no exact root may be a factor
            zeros = (self.bare(fact.margin) for fact in self.facts if fact.op == "==")
            multiples = (factored(self.bare(expr) / zero) for zero in zeros if zero != 0)
            if any(not any(Region(self.scope).singular(multiple)) for multiple in multiples):
                return True
        return is_zero(substituted(found, fixed), spans)

    def solved(self, equation: Expr, unknowns: Sequence[str] | None = None) -> Iterator[Region]:
        """Parts that together hold all of the region where `equation` is zero. Each has a new pin, if it can."""
        margin = self.put(equation)
        box = self.box_for(margin)
        names = [name for name in (names_of(margin) if unknowns is None else unknowns) if name in names_of(margin)]
        for name, value, facts in solutions(margin, box, [name for name in names if not box[name].whole]):
            part = self.given(Fact(equation, "=="), *facts, *(bounds(name, self.scope.span(name)) if name else ()))
            yield replace(part, pins={**self.pins, name: value}) if name else part

    def thinned(self) -> Iterator[Region]:
        """The parts of the region, with the equations among its facts solved as far as they can be."""
        for margin in equations(self.current):
            parts = list(self.solved(margin))
            if all(len(part.pins) > len(self.pins) for part in parts):
                yield from (smaller for part in parts if not part.empty for smaller in part.thinned())
                return
        yield self

    def without_common_factors(self) -> Iterator[Region]:
        """Yield parts that hold all of the region, in which no fact hides behind a factor of known sign.

        M·(1 − C) ≥ 0 with M ≥ 0 gives a part where 1 − C ≥ 0, and one where M = 0.
        """
        for fact in self.current:
            cases = self._cases_without_factors(fact)
            if cases and not any(case in self.facts for case in cases):
                parts = (self.given(case) for case in cases)
                yield from (
                    smaller for part in parts if part.box is not None for smaller in part.without_common_factors()
                )
                return
        yield self

    def _cases_without_factors(self, fact: Fact) -> list[Fact]:
        """Return simpler facts of which one must hold if this one does, or none if it has no factor of known sign."""
        if fact.op == ">" or len(names_of(fact.margin)) < 2:
            return []
        rest, zeros = sympy.S.One, []
        for factor in sympy.Mul.make_args(factored(fact.margin)):
            known = self._signs_of_factor(factor)
            if known - {0} not in ({1}, {-1}):
                rest *= factor
                continue
            rest *= sum(known)
            if 0 in known:
                zeros.append(Fact(factor, "=="))
        if rest.is_Rational:
            return [] if sympy.sign(rest) in fact.allowed else zeros
        return [Fact(rest, fact.op), *zeros] if len(names_of(rest)) < len(names_of(fact.margin)) else []

    def _signs_of_factor(self, factor: Expr) -> set[int]:
        """Return the signs that a factor may have, from its box or from a fact about it."""
        base, power = factor.as_base_exp()
        for way in (1, -1):
            if power.is_Integer and Fact(way * base, ">") in self.current:
                return {way ** abs(int(power))}
        return signs(factor, self.box_for(factor))

    def singular(self, *exprs: Expr) -> Iterator[Region]:
        """The parts of the region where one of the expressions may not be continuous."""
        for facts in dict.fromkeys(facts for expr in exprs for facts in poles(expr, self.is_whole)):
            if all(self.signs(fact.margin) & fact.allowed for fact in facts):
                yield self.given(*facts)

    def may_break(self, *exprs: Expr) -> bool:
        """Whether one of the expressions may fail to be continuous somewhere in the region."""
        return not all(part.empty for part in self.singular(*exprs))

    def points(self, *exprs: Expr, tries: int = 40) -> Iterator[Point]:
        """Points that are certain to lie in the region, with a value for each of `names`."""
        if self.box is not None and len(self.current) == len(set(self.facts)):
            box = {name: self.box.get(name) or self.scope.span(name) for name in self.names(*exprs)}
            yield from samples(self.current, box, tries)

    def plainly_equal(self, one: Expr, other: Expr) -> bool:
        """Whether a brief proof shows two expressions equal in the region's box."""
        with suppress(Undecided):
            return bounded(partial(is_zero, one - other, self.box_for(one, other)), _BRIEF)
        return False

    def essence(self, expr: Expr, point: Point) -> Expr:
        """`put(expr)`, with the point's value in place of each variable that it does not really depend on."""
        for name in names_of(found := self.put(expr)):
            with suppress(Undefined):
                fixed = substituted(found, {name: sympy.Rational(point[name].low)})
                found = fixed if self.plainly_equal(found, fixed) else found
        return found

    def value(self, expr: Expr, point: Point) -> Interval:
        """Bounds on the value of `expr` at the point. Raises `Undefined` unless that is sure to be finite."""
        found = self.put(expr)
        try:
            value = enclose(found, point, True)
        except Undefined:  # the root of an exact zero, perhaps
            value = enclose(substituted(found, {name: sympy.Rational(x.low) for name, x in point.items()}), {}, True)
        if len(Span(*value).ends) < 2:
            raise Undefined
        return value
