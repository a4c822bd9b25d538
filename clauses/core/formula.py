"""A formula as it is written: a small tree that keeps the order of terms and the digits of numbers.

The text is parsed against a list of allowed operations. It is never executed.
"""

from __future__ import annotations

import ast
import math
import operator
import re
import warnings
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeAlias

from clauses.errors import DefinitionError, InputError, quoted, suggestion
from clauses.units.unit import Unit, read_unit

MAX_LENGTH = 1000
MAX_DEPTH = 40
MAX_EXPONENT = 20

FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "tan", "abs", "min", "max")
CONSTANTS = ("pi", "inf")
COMPARISONS = ("<", "<=", ">", ">=")


@dataclass(frozen=True)
class Number:
    """Digits as written. `95*ksi` is one number, with a unit."""

    text: str
    unit: Unit | None = None


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Constant:
    name: str


@dataclass(frozen=True)
class Operation:
    """`op` is + - * / ** or a comparison, with two operands; "neg", with one; "and"; or one of `FUNCTIONS`."""

    op: str
    operands: tuple[Node, ...]


Node: TypeAlias = Number | Name | Constant | Operation

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_COMPARATORS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_TYPOGRAPHY = str.maketrans({"^": "**", "≤": "<=", "≥": ">=", "−": "-", "·": "*", "×": "*", "π": "pi"})
_UNITS = ("mm", "cm", "m", "inch", "ft", "N", "kN", "kip", "lbf", "MPa", "GPa", "psi", "ksi", "deg")
_DIGITS = re.compile(r"(\d{1,20}\.?\d{0,30}|\.\d{1,30})([eE][+-]?\d{1,2})?")


def parse_formula(text: str, names: Container[str]) -> Node:
    """The tree of a formula in the variables `names`."""
    parser = _Parser(text, names)
    return parser.value(parser.tree, 0)


def parse_condition(text: str, names: Container[str]) -> Node:
    """The tree of a condition: one comparison, or several under "and". `a < x <= b` is two of them."""
    parser = _Parser(text, names)
    found = parser.comparisons(parser.tree)
    return found[0] if len(found) == 1 else Operation("and", tuple(found))


