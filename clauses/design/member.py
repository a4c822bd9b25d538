"""A member as its checks see it."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from clauses.core.arithmetic import Value
from clauses.core.route import Route
from clauses.core.rule import Choices, Step
from clauses.core.variable import Variable
from clauses.design.code import Code
from clauses.design.method import Method
from clauses.design.remarks import Remarks
from clauses.design.results import CheckResult

if TYPE_CHECKING:
    from clauses.design.check import Check


@dataclass(eq=False)
class Member:
    """One member, or many alike as arrays, while its checks run.

    `values` are the given numbers in N, mm and radians, and `choices` the other inputs. `own` holds the keys that do
    not come from defaults. `variables` and `methods` are the library's. `route(choices, names)` finds the member's
    rules with more choices made and more variables given. `running` holds its checks by name, and `results` those that
    have run. `memo` lets its calculators share their steps. Where one strength is calculated with no check, `sought`
    holds the demand that it resists. `consulted` holds the keys that bore on a feature's choices, and so count as used.
    """

    values: Mapping[str, Value]
    choices: Choices
    own: Container[str]
    code: Code
    variables: Mapping[str, Variable]
    methods: Mapping[str, Method]
    route: Callable[[Choices, Iterable[str]], Route]
    running: dict[str, Check] = field(default_factory=dict)
    results: dict[str, CheckResult] = field(default_factory=dict)
    memo: dict[Any, Step] = field(default_factory=dict)
    sought: Container[str | None] = ()
    consulted: set[str] = field(default_factory=set)

    @property
    def checked_elsewhere(self) -> dict[str, str]:
        """Where the engineer says that each of some checks is made, by the check's name."""
        return dict(self.choices.get("checked_elsewhere", Remarks()).entries)

    def choose(self, **choices: Any) -> None:
        """Add choices that hold for all its checks, or replace some that were given."""
        earlier = self.route
        self.choices = {**self.choices, **choices}
        self.route = lambda more, given: earlier({**choices, **more}, given)

    def resists(self, demand: str) -> bool:
        """Whether it has this demand, or its strength against it is sought."""
        return demand in self.values or demand in self.sought
