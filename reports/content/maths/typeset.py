"""Lays a written formula out, with symbols or with numbers in the places of its variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import Any

from sympy.printing.printer import Printer

from clauses.core.nodes import Literal, Node, Option, UnitSymbol, build, operation, walk
from clauses.core.text import needs_brackets, rank
from reports.content.maths.layout import (
    Amount,
    Brackets,
    Fraction,
    Function,
    Label,
    Math,
    Number,
    Operator,
    Power,
    Root,
    Symbol,
    Words,
    row,
)

SIGNS = {"+": "+", "-": "−", "*": "·", "<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠", "/": "/"}
INFINITY = Symbol("∞")

_FENCED: dict[str, Any] = {"abs": "bars", "floor": "floor", "ceil": "ceil"}
_FUNCTION_NAMES = {"log": "ln", "log10": "log₁₀"}
_FUNCTION_NAMES |= {f"a{name}": f"arc{name}" for name in ("sin", "cos", "tan")}
_FUNCTION_NAMES |= {f"a{name}": f"ar{name}" for name in ("sinh", "cosh", "tanh")}


def number(text: str, unit: str = "", decimal_mark: str = ".") -> Math:
    """The layout of a number, with its unit if it has one, from text in Python's notation such as 1.5e-9."""
    if text == "inf":
        return INFINITY
    digits, _, power = text.lower().partition("e")
    found = Number(digits.replace(".", decimal_mark), int(power) if power else None)
    return Amount(found, unit) if unit else found


def _negative(math: Math) -> bool:
    return isinstance(figure := math.number if isinstance(math, Amount) else math, Number) and figure.digits[0] == "-"


def _compound(math: Math) -> bool:
    """Whether a leaf is more than one thing to the eye, so that a power of it needs brackets."""
    if isinstance(math, Label):
        return not math.text.isalpha()
    has_scripts = isinstance(math, Symbol) and bool(math.sup)
    return isinstance(math, Amount) or has_scripts or (isinstance(math, Number) and math.exponent is not None)