class _Parser:
    def __init__(self, text: str, names: Container[str]) -> None:
        self.written, self.names = text, names
        if not isinstance(text, str) or len(text) > MAX_LENGTH:
            raise self.error(f"must be text of at most {MAX_LENGTH} characters.")
        self.text = " ".join(text.translate(_TYPOGRAPHY).split())
        if odd := re.search(r"[^A-Za-z0-9_ +*/().,<>=-]", self.text):
            raise self.error(f"has the character {odd[0]!r}, which no formula needs.")
        try:
            with warnings.catch_warnings(action="ignore"):
                self.tree = ast.parse(self.text, mode="eval").body
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise self.error("cannot be read. Check its brackets, and write each product with *.") from None

    def error(self, cause: str) -> DefinitionError:
        return DefinitionError(f"the formula {quoted(self.written)} {cause}")

    def comparisons(self, node: ast.expr) -> list[Node]:
        if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And):
            return [found for part in node.values for found in self.comparisons(part)]
        if not isinstance(node, ast.Compare) or any(type(op) not in _COMPARATORS for op in node.ops):
            raise self.error('is not a condition. Compare with < <= > or >=, and join comparisons with "and".')
        sides = [self.value(side, 1) for side in (node.left, *node.comparators)]
        return [Operation(_COMPARATORS[type(op)], (sides[i], sides[i + 1])) for i, op in enumerate(node.ops)]

    def value(self, node: ast.expr, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise self.error(f"is nested more than {MAX_DEPTH} deep. Split it into several clauses.")
        match node:
            case ast.Constant() if _DIGITS.fullmatch(digits := self.text[node.col_offset : node.end_col_offset]):
                return Number(digits)
            case ast.Name(name) if name in self.names:
                return Name(name)
            case ast.Name(name) if name in CONSTANTS:
                return Constant(name)
            case ast.Name(name):
                near = suggestion(name, self.names) if isinstance(self.names, Mapping) else ""
                raise self.error(f"uses {quoted(name)}, which is not a declared variable.{near}")
            case ast.BinOp(ast.Constant() as size, ast.Mult(), ast.Name(name)) if (
                name in _UNITS and name not in self.names
            ):
                number = self.value(size, depth + 1)
                assert isinstance(number, Number)
                return replace(number, unit=read_unit(name))
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                found = Operation(_OPERATORS[type(op)], (self.value(left, depth + 1), self.value(right, depth + 1)))
                if found.op == "**" and _growth(found) > MAX_EXPONENT:
                    raise self.error(f"has an exponent above {MAX_EXPONENT}, or a tower of powers.")
                return found
            case ast.UnaryOp(ast.USub(), operand):
                return Operation("neg", (self.value(operand, depth + 1),))
            case ast.Call(ast.Name(name), arguments, []) if name in FUNCTIONS:
                if not arguments or (len(arguments) > 1) != (name in ("min", "max")):
                    raise self.error(f"gives {name} the wrong number of arguments.")
                return Operation(name, tuple(self.value(argument, depth + 1) for argument in arguments))
        part = quoted(self.text[node.col_offset : node.end_col_offset])
        raise self.error(
            f"may not contain {part}. It may use numbers, variables, + - * / ** and {', '.join(FUNCTIONS)}."
        )


def _growth(node: Node) -> float:
    """The highest fixed power that anything in `node` is raised to, with powers of powers multiplied.

    A power that is not fixed counts as a square.
    """
    if not isinstance(node, Operation):
        return 1
    inner = max(map(_growth, node.operands))
    if node.op != "**":
        return inner
    base, exponent = node.operands
    if (fixed := rational(exponent)) is not None:
        return math.inf if abs(fixed) > MAX_EXPONENT else max(float(abs(fixed)), 1) * _growth(base)
    return max(inner, 2 * _growth(base)) if names_in(exponent) else math.inf


def rational(node: Node) -> Fraction | None:
    """The exact value of a node made of plain numbers and + - * /, or None for any other."""
    if isinstance(node, Number):
        return None if node.unit else Fraction(node.text)
    if not isinstance(node, Operation) or node.op not in ("+", "-", "*", "/", "neg"):
        return None
    found = [value for operand in node.operands if (value := rational(operand)) is not None]
    if len(found) < len(node.operands):
        return None
    if node.op == "neg":
        return -found[0]
    left, right = found
    if node.op == "/":
        if not right:
            raise InputError("a formula divides by zero.")
        return left / right
    return {"+": left + right, "-": left - right, "*": left * right}[node.op]


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, in reading order."""
    yield node
    if isinstance(node, Operation):
        for operand in node.operands:
            yield from walk(operand)


def names_in(*nodes: Node) -> tuple[str, ...]:
    return tuple(dict.fromkeys(found.name for node in nodes for found in walk(node) if isinstance(found, Name)))


def comparisons_in(condition: Node) -> tuple[Operation, ...]:
    return tuple(found for found in walk(condition) if isinstance(found, Operation) and found.op in COMPARISONS)


def renamed(node: Node, names: Mapping[str, str]) -> Node:
    if isinstance(node, Name):
        return Name(names.get(node.name, node.name))
    if isinstance(node, Operation):
        return Operation(node.op, tuple(renamed(operand, names) for operand in node.operands))
    return node


_RANKS = {"and": 0, **dict.fromkeys(COMPARISONS, 1), "+": 2, "-": 2, "*": 3, "/": 3, "neg": 4, "**": 5}


def rank(node: Node) -> int:
    """How tightly the node binds: sums 2, products 3, a minus sign 4, powers 5, all that needs no brackets 6."""
    return _RANKS.get(node.op, 6) if isinstance(node, Operation) else 6


def needs_brackets(parent: Operation, index: int) -> bool:
    """Whether the operand at `index` needs brackets when the operation is written on one line."""
    inner, outer = rank(parent.operands[index]), rank(parent)
    if outer == 6:
        return False
    if parent.op == "neg":
        return inner <= outer
    if parent.op == "**":
        return inner < 6
    return inner < outer or (index > 0 and outer > 1 and inner in (outer, _RANKS["neg"]))


def python_text(node: Node, values: Mapping[str, str] | None = None) -> str:
    """The node in Python's notation. `values` holds the text that stands for each variable, with its own brackets."""
    match node:
        case Number(text, unit):
            return f"({text} {unit.text})" if unit else text
        case Name(name):
            return name if values is None else values[name]
        case Constant(name):
            return name
    parts = [python_text(operand, values) for operand in node.operands]
    parts = [f"({part})" if needs_brackets(node, i) else part for i, part in enumerate(parts)]
    if node.op in FUNCTIONS:
        return f"{node.op}({', '.join(parts)})"
    if node.op == "neg":
        return f"-{parts[0]}"
    return (node.op if rank(node) > 2 else f" {node.op} ").join(parts)


_BASIC: dict[str, Any] = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "neg": operator.neg},
    **{"and": operator.and_, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    "number": lambda number: float(number.text) * (number.unit.factor if number.unit else 1.0),
    "pi": lambda: math.pi,
    "inf": lambda: math.inf,
}


