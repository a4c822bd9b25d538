"""Proves a claim about a region, or finds a point in it, by putting upstream clauses in one at a time."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache, partial
from itertools import pairwise
from weakref import WeakKeyDictionary

import sympy

from clauses.core.clause import Clause
from clauses.core.nodes import names_in
from clauses.library import Library
from clauses.proofs.algebra import Fact, exact, names_of
from clauses.proofs.budget import Undecided, Undefined, bounded
from clauses.proofs.inequalities import impossible_at_length
from clauses.proofs.intervals import INF, Expr
from clauses.proofs.pieces import cases_of, domain_of, smooth
from clauses.proofs.region import Point, Region, Scope
from clauses.proofs.roots import bounds
from clauses.proofs.spans import Span
from clauses.proofs.upstream import Upstream

SAME_PLACE = "An upstream clause has a seam in the same place."

_BEYOND = 3  # how many free variables a proof may replace by their clauses
_KEPT: WeakKeyDictionary[Library, dict[object, Span]] = WeakKeyDictionary()


def whole_domain(
    library: Library, clause: Clause, constants: Collection[str] = (), computed: Collection[str] = ()
) -> Region:
    """Return the region in which every input is within its range. The clause's own `domain` is not yet applied.

    `constants` are the variables that usually keep one value. Those in `computed` take only the values that their
    clauses give, and never any value in their ranges.
    """
    upstream = Upstream(library, clause)
    compared = names_in(*(case.condition.written for case in clause.cases if case.condition))

    def may_be_free(name: str) -> bool:
        if name in computed:
            return False
        # What is computed from the variable of a seam moves with it, and cannot take any value there.
        return name in compared or not (upstream.is_coefficient(name) or upstream.ancestors(name) & set(compared))

    free = upstream.free(clause.inputs, may_be_free)

    @cache
    def span(name: str) -> Span:
        declared = Span.of(upstream.variable(name))
        if name in free or not upstream.is_coefficient(name):
            return declared
        key = declared, *(found for x in (name, *sorted(upstream.ancestors(name))) for found in upstream.clauses(x))
        known = _KEPT.setdefault(library, {})
        return known.get(key) or known.setdefault(key, _kept(upstream, name, declared))

    # A range in degrees is held in floats, so its ends are stated exactly too.
    ends = []
    for name in (name for name in clause.inputs if clause.variables[name].unit.text == "deg"):
        for fact in bounds(name, Span.of(clause.variables[name])):
            end, rest = fact.margin.as_coeff_Add()
            ends.append(Fact(rest + sympy.pi / 180 * sympy.Rational(f"{math.degrees(end):.12g}"), fact.op, kind="edge"))
    return Region(Scope(upstream, free, span, frozenset(constants)), tuple(ends))


def _kept(upstream: Upstream, name: str, span: Span) -> Span:
    """A coefficient's range, without any end that its clauses are not proved to keep to."""
    free = upstream.free(upstream.inputs(name), lambda _: True)
    region = Region(Scope(upstream, free, cache(lambda key: Span.of(upstream.variable(key)))))
    for bound in bounds(name, span):
        beyond, kept = region.given(Fact(-bound.margin, ">=" if bound.op == ">" else ">")), False
        with suppress(Undecided):
            kept = bounded(partial(all_proved, (prove(part, beyond=0) for part in expanded(beyond, name)))) is not None
        if not kept:
            lower = bound.margin.coeff(sympy.Symbol(name)) > 0
            span = replace(span, low=-INF, low_open=True) if lower else replace(span, high=INF, high_open=True)
    return span


@lru_cache(256)
def _branches(scope: Scope, clause: Clause, kind: str) -> list[tuple[tuple[Fact, ...], Expr]]:
    pieces = cases_of(domain_of(Region(scope), clause, kind), clause, kind)[0]
    return [(part.facts, exact(node)) for x in pieces for part, (node,) in smooth(x.region, [x.formula], kind)]


def expanded(region: Region, name: str) -> Iterator[Region]:
    """The parts of the region for each branch of each clause that computes the variable.

    If the variable moves across the region's seam, each branch counts up to its edge, where it must have a limit.
    """
    upstream = region.scope.upstream
    moves = not region.moving.isdisjoint({name, *upstream.ancestors(name)})
    for clause in upstream.clauses(name):
        for facts, formula in _branches(region.scope, clause, "upstream" if moves else ""):
            part = region.given(*(map(region.relaxed, facts) if moves else facts))
            if moves and part.may_break(formula):
                raise Undecided(SAME_PLACE)
            formulas, used = {**region.formulas, name: formula}, (*region.used, clause.id)
            yield replace(part, formulas=formulas, used=used, assumed=(*region.assumed, *facts))


