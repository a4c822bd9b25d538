"""Written formulas for the proofs: comparisons as facts, smooth pieces, and forms written out again."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from decimal import Context, Decimal
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from clauses.core.expression import Expression
from clauses.core.formula import Constant, Name, Node, Number, Operation, comparisons_in, names_in, walk
from clauses.proofs.budget import spend
from clauses.proofs.forms import ONE, Atom, Form, Monomial

NOUGHT = Number("0")
KINKS = ("min", "max", "abs")


class Fact(NamedTuple):
    """`more` ≥ `less`, or `more` > `less` if it is strict."""

    more: Node
    less: Node
    strict: bool

    @property
    def margin(self) -> Node:
        return self.more if self.less == NOUGHT else Operation("-", (self.more, self.less))

    @property
    def opposite(self) -> Fact:
        return Fact(self.less, self.more, not self.strict)

    @property
    def written(self) -> Node:
        if names_in(self.more):
            return Operation(">" if self.strict else ">=", (self.more, self.less))
        return Operation("<" if self.strict else "<=", (self.less, self.more))


def facts_of(condition: Expression | None) -> tuple[Fact, ...]:
    def fact(comparison: Operation) -> Fact:
        left, right = comparison.operands
        more, less = (left, right) if comparison.op[0] == ">" else (right, left)
        return Fact(more, less, len(comparison.op) == 1)

    return tuple(map(fact, comparisons_in(condition.node))) if condition else ()


def equal(left: Node, right: Node) -> tuple[Fact, Fact]:
    return Fact(left, right, False), Fact(right, left, False)


def replaced(node: Node, others: Mapping[Node, Node]) -> Node:
    spend()
    if node in others:
        return others[node]
    if isinstance(node, Operation):
        return Operation(node.op, tuple(replaced(operand, others) for operand in node.operands))
    return node


def kinks_in(*nodes: Node) -> list[Operation]:
    """Each min, max and abs. One that stands inside another comes after it."""
    return [part for node in nodes for part in walk(node) if isinstance(part, Operation) and part.op in KINKS]


def options(kink: Operation) -> list[Node]:
    """What a min, max or abs chooses between, with constants last."""
    if kink.op == "abs":
        return [kink.operands[0], Operation("neg", kink.operands)]
    return sorted(dict.fromkeys(kink.operands), key=lambda operand: not names_in(operand))


def beats(kink: Operation, winner: Node, loser: Node, strict: bool) -> Fact:
    return Fact(loser, winner, strict) if kink.op == "min" else Fact(winner, loser, strict)


def pieces(*nodes: Node) -> Iterator[tuple[tuple[Node, ...], tuple[Fact, ...]]]:
    """The nodes without min, max and abs, for each way that those can choose. The facts say when, with no overlap."""
    if not (kinks := kinks_in(*nodes)):
        yield nodes, ()
        return
    choices = options(kink := kinks[-1])
    for index, chosen in enumerate(choices):
        facts = tuple(
            beats(kink, chosen, other, place < index) for place, other in enumerate(choices) if place != index
        )
        for smooth, others in pieces(*(replaced(node, {kink: chosen}) for node in nodes)):
            yield smooth, (*facts, *others)


def number(value: Fraction) -> Node:
    """As a decimal where it has one, else as a fraction."""
    if value < 0:
        return Operation("neg", (number(-value),))
    context = Context(prec=60)
    digits = context.normalize(context.divide(Decimal(value.numerator), Decimal(value.denominator)))
    if Fraction(digits) == value:
        return Number(f"{digits:f}" if abs(digits.adjusted()) < 12 else f"{digits:e}")
    return Operation("/", (Number(str(value.numerator)), Number(str(value.denominator))))


def _power(atom: Atom, exponent: Form) -> Node:
    base: Node
    match atom.kind:
        case "e":
            return Operation("exp", (written(exponent),))
        case "variable":
            base = Name(atom.inner)
        case "integer":
            base = Number(str(atom.inner))
        case "pi":
            base = Constant("pi")
        case "bracket":
            base = written(atom.inner)
        case _:
            base = Operation(atom.kind, (written(atom.inner),))
    if exponent.rational == Fraction(1, 2):
        return Operation("sqrt", (base,))
    return base if exponent == ONE else Operation("**", (base, written(exponent)))


def _joined(op: str, parts: list[Node]) -> Node:
    return reduce(lambda left, right: Operation(op, (left, right)), parts)


def _one_root(monomial: Monomial) -> Monomial:
    """With √5·√43 as √215."""
    roots = [(atom, e) for atom, e in monomial if atom.kind == "integer" and e.rational == Fraction(1, 2)]
    if len(roots) < 2:
        return monomial
    joined = Atom("", "integer", math.prod(atom.inner for atom, _ in roots))
    return ((joined, roots[0][1]), *(power for power in monomial if power not in roots))


def _product(monomial: Monomial, size: Fraction) -> Node:
    monomial = _one_root(monomial)
    above = [_power(atom, exponent) for atom, exponent in monomial if (exponent.rational or 0) >= 0]
    below = [_power(atom, -exponent) for atom, exponent in monomial if (exponent.rational or 0) < 0]
    top = _joined("*", above if above and size == 1 else [number(size), *above])
    return Operation("/", (top, _joined("*", below))) if below else top


def written(form: Form) -> Node:
    found: Node | None = None
    for monomial, size in sorted(form.terms.items(), key=lambda item: item[1] < 0):
        part = _product(monomial, abs(size))
        if found is None:
            found = part if size > 0 else Operation("neg", (part,))
        else:
            found = Operation("+" if size > 0 else "-", (found, part))
    return found or NOUGHT
