"""A clause whose inputs are partly random."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from clauses.core.arithmetic import Value
from clauses.core.clause import Clause
from clauses.reliability.distributions import Random


@lru_cache(maxsize=16)
def _derivatives(clause: Clause) -> dict[str, Callable[..., Any]]:
    import sympy

    symbols = [clause.variables[name].sympy for name in clause.inputs]
    return {symbol.name: sympy.lambdify(symbols, clause.expr.diff(symbol), "numpy") for symbol in symbols}


class LimitState:
    """A clause of one branch, with fixed and independent random inputs. Failure is where its value is negative."""

    def __init__(self, clause: Clause, inputs: Mapping[str, Random | float]) -> None:
        self.clause, self.inputs = clause, inputs
        self.means = {name: found.mean if isinstance(found, Random) else found for name, found in inputs.items()}
        self.random = {name: found for name, found in inputs.items() if isinstance(found, Random) and found.varies}

    def replace(self, **inputs: Random | float) -> LimitState:
        """A copy with these inputs changed."""
        return LimitState(self.clause, {**self.inputs, **inputs})

    def __call__(self, random: Mapping[str, Value]) -> Value:
        return self.clause.cases[0].formula({**self.means, **random})

    def gradient(self, random: Mapping[str, Value]) -> dict[str, Value]:
        """The derivative by each random input, from the clause's own expression."""
        values, derivatives = {**self.means, **random}, _derivatives(self.clause)
        return {name: derivatives[name](*(values[key] for key in self.clause.inputs)) for name in self.random}
