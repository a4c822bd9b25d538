"""A clause: one equation, written once."""

from __future__ import annotations

import copy
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from clauses.core.arithmetic import FAILURES, Value
from clauses.core.expression import Expression, Variables, has_arrays, vocabulary
from clauses.core.limit import Limit
from clauses.core.rule import ALWAYS, Choices, Rule, Step, When, refuse
from clauses.core.source import Citation, Source
from clauses.core.variable import Variable
from clauses.display import Displayed
from clauses.errors import DefinitionError, InputError, quoted

Cases: TypeAlias = tuple[tuple[str, str], ...]

MAX_CASES = 20
EXCLUDED = -1
"""The branch of a step that took the clause's `excluded` case."""

_ID = re.compile(r"[A-Za-z][A-Za-z0-9_.-]{0,79}")


def cases(*branches: tuple[str, str]) -> Cases:
    """The branches of a piecewise clause, each a formula and its condition."""
    return branches


def as_limit(limit: Limit | str, cite: Citation, variables: Variables) -> Limit:
    """A bare condition is a limit with itself for a title."""
    return Limit(limit, limit, cite=cite, variables=variables) if isinstance(limit, str) else limit


@dataclass(frozen=True)
class Case:
    formula: Expression
    condition: Expression | None = None

    def applied(self, others: Mapping[str, Variable]) -> Case:
        return Case(self.formula.applied(others), self.condition and self.condition.applied(others))


@dataclass(frozen=True)
class Jump:
    """A known jump where `variable` equals `at`. `relative` is (right − left)/left, at its worst."""

    variable: str
    at: float
    relative: float


