"""The greatest value of a form over regions, by branch and bound on intervals."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, islice, product

from clauses.core.formula import Node
from clauses.proofs.algebra import derivative, enclose
from clauses.proofs.budget import Exhausted, Undefined, bounded
from clauses.proofs.forms import Form
from clauses.proofs.intervals import ANY, INF, SURE, End, Interval, add, infinite, multiply, point
from clauses.proofs.region import Region
from clauses.proofs.slopes import SLOPES
from clauses.proofs.spans import Span

SEARCH_STEPS = 120_000
_MOST_BOXES = 300
_MOST_CORNERS = 8
_SHORT = 4
_CLOSE = Fraction(1, 10**8)

Point = dict[str, Span]


@dataclass(frozen=True)
class Part:
    """A form in a region, and a point there where it has a value. `node` differs from it by a constant at most."""

    region: Region
    node: Node
    form: Form
    point: Point


@dataclass(frozen=True)
class Extreme:
    """`point` may be on the region's edge. If `proved`, no value is greater by more than one part in 10^8."""

    value: Fraction
    part: Part
    point: Point
    proved: bool


def greatest(parts: Sequence[Part], sign: int) -> Extreme:
    """Of `sign` times the form."""
    found: list[tuple[Fraction, Part, Point]] = []
    waiting: list[tuple[End, int, int, Part, Point]] = []
    order = count()

    def offer(part: Part, at: Point) -> None:
        with suppress(Undefined):
            value = enclose(part.form.scaled(Fraction(sign)), at, SURE).low
            if not infinite(value) and (not found or value > found[0][0]) and part.region.admits(at, closed=True):
                found[:] = [(value, part, at)]

    def queue(part: Part, box: Point, level: int) -> None:
        form, bound = part.form.scaled(Fraction(sign)), INF
        with suppress(Undefined):
            bound = enclose(form, box).high
        if bound > found[0][0]:
            box, tighter = _collapsed(part, sign, box)
            bound = min(bound, tighter)
            offer(part, part.point | {name: Span.at(box[name].middle()) for name in moving(part)})
        heapq.heappush(waiting, (-bound, next(order), level, part, box))

    def moving(part: Part) -> list[str]:
        return sorted(part.form.names - {part.region.pin.name if part.region.pin else ""})

    for part in parts:
        offer(part, part.point)
    if not found:
        raise Undefined
    with suppress(Exhausted), bounded(SEARCH_STEPS):
        for part in parts:  # a worst case is most often in a corner
            ends = [[end for end in part.region.spans[name].interval if not infinite(end)] for name in moving(part)]
            for corner in islice(product(*ends), _MOST_CORNERS):
                offer(part, part.point | dict(zip(moving(part), map(Span.at, corner), strict=True)))
        for part in parts:
            queue(part, {name: part.region.spans[name] for name in sorted(part.form.names)}, 0)
        for _ in range(_MOST_BOXES):
            bound, _, level, part, box = heapq.heappop(waiting)
            if -bound <= found[0][0] + _CLOSE * abs(found[0][0]):
                return Extreme(*found[0], proved=True)
            if not (names := [name for name in moving(part) if not box[name].single]):
                break
            for half in box[name := names[level % len(names)]].halves():
                if not half.empty:
                    queue(part, box | {name: half}, level + 1)
    return Extreme(*found[0], proved=False)


def _collapsed(part: Part, sign: int, box: Point) -> tuple[Point, End]:
    """The face of the box where the formula is greatest, and a bound on it there by the mean value theorem."""
    slopes: dict[str, Interval] = {}
    for name, span in box.items():
        with suppress(Undefined):
            if not span.single:
                slope = multiply(point(sign), _slope(part, name, box))
                end: End = span.high if slope.low >= 0 else span.low if slope.high <= 0 else INF
                box = box if infinite(end) else box | {name: Span.at(end)}
                slopes[name] = slope
    middle = {name: Span.at(span.middle()) for name, span in box.items()}
    with suppress(Undefined):
        found = multiply(point(sign), enclose(part.form, middle, SURE))
        for name, span in box.items():
            found = add(found, multiply(slopes.get(name, ANY), add(span.interval, point(-middle[name].low))))
        return box, found.high
    return box, INF


def _slope(part: Part, name: str, box: Point) -> Interval:
    """A short normal form has its cancellations done. A long one is better differentiated as it was written."""
    if sum(map(len, part.form.terms)) <= _SHORT and enclose(part.form, box, SURE):
        return enclose(derivative(part.form, name, box), box, SURE)
    spans = part.point | box
    return part.region.evaluator(SLOPES, lambda key: (spans[key].interval, point(key == name)))(part.node)[1]
