"""What a blank cell may mean: the default, the value above it, or the value in the member's other load cases."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import Any

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import quoted
from reports.inputs.schedules.column_labels import NAME
from reports.inputs.tables.cases import BLANKS, SEPARATOR, Cases, OtherReading
from reports.inputs.tables.column import Column

MEANINGS = ("default", "above")


def fill_down(schedule: Cases) -> None:
    """Gives each empty name and key the value above it. A dash stays, and means the default."""
    for column in schedule.columns:
        if column.key and SEPARATOR * 2 in schedule.text(column):
            schedule.rewrite(column, from_above(schedule.cells(column)))


def blank_readings(schedule: Cases) -> Iterator[OtherReading]:
    """The rows with blank keys, as they are if a blank means "as above", or "as in the member's other load cases"."""
    gaps = [SEPARATOR + blank + SEPARATOR for blank in BLANKS]
    gapped = [column for column in schedule.keyed if any(map(schedule.text(column).__contains__, gaps))]
    typed = {column: schedule.cells(column) for column in gapped}
    above = {column: from_above(cells) for column, cells in typed.items()}
    fillings = [above]
    if typed and (members := _members(schedule)) is not None:
        within = {column: _from_member(cells, members) for column, cells in typed.items()}
        if any(((cells != typed[column]) & (cells != above[column])).any() for column, cells in within.items()):
            fillings.append(within)
    columns = [column for column in typed if any((filled[column] != typed[column]).any() for filled in fillings)]
    doubt = Notice(
        "A blank under {columns} is read as the default, but may mean the value above it or in the member's other "
        'load cases. Say which, with blank = "default" or blank = "above" in the job, or --set blank=default.',
        {"columns": ", ".join(quoted(column.header) for column in columns)},
    )
    for filled in fillings:
        yield from together_and_alone(doubt, typed, filled)


def hidden_readings(schedule: Cases, hidden: Collection[int]) -> Iterator[OtherReading]:
    """The other readings of the rows, without their hidden columns. A column that the map names is not in doubt."""
    typed = {
        column: schedule.cells(column) for column in schedule.keyed if column.index in hidden and not column.mapped
    }
    doubt = Notice(
        "These columns are hidden, and are read all the same: {columns}. Unhide them, or say what they hold: "
        "{read}, or {unused}.",
        {
            "columns": ", ".join(quoted(column.header) for column in typed),
            "read": " ".join(column.option(column.key or "") for column in typed),
            "unused": " ".join(column.option("unused") for column in typed),
        },
    )
    return together_and_alone(doubt, typed, {column: np.full(len(schedule), "", object) for column in typed})


def together_and_alone(
    doubt: Notice, typed: Mapping[Column, Any], other: Mapping[Column, Any]
) -> Iterator[OtherReading]:
    """A reading with all the `other` cells, and one for each column alone in the rows where several differ."""
    differs = {column: cells != typed[column] for column, cells in other.items()}
    count = sum(differs.values(), np.zeros(1, int))
    if len(rows := np.flatnonzero(count)):
        yield OtherReading(doubt, rows, {column: cells[rows] for column, cells in other.items()})
    for column, cells in other.items():
        if len(rows := np.flatnonzero(differs[column] & (count > 1))):
            yield OtherReading(doubt, rows, {column: cells[rows]})


def _last_where(flags: Any) -> Any:
    """For each index, the nearest at or before it with a true flag, or 0."""
    return np.maximum.accumulate(np.where(flags, np.arange(len(flags)), 0))


def from_above(cells: Any) -> Any:
    """An array of texts, with each empty one replaced by the nearest above it."""
    return cells[_last_where(cells != "")]


def _members(schedule: Cases) -> Any:
    """A number for each row's member, taking a blank name as the one above. None if no member has two rows."""
    column = next((column for column in schedule.columns if column.key == NAME), None)
    if column is None:
        return None
    numbers: dict[str, int] = {}
    members = np.array([numbers.setdefault(name, len(numbers)) for name in from_above(schedule.cells(column))])
    return members if len(numbers) < len(members) else None


def _from_member(cells: Any, members: Any) -> Any:
    """The cells, with each blank filled by the same member's nearest value above it, or else below it."""
    filled, order = cells.copy(), np.argsort(members, kind="stable")
    for rows in (order, order[::-1]):
        given = ~np.logical_or.reduce([filled[rows] == blank for blank in BLANKS])
        source = rows[_last_where(given)]
        filled[rows] = np.where(
            (members[source] == members[rows]) & given.cumsum().astype(bool), filled[source], filled[rows]
        )
    return filled
