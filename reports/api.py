"""Documents from Python."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, Literal

from clauses.calculation import Calculation
from clauses.core.clause import Clause
from clauses.finding import Solutions
from clauses.library import LIBRARY, Library
from clauses.member_check import MemberCheck
from clauses.reliability.calibration import Calibration
from clauses.survey.results import Findings
from reports.content.clause.calculation import CalculationReport, fragment_blocks, style_for
from reports.content.clause.display import clause_blocks
from reports.content.clause.solutions import SolutionsReport, solutions_blocks
from reports.content.common.document import Block
from reports.content.common.options import read_options
from reports.content.common.references import References
from reports.content.common.report import translation_note
from reports.content.common.reportable import Reportable
from reports.content.common.style import Style
from reports.content.continuity.report import ContinuityReport, findings_blocks
from reports.content.schedule.job import CheckedJob
from reports.content.statistics.parts import equations
from reports.fitting import Fit
from reports.formats.output import Options, fragment
from reports.inputs.title_block import Project
from reports.outputs import write_report
from reports.plotting import ClausePlot
from reports.schedule_check import ScheduleCheck

__all__ = ["blocks_of", "read_options", "render", "write"]


def _calculation_style(calculation: Calculation, options: Mapping[str, Any]) -> Style:
    return style_for(calculation, read_options(options, calculation.inputs.library, calculation.units))


def _report_of(subject: object, title: str, options: Mapping[str, Any]) -> Reportable:
    if isinstance(subject, Calculation):
        return CalculationReport(subject, _calculation_style(subject, options), title)
    if isinstance(subject, Solutions):
        return SolutionsReport(subject, _calculation_style(subject.calculation, options), title)
    if isinstance(subject, Findings):
        return ContinuityReport(subject, read_options(options, Library(subject.variables, (), {})), title)
    if isinstance(subject, ScheduleCheck | Fit):
        return subject.report(title, options)
    checks: list[Any] = list(subject) if isinstance(subject, list | tuple) else [subject]
    if not checks or not all(isinstance(check, MemberCheck) for check in checks):
        raise TypeError(f"expected a calculation, a member check or a list of checks, not {type(subject).__name__}")
    style = read_options(options, checks[0].assessment.inputs.library, checks[0].units)
    return CheckedJob([check.assessment for check in checks], title, style, Project())


def blocks_of(subject: object, options: Mapping[str, Any]) -> Iterable[Block]:
    """The document blocks that show a clause, calculation, check or findings inside someone else's page."""
    if isinstance(subject, ClausePlot):
        return [subject.figure]
    if isinstance(subject, Clause):
        library = Library({**LIBRARY.variables, **subject.variables}, (), {})
        style = read_options(options, library)
        blocks: Iterable[Block] = clause_blocks(subject, style)
    elif isinstance(subject, Solutions):
        style = _calculation_style(subject.calculation, options)
        blocks = solutions_blocks(subject, style)
    elif isinstance(subject, Calculation):
        style = _calculation_style(subject, options)
        blocks = fragment_blocks(subject, style)
    elif isinstance(subject, Calibration):
        style = read_options(options)
        blocks = equations(subject.steps, style, References())
    elif isinstance(subject, Fit):
        fitted = subject.report("", options)
        style, blocks = fitted.style, fitted.embedded()
    else:
        report = _report_of(subject, "", options)
        style = report.style
        blocks = findings_blocks(subject, style) if isinstance(subject, Findings) else report.body()
    return chain(translation_note(style), blocks)


def render(
    subject: Calculation | Solutions | Clause | MemberCheck | Findings | Fit,
    format: str,
    *,
    columns: int = 1,
    **options: Any,
) -> str:
    """Returns a piece of a document as text, with no preamble, to paste or include in your own.

    Args:
        subject: What `solve`, `get`, `check` or `continuity` returned, or a clause of your own.
        format: "tex", "typst", "md", "html" or "text". "tex" needs amsmath. It and "text" leave out figures.
            "equation" gives only the equations, as numbered LaTeX. A clause's has its id as its label.
        columns: 2 makes "tex" or "equation" fit a page of two columns.
        **options: The report options of a job: `units`, `language`, `digits`, `detail`, `variable_units` and
            `sensitivity`.

    Raises:
        InputError: If the format or an option is not valid, or a calculation is on arrays.
        TypeError: If the subject is of another kind.

    Examples:
        >>> from coldcalc import get
        >>> "P_{" in render(get("P_nG"), "tex")
        True
    """
    return fragment(blocks_of(subject, options), format, columns)


def write(
    subject: Calculation | Solutions | MemberCheck | Sequence[MemberCheck] | ScheduleCheck | Findings | Fit,
    path: str | os.PathLike[str],
    *,
    title: str = "",
    engine: Literal["typst", "latex"] = "typst",
    **options: Any,
) -> None:
    """Writes a whole document to a file. To sign a PDF, make it from a job with `coldcalc check` instead.

    Args:
        subject: What `solve`, `check`, `check_schedule`, `fit` or `continuity` returned, or a list of checks.
        path: The file, which is replaced if it exists. Its extension names the format, such as .pdf, .tex, .html,
            .docx, .md or .json.
        title: The document's title.
        engine: What typesets a PDF. "latex" needs TeX to be installed.
        **options: The options of `render`, and `paper`: "a4" or "letter".

    Raises:
        InputError: If the extension or an option is not valid, or the file cannot be made or written.
        TypeError: If the subject is of another kind.
    """
    write_report(_report_of(subject, title, options), [Path(path)], Options(engine))
