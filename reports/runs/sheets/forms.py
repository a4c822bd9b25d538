"""What a sheet's formula may hold beyond a clause's: branches, calls and texts. Each is a node of SymPy's tree.

A formula goes through three forms. As *typed*, it has its calls. *Expanded*, it has the body of each of the author's
functions in the place of its call. *Resolved*, it has only the branches and rows that apply, and is a clause's formula.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import sympy

from clauses.core.arithmetic import FAILURES, FLOATS
from clauses.core.generate import compiled
from clauses.core.nodes import Literal, Node, build, operation
from clauses.units.unit import Unit


class Branches(sympy.Expr):
    """`a if p else b if q else c`. The condition of a last branch that has none is `true`."""

    is_commutative = True

    @classmethod
    def of(cls, pairs: Iterable[tuple[Node, Node]]) -> Node:
        """Return the node for these pairs of a formula and its condition."""
        return cls(*(part for pair in pairs for part in pair))

    @property
    def pairs(self) -> list[tuple[Node, Node]]:
        """Each branch as its formula and its condition. The first that holds is taken."""
        return list(zip(self.args[::2], self.args[1::2], strict=True))


class Call(sympy.Expr):
    """A call of a `callee`: one of the author's functions, a table of the sheet, or a clause of the library."""

    is_commutative = True
    callee: Any

    def __new__(cls, callee: Any, *arguments: Node) -> Any:
        node = super().__new__(cls, *arguments)
        node.callee = callee
        return node

    def _hashable_content(self) -> tuple[Any, ...]:
        return id(self.callee), *self.args

    @property
    def unit(self) -> Unit | None:
        """The unit that the callee names for its result. A function may name none."""
        unit: Unit | None = self.callee.variable.unit if hasattr(self.callee, "variable") else self.callee.unit
        return unit


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """Return the node with `change` applied to each of its operands."""
    op, operands = operation(node)
    if op:
        return build(op, *map(change, operands))
    if isinstance(node, Call):
        return Call(node.callee, *map(change, operands))
    return Branches(*map(change, operands)) if isinstance(node, Branches) else node


def substituted(node: Node, others: Mapping[str, Node]) -> Node:
    """Return the node with these nodes in the places of the variables that they are named for."""
    if node.is_Symbol:
        return others.get(node.name, node)
    return rebuilt(node, lambda operand: substituted(operand, others))


def factors(node: Node, power: int = 1) -> list[tuple[Node, int]]:
    """Return each factor of a product, with 1 for a multiplier and -1 for a divisor."""
    op, operands = operation(node)
    if op not in ("*", "/"):
        return [(node, power)]
    return factors(operands[0], power) + factors(operands[1], power if op == "*" else -power)


def constant(value: float, unit: Unit) -> Node:
    """Return a value in N and mm as a written number in this unit."""
    number = Literal(f"{abs(value) / unit.factor:.15g}", unit if unit.parts else None)
    return build("neg", number) if value < 0 else number


def value_of(node: Node, values: Mapping[str, float]) -> float:
    """Return the value of a resolved formula or condition, or NaN where it has none."""
    try:
        return float(compiled(node, FLOATS)(values))
    except FAILURES:
        return float("nan")
