"""Reads the cells of a `table` fence, and makes the table that formulas call."""

from __future__ import annotations

import re
from typing import NamedTuple

from clauses.core.clause import Clause
from clauses.core.table import MAX_ROWS, Table
from clauses.core.variable import Variable
from clauses.errors import InputError, quoted
from reports.inputs.sheets.table_fence import TableText
from reports.runs.sheets.clause_calls import as_text
from reports.runs.sheets.formulas import TEXT
from reports.runs.sheets.lookup import OTHER_TEXT, LookupTable
from reports.runs.sheets.named_values import NAME, symbol_of
from reports.runs.sheets.quantities import Quantities, Quantity

_HEADER = re.compile(rf"({NAME})(?: ?[\[(](.*)[\])])?")
_NUMERIC = re.compile(r"[-+−]? ?[.,]?[\d½¼¾]")


class _Column(NamedTuple):
    """A column's name, the unit of its bare numbers, and each of its cells with its line."""

    name: str
    unit: str
    cells: list[tuple[int, str]]


def lookup_table(text: TableText, quantities: Quantities) -> LookupTable:
    """Return the table. Its last column is the result, unless values head its last columns and make it two-way."""
    columns = _columns(text)
    if len(columns[0].cells) > MAX_ROWS:
        raise InputError(f"a table holds at most {MAX_ROWS} values to look up.")
    read = [_read_column(column, f"c{index}", quantities) for index, column in enumerate(columns)]
    *keys, result = (variable for variable, _ in read)
    rows = list(zip(*(cells for _, cells in read), strict=True))
    table = Table([key.name for key in keys], rows, text.interpolates)
    try:
        clause = Clause(result, table, cites=[text.line.source or "the sheet"], variables=keys, id="sheet.table")
    except InputError as error:
        cause = re.sub(r"\bc(\d+)\b", lambda index: columns[int(index[1])].name, error.problems[0].cause)
        advice = " For a look-up alone, add the line interpolate = false." if "interpolate" in cause else ""
        raise InputError(cause.replace("its table", "the table") + advice) from None
    return LookupTable(text, tuple(column.name for column in columns[:-1]), tuple(keys), clause)


def _columns(text: TableText) -> list[_Column]:
    """Return the columns with one result in each row. A two-way table gets a row for each of its results."""
    headers = [_HEADER.fullmatch(cell) for cell in text.header]
    count = headers.index(None) if None in headers else len(headers)
    if not count or any(headers[count:]) or not all(map(_is_value, text.header[count:])):
        raise InputError(
            'a header is a name with its unit, as in z [m]. In a two-way table, values such as "B" or 400 mm head '
            "the last columns."
        )
    width = len(headers) - count
    columns = []
    for index, header in enumerate(filter(None, headers)):
        cells = [(line, row[index]) for line, row in text.rows for _ in range(width or 1)]
        columns.append(_Column(header[1], header[2] or "", cells))
    if not width:
        return [*columns[:-1], columns[-1]._replace(unit=columns[-1].unit or text.line.unit or "")]
    heads = [(text.line.number, head) for _ in text.rows for head in text.header[count:]]
    results = [(line, cell) for line, row in text.rows for cell in row[count:]]
    return [*columns, _Column("column", "", heads), _Column(text.line.name, text.line.unit or "", results)]


def _is_value(cell: str) -> bool:
    return bool(TEXT.fullmatch(cell) or _NUMERIC.match(cell))


def _read_column(column: _Column, name: str, quantities: Quantities) -> tuple[Variable, list[str]]:
    """Return the column's variable, and its cells as a clause's table takes them."""
    symbol = symbol_of(column.name)
    if not column.unit and not any(_NUMERIC.match(cell) for _, cell in column.cells):
        texts = [cell[1:-1].strip() if TEXT.fullmatch(cell) else cell for _, cell in column.cells]
        choices = list(dict.fromkeys(texts))
        return Variable(name, "", symbol, choices=choices if len(choices) > 1 else [*choices, OTHER_TEXT]), texts
    read = [_read_cell(cell, column.unit, line, quantities) for line, cell in column.cells]
    unit = read[0].unit
    for (line, cell), quantity in zip(column.cells, read, strict=True):
        if quantity.unit.dimension != unit.dimension or bool(quantity.unit.parts) != bool(unit.parts):
            cause = f"{quoted(cell)} has no unit like that of {quoted(column.cells[0][1])}, the first of its column."
            raise InputError(cause).at(line=line)
    return Variable(name, unit, symbol), [as_text(number * own.factor, own) for number, own in read]


def _read_cell(cell: str, unit: str, line: int, quantities: Quantities) -> Quantity:
    has_unit = bool(re.search(r"""[^\d\s.,/+−½¼¾-]""", re.sub(r"(?<=\d)[eE](?=[-+]?\d)", "", cell)))
    try:
        quantity = quantities.whole(cell if has_unit or unit in ("", "-") else f"{cell} {unit}", line)
    except InputError as error:
        raise error.at(line=line) from None
    if quantity is None:
        cause = f"{quoted(cell)} is not a quantity, as others of its column are. In a column of texts, quote each."
        raise InputError(cause).at(line=line)
    return quantity
