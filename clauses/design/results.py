"""The result of one check. Numbers are in N and mm, as floats or, for many members alike, as arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from clauses.core.arithmetic import TIE, Value
from clauses.core.calculator import Calculator
from clauses.core.limit import LimitCheck, Status, worst
from clauses.core.rule import Choices, Step
from clauses.design.method import Method
from clauses.design.notice import Notice

if TYPE_CHECKING:
    from clauses.design.check import Check

_SAME = 1e-9


@dataclass(eq=False)
class MethodResult:
    """One method on one member. `P_n` is the method's own strength, before any cap.

    `closing` holds the steps from there on, by variable: `to_dsm`, `P_n_capped`, the factor unless it was given,
    `available` and `utilisation`, as far as each applies.
    """

    method: Method
    calculator: Calculator
    P_n: Value
    governs: Any
    code_limits: list[LimitCheck]
    own_limits: list[LimitCheck]
    closing: dict[str, Step] = field(default_factory=dict)

    @property
    def limits(self) -> list[LimitCheck]:
        """The outcomes of the code's limits and of the method's own."""
        return self.code_limits + self.own_limits

    @property
    def limit_status(self) -> Status:
        return worst(self.limits)

    @property
    def available(self) -> Value:
        """The available (factored) strength, in N."""
        return self.closing["available"].value

    @property
    def utilisation(self) -> Value | None:
        return self.closing["utilisation"].value if "utilisation" in self.closing else None


@dataclass(eq=False)
class CheckResult:
    """One check on one member.

    `closing` holds the steps of its factors, its available strength and its utilisation, by variable, and `handed_on`
    those that later checks are given. `case` holds the choices of the worst of the cases that were worked.

    A check with a choice of methods lists them in `methods`, the design method first. `worked` adds the code's own
    where it was needed but not listed. `code_check` is false when rational analysis has lifted the cap of the code's
    method, and `passed_over` names the given buckling loads that the design method ignores.
    """

    check: Check
    calculator: Calculator
    governs: Any
    limits: list[LimitCheck]
    closing: dict[str, Step]
    handed_on: dict[str, Step]
    case: Choices = field(default_factory=dict)
    methods: list[MethodResult] = field(default_factory=list)
    worked: list[MethodResult] = field(default_factory=list)
    code_check: bool = True
    passed_over: tuple[str, ...] = ()

    def _value(self, name: str | None) -> Value | None:
        return self.closing[name].value if name is not None and name in self.closing else None

    @property
    def available(self) -> Value | None:
        """The available (factored) strength, in N or N·mm. None for an interaction of other checks."""
        return self._value(self.check.available)

    @property
    def utilisation(self) -> Value | None:
        """Demand over available strength. None without a demand, or if a broken binding limit leaves it no value."""
        return self._value(self.check.utilisation)

    @property
    def demand(self) -> Value | None:
        """The given load, in N or N·mm, or None."""
        return self.calculator.given.get(self.check.demand or "")

    def figure(self, name: str | None) -> Value | None:
        """Return the value that this check was given or has found for a variable, or None."""
        return self._value(name) if name in self.closing else self.calculator.values.get(name or "")

    @property
    def listed(self) -> Sequence[MethodResult | CheckResult]:
        """The results that the report lists: one for each method, or else this one."""
        return self.methods or [self]

    @property
    def calculators(self) -> list[Calculator]:
        """The calculator of each method that was worked out, or else the check's own."""
        return [result.calculator for result in self.worked] or [self.calculator]

    @property
    def all_limits(self) -> list[LimitCheck]:
        """The limits' outcomes for every method that was worked out, or else the check's own."""
        return [check for result in self.worked for check in result.limits] or self.limits

    @property
    def limit_status(self) -> Status:
        return worst(self.limits)

    @property
    def barred(self) -> list[LimitCheck]:
        """The broken limits that are binding, so that the member fails whatever its load."""
        return [check for check in self.limits if check.limit.binding and check.status == "broken"]

    @property
    def status(self) -> Any:
        """The check's verdict: "pass", "fail" or "no-demand", or an array of them."""
        return verdict(self.utilisation, bool(self.barred))


@dataclass(frozen=True)
class Stage:
    """A part of a member's working, under one heading. `method` is the one whose strength it leads to, if any."""

    kind: Literal["section", "buckling", "strength", "limits"]
    title: Notice | None
    steps: tuple[Step, ...]
    calculator: Calculator
    method: MethodResult | None = None
    check: Check | None = None


def verdict(utilisation: Value | None, barred: bool) -> Any:
    """One of "pass", "fail" and "no-demand", or an array of them."""
    if barred:
        return "fail"
    return "no-demand" if utilisation is None else choose(utilisation <= 1 + TIE, "pass", "fail")


def choose(flag: Value, yes: Any, no: Any) -> Any:
    """`yes` where `flag` holds and `no` elsewhere, for a truth value or an array of them."""
    return np.where(flag, yes, no) if isinstance(flag, np.ndarray) else yes if flag else no


def governing_mode(modes: list[tuple[str, Value]], strengths: list[Value]) -> Any:
    """The first of the modes whose strength equals one of `strengths`, or "given" where none does."""
    found: Any = "given"
    for label, value in reversed(modes):
        for strength in strengths:
            found = choose(abs(value - strength) <= _SAME * strength, label, found)
    return found
