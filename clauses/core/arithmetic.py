"""What each operation of a formula does to numbers: on a pocket calculator, on floats and on arrays.

An operation that a table leaves out is Python's own operator.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

Value: TypeAlias = Any  # a float, or an array of floats, in N, mm and radians
Arithmetic: TypeAlias = Mapping[str, Callable[..., Any]]

# Values this close, relatively, are equal. It absorbs the rounding of a change of units, so that a member
# takes the same branch in any units.
TIE = 1e-12
# A difference this small against its terms is rounding: 0.25 - a at R = 1.05 is 0, not -6e-17.
CANCELLED = 1e-11
_GREATEST_SLACK = 1e290

FAILURES = (ZeroDivisionError, ValueError, OverflowError)
"""The errors that `FLOATS` and `POCKET` raise where `ARRAYS` gives NaN or infinity."""


def _slack(bound: Value) -> Value:
    """Return how far a value may be from `bound` and still equal it. Nothing finite equals infinity."""
    if isinstance(bound, np.ndarray):
        return np.minimum(TIE * np.abs(bound), _GREATEST_SLACK)
    return TIE * abs(bound) if math.isfinite(bound) else 0.0


def _equal(left: Value, right: Value) -> Value:
    return (left == right) | (abs(left - right) < _slack(right))


def _difference(left: float, right: float) -> float:
    found = left - right
    return 0.0 if abs(found) < CANCELLED * abs(left) else found


def _without_rounding(result: Value, left: Value, right: Value) -> Value:
    """Return a sum or a difference of arrays, with 0 wherever `_difference` would give it."""
    if not isinstance(result, np.ndarray) or not result.size:
        return np.where(np.abs(result) < CANCELLED * np.abs(left), 0.0, result)[()]
    # Terms that cancel are of one size, so either shows how small the result would be. Most arrays are far from that.
    term = left if np.size(left) <= np.size(right) else right
    size = max(term.max(), -term.min()) if isinstance(term, np.ndarray) else abs(term)
    if result.min() > 2 * CANCELLED * size or result.max() < -2 * CANCELLED * size:
        return result
    cancelled = np.abs(result) < CANCELLED * np.abs(left)
    return np.where(cancelled, 0.0, result) if cancelled.any() else result


def _functions(library: Any, arc: str) -> Arithmetic:
    """The functions of `math` or NumPy, freed of rounding where it matters: cos 90° is 0, and floor(0.3/0.1) is 3."""

    def exact(function: Callable[[Value], Value]) -> Callable[[Value], Value]:
        return lambda x: (y := function(x)) * ((abs(y) > TIE * abs(x)) | (abs(y) > 1e-9)) + 0.0

    def within_one(function: Callable[[Value], Value]) -> Callable[[Value], Value]:
        return lambda x: function(x + (library.copysign(1.0, x) - x) * (abs(abs(x) - 1) < TIE / 100))

    sin, cos = exact(library.sin), exact(library.cos)
    inverse = {name: getattr(library, arc + name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "tan2")}
    return {
        **{name: getattr(library, name) for name in ("sqrt", "exp", "log", "log10", "sinh", "cosh", "tanh")},
        **{f"a{name}": function for name, function in inverse.items()},
        **{f"a{name}": within_one(inverse[name]) for name in ("sin", "cos")},
        "sin": sin,
        "cos": cos,
        "tan": lambda x: library.tan(x) * (sin(x) != 0) / (cos(x) != 0),
        "atan2": lambda y, x: inverse["tan2"](y + 0.0, x) / ((x != 0) | (y != 0)),
        "floor": lambda x: library.floor(x + _slack(x)) + 0.0,
        "ceil": lambda x: library.ceil(x - _slack(x)) + 0.0,
        "abs": abs,
    }


_TOLERANT: Arithmetic = {
    "<": lambda left, right: left < right - _slack(right),
    "<=": lambda left, right: left <= right + _slack(right),
    ">": lambda left, right: left > right + _slack(right),
    ">=": lambda left, right: left >= right - _slack(right),
    "==": _equal,
    "!=": lambda left, right: _equal(left, right) ^ True,
}


def _scalar_last(op: str, mirror: str) -> Callable[[Value, Value], Value]:
    """A comparison that turns `0.45 <= x` round, so that the tolerance is worked out once and not for each element."""
    return lambda left, right: (
        _TOLERANT[op](left, right) if np.ndim(left) >= np.ndim(right) else _TOLERANT[mirror](right, left)
    )


POCKET: Arithmetic = {**_functions(math, "a"), "**": math.pow, "min": min, "max": max}
"""What a pocket calculator does with printed numbers: no allowance for rounding in sums and comparisons."""

FLOATS: Arithmetic = {**POCKET, **_TOLERANT, "-": _difference, "+": lambda left, right: _difference(left, -right)}

ARRAYS: Arithmetic = {
    **_functions(np, "arc"),
    **_TOLERANT,
    **{op: _scalar_last(op, mirror) for op, mirror in (("<", ">"), ("<=", ">="), (">", "<"), (">=", "<="))},
    "/": np.divide,
    "**": np.power,
    "min": lambda *parts: reduce(np.minimum, parts),
    "max": lambda *parts: reduce(np.maximum, parts),
    "and": lambda *parts: reduce(np.logical_and, parts),
    "or": lambda *parts: reduce(np.logical_or, parts),
    "not": np.logical_not,
    "-": lambda left, right: _without_rounding(left - right, left, right),
    "+": lambda left, right: _without_rounding(left + right, left, right),
}
