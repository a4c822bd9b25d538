"""Notes what this release would refuse, withhold or read otherwise in the sheet of an earlier package."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from clauses.design.notice import Notice
from clauses.errors import InputError, Problem
from clauses.members.readings import withheld
from reports.inputs.folder import Folder
from reports.inputs.job import Request
from reports.inputs.tables.versions import CURRENT
from reports.runs.sheets.run import SheetRun, run_sheet

_READ_OTHERWISE = "Line {line}: this release reads it otherwise, and gives another result."
_MOST_NOTES = 20


def doubts_of_earlier(earlier: SheetRun, request: Request, folder: Folder) -> list[Notice]:
    """Return a warning for each difference between the `earlier` run and one by today's rules."""
    try:
        today = run_sheet(replace(request, reading=CURRENT), folder)
    except InputError as error:
        return [_refusal(problem) for problem in error.problems]
    refusals = [_refusal(problem) for problem in today.worksheet.problems]
    return [*refusals, *_changed(earlier, today)][:_MOST_NOTES]


def _refusal(problem: Problem) -> Notice:
    return withheld(str(problem))


def _changed(earlier: SheetRun, today: SheetRun) -> Iterator[Notice]:
    before, now = _results(earlier), _results(today)
    for line, result in before.items():
        if line in now and not math.isclose(result, now[line], rel_tol=1e-9):
            yield Notice(_READ_OTHERWISE, {"line": str(line)})


def _results(run: SheetRun) -> dict[int, float]:
    """Return each value, and each check's utilisation or else its verdict, under its line."""
    results = {value.line.number: value.value for value in run.worksheet.values}
    return results | {check.line.number: check.utilisation or float(check.holds) for check in run.worksheet.checks}
