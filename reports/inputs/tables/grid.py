"""A file's cells as text, before any meaning is put on them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

MAX_BYTES = 500_000_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_ROWS = 5_000_000
MAX_COLUMNS = 500

STORED = "\x01"
"""Follows a number that a workbook holds as one, so that its point says nothing of how the text cells are typed."""


@dataclass(frozen=True)
class Grid:
    """One way to see a file as a table: a sheet of a workbook, or text cut at one delimiter.

    `rows` starts afresh at row 1 and gives blank rows too. As it goes it fills `faults`: why a cell, by row number and
    column index, cannot be read. It fills `hidden_columns` with their indexes too. The rows before `first_row` are
    blank, as they belong to another table of the same text.
    """

    rows: Callable[[], Iterator[list[str]]]
    sheet: str | None = None
    hidden: bool = False
    delimiter: str | None = None
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_columns: set[int] = field(default_factory=set)
    first_row: int = 1


def letter(index: int) -> str:
    """Return a column's name in a spreadsheet: A, B, … Z, AA."""
    rounds, rest = divmod(index, 26)
    last = chr(ord("A") + rest)
    return letter(rounds - 1) + last if rounds else last
