"""The lines, members and quoted values of one page of a site. They share their names, as in a sheet."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from clauses.errors import InputError, Problem
from reports.content.clause.directives import Part
from reports.content.common.document import Block
from reports.content.common.options import style_of
from reports.content.common.plain_text import plain_text
from reports.content.common.references import References
from reports.content.member.report import member_blocks
from reports.content.sheets.summary import warnings
from reports.content.sheets.working import SheetWorking
from reports.content.summary.first_page import scope_of
from reports.inputs.clause_files import add_clause_files
from reports.inputs.folder import Folder
from reports.inputs.report_options import read_report_options
from reports.inputs.sheets.fences import PREFIX, Fence
from reports.inputs.sheets.settings import read_settings
from reports.runs.sheets.curves import plots_own_name
from reports.runs.sheets.thousands import worked_sheet


@dataclass(frozen=True)
class PageSheet:
    """What a page asks for. `quotes` are the line and the text of each quoted value. Files are named from `folder`.

    `plots` holds each plot that is not of a clause, with the reasons. They stand unless it is of the page's own.
    """

    folder: Path
    front_matter: str
    fences: tuple[Fence, ...]
    quotes: tuple[tuple[int, str], ...]
    plots: tuple[tuple[Fence, tuple[Problem, ...]], ...] = ()


@dataclass(frozen=True)
class WorkedPage:
    """What each fence and each quoted value shows, unless the page has `problems`. `files` are those that it read."""

    parts: Mapping[Fence, Part] = field(default_factory=dict)
    values: Mapping[tuple[int, str], str] = field(default_factory=dict)
    problems: Sequence[Problem] = ()
    files: Sequence[Path] = ()


def work_page(page: PageSheet, clause_files: Sequence[Path]) -> WorkedPage:
    """Works out a page's lines, members and quoted values, with the site's `clause_files` in the library."""
    folder = Folder(page.folder)
    try:
        own = add_clause_files(clause_files, folder)
        settings = read_settings(page.front_matter, page.fences, folder, {}, own)
    except InputError as error:
        return WorkedPage(problems=error.problems)
    worksheet = worked_sheet(page.fences, settings)
    style = style_of(read_report_options(settings.top, settings.library, worksheet.system))
    quoted = {(line, text): worksheet.quote(text, line) for line, text in page.quotes}
    curves = {}
    for fence, refusal in page.plots:
        if plots_own_name(fence, worksheet.names):
            curves[fence] = worksheet.curve(fence)
        else:
            worksheet.problems += (replace(problem, line=fence.line) for problem in refusal)
    if problems := [*settings.problems, *worksheet.problems]:
        return WorkedPage(problems=problems)
    working, parts = SheetWorking(worksheet, style, PREFIX), dict[Fence, Part]()
    for fence in page.fences:
        blocks: list[Block] = [] if parts else list(warnings(worksheet.notices, style))
        if member := worksheet.members.get(fence):
            blocks += working.member_steps(member)
            blocks += member_blocks(member.assessment, style, References(), f"{PREFIX}-member-{len(parts)}")
            blocks += scope_of([member.assessment], style)
        elif fence in worksheet.tables:
            blocks.append(working.table(worksheet.tables[fence]))
        else:
            blocks += working.lines(worksheet.lines[fence])
        parts[fence] = Part(tuple(blocks))
    parts |= {fence: Part((working.figure(curve),)) for fence, curve in curves.items() if curve}
    values = {key: plain_text(working.amount(value)).replace(" ", "\u00a0") for key, value in quoted.items() if value}
    return WorkedPage(parts, values, files=[file for name in folder.taken if (file := page.folder / name).is_file()])
