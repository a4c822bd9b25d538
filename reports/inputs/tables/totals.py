"""Tells the rows that sum up a table from its members.

A name such as Total or Média only raises the question. The row is a total if each of its numbers is what its name says,
of the rows above it or below it. Any other row is a member.
"""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from clauses.errors import InputError
from clauses.units.reader import NumberStyle, split_quantity
from clauses.units.unit import read_unit
from reports.inputs.tables.cases import Cell, Floats
from reports.inputs.tables.column import Column, dimension_of
from reports.inputs.tables.grid import STORED

_TOTAL = r"(?:.* |sub-?)?tota(?:ls?|is)(?: .*)?|sum|soma"
_MEAN = r"averages?|avg\.?|mean|m[ée]dia"
_DEVIATION = r"std\.? ?dev\.?|standard deviation|desvio padrão"
_ALSO_A_NAME = re.compile(r"m[ée]dia|(?!(?:grand|sub|level|floor) total)\S.* total.*|total (?!geral)\w.*", re.I)
STEMS = ("tota", "sum", "av", "mean", "dia", "count", "dev", "cov", "soma", "desvio")
"""Each name of a total holds one of these, which are quicker to look for."""
_CLOSE = 0.01
"""How far a total may be from that of the rounded numbers above it, as a share of it."""


def _deviations(values: Floats) -> list[float]:
    return [float(values.std(ddof=lost)) for lost in (0, 1) if len(values) > lost]


def _variations(values: Floats) -> list[float]:
    mean = float(values.mean())
    return [scale * deviation / mean for deviation in _deviations(values) for scale in (1, 100) if mean]


_STATISTICS: dict[str, Callable[[Floats], list[float]]] = {
    _TOTAL: lambda values: [values.sum(), values.mean(), len(values)],
    _MEAN: lambda values: [values.mean()] if len(values) > 1 else [],
    "median": lambda values: [float(np.median(values))],
    "count": lambda values: [len(values)],
    _DEVIATION: _deviations,
    "cov": _variations,
}
"""By the pattern of a row's name, the numbers that it may hold under a column of these values."""
_NAMES = {re.compile(rf"(?:{name}) ?:?", re.IGNORECASE): statistic for name, statistic in _STATISTICS.items()}


def is_summary(name: str) -> bool:
    """Return whether a row's name is such as Total or Average."""
    return any(pattern.fullmatch(name) for pattern in _NAMES)


def may_name_a_member(name: str) -> bool:
    """Return whether a total's name is one that a member may have too, as Média between Pequena and Grande."""
    return bool(_ALSO_A_NAME.fullmatch(name))


def total_rows(names: Mapping[int, str], columns: Mapping[Column, Sequence[str]]) -> list[int]:
    """Return the indexes of the rows that are totals.

    `names` has, by index, each row's name that `is_summary`. `columns` has all the cells of each column of numbers.
    """
    totals: set[int] = set()
    for mark in ".,":  # the decimal mark is not settled yet, as the totals must have no say in it
        if len(totals) < len(names):
            totals.update(_Table(names, columns, NumberStyle(mark, declared=True)).totals())
    return sorted(totals)


class _Table:
    """The numbers of a table under one decimal mark, in each column's unit."""

    def __init__(self, names: Mapping[int, str], columns: Mapping[Column, Sequence[str]], style: NumberStyle) -> None:
        self.names, self.named_rows, self.style = names, sorted(names), style
        self.filled = {
            column: cells for column, cells in columns.items() if any(re.search(r"\d", cells[row]) for row in names)
        }
        self.values: dict[Column, Floats] = {}
        for column, cells in self.filled.items():
            known = {cell: self._size(Cell(cell, column.unit))[0] for cell in set(cells)}
            self.values[column] = np.array([known[cell] for cell in cells])
            self.values[column][self.named_rows] = np.nan

    def _size(self, cell: Cell) -> tuple[float, float]:
        """Return a cell's value and its unit's, in N and mm. The value is NaN for a cell that holds no number."""
        try:
            number, unit = split_quantity(Cell(cell.text.replace(STORED, ""), cell.unit).quantity, self.style)
        except InputError:
            return math.nan, 1.0
        factor = 1.0 if dimension_of(unit) is None else read_unit(unit).factor
        return number * factor, factor

    def totals(self) -> Iterator[int]:
        """Yield each named row whose numbers all sum up the same run of rows."""
        for row in self.named_rows:
            columns = [column for column, cells in self.filled.items() if re.search(r"\d", cells[row])]
            if any(all(self._sums_up(row, column, rows) for column in columns) for rows in self._runs(row)):
                yield row

    def _runs(self, row: int) -> Iterator[slice]:
        """Yield the runs of rows that a total may be of: its own group above or below it, or all above or below."""
        named = self.named_rows
        first = last = bisect_left(named, row)
        while first > 0 and named[first - 1] == named[first] - 1:
            first -= 1
        while last + 1 < len(named) and named[last + 1] == named[last] + 1:
            last += 1
        yield slice(named[first - 1] if first else 0, row)
        yield slice(0, row)
        if not may_name_a_member(self.names[row]):
            yield slice(row, named[last + 1] if last + 1 < len(named) else None)
            yield slice(row, None)

    def _sums_up(self, row: int, column: Column, rows: slice) -> bool:
        values = self.values[column][rows]
        values = values[~np.isnan(values)]
        if not len(values):
            return False
        name, cell = self.names[row], self.filled[column][row]
        size, factor = self._size(Cell(cell, column.unit))
        decimals = re.search(rf"[{self.style.mark}](\d+)", cell)
        rounding = 0.0 if may_name_a_member(name) else 0.5 * 10 ** -len(decimals[1] if decimals else "")
        statistic = next(statistic for pattern, statistic in _NAMES.items() if pattern.fullmatch(name))
        expected = statistic(values / factor)
        return any(math.isclose(size / factor, value, rel_tol=_CLOSE, abs_tol=rounding) for value in expected)
