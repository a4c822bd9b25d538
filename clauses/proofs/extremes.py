"""The greatest size of a jump, by branch and bound on intervals."""

from __future__ import annotations

import heapq
import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, islice, product

from clauses.proofs.algebra import derivative, names_of
from clauses.proofs.budget import Undecided, Undefined, bounded
from clauses.proofs.inequalities import holds_at
from clauses.proofs.intervals import INF, End, Expr, Interval, add, enclose, infinite, multiply
from clauses.proofs.region import Point, Region
from clauses.proofs.spans import Span

SEARCH_STEPS = 200_000
_MOST_CORNERS = 8
_CURVE_POINTS = 12
_CLOSE = Fraction(1, 10**8)


@dataclass(frozen=True, eq=False)
class Part:
    """The size of a jump in a region, and a point there where it has a value."""

    region: Region
    size: Expr
    point: Point


@dataclass
class Extreme:
    """The greatest `value` found, at a `point` that may be on the region's edge.

    If it is `proved`, no value is greater by more than one part in 10^8.
    """

    value: Fraction
    part: Part
    point: Point
    proved: bool = False


def greatest(parts: Sequence[Part], sign: int) -> Extreme:
    """The greatest value of `sign` times the jump's size, over all the parts."""
    starts = (Extreme(enclose(sign * part.size, part.point).low, part, part.point) for part in parts)
    best = max(starts, key=lambda start: start.value)
    waiting: list[tuple[End, int, int, Part, Point]] = []
    order = count()

    def offer(part: Part, values: dict[str, Fraction]) -> None:
        at = part.point | {name: Span.at(value) for name, value in values.items()}
        with suppress(Undefined):
            value = enclose(sign * part.size, at, True).low
            if value > best.value and all(holds_at(fact.relaxed, at) for fact in part.region.current):
                best.value, best.part, best.point = value, part, at

    def queue(part: Part, box: Point, level: int) -> None:
        bound: End = INF
        with suppress(Undefined):
            bound = enclose(sign * part.size, box).high if box else best.value
            if bound > best.value:
                box, tighter = _collapsed(sign * part.size, box)
                bound = min(bound, tighter)
        offer(part, {name: span.middle() for name, span in box.items()})
        heapq.heappush(waiting, (-bound, next(order), level, part, box))

    def search() -> bool:
        boxes = [{name: part.region.box_for(part.size)[name] for name in names_of(part.size)} for part in parts]
        for part, box in zip(parts, boxes, strict=True):  # a worst case is most often in a corner
            for corner in islice(product(*(span.ends for span in box.values())), _MOST_CORNERS):
                offer(part, dict(zip(box, corner, strict=True)))
        for part, box in zip(parts, boxes, strict=True):
            queue(part, box, 0)
        while -(top := heapq.heappop(waiting))[0] > best.value + _CLOSE * abs(best.value):
            *_, level, part, box = top
            if level > 100 or not (names := [name for name in box if not box[name].single]):
                return False
            for half in box[name := names[level % len(names)]].halves():
                queue(part, box | {name: half}, level + 1)
        return True

    with suppress(Undecided):
        best.proved = bounded(search, SEARCH_STEPS)
    return best


def _collapsed(size: Expr, box: Point) -> tuple[Point, End]:
    """The face of the box where `size` is greatest, and a bound on it there by the mean value theorem."""
    enclose(size, box, True)
    slopes = {name: enclose(derivative(size, name), box) for name in box}
    for name, slope in slopes.items():
        end: End = box[name].high if slope.low >= 0 else box[name].low if slope.high <= 0 else INF
        box = box if infinite(end) else box | {name: Span.at(end)}
    middle = {name: span.middle() for name, span in box.items()}
    found = enclose(size, {name: Span.at(value) for name, value in middle.items()})
    for name, span in box.items():
        found = add(found, multiply(slopes[name], Interval(span.low - middle[name], span.high - middle[name])))
    return box, found.high


def curve_of(parts: Sequence[Part], name: str) -> tuple[tuple[float, float], ...]:
    """Points of the jump's size against its one variable. NaN separates the pieces, and an endless one is cut short."""
    spans = [(part.region.box or {}).get(name) or part.region.scope.span(name) for part in parts]
    ends = [end for span in spans for end in span.ends] or [Fraction(0)]
    room = (max(ends) - min(ends)) / 4 or Fraction(2)
    points = []
    for part, span in sorted(zip(parts, spans, strict=True), key=lambda pair: (pair[1].low, pair[1].high)):
        low, high = max(span.low, min(ends) - room), min(span.high, max(ends) + room)
        for step in range(_CURVE_POINTS + 1) if low < high else ():
            with suppress(Undefined):
                x = low + (high - low) * Fraction(step, _CURVE_POINTS)
                points.append((float(x), float(enclose(part.size, {name: Span.at(x)}, True))))
        points.append((math.nan, math.nan))
    return tuple(points)
