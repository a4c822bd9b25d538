"""Reads a variable's symbol, written as in TeX or in Unicode. Whatever it does not know stays plain letters."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from reports.content.maths.layout import Symbol

_GREEK = {
    spell(unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")): spell(letter)
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
    for spell in (str.lower, str.capitalize)
} | {"ell": "ℓ", "varphi": "φ", "varepsilon": "ε", "prime": "′"}
_ACCENTS: dict[str, Literal["bar", "tilde"]] = {"bar": "bar", "overline": "bar", "tilde": "tilde"}
_PARTS = re.compile(r"([^_^]*)(?:_([^^]*))?(?:\^([^_]*))?(?:_(.*))?", re.DOTALL)


def _letters(text: str) -> str:
    text = re.sub(r"\\(?:mathrm|mathit|text|rm)(?![A-Za-z])", "", text)
    text = re.sub(r"\\([A-Za-z]+) ?", lambda command: _GREEK.get(command[1], command[0]), text)
    return re.sub(r"[{}]", "", text).strip()


@lru_cache(maxsize=1024)
def read_symbol(text: str) -> Symbol:
    """`N_{b,Rd}`, `\\bar{\\lambda}_0`, `λ_LG` and `lambda_LG` are all symbols. Further underscores read as commas."""
    accent = re.match(r"\\(bar|overline|tilde)(?![A-Za-z])", text)
    parts = _PARTS.fullmatch(text[accent.end() :] if accent else text)
    base, sub, sup, late_sub = (_letters(part or "") for part in parts.groups()) if parts else (text, "", "", "")
    sub = (sub + late_sub).replace("_", ",")
    return Symbol(_GREEK.get(base, base) or "?", sub, sup, _ACCENTS[accent[1]] if accent else "")


def symbol_text(text: str) -> str:
    """The symbol for a figure's label or a line of plain text: λ_LG."""
    symbol = read_symbol(text)
    return symbol.base + symbol.sup + (f"_{symbol.sub}" if symbol.sub else "")
