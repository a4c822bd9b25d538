"""Checks a file of any kind: a job, a schedule or a sheet. It starts the run, and gives the results to a report."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from clauses.errors import InputError
from reports.content.common.options import style_of
from reports.content.schedule.job import CheckedJob
from reports.content.schedule.report import CheckedSchedule
from reports.inputs.folder import Folder
from reports.inputs.job import Request, is_sheet
from reports.runs.job import request_of, run_job
from reports.runs.workers import Workers

if TYPE_CHECKING:
    from reports.content.sheets.report import CheckedSheet


def check_any(
    request: Request, folder: Folder, workers: Workers | None = None
) -> CheckedJob | CheckedSchedule | CheckedSheet:
    """Return the report of the file, by its extension. Raises `InputError` with all that is wrong with it."""
    if not is_sheet(request.file):
        return check_file(request, folder, workers)
    from reports.checking_sheets import check_sheet

    return check_sheet(request, folder)


def check_file(request: Request, folder: Folder, workers: Workers | None = None) -> CheckedJob | CheckedSchedule:
    """Return the report of a job or a schedule. Raises `InputError` as `run_job` does."""
    run = run_job(request, folder, workers)
    job, style = run.job, style_of(run.job.options)
    if run.schedule:
        return CheckedSchedule(run.schedule, job.title, style, job.project, run.recipe)
    return CheckedJob(run.members, job.title, style, job.project, run.recipe)


def check_job(request: Request, folder: Folder) -> CheckedJob:
    """Return the report of a job that lists its members."""
    if isinstance(report := check_file(request, folder), CheckedJob):
        return report
    raise InputError("a job with its members in it is needed here, not a schedule.", file=folder.shown(request.file))


def redo(arguments: Mapping[str, Any], files: Mapping[str, bytes]) -> CheckedJob | CheckedSchedule:
    """Make the report again from the arguments and files that a package stores."""
    return check_file(request_of(arguments), Folder(None, files))
