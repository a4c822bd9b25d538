"""The derivatives of a clause by its inputs, found by SymPy and evaluated on arrays."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import TypeAlias

import numpy as np
import sympy
from numpy.typing import NDArray

from clauses.core.arithmetic import Value
from clauses.core.clause import Clause
from clauses.core.expression import Expression

Array: TypeAlias = NDArray[np.float64]
OnArrays: TypeAlias = Callable[[Mapping[str, Value]], Value]


def on_arrays(formula: sympy.Expr) -> OnArrays:
    """Return the formula as a function of its variables' values, by name. It gives NaN where it has no value."""
    names = sorted(symbol.name for symbol in formula.free_symbols)
    # No name that a user chose reaches the generated code.
    arguments = {sympy.Symbol(name): sympy.Symbol(f"x{index}") for index, name in enumerate(names)}
    numeric = sympy.nfloat(formula.xreplace(arguments), 17)
    function = sympy.lambdify(list(arguments.values()), numeric, "numpy", docstring_limit=0)

    def evaluate(values: Mapping[str, Value]) -> Value:
        with np.errstate(all="ignore"):
            return function(*(np.asarray(values[name], float) for name in names))

    return evaluate


def derivative(formula: sympy.Expr, name: str) -> sympy.Expr:
    """Return the derivative by a real variable. A floor or a ceiling is level between its steps."""
    real = formula.replace(sympy.Abs, lambda inside: sympy.Max(inside, -inside))
    slope = real.diff(sympy.Symbol(name))
    return slope.xreplace(dict.fromkeys(slope.atoms(sympy.Subs, sympy.Derivative), sympy.S.Zero))


@lru_cache(maxsize=256)
def _formula_slope(formula: Expression, name: str) -> OnArrays:
    return on_arrays(derivative(formula.written.doit(), name))


def clause_slope(clause: Clause, name: str, inputs: Mapping[str, Array]) -> Array:
    """Return the clause's derivative by one input, for each element on the branch that it takes.

    Where there is no finite derivative, as for a buckling mode that is excluded, it is taken as zero.
    """
    slope = np.zeros_like(inputs[name])
    waiting = np.ones(slope.shape, bool)
    for case in filter(None, (clause.excluded, *clause.cases)):
        applies = waiting & case.condition.holds(inputs) if case.condition else waiting
        if name in case.formula.variables and applies.any():
            slope = np.where(applies, _formula_slope(case.formula, name)(inputs), slope)
        waiting = waiting & ~applies
    return np.where(np.isfinite(slope), slope, 0.0)
