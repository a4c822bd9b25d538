"""Reads a formula's text, or a SymPy expression, into the written form.

Text is parsed against a list of allowed operations. It is never executed.
"""

from __future__ import annotations

import ast
import math
import re
import warnings
from collections.abc import Mapping
from typing import Any

import sympy

from clauses.core.nodes import FUNCTIONS, Literal, Node, Option, UnitSymbol, build, names_in, operation, rational
from clauses.core.scales import on_one_scale
from clauses.core.text import formula_text
from clauses.core.variable import Variable
from clauses.errors import DefinitionError, InputError, quoted, suggestion
from clauses.units.formula_names import formula_unit
from clauses.units.unit import Unit

MAX_LENGTH = 1000
MAX_DEPTH = 40
MAX_EXPONENT = 20
ONE_LETTER_UNITS = {"N": "newton", "m": "metre", "s": "second", "K": "kelvin"}

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_COMPARATORS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
_SIGNS = {"^": "**", "≤": "<=", "≥": ">=", "≠": "!=", "π": "pi"} | dict(zip("−–·⋅×÷", "--***/", strict=True))
_TYPOGRAPHY = str.maketrans(_SIGNS)
_CONSTANTS = {"pi": sympy.pi, "inf": sympy.oo}
_DIGITS = re.compile(r"(\d{1,20}\.?\d{0,30}|\.\d{1,30})([eE][+-]?\d{1,2})?")
_SCALE = re.compile("deg[CF]|celsius|fahrenheit|degree[CF]")
_QUOTED = re.compile(r"""("[^"\\]*"|'[^'\\]*')""")


def parse(source: Any, variables: Mapping[str, Variable], kind: str | None = None) -> Node:
    """The written form of text or a SymPy expression. `kind` is "formula", "condition", or None for either."""
    if isinstance(source, bool | int | float):
        source = quoted(source)[1:-1]
    parser = Parser(formula_text(source) if isinstance(source, sympy.Basic) else source, variables)
    compares = isinstance(parser.tree, ast.Compare | ast.BoolOp) or isinstance(getattr(parser.tree, "op", 0), ast.Not)
    if kind != "formula" and parser.text in ("otherwise", "True") and parser.text not in variables:
        return sympy.true
    if kind == "condition" or (kind is None and (compares or parser.choice(parser.tree))):
        written = parser.condition(parser.tree, 0)
    else:
        written = parser.value(parser.tree, 0)
    return on_one_scale(written, variables) if _SCALE.search(parser.text) else written


