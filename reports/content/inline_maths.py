"""Reads the maths that a user writes between dollar signs. TeX itself never sees it."""

from __future__ import annotations

import re
from dataclasses import replace

from reports.content.common.document import Inline, Mono
from reports.content.maths.layout import (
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
from reports.content.maths.linear import items
from reports.content.maths.symbols import read_symbol

_LONGEST = 500
_DEEPEST = 20
_TOKEN = re.compile(r"\\(?:text|textrm|mathrm|operatorname)\s*\{[^{}\\]*\}|\\[A-Za-z]+|\\.|[<>]=|\d+(?:\.\d+)?|\S")
_IGNORED = {r"\left", r"\right", r"\,", r"\;", r"\:", r"\!", r"\ ", "~", r"\quad", r"\displaystyle"}
_SIGNS = {
    spelling: sign
    for sign, spellings in {
        "−": "-",
        "·": r"* \cdot",
        "×": r"\times",
        "≤": r"<= \le \leq",
        "≥": r">= \ge \geq",
        "≈": r"\approx",
        "≠": r"\ne \neq",
        "±": r"\pm",
        "→": r"\to \rightarrow",
        "<": r"\lt",
        ">": r"\gt",
        **dict.fromkeys("+=/,;", ""),
    }.items()
    for spelling in (sign, *spellings.split())
}
_FUNCTIONS = {f"\\{name}" for name in ("min", "max", "sin", "cos", "tan", "exp", "ln", "log")}
_NAMED: dict[str, Math] = {r"\infty": Symbol("∞"), "∞": Symbol("∞"), r"\%": Words("%"), "°": Words("°")}


class _UnknownError(Exception):
    """The maths is not of the kinds that we read."""


def read_maths(tex: str) -> Inline:
    """Symbols, numbers, signs, scripts, brackets, fractions, roots and words. Other maths comes back as its text."""
    try:
        if len(tex) > _LONGEST:
            raise _UnknownError
        return _Reader(tex).until(None)
    except _UnknownError:
        return Mono(tex)


class _Reader:
    def __init__(self, tex: str) -> None:
        self._tokens = [token for token in reversed(_TOKEN.findall(tex)) if token not in _IGNORED]
        self._depth = 0

    def _peek(self) -> str | None:
        return self._tokens[-1] if self._tokens else None

    def _take(self) -> str:
        if not self._tokens:
            raise _UnknownError
        return self._tokens.pop()

    def until(self, closing: str | None) -> Math:
        """All that comes before the closing token, or before the end."""
        parts: list[Math] = []
        while self._peek() != closing:
            if self._peek() in _SIGNS:
                sign = _SIGNS[self._take()]
                parts.append(Operator(sign, sign in "+−±" and (not parts or isinstance(parts[-1], Operator))))
            else:
                parts.append(self._scripted(self._atom()))
        if closing:
            self._take()
        if not parts:
            raise _UnknownError
        return row(*parts)

    def _argument(self) -> Math:
        """As in TeX, a group or a single character."""
        token = self._take()
        self._tokens += [token[1:], token[0]] if token[0].isdigit() and len(token) > 1 else [token]
        return self._atom()

    def _atom(self) -> Math:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise _UnknownError
        atom = self._starting_with(self._take())
        self._depth -= 1
        return atom

    def _starting_with(self, token: str) -> Math:
        match token:
            case "{":
                return self.until("}")
            case "(":
                return Brackets(self.until(")"))
            case "|":
                return Brackets(self.until("|"), "bars")
            case r"\frac" | r"\dfrac" | r"\tfrac":
                return Fraction(self._argument(), self._argument())
            case r"\sqrt":
                return Root(self._argument())
            case r"\bar" | r"\overline" | r"\tilde":
                if not isinstance(symbol := self._argument(), Symbol):
                    raise _UnknownError
                return replace(symbol, accent="tilde" if token == r"\tilde" else "bar")
        if token in _FUNCTIONS:
            return Function(token[1:], self.until(")")) if self._skips("(") else Words(token[1:])
        return _leaf(token)

    def _skips(self, token: str) -> bool:
        """Whether the token comes next, in which case it is taken."""
        return self._peek() == token and bool(self._take())

    def _scripted(self, base: Math) -> Math:
        exponent = None
        while self._peek() in ("_", "^", "'"):
            mark = self._take()
            if mark == "^" and exponent is None and self._peek() != "*":
                exponent = self._argument()
            elif mark == "_" and isinstance(base, Symbol) and not base.sub:
                base = replace(base, sub=_letters(self._argument()))
            elif (mark == "'" or self._skips("*")) and isinstance(base, Symbol) and not base.sup:
                base = replace(base, sup="′" if mark == "'" else "*")
            else:
                raise _UnknownError
        if exponent is None:
            return base
        loose = len(items(base)) > 1 or isinstance(base, Fraction | Power) or (isinstance(base, Symbol) and base.sup)
        return Power(Brackets(base) if loose else base, exponent)


def _leaf(token: str) -> Math:
    if token in _NAMED:
        return _NAMED[token]
    if token.isascii() and token[0].isdigit():
        return Number(token)
    if token.endswith("}") and "{" in token:
        return Words(token.partition("{")[2][:-1].strip())
    if len((symbol := read_symbol(token)).base) == 1 and symbol.base.isalpha():
        return symbol
    raise _UnknownError


def _letters(subscript: Math) -> str:
    """A subscript as the plain letters that a symbol holds."""
    written = []
    for part in items(subscript):
        match part:
            case Symbol(text, "", "", "") | Number(text, None) | Words(text) | Operator(text):
                written.append(text)
            case _:
                raise _UnknownError
    return "".join(written)
