"""Finds the station that governs each check, by checking all that may as arrays."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from clauses.checks.crippling.variables import TRACK_KEYS
from clauses.core.calculator import Diverges
from clauses.design.results import CheckResult
from clauses.errors import InputError
from clauses.inputs.member import Inputs
from clauses.members.loaded.demands import Demands
from clauses.members.results import Assessment
from clauses.spans.beam import SAME, Floats

_LABELLED = ("bending-x", "crippling", "deflection")
"""The checks whose worst station is kept for each label, as each has its own rules and warnings."""
_DIGITS = 4
"""The decimals of a millimetre to which two positions are compared."""


@dataclass(frozen=True)
class Candidate:
    """One station's result in one check. Its `utilisation` is infinite where a broken limit leaves it none."""

    station: Demands
    utilisation: float
    is_barred: bool
    precedence: tuple[float, ...]

    def is_worse_than(self, other: Candidate) -> bool:
        """Return whether it governs over the other. Of two that tie, the one with the lower `precedence` does."""
        if self.is_barred != other.is_barred:
            return self.is_barred
        if math.isclose(self.utilisation, other.utilisation, rel_tol=SAME):
            return self.precedence < other.precedence
        return self.utilisation > other.utilisation


class Screen:
    """Keeps the `worst` station so far for each check and label, and the member's keys that any station has `used`.

    `apart` is a station at which the fasteners of a pair do not hold its channels together, if there is one.
    """

    def __init__(self, inputs: Inputs, run: Callable[[Inputs], Assessment]) -> None:
        self.inputs, self._run = inputs, run
        self.worst: dict[tuple[str, str], Candidate] = {}
        self.used: set[str] = set()
        self.apart: Demands | None = None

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
            if "track" in checked.inputs.choices:
                self.used |= TRACK_KEYS  # They choose the rule, even where no step reads them.
            for name, result in checked.checks.items():
                if name not in part.ignored and (result.utilisation is not None or result.barred):
                    self._keep((name, part.label if name in _LABELLED else ""), _worst_of(part, result))
            if self.apart is None and "interconnection" not in part.ignored and _is_apart(checked):
                self.apart = part.taking([0])

    def _keep(self, key: tuple[str, str], candidate: Candidate) -> None:
        if key not in self.worst or candidate.is_worse_than(self.worst[key]):
            self.worst[key] = candidate

    def governing(self) -> dict[str, Candidate]:
        """Return the worst station of each check, in the order that the checks run."""
        governing: dict[str, Candidate] = {}
        for (name, _), candidate in self.worst.items():
            if name == "interconnection" and self.apart and "demand" not in candidate.station.values:
                continue
            if name not in governing or candidate.is_worse_than(governing[name]):
                governing[name] = candidate
        return {check.name: governing[check.name] for check in self.inputs.library.checks if check.name in governing}


def _worst_of(demands: Demands, result: CheckResult) -> Candidate:
    utilisation = np.broadcast_to(math.inf if result.utilisation is None else result.utilisation, len(demands))
    tied = np.flatnonzero(utilisation >= utilisation.max() * (1 - SAME))
    ranks = _precedence(demands.taking(tied), result)
    first = np.lexsort(ranks[::-1])[0]
    row = tied[first]
    return Candidate(demands.taking([row]), float(utilisation[row]), bool(result.barred), tuple(ranks[:, first]))


def _precedence(demands: Demands, result: CheckResult) -> Floats:
    """Return a column for each station, by which ties are settled: by combination, from the left, and by pattern.

    In bending the greater moment comes first, as all the stations of a segment that buckles elastically tie.
    """
    cases, case = demands.cases, demands.case
    moment = np.abs(demands.values["M_ux"]) if result.check.name == "bending-x" else np.zeros(len(case))
    return np.array([-moment.round(), cases.combination[case], demands.position.round(_DIGITS), -cases.pattern[case]])


def _is_apart(station: Assessment) -> bool:
    """Return whether the station is of two channels back to back that carry load as a beam, and twist apart."""
    is_beam = not station.inputs.values.keys().isdisjoint(("M_ux", "V_u", "R_u"))
    joined = station.checks.get("interconnection")
    is_joined = joined is not None and joined.calculator.route.choices.get("joined_beam")
    return is_beam and station.inputs.choices.get("built_up") == "back-to-back" and not is_joined
