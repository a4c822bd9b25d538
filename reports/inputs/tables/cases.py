"""What every source is read into: rows of cells as they were typed, with their units, their origin and their doubts.

They can be taken row by row, or column by column for speed.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import filterfalse
from math import inf
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from clauses.design.notice import Notice
from clauses.errors import Problem
from clauses.units.reader import NumberStyle
from reports.inputs.tables.column import NAME, Column

Floats: TypeAlias = NDArray[np.float64]

SEPARATOR = "\0"
BLANKS = frozenset(("", "-", "–", "—"))
WITHOUT_NUMBERS = {mark: str.maketrans("", "", f"0123456789eE+-{mark}{SEPARATOR}") for mark in ".,"}
"""By decimal mark, a translation that leaves nothing of a column of bare numbers."""
SAME_DIGITS = str.maketrans("23456789", "11111111")
"""A translation of every digit but 0 to 1, after which a long column has few different cells."""
_BATCH_ROWS = 50_000
_NUMBER_ENDS = frozenset("0123456789.,½¼¾⅛⅜⅝⅞")


class Cell(NamedTuple):
    """A cell as it was typed, and its column's unit."""

    text: str
    unit: str = ""

    @property
    def quantity(self) -> str:
        """The text, with the column's unit unless it has one of its own."""
        bare = self.text[-1:] in _NUMBER_ENDS and not any(c.isalpha() and c not in "eE" for c in self.text)
        return f"{self.text} {self.unit}" if self.unit and bare and "'" not in self.text else self.text


@dataclass(frozen=True)
class Row:
    """One row of a schedule, with its `number` in the spreadsheet. One with `problems` must not be used.

    `keys` are as `read_inputs` takes them, without the blank ones. `carried` holds the other columns, by label.
    """

    number: int
    name: str
    keys: dict[str, str]
    carried: dict[str, Cell]
    problems: tuple[Problem, ...]


@dataclass
class Batch:
    """Some rows. Each column is one string with `SEPARATOR` between its cells, which takes little memory.

    `numbers` is an array of the rows' numbers, and `problems` are by row number.
    """

    numbers: Any
    packed: dict[int, str]
    problems: dict[int, list[Problem]] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.numbers)

    def cells(self, column: Column) -> list[str]:
        return self.packed[column.index].split(SEPARATOR)


@dataclass(frozen=True)
class OtherReading:
    """What some rows would hold if the file were read another way.

    `rows` is an array of their indexes, and `cells` has an array of their texts for each column that differs. `doubt`
    says what is unclear and how to settle it. A reading that gives a utilisation above `most` is not plausible.
    Nor is one that cannot be checked, unless it `must_pass`.
    """

    doubt: Notice
    rows: Any
    cells: Mapping[Column, Any]
    most: float = inf
    must_pass: bool = False


@dataclass(frozen=True)
class Unread:
    """Data that bears on the check and is not read. `rows` is an array of the indexes that it is for, or None for all.

    `doubt` says what it is, and how to settle it.
    """

    doubt: Notice
    rows: Any = None
    is_load: bool = False
    column: Column | None = None


