"""The forces of a simple span under uniform load, by the clauses that an engineer would check them with."""

from __future__ import annotations

from typing import NamedTuple

from clauses.core.rule import Step
from clauses.equations.simple_span import LINE_LOAD, STATIONS
from clauses.members.loaded.subject import LoadedMember
from clauses.spans.beam import AxialLoad, LineLoad
from clauses.spans.combinations import Combination


class SimpleSpan(NamedTuple):
    """The combination with the greatest load, and the steps to its moment and its shear."""

    combination: Combination
    steps: tuple[Step, ...]


def simple_span(member: LoadedMember) -> SimpleSpan | None:
    """Return the forces under the greatest load, or None unless the member is a simple span under uniform loads."""
    beam = member.layout.beam
    if len(beam.parts) > 1 or beam.fixed_left or beam.fixed_right:
        return None
    uniform = []
    for load in member.layout.loads:
        if isinstance(load, LineLoad) and load.stretch == beam.parts[0] and load.first == load.last:
            uniform.append(load)
        elif not isinstance(load, AxialLoad):
            return None

    def size(combination: Combination) -> float:
        return abs(sum(combination.factors.get(load.kind, 0.0) * load.first for load in uniform))

    greatest = max(member.layout.combinations.strength, key=size)
    if not size(greatest):
        return None
    values = {LINE_LOAD.name: size(greatest), "L": beam.length}
    return SimpleSpan(greatest, tuple(clause.apply(dict(values), {}) for clause in STATIONS.values()))
