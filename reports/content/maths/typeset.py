"""Lays a written formula out, with symbols or with numbers in the places of its variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from clauses.core import formula as written
from clauses.core.formula import Node, Operation, needs_brackets, rank
from reports.content.maths.layout import (
    Amount,
    Brackets,
    Fraction,
    Function,
    Math,
    Number,
    Operator,
    Power,
    Root,
    Symbol,
    Words,
    row,
)

SIGNS = {"+": "+", "-": "−", "*": "·", "<": "<", "<=": "≤", ">": ">", ">=": "≥"}
INFINITY = Symbol("∞")


def number(text: str, unit: str = "", decimal_mark: str = ".") -> Math:
    """From Python's notation, such as 1.5e-9."""
    if text == "inf":
        return INFINITY
    digits, _, power = text.lower().partition("e")
    found = Number(digits.replace(".", decimal_mark), int(power) if power else None)
    return Amount(found, unit) if unit else found


def _negative(math: Math) -> bool:
    return isinstance(figure := math.number if isinstance(math, Amount) else math, Number) and figure.digits[0] == "-"


def _compound(math: Math) -> bool:
    """Whether a leaf is more than one thing to the eye, so that a power of it needs brackets."""
    has_scripts = isinstance(math, Symbol) and bool(math.sup)
    return isinstance(math, Amount) or has_scripts or (isinstance(math, Number) and math.exponent is not None)


class Typesetter:
    """`leaf` gives what stands for each variable. `word` translates the "and" between comparisons."""

    def __init__(self, leaf: Callable[[str], Math], decimal_mark: str = ".", word: str = "and") -> None:
        self.leaf, self.decimal_mark, self.word = leaf, decimal_mark, word

    def __call__(self, node: Node, inline: bool = False) -> Math:
        """`inline` writes a division with a slash, as in an exponent or a line of text."""
        match node:
            case written.Number(text, unit):
                return number(text, unit.pretty if unit else "", self.decimal_mark)
            case written.Name(name):
                return self.leaf(name)
            case written.Constant(name):
                return Symbol("π") if name == "pi" else INFINITY
        if node.op == "/" and not inline:
            return self._fraction(*node.operands)
        if node.op == "**":
            exponent = self(node.operands[1], inline=True)
            return Power(
                self._operand(node, 0, inline), Brackets(exponent) if isinstance(exponent, Power) else exponent
            )
        if node.op in written.FUNCTIONS:
            return self._function(node, inline)
        parts = [self._operand(node, index, inline) for index in range(len(node.operands))]
        if node.op == "neg":
            return row(Operator("−", unary=True), *parts)
        return _joined(parts, Operator(SIGNS.get(node.op, node.op)))

    def condition(self, node: Node) -> Math:
        comparisons = [(found.op, *found.operands) for found in written.comparisons_in(node)]
        return row(*(self.sign(part) if isinstance(part, str) else self(part, True) for part in chained(comparisons)))

    def sign(self, op: str) -> Math:
        return Words(self.word) if op == "and" else Operator(SIGNS[op])

    def _operand(self, parent: Operation, index: int, inline: bool) -> Math:
        child = parent.operands[index]
        math = self(child, inline)
        if parent.op == "**":
            bracket = needs_brackets(parent, index) or _negative(math) or _compound(math) or isinstance(math, Root)
        elif isinstance(math, Fraction | Power):
            bracket = False
        elif _negative(math):
            bracket = rank(parent) > 2 or (rank(parent) == 2 and index > 0)
        else:
            # a/b·c and a/2 mm are too easily read as a/(b·c) and (a/2) mm.
            slashed = parent.op == "*" and isinstance(child, Operation) and child.op == "/" and inline
            bracket = needs_brackets(parent, index) or slashed or (parent.op == "/" and _compound(math) and index > 0)
        return Brackets(math) if bracket else math

    def _fraction(self, top: Node, bottom: Node) -> Math:
        # (1 − a)·P/λ reads as its sources print it, with the bracket before the fraction.
        factors = _factors(top)
        if len(factors) > 1 and rank(factors[0]) == 2 and _has_division(factors[0]):
            rest = factors[1]
            for factor in factors[2:]:
                rest = Operation("*", (rest, factor))
            return row(Brackets(self(factors[0])), Operator("·"), self._stacked(rest, bottom))
        return self._stacked(top, bottom)

    def _stacked(self, top: Node, bottom: Node) -> Fraction:
        # A fraction inside a fraction takes a slash, which keeps its digits large enough to read.
        return Fraction(self(top, inline=True), self(bottom, inline=True))

    def _function(self, node: Operation, inline: bool) -> Math:
        slashed = inline or node.op in ("sin", "cos", "tan")
        argument = _joined(
            [self(part, slashed) for part in node.operands], Operator(";" if self.decimal_mark == "," else ",")
        )
        if node.op == "sqrt":
            return Root(argument)
        return Brackets(argument, "bars") if node.op == "abs" else Function(node.op.replace("log", "ln"), argument)


def chained(comparisons: Iterable[tuple[Any, ...]]) -> list[Node | str]:
    """Sides and signs in turn, from (sign, left, right). A side that two comparisons share stands once."""
    chain: list[Node | str] = []
    for op, left, right in comparisons:
        chain += [op, right] if chain and chain[-1] == left else ["and", left, op, right]
    return chain[1:]


def _joined(parts: list[Math], joint: Math) -> Math:
    return row(*[item for part in parts for item in (joint, part)][1:])


def _factors(node: Node) -> list[Node]:
    if isinstance(node, Operation) and node.op == "*":
        return [*_factors(node.operands[0]), node.operands[1]]
    return [node]


def _has_division(node: Node) -> bool:
    return any(isinstance(part, Operation) and part.op == "/" for part in written.walk(node))


def equals(*sides: Math) -> Math:
    return _joined(list(sides), Operator("="))
