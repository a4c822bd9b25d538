"""Finds every value of an input at which a result has a given value.

Interval arithmetic rules out stretches of the input's range, and the others are halved until each is a hair wide or
on target throughout. So no root is missed, however narrow its branch. What is left is then worked out point by point.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from clauses.core.variable import Range, Variable
from clauses.errors import InputError
from clauses.inverse.bounds import Bounds
from clauses.inverse.sweep import Sweep

TOLERANCE = 1e-9
"""A result this close to the wanted one, relatively, equals it."""

_HAIR = 1e-12
_SMALLEST = 1e-12  # of the input's unit
_SAME_PLACE = 1e-9
_WIDEST_TOUCH = 1e-2  # a curve that only touches the wanted value stays within the tolerance for a short way
_MOST_STRETCHES = 60_000
_MOST_PLACES = 50


@dataclass(frozen=True)
class Leap:
    """A place where the result passes the wanted value by a jump from `left` to `right`, and so never has it."""

    at: float
    left: float
    right: float


@dataclass
class Roots:
    """The single `points` and the whole `intervals` that give the wanted result, in rising order, and the `leaps`."""

    points: list[float] = field(default_factory=list)
    intervals: list[Range] = field(default_factory=list)
    leaps: list[Leap] = field(default_factory=list)


def grid(unknown: Variable, searched: Range) -> np.ndarray:
    """Return rising values that cover the range, both evenly and in every order of magnitude."""
    sizes = unknown.unit.factor * np.geomspace(_SMALLEST, 1 / _SMALLEST, 24 * 16 + 1)
    x = np.concatenate([-sizes, [0.0], sizes, np.linspace(searched.low, searched.high, 129)])
    return np.unique(x[(x >= searched.low) & (x <= searched.high)])


def _turning_point(holds: Callable[[float], bool], inside: float, outside: float) -> tuple[float, float]:
    """Return two neighbouring numbers between those given, where `holds` is true of the first and not of the second."""
    for _ in range(60):
        middle = (inside + outside) / 2
        if middle in (inside, outside):
            break
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside, outside


class Search:
    """The search for the values of `unknown`, within the finite range `searched`, at which `result` is `wanted`."""

    def __init__(self, sweep: Sweep, unknown: Variable, searched: Range, result: Variable, wanted: float) -> None:
        self._sweep, self._unknown, self._searched = sweep, unknown, searched
        self._result, self._wanted = result, wanted
        self._tolerance = TOLERANCE * (abs(wanted) or result.unit.factor)
        self._least_size = _SMALLEST * unknown.unit.factor

    def roots(self) -> Roots:
        """Return all the roots. Raises `InputError` where they cannot be told apart."""
        roots = Roots()
        places = self._places(self._narrowed())
        if len(places) > _MOST_PLACES:
            raise self._unclear(places[0][0], places[-1][-1], f"it passes this value over {_MOST_PLACES} times")
        for x in places:
            self._examine(x, roots)
        return roots

    def _misses(self, x: np.ndarray) -> np.ndarray:
        """Return by how much the result exceeds the wanted one, or NaN where it has no value."""
        return np.where(self._searched.holds(x), self._sweep.at(x) - self._wanted, np.nan)

    def _miss(self, x: float) -> float:
        return float(self._misses(np.array([x]))[0])

    def _unclear(self, low: float, high: float, why: str) -> InputError:
        name, text = self._unknown.name, self._unknown.text
        cause = f"not every value that gives {self._result.name} = {self._result.text(self._wanted)} can be found"
        advice = f'Give a narrower range, as in "{name}=A to B".'
        return InputError(f"{cause}: {why} between {text(low)} and {text(high)}. {advice}", name)

    def _narrowed(self) -> Bounds:
        """Return the stretches of the range that cannot be ruled out."""
        edges = grid(self._unknown, self._searched)
        low, high = edges[:-1], edges[1:]
        kept_low, kept_high = [], []
        while low.size:
            bounds, at_a_seam = self._sweep.over(Bounds(low, high))
            least, greatest = (end - self._wanted for end in bounds)
            may_hit = (least <= self._tolerance) & (greatest >= -self._tolerance)
            is_settled = (least >= -self._tolerance) & (greatest <= self._tolerance)
            if is_settled.any():  # bounds hold only where there is a value, so they do not show where values end
                is_settled &= np.isnan(self._misses(low)) == np.isnan(self._misses(high))
            if np.count_nonzero(may_hit & ~is_settled) > _MOST_STRETCHES:
                # Bounds never close in on a result whose terms cancel, so its values at the ends have to decide.
                is_settled |= np.maximum(abs(self._misses(low)), abs(self._misses(high))) <= 100 * self._tolerance
            is_settled &= ~at_a_seam  # a narrow branch or a gap may lie between its ends
            is_settled |= high - low <= np.maximum(_HAIR * np.abs(low), self._least_size)
            kept_low.append(low[may_hit & is_settled])
            kept_high.append(high[may_hit & is_settled])
            low, high = low[may_hit & ~is_settled], high[may_hit & ~is_settled]
            if low.size > _MOST_STRETCHES:
                raise self._unclear(low.min(), high.max(), "it comes close to this value in too many places")
            middle = (low + high) / 2
            low, high = np.concatenate([low, middle]), np.concatenate([middle, high])
        return Bounds(np.sort(np.concatenate(kept_low)), np.sort(np.concatenate(kept_high)))

    def _places(self, stretches: Bounds) -> list[np.ndarray]:
        """Return the ends of the stretches, in a group for each run of stretches that adjoin."""
        low, high = stretches
        gaps = low[1:] - high[:-1] > np.maximum(_SAME_PLACE * np.abs(low[1:]), self._least_size)
        starts = [0, *(np.flatnonzero(gaps) + 1), low.size]
        return [np.union1d(low[start:end], high[start:end]) for start, end in pairwise(starts) if end > start]

    def _examine(self, x: np.ndarray, roots: Roots) -> None:
        """Add what lies at one place: an interval, a root, a jump over the wanted value, or nothing."""
        misses = self._misses(x)
        hits = np.flatnonzero(np.abs(misses) <= self._tolerance)
        if not hits.size:
            for index in np.flatnonzero(np.sign(misses[:-1]) * np.sign(misses[1:]) < 0)[:1]:
                self._add_crossing(float(x[index]), float(x[index + 1]), roots)
        for run in self._runs(x, hits):
            first, last = float(x[run[0]]), float(x[run[-1]])
            size = max(abs(first), abs(last), min(self._unknown.unit.factor, self._searched.high - self._searched.low))
            middle = (first + last) / 2
            if last - first > _SAME_PLACE * size and self._sweep.is_flat_at(middle):
                roots.intervals.append(self._interval(x[run], middle))
            elif last - first > _WIDEST_TOUCH * size:
                raise self._unclear(first, last, "it stays within a billionth of this value, but is not flat,")
            else:
                self._add_point(x, misses, run, roots)

    def _runs(self, x: np.ndarray, hits: np.ndarray) -> Iterator[np.ndarray]:
        """Yield the indices of the hits, in groups that no miss parts."""
        apart = (np.diff(hits) > 1) & (np.diff(x[hits]) > _SAME_PLACE * np.abs(x[hits[1:]]))
        yield from (run for run in np.split(hits, np.flatnonzero(apart) + 1) if run.size)

    def _rounded(self, x: float) -> float:
        """Return the number without the noise of the search, so that a root at a seam lies on it exactly."""
        factor = self._unknown.unit.factor
        return 0.0 if abs(x) < 100 * self._least_size else float(f"{x / factor:.11g}") * factor

    def _nearest(self, x: np.ndarray) -> float:
        """Return the value, among `x` or between them, at which the result comes nearest to the wanted one."""
        low, high = x[0], x[-1]
        for _ in range(5):
            sizes = np.nan_to_num(np.abs(self._misses(x)), nan=np.inf)
            first, last = np.flatnonzero(sizes == sizes.min())[[0, -1]]
            best = float(x[first] + x[last]) / 2
            around = np.linspace(x[max(first - 1, 0)], x[min(last + 1, x.size - 1)], 129)
            x = np.union1d(around, x[[first, last]])
        # Where a curve only touches the value, floats cannot tell its neighbours apart, so take the roundest.
        factor = self._unknown.unit.factor
        for simpler in (0.0, *(float(f"{best / factor:.{digits}g}") * factor for digits in range(1, 10))):
            if low <= simpler <= high and abs(self._miss(simpler)) <= abs(self._miss(best)):
                return simpler
        return best

    def _add_point(self, x: np.ndarray, misses: np.ndarray, run: np.ndarray, roots: Roots) -> None:
        """Add the best of a run of hits, unless the result only tends to the wanted value at an open end."""
        best = self._nearest(x[run])
        crossings = run[:-1][np.sign(misses[run[:-1]]) * np.sign(misses[run[1:]]) < 0]
        rounded, factor = self._rounded(best), self._unknown.unit.factor
        is_as_written = rounded == float(f"{rounded / factor:.8g}") * factor  # as a seam or the end of a range is
        if crossings.size:
            self._add_crossing(float(x[crossings[0]]), float(x[crossings[0] + 1]), roots)
        elif abs(self._miss(rounded)) <= self._tolerance:
            roots.points.append(rounded)
        elif not is_as_written:
            roots.points.append(best)

    def _add_crossing(self, left: float, right: float, roots: Roots) -> None:
        """Add the root or the jump between two values at which the result is on opposite sides of the wanted one."""
        side = math.copysign(1.0, self._miss(left))
        left, right = _turning_point(lambda x: self._miss(x) * side > 0, left, right)
        before, after = self._miss(left), self._miss(right)
        reach = _SAME_PLACE * max(abs(left), self._least_size)
        is_steep = abs(after - before) < 0.01 * abs(self._miss(right + reach) - self._miss(left - reach))
        if abs(self._miss(self._rounded(left))) <= self._tolerance:
            roots.points.append(self._rounded(left))
        elif is_steep:
            roots.points.append(left if abs(before) < abs(after) else right)
        elif math.isfinite(after):
            roots.leaps.append(Leap(self._rounded(left), before + self._wanted, after + self._wanted))

    def _interval(self, hits: np.ndarray, middle: float) -> Range:
        """Return the interval round `middle` in which the result is flat."""
        level = self._miss(middle)

        def is_level(x: float) -> bool:
            return abs(self._miss(x) - level) <= self._tolerance * 1e-5

        level_hits = [middle, *hits[np.abs(self._misses(hits) - level) <= self._tolerance * 1e-5]]
        ends = []
        for inside, beyond, way in ((min(level_hits), hits[0], -1), (max(level_hits), hits[-1], 1)):
            outside = beyond + way * max(_SAME_PLACE * abs(beyond), self._least_size)
            ends.append(self._rounded(_turning_point(is_level, float(inside), float(outside))[0]))
        low_open, high_open = (not abs(self._miss(end)) <= self._tolerance for end in ends)
        return Range(ends[0], ends[1], low_open, high_open)
