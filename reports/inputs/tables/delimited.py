"""Reads CSV files, whatever their encoding and delimiter."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from functools import partial
from io import StringIO
from itertools import chain

from clauses.errors import InputError
from reports.inputs.tables.fixed_width import fixed_width_grids
from reports.inputs.tables.grid import MAX_ROWS, STORED, Grid
from reports.inputs.text import decode

_DELIMITERS = ",;\t|"
_PIECE = 1 << 20


def text_grids(content: bytes) -> list[Grid]:
    """Return a grid for each delimiter that the file may have, and one more if its columns are lined up with spaces."""
    text = decode(content).rstrip("\x1a").replace(STORED, " ")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MAX_ROWS + 1:
        raise InputError(f"a schedule holds at most {MAX_ROWS:,} rows. Split it into several files.")
    declared = re.match(r'"?sep=([,;\t|])', text, re.IGNORECASE)
    grids = [Grid(partial(_rows, text, mark), delimiter=mark) for mark in (declared[1] if declared else _DELIMITERS)]
    return grids if declared else [*grids, *fixed_width_grids(text)]


def _pieces(text: str) -> Iterator[StringIO]:
    """Yield whole lines, a megabyte at a time: a StringIO takes four bytes a character."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _PIECE) + 1 or len(text)
        yield StringIO(text[start:end])
        start = end


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    reader = csv.reader(chain.from_iterable(_pieces(text)), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        cause = f"a cell that reaches line {reader.line_num} is too long. Look for a quote that is never closed."
        raise InputError(cause) from None
