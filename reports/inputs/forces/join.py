"""Joins a list of members to a table of forces, as cases with a row for each member, load case and station."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from clauses.errors import InputError, Problem, quoted, suggestion
from reports.inputs.forces import notes
from reports.inputs.forces.cases import chosen_rows
from reports.inputs.forces.doubts import Alternative, Gap, find_doubts, find_warnings
from reports.inputs.forces.grouping import Floats, Indexes, Texts
from reports.inputs.forces.loading import settle_loading
from reports.inputs.forces.matching import match_members, with_names
from reports.inputs.forces.member_facts import MemberFacts
from reports.inputs.forces.options import ForceOptions, matches
from reports.inputs.forces.table import ForceTable, Sheet
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import BLANKS, SEPARATOR, Batch, Cases, OtherReading, Unread, batched, place
from reports.inputs.tables.column import NAME, UNUSED, Column
from reports.inputs.tables.grid import MAX_COLUMNS

_CASE = Column(MAX_COLUMNS, "load case", "load case", is_case=True)
_STATION = Column(MAX_COLUMNS + 1, "station", "station", is_case=True)
_MOST_SUGGESTIONS = 20
_MOST_SUGGESTED_FROM = 1000
_ALL_DIGITS = 12


@dataclass(frozen=True)
class Joined(Cases):
    """Members joined to their forces. The rows have the numbers of the table of forces.

    `member_rows` gives the row in the list of members for each of those numbers. `list_name` is the name of the list's
    file, or empty for a job's own members. `sources` has the column of forces that each demand is from.
    """

    list_name: str = ""
    member_rows: Indexes = field(default_factory=lambda: np.empty(0, np.intp))
    sources: Mapping[str, Column] = field(default_factory=dict)
    sheets: Sequence[Sheet] = ()

    def placed(self, problem: Problem, number: int) -> Problem:
        """Return the problem with its place: in the force file for a force, and otherwise in the list of members."""
        source = self.sources.get(problem.field or "")
        if source:
            return self.in_forces(problem.cause, number, source.place)
        return self.in_list(problem, int(self.member_rows[number]))

    def in_forces(self, cause: str, number: int, column: str | None = None) -> Problem:
        """Return a problem of the row that has this number in the forces."""
        where = place(number, column)
        if any(sheet.offset for sheet in self.sheets):
            sheet = [sheet for sheet in self.sheets if sheet.offset < number][-1]
            where = f"sheet {quoted(sheet.name)}, {place(number - sheet.offset, column)}"
        return Problem(cause, f"{self.forces}: {where}", file=self.forces)

    def in_list(self, problem: Problem, number: int) -> Problem:
        """Return a problem of the member that has this number in the list. One with a file has its row already."""
        if not self.list_name:
            where = ", ".join(filter(None, (f"member {number}", problem.field)))
        else:
            placed = problem if problem.file else super().placed(problem, number)
            where = f"{self.list_name}: {placed.field}"
        return Problem(problem.cause, where, file=self.forces)


def join(members: Cases, list_name: str, table: ForceTable, options: ForceOptions, shared: SharedKeys) -> Joined:
    """Return members joined to their forces. A member with none, or forces with no member, is a row with an error."""
    return _Join(with_names(members), table, options, shared).joined(list_name)


class _Join:
    """`rows` are the rows of the table that are checked, and `member_of` has their members' indexes in the list.

    `problems` are those of the listed members, by index, and `columns` hold the demands, by key.
    """

    def __init__(self, members: Cases, table: ForceTable, options: ForceOptions, shared: SharedKeys) -> None:
        self.members, self.options = members, options
        self.name_column = next(column for column in members.columns if column.key == NAME)
        self.matches = match_members(members, table)
        is_chosen = chosen_rows(table, options)
        self.cases_left_out = sorted(set(table.places.cases[~is_chosen]))
        member_of_row = np.where(is_chosen, self.matches.member_of_owner[table.places.owner], -1)
        self.problems = self.matches.problems | _own_problems(members)
        self._add_members_without_forces(table, member_of_row)
        self.loading = settle_loading(table, options, MemberFacts(members, shared), member_of_row, self.problems)
        self.table, self.rows = self.loading.table, self.loading.rows
        self.member_of = member_of_row[self.rows]
        self.columns = {}
        for index, (key, demand) in enumerate(self.loading.demands.items(), _STATION.index + 1):
            self._refuse_second_source(key, shared)
            self.columns[key] = Column(index, key, key, demand.unit.pretty, key)

    def _refuse_second_source(self, key: str, shared: SharedKeys) -> None:
        """Raise `InputError` if the job or the list of members gives a demand that the forces give."""
        members = self.members
        cause = f"{self.table.name} gives it too. Give each force in one place"
        if key in shared.defaults or key in shared.overrides:
            raise InputError(f"{cause}.", key)
        for column in members.keyed:
            if column.key != key or BLANKS.issuperset(members.cells(column)):
                continue
            if not members.file:
                raise InputError(f"{cause}.", key, file=members.file)
            raise InputError(
                f"{cause}, or set this aside with {column.option(UNUSED)}.", column.place, file=members.file
            )

    def _add_members_without_forces(self, table: ForceTable, member_of_row: Indexes) -> None:
        names = self.matches.names
        unlisted = [str(table.places.owners[owner]) for owner in self.matches.unlisted[:_MOST_SUGGESTED_FROM]]
        where = " in the chosen load_cases" if self.options.load_cases else ""
        lacking = np.setdiff1d(np.arange(len(names)), [*np.unique(member_of_row), *self.problems])
        for count, member in enumerate(lacking.tolist()):
            near = suggestion(names[member], unlisted) if count < _MOST_SUGGESTIONS else ""
            self.problems[member] = [Problem(f"{table.name} has no forces for this member{where}.{near}")]

    def joined(self, list_name: str) -> Joined:
        """Return the rows that are checked, followed by those that are errors."""
        members, table = self.members, self.table
        listed, own = self._listed_cells(), self._own_cells()
        numbers = table.numbers[self.rows]
        member_rows = np.zeros(table.numbers.max() + 1, np.intp)
        member_rows[numbers] = members.numbers()[self.member_of]
        cells = {column: texts[self.member_of] for column, texts in listed.items()} | own
        set_aside = [owner for owner in self.matches.unlisted if self._is_set_aside(owner)]
        other_readings = [self._for_each_row(reading) for reading in members.other_readings]
        unread = [replace(data, rows=self._rows_of_members(data.rows)) for data in members.unread]
        for doubt in find_doubts(self.loading):
            if isinstance(doubt, Gap):
                unread.append(Unread(doubt.doubt, self._joined_rows(doubt.rows), doubt.is_load))
            else:
                other_readings.append(self._other_reading(doubt))
        names_set_aside = [table.places.owners[owner] for owner in set_aside]
        joined = Joined(
            file="",
            sheet=members.sheet,
            columns=list(cells),
            batches=batched(numbers, cells),
            style=members.style,
            skipped=members.skipped,
            other_sheets=members.other_sheets,
            delimiter=members.delimiter,
            other_readings=other_readings,
            unread=unread,
            forces=table.name,
            notes=list(notes.how_read(self.loading, self.cases_left_out, names_set_aside)),
            warnings=[(self._joined_rows(rows), warning) for rows, warning in find_warnings(self.loading)],
            list_name=list_name,
            member_rows=member_rows,
            sources={key: table.columns.get(key) or table.columns["demand"] for key in self.columns},
            sheets=table.sheets,
        )
        unlisted = sorted(set(self.matches.unlisted) - set(set_aside))
        errors = [*self._wrong_members(joined, listed), *self._unlisted_forces(joined, unlisted)]
        return replace(joined, batches=[*joined.batches, *errors])

    def _listed_cells(self) -> dict[Column, Texts]:
        """Return the columns of the list, with a cell for each member."""
        cells = {}
        for column in self.members.columns:
            if column.key not in self.columns:
                cells[replace(column, is_case=False)] = self.members.cells(column)
        cells[self.name_column] = np.array(self.matches.names, object)
        return cells

    def _own_cells(self) -> dict[Column, Texts]:
        """Return the load case, the station and the demands of each row that is checked."""
        places = self.table.places
        between = np.where((places.cases == "") | (places.steps == ""), "", " ").astype(object)
        cases = places.cases + (" " if self.options.by_headers_alone else between) + places.steps
        cases = np.where(places.steps == "", places.cases, cases)
        cells = {}
        for column, texts in ((_CASE, cases), (_STATION, places.stations)):
            if any(texts):
                cells[column] = texts[self.rows]
        for key, demand in self.loading.demands.items():
            cells[self.columns[key]] = self._typed(demand.values[self.rows], _ALL_DIGITS)
        return cells

    def _typed(self, values: Floats, digits: int) -> Texts:
        """Return numbers as cells, with the decimal mark of the list."""
        different, index_of_value = np.unique(values + 0.0, return_inverse=True)  # Adding 0 turns -0 into 0.
        texts = SEPARATOR.join(map(f"{{:.{digits}g}}".format, different.tolist()))
        cells = texts.replace(".", self.members.style.mark or ".").split(SEPARATOR)
        return np.array(cells, object)[index_of_value]

    def _is_set_aside(self, index: int) -> bool:
        owner = self.table.places.owners[index]
        names = [name for name in (str(owner), owner.label, owner.unique_name) if name]
        return any(matches(name, pattern) for name in names for pattern in self.options.skip_forces)

    def _joined_rows(self, table_rows: Indexes) -> Indexes:
        """Return the joined rows that come from these rows of the table."""
        return np.flatnonzero(np.isin(self.rows, table_rows))

    def _rows_of_members(self, members: Indexes | None) -> Indexes | None:
        """Return the joined rows of some members. None stands for all of either."""
        return None if members is None else np.flatnonzero(np.isin(self.member_of, members))

    def _for_each_row(self, reading: OtherReading) -> OtherReading:
        """Return another reading of the list, for each joined row of its members."""
        rows, items = _look_up(self.member_of, reading.rows)
        cells = {}
        for column, texts in reading.cells.items():
            if column.key and column.key not in self.columns:
                cells[column] = texts[items]
        return replace(reading, rows=rows, cells=cells)

    def _other_reading(self, alternative: Alternative) -> OtherReading:
        rows, items = _look_up(self.rows, alternative.rows)
        listed = {column.key: replace(column, is_case=False) for column in self.members.keyed}
        cells = {}
        for index, (key, (values, unit)) in enumerate(alternative.values.items(), 2 * MAX_COLUMNS):
            texts = self._typed(values[items], alternative.digits)
            if key in self.columns:
                cells[self.columns[key]] = texts
            else:
                column = listed.get(key) or Column(index, key, key, key=key)
                cells[column] = texts + f" {unit.pretty}" if unit.parts else texts
        return OtherReading(alternative.doubt, rows, cells, alternative.most, alternative.must_pass)

    def _wrong_members(self, joined: Joined, listed: Mapping[Column, Texts]) -> Iterator[Batch]:
        wrong = np.array(sorted(self.problems), int)
        problems = {}
        for member, number in zip(wrong.tolist(), self.members.numbers()[wrong].tolist(), strict=True):
            problems[number] = [joined.in_list(problem, number) for problem in self.problems[member]]
        return _errors(joined, {column: texts[wrong] for column, texts in listed.items()}, problems)

    def _unlisted_forces(self, joined: Joined, unlisted: Sequence[int]) -> Iterator[Batch]:
        places = self.table.places
        first_rows = np.unique(places.owner, return_index=True)[1]
        names = [str(places.owners[owner]) for owner in unlisted]
        problems = {}
        for owner, name in zip(unlisted, names, strict=True):
            cause = (
                "these forces are for no member of the list. Add the member, or set them aside with "
                f"skip_forces = [{quoted(name)}] in the job, in which * stands for any text."
            )
            number = int(self.table.numbers[first_rows[owner]])
            problems[number] = [joined.in_forces(cause, number)]
        return _errors(joined, {self.name_column: np.array(names, object)}, problems)


def _own_problems(members: Cases) -> dict[int, list[Problem]]:
    """Return the problems that were found as the list was read, by the member's index."""
    by_number = {number: problems for batch in members.batches for number, problems in batch.problems.items()}
    numbers = members.numbers().tolist()
    return {index: by_number[number] for index, number in enumerate(numbers) if number in by_number}


def _look_up(keys: Indexes, wanted: Indexes) -> tuple[Indexes, Indexes]:
    """Return where `keys` has an item of `wanted`, and for each of those places the item's index in `wanted`."""
    places = np.flatnonzero(np.isin(keys, wanted))
    order = np.argsort(wanted)
    return places, order[np.searchsorted(wanted, keys[places], sorter=order)]


def _errors(joined: Joined, cells: Mapping[Column, Texts], problems: Mapping[int, list[Problem]]) -> Iterator[Batch]:
    """Yield rows that are not checked: one for each number in `problems`, with these `cells` and the rest blank."""
    blank = np.full(len(problems), "", object)
    all_cells = {column: cells.get(column, blank) for column in joined.columns}
    for batch in batched(np.array(list(problems), int), all_cells):
        yield replace(batch, problems={number: problems[number] for number in batch.numbers.tolist()})
