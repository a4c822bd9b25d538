"""Gathers the rows under the header of a table of forces.

A program wrote the file, so a row that cannot be read means that it was damaged or misread: the whole is refused.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from clauses.errors import InputError, quoted
from clauses.units.reader import UNKNOWN_STYLE
from reports.inputs.forces.captions import caption_units, units_over
from reports.inputs.forces.columns import PACKED, ForceVocabulary
from reports.inputs.forces.totals import without_totals
from reports.inputs.tables.cases import SEPARATOR, Batch, Cases, place
from reports.inputs.tables.column import NAME, Column, tidy
from reports.inputs.tables.grid import MAX_COLUMNS, letter
from reports.inputs.tables.header import Header, is_units_row
from reports.inputs.tables.numbers import is_amount

_HEADINGS = {
    "case": re.compile(r"(?:load ?)?(?:case|combination|combo|caso|combina[çc][ãa]o)\b[ :=]*(\S.*)", re.IGNORECASE),
    NAME: re.compile(r"(?:member|frame|bar|barra)[ :=]+(\S*\d\S*?):?(?: .*)?", re.IGNORECASE),
}
"""A row such as "Load case 2" or "Member 12", which holds for the rows below it."""
_BATCH_ROWS = 250
"""Few enough that their lists are freed before the garbage collector walks them."""
_NUMBER_STARTS = frozenset("0123456789-+.")
_CELLS_IN_ONE = re.compile(r"(?:\d\s*[,;\t|]\s*-?\d.*?){2}|[,;\t|]\s*-?\d[\d.]*$|\s-\d|\d\s+\d")
"""A row that was typed with another delimiter."""
_DECIMAL = re.compile(r"(?<!\S)-?\d*[.,]\d+(?:[eE][+-]?\d+)?(?!\S)")
_GLOBAL_AXES = re.compile(r"\(\s*global\s*\)", re.IGNORECASE)


def gather(header: Header, vocabulary: ForceVocabulary, file: str) -> Cases:
    """Return the rows as text. A heading over some rows is put in a column after the file's own."""
    is_printed = header.grid.delimiter is None and not file.lower().endswith((".xlsx", ".xlsm"))
    gatherer = _Gatherer(header, vocabulary, is_printed)
    batches = list(gatherer.batches())
    if not batches:
        raise InputError("there are no forces under the header.")
    grid = header.grid
    for (number, index), cause in grid.faults.items():
        raise InputError(cause, place(number, f"column {letter(index)}"))
    text = Cases(file, grid.sheet, gatherer.columns, batches, UNKNOWN_STYLE, gatherer.skipped, (), grid.delimiter)
    text = without_totals(text, vocabulary)
    filled = [column for column in text.columns if column.header or text.text(column).strip(SEPARATOR)]
    return replace(text, columns=filled)


def _tidied(row: Sequence[str]) -> list[str]:
    return [tidy(cell) for cell in row[:MAX_COLUMNS]]


def _in_one_line(cells: Sequence[str]) -> str:
    return tidy(" ".join(cells))