class Typesetter(Printer):
    """Lays written forms out. `leaf` gives what stands for each variable, and `words` translates "and", "OK"…

    `inline` writes a division with a slash, as in an exponent or a line of text.
    """

    def __init__(
        self, leaf: Callable[[str], Math], decimal_mark: str = ".", words: Mapping[str, str] | None = None
    ) -> None:
        super().__init__()
        self.leaf, self.decimal_mark, self.words = leaf, decimal_mark, words or {}

    def __call__(self, node: Node, inline: bool = False) -> Math:
        math: Any = self._print(node, inline=inline)  # SymPy annotates it as text
        return math

    def condition(self, node: Node) -> Math:
        """The layout of a condition, with its divisions as slashes."""
        return self(node, inline=True)

    def sign(self, op: str) -> Math:
        """An operator, or a word such as "and"."""
        return Operator(SIGNS[op]) if op in SIGNS else Words(self.words.get(op, op))

    def _print_Symbol(self, node: Node, inline: bool) -> Math:
        return self.leaf(node.name)

    def _print_Literal(self, node: Literal, inline: bool) -> Math:
        return number(node.text, node.unit.pretty if node.unit else "", self.decimal_mark)

    def _print_UnitSymbol(self, node: UnitSymbol, inline: bool) -> Math:
        return number("1", "°") if node.unit.text == "deg" else Label(node.unit.pretty)

    def _print_Option(self, node: Option, inline: bool) -> Math:
        return Label(self.words.get(node.label, node.label))

    def _print_Pi(self, node: Node, inline: bool) -> Math:
        return Symbol("π")

    def _print_Infinity(self, node: Node, inline: bool) -> Math:
        return INFINITY

    def _print_Add(self, node: Node, inline: bool) -> Math:
        op, (left, right) = operation(node)
        return row(self._operand(op, 0, left, inline), Operator(SIGNS[op]), self._operand(op, 1, right, inline))

    def _print_Mul(self, node: Node, inline: bool) -> Math:
        op, operands = operation(node)
        return self._fraction(*operands) if op == "/" and not inline else self._print_Add(node, inline)

    def _print_Pow(self, node: Node, inline: bool) -> Math:
        op, operands = operation(node)
        if op == "sqrt":
            return Root(self(operands[0], inline))
        base, exponent = self._operand(op, 0, operands[0], inline), self(operands[1], inline=True)
        if isinstance(base, Function):  # tan(x)² could be read as the tangent of a square
            base = Brackets(base)
        return Power(base, Brackets(exponent) if isinstance(exponent, Power) else exponent)

    def _print_Negative(self, node: Node, inline: bool) -> Math:
        return row(Operator("−", unary=True), self._operand("neg", 0, node.args[0], inline))

    def _print_Function(self, node: Node, inline: bool) -> Math:
        op, operands = operation(node)
        parts = [self(part, inline or op in ("sin", "cos", "tan")) for part in operands]
        argument = _joined(parts, Operator(";" if self.decimal_mark == "," else ","))
        return Brackets(argument, _FENCED[op]) if op in _FENCED else Function(_FUNCTION_NAMES.get(op, op), argument)

    def _print_Relational(self, node: Node, inline: bool) -> Math:
        return row(self(node.lhs, inline), self.sign(operation(node)[0]), self(node.rhs, inline))

    def _print_AllOf(self, node: Node, inline: bool) -> Math:
        if not all(part.is_Relational for part in node.args):
            return self._print_AnyOf(node, inline)
        chain = chained((operation(part)[0], *part.args) for part in node.args)
        return row(*(self.sign(part) if isinstance(part, str) else self(part, inline) for part in chain))

    def _print_AnyOf(self, node: Node, inline: bool) -> Math:
        parts = [Brackets(self(x, inline)) if rank(x) <= 0 else self(x, inline) for x in node.args]
        return _joined(parts, self.sign(operation(node)[0]))

    def _print_NotSo(self, node: Node, inline: bool) -> Math:
        return row(self.sign("not"), Brackets(self(node.args[0], inline)))

    def _print_BooleanTrue(self, node: Node, inline: bool) -> Math:
        return self.sign("otherwise")

    def _operand(self, op: str, index: int, child: Node, inline: bool) -> Math:
        math = self(child, inline)
        if op == "**":
            bracket = needs_brackets(op, index, child) or _negative(math) or _compound(math) or isinstance(math, Root)
        elif isinstance(math, Fraction | Power):
            bracket = False
        elif _negative(math):
            bracket = op not in ("+", "-") or index > 0
        else:
            # a/b·c and a/2 mm are too easily read as a/(b·c) and (a/2) mm.
            slashed = op == "*" and inline and operation(child)[0] == "/"
            bracket = needs_brackets(op, index, child) or slashed or (op == "/" and _compound(math) and index > 0)
        return Brackets(math) if bracket else math

    def _fraction(self, top: Node, bottom: Node) -> Math:
        # (1 − a)·P/λ reads as its sources print it, with the bracket before the fraction.
        first, *others = _factors(top)
        if others and rank(first) == 2 and any(operation(part)[0] == "/" for part in walk(first)):
            rest = reduce(lambda left, right: build("*", left, right), others)
            return row(Brackets(self(first)), Operator("·"), self._stacked(rest, bottom))
        return self._stacked(top, bottom)

    def _stacked(self, top: Node, bottom: Node) -> Fraction:
        # A fraction inside a fraction takes a slash, which keeps its digits large enough to read.
        return Fraction(self(top, inline=True), self(bottom, inline=True))


def chained(comparisons: Iterable[tuple[Any, ...]]) -> list[Node | str]:
    """Sides and signs in turn, from (sign, left, right). A side that two comparisons share stands once."""
    chain: list[Node | str] = []
    for op, left, right in comparisons:
        chain += [op, right] if chain and chain[-1] == left else ["and", left, op, right]
    return chain[1:]


def _joined(parts: list[Math], joint: Math) -> Math:
    return row(*[item for part in parts for item in (joint, part)][1:])


def _factors(node: Node) -> list[Node]:
    op, operands = operation(node)
    return [*_factors(operands[0]), operands[1]] if op == "*" else [node]


def equals(*sides: Math) -> Math:
    """The sides joined by equals signs."""
    return _joined(list(sides), Operator("="))