class Clause(Rule, Displayed):
    """The equation for one variable, with its citations and limits.

    `formula` is in Python's notation, or `cases(...)`. `variables` holds those that it uses. Values that break a
    condition in `domain`, which may name the result too, are refused. With `keeps_range`, so is a result outside its
    variable's range, which the symbolic checks rely on. `excluded` is a formula and a condition for the value that
    the clause tends to when a buckling mode is excluded and the formula itself would be 0/0 or ∞ − ∞.
    Raises `DefinitionError` for a formula that is not allowed or not dimensionally consistent.
    """

    def __init__(
        self,
        variable: Variable,
        formula: str | Cases,
        *,
        cites: Iterable[Citation | str],
        variables: Variables = (),
        id: str | None = None,
        title: str = "",
        domain: Iterable[str] = (),
        limits: Iterable[Limit | str] = (),
        jumps: Iterable[Jump] = (),
        excluded: tuple[str, str] | None = None,
        when: When = ALWAYS,
        note: str = "",
        keeps_range: bool = True,
    ) -> None:
        self.variable, self.id = variable, id or f"user.{variable.name}"
        self.title = title or variable.meaning or variable.name
        cites = [cites] if isinstance(cites, str) else cites
        self.cites = tuple(Source(cite, cite).at() if isinstance(cite, str) else cite for cite in cites if cite)
        self.jumps, self.when, self.note = tuple(jumps), when, note
        self.keeps_range = keeps_range
        self.origin: tuple[str, Mapping[str, Variable]] | None = None
        known = {**vocabulary(variables), variable.name: variable}

        def case(value: str, condition: str) -> Case:
            return Case(Expression.formula(value, known), Expression.condition(condition, known))

        if not _ID.fullmatch(self.id):
            raise DefinitionError(f"{quoted(self.id)} cannot be an id. Use letters, digits and _ - . as in office.N_b.")
        try:
            if isinstance(formula, str):
                self.cases: tuple[Case, ...] = (Case(Expression.formula(formula, known)),)
            elif 0 < len(formula) <= MAX_CASES:
                self.cases = tuple(case(*branch) for branch in formula)
            else:
                raise InputError(f"needs 1 to {MAX_CASES} cases.")
            self.excluded = excluded and case(*excluded)
            self.domain = tuple(Expression.condition(condition, known) for condition in domain)
            self._settle()
            self.limits = tuple(as_limit(limit, self.cites[0], known) for limit in limits)
        except InputError as error:
            raise DefinitionError(error.at(field=self.id).problems) from None

    def _settle(self) -> None:
        name, wanted = self.variable.name, self.variable.unit.dimension
        if not self.cites:
            raise InputError("a clause needs a citation.")
        self.variables: dict[str, Variable] = {}
        for case in (*self.cases, *filter(None, [self.excluded])):
            if case.formula.dimension not in (None, wanted):
                found = f"{case.formula} is {case.formula.dimension}"
                raise InputError(f"not dimensionally consistent: {name} is {wanted}, but {found}.")
            self.variables |= case.formula.variables | (case.condition.variables if case.condition else {})
        if name in self.variables:
            raise InputError(f"{name} stands in its own formula.")
        for condition in self.domain:
            self.variables |= {key: found for key, found in condition.variables.items() if key != name}
        self.inputs = tuple(self.variables)
        for jump in self.jumps:
            if jump.variable not in self.inputs:
                raise InputError(f"it declares a jump in {jump.variable}, which is not one of its inputs.")
        self._before = [condition for condition in self.domain if name not in condition.variables]
        self._after = [condition for condition in self.domain if name in condition.variables]
        self._unbounded = any(found.mode for found in self.variables.values())
        self.variables[name] = self.variable

    def but(self, **changes: Any) -> Clause:
        """A copy with another id, title, cites, when, limits or note."""
        other = copy.copy(self)
        vars(other).update(changes)
        return other

    def applied(self, id: str, variable: Variable, others: Mapping[str, Variable], **changes: Any) -> Clause:
        """This same equation for another `variable`, with `others` in the places of the inputs that they name."""
        names = {**others, self.variable.name: variable}
        other = self.but(id=id, variable=variable, title=variable.meaning, origin=(self.id, others))
        vars(other).pop("expr", None)
        vars(other).update(changes)
        other.cases = tuple(case.applied(names) for case in self.cases)
        other.excluded = self.excluded and self.excluded.applied(names)
        other.domain = tuple(condition.applied(names) for condition in self.domain)
        other.jumps = tuple(
            Jump(names[jump.variable].name, jump.at, jump.relative) if jump.variable in names else jump
            for jump in self.jumps
        )
        other._settle()
        return other

    def case(self, branch: int | None) -> Case:
        return self.excluded if branch == EXCLUDED and self.excluded else self.cases[branch or 0]

    first_wins = False

    @property
    def written(self) -> Any:
        """The clause as an unevaluated SymPy expression, with its terms and digits as they were written."""
        import sympy

        if self.cases[0].condition is None:
            return self.cases[0].formula.written
        pairs = ((case.formula.written, case.condition.written) for case in self.cases if case.condition)
        return sympy.Piecewise(*pairs, evaluate=False)

    @cached_property
    def expr(self) -> Any:
        """The clause as a SymPy expression, with exact rationals for its constants."""
        import sympy

        if self.cases[0].condition is None:
            return self.cases[0].formula.sympy
        return sympy.Piecewise(*((case.formula.sympy, case.condition.sympy) for case in self.cases if case.condition))

    def apply(self, inputs: dict[str, Value], choices: Choices) -> Step:
        for condition in self._before:
            self._require(condition, inputs)
        step = self._on_arrays(inputs) if has_arrays(inputs) else self._on_floats(inputs)
        for condition in self._after:
            self._require(condition, {**inputs, self.variable.name: step.value})
        if self.keeps_range:
            self._require_range(step.value)
        return step

    def _require_range(self, value: Value) -> None:
        variable = self.variable
        outside = np.logical_not(variable.range.holds(value) | (value == np.inf))
        if outside.any():
            here = self._at({variable.name: value}, [variable.name])
            cause = f"{self.id} gives a value out of range{here}: it must be {variable.range.describe(variable.unit)}."
            refuse(outside, cause, variable.name)

    def _require(self, condition: Expression, values: dict[str, Value]) -> None:
        outside = np.logical_not(condition.holds(values))
        if outside.any():
            cause = f"{self.id} holds only for {condition}{self._at(values, condition.variables)}."
            for name, variable in condition.variables.items():
                cause += f" {name}: {variable.meaning}." if variable.meaning else ""
            refuse(outside, cause, next(iter(condition.variables), None))

    def _at(self, values: Mapping[str, Value], names: Iterable[str]) -> str:
        if has_arrays(values):
            return ""
        units = {name: self.variables[name].unit for name in names}
        shown = (f"{name} = {values[name] / unit.factor:.6g} {unit.pretty}".strip() for name, unit in units.items())
        return f" (here {', '.join(shown)})"

    def _no_value(self, inputs: Mapping[str, Value]) -> str:
        return f"{self.id} has no finite, real value for these inputs{self._at(inputs, self.inputs)}."

    def _on_floats(self, inputs: dict[str, Value]) -> Step:
        if self.excluded and self.excluded.condition and self.excluded.condition.holds(inputs):
            return Step(self, self.excluded.formula.on_floats(inputs), inputs, EXCLUDED)
        try:
            for branch, case in enumerate(self.cases):
                if case.condition is None or case.condition.on_floats(inputs):
                    value = case.formula.on_floats(inputs)
                    if math.isfinite(value) or (value > 0 and self._unbounded and math.inf in inputs.values()):
                        return Step(self, value, inputs, None if case.condition is None else branch)
                    break
            else:
                cause = f"no case of {self.id} applies to these inputs{self._at(inputs, self.inputs)}."
                raise InputError(cause, self.variable.name)
        except InputError:
            raise
        except FAILURES:
            pass
        raise InputError(self._no_value(inputs), self.variable.name)

    def _on_arrays(self, inputs: dict[str, Value]) -> Step:
        value: Value = np.nan
        covered: Value = None
        with np.errstate(all="ignore"):
            for case in reversed(self.cases):
                if case.condition is None:
                    value = case.formula.on_arrays(inputs)
                elif (applies := np.asarray(case.condition.on_arrays(inputs))).any():
                    found = case.formula.on_arrays(inputs)
                    value = found if covered is None else np.where(applies, found, value)
                    covered = applies if covered is None else covered | applies
            if np.shape(value) != (shape := np.broadcast(*inputs.values()).shape):
                value = np.full(shape, value)
            sound = np.isfinite(value) if covered is None else np.isfinite(value) & covered
            if self.excluded and self.excluded.condition:
                applies = np.asarray(self.excluded.condition.on_arrays(inputs))
                if applies.any():
                    value, sound = np.where(applies, self.excluded.formula.on_arrays(inputs), value), sound | applies
            if not sound.all():
                for given in inputs.values() if self._unbounded else ():
                    sound = sound | ((value == np.inf) & (given == np.inf))
                refuse(~sound, self._no_value(inputs), self.variable.name)
        return Step(self, value, inputs)

    def __repr__(self) -> str:
        return f"<Clause {self.id}>"
