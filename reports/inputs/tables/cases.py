"""What every source is read into: rows of cells as they were typed, with their units, their origin and their doubts.

They can be taken row by row, or column by column for speed.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from math import inf
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from clauses.design.notice import Notice
from clauses.errors import InputError, Problem
from clauses.inputs import loading
from clauses.units.reader import NumberStyle
from reports.inputs.tables.column import NAME, Column

Floats: TypeAlias = NDArray[np.float64]
Indexes: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
Texts: TypeAlias = NDArray[Any]

SEPARATOR = "\0"
BLANKS = frozenset(("", "-", "–", "—"))
WITHOUT_NUMBERS = {mark: str.maketrans("", "", f"0123456789eE+-{mark}{SEPARATOR}") for mark in ".,"}
"""By decimal mark, a translation that leaves nothing of a column of bare numbers."""
SAME_DIGITS = str.maketrans("23456789", "11111111")
"""A translation of every digit but 0 to 1, after which a long column has few different cells."""
BATCH_CELLS = 160_000
"""How many cells of a file are held as separate strings at a time."""
_BATCH_ROWS = 50_000
_NUMBER_ENDS = frozenset("0123456789.,½¼¾⅛⅜⅝⅞")


class Cell(NamedTuple):
    """A cell as it was typed, and its column's unit."""

    text: str
    unit: str = ""

    @property
    def quantity(self) -> str:
        """The text, with the column's unit unless it has one of its own."""
        if not self.unit or self.text[-1:] not in _NUMBER_ENDS or "'" in self.text:
            return self.text
        has_unit = any(character.isalpha() and character not in "eE" for character in self.text)
        return self.text if has_unit else f"{self.text} {self.unit}"


@dataclass(frozen=True)
class Row:
    """One row of a table, with its `number` in the spreadsheet. One with `problems` must not be used.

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

    numbers: Indexes
    packed: dict[int, str]
    problems: dict[int, list[Problem]] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.numbers)

    def cells(self, column: Column) -> list[str]:
        """Return a column's cells."""
        return self.packed[column.index].split(SEPARATOR)

    def without(self, numbers: Collection[int]) -> Batch:
        """Return the batch without the rows that have these numbers."""
        kept = ~np.isin(self.numbers, list(numbers))
        if kept.all():
            return self
        packed = {index: SEPARATOR.join(compress(text.split(SEPARATOR), kept)) for index, text in self.packed.items()}
        problems = {number: problems for number, problems in self.problems.items() if number not in numbers}
        return Batch(self.numbers[kept], packed, problems)


@dataclass(frozen=True)
class OtherReading:
    """What some rows would hold if the file were read another way.

    `rows` is an array of their indexes, and `cells` has an array of their texts for each column that differs. That may
    be a column which the file lacks. `doubt` says what is unclear and how to settle it. A reading that gives a
    utilisation above `most` is not plausible. Nor is one that cannot be checked, unless it `must_pass`. One that
    `only_tests_passes` has no say in a row that fails, nor in a study.
    """

    doubt: Notice
    rows: Indexes
    cells: Mapping[Column, Texts]
    most: float = inf
    must_pass: bool = False
    only_tests_passes: bool = False

    def only(self, which: Mask | Indexes) -> OtherReading:
        """Return the reading for those of its rows that a mask, or an array of positions among them, picks."""
        cells = {column: texts[which] for column, texts in self.cells.items()}
        return replace(self, rows=self.rows[which], cells=cells)


