"""Settles the style of a table's numbers: their decimal mark, and which ton they mean."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from clauses.errors import InputError, Problem, quoted
from clauses.members.thousands import EITHER_WAY, MOST_PLAUSIBLE, doubt_of_thousands, is_small_unit
from clauses.units.reader import NumberStyle
from reports.inputs.tables.cases import SAME_DIGITS, SEPARATOR, Batch, Cases, Cell, OtherReading, place
from reports.inputs.tables.column import DEMANDS, Column
from reports.inputs.tables.grid import STORED

_AT_START = rf"(?<![^{SEPARATOR}])"
_TYPED_EITHER_WAY = re.compile(rf"{_AT_START}{EITHER_WAY.pattern}(?!{STORED})")
_STORED_EITHER_WAY = re.compile(rf"{_AT_START}({EITHER_WAY.pattern}){STORED}")
_DECIMAL_POINT = re.compile(rf"{SEPARATOR}(?!{EITHER_WAY.pattern})[+-]?\d*\.\d+(?![\d.{STORED}])")
"""A typed number whose point can only be a decimal point."""
_TWO_POINTS = re.compile(r"\.\d+\.")


def settle(
    batches: Sequence[Batch], numeric: Sequence[Column], declared: str | None, semicolons: bool, file: str
) -> NumberStyle:
    """Return the style of the numbers in the `numeric` columns, and take the mark off stored numbers.

    A row with a number that stays in doubt gets a problem.
    """
    texts = [batch.packed[column.index] for batch in batches for column in numeric]
    has_commas = any("," in text for text in texts)
    marks: set[str] = set()
    if declared is None and (semicolons or has_commas or any(map(_TWO_POINTS.search, texts))):
        marks = _evident_marks(texts)
        if len(marks) > 1 or (not marks and (semicolons or has_commas)):
            for batch in batches:
                _refuse_ambiguous_points(batch, numeric, file)
    style = NumberStyle(marks.pop()) if len(marks) == 1 else NumberStyle.of((), declared)
    for batch in batches:
        _unmark_stored(batch, style)
    return style


def _patterns(texts: Iterable[str]) -> set[str]:
    """Return the different cells, but for their digits. Few are left, even of a long column."""
    patterns: set[str] = set()
    for text in texts:
        patterns.update(text.translate(SAME_DIGITS).split(SEPARATOR))
    return patterns


def _evident_marks(texts: Iterable[str]) -> set[str]:
    marks = (NumberStyle.of([cell]).mark for cell in _patterns(texts) if STORED not in cell)
    return {mark for mark in marks if mark}


def _refuse_ambiguous_points(batch: Batch, numeric: Sequence[Column], file: str) -> None:
    """Record a problem for each cell, such as 3.000, whose point may be a decimal mark or separate thousands."""
    for column in numeric:
        if not _TYPED_EITHER_WAY.search(batch.packed[column.index]):
            continue
        for number, cell in zip(batch.numbers.tolist(), batch.cells(column), strict=True):
            if _TYPED_EITHER_WAY.match(cell):
                cause = (
                    f"{quoted(cell)} is ambiguous: the point may be a decimal mark or stand between thousands, "
                    'and the file does not settle which. Set decimal_mark to "." or ",".'
                )
                batch.problems.setdefault(number, []).append(Problem(cause, place(number, column.place), file=file))


def _unmark_stored(batch: Batch, style: NumberStyle) -> None:
    for index, text in batch.packed.items():
        if STORED in text:
            # Among decimal commas, a fourth decimal shows that a stored point does not separate thousands.
            padded = _STORED_EITHER_WAY.sub(r"\g<1>0", text) if style.mark == "," else text
            batch.packed[index] = padded.replace(STORED, "")


def thousands_readings(cases: Cases, numeric: Sequence[Column]) -> Iterator[OtherReading]:
    """Yield the demands typed as 12.500, read as 12500. Call it while stored numbers still have their mark.

    A decimal point in the same column settles them. So does one in another, unless the unit is as small as N or kgf.
    """
    for column in numeric:
        text = cases.text(column) if column.key in DEMANDS else ""
        if column.key is None or "." not in text or _DECIMAL_POINT.search(text):
            continue
        has_decimal_points = any(_DECIMAL_POINT.search(cases.text(other)) for other in numeric)
        cells = cases.cells(column)
        doubtful = {cell for cell in set(cells) if STORED not in cell and EITHER_WAY.match(cell)}
        if has_decimal_points:
            doubtful = {cell for cell in doubtful if _is_in_small_unit(Cell(cell, column.unit))}
        if doubtful:
            rows = np.flatnonzero([cell in doubtful for cell in cells])
            whole = np.array([cell.replace(".", "", 1) for cell in cells[rows]], object)
            yield OtherReading(doubt_of_thousands(column.key), rows, {column: whole}, MOST_PLAUSIBLE)


def _is_in_small_unit(cell: Cell) -> bool:
    try:
        return is_small_unit(cell.quantity)
    except InputError:
        return False


def has_tons_among_us_units(cases: Cases, numeric: Sequence[Column]) -> bool:
    """Return whether the `numeric` columns have tonf among US units, where it need not be the metric ton."""
    texts = [column.unit + cases.text(column) for column in numeric if column.key in DEMANDS or not column.unit]
    if not any("onf" in text or "ONF" in text for text in texts):
        return False
    units = {f"1 {column.unit}" for column in numeric}
    return NumberStyle.of(units | _patterns(map(cases.text, numeric))).tons_in_doubt
