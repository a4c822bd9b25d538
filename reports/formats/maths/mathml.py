"""Maths as MathML Core."""

from __future__ import annotations

import html
from collections.abc import Container
from dataclasses import dataclass

from reports.content.maths.breaking import CLOSE, INDENT
from reports.content.maths.characters import printable
from reports.content.maths.layout import (
    FENCES,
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

_THIN = '<mspace width="0.17em"></mspace>'
_ACCENTS = {"bar": "‾", "tilde": "˜", "hat": "ˆ", "dot": "˙", "ddot": "¨"}
_TIGHT = 'lspace="0" rspace="0"'
_CELL = '<mtd style="text-align:left;padding:0.4em 0.6em 0.4em 0.2em">'


def write(math: Math, *, display: bool = False, anchors: Container[str] = ()) -> str:
    """A `math` element. A symbol whose anchor is among `anchors` links to it."""
    style = ' displaystyle="true"' if display else ""
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{style}>{_Writer(anchors).write(math)}</math>'


def escape(text: str) -> str:
    """Text for an element or a quoted attribute."""
    return html.escape(printable(text))


@dataclass(frozen=True)
class _Writer:
    anchors: Container[str]

    def write(self, math: Math) -> str:
        """The layout tree as exactly one MathML element."""
        match math:
            case Number(digits, None):
                return f"<mn>{escape(digits.replace('-', '−'))}</mn>"
            case Number(digits, exponent):
                power = Power(Number("10"), Number(str(exponent)))
                return self.write(Row((Number(digits), Operator("×"), power)))
            case Symbol():
                return self._symbol(math)
            case Amount(number, unit):
                gap = "" if unit in ("", "°", "%") else _THIN
                return f"<mrow>{self.write(number)}{gap}<mtext>{escape(unit)}</mtext></mrow>"
            case Label(text):
                return f"<mtext>{escape(text)}</mtext>"
            case Operator():
                return _operator(math)
            case Words(text):
                return f"<mtext>\u00a0{escape(text)}\u00a0</mtext>"
            case Row():
                parts = items(math)
                pairs = zip([None, *parts], parts, strict=False)
                inner = "".join((_THIN if is_operand(a) and is_operand(b) else "") + self.write(b) for a, b in pairs)
                return f"<mrow>{inner}</mrow>"
            case Fraction(top, bottom):
                return f"<mfrac>{self.write(top)}{self.write(bottom)}</mfrac>"
            case Power(Symbol(sup="") as base, exponent):
                return self._symbol(base, self.write(exponent))
            case Power(base, exponent):
                return f"<msup>{self.write(base)}{self.write(exponent)}</msup>"
            case Root(radicand):
                return f"<msqrt>{self.write(radicand)}</msqrt>"
            case Brackets(inner, kind):
                left, right = FENCES[kind][0], FENCES[kind][1]
                return f"<mrow><mo>{left}</mo>{self.write(inner)}<mo>{right}</mo></mrow>"
            case Function(name, argument):
                return f"<mrow><mtext>{escape(name)}</mtext>{self.write(Brackets(argument))}</mrow>"
            case Cases(rows):
                cells = ("".join(f"{_CELL}{self.write(part)}</mtd>" for part in branch) for branch in rows)
                table = "".join(f"<mtr>{branch}</mtr>" for branch in cells)
                return f'<mrow><mo>{{</mo><mtable displaystyle="true" columnalign="left">{table}</mtable></mrow>'

    def _symbol(self, symbol: Symbol, raised: str = "") -> str:
        def linked(text: str) -> str:
            # MathML Core has no links of its own, but a token may hold HTML.
            if symbol.anchor is None or symbol.anchor not in self.anchors:
                return escape(text)
            return f'<a href="#{escape(symbol.anchor)}">{escape(text)}</a>'

        style = ' style="font-style:italic"' if len(symbol.base) > 1 else ""
        base = f"<mi{style}>{linked(symbol.base)}</mi>"
        if symbol.accent:
            base = f'<mover accent="true">{base}<mo stretchy="false">{_ACCENTS[symbol.accent]}</mo></mover>'
        lowered = f"<mtext>{linked(symbol.sub)}</mtext>" if symbol.sub else ""
        if symbol.is_primed:
            base = f"<mrow>{base}<mtext>{symbol.sup}</mtext></mrow>"
        elif symbol.sup:
            raised = f"<mtext>{escape(symbol.sup.replace('*', '∗'))}</mtext>"
        tag = "m" + ("sub" if lowered else "") + ("sup" if raised else "")
        return f"<{tag}>{base}{lowered}{raised}</{tag}>" if lowered or raised else base


def _operator(operator: Operator) -> str:
    sign = operator.sign
    if operator == INDENT:
        return '<mspace width="1em"></mspace>'
    if operator == CLOSE or sign.endswith("("):
        bracket = f'<mo {_TIGHT} minsize="1.8em" maxsize="1.8em">{sign[-1]}</mo>'
        return f"<mrow><mtext>{escape(sign[:-1])}</mtext>{bracket}</mrow>"
    if operator.unary or sign == "/":
        return f'<mo {_TIGHT} stretchy="false">{escape(sign)}</mo>'
    return f'<mo form="infix">{escape(sign.replace("·", "⋅"))}</mo>'
