"""Keeps the symbols of one calculation apart, so that none has two meanings."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from reports.content.maths.layout import Symbol
from reports.content.maths.symbols import read_symbol

_ALIKE = str.maketrans("ℓ0ϕϵµ", "loφεμ", ",- ")


class SymbolTable:
    """The first quantity to ask for a symbol has it. A later one that would look the same gets another."""

    def __init__(self) -> None:
        self._given: dict[tuple[str, str], Symbol] = {}
        self._taken: set[tuple[str, ...]] = set()
        self.renamed: dict[str, Symbol] = {}
        """The variables that could not have their own symbols."""

    def symbol(self, name: str, wanted: Symbol, tag: str = "") -> Symbol:
        """The symbol of the variable `name`. A `tag`, such as a method, tells one of its values from another."""
        if (name, tag) not in self._given:
            choices = (_tagged(choice, tag) for choice in _choices(name, wanted))
            symbol = self._given[name, tag] = next(choice for choice in choices if look(choice) not in self._taken)
            self._taken.add(look(symbol))
            if symbol != _tagged(wanted, tag):
                self.renamed[name] = symbol
        return self._given[name, tag]


def look(symbol: Symbol) -> tuple[str, ...]:
    """What a reader tells symbols apart by. The case and the commas of a subscript are too little: λ_ℓ is λ_L."""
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
