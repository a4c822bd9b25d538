"""Reads the sheets of an Excel workbook."""

from __future__ import annotations

import re
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from io import BytesIO
from itertools import islice, repeat
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from clauses.errors import InputError
from reports.inputs.tables.grid import MAX_COLUMNS, MAX_UNPACKED_BYTES, STORED, Grid
from reports.inputs.tables.number_formats import shown

_LAST_ROW = 1_048_576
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
    """A context that turns any failure of openpyxl into an `InputError`, and silences its warnings."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError("it is not an .xlsx workbook, or it is damaged. Save it again as .xlsx or .csv.") from error


def sheet_grids(content: bytes) -> list[Grid]:
    """A grid for each sheet."""
    with _reading():
        book = _Book(content)
        grids = []
        for sheet in book.values.worksheets:
            faults: dict[tuple[int, int], str] = {}
            hidden: set[int] = set()
            rows = partial(book.rows, sheet, min(sheet.max_column or 0, MAX_COLUMNS), faults, hidden)
            grids.append(Grid(rows, sheet.title, sheet.sheet_state != "visible", None, faults, hidden))
        return grids


class _Book:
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

    def rows(self, sheet: Any, width: int, faults: dict[tuple[int, int], str], hidden: set[int]) -> Iterator[list[str]]:
        rows = self._rows(sheet, width, faults, hidden)
        while True:
            with _reading():
                some = list(islice(rows, 200))
            if not some:
                return
            yield from some

    def _rows(
        self, sheet: Any, width: int, faults: dict[tuple[int, int], str], hidden: set[int]
    ) -> Iterator[list[str]]:
        has_formulas, merged = self._survey(sheet, hidden)
        twins = _cells(self.formulas[sheet.title]) if has_formulas else repeat(())
        held: list[tuple[range, int, str]] = []
        for number, (cells, twin) in enumerate(zip(_cells(sheet), twins, strict=False), 1):
            if number > _LAST_ROW:
                raise InputError(f"a sheet has at most {_LAST_ROW:,} rows.")
            texts = list(map(_text, cells))
            texts += [""] * (width - len(texts))
            for index, (cell, written) in enumerate(zip(cells, twin, strict=False)):
                empty = cell.value is None and cell.data_type != "str"
                if written.data_type == "f" and (empty or (cell.value == 0 and not self.calculated)):
                    texts[index], faults[number, index] = "=?", _NO_VALUE
            held = [area for area in held if number <= area[1]]
            held += [
                (span, last, texts[span.start]) for span, last in merged.get(number, ()) if span.start < len(texts)
            ]
            for span, _, text in held:
                texts += [""] * (span.stop - len(texts))
                texts[span.start : span.stop] = [text] * len(span)
            yield texts

    def _survey(self, sheet: Any, hidden: set[int]) -> tuple[bool, dict[int, list[tuple[range, int]]]]:
        """Whether the sheet has formulas; and by first row, the columns and the last row of each merged cell.

        Adds the columns that cannot be seen to `hidden`.
        """
        markup = self.archive.read(sheet._worksheet_path)
        for tag in _COLUMN.findall(markup, 0, markup.find(b"sheetData")):
            given = dict(_ATTRIBUTE.findall(tag))
            if given.get(b"hidden") in (b"1", b"true") or float(given.get(b"width", 1)) < _NARROWEST:
                hidden.update(range(int(given[b"min"]) - 1, min(int(given[b"max"]), MAX_COLUMNS)))
        merged: dict[int, list[tuple[range, int]]] = {}
        for area in _MERGED.findall(markup):
            left, top, right, bottom = range_boundaries(area.decode())
            merged.setdefault(top, []).append((range(left - 1, min(right, MAX_COLUMNS)), bottom))
        return bool(_FORMULA.search(markup)), merged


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
