"""Works out a sheet's file."""

from __future__ import annotations

import posixpath
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from clauses.design.notice import Notice
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.library import Library
from clauses.members.results import Assessment
from reports.inputs.clause_files import MAX_BYTES, add_clause_files
from reports.inputs.folder import Folder
from reports.inputs.job import Request
from reports.inputs.recipe import Recipe
from reports.inputs.report_options import ReportOptions, read_report_options
from reports.inputs.sheets.fences import SUBJECT_KINDS, Fence, read_keys
from reports.inputs.sheets.places import located, named_from
from reports.inputs.sheets.reader import MAX_MEMBERS, Sheet, read_sheet
from reports.inputs.sheets.settings import read_settings
from reports.inputs.tables.versions import FIRST, SECOND, under_reading
from reports.inputs.title_block import Project, read_project
from reports.runs.job import run_job
from reports.runs.sheets.proofs import SheetClauses
from reports.runs.sheets.strays import Strays
from reports.runs.sheets.thousands import worked_sheet
from reports.runs.sheets.worksheet import Worksheet


@dataclass(frozen=True)
class SheetRun:
    """A worked sheet. `jobs` holds the members of each `job` fence. What is wrong is in the worksheet's `problems`.

    `notices` warn of text that looks like a check.
    """

    sheet: Sheet
    worksheet: Worksheet
    jobs: Mapping[Fence, list[Assessment]]
    title: str
    project: Project
    options: ReportOptions
    recipe: Recipe
    notices: Sequence[Notice]

    @property
    def members(self) -> list[Assessment]:
        """The members of the `member` and `job` fences, in the sheet's order."""
        found = {fence: [member.assessment] for fence, member in self.worksheet.members.items()} | dict(self.jobs)
        return [member for fence in self.sheet.fences for member in found.get(fence, ())]


def run_sheet(request: Request, folder: Folder) -> SheetRun:
    """Reads a sheet and works it out. Raises `InputError` only for one that cannot be read at all."""
    if request.columns or request.sheet or request.working_for or request.forces or request.force_columns:
        raise InputError("--column, --sheet, --working-for and --forces are for a schedule or a job.")
    is_earlier = request.reading == FIRST  # a sheet's package recorded no version while its jobs had the second
    sheet = read_sheet(request.file, folder, is_earlier)
    settings = read_settings(sheet.front_matter, sheet.fences, folder, request.overrides, request.clauses)
    reading = SECOND if is_earlier else request.reading
    settings = replace(settings, library=under_reading(settings.library, reading), is_earlier=is_earlier)
    worksheet = worked_sheet(sheet.fences, settings)
    options = read_report_options(settings.top, settings.library, worksheet.system)
    title, project = settings.top.text("title"), read_project(settings.top, folder, request.today)
    job_fences = [fence for fence in sheet.fences if fence.kind == "job"]
    jobs = _jobs(job_fences, worksheet, folder, Request("", today=project.date, reading=reading))
    has_members = any(fence.kind in (*SUBJECT_KINDS, "job") for fence in sheet.fences)
    strays = Strays(() if is_earlier else sheet.loose_lines, worksheet, has_members)
    worksheet.problems += [*settings.problems, *sheet.problems, *strays.problems]
    if not has_members:
        for key in worksheet.overrides:
            near = suggestion(key, worksheet.names.values)
            worksheet.problems.append(Problem(f"--set names it, but the sheet has no such input.{near}", key))
    arguments = {"file": request.file, "set": dict(request.overrides), "clauses": list(request.clauses)}
    recipe = Recipe("sheet", arguments | {"date": project.date.isoformat(), "reading": request.reading}, folder.taken)
    return SheetRun(sheet, worksheet, jobs, title, project, options, recipe, strays.notices)


def clauses_to_prove(path: Path, clause_files: Sequence[Path]) -> Library:
    """Return a library of the functions, tables and branches of the sheet at `path`. Raises `InputError` for none."""
    folder = Folder(path.parent)
    try:
        run = run_sheet(Request(path.name, clauses=add_clause_files(clause_files, folder)), folder)
        if run.worksheet.problems:
            raise InputError(run.worksheet.problems)
        clauses = SheetClauses(run.worksheet.names).clauses
        if not clauses:
            raise InputError("the sheet has no function, table or branch to prove.")
    except InputError as error:
        raise in_files(error, path.name, folder) from None
    return Library({name: own for clause in clauses for name, own in clause.variables.items()}, clauses, {})


def in_files(error: InputError, name: str, folder: Folder) -> InputError:
    """Return the error with the file of each problem: the sheet, which has this `name`, or one that it includes."""
    return InputError(located(problem, folder.shown) for problem in error.problems).at(file=folder.shown(name))


def _jobs(
    fences: Iterable[Fence], worksheet: Worksheet, folder: Folder, common: Request
) -> dict[Fence, list[Assessment]]:
    found, names = {}, set(worksheet.names.members)
    for fence in fences:
        with worksheet.gathering(fence.line):
            found[fence] = _job_members(fence, worksheet, folder, common)
            for member in found[fence]:
                if member.name in names:
                    raise InputError(f"another member is named {member.name}.")
                names.add(member.name)
        if len(names) > MAX_MEMBERS:
            raise InputError(f"a sheet holds at most {MAX_MEMBERS} members.").at(line=fence.line)
    return found


def _job_members(fence: Fence, worksheet: Worksheet, folder: Folder, common: Request) -> list[Assessment]:
    if not fence.argument.lower().endswith(".toml"):
        raise InputError("name a job file, such as column.toml, on the directive's first line.")
    keys, _ = read_keys(fence)
    wanted = keys.pop("member", None)
    place, name = posixpath.split(named_from(fence.line, fence.argument.replace("\\", "/")))
    shared = {f"/{file}": folder.read(file, MAX_BYTES) for file in worksheet.settings.clause_files}
    try:
        request = replace(common, file=name, overrides=keys | worksheet.overrides, clauses=list(shared))
        run = run_job(request, _Subfolder(folder, place, shared))
    except InputError as error:
        raise InputError(Problem(str(problem)) for problem in error.problems) from None
    if run.schedule:
        raise InputError("a job with its members in it is needed here, not a schedule.")
    if not (members := [member for member in run.members if wanted in (None, member.name)]):
        near = suggestion(str(wanted), [member.name for member in run.members])
        raise InputError(f"{name} has no member {quoted(wanted)}.{near}", "member")
    return members


class _Subfolder(Folder):
    """The folder of a job that a sheet names. It reads through the sheet's folder, so the package holds its files."""

    def __init__(self, parent: Folder, place: str, shared: Mapping[str, bytes]) -> None:
        super().__init__(parent.root and parent.root / place)
        self._parent, self._place, self._shared = parent, place, shared

    def shown(self, name: str) -> str:
        return posixpath.join(self._place, name)

    def read(self, name: str, most: int) -> bytes:
        return self._shared[name] if name in self._shared else self._parent.read(self.shown(name), most)
