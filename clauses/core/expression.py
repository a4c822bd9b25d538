"""A written formula or condition, with its variables and its compiled forms."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from clauses.core.arithmetic import ARRAYS, FAILURES, FLOATS, Compiled, Value, compile_node
from clauses.core.dimensions import dimension_of
from clauses.core.formula import Node, names_in, parse_condition, parse_formula, python_text, renamed
from clauses.core.variable import Variable, by_name

Variables: TypeAlias = Mapping[str, Variable] | Iterable[Variable]


def vocabulary(variables: Variables) -> Mapping[str, Variable]:
    return variables if isinstance(variables, Mapping) else by_name(*variables)


def has_arrays(values: Mapping[str, Value]) -> bool:
    return np.ndarray in map(type, values.values())


def _written(node: Any) -> Any:
    import sympy

    from clauses.core import formula, nodes

    if isinstance(node, formula.Number):
        return nodes.Literal(node.text, node.unit)
    if isinstance(node, formula.Operation):
        return nodes.build(node.op, *map(_written, node.operands))
    return {"pi": sympy.pi, "inf": sympy.oo}.get(node.name) or sympy.Symbol(node.name)


class Expression:
    """It is dimensionally consistent, or it is not made."""

    def __init__(self, node: Node, variables: Mapping[str, Variable]) -> None:
        self.node = node
        self.variables = {name: variables[name] for name in names_in(node)}
        self.dimension = dimension_of(node, self.variables)

    @classmethod
    def formula(cls, text: str, variables: Mapping[str, Variable]) -> Expression:
        return cls(parse_formula(text, variables), variables)

    @classmethod
    def condition(cls, text: str, variables: Mapping[str, Variable]) -> Expression:
        return cls(parse_condition(text, variables), variables)

    def applied(self, others: Mapping[str, Variable]) -> Expression:
        """The same expression, with other variables in the places of those named."""
        node = renamed(self.node, {name: other.name for name, other in others.items()})
        return Expression(node, self.variables | by_name(*others.values()))

    @cached_property
    def on_floats(self) -> Compiled:
        return compile_node(self.node, FLOATS)

    @cached_property
    def on_arrays(self) -> Compiled:
        return compile_node(self.node, ARRAYS)

    def __call__(self, values: Mapping[str, Value]) -> Value:
        """The value, or NaN where there is none."""
        if has_arrays(values):
            with np.errstate(all="ignore"):
                return self.on_arrays(values)
        try:
            return self.on_floats(values)
        except FAILURES:
            return math.nan

    def holds(self, values: Mapping[str, Value]) -> Value:
        """Whether a condition holds. One that cannot be evaluated does not."""
        return self(values) == 1

    @cached_property
    def written(self) -> Any:
        return _written(self.node)

    @cached_property
    def sympy(self) -> Any:
        return self.written.doit()

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if not key.startswith(("on_", "written"))}

    def __str__(self) -> str:
        return python_text(self.node)
