"""The seams inside a formula, where a min, a max or an abs changes its choice.

Those functions are continuous, and the two choices are equal at the seam by its definition. So a kink needs no
further proof of continuity, and what is left to find is where it lies and how the slope changes.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from clauses.core.clause import Clause
from clauses.core.formula import Node, Operation, walk
from clauses.proofs.algebra import derivative
from clauses.proofs.boundaries import place_of, unknowns
from clauses.proofs.budget import Undecided, Undefined, bounded
from clauses.proofs.findings import Place, Seam
from clauses.proofs.limits import illustrated, slope_of, smooth_parts
from clauses.proofs.region import Region
from clauses.proofs.roots import solve
from clauses.proofs.search import domain_facts, prove
from clauses.proofs.spans import OnDemand, Span
from clauses.proofs.trees import NOUGHT, Fact, beats, facts_of, kinks_in, options, replaced, written


def kinks(region: Region, clause: Clause, doubtful: Sequence[Node]) -> Iterator[Seam]:
    """`doubtful` holds the operations that are not proved to have a value."""
    for case in clause.cases:
        formula, holding = case.formula.node, (*domain_facts(clause), *facts_of(case.condition))
        for kink in dict.fromkeys(kinks_in(formula)):
            for first, second in combinations(choices := options(kink), 2):
                others = tuple(beats(kink, first, other, False) for other in choices if other not in (first, second))
                at = Place(first, NOUGHT if kink.op == "abs" else second)
                formulas = (replaced(formula, {kink: first}), replaced(formula, {kink: second}))
                seam = Seam(at, "kink", "continuous", formulas, relative=0.0)
                if (used := _never(region, holding, kink, first, second)) is not None:
                    yield replace(seam, crossed=False, upstream=tuple(used))
                    continue
                if any(kink in walk(operation) or operation in walk(kink) for operation in doubtful):
                    yield replace(seam, verdict="undecided", relative=None, reason=str(Undefined()))
                    continue
                found = [seam]
                with suppress(Undecided), bounded():
                    found = (
                        list(_located(region, seam, (*holding, *others), beats(kink, first, second, False))) or found
                    )
                yield from found


def _never(region: Region, holding: tuple[Fact, ...], kink: Operation, first: Node, second: Node) -> list[str] | None:
    """The upstream clauses that prove that one of the two never beats the other."""
    for winner, loser in ((second, first), (first, second)):
        with suppress(Undecided), bounded():
            proofs = [prove(part, beyond=0) for part, _ in region.split((*holding, beats(kink, winner, loser, True)))]
            if all(proof is not None for proof in proofs):
                return list(dict.fromkeys(name for proof in proofs for name in proof or ()))
    return None


def _located(region: Region, seam: Seam, holding: tuple[Fact, ...], first_wins: Fact) -> Iterator[Seam]:
    """The kink in terms of the clause's own inputs."""
    assert seam.formulas
    upstream = region.scope.upstream
    spans = OnDemand(lambda name: Span.of(upstream.variable(name)))
    own = Region(replace(region.scope, free=frozenset(upstream.clause.inputs), span=spans.__getitem__))
    for cell, (more, less) in own.split((), *first_wins[:2]):
        fact = Fact(more, less, False)
        for pin in solve(own, fact.margin, unknowns(own, fact)) or ():
            on = [part for part, _ in cell.split((*holding, *own.bounds(pin.name))) for part in [part.pinned(pin)]]
            rising = Fact(written(derivative(own.form(fact.margin), pin.name, own.spans)), NOUGHT, True)
            for way, (left, right) in ((rising.opposite, seam.formulas), (rising, seam.formulas[::-1])):
                if sides := smooth_parts([part.given(way) for part in on], left, right):
                    place = place_of(own, pin)
                    found = replace(seam, at=seam.at if place.value is None else place, formulas=(left, right))
                    if shown := illustrated(found, sides):
                        yield replace(shown, slope=slope_of(shown, sides))
