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
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from clauses.errors import InputError, Problem
from clauses.inputs.keys import RESULTS, canonical
from clauses.library import LIBRARY, Library
from clauses.units.reader import UNKNOWN_STYLE
from clauses.units.unit import ANGLE, FORCE, LENGTH, MOMENT, NUMBER
from reports.inputs.folder import Folder
from reports.inputs.schedules.batches import Gatherer
from reports.inputs.schedules.blanks import blank_readings, fill_down, hidden_readings
from reports.inputs.schedules.column_labels import squeezed
from reports.inputs.schedules.first_reading import FirstHeaderReader, ignored_signs
from reports.inputs.schedules.header import HeaderReader
from reports.inputs.schedules.looks import kind_of_header
from reports.inputs.schedules.separators import comma_readings, thousands_readings
from reports.inputs.schedules.signs import settle_signs
from reports.inputs.schedules.statements import Statements
from reports.inputs.schedules.unread import unread_columns, unread_rows, unread_sheets
from reports.inputs.tables.cases import BLANKS, SEPARATOR, Cases
from reports.inputs.tables.column import Column
from reports.inputs.tables.decimal_mark import has_tons_among_us_units, settle
from reports.inputs.tables.files import named_sheet, read_grids
from reports.inputs.tables.grid import MAX_COLUMNS
from reports.inputs.tables.header import TITLE_ROWS, Header, choose_header, find_header
from reports.progress import SILENT, Progress

_HAS_UNIT = re.compile(r"""[a-df-z'"′″’”]""", re.IGNORECASE)


def read_schedule(
    name: str,
    folder: Folder,
    library: Library = LIBRARY,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal_mark: str | None = None,
    blank: str | None = None,
    skip_rows: Collection[int] = (),
    results: Collection[str] = (),
    shared: Mapping[str, Any] | None = None,
    has_all_demands: bool = False,
    progress: Progress = SILENT,
) -> Cases:
    """The schedule, with the other ways to read it and the data in it that is not read.

    `columns` maps headers to keys, as {"H": "b_w [mm]", "Length": "unused"}, and `sheet` names a workbook's sheet.
    `blank` is "default" or "above". `skip_rows` are the numbers of skipped rows that the user knows of. `results`
    names the results of a check that a column may hold all the same. `shared` are the keys that a job gives all the
    rows. With `has_all_demands`, there are no demands but those and the schedule's own.
    """
    file = folder.shown(name)
    try:
        reader = (FirstHeaderReader if library.first_release else HeaderReader)(library, columns or {})
        grids = read_grids(name, folder)
        starts = [find_header(grid, reader) for grid in named_sheet(grids, sheet)]
        start = _chosen(starts)
        schedule, gatherer = _gathered(start, reader, file, progress)
        if has_all_demands:
            schedule = _without_idle_columns(schedule, library, shared or {})
        schedule = _without_wrong_columns(schedule, reader, results)
        if blank == "above":
            fill_down(schedule)
        if reader.tidies_rows:
            settle_signs(schedule)
        numeric = [column for column in schedule.columns if column.key in library.variables]
        readings = [] if decimal_mark else list(thousands_readings(schedule, numeric))
        tests = [column for column in schedule.columns if squeezed(column.label).lower() == "ptest"]
        style = settle(schedule.batches, numeric + tests, decimal_mark, start.grid.delimiter == ";", file)
    except InputError as error:
        raise error.at(file=file) from None
    if start.grid.delimiter == "," and decimal_mark != ".":
        readings += comma_readings(schedule, numeric, gatherer.overlong)
    readings += hidden_readings(schedule, start.grid.hidden_columns)
    readings += () if blank else blank_readings(schedule)
    strays = {number: row for number, row in {**start.above, **gatherer.strays}.items() if number not in skip_rows}
    sheets = {one.grid.sheet: one.first_rows for one in starts if one.grid.sheet and one is not start}
    said = Statements(reader.names, {column.key for column in schedule.keyed}, shared or {})
    unread = [
        *unread_columns(schedule, reader, said),
        *unread_rows(schedule, strays, reader, said),
        *unread_sheets(schedule, sheets, reader, said),
        *(() if reader.tidies_rows else ignored_signs(schedule)),
    ]
    style = replace(style, tons_in_doubt=has_tons_among_us_units(schedule, numeric))
    others = [grid.sheet for grid in grids if grid.sheet and grid is not start.grid]
    return replace(schedule, style=style, other_sheets=others, other_readings=readings, unread=unread)


