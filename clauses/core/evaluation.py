"""Applies a clause to one member's floats or to arrays, and refuses inputs for which it has no value."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from clauses.core.arithmetic import FAILURES, Value
from clauses.core.expression import Expression, has_arrays, rows_of
from clauses.core.rule import Step, refuse
from clauses.errors import InputError

if TYPE_CHECKING:
    from clauses.core.clause import Clause

EXCLUDED = -1
"""The branch of a step that took the clause's `excluded` case."""


def apply(clause: Clause, inputs: dict[str, Value]) -> Step:
    """The clause's step. Raises `InputError` outside its domain, and where it has no finite, real value."""
    variable = clause.variable
    for condition in clause.domain:
        if variable.name not in condition.variables:
            _require(clause, condition, inputs)
    step = _on_arrays(clause, inputs) if has_arrays(inputs) else _on_floats(clause, inputs)
    for condition in clause.domain:
        if variable.name in condition.variables:
            _require(clause, condition, {**inputs, variable.name: step.value})
    if clause.keeps_range:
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


def _select(mask: np.ndarray, chosen: Value, other: Value) -> Value:
    """`np.where(mask, chosen, other)` on the floats' bits. With no branch to mispredict, it takes half the time."""
    ours, theirs = np.asarray(chosen, float).view(np.int64), np.asarray(other, float).view(np.int64)
    bits = np.multiply(ours ^ theirs, mask)
    bits ^= theirs
    return bits.view(float)


def _on_arrays(clause: Clause, inputs: dict[str, Value]) -> Step:
    value: Value = np.nan
    covered: Value = None
    with np.errstate(all="ignore"):
        for case in reversed(clause.cases):
            if case.condition is None:
                value = case.formula.on_arrays(inputs)
            elif (applies := np.asarray(case.condition.on_arrays(inputs))).any():
                found = case.formula.on_arrays(inputs)
                value = found if covered is None else _select(applies, found, value)
                covered = applies if covered is None else covered | applies
        if np.shape(value) != (shape := np.broadcast(*inputs.values()).shape):
            value = np.full(shape, value)
        if covered is not None and not covered.all():
            value = np.where(covered, value, np.nan)
        value = _where_undefined(clause, inputs, value)
        sound = np.isfinite(value)
        if (excluded := clause.excluded) and excluded.condition:
            applies = np.asarray(excluded.condition.on_arrays(inputs))
            if applies.any():
                value, sound = np.where(applies, excluded.formula.on_arrays(inputs), value), sound | applies
        if not sound.all():
            for given in inputs.values() if clause.unbounded else ():
                sound = sound | ((value == np.inf) & (given == np.inf))
            refuse(~sound, _no_value(clause, inputs), clause.variable.name)
    return Step(clause, value, inputs)


def _where_undefined(clause: Clause, inputs: dict[str, Value], value: Value) -> Value:
    """`value`, done again on floats where a condition has none. Such elements must not fall to a later case."""
    for case in clause.cases:
        condition = case.condition
        if condition and (clause.first_wins or condition.negates) and (rows := condition.undefined(inputs)).any():
            found = np.full(rows.sum(), np.nan)
            for index, row in enumerate(rows_of(inputs, rows)):
                with suppress(InputError):
                    found[index] = _on_floats(clause, row).value
            value = value.copy()
            value[rows] = found
    return value
