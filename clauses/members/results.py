"""The results of all a member's checks. Numbers are in N and mm, as floats or, for many members alike, as arrays."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from clauses.core.arithmetic import Value
from clauses.core.calculator import Calculator
from clauses.core.limit import Status, worst
from clauses.design.check import Check
from clauses.design.notice import Notice
from clauses.design.results import CheckResult, MethodResult, Stage, choose, verdict
from clauses.inputs.member import Inputs
from clauses.members.lightest_results import Search


class Governing(NamedTuple):
    """The name of a member's worst check, the mode that governs it, and its utilisation."""

    check: Any
    mode: Any
    utilisation: Value | None


@dataclass(eq=False)
class Assessment:
    """A checked member, with the result of each of its `checks` by name.

    `section` holds the steps to the outline. `unused` inputs have no bearing on any check. `features` names what alters
    its checks, such as holes, and `not_checked` lists what is left to the engineer. `checked_elsewhere` holds the
    checks that the engineer says are made elsewhere, each with where. `connected_at` holds the numbers of the supports
    whose connections are checked.
    """

    name: str
    inputs: Inputs
    checks: dict[str, CheckResult]
    section: Calculator | None
    unused: tuple[str, ...] = ()
    features: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    checked_elsewhere: tuple[tuple[Check, str], ...] = ()
    notices: list[Notice] = field(default_factory=list)
    search: Search | None = None
    """How its section was found, if it is the lightest of several."""
    connected_at: set[int] = field(default_factory=set)
    remarks: list[Notice] = field(default_factory=list)
    """What its part of a report says that needs no action, such as how its number of fasteners was found."""

    @property
    def is_connection(self) -> bool:
        """Whether what was checked is a connection, and no member."""
        return self.inputs.library.subject == "connection"

    @cached_property
    def by_methods(self) -> CheckResult | None:
        """The result of the check that offers a choice of methods, if this member ran it."""
        return next((result for result in self.checks.values() if result.methods), None)

    @property
    def in_short_form(self) -> bool:
        """Whether its JSON and its row of a spreadsheet leave out the keys that tell several checks apart.

        That is the form of the first release, which users' programs read. Nothing else depends on it.
        """
        return list(self.checks) == ["compression"] and not self.features and not self.checked_elsewhere

    @property
    def available(self) -> Value | None:
        """The available strength by the design method."""
        return self.by_methods.available if self.by_methods else None

    @property
    def methods(self) -> list[MethodResult]:
        """The listed methods. The first designs the member."""
        return self.by_methods.methods if self.by_methods else []

    @property
    def design(self) -> MethodResult:
        """The design method, of a member that has `methods`."""
        return self.methods[0]

    @property
    def worked(self) -> list[MethodResult]:
        """Every method that was calculated, the code's own first."""
        return self.by_methods.worked if self.by_methods else []

    @property
    def code_check(self) -> bool:
        """False where rational analysis has lifted the cap of the code's own method."""
        return all(result.code_check for result in self.checks.values())

    @property
    def barred(self) -> bool:
        """Whether it breaks a limit that the code allows no member beyond."""
        return any(result.barred for result in self.checks.values())

    @property
    def limit_status(self) -> Status:
        return worst(limit for result in self.checks.values() for limit in result.limits)

    @cached_property
    def governing(self) -> Governing:
        """The check with the highest utilisation, or one whose equation has no value beyond a binding limit."""
        results = list(self.checks.values())
        if stopped := [result for result in results if result.utilisation is None]:
            return Governing(stopped[0].check.name, stopped[0].governs, None)
        found, *others = (Governing(result.check.name, result.governs, result.utilisation) for result in results)
        for other in others:
            higher: Value = other[2] > found[2]  # type: ignore[operator]
            found = Governing(*(choose(higher, new, old) for new, old in zip(other, found, strict=True)))
        return found

    def parts_of(self, result: CheckResult) -> list[CheckResult]:
        """Return the checks whose demands and strengths this result rests on: itself, or those that it combines."""
        if result.check.demand or result.check.available:
            return [result]
        rules = result.calculator.route.plan(result.check.utilisation).rules
        used = {name for rule in rules for name in rule.inputs}
        with_demand = [other for other in self.checks.values() if other.check.demand]
        return [other for other in with_demand if not used.isdisjoint([other.check.demand, other.check.utilisation])]

    def supporting_stages(self, result: CheckResult) -> list[Stage]:
        """Return the working that a check rests on and that the member's other checks do not set out."""
        return []

    @property
    def utilisation(self) -> Value | None:
        """The highest utilisation of its checks, or None without a demand."""
        return self.governing.utilisation

    @property
    def governs(self) -> Any:
        """The mode that governs the worst check."""
        return self.governing.mode

    @property
    def status(self) -> Any:
        """The member's verdict: "pass", "fail" or "no-demand", or an array of them."""
        return verdict(self.utilisation, self.barred)
