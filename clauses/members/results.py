"""The results of a member check. Numbers are in N and mm, as floats or, for many members alike, as arrays."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from clauses.core.arithmetic import TIE, Value
from clauses.core.calculator import Calculator
from clauses.core.limit import LimitCheck, Status, worst
from clauses.core.rule import Step
from clauses.inputs.member import Inputs
from clauses.members.methods import Method
from clauses.members.notice import Notice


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
        return self.code_limits + self.own_limits

    @property
    def limit_status(self) -> Status:
        return worst(self.limits)

    @property
    def available(self) -> Value:
        return self.closing["available"].value

    @property
    def utilisation(self) -> Value | None:
        return self.closing["utilisation"].value if "utilisation" in self.closing else None


@dataclass(eq=False)
class Assessment:
    """A checked member. The first of `methods` designs it.

    `dsm` is the code's DSM wherever it was needed, listed or not. `section` holds the steps to the outline.
    `code_check` is false when rational analysis has lifted the cap. `unused` inputs have no bearing on any method,
    and `passed_over` buckling loads none on the design method.
    """

    name: str
    inputs: Inputs
    methods: list[MethodResult]
    dsm: MethodResult | None
    section: Calculator | None
    code_check: bool = True
    unused: tuple[str, ...] = ()
    passed_over: tuple[str, ...] = ()
    notices: list[Notice] = field(default_factory=list)

    @property
    def design(self) -> MethodResult:
        return self.methods[0]

    @property
    def worked(self) -> list[MethodResult]:
        """Every method that was calculated, the code's DSM first."""
        return list(dict.fromkeys([*filter(None, [self.dsm]), *self.methods]))

    @property
    def barred(self) -> list[LimitCheck]:
        """The broken limits that the code allows no member beyond."""
        return [check for check in self.design.limits if check.limit.binding and check.status == "broken"]

    @property
    def governs(self) -> Any:
        design = self.design
        if self.dsm is None or "P_n_capped" not in design.closing:
            return design.governs
        return _choose(self.dsm.P_n < design.P_n, self.dsm.governs, design.governs)

    @property
    def status(self) -> Any:
        if self.barred:
            return "fail"
        utilisation = self.design.utilisation
        return "no-demand" if utilisation is None else _choose(utilisation <= 1 + TIE, "pass", "fail")


def _choose(flag: Value, yes: Any, no: Any) -> Any:
    return np.where(flag, yes, no) if isinstance(flag, np.ndarray) else yes if flag else no
