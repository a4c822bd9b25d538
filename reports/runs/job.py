"""Checks every member of a job or a schedule."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from clauses.errors import InputError, Problem
from clauses.members.assess import assess
from clauses.members.results import Assessment
from reports.inputs.folder import Folder
from reports.inputs.job import Job, Request, read_job
from reports.inputs.recipe import Recipe
from reports.inputs.tables.versions import reading_of
from reports.runs.connections import check_connections
from reports.runs.evaluate import with_sections_analysed
from reports.runs.schedule import ScheduleRun
from reports.runs.workers import Workers


@dataclass(frozen=True)
class JobRun:
    """A checked job. It has either the `members` that it lists, followed by its connections, or a `schedule`."""

    job: Job
    recipe: Recipe
    members: Sequence[Assessment]
    schedule: ScheduleRun | None


def run_job(request: Request, folder: Folder, workers: Workers | None = None) -> JobRun:
    """Reads a job and checks it. Raises `InputError` with all that is wrong, but for errors in a schedule's rows."""
    workers = workers or Workers()
    try:
        job = read_job(request, folder, workers.progress)
        members = _assessed(job, workers)
        members += check_connections(job, members)
        schedule = ScheduleRun(job.source, workers) if job.source else None
    except InputError as error:
        raise error.at(file=folder.shown(request.file)) from None
    return JobRun(job, Recipe("check", _arguments(request, job.project.date), folder.taken), members, schedule)


def _arguments(request: Request, date: datetime.date) -> dict[str, Any]:
    optional = {"columns": dict(request.columns), "sheet": request.sheet, "working_for": list(request.working_for)}
    optional |= {"forces": request.forces, "force_columns": dict(request.force_columns)}
    return {
        "file": request.file,
        "set": dict(request.overrides),
        "clauses": list(request.clauses),
        "date": date.isoformat(),
        "reading": request.reading,
        **{key: value for key, value in optional.items() if value},
    }


def request_of(arguments: Mapping[str, Any]) -> Request:
    """The request that a recipe's arguments stand for."""
    date = datetime.date.fromisoformat(arguments["date"])
    keys = ("columns", "sheet", "working_for", "forces", "force_columns", "refused_rows")
    optional = {key: arguments[key] for key in keys if key in arguments}
    optional["reading"] = reading_of(arguments)
    return Request(arguments["file"], arguments.get("set", {}), arguments.get("clauses", ()), date, **optional)


def _assessed(job: Job, workers: Workers) -> list[Assessment]:
    members = []
    found: list[Problem] = []
    for name, inputs in with_sections_analysed(job.members, workers):
        try:
            members.append(assess(name, inputs))
        except InputError as error:
            found += error.at(member=name).problems
    if job.problems or found:
        raise InputError([*job.problems, *_merged(found)])
    return members


def _merged(problems: Iterable[Problem]) -> Iterator[Problem]:
    """Each problem once, with the members that share it, as all do one in the defaults."""
    names: dict[Problem, list[str]] = {}
    for problem in problems:
        names.setdefault(replace(problem, member=None), []).append(problem.member or "")
    for problem, members in names.items():
        others = f" and {len(members) - 5} more" if len(members) > 5 else ""
        yield replace(problem, member=", ".join(members[:5]) + others)
