"""The written form of a formula: an unevaluated SymPy expression that keeps the order of terms and their digits.

Sums, products and powers have two operands each. `a - b` is `Add(a, Mul(-1, b))`, `a/b` is `Mul(a, Pow(b, -1))` and
`sqrt(a)` is `Pow(a, 1/2)`. A written number is always a `Literal`, so it is never mistaken for that -1 or 1/2.
`doit()` turns any written form into ordinary SymPy, with exact numbers in N, mm and radians.
"""

from __future__ import annotations

import operator
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, TypeAlias

import sympy
from sympy import Add, Mul, Pow, S
from sympy.logic.boolalg import Boolean

from clauses.core.exact import unit_size
from clauses.errors import InputError
from clauses.units.unit import Unit

Node: TypeAlias = Any  # a SymPy expression in the written form


class Literal(sympy.AtomicExpr):
    """A number with its digits as written, and perhaps a unit: 0.80, 95 ksi."""

    is_commutative = is_number = is_real = True
    text: str
    unit: Unit | None

    def __new__(cls, text: str, unit: Unit | None = None) -> Any:
        node = super().__new__(cls)
        node.text, node.unit = text, unit
        return node

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.text, self.unit

    def _hashable_content(self) -> tuple[Any, ...]:
        return self.text, self.unit.text if self.unit else ""

    @property
    def size(self) -> float:
        """The value in N, mm and radians."""
        return float(self.text) * (self.unit.factor if self.unit else 1.0)

    def doit(self, **hints: Any) -> Any:
        number = sympy.Rational(self.text)
        return number * unit_size(self.unit) if self.unit else number

    def _eval_evalf(self, precision: int) -> Any:
        return self.doit().evalf(precision // 3)

    def _sympystr(self, printer: Any) -> str:
        return f"({self.text} {self.unit.text})" if self.unit else self.text

    def _latex(self, printer: Any) -> str:
        return rf"\text{{{self}}}" if self.unit else self.text


class UnitSymbol(Literal):
    """A unit that stands by itself, as in f_c/MPa."""

    unit: Unit

    def _sympystr(self, printer: Any) -> str:
        return self.unit.text if self.unit.text.isidentifier() else f"({self.unit.text})"


class Option(Literal):
    """One of a variable's choices. It prints as its `label`, and its number is its place among them."""

    label: str

    def __new__(cls, label: str, index: int) -> Any:
        node = super().__new__(cls, str(index))
        node.label = label
        return node

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.label, int(self.text)

    def _hashable_content(self) -> tuple[Any, ...]:
        return self.text, self.label

    def _sympystr(self, printer: Any) -> str:
        return f'"{self.label}"'


def _stand_in(name: str, base: type, meaning: Any) -> Any:
    """A class for an operation that SymPy's own would reorder or rewrite. Its `doit()` applies SymPy's `meaning`."""

    def doit(self: Node, **hints: Any) -> Any:
        return meaning(*(part.doit(**hints) for part in self.args))

    return type(name, (base,), {"doit": doit, "meaning": staticmethod(meaning), "__module__": __name__})


Negative = _stand_in("Negative", sympy.Function, operator.neg)
Minimum = _stand_in("Minimum", sympy.Function, sympy.Min)
Maximum = _stand_in("Maximum", sympy.Function, sympy.Max)
Log10 = _stand_in("Log10", sympy.Function, lambda x: sympy.log(x, 10))
AllOf = _stand_in("AllOf", Boolean, sympy.And)
AnyOf = _stand_in("AnyOf", Boolean, sympy.Or)
NotSo = _stand_in("NotSo", Boolean, sympy.Not)

_TRIGONOMETRY = [f"{arc}{name}{h}" for h in ("", "h") for arc in ("", "a") for name in ("sin", "cos", "tan")]
_FUNCTIONS = {
    **{name: getattr(sympy, name) for name in ("exp", "log", *_TRIGONOMETRY, "atan2", "floor")},
    **{"ceil": sympy.ceiling, "abs": sympy.Abs, "log10": Log10, "min": Minimum, "max": Maximum},
}
_RELATIONS = {"<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge, "==": sympy.Eq, "!=": sympy.Ne}
_LOGIC = {"and": AllOf, "or": AnyOf, "not": NotSo}
_KINDS = {"+": Add, "*": Mul, "**": Pow, "neg": Negative, **_FUNCTIONS, **_RELATIONS, **_LOGIC}

OPERATIONS = {kind: op for op, kind in _KINDS.items()}
FUNCTIONS = ("sqrt", *_FUNCTIONS)
COMPARISONS = tuple(_RELATIONS)


def build(op: str, *operands: Node) -> Node:
    """The written form of an operation: + - * / **, "neg", a comparison, "and", "or", "not" or one of `FUNCTIONS`."""
    if op == "-":
        return build("+", operands[0], build("*", S.NegativeOne, operands[1]))
    if op == "/":
        return build("*", operands[0], build("**", operands[1], S.NegativeOne))
    if op == "sqrt":
        return build("**", operands[0], S.Half)
    return _LOGIC[op](*operands) if op in _LOGIC else _KINDS[op](*operands, evaluate=False)


def operation(node: Node) -> tuple[str, tuple[Node, ...]]:
    """The operation and operands that `build` made the node from. An atom gives "" and no operands."""
    op, operands = OPERATIONS.get(type(node), ""), node.args
    if op == "+" and operands[1].is_Mul and operands[1].args[0] is S.NegativeOne:
        return "-", (operands[0], operands[1].args[1])
    if op == "*" and operands[1].is_Pow and operands[1].args[1] is S.NegativeOne:
        return "/", (operands[0], operands[1].args[0])
    if op == "**" and operands[1] is S.Half:
        return "sqrt", operands[:1]
    return op, operands


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, in reading order."""
    yield node
    for operand in operation(node)[1]:
        yield from walk(operand)


def names_in(*nodes: Node) -> tuple[str, ...]:
    """The names of the variables, in reading order."""
    return tuple(dict.fromkeys(part.name for node in nodes for part in walk(node) if part.is_Symbol))


def comparisons_in(condition: Node) -> tuple[Node, ...]:
    """The comparisons in a condition, in reading order."""
    return tuple(part for part in walk(condition) if part.is_Relational)


_EXACT: dict[str, Any] = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def rational(node: Node) -> Fraction | None:
    """The exact value of a node made of plain numbers and + - * /, or None for any other."""
    if isinstance(node, Literal):
        return None if node.unit else Fraction(node.text)
    op, operands = operation(node)
    if op != "neg" and op not in _EXACT:
        return None
    values = [rational(operand) for operand in operands]
    if None in values:
        return None
    if op == "/" and not values[1]:
        raise InputError("a formula divides by zero.")
    return _EXACT.get(op, operator.neg)(*values)
