"""Finds the passes that rest on a sign, by working the sheet out again with each negative value taken by its size."""

from __future__ import annotations

import math
from collections.abc import Mapping

import sympy

from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, build, comparisons_in, names_in, operation
from reports.runs.sheets.forms import factors, rebuilt, value_of
from reports.runs.sheets.values import Value

_INEQUALITIES = ("<", "<=", ">", ">=")


class Sizes:
    """Evaluates the parts of one resolved formula by size. `inputs` are its values, by the names of their variables."""

    def __init__(self, inputs: Mapping[str, Value]) -> None:
        self._as_read = {name: value.value for name, value in inputs.items()}
        self._sizes = {f"{name} by size": size_of(value) for name, value in inputs.items()}
        self.differ = any(size_of(value) != value.value for value in inputs.values())

    def of_result(self, formula: Node, as_read: float) -> float:
        """Return the value of a formula by size. One that is negative as read is taken by its own size as well."""
        by_size = self._of(formula) if self.differ else as_read
        by_size = as_read if math.isnan(by_size) else by_size
        return max(abs(as_read), abs(by_size)) if as_read < 0 else by_size

    def _of(self, formula: Node) -> float:
        return value_of(self._with_sizes(formula), self._as_read | self._sizes)

    def _with_sizes(self, node: Node) -> Node:
        """Return the node in the sizes of its values, but for the parts whose sign the author has dealt with."""
        op, operands = operation(node)
        if op == "abs" or (op == "neg" and value_of(operands[0], self._as_read) < 0):
            return node
        return sympy.Symbol(f"{node.name} by size") if node.is_Symbol else rebuilt(node, self._with_sizes)

    def failing_sides(self, condition: Node, whole: Expression) -> tuple[float, float] | None:
        """Return the two sides, by size, of an inequality that makes a condition fail by size. None if it holds.

        The condition holds as read, and is a part of the `whole` check. The side that must be the smaller is first.
        """
        op, parts = operation(condition)
        if op == "and":
            return next(filter(None, (self.failing_sides(part, whole) for part in parts)), None)
        if op == "or":
            failures = [self.failing_sides(part, whole) for part in parts if value_of(part, self._as_read) == 1]
            return failures[0] if failures and all(failures) else None
        if op == "not" and operation(parts[0])[0] in _INEQUALITIES:
            inner, sides = operation(parts[0])
            return self.failing_sides(build({"<": ">=", "<=": ">", ">": "<=", ">=": "<"}[inner], *sides), whole)
        if op not in _INEQUALITIES:
            return None
        small, large = parts if "<" in op else parts[::-1]
        dimension = whole.sides[small].dimension
        if (dimension is not None and dimension.scale) or self._is_negative_limit(small, large, whole):
            return None
        sizes = self._sides(small, large, whole)
        return sizes if sizes and sizes[0] > sizes[1] and not math.isclose(*sizes, rel_tol=1e-11) else None

    def _is_negative_limit(self, small: Node, large: Node, whole: Expression) -> bool:
        """Return whether a minus sign plainly makes a limit negative: M >= -9 kN*m, or -M_r <= M <= M_r."""
        if _has_minus_sign(large):
            return True
        is_between = sum(large in comparison.args for comparison in comparisons_in(whole.written)) > 1
        is_limit = not names_in(small) or is_between or whole.sides[large](self._as_read) <= 0
        return _has_minus_sign(small) and is_limit

    def _sides(self, small: Node, large: Node, whole: Expression) -> tuple[float, float] | None:
        if _is_zero(large):  # M < 0 asks for the sign itself, but M - M_r <= 0 does not
            return (self._of(small), 0.0) if self.differ and operation(small)[0] in ("+", "-") else None
        as_read = [whole.sides[side](self._as_read) for side in (small, large)]
        return self.of_result(small, as_read[0]), self.of_result(large, as_read[1])


def size_of(value: Value) -> float:
    """Return the value by size. A temperature in °C or °F has no size."""
    if value.traits.by_size is not None:
        return value.traits.by_size
    return value.value if value.variable.unit.dimension.scale else abs(value.value)


def _is_zero(node: Node) -> bool:
    return isinstance(node, Literal) and not node.size


def _has_minus_sign(side: Node) -> bool:
    """Return whether a side starts with a minus sign."""
    return operation(factors(side)[0][0])[0] == "neg"
