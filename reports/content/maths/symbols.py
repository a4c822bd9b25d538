"""A variable's symbol, for the layout tree and for plain text."""

from __future__ import annotations

from functools import lru_cache

from clauses.core.symbol import split_symbol
from reports.content.maths.layout import Symbol


@lru_cache(maxsize=1024)
def read_symbol(text: str) -> Symbol:
    """Reads a symbol in TeX or Unicode, such as `N_{b,Rd}`, `\\bar{\\lambda}_0` or `λ_LG`."""
    return Symbol(*split_symbol(text))


def symbol_text(symbol: Symbol) -> str:
    """The symbol for a figure's label or a line of plain text: λ_LG."""
    return symbol.base + symbol.sup + (f"_{symbol.sub}" if symbol.sub else "")
