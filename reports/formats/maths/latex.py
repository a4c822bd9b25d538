"""Maths in LaTeX's notation, to stand in maths mode. It needs amsmath and nothing else."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from reports.content.maths.breaking import CLOSE, INDENT, Aligned
from reports.content.maths.characters import printable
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
from reports.formats.maths.tex_text import MATHS, escape

_SIGNS = {**MATHS, INDENT.sign: r"\quad{}", CLOSE.sign: r"\Bigr)"}
_WEB_SPECIALS = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    "\\": r"\backslash ",
    "<": "{ < }",
    ">": "{ > }",
    "^": r"\hat{}",
    "~": r"{\sim}",
    "`": r"\grave{}",
}
_WEB_RUNS = re.compile(r"[&%$#_{}\\<>^~`]|[^&%$#_{}\\<>^~`]+")


class Notation:
    """Writes a layout tree for TeX, or with another `text` function for a program that reads only TeX's maths mode."""

    def __init__(self, text: Callable[[str], str], thin: str) -> None:
        self._text = text
        self._thin = thin
        self._upright = lru_cache(maxsize=4096)(self._letters)
        self._writers: dict[type, Callable[[Any], str]] = {
            Number: self._number,
            Symbol: self._symbol,
            Amount: self._amount,
            Label: lambda label: self._upright(label.text),
            Operator: self._operator,
            Words: lambda words: text(f" {words.text} "),
            Row: self._row,
            Fraction: lambda fraction: rf"\frac{{{self.write(fraction.top)}}}{{{self.write(fraction.bottom)}}}",
            Power: self._power,
            Root: lambda root: rf"\sqrt{{{self.write(root.radicand)}}}",
            Brackets: self._brackets,
            Function: lambda function: rf"{self._upright(function.name)}{self._brackets(Brackets(function.argument))}",
            Cases: self._cases,
        }

    def write(self, math: Math) -> str:
        return self._writers[type(math)](math)

    def aligned(self, equation: Aligned) -> str:
        """The rows of an `aligned` environment."""
        return self.write(equation.left) + " \\\\\n".join([f" &{self.write(line)}" for line in equation.lines])

    def _letters(self, text: str, font: str = "mathrm") -> str:
        if text.isascii() and text.isalnum():
            return text if font == "mathit" and len(text) == 1 else rf"\{font}{{{text}}}"
        if text == "*":
            return r"\ast"
        if text and not text.strip("′"):
            return r"\prime" * len(text)
        if text == "log₁₀":
            return r"\log_{10}"
        if text in MATHS:
            return MATHS[text]
        return self._text(text)

    def _number(self, number: Number) -> str:
        digits = number.digits.replace(",", "{,}").replace("−", "-")
        if digits[:1] == "-":
            digits = "{-}" + digits[1:]
        return digits if number.exponent is None else rf"{digits} \times 10^{{{number.exponent}}}"

    def _symbol(self, symbol: Symbol) -> str:
        text = self._upright(symbol.base, "mathit")
        if symbol.accent:
            text = rf"\{symbol.accent}{{{text}}}"
        if symbol.sub:
            text += f"_{{{self._upright(symbol.sub)}}}"
        return f"{text}^{{{self._upright(symbol.sup)}}}" if symbol.sup else text

    def _amount(self, amount: Amount) -> str:
        gap = "" if amount.unit in ("", "°", "%") else self._thin
        return self._number(amount.number) + gap + self._upright(amount.unit)

    def _operator(self, operator: Operator) -> str:
        sign = operator.sign
        if sign[-1] == "(":
            return self._upright(sign[:-1]) + r"\Bigl("
        return "{-}" if operator.unary and sign == "−" else _SIGNS.get(sign, sign)

    def _row(self, row: Row) -> str:
        written = []
        after_operand = False
        for item in row.items:
            kind = type(item)
            operand = kind is not Operator and kind is not Words
            if operand and after_operand:
                written.append(self._thin)
            written.append(self._writers[kind](item))
            after_operand = operand
        return " ".join(written)

    def _power(self, power: Power) -> str:
        base = Brackets(power.base) if type(power.base) is Symbol and power.base.sup else power.base
        bare = type(base) in (Brackets, Symbol, Operator)
        text = self.write(base)
        return f"{text if bare else '{' + text + '}'}^{{{self.write(power.exponent)}}}"

    def _brackets(self, brackets: Brackets) -> str:
        inner, fence = self.write(brackets.inner), brackets.kind.replace("bars", "vert")
        return rf"\left({inner}\right)" if brackets.kind == "round" else rf"\left\l{fence} {inner}\right\r{fence} "

    def _cases(self, cases: Cases) -> str:
        rows = [rf"\displaystyle {self.write(value)} & {self.write(condition)}" for value, condition in cases.rows]
        return r"\begin{cases} " + r" \\[1.2ex] ".join(rows) + r" \end{cases}"


def _tex_text(text: str) -> str:
    return rf"\text{{{escape(text)}}}" if text else ""


def _web_text(text: str) -> str:
    """Upright text for MathJax and KaTeX, which print Unicode but do not agree on commands inside text."""
    return "".join(_WEB_SPECIALS.get(run) or rf"\text{{{run}}}" for run in _WEB_RUNS.findall(printable(text)))


TEX = Notation(_tex_text, thin=r"\,")
# GitHub takes the backslash out of "\,".
WEB = Notation(_web_text, thin=r"\thinspace ")