class Parser:
    """Checks the syntax tree of a formula, and builds its written form. A subclass may allow more."""

    def __init__(self, text: str, variables: Mapping[str, Variable]) -> None:
        self.typed, self.variables = text, variables
        if not isinstance(text, str) or len(text) > MAX_LENGTH:
            raise self.error(f"must be text of at most {MAX_LENGTH} characters, or a SymPy expression.")
        pieces = _QUOTED.split(text)
        for index in range(0, len(pieces), 2):
            pieces[index] = re.sub(r"\bin\b", "_in", re.sub(r"\s+", " ", pieces[index].translate(_TYPOGRAPHY)))
            if odd := re.search(r"[^A-Za-z0-9_ +*/().,<>=!-]", pieces[index]):
                raise self.error(f"has the character {odd[0]!r}, which no formula needs.")
        self.text = "".join(pieces).strip()
        try:
            with warnings.catch_warnings(action="ignore"):
                self.tree = ast.parse(self.text, mode="eval").body
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise self.error("cannot be read. Check its brackets, and write each product with *.") from None

    def error(self, cause: str) -> DefinitionError:
        return DefinitionError(f"the formula {quoted(self.typed)} {cause}")

    def source_of(self, node: ast.expr) -> str:
        return self.text.encode()[node.col_offset : node.end_col_offset].decode()

    def deeper(self, depth: int) -> int:
        if depth > MAX_DEPTH:
            raise self.error(f"is nested more than {MAX_DEPTH} deep. Split it into several clauses.")
        return depth + 1

    def choice(self, node: ast.expr) -> Variable | None:
        """The variable that the node names, if it holds one of a list of choices."""
        variable = self.variables.get(node.id) if isinstance(node, ast.Name) else None
        return variable if variable and variable.choices else None

    def condition(self, node: ast.expr, depth: int) -> Node:
        depth = self.deeper(depth)
        match node:
            case ast.BoolOp(op, parts):
                return _joined("and" if isinstance(op, ast.And) else "or", [self.condition(x, depth) for x in parts])
            case ast.UnaryOp(ast.Not(), operand):
                return build("not", self.condition(operand, depth))
            case ast.Name(name) if (flag := self.choice(node)) and flag.is_flag:
                return build("==", sympy.Symbol(name), Option(flag.choices[1], 1))
            case ast.Compare(first, ops, others) if all(type(op) in _COMPARATORS for op in ops):
                pairs = zip(ops, [first, *others], others, strict=False)
                return _joined("and", [self._comparison(_COMPARATORS[type(op)], a, b, depth) for op, a, b in pairs])
        raise self.error('is not a condition. Compare with < <= > >= == or !=, and join with "and", "or" and "not".')

    def _comparison(self, op: str, left: ast.expr, right: ast.expr, depth: int) -> Node:
        left, right = (right, left) if self.choice(right) else (left, right)
        if not (variable := self.choice(left)) or op not in ("==", "!="):
            return build(op, self.value(left, depth), self.value(right, depth))
        try:
            index = variable.index_of(self.source_of(right).strip("\"'"))
        except InputError as error:
            raise self.error(f"compares {variable.name} with what it cannot be: {error}") from None
        return build(op, variable.sympy, Option(variable.choices[index], index))

    def value(self, node: ast.expr, depth: int) -> Node:
        depth = self.deeper(depth)
        match node:
            case ast.Constant() if _DIGITS.fullmatch(self.source_of(node)):
                return Literal(self.source_of(node))
            case ast.Name(name):
                return self._named(name)
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                sign, operands = _OPERATORS[type(op)], (self.value(left, depth), self.value(right, depth))
                found = _with_unit(sign, *operands) or build(sign, *operands)
                if sign == "**" and _growth(found) > MAX_EXPONENT:
                    raise self.error(f"has an exponent above {MAX_EXPONENT}, or a tower of powers.")
                return found
            case ast.UnaryOp(ast.USub(), operand):
                return build("neg", self.value(operand, depth))
            case ast.Call(ast.Name(name), arguments, []) if name in FUNCTIONS:
                if len(arguments) < 2 if name in ("min", "max") else len(arguments) != 1 + (name == "atan2"):
                    raise self.error(f"gives {name} the wrong number of arguments.")
                return build(name, *(self.value(argument, depth) for argument in arguments))
        raise self.error(
            f"may not contain {quoted(self.source_of(node))}. "
            f"It may use numbers, variables, units, + - * / ** and {', '.join(FUNCTIONS)}."
        )

    def _named(self, name: str) -> Node:
        if variable := self.variables.get(name):
            if variable.choices:
                raise self.error(f'uses the choice {name} as a number. Test it: {name} == "{variable.choices[-1]}".')
            return variable.sympy
        if name in _CONSTANTS:
            return _CONSTANTS[name]
        if unit := formula_unit("in" if name == "_in" else name):
            return UnitSymbol("1", unit)
        raise self.error(f"uses {quoted(name)}, which is not a declared variable.{suggestion(name, self.variables)}")


def _joined(word: str, parts: list[Node]) -> Node:
    flat = [inner for part in parts for inner in (part.args if operation(part)[0] == word else [part])]
    return flat[0] if len(flat) == 1 else build(word, *flat)


def _with_unit(sign: str, left: Node, right: Node) -> Node | None:
    """Joins a unit to the number or unit before it, so that `x*0.5*kN/m` is x times 0.5 kN/m. None if none joins."""
    op, operands = operation(left)
    if sign == "**" and isinstance(left, UnitSymbol) and (power := rational(right)) in range(-9, 10) and power:
        parts = [(name, own * power) for name, own in left.unit.parts]
        return UnitSymbol("1", Unit.of(parts)) if all(abs(own) < 10 for _, own in parts) else None
    if sign not in ("*", "/") or not isinstance(right, UnitSymbol):
        return None
    if isinstance(left, Literal) and left.unit:
        joined = [(name, own if sign == "*" else -own) for name, own in right.unit.parts]
        return type(left)(left.text, Unit.of([*left.unit.parts, *joined]))
    if isinstance(left, Literal):
        return Literal(left.text, right.unit) if sign == "*" else None
    if op in ("*", "neg") and (last := _with_unit(sign, operands[-1], right)):
        return build(op, *operands[:-1], last)
    return None


def _growth(node: Node) -> float:
    """The highest fixed power that anything in `node` is raised to, with powers of powers multiplied.

    A power that is not fixed counts as a square.
    """
    op, operands = operation(node)
    inner = max(map(_growth, operands), default=1)
    if op != "**":
        return inner
    base, exponent = operands
    if (fixed := rational(exponent)) is not None:
        return math.inf if abs(fixed) > MAX_EXPONENT else max(float(abs(fixed)), 1) * _growth(base)
    return max(inner, 2 * _growth(base)) if names_in(exponent) else math.inf
