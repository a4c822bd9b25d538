"""Applies a clause to one member's floats or to arrays, and refuses inputs for which it has no value."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import reduce
from typing import TYPE_CHECKING

import numpy as np

from clauses.core.arithmetic import FAILURES, Value
from clauses.core.expression import Expression, has_arrays
from clauses.core.rule import Step, refuse
from clauses.errors import InputError

if TYPE_CHECKING:
    from clauses.core.clause import Clause

EXCLUDED = -1
"""The branch of a step that took the clause's `excluded` case."""


def apply(clause: Clause, inputs: dict[str, Value]) -> Step:
    """Evaluates the clause. Raises `InputError` outside its domain, and where it has no finite, real value."""
    variable = clause.variable
    for condition in clause.domain:
        if variable.name not in condition.variables:
            _require(clause, condition, inputs)
    step = _on_arrays(clause, inputs) if has_arrays(inputs) else _on_floats(clause, inputs)
    in_range = variable.range.holds_all(step.value)
    if not in_range and has_arrays(inputs):
        _require_finite(clause, inputs, step.value)
    for condition in clause.domain:
        if variable.name in condition.variables:
            _require(clause, condition, {**inputs, variable.name: step.value})
    if clause.keeps_range and not in_range:
        outside = np.logical_not(variable.range.holds(step.value) | (step.value == np.inf))
        if outside.any():
            here, allowed = _at(clause, {variable.name: step.value}), variable.range.describe(variable.unit)
            refuse(outside, f"{clause.id} gives a value out of range{here}: it must be {allowed}.", variable.name)
    return step


def _require(clause: Clause, condition: Expression, values: dict[str, Value]) -> None:
    outside = np.logical_not(condition.holds(values))
    if outside.any():
        cause = f"{clause.id} holds only for {condition}{_at(clause, values, condition.variables)}."
        cause += " A table is not extrapolated." if clause.table else ""
        for name, variable in condition.variables.items():
            cause += f" {name}: {variable.meaning}." if variable.meaning else ""
        refuse(outside, cause, next(iter(condition.variables), None))


def _at(clause: Clause, values: Mapping[str, Value], names: Iterable[str] = ()) -> str:
    """The values for a message, or nothing for arrays."""
    if has_arrays(values):
        return ""
    return f" (here {', '.join(f'{name} = {clause.variables[name].text(values[name])}' for name in names or values)})"


def _no_value(clause: Clause, inputs: Mapping[str, Value]) -> str:
    return f"{clause.id} has no finite, real value for these inputs{_at(clause, inputs, clause.inputs)}."


def _on_floats(clause: Clause, inputs: dict[str, Value]) -> Step:
    if (excluded := clause.excluded) and excluded.condition and excluded.condition.holds(inputs):
        return Step(clause, excluded.formula.on_floats(inputs), inputs, EXCLUDED)
    try:
        for branch, case in enumerate(clause.cases):
            if case.condition is None or case.condition.on_floats(inputs):
                value = case.formula.on_floats(inputs)
                if math.isfinite(value) or (value > 0 and clause.unbounded and math.inf in inputs.values()):
                    return Step(clause, value, inputs, None if case.condition is None else branch)
                break
        else:
            kind, here = "row" if clause.table else "case", _at(clause, inputs, clause.inputs)
            raise InputError(f"no {kind} of {clause.id} applies to these inputs{here}.", clause.variable.name)
    except InputError:
        raise
    except FAILURES:
        pass
    raise InputError(_no_value(clause, inputs), clause.variable.name)


def _shaped(value: Value, shape: tuple[int, ...]) -> Value:
    return value if type(value) is np.ndarray and value.shape == shape else np.full(shape, value)


def _select(mask: np.ndarray, chosen: Value, other: Value) -> Value:
    """The same as `np.where(mask, chosen, other)`, in half the time: bit operations have no branch to mispredict."""
    ours, theirs = np.asarray(chosen, float).view(np.int64), np.asarray(other, float).view(np.int64)
    bits = np.negative(mask.view(np.int8)).astype(np.int64)
    bits &= ours ^ theirs
    bits ^= theirs
    return bits.view(float)


def _with_case(formula: Expression, applies: np.ndarray, inputs: Mapping[str, Value], value: Value) -> Value:
    """`value`, with the formula's own where it `applies`. A slow formula is worked out for those elements alone."""
    if not formula.is_slow or np.count_nonzero(applies) > 0.8 * applies.size:
        return _select(applies, formula.on_arrays(inputs), value)
    rows, value = np.flatnonzero(applies), np.full(applies.shape, value)
    given = {name: inputs[name] for name in formula.variables}
    taken = {name: _shaped(x, applies.shape).take(rows) if type(x) is np.ndarray else x for name, x in given.items()}
    value.reshape(-1)[rows] = formula.on_arrays(taken)
    return value


def _on_arrays(clause: Clause, inputs: dict[str, Value]) -> Step:
    shape = np.broadcast(*inputs.values()).shape
    with np.errstate(all="ignore"):
        *earlier, last = clause.cases
        conditions = [case.condition for case in clause.cases if case.condition]
        # An element whose condition has no value must not fall through to a later case.
        careful = clause.first_wins or any(condition.negates for condition in conditions)
        truths = [_shaped((x.truth if careful else x.on_arrays)(inputs), shape) for x in conditions]
        applies = [truth == 1 for truth in truths] if careful else truths
        if last.condition and last.formula.is_slow:
            value = _with_case(last.formula, applies[-1], inputs, np.nan)
        else:
            value = last.formula.on_arrays(inputs)
        for case, rows, truth in reversed([*zip(earlier, applies, truths, strict=False)]):
            value = _with_case(case.formula, rows, inputs, value) if rows.any() else value
            value = np.where(np.isnan(truth), np.nan, value) if careful else value
        if applies and not (covered := reduce(np.logical_or, applies)).all():
            value = np.where(covered, value, np.nan)
        if (excluded := clause.excluded) and excluded.condition and np.any(rows := excluded.condition(inputs)):
            value = np.where(rows, excluded.formula.on_arrays(inputs), value)
    return Step(clause, _shaped(value, shape), inputs)


def _require_finite(clause: Clause, inputs: dict[str, Value], value: np.ndarray) -> None:
    """Refuses elements that are not finite, unless an excluded buckling mode makes them infinite."""
    sound = np.isfinite(value)
    if clause.excluded and clause.excluded.condition:
        sound = sound | clause.excluded.condition.holds(inputs)
    for given in inputs.values() if clause.unbounded else ():
        sound = sound | ((value == np.inf) & (given == np.inf))
    refuse(~sound, _no_value(clause, inputs), clause.variable.name)
