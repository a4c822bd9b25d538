"""Reads the sheets of an Excel workbook."""

from __future__ import annotations

import re
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from io import BytesIO
from itertools import islice, repeat
from typing import Any, NamedTuple
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from clauses.errors import InputError
from reports.inputs.tables.grid import MAX_COLUMNS, MAX_UNPACKED_BYTES, STORED, Grid
from reports.inputs.tables.number_formats import shown

_LAST_ROW = 1_048_576
_ROWS_AT_ONCE = 200
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
_COLUMN = re.compile(rb"<(?:\w+:)?col\s[^>]*>")
_ATTRIBUTE = re.compile(rb"""(\w+)=["']([^"']*)""")
_NARROWEST = 0.5
"""The least width, in characters, of a column that can be seen."""
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_NO_VALUE = "the formula has no stored value. Open the workbook in Excel or LibreOffice, recalculate it and save it."


@contextmanager
def _reading() -> Iterator[None]:
    """Turn any failure of openpyxl into an `InputError`, and silence its warnings."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError("it is not an .xlsx workbook, or it is damaged. Save it again as .xlsx or .csv.") from error


def sheet_grids(content: bytes) -> list[Grid]:
    """Return a grid for each sheet."""
    with _reading():
        book = _Book(content)
        sheets = [_Sheet(book, worksheet) for worksheet in book.values.worksheets]
    return [sheet.grid() for sheet in sheets]


class _Book:
    """An open workbook. `values` has what its cells show, and `formulas` what was typed in them."""

    def __init__(self, content: bytes) -> None:
        self.content, self.archive = content, ZipFile(BytesIO(content))
        if sum(part.file_size for part in self.archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES / 1e6:g} MB"
            raise InputError(f"unpacked, the workbook is larger than the limit of {limit}. Save the sheet as .csv.")
        self.values = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)
        # Some programs store 0 for every formula, and ask the spreadsheet to calculate them when it opens the file.
        self.calculated = not _NOT_CALCULATED.search(self.archive.read("xl/workbook.xml"))

    @cached_property
    def formulas(self) -> Any:
        return load_workbook(BytesIO(self.content), read_only=True, keep_links=False)


class _Merged(NamedTuple):
    """A merged cell: the indexes of its columns, the number of its last row, and its text once that is read."""

    columns: range
    last_row: int
    text: str = ""


class _Sheet:
    """One sheet of a workbook. Its `faults` and `hidden_columns` fill as its rows are read."""

    def __init__(self, book: _Book, worksheet: Any) -> None:
        self.book, self.worksheet = book, worksheet
        self.width = min(worksheet.max_column or 0, MAX_COLUMNS)
        self.faults: dict[tuple[int, int], str] = {}
        self.hidden_columns: set[int] = set()

    def grid(self) -> Grid:
        is_hidden = self.worksheet.sheet_state != "visible"
        return Grid(self.rows, self.worksheet.title, is_hidden, None, self.faults, self.hidden_columns)

    def rows(self) -> Iterator[list[str]]:
        """Yield the rows. They are read some at a time, so that the caller's own errors are not taken for damage."""
        rows = self._rows()
        while True:
            with _reading():
                some = list(islice(rows, _ROWS_AT_ONCE))
            if not some:
                return
            yield from some

    def _rows(self) -> Iterator[list[str]]:
        starting, has_formulas = self._survey()
        typed_rows = _cells(self.book.formulas[self.worksheet.title]) if has_formulas else repeat(())
        merged: list[_Merged] = []
        for number, (cells, typed) in enumerate(zip(_cells(self.worksheet), typed_rows, strict=False), 1):
            if number > _LAST_ROW:
                raise InputError(f"a sheet has at most {_LAST_ROW:,} rows.")
            texts = list(map(_text, cells))
            texts += [""] * (self.width - len(texts))
            for index, (cell, written) in enumerate(zip(cells, typed, strict=False)):
                if written.data_type == "f" and not self._has_value(cell):
                    texts[index] = "=?"
                    self.faults[number, index] = _NO_VALUE
            merged = [area for area in merged if number <= area.last_row]
            for area in starting.get(number, ()):
                if area.columns.start < len(texts):
                    merged.append(area._replace(text=texts[area.columns.start]))
            for columns, _, text in merged:
                texts += [""] * (columns.stop - len(texts))
                texts[columns.start : columns.stop] = [text] * len(columns)
            yield texts

    def _has_value(self, cell: Any) -> bool:
        """Return whether the workbook holds the result of a cell's formula."""
        if cell.value is None:
            return bool(cell.data_type == "str")  # the result is empty text
        return bool(self.book.calculated or cell.value != 0)

    def _survey(self) -> tuple[dict[int, list[_Merged]], bool]:
        """Note the hidden columns. Return the merged cells by their first row, and whether there are formulas."""
        markup = self.book.archive.read(self.worksheet._worksheet_path)
        for tag in _COLUMN.findall(markup, 0, markup.find(b"sheetData")):
            given = dict(_ATTRIBUTE.findall(tag))
            if given.get(b"hidden") in (b"1", b"true") or float(given.get(b"width", 1)) < _NARROWEST:
                self.hidden_columns.update(range(int(given[b"min"]) - 1, min(int(given[b"max"]), MAX_COLUMNS)))
        merged: dict[int, list[_Merged]] = {}
        for area in _MERGED.findall(markup):
            left, top, right, bottom = range_boundaries(area.decode())
            merged.setdefault(top, []).append(_Merged(range(left - 1, min(right, MAX_COLUMNS)), bottom))
        return merged, bool(_FORMULA.search(markup))


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs declare a sheet smaller than it is
    return sheet.iter_rows()


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return shown(value, cell.number_format)
    return "" if value is None else unicodedata.normalize("NFC", str(value)).replace("\0", " ").replace(STORED, " ")
