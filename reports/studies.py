"""Makes a calibration or a reliability study again: runs it, and gives the results to its report."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from reports.content.statistics.calibration import CalibrationReport
from reports.content.statistics.reliability import ReliabilityReport
from reports.inputs.folder import Folder
from reports.inputs.statistics_request import Request
from reports.runs.statistics import CalibrationRun, ReliabilityRun


def redo_calibration(arguments: Mapping[str, Any], files: Mapping[str, bytes]) -> CalibrationReport:
    """Return the report of a calibration, from the arguments and files that a package stores."""
    return CalibrationReport(CalibrationRun(Request.of(arguments), Folder(None, files)))


def redo_reliability(arguments: Mapping[str, Any], files: Mapping[str, bytes]) -> ReliabilityReport:
    """Return the report of a reliability study, from the arguments and files that a package stores."""
    return ReliabilityReport(ReliabilityRun(Request.of(arguments), Folder(None, files)))
