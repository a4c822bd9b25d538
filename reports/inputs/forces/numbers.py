"""The numbers of a table of forces."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from clauses.errors import InputError, Problem, quoted
from clauses.units.reader import NumberStyle, read_quantity
from clauses.units.unit import FORCE, Unit, read_unit
from reports.inputs.forces.header import DIMENSIONS, MOMENT, option
from reports.inputs.schedules.column import Column
from reports.inputs.schedules.decimal_mark import settle
from reports.inputs.schedules.grid import STORED
from reports.inputs.schedules.table import BLANKS, SAME_DIGITS, SEPARATOR, WITHOUT_NUMBERS, Schedule, place

_USUAL = {
    (FORCE, False): "kN",
    (FORCE, True): "kip",
    (MOMENT, False): "kN*m",
    (MOMENT, True): "kip*in",
}
"""The usual unit, by dimension and by whether the file's unit is a US one."""
_ROUND_OFF = 1e-6
"""A force below this share of its usual unit is round-off, and counts as zero."""
_MOST_PROBLEMS = 20


class Forces(NamedTuple):
    """An array of forces or moments in one unit."""

    values: Any
    unit: Unit

    def in_usual_unit(self) -> Forces:
        """The same forces in kN, kN·m, kip or kip·in, if their unit is a smaller one."""
        usual = read_unit(_USUAL[self.unit.dimension, bool(self.unit.is_us)])
        ratio = self.unit.factor / usual.factor
        return Forces(self.values * ratio, usual) if ratio < 1 else self


def number_style(table: Schedule, numeric: Sequence[Column], declared: str | None) -> NumberStyle:
    """The style of the table's numbers. Their own decimal mark wins over a `declared` one, which may be the job's."""
    if declared:
        shapes = {cell for column in numeric for cell in table.text(column).translate(SAME_DIGITS).split(SEPARATOR)}
        evident = NumberStyle.of(cell for cell in shapes if STORED not in cell).mark
        declared = declared if evident in (None, declared) else None
    style = settle(table.batches, numeric, declared, table.delimiter == ";", table.file)
    if problems := [one for batch in table.batches for found in batch.problems.values() for one in found]:
        raise InputError(problems[:_MOST_PROBLEMS])
    return style


def read_forces_of(table: Schedule, column: Column) -> Forces:
    """A column that is read as a demand, with round-off as 0. Raises `InputError` for a cell that is not one."""
    wanted = DIMENSIONS[column.key or ""]
    unit = read_unit(column.unit or _USUAL[wanted, False])
    values = _plain(table, column) if column.unit else None
    if values is None:
        cells = table.cells(column)
        known: dict[str, float] = {}
        problems = []
        for cell in dict.fromkeys(cells):
            try:
                known[cell] = _one(cell, column, unit, table.style)
            except InputError as error:
                number = int(table.numbers()[np.argmax(cells == cell)])
                problems.append(Problem(error.problems[0].cause, place(number, column.place)))
                if len(problems) == _MOST_PROBLEMS or not column.unit:
                    break
        if problems:
            raise InputError(problems)
        values = np.fromiter(map(known.__getitem__, cells), float, len(cells))
    return Forces(np.where(_counts(values, unit), values, 0.0), unit)


def _one(cell: str, column: Column, unit: Unit, style: NumberStyle) -> float:
    if cell in BLANKS:
        raise InputError("is blank. Write 0 where there is no force.")
    number, own = read_quantity(cell, style)
    if own.parts and own.dimension != unit.dimension:
        raise InputError(f"{quoted(cell)} is not {unit.dimension}.")
    if number and not (own.parts or column.unit):
        given = option(column, unit.text)
        raise InputError(f"has no unit. Put it in the header or in a row under it, or give it with {given}.")
    return number * own.factor / unit.factor if own.parts else number


def amounts(table: Schedule, column: Column) -> Any:
    """The number that each cell of any column starts with, or NaN."""
    if (values := _plain(table, column)) is not None:
        return values

    def number(cell: str) -> float:
        for style in (table.style, NumberStyle(".", True)):
            try:
                return read_quantity(cell, style)[0]
            except InputError:
                continue
        return math.nan

    cells = table.cells(column)
    return np.fromiter(map({cell: number(cell) for cell in set(cells)}.__getitem__, cells), float, len(cells))


def is_loaded(table: Schedule, column: Column) -> Any:
    """Whether each cell of a column that is not read has a number which is more than round-off."""
    return _counts(amounts(table, column), read_unit(column.unit) if column.dimension in (FORCE, MOMENT) else None)


def _counts(values: Any, unit: Unit | None) -> Any:
    return np.abs(Forces(values, unit).in_usual_unit().values if unit else values) >= _ROUND_OFF


def _plain(table: Schedule, column: Column) -> Any:
    """The values of a column of bare numbers with the file's decimal mark, read quickly. None for any other column."""
    text = table.text(column)[1:-1]
    if text.translate(WITHOUT_NUMBERS[table.style.mark or "."]):
        return None
    try:
        values = np.array(list(map(float, text.replace(",", ".").split(SEPARATOR))))
    except ValueError:
        return None
    return values if np.isfinite(values).all() else None
