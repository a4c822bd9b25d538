"""Joins a list of members to a table of forces, as a schedule with a row for each load case and station."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from clauses.errors import InputError, Problem, quoted, suggestion
from reports.inputs.forces import ambiguities, between, notes
from reports.inputs.forces.cases import Envelopes, chosen_rows, demands
from reports.inputs.forces.header import PLACES, plain
from reports.inputs.forces.matching import Matcher
from reports.inputs.forces.numbers import Forces
from reports.inputs.forces.options import ForceOptions, matches
from reports.inputs.forces.table import ForceTable
from reports.inputs.schedules.column import UNUSED, Column
from reports.inputs.schedules.column_labels import NAME
from reports.inputs.schedules.grid import MAX_COLUMNS
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.schedules.table import BLANKS, Batch, OtherReading, Schedule, Unread, batched, place

_STORY = re.compile(PLACES["story"], re.IGNORECASE)
_CASE = Column(MAX_COLUMNS, "load case", "load case", is_case=True)
_STATION = Column(MAX_COLUMNS + 1, "station", "station", is_case=True)
_MOST_SUGGESTIONS = 20


@dataclass(frozen=True)
class Joined(Schedule):
    """The schedule that results from joining members to their forces. Its rows have the force file's numbers.

    `member_rows` gives the row in the list of members for each of those numbers. `list_name` is the name of the list's
    file, or empty for a job's own members. `sources` are the columns of forces.
    """

    list_name: str = ""
    member_rows: Any = None
    sources: Mapping[str, Column] = field(default_factory=dict)

    def placed(self, problem: Problem, number: int) -> Problem:
        """The problem with its place: in the force file for a force, and otherwise in the list of members."""
        if source := self.sources.get(problem.field or ""):
            return Problem(problem.cause, f"{self.forces}: {place(number, source.place)}", file=self.forces)
        return self.in_list(problem, int(self.member_rows[number]))

    def in_list(self, problem: Problem, number: int) -> Problem:
        """A problem of the member that has this number in the list. One with a file has its row already."""
        if not self.list_name:
            where = ", ".join(filter(None, (f"member {number}", problem.field)))
        else:
            where = f"{self.list_name}: {(problem if problem.file else super().placed(problem, number)).field}"
        return Problem(problem.cause, where, file=self.forces)


def join(members: Schedule, list_name: str, table: ForceTable, options: ForceOptions, shared: SharedKeys) -> Joined:
    """Joins members to their forces. A member with none, or forces with no member, becomes a row with an error."""
    return _Join(_with_names(members), table, options, shared).schedule(list_name)


def _with_names(members: Schedule) -> Schedule:
    """The list of members with a column of names, which may be headed as in the export: Frame or Unique Name."""
    if any(column.key == NAME for column in members.columns):
        return members
    names = re.compile(f"{PLACES[NAME]}|{PLACES['unique_name']}")
    found = [column for column in members.carried if names.fullmatch(plain(column.label)) and not column.mapped]
    if len(found) != 1:
        cause = 'say which column names the members, so that their forces can be found: --column "HEADER=name".'
        raise InputError(cause, file=members.file)
    return replace(members, columns=[replace(c, key=NAME) if c in found else c for c in members.columns])


class _Join:
    """`rows` are the indexes of the force rows that are checked, and `of_row` those of their members in the list."""

    def __init__(self, members: Schedule, table: ForceTable, options: ForceOptions, shared: SharedKeys) -> None:
        self.members, self.table, self.options, self.shared = members, table, options, shared
        self.name_column = next(column for column in members.columns if column.key == NAME)
        self.envelopes = Envelopes(table)
        self.demands = demands(table, table.forces, self.envelopes, options.checks_tension)
        self.columns = {
            key: Column(_STATION.index + 1 + index, key, key, one.unit.pretty, key)
            for index, (key, one) in enumerate(self.demands.items())
        }
        self._refuse_second_demands()
        self.names = [name for batch in members.batches for name in members.names(batch)]
        self.problems: dict[int, list[Problem]] = {}
        of_owner, self.unlisted = self._match()
        chosen = chosen_rows(table, options)
        self.left_out = sorted(set(table.cases[~chosen]))
        of_row = np.where(chosen, of_owner[table.owner], -1)
        self._find_wrong_members(of_row)
        rows = np.flatnonzero((of_row >= 0) & ~np.isin(of_row, list(self.problems)) & ~self._idle_in_beams(of_row))
        self.rows = rows[np.argsort(of_row[rows], kind="stable")]
        self.of_row = of_row[self.rows]

    def _idle_in_beams(self, of_row: Any) -> Any:
        """A mask of the rows with no force, in the members that have some but no compression.

        Such a row would be checked as a column, whose limits need not hold for a beam or a tie.
        """
        loaded = np.logical_or.reduce([one.values != 0 for one in self.demands.values()])
        columns = of_row[self.demands["demand"].values > 0] if "demand" in self.demands else ()
        idle = ~loaded & np.isin(of_row, of_row[loaded]) & ~np.isin(of_row, columns)
        for rows in (self.envelopes.lone, *(one.rows for one in self.table.unread)):
            idle[rows] = False
        return idle

    def _refuse_second_demands(self) -> None:
        cause = f"{self.table.name} gives it too. Give each force in one place"
        for key in self.demands:
            if key in self.shared.defaults or key in self.shared.overrides:
                raise InputError(f"{cause}.", key)
            for column in (column for column in self.members.keyed if column.key == key):
                if not BLANKS.issuperset(self.members.cells(column)):
                    advice = f", or set this aside with {column.option(UNUSED)}." if self.members.file else "."
                    raise InputError(cause + advice, column.place if self.members.file else key, file=self.members.file)

    def _match(self) -> tuple[Any, list[int]]:
        """Each owner's member in the list, or -1, and the owners that no member's name fits."""
        owners, matcher = self.table.owners, Matcher(self.table.owners)
        column = next((c for c in self.members.carried if _STORY.fullmatch(c.label) and not c.mapped), None)
        stories = self.members.cells(column) if column and "story" in self.table.columns else [""] * len(self.names)
        found = [matcher.find(name, story) for name, story in zip(self.names, stories, strict=True)]
        claims = Counter(index for indexes in found for index in indexes if len(indexes) == 1)
        of_owner = np.full(len(owners), -1)
        for member, indexes in enumerate(found):
            if stories[member] and not self.names[member].startswith(stories[member]):
                self.names[member] = f"{stories[member]} {self.names[member]}"
            if len(indexes) > 1:
                self.problems[member] = [Problem(matcher.ambiguity(indexes))]
            elif indexes and claims[indexes[0]] > 1:
                cause = "it stands more than once in the list. List each member once: its load cases are in the forces."
                self.problems[member] = [Problem(cause)]
            elif indexes:
                of_owner[indexes[0]] = member
        fitted = {index for indexes in found for index in indexes}
        return of_owner, [index for index in range(len(owners)) if index not in fitted]

    def _find_wrong_members(self, of_row: Any) -> None:
        start = 0
        for batch in self.members.batches:
            for index in np.flatnonzero(np.isin(batch.numbers, list(batch.problems))).tolist():
                self.problems[start + index] = batch.problems[int(batch.numbers[index])]
            start += len(batch)
        spare = [str(self.table.owners[index]) for index in self.unlisted[:1000]]
        lacking = np.setdiff1d(np.arange(len(self.names)), [*np.unique(of_row), *self.problems])
        for count, member in enumerate(lacking.tolist()):
            near = suggestion(self.names[member], spare) if count < _MOST_SUGGESTIONS else ""
            where = " in the chosen load_cases" if self.options.load_cases else ""
            self.problems[member] = [Problem(f"{self.table.name} has no forces for this member{where}.{near}")]

    def schedule(self, list_name: str) -> Joined:
        members, table, rows = self.members, self.table, self.rows
        listed = [column for column in members.columns if column.key not in self.columns]
        cells = {replace(c, is_case=False): members.cells(c) for c in listed}
        cells[self.name_column] = np.array(self.names, object)
        cases = np.where(table.steps == "", table.cases, table.cases + " " + table.steps)
        own = {column: texts[rows] for column, texts in ((_CASE, cases), (_STATION, table.stations)) if any(texts)}
        own |= self._texts(self.demands)
        numbers = table.text.numbers()
        member_rows = np.zeros(numbers.max() + 1, int)
        member_rows[numbers[rows]] = members.numbers()[self.of_row]
        skipped = [index for index in self.unlisted if self._is_skipped(index)]
        facts = ambiguities.member_facts(members, self.shared)
        peaks = between.peaks(table, rows, np.fmax(facts.L, facts.L_x)[self.of_row])
        found = Joined(
            "",
            members.sheet,
            [*cells, *own],
            batched(numbers[rows], {column: texts[self.of_row] for column, texts in cells.items()} | own),
            members.style,
            members.skipped,
            members.other_sheets,
            members.delimiter,
            [*map(self._for_each_row, members.other_readings), *self._thousands(), *self._at_peaks(peaks.moments)],
            [
                *(replace(one, rows=self._rows_of(one.rows)) for one in members.unread),
                *(replace(one, rows=np.flatnonzero(np.isin(rows, one.rows))) for one in self._unread_forces()),
                *ambiguities.of_members(facts, table, self.options, rows, self.of_row),
                Unread(between.DOUBT, np.flatnonzero(peaks.unknown), True),
            ],
            forces=table.name,
            notes=list(notes.how_read(table, self.options, self.envelopes, self.left_out, skipped)),
            warnings=list(ambiguities.warnings(table, self.options, rows)),
            list_name=list_name,
            member_rows=member_rows,
            sources={key: table.columns.get(key) or table.columns["demand"] for key in self.demands},
        )
        wrong = [*self._wrong_members(found, cells), *self._unlisted_forces(found, set(self.unlisted) - set(skipped))]
        return replace(found, batches=[*found.batches, *wrong])

    def _is_skipped(self, index: int) -> bool:
        owner = self.table.owners[index]
        names = filter(None, (str(owner), owner.label, owner.unique_name))
        return any(matches(name, pattern) for name in names for pattern in self.options.skip_forces)

    def _unread_forces(self) -> Iterator[Unread]:
        yield from self.table.unread
        yield from ambiguities.of_load_cases(self.table, self.options, self.envelopes, self.rows)

    def _texts(self, found: Mapping[str, Forces]) -> dict[Column, Any]:
        """The demands as a schedule's cells."""
        mark = self.members.style.mark or "."
        return {
            self.columns[key]: np.array(
                [f"{value:.12g}".replace(".", mark) if value else "0" for value in one.values[self.rows].tolist()],
                object,
            )
            for key, one in found.items()
        }

    def _rows_of(self, members: Any) -> Any:
        """The joined rows of some members, or of all for None."""
        return None if members is None else np.flatnonzero(np.isin(self.of_row, members))

    def _for_each_row(self, reading: OtherReading) -> OtherReading:
        rows, positions = self._rows_of(reading.rows), np.zeros(len(self.names), int)
        positions[reading.rows] = np.arange(len(reading.rows))
        cells = {c: texts[positions[self.of_row[rows]]] for c, texts in reading.cells.items() if c.key}
        return replace(reading, rows=rows, cells={c: cells[c] for c in cells if c.key not in self.columns})

    def _thousands(self) -> Iterator[OtherReading]:
        for key, reading in self.table.thousands.items():
            values = self.table.forces[key].values.copy()
            values[reading.rows] *= 1000
            forces = {**self.table.forces, key: self.table.forces[key]._replace(values=values)}
            texts = self._texts(demands(self.table, forces, self.envelopes, self.options.checks_tension))
            rows = np.flatnonzero(np.isin(self.rows, reading.rows))
            yield replace(reading, rows=rows, cells={column: cells[rows] for column, cells in texts.items()})

    def _at_peaks(self, moments: Any) -> Iterator[OtherReading]:
        """The rows beside a peak of the moment, with the most that it can be."""
        if len(rows := np.flatnonzero(moments)):
            mark = self.members.style.mark or "."
            texts = [f"{moment:.6g}".replace(".", mark) for moment in moments[rows].tolist()]
            yield OtherReading(between.DOUBT, rows, {self.columns["M_ux"]: np.array(texts, object)}, must_pass=True)

    def _wrong_members(self, joined: Joined, cells: Mapping[Column, Any]) -> Iterator[Batch]:
        wrong = np.array(sorted(self.problems), int)
        numbers = self.members.numbers()[wrong]
        problems = {
            number: [joined.in_list(problem, number) for problem in self.problems[member]]
            for member, number in zip(wrong.tolist(), numbers.tolist(), strict=True)
        }
        return _errors(joined, {column: texts[wrong] for column, texts in cells.items()}, problems)

    def _unlisted_forces(self, joined: Joined, unlisted: set[int]) -> Iterator[Batch]:
        owners, first_rows = np.unique(self.table.owner, return_index=True)
        numbers = self.table.text.numbers()
        problems, names = {}, []
        for index, row in zip(owners.tolist(), first_rows.tolist(), strict=True):
            if index in unlisted:
                names.append(name := str(self.table.owners[index]))
                cause = (
                    "these forces are for no member of the list. Add the member, or set them aside with "
                    f"skip_forces = [{quoted(name)}] in the job, in which * stands for any text."
                )
                number = int(numbers[row])
                problems[number] = [Problem(cause, f"{joined.forces}: {place(number)}", file=joined.forces)]
        return _errors(joined, {self.name_column: np.array(names, object)}, problems)


def _errors(joined: Joined, cells: Mapping[Column, Any], problems: Mapping[int, list[Problem]]) -> Iterator[Batch]:
    """Rows that are not checked: one for each number in `problems`, with these `cells` and the rest blank."""
    blank = np.full(len(problems), "", object)
    for batch in batched(np.array(list(problems), int), {c: cells.get(c, blank) for c in joined.columns}):
        yield replace(batch, problems={number: problems[number] for number in batch.numbers.tolist()})
