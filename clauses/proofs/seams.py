"""Every seam of a clause, with its verdict."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from clauses.core.clause import Clause
from clauses.core.nodes import Node, build, walk
from clauses.proofs.algebra import KINKS, STEPS, exact, parts_of
from clauses.proofs.budget import NEITHER, NO_VALUE, Undecided, bounded
from clauses.proofs.coverage import failures_in, is_zero_to_the_zero
from clauses.proofs.findings import Flaw, Place, Seam, SeamKind
from clauses.proofs.intervals import Expr
from clauses.proofs.jumps import jump
from clauses.proofs.limits import equal_limits, illustrated, is_regular, slope_of
from clauses.proofs.meetings import Meeting, is_diagonal, kink_sides, meetings, neighbours, parting, place_of
from clauses.proofs.pieces import Piece, beats, cases_of, domain_of, options, where, without_steps
from clauses.proofs.region import Region
from clauses.proofs.search import all_proved, prove

MANY_STEPS = "It has too many steps to follow each one."


class Judged(NamedTuple):
    """A seam, and the meetings of pieces that its verdict is about."""

    seam: Seam
    meetings: Sequence[Meeting] = ()


def seams(region: Region, clause: Clause, flaws: Sequence[Flaw], joined: bool = False) -> Iterator[Judged]:
    """Yield each seam of the clause, with its verdict. Where `flaws` show that a formula fails, it is left out."""
    pieces = pieces_of(region, clause, flaws, joined)
    steps = {piece: [x for x in parts_of(STEPS, piece.formula) if not region.is_whole(exact(x))] for piece in pieces}
    followed = [piece for piece in pieces if not steps[piece]]
    found = list(_between_pieces(followed, flaws))
    variables = [seam.at.variable for seam, _ in found]
    broken = {seam.at for seam, _ in found if seam.verdict != "continuous"}
    found.sort(key=lambda item: (variables.index(item.seam.at.variable), item.seam.at.value or 0))
    for case in range(len(clause.cases)):
        kinks = _kinks([piece for piece in followed if piece.case == case], flaws)
        found += [item for item in kinks if item.seam.verdict != "continuous" or item.seam.at not in broken]
    left_out = dict.fromkeys(step for piece in pieces if piece not in followed for step in steps[piece])
    # A seam may go on into the pieces that were not followed.
    doubtful = (seam.at for seam, _ in found if left_out and seam.verdict == "continuous")
    yield from (item for item in found if not left_out or item.seam.verdict != "continuous")
    for at in dict.fromkeys((*doubtful, *(Place(step.args[0], step) for step in left_out))):
        yield Judged(Seam(at, "branches", "undecided", reason=MANY_STEPS))


def pieces_of(region: Region, clause: Clause, flaws: Sequence[Flaw], joined: bool) -> list[Piece]:
    """Return the pieces in which the clause has one formula with a value.

    A clause that is `joined` from several has cases that cannot apply, for reasons that lie further upstream.
    """
    pieces = []
    for piece in cases_of(domain_of(region, clause, "domain"), clause, "case")[0]:
        if joined and prove(piece.region, beyond=0) is not None:
            continue
        fails = (x for x in failures_in(flaws, piece.formula) if not is_zero_to_the_zero(x))
        for part in where(piece.region, [build("not", *x.conditions) for x in fails], "value"):
            pieces += [Piece(x, piece.case, node) for x, (node,) in without_steps(part, [piece.formula], "step")]
    return pieces


def _between_pieces(pieces: Sequence[Piece], flaws: Sequence[Flaw]) -> Iterator[Judged]:
    touching: dict[tuple[Piece, Piece], list[Meeting]] = {}
    for a, b in neighbours(pieces):
        try:
            touching[a, b] = bounded(partial(list, meetings(a, b)))
        except Undecided as stop:
            yield Judged(Seam(place_of(parting(a, b)[0].source), "branches", "undecided", reason=str(stop)))
    sides = [pair for pair, found in touching.items() if found and not any(meeting.corner for meeting in found)]
    met: list[Meeting] = []
    for (a, b), found in touching.items():
        # One formula on both sides makes a seam only across a gap, or where it is not continuous.
        same = (a.case, a.formula) == (b.case, b.formula) and {fact.op for fact in parting(a, b)} != {">"}
        met += [replace(meeting, corner=meeting.corner or same) for meeting in found if not is_diagonal(meeting, sides)]
    # A corner, or two pieces with a third on the boundary between them, is told only if it has something new to tell.
    pairs = {(x.at, x.left, x.right) for x in met}
    between = {x for x in met if any((x.at, x.left, y) in pairs and (x.at, y, x.right) in pairs for y in pieces)}
    groups = [(all(x.corner or x in between for x in group), group) for group in _grouped(met)]
    jumping: list[set[int]] = []
    for minor, group in sorted(groups, key=lambda item: item[0]):
        cases = {group[0].left.case, group[0].right.case}
        if not minor or cases not in jumping or len(cases) == 1:
            seam = _judged(group, "branches", flaws, shown=not minor)
            jumping += [cases] * (seam.verdict == "jump")
            if not minor or seam.verdict != "continuous" or (len(groups) == 1 and len(cases) == 2):
                yield Judged(seam, group)


def _grouped(met: Iterable[Meeting]) -> Iterable[list[Meeting]]:
    """The meetings of each seam: those of the same two cases at the same place."""
    groups: dict[tuple[Place, int, int], list[Meeting]] = {}
    for meeting in met:
        groups.setdefault((meeting.at, meeting.left.case, meeting.right.case), []).append(meeting)
    return groups.values()


def _kinks(pieces: Sequence[Piece], flaws: Sequence[Flaw]) -> Iterator[Judged]:
    for kink in dict.fromkeys(parts_of(KINKS, *(piece.formula for piece in pieces))):
        having = [piece for piece in pieces if kink in walk(piece.formula)]
        for first, second in combinations(dict.fromkeys(options(kink)), 2):
            seam = Seam(Place(*beats(kink, first, second).args), "kink", "continuous", relative=0.0)
            try:
                if (used := bounded(partial(_never, having, kink, first, second))) is not None:
                    yield Judged(replace(seam, crossed=False, upstream=tuple(used)))
                    continue
                sides = (pair for piece in having for pair in kink_sides(piece, kink, first, second))
                met: list[Meeting] = bounded(partial(list, (meeting for pair in sides for meeting in meetings(*pair))))
            except Undecided as stop:
                yield Judged(replace(seam, verdict="undecided", relative=None, reason=str(stop)))
                continue
            for group in _grouped(x if x.at.value is not None else replace(x, at=seam.at) for x in met):
                yield Judged(_judged(group, "kink", flaws, [exact(piece.formula) for piece in having]), group)


def _never(pieces: Sequence[Piece], kink: Node, first: Node, second: Node) -> list[str] | None:
    """The upstream clauses that prove that one of two options always beats the other."""
    for pair in ((first, second), (second, first)):
        losing = (part for piece in pieces for part in where(piece.region, [build("not", beats(kink, *pair))]))
        if (used := all_proved(prove(part, beyond=0) for part in losing)) is not None:
            return used
    return None


def _judged(
    group: Sequence[Meeting], kind: SeamKind, flaws: Sequence[Flaw], whole: Sequence[Expr] = (), shown: bool = True
) -> Seam:
    """The seam of these meetings, with its verdict.

    At a kink, it is enough that the `whole` formulas are continuous.
    """
    seam = Seam(group[0].at, kind, "undecided", (group[0].left.formula, group[0].right.formula), reason=NEITHER)
    try:
        if (used := bounded(partial(_proof, group, flaws, whole))) is not None:
            seam = replace(seam, verdict="continuous", relative=0.0, upstream=tuple(used), reason="")
    except Undecided as stop:
        seam = replace(seam, reason=str(stop))
    with suppress(Undecided):
        if seam.verdict == "undecided":
            seam = jump(replace(seam, reason=""), group) or seam
        elif shown:
            seam = bounded(partial(illustrated, seam, group))
        if seam.exact:
            seam = replace(seam, slope=bounded(partial(slope_of, seam, group)))
    return seam


def _proof(group: Sequence[Meeting], flaws: Sequence[Flaw], whole: Sequence[Expr]) -> list[str] | None:
    failures = failures_in(flaws, *(case.formula.written for case in group[0].region.scope.upstream.clause.cases))
    if any(prove(part) is None for x in group for fails in failures for part in where(x.region, fails.conditions)):
        raise Undecided(NO_VALUE)
    if whole and (used := all_proved(is_regular(x.region, *whole) for x in group)) is not None:
        return used
    return all_proved(equal_limits(part) for meeting in group for part in meeting.smoothed())
