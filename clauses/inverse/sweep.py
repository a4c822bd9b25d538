"""A calculation's result as a function of one of its inputs, with all else held."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import sympy

from clauses.core.arithmetic import Value
from clauses.core.calculator import Calculator
from clauses.core.chain import chain_expression, steps_moved_by
from clauses.core.clause import Clause
from clauses.core.rule import RowError
from clauses.errors import InputError
from clauses.inverse.bounds import Bounds, clause_bounds, exactly, may_change_case


def where_accepted(function: Callable[[np.ndarray], Value], x: np.ndarray) -> np.ndarray:
    """Return the function's value at each of `x`, with NaN at those that it refuses."""
    result = np.full(x.shape, np.nan)
    rows = np.arange(x.size)
    while rows.size:
        try:
            result[rows] = function(x[rows])
            break
        except RowError as error:
            rows = rows[~np.broadcast_to(error.rows, rows.shape)]
    return result


class Sweep:
    """The variable `target` against the input `name`. `calculator` has worked it out for one value of that input."""

    def __init__(self, calculator: Calculator, target: str, name: str) -> None:
        self._route, self._target, self._name = calculator.route, target, name
        self._steps = steps_moved_by(calculator.steps_to(target), {name})
        if not self._steps:
            raise InputError(f"{target} does not depend on it with these inputs.", name)
        moved = {name, *(step.rule.variable.name for step in self._steps)}
        self._held = {key: value for key, value in calculator.values.items() if key not in moved}

    def _calculator(self, x: Value) -> Calculator:
        return Calculator(self._route, {**self._held, self._name: x})

    def at(self, x: np.ndarray) -> np.ndarray:
        """Return the result at each of `x`, or NaN where a clause refuses it."""
        return where_accepted(lambda accepted: self._calculator(accepted).need(self._target), x)

    def over(self, stretches: Bounds) -> tuple[Bounds, np.ndarray]:
        """Return bounds on the result in each of the stretches, and whether each may hold a seam."""
        at_a_seam = np.zeros(stretches.low.shape, bool)
        known = {key: exactly(value) for key, value in self._held.items()}
        known[self._name] = stretches
        with np.errstate(all="ignore"):
            for step in self._steps:
                rule = step.rule
                if isinstance(rule, Clause):
                    known[rule.variable.name] = clause_bounds(rule, known)
                    at_a_seam |= may_change_case(rule, known)
                else:  # a default that is another variable
                    known[rule.variable.name] = known[rule.inputs[0]]
        return Bounds(*(np.broadcast_to(end, at_a_seam.shape) for end in known[self._target])), at_a_seam

    def is_flat_at(self, x: float) -> bool:
        """Return whether SymPy finds that the input drops out of the formula, on the branches taken at `x`."""
        calculator = self._calculator(x)
        try:
            calculator.need(self._target)
        except InputError:
            return False
        formula = chain_expression(list(calculator.steps.values()), self._target)
        size = sympy.Dummy(positive=True)
        values = {sympy.Symbol(key): sympy.Float(value, 17) for key, value in self._held.items()}
        formula = formula.xreplace({**values, sympy.Symbol(self._name): size if x > 0 else -size})
        return not formula.has(size) or sympy.expand(formula.diff(size)) == 0
