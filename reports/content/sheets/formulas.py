"""Lays out a sheet's formulas as they were typed: with their branches as cases, and with their calls."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import sympy

from clauses.core.nodes import Node
from clauses.core.variable import Variable
from reports.content.common.document import Column, Equation, Inline, Table, Text
from reports.content.common.style import Style
from reports.content.maths.layout import Brackets, Cases, Label, Math, Operator, Words, row
from reports.content.maths.symbols import read_symbol
from reports.content.maths.typeset import Typesetter, equals
from reports.runs.sheets.clause_calls import ClauseCallee
from reports.runs.sheets.forms import Branches, Call
from reports.runs.sheets.functions import Function
from reports.runs.sheets.lookup import LookupTable, RowsUsed
from reports.runs.sheets.named_values import symbol_of


class SheetTypesetter(Typesetter):
    """Lays typed forms out. `anchors` has the places of variables by their names, and of functions and tables."""

    def __init__(
        self,
        variables: Mapping[str, Variable],
        style: Style,
        anchors: Mapping[str, str],
        definitions: Mapping[Function | LookupTable, str],
        parameters: Iterable[Variable] = (),
    ) -> None:
        own = {variable.name: read_symbol(variable.symbol) for variable in parameters}

        def leaf(name: str) -> Math:
            return own.get(name) or style.symbol(variables[name], anchors.get(name))

        super().__init__(leaf, style.decimal_mark, style.words)
        self._style, self._definitions = style, definitions

    def applied(self, head: Math, arguments: Iterable[Math]) -> Math:
        """Return a function's symbol with its arguments in brackets."""
        comma = Operator(";" if self.decimal_mark == "," else ",")
        parts = [part for argument in arguments for part in (comma, argument)]
        return row(head, Brackets(row(*parts[1:])))

    def _print_Branches(self, node: Branches, inline: bool) -> Math:
        rows = []
        for formula, condition in node.pairs:
            lead = () if condition is sympy.true else (Words(self._style.say("if")),)
            rows.append((self(formula, inline), row(*lead, self.condition(condition))))
        return Cases(tuple(rows))

    def _print_Call(self, node: Call, inline: bool) -> Math:
        callee, arguments = node.callee, [self(argument, inline=True) for argument in node.args]
        if not isinstance(callee, ClauseCallee):
            symbol = read_symbol(symbol_of(callee.name))
            return self.applied(replace(symbol, anchor=self._definitions.get(callee)), arguments)
        variables = callee.library.variables
        keys = [read_symbol(variables[key].symbol) if key in variables else Label(key) for key in callee.parameters]
        return self.applied(read_symbol(callee.variable.symbol), map(equals, keys, arguments))

    def _operand(self, op: str, index: int, child: Node, inline: bool) -> Math:
        needs_brackets = isinstance(child, Branches) or (isinstance(child, Call) and op == "**")
        return Brackets(self(child, inline)) if needs_brackets else super()._operand(op, index, child, inline)


def function_equation(function: Function, typesetter: SheetTypesetter, title: str, anchor: str) -> Equation:
    """Return the definition of a function, with all its branches."""
    parameters = [typesetter.leaf(variable.name) for variable in function.variables]
    left = typesetter.applied(read_symbol(symbol_of(function.name)), parameters)
    source = function.line.source
    return Equation(title, left, (typesetter(function.body),), cites=(source,) if source else (), anchor=anchor)


def table_block(table: LookupTable, meaning: str, style: Style, anchor: str) -> Table:
    """Return a table of the sheet, with its cells as they were typed."""
    line, text = table.line, table.text
    caption: list[Inline] = [read_symbol(symbol_of(line.name))]
    caption += [f" ({line.unit})"] if line.unit else []
    caption += [f": {meaning}"] if meaning else []
    caption += [f" [{line.source}]"] if line.source else []
    if text.interpolates and not all(variable.choices for variable in table.variables):
        caption += [". ", style.say("Values between its rows are interpolated linearly.")]
    columns = tuple(Column(_header(cell), 1, "right") for cell in text.header)
    rows = tuple(tuple(cell.strip('"') for cell in cells) for _, cells in text.rows)
    return Table(columns, rows, caption=tuple(caption), anchor=anchor)


def _header(cell: str) -> Text:
    """Return a column's name as its symbol, with its unit."""
    name, space, unit = cell.partition(" ")
    return (read_symbol(symbol_of(name)), space + unit) if name.isidentifier() else cell.strip('"')


def rows_used(used: RowsUsed, style: Style) -> Iterator[Inline]:
    """Yield a sentence with the rows of a table that gave a value."""
    table, cell = used.table, Typesetter(Label, style.decimal_mark, style.words)
    head, typesetter = read_symbol(symbol_of(table.name)), SheetTypesetter({}, style, {}, {})
    yield style.say("Rows of the table:") + " "
    for index, (*keys, result) in enumerate(used.rows):
        yield equals(typesetter.applied(head, map(cell, keys)), cell(result))
        yield "; " if index + 1 < len(used.rows) else ". "
