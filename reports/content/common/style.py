"""How a report shows things: its units, digits, detail, language and notation."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

from clauses.codes.edition import Code
from clauses.core.variable import Variable
from clauses.design.notice import Notice
from clauses.library import LIBRARY
from clauses.units.unit import Unit, in_system
from reports.content.common.phrases import filled
from reports.content.common.quantities import measured, plain_quantity, with_reading
from reports.content.common.symbol_table import SymbolTable
from reports.content.languages import LANGUAGES
from reports.content.maths import typeset
from reports.content.maths.digits import Printed, against_one, rounded
from reports.content.maths.layout import Label, Math, Meaning, Reading, Symbol
from reports.content.maths.symbols import read_symbol, symbol_text
from reports.inputs.report_options import Detail
from reports.inputs.verbatim import Verbatim

_WORDED = ("check", "limits", "main", "method", "methods", "mode")
"""The fields of a notice that hold our own words. Other texts in one are keys and names."""


class _Known(NamedTuple):
    """A style's cache of units, symbols, and styles for each code."""

    units: dict[Variable, Unit]
    symbols: dict[Variable, Symbol]
    styles: dict[Code, Style]


@dataclass(frozen=True)
class Style:
    """How a report prints its values, symbols and words.

    `units` is "SI" or "US", and `variable_units` replaces it for single variables. `digits` is the least number of
    significant figures. `code` chooses the equation numbers, and `symbols` replaces the variables' own. Within a
    calculation, `table` keeps the symbols apart, and `tags` marks the variables that have another value elsewhere in
    it. `sensitivity` adds how much each strength changes with each input.
    """

    units: str = "SI"
    variable_units: Mapping[str, Unit] = field(default_factory=dict)
    digits: int = 4
    detail: Detail = "full"
    language: str = "en"
    paper: Literal["a4", "letter"] = "a4"
    sensitivity: bool = False
    code: Code | None = None
    symbols: Mapping[str, str] = field(default_factory=dict)
    table: SymbolTable | None = field(default=None, compare=False)
    tags: Mapping[str, str] = field(default_factory=dict)

    def under(self, code: Code) -> Style:
        """The style of a calculation to this code, with its equation numbers and its symbols."""
        if not self.table:
            return self.for_calculation().under(code)
        if code not in self._known.styles:
            self._known.styles[code] = replace(self, code=code, symbols=code.edition.symbols)
        return self._known.styles[code]

    def for_calculation(self) -> Style:
        """The style of one calculation, of any number of members, in which no two variables get the same symbol."""
        return replace(self, table=SymbolTable())

    @cached_property
    def _known(self) -> _Known:
        return _Known({}, {}, {})

    @cached_property
    def decimal_mark(self) -> str:
        return LANGUAGES[self.language].decimal_mark

    @property
    def substitutes(self) -> bool:
        """Whether a step that is printed shows its numbers. Only a brief report leaves them out."""
        return self.detail != "brief"

    def say(self, text: str, /, **values: Any) -> str:
        """Our own fixed English `text` in the report's language, with its fields filled in."""
        if isinstance(text, Verbatim):
            return text.format_map(values) if values else text
        return filled(LANGUAGES[self.language].phrases.get(text, text), values, self._named_symbol)

    def _named_symbol(self, word: str) -> Symbol | None:
        """The symbol for a word of our own text that is a variable's key, or is spelt as a symbol."""
        if word in LIBRARY.variables:
            return self.symbol(LIBRARY.variables[word])
        return read_symbol(word) if word[1] == "_" else None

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
        """The warning in the report's language."""

        def translated(key: str, value: Any) -> Any:
            if not isinstance(value, str | tuple):
                return _Decimal(value, self.decimal_mark)
            if key not in _WORDED:
                return value
            return self.say(value) if isinstance(value, str) else tuple(map(self.say, value))

        values = {key: translated(key, value) for key, value in notice.values.items()}
        return self.say(notice.template, **{k: "; ".join(v) if isinstance(v, tuple) else v for k, v in values.items()})

    def date(self, date: datetime.date) -> str:
        return LANGUAGES[self.language].date.format(year=date.year, month=date.month, day=date.day)

    def unit(self, variable: Variable) -> Unit:
        """The unit that the variable prints in."""
        known = self._known.units
        return known.get(variable) or known.setdefault(variable, self._unit(variable))

    def _unit(self, variable: Variable) -> Unit:
        chosen = self.variable_units.get(variable.name)  # a user's variable may share its name with a built-in one
        return (
            chosen if chosen and chosen.dimension == variable.unit.dimension else in_system(variable.unit, self.units)
        )

    def symbol(self, variable: Variable, anchor: str | None = None) -> Symbol:
        """The variable's symbol, which leads to `anchor` and knows its meaning."""
        known = self._known.symbols
        found = known.get(variable) or known.setdefault(variable, self._symbol(variable))
        return Symbol(found.base, found.sub, found.sup, found.accent, anchor, found.meaning) if anchor else found

    def _symbol(self, variable: Variable) -> Symbol:
        name, tag = variable.name, self.tags.get(variable.name, "")
        symbol = read_symbol(self.symbols.get(name, variable.symbol))
        if self.table:
            symbol = self.table.symbol(name, symbol, tag)
        words = variable.meaning
        words = words if isinstance(words, Verbatim) else LANGUAGES[self.language].phrases.get(words, words)
        meaning = Meaning(f"{words} ({tag})" if tag and words else words, name, self.unit(variable).pretty)
        return Symbol(symbol.base, symbol.sub, symbol.sup, symbol.accent, None, meaning)

    def symbol_text(self, variable: Variable) -> str:
        """The symbol for a figure's label: λ_LG."""
        return symbol_text(self.symbol(variable))

    def printed(self, variable: Variable, value: float) -> Printed:
        """A value in N and mm, as it prints in the variable's unit."""
        if variable.choices:
            return Printed(self.words.get(label := variable.text(value), label), value, 1.0)
        if variable.name == "utilisation":
            return against_one(value, self.digits)
        return rounded(value / self.unit(variable).factor, max(self.digits, variable.digits))

    def amount(self, variable: Variable, value: float) -> Math:
        """The value and its unit as maths."""
        if variable.choices:
            return Label(self.printed(variable, value).text)
        reading = self._reading(variable, value)
        return with_reading(typeset.number(self.printed(variable, value).text, *reading[1:]), reading)

    def text(self, variable: Variable, value: float) -> str:
        """The value and its unit as plain text."""
        if variable.choices:
            return self.printed(variable, value).text
        return measured(self.printed(variable, value).text, self._reading(variable, value))

    def _reading(self, variable: Variable, value: float) -> Reading:
        unit = self.unit(variable)
        return Reading(float(value) / unit.factor, unit.pretty, self.decimal_mark)

    def plain(self, number: str, unit: str = "") -> str:
        """A number in Python's notation, and its unit, as plain text."""
        return plain_quantity(number, unit, self.decimal_mark)


@dataclass(frozen=True)
class _Decimal:
    value: float
    mark: str

    def __format__(self, spec: str) -> str:
        return format(self.value, spec).replace(".", self.mark)
