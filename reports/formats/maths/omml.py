"""Maths as Office Math Markup, which Word edits as its own. The prefixes `m` and `w` are those of a Word document."""

from __future__ import annotations

from reports.content.maths.breaking import CLOSE, INDENT
from reports.content.maths.layout import (
    ACCENTS,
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
from reports.formats.maths.mathml import escape

_ACCENTS = {**ACCENTS, "bar": "\u0305"}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_LEFT_COLUMNS = '<m:mPr><m:mcs><m:mc><m:mcPr><m:count m:val="2"/><m:mcJc m:val="left"/></m:mcPr></m:mc></m:mcs></m:mPr>'


def write(math: Math) -> str:
    """An `m:oMath` element."""
    return f"<m:oMath>{_row(math)}</m:oMath>"


def _run(text: str, style: str = "") -> str:
    return f'<m:r>{style}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _upright(text: str) -> str:
    """Ordinary text, which neither Word nor LibreOffice reads as operators."""
    return _run(text, "<m:rPr><m:nor/></m:rPr>")


def _element(name: str, properties: str = "", **parts: str) -> str:
    inner = "".join(f"<m:{tag}>{part}</m:{tag}>" for tag, part in parts.items())
    return f"<m:{name}>{f'<m:{name}Pr>{properties}</m:{name}Pr>' if properties else ''}{inner}</m:{name}>"


def _delimited(inner: str, left: str, right: str) -> str:
    return _element("d", f'<m:begChr m:val="{left}"/><m:endChr m:val="{right}"/>', e=inner)


def _row(math: Math) -> str:
    parts = items(math)
    written = []
    for before, part in zip([None, *parts], parts, strict=False):
        if is_operand(before) and is_operand(part):
            written.append(_upright("\u2009"))
        written.append(_item(part))
    # LibreOffice marks an operator that lacks an operand as an error.
    if not parts or isinstance(parts[0], Operator):
        written.insert(0, _upright("\u200b"))
    if parts and isinstance(parts[-1], Operator):
        written.append(_upright("\u200b"))
    return "".join(written)


def _item(math: Math) -> str:
    match math:
        case Number(digits, None):
            digits = digits.replace("-", "−")
            return _upright(digits) if "," in digits else _run(digits)
        case Number(digits, exponent):
            return _row(Row((Number(digits), Operator("×"), Power(Number("10"), Number(str(exponent))))))
        case Symbol():
            return _symbol(math, _upright(math.sup) if math.sup else "")
        case Amount(number, unit):
            return _item(number) + _upright(unit if unit in ("°", "%") else f"\u2009{unit}")
        case Label(text):
            return _upright(text)
        case Operator(sign):
            loose = math in (INDENT, CLOSE) or sign.endswith("(")
            return _upright(sign) if loose else _run(sign.replace("·", "⋅"))
        case Words(text):
            return _upright(f" {text} ")
        case Row():
            return _row(math)
        case Fraction(top, bottom):
            return _element("f", num=_row(top), den=_row(bottom))
        case Power(Symbol(sup="") as base, exponent):
            return _symbol(base, _row(exponent))
        case Power(base, exponent):
            return _element("sSup", e=_item(base), sup=_row(exponent))
        case Root(radicand):
            return _element("rad", '<m:degHide m:val="1"/>', deg="", e=_row(radicand))
        case Brackets(inner, kind):
            return _delimited(_row(inner), *FENCES[kind])
        case Function(name, argument):
            return _element("func", fName=_upright(name), e=_item(Brackets(argument)))
        case Cases(rows):
            table = "".join(f"<m:mr><m:e>{_row(a)}</m:e><m:e>{_row(b)}</m:e></m:mr>" for a, b in rows)
            return _delimited(f"<m:m>{_LEFT_COLUMNS}{table}</m:m>", "{", "")


def _symbol(symbol: Symbol, raised: str) -> str:
    base = _run(symbol.base)
    if symbol.accent:
        base = _element("acc", f'<m:chr m:val="{_ACCENTS[symbol.accent]}"/>', e=base)
    if symbol.is_primed:
        base, raised = base + raised, ""
    if symbol.sub and raised:
        return _element("sSubSup", e=base, sub=_upright(symbol.sub), sup=raised)
    if symbol.sub:
        return _element("sSub", e=base, sub=_upright(symbol.sub))
    return _element("sSup", e=base, sup=raised) if raised else base
