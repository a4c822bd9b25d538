"""The report of a checked schedule."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from clauses.core.rule import Rule
from clauses.errors import Problem, quoted
from reports.content.common.document import Block, Heading, Link, Paragraph, Text
from reports.content.common.references import References
from reports.content.common.report import reference_blocks
from reports.content.common.reportable import Reportable, rules_of
from reports.content.common.style import Style
from reports.content.common.table_data import Coded, Numerals, Sheet
from reports.content.member.interaction_figure import interaction_figure
from reports.content.member.load_cases import load_case_tables
from reports.content.member.report import member_blocks
from reports.content.member.working import OtherCase
from reports.content.schedule.data import schedule_data
from reports.content.summary import many_rows
from reports.content.summary.coverage import Coverage
from reports.content.summary.first_page import opening, overview_blocks, usual_title, worst_member
from reports.content.summary.results_table import Part, results_sheet
from reports.content.summary.verdicts import SummaryRow, summary_table
from reports.inputs.job import MAX_MEMBERS
from reports.inputs.recipe import Recipe
from reports.inputs.title_block import Project
from reports.runs.schedule import FEW, ScheduleRun

_WORST_FEW = 20


class CheckedSchedule(Reportable):
    """The report of a schedule. A row is known by its index, and a member by the row that governs it."""

    def __init__(
        self, run: ScheduleRun, title: str, style: Style, project: Project, recipe: Recipe | None = None
    ) -> None:
        self.run, self.style, self.project, self.recipe = run, style, project, recipe
        self.schedule, self.results, self.members = run.schedule, run.results, run.members
        self.title = title or usual_title(run.results.checks, style)
        # Results in the short form have no other place for the keys of other checks, such as a moment of zero.
        idle = run.library.further_keys if run.results.short_form and not run.schedule.forces else ()
        self.carried = [column for column in run.schedule.columns if column.key is None or column.key in idle]

    def _case(self, row: int) -> str:
        """What a row's load case is called, short enough for a table."""
        return quoted(self.run.case_names[row])[1:-1] if any(c.is_case for c in self.schedule.columns) else ""

    def errors(self) -> list[Problem]:
        """The problems of the first few wrong rows, for standard error."""
        rows = self._wrong[: many_rows.MOST_ERRORS].tolist()
        found = (replace(problem, file=self.schedule.file) for row in rows for problem in self.run.problems(row))
        return list(dict.fromkeys(found))

    @cached_property
    def _wrong(self) -> Any:
        """The rows that are errors. Of a member's stations that have the same error, only the first."""
        rows = self.results.rows_with("error")
        if not self.schedule.forces:
            return rows
        pairs = np.stack([self.members.of_row[rows], self.results.facts.codes[rows]])
        return rows[np.sort(np.unique(pairs, axis=1, return_index=True)[1])]

    @property
    def exit_status(self) -> int:
        return 2 if self.run.counts["error"] else int(self.run.counts["fail"] > 0)

    @property
    def _most_listed(self) -> int:
        return MAX_MEMBERS if len(self.members) <= MAX_MEMBERS else FEW

    @cached_property
    def _coverage(self) -> Coverage:
        return Coverage(self.results, self.members.of_row, self.members.worst, self.run.names, self.style)

    def overview(self) -> Iterator[Block]:
        return self._coverage.table(self.members.ranked[: self._most_listed].tolist())

    def summary(self) -> Iterator[Block]:
        yield from self._summary(self._most_listed, many_rows.MOST_ERRORS)
        if len(self.run.worked) < len(self.members) - self.run.counts["error"]:
            text = "This package holds the working of {n} of the {total} members."
            yield Paragraph(self.style.say(text, n=len(self.run.worked), total=len(self.members)))

    def brief(self) -> Iterator[Block]:
        """The summary for a terminal."""
        most = FEW if len(self.members) <= FEW else _WORST_FEW
        yield from self._summary(most, _WORST_FEW)
        yield from self._coverage.table(self.members.ranked[:most].tolist())

    def _summary(self, most: int, most_errors: int) -> Iterator[Block]:
        style, members = self.style, self.members
        yield from opening(self.run.counts, style)
        yield from worst_member(self.results, members.ranked.tolist(), self.run.names, style)
        if len(members) < self.results.count:
            text = "The {n} rows are load cases of {total} members. The worst case of each is shown, with its row."
            if len(members) == 1:
                text = "The {n} rows are load cases of one member. The worst case is shown, with its row."
            if self.schedule.forces:
                text = "Each member's worst load case and station is shown, with its row in the forces."
            yield Paragraph(style.say(text, n=self.results.count, total=len(members)))
        yield from many_rows.error_box(self._wrong, style, self.run.names.__getitem__, self.run.problems, most_errors)
        yield from many_rows.reading_box(self.schedule, style)
        warnings = list(many_rows.warning_box(self.results, style, self._whose, members))
        coverage = self._coverage
        # A long table would push the warnings off the first page.
        long = len(members) > _WORST_FEW
        yield from (*warnings, *coverage.box()) if long else ()
        if len(members) > most:
            text = "These are the worst {n} of {total} members. The results as .csv or .xlsx list them all."
            yield Paragraph(style.say(text, n=most, total=len(members)))
        worked = set(self.run.worked)
        shown = members.ranked[:most].tolist()
        anchors = {row: f"m{row + 1}" for row in shown if row in worked}
        rows = [SummaryRow(self._label(row, row in worked), row, anchors.get(row)) for row in shown]
        yield summary_table(self.results, rows, style)
        yield from () if long else (*warnings, *coverage.box())

    def _label(self, row: int, linked: bool) -> Text:
        name = Link(self.run.names[row], f"m{row + 1}") if linked else self.run.names[row]
        if case := self._case(row):
            return name, " " + self.style.say("(row {row}: {case})", row=self.run.numbers[row], case=case)
        if self.members.cases[self.members.of_row[row]] == 1:
            return name
        return name, " " + self.style.say("(row {row})", row=self.run.numbers[row])

    def _row_label(self, row: int) -> str:
        return f"{self.run.numbers[row]}: {self._case(row)}".removesuffix(": ")

    def _whose(self, rows: Any) -> str:
        found = self.members.having(rows)
        if 1 < len(found) == len(self.members):
            return self.style.say("All members")
        return many_rows.listed([self.run.names[row] for row in found[:100].tolist()], len(found), self.style)

    def body(self) -> Iterator[Block]:
        references, style = References(), self.style.for_calculation()
        yield from overview_blocks(self.overview(), len(self.members), style)
        others = {row: self.run.other_cases(row) for row in self.run.worked}
        self.run.assessed([case for cases in others.values() for case in cases])  # together, to unpack each batch once
        both = zip(self.run.worked, self.run.assessed(self.run.worked), strict=True)
        for row, member in self.run.progress.track(both, "Setting out the working", len(self.run.worked)):
            cases = [
                OtherCase(self._row_label(case), self.run.assessed([case])[0], names)
                for case, names in others[row].items()
            ]
            heading, *rest = member_blocks(member, style, references, f"m{row + 1}", self._diagram(row), cases)
            yield from (heading, *self._source(row, style.under(member.inputs.code)), *rest)
        yield from reference_blocks(references, self.style)

    def _diagram(self, row: int) -> Iterator[Block]:
        """The interaction diagram with all the load cases of a row's member, labelled by their rows."""
        if self.results.points:
            cases = self.members.rows_beside(row)
            labels = {case: str(self.run.numbers[case]) for case in cases.tolist()} if len(cases) > 1 else {}
            yield from interaction_figure(self.results, cases, labels, self.style)

    def _source(self, row: int, style: Style) -> Iterator[Block]:
        """Where a member comes from, and its load cases."""
        cases = self.members.rows_beside(row)
        named = " " + style.say("Load case: {case}.", case=self._case(row)) if self._case(row) else ""
        if len(cases) == 1:
            text = "Row {row} of the forces." if self.schedule.forces else "Row {row} of the schedule."
            yield Paragraph(style.say(text, row=self.run.numbers[row]) + named, small=True)
            return
        text = "Row {row} of the schedule is the worst of this member's {n} load cases."
        if self.schedule.forces:
            text = "Row {row} of the forces is the worst of this member's {n} load cases and stations."
        yield Paragraph(style.say(text, row=self.run.numbers[row], n=len(cases)) + named)
        yield from load_case_tables(self.results, cases, self._row_label, style)
        yield Heading(style.say("The governing case"), 2)

    def rules(self) -> Iterable[Rule]:
        """The rules of the members with working, and of one row for each kind of result."""
        return rules_of(self.run.assessed(self.run.detailed + self.results.samples()))

    def data(self) -> dict[str, Any]:
        return schedule_data(self.run, self.style)

    def _parts(self) -> Iterator[Part]:
        point = self.schedule.style.mark != ","
        for start, batch in zip(self.run.starts, self.schedule.batches, strict=False):
            rows = slice(start, start + len(batch))
            governing = Coded(("no", "yes"), self.members.governs[rows].astype(int))
            carried = [(Numerals if c.unit and point else list)(batch.cells(c)) for c in self.carried]
            yield rows, (batch.numbers, self.run.names[rows], governing), carried

    def sheet(self) -> Sheet:
        before, after = ("row", "name", "governing"), [column.title for column in self.carried]
        parts = self.run.progress.track(self._parts(), "Writing results", len(self.schedule.batches))
        return results_sheet(self.results, self.run.library, self.style, before, after, parts, self.run.problems)
