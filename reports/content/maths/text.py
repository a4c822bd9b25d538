"""Maths as one line of Unicode text."""

from __future__ import annotations

from reports.content.maths.characters import RAISED, printable
from reports.content.maths.layout import (
    ACCENTS,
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
from reports.content.maths.linear import is_closed, is_operand, unstacked

_RAISED = str.maketrans("0123456789+-", RAISED)
_SIGNS = {"/": "/", ",": ", ", ";": "; "}


def write(math: Math) -> str:
    """The layout tree as one line of text."""
    return printable(_write(math)).strip()


def _write(math: Math) -> str:
    match math:
        case Number(digits, exponent):
            return digits.replace("-", "−") + ("" if exponent is None else " × 10" + str(exponent).translate(_RAISED))
        case Symbol(base, sub, sup, accent):
            raised = sup if sup == "*" or not sup.strip("′") else f"^({sup})"
            return base + ACCENTS.get(accent, "") + (f"_{sub}" if sub else "") + raised
        case Amount(number, unit):
            return _write(number) + (unit if unit in ("", "°", "%") else f" {unit}")
        case Label(text):
            return text
        case Operator(sign, unary):
            return sign if unary else _SIGNS.get(sign, f" {sign} ")
        case Words(text):
            return f" {text} "
        case Row() | Fraction():
            return _row(unstacked(math))
        case Power(base, Number(digits, None)) if digits.removeprefix("-").isdecimal():
            return _closed(base) + digits.translate(_RAISED)
        case Power(base, exponent):
            return f"{_closed(base)}^{_closed(exponent)}"
        case Root(Function() as function):
            return f"√({write(function)})"
        case Root(radicand):
            return f"√{_closed(radicand)}"
        case Brackets(inner, "floor" | "ceil" as name):
            return f"{name}({write(inner)})"
        case Brackets(inner, kind):
            return f"({write(inner)})" if kind == "round" else f"|{write(inner)}|"
        case Function(name, argument):
            return f"{name}({write(argument)})"
        case Cases(rows):
            return "{" + "; ".join(f"{write(value)} {write(condition)}" for value, condition in rows) + "}"


def _closed(math: Math) -> str:
    return _write(math) if is_closed(math) else f"({write(math)})"


def _row(parts: list[Math]) -> str:
    line = ""
    for before, part in zip([None, *parts], parts, strict=False):
        text = _write(part)
        if is_operand(before) and is_operand(part) and not (line.endswith(")") and text.startswith("(")):
            line += " "
        line += text.removeprefix(" ") if line.endswith(" ") else text
    return line
