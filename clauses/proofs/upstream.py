"""The clauses behind a clause's inputs, and which variables can take their values independently."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from scipy.sparse import csgraph, csr_array

from clauses.core.clause import Clause
from clauses.core.rule import When
from clauses.core.variable import Variable
from clauses.library import Library
from clauses.proofs.algebra import KINKS, STEPS, parts_of
from clauses.units.unit import NUMBER

_SOURCE, _SINK = 0, 1


def compatible(one: When, other: When) -> bool:
    """Tell whether some member fits both."""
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
            if rule.variable.name == name and compatible(rule.when, self.clause.when):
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

    def free(self, names: Sequence[str], may_be_free: Callable[[str], bool]) -> frozenset[str]:
        """The fewest variables that determine `names`, as near to them as can be.

        The four coefficients that one ratio fixes give that ratio. It is a minimum cut between the inputs and `names`.
        """
        everything = sorted(set(names).union(*map(self.ancestors, names)))
        # A variable is an edge from its node to the next one. Only such an edge is narrow enough to be cut.
        node = {name: 2 * number for number, name in enumerate(everything, 1)}
        plenty = 2 * len(everything) + 2
        room = np.zeros((plenty, plenty), np.int32)
        for name, start in node.items():
            inputs = self.inputs(name)
            room[[node[key] + 1 for key in inputs] if self.clauses(name) else _SOURCE, start] = plenty
            room[start, start + 1] = 1 if not inputs or may_be_free(name) else plenty
            room[start + 1, _SINK] = plenty if name in names else 0
        room -= csgraph.maximum_flow(csr_array(room), _SOURCE, _SINK).flow.toarray()
        beyond = csgraph.breadth_first_order(csr_array(room.T), _SINK, return_predecessors=False)
        return frozenset(name for name, start in node.items() if start + 1 in beyond and start not in beyond)
