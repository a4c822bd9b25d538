"""Load cases: each combination with each pattern of its loads over the spans and overhangs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from clauses.spans.beam import Floats, Indexes
from clauses.spans.combinations import Combination
from clauses.spans.solver import Solution

PATTERNED = {"live": 0.0, "roof_live": 0.0, "snow": 0.5}
"""The kinds of load that are patterned, each with the share of it that stays on a span which a pattern leaves out."""

_BATCH = 1024


class Case(NamedTuple):
    """A combination, and the numbers from 1 of the parts that its pattern loads. They are None if it has no pattern."""

    combination: Combination
    loaded: tuple[int, ...] | None


class Range(NamedTuple):
    """The least and the greatest values over some cases, at each of some places."""

    least: Floats
    greatest: Floats


@dataclass(frozen=True)
class Cases:
    """Many load cases of one beam. A case's `combination` is an index, and its `pattern` has a bit for each part."""

    solution: Solution
    combinations: Sequence[Combination]
    combination: Indexes
    pattern: Indexes

    @classmethod
    def of(cls, solution: Solution, combinations: Sequence[Combination]) -> Cases:
        """Return every case of the combinations. The first pattern of each loads all the parts."""
        every_pattern = np.arange(2 ** len(solution.beam.parts))[::-1]
        patterns = [every_pattern if _is_patterned(row, solution) else every_pattern[:1] for row in combinations]
        combination = np.repeat(np.arange(len(patterns)), [len(of_row) for of_row in patterns])
        return cls(solution, combinations, combination, np.concatenate(patterns))

    def __len__(self) -> int:
        return len(self.pattern)

    def batches(self) -> Iterator[Cases]:
        """Yield the cases in order, so few at a time that their stations fit in memory."""
        for start in range(0, len(self), _BATCH):
            part = slice(start, start + _BATCH)
            yield Cases(self.solution, self.combinations, self.combination[part], self.pattern[part])

    def case(self, index: int) -> Case:
        """Return one of the cases."""
        combination = self.combinations[self.combination[index]]
        if not _is_patterned(combination, self.solution):
            return Case(combination, None)
        parts = range(len(self.solution.beam.parts))
        return Case(combination, tuple(part + 1 for part in parts if self.pattern[index] >> part & 1))

    @property
    def weights(self) -> Floats:
        """The factor on each of the solution's columns, with a row for each case."""
        loaded, left_out = _factors(self.solution, self.combinations)
        parts = np.array([column.part for column in self.solution.columns], int)
        is_loaded = self.pattern[:, None] >> parts & 1
        return np.where(is_loaded, loaded[self.combination], left_out[self.combination])

    @property
    def axial(self) -> Floats:
        """Each case's compression. A tension is negative."""
        forces = self.solution.axial
        sums = [sum(factor * forces.get(kind, 0.0) for kind, factor in row.terms) for row in self.combinations]
        return np.array(sums, float)[self.combination]

    @property
    def greatest_spread_load(self) -> Floats:
        """For each case, the size of the greatest spread load that its combination puts anywhere on the member."""
        intensity = self.solution.shear.slope()
        at_edges = np.vstack([intensity.in_every_case(intensity.breaks, side) for side in (False, True)])
        sizes = [np.abs(envelope(self.solution, [row], at_edges)).max() for row in self.combinations]
        return np.array(sizes, float)[self.combination]


def _is_patterned(combination: Combination, solution: Solution) -> bool:
    return any(kind in PATTERNED and kind in solution.kinds for kind in combination.factors)


def _factors(solution: Solution, combinations: Sequence[Combination]) -> tuple[Floats, Floats]:
    """Return each combination's factor on each column, where a pattern loads its part and where it leaves it out."""
    kinds = [column.kind for column in solution.columns]
    loaded = np.array([[row.factors.get(kind, 0.0) for kind in kinds] for row in combinations], float)
    return loaded, loaded * np.array([PATTERNED.get(kind, 1.0) for kind in kinds])


def envelope(solution: Solution, combinations: Sequence[Combination], by_column: Floats) -> Range:
    """Return the range of an effect over every pattern of the combinations.

    `by_column` has the effect of each of the solution's columns, with a row for each place. Each part adds its own
    share to the effect, so the extreme takes each part as loaded or left out, whichever adds the more.
    """
    loaded, left_out = _factors(solution, combinations)
    parts = np.array([column.part for column in solution.columns], int)
    least = np.zeros((len(by_column), len(combinations)))
    greatest = least.copy()
    for part in range(len(solution.beam.parts)):
        own = parts == part
        shares = [by_column[:, own] @ factors[:, own].T for factors in (loaded, left_out)]
        least += np.minimum(*shares)
        greatest += np.maximum(*shares)
    return Range(least.min(axis=1), greatest.max(axis=1))
