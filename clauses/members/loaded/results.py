"""The results of a member with loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from clauses.core.rule import Step
from clauses.design.results import CheckResult, Stage
from clauses.members.loaded.subject import LoadedMember
from clauses.members.results import Assessment
from clauses.spans.beam import Floats, Stretch
from clauses.spans.cases import Case, Range, envelope
from clauses.spans.combinations import Combination
from clauses.spans.stations import zeroed


class Extremes(NamedTuple):
    """The least and the greatest value of a force, along the whole member."""

    least: float
    greatest: float


class Critical(NamedTuple):
    """Where a check is at its worst. `station` is the member with the demands of that place.

    `found` names the keys that the analysis gave it or took from it.
    `position` is None for a check of the whole length. `segment` is the unbraced one, if the check has any.
    """

    station: Assessment
    case: Case
    position: float | None
    found: tuple[str, ...]
    segment: Stretch | None


@dataclass(eq=False, kw_only=True)
class LoadedAssessment(Assessment):
    """A checked member with loads. Each of its `checks` is the result of that check's `critical` station.

    `moment` and `shear` are first-order, over all the combinations for strength. `variants` holds the critical
    station of each use of a check, by the check's name and a label: each flange in bending, each kind of bearing, and
    each limit on deflection.
    """

    loaded: LoadedMember
    critical: dict[str, Critical]
    variants: dict[tuple[str, str], Critical]
    moment: Extremes
    shear: Extremes

    def parts_of(self, result: CheckResult) -> list[CheckResult]:
        return self.critical[result.check.name].station.parts_of(result)

    def supporting_stages(self, result: CheckResult) -> list[Stage]:
        """Return the steps of the other checks at this one's station, as far as it takes their results."""
        others = [other for other in self.critical[result.check.name].station.checks.values() if other is not result]
        steps = [step for other in others for stage in other.check.stages(other) for step in stage.steps]
        by_result = {(step.rule.variable.name, step.value): step for step in steps}
        own_stages = [stage for stage in result.check.stages(result) if stage.steps]
        own = [step for stage in own_stages for step in stage.steps]
        needed: set[Step] = set()
        waiting = list(own)
        while waiting:
            sources = {by_result[given] for given in waiting.pop().inputs.items() if given in by_result}
            waiting += sources - needed
            needed |= sources
        earlier = tuple(step for step in steps if step in needed and step not in own)
        return [Stage("strength", own_stages[0].title, earlier, result.calculator)] if earlier else []

    def _reactions_under(self, combinations: Sequence[Combination]) -> Range:
        solution = self.loaded.solution
        both: Floats = zeroed(np.array(envelope(solution, combinations, solution.reactions)))
        return Range(*both)

    @property
    def reactions(self) -> Range:
        """The range of the factored reaction at each support. An upward one is positive."""
        return self._reactions_under(self.loaded.layout.combinations.strength)

    @property
    def reactions_by_kind(self) -> dict[str, Range]:
        """The range of the unfactored reaction at each support over the patterns, for each kind of load."""
        return {kind: self._reactions_under([Combination.of({kind: 1})]) for kind in self.loaded.solution.kinds}

    def named_forces(self) -> dict[str, float]:
        """Return the reactions in N under the names that a sheet knows them by. Supports count from 1, at the left."""
        factored = self.reactions
        forces = {"R_max": factored.greatest.max(), "R_min": factored.least.min()}
        for index in range(len(factored.least)):
            name = f"R_{index + 1}"
            forces |= {f"{name}_max": factored.greatest[index], f"{name}_min": factored.least[index]}
            for kind, reactions in self.reactions_by_kind.items():
                forces |= {f"{name}_{kind}": reactions.greatest[index], f"{name}_{kind}_min": reactions.least[index]}
        return {name: float(force) for name, force in forces.items()}
