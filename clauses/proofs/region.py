"""A part of a clause's domain: the facts that hold in it, and the formulas that stand for variables there."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from clauses.core.arithmetic import Arithmetic, compile_node
from clauses.core.formula import Name, Node, Operation, names_in
from clauses.proofs.algebra import divide, enclose, forms_in
from clauses.proofs.budget import Undecided, Undefined, spend
from clauses.proofs.forms import ONE, ZERO, Form, by_power, cleared, constant, is_zero, single, variable
from clauses.proofs.intervals import INTERVALS, SURE, Interval, infinite
from clauses.proofs.signs import holds, plainly, product_sign, without_factors
from clauses.proofs.spans import Box, OnDemand, Span
from clauses.proofs.trees import Fact, facts_of, number, pieces
from clauses.proofs.upstream import Upstream

_SAMPLES = 60


@dataclass(frozen=True)
class Scope:
    """`free` variables take any value in their ranges. `span` gives what may be assumed of any variable."""

    upstream: Upstream
    free: frozenset[str]
    span: Callable[[str], Span]


@dataclass(frozen=True)
class Pin:
    """Holds a variable where `equation` is zero: at `value`, or if no formula gives that, within the tiny `span`."""

    name: str
    equation: Node
    value: Node | None = None
    span: Span | None = None


@dataclass(frozen=True)
class Region:
    """No node in it has a min, max or abs. `used` names the upstream clauses that `formulas` come from."""

    scope: Scope
    facts: tuple[Fact, ...] = ()
    formulas: Mapping[str, Node] = field(default_factory=dict)
    used: tuple[str, ...] = ()
    pin: Pin | None = None

    def given(self, *facts: Fact) -> Region:
        return replace(self, facts=tuple(dict.fromkeys((*self.facts, *facts))))

    def split(self, facts: tuple[Fact, ...] = (), *nodes: Node) -> Iterator[tuple[Region, tuple[Node, ...]]]:
        """The parts of the region where `facts` hold, each with the smooth form that `nodes` have in it."""
        for smooth, choices in pieces(*nodes, *(side for fact in facts for side in fact[:2])):
            sides = smooth[len(nodes) :]
            plain = (Fact(sides[2 * i], sides[2 * i + 1], fact.strict) for i, fact in enumerate(facts))
            yield self.given(*plain, *choices), smooth[: len(nodes)]

    def pinned(self, pin: Pin) -> Region:
        return replace(self, pin=pin, formulas={**self.formulas, pin.name: pin.value} if pin.value else self.formulas)

    @cached_property
    def unpinned(self) -> Region:
        """The formulas without the pin and the facts."""
        return Region(self.scope, (), {k: v for k, v in self.formulas.items() if not self.pin or k != self.pin.name})

    def bounds(self, name: str) -> tuple[Fact, ...]:
        """The variable's range as facts."""
        span = self.scope.span(name)
        low = () if infinite(span.low) else (Fact(Name(name), number(span.low), span.low_open),)
        return low if infinite(span.high) else (*low, Fact(number(span.high), Name(name), span.high_open))

    def names(self, *nodes: Node, facts: bool = True) -> list[str]:
        """The variables that are left in the nodes and the facts once the formulas are put in."""
        found = list(names_in(*nodes, *(fact.margin for fact in self.facts if facts)))
        for name in found:
            if name in self.formulas:
                found += [key for key in names_in(self.formulas[name]) if key not in found]
        return [name for name in found if name not in self.formulas]

    def expanded(self, name: str) -> Iterator[Region]:
        """The parts of the region for each branch of each clause that computes the variable."""
        for clause in self.scope.upstream.clauses(name):
            domain = tuple(fact for found in clause.domain for fact in facts_of(found))
            for case in clause.cases:
                conditions = facts_of(case.condition)
                for part, (formula,) in self.split((*conditions, *domain), case.formula.node):
                    yield replace(part, formulas={**self.formulas, name: formula}, used=(*self.used, clause.id))
                if any(self._on_pin(fact) for fact in conditions):
                    raise Undecided("An upstream clause has a seam in the same place.")

    def _on_pin(self, fact: Fact) -> bool:
        if not self.pin or self.pin.name not in self.unpinned.names(fact.margin):
            return False
        return any(part.vanishes(node) for part, (node,) in self.split((), fact.margin))

    def evaluator(self, table: Arithmetic, leaf: Callable[[str], Any]) -> Callable[[Node], Any]:
        def value(name: str) -> Any:
            return evaluate(self.formulas[name]) if name in self.formulas else leaf(name)

        def evaluate(node: Node) -> Any:
            spend(5)
            return compile_node(node, table)(values)

        values = OnDemand(value)
        return evaluate

    def _former(self, box: Box) -> Callable[[Node], Form]:
        return self.evaluator(
            forms_in(box), lambda name: constant(box[name].low) if box[name].single else single(variable(name))
        )

    @cached_property
    def box(self) -> Box | None:
        """The variables' ranges, narrowed by the facts that are linear in them. None if that leaves nothing."""
        box = OnDemand(self.scope.span, {self.pin.name: self.pin.span} if self.pin and self.pin.span else {})
        former, forms = self._former(OnDemand(self.scope.span)), []
        for fact in self.facts:
            with suppress(Undefined):
                forms.append((without_factors(former(fact.margin), box), fact.strict))
        for form, strict in sorted(forms, key=lambda item: len(item[0].names)):
            if form.rational is not None and (form.rational < 0 or (strict and not form)):
                return None
            for name in sorted(form.names - ({self.pin.name} if self.pin else set())):
                powers = by_power(form, name) or {}
                if ONE in powers and powers.keys() <= {ZERO, ONE} and (slope := powers[ONE].rational):
                    with suppress(Undefined):
                        low, high = enclose(powers.get(ZERO, ZERO).scaled(-1 / slope), box)
                        box[name] = box[name].above(low, strict) if slope > 0 else box[name].below(high, strict)
                    if box[name].empty:
                        return None
        return box

    @property
    def spans(self) -> Box:
        return OnDemand(self.scope.span) if self.box is None else self.box

    @cached_property
    def form(self) -> Callable[[Node], Form]:
        return self._former(self.spans)

    def values(self, point: Box, table: Arithmetic = SURE) -> Callable[[Node], Interval]:
        """Evaluates nodes as they are written, with no algebra."""
        return self.evaluator(table, lambda name: point[name].interval)

    def vanishes(self, node: Node) -> bool:
        """Whether the node is proved to be zero wherever it has a value."""
        top = cleared(self.form(node))[0]
        if not top or not self.pin or not self.pin.span:
            return not top
        equation = cleared(self.form(self.pin.equation))[0]
        lead, size = next(iter(equation.terms.items()))
        multiples = (Form({m: own / size}).over(lead) for m, own in top.terms.items())
        return any(_has_value(k, self.spans) and is_zero(top - k * equation) for k in multiples)

    @cached_property
    def empty(self) -> bool:
        """Whether the facts are proved to contradict each other, without further upstream clauses."""
        if (box := self.box) is None:
            return True
        rough, forms = self.values(box, INTERVALS), []
        for fact in reversed(self.facts):
            with suppress(Undefined):
                high = rough(fact.margin).high
                if high < 0 or (fact.strict and (high == 0 or self.vanishes(fact.margin))):
                    return True
                if not plainly(form := self.form(fact.margin), box, fact.strict):
                    forms.append((form, fact.strict))
        if any(holds(-form, box, not strict) for form, strict in forms):
            return True
        return any(_contradict(*one, *other, box) for i, one in enumerate(forms) for other in forms[:i])

    def admits(self, point: Box, closed: bool = False) -> bool:
        """Whether the facts are certain to hold at the point. With `closed`, the region's edge counts too."""
        value = self.values(point)
        try:
            for fact in self.facts:
                found, strict = value(fact.margin), fact.strict and not closed
                if found.low <= 0 and (strict or found.high < 0 or not (found.low == 0 or self.vanishes(fact.margin))):
                    return False
        except Undefined:
            return False
        return True

    def points(self, *nodes: Node) -> Iterator[dict[str, Span]]:
        """Points that are certain to lie in the region, with a value for each variable of the facts and the nodes."""
        if (box := self.box) is None:
            return
        names, chance = self.names(*nodes), random.Random(0)
        held = {self.pin.name: self.pin.span} if self.pin and self.pin.span else {}
        for attempt in range(_SAMPLES if names else 1):
            point = {name: Span.at(box[name].sample(chance) if attempt else box[name].typical()) for name in names}
            if self.admits(point | held):
                yield point | held


def _has_value(form: Form, box: Box) -> bool:
    with suppress(Undefined):
        return bool(enclose(form, box, SURE))
    return False


def _contradict(one: Form, one_strict: bool, other: Form, other_strict: bool, box: Box) -> bool:
    """Whether a positive multiple of one margin, added to the other, cannot be positive."""
    if not one.names & other.names:
        return False
    for first, a in one.terms.items():
        for second, b in other.terms.items():
            if a * b < 0 and (first == second or len(one.terms) == len(other.terms) == 2):
                multiple = divide(Form({first: Fraction(1)}), Form({second: Fraction(1)}), box).scaled(-a / b)
                signs = [product_sign(monomial, box) for monomial in (first, second) if first != second]
                usable = all(sign == (1, True) for sign in signs)
                if usable and holds(-(one + multiple * other), box, not (one_strict or other_strict), 2):
                    return True
    return False


def difference(left: Node, right: Node) -> Node:
    return Operation("-", (right, left))
