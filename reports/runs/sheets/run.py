"""Works out a sheet's file."""

from __future__ import annotations

import posixpath
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date

from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.members.results import Assessment
from reports.inputs.clause_files import MAX_BYTES
from reports.inputs.folder import Folder
from reports.inputs.job import Request
from reports.inputs.recipe import Recipe
from reports.inputs.report_options import ReportOptions, read_report_options
from reports.inputs.sheets.fences import Fence, read_keys
from reports.inputs.sheets.reader import MAX_MEMBERS, Sheet, read_sheet
from reports.inputs.sheets.settings import read_settings
from reports.inputs.title_block import Project, read_project
from reports.runs.job import run_job
from reports.runs.sheets.worksheet import Worksheet


@dataclass(frozen=True)
class SheetRun:
    """A worked sheet. `jobs` holds the members of each `job` fence. What is wrong is in the worksheet's `problems`."""

    sheet: Sheet
    worksheet: Worksheet
    jobs: Mapping[Fence, list[Assessment]]
    title: str
    project: Project
    options: ReportOptions
    recipe: Recipe

    @property
    def members(self) -> list[Assessment]:
        """The members of the `member` and `job` fences, in the sheet's order."""
        found = {fence: [member.assessment] for fence, member in self.worksheet.members.items()} | dict(self.jobs)
        return [member for fence in self.sheet.fences for member in found.get(fence, ())]


def run_sheet(request: Request, folder: Folder) -> SheetRun:
    """Reads a sheet and works it out. Raises `InputError` only for one that cannot be read at all."""
    if request.columns or request.sheet or request.working_for or request.forces or request.force_columns:
        raise InputError("--column, --sheet, --working-for and --forces are for a schedule or a job.")
    sheet = read_sheet(request.file, folder)
    settings = read_settings(sheet.front_matter, sheet.fences, folder, request.overrides, request.clauses)
    worksheet = Worksheet(sheet.fences, settings)
    options = read_report_options(settings.top, settings.library, worksheet.system)
    title, project = settings.top.text("title"), read_project(settings.top, folder, request.today)
    jobs = _jobs([fence for fence in sheet.fences if fence.kind == "job"], worksheet, folder, project.date)
    worksheet.problems += [*settings.problems, *sheet.problems]
    if not any(fence.kind in ("member", "job") for fence in sheet.fences):
        for key in worksheet.overrides:
            near = suggestion(key, worksheet.names.values)
            worksheet.problems.append(Problem(f"--set names it, but the sheet has no such input.{near}", key))
    arguments = {"file": request.file, "set": dict(request.overrides), "clauses": list(request.clauses)}
    recipe = Recipe("sheet", arguments | {"date": project.date.isoformat()}, folder.taken)
    return SheetRun(sheet, worksheet, jobs, title, project, options, recipe)


def _jobs(fences: Iterable[Fence], worksheet: Worksheet, folder: Folder, today: date) -> dict[Fence, list[Assessment]]:
    found, names = {}, set(worksheet.names.members)
    for fence in fences:
        with worksheet.gathering(fence.line):
            found[fence] = _job_members(fence, worksheet, folder, today)
            for member in found[fence]:
                if member.name in names:
                    raise InputError(f"another member is named {member.name}.")
                names.add(member.name)
        if len(names) > MAX_MEMBERS:
            raise InputError(f"a sheet holds at most {MAX_MEMBERS} members.").at(line=fence.line)
    return found


def _job_members(fence: Fence, worksheet: Worksheet, folder: Folder, today: date) -> list[Assessment]:
    if not fence.argument.lower().endswith(".toml"):
        raise InputError("name a job file, such as column.toml, on the directive's first line.")
    keys, _ = read_keys(fence)
    wanted = keys.pop("member", None)
    place, name = posixpath.split(fence.argument.replace("\\", "/"))
    shared = {f"/{file}": folder.read(file, MAX_BYTES) for file in worksheet.settings.clause_files}
    try:
        request = Request(name, keys | worksheet.overrides, list(shared), today)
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
