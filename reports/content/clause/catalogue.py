"""The library as tables and as JSON data."""

from __future__ import annotations

from typing import Any

from clauses.core.clause import Clause
from clauses.core.variable import Variable
from clauses.library import Library
from reports.content.common.document import Column, Mono, Table
from reports.content.common.style import Style
from reports.content.maths.symbols import read_symbol, symbol_text
from reports.content.working.data import FORMAT


def clauses_table(library: Library) -> Table:
    rows = tuple((Mono(clause.id), clause.title, clause.cites[0].text()) for clause in library.clauses.values())
    return Table((Column("Clause", 2), Column("Gives", 4), Column("Source", 2.5)), rows)


def variables_table(library: Library) -> Table:
    rows = tuple(
        (Mono(v.name), v.meaning, v.unit.pretty or "–", v.range.describe(v.unit)) for v in library.variables.values()
    )
    return Table((Column("Key", 1.5), Column("Meaning", 4), Column("Unit", 0.8), Column("Range", 3)), rows)


def symbols_table(library: Library, style: Style) -> Table:
    """The variables for a page that has mathematics, in the order of the alphabet."""
    columns = (
        Column(style.say("Key"), 1.9),
        Column(style.say("Symbol"), 1.1),
        Column(style.say("Meaning"), 4),
        Column(style.say("Unit"), 0.9),
        Column(style.say("Range"), 2.6),
    )
    rows = tuple(
        (Mono(v.name), style.symbol(v), style.say(v.meaning), style.unit(v).pretty or "–", _interval(v, style))
        for v in sorted(library.variables.values(), key=lambda variable: variable.name.lower())
    )
    return Table(columns, rows)


def _interval(variable: Variable, style: Style) -> str:
    held, factor = variable.range, style.unit(variable).factor
    low, high = (style.plain(f"{end / factor:.4g}").replace("inf", "∞") for end in (held.low, held.high))
    between = "; " if style.decimal_mark == "," else ", "
    return f"{'(' if held.low_open else '['}{low}{between}{high}{')' if held.high_open else ']'}"


def _variable_data(variable: Variable) -> dict[str, str]:
    return {
        "name": variable.name,
        "symbol": symbol_text(read_symbol(variable.symbol)),
        "meaning": variable.meaning,
        "unit": variable.unit.text,
    }


def clause_data(clause: Clause) -> dict[str, Any]:
    return {
        "clause": clause.id,
        "variable": clause.variable.name,
        "title": clause.title,
        "inputs": list(clause.inputs),
        "cases": [{"formula": str(c.formula), "condition": c.condition and str(c.condition)} for c in clause.cases],
        "domain": [str(condition) for condition in clause.domain],
        "limits": [limit.title for limit in clause.limits],
        "cites": [cite.text() for cite in clause.cites],
    }


def library_data(library: Library) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "clauses": [clause_data(clause) for clause in library.clauses.values()],
        "variables": [_variable_data(variable) for variable in library.variables.values()],
    }
