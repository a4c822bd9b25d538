"""Short ways to define rules on a known set of variables."""

from __future__ import annotations

from typing import Any

from clauses.core.clause import Cases, Clause
from clauses.core.limit import Limit
from clauses.core.rule import ALWAYS, Default, When
from clauses.core.source import Citation
from clauses.core.variable import Variable, by_name
from clauses.steel import variables as section


class Vocabulary:
    """Defines rules on these variables and on those of a section. A rule's id is "topic.variable"."""

    def __init__(self, *variables: Variable) -> None:
        self.variables = by_name(*section.VARIABLES, *variables)

    def variable_of(self, id: str) -> Variable:
        """The variable that a rule with this id computes."""
        return self.variables[id.partition(".")[2]]

    def clause(self, id: str, formula: str | Cases, *cites: Citation, **options: Any) -> Clause:
        """The clause for a published equation. Its result may leave its variable's range: Winter's ρ reaches 1.0002."""
        variable = self.variable_of(id)
        options = {"keeps_range": False, "deferred": True, **options}
        return Clause(variable, formula, cites=cites, variables=self.variables, id=id, **options)

    def applied(self, id: str, original: Clause, others: dict[str, str], *cites: Citation, **options: Any) -> Clause:
        """The equation of `original` as a clause for the variable of `id`.

        `others` maps its inputs to the variables that replace them. It keeps its citations unless `cites` are given.
        """
        options = {"when": ALWAYS, "limits": (), "note": "", "cites": cites or original.cites, **options}
        replaced = {name: self.variables[other] for name, other in others.items()}
        return original.applied(id, self.variable_of(id), replaced, **options)

    def default(
        self, name: str, value: float | str, note: str = "", *cites: Citation, when: When = ALWAYS, unit: str = ""
    ) -> Default:
        """The value of a variable that is not given: a number in `unit` (or N and mm), or another variable's name."""
        return Default(self.variables[name], value, note, when, cites, unit)

    def limit(self, title: str, condition: str | None, cite: Citation, **options: Any) -> Limit:
        """A limit of applicability."""
        return Limit(title, condition, cite=cite, variables=self.variables, deferred=True, **options)


SECTION = Vocabulary()
"""For rules on the variables of a section alone."""