def _dependent(region: Region, names: list[str]) -> str | None:
    """A variable that is not free, nor upstream of another such. Those in the latest facts come first."""
    upstream = region.scope.upstream
    latest = names_of(*(fact.margin for fact in reversed(region.current) if region.signs(fact.margin) - fact.allowed))
    furthest = sorted(names, key=lambda name: -len(upstream.ancestors(name)))
    found = [name for name in (*latest, *furthest) if name not in region.scope.free and upstream.clauses(name)]
    return next((name for name in found if not any(name in upstream.ancestors(other) for other in found)), None)


def _related(region: Region, names: list[str]) -> str | None:
    """The variable whose clause brings in the least that is new, if it shares anything with the others."""
    upstream = region.scope.upstream
    shares = {
        name: sum(key in names for key in inputs) / len(inputs)
        for name in names
        if (inputs := upstream.inputs(name)) and upstream.ancestors(name).isdisjoint(region.pins)
    }
    return max((name for name in shares if shares[name]), key=shares.__getitem__, default=None)


def prove(region: Region, zero: Expr | None = None, beyond: int = _BEYOND) -> list[str] | None:
    """The upstream clauses that prove that `zero` is zero in the region, or None. With no `zero`, that it is empty."""

    def attempt(part: Region, past: int) -> list[str] | None:
        with suppress(Undefined):
            if zero is not None and part.box is not None and _vanishes(part, zero):
                return list(part.used)
        if part.empty:
            return list(part.used)
        names = part.names(*([] if zero is None else [zero]))
        if past or (name := _dependent(part, names)) is None:
            if past == beyond or (name := _related(part, names)) is None:
                return None
            past += 1
        return all_proved(attempt(smaller, past) for smaller in expanded(part, name))

    return attempt(region, 0)


def _vanishes(region: Region, zero: Expr) -> bool:
    """Tell whether the expression is proved zero in the region, with no further upstream clause."""
    if all(thin.vanishes(zero) for thin in region.thinned()):
        return True
    parts = list(region.without_common_factors())
    return parts != [region] and all(thin.vanishes(zero) for part in parts for thin in part.thinned())


def all_proved(proofs: Iterable[list[str] | None]) -> list[str] | None:
    """The upstream clauses of all the proofs, or None as soon as one fails."""
    used: list[str] = []
    for proof in proofs:
        if proof is None:
            return None
        used += proof
    return list(dict.fromkeys(used))


def settled(region: Region, *exprs: Expr) -> Iterator[Region]:
    """The parts of the region in which all depends on free variables alone, with its equations solved."""
    if region.box is None:
        return
    if (name := _dependent(region, region.names(*exprs))) is None:
        yield from region.thinned()
    else:
        within = [fact for fact in bounds(name, region.scope.span(name)) if fact.op == ">"]
        yield from (smaller for part in expanded(region.given(*within), name) for smaller in settled(part, *exprs))


def prove_empty_at_length(region: Region) -> list[str] | None:
    """Return the upstream clauses that prove the region empty by the slowest means, or None."""
    used: list[str] = []
    for part in settled(region):
        if part.box is not None and not part.empty and not impossible_at_length(part.current, part.box):
            return None
        used += part.used
    return used


def examples(region: Region, *exprs: Expr) -> Iterator[tuple[Region, Point]]:
    """Points that are certain to lie in the region. Those on its edges, or in narrow parts, are found by solving."""
    for part in settled(region, *exprs):
        yield from ((part, point) for point in part.points(*exprs))
        for fact in part.current:
            edges = [edge for edge in part.solved(fact.margin) if len(edge.pins) > len(part.pins)]
            pins = [[*edge.pins.items()][-1] for edge in edges]
            middles = [sympy.Symbol(a) - (x + y) / 2 for (a, x), (b, y) in pairwise(pins) if a == b]
            for thin in (*edges, *(found for middle in middles for found in part.solved(middle))):
                yield from ((thin, point) for point in thin.points(*exprs))
