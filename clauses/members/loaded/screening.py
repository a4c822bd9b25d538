"""Finds the station that governs each check, by checking all that may as arrays."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from clauses.core.calculator import Diverges
from clauses.design.results import CheckResult
from clauses.errors import InputError
from clauses.inputs.member import Inputs
from clauses.members.loaded.demands import Demands
from clauses.members.results import Assessment
from clauses.spans.beam import SAME

_DIGITS = 4
"""The decimals of a millimetre to which two positions are compared."""


@dataclass(frozen=True)
class Candidate:
    """One station's result in one check. Its `utilisation` is infinite where a broken limit leaves it none."""

    station: Demands
    utilisation: float
    is_barred: bool

    @property
    def order(self) -> tuple[int, float, int]:
        """Its place among all stations: by combination, then from the left, then by pattern."""
        cases, case = self.station.cases, self.station.case[0]
        return int(cases.combination[case]), round(self.station.position[0], _DIGITS), -int(cases.pattern[case])

    def is_worse_than(self, other: Candidate) -> bool:
        """Return whether it governs over the other. Of two that tie, the first does."""
        if self.is_barred != other.is_barred:
            return self.is_barred
        if math.isclose(self.utilisation, other.utilisation, rel_tol=SAME):
            return self.station.label == other.station.label and self.order < other.order
        return self.utilisation > other.utilisation


class Screen:
    """Keeps the `worst` station so far for each check and label, and the member's keys that any station has `used`."""

    def __init__(self, inputs: Inputs, run: Callable[[Inputs], Assessment]) -> None:
        self.inputs, self._run = inputs, run
        self.worst: dict[tuple[str, str], Candidate] = {}
        self.used: set[str] = set()

    def add(self, demands: Demands) -> None:
        """Check the stations. Raises `InputError` if any of them is refused."""
        waiting = [demands]
        while waiting:
            part = waiting.pop()
            try:
                checked = self._run(part.as_inputs(self.inputs))
            except Diverges as split:
                waiting += [part.taking(split.rows), part.taking(~split.rows)]
                continue
            except InputError as error:
                raise InputError(error.problems) from None  # Its rows are stations, which mean nothing to the caller.
            self.used |= checked.inputs.values.keys() - set(checked.unused)
            for name, result in checked.checks.items():
                if name not in part.ignored and (result.utilisation is not None or result.barred):
                    self._keep((name, part.label), _worst_of(part, result))

    def _keep(self, key: tuple[str, str], candidate: Candidate) -> None:
        if key not in self.worst or candidate.is_worse_than(self.worst[key]):
            self.worst[key] = candidate

    def governing(self) -> dict[str, Candidate]:
        """Return the worst station of each check, in the order that the checks run."""
        governing: dict[str, Candidate] = {}
        for (name, _), candidate in self.worst.items():
            if name not in governing or candidate.is_worse_than(governing[name]):
                governing[name] = candidate
        return {check.name: governing[check.name] for check in self.inputs.library.checks if check.name in governing}


def _worst_of(demands: Demands, result: CheckResult) -> Candidate:
    utilisation = np.broadcast_to(math.inf if result.utilisation is None else result.utilisation, len(demands))
    tied = np.flatnonzero(utilisation >= utilisation.max() * (1 - SAME))
    case = demands.case[tied]
    row = tied[np.lexsort((case, demands.position[tied].round(_DIGITS), demands.cases.combination[case]))[0]]
    return Candidate(demands.taking([row]), float(utilisation[row]), bool(result.barred))
