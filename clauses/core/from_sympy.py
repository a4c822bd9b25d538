"""Prints a user's SymPy expression as the text of a formula, so that it is held to the same rules as text."""

from __future__ import annotations

import re
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from clauses.core.nodes import OPERATIONS, Literal
from clauses.errors import DefinitionError, quoted

_NAMES = OPERATIONS | {sympy.Min: "min", sympy.Max: "max", sympy.And: "and", sympy.Or: "or", sympy.Not: "not"}
_CONSTANTS = {sympy.pi: "pi", sympy.E: "exp(1)", sympy.oo: "inf", -sympy.oo: "-inf", sympy.true: "True"}


def formula_text(expr: Any) -> str:
    """The text of `expr`, in SymPy's order. Raises `DefinitionError`, naming it, for a part that is not supported."""
    for part in sympy.preorder_traversal(expr):
        if isinstance(part, sympy.Symbol) and not re.fullmatch(r"[A-Za-z]\w*", part.name):
            raise DefinitionError(f"the symbol {quoted(part.name)} is not a declared variable.")
        is_atom = isinstance(part, Literal | sympy.Symbol | sympy.Rational | sympy.Float) or part in _CONSTANTS
        if not is_atom and type(part) not in _NAMES:
            what = quoted(part) if part.is_Atom else f"{type(part).__name__}, as in {quoted(part)},"
            raise DefinitionError(f"{what} is not supported in a formula.")
    return str(_Printer().doprint(expr))


class _Printer(StrPrinter):
    """Leaves sums, products and powers to SymPy, and spells the rest as formulas do."""

    def _print(self, expr: Any, **kwargs: Any) -> Any:
        if isinstance(expr, Literal):
            return f"({expr.text}*{expr.unit.text})" if expr.unit else str(expr)
        if expr in _CONSTANTS or expr.is_Float or expr.is_Symbol:
            return _CONSTANTS.get(expr) or (repr(float(expr)) if expr.is_Float else expr.name)
        if expr.is_Add or expr.is_Mul or expr.is_Pow or expr.is_Atom:
            return super()._print(expr, **kwargs)
        op, parts = _NAMES[type(expr)], [self._print(part) for part in expr.args]
        if expr.is_Relational or op in ("and", "or"):
            return f" {op} ".join(parts if expr.is_Relational else (f"({part})" for part in parts))
        return f"(-({parts[0]}))" if op == "neg" else f"{op}({', '.join(parts)})"
