"""Finds the boundaries between a clause's branches, and which branch holds on each side."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from clauses.core.clause import Clause
from clauses.core.formula import Name, Node, Number, names_in
from clauses.proofs.algebra import derivative
from clauses.proofs.budget import Undecided, bounded
from clauses.proofs.findings import Place, Seam
from clauses.proofs.region import Pin, Region
from clauses.proofs.roots import solve
from clauses.proofs.search import domain_facts, prove
from clauses.proofs.trees import NOUGHT, Fact, facts_of, written

UNSOLVED = "The boundary cannot be solved for one variable."
_Truth = tuple[bool, bool, bool]  # below the boundary, on it, and above it


@dataclass(frozen=True)
class Meeting:
    """The branch `left` meets the branch `right` in `region`, which is pinned to the boundary."""

    at: Place
    left: int
    right: int
    region: Region


def place_of(region: Region, pin: Pin) -> Place:
    if pin.value is None:
        assert pin.span
        value = float(pin.span.low)
        return Place(Name(pin.name), Number(f"{value:.10g}"), value, rounded=True)
    fixed = None if names_in(pin.value) else float(region.values({})(pin.value))
    return Place(Name(pin.name), pin.value, fixed)


def unknowns(region: Region, fact: Fact) -> list[str]:
    """The variables to solve a comparison for. One that stands alone on a side comes first."""
    alone = [side.name for side in fact[:2] if isinstance(side, Name)]
    order = list(region.scope.upstream.clause.inputs)
    names = sorted(region.names(fact.margin, facts=False), key=lambda n: (n not in alone, [*order, n].index(n)))
    return [name for name in names if not region.spans[name].whole]


def meetings(region: Region, clause: Clause) -> Iterator[Meeting | Seam]:
    """A boundary that cannot be followed is an undecided seam."""
    cases = [facts_of(case.condition) for case in clause.cases]
    facts = list(dict.fromkeys((*(fact for case in cases for fact in case), *domain_facts(clause))))
    sides = [side for fact in facts for side in fact[:2]]
    for part, smooth in region.split((), *sides) if len(cases) > 1 else ():
        plain = {fact: Fact(smooth[2 * i], smooth[2 * i + 1], fact.strict) for i, fact in enumerate(facts)}
        own = [tuple(plain[fact] for fact in case) for case in cases]
        for cell in _cells(part, [fact.margin for case in own for fact in case]):
            yield from _in_cell(cell, own, tuple(plain[fact] for fact in domain_facts(clause)))


def _cells(region: Region, margins: list[Node]) -> Iterator[Region]:
    """Puts in upstream clauses until every comparison has a free variable, and nothing else in them moves with one."""
    upstream, free = region.scope.upstream, region.scope.free
    each = [region.names(margin, facts=False) for margin in margins]
    moving = {name for names in each for name in names if name in free}
    for names in each:
        for name in names:
            if (
                name not in free
                and upstream.clauses(name)
                and (free.isdisjoint(names) or upstream.ancestors(name) & moving)
            ):
                for part in region.expanded(name):
                    yield from _cells(part, margins)
                return
    if not region.empty:
        yield region


def _in_cell(cell: Region, cases: list[tuple[Fact, ...]], domain: tuple[Fact, ...]) -> Iterator[Meeting | Seam]:
    done: list[Fact] = []
    for fact in dict.fromkeys(fact for case in cases for fact in case):
        if any({fact.more, fact.less} == {other.more, other.less} for other in done):
            continue
        try:
            with bounded():
                found = list(_along(cell, fact, done, cases, domain))
        except Undecided as stop:
            comparison = fact[:2] if names_in(fact.more) else (fact.less, fact.more)
            yield Seam(Place(*comparison), "branches", "undecided", reason=str(stop))
        else:
            yield from found
        done.append(fact)


def _along(
    cell: Region, fact: Fact, done: list[Fact], cases: list[tuple[Fact, ...]], domain: tuple[Fact, ...]
) -> Iterator[Meeting]:
    if not (names := unknowns(cell, fact)):
        return  # whole numbers have no limits to take
    bare = cell.unpinned
    if (pins := solve(bare, fact.margin, [name for name in names if name in cell.scope.free])) is None:
        raise Undecided(UNSOLVED)
    for pin in pins:
        on = cell.pinned(pin)
        if any(unknowns(cell, other) and bare.form(other.margin) and on.vanishes(other.margin) for other in done):
            continue
        if any(on.vanishes(edge.margin) for edge in cell.facts):
            raise Undecided("The boundary lies on a kink or a seam of its own condition.")
        required = (*cell.bounds(pin.name), *domain)
        for part, (below, at, above) in _sides(on, [required, *cases], {}):
            on_its_own = at is not None and (None in (below, above) or at not in (below, above))
            pairs = [(below, at), (at, above)] if on_its_own else [(below, above)]
            for left, right in pairs:
                if left is not None and right is not None and left != right and prove(part, beyond=0) is None:
                    yield Meeting(place_of(cell, pin), left, right, part)


def _sides(
    region: Region, lists: list[tuple[Fact, ...]], truths: Mapping[Fact, _Truth]
) -> Iterator[tuple[Region, list[int | None]]]:
    """The first branch that holds below, on and above the boundary, for each way that the other comparisons can go.

    The first of `lists` is what the domain requires, and the others are the branches' conditions.
    """
    chosen: list[int | None] = []
    for side in range(3):
        branch = None
        for index, facts in enumerate(lists):
            fact = next((fact for fact in facts if fact not in truths or not truths[fact][side]), None)
            if fact is not None and fact not in truths:
                for part, truth in _ways(region, fact):
                    yield from _sides(part, lists, {**truths, fact: truth})
                return
            if index and fact is None:
                branch = index - 1
            if branch is not None or (not index and fact is not None):
                break
        chosen.append(branch)
    yield region, chosen


def _ways(region: Region, fact: Fact) -> Iterator[tuple[Region, _Truth]]:
    assert region.pin
    if not region.vanishes(fact.margin):
        yield from ((part, (truth, truth, truth)) for part, truth in _either(region, fact))
        return
    bare, at = region.unpinned, not fact.strict
    if bare.vanishes(fact.margin):
        yield region, (at, at, at)
        return
    slope = written(derivative(bare.form(fact.margin), region.pin.name, bare.spans))
    rising = Fact(slope, NOUGHT, True)
    if not region.given(Fact(slope, NOUGHT, False), Fact(NOUGHT, slope, False)).empty:
        raise Undecided("A condition may touch its boundary without crossing it.")
    yield from ((part, (not up, at, up)) for part, up in _either(region, rising))


def _either(region: Region, fact: Fact) -> list[tuple[Region, bool]]:
    """The parts of the region where the fact holds and where it does not."""
    if (without := region.given(fact.opposite)).empty:
        return [(region, True)]
    return [(region, False)] if region.given(fact).empty else [(region.given(fact), True), (without, False)]
