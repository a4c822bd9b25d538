"""Turns a formula into a function. One compiler serves floats, arrays and SymPy, each with its table of operations."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, TypeAlias

import numpy as np

from clauses.core.formula import Constant, Name, Node, Number, Operation

Value: TypeAlias = Any  # a float, or an array of floats, in N, mm and radians
Arithmetic: TypeAlias = Mapping[str, Callable[..., Any]]
Compiled: TypeAlias = Callable[[Mapping[str, Any]], Any]

# Values this close, relatively, are equal. It absorbs the rounding of a change of units, so that a member
# takes the same branch in any units.
TIE = 1e-12
# A difference this small against its terms is rounding: 0.25 - a at R = 1.05 is 0, not -6e-17.
CANCELLED = 1e-11


def compile_node(node: Node, arithmetic: Arithmetic) -> Compiled:
    """A function from the variables' values to the node's. A part that is written twice is computed once."""
    slots: dict[Node, int] = {}
    start: list[Any] = []
    loads: list[tuple[int, str]] = []
    program: list[tuple[Callable[..., Any], int, int, int]] = []

    def new_slot(value: Any = None) -> int:
        start.append(value)
        return len(start) - 1

    def emit(op: str, left: int, right: int = -1) -> int:
        program.append((arithmetic[op], left, right, slot := new_slot()))
        return slot

    def visit(part: Node, radicand: bool = False) -> int:
        if part in slots:
            return slots[part]
        match part:
            case Number():
                slot = new_slot(arithmetic["number"](part))
            case Constant(name):
                slot = new_slot(arithmetic[name]())
            case Name(name):
                loads.append((slot := new_slot(), name))
            case Operation(op, operands):
                slot, *others = (visit(operand, op == "sqrt") for operand in operands)
                op = "radicand -" if radicand and op == "-" and "radicand -" in arithmetic else op
                for other in others or [-1]:
                    slot = emit(op, slot, other)
        slots[part] = slot
        return slot

    result = visit(node)

    def run(values: Mapping[str, Any]) -> Any:
        held = start.copy()
        for slot, name in loads:
            held[slot] = values[name]
        for function, left, right, slot in program:
            held[slot] = function(held[left]) if right < 0 else function(held[left], held[right])
        return held[result]

    return run


def _size(number: Number) -> float:
    return float(number.text) * (number.unit.factor if number.unit else 1.0)


def _slack(bound: Value) -> Value:
    return TIE * abs(bound) if isinstance(bound, np.ndarray) or math.isfinite(bound) else 0.0


def _difference(left: float, right: float) -> float:
    found = left - right
    return 0.0 if abs(found) < CANCELLED * abs(left) else found


def _array_difference(left: Value, right: Value) -> Value:
    found = left - right
    return found * (np.abs(found) >= CANCELLED * np.abs(left))


_FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "tan")
_OPERATORS: Arithmetic = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "neg": operator.neg,
    "abs": abs,
    "and": operator.and_,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_TOLERANT: Arithmetic = {
    "<": lambda left, right: left < right - _slack(right),
    "<=": lambda left, right: left <= right + _slack(right),
    ">": lambda left, right: left > right + _slack(right),
    ">=": lambda left, right: left >= right - _slack(right),
}

POCKET: Arithmetic = {
    **_OPERATORS,
    **{name: getattr(math, name) for name in _FUNCTIONS},
    "number": _size,
    "pi": lambda: math.pi,
    "inf": lambda: math.inf,
    "**": math.pow,
    "min": min,
    "max": max,
}
"""What a pocket calculator does with printed numbers: no allowance for rounding."""

FLOATS: Arithmetic = {**POCKET, **_TOLERANT, "-": _difference, "+": lambda left, right: _difference(left, -right)}

ARRAYS: Arithmetic = {
    **POCKET,
    **_TOLERANT,
    **{name: getattr(np, name) for name in _FUNCTIONS},
    "number": lambda number: np.float64(_size(number)),
    "/": np.divide,
    "**": np.power,
    "min": np.minimum,
    "max": np.maximum,
    "radicand -": _array_difference,
}

FAILURES = (ZeroDivisionError, ValueError, OverflowError)
"""What `FLOATS` and `POCKET` raise where `ARRAYS` gives NaN or infinity."""


@cache
def _exact() -> Arithmetic:
    import sympy

    def number(found: Number) -> Any:
        return sympy.Rational(found.text) * sympy.Rational(repr(found.unit.factor) if found.unit else 1)

    return {
        **_OPERATORS,
        **{name: getattr(sympy, name) for name in _FUNCTIONS},
        "number": number,
        "pi": lambda: sympy.pi,
        "inf": lambda: sympy.oo,
        "and": sympy.And,
        "min": sympy.Min,
        "max": sympy.Max,
    }


def to_sympy(node: Node, symbols: Mapping[str, Any]) -> Any:
    """The node as a SymPy expression with exact rationals. `symbols` holds what stands for each variable."""
    return compile_node(node, _exact())(symbols)
