"""A method's predictions for a set of tests, as a function of some of its coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from clauses.core.clause import Clause
from clauses.core.rule import Rule
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.reliability.fitting.slopes import Array, clause_slope
from clauses.reliability.prediction import Prediction


@dataclass(frozen=True)
class _Batch:
    """The tests, at `rows`, that take the same `clauses` from the coefficients to the strength.

    `fixed` holds the inputs of those clauses that no coefficient changes.
    """

    rows: list[int]
    clauses: tuple[Clause, ...]
    fixed: dict[str, Array]


class Curve:
    """The residuals ln(test/prediction) of a set of tests, and their derivatives, at any values of the coefficients.

    Only the `clauses` that depend on a coefficient are evaluated again. Raises `InputError` for a coefficient that
    no prediction uses, or that a solver uses.
    """

    def __init__(self, predictions: Sequence[Prediction], loads: Sequence[float], free: Sequence[Variable]) -> None:
        self.predictions, self.coefficients = predictions, tuple(free)
        self.names = [variable.name for variable in free]
        self._loads, self._strength = np.array(loads), predictions[0].method.strength
        rows_by_route: dict[tuple[Clause, ...], list[int]] = {}
        for row, prediction in enumerate(predictions):
            rows_by_route.setdefault(self._dependent_clauses(prediction), []).append(row)
        self._batches = [self._batch(clauses, rows) for clauses, rows in rows_by_route.items()]
        self.clauses = list(dict.fromkeys(clause for clauses in rows_by_route for clause in clauses))
        used = {name for clause in self.clauses for name in clause.inputs}
        for name in self.names:
            if name not in used:
                raise InputError(f"no prediction of {predictions[0].method.name} depends on it.", name)

    def __len__(self) -> int:
        return len(self._loads)

    def _dependent_clauses(self, prediction: Prediction) -> tuple[Clause, ...]:
        changing = set(self.names)
        clauses = []
        for step in prediction.steps:
            if changing.isdisjoint(step.inputs):
                continue
            rule: Rule = step.rule
            if not isinstance(rule, Clause):
                cause = "it depends on a coefficient and is not given by a clause, so it has no derivative to fit by."
                raise InputError(cause, rule.variable.name)
            changing.add(rule.variable.name)
            clauses.append(rule)
        return tuple(clauses)

    def _batch(self, clauses: tuple[Clause, ...], rows: list[int]) -> _Batch:
        needed = {self._strength}.union(*(clause.inputs for clause in clauses))
        changing = {*self.names, *(clause.variable.name for clause in clauses)}
        fixed = {}
        for name in needed - changing:
            fixed[name] = np.array([self.predictions[row].calculator.values[name] for row in rows], float)
        return _Batch(rows, clauses, fixed)

    def _values(self, batch: _Batch, point: Array) -> dict[str, Array]:
        values = dict(batch.fixed)
        for name, value in zip(self.names, point, strict=True):
            values[name] = np.full(len(batch.rows), value)
        for clause in batch.clauses:
            values[clause.variable.name] = clause.apply({name: values[name] for name in clause.inputs}, {}).value
        return values

    def residuals(self, point: Array) -> Array:
        """Return ln(test/prediction) for each test. All are NaN if a clause refuses these coefficients."""
        strengths = np.empty(len(self))
        try:
            for batch in self._batches:
                strengths[batch.rows] = self._values(batch, point)[self._strength]
        except InputError:
            return np.full(len(self), np.nan)
        with np.errstate(all="ignore"):
            residuals: Array = np.log(self._loads / strengths)
        return residuals

    def jacobian(self, point: Array) -> Array:
        """Return the derivative of each residual by each coefficient, by the chain rule through the clauses."""
        jacobian = np.zeros((len(self), len(self.names)))
        for batch in self._batches:
            values = self._values(batch, point)
            gradients = dict(zip(self.names, np.eye(len(self.names)), strict=True))
            for clause in batch.clauses:
                inputs = {name: values[name] for name in clause.inputs}
                gradient = np.zeros((len(batch.rows), len(self.names)))
                for name in clause.inputs:
                    if name in gradients:
                        gradient += clause_slope(clause, name, inputs)[:, None] * gradients[name]
                gradients[clause.variable.name] = gradient
            if batch.clauses:
                jacobian[batch.rows] = -gradients[self._strength] / values[self._strength][:, None]
        return jacobian
