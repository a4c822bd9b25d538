"""The greatest deflection of each span and overhang."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from clauses.spans.beam import SAME, Stretch
from clauses.spans.cases import Cases
from clauses.spans.stations import divisions


class Peak(NamedTuple):
    """The deflection of a part that is greatest in size, up or down, for EI = 1. `case` is an index."""

    part: Stretch
    case: int
    position: float
    deflection: float


def greatest_deflections(cases: Cases) -> list[Peak]:
    """Return the peak of each part over all the cases. Of cases that tie, the first is taken."""
    beam = cases.solution.beam
    fixed = np.concatenate([cases.solution.deflection.breaks, divisions(beam, 10)])
    peaks: dict[Stretch, Peak] = {}
    start = 0
    for batch in cases.batches():
        diagram = batch.solution.deflection.combined(batch.weights)
        level = diagram.slope().zeros()
        case = np.concatenate([level.case, np.repeat(np.arange(len(batch)), len(fixed))])
        position = np.concatenate([level.position, np.tile(fixed, len(batch))])
        deflection, parts = diagram.at(case, position), beam.part_at(position)
        for index, part in enumerate(beam.parts):
            size = np.where(parts == index, np.abs(deflection), 0.0)
            tied = np.flatnonzero(size >= size.max() * (1 - SAME))
            row = tied[np.argmin(case[tied])]
            if part not in peaks or size[row] > abs(peaks[part].deflection) * (1 + SAME):
                peaks[part] = Peak(part, start + int(case[row]), float(position[row]), float(deflection[row]))
        start += len(batch)
    return list(peaks.values())
