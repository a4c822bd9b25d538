"""A named quantity of a calculation."""

from __future__ import annotations

import copy
import keyword
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from clauses.core.arithmetic import TIE, Value
from clauses.core.symbol import unprintable
from clauses.errors import DefinitionError, InputError, quoted
from clauses.units.unit import Unit, declared_unit

TRUTH, VERDICT = ("false", "true"), ("NOT OK", "OK")
MAX_CHOICES = 200

# Any other function, constant or unit may name a variable, so that adding one breaks no user's file.
_RESERVED = ("sqrt", "exp", "log", "sin", "cos", "tan", "abs", "min", "max", "pi", "inf")
_TRUTH_WORDS = {"false": 0, "no": 0, "0": 0, "true": 1, "yes": 1, "1": 1}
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
        """Reads interval notation in `unit`: "(0, 1]", "[0, inf)"."""
        found = re.fullmatch(rf"([\[(]){_BOUND},{_BOUND}([\])])", text.strip())
        if not found or not float(found[2]) < float(found[3]):
            raise InputError(f'the range {quoted(text)} is not an interval such as "(0, 1]" or "[0, inf)".')
        low, high = float(found[2]) * unit.factor, float(found[3]) * unit.factor
        return cls(low, high, found[1] == "(" or math.isinf(low), found[4] == ")" or math.isinf(high))

    def holds(self, value: Value) -> Value:
        """Whether the value lies in the interval, element by element for an array."""
        above = value > self.low if self.low_open else value >= self.low - TIE * abs(self.low)
        return above & (value < self.high if self.high_open else value <= self.high + TIE * abs(self.high))

    def holds_all(self, value: Value) -> bool:
        """Whether a float, or every element of an array, lies in the interval."""
        if type(value) is np.ndarray:
            return not value.size or (self.holds(value.min()) and self.holds(value.max()))
        return bool(self.low < value < self.high or self.holds(value))

    def describe(self, unit: Unit) -> str:
        """The interval in words: "above 0 and at most 1"."""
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
    """A named quantity, with its unit, printed symbol, meaning and physical range.

    Args:
        name: Its name in formulas and inputs: up to 40 letters, digits and _, with a letter first.
        unit: The unit that reports show, which also fixes its dimension. Empty for a plain number.
        symbol: How it prints, in TeX or in Unicode: `N_{b,Rd}`, `\\lambda_0`, `λ_LG`. By default it follows the name.
        meaning: What it is, in a few words.
        range: An interval in `unit`, such as "(0, 1]". A given value outside it is refused.
        whole: Whether it must be a whole number.
        mode: For a buckling load or stress that may be given as "none", the name of its buckling mode.
        advice: A sentence to add when a value below the range is refused.
        digits: The least number of significant figures that it prints with, where that is more than the report's.
        choices: Texts such as `["a", "b"]`, or `[False, True]`. The variable is then one of these, and has no unit. In
            a calculation's steps its value is the choice's index.

    Raises:
        DefinitionError: If the name is reserved, or the name, unit, symbol, range, digits or choices are not valid.

    Examples:
        >>> Variable("N_b", "kN", "N_{b,Rd}", "Buckling resistance", "(0, inf)")
        Variable('N_b', 'kN')
    """

    def __init__(
        self,
        name: str,
        unit: str | Unit = "",
        symbol: str = "",
        meaning: str = "",
        range: str = "(-inf, inf)",
        *,
        whole: bool = False,
        mode: str = "",
        advice: str = "",
        digits: int = 0,
        choices: Iterable[str | bool] = (),
    ) -> None:
        reserved = keyword.iskeyword(name) or name in _RESERVED
        if reserved or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
            raise DefinitionError(
                f"{quoted(name)} cannot name a variable. Use letters, digits and _, and no reserved word."
            )
        if len(symbol) > 60:
            raise DefinitionError("its symbol is longer than 60 characters.", name)
        if cause := unprintable(symbol):
            raise DefinitionError(cause, name)
        try:
            self.unit = unit if isinstance(unit, Unit) else declared_unit(unit)
            self.range = Range.read(range, self.unit)
        except InputError as error:
            raise DefinitionError(error.at(field=name).problems) from None
        self.name, self.symbol, self.meaning = name, symbol or name, meaning
        self.whole, self.mode, self.advice, self.digits = whole, mode, advice, digits
        self.may_be_none = bool(mode)
        """Whether it may be given as "none", which stands for infinity."""
        self.choices: tuple[str, ...] = ()
        self.declared, self.caution = self, ""
        self.default: float | None = None  # the one that its clause file gives it, in N and mm
        if type(digits) is not int or not 0 <= digits <= 15:
            raise DefinitionError("its digits must be a whole number from 1 to 15.", name)
        if choices:
            self._choose_from([choices] if isinstance(choices, str) else list(choices))

    def _choose_from(self, choices: list[Any]) -> None:
        labels = TRUTH if sorted(map(repr, choices)) == ["False", "True"] else tuple(choices)
        if self.unit.parts:
            raise DefinitionError("a variable with choices has no unit.", self.name)
        readable = all(isinstance(x, str) and re.fullmatch(r"""(?! )[^"'\\\n]{1,40}(?<! )""", x) for x in labels)
        if not readable or not 1 < len(set(labels)) == len(labels) <= MAX_CHOICES:
            cause = f"its choices must be true and false, or 2 to {MAX_CHOICES} different short texts without quotes."
            raise DefinitionError(cause, self.name)
        self.choices, self.whole, self.range = labels, True, Range(0, len(labels) - 1, False, False)

    def as_verdict(self) -> Variable:
        """A copy whose choices are NOT OK and OK. Its `declared` still refers to this variable."""
        other = copy.copy(self)
        other._choose_from(list(VERDICT))
        return other

    @property
    def is_flag(self) -> bool:
        """Whether it is true or false, so that its name alone is a condition."""
        return self.choices in (TRUTH, VERDICT)

    def index_of(self, choice: object) -> int:
        """The place of `choice` among the choices. Letter case counts only where it tells two of them apart."""
        text = quoted(choice)[1:-1].strip()
        alike = [label for label in self.choices if label.casefold() == text.casefold()]
        if text in self.choices or len(alike) == 1:
            return self.choices.index(text if text in self.choices else alike[0])
        if self.is_flag and text.lower() in _TRUTH_WORDS:
            return _TRUTH_WORDS[text.lower()]
        raise InputError(f"{quoted(choice)} is not one of {', '.join(self.choices)}.")

    def text(self, value: float) -> str:
        """A value in N and mm as text in the variable's unit, for a message."""
        if self.choices:
            return self.choices[int(value)]
        return f"{value / self.unit.factor:.6g} {self.unit.pretty}".strip()

    def chosen(self, value: Value) -> str | bool:
        """The choice that a value stands for: its text, or True or False."""
        return bool(value) if self.is_flag else self.choices[int(value)]

    @property
    def sympy(self) -> Any:
        """The SymPy symbol that stands for this variable in `Clause.expr`."""
        return sympy.Symbol(self.name)

    def __repr__(self) -> str:
        return f"Variable({self.name!r}, {self.unit.text!r})"


def by_name(*variables: Variable) -> dict[str, Variable]:
    """The variables, each under its name."""
    return {variable.name: variable for variable in variables}
