"""Checks every member of a job."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from clauses.core.rule import Rule
from clauses.errors import InputError, Problem
from clauses.members.assess import assess
from clauses.members.results import Assessment
from clauses.members.working import stages
from reports.content.data import check_data
from reports.content.member import member_blocks
from reports.content.report import Project, reference_blocks
from reports.content.steps import References
from reports.content.style import Style
from reports.content.summary import summary_blocks
from reports.document.model import Block, PageBreak
from reports.jobs.folder import Folder
from reports.jobs.job import Job, Request, read_job
from reports.work import Recipe, Work


class CheckWork(Work):
    """Checked members."""

    def __init__(
        self, members: Sequence[Assessment], title: str, style: Style, project: Project, recipe: Recipe | None = None
    ) -> None:
        self.members, self.title, self.style, self.project, self.recipe = members, title, style, project, recipe
        self._anchors = {member: f"m{number}" for number, member in enumerate(members, 1)}

    def summary(self) -> Iterator[Block]:
        return summary_blocks(self.members, self.style, self._anchors)

    def body(self) -> Iterator[Block]:
        references = References()
        for member, anchor in self._anchors.items():
            yield PageBreak()
            yield from member_blocks(member, self.style, references, anchor)
        yield from reference_blocks(references, self.style)

    def data(self) -> dict[str, Any]:
        return check_data(self.members, self.style)

    def rules(self) -> Iterable[Rule]:
        return dict.fromkeys(step.rule for member in self.members for stage in stages(member) for step in stage.steps)

    @property
    def exit_status(self) -> int:
        return int(any(member.status == "fail" for member in self.members))


def check_job(request: Request, folder: Folder) -> CheckWork:
    """Raises `InputError` with all that is wrong with the job."""
    try:
        job = read_job(request, folder)
        members = _assessed(job)
    except InputError as error:
        raise error.at(file=folder.shown(request.file)) from None
    arguments = {
        "file": request.file,
        "set": dict(request.overrides),
        "clauses": list(request.clauses),
        "date": job.project.date.isoformat(),
    }
    return CheckWork(members, job.title, job.style, job.project, Recipe("check", arguments, folder.taken))


def redo(arguments: Mapping[str, Any], files: Mapping[str, bytes]) -> CheckWork:
    date = datetime.date.fromisoformat(arguments["date"])
    return check_job(Request(arguments["file"], arguments["set"], arguments["clauses"], date), Folder(None, files))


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
