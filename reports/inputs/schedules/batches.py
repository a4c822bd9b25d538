"""Gathers the rows under a header into batches, and finds the rows that cannot be trusted."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import compress, islice

import numpy as np

from clauses.errors import InputError, Problem, quoted
from clauses.inputs.keys import ONLY_CONCENTRIC, require_zero
from reports.inputs.schedules.column_labels import NAME
from reports.inputs.schedules.grid import STORED, Grid, letter
from reports.inputs.schedules.header import Column, HeaderReader, tidy
from reports.inputs.schedules.scope import holds_moment, may_hold_moment
from reports.inputs.schedules.table import BLANKS, SEPARATOR, Batch, place

CELLS = 160_000
MAX_NAME = 100

_NO_NAME = frozenset((*BLANKS, "na", "n/a", "none"))
_ZERO = re.compile(rf"(?:0[.,]?0*{STORED}?|[-–—])?")


class Gatherer:
    """`headers` are the rows of the header, which a long table may repeat. `skipped` fills as batches are taken."""

    def __init__(
        self, grid: Grid, reader: HeaderReader, columns: Sequence[Column], headers: Sequence[Sequence[str]], file: str
    ) -> None:
        self.grid, self.reader, self.columns, self.file = grid, reader, columns, file
        self.headers = [[tidy(cell) for cell in self._fitted(row)] for row in headers]
        self.skipped: list[int] = []
        self._keyed = [column.index for column in columns if column.key not in (None, NAME)]
        self._name = next((column.index for column in columns if column.key == NAME), None)
        self._named = max(column.index for column in columns if column.header) + 1

    def batches(self, after: int) -> Iterator[Batch]:
        """Those of the rows after row number `after`."""
        rest = islice(self.grid.rows(), after, None)
        while rows := list(islice(rest, CELLS // max(len(self.columns), 8))):
            batch = self._batch(rows, after + 1)
            after += len(rows)
            if len(batch):
                yield batch

    def _fitted(self, row: Sequence[str]) -> list[str]:
        width = len(self.columns)
        return [*row[:width], *[""] * (width - len(row))]

    def _batch(self, rows: list[list[str]], first: int) -> Batch:
        batch, width = Batch(np.arange(first, first + len(rows)), {}), len(self.columns)
        for index in np.flatnonzero(np.fromiter(map(len, rows), int, len(rows)) != width).tolist():
            if len(rows[index]) > width:
                self._overlong(batch, first + index, rows[index])
            rows[index] = self._fitted(rows[index])
        raw = list(zip(*rows, strict=True))
        columns = [list(map(str.strip, cells)) for cells in raw]
        for (number, index), cause in self.grid.faults.items():
            if first <= number < first + len(rows) and index < width:
                self._wrong(batch, number, self.columns[index].place, cause)
        for column in self.columns:
            self._swallowed(batch, column, raw[column.index])
        keep = np.ones(len(rows), bool)
        for index in self._unusual(columns):
            keep[index] = self._is_member([cells[index] for cells in columns], first + index, batch)
        if not keep.all():
            batch.numbers, columns = batch.numbers[keep], [list(compress(cells, keep.tolist())) for cells in columns]
        for column, cells in zip(self.columns, columns, strict=True):
            batch.packed[column.index] = packed = SEPARATOR.join(cells)
            if column.key == NAME:
                suspect = max(map(len, cells), default=0) > MAX_NAME
            else:
                suspect = column.must_be_zero or (not (column.key or column.set_aside) and may_hold_moment(packed))
            if suspect:
                self._refuse_cells(batch, column, cells)
        return batch

    def _wrong(self, batch: Batch, number: int, column: str, cause: str) -> None:
        batch.problems.setdefault(number, []).append(Problem(cause, place(number, column), file=self.file))

    def _overlong(self, batch: Batch, number: int, row: list[str]) -> None:
        start = self._named if self.grid.delimiter else len(self.columns)
        if (index := next((i for i in range(start, len(row)) if row[i].strip()), None)) is not None:
            cause = f"{quoted(tidy(row[index]))} stands beyond the last header, so the row's cells may be out of place."
            if self.grid.delimiter:
                cause += f" Put quotes round a cell that holds {quoted(self.grid.delimiter)}."
            self._wrong(batch, number, f"column {letter(index)}", cause)

    def _swallowed(self, batch: Batch, column: Column, cells: Sequence[str]) -> None:
        """A stray quote makes one cell of the lines that follow it."""
        if (delimiter := self.grid.delimiter) and "\n" in "".join(cells):
            for number, cell in zip(batch.numbers.tolist(), cells, strict=True):
                if "\n" in cell and cell.count(delimiter) >= max(self._keyed, default=0):
                    cause = "a quote opens here and takes in the lines after it, which are not checked. Close it."
                    self._wrong(batch, number, column.place, cause)

    def _unusual(self, columns: Sequence[list[str]]) -> list[int]:
        """The rows that may be no members: those whose first key is blank, zero, or as in a header."""
        index = self._keyed[0] if self._keyed else self._name or 0
        cells = columns[index]
        odd = {cell for cell in set(cells) if not "1" <= cell[:1] <= "9"}
        odd = {cell for cell in odd if _ZERO.fullmatch(cell) or (cell[0] != "0" and self.reader.may_head(cell))}
        return [] if odd.isdisjoint(cells) else [row for row, cell in enumerate(cells) if cell in odd]

    def _is_member(self, cells: list[str], number: int, batch: Batch) -> bool:
        name = "" if self._name is None else cells[self._name]
        if name.lower() in _NO_NAME and all(_ZERO.fullmatch(cells[index]) for index in self._keyed):
            zeros = all(_ZERO.fullmatch(cells[column.index]) for column in self.columns if column.must_be_zero)
            if number in batch.problems or not zeros:
                return True
            if not BLANKS.issuperset(cells):
                self.skipped.append(number)
            return False
        if list(map(tidy, cells)) in self.headers:
            return False
        numbers = any(cells[index][:1].isdigit() for index in self._keyed)
        if not numbers and (self.reader.score(cells) > 1 or self.reader.is_units(self.headers[0], cells)):
            cause = "a second header starts here, unlike the first. Put each table in a file or a sheet of its own."
            raise InputError(cause, place(number))
        return True

    def _refuse_cells(self, batch: Batch, column: Column, cells: list[str]) -> None:
        causes = {}
        for cell in set(cells) - BLANKS:
            try:
                if column.must_be_zero:
                    require_zero(cell.replace(STORED, ""))
                elif column.key is None:
                    if holds_moment(cell):
                        raise InputError(f"{quoted(tidy(cell))} holds a moment. {ONLY_CONCENTRIC}")
                elif len(cell) > MAX_NAME:
                    raise InputError(f"is longer than {MAX_NAME} characters.")
            except InputError as error:
                causes[cell] = error.problems[0].cause
        for number, cell in zip(batch.numbers.tolist(), cells, strict=True) if causes else ():
            if cell in causes:
                self._wrong(batch, number, column.place, causes[cell])
