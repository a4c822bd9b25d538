"""Proves a claim about a region, or finds a point in it, by putting upstream clauses in one at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from clauses.core.clause import Clause
from clauses.core.formula import Constant, Name, Node, Number, Operation, names_in, walk
from clauses.library import Library
from clauses.proofs.budget import Undecided, Undefined, bounded
from clauses.proofs.intervals import INF
from clauses.proofs.region import Pin, Region, Scope
from clauses.proofs.roots import solve
from clauses.proofs.spans import OnDemand, Span
from clauses.proofs.trees import Fact, facts_of, number
from clauses.proofs.upstream import Upstream

_BEYOND = 3  # how many free variables a proof may replace by their clauses
_LEMMA_STEPS = 30_000


def whole_domain(library: Library, clause: Clause) -> Region:
    """Every input within its range. The clause's own `domain` is yet to be added."""
    upstream = Upstream(library, clause)
    compared = names_in(*(case.condition.node for case in clause.cases if case.condition))

    def may_be_free(name: str) -> bool:
        # What is computed from the variable of a seam moves with it, and cannot take any value there.
        return name in compared or not (upstream.is_coefficient(name) or upstream.ancestors(name) & set(compared))

    free = upstream.free(clause.inputs, may_be_free)

    def span(name: str) -> Span:
        declared = Span.of(upstream.variable(name))
        return declared if name in free or not upstream.is_coefficient(name) else _kept(upstream, name, declared)

    return Region(Scope(upstream, free, OnDemand(span).__getitem__))


def _kept(upstream: Upstream, name: str, span: Span) -> Span:
    """A coefficient's range, without any end that its clauses are not proved to keep to."""
    free = upstream.free(upstream.inputs(name), lambda _: True)
    region = Region(Scope(upstream, free, OnDemand(lambda key: Span.of(upstream.variable(key))).__getitem__))
    for bound in region.bounds(name):
        kept = False
        with suppress(Undecided), bounded(_LEMMA_STEPS):
            kept = all(prove(part, beyond=0) is not None for part in region.given(bound.opposite).expanded(name))
        if not kept:
            lower = bound.more == Name(name)
            span = replace(span, low=-INF, low_open=True) if lower else replace(span, high=INF, high_open=True)
    return span


def domain_facts(clause: Clause) -> tuple[Fact, ...]:
    """The clause's conditions on its inputs, and that no mode is excluded."""
    facts = [fact for found in clause.domain for fact in facts_of(found)]
    excluded = facts_of(clause.excluded.condition) if clause.excluded else ()
    facts += [excluded[0].opposite] if len(excluded) == 1 else []
    foreign = (Constant("inf"), Name(clause.variable.name))
    return tuple(fact for fact in facts if not any(part in foreign for part in walk(fact.margin)))


def _dependent(region: Region, names: list[str]) -> str | None:
    """A variable that is not free, nor upstream of another such. Those in the latest facts come first."""
    upstream = region.scope.upstream
    latest = [name for fact in reversed(region.facts) for name in region.names(fact.margin, facts=False)]
    furthest = sorted(names, key=lambda name: -len(upstream.ancestors(name)))
    found = [name for name in (*latest, *furthest) if name not in region.scope.free and upstream.clauses(name)]
    return next((name for name in found if not any(name in upstream.ancestors(other) for other in found)), None)


def _related(region: Region, names: list[str]) -> str | None:
    """The variable whose clause brings in the least that is new, if it shares anything with the others."""
    upstream, pin = region.scope.upstream, region.pin
    shares = {
        name: sum(key in names for key in inputs) / len(inputs)
        for name in names
        if (inputs := upstream.inputs(name)) and not (pin and pin.name in {name, *upstream.ancestors(name)})
    }
    return max((name for name in shares if shares[name]), key=shares.__getitem__, default=None)


def prove(
    region: Region, claim: Callable[[Region], bool] | None = None, *nodes: Node, beyond: int = _BEYOND
) -> list[str] | None:
    """The upstream clauses that prove the claim about `nodes`, or None. With no claim, that the region is empty."""

    def attempt(part: Region, past: int) -> list[str] | None:
        with suppress(Undefined):
            if (claim and part.box is not None and claim(part)) or part.empty:
                return list(part.used)
        names = part.names(*nodes)
        if past or (name := _dependent(part, names)) is None:
            if past == beyond or (name := _related(part, names)) is None:
                return None
            past += 1
        used: list[str] = []
        for smaller in list(part.expanded(name)):
            if (found := attempt(smaller, past)) is None:
                return None
            used += found
        return list(dict.fromkeys(used))

    return attempt(region, 0)


def settled(region: Region, *nodes: Node) -> Iterator[Region]:
    """The parts of the region in which the facts and the nodes depend on free variables alone."""
    if region.box is None:
        return
    if (name := _dependent(region, region.names(*nodes))) is None:
        yield region
    else:
        for part in list(region.expanded(name)):
            yield from settled(part, *nodes)


def examples(region: Region, *nodes: Node) -> Iterator[tuple[Region, dict[str, Span]]]:
    """Points that are certain to lie in the region. Those on its edges, or in narrow parts, are found by solving."""
    for part in settled(region, *nodes):
        yield from ((part, point) for point in part.points(*nodes))
        for fact in part.facts if part.pin is None else ():
            with suppress(Undefined):
                for pin in _promising(part, fact):
                    edge = part.given(*part.bounds(pin.name)).pinned(pin)
                    yield from ((edge, point) for point in edge.points(*nodes))


def _promising(region: Region, fact: Fact) -> list[Pin]:
    """Where the fact only just holds, and half way between two such places."""
    unknowns = [name for name in region.names(fact.margin, facts=False) if not region.spans[name].whole]
    pins = solve(region, fact.margin, unknowns) or []
    places = [pin.value or number(pin.span.low if pin.span else Fraction(0)) for pin in pins]
    middles = (Operation("/", (Operation("+", pair), Number("2"))) for pair in pairwise(places))
    return [*(() if fact.strict else pins), *(Pin(pins[0].name, fact.margin, middle) for middle in middles)]
