"""What a survey finds, as plain data. Values are in N, mm and radians."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from clauses.core.variable import Variable
from clauses.display import Displayed
from clauses.proofs.findings import ClauseFindings, Place


@dataclass(frozen=True)
class Change:
    """A result at two sets of inputs that differ in `moved` alone. The inputs are text, as `solve` takes them."""

    moved: str
    inputs: tuple[Mapping[str, str], Mapping[str, str]]
    values: tuple[float, float]

    @property
    def relative(self) -> float:
        """The change in the result, as a share of its first value."""
        return self.values[1] / self.values[0] - 1


@dataclass(frozen=True)
class Carried:
    """The largest step found in a result, across a seam where `clauses` jump."""

    at: Place
    clauses: tuple[str, ...]
    change: Change


@dataclass(frozen=True)
class Whole:
    """What a search found in a result, with all the clauses that lead to it. Finding nothing proves nothing.

    `reversals` has, for each buckling load, the greatest loss of strength found on raising it.
    """

    variable: Variable
    method: str
    jumps: tuple[Carried, ...]
    reversals: tuple[Change, ...]
    loads: tuple[str, ...]
    reason: str = ""


@dataclass(frozen=True, repr=False)
class Findings(Displayed):
    """The result of `continuity`. `findings["dsm.chi_n"]` gives one clause's, by its id or its variable.

    The verdicts hold with the variables in `fixed` at those values. `amended` names the built-in clauses that the user
    has changed.
    """

    clauses: tuple[ClauseFindings, ...]
    methods: tuple[Whole, ...]
    variables: Mapping[str, Variable]
    fixed: Mapping[str, float] = field(default_factory=dict)
    amended: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        """Whether every clause's findings are `ok`."""
        return all(found.ok for found in self.clauses)

    def __getitem__(self, name: str) -> ClauseFindings:
        for found in self.clauses:
            if name in (found.clause.id, found.clause.variable.name):
                return found
        raise KeyError(name)

    def __repr__(self) -> str:
        jumps, wrong = sum(len(found.jumps) for found in self.clauses), sum(not found.ok for found in self.clauses)
        return f"<Findings clauses={len(self.clauses)} jumps={jumps} not_ok={wrong}>"
