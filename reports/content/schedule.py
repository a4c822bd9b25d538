"""A checked schedule."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, chain
from typing import Any

import numpy as np

from clauses.core.rule import Rule
from clauses.design.notice import Notice
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.members.assess import assess
from clauses.members.results import Assessment
from reports.content import schedule_notes
from reports.content.data import FORMAT, member_data, quantity_data
from reports.content.document import Block, Column, Heading, Link, PageBreak, Paragraph, Text
from reports.content.member import member_blocks
from reports.content.report import reference_blocks
from reports.content.reportable import Recipe, Reportable, rules_of
from reports.content.results_table import Part, results_sheet
from reports.content.steps import References
from reports.content.summary import opening, summary_table
from reports.formats.spreadsheet import Coded, Numerals, export
from reports.inputs.job import MAX_MEMBERS, Job
from reports.inputs.schedules.source import Source
from reports.inputs.schedules.table import Unpacked
from reports.inputs.schedules.unread_columns import shifted_rows
from reports.runs.evaluate import check_schedule
from reports.runs.load_cases import Members
from reports.runs.workers import Workers

FEW = 500
"""Up to so many members, all have their working unless the user says otherwise, and the terminal lists them all."""
_WORST_FEW = 20


class CheckedSchedule(Reportable):
    """Rows are known by their index among the schedule's rows, and a member by the row that governs it."""

    def __init__(self, job: Job, source: Source, recipe: Recipe, workers: Workers) -> None:
        self.title, self.style, self.project, self.recipe = job.title, job.style, job.project, recipe
        self.schedule, self.basis, self._progress = source.schedule, source.basis, workers.progress
        self._numbers = np.concatenate([batch.numbers for batch in self.schedule.batches])
        self._starts = [0, *accumulate(map(len, self.schedule.batches))]
        self._names = list(chain.from_iterable(map(self.schedule.names, self.schedule.batches)))
        self._wanted = source.working_for
        self._check_wanted()
        self.results = check_schedule(self.schedule, self.basis, workers)
        self.members = Members(self._names, self.results)
        self._assessments: dict[int, Assessment] = {}
        self._doubts = [(np.union1d(rows, self.members.having(rows)), notice) for rows, notice in self._in_doubt()]
        for rows, notice in self._doubts:
            self.results.warn(rows, notice)

    def _in_doubt(self) -> Iterator[tuple[Any, Notice]]:
        """Rows that put their members' verdicts in doubt."""
        if len(lacking := self.members.lacking_demand(self.results)):
            yield lacking, Notice("A load case has no demand, so the member's worst case is not known.", {})
        for column, rows in shifted_rows(self.schedule):
            text = "A bare number stands under {column}. Check that no decimal comma has shifted the cells of its row."
            yield np.array(rows), Notice(text, {"column": quoted(column.header)})

    @cached_property
    def _case_names(self) -> list[str]:
        return list(chain.from_iterable(map(self.schedule.cases, self.schedule.batches)))

    def _case(self, row: int) -> str:
        """What a row's load case is called, short enough for a table."""
        return quoted(self._case_names[row])[1:-1] if any(c.is_case for c in self.schedule.columns) else ""

    def _check_wanted(self) -> None:
        if names := [name for name in self._wanted if name not in ("all", "governing", "none")]:
            known = set(self._names)
            if unknown := [name for name in names if name not in known]:
                near = suggestion(unknown[0], self._names[:MAX_MEMBERS])
                cause = f"{quoted(unknown[0])} is not all, governing, none or a member's name.{near}"
                raise InputError(cause, "working_for")
        if "all" in self._wanted and len(set(self._names)) > MAX_MEMBERS:
            cause = f"a package holds the working of at most {MAX_MEMBERS:,} members. Choose governing, or name some."
            raise InputError(cause, "working_for")

    @cached_property
    def worked(self) -> list[int]:
        """The members whose working the package holds, in the order of the file."""
        wanted = self._wanted or ["all" if len(self.members) <= FEW else "governing"]
        checked = self.members.ranked[~np.isnan(self.results.numbers["available", ""][self.members.ranked])]
        chosen = set(checked.tolist() if "all" in wanted else ())
        if "governing" in wanted:
            firsts = np.unique(self.results.sections.codes[checked], return_index=True)[1]
            chosen.update(checked[np.sort(firsts)[: MAX_MEMBERS if self._wanted else FEW]].tolist())
        if names := set(wanted) - {"all", "governing", "none"}:
            chosen.update(row for row in checked.tolist() if self._names[row] in names)
        return sorted(chosen, key=self.members.of_row.__getitem__)

    def assessed(self, rows: Sequence[int]) -> list[Assessment]:
        """These rows, checked one by one so that each has its working."""
        waiting = np.array(sorted(set(rows) - self._assessments.keys()), int)
        batches = np.searchsorted(self._starts, waiting, "right") - 1
        for index in np.unique(batches).tolist():
            unpacked = Unpacked(self.schedule, self.schedule.batches[index])
            for row in waiting[batches == index].tolist():
                inputs = self.basis.inputs(unpacked.keys(row - self._starts[index]))
                self._assessments[row] = assess(self._names[row], inputs)
                self._assessments[row].notices += [notice for doubted, notice in self._doubts if row in doubted]
        return [self._assessments[row] for row in rows]

    def problems(self, row: int) -> list[Problem]:
        """With their row and column, but not the file, whose folder is no part of the results."""
        found, number = self.results.facts[row].problems, int(self._numbers[row])
        return [replace(p if p.file else self.schedule.placed(p, number), file=None) for p in found]

    def errors(self) -> list[Problem]:
        """The first few, for standard error."""
        rows = schedule_notes.rows_with(self.results, "error")[: schedule_notes.MOST_ERRORS].tolist()
        return [replace(problem, file=self.schedule.file) for row in rows for problem in self.problems(row)]

    @cached_property
    def counts(self) -> Counter[str]:
        found: Counter[str] = Counter()
        for code, count in enumerate(np.bincount(self.results.facts.codes[self.members.worst]).tolist()):
            found[self.results.facts.values[code].status] += count
        return found

    @property
    def exit_status(self) -> int:
        return 2 if self.counts["error"] else int(self.counts["fail"] > 0)

    def summary(self) -> Iterator[Block]:
        yield from self._summary(MAX_MEMBERS if len(self.members) <= MAX_MEMBERS else FEW, schedule_notes.MOST_ERRORS)
        if len(self.worked) < len(self.members) - self.counts["error"]:
            text = "This package holds the working of {n} of the {total} members."
            yield Paragraph(self.style.say(text, n=len(self.worked), total=len(self.members)))

    def brief(self) -> Iterator[Block]:
        """The summary for a terminal."""
        return self._summary(FEW if len(self.members) <= FEW else _WORST_FEW, _WORST_FEW)

    def _summary(self, most: int, most_errors: int) -> Iterator[Block]:
        style, members = self.style, self.members
        yield from opening(self.counts, style)
        if len(members) < self.results.count:
            text = "The {n} rows are load cases of {total} members. The worst case of each is shown, with its row."
            if len(members) == 1:
                text = "The {n} rows are load cases of one member. The worst case is shown, with its row."
            yield Paragraph(style.say(text, n=self.results.count, total=len(members)))
        yield from schedule_notes.error_box(self.results, style, self._names.__getitem__, self.problems, most_errors)
        yield from schedule_notes.reading_box(self.schedule, style)
        warnings = list(schedule_notes.warning_box(self.results, style, self._whose))
        # A long table would push the warnings off the first page.
        long = len(members) > _WORST_FEW
        yield from warnings if long else ()
        if len(members) > most:
            text = "These are the worst {n} of {total} members. The results as .csv or .xlsx list them all."
            yield Paragraph(style.say(text, n=most, total=len(members)))
        worked = set(self.worked)
        lines = [(self._label(row, row in worked), self.results.line(row)) for row in members.ranked[:most].tolist()]
        table = summary_table(lines, style)
        wider = (replace(table.columns[0], share=2.1), *table.columns[1:])
        labelled = len(members) < self.results.count or any(column.is_case for column in self.schedule.columns)
        yield replace(table, columns=wider) if labelled else table
        yield from () if long else warnings

    def _label(self, row: int, linked: bool) -> Text:
        name = Link(self._names[row], f"m{row + 1}") if linked else self._names[row]
        if case := self._case(row):
            return name, " " + self.style.say("(row {row}: {case})", row=self._numbers[row], case=case)
        if self.members.cases[self.members.of_row[row]] == 1:
            return name
        return name, " " + self.style.say("(row {row})", row=self._numbers[row])

    def _whose(self, rows: Any) -> str:
        found = self.members.having(rows)
        if 1 < len(found) == len(self.members):
            return self.style.say("All members")
        return schedule_notes.listed([self._names[row] for row in found[:100].tolist()], len(found), self.style)

    def body(self) -> Iterator[Block]:
        references = References()
        both = zip(self.worked, self.assessed(self.worked), strict=True)
        for row, member in self._progress.track(both, "Setting out the working", len(self.worked)):
            heading, *rest = member_blocks(member, self.style, references, f"m{row + 1}")
            yield from (PageBreak(), heading, *self._source(row), *rest)
        yield from reference_blocks(references, self.style)

    def _source(self, row: int) -> Iterator[Block]:
        """Where a member comes from, and its load cases."""
        style, cases = self.style, np.flatnonzero(self.members.of_row == self.members.of_row[row])
        named = " " + style.say("Load case: {case}.", case=self._case(row)) if self._case(row) else ""
        if len(cases) == 1:
            yield Paragraph(style.say("Row {row} of the schedule.", row=self._numbers[row]) + named, small=True)
            return
        text = "Row {row} of the schedule is the worst of this member's {n} load cases."
        yield Paragraph(style.say(text, row=self._numbers[row], n=len(cases)) + named)
        if len(cases) <= FEW:
            labels = {case: f"{self._numbers[case]}: {self._case(case)}".removesuffix(": ") for case in cases.tolist()}
            table = summary_table([(label, self.results.line(case)) for case, label in labels.items()], style)
            first = Column(style.say("Row"), 0.8)
            if any(map(self._case, labels)):
                first = Column(style.say("Row and load case"), 2.1)
            yield replace(table, columns=(first, *table.columns[1:]))
            yield Heading(style.say("The governing case"), 2)

    def rules(self) -> Iterable[Rule]:
        """Those of the members with working, and of one row for each kind of result."""
        kinds = {replace(facts, warnings=()): code for code, facts in enumerate(self.results.facts.values)}
        codes = [code for facts, code in kinds.items() if facts.status != "error"]
        samples = [int(np.argmax(self.results.facts.codes == code)) for code in codes]
        return rules_of(self.assessed(self._detailed() + samples))

    def _detailed(self) -> list[int]:
        if len(self.members) > MAX_MEMBERS:
            return self.worked
        return [row for row in self.members.worst.tolist() if self.results.facts[row].status != "error"]

    def data(self) -> dict[str, Any]:
        detailed = dict(zip(rows := self._detailed(), self.assessed(rows), strict=True))
        members = [
            member_data(detailed[row], self.style) if row in detailed else self._outline(row)
            for row in self._progress.track(self.members.worst.tolist(), "Writing JSON", len(self.members))
        ]
        for member, cases in zip(members, self.members.cases.tolist(), strict=True):
            member["load_cases"] = cases
        cases = [case for batch in self._parts() for case in self._cases(*batch)]
        read = {
            "sheet": self.schedule.sheet,
            "unused_columns": [column.title for column in self.schedule.unused],
            "skipped_rows": list(self.schedule.skipped),
            "rows": cases,
        }
        return {"format": FORMAT, "members": members, "schedule": read}

    def _result(self, row: int) -> dict[str, Any]:
        return {
            "name": self._names[row],
            "status": self.results.facts[row].status,
            "utilisation": self.results.number("utilisation", row),
            "available": self._quantity("available", row),
        }

    def _quantity(self, name: str, row: int, method: str = "") -> dict[str, Any] | None:
        value = self.results.number(name, row, method)
        return None if value is None else quantity_data(self.basis.library.variables[name], value, self.style)

    def _outline(self, row: int) -> dict[str, Any]:
        """A member without its working."""
        facts, found = (
            self.results.facts[row],
            {key: self._quantity(key[0], row, key[1]) for key in self.results.numbers},
        )
        return self._result(row) | {
            "governs": facts.governs or None,
            "code": facts.code or None,
            "code_check": facts.code_check and not facts.problems,
            "methods": {method: {name: value} for (name, method), value in found.items() if method and value},
            "values": {name: value for (name, method), value in found.items() if value and not method},
            "steps": [],
            "warnings": list(facts.warnings),
            **({"errors": list(map(str, self.problems(row)))} if facts.problems else {}),
        }

    def _cases(self, rows: slice, _: object, carried: Sequence[Any]) -> Iterator[dict[str, Any]]:
        unused = {c.title: cells for c, cells in zip(self.schedule.carried, carried, strict=True) if not c.is_case}
        for index, row in enumerate(range(rows.start, rows.stop)):
            yield {
                "row": int(self._numbers[row]),
                **self._result(row),
                **({"load_case": self._case_names[row]} if self._case_names[row] else {}),
                "governing": bool(self.members.governs[row]),
                "errors": list(map(str, self.problems(row))),
                "unused": {title: cells[index] for title, cells in unused.items()},
            }

    def _parts(self) -> Iterator[Part]:
        point = self.schedule.style.mark != ","
        for start, batch in zip(self._starts, self.schedule.batches, strict=False):
            rows = slice(start, start + len(batch))
            governing = Coded(("no", "yes"), self.members.governs[rows].astype(int))
            carried = [(Numerals if c.unit and point else list)(batch.cells(c)) for c in self.schedule.carried]
            yield rows, (batch.numbers, self._names[rows], governing), carried

    def table(self, extension: str) -> Iterator[bytes]:
        before, after = ("row", "name", "governing"), [column.title for column in self.schedule.carried]
        parts = self._progress.track(self._parts(), "Writing results", len(self.schedule.batches))
        sheet = results_sheet(self.results, self.basis.library, self.style, before, after, parts, self.problems)
        return export(sheet, extension, self.style.decimal_mark)
