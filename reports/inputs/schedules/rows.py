"""Gathers the rows under a schedule's header into batches, and finds the rows that cannot be trusted."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import compress, islice

import numpy as np

from clauses.errors import InputError, Problem, quoted
from clauses.inputs.keys import NOT_READ, require_zero
from reports.inputs.schedules.columns.header import HeaderReader
from reports.inputs.schedules.columns.labels import holds_numbers
from reports.inputs.schedules.columns.scope import holds_moment, may_hold_moment
from reports.inputs.schedules.earlier_readings import totals_by_name
from reports.inputs.tables.cases import BATCH_CELLS, BLANKS, SEPARATOR, Batch, place
from reports.inputs.tables.column import NAME, UNUSED, Column, tidy
from reports.inputs.tables.grid import STORED, letter
from reports.inputs.tables.header import Header, is_units_row
from reports.inputs.tables.numbers import refuse_trailing_minus
from reports.inputs.tables.totals import STEMS, is_summary
from reports.inputs.tables.versions import FIRST, SECOND, THIRD, version_of

MAX_NAME = 100

_NO_NAME = frozenset((*BLANKS, "na", "n/a", "none"))
_MONTH = "jan|fe[bv]|mar|a[pb]r|ma[yi]|jun|jul|aug|ago|se[pt]|o[cu]t|nov|de[cz]"
_DATE = re.compile(
    rf"\d{{1,4}}([/-])\d\d?\1\d{{1,4}}(?:[ T][\d:]+)?|\d\d?[/-](?:{_MONTH})(?:[/-]\d+)?|(?:{_MONTH})[/-]\d+"
    r"|\d\d?:\d\d:\d\d",
    re.IGNORECASE,
)
_FOOTNOTE = re.compile(r"(?:notes?|notas?|source|fonte|obs\.?) ?\d* ?:.*|[#*†]+ .*|(?:\S+ ){5}.*", re.I | re.DOTALL)
_NUMBERED = re.compile(r"(?:\(?(?:\d\d?|[a-z])[.)]|\[\d\d?\]|[-•]) +\S+ .*", re.DOTALL)
_SIGNED = re.compile(r"(?:\w+ed|drawn) by\b.*|\w+[ai]do por\b.*", re.IGNORECASE | re.DOTALL)
_RULE = re.compile(r"[-=_*`~]{3,}")
"""A line that is drawn under a table, or the fence of one that was copied from a page of Markdown."""
_SEVERAL_CELLS = re.compile(r"[;,\t|] ?-?\d")
_ZERO = re.compile(rf"(?:0[.,]?0*{STORED}?|[-–—])?")
_MOST_STRAYS = 1000


class Gatherer:
    """Gathers the rows under a header into batches.

    As batches are taken, these fill by row number: `skipped` with the rows that hold text but no member, `strays` with
    the cells of those, `overlong` with the rows that are longer than the header, and `like_totals` with names such as
    Total. Those last rows stay in their batch, as only the whole table can show whether they are totals.
    """

    def __init__(self, header: Header, reader: HeaderReader, columns: Sequence[Column], file: str) -> None:
        self.grid, self.reader, self.columns, self.file = header.grid, reader, columns, file
        self.skipped: list[int] = []
        self.strays: dict[int, list[str]] = {}
        self.overlong: list[int] = []
        self.like_totals: dict[int, str] = {}
        self._last_gap = 0
        self._header_end, self._version = header.end, version_of(reader.library)
        self._header_rows = [list(map(tidy, self._fitted(row))) for row in header.rows.values()]
        self._keyed = [column.index for column in columns if column.key not in (None, NAME)]
        self._name = next((column.index for column in columns if column.key == NAME), None)
        self._headed_width = max(column.index for column in columns if column.header) + 1

    def batches(self) -> Iterator[Batch]:
        """Yield the batches that hold any member."""
        rest = islice(self.grid.rows(), self._header_end, None)
        first, size = self._header_end + 1, BATCH_CELLS // max(len(self.columns), 8)
        while rows := list(islice(rest, size)):
            batch = self._batch(rows, first)
            first += len(rows)
            if len(batch):
                yield batch

    def _batch(self, rows: list[list[str]], first: int) -> Batch:
        """Return the members among these rows, the first of which has the number `first`."""
        batch = Batch(np.arange(first, first + len(rows)), {})
        self._fit_to_header(batch, rows)
        typed = list(zip(*rows, strict=True))
        for (number, index), cause in self.grid.faults.items():
            if first <= number < first + len(rows) and index < len(self.columns):
                self._refuse(batch, number, self.columns[index].place, cause)
        for column in self.columns:
            self._refuse_open_quotes(batch, column, typed[column.index])
        by_column = [list(map(str.strip, cells)) for cells in typed]
        kept = self._members(batch, by_column)
        if not all(kept):
            batch.numbers = batch.numbers[kept]
            by_column = [list(compress(cells, kept)) for cells in by_column]
        for column, cells in zip(self.columns, by_column, strict=True):
            batch.packed[column.index] = SEPARATOR.join(cells)
            if self._may_have_wrong_cells(column, cells, batch.packed[column.index]):
                self._refuse_wrong_cells(batch, column, cells)
        return batch

    def _refuse(self, batch: Batch, number: int, column: str, cause: str) -> None:
        batch.problems.setdefault(number, []).append(Problem(cause, place(number, column), file=self.file))

    def _fitted(self, row: Sequence[str]) -> list[str]:
        width = len(self.columns)
        return [*row[:width], *[""] * (width - len(row))]

    def _fit_to_header(self, batch: Batch, rows: list[list[str]]) -> None:
        """Make each row as long as the header. One that holds more than that gets a problem."""
        lengths = np.fromiter(map(len, rows), int, len(rows))
        for index in np.flatnonzero(lengths != len(self.columns)).tolist():
            if len(rows[index]) > len(self.columns):
                self.overlong.append(int(batch.numbers[index]))
                self._refuse_beyond_header(batch, self.overlong[-1], rows[index])
            rows[index] = self._fitted(rows[index])

    def _refuse_beyond_header(self, batch: Batch, number: int, row: list[str]) -> None:
        start = self._headed_width if self.grid.delimiter else len(self.columns)
        index = next((index for index in range(start, len(row)) if row[index].strip()), None)
        if index is None:
            return
        cause = f"{quoted(tidy(row[index]))} stands beyond the last header, so the row's cells may be out of place."
        if self.grid.delimiter:
            cause += f" Put quotes round a cell that holds {quoted(self.grid.delimiter)}."
        self._refuse(batch, number, f"column {letter(index)}", cause)

    def _refuse_open_quotes(self, batch: Batch, column: Column, cells: Sequence[str]) -> None:
        """Record a problem for each cell in which a stray quote has taken in the lines that follow."""
        delimiter = self.grid.delimiter
        if not delimiter or "\n" not in "".join(cells):
            return
        for number, cell in zip(batch.numbers.tolist(), cells, strict=True):
            if "\n" in cell and cell.count(delimiter) >= max(self._keyed, default=0):
                cause = "a quote opens here and takes in the lines after it, which are not checked. Close it."
                self._refuse(batch, number, column.place, cause)

    def _members(self, batch: Batch, by_column: Sequence[list[str]]) -> list[bool]:
        """Return whether each row is kept: as a member, or until it is known whether it is a total."""
        kept, first = [True] * len(batch), int(batch.numbers[0])
        like_totals = {} if self._version == FIRST else self._named_like_totals(by_column)
        if self._version == SECOND:
            for index in totals_by_name(like_totals, self.columns, by_column):
                kept[index] = False
                self.skipped.append(first + index)
                batch.problems.pop(first + index, None)
            like_totals = {}
        self.like_totals |= {first + index: name for index, name in like_totals.items()}
        for index in self._unusual_rows(by_column):
            if kept[index] and index not in like_totals:
                kept[index] = self._is_member([cells[index] for cells in by_column], first + index, batch)
        return kept

    def _named_like_totals(self, by_column: Sequence[list[str]]) -> dict[int, str]:
        """Return, by index, the word such as Total that a row starts with.

        The word is the row's name, or stands before a blank one. A row that names a section or a load case, or makes a
        choice, is a member.
        """
        of_words = [column for column in self.columns if not holds_numbers(column, self.reader.library)]
        of_members = [column.index for column in of_words if column.key or column.is_case]
        names = {}
        for column in self.columns[: (self._name or 0) + 1]:
            cells = by_column[column.index]
            text = SEPARATOR.join(cells).lower()
            if column.is_case or not any(stem in text for stem in STEMS):
                continue
            words = set(filter(is_summary, set(cells)))
            for row, cell in enumerate(cells):
                if cell in words and all(by_column[index][row] in (cell, *BLANKS) for index in of_members):
                    names[row] = cell
        return dict(sorted(names.items()))

    def _unusual_rows(self, by_column: Sequence[list[str]]) -> list[int]:
        """Return the rows that may be no members: those whose first key is blank, zero, or as in a header."""
        cells = by_column[self._keyed[0] if self._keyed else self._name or 0]
        odd = {cell for cell in set(cells) if not "1" <= cell[:1] <= "9"}
        odd = {cell for cell in odd if _ZERO.fullmatch(cell) or (cell[0] != "0" and self.reader.may_head(cell))}
        return [row for row, cell in enumerate(cells) if cell in odd] if odd else []

    def _is_member(self, cells: list[str], number: int, batch: Batch) -> bool:
        """Return False for a blank row, a note or the header again. Raises `InputError` for another header."""
        name = "" if self._name is None else cells[self._name]
        keys = [cells[index] for index in self._keyed]
        is_footnote = self._version > FIRST and not any(cells[1:]) and _FOOTNOTE.fullmatch(cells[0])
        is_remark = self._version >= THIRD and not any(cells[1:]) and self._is_remark(cells[0], number)
        if (name.lower() in _NO_NAME or is_footnote or is_remark) and all(map(_ZERO.fullmatch, keys)):
            self._last_gap = number
            return self._keeps_nameless(cells, number, batch)
        if self._version > FIRST and _SEVERAL_CELLS.search(name) and not any(keys):
            cause = f"{quoted(name)} looks like a whole row, with another delimiter than the header's."
            self._refuse(batch, number, self.columns[self._name or 0].place, cause)
        if list(map(tidy, cells)) in self._header_rows:
            return False
        has_numbers = any(key[:1].isdigit() for key in keys)
        if not has_numbers and (self.reader.score(cells) > 1 or is_units_row(self._header_rows[0], cells)):
            cause = "a second header starts here, unlike the first. Put each table in a file or a sheet of its own."
            raise InputError(cause, place(number))
        return True

    def _is_remark(self, text: str, number: int) -> bool:
        """Return whether a row's only text is a rule, a signature, a sentence, or an item that follows no member."""
        is_sentence = text.endswith(".") and len(text.split()) > 3
        is_item = _NUMBERED.fullmatch(text) and (text.endswith(".") or number - 1 == self._last_gap)
        return bool(is_sentence or is_item or _SIGNED.fullmatch(text) or _RULE.fullmatch(text))

    def _keeps_nameless(self, cells: list[str], number: int, batch: Batch) -> bool:
        """Return whether a row with no name and no keys has an error to report. Any other is noted as skipped."""
        are_zero = all(_ZERO.fullmatch(cells[column.index]) for column in self.columns if column.must_be_zero)
        if number in batch.problems or not are_zero:
            return True
        if not BLANKS.issuperset(cells):
            self.skipped.append(number)
            if len(self.strays) < _MOST_STRAYS:
                self.strays[number] = cells
        return False

    def _may_have_wrong_cells(self, column: Column, cells: Sequence[str], packed: str) -> bool:
        """Return False where a quick look at a whole column shows that `_check_cell` would refuse nothing."""
        if column.key == NAME:
            return max(map(len, cells), default=0) > MAX_NAME
        if holds_numbers(column, self.reader.library):
            return any(sign in packed for sign in "-−–/:")
        return column.must_be_zero or (not (column.key or column.set_aside) and may_hold_moment(packed))

    def _refuse_wrong_cells(self, batch: Batch, column: Column, cells: list[str]) -> None:
        advice = (
            "" if column.key else f" Say what the column holds: {column.option('KEY')}, or {column.option(UNUSED)}."
        )
        causes = {}
        for cell in set(cells) - BLANKS:
            try:
                self._check_cell(column, cell)
            except InputError as error:
                causes[cell] = error.problems[0].cause + advice
        if causes:
            for number, cell in zip(batch.numbers.tolist(), cells, strict=True):
                if cell in causes:
                    self._refuse(batch, number, column.place, causes[cell])

    def _check_cell(self, column: Column, cell: str) -> None:
        """Raise `InputError` for a cell that its column must not hold."""
        if column.must_be_zero:
            require_zero(cell.replace(STORED, ""))
        elif column.key is None:
            if holds_moment(cell):
                raise InputError(f"{quoted(tidy(cell))} holds a moment. {NOT_READ}")
        elif column.key == NAME:
            if len(cell) > MAX_NAME:
                raise InputError(f"is longer than {MAX_NAME} characters.")
        elif _DATE.fullmatch(cell):
            raise InputError(
                f"{quoted(cell)} is a date or a time: a spreadsheet may have made one of a number. Format "
                "the column as Number or Text, and type the value again."
            )
        elif self._version >= THIRD:
            refuse_trailing_minus(cell)
