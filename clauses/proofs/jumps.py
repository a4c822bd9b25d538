"""Finds a point of a seam that both sides reach with different limits, and then the worst such point."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice, product

import sympy

from clauses.proofs.algebra import Fact, exact, names_of, substituted, written
from clauses.proofs.budget import PROOF_STEPS, Undecided, Undefined, bounded
from clauses.proofs.extremes import Part, curve_of, greatest
from clauses.proofs.findings import Place, Seam, Spread
from clauses.proofs.inequalities import equations, holds_at
from clauses.proofs.intervals import Expr, enclose
from clauses.proofs.limits import HAIR, STEP, is_regular, limit_at_zero, limits_of, settled_parts, shown_at
from clauses.proofs.meetings import Meeting
from clauses.proofs.pieces import Piece
from clauses.proofs.region import Point, Region
from clauses.proofs.roots import bounds, solutions
from clauses.proofs.search import examples, prove
from clauses.proofs.spans import Span

_FEW = 6


def _paths(region: Region, side: Piece, point: Point) -> Iterator[dict[str, Expr]]:
    """Straight paths that reach the point from within the piece: each variable in terms of `STEP`."""
    values = {name: sympy.Rational(span.low) for name, span in point.items()}
    values = {name: substituted(region.put(sympy.Symbol(name)), values) for name in region.pins} | values
    facts = [Fact(region.bare(fact.margin), fact.op) for fact in (*side.region.facts, *region.assumed)]
    moved = [name for name in values if name in names_of(*(x.margin for x in facts), region.bare(exact(side.formula)))]
    moved.sort(key=lambda name: name in region.scope.constants)
    moved = [name for name in moved if not region.scope.span(name).whole][:3]
    facts += [fact for name in moved for fact in bounds(name, region.scope.span(name))]
    for ways in sorted(product((0, 1, -1, 2, -2)[: 3 if len(moved) > 2 else 5], repeat=len(moved)), key=_plain_first):
        path = values | {name: values[name] + way * STEP for name, way in zip(moved, ways, strict=True)}
        with suppress(Undefined):
            along = (Fact(substituted(fact.margin, path), fact.op) for fact in facts)
            if all(holds_at(fact, {STEP.name: Span.at(HAIR)}) for fact in along):
                yield path


def _plain_first(ways: Sequence[int]) -> tuple[bool, int]:
    """Straight across the seam, then on it, then with the fewest other moves."""
    return any(ways[1:]), sum(map(abs, ways)) or 2


def _reached(part: Meeting, point: Point) -> bool:
    return all(any(_paths(part.region, side, point)) for side in (part.left, part.right))


def _at_poles(seam: Seam, part: Meeting) -> Iterator[Seam]:
    """Jumps at the points where a formula is not continuous, from its limits along the two paths that differ most."""
    formulas = [part.region.bare(formula) for formula in part.formulas]
    for pole in part.region.singular(*formulas):
        for region, point in islice(examples(pole, *formulas), _FEW // 2):
            near: list[dict[Expr, float]] = [{}, {}]
            for values, side, formula in zip(near, (part.left, part.right), formulas, strict=True):
                for path in islice(_paths(region, side, point), _FEW):
                    with suppress(Undefined):
                        along = substituted(formula, path)
                        values[along] = float(enclose(along, {STEP.name: Span.at(HAIR)}, True))
            steps = {(a, b): abs(near[1][b] - near[0][a]) for a, b in product(*near)}
            with suppress(Undefined):
                a, b = map(limit_at_zero, max(steps, key=steps.__getitem__)) if steps else (sympy.S.Zero,) * 2
                if a.is_infinite or b.is_infinite or not enclose(b - a, {}, True).has_zero:
                    size = math.copysign(math.inf, b) if a == 0 or a.is_infinite else float(b / a - 1)
                    shown = shown_at(seam, replace(part, region=region), point, [a, b], scale=False)
                    where = {name: shown.inputs[name] for name in sorted(shown.inputs) if name != part.variable}
                    yield replace(shown, relative=size, where=where)


def _easy_first(parts: Iterator[Meeting]) -> Iterator[Meeting]:
    """Those that show no jump at a first point come last, and not at all if they are proved empty."""
    later = []
    for part in parts:
        (left, right), plain = part.formulas, False
        for point in islice(part.region.points(left, right, tries=_FEW // 2), 1):
            with suppress(Undefined):
                plain = not part.region.value(right - left, point).has_zero
        later += [] if plain else [part]
        yield from [part] if plain else []
    yield from (part for part in later if not part.region.empty)


def _only_point(meetings: Sequence[Meeting], found: Seam) -> Place | None:
    """The value of the seam's variable, if the limits are proved equal wherever it has another."""
    name = meetings[0].variable
    if found.at.value is not None or name not in found.inputs:
        return None
    value = sympy.Rational(repr(found.inputs[name]))
    for part in settled_parts(meetings):
        left, right = part.formulas
        elsewhere = (part.region.given(Fact(way * (sympy.Symbol(name) - value), ">")) for way in (1, -1))
        if any(is_regular(x, left, right) is None or prove(x, right - left) is None for x in elsewhere):
            return None
    return Place(sympy.Symbol(name), written(value), float(value))


