"""The forces that press on a flange, at supports and point loads, with their distances from an end and each other."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from clauses.spans.beam import Flags, Floats, Indexes
from clauses.spans.cases import Cases
from clauses.spans.stations import zeroed

BearsOn = Literal["both", "bottom", "web"]


@dataclass(frozen=True)
class Bearings:
    """Each force that presses on a flange in each case. `pieces` share the `force` and the `moment`.

    `to_end` is the clear distance to the member's nearer end. `to_opposite` is that to the nearest force on the other
    flange, and is infinite where there is none.
    """

    case: Indexes
    position: Floats
    is_support: Flags
    force: Floats
    moment: Floats
    pieces: Floats
    to_end: Floats
    to_opposite: Floats


def find_bearings(cases: Cases, bears_on: BearsOn, at_supports: float, at_loads: float) -> Bearings:
    """Return the bearings of the cases. `at_supports` and `at_loads` are the bearing lengths.

    A member with no overhang ends at the outer edge of its bearing. A point load that lifts is taken to press on the
    bottom flange. Forces on one flange whose bearings touch are added, at each of those bearings.
    """
    solution, weights = cases.solution, cases.weights
    beam = solution.beam
    positions = np.concatenate([beam.supports, solution.point_positions])
    is_support = np.arange(len(positions)) < len(beam.supports)
    upward = zeroed(weights @ np.vstack([solution.reactions, -solution.point_forces]).T)
    if bears_on == "web":
        upward[:, is_support] = 0
    elif bears_on == "bottom":
        upward[:, is_support] = np.maximum(upward[:, is_support], 0)

    half = np.where(is_support, at_supports, at_loads) / 2
    left_end = min(0.0, beam.supports[0] - at_supports / 2)
    right_end = max(beam.length, beam.supports[-1] + at_supports / 2)
    to_end = np.minimum(positions - left_end, right_end - positions) - half
    to_end[to_end < beam.tolerance] = 0
    gaps = np.maximum(np.abs(positions[:, None] - positions) - half[:, None] - half, 0)
    products = upward[:, :, None] * upward[:, None, :]
    to_opposite = np.where(products < 0, gaps, np.inf).min(axis=2)
    is_together = (products > 0) & (gaps <= beam.tolerance)
    pressing = np.where(is_together, np.abs(upward)[:, None, :], 0.0).sum(axis=2)

    midspans = np.mean(beam.parts, axis=1)  # Their moments tell what is round-off at a bearing.
    moments = zeroed(weights @ solution.moment.in_every_case([*positions, *midspans]).T)
    case, place = np.nonzero(upward)
    return Bearings(
        case,
        positions[place],
        is_support[place],
        pressing[case, place],
        moments[case, place],
        beam.pieces_at(positions)[place],
        to_end[place],
        to_opposite[case, place],
    )
