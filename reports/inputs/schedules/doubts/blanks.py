"""The other readings of cells that are blank or hidden.

A blank may mean the default, the value above it, or the value in the member's other load cases.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import quoted
from reports.inputs.tables.cases import (
    BLANKS,
    SEPARATOR,
    Cases,
    Indexes,
    OtherReading,
    Texts,
    coded,
    from_above,
    is_filled,
    last_where,
)
from reports.inputs.tables.column import NAME, UNUSED, Column

MEANINGS = ("default", "above")


def blank_readings(cases: Cases) -> Iterator[OtherReading]:
    """Yield the rows with blank keys, as they are if a blank means "as above", or "as in the other load cases"."""
    typed = {column: cases.cells(column) for column in cases.keyed if _has_blanks(cases.text(column))}
    fillings = _fillings(cases, typed)
    changed = [column for column in typed if any((filled[column] != typed[column]).any() for filled in fillings)]
    for filled in fillings:
        yield from _together_and_alone(_doubt_of_blanks(changed), typed, filled)


def blank_name_readings(cases: Cases) -> Iterator[OtherReading]:
    """Yield each named row with the keys of each nameless row under it, which may be another of its load cases."""
    name = cases.column_of(NAME)
    if name is None or SEPARATOR * 2 not in cases.text(name):
        return
    names = cases.cells(name)
    nameless = np.flatnonzero((names == "") & is_filled(from_above(names)))
    named = last_where(names != "")[nameless]
    typed = {column: cases.cells(column) for column in cases.keyed}
    filled = {column: from_above(cells) for column, cells in typed.items()}
    has_blanks = any((filled[column][nameless] != cells[nameless]).any() for column, cells in typed.items())
    for columns in [typed, filled] if has_blanks else [typed]:
        own = {column: cells[nameless] for column, cells in columns.items()}
        differing = {column: cells for column, cells in own.items() if (cells != typed[column][named]).any()}
        if differing:
            yield OtherReading(_doubt_of_blanks([name]), named, differing, only_tests_passes=True)


def _doubt_of_blanks(columns: Collection[Column]) -> Notice:
    return Notice(
        "A blank under {columns} is read as the default, but may mean the value above it or in the member's other "
        'load cases. Say which, with blank = "default" or blank = "above" in the job, or --set blank=default.',
        {"columns": ", ".join(quoted(column.header) for column in columns)},
    )


def _has_blanks(text: str) -> bool:
    return any(SEPARATOR + blank + SEPARATOR in text for blank in BLANKS)


def _fillings(cases: Cases, typed: Mapping[Column, Texts]) -> list[dict[Column, Texts]]:
    """Return the columns filled from above and, if that gives anything else, filled from the same member."""
    above = {column: from_above(cells) for column, cells in typed.items()}
    members = _members(cases) if typed else None
    if members is None:
        return [above]
    within = {column: _from_member(cells, members) for column, cells in typed.items()}
    is_new = any(((cells != typed[column]) & (cells != above[column])).any() for column, cells in within.items())
    return [above, within] if is_new else [above]


def _members(cases: Cases) -> Indexes | None:
    """Return a number for each row's member, taking a blank name as the one above. None if no member has two rows."""
    column = cases.column_of(NAME)
    if column is None:
        return None
    members = coded(from_above(cases.cells(column)).tolist())
    return members if members.max() + 1 < len(members) else None


def _from_member(cells: Texts, members: Indexes) -> Texts:
    """Return the cells, with each blank filled by the same member's nearest value above it, or else below it."""
    filled, downwards = cells.copy(), np.argsort(members, kind="stable")
    for rows in (downwards, downwards[::-1]):
        given = is_filled(filled[rows])
        nearest = rows[last_where(given)]
        has_value = (members[nearest] == members[rows]) & np.logical_or.accumulate(given)
        filled[rows] = np.where(has_value, filled[nearest], filled[rows])
    return filled


def hidden_readings(cases: Cases, hidden: Collection[int]) -> Iterator[OtherReading]:
    """Yield the rows without their hidden columns. A column that the map names is not in doubt."""
    columns = [column for column in cases.keyed if column.index in hidden and not column.mapped]
    doubt = Notice(
        "These columns are hidden, and are read all the same: {columns}. Unhide them, or say what they hold: "
        "{read}, or {unused}.",
        {
            "columns": ", ".join(quoted(column.header) for column in columns),
            "read": " ".join(column.option(column.key or "") for column in columns),
            "unused": " ".join(column.option(UNUSED) for column in columns),
        },
    )
    typed = {column: cases.cells(column) for column in columns}
    emptied = {column: np.full(len(cases), "", object) for column in columns}
    return _together_and_alone(doubt, typed, emptied)


def _together_and_alone(
    doubt: Notice, typed: Mapping[Column, Texts], other: Mapping[Column, Texts]
) -> Iterator[OtherReading]:
    """Yield a reading with all the `other` cells, and one for each column alone in the rows where several differ."""
    differs = {column: cells != typed[column] for column, cells in other.items()}
    count = sum(differs.values(), np.zeros(1, int))
    rows = np.flatnonzero(count)
    if len(rows):
        yield OtherReading(doubt, rows, {column: cells[rows] for column, cells in other.items()})
    for column, cells in other.items():
        rows = np.flatnonzero(differs[column] & (count > 1))
        if len(rows):
            yield OtherReading(doubt, rows, {column: cells[rows]})
