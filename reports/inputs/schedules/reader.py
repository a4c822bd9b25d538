"""Reads a schedule from a CSV file, a workbook or a DataFrame.

    cases = read_schedule("tests.csv", folder, library)
    for row in cases.rows():
        inputs = read_inputs(library, row.keys, defaults, overrides, cases.style)
        failure_load = row.carried["P_test"].quantity  # "80.0 kN"

What is wrong with the file or its header is raised. What is wrong with one row is in `row.problems`, and
`cases.placed(problem, row.number)` gives a problem of the row's inputs its file, row and column.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import InputError
from clauses.library import LIBRARY, Library
from clauses.units.reader import UNKNOWN_STYLE
from reports.inputs.folder import Folder
from reports.inputs.schedules import cells
from reports.inputs.schedules.columns.header import HeaderReader
from reports.inputs.schedules.columns.labels import holds_numbers
from reports.inputs.schedules.columns.new_keys import NewKeys
from reports.inputs.schedules.doubts.blanks import blank_name_readings, blank_readings, hidden_readings
from reports.inputs.schedules.doubts.commas import comma_readings
from reports.inputs.schedules.doubts.loaded_rows import LoadedRows, refuse_misnamed_loads
from reports.inputs.schedules.doubts.statements import Statements
from reports.inputs.schedules.doubts.unread_columns import unread_columns
from reports.inputs.schedules.doubts.unread_rows import unread_rows, unread_sheets
from reports.inputs.schedules.earlier_readings import FirstHeaderReader, ignored_signs
from reports.inputs.schedules.rows import Gatherer
from reports.inputs.tables.cases import SEPARATOR, Cases, Unread
from reports.inputs.tables.column import Column, squeezed
from reports.inputs.tables.decimal_mark import has_tons_among_us_units, settle, thousands_readings
from reports.inputs.tables.files import named_sheet, read_grids
from reports.inputs.tables.grid import MAX_COLUMNS
from reports.inputs.tables.header import TITLE_ROWS, Header, choose_header, find_header
from reports.inputs.tables.totals import total_rows
from reports.inputs.tables.versions import FIRST, THIRD, version_of
from reports.progress import SILENT, Progress

_NO_TOTAL = Notice(
    "This row has the name of a total, but its numbers do not sum up the other rows, so it is checked as a member. To "
    "leave it out, put its number in skip_rows."
)


@dataclass(frozen=True)
class ScheduleOptions:
    """How the user says that a schedule is to be read, and what is known of it from elsewhere.

    `columns` maps headers to keys, as {"H": "b_w [mm]", "Length": "unused"}, and `sheet` names a workbook's sheet.
    `blank` is "default" or "above". `skip_rows` are the numbers of titles, notes and totals that the user knows of.

    `shared` are the keys that a job gives all the rows. With `has_all_demands`, there are no demands but those and the
    schedule's own. `asked` returns the variables that the work is about besides, such as the forces of an export. It is
    called only if that matters. `results` names the results of a check that a column may hold all the same.
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    decimal_mark: str | None = None
    blank: str | None = None
    skip_rows: Collection[int] = ()
    shared: Mapping[str, Any] = field(default_factory=dict)
    has_all_demands: bool = False
    asked: Callable[[], Iterable[str]] = tuple
    results: Collection[str] = ()


def read_schedule(
    name: str, folder: Folder, library: Library = LIBRARY, *, progress: Progress = SILENT, **options: Any
) -> Cases:
    """Return a schedule's rows, with the other ways to read it and the data in it that is not read.

    The `options` are the fields of `ScheduleOptions`.
    """
    try:
        return _Reader(name, folder, library, ScheduleOptions(**options)).read(progress)
    except InputError as error:
        raise error.at(file=folder.shown(name)) from None


