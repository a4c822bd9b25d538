"""Prints a written formula in Python's notation."""

from __future__ import annotations

from collections.abc import Mapping

import sympy

from clauses.core.nodes import COMPARISONS, Node, operation

_RANKS = {"or": -1, "and": 0, "not": 0.5, "+": 2, "-": 2, "*": 3, "/": 3, "neg": 4, "**": 5}
_RANKS |= dict.fromkeys(COMPARISONS, 1)
_CONSTANTS = {sympy.oo: "inf", sympy.true: "otherwise"}


def rank(node: Node) -> float:
    """How tightly the node binds: sums 2, products 3, a minus sign 4, powers 5, all that needs no brackets 6."""
    return _RANKS.get(operation(node)[0], 6)


def needs_brackets(op: str, index: int, operand: Node) -> bool:
    """Whether the operand at `index` of the operation `op` needs brackets when they are written on one line."""
    inner, outer = rank(operand), _RANKS.get(op, 6)
    if outer == 6:
        return False
    if op == "neg":
        return inner <= outer
    if op in ("**", "not"):
        return inner < 6
    return inner < outer or (index > 0 and outer > 1 and inner in (outer, _RANKS["neg"]))


def python_text(node: Node, values: Mapping[str, str] | None = None) -> str:
    """The node in Python's notation. `values` holds the text that stands for each variable, with its own brackets."""
    op, operands = operation(node)
    if not op:
        return _CONSTANTS.get(node) or (values[node.name] if values and node.is_Symbol else str(node))
    parts = [python_text(operand, values) for operand in operands]
    parts = [f"({part})" if needs_brackets(op, i, operands[i]) else part for i, part in enumerate(parts)]
    if op not in _RANKS:
        return f"{op}({', '.join(parts)})"
    if op in ("neg", "not"):
        return f"-{parts[0]}" if op == "neg" else f"not {parts[0]}"
    return (op if _RANKS[op] > 2 else f" {op} ").join(parts)
