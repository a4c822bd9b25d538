"""Gathers the rows under a header into batches, and finds the rows that cannot be trusted."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import compress, islice

import numpy as np

from clauses.errors import InputError, Problem, quoted
from clauses.inputs.keys import NOT_READ, require_zero
from reports.inputs.schedules.column_labels import NAME
from reports.inputs.schedules.header import HeaderReader
from reports.inputs.schedules.scope import holds_moment, may_hold_moment
from reports.inputs.schedules.summary_rows import is_footnote, summary_rows
from reports.inputs.tables.cases import BLANKS, SEPARATOR, Batch, place
from reports.inputs.tables.column import UNUSED, Column, tidy
from reports.inputs.tables.grid import STORED, Grid, letter
from reports.inputs.tables.header import is_units_row

CELLS = 160_000
MAX_NAME = 100

_NO_NAME = frozenset((*BLANKS, "na", "n/a", "none"))
_MONTH = "jan|fe[bv]|mar|a[pb]r|ma[yi]|jun|jul|aug|ago|se[pt]|o[cu]t|nov|de[cz]"
_DATE = re.compile(
    rf"\d{{1,4}}([/-])\d\d?\1\d{{1,4}}(?:[ T][\d:]+)?|\d\d?[/-](?:{_MONTH})(?:[/-]\d+)?|(?:{_MONTH})[/-]\d+"
    r"|\d\d?:\d\d:\d\d",
    re.IGNORECASE,
)
_SEVERAL_CELLS = re.compile(r"[;,\t|] ?-?\d")
_MOST_KEPT = 1000
_ZERO = re.compile(rf"(?:0[.,]?0*{STORED}?|[-–—])?")


class Gatherer:
    """Gathers a grid's rows into batches. `headers` are the rows of the header, which a long table may repeat.

    As batches are taken, `skipped` fills with the numbers of the rows that hold text but no member, `strays` with the
    cells of those that are no totals, and `overlong` with the numbers of the rows that are longer than the header.
    """

    def __init__(
        self, grid: Grid, reader: HeaderReader, columns: Sequence[Column], headers: Sequence[Sequence[str]], file: str
    ) -> None:
        self.grid, self.reader, self.columns, self.file = grid, reader, columns, file
        self.headers = [[tidy(cell) for cell in self._fitted(row)] for row in headers]
        self.skipped: list[int] = []
        self.strays: dict[int, list[str]] = {}
        self.overlong: list[int] = []
        self._keyed = [column.index for column in columns if column.key not in (None, NAME)]
        self._name = next((column.index for column in columns if column.key == NAME), None)
        self._named = max(column.index for column in columns if column.header) + 1

    def batches(self, after: int) -> Iterator[Batch]:
        """The batches of the rows that follow row number `after`."""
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
                self.overlong.append(first + index)
                self._beyond_header(batch, first + index, rows[index])
            rows[index] = self._fitted(rows[index])
        raw = list(zip(*rows, strict=True))
        columns = [list(map(str.strip, cells)) for cells in raw]
        for (number, index), cause in self.grid.faults.items():
            if first <= number < first + len(rows) and index < width:
                self._wrong(batch, number, self.columns[index].place, cause)
        for column in self.columns:
            self._swallowed(batch, column, raw[column.index])
        keep = np.ones(len(rows), bool)
        for index in summary_rows(self.columns, columns, self.reader.library) if self.reader.tidies_rows else ():
            keep[index] = False
            self.skipped.append(first + index)
            batch.problems.pop(first + index, None)
        for index in self._unusual(columns):
            keep[index] = keep[index] and self._is_member([cells[index] for cells in columns], first + index, batch)
        if not keep.all():
            batch.numbers, columns = batch.numbers[keep], [list(compress(cells, keep.tolist())) for cells in columns]
        for column, cells in zip(self.columns, columns, strict=True):
            batch.packed[column.index] = packed = SEPARATOR.join(cells)
            if column.key == NAME:
                suspect = max(map(len, cells), default=0) > MAX_NAME
            elif column.key in self.reader.library.variables:
                suspect = "-" in packed or "/" in packed or ":" in packed
            else:
                suspect = column.must_be_zero or (not (column.key or column.set_aside) and may_hold_moment(packed))
            if suspect:
                self._refuse_cells(batch, column, cells)
        return batch

    def _wrong(self, batch: Batch, number: int, column: str, cause: str) -> None:
        batch.problems.setdefault(number, []).append(Problem(cause, place(number, column), file=self.file))

    def _beyond_header(self, batch: Batch, number: int, row: list[str]) -> None:
        start = self._named if self.grid.delimiter else len(self.columns)
        if (index := next((i for i in range(start, len(row)) if row[i].strip()), None)) is not None:
            cause = f"{quoted(tidy(row[index]))} stands beyond the last header, so the row's cells may be out of place."
            if self.grid.delimiter:
                cause += f" Put quotes round a cell that holds {quoted(self.grid.delimiter)}."
            self._wrong(batch, number, f"column {letter(index)}", cause)

    def _swallowed(self, batch: Batch, column: Column, cells: Sequence[str]) -> None:
        """Records a problem for each cell in which a stray quote has taken in the lines that follow."""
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
        nameless = name.lower() in _NO_NAME or (self.reader.tidies_rows and is_footnote(cells))
        if nameless and all(_ZERO.fullmatch(cells[index]) for index in self._keyed):
            zeros = all(_ZERO.fullmatch(cells[column.index]) for column in self.columns if column.must_be_zero)
            if number in batch.problems or not zeros:
                return True
            if not BLANKS.issuperset(cells):
                self.skipped.append(number)
                if len(self.strays) < _MOST_KEPT:
                    self.strays[number] = cells
            return False
        if self.reader.tidies_rows and _SEVERAL_CELLS.search(name) and not any(cells[index] for index in self._keyed):
            cause = f"{quoted(name)} looks like a whole row, with another delimiter than the header's."
            self._wrong(batch, number, self.columns[self._name or 0].place, cause)
        if list(map(tidy, cells)) in self.headers:
            return False
        numbers = any(cells[index][:1].isdigit() for index in self._keyed)
        if not numbers and (self.reader.score(cells) > 1 or is_units_row(self.headers[0], cells)):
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
                        raise InputError(f"{quoted(tidy(cell))} holds a moment. {NOT_READ}")
                elif column.key != NAME:
                    if _DATE.fullmatch(cell):
                        raise InputError(
                            f"{quoted(cell)} is a date or a time: a spreadsheet may have made one of a number. Format "
                            "the column as Number or Text, and type the value again."
                        )
                elif len(cell) > MAX_NAME:
                    raise InputError(f"is longer than {MAX_NAME} characters.")
            except InputError as error:
                mapping = f" Say what the column holds: {column.option('KEY')}, or {column.option(UNUSED)}."
                causes[cell] = error.problems[0].cause + ("" if column.key else mapping)
        for number, cell in zip(batch.numbers.tolist(), cells, strict=True) if causes else ():
            if cell in causes:
                self._wrong(batch, number, column.place, causes[cell])
