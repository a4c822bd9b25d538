"""Writes a table of results as CSV or as a workbook, some rows at a time."""

from __future__ import annotations

import codecs
import math
import re
from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any

import numpy as np

from clauses.errors import InputError
from reports.content.common.table_data import Cells, Coded, Numerals, Sheet

_SHEET_ROWS = 1_048_575
_SAMPLE = 500
_CELL_LENGTH = 32_767
_STARTS = "=+-@\t\r"
_HARMLESS = re.compile(r"[+-]?(?:\d[\d.,]*(?:[eE][+-]?\d+)?)?")
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})(?:\.\d+)?")
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def export(sheet: Sheet, extension: str, decimal_mark: str = ".") -> Iterator[bytes]:
    """The bytes of the sheet as a ".csv" or ".xlsx" file, in chunks."""
    if extension == ".csv":
        return _csv(sheet, decimal_mark)
    if sheet.count > _SHEET_ROWS:
        raise InputError(f"a workbook holds at most {_SHEET_ROWS:,} rows. Write the results as .csv.")
    return _workbook(sheet)


def _csv(sheet: Sheet, mark: str) -> Iterator[bytes]:
    """The sheet as CSV, with the byte-order mark by which spreadsheet programs recognise UTF-8."""
    delimiter = ";" if mark == "," else ","

    def written(cells: Cells) -> Sequence[str]:
        if isinstance(cells, Coded):
            return _spread(cells, _as_text(cells.texts, delimiter))
        return _as_numbers(cells, mark) if isinstance(cells, np.ndarray) else _as_text(cells, delimiter)

    yield codecs.BOM_UTF8 + (delimiter.join(written(sheet.headers)) + "\r\n").encode(errors="replace")
    for columns, _ in sheet.parts:
        lines = map(delimiter.join, zip(*map(written, columns), strict=True))
        yield ("\r\n".join(lines) + "\r\n").encode(errors="replace")


def _spread(cells: Coded, texts: Sequence[Any]) -> list[Any]:
    return np.array(texts, object)[cells.codes].tolist()


def _as_numbers(values: Any, mark: str) -> list[str]:
    """The values as text with this decimal mark. One that recurs, as in many load cases, is converted only once."""
    if len(values) > _SAMPLE and len(np.unique(values[:_SAMPLE])) < 0.8 * _SAMPLE:
        distinct, codes = np.unique(values, return_inverse=True)
        return _spread(Coded((), codes), _as_numbers(distinct, mark))
    texts = list(map(repr, values.tolist()))
    for index in np.flatnonzero(~np.isfinite(values)).tolist():
        texts[index] = "" if texts[index] == "nan" else "none"
    return texts if mark == "." else [text.replace(".", mark) for text in texts]


def _as_text(texts: Sequence[str], delimiter: str) -> Sequence[str]:
    """The texts as CSV cells. One that a spreadsheet would take for a formula gets an apostrophe before it."""
    together = "\0" + "\0".join(texts)
    special = (delimiter, '"', "\n", "\r")
    if any(c in together and "\0" + c in together for c in _STARTS):
        texts = [f"'{text}" if text[:1] in _STARTS and not _HARMLESS.fullmatch(text) else text for text in texts]
    if any(c in together for c in special):
        needs_quotes = re.compile(f"[{''.join(special)}]").search
        texts = ['"' + text.replace('"', '""') + '"' if needs_quotes(text) else text for text in texts]
    return texts


def _workbook(sheet: Sheet) -> Iterator[bytes]:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    page = book.create_sheet("Results")
    page.freeze_panes = "A2"
    page.auto_filter.ref = f"A1:{get_column_letter(len(sheet.headers))}{sheet.count + 1}"
    red, bold = PatternFill("solid", fgColor="FFFFC7CE"), Font(bold=True)

    def cell(value: Any, flagged: bool = False) -> Any:
        if not flagged and not isinstance(value, str):
            return value
        made = WriteOnlyCell(page, _NOT_IN_XML.sub(" ", value)[:_CELL_LENGTH] if isinstance(value, str) else value)
        if isinstance(value, str):
            made.data_type = "s"
        if flagged:
            made.fill = red
        return made

    try:
        for number, (columns, flags) in enumerate(sheet.parts):
            values = list(map(_values, columns))
            if number == 0:
                headers = list(map(cell, sheet.headers))
                for index, (header, column) in enumerate(zip(headers, values, strict=True), 1):
                    widest = max((len(value) for value in column[:500] if isinstance(value, str)), default=8)
                    width = min(max(widest, len(header.value) + 2) + 2, 60)
                    page.column_dimensions[get_column_letter(index)].width, header.font = width, bold
                page.append(headers)
            for flagged, *row in zip(flags.tolist(), *values, strict=True):
                page.append([cell(value, flagged) for value in row])
    except BaseException:
        page.close()
        raise
    book.save(content := BytesIO())
    yield content.getvalue()


def _values(cells: Cells) -> list[Any]:
    if isinstance(cells, Coded):
        return _spread(cells, _values(cells.texts))
    if isinstance(cells, np.ndarray):
        return [value if math.isfinite(value) else None if math.isnan(value) else "none" for value in cells.tolist()]
    if isinstance(cells, Numerals):
        return [float(text) if _PLAIN_NUMBER.fullmatch(text) else text or None for text in cells]
    return [text or None for text in cells]
