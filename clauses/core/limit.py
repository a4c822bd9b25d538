"""The limits inside which a clause or a method was shown to hold."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from clauses.core.arithmetic import Value
from clauses.core.expression import Expression, Formula, Variables, vocabulary
from clauses.core.rule import ALWAYS, When
from clauses.core.source import Citation

Status: TypeAlias = Literal["met", "broken", "not-checked"]


class Limit:
    """A limit of applicability: a `condition` on variables, or the values that one `choice` may have.

    A limit with neither is always reported as not checked, and its title says why. `only_if` is a condition without
    which the limit does not apply. A member that breaks a `binding` limit fails, whatever its load.
    `deferred` conditions are read when they are first used.
    """

    def __init__(
        self,
        title: str,
        condition: Formula | None = None,
        *,
        cite: Citation,
        variables: Variables = (),
        choice: tuple[str, tuple[str, ...]] | None = None,
        only_if: Formula | None = None,
        when: When = ALWAYS,
        binding: bool = False,
        deferred: bool = False,
    ) -> None:
        known, read = vocabulary(variables), Expression.deferred if deferred else Expression.read
        self.title, self.cite, self.choice, self.when, self.binding = title, cite, choice, when, binding
        self.condition = None if condition is None else read(condition, known, "condition")
        self.only_if = None if only_if is None else read(only_if, known, "condition")
        parts = [part for part in (self.condition, self.only_if) if part]
        self.inputs = tuple(dict.fromkeys(name for part in parts for name in part.variables))


@dataclass(frozen=True, eq=False)
class LimitCheck:
    """A limit's outcome. `values` are those in its condition, and `missing` the inputs needed to check it."""

    limit: Limit
    status: Status
    values: Mapping[str, Value]
    missing: tuple[str, ...] = ()


def worst(checks: Iterable[LimitCheck]) -> Status:
    """The worst status among the checks: broken, then not checked, then met."""
    found = {check.status for check in checks}
    return "broken" if "broken" in found else "not-checked" if "not-checked" in found else "met"
