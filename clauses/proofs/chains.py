"""Decides which of the clauses that feed a result must be joined to it, so that their steps are followed into it."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable
from functools import lru_cache

from clauses.core.clause import Clause
from clauses.core.nodes import comparisons_in, names_in
from clauses.core.rule import Default, Rule, Tabulated
from clauses.library import Library
from clauses.proofs.budget import Undecided
from clauses.proofs.rewriting import joined
from clauses.proofs.upstream import compatible

TOO_MANY = "The clauses that feed it have too many cases to follow together."

_MOST_CASES = 200
_MOST_ROUTES = 4


@lru_cache(8)
def _rules_by_variable(library: Library) -> dict[str, list[Rule]]:
    rules: dict[str, list[Rule]] = {}
    for rule in library.rules:
        rules.setdefault(rule.variable.name, []).append(rule)
    return rules


class Chain:
    """The clauses that feed one clause, directly or not. `feeding` has them by variable, the nearest first.

    A variable has several where the library has a clause for each code or shape. One that is `given` has none, and
    `overruled` tells whether that sets a clause aside.
    """

    def __init__(self, library: Library, clause: Clause, given: Collection[str] = ()) -> None:
        self.library, self.clause, self.overruled = library, clause, False
        self._given, self._rules = given, _rules_by_variable(library)
        self._clauses: dict[str, list[Clause]] = {clause.variable.name: []}
        self._behind: dict[str, frozenset[str]] = {}
        for name in clause.inputs:
            self._visit(name, (clause.variable.name,))
        self.feeding = {name: self._clauses[name] for name in reversed(self._behind) if self._clauses[name]}

    def _visit(self, name: str, path: tuple[str, ...]) -> None:
        if name in self._behind:
            return
        # A clause that would close a circle is for members that give its variable another way.
        clauses = [clause for clause in self._candidates(name) if not set(path).intersection(clause.inputs)]
        if name in self._given:
            self.overruled, clauses = self.overruled or bool(clauses), []
        inputs = list(dict.fromkeys(key for clause in clauses for key in clause.inputs))
        for key in inputs:
            self._visit(key, (*path, name))
        self._clauses[name] = clauses
        self._behind[name] = frozenset(inputs).union(*(self._behind[key] for key in inputs))

    def _candidates(self, name: str) -> list[Clause]:
        clauses = []
        for rule in self._rules.get(name, ()):
            if compatible(rule.when, self.clause.when):
                if isinstance(rule, Clause):
                    clauses.append(rule)
                if not (rule.when.choices or rule.when.given or rule.when.unless):
                    break
        return clauses

    @property
    def clauses(self) -> list[Clause]:
        """Every clause that feeds this one."""
        return [clause for clauses in self.feeding.values() for clause in clauses]

    @property
    def names(self) -> list[str]:
        """Every variable that this clause depends on."""
        return list(self._behind)

    def behind(self, names: Iterable[str]) -> set[str]:
        """Return these variables, with all that they depend on."""
        return {key for name in names for key in (name, *self._behind.get(name, ()))}

    def up_to_loads(self, names: Iterable[str]) -> set[str]:
        """Return these variables with all that they depend on, but for what lies behind a buckling load."""
        reached, waiting = set(), list(names)
        while waiting:
            name = waiting.pop()
            if name not in reached and not self.library.variables[name].mode:
                waiting += [key for clause in self.feeding.get(name, ()) for key in clause.inputs]
            reached.add(name)
        return reached

    def sources(self, names: Iterable[str]) -> set[str]:
        """Return the variables that these depend on in the end: those with no clause, and buckling loads."""
        reached = self.up_to_loads(names)
        return {name for name in reached if name not in self.feeding or self.library.variables[name].mode}

    def varies(self, clause: Clause) -> bool:
        """Tell whether a clause of the chain depends on something that can change by a little."""
        sources = self.sources(clause.inputs).difference(self._given)
        return not all(self.library.variables[name].whole for name in sources)

    def defaults(self) -> dict[str, float]:
        """Return the values, in N and mm, that the chain's numbers have for every member unless they are given."""
        values = {}
        for name in self._behind:
            rules = self._rules.get(name, ())
            if len(rules) != 1 or name in self._given or self.library.variables[name].choices:
                continue
            if isinstance(rules[0], Default) and not isinstance(rules[0].value, str) and math.isfinite(rules[0].value):
                values[name] = rules[0].value
        return values

    def table_keys(self) -> list[Clause]:
        """Return the clauses whose results choose the rows of the built-in tables that feed this clause."""
        rules = (rule for name in self._behind if name not in self._given for rule in self._rules.get(name, ()))
        keys = dict.fromkeys(key for rule in rules if isinstance(rule, Tabulated) for key in rule.inputs)
        return [clause for key in keys if key not in self._given for clause in self._candidates(key)]

    def compared(self, clauses: Iterable[Clause]) -> list[tuple[str, ...]]:
        """Return the variables of each comparison between cases in these clauses."""
        conditions = [case.condition.written for clause in clauses for case in clause.cases if case.condition]
        return [names_in(comparison) for condition in conditions for comparison in comparisons_in(condition)]

    def leading_from(self, steps: Callable[[Clause], bool]) -> list[str]:
        """Return the variables whose clauses step, and those that carry such a step on, the nearest first."""
        stepping = {name for name, clauses in self.feeding.items() if any(map(steps, clauses))}
        return [name for name in self.feeding if stepping & self.behind([name])]

    def joined(self, names: Iterable[str]) -> list[Clause]:
        """Return the clause joined to those of these variables: one for each way that the library computes them."""
        routes = [self.clause]
        for name in names:
            routes = [
                joined(route, upstream) if name in route.inputs else route
                for route in routes
                for upstream in self.feeding[name]
            ]
            routes = list(dict.fromkeys(routes))
            if len(routes) > _MOST_ROUTES or any(len(route.cases) > _MOST_CASES for route in routes):
                raise Undecided(TOO_MANY)
        return routes
