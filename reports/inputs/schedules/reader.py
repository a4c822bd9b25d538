"""Reads a schedule from a CSV file or a workbook.

    schedule = read_schedule("tests.csv", folder, library)
    for row in schedule.rows():
        inputs = read_inputs(library, row.keys, defaults, overrides, schedule.style)
        failure_load = row.carried["P_test"].quantity  # "80.0 kN"

What is wrong with the file or its header is raised. What is wrong with one row is in `row.problems`, and
`schedule.placed(problem, row.number)` gives a problem of the row's inputs its file, row and column.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from clauses.errors import InputError, Problem, quoted
from clauses.inputs.keys import RESULTS
from clauses.library import LIBRARY, Library
from clauses.units.unit import ANGLE, NUMBER
from reports.inputs.folder import Folder
from reports.inputs.schedules.batches import Gatherer
from reports.inputs.schedules.column_labels import squeezed
from reports.inputs.schedules.decimal_mark import settle
from reports.inputs.schedules.delimited import text_grids
from reports.inputs.schedules.grid import MAX_BYTES, MAX_COLUMNS, Grid
from reports.inputs.schedules.header import Column, HeaderReader
from reports.inputs.schedules.table import BLANKS, SEPARATOR, Batch, Schedule
from reports.progress import SILENT, Progress

EXTENSIONS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
_TITLE_ROWS = 100
_HAS_UNIT = re.compile(r"""[a-df-z'"′″’”]""", re.IGNORECASE)


@dataclass(frozen=True)
class _Start:
    """The first rows of a grid that are not blank, by number, from the most likely header on."""

    grid: Grid
    score: int
    rows: Sequence[tuple[int, list[str]]]
    above: Sequence[tuple[int, list[str]]]


def read_schedule(
    name: str,
    folder: Folder,
    library: Library = LIBRARY,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal_mark: str | None = None,
    progress: Progress = SILENT,
) -> Schedule:
    """`columns` maps headers to keys, as {"H": "b_w [mm]", "Length": "unused"}. `sheet` names a workbook's sheet."""
    file = folder.shown(name)
    try:
        if not name.lower().endswith(EXTENSIONS):
            raise InputError("the name of a schedule ends in .csv or .xlsx. Save it as one of those.")
        reader, grids = HeaderReader(library, columns or {}), _grids(folder.read(name, MAX_BYTES), name)
        start = _chosen(grids, reader, sheet)
        headers = (
            start.rows[:2] if start.rows[1:] and reader.is_units(start.rows[0][1], start.rows[1][1]) else start.rows[:1]
        )
        if len(headers[0][1]) > MAX_COLUMNS and any(headers[0][1][MAX_COLUMNS:]):
            raise InputError(f"a schedule has at most {MAX_COLUMNS} columns.")
        cells = [row[:MAX_COLUMNS] for _, row in headers]
        found = reader.columns(*cells, above=dict(start.above).get(headers[0][0] - 1, ()))
        for (number, index), cause in start.grid.faults.items():
            if number in dict(headers) and index < len(found):
                raise InputError(cause, f"row {number}, {found[index].place}")
        gatherer = Gatherer(start.grid, reader, found, cells, file)
        batches = list(progress.track(gatherer.batches(headers[-1][0]), "Reading rows"))
        if not batches:
            raise InputError("there are no members under the header.")
        found = [c for c in found if c.header or any(batch.packed[c.index].strip(SEPARATOR) for batch in batches)]
        numeric = [column for column in found if column.key in library.variables]
        if problems := list(_wrong_columns(numeric, batches, library)):
            raise InputError(problems)
        numeric += [column for column in found if squeezed(column.label).lower() == "ptest"]
        style = settle(batches, numeric, decimal_mark, start.grid.delimiter == ";", file)
    except InputError as error:
        raise error.at(file=file) from None
    others = [grid.sheet for grid in grids if grid.sheet and grid is not start.grid]
    skipped = [*dict(start.above), *gatherer.skipped]
    return Schedule(file, start.grid.sheet, found, batches, style, skipped, others, start.grid.delimiter)


def _grids(content: bytes, name: str) -> list[Grid]:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "it is an old .xls workbook, or has a password. Save it as .xlsx with no password, or as .csv."
        )
    if content.startswith(b"PK\x03\x04") or name.lower().endswith((".xlsx", ".xlsm")):
        from reports.inputs.schedules.workbook import sheet_grids

        return sheet_grids(content)
    return text_grids(content)


def _start(grid: Grid, reader: HeaderReader) -> _Start:
    rows = []
    try:
        for number, row in enumerate(islice(grid.rows(), _TITLE_ROWS), 1):
            if "".join(row).strip():
                rows.append((number, row))
    except InputError:
        if not grid.delimiter:  # the wrong delimiter may well make a cell too long
            raise
    scores = [reader.score(row[:MAX_COLUMNS]) for _, row in rows]
    best = max(scores, default=0)
    # A later row with more keys may head a second table. Taking it would pass over the first table's members.
    index = next((i for i, score in enumerate(scores) if score >= min(best, 3)), 0)
    return _Start(grid, best, rows[index:], rows[:index])


def _chosen(grids: Sequence[Grid], reader: HeaderReader, sheet: str | None) -> _Start:
    titles = [grid.sheet for grid in grids if grid.sheet]
    if sheet is not None:
        grids = [grid for grid in grids if (grid.sheet or "").strip().lower() == sheet.strip().lower() and grid.sheet]
        if not grids:
            there = f"Its sheets are {', '.join(map(quoted, titles))}." if titles else "It is not a workbook."
            raise InputError(f"the file has no sheet {quoted(sheet)}. {there}", "sheet")
    starts = [start for grid in grids if (start := _start(grid, reader)).score]
    if not starts:
        raise InputError(
            f"none of its first {_TITLE_ROWS} rows is a header of member keys, such as name, section, L [mm]. "
            'For other headers, give a column map: --column "H=b_w [mm]".'
        )
    starts = [start for start in starts if not start.grid.hidden] or starts
    tables = [start for start in starts if start.score > 1] or starts
    if titles and len(tables) > 1:
        listed = ", ".join(quoted(start.grid.sheet) for start in tables)
        raise InputError(f"several sheets look like schedules: {listed}. Name one with --sheet, or sheet in the job.")
    return max(tables, key=lambda start: start.score)


def _wrong_columns(numeric: Sequence[Column], batches: Sequence[Batch], library: Library) -> Iterator[Problem]:
    """One problem for a whole column, in place of the same one in every row."""
    for column in numeric:
        unit, texts = library.variables[column.key or ""].unit, [batch.packed[column.index] for batch in batches]
        if column.key in RESULTS and any(text.strip(SEPARATOR + "".join(BLANKS)) for text in texts):
            cause = f"{column.key} is a result of the check, and cannot be given. {column.advice()}"
            yield Problem(cause, column.place)
            continue
        if column.unit or unit.dimension in (NUMBER, ANGLE) or any(map(_HAS_UNIT.search, texts)):
            continue
        if any(re.search("[1-9]", text) for text in texts):
            wanted = f"{column.key} [{unit.pretty}]"
            cause = (
                f'has no unit. Put it in the header, as in "{wanted}", in a row under the header or in each cell, '
                f'or give it with --column "{column.header}={wanted}".'
            )
            yield Problem(cause, column.place)
