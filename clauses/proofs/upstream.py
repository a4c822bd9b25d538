"""The clauses behind a clause's inputs, and which variables can take their values independently."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import pairwise

from clauses.core.clause import Clause
from clauses.core.rule import When
from clauses.core.variable import Variable
from clauses.library import Library
from clauses.proofs.algebra import KINKS, STEPS, parts_of
from clauses.units.unit import NUMBER

_End = tuple[str, str]
_SOURCE, _SINK = ("", "source"), ("", "sink")


def _compatible(one: When, other: When) -> bool:
    return all(set(allowed) & set(other.choices.get(key, allowed)) for key, allowed in one.choices.items())


class Upstream:
    """The clauses that lead to one clause's inputs.

    A buckling load, and whatever a solver, a default or rounding may give, counts as an input with no clause.
    """

    def __init__(self, library: Library, clause: Clause) -> None:
        self.library, self.clause = library, clause
        self._clauses: dict[str, tuple[Clause, ...]] = {clause.variable.name: ()}
        self._ancestors: dict[str, frozenset[str]] = {}
        self._open: set[str] = set()

    def variable(self, name: str) -> Variable:
        return self.clause.variables.get(name) or self.library.variables[name]

    def clauses(self, name: str) -> tuple[Clause, ...]:
        """Every clause that may compute the variable. There are none for an input."""
        self.ancestors(name)
        return self._clauses[name]

    def _candidates(self, name: str) -> tuple[Clause, ...]:
        found = []
        for rule in () if self.variable(name).mode else self.library.rules:
            if rule.variable.name == name and _compatible(rule.when, self.clause.when):
                if not isinstance(rule, Clause) or parts_of(STEPS, *(case.formula.written for case in rule.cases)):
                    return ()
                found.append(rule)
                if not (rule.when.choices or rule.when.given or rule.when.unless):
                    break
        return tuple(found)

    def inputs(self, name: str) -> list[str]:
        """The variables that the clauses for this variable use."""
        return list(dict.fromkeys(key for clause in self.clauses(name) for key in clause.inputs))

    def ancestors(self, name: str) -> frozenset[str]:
        """All the variables that this one depends on, directly or not."""
        if name not in self._ancestors:
            found = self._clauses.get(name, self._candidates(name))
            self._open.add(name)
            inputs = [key for clause in found for key in clause.inputs]
            if self._open.intersection(inputs):  # a circle is cut by taking this variable as given
                found, inputs = (), []
            self._ancestors[name] = frozenset(inputs).union(*map(self.ancestors, inputs))
            self._clauses[name] = found
            self._open.remove(name)
        return self._ancestors[name]

    def is_coefficient(self, name: str) -> bool:
        """Whether the variable is a plain number that a piecewise clause computes."""
        return self.variable(name).unit.dimension == NUMBER and any(
            len(clause.cases) > 1 or parts_of(KINKS, clause.written) for clause in self.clauses(name)
        )

    def free(self, names: Iterable[str], may_be_free: Callable[[str], bool]) -> frozenset[str]:
        """The fewest variables that determine `names`, as near to them as can be.

        The four coefficients that one ratio fixes give that ratio. It is a minimum cut between the inputs and `names`.
        """
        wanted = list(names)
        room: dict[_End, dict[_End, int]] = {_SOURCE: {}, _SINK: {}}
        everything = sorted(set(wanted).union(*map(self.ancestors, wanted)))
        plenty = 2 * len(everything) + 1

        def join(start: _End, end: _End, size: int) -> None:
            room.setdefault(start, {})[end] = size
            room.setdefault(end, {}).setdefault(start, 0)

        for name in everything:
            inputs = self.inputs(name)
            join((name, "in"), (name, "out"), 1 if not inputs or may_be_free(name) else plenty)
            for start in [(key, "out") for key in inputs] if self.clauses(name) else [_SOURCE]:
                join(start, (name, "in"), plenty)
        for name in wanted:
            join((name, "out"), _SINK, plenty)
        while _SOURCE in (onward := _towards_sink(room)):
            path = [_SOURCE]
            while path[-1] != _SINK:
                path.append(onward[path[-1]])
            for start, end in pairwise(path):
                room[start][end] -= 1
                room[end][start] += 1
        cut = (name for name in everything if (name, "out") in onward and (name, "in") not in onward)
        return frozenset(cut)


def _towards_sink(room: dict[_End, dict[_End, int]]) -> dict[_End, _End]:
    """The next step from each place that still has a way to the sink."""
    onward, waiting = {_SINK: _SINK}, [_SINK]
    for end in waiting:
        for start in room[end]:
            if start not in onward and room[start][end] > 0:
                onward[start] = end
                waiting.append(start)
    return onward