def _chosen(headers: Sequence[Header]) -> Header:
    several = "several sheets look like schedules: {sheets}. Name one with --sheet, or sheet in the job."
    header = choose_header(headers, several)
    if header is None:
        raise InputError(
            f"none of its first {TITLE_ROWS} rows is a header of member keys, such as name, section, L [mm]. "
            'For other headers, give a column map: --column "H=b_w [mm]".'
        )
    return header


def _gathered(header: Header, reader: HeaderReader, file: str, progress: Progress) -> tuple[Cases, Gatherer]:
    """Return the rows under the header, with the style of their numbers still unknown."""
    grid = header.grid
    if any(header.rows[header.start][MAX_COLUMNS:]):
        raise InputError(f"a schedule has at most {MAX_COLUMNS} columns.")
    columns = reader.columns(header.texts, header.units, above=header.above.get(header.start - 1, ()))
    for (number, index), cause in grid.faults.items():
        if number in header.rows and index < len(columns):
            raise InputError(cause, f"row {number}, {columns[index].place}")
    gatherer = Gatherer(grid, reader, columns, list(header.rows.values()), file)
    batches = list(progress.track(gatherer.batches(header.end), "Reading rows"))
    if not batches:
        raise InputError("there are no members under the header.")
    columns = [c for c in columns if c.header or any(batch.packed[c.index].strip(SEPARATOR) for batch in batches)]
    skipped = sorted([*header.above, *gatherer.skipped])
    return Cases(file, grid.sheet, columns, batches, UNKNOWN_STYLE, skipped, (), grid.delimiter), gatherer


def _without_idle_columns(schedule: Cases, library: Library, shared: Collection[str]) -> Cases:
    """Where the only demand is compression, sets aside the keys of other checks, such as f_u, but for their forces."""
    if {*map(canonical, shared), *(column.key for column in schedule.keyed)}.intersection(library.further_demands):
        return schedule
    in_use = {key for feature in library.features if feature not in library.checks for key in feature.keys}
    loads = {key for key, one in library.variables.items() if one.unit.dimension in (FORCE, MOMENT, FORCE / LENGTH)}
    idle = library.further_keys - in_use - loads

    def without_key(column: Column) -> Column:
        """A header such as "restrained" may well be about the column's own supports, so it stays in doubt."""
        return replace(column, key=None) if kind_of_header(column.label, "") == "support" else column.put_aside()

    return replace(
        schedule, columns=[without_key(c) if c.key in idle and not c.mapped else c for c in schedule.columns]
    )


def _without_wrong_columns(schedule: Cases, reader: HeaderReader, results: Collection[str]) -> Cases:
    """The schedule with its wholly wrong columns set aside, if the map allows. Else raises one problem for each."""
    wrong = {c: cause for c in schedule.keyed if (cause := _fault(c, schedule, reader.library, results))}
    if refused := [Problem(cause, c.place) for c, cause in wrong.items() if c.mapped or not reader.sets_rest_aside]:
        raise InputError(refused)
    return replace(schedule, columns=[column.put_aside() if column in wrong else column for column in schedule.columns])


def _fault(column: Column, schedule: Cases, library: Library, results: Collection[str]) -> str | None:
    if (variable := library.variables.get(column.key or "")) is None:
        return None
    unit, text = variable.unit, schedule.text(column)
    if column.key in RESULTS and column.key not in results and text.strip(SEPARATOR + "".join(BLANKS)):
        return f"{column.key} is a result of the check, and cannot be given. {column.advice()}"
    if column.unit or unit.dimension in (NUMBER, ANGLE) or _HAS_UNIT.search(text) or not re.search("[1-9]", text):
        return None
    wanted = f"{column.key} [{unit.pretty}]"
    return (
        f'has no unit. Put it in the header, as in "{wanted}", in a row under the header or in each cell, '
        f"or give it with {column.option(wanted)}."
    )
