"""Finds the passes that rest on a sign, by working the sheet out again with each negative value taken by its size."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping

import sympy

from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, Option, build, comparisons_in, names_in, operation, walk
from clauses.errors import InputError
from clauses.units.dimension import NUMBER
from reports.inputs.sheets.fences import Line
from reports.runs.sheets.clause_calls import is_verdict
from reports.runs.sheets.forms import factors, rebuilt, value_of
from reports.runs.sheets.named_values import Names
from reports.runs.sheets.resolution import Resolver
from reports.runs.sheets.values import Value

_INEQUALITIES = ("<", "<=", ">", ">=")
_NO_SIDES = (0.0, 0.0)
"""Stands for the sides of a condition that fails by size, but is no inequality."""


class Sizes:
    """Evaluates the parts of one resolved formula by size. `inputs` are its values, by the names of their variables.

    The `unnamed` parts count as values too: what a table gave, or a number from a branch or among a call's values.
    """

    def __init__(self, inputs: Mapping[str, Value], unnamed: Collection[Node] = ()) -> None:
        self._inputs = inputs
        self._as_read = {name: value.value for name, value in inputs.items()}
        self._sizes = {f"{name} by size": size_of(value) for name, value in inputs.items()}
        self._negative = {part for part in unnamed if value_of(part, self._as_read) < 0 and not _is_temperature(part)}
        self.differ = bool(self._negative) or any(size_of(value) != value.value for value in inputs.values())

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
        if node in self._negative:
            return build("abs", node)
        if op == "abs" or (op == "neg" and value_of(operands[0], self._as_read) < 0):
            return node
        return sympy.Symbol(f"{node.name} by size") if node.is_Symbol else rebuilt(node, self._with_sizes)

    def failing_sides(self, condition: Node, whole: Expression) -> tuple[float, float] | None:
        """Return the two sides, by size, of an inequality that makes a condition fail by size. None if it holds.

        The condition is a part of the `whole` check. The side that must be the smaller is first.
        """
        op, parts = operation(condition)
        if op == "and":
            return next(filter(None, (self.failing_sides(part, whole) for part in parts)), None)
        if op == "or":
            failures = [self.failing_sides(part, whole) for part in parts if value_of(part, self._as_read) == 1]
            return next(iter(failures), _NO_SIDES) if all(failures) else None
        if op == "not" and operation(parts[0])[0] in _INEQUALITIES:
            inner, sides = operation(parts[0])
            return self.failing_sides(build({"<": ">=", "<=": ">", ">": "<=", ">=": "<"}[inner], *sides), whole)
        if op not in _INEQUALITIES:
            is_chosen = any(_is_chosen(self._inputs[name]) for name in names_in(condition))
            return _NO_SIDES if is_chosen and self.differ and self._of(condition) == 0 else None
        small, large = parts if "<" in op else parts[::-1]
        dimension = whole.sides[small].dimension
        if (dimension is not None and dimension.scale) or self._is_negative_limit(small, large, whole):
            return None
        sizes = self._sides(small, large, whole)
        return sizes if sizes and sizes[0] > sizes[1] and not math.isclose(*sizes, rel_tol=1e-11) else None

    def _is_negative_limit(self, small: Node, large: Node, whole: Expression) -> bool:
        """Return whether a minus sign plainly makes a limit negative: M >= -9 kN*m, or -M_r <= M <= M_r."""
        if self._has_minus_sign(large):
            return True
        is_between = sum(large in comparison.args for comparison in comparisons_in(whole.written)) > 1
        is_limit = not names_in(small) or is_between or whole.sides[large](self._as_read) <= 0
        return self._has_minus_sign(small) and is_limit

    def _has_minus_sign(self, side: Node) -> bool:
        """Return whether a side starts with a minus sign that the author typed there."""
        first = factors(side)[0][0]
        return operation(first)[0] == "neg" and not {first, side} & self._negative

    def _sides(self, small: Node, large: Node, whole: Expression) -> tuple[float, float] | None:
        if _is_zero(large):  # M < 0 asks for the sign itself, but M - M_r <= 0 does not
            return (self._of(small), 0.0) if self.differ and operation(small)[0] in ("+", "-") else None
        as_read = [whole.sides[side](self._as_read) for side in (small, large)]
        return self.of_result(small, as_read[0]), self.of_result(large, as_read[1])


class SizeResolver(Resolver):
    """Resolves a formula again by size: its branches are chosen so, and its clauses are given sizes.

    `as_read` has resolved it already, for the values that it `uses`. `arguments` are those of its calls.
    """

    def __init__(
        self, as_read: Resolver, names: Names, uses: Mapping[str, Value], arguments: Collection[Node], line: Line
    ) -> None:
        super().__init__(names, as_read.values, as_read.variables, line)
        self._as_read, self._uses, self._arguments = as_read, uses, arguments
        self.found = dict(as_read.found)

    @property
    def sizes(self) -> Sizes:
        """The sizes of all that has been resolved so far."""
        called = {value.variable.name: value for value in self.called.values()}
        numbers = [part for part in (*self._arguments, *self.found) if _is_negative_number(part)]
        looked_up = [part for part, table in self.found.items() if table]
        return Sizes({**self._uses, **called}, [*numbers, *looked_up])

    def formula(self, expanded: Node, as_read: Node) -> Node:
        """Return the formula resolved by size. It stays `as_read` where no size differs, or no branch or row fits."""
        if not self.sizes.differ:
            return as_read
        try:
            return self.resolved(expanded)
        except InputError:
            return as_read

    @property
    def turns_a_verdict(self) -> bool:
        """Whether a clause gives NOT OK by size, though none does as read."""
        return _has_failing_verdict(self) and not _has_failing_verdict(self._as_read)

    def compares(self, comparison: Node) -> bool:
        holds = super().compares(comparison)
        if isinstance(comparison.args[0], Option):
            return holds
        true_as_read = comparison if holds else build("not", comparison)
        whole = Expression(build("and", *self._as_read.comparisons, *self.comparisons), self.variables)
        return holds != bool(self.sizes.failing_sides(true_as_read, whole))

    def given(self, argument: Node) -> float:
        as_read = self.number(argument)
        is_on_scale = (Expression(argument, self.variables).dimension or NUMBER).scale
        return as_read if is_on_scale else self.sizes.of_result(argument, as_read)


def size_of(value: Value) -> float:
    """Return the value by size. A temperature in °C or °F has no size."""
    if value.traits.by_size is not None:
        return value.traits.by_size
    return value.value if value.variable.unit.dimension.scale else abs(value.value)


def _has_failing_verdict(resolver: Resolver) -> bool:
    calculations = (value.calculation for value in resolver.called.values() if value.calculation)
    return any(is_verdict(calculation) and not calculation.value for calculation in calculations)


def _is_zero(node: Node) -> bool:
    return isinstance(node, Literal) and not node.size


def _is_negative_number(node: Node) -> bool:
    """Return whether it is a number or a quantity with a minus sign, and no formula."""
    op, operands = operation(node)
    return op == "neg" and isinstance(operands[0], Literal)


def _is_temperature(node: Node) -> bool:
    return any(isinstance(part, Literal) and part.unit and part.unit.dimension.scale for part in walk(node))


def _is_chosen(value: Value) -> bool:
    """Return whether it is a text, or a flag such as 1 or 0 that a branch chose. No sign is lost in comparing it."""
    is_flag = bool(value.derivation and value.derivation.reason and value.value >= 0)
    return is_flag or bool(value.variable.choices)
