"""What a method predicts for one test, with none of the caps of a design check."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from clauses.checks.compression.global_buckling import FACTORS
from clauses.core.calculator import Calculator
from clauses.core.clause import Clause
from clauses.core.limit import LimitCheck
from clauses.core.variable import Variable
from clauses.design.check import Check
from clauses.design.method import Method
from clauses.equations.resistance import test_ratio
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.inputs import choices, validation
from clauses.inputs.keys import canonical
from clauses.inputs.member import Inputs
from clauses.library import Library
from clauses.members.prepare import refusals
from clauses.variables import VARIABLES

_MEASURED = {VARIABLES[name].unit.dimension: VARIABLES[name] for name in ("test_load", "test_moment")}
_SLENDERNESS = ("lambda_FT", "lambda_LDG", "lambda_maxLD", "lambda_LG", "lambda_G")


def subject(name: str, library: Library) -> Method:
    """The method that `name` stands for, ready to predict tests: its `strength` is as its source defines it.

    A strength variable's name gives a method that predicts that variable.
    """
    variable = library.variables.get(canonical(name))
    if variable is None or name in library.methods:
        try:
            method = library.methods[choices.one_of(name, library.methods)]
        except InputError:
            near = suggestion(name, [*library.methods, *library.variables])
            cause = f"{quoted(name)} is neither a variable nor one of: {', '.join(library.methods)}.{near}"
            raise InputError(cause, "method") from None
        return replace(method, strength=method.bare or method.strength)
    if variable.unit.dimension not in _MEASURED or variable in _MEASURED.values():
        cause = f"{variable.name} is not a predicted force or moment, so it cannot be held against tests."
        raise InputError(cause, "method")
    owners = (method for method in library.methods.values() if variable.name in (method.strength, method.bare))
    owner = next(owners, Method("", "", "", {}))
    return replace(owner, name=variable.name, title=variable.name, strength=variable.name)


def measured(strength: Variable) -> Variable:
    """The variable for what a test of this strength measures: a failure load or a failure moment."""
    return _MEASURED[strength.unit.dimension]


def check_of(method: Method, library: Library) -> Check | None:
    """The check whose strength a method predicts. A user's own force is a column's, and a moment is about x."""
    strength = library.variables[method.strength]
    if owner := next((check for check in library.checks if strength in check.variables), None):
        return owner
    demands = ((check, library.variables[check.demand]) for check in library.checks if check.demand)
    return next((check for check, demand in demands if demand.unit.dimension == strength.unit.dimension), None)


@lru_cache(maxsize=64)
def _ratio_to(strength: Variable) -> Clause:
    return test_ratio.applied(test_ratio.id, test_ratio.variable, {"P_n": strength, "test_load": measured(strength)})


class Prediction:
    """A method's prediction for one test: the tested `load` and the predicted `strength`, in N or N·mm.

    `ratio` is the step that divides the one by the other.
    """

    def __init__(self, method: Method, inputs: Inputs, load: float) -> None:
        self.method, self.inputs = method, inputs
        self.calculator = calculator = Calculator(inputs.route(method), inputs.values)
        self._validate()
        self.strength: float = calculator.need(method.strength)
        if not 0 < self.strength < math.inf:
            raise InputError("the prediction is not a positive, finite load.", method.strength)
        self.steps = calculator.steps_to(method.strength)
        strength = inputs.library.variables[method.strength]
        self.ratio = _ratio_to(strength).apply({measured(strength).name: load, method.strength: self.strength}, {})
        by_ends = any(step.rule.variable.name in FACTORS and not step.inputs for step in self.steps)
        self.assumes_pins = by_ends and "ends" not in inputs.raw
        of_clauses = (limit for step in self.steps if isinstance(step.rule, Clause) for limit in step.rule.limits)
        edition, owner = inputs.code.edition, check_of(method, inputs.library)
        of_check = edition.limits.get(owner.name, ()) if owner and owner.nominal == method.strength else ()
        limits = (*edition.methods.get(method.name, ()), *of_check, *method.limits, *of_clauses)
        self.limits = [self._as_known(check) for check in calculator.check(dict.fromkeys(limits))]

    def _as_known(self, check: LimitCheck) -> LimitCheck:
        """The limit's outcome, but "not-checked" for one on the ends if they were neither given nor assumed."""
        on_default = check.limit.choice and check.limit.choice[0] == "ends" and "ends" not in self.inputs.raw
        if on_default and not self.assumes_pins:
            return LimitCheck(check.limit, "not-checked", {}, ("ends",))
        return check

    def _validate(self) -> None:
        method, inputs = self.method, self.inputs
        found = list(inputs.problems)
        if not any(problem.field in choices.KEYS for problem in found):
            if method.shapes and inputs.choices.get("shape") not in method.shapes:
                cause = f"{method.name} needs the sizes of one of these shapes: {', '.join(method.shapes)}."
                found.append(Problem(cause, "shape"))
            else:
                refused = refusals(inputs, method.strength, method if method.name in inputs.library.methods else None)
                found += refused or validation.missing(self.calculator.route, inputs.library, [method.strength])
        if found:
            raise InputError(found)
        validation.check_together(inputs, self.calculator)

    def axes(self) -> list[str]:
        """What to plot the ratios against: the method's slenderness and ratio of modes, or else its prediction."""
        used = [step.rule.variable.name for step in self.steps]
        candidates = (*_SLENDERNESS, *(name for name in reversed(used) if name.startswith("lambda")))
        slenderness = next((name for name in candidates if name in used), self.method.strength)
        if (owner := check_of(self.method, self.inputs.library)) and not owner.by_default:
            return [name for name in used if name.startswith("lambda")][-2:] or [self.method.strength]
        return [slenderness, "R_G" if slenderness == "lambda_FT" else "R_DL"]

    def value(self, name: str) -> float | None:
        """The value of a variable for this test, in N and mm, or None where the inputs lead to no finite value."""
        with suppress(InputError):
            if self.calculator.can(name) and math.isfinite(found := self.calculator.need(name)):
                return found
        return None
