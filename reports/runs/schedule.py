"""Checks a schedule: its rows on arrays, and single rows again where their working is wanted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, partial
from itertools import accumulate, chain

import numpy as np

from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.members.assess import assess
from clauses.members.results import Assessment
from reports.inputs.forces.scheduled import with_statics
from reports.inputs.job import MAX_MEMBERS
from reports.inputs.schedules.source import Source
from reports.inputs.tables.cases import OtherReading, Unpacked
from reports.runs.doubts import Judge, Verdicts
from reports.runs.evaluate import check_cases
from reports.runs.lightest import settle_sections
from reports.runs.load_cases import Members, member_numbers, shared_gradients
from reports.runs.workers import Workers

FEW = 500
"""Up to so many members, all have their working unless the user says otherwise, and the terminal lists them all."""
_CHOICES = ("all", "governing", "none")


class ScheduleRun:
    """A checked schedule. A row is known by its index, and a member by the row that governs it.

    `numbers` holds each row's number in the file, `names` its member's name, and `starts` the first row of each batch.
    """

    def __init__(self, source: Source, workers: Workers) -> None:
        self.shared, self.progress = source.shared, workers.progress
        self.schedule = with_statics(source.schedule, source.shared)
        self.library = self.shared.library
        self.numbers = self.schedule.numbers()
        self.starts = [0, *accumulate(map(len, self.schedule.batches))]
        self.names = list(chain.from_iterable(map(self.schedule.names, self.schedule.batches)))
        self._wanted = source.working_for
        self._check_wanted()
        self._settled = settled = settle_sections(self.schedule, self.shared, self.progress)
        self.results = check_cases(settled.cases, settled.shared, workers)
        member_of_row = member_numbers(self.names)
        judge = Judge(settled.cases, self.results, partial(self._check_as, workers))
        judgement = judge.judge(member_of_row)
        if self.library.first_release:
            judgement = judgement.as_warnings()
        judgement.withhold_in(self.results)
        self.members = Members(self.names, member_of_row, self.results)
        warnings = [*judgement.warnings, *shared_gradients(self.schedule, self.shared, self.names, self.results)]
        warnings[:0] = settled.warnings_for(self.results)
        self._warned = [(np.union1d(rows, self.members.having(rows)), notice) for rows, notice in warnings]
        for rows, notice in self._warned:
            self.results.warn(rows, notice)
        self._assessments: dict[int, Assessment] = {}

    def _check_as(self, workers: Workers, reading: OtherReading) -> Verdicts:
        """Return the verdicts of a reading's rows. A key that it adds, or must pass with, beats the job's."""
        added = [column.key for column in reading.cells if reading.must_pass or column not in self.schedule.columns]
        cases, shared = self._settled.cases, self._settled.shared
        return Verdicts.of(check_cases(cases.read_as(reading), shared.yielding(added), workers))

    @cached_property
    def case_names(self) -> list[str]:
        """What each row's load case is called, or empty text."""
        return list(chain.from_iterable(map(self.schedule.load_cases, self.schedule.batches)))

    def _check_wanted(self) -> None:
        """Raise `InputError` if `working_for` names no member, or asks for too many."""
        names = [name for name in self._wanted if name not in _CHOICES]
        known = set(self.names) if names else set()
        for name in names:
            if name not in known:
                near = suggestion(name, self.names[:MAX_MEMBERS])
                raise InputError(f"{quoted(name)} is not all, governing, none or a member's name.{near}", "working_for")
        if "all" in self._wanted and len(set(self.names)) > MAX_MEMBERS:
            cause = f"a package holds the working of at most {MAX_MEMBERS:,} members. Choose governing, or name some."
            raise InputError(cause, "working_for")

    @cached_property
    def worked(self) -> list[int]:
        """The members whose working the package holds, in the order of the file."""
        wanted = self._wanted or ["all" if len(self.members) <= FEW else "governing"]
        checked = self.members.ranked[~self.results.has_status("error")[self.members.ranked]]
        chosen = set(checked.tolist() if "all" in wanted else ())
        if "governing" in wanted:
            firsts = np.unique(self.results.sections.codes[checked], return_index=True)[1]
            chosen.update(checked[np.sort(firsts)[: MAX_MEMBERS if self._wanted else FEW]].tolist())
        names = set(wanted).difference(_CHOICES)
        if names:
            chosen.update(row for row in checked.tolist() if self.names[row] in names)
        return sorted(chosen, key=self.members.of_row.__getitem__)

    @property
    def detailed(self) -> list[int]:
        """The members whose steps the JSON holds."""
        if len(self.members) > MAX_MEMBERS:
            return self.worked
        return [row for row in self.members.worst.tolist() if self.results.facts[row].status != "error"]

    def other_cases(self, row: int) -> dict[int, list[str]]:
        """Return the worst row of each check that a member's governing row lacks, with the names of those checks."""
        own = [ran.check for ran in self.results.facts[row].checks]
        names_by_row: dict[int, list[str]] = {}
        for check, worst in self.results.worst_by_check(self.members.rows_beside(row)).items():
            if check not in own:
                names_by_row.setdefault(worst, []).append(check.name)
        return names_by_row

    def assessed(self, rows: Sequence[int]) -> list[Assessment]:
        """Return these rows, checked one by one so that each has its working."""
        waiting = np.array(sorted(set(rows) - self._assessments.keys()), int)
        batches = np.searchsorted(self.starts, waiting, "right") - 1
        for index in np.unique(batches).tolist():
            unpacked = Unpacked(self._settled.cases, self._settled.cases.batches[index])
            for row in waiting[batches == index].tolist():
                inputs = self._settled.shared.inputs(unpacked.keys(row - self.starts[index]))
                self._assessments[row] = assess(self.names[row], inputs)
                self._assessments[row].search = self._settled.searches.get(self.names[row])
                self._assessments[row].notices += [notice for warned, notice in self._warned if row in warned]
        return [self._assessments[row] for row in rows]

    def problems(self, row: int) -> list[Problem]:
        """Return a row's problems with their row and column, but not the file, whose folder is no part of results."""
        return self.schedule.located(self.results.facts[row].problems, int(self.numbers[row]))

    @cached_property
    def counts(self) -> Counter[str]:
        """The number of members with each status."""
        counts: Counter[str] = Counter()
        for code, count in enumerate(np.bincount(self.results.facts.codes[self.members.worst]).tolist()):
            counts[self.results.facts.values[code].status] += count
        return counts
