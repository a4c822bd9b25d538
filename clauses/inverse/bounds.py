"""Bounds on a chain of clauses over many stretches of one input at once, by interval arithmetic on arrays.

The proofs' intervals are exact, and take one box at a time. A search needs thousands of boxes, and its tolerance is far
wider than the rounding of floats. A condition is bounded as 0 or 1. NaN stands for no value anywhere in the stretch.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np

from clauses.core.arithmetic import ARRAYS, Value
from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.generate import Compiled, compiled


class Bounds(NamedTuple):
    """The least and the greatest that a value can be, in each stretch."""

    low: Value
    high: Value


def exactly(value: Value) -> Bounds:
    """Return the bounds of a value that does not vary."""
    return Bounds(np.float64(value), np.float64(value))


def _only_where(has_value: Value, x: Bounds) -> Bounds:
    return Bounds(np.where(has_value, x.low, np.nan), np.where(has_value, x.high, np.nan))


def _hull(a: Bounds, b: Bounds) -> Bounds:
    return Bounds(np.fmin(a.low, b.low), np.fmax(a.high, b.high))


def _within(x: Bounds, low: float, high: float) -> Bounds:
    """Return the part of the bounds that lies between `low` and `high`, or on one of them but for rounding."""
    overlaps = ARRAYS[">="](x.high, low) & ARRAYS["<="](x.low, high)
    return _only_where(overlaps, Bounds(np.clip(x.low, low, high), np.clip(x.high, low, high)))


def _negative(x: Bounds) -> Bounds:
    return Bounds(-x.high, -x.low)


def _add(a: Bounds, b: Bounds) -> Bounds:
    low, high = a.low + b.low, a.high + b.high
    widened = Bounds(np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high))
    return _only_where(~np.isnan(a.low) & ~np.isnan(b.low), widened)


def _multiply(a: Bounds, b: Bounds) -> Bounds:
    corners = [np.where((x == 0) | (y == 0), 0.0, x * y) for x in a for y in b]
    product = Bounds(reduce(np.minimum, corners), reduce(np.maximum, corners))
    return _only_where(~np.isnan(a.low) & ~np.isnan(b.low), product)


def _reciprocal(x: Bounds) -> Bounds:
    spans_zero = (x.low < 0) & (x.high > 0)
    low = np.where(spans_zero | (x.high == 0), -np.inf, 1 / x.high)
    high = np.where(spans_zero | (x.low == 0), np.inf, 1 / x.low)
    return _only_where((x.low != 0) | (x.high != 0), Bounds(low, high))


def _divide(a: Bounds, b: Bounds) -> Bounds:
    return _multiply(a, _reciprocal(b))


def _size(x: Bounds) -> Bounds:
    return Bounds(np.maximum(np.maximum(x.low, -x.high), 0.0), np.maximum(abs(x.low), abs(x.high)))


def _rising(function: Callable[[Value], Value], low: float = -math.inf, high: float = math.inf) -> Any:
    """Return the bounds' form of a function that never falls between `low` and `high`, and has no value beyond."""
    return lambda x: Bounds(*map(function, _within(x, low, high)))


def _whole_power(x: Bounds, power: float) -> Bounds:
    if power < 0:
        return _reciprocal(_whole_power(x, -power))
    base = x if power % 2 else _size(x)
    return Bounds(base.low**power, base.high**power)


def _power(x: Bounds, exponent: Bounds) -> Bounds:
    if np.ndim(exponent.low) == 0 and exponent.low == exponent.high and float(exponent.low).is_integer():
        return _whole_power(x, float(exponent.low))
    base = _within(x, 0.0, math.inf)
    corners = [np.power(end, power) for end in base for power in exponent]
    result = Bounds(reduce(np.minimum, corners), reduce(np.maximum, corners))
    # A negative number has a power wherever the exponent is whole.
    has_any_sign = (x.low < 0) & (np.floor(exponent.high) >= exponent.low)
    greatest = reduce(np.maximum, [np.power(end, power) for end in _size(x) for power in exponent])
    return Bounds(np.where(has_any_sign, -greatest, result.low), np.where(has_any_sign, greatest, result.high))


def _cos(x: Bounds) -> Bounds:
    def passes(angle: float) -> Value:
        return np.floor((x.high - angle) / math.tau) >= (x.low - angle) / math.tau

    first, last = np.cos(x.low), np.cos(x.high)
    low = np.where(passes(math.pi), -1.0, np.minimum(first, last))
    return Bounds(low, np.where(passes(0.0), 1.0, np.maximum(first, last)))


def _sin(x: Bounds) -> Bounds:
    return _cos(_add(x, exactly(-math.pi / 2)))


