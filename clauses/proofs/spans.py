"""The values that one variable may take, and boxes of them."""

from __future__ import annotations

import math
import random
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from clauses.core.exact import unit_size
from clauses.core.variable import Variable
from clauses.proofs.budget import unwatched
from clauses.proofs.intervals import INF, End, infinite
from clauses.units.unit import Unit


@dataclass(frozen=True)
class Span:
    """The interval that a variable lies in, with exact ends. If it is `whole`, only whole numbers count."""

    low: End = -INF
    high: End = INF
    low_open: bool = True
    high_open: bool = True
    whole: bool = False

    @classmethod
    def of(cls, variable: Variable) -> Span:
        """The span of a variable's declared range."""
        declared, span = variable.range, cls(whole=variable.whole)
        if math.isfinite(declared.low):
            span = span.above(_exact_end(declared.low, variable.unit), declared.low_open)
        if math.isfinite(declared.high):
            span = span.below(_exact_end(declared.high, variable.unit), declared.high_open)
        return span

    @classmethod
    def at(cls, value: Fraction) -> Span:
        """The span of one value."""
        return cls(value, value, False, False)

    def above(self, end: End, strict: bool) -> Span:
        """The part of the span from `end` up, without `end` itself if `strict`."""
        if self.whole and not infinite(end):
            end, strict = Fraction(math.floor(end) + 1 if strict else math.ceil(end)), False
        return replace(self, low=end, low_open=strict) if (end, strict) > (self.low, self.low_open) else self

    def below(self, end: End, strict: bool) -> Span:
        """The part of the span up to `end`, without `end` itself if `strict`."""
        if self.whole and not infinite(end):
            end, strict = Fraction(math.ceil(end) - 1 if strict else math.floor(end)), False
        return replace(self, high=end, high_open=strict) if (-end, strict) > (-self.high, self.high_open) else self

    @property
    def ends(self) -> list[Fraction]:
        """The finite ones of its two ends."""
        return [end for end in (self.low, self.high) if not infinite(end)]

    @property
    def single(self) -> bool:
        """Whether its two ends are equal."""
        return self.low == self.high

    @property
    def empty(self) -> bool:
        return self.low > self.high or (self.single and (self.low_open or self.high_open))

    def __contains__(self, value: Fraction) -> bool:
        above = self.low < value if self.low_open else self.low <= value
        return bool(above and (value < self.high if self.high_open else value <= self.high))

    def middle(self) -> Fraction:
        """A short number well inside. A span over many decades is cut at the middle decade."""
        low, high = self.low, self.high
        if low < 0 < high and (infinite(low) or infinite(high)):
            return Fraction(0)
        if infinite(low) or infinite(high):
            return 4 * low + 1 if infinite(high) else 4 * high - 1
        if low > 0 and high > 1000 * low:
            return Fraction(10) ** round((_decade(low) + _decade(high)) / 2)
        centre = (low + high) / 2
        if self.whole or self.single:
            return Fraction(math.floor(centre)) if self.whole else centre
        step = Fraction(10) ** math.floor(_decade((high - low) / 4))
        return round(centre / step) * step

    def halves(self) -> list[Span]:
        """Its parts on each side of the middle, but for one that is empty."""
        cut = self.middle()
        return [half for half in (self.below(cut, False), self.above(cut, self.whole)) if not half.empty]

    def typical(self) -> Fraction:
        """1 if that lies inside, and otherwise `middle()`."""
        return Fraction(1) if self.low < 1 < self.high else self.middle()

    @unwatched
    def sample(self, chance: random.Random) -> Fraction:
        """An end, or a short number at any scale."""
        for _ in range(8):
            digits, ends = Fraction(chance.randint(1, 99), 100), self.ends
            reach = digits * Fraction(10) ** round(chance.gauss(1, chance.choice((0.7, 4))))
            value = chance.choice([Fraction(0), *ends]) + chance.choice((0, 1, -1)) * reach
            if len(ends) == 2 and chance.random() < 0.4:
                value = self.low + (self.high - self.low) * digits
            if (value := Fraction(round(value)) if self.whole else value) in self:
                return value
        return self.middle()


@lru_cache(1024)
def _exact_end(end: float, unit: Unit) -> Fraction:
    """Return an end of a range as it was written in `unit`. It is rounded only if the unit's size is irrational."""
    size = unit_size(unit)
    if not size.is_Rational:
        return Fraction(f"{end:.15g}")
    return Fraction(f"{end / unit.factor:.15g}") * Fraction(size.p, size.q)


def _decade(value: Fraction) -> float:
    return round(math.log10(value.numerator) - math.log10(value.denominator), 9)


Box: TypeAlias = Mapping[str, Span]
