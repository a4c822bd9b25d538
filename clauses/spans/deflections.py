"""The greatest deflection of each span and overhang."""

from __future__ import annotations

from itertools import product
from typing import NamedTuple

import numpy as np

from clauses.spans.beam import SAME, Stretch
from clauses.spans.cases import Cases
from clauses.spans.stations import divisions, zeroed


class Peak(NamedTuple):
    """A part's greatest deflection in one direction, for EI = 1. `case` is an index."""

    part: Stretch
    case: int
    position: float
    deflection: float


def greatest_deflections(cases: Cases) -> list[Peak]:
    """Return each part's downward and upward peak, where it has one. Of cases that tie, the first is taken."""
    beam = cases.solution.beam
    fixed = np.concatenate([cases.solution.deflection.breaks, divisions(beam, 10)])
    peaks: dict[tuple[int, int], Peak] = {}
    start = 0
    for batch in cases.batches():
        diagram = batch.solution.deflection.combined(batch.weights)
        level = diagram.slope().zeros()
        case = np.concatenate([level.case, np.repeat(np.arange(len(batch)), len(fixed))])
        position = np.concatenate([level.position, np.tile(fixed, len(batch))])
        deflection, parts = zeroed(diagram.at(case, position)), beam.part_at(position)
        for index, direction in product(range(len(beam.parts)), (1, -1)):
            size = np.where(parts == index, direction * deflection, 0.0)
            so_far = abs(peaks[index, direction].deflection) if (index, direction) in peaks else 0.0
            if size.max() > so_far * (1 + SAME):
                tied = np.flatnonzero(size >= size.max() * (1 - SAME))
                row = tied[np.argmin(case[tied])]
                found = start + int(case[row]), float(position[row]), float(deflection[row])
                peaks[index, direction] = Peak(beam.parts[index], *found)
        start += len(batch)
    return list(peaks.values())