def jump(seam: Seam, meetings: Sequence[Meeting]) -> Seam | None:
    """Return the seam as a jump, at its worst. None unless a point is found where the limits certainly differ."""
    found = _jump(seam, meetings)
    if found is not None or all(meeting.variable for meeting in meetings):
        return found
    points = bounded(lambda: list(islice(_single_points(meetings), _FEW)))
    found = _jump(seam, points) if points else None
    if found is None:
        return None
    names = names_of(*meetings[0].formulas)
    if not names or not math.isfinite(size := found.relative or 0.0):
        return replace(found, spread=None, point=None)
    low, high = (found.spread.low, found.spread.high) if found.spread else (size, size)
    where = {name: found.inputs[name] for name in names if name in found.inputs}
    return replace(found, spread=Spread(low, high, False, tuple(names)), where=where, point=None)


def _single_points(meetings: Sequence[Meeting]) -> Iterator[Meeting]:
    """Yield points of a boundary that cannot be solved: roots in one variable, with the others at sample values."""
    chance = random.Random(0)
    for part in settled_parts(meetings):
        region = part.region
        margins = [margin for margin in equations(region.current) if names_of(margin)]
        if not margins or names_of(*region.pins.values()):
            continue
        box = region.box_for(margins[0])
        names = names_of(margins[0])
        for attempt, name in product(range(_FEW), [name for name in names if not box[name].whole]):
            others = {key: box[key].sample(chance) if attempt else box[key].typical() for key in names if key != name}
            values = {key: sympy.Rational(value) for key, value in others.items()}
            with suppress(Undefined):
                roots = [x for x in solutions(substituted(margins[0], values), box, [name]) if x.name]
                for root in roots:
                    within = region.given(*root.facts, *bounds(name, region.scope.span(name)))
                    point = replace(within, pins={name: root.value, **region.pins, **values})
                    if point.box is not None:
                        yield replace(part, region=point)


