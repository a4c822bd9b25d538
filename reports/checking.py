"""Checks a file of any kind: a job, a schedule or a sheet."""

from __future__ import annotations

from typing import TYPE_CHECKING

from reports.content.schedule.job import CheckedJob, check_file
from reports.content.schedule.report import CheckedSchedule
from reports.inputs.folder import Folder
from reports.inputs.job import Request, is_sheet
from reports.runs.workers import Workers

if TYPE_CHECKING:
    from reports.content.sheets.report import CheckedSheet


def check_any(
    request: Request, folder: Folder, workers: Workers | None = None
) -> CheckedJob | CheckedSchedule | CheckedSheet:
    """The report of the file, by its extension. Raises `InputError` with all that is wrong with it."""
    if not is_sheet(request.file):
        return check_file(request, folder, workers)
    from reports.content.sheets.report import check_sheet

    return check_sheet(request, folder)
