"""The sections that are checked in each load case, with the moment and the shear that act together there."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from clauses.spans.beam import SAME, Beam, Flags, Floats, Indexes
from clauses.spans.cases import Cases
from clauses.spans.solver import Diagram, Places

_NOTHING = 1e-3
"""A force in N, or a moment in N·mm, that is round-off whatever else acts on the member."""


@dataclass(frozen=True)
class Stations:
    """Sections of a beam in many cases, in the order of case and then of position.

    A support, a point load or a brace has a station on each side. `beside` is a position just on the station's side.
    `moment` and `shear` are those of the whole member, which `pieces` share.
    """

    beam: Beam
    case: Indexes
    position: Floats
    beside: Floats
    moment: Floats
    shear: Floats
    pieces: Floats

    def __len__(self) -> int:
        return len(self.case)

    def taking(self, rows: Any) -> Stations:
        """Return the stations that a mask or an array of indexes picks."""
        arrays = (self.position, self.beside, self.moment, self.shear, self.pieces)
        return Stations(self.beam, self.case[rows], *(array[rows] for array in arrays))


def along(beam: Beam, case: Any, position: Any) -> Floats:
    """Return positions on a line that holds the beam once for each case, so that one search serves all cases."""
    return np.asarray(2 * beam.length * case + position, float)


def zeroed(values: Floats) -> Floats:
    """Return the forces or moments with their round-off made zero."""
    greatest = np.abs(values).max(initial=0.0)
    return np.where(np.abs(values) <= max(SAME * greatest, _NOTHING), 0.0, values)


def divisions(beam: Beam, count: int) -> Floats:
    """Return the points inside each span and overhang that divide it into equal lengths."""
    return np.concatenate([np.linspace(*part, count + 1)[1:-1] for part in beam.parts])


def both_sides(beam: Beam, edges: Iterable[float], others: Floats) -> tuple[Floats, Flags]:
    """Return positions in order, with whether each is taken from the left. An edge inside the member comes twice."""
    edges = np.unique(list(edges))
    is_apart = np.abs(others[:, None] - edges).min(axis=1) > beam.tolerance
    left, right = edges[edges > 0], np.concatenate([edges[edges < beam.length], others[is_apart]])
    positions = np.concatenate([left, right])
    order = np.argsort(positions, kind="stable")
    return positions[order], order < len(left)


def find_stations(cases: Cases, braces: Iterable[float]) -> tuple[Stations, Diagram]:
    """Return the stations of the cases, and the cases' moment diagrams.

    They lie on both sides of supports, load edges, braces and lap ends, at the peaks of moment and of shear, and at
    the tenth points.
    """
    solution, weights = cases.solution, cases.weights
    beam, shear, moment = solution.beam, solution.shear.combined(weights), solution.moment.combined(weights)
    fixed, fixed_from_left = both_sides(beam, [*shear.breaks, *braces], divisions(beam, 10))
    peaks = _apart_from(fixed, beam, shear.zeros(), shear.slope().zeros())

    case = np.concatenate([np.repeat(np.arange(len(cases)), len(fixed)), peaks.case])
    position = np.concatenate([np.tile(fixed, len(cases)), peaks.position])
    from_left = np.concatenate([np.tile(fixed_from_left, len(cases)), np.zeros(len(peaks.case), bool)])
    order = np.argsort(along(beam, case, position), kind="stable")
    case, position, from_left = case[order], position[order], from_left[order]

    beside = position + np.where(from_left, -beam.tolerance, beam.tolerance) / 2
    moments, shears = (zeroed(diagram.at(case, position, from_left)) for diagram in (moment, shear))
    return Stations(beam, case, position, beside, moments, shears, beam.pieces_at(position)), moment


def _apart_from(fixed: Floats, beam: Beam, *found: Places) -> Places:
    """Return the places that are not among the sorted `fixed` positions."""
    case = np.concatenate([places.case for places in found])
    position = np.concatenate([places.position for places in found])
    after = np.clip(np.searchsorted(fixed, position), 1, len(fixed) - 1)
    is_apart = np.minimum(position - fixed[after - 1], fixed[after] - position) > beam.tolerance
    return Places(case[is_apart], position[is_apart])


def undominated(groups: Indexes, first: Floats, second: Floats) -> Flags:
    """Return which rows no other row of their group reaches in both values. Of rows that tie, the first is kept."""
    first_steps, second_steps = _in_steps(first), _in_steps(second)
    order = np.lexsort((-second_steps, -first_steps, groups))
    rising = groups[order] * (second_steps.max() + 1) + second_steps[order]
    is_kept = np.ones(len(order), bool)
    is_kept[order[1:]] = rising[1:] > np.maximum.accumulate(rising)[:-1]
    return is_kept


def _in_steps(values: Floats) -> Indexes:
    """Return values from zero up as whole numbers, so that those which differ by round-off are the same."""
    steps: Indexes = np.round(values / (values.max() or 1.0) / SAME).astype(np.intp)
    return steps
