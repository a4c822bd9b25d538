"""Maths in Typst's notation, to stand between dollar signs."""

from __future__ import annotations

import re
from functools import lru_cache

from reports.content.maths.breaking import CLOSE, INDENT
from reports.content.maths.characters import LEVELLED, RAISED, printable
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
from reports.content.maths.linear import is_operand, items

_UNIT = re.compile(f"(.[^{RAISED}]*)([{RAISED}]*)")
_ACCENTS = {"bar": "macron", "tilde": "tilde", "hat": "hat", "dot": "dot", "ddot": "dot.double"}
_SIGNS = {
    "·": "⋅",
    "/": r'class("normal", \/)',
    ",": r"\,",
    ";": r"\;",
    INDENT.sign: 'quad class("normal", zws)',
    CLOSE.sign: r"lr(\), size: #1.8em)",
}


def string(text: str) -> str:
    """A string literal. Typst reads no markup inside one."""
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def write(math: Math) -> str:
    """The layout tree in Typst's notation."""
    match math:
        case Number(digits, exponent):
            mantissa = _digits(digits)
            return mantissa if exponent is None else f"{mantissa} times 10^({exponent})"
        case Symbol(base, sub, sup, accent):
            return _symbol(base, sub, sup, accent)
        case Amount(number, unit):
            return write(number) + _unit(unit)
        case Label(text):
            return _unit(text).removeprefix(" thin ")
        case Operator(sign, unary):
            return _operator(sign, unary)
        case Words(text):
            return string(f" {text} ")
        case Row():
            return _row(items(math))
        case Fraction(top, bottom):
            return f"frac({write(top)}, {write(bottom)})"
        case Power(Symbol(sup="") | Brackets() | Number(_, None) as base, exponent):
            return f"{write(base)}^({write(exponent)})"
        case Power(Symbol() | Power() as base, exponent):  # Typst would stack the two superscripts
            return write(Power(Brackets(base), exponent))
        case Power(base, exponent):
            return f"attach({write(base)}, tr: {write(exponent)})"
        case Root(radicand):
            return f"sqrt({write(radicand)})"
        case Brackets(inner, kind):
            return f"({write(inner)})" if kind == "round" else f"{kind.replace('bars', 'abs')}({write(inner)})"
        case Function("log₁₀", argument):
            return f"log_10 ({write(argument)})"
        case Function(name, argument):
            return f"op({string(name)}) ({write(argument)})"
        case Cases(rows):
            branches = (f"display({write(value)}) & quad {write(condition)}" for value, condition in rows)
            return f"cases(gap: #0.5em, {', '.join(branches)})"


@lru_cache(maxsize=256)
def _unit(unit: str) -> str:
    runs = (string(text) + (f"^({power.translate(LEVELLED)})" if power else "") for text, power in _UNIT.findall(unit))
    return ("" if unit in ("", "°", "%") else " thin ") + "".join(runs)


def _digits(digits: str) -> str:
    if digits.startswith(("-", "−")):
        return f"{_operator('−', True)}{_digits(digits[1:])}"
    return digits if digits.replace(".", "", 1).isdecimal() else string(digits)


@lru_cache(maxsize=4096)
def _symbol(base: str, sub: str, sup: str, accent: str) -> str:
    letter = base if len(base) == 1 and (base.isalpha() or base == "∞") else f"italic({string(base)})"
    if accent:
        letter = f"{_ACCENTS[accent]}({letter})"
    raised = "ast" if sup == "*" else string(sup) if sup.strip("′") else " ".join(["prime"] * len(sup))
    return letter + (f"_({string(sub)})" if sub else "") + (f"^({raised})" if sup else "")


def _operator(sign: str, unary: bool) -> str:
    if sign in _SIGNS:
        return _SIGNS[sign]
    if sign.endswith("("):
        return rf"op({string(sign[:-1])}) lr(\(, size: #1.8em)"
    return f'class("normal", {sign})' if unary else sign


def _row(parts: list[Math]) -> str:
    """The parts side by side, with a space only where two names would join, as Typst prints one beside a string."""
    line = ""
    for before, part in zip([None, *parts], parts, strict=False):
        text = write(part)
        if is_operand(before) and is_operand(part):
            line += " thin "
        elif line[-1:].isalnum() and text[:1].isalnum():
            line += " "
        line += text
    return line or '""'
