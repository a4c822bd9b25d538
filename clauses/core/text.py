"""Prints in Python's notation: a written formula, or a user's SymPy expression for the parser to read as text."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from clauses.core.nodes import COMPARISONS, OPERATIONS, Literal, Node, operation
from clauses.errors import DefinitionError, quoted

_RANKS = {"or": -1, "and": 0, "not": 0.5, "+": 2, "-": 2, "*": 3, "/": 3, "neg": 4, "**": 5}
_RANKS |= dict.fromkeys(COMPARISONS, 1)
_CONSTANTS = {sympy.oo: "inf", sympy.true: "otherwise"}
_NAMES = OPERATIONS | {sympy.Min: "min", sympy.Max: "max", sympy.And: "and", sympy.Or: "or", sympy.Not: "not"}
_SPELLED = {sympy.pi: "pi", sympy.E: "exp(1)", sympy.oo: "inf", -sympy.oo: "-inf", sympy.true: "True"}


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


def formula_text(expr: Any) -> str:
    """The text of `expr`, in SymPy's order. Raises `DefinitionError`, naming it, for a part that is not supported."""
    for part in sympy.preorder_traversal(expr):
        if isinstance(part, sympy.Symbol) and not re.fullmatch(r"[A-Za-z]\w*", part.name):
            raise DefinitionError(f"the symbol {quoted(part.name)} is not a declared variable.")
        is_atom = isinstance(part, Literal | sympy.Symbol | sympy.Rational | sympy.Float) or part in _SPELLED
        if not is_atom and type(part) not in _NAMES:
            what = quoted(part) if part.is_Atom else f"{type(part).__name__}, as in {quoted(part)},"
            raise DefinitionError(f"{what} is not supported in a formula.")
    return str(_Printer().doprint(expr))


class _Printer(StrPrinter):
    """Leaves sums, products and powers to SymPy, and spells the rest as formulas do."""

    def _print(self, expr: Any, **kwargs: Any) -> Any:
        if isinstance(expr, Literal):
            return f"({expr.text}*{expr.unit.text})" if expr.unit else str(expr)
        if expr in _SPELLED or expr.is_Float or expr.is_Symbol:
            return _SPELLED.get(expr) or (repr(float(expr)) if expr.is_Float else expr.name)
        if expr.is_Add or expr.is_Mul or expr.is_Pow or expr.is_Atom:
            return super()._print(expr, **kwargs)
        op, parts = _NAMES[type(expr)], [self._print(part) for part in expr.args]
        if expr.is_Relational or op in ("and", "or"):
            return f" {op} ".join(parts if expr.is_Relational else (f"({part})" for part in parts))
        return f"(-({parts[0]}))" if op == "neg" else f"{op}({', '.join(parts)})"
