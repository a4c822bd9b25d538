"""Generates a Python function from a written formula, with SymPy's `lambdify`."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from operator import itemgetter
from typing import Any, TypeAlias

import sympy
from sympy.printing.printer import Printer

from clauses.core.arithmetic import Arithmetic
from clauses.core.nodes import Literal, Node, names_in, operation, walk

Compiled: TypeAlias = Callable[[Mapping[str, Any]], Any]


def compiled(written: Node, arithmetic: Arithmetic) -> Compiled:
    """A function from the variables' values, by name, to the value of `written` in this arithmetic."""
    names = names_in(written)
    arguments = {name: f"x{index}" for index, name in enumerate(names)}
    parts = tuple(_part(node, arguments) for node in walk(written))
    function = _function(_Shape(parts, tuple(arithmetic.items()), written, arguments))
    if len(names) < 2:
        return (lambda values: function(values[names[0]])) if names else (lambda values: function())
    taken = itemgetter(*names)
    return lambda values: function(*taken(values))


@dataclass(frozen=True)
class _Shape:
    """A formula whose `parts` are equal to those of any that differs from it only in the names of its variables."""

    parts: tuple[Hashable, ...]
    arithmetic: tuple[tuple[str, Callable[..., Any]], ...]
    written: Node = field(compare=False)
    arguments: Mapping[str, str] = field(compare=False)


def _part(node: Node, arguments: Mapping[str, str]) -> Hashable:
    """Return what one node adds to its formula's shape."""
    op, operands = operation(node)
    if op:
        return op, len(operands)
    return arguments[node.name] if node.is_Symbol else node.size if isinstance(node, Literal) else node


@lru_cache(maxsize=4096)
def _function(shape: _Shape) -> Callable[..., Any]:
    """Return the function of a formula's variables, in their order. Formulas of one shape share it."""
    arithmetic = dict(shape.arithmetic)
    printer = _CodePrinter(shape.written, shape.arguments, arithmetic)
    namespace = {printer.functions[op]: function for op, function in arithmetic.items()} | {"inf": math.inf}
    arguments = [*shape.arguments.values()]
    function: Callable[..., Any] = sympy.lambdify(
        arguments, shape.written, [namespace], printer, use_imps=False, docstring_limit=0
    )
    return function


class _CodePrinter(Printer):
    """Variables print as x0, x1…, so that no user's name reaches the code. A repeated part is computed once.

    An operation is a call of the arithmetic's function for it, or else Python's own operator.
    """

    def __init__(self, written: Node, names: Mapping[str, str], arithmetic: Arithmetic) -> None:
        super().__init__()
        self.names, self.functions = names, {op: f"f{index}" for index, op in enumerate(arithmetic)}
        # `and` and `or` may skip the place where a part is first computed.
        self.uses = Counter(walk(written) if isinstance(written, sympy.Expr) else ())
        self.kept: dict[Node, str] = {}

    def _print_Symbol(self, node: Node) -> str:
        return self.names[node.name]

    def _print_Atom(self, node: Node) -> str:
        return repr(node.size if isinstance(node, Literal) else float(node))

    def _print_BooleanTrue(self, node: Node) -> str:
        return "True"

    def _print_Basic(self, node: Node) -> str:
        if node in self.kept:
            return self.kept[node]
        op, operands = operation(node)
        code = self._call(op, [self._print(part) for part in operands])
        if self.uses[node] < 2:
            return code
        name = self.kept[node] = f"t{len(self.kept)}"
        return f"({name} := {code})"

    def _call(self, op: str, parts: list[str]) -> str:
        if op in self.functions:
            return f"{self.functions[op]}({', '.join(parts)})"
        return f"({op.replace('neg', '-')} {parts[0]})" if len(parts) == 1 else f"({f' {op} '.join(parts)})"
