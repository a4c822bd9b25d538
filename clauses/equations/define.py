"""Short ways to define rules on the built-in variables. An id is "topic.variable"."""

from __future__ import annotations

from typing import Any

from clauses.core.clause import Cases, Clause
from clauses.core.limit import Limit
from clauses.core.rule import ALWAYS, Default, When
from clauses.core.source import Citation
from clauses.core.variable import Variable
from clauses.variables import VARIABLES


def variable_of(id: str) -> Variable:
    return VARIABLES[id.partition(".")[2]]


def clause(id: str, formula: str | Cases, *cites: Citation, **options: Any) -> Clause:
    """A published equation gives what it gives: Winter's ρ reaches 1.0002. Its range is for given values."""
    return Clause(
        variable_of(id), formula, cites=cites, variables=VARIABLES, id=id, keeps_range=False, deferred=True, **options
    )


def applied(id: str, original: Clause, others: dict[str, str], *cites: Citation, **options: Any) -> Clause:
    """`original` for the variable of `id`, with `others` in the places of its inputs. It keeps its cites by default."""
    options = {"when": ALWAYS, "limits": (), "note": "", "cites": cites or original.cites, **options}
    return original.applied(id, variable_of(id), {name: VARIABLES[other] for name, other in others.items()}, **options)


def default(
    name: str, value: float | str, note: str = "", *cites: Citation, when: When = ALWAYS, unit: str = ""
) -> Default:
    return Default(VARIABLES[name], value, note, when, cites, unit)


def limit(title: str, condition: str | None, cite: Citation, **options: Any) -> Limit:
    return Limit(title, condition, cite=cite, variables=VARIABLES, deferred=True, **options)
