"""Checks every member of a job or a schedule."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from clauses.core.rule import Rule
from clauses.errors import InputError, Problem
from clauses.members.assess import assess
from clauses.members.results import Assessment
from reports.content.data import check_data
from reports.content.document import Block, Heading, PageBreak
from reports.content.member import comparison, member_blocks
from reports.content.report import Project, reference_blocks
from reports.content.reportable import Recipe, Reportable, rules_of
from reports.content.results_table import results_sheet
from reports.content.schedule import CheckedSchedule
from reports.content.steps import References
from reports.content.style import Style
from reports.content.summary import summary_blocks
from reports.formats.spreadsheet import export
from reports.inputs.folder import Folder
from reports.inputs.job import Job, Request, read_job
from reports.runs.results import Results
from reports.runs.workers import Workers


class CheckedJob(Reportable):
    """Checked members."""

    def __init__(
        self, members: Sequence[Assessment], title: str, style: Style, project: Project, recipe: Recipe | None = None
    ) -> None:
        self.members, self.title, self.style, self.project, self.recipe = members, title, style, project, recipe
        self._anchors = {member: f"m{number}" for number, member in enumerate(members, 1)}

    def summary(self) -> Iterator[Block]:
        return summary_blocks(self.members, self.style, self._anchors)

    def brief(self) -> Iterator[Block]:
        """The summary for a terminal, with each member's methods side by side."""
        yield from self.summary()
        for member in self.members:
            if len(member.methods) > 1:
                yield from (Heading(member.name, 2), comparison(member, self.style.under(member.inputs.code)))

    def body(self) -> Iterator[Block]:
        references = References()
        for member, anchor in self._anchors.items():
            yield PageBreak()
            yield from member_blocks(member, self.style, references, anchor)
        yield from reference_blocks(references, self.style)

    def data(self) -> dict[str, Any]:
        return check_data(self.members, self.style)

    def rules(self) -> Iterable[Rule]:
        return rules_of(self.members)

    def table(self, extension: str) -> Iterator[bytes]:
        count, library = len(self.members), self.members[0].inputs.library
        part = slice(0, count), (np.arange(1, count + 1), [member.name for member in self.members]), ()
        sheet = results_sheet(Results.of(self.members), library, self.style, ("number", "name"), (), [part])
        return export(sheet, extension, self.style.decimal_mark)

    def errors(self) -> list[Problem]:
        """None: a job with a wrong member is refused whole."""
        return []

    @property
    def exit_status(self) -> int:
        return int(any(member.status == "fail" for member in self.members))


def check_file(request: Request, folder: Folder, workers: Workers | None = None) -> CheckedJob | CheckedSchedule:
    """A job or a schedule. Raises `InputError` with all that is wrong with it, but for the errors of single rows."""
    workers = workers or Workers()
    try:
        job = read_job(request, folder, workers.progress)
        members = _assessed(job)
        recipe = Recipe("check", _arguments(request, job.project.date), folder.taken)
        if job.source:
            return CheckedSchedule(job, job.source, recipe, workers)
    except InputError as error:
        raise error.at(file=folder.shown(request.file)) from None
    return CheckedJob(members, job.title, job.style, job.project, recipe)


def check_job(request: Request, folder: Folder) -> CheckedJob:
    """A job that lists its members."""
    if isinstance(work := check_file(request, folder), CheckedJob):
        return work
    raise InputError("a job with its members in it is needed here, not a schedule.", file=folder.shown(request.file))


def _arguments(request: Request, date: datetime.date) -> dict[str, Any]:
    optional = {"columns": dict(request.columns), "sheet": request.sheet, "working_for": list(request.working_for)}
    return {
        "file": request.file,
        "set": dict(request.overrides),
        "clauses": list(request.clauses),
        "date": date.isoformat(),
        **{key: value for key, value in optional.items() if value},
    }


def redo(arguments: Mapping[str, Any], files: Mapping[str, bytes]) -> CheckedJob | CheckedSchedule:
    date = datetime.date.fromisoformat(arguments["date"])
    optional = {key: arguments[key] for key in ("columns", "sheet", "working_for") if key in arguments}
    request = Request(arguments["file"], arguments.get("set", {}), arguments.get("clauses", ()), date, **optional)
    return check_file(request, Folder(None, files))


def _assessed(job: Job) -> list[Assessment]:
    members = []
    found: list[Problem] = []
    for name, inputs in job.members:
        try:
            members.append(assess(name, inputs))
        except InputError as error:
            found += error.at(member=name).problems
    if job.problems or found:
        raise InputError([*job.problems, *_merged(found)])
    return members


def _merged(problems: Iterable[Problem]) -> Iterator[Problem]:
    """A problem that several members share, as one in the defaults is, once."""
    names: dict[Problem, list[str]] = {}
    for problem in problems:
        names.setdefault(replace(problem, member=None), []).append(problem.member or "")
    for problem, members in names.items():
        others = f" and {len(members) - 5} more" if len(members) > 5 else ""
        yield replace(problem, member=", ".join(members[:5]) + others)
