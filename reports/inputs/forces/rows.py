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
from reports.inputs.forces.header import PACKED, Header, caption_units
from reports.inputs.schedules.batches import CELLS
from reports.inputs.schedules.column import Column, tidy
from reports.inputs.schedules.column_labels import DEMANDS, NAME
from reports.inputs.schedules.grid import letter
from reports.inputs.schedules.looks import is_amount
from reports.inputs.schedules.summary_rows import is_summary
from reports.inputs.schedules.table import SEPARATOR, Batch, Schedule, place

_HEADINGS = {
    "case": re.compile(r"(?:load ?)?(?:case|combination|combo|caso|combina[çc][ãa]o)\b[ :=]*(\S.*)", re.IGNORECASE),
    NAME: re.compile(r"(?:member|frame|bar|barra)[ :=]+(\S*\d\S*?):?(?: .*)?", re.IGNORECASE),
}
_NUMBER_STARTS = frozenset("0123456789-+.")
_CELLS_IN_ONE = re.compile(r"(?:\d\s*[,;\t|]\s*-?\d.*?){2}|[,;\t|]\s*-?\d[\d.]*$|\s-\d|\d\s+\d")


def gather(header: Header, file: str) -> Schedule:
    """The rows as text. A heading over some rows, such as "Load case 2", is put in a column after the file's own."""
    gatherer = _Gatherer(header)
    batches = list(gatherer.batches())
    if not batches:
        raise InputError("there are no forces under the header.")
    for (number, index), cause in header.grid.faults.items():
        raise InputError(cause, place(number, f"column {letter(index)}"))
    grid = header.grid
    table = Schedule(file, grid.sheet, gatherer.columns, batches, UNKNOWN_STYLE, gatherer.skipped, (), grid.delimiter)
    return replace(table, columns=[c for c in table.columns if c.header or table.text(c).strip(SEPARATOR)])


def _is_note(text: str) -> bool:
    """Whether a row's only cell is words, and not a member's name or a row with another delimiter."""
    return not _CELLS_IN_ONE.search(text) and (" " in text or not re.search(r"\d", text))


class _Gatherer:
    """Gathers force rows into batches. `headings` holds the latest heading for each key that has no column."""

    def __init__(self, header: Header) -> None:
        self.header, self.width = header, len(header.columns)
        keys = {column.key for column in header.columns}
        lacking = [key for key in _HEADINGS if not keys & {key, PACKED, "unique_name" if key == NAME else key}]
        self.headings = dict.fromkeys(lacking, "")
        self.columns = [*header.columns, *(Column(self.width + i, "", key, key=key) for i, key in enumerate(lacking))]
        self.skipped: list[int] = []
        self._forces = [column.index for column in header.columns if column.key in DEMANDS]
        self._names = [c.index for c in header.columns if c.key in (NAME, "unique_name", "story", PACKED)]
        self._named = max(column.index for column in header.columns if column.header) + 1
        self._heads = [self._fitted(row) for row in header.rows]
        self._units = caption_units(cell for cells in header.above.values() for cell in cells)
        for number, cells in header.above.items():
            fitted = self._fitted(cells)
            if self._takes_heading(fitted):
                continue
            if all(is_amount(fitted[index]) for index in self._forces) and not any(c.endswith(":") for c in cells):
                raise InputError("it holds forces, but stands over the header. Move it down.", place(number))
            self.skipped.append(number)

    def _fitted(self, row: Sequence[str]) -> list[str]:
        return [*row[: self.width], *[""] * (self.width - len(row))]

    def batches(self) -> Iterator[Batch]:
        rows = self._rows()
        while some := list(islice(rows, CELLS // max(self.width, 8))):
            numbers, cells = zip(*some, strict=True)
            packed = [SEPARATOR.join(map(str.strip, column)) for column in zip(*cells, strict=True)]
            if (delimiter := self.header.grid.delimiter) and any("\n" in text for text in packed):
                for number, row in some:
                    if any("\n" in cell and delimiter in cell for cell in row):
                        raise InputError("a quote opens here and takes in the lines after it. Close it.", place(number))
            yield Batch(np.array(numbers), dict(enumerate(packed)))

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        probe, end = self._forces[0], self.header.end
        totals: dict[str, bool] = {}
        for number, row in enumerate(islice(self.header.grid.rows(), end, None), end + 1):
            if len(row) > self._named and any(map(str.strip, row[self._named :])):
                if self._takes_heading(list(map(tidy, row))):
                    continue
                cause = "it has more cells than the header, so they may be out of place. Is a decimal comma unquoted?"
                raise InputError(cause, place(number))
            row = row if len(row) == self.width else self._fitted(row)
            if row[probe][:1] not in _NUMBER_STARTS and not self._holds_forces(list(map(tidy, row)), number):
                continue
            name = next(filter(None, map(row.__getitem__, self._names)), "")
            if name not in totals:
                totals[name] = is_summary(tidy(name))
            if totals[name]:
                self.skipped.append(number)
            else:
                yield number, [*row, *self.headings.values()] if self.headings else row

    def _takes_heading(self, cells: Sequence[str]) -> bool:
        """Whether a row is a heading, which then holds for the rows below."""
        if sum(map(is_amount, cells)) > 1 or any(map(is_amount, (cells[i] for i in self._forces if i > 1))):
            return False
        text = " ".join(dict.fromkeys(filter(None, cells)))
        for key, pattern in _HEADINGS.items():
            if found := pattern.fullmatch(text):
                if key in self.headings:
                    self.headings[key] = found[1]
                return key in self.headings or len(set(cells) - {""}) == 1
        return False

    def _holds_forces(self, cells: list[str], number: int) -> bool:
        """False for a row that is blank, a heading, a note, or the header again."""
        filled = list(dict.fromkeys(filter(None, cells)))
        if not filled or cells in self._heads:
            return False
        if any(units - self._units.get(key, units) for key, units in caption_units(cells).items()):
            raise InputError("a second table starts here, in other units. Give it a file of its own.", place(number))
        if self._takes_heading(cells):
            return False
        if len(filled) == 1 and _is_note(filled[0]):
            self.skipped.append(number)
            return False
        if all(cells[index] and not re.match(r"\W*\d", cells[index]) for index in self._forces):
            shown = quoted(cells[self._forces[0]])
            cause = f"{shown} is no force. If a second table starts here, unlike the first, give it a file of its own."
            raise InputError(cause, place(number))
        return True
