"""Gaps and overlaps between a clause's conditions, and operations that can fail inside its domain."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from clauses.core.clause import Clause
from clauses.core.formula import Name, Node, Operation, names_in, rational, walk
from clauses.proofs.budget import Undecided, bounded
from clauses.proofs.findings import Flaw, Sound
from clauses.proofs.region import Region
from clauses.proofs.search import domain_facts, examples, prove
from clauses.proofs.trees import NOUGHT, Fact, equal, facts_of

NEITHER = "Neither a proof nor a counter-example was found."


def hazards(*nodes: Node) -> Iterator[tuple[Operation, tuple[Fact, ...]]]:
    """Each operation that can fail, with the facts under which it does. Inner ones come first."""
    for part in dict.fromkeys(part for node in nodes for part in reversed(list(walk(node)))):
        if not isinstance(part, Operation):
            continue
        first, last = part.operands[0], part.operands[-1]
        power = rational(last) if part.op == "**" else None
        if part.op == "/" and rational(last) in (None, 0):
            yield part, equal(last, NOUGHT)
        elif part.op in ("sqrt", "log"):
            yield part, (Fact(NOUGHT, first, part.op == "sqrt"),)
        elif part.op == "tan":
            yield part, equal(Operation("cos", (first,)), NOUGHT)
        elif part.op == "**":
            if power is None or power.denominator > 1:
                yield part, (Fact(NOUGHT, first, True),)
            if power is None or power < 0:
                yield part, (*equal(first, NOUGHT), Fact(NOUGHT, last, True))


def _conditions(facts: tuple[Fact, ...]) -> tuple[Node, ...]:
    return tuple(fact.written for fact in dict.fromkeys(facts) if names_in(fact.margin))


def _impossible(region: Region) -> list[str] | None:
    """a² − b² is also taken as (a − b)(a + b), as in the root of Perry's formula."""
    if (found := prove(region)) is not None:
        return found
    for fact in region.facts:
        match fact:
            case Fact(more, Operation("-", (Operation("**", (a, i)), Operation("**", (b, j)))), True) if (
                more == NOUGHT and rational(i) == rational(j) == 2
            ):
                rest = replace(region, facts=tuple(other for other in region.facts if other != fact))
                minus_b = Operation("neg", (b,))
                inside = prove(rest.given(Fact(b, a, True), Fact(a, minus_b, True)))
                mirrored = None if inside is None else prove(rest.given(Fact(a, b, True), Fact(minus_b, a, True)))
                if inside is not None and mirrored is not None:
                    return inside + mirrored
    return None


def _decide(region: Region, facts: tuple[Fact, ...], flaw: Flaw) -> Flaw | list[str]:
    """The upstream clauses that prove that the facts never hold together, or else the flaw."""
    try:
        with bounded():
            used: list[str] = []
            operation = flaw.operation
            # A negative number has a power where the exponent is whole, so an example must show that it is not.
            is_root = operation and operation.op == "**" and facts[-1] == Fact(NOUGHT, operation.operands[0], True)
            for part, nodes in region.split(facts, *(operation.operands[1:] if is_root and operation else ())):
                if (found := _impossible(part)) is not None:
                    used += found
                    continue
                flaw = replace(flaw, reason=NEITHER)
                for where, point in examples(part, *nodes):
                    exponents = map(where.values(point), nodes)
                    if any(high - low >= 1 or math.floor(high) >= low for low, high in exponents):
                        continue
                    names = [*point, *([where.pin.name] if where.pin else [])]
                    values = {name: float(where.values(point)(Name(name))) for name in names}
                    return replace(flaw, example=values, reason="")
            return flaw if flaw.reason else used
    except Undecided as stop:
        return replace(flaw, reason=str(stop))


def _uncovered(region: Region, domain: tuple[Fact, ...], cases: list[tuple[Fact, ...]]) -> Iterator[tuple[Fact, ...]]:
    """Sets of facts that break one comparison of every case, leaving out those that are plainly impossible."""

    def extend(facts: tuple[Fact, ...], rest: list[tuple[Fact, ...]]) -> Iterator[tuple[Fact, ...]]:
        if all(part.empty for part, _ in region.split((*domain, *facts))):
            return
        if not rest:
            yield facts
            return
        for index, fact in enumerate(rest[0]):
            yield from extend((*facts, *rest[0][:index], fact.opposite), rest[1:])

    return extend((), cases)


def _essential(region: Region, facts: tuple[Fact, ...]) -> tuple[Node, ...]:
    """The facts as conditions, without those that follow from the others."""
    kept = list(dict.fromkeys(facts))
    for fact in list(kept):
        others = tuple(other for other in kept if other != fact)
        if others and all(part.empty for part, _ in region.split((*others, fact.opposite))):
            kept.remove(fact)
    return _conditions(tuple(kept))


def between_cases(region: Region, clause: Clause) -> Iterator[Flaw]:
    """Gaps and overlaps."""
    domain, cases = domain_facts(clause), [facts_of(case.condition) for case in clause.cases]
    suspects = [
        (Flaw("overlap", branches=(i + 1, j + 1)), (*a, *b)) for (i, a), (j, b) in combinations(enumerate(cases), 2)
    ]
    try:
        with bounded():
            suspects += [(Flaw("gap"), facts) for facts in (_uncovered(region, domain, cases) if cases[0] else ())]
    except Undecided as stop:
        yield Flaw("gap", reason=str(stop))
    for flaw, facts in suspects:
        if isinstance(found := _decide(region, (*domain, *facts), flaw), Flaw):
            try:
                with bounded():
                    conditions = _essential(region, facts)
            except Undecided:
                conditions = _conditions(facts)
            yield replace(found, conditions=conditions)


def operations(region: Region, clause: Clause) -> Iterator[Flaw | Sound]:
    """A formula is checked where its own condition holds, and a condition in the whole domain."""
    domain = domain_facts(clause)
    places = [(case.condition.node, domain) for case in clause.cases if case.condition]
    places += [(case.formula.node, (*domain, *facts_of(case.condition))) for case in clause.cases]
    sound: dict[Operation, list[str]] = {}
    failed: list[Operation] = []
    for node, holding in dict.fromkeys(places):
        for operation, facts in hazards(node):
            if any(part in failed for part in walk(operation)):
                continue
            found = _decide(region, (*holding, *facts), Flaw("operation", _conditions(facts), operation=operation))
            if isinstance(found, Flaw):
                failed.append(operation)
                yield found
            else:
                sound.setdefault(operation, []).extend(found)
    for operation, used in sound.items():
        if operation not in failed:
            yield Sound(operation, tuple(dict.fromkeys(used)))
