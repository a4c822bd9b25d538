"""The estimated width of maths set in display style, in ems of Computer Modern. It errs on the wide side."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from reports.content.maths.characters import text_width
from reports.content.maths.layout import (
    Amount,
    Brackets,
    Cases,
    Fraction,
    Function,
    Label,
    Math,
    Number,
    Operator,
    Power,
    Root,
    Row,
    Symbol,
    Words,
)

BRACE = 1.3
"""What the brace of `Cases` takes."""

_SCRIPT = 0.8
_BRACKETS = 1.5
_THIN = 0.17
_SIGNS = {"+": 1.23, "−": 1.23, "·": 0.73, "/": 0.5, ",": 0.45, ";": 0.45}


def width(math: Math) -> float:
    """The estimated width of a layout tree, in ems."""
    return _MEASURES[type(math)](math)


def _number(number: Number) -> float:
    digits = text_width(number.digits.replace("-", "+"))
    return digits if number.exponent is None else digits + 2.3 + 0.65 * len(str(number.exponent))


def _symbol(symbol: Symbol) -> float:
    return 1.05 * text_width(symbol.base) + 0.15 + _SCRIPT * max(text_width(symbol.sub), text_width(symbol.sup))


def _operator(operator: Operator) -> float:
    return text_width(operator.sign) + 0.25 if operator.unary else _SIGNS.get(operator.sign, 1.56)


def _row(row: Row) -> float:
    return sum([_MEASURES[type(item)](item) for item in row.items]) + _THIN * len(row.items) / 2


def _cases(cases: Cases) -> float:
    return BRACE + 1 + sum(max(map(width, column)) for column in zip(*cases.rows, strict=True))


_MEASURES: dict[type, Callable[[Any], float]] = {
    Number: _number,
    Symbol: _symbol,
    Amount: lambda amount: _number(amount.number) + _THIN + text_width(amount.unit),
    Label: lambda label: text_width(label.text),
    Operator: _operator,
    Words: lambda words: text_width(words.text) + 0.7,
    Row: _row,
    Fraction: lambda fraction: max(width(fraction.top), width(fraction.bottom)) + 0.25,
    Power: lambda power: width(power.base) + _SCRIPT * width(power.exponent) + 0.06,
    Root: lambda root: width(root.radicand) + 1.06,
    Brackets: lambda brackets: width(brackets.inner) + _BRACKETS,
    Function: lambda function: text_width(function.name) + _THIN + width(function.argument) + _BRACKETS,
    Cases: _cases,
}