@dataclass(frozen=True)
class Unread:
    """Data that bears on the check and is not read. `rows` is an array of the indexes that it is for, or None for all.

    `doubt` says what it is, and how to settle it. A load `is_axial` where it is plainly a force along the member.
    """

    doubt: Notice
    rows: Indexes | None = None
    is_load: bool = False
    is_axial: bool = False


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
    warnings: Sequence[tuple[Indexes, Notice]] = ()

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

    def column_of(self, key: str) -> Column | None:
        """Return the column that holds a key, if any does."""
        return next((column for column in self.columns if column.key == key), None)

    def numbers(self) -> Indexes:
        """Return an array of each row's number in its file."""
        return np.concatenate([batch.numbers for batch in self.batches])

    def text(self, column: Column) -> str:
        """Return a whole column, with `SEPARATOR` before and after each cell."""
        return SEPARATOR.join(["", *(batch.packed[column.index] for batch in self.batches), ""])

    def cells(self, column: Column) -> Texts:
        """Return a whole column, as an array of texts."""
        return np.array(self.text(column)[1:-1].split(SEPARATOR), object)

    def rewrite(self, column: Column, cells: Sequence[str] | Texts) -> None:
        """Replace a whole column's texts."""
        start = 0
        for batch in self.batches:
            batch.packed[column.index] = SEPARATOR.join(cells[start : start + len(batch)])
            start += len(batch)

    def without(self, numbers: Collection[int]) -> Cases:
        """Return the cases without the rows that have these numbers. Call it before any doubts are recorded."""
        batches = (batch.without(numbers) for batch in self.batches)
        return replace(self, batches=[batch for batch in batches if len(batch)])

    def read_as(self, reading: OtherReading) -> Cases:
        """Return only the rows of another reading, with its cells."""
        replaced = {column.key for column in reading.cells}
        cells = {column: self.cells(column)[reading.rows] for column in self.keyed if column.key not in replaced}
        cells |= {column: texts for column, texts in reading.cells.items() if column.key != NAME}
        batches = batched(self.numbers()[reading.rows], cells)
        return replace(self, columns=sorted(cells, key=_index), batches=batches, other_readings=(), unread=())

    def load_cases(self, batch: Batch) -> list[str]:
        """Return what each row's load case is called, if anything."""
        columns = [batch.cells(column) for column in self.columns if column.is_case]
        if not columns:
            return [""] * len(batch)
        rows = list(zip(*columns, strict=True))
        labels = {cells: ", ".join(cell for cell in cells if cell not in BLANKS) for cells in set(rows)}
        return list(map(labels.__getitem__, rows))

    def names(self, batch: Batch) -> list[str]:
        """Return the name of each row in the batch. One without a name is called "Row" and its number."""
        column = self.column_of(NAME)
        names = batch.cells(column) if column else [""] * len(batch)
        if BLANKS.isdisjoint(names):
            return names
        numbered = zip(names, batch.numbers.tolist(), strict=True)
        return [f"Row {number}" if name in BLANKS else name for name, number in numbered]

    def rows(self) -> Iterator[Row]:
        """Yield the rows one by one."""
        for batch in self.batches:
            yield from map(Unpacked(self, batch).row, range(len(batch)))

    def placed(self, problem: Problem, number: int) -> Problem:
        """Return a problem of a member's key, with the file, the row and the column that it is in."""
        column = next((column for column in self.keyed if column.key == problem.field), None)
        return Problem(problem.cause, place(number, column.place if column else problem.field), file=self.file)

    def located(self, problems: Sequence[Problem], number: int) -> list[Problem]:
        """Return a row's problems, each with its row and column and without its file."""
        placed = [problem if problem.file else self.placed(problem, number) for problem in problems]
        return [replace(problem, file=None) for problem in placed]


class Unpacked:
    """A batch whose rows can be picked by index."""

    def __init__(self, cases: Cases, batch: Batch) -> None:
        self.cases, self.batch = cases, batch
        self.keyed = {column: batch.cells(column) for column in cases.keyed}

    @cached_property
    def names(self) -> list[str]:
        return self.cases.names(self.batch)

    @cached_property
    def carried(self) -> dict[Column, list[str]]:
        return {column: self.batch.cells(column) for column in self.cases.carried}

    def keys(self, index: int) -> dict[str, str]:
        """Return a row's member keys, with their columns' units and without the blank ones."""
        keys = {}
        for column, cells in self.keyed.items():
            if column.key is None or cells[index] in BLANKS:
                continue
            keys[column.key] = _with_unit(column.key, cells[index], column.unit)
            if column.key == "points" and column.unit:
                keys.setdefault("points_unit", column.unit)
        return keys

    def row(self, index: int) -> Row:
        """Return one row, with all that is known of it."""
        number = int(self.batch.numbers[index])
        carried = {
            column.label or column.title: Cell(cells[index], column.unit) for column, cells in self.carried.items()
        }
        return Row(number, self.names[index], self.keys(index), carried, tuple(self.batch.problems.get(number, ())))


def _with_unit(key: str, text: str, unit: str) -> str:
    """Return a cell's text with its column's unit. A list of spans or loads takes it after each number."""
    if key == "points":
        return text
    if key not in loading.MEANINGS:
        return Cell(text, unit).quantity
    try:
        return loading.with_unit(key, text, unit)
    except InputError:  # the check reports it
        return text


def _index(column: Column) -> int:
    return column.index


def batched(numbers: Indexes, columns: Mapping[Column, Texts]) -> list[Batch]:
    """Return the rows with these numbers, from an array of texts for each column."""
    batches = []
    for start in range(0, len(numbers), _BATCH_ROWS):
        rows = slice(start, start + _BATCH_ROWS)
        packed = {column.index: SEPARATOR.join(cells[rows]) for column, cells in columns.items()}
        batches.append(Batch(numbers[rows], packed))
    return batches


def place(number: int, column: str | None = None) -> str:
    """Return a row's number, and a column if one is given, as text for a message."""
    return f"row {number}, {column}" if column else f"row {number}"


def coded(items: Sequence[Hashable]) -> Indexes:
    """Return an array with the same number wherever the items are the same, counted in the order that they come."""
    codes = {item: code for code, item in enumerate(dict.fromkeys(items))}
    return np.fromiter(map(codes.__getitem__, items), np.intp, len(items))


def is_filled(cells: Texts) -> Mask:
    """Return whether each cell holds more than a blank or a dash."""
    return ~np.fromiter(map(BLANKS.__contains__, cells), bool, len(cells))


def last_where(flags: Mask) -> Indexes:
    """Return, for each index, the nearest at or before it with a true flag, or 0."""
    return np.maximum.accumulate(np.where(flags, np.arange(len(flags)), 0))


def from_above(cells: Texts) -> Texts:
    """Return an array of texts, with each empty one replaced by the nearest above it."""
    return cells[last_where(cells != "")]
