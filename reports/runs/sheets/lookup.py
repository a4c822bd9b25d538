"""A table of the sheet, which formulas call as a function. It is a clause with a case for each span of its rows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from clauses.core.clause import Case, Clause
from clauses.core.nodes import Node
from clauses.core.variable import Variable
from clauses.errors import InputError, quoted
from reports.inputs.sheets.fences import Line
from reports.inputs.sheets.table_fence import TableText

OTHER_TEXT = "any other text"
"""The choice of a text that stands for all those which are not named."""


@dataclass(frozen=True, eq=False)
class LookupTable:
    """A table as typed, and as a `clause` in the `variables` of its `parameters`."""

    text: TableText
    parameters: tuple[str, ...]
    variables: tuple[Variable, ...]
    clause: Clause

    @property
    def line(self) -> Line:
        return self.text.line

    @property
    def name(self) -> str:
        return self.line.name

    @property
    def variable(self) -> Variable:
        """The variable of the result."""
        return self.clause.variable

    def case_for(self, arguments: Sequence[float | str]) -> Case:
        """Return the case for these values and texts. Raises `InputError` if the table has none."""
        values, shown = {}, []
        for name, variable, argument in zip(self.parameters, self.variables, arguments, strict=True):
            try:
                values[variable.name] = variable.index_of(argument) if isinstance(argument, str) else argument
            except InputError:
                known = ", ".join(choice for choice in variable.choices if choice != OTHER_TEXT)
                raise InputError(f"the table {self.name} has no {name} {quoted(argument)}. It has {known}.") from None
            shown.append(f"{name} = {variable.text(values[variable.name])}")
        try:
            return self.clause.case(self.clause.apply(values, {}).branch)
        except InputError:
            rule = "A table is not extrapolated." if self.text.interpolates else "This table is not interpolated."
            raise InputError(f"the table {self.name} has no row for {', '.join(shown)}. {rule}") from None


class RowsUsed(NamedTuple):
    """The rows of a table that a value was found from."""

    table: LookupTable
    rows: tuple[tuple[Node, ...], ...]
