"""Reads the numbers of a table.

`read_cell` is the one rule. A column of plain numbers is read many times faster, with the same values and refusals.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from clauses.core.variable import Variable
from clauses.errors import InputError, Problem, quoted
from clauses.inputs.values import read_value, unit_for
from clauses.units.reader import MAX_LENGTH, NumberStyle, read_quantity
from clauses.units.unit import Unit, read_unit
from reports.inputs.tables.cases import BLANKS, SEPARATOR, WITHOUT_NUMBERS, Cases, Cell, Floats, place
from reports.inputs.tables.column import Column, dimension_of
from reports.inputs.tables.grid import STORED

AMOUNT = re.compile(r"([+-]?(?:\d[\d.,]*|\.\d+)(?:[eE][+-]?\d+)?)( ?)([^\W\d_]\S{0,11})?")
"""A number, a space if there is one, and a word that may be a unit."""
_TRAILING_MINUS = re.compile(r"[\d.,]+[-−–](?: |$)")
_LONG_EXPONENT = re.compile(r"[eE][+-]?\d{4}")
_FIRST_UNIT = re.compile(rf"\d( ?[A-DF-Za-df-z][^{SEPARATOR}]*)")
_MOST_PROBLEMS = 20
_DECIMAL_POINT = NumberStyle(".", declared=True)


class _Plain(NamedTuple):
    """The numbers of a column, with NaN for a blank, and the unit that all of them are in."""

    values: Floats
    unit: str


def is_amount(cell: str) -> bool:
    """Return whether a cell is a number, with or without a unit."""
    match = AMOUNT.fullmatch(cell)
    return match is not None and (not match[3] or dimension_of(match[3]) is not None)


def refuse_trailing_minus(cell: str) -> None:
    """Raise `InputError` for a number such as 60-, which some programs write for −60."""
    if _TRAILING_MINUS.match(cell):
        raise InputError(f"{quoted(cell)} has a minus after the number. If it is negative, put the minus in front.")


def read_cell(cell: Cell, style: NumberStyle) -> tuple[float, Unit]:
    """Return a cell's number, and its own unit or else its column's. Raises `InputError` if it is no quantity."""
    refuse_trailing_minus(cell.text)
    return read_quantity(cell.quantity, style)


def amount(cell: str, style: NumberStyle) -> float:
    """Return the number of a cell that may hold anything, whatever its unit, or NaN. It is never a check's input."""
    for attempt in (style, _DECIMAL_POINT):
        try:
            return read_quantity(cell.replace(STORED, ""), attempt)[0]
        except InputError:
            continue
    return math.nan


def amounts(cases: Cases, column: Column) -> Floats:
    """Return the `amount` of each cell of any column."""
    text = cases.text(column)[1:-1]
    plain = _plain(text, "", cases.style)
    if plain is not None:
        return plain.values
    return _each_once(text.split(SEPARATOR), lambda cell: amount(cell, cases.style))


def read_column(cases: Cases, column: Column, unit: Unit, *, if_blank: str, if_no_unit: str) -> Floats:
    """Return a whole column in `unit`. Raises `InputError` with the first rows that hold no such quantity.

    `if_blank` and `if_no_unit` are the causes to give for a blank, and for a number other than 0 that has no unit.
    """
    text = cases.text(column)[1:-1]
    plain = _plain(text, column.unit, cases.style)
    if plain and plain.unit and dimension_of(plain.unit) == unit.dimension and np.isfinite(plain.values).all():
        return plain.values * (read_unit(plain.unit).factor / unit.factor)
    cells = text.split(SEPARATOR)
    causes: dict[str, str] = {}

    def read(cell: str) -> float:
        try:
            return _in_unit(Cell(cell, column.unit), unit, cases.style, if_blank, if_no_unit)
        except InputError as error:
            causes[cell] = error.problems[0].cause
            return math.nan

    values = _each_once(cells, read)
    if causes:
        wrong = list(causes)[: _MOST_PROBLEMS if column.unit else 1]
        numbers = cases.numbers()
        raise InputError(Problem(causes[cell], place(int(numbers[cells.index(cell)]), column.place)) for cell in wrong)
    return values


def _in_unit(cell: Cell, unit: Unit, style: NumberStyle, if_blank: str, if_no_unit: str) -> float:
    if cell.text in BLANKS:
        raise InputError(if_blank)
    number, own = read_cell(cell, style)
    if not own.parts:
        if number:
            raise InputError(if_no_unit)
        return 0.0
    if own.dimension != unit.dimension:
        raise InputError(f"{quoted(cell.text)} is not {unit.dimension}.")
    return number * (own.factor / unit.factor)


def read_variable(cells: Sequence[str], packed: str, variable: Variable, unit: str, style: NumberStyle) -> Floats:
    """Return a column's values of a variable in N and mm. `packed` is the same `cells`, joined by `SEPARATOR`.

    A cell that must be read by itself gives NaN: a blank, a zero, "none", or one that is wrong.
    """

    def read(cell: str) -> float:
        try:
            return read_value(variable, Cell(cell, unit).quantity, style).value
        except InputError:
            return math.nan

    values = _plain_variable(packed, variable, unit, style)
    if values is None:
        values = _each_once(cells, read)
    usable = variable.range.holds(values) & (values != 0) & np.isfinite(values)
    if variable.whole:
        usable &= np.floor(values) == values
    return np.where(usable, values, np.nan)


def _plain_variable(packed: str, variable: Variable, unit: str, style: NumberStyle) -> Floats | None:
    plain = _plain(packed, unit, style)
    if plain is None:
        return None
    try:
        factor = unit_for(variable, plain.unit).factor
    except InputError:
        return None
    with np.errstate(over="ignore"):
        return plain.values * factor


def _each_once(cells: Sequence[str], read: Callable[[str], float]) -> Floats:
    """Return `read` of each cell, calling it once for each different text, in the order of the rows."""
    known = {cell: read(cell) for cell in dict.fromkeys(cells)}
    return np.fromiter(map(known.__getitem__, cells), float, len(cells))


def _plain(packed: str, unit: str, style: NumberStyle) -> _Plain | None:
    """Return the values of a column of plain numbers in one unit, read quickly. Any other column gives None."""
    without_numbers = WITHOUT_NUMBERS[style.mark or "."]
    text = f"{SEPARATOR}{packed}{SEPARATOR}"
    for word in (*BLANKS, "none"):
        blank = f"{SEPARATOR}{word}{SEPARATOR}"
        while blank in text:  # once more where neighbours share a separator
            text = text.replace(blank, f"{SEPARATOR}{STORED}{SEPARATOR}")
    blanks = text.count(STORED)
    if len(text.translate(without_numbers)) > blanks:
        suffix = _FIRST_UNIT.search(text)
        if suffix is None or text.count(suffix[1] + SEPARATOR) + blanks != text.count(SEPARATOR) - 1:
            return None
        unit, text = suffix[1].strip(), text.replace(suffix[1] + SEPARATOR, SEPARATOR)
        if len(text.translate(without_numbers)) > blanks:
            return None
    if ("e" in text or "E" in text) and _LONG_EXPONENT.search(text):
        return None
    cells = text[1:-1].replace(",", ".").replace(STORED, "nan").split(SEPARATOR)
    if max(map(len, cells)) + len(unit) >= MAX_LENGTH:
        return None
    try:
        read_cell(Cell("1", unit), style)  # a unit that one cell may not have, no column may
        values = np.fromiter(map(float, cells), float, len(cells))
    except ValueError:  # an InputError too
        return None
    return None if np.isinf(values).any() else _Plain(values, unit)
