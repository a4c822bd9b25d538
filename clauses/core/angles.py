"""Finds an angle that a formula converts by hand, though it has a unit and so needs no converting."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, UnitSymbol, operation, walk


def converted_by_hand(expression: Expression) -> set[str]:
    """Which of "pi/180" and "180/pi" the expression multiplies an angle by."""
    found = set()
    for product in _products(expression.written) if expression.written.has(sympy.pi) else ():
        factors = list(_factors(product))
        if any(isinstance(node, UnitSymbol) and node.unit.dimension.angle for node, _ in factors):
            continue  # as in theta/deg, which is a plain number
        of_pi = sum(power for node, power in factors if node is sympy.pi)
        of_180 = sum(power for node, power in factors if isinstance(node, Literal) and node.doit() == 180)
        if of_pi * of_180 < 0:
            dimension = Expression(product, expression.variables).dimension
            found |= {"pi/180" if of_pi > 0 else "180/pi"} if dimension and dimension.angle > 0 else set()
    return found


def _products(formula: Node) -> list[Node]:
    """The products and quotients that are not part of a longer one."""
    products = [node for node in walk(formula) if operation(node)[0] in ("*", "/")]
    inner = {id(operand) for node in products for operand in operation(node)[1]}
    return [node for node in products if id(node) not in inner]


def _factors(node: Node, power: int = 1) -> Iterator[tuple[Node, int]]:
    """Each factor of a product, with 1 for a multiplier and -1 for a divisor."""
    op, operands = operation(node)
    if op in ("*", "/", "neg"):
        yield from _factors(operands[0], power)
        yield from _factors(operands[1], power if op == "*" else -power) if op != "neg" else ()
    else:
        yield node, power