def _atan2(y: Bounds, x: Bounds) -> Bounds:
    corners = [np.arctan2(up + 0.0, across) for up in y for across in x]
    on_the_cut = (x.low <= 0) & (y.low <= 0) & (y.high >= 0)
    low = np.where(on_the_cut, -math.pi, reduce(np.minimum, corners))
    return Bounds(low, np.where(on_the_cut, math.pi, reduce(np.maximum, corners)))


def _end_by_end(function: Callable[[Value, Value], Value]) -> Any:
    def combined(*parts: Bounds) -> Bounds:
        return Bounds(reduce(function, [x.low for x in parts]), reduce(function, [x.high for x in parts]))

    return combined


def _truth(surely: Value, possibly: Value) -> Bounds:
    return Bounds(np.asarray(surely, float), np.asarray(possibly, float))


def _below(op: str) -> Any:
    return lambda a, b: _truth(ARRAYS[op](a.high, b.low), ARRAYS[op](a.low, b.high))


def _above(op: str) -> Any:
    return lambda a, b: _truth(ARRAYS[op](a.low, b.high), ARRAYS[op](a.high, b.low))


def _equal(a: Bounds, b: Bounds) -> Bounds:
    return _end_by_end(np.minimum)(_below("<=")(a, b), _above(">=")(a, b))


def _not(truth: Bounds) -> Bounds:
    return Bounds(1 - truth.high, 1 - truth.low)


_OPERATIONS: dict[str, Callable[..., Bounds]] = {
    "+": _add,
    "-": lambda a, b: _add(a, _negative(b)),
    "*": _multiply,
    "/": _divide,
    "**": _power,
    "neg": _negative,
    "abs": _size,
    **{op: _rising(ARRAYS[op]) for op in ("exp", "atan", "sinh", "tanh", "asinh", "floor", "ceil")},
    **{op: _rising(ARRAYS[op], 0.0) for op in ("sqrt", "log", "log10")},
    **{op: _rising(ARRAYS[op], -1.0, 1.0) for op in ("asin", "atanh")},
    "acos": lambda x: _rising(lambda end: np.arccos(-end), -1.0, 1.0)(_negative(x)),
    "acosh": _rising(np.arccosh, 1.0),
    "cosh": lambda x: _rising(np.cosh)(_size(x)),
    "sin": _sin,
    "cos": _cos,
    "tan": lambda x: _divide(_sin(x), _cos(x)),
    "atan2": _atan2,
    **dict.fromkeys(("min", "and"), _end_by_end(np.minimum)),
    **dict.fromkeys(("max", "or"), _end_by_end(np.maximum)),
    **{op: _below(op) for op in ("<", "<=")},
    **{op: _above(op) for op in (">", ">=")},
    "==": _equal,
    "!=": lambda a, b: _not(_equal(a, b)),
    "not": _not,
}


def _as_bounds(value: Any) -> Bounds:
    return value if isinstance(value, Bounds) else exactly(value)


def _taking_numbers(function: Callable[..., Bounds]) -> Callable[..., Bounds]:
    return lambda *operands: function(*map(_as_bounds, operands))


_BOUNDS = {op: _taking_numbers(function) for op, function in _OPERATIONS.items()}


@lru_cache(maxsize=512)
def _compiled(expression: Expression) -> Compiled:
    return compiled(expression.written, _BOUNDS)


def _bounds_of(expression: Expression, inputs: Mapping[str, Bounds]) -> Bounds:
    return _as_bounds(_compiled(expression)(inputs))


def clause_bounds(clause: Clause, inputs: Mapping[str, Bounds]) -> Bounds:
    """Return bounds on every value that the clause gives for inputs within their bounds."""
    result = exactly(math.nan)
    is_open: Value = np.True_  # where no earlier case is sure to have applied
    for case in filter(None, (clause.excluded, *clause.cases)):
        applies = _bounds_of(case.condition, inputs) if case.condition else exactly(1.0)
        result = _hull(result, _only_where(is_open & (applies.high == 1), _bounds_of(case.formula, inputs)))
        is_open = is_open & (applies.low != 1)
    for condition in clause.domain:
        result = _only_where(_bounds_of(condition, {**inputs, clause.variable.name: result}).high == 1, result)
    if clause.keeps_range:
        allowed = clause.variable.range
        result = _within(result, allowed.low, math.inf if clause.unbounded else allowed.high)
    return result


def may_change_case(clause: Clause, inputs: Mapping[str, Bounds]) -> Value:
    """Tell for each stretch whether the bounds leave it open which of the clause's cases applies."""
    truths = [_bounds_of(case.condition, inputs) for case in clause.cases if case.condition]
    return reduce(np.logical_or, [truth.low != truth.high for truth in truths], np.False_)
