"""Finds the skipped rows and the other sheets that look like members, or like data about them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import quoted
from reports.inputs.schedules.columns.header import HeaderReader
from reports.inputs.schedules.doubts import looks
from reports.inputs.schedules.doubts.loaded_rows import LoadedRows
from reports.inputs.schedules.doubts.statements import Statements
from reports.inputs.tables.cases import Cases, Unread
from reports.inputs.tables.column import DEMANDS, NAME, tidy
from reports.inputs.tables.numbers import is_amount

_MOST_LISTED = 50


def unread_rows(
    cases: Cases, rows: Mapping[int, Sequence[str]], reader: HeaderReader, statements: Statements, loaded: LoadedRows
) -> Iterator[Unread]:
    """Yield a doubt about the skipped `rows`, by number, that look like a member or like data that no column gives."""
    numbers = []
    for number, row in rows.items():
        cells = list(map(tidy, row))
        is_like_member = looks.looks_like_member(cells, 1) or _fits_header(cases, cells, reader)
        if is_like_member or _states_news(cells, statements, loaded.are_all):
            numbers.append(number)
            continue
        contradicted = loaded.contradicted_by(" ".join(filter(None, cells)))
        if contradicted:
            yield Unread(_doubt_of_rows([number]), np.array(contradicted))
    if numbers:
        yield Unread(_doubt_of_rows(numbers))


def _doubt_of_rows(numbers: Sequence[int]) -> Notice:
    text = (
        "These rows are not read, but look like a member or its data: {rows}. Put the data under the header, or "
        "set them aside with skip_rows = [{rows}] in the job, or --set skip_rows={bare}."
    )
    listed = list(map(str, numbers[:_MOST_LISTED]))
    return Notice(text, {"rows": ", ".join(listed), "bare": ",".join(listed)})


def _states_news(cells: Sequence[str], statements: Statements, compares_loads: bool) -> bool:
    """Return whether a title or a footnote gives what no column does: in a cell, in words, or as K beside 2.

    A load is no news where the caller `compares_loads` with those of each row.
    """
    harmless = ("code", "load") if compares_loads or any(map(looks.holds_no_data, cells)) else ("code",)
    values = [re.split("[:=]", cell)[-1].strip() for cell in cells]
    if any(statements.is_news(value) for value in values if looks.kind_of_cell(value) not in harmless):
        return True
    filled = list(filter(None, cells))
    if statements.in_title(" ".join(filled), with_units=compares_loads):
        return True
    pairs = [f"{label} = {value}" for label, value in pairwise(filled) if is_amount(value)]
    return any(statements.in_title(pair, with_units=True) for pair in pairs)


def unread_sheets(
    cases: Cases, sheets: Mapping[str, Sequence[Sequence[str]]], reader: HeaderReader, statements: Statements
) -> Iterator[Unread]:
    """Yield a doubt about the other `sheets`, given by their first rows, that list members or state their keys."""
    names = []
    for name, rows in sheets.items():
        tidied = [list(map(tidy, row)) for row in rows]
        if _lists_members(cases, tidied, reader) or _states_worse_key(tidied, statements):
            names.append(quoted(name))
    if names:
        text = (
            "These sheets are not read, but look like members or their data: {sheets}. Check each by itself, and say "
            "which is meant here with sheet = {sheet} in the job, or --sheet {sheet}."
        )
        yield Unread(Notice(text, {"sheets": ", ".join(names), "sheet": quoted(cases.sheet)}))


def _states_worse_key(rows: Sequence[Sequence[str]], statements: Statements) -> bool:
    """Return whether a sheet gives a key a worse value than the one used. A list of sections gives none."""
    harmless = (*statements.columns, *DEMANDS, "t")
    for cells in rows:
        text = " = ".join(cell.rstrip(":= ") for cell in cells if cell)
        for key, value in statements.equations(text, with_units=True):
            if key not in harmless and statements.is_worse(key, value, {}):
                return True
    return False


def _lists_members(cases: Cases, rows: Sequence[Sequence[str]], reader: HeaderReader) -> bool:
    idle: set[int] = set()  # the columns of prices, weights and the like
    for row, below in pairwise([*rows, []]):
        is_header = not any(map(is_amount, row)) and sum(map(bool, row)) > 1
        if is_header:
            idle = {index for index, cell in enumerate(row) if index and looks.holds_no_data(*reader.split(cell))}
        cells = ["" if index in idle and is_amount(cell) else cell for index, cell in enumerate(row)]
        if looks.looks_like_member(cells) or (re.search(r"\d", cells[0]) and _fits_header(cases, cells, reader)):
            return True
        starts_with_demand = reader.names.meant(reader.split(cells[0])[0], ()) == ("demand",)
        if starts_with_demand and any(map(is_amount, cells)):  # a table with a column for each member
            return True
        headed = zip(cells[1:], below[1:], strict=False)
        if any(is_amount(cell) and _heads_loads_or_heights(header, reader) for header, cell in headed):
            return True
    return False


def _heads_loads_or_heights(header: str, reader: HeaderReader) -> bool:
    label, unit = reader.split(header)
    if is_amount(header) or looks.holds_no_data(label, unit):
        return False
    return looks.kind_of_header(label, unit) == "load" or looks.is_height(label)


def _fits_header(cases: Cases, cells: Sequence[str], reader: HeaderReader) -> bool:
    """Return whether a row would be a member with a demand if it stood under the header."""
    filled = [cell for cell in cells if cell]
    numbers_the_columns = filled == [str(number) for number in range(1, len(filled) + 1)]
    if numbers_the_columns or any(cell.endswith(":") for cell in cells):
        return False
    keyed = [column for column in cases.columns if column.key]
    by_key = {column.key: cells[column.index] if column.index < len(cells) else "" for column in keyed}
    if NAME in by_key and not looks.is_member_name(by_key[NAME]):
        return False
    numbers = {key: cell for key, cell in by_key.items() if key in reader.library.variables}
    needed = [cell for key, cell in numbers.items() if key in DEMANDS] or list(numbers.values())
    return any(map(is_amount, needed)) and all(is_amount(cell) or looks.is_nothing(cell) for cell in numbers.values())