class _Gatherer:
    """Gathers force rows into batches. `headings` holds the latest heading for each key that has no column.

    A table that `is_printed` is text that is lined up with spaces, whose pages may each have a banner.
    """

    def __init__(self, header: Header, vocabulary: ForceVocabulary, is_printed: bool) -> None:
        self.header, self.vocabulary, self.options = header, vocabulary, vocabulary.options
        self.is_printed = is_printed
        self._titles = {_in_one_line(cells) for cells in header.above.values()}
        own = vocabulary.columns(header)
        self.width = len(own)
        keys = {column.key for column in own}
        self.headings = {}
        if keys.isdisjoint(("case", PACKED)):
            self.headings["case"] = ""
        if keys.isdisjoint((NAME, "unique_name", PACKED)):
            self.headings[NAME] = ""
        added = [Column(index, "", key, key=key) for index, key in enumerate(self.headings, self.width)]
        self.columns = [*own, *added]
        self.skipped: list[int] = []
        self._force_indexes = [column.index for column in own if column.key in vocabulary.demands]
        self._name_index = next((column.index for column in own if column.key == NAME), None)
        self._names: set[str] = set()
        self._headed_width = max(column.index for column in own if column.header) + 1
        self._header_rows = [self._fitted(_tidied(row)) for row in header.rows.values()]
        self._units = units_over(header, self.options)
        for number, cells in header.above.items():
            self._take_title(_tidied(cells), number)

    def _take_title(self, cells: Sequence[str], number: int) -> None:
        """Take a row that stands over the header, as a heading or as one that is skipped."""
        self._refuse_global_axes(cells, number)
        fitted = self._fitted(cells)
        if self._takes_heading(fitted):
            return
        has_forces = all(is_amount(fitted[index]) for index in self._force_indexes)
        if has_forces and not any(cell.endswith(":") for cell in cells):
            raise InputError("it holds forces, but stands over the header. Move it down.", place(number))
        self.skipped.append(number)

    def _refuse_global_axes(self, cells: Sequence[str], number: int) -> None:
        if not self.options.by_headers_alone and _GLOBAL_AXES.search(" ".join(cells)):
            raise InputError("the forces are along the global axes. Export them along the members' own.", place(number))

    def _fitted(self, row: Sequence[str]) -> list[str]:
        """Return the row, cut or filled to the width of the header."""
        return [*row[: self.width], *[""] * (self.width - len(row))]

    def batches(self) -> Iterator[Batch]:
        """Yield the rows of forces, a batch at a time."""
        rows = self._rows()
        delimiter = self.header.grid.delimiter
        while some := list(islice(rows, _BATCH_ROWS)):
            numbers, cells = zip(*some, strict=True)
            packed = [SEPARATOR.join(map(str.strip, column)) for column in zip(*cells, strict=True)]
            if delimiter and any("\n" in text for text in packed):
                _refuse_open_quotes(some, delimiter)
            yield Batch(np.array(numbers), dict(enumerate(packed)))

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        first_force, end = self._force_indexes[0], self.header.end
        for number, row in enumerate(islice(self.header.grid.rows(), end, None), end + 1):
            if len(row) > self._headed_width and any(map(str.strip, row[self._headed_width :])):
                if self._takes_heading(_tidied(row)):
                    continue
                cause = "it has more cells than the header, so they may be out of place. Is a decimal comma unquoted?"
                raise InputError(cause, place(number))
            if len(row) != self.width:
                row = self._fitted(row)
            starts_with_number = row[first_force][:1] in _NUMBER_STARTS and row[first_force][-1] != "-"
            if not starts_with_number and not self._holds_forces(_tidied(row), number):
                continue
            if self._name_index is not None:
                self._names.add(row[self._name_index])
            yield number, [*row, *self.headings.values()] if self.headings else row

    def _takes_heading(self, cells: Sequence[str]) -> bool:
        """Return whether a row is a heading, which then holds for the rows below."""
        # The first two cells may be "Load case" and its number.
        has_force = any(is_amount(cells[index]) for index in self._force_indexes if index > 1)
        if has_force or sum(map(is_amount, cells)) > 1:
            return False
        filled = list(dict.fromkeys(filter(None, cells)))
        for key, pattern in _HEADINGS.items():
            heading = pattern.fullmatch(" ".join(filled))
            if heading and key in self.headings:
                self.headings[key] = heading[1]
                return True
            if heading:
                return len(filled) == 1
        return False

    def _holds_forces(self, cells: list[str], number: int) -> bool:
        """Return False for a row that is blank, a line of dashes, a heading, a note, or the header again."""
        filled = list(dict.fromkeys(filter(None, cells)))
        if not "".join(filled).strip("-") or cells in self._header_rows:
            return False
        self._refuse_global_axes(cells, number)
        for dimension, units in caption_units(cells, self.options).items():
            if units - self._units.get(dimension, units):
                cause = "a second table starts here, in other units. Give it a file of its own."
                raise InputError(cause, place(number))
        if self._takes_heading(cells):
            return False
        is_note = self._is_note(filled[0]) if len(filled) == 1 else self._is_banner(cells)
        if is_note:
            self.skipped.append(number)
            return False
        if all(cells[index] and not re.match(r"\W*\d", cells[index]) for index in self._force_indexes):
            shown = quoted(cells[self._force_indexes[0]])
            cause = f"{shown} is no force. If a second table starts here, unlike the first, give it a file of its own."
            raise InputError(cause, place(number))
        return True

    def _is_banner(self, cells: Sequence[str]) -> bool:
        """Return whether a row is a title again or, in a printed table, a starred line or words that head no table."""
        if _in_one_line(cells) in self._titles:
            return True
        line = " ".join(filter(None, cells))
        if not self.is_printed or len(_DECIMAL.findall(line)) > 1:
            return False
        if any(map(is_amount, cells)):
            return line.startswith("*") and line.endswith("*")
        is_of_member = not self._names.isdisjoint(filter(None, cells))
        return not (is_of_member or self.vocabulary.score(cells) or is_units_row(self.header.texts, cells))

    def _is_note(self, text: str) -> bool:
        """Return whether a row's only cell is words, and not a member's name or data."""
        has_cells = len(_DECIMAL.findall(text)) > 1 if self.is_printed else _CELLS_IN_ONE.search(text)
        if has_cells or (" " not in text and re.search(r"\d", text)):
            return False
        if self.options.by_headers_alone or not is_amount(text.rpartition(" ")[2]):
            return True
        return not any(text.startswith(f"{name} ") for name in self._names)


def _refuse_open_quotes(rows: Sequence[tuple[int, list[str]]], delimiter: str) -> None:
    for number, row in rows:
        if any("\n" in cell and delimiter in cell for cell in row):
            raise InputError("a quote opens here and takes in the lines after it. Close it.", place(number))
