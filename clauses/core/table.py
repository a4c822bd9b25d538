"""A table of values, as the cases of a clause: one for each row that is looked up, or each span between rows."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Any, TypeAlias

from clauses.core.nodes import Literal, Node, Option, build
from clauses.core.variable import Variable
from clauses.errors import InputError, quoted, suggestion
from clauses.units.unit import typed_unit

MAX_ROWS = 200

Row: TypeAlias = tuple[Node, ...]
Piece: TypeAlias = tuple[Node, Node, tuple[Row, ...]]

_CELL = re.compile(r"\s*(-?)((?:\d{1,20}\.?\d{0,30}|\.\d{1,30})(?:[eE][+-]?\d{1,2})?)\s*([^\d\s.,].*)?")


@dataclass(frozen=True)
class Table:
    """A table of values, to give to a `Clause` as its formula. It is checked when the clause is made.

    Choices are looked up. One or two quantities are interpolated linearly, and never extrapolated.

    Args:
        by: The name of the variable, or the names of the variables, that it is looked up by.
        rows: Each row holds a value of each variable in `by`, then the result. A cell is a choice, a number in its
            variable's unit, or text such as "2.40 m".
        interpolate: If False, a quantity must match a row.

    Examples:
        >>> from coldcalc import Clause, extend, solve
        >>> table = Table("span", [[2, 1.0], [4, 0.5]])
        >>> factor = Clause(Variable("k_span"), table, cites=["Office manual"], variables=[Variable("span", "m")])
        >>> solve("k_span", span="3 m", library=extend(factor)).value.m
        0.75
    """

    by: str | Sequence[str]
    rows: Sequence[Sequence[Any]]
    interpolate: bool = True

    @property
    def keys(self) -> tuple[str, ...]:
        """The names in `by`."""
        return (self.by,) if isinstance(self.by, str) else tuple(self.by)

    def cells(self, result: Variable, variables: Mapping[str, Variable]) -> list[Row]:
        """The rows in the written form."""
        for name in self.keys:
            if name not in variables:
                raise InputError(f"its table is by {quoted(name)}, which is not declared.{suggestion(name, variables)}")
        columns = [*(variables[name] for name in self.keys), result]
        if not 0 < len(self.keys) == len(set(self.keys)) or not 0 < len(self.rows) <= MAX_ROWS:
            raise InputError(f"a table is by one or more different variables, and has 1 to {MAX_ROWS} rows.")
        found = []
        for number, row in enumerate(self.rows, 1):
            try:
                if not isinstance(row, list | tuple) or len(row) != len(columns):
                    raise InputError(f"it must hold {', '.join(column.name for column in columns)}.")
                found.append(tuple(map(_cell, columns, row)))
            except InputError as error:
                raise InputError(f"row {number} of its table: {error}") from None
        return found

    def pieces(self, result: Variable, variables: Mapping[str, Variable]) -> tuple[list[Piece], list[Node]]:
        """Each case as its formula, its condition and its rows; and the conditions that bound the table."""
        rows, keys = self.cells(result, variables), [variables[name] for name in self.keys]
        axes = [index for index, key in enumerate(keys) if self.interpolate and not key.choices]
        if len(axes) > 2 or (axes and result.choices):
            raise InputError("a table can interpolate a number, in one or two quantities.")
        groups: dict[tuple[float, ...], dict[tuple[float, ...], Row]] = {}
        for number, row in enumerate(rows, 1):
            grid = groups.setdefault(tuple(_size(row[i]) for i in range(len(keys)) if i not in axes), {})
            if grid.setdefault(tuple(_size(row[i]) for i in axes), row) is not row:
                raise InputError(f"row {number} of its table is for the same {', '.join(self.keys)} as an earlier one.")
        columns = {keys[axis]: sorted((row[axis] for row in rows), key=_size) for axis in axes}
        ends = [build("and", *_between(column[0], key, column[-1])) for key, column in columns.items()]
        return [piece for grid in groups.values() for piece in _spans(grid, keys, axes)], ends


def _cell(variable: Variable, raw: object) -> Node:
    if variable.choices:
        index = variable.index_of(raw)
        return Option(variable.choices[index], index)
    if not (found := _CELL.fullmatch(quoted(raw)[1:-1])):
        raise InputError(f'{quoted(raw)} is not a value such as 2.4 or "2.4 m".')
    unit = typed_unit(found[3], variable.unit) if found[3] else variable.unit
    if unit.dimension != variable.unit.dimension:
        raise InputError(f"{variable.name} is {variable.unit.dimension}, but {quoted(raw)} is {unit.dimension}.")
    number = Literal(found[2], unit if unit.parts else None)
    return build("neg", number) if found[1] else number


def _size(cell: Node) -> float:
    return float(f"{-cell.args[0].size if cell.args else cell.size:.12g}")


def _between(low: Node, key: Variable, high: Node) -> list[Node]:
    return [build("<=", low, key.sympy), build("<=", key.sympy, high)]


def _spans(grid: Mapping[tuple[float, ...], Row], keys: list[Variable], axes: list[int]) -> Iterator[Piece]:
    """The cases for the rows that share their choices, which `grid` holds by their places along the axes."""
    ticks = [sorted(set(places)) for places in zip(*grid, strict=True)]
    if any(len(places) < 2 for places in ticks) or any(place not in grid for place in product(*ticks)):
        names = " and ".join(keys[axis].name for axis in axes)
        raise InputError(f"to interpolate, its table needs two or more values of {names}, in every combination.")
    for spans in product(*map(pairwise, ticks)):
        corners = [grid[place] for place in product(*spans)]
        low, high = corners[0], corners[-1]
        conditions = [
            part
            for i, key in enumerate(keys)
            for part in (_between(low[i], key, high[i]) if i in axes else [build("==", key.sympy, low[i])])
        ]
        values = [row[-1] for row in corners]
        for axis in reversed(axes):
            along, span = build("-", keys[axis].sympy, low[axis]), build("-", high[axis], low[axis])
            values = [
                build("+", start, build("/", build("*", build("-", end, start), along), span))
                for start, end in zip(values[::2], values[1::2], strict=True)
            ]
        yield values[0], build("and", *conditions) if len(conditions) > 1 else conditions[0], tuple(corners)
