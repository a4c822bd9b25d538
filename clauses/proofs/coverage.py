"""Gaps and overlaps between a clause's conditions, and operations that can fail inside its domain."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import combinations

import sympy

from clauses.core.clause import Clause
from clauses.core.nodes import Literal, Node, build, names_in, operation, rational, walk
from clauses.proofs.algebra import NOUGHT, exact, names_of, parts_of
from clauses.proofs.budget import NEITHER, Undecided, Undefined, bounded
from clauses.proofs.findings import Flaw, Sound
from clauses.proofs.pieces import cases_of, domain_of, smooth, where
from clauses.proofs.region import Region
from clauses.proofs.search import examples, prove, prove_empty_at_length

_ONE = Literal("1")
_OUTSIDE = {"sqrt": ("<", NOUGHT), "log": ("<=", NOUGHT), "log10": ("<=", NOUGHT), "acosh": ("<", _ONE)}
_BEYOND_ONE = {"asin": ">", "acos": ">", "atanh": ">="}


def hazards(node: Node, region: Region) -> Iterator[tuple[Node, Node]]:
    """Each operation that can fail, with the condition under which it does. Inner ones come first."""
    for part in dict.fromkeys(reversed(list(walk(node)))):
        op, operands = operation(part)
        first, last = operands[:1] + operands[-1:] or (None, None)
        if op == "/" and rational(last) in (None, 0):
            yield part, build("==", last, NOUGHT)
        elif op in _OUTSIDE:
            yield part, build(_OUTSIDE[op][0], first, _OUTSIDE[op][1])
        elif op in _BEYOND_ONE:
            yield part, build(_BEYOND_ONE[op], build("abs", first), _ONE)
        elif op == "tan":
            yield part, build("==", build("cos", first), NOUGHT)
        elif op == "atan2":
            yield part, build("and", build("==", first, NOUGHT), build("==", last, NOUGHT))
        elif op == "**":
            power = exact(last)
            whole = region.is_whole(power) and power.subs({x: sympy.Dummy(integer=True) for x in power.free_symbols})
            if not (whole := whole is not False and whole.is_integer):
                yield part, build("<", first, NOUGHT)
            if not (power.is_Rational and power >= 0):
                yield part, build("and", build("==", first, NOUGHT), build("<", last, NOUGHT))
            if not (whole or power.is_number):  # no value of 0⁰ suits all that is near it
                yield part, build("and", build("==", first, NOUGHT), build("==", last, NOUGHT))


def failures_in(flaws: Sequence[Flaw], *nodes: Node) -> list[Flaw]:
    """The flaws whose operation is a part of these formulas."""
    return [flaw for flaw in flaws if any(flaw.operation in walk(node) for node in nodes)]


def is_zero_to_the_zero(flaw: Flaw) -> bool:
    """Whether the flaw is one where a calculation goes on, with the value 1."""
    return operation(flaw.operation)[0] == "**" and len(parts_of(["=="], *flaw.conditions)) == 2


def _decide(regions: Iterable[Region], flaw: Flaw, exponents: Sequence[Node] = ()) -> Flaw | list[str]:
    """The upstream clauses that prove the regions empty, or else the flaw. No exponent is whole in its example."""

    def decide(flaw: Flaw) -> Flaw | list[str]:
        used: list[str] = []
        for region, nodes in (found for whole in regions for found in smooth(whole, exponents)):
            if (proof := prove(region)) is not None:
                used += proof
                continue
            powers = list(map(exact, nodes))
            symbols = [sympy.Symbol(name) for name in names_in(*flaw.conditions)]
            for part, point in examples(region, *powers, *symbols):
                with suppress(Undefined):
                    if all(math.floor(high) < low for low, high in (part.value(x, point) for x in powers)):
                        values = {name: float(part.value(sympy.Symbol(name), point)) for name in (*point, *part.pins)}
                        return replace(flaw, example=values, reason="")
            if (proof := prove_empty_at_length(region)) is None:
                flaw = replace(flaw, reason=NEITHER)
            used += proof or []
        return flaw if flaw.reason else used

    try:
        return bounded(partial(decide, flaw))
    except Undecided as stop:
        return replace(flaw, reason=str(stop))


def _essential(region: Region) -> tuple[Node, ...]:
    """The comparisons that make the region, without those that follow from the others."""
    kept = [fact for fact in dict.fromkeys(region.facts) if fact.source is not None and names_of(fact.margin)]
    for fact in list(kept):
        others = Region(region.scope, tuple(other for other in kept if other != fact))
        if not where(others, [build("not", fact.source)]):
            kept.remove(fact)
    return tuple(_turned(fact.source) for fact in kept)


def _turned(comparison: Node) -> Node:
    return comparison if names_in(comparison.lhs) else type(comparison.reversed)(*comparison.args[::-1], evaluate=False)


def between_cases(region: Region, clause: Clause) -> Iterator[Flaw]:
    """Gaps, and overlaps unless the first case is meant to win. A table that only looks rows up has no gaps."""
    domain = domain_of(region, clause)
    looks_up = clause.table and not clause.table.interpolate
    suspects = [] if looks_up else [(Flaw("gap"), part) for part in cases_of(domain, clause)[1]]
    conditions = [case.condition.written for case in clause.cases if case.condition and not clause.first_wins]
    for (i, a), (j, b) in combinations(enumerate(conditions, 1), 2):
        suspects += [(Flaw("overlap", branches=(i, j)), part) for x in domain for part in where(x, [a, b])]
    for flaw, part in suspects:
        if isinstance(found := _decide([part], flaw), Flaw):
            yield replace(found, conditions=_essential(part))


def _evaluated(regions: list[Region], node: Node) -> Iterator[tuple[Node, list[Region]]]:
    """Each comparison of a condition, and where it is worked out: `and` and `or` stop once their answer is known."""
    op, operands = operation(node)
    if op not in ("and", "or", "not"):
        yield node, regions
        return
    for operand in operands:
        yield from _evaluated(regions, operand)
        regions = [x for region in regions for x in where(region, [operand if op == "and" else build("not", operand)])]


def operations(region: Region, clause: Clause, flaws: list[Flaw]) -> list[Sound]:
    """The operations of the clause that could fail and are proved not to. The others are added to `flaws`.

    A formula or condition is checked only in the region where it is worked out.
    """
    places: list[tuple[Node, list[Region]]] = []
    rest = domain_of(region, clause)
    for case in clause.cases:
        condition = case.condition.written if case.condition else sympy.true
        places += _evaluated(rest, condition) if any(hazards(condition, region)) else []
        places.append((case.formula.written, [part for x in rest for part in where(x, [condition])]))
        rest = [part for x in rest for part in where(x, [build("not", condition)])]
    sound: dict[Node, list[str]] = {}
    for node, regions in places:
        for part, fails in hazards(node, region):
            if failures_in(flaws, part):
                continue
            # A negative number has a power where the exponent is whole.
            exponents = part.args[1:] if operation(part)[0] == "**" and operation(fails)[0] == "<" else ()
            failing = (found for x in regions for found in where(x, [fails]))
            found = _decide(failing, Flaw("operation", (fails,), operation=part), exponents)
            if isinstance(found, Flaw):
                flaws.append(found)
            else:
                sound.setdefault(part, []).extend(found)
    failed = [flaw.operation for flaw in flaws]
    return [Sound(part, tuple(dict.fromkeys(used))) for part, used in sound.items() if part not in failed]
