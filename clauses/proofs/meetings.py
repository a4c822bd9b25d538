"""Finds where two pieces of a clause meet: on a boundary between cases, at a step or a gap, or at a kink.

Two pieces first differ in one comparison, so they can meet only where its sides are equal and the other facts of both
hold in the limit. That may be more than where they do meet, and is never less.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, product

import sympy

from clauses.core.nodes import Node, build, names_in
from clauses.proofs.algebra import Fact, derivative, exact, names_of, replaced, written
from clauses.proofs.budget import Undefined
from clauses.proofs.findings import Place
from clauses.proofs.inequalities import equations
from clauses.proofs.intervals import Expr, Sealed, enclose
from clauses.proofs.pieces import Piece, beats, options, smooth, split, where
from clauses.proofs.region import Region
from clauses.proofs.rewriting import written_value
from clauses.proofs.search import expanded, prove


@dataclass(frozen=True, eq=False)
class Meeting:
    """A `region` in which the pieces `left` and `right` may meet. A `corner` has one dimension fewer than a seam."""

    at: Place
    left: Piece
    right: Piece
    region: Region
    corner: bool = False

    @property
    def variable(self) -> str:
        """The name of the variable that rises from left to right, or "" if the boundary is not solved for one."""
        return next(iter(self.region.pins), "")

    @property
    def formulas(self) -> tuple[Expr, Expr]:
        return exact(self.left.formula), exact(self.right.formula)

    def smoothed(self) -> Iterator[Meeting]:
        """Its parts in which neither formula has a min, a max or an abs."""
        for (left, one), (right, other) in product(_smooth_parts(self.left), _smooth_parts(self.right)):
            region = self.region.given(*map(self.region.relaxed, one + other)) if one or other else self.region
            if not region.empty:
                yield replace(self, left=left, right=right, region=region)


def _smooth_parts(piece: Piece) -> Iterator[tuple[Piece, tuple[Fact, ...]]]:
    """Each part of the piece that has no kink, with the facts that it adds."""
    for part, (node,) in smooth(piece.region, [piece.formula], "kink"):
        yield Piece(part, piece.case, node), part.facts[len(piece.region.facts) :]


def place_of(comparison: Node) -> Place:
    """The place where the two sides of a comparison are equal, with a side that has variables on the left."""
    return Place(*comparison.args[:: 1 if names_in(comparison.lhs) else -1])


def neighbours(pieces: Sequence[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """The pairs of pieces whose boxes touch."""
    boxes = [Region(x.region.scope, tuple(map(x.region.relaxed, x.region.facts))).box or {} for x in pieces]
    for (a, one), (b, other) in combinations(zip(pieces, boxes, strict=True), 2):
        if all(one[x].low <= other[x].high and other[x].low <= one[x].high for x in one if x in other):
            yield a, b


def parting(a: Piece, b: Piece) -> tuple[Fact, Fact]:
    """The first facts in which two pieces differ."""
    return next(pair for pair in zip(a.region.facts, b.region.facts, strict=False) if pair[0] != pair[1])


def meetings(a: Piece, b: Piece) -> Iterator[Meeting]:
    """The places where two pieces may meet. An edge of the domain that both lie within is not one."""
    region, (fact, other) = a.region, parting(a, b)
    margin = -other.margin if fact.op == "==" else fact.margin  # it rises from b towards a
    if region.is_whole(margin):
        return
    shared = set(region.facts) & set(b.region.facts)
    facts = dict.fromkeys((*region.facts, *b.region.facts))
    if fact.kind in ("domain", "edge"):  # a condition need not be continuous across a gap in the domain
        facts = {x: None for x in facts if not any(Region(region.scope).singular(x.margin))}
    closed = tuple(x if x.kind == "edge" and x in shared else region.relaxed(x) for x in facts)
    alone = [name for name in region.scope.upstream.clause.inputs if sympy.Symbol(name) in fact.source.args]
    order = list(dict.fromkeys((*alone, *region.scope.upstream.clause.inputs)))
    for cell in _cells(Region(region.scope, closed, moving=frozenset(names_of(margin))), margin):
        free = [name for name in names_of(cell.bare(margin)) if name in region.scope.free]
        free.sort(key=lambda name: (name in region.scope.constants, [*order, name].index(name)))
        for on in cell.solved(margin, free):
            fixed = [sympy.Symbol(name) for name, span in (on.box or {}).items() if span.single]
            corner = not all(map(on.is_whole, (*equations(on.current), *fixed)))
            # A point that is left out, such as the tip of a cone, is an edge of the domain and no gap in it.
            tip = corner and fact.kind in ("domain", "edge") and all(_leaves_out(x, on) for x in (a, b))
            if not tip and prove(on, beyond=0) is None:
                left, right = (b, a) if _rises(on, margin) else (a, b)
                yield Meeting(_place(on, fact), left, right, on, corner)


def is_diagonal(meeting: Meeting, sides: Collection[tuple[Piece, Piece]]) -> bool:
    """Tell whether two pieces touch only across a corner, which a path around it joins by whole `sides`.

    Their difference there is the sum of the steps on that path, and each of those is judged on its own seam.
    """
    if not meeting.corner:
        return False
    reached, waiting = {meeting.left}, [meeting.left]
    while waiting:
        piece = waiting.pop()
        beside = [b if a is piece else a for a, b in sides if piece in (a, b)]
        around = [other for other in beside if other not in reached and _borders(other, meeting.region)]
        reached.update(around)
        waiting += around
    return meeting.right in reached


def _borders(piece: Piece, corner: Region) -> bool:
    """Tell whether all of the corner lies in the piece or on its boundary."""
    facts = map(corner.relaxed, piece.region.facts)
    return all(fact in corner.facts or corner.signs(fact.margin) <= fact.allowed for fact in facts)


def _leaves_out(piece: Piece, on: Region) -> bool:
    return any(x.op == ">" and x.kind in ("domain", "edge") and on.signs(x.margin) == {0} for x in piece.region.facts)


def _cells(region: Region, margin: Expr) -> Iterator[Region]:
    """Puts in upstream clauses until the margin has a free variable, and nothing else in it moves with one."""
    upstream, names = region.scope.upstream, names_of(region.bare(margin))
    free = region.scope.free.intersection(names)
    for name in names:
        if name not in free and upstream.clauses(name) and (not free or upstream.ancestors(name) & free):
            parts = expanded(replace(region, moving=region.moving | {name}), name)
            yield from (cell for part in parts for cell in _cells(part, margin))
            return
    if region.box is not None:
        yield replace(region, moving=free)


def _rises(on: Region, margin: Expr) -> bool:
    """Whether the margin rises with the pinned variable, at some point of the seam."""
    for name in on.pins:
        slope = derivative(on.bare(margin), name)
        if not (found := on.signs(slope)) >= {-1, 1}:
            return 1 in found
        for point in on.points(slope):
            with suppress(Undefined):
                if not (value := on.value(slope, point)).has_zero:
                    return bool(value.low > 0)
    return False


def _place(on: Region, fact: Fact) -> Place:
    for name, value in on.pins.items():
        if not names_of(value):
            with suppress(Undefined):
                number = written_value(value, on.scope.upstream.variable(name))
                return Place(sympy.Symbol(name), number, float(enclose(value, {})), value.has(Sealed))
        elif fact.kind != "kink":
            return Place(sympy.Symbol(name), written(value))
    return place_of(fact.source)


def kink_sides(piece: Piece, kink: Node, first: Node, second: Node) -> Iterator[tuple[Piece, Piece]]:
    """Pairs of pieces that differ in which of two options a min, a max or an abs takes."""
    others = [other for other in options(kink) if other not in (first, second)]
    for region, (a, b) in smooth(piece.region, [first, second], "kink"):
        for part in where(region, [beats(kink, first, other) for other in others], "kink"):
            condition = beats(build("abs", a) if kink.func is sympy.Abs else kink, a, b)
            sides = [
                Piece(side, piece.case, replaced(piece.formula, {kink: first if wins else second}))
                for side, wins in split(part, condition, "kink")
            ]
            yield from ((x, y) for x, y in combinations(sides, 2) if x.formula != y.formula)