@dataclass(frozen=True)
class Cases:
    """A table of members as read: its `columns`, and its rows in `batches`.

    `style` is what is known of the decimal mark. `skipped` are the numbers of rows that hold text but no member.
    `forces` names the file that the rows are from, if they are an export's. `notes` say more of how the files were
    read, and each of `warnings` has an array of the rows that it is for.
    """

    file: str
    sheet: str | None
    columns: Sequence[Column]
    batches: Sequence[Batch]
    style: NumberStyle
    skipped: Sequence[int] = ()
    other_sheets: Sequence[str] = ()
    delimiter: str | None = None
    other_readings: Sequence[OtherReading] = ()
    unread: Sequence[Unread] = ()
    forces: str = ""
    notes: Sequence[Notice] = ()
    warnings: Sequence[tuple[Any, Notice]] = ()

    def __len__(self) -> int:
        return sum(map(len, self.batches))

    @property
    def keyed(self) -> list[Column]:
        """The columns that hold member keys."""
        return [column for column in self.columns if column.key not in (None, NAME)]

    @property
    def carried(self) -> list[Column]:
        """The columns that go through to the results as they are."""
        return [column for column in self.columns if column.key is None]

    @property
    def unused(self) -> list[Column]:
        """The carried columns, without those that name the load cases."""
        return [column for column in self.carried if not column.is_case]

    def numbers(self) -> Any:
        """An array of each row's number in its file."""
        return np.concatenate([batch.numbers for batch in self.batches])

    def text(self, column: Column) -> str:
        """A whole column, with `SEPARATOR` before and after each cell."""
        return SEPARATOR.join(["", *(batch.packed[column.index] for batch in self.batches), ""])

    def cells(self, column: Column) -> Any:
        """A whole column, as an array of texts."""
        return np.array(self.text(column)[1:-1].split(SEPARATOR), object)

    def rewrite(self, column: Column, cells: Any) -> None:
        """Replaces a whole column's texts."""
        start = 0
        for batch in self.batches:
            batch.packed[column.index] = SEPARATOR.join(cells[start : (start := start + len(batch))])

    def read_as(self, reading: OtherReading) -> Cases:
        """Only the rows of another reading, with its cells."""
        columns = {c: reading.cells[c] if c in reading.cells else self.cells(c)[reading.rows] for c in self.keyed}
        numbers = self.numbers()[reading.rows]
        return replace(self, columns=self.keyed, batches=batched(numbers, columns), other_readings=(), unread=())

    def cases(self, batch: Batch) -> list[str]:
        """What each row's load case is called, if anything."""
        columns = [batch.cells(column) for column in self.columns if column.is_case]
        rows = list(zip(*columns, strict=True))
        labels = {cells: ", ".join(filterfalse(BLANKS.__contains__, cells)) for cells in set(rows)}
        return list(map(labels.__getitem__, rows)) or [""] * len(batch)

    def names(self, batch: Batch) -> list[str]:
        """The name of each row in the batch. One without a name is called "Row" and its number."""
        column = next((column for column in self.columns if column.key == NAME), None)
        names = batch.cells(column) if column else [""] * len(batch)
        if BLANKS.isdisjoint(names):
            return names
        return [f"Row {n}" if name in BLANKS else name for name, n in zip(names, batch.numbers.tolist(), strict=True)]

    def rows(self) -> Iterator[Row]:
        for batch in self.batches:
            yield from map(Unpacked(self, batch).row, range(len(batch)))

    def placed(self, problem: Problem, number: int) -> Problem:
        """A problem of a member's key, with the file, the row and the column that it is in."""
        column = next((column for column in self.keyed if column.key == problem.field), None)
        return Problem(problem.cause, place(number, column.place if column else problem.field), file=self.file)


def batched(numbers: Any, columns: Mapping[Column, Any]) -> list[Batch]:
    """The rows with these numbers, from an array of texts for each column."""
    parts = (slice(start, start + _BATCH_ROWS) for start in range(0, len(numbers), _BATCH_ROWS))
    return [
        Batch(numbers[part], {column.index: SEPARATOR.join(cells[part]) for column, cells in columns.items()})
        for part in parts
    ]


def place(number: int, column: str | None = None) -> str:
    """A row's number, and a column if one is given, as text for a message."""
    return f"row {number}, {column}" if column else f"row {number}"


class Unpacked:
    """A batch whose rows can be picked by index."""

    def __init__(self, schedule: Cases, batch: Batch) -> None:
        self.schedule, self.batch = schedule, batch
        self.keyed = {column: batch.cells(column) for column in schedule.keyed}

    @cached_property
    def names(self) -> list[str]:
        return self.schedule.names(self.batch)

    @cached_property
    def carried(self) -> dict[Column, list[str]]:
        return {column: self.batch.cells(column) for column in self.schedule.carried}

    def keys(self, index: int) -> dict[str, str]:
        """A row's member keys, with their columns' units and without the blank ones."""
        keys = {}
        for column, cells in self.keyed.items():
            if column.key and (text := cells[index]) not in BLANKS:
                keys[column.key] = text if column.key == "points" else Cell(text, column.unit).quantity
                if column.key == "points" and column.unit:
                    keys.setdefault("points_unit", column.unit)
        return keys

    def row(self, index: int) -> Row:
        number, keys = int(self.batch.numbers[index]), self.keys(index)
        carried = {c.label or c.title: Cell(cells[index], c.unit) for c, cells in self.carried.items()}
        return Row(number, self.names[index], keys, carried, tuple(self.batch.problems.get(number, ())))