class _Reader:
    """Reads one schedule. Once it is made, it has the `header`, and the `reader` of that header's columns."""

    def __init__(self, name: str, folder: Folder, library: Library, options: ScheduleOptions) -> None:
        self.file, self.library, self.options = folder.shown(name), library, options
        self.version = version_of(library)
        self.new_keys = NewKeys(library, options.shared, takes_loads=options.has_all_demands)
        self.grids = read_grids(name, folder)
        # A title block that gives a span and a spacing must not come to look like a header.
        finder = self._header_reader(self.new_keys.keys - self.new_keys.demands)
        self.headers = [find_header(grid, finder) for grid in named_sheet(self.grids, options.sheet)]
        self.header = _chosen(self.headers)
        self.reader = self._header_reader(self._unneeded_keys())

    def _header_reader(self, left_out: Collection[str]) -> HeaderReader:
        if self.version == FIRST:
            return FirstHeaderReader(self.library, self.options.columns)
        left_out = left_out if self.version >= THIRD else self.new_keys.keys
        return HeaderReader(self.library, self.options.columns, left_out)

    def _unneeded_keys(self) -> set[str]:
        """Return the new keys that no row of this file can need."""
        reader = HeaderReader(self.library, self.options.columns)
        in_header = self.new_keys.take_header(reader.labelled(self.header.texts))
        self.new_keys.give(reader.mapped_keys())
        if in_header:
            self.new_keys.give(self.options.asked())
        return self.new_keys.unneeded(in_header)

    def read(self, progress: Progress) -> Cases:
        gatherer = Gatherer(self.header, self.reader, self._columns(), self.file)
        cases = self._rows(gatherer, progress)
        cases = self._with_cells_settled(cases)
        cases = self._with_numbers_settled(cases, gatherer.overlong)
        notes = list(self.new_keys.notes(cases)) if self.version >= THIRD else []
        other_sheets = [grid.sheet for grid in self.grids if grid.sheet and grid is not self.header.grid]
        return replace(cases, unread=self._unread(cases, gatherer.strays), notes=notes, other_sheets=other_sheets)

    def _columns(self) -> list[Column]:
        header = self.header
        if any(header.rows[header.start][MAX_COLUMNS:]):
            raise InputError(f"a schedule has at most {MAX_COLUMNS} columns.")
        columns = self.reader.columns(header.texts, header.units, above=header.above.get(header.start - 1, ()))
        for (number, index), cause in header.grid.faults.items():
            if number in header.rows and index < len(columns):
                raise InputError(cause, f"row {number}, {columns[index].place}")
        return columns

    def _rows(self, gatherer: Gatherer, progress: Progress) -> Cases:
        """Return the members under the header, with the style of their numbers still unknown."""
        grid = self.header.grid
        batches = list(progress.track(gatherer.batches(), "Reading rows"))
        skipped = sorted([*self.header.above, *gatherer.skipped])
        cases = Cases(self.file, grid.sheet, gatherer.columns, batches, UNKNOWN_STYLE, skipped, (), grid.delimiter)
        if gatherer.like_totals:
            cases = self._without_totals(cases, gatherer.like_totals)
        if not len(cases):
            raise InputError("there are no members under the header.")
        in_use = [column for column in cases.columns if column.header or cases.text(column).strip(SEPARATOR)]
        return replace(cases, columns=in_use)

    def _without_totals(self, cases: Cases, like_totals: Mapping[int, str]) -> Cases:
        """Return the cases without the totals, of the rows that have such names. The others get a warning."""
        numbers = cases.numbers()
        names = {int(np.searchsorted(numbers, number)): name for number, name in like_totals.items()}
        of_numbers = [column for column in cases.keyed if holds_numbers(column, self.library)]
        numeric = {column: list(cases.cells(column)) for column in of_numbers}
        totals = {int(numbers[row]) for row in total_rows(names, numeric)}
        totals |= like_totals.keys() & set(self.options.skip_rows)
        members = np.flatnonzero(np.isin(numbers[~np.isin(numbers, list(totals))], list(like_totals)))
        cases = cases.without(totals)
        warnings = [(members, _NO_TOTAL)] if len(members) else []
        return replace(cases, skipped=sorted([*cases.skipped, *totals]), warnings=warnings)

    def _with_cells_settled(self, cases: Cases) -> Cases:
        """Return the cases with only the columns that are read as keys, and with blanks and signs as the user says."""
        options = self.options
        cases = self.new_keys.carry_unneeded(cases, fills_down=options.blank == "above")
        if self.reader.sets_rest_aside:
            rest = {column for column in cases.columns if column.is_spare and not column.mapped}
            columns = [column.put_aside() if column in rest else column for column in cases.columns]
            cases = replace(cases, columns=columns)
        if options.has_all_demands:
            cases = cells.without_idle_columns(cases, self.library, options.shared)
        cases = cells.without_wrong_columns(cases, self.reader, options.results)
        if options.blank == "above":
            cells.fill_down(cases)
        if self.version > FIRST:
            cells.settle_signs(cases)
        return cases

    def _with_numbers_settled(self, cases: Cases, overlong: Collection[int]) -> Cases:
        """Return the cases with the style of their numbers, and with the other ways to read their cells."""
        declared, grid = self.options.decimal_mark, self.header.grid
        numeric = [column for column in cases.columns if holds_numbers(column, self.library)]
        measured = [column for column in cases.columns if squeezed(column.label).lower() == "ptest"]
        readings = [] if declared else list(thousands_readings(cases, numeric))
        style = settle(cases.batches, numeric + measured, declared, grid.delimiter == ";", self.file)
        if grid.delimiter == "," and declared != ".":
            readings += comma_readings(cases, numeric, overlong)
        readings += hidden_readings(cases, grid.hidden_columns)
        if not self.options.blank:
            readings += blank_readings(cases)
            if self.version >= THIRD and self.options.has_all_demands:
                readings += blank_name_readings(cases)
        style = replace(style, tons_in_doubt=has_tons_among_us_units(cases, numeric))
        cases = replace(cases, style=style)
        if self.version >= THIRD:
            readings += self.new_keys.readings(cases)
        return replace(cases, other_readings=readings)

    def _unread(self, cases: Cases, strays: Mapping[int, list[str]]) -> list[Unread]:
        """Return the data that is not read: in spare columns, in skipped rows and on other sheets."""
        statements = Statements(self.reader.names, {column.key for column in cases.keyed}, self.options.shared)
        if self.version >= THIRD and self.options.has_all_demands:
            refuse_misnamed_loads(cases, statements.shared)
        loaded = LoadedRows(cases, statements.shared, self.version)
        skipped = {**self.header.above, **strays}
        rows = {number: row for number, row in skipped.items() if number not in self.options.skip_rows}
        others = [header for header in self.headers if header is not self.header]
        sheets = {header.grid.sheet: header.first_rows for header in others if header.grid.sheet}
        return [
            *unread_columns(cases, self.reader, statements),
            *loaded.unread_columns(),
            *unread_rows(cases, rows, self.reader, statements, loaded),
            *unread_sheets(cases, sheets, self.reader, statements),
            *(ignored_signs(cases) if self.version == FIRST else ()),
        ]


def _chosen(headers: Sequence[Header]) -> Header:
    several = "several sheets look like schedules: {sheets}. Name one with --sheet, or sheet in the job."
    header = choose_header(headers, several)
    if header is None:
        raise InputError(
            f"none of its first {TITLE_ROWS} rows is a header of member keys, such as name, section, L [mm]. "
            'For other headers, give a column map: --column "H=b_w [mm]".'
        )
    return header
