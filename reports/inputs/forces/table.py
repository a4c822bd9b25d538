"""A table of forces as it was read: a row for each member, load case and station."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reports.inputs.forces.grouping import Indexes
from reports.inputs.forces.numbers import Forces
from reports.inputs.forces.places import Owner, Places
from reports.inputs.tables.cases import OtherReading
from reports.inputs.tables.column import Column


class SpareColumn(NamedTuple):
    """A column that is not read and may hold forces or distances, with its numbers."""

    column: Column
    amounts: Forces


class Sheet(NamedTuple):
    """A sheet that forces are from. `offset` is added to its rows' numbers, to tell them from those of the others."""

    name: str
    offset: int


@dataclass(frozen=True)
class ForceTable:
    """The forces in the file `name`. Each array has an item for each row, and `numbers` are the rows' own.

    `columns` and `forces` are by key. Where `signed`, `demand` is positive in compression and negative in tension.
    `thousands` holds, by key, the rows whose point may stand between thousands. `unused` are the columns that are not
    read, `skipped` the numbers of the rows that hold no forces, and `other_sheets` the sheets that are not read.
    `possible_distances` are the columns that may be measured along the members, in a table with no known distances.
    """

    name: str
    numbers: Indexes
    columns: Mapping[str, Column]
    places: Places
    forces: Mapping[str, Forces]
    signed: bool
    thousands: Mapping[str, OtherReading]
    unread: Sequence[SpareColumn]
    unused: Sequence[Column]
    skipped: Sequence[int]
    sheets: Sequence[Sheet]
    possible_distances: Sequence[SpareColumn]
    other_sheets: Sequence[str] = ()

    def __len__(self) -> int:
        return len(self.numbers)


def stacked(tables: Sequence[ForceTable]) -> ForceTable:
    """Return the tables of several sheets, which have the same demands, as one."""
    first = tables[0]
    step = 10 ** len(str(max(table.numbers.max() for table in tables)))
    if all(earlier.numbers[-1] < later.numbers[0] for earlier, later in pairwise(tables)):
        step = 0
    total = sum(map(len, tables))
    start = 0
    numbers, sheets, skipped, unread, possible_distances = [], [], [], [], []
    thousands: dict[str, OtherReading] = {}
    for index, table in enumerate(tables):
        offset = index * step
        numbers.append(table.numbers + offset)
        sheets.append(Sheet(table.sheets[0].name, offset))
        skipped += [number + offset for number in table.skipped]
        unread += [_padded(spare, start, total) for spare in table.unread]
        possible_distances += [_padded(spare, start, total) for spare in table.possible_distances]
        for key, reading in table.thousands.items():
            earlier = thousands[key].rows if key in thousands else reading.rows[:0]
            thousands[key] = replace(reading, rows=np.concatenate([earlier, reading.rows + start]))
        start += len(table)
    forces = {}
    for key, (_, unit) in first.forces.items():
        forces[key] = Forces(np.concatenate([table.forces[key].in_unit(unit).values for table in tables]), unit)
    unused = {column.title: column for table in tables for column in table.unused}
    return replace(
        first,
        numbers=np.concatenate(numbers),
        places=_stacked_places([table.places for table in tables]),
        forces=forces,
        thousands=thousands,
        unread=unread,
        unused=list(unused.values()),
        skipped=skipped,
        sheets=sheets,
        possible_distances=possible_distances,
    )


def _padded(spare: SpareColumn, start: int, total: int) -> SpareColumn:
    """Return a sheet's column as one of `total` rows, with 0 before `start` and after its own."""
    values, unit = spare.amounts
    return SpareColumn(spare.column, Forces(np.pad(values, (start, total - start - len(values))), unit))


def _stacked_places(parts: Sequence[Places]) -> Places:
    owners: dict[Owner, int] = {}
    owner, combined = [], []
    for part in parts:
        indexes = np.array([owners.setdefault(name, len(owners)) for name in part.owners])
        owner.append(indexes[part.owner])
        combined.append(np.ones(len(part), bool) if part.combined is None else part.combined)
    return Places(
        owners=list(owners),
        owner=np.concatenate(owner),
        cases=np.concatenate([part.cases for part in parts]),
        steps=np.concatenate([part.steps for part in parts]),
        combined=np.concatenate(combined),
        stations=np.concatenate([part.stations for part in parts]),
        distances=np.concatenate([part.distances for part in parts]),
        inferred={column: role for part in parts for column, role in part.inferred.items()},
        sheet=np.repeat(np.arange(len(parts)), [len(part) for part in parts]),
    )