def to_written(node: Any) -> Any:
    import sympy

    from clauses.core import nodes

    if isinstance(node, Number):
        return nodes.Literal(node.text, node.unit)
    if isinstance(node, Operation):
        return nodes.build(node.op, *map(to_written, node.operands))
    if isinstance(node, Name | Constant):
        return {"pi": sympy.pi, "inf": sympy.oo}.get(node.name) or sympy.Symbol(node.name)
    return node


def from_written(node: Any) -> Node:
    from clauses.core import nodes

    if isinstance(node, nodes.Literal):
        return Number(node.text, node.unit)
    op, operands = nodes.operation(node)
    if op:
        return Operation(op, tuple(map(from_written, operands)))
    return Name(node.name) if node.is_Symbol else Constant(str(node).replace("oo", "inf"))


def compile_node(node: Node, arithmetic: Any) -> Any:
    """A function from the variables' values to the node's. A part that is written twice is computed once."""
    arithmetic = {**_BASIC, **arithmetic}
    slots: dict[Node, int] = {}
    start: list[Any] = []
    loads: list[tuple[int, str]] = []
    program: list[tuple[Callable[..., Any], int, int, int]] = []

    def new_slot(value: Any = None) -> int:
        start.append(value)
        return len(start) - 1

    def emit(op: str, left: int, right: int = -1) -> int:
        program.append((arithmetic[op], left, right, slot := new_slot()))
        return slot

    def visit(part: Node, radicand: bool = False) -> int:
        if part in slots:
            return slots[part]
        match part:
            case Number():
                slot = new_slot(arithmetic["number"](part))
            case Constant(name):
                slot = new_slot(arithmetic[name]())
            case Name(name):
                loads.append((slot := new_slot(), name))
            case Operation(op, operands):
                slot, *others = (visit(operand, op == "sqrt") for operand in operands)
                op = "radicand -" if radicand and op == "-" and "radicand -" in arithmetic else op
                for other in others or [-1]:
                    slot = emit(op, slot, other)
        slots[part] = slot
        return slot

    result = visit(node)

    def run(values: Mapping[str, Any]) -> Any:
        held = start.copy()
        for slot, name in loads:
            held[slot] = values[name]
        for function, left, right, slot in program:
            held[slot] = function(held[left]) if right < 0 else function(held[left], held[right])
        return held[result]

    return run
