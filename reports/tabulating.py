"""Makes a load table: runs it, and gives the results to its report."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from reports.content.table.report import LoadTableReport
from reports.inputs.folder import Folder
from reports.inputs.table_request import TableRequest
from reports.runs.load_table import run_load_table
from reports.runs.workers import Workers


def make_table(request: TableRequest, folder: Folder, workers: Workers | None = None) -> LoadTableReport:
    """Return the report of a load table. Raises `InputError` if the request or every case is wrong."""
    table = run_load_table(request, folder, workers or Workers())
    return LoadTableReport(table, request.recipe(folder))


def redo(arguments: Mapping[str, Any], files: Mapping[str, bytes]) -> LoadTableReport:
    """Make the report again from the arguments and files that a package stores."""
    return make_table(TableRequest.of(arguments), Folder(None, files))
