"""Keeps the symbols of one calculation apart, so that none has two meanings."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from reports.content.maths.layout import Symbol
from reports.content.maths.symbols import read_symbol

_ALIKE = str.maketrans("ℓ0µ", "loμ", ",- ")


class SymbolTable:
    """Gives out symbols. The first quantity to ask for one gets it; a later one that would look alike gets another."""

    def __init__(self) -> None:
        self._given: dict[tuple[str, Symbol, str], Symbol] = {}
        self._owners: dict[tuple[str, ...], tuple[str, str]] = {}

    def symbol(self, name: str, wanted: Symbol, tag: str = "") -> Symbol:
        """The symbol of the variable `name`. A `tag`, such as a method, tells one of its values from another."""
        if (symbol := self._given.get((name, wanted, tag))) is None:
            choices, owner = (_tagged(choice, tag) for choice in _choices(name, wanted)), (name, tag)
            symbol = next(choice for choice in choices if self._owners.setdefault(look(choice), owner) == owner)
            self._given[name, wanted, tag] = symbol
        return symbol


def look(symbol: Symbol) -> tuple[str, ...]:
    """A key that is equal for symbols which a reader would confuse, such as λ_ℓ and λ_L."""
    subscript = symbol.sub.translate(_ALIKE).lower()
    return symbol.base.translate(_ALIKE), subscript, symbol.sup, symbol.accent


def _choices(name: str, wanted: Symbol) -> Iterator[Symbol]:
    """The wanted symbol, then with the subscript of the variable's name, and then with a number."""
    yield wanted
    if subscript := read_symbol(name).sub:
        yield replace(wanted, sub=subscript)
    yield from (_tagged(wanted, str(number)) for number in count(2))


def _tagged(symbol: Symbol, tag: str) -> Symbol:
    return replace(symbol, sub=",".join(filter(None, (symbol.sub, tag)))) if tag else symbol
