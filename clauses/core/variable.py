"""A named quantity of a calculation."""

from __future__ import annotations

import keyword
import math
import re
from dataclasses import dataclass
from typing import Any

from clauses.core.arithmetic import TIE, Value
from clauses.core.formula import CONSTANTS, FUNCTIONS
from clauses.errors import DefinitionError, InputError, quoted
from clauses.units.unit import Unit, read_unit

_BOUND = r" *(-?(?:inf|\d+\.?\d*(?:e-?\d{1,2})?)) *"


@dataclass(frozen=True)
class Range:
    """An interval, in N, mm and radians."""

    low: float = -math.inf
    high: float = math.inf
    low_open: bool = True
    high_open: bool = True

    @classmethod
    def read(cls, text: str, unit: Unit) -> Range:
        """From interval notation in `unit`: "(0, 1]", "[0, inf)"."""
        found = re.fullmatch(rf"([\[(]){_BOUND},{_BOUND}([\])])", text.strip())
        if not found or not float(found[2]) < float(found[3]):
            raise InputError(f'the range {quoted(text)} is not an interval such as "(0, 1]" or "[0, inf)".')
        low, high = float(found[2]) * unit.factor, float(found[3]) * unit.factor
        return cls(low, high, found[1] == "(" or math.isinf(low), found[4] == ")" or math.isinf(high))

    def holds(self, value: Value) -> Value:
        above = value > self.low if self.low_open else value >= self.low - TIE * abs(self.low)
        return above & (value < self.high if self.high_open else value <= self.high + TIE * abs(self.high))

    def describe(self, unit: Unit) -> str:
        """In words: "above 0 and at most 1"."""
        ends = (
            ("above" if self.low_open else "at least", self.low),
            ("below" if self.high_open else "at most", self.high),
        )
        parts = [
            f"{words} {float(f'{end / unit.factor:.4g}'):g} {unit.pretty}".strip()
            for words, end in ends
            if math.isfinite(end)
        ]
        return " and ".join(parts) or "finite"


class Variable:
    """A quantity with its unit, printed symbol, meaning and physical range.

    `unit` fixes the dimension and is the unit that reports show. `symbol` is written as in TeX or in Unicode
    (`N_{b,Rd}`, `\\lambda_0`, `λ_LG`), and follows the name by default. `range` is an interval in `unit`: a given
    value outside it is refused. `mode` names the buckling mode of a load or stress that may be given as "none".
    `advice` is added to the refusal of a value below the range.
    """

    choices: tuple[str, ...] = ()

    def __init__(
        self,
        name: str,
        unit: str = "",
        symbol: str = "",
        meaning: str = "",
        range: str = "(-inf, inf)",
        *,
        whole: bool = False,
        mode: str = "",
        advice: str = "",
    ) -> None:
        reserved = keyword.iskeyword(name) or name in FUNCTIONS or name in CONSTANTS
        if reserved or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
            raise DefinitionError(
                f"{quoted(name)} cannot name a variable. Use letters, digits and _, and no reserved word."
            )
        if len(symbol) > 60:
            raise DefinitionError("its symbol is longer than 60 characters.", name)
        try:
            self.unit = read_unit(unit)
            self.range = Range.read(range, self.unit)
        except InputError as error:
            raise DefinitionError(error.at(field=name).problems) from None
        self.name, self.symbol, self.meaning = name, symbol or name, meaning
        self.whole, self.mode, self.advice = whole, mode, advice

    @property
    def sympy(self) -> Any:
        """The SymPy symbol that stands for this variable in `Clause.expr`."""
        import sympy

        return sympy.Symbol(self.name)

    def __repr__(self) -> str:
        return f"Variable({self.name!r}, {self.unit.text!r})"


def by_name(*variables: Variable) -> dict[str, Variable]:
    return {variable.name: variable for variable in variables}
