"""What the calibration, fit and continuity directives show in Sphinx and MkDocs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from clauses.errors import InputError
from clauses.inputs.choices import one_of
from reports.content.clause.directives import needed
from reports.content.common.document import Block, Heading
from reports.content.common.options import read_options
from reports.inputs import report_options
from reports.inputs.clause_files import add_clause_files, load_clauses
from reports.inputs.folder import Folder
from reports.inputs.statistics_request import Request

STUDY_KINDS = ("calibration", "fit", "continuity")


def study_blocks(
    kind: str, argument: str, keys: dict[str, Any], folder: Path, site_files: Sequence[Path]
) -> tuple[tuple[Block, ...], list[Path]]:
    """Return what a directive shows, and the files that it read. Its key `clauses` replaces the site's files."""
    clause_files = [folder / name for name in _texts(keys.pop("clauses", []))] or list(site_files)
    if kind == "continuity":
        return _as_minor(_continuity(argument, keys, clause_files)), clause_files
    tests = folder / needed(argument, "a file of tests, such as tests.csv")
    return _as_minor(_of_tests(kind, tests, keys, clause_files)), [tests, *clause_files]


def _as_minor(blocks: Sequence[Block]) -> tuple[Block, ...]:
    """Return the blocks with headings that do not compete with the page's own."""
    return tuple(Heading(block.text, 3) if isinstance(block, Heading) else block for block in blocks)


def _texts(value: object) -> list[str]:
    return [str(item) for item in value] if isinstance(value, list) else [str(value)]


def _flag(keys: dict[str, Any], key: str) -> bool:
    try:
        return one_of(str(keys.pop(key, "false")).lower(), ("true", "false")) == "true"
    except InputError as error:
        raise error.at(field=key) from None


def _continuity(argument: str, keys: dict[str, Any], clause_files: Sequence[Path]) -> list[Block]:
    from clauses.survey.check import continuity
    from reports.content.continuity.report import ContinuityReport

    names = needed(argument, "the clauses to check, such as dsm.chi_n").replace(",", " ").split()
    library = load_clauses(*clause_files)
    style = read_options(report_options.take_options(keys, library), library)
    return list(ContinuityReport(continuity(*names, library=library, methods=False, fixed=keys), style).summary())


def _of_tests(kind: str, tests: Path, keys: dict[str, Any], clause_files: Sequence[Path]) -> list[Block]:
    from reports.content.statistics.calibration import CalibrationReport
    from reports.content.statistics.fit import FitReport
    from reports.runs.fitting.run import SEED, FitRun
    from reports.runs.statistics import CalibrationRun

    folder = Folder(tests.parent)
    columns = keys.pop("columns", {})
    if not isinstance(columns, dict):
        raise InputError('write it as { Nu = "P_test [kN]" }.', "columns")
    request = Request(
        tests.name,
        _texts(keys.pop("method", [])),
        clauses=add_clause_files(clause_files, folder),
        columns={header: str(target) for header, target in columns.items()},
        sheet=str(keys.pop("sheet", "")) or None,
        group_by=_texts(keys.pop("group_by", [])),
        within_limits=_flag(keys, "within_limits"),
    )
    if kind == "calibration":
        return list(CalibrationReport(CalibrationRun(_with_settings(request, keys), folder)).embedded())
    free, continuous, seed = _texts(keys.pop("free", [])), _flag(keys, "continuous"), str(keys.pop("seed", SEED))
    if not seed.isdecimal():
        raise InputError("must be a whole number, at least 0.", "seed")
    return list(FitReport(FitRun(_with_settings(request, keys), folder, free, continuous, int(seed))).embedded())


def _with_settings(request: Request, keys: dict[str, Any]) -> Request:
    return replace(request, settings={key: str(value) for key, value in keys.items()})
