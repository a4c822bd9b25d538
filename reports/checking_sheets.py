"""Checks a sheet, and checks it again from a package."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from clauses.errors import InputError
from reports.content.sheets.report import CheckedSheet
from reports.inputs.folder import Folder
from reports.inputs.job import Request
from reports.runs.job import request_of
from reports.runs.sheets.earlier import doubts_of_earlier
from reports.runs.sheets.run import in_files, run_sheet


def check_sheet(request: Request, folder: Folder) -> CheckedSheet:
    """The report of a sheet. Raises `InputError` with all that is wrong with it, each problem with its line."""
    try:
        run = run_sheet(request, folder)
        is_earlier = run.worksheet.settings.is_earlier
        return CheckedSheet(run, doubts_of_earlier(run, request, folder) if is_earlier else ())
    except InputError as error:
        raise in_files(error, request.file, folder) from None


def redo(arguments: Mapping[str, Any], files: Mapping[str, bytes]) -> CheckedSheet:
    """Makes the report again from the arguments and files that a package stores."""
    return check_sheet(request_of(arguments), Folder(None, files))
