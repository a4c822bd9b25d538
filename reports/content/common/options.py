"""The style for the options that a user has asked for."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from clauses.library import LIBRARY, Library
from reports.content.common.style import Style
from reports.inputs.report_options import ReportOptions, options_from


def style_of(options: ReportOptions) -> Style:
    """The style that writes a report as the options ask."""
    return Style(**vars(options))


def read_options(options: Mapping[str, Any], library: Library = LIBRARY, system: str = "SI") -> Style:
    """The style for report options that do not come from a job file."""
    return style_of(options_from(options, library, system))
