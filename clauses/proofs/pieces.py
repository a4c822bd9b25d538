"""Splits a region by written conditions, and a clause into the pieces in which it has one formula."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import sympy

from clauses.core.clause import Clause
from clauses.core.nodes import Literal, Node, build, names_in, operation
from clauses.proofs.algebra import (
    KINKS,
    NOUGHT,
    STEPS,
    Fact,
    as_rational,
    derivative,
    exact,
    names_of,
    parts_of,
    replaced,
    written,
)
from clauses.proofs.budget import NEITHER, Undecided
from clauses.proofs.intervals import Expr, Sealed, enclose, infinite
from clauses.proofs.region import Region

MOST_STEPS = 24
WILD = "A condition may not be continuous."

_FEW_STEPS = 3
_TRUE_FOR = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1)}
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


@dataclass(frozen=True, eq=False)
class Piece:
    """A region in which a clause has one `formula`, from its case number `case`.

    The region's facts stand in the order in which they were decided.
    """

    region: Region
    case: int
    formula: Node


def split(region: Region, condition: Node, kind: str = "") -> Iterator[tuple[Region, bool]]:
    """The parts of the region, each with whether the condition holds in it. They do not overlap.

    The new facts are marked with `kind`. If there is one, their margins are continuous, so that they hold in the limit.
    """
    op, operands = operation(condition)
    if not op:
        yield region, condition is sympy.true
    elif op == "not":
        yield from ((part, not truth) for part, truth in split(region, operands[0], kind))
    elif op in ("and", "or"):
        for part, truth in split(region, operands[0], kind):
            settled = truth == (op == "or") or len(operands) == 1
            yield from [(part, truth)] if settled else split(part, build(op, *operands[1:]), kind)
    elif all_of := _as_all_of(op, *operands):
        yield from split(region, build("and", *all_of), kind)
    else:
        for part, (left, right) in smooth(region, operands, kind):
            margin = exact(left) - exact(right)
            if (constant := margin.as_coeff_Add()[0]).is_infinite:  # no variable is infinite here
                yield part, int(sympy.sign(constant)) in _TRUE_FOR[op]
            else:
                yield from _compared(part, margin, build(op, left, right), kind)


def _as_all_of(op: str, left: Node, right: Node) -> list[Node]:
    """max(a, b) ≤ c is a ≤ c and b ≤ c, which needs fewer parts than asking which is greater."""
    less, more = (left, right) if "<" in op else (right, left)
    if op in _OPPOSITE and operation(less)[0] in ("max", "abs"):
        return [build(op.replace(">", "<"), option, more) for option in options(less)]
    return []


def where(region: Region, conditions: Sequence[Node], kind: str = "") -> list[Region]:
    """The parts of the region in which all the conditions hold."""
    return [part for part, truth in split(region, build("and", sympy.true, *conditions), kind) if truth]


def _compared(region: Region, margin: Expr, source: Node, kind: str) -> Iterator[tuple[Region, bool]]:
    if kind and Region(region.scope).may_break(margin):
        top, bottom = as_rational(margin, lambda x: sympy.Tuple(*sympy.together(x).as_numer_denom()))
        if names_of(bottom):
            for part, sign in _compared(region, bottom, build("!=", written(bottom), NOUGHT), kind):
                if sign:
                    way = -1 if part.given(Fact(bottom, ">")).empty else 1
                    yield from _compared(part, way * top, source, kind)
            return
        closed = replace(region, facts=tuple(f if f.kind == "edge" else region.relaxed(f) for f in region.facts))
        if closed.may_break(margin):
            raise Undecided(WILD)
    op, (left, right) = operation(source)
    if kind == "domain" and any(region.signs(derivative(margin, name)) in ({1}, {-1}) for name in names_of(margin)):
        kind = "edge"
    possible, parts = region.signs(margin), []
    for one in (op, _OPPOSITE[op]) if op in _OPPOSITE else ("<", "==", ">"):
        fact = Fact(-margin if "<" in one else margin, one.replace("<", ">"), build(one, left, right), kind)
        if possible & set(_TRUE_FOR[one]) and (possible <= set(_TRUE_FOR[one]) or not region.given(fact).empty):
            parts.append((fact, _TRUE_FOR[one][0] in _TRUE_FOR[op]))
    yield from ((region.given(fact) if len(parts) > 1 else region, truth) for fact, truth in parts)


def smooth(region: Region, nodes: Sequence[Node], kind: str = "") -> Iterator[tuple[Region, Sequence[Node]]]:
    """The parts of the region, each with the form that the nodes have in it once min, max and abs have chosen."""
    for stepped, plain in without_steps(region, nodes, kind) if kind else [(region, nodes)]:
        if not (kinks := parts_of(KINKS, *plain)):
            yield stepped, plain
            continue
        op, (first, second, *others) = operation(kink := kinks[-1])[0], options(kink) * 2
        for part, wins in split(stepped, beats(kink, first, second), kind):
            rest = [first if wins else second, *others[: len(options(kink)) - 2]]
            chosen = build(op, *rest) if len(rest) > 1 else rest[0]
            yield from smooth(part, [replaced(node, {kink: chosen}) for node in plain], kind)


def options(kink: Node) -> list[Node]:
    """What a min, max or abs chooses between, with constants last."""
    op, operands = operation(kink)
    return [operands[0], build("neg", *operands)] if op == "abs" else sorted(operands, key=lambda x: not names_in(x))


def beats(kink: Node, one: Node, other: Node) -> Node:
    """The condition that one option is chosen over another, or ties with it."""
    op, operands = operation(kink)
    if op == "abs":
        return build(">=" if one == operands[0] else "<=", operands[0], NOUGHT)
    return build("<=" if op == "min" else ">=", one, other)


def without_steps(
    region: Region, nodes: Sequence[Node], kind: str, kept: tuple[Node, ...] = ()
) -> Iterator[tuple[Region, Sequence[Node]]]:
    """As `smooth`, for floor, ceil and atan2. Of more than `MOST_STEPS` steps, only a few are taken out."""
    found = [x for x in parts_of((*STEPS, "atan2"), *nodes) if x not in kept and not region.is_whole(exact(x))]
    if not (found := [x for x in found if x.func != sympy.atan2 or region.may_break(exact(x))]):
        yield region, nodes
        return
    rest = [region]
    for condition, value in _steps(region, step := found[-1]):
        parts = [found for part in rest for found in split(part, condition, kind)]
        rest = [part for part, truth in parts if not truth]
        for part in (part for part, truth in parts if truth):
            yield from without_steps(part, [replaced(node, {step: value}) for node in nodes], kind, (*kept, step))


def _steps(region: Region, step: Node) -> list[tuple[Node, Node]]:
    """Conditions to try in turn, each with the value that the function has under it."""
    op, operands = operation(step)
    if op == "atan2":
        y, x = operands
        angle = build("acos", build("/", x, build("sqrt", build("+", *(build("**", z, Literal("2")) for z in (x, y))))))
        return [(build(">=", y, NOUGHT), angle), (sympy.true, build("neg", angle))]
    low, high = enclose(inner := exact(step), region.box_for(inner))
    if infinite(high - low) or high - low > MOST_STEPS:
        low = max(low, min(0, high - _FEW_STEPS))
        high = low + _FEW_STEPS

    def below(k: int) -> Node:
        return build("<" if op == "floor" else "<=", operands[0], written(sympy.Integer(k + (op == "floor"))))

    values = [(below(k), written(sympy.Integer(k))) for k in range(int(low), int(high) + 1)]
    return [(below(int(low) - 1), step), *values, (sympy.true, step)]


def domain_of(region: Region, clause: Clause, kind: str = "") -> list[Region]:
    """The parts of the region where the clause's conditions on its inputs hold, and no mode is excluded."""
    conditions = [found.written for found in clause.domain if clause.variable.name not in found.variables]
    if clause.excluded and clause.excluded.condition:
        conditions.append(build("not", clause.excluded.condition.written))
    parts = where(region, conditions, kind)
    # A condition such as x**2 > 0 leaves a gap with the domain on both sides, so split the domain there.
    gaps = (fact for part in parts for fact in part.facts if (fact.op, fact.kind) == (">", "domain"))
    for on in [on for fact in dict.fromkeys(gaps) for on in region.solved(fact.margin)]:
        unsolved = not on.pins or any(value.has(Sealed) for value in on.pins.values())
        if unsolved and on.may_break(*(exact(x.formula.written) for x in clause.cases)):
            raise Undecided(NEITHER)
        for name, value in on.pins.items():
            cut = build("<", sympy.Symbol(name), written(value))
            parts = [half for part in parts for half, _ in split(part, cut, kind)]
    return parts


def cases_of(regions: Sequence[Region], clause: Clause, kind: str = "") -> tuple[list[Piece], list[Region]]:
    """The pieces in which each case is the first to apply, and the regions in which none does."""
    pieces, rest = [], list(regions)
    for index, case in enumerate(clause.cases):
        condition = case.condition.written if case.condition else sympy.true
        parts = [found for region in rest for found in split(region, condition, kind)]
        pieces += [Piece(part, index, case.formula.written) for part, truth in parts if truth]
        rest = [part for part, truth in parts if not truth]
    return pieces, rest
