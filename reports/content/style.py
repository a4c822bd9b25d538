"""How a report shows things: its units, digits, detail, language and notation."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from clauses.codes.edition import Code
from clauses.core.variable import Variable
from clauses.members.notice import Notice
from clauses.units.unit import Unit, in_system
from reports.content.languages import LANGUAGES, Verbatim
from reports.content.maths import typeset
from reports.content.maths.digits import Printed, against_one, rounded
from reports.content.maths.layout import Label, Math, Symbol
from reports.content.maths.symbols import read_symbol, symbol_text

_WORDED = ("limits", "method", "methods", "mode")
"""The fields of a notice that hold our own words. Other texts in one are keys and names."""


@dataclass(frozen=True)
class Style:
    """`units` is "SI" or "US", and `variable_units` replaces it for single variables. `digits` is the least printed.

    `code` chooses the equation numbers, and `symbols` replaces the variables' own.
    """

    units: str = "SI"
    variable_units: Mapping[str, Unit] = field(default_factory=dict)
    digits: int = 4
    detail: Literal["full", "brief", "results"] = "full"
    language: str = "en"
    paper: Literal["a4", "letter"] = "a4"
    code: Code | None = None
    symbols: Mapping[str, str] = field(default_factory=dict)

    def under(self, code: Code) -> Style:
        return replace(self, code=code, symbols=code.edition.symbols)

    @property
    def decimal_mark(self) -> str:
        return LANGUAGES[self.language].decimal_mark

    def say(self, text: str, **values: Any) -> str:
        """Our own fixed English `text` in the report's language, with its fields filled in."""
        said = text if isinstance(text, Verbatim) else LANGUAGES[self.language].phrases.get(text, text)
        return said.format_map(values) if values else said

    @cached_property
    def words(self) -> Mapping[str, str]:
        """The words that may stand in a formula, in the report's language."""
        say = self.say
        return {
            **{"and": say("and"), "or": say("or"), "not": say("not"), "otherwise": say("otherwise")},
            **{"true": say("true"), "false": say("false"), "NOT OK": say("NOT OK")},
            **{"metre": say("metre"), "second": say("second")},
        }

    def digits_of(self, variables: Mapping[str, Variable]) -> int:
        """The least digits to print where these variables stand together."""
        return max([self.digits, *(variable.digits for variable in variables.values())])

    def notice(self, notice: Notice) -> str:
        def translated(key: str, value: Any) -> Any:
            if not isinstance(value, str | tuple):
                return _Decimal(value, self.decimal_mark)
            if key not in _WORDED:
                return value
            return self.say(value) if isinstance(value, str) else tuple(map(self.say, value))

        return Notice(self.say(notice.template), {key: translated(key, v) for key, v in notice.values.items()}).text()

    def date(self, date: datetime.date) -> str:
        return LANGUAGES[self.language].date.format(year=date.year, month=date.month, day=date.day)

    def unit(self, variable: Variable) -> Unit:
        return self.variable_units.get(variable.name) or in_system(variable.unit, self.units)

    def symbol(self, variable: Variable, anchor: str | None = None) -> Symbol:
        symbol = read_symbol(self.symbols.get(variable.name, variable.symbol))
        return replace(symbol, anchor=anchor) if anchor else symbol

    def symbol_text(self, variable: Variable) -> str:
        return symbol_text(self.symbols.get(variable.name, variable.symbol))

    def printed(self, variable: Variable, value: float) -> Printed:
        """A value in N and mm, as it prints in the variable's unit."""
        if variable.choices:
            return Printed(self.words.get(label := variable.text(value), label), value, 1.0)
        if variable.name == "utilisation":
            return against_one(value, self.digits)
        return rounded(value / self.unit(variable).factor, max(self.digits, variable.digits))

    def amount(self, variable: Variable, value: float) -> Math:
        if variable.choices:
            return Label(self.printed(variable, value).text)
        return typeset.number(self.printed(variable, value).text, self.unit(variable).pretty, self.decimal_mark)

    def text(self, variable: Variable, value: float) -> str:
        """The value and its unit as plain text."""
        if variable.choices:
            return self.printed(variable, value).text
        return self.plain(self.printed(variable, value).text, self.unit(variable).pretty)

    def plain(self, number: str, unit: str = "") -> str:
        if number == "inf":
            return "∞"
        number = number.replace(".", self.decimal_mark).replace("-", "−")
        return number + unit if unit in ("", "°", "%") else f"{number} {unit}"


@dataclass(frozen=True)
class _Decimal:
    value: float
    mark: str

    def __format__(self, spec: str) -> str:
        return format(self.value, spec).replace(".", self.mark)
