"""Finds the header of a table among the first rows of a file's grids.

Each kind of table has a `Vocabulary`, which says how many of its columns a row names. The search is the same for all.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import Protocol

from clauses.errors import InputError, quoted
from reports.inputs.tables.column import dimension_of, tidy
from reports.inputs.tables.grid import MAX_COLUMNS, Grid
from reports.inputs.tables.numbers import is_amount

TITLE_ROWS = 100
"""The header is looked for in so many rows."""
_NO_UNIT = ("", "1", "text", "unitless")
"""What stands in a row of units under a column that has none."""
_STARTS_WITH_NUMBER = re.compile(r"[+-]?[.,]?\d")


class Vocabulary(Protocol):
    """The headers that one kind of table may have.

    The search stops at the first row that scores `enough`, as a later one may head a second table. Where
    `has_two_lines`, a header may be broken over two rows, as "Axial" over "Force".
    """

    enough: float
    has_two_lines: bool

    def score(self, headers: Sequence[str], units: Sequence[str] = ()) -> int:
        """Return how many known columns these headers name, or 0 if they cannot head this kind of table."""


@dataclass(frozen=True)
class Header:
    """The likeliest header of a grid. With a `score` of 0 the grid has none.

    `texts` has each column's header, and `units` the row under it, if that is one of units. `rows` holds those rows
    as they were typed. `above` and `below` hold the other rows among the first, but for the blank ones. All three are
    by row number.
    """

    grid: Grid
    score: int
    texts: Sequence[str]
    units: Sequence[str]
    rows: dict[int, list[str]]
    above: dict[int, list[str]]
    below: dict[int, list[str]]

    @property
    def start(self) -> int:
        """The number of its first row."""
        return min(self.rows)

    @property
    def end(self) -> int:
        """The number of its last row."""
        return max(self.rows)

    @property
    def first_rows(self) -> list[list[str]]:
        """The cells of all the rows that were searched."""
        return [row[:MAX_COLUMNS] for row in (self.above | self.rows | self.below).values()]


def find_header(grid: Grid, vocabulary: Vocabulary) -> Header:
    """Return the first row, or pair of rows, that names the most columns."""
    rows = first_rows(grid)
    best = Header(grid, 0, (), (), {}, {}, rows)
    for candidate in _candidates(grid, rows, vocabulary):
        if candidate.score > best.score:
            best = candidate
        if best.score >= vocabulary.enough:
            break
    return best


def choose_header(headers: Sequence[Header], several: str) -> Header | None:
    """Return the header of the one grid that holds the table, or None if no grid has a header.

    A hidden sheet, or one that names a single column, counts only where there is no other. Where several sheets hold
    a table, raises `InputError` with the message `several`, in which {sheets} stands for their names.
    """
    headers = [header for header in headers if header.score]
    headers = [header for header in headers if not header.grid.hidden] or headers
    headers = [header for header in headers if header.score > 1] or headers
    if len(headers) > 1 and headers[0].grid.sheet:
        raise InputError(several.format(sheets=", ".join(quoted(header.grid.sheet) for header in headers)))
    return max(headers, key=lambda header: header.score, default=None)


def bare_unit(cell: str) -> str:
    """Return a unit without its brackets. A dash, "Text" or "Unitless" gives empty text."""
    unit = cell.strip("[](){} ")
    return "" if unit.lower() in ("-", "–", "—", "text", "unitless") else unit


def is_units_row(header: Sequence[str], cells: Sequence[str]) -> bool:
    """Return whether the row under a header holds mostly units, and no numbers."""
    # A cell that is merged over both rows repeats the header.
    own = [tidy(cell) for top, cell in zip(header, cells, strict=False) if tidy(top) != tidy(cell)]
    texts = [bare_unit(cell) for cell in own if bare_unit(cell).lower() not in _NO_UNIT]
    others = [text for text in texts if dimension_of(text) is None]
    if any(map(_STARTS_WITH_NUMBER.match, others)):
        return False
    units = len(texts) - len(others)
    return units >= max(len(others), 1) or own.count("Text") > 1


def first_rows(grid: Grid) -> dict[int, list[str]]:
    """Return, by number, the rows that a header is looked for in, but for the blank ones."""
    rows = {}
    try:
        for number, row in enumerate(islice(grid.rows(), grid.first_row - 1 + TITLE_ROWS), 1):
            if any(map(tidy, row)):
                rows[number] = row
    except InputError:
        if not grid.delimiter:  # the wrong delimiter may well make a cell too long
            raise
    return rows


def _candidates(grid: Grid, rows: dict[int, list[str]], vocabulary: Vocabulary) -> Iterator[Header]:
    """Yield each row as a header, and each pair of rows that may be one, if it names any column."""
    numbered = list(rows.items())
    tidied = [list(map(tidy, row[:MAX_COLUMNS])) for row in rows.values()]
    for first, cells in enumerate(tidied):
        ends = [first + 1]
        if vocabulary.has_two_lines and first + 1 < len(tidied) and _is_second_line(cells, tidied[first + 1]):
            ends.append(first + 2)
        for end in ends:
            texts = [_joined(parts) for parts in zip_longest(*tidied[first:end], fillvalue="")]
            has_units = end < len(tidied) and is_units_row(texts, tidied[end])
            units = tidied[end] if has_units else []
            score = vocabulary.score(texts, units)
            if score:
                last = end + has_units
                own, above, below = dict(numbered[first:last]), dict(numbered[:first]), dict(numbered[last:])
                yield Header(grid, score, texts, units, own, above, below)


def _is_second_line(first: Sequence[str], second: Sequence[str]) -> bool:
    """Return whether two rows may be one header: each has several words, and the second has no numbers or units."""
    are_wide = min(sum(map(bool, row)) for row in (first, second)) > 1
    return are_wide and not any(map(is_amount, second)) and not is_units_row(first, second)


def _joined(parts: Sequence[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, parts)))