def _jump(seam: Seam, meetings: Sequence[Meeting]) -> Seam | None:
    found: list[Seam] = []  # jumps from zero, and those at poles
    sized: dict[Part, tuple[Meeting, list[Expr]]] = {}
    unseen: list[tuple[Region, list[Expr]]] = []  # the parts in which no point was found
    complete = False

    def size(part: Meeting, limits: list[Expr], point: Point) -> None:
        sized[Part(part.region, part.region.essence(limits[1] / limits[0] - 1, point), point)] = part, limits

    def search() -> bool:
        """Tells whether the sizes that it found cover all of the seam."""
        regular, level = True, []  # `level` are the parts in which the limits were not seen to differ
        for part in _easy_first(settled_parts(meetings)):
            region = part.region
            usable: dict[bool, Point] = {}  # by whether the limits may be equal there
            if len(limits := limits_of(part)) < 2:
                regular, limits = False, list(part.formulas)
                found.extend(_at_poles(seam, part))
            for point in islice(_regular_points(part, limits), _FEW // 2):
                with suppress(Undefined):
                    left, step = region.value(limits[0], point), region.value(limits[1] - limits[0], point)
                    if not step.has_zero and (False in usable or not _reached(part, point)):
                        continue
                    if not step.has_zero and left == (0, 0):
                        endless = math.copysign(math.inf, step.low)
                        found.append(replace(shown_at(seam, part, point, limits), relative=endless))
                    elif not left.has_zero:
                        usable.setdefault(step.has_zero, point)
            if False in usable:
                size(part, limits, usable[False])
            elif usable:
                level.append((part, limits, usable[True]))
            else:
                unseen.append((region, limits))
        for part, limits, point in level if sized else ():
            if _reached(part, point):
                size(part, limits, point)
            else:
                unseen.append((part.region, limits))
        sizes = dict.fromkeys([0, *(part.size for part in sized if not names_of(part.size))])
        proofs = (any(prove(x, b - a - known * a) is not None for known in sizes) for x, (a, b) in unseen)
        return bool(sized) and regular and all(proofs)

    with suppress(Undecided):
        complete = bounded(search, 2 * PROOF_STEPS)
    if sized:
        found.append(bounded(partial(_worst, seam, sized, complete)))
    if not found:
        return None
    worst = replace(max(found, key=lambda one: abs(one.relative or 0)), verdict="jump")
    with suppress(Undecided):
        return worst if sized else replace(worst, point=bounded(partial(_only_point, meetings, worst)))
    return worst


def _regular_points(part: Meeting, limits: Sequence[Expr]) -> Iterator[Point]:
    """Points of a meeting where the formulas for its limits are continuous."""
    region = part.region
    for point in region.points(*part.formulas):
        with suppress(Undefined):
            new = [pole.facts[len(region.facts) :] for pole in region.singular(*limits)]
            if all(any(_fails(region, fact, point) for fact in facts) for facts in new):
                yield point


def _fails(region: Region, fact: Fact, point: Point) -> bool:
    value = region.value(fact.margin, point)
    return bool(value.high < 0 or (fact.op == "==" and value.low > 0))


def _worst(seam: Seam, sized: dict[Part, tuple[Meeting, list[Expr]]], complete: bool) -> Seam:
    """The seam with its greatest jump. `complete` tells that the parts cover all of the seam where it jumps."""
    parts = list(sized)
    high, low = greatest(parts, 1), greatest(parts, -1)
    worst = high if high.value > low.value else low
    meeting, limits = sized[worst.part]
    try:
        found = shown_at(seam, meeting, worst.point, limits)
    except Undefined:  # the worst case is a limit that the formulas do not reach
        found = shown_at(seam, meeting, worst.part.point, limits)
    names = set(names_of(*(part.size for part in parts)))
    if not all(part.region.plainly_equal(part.size, parts[0].size) for part in parts):
        names.update(name for part in parts for name in part.region.box or ())
    if (parameters := tuple(sorted(names))) or not complete:
        spans = worst.part.region.box_for(worst.part.size)
        at = {name: worst.point[name].low for name in parameters if name in worst.point}
        beyond = [name for name in at if name in spans and at[name] not in spans[name]]
        edges = {name: "above" if at[name] == spans[name].low else "below" for name in beyond}
        curve = curve_of(parts, parameters[0]) if len(parameters) == 1 else ()
        proved = complete and high.proved and low.proved
        spread = Spread(float(-low.value), float(high.value), proved, parameters, edges, curve)
        found = replace(found, spread=spread, where={**found.where, **{name: float(x) for name, x in at.items()}})
    used = tuple(dict.fromkeys(name for part in parts for name in part.region.used))
    return replace(found, relative=float(worst.value if worst is high else -worst.value), upstream=used)
