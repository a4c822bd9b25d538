"""Reads a job file."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from clauses.errors import InputError, Problem, quoted
from clauses.inputs.member import Inputs, read_inputs
from clauses.units.reader import NumberStyle
from reports.inputs import report_options, title_block
from reports.inputs.clause_files import library_with
from reports.inputs.folder import Folder
from reports.inputs.schedules.files import EXTENSIONS
from reports.inputs.schedules.first_reading import CURRENT, FIRST, as_at_first, refuse_again
from reports.inputs.schedules.source import Source, read_source
from reports.inputs.text import Section, read_toml
from reports.progress import SILENT, Progress

MAX_BYTES = 2_000_000
MAX_MEMBERS = 5_000
FORMAT = 1

SETTINGS = ("title", "decimal_mark", *report_options.KEYS)
"""The keys of the job as a whole that `--set` may replace. Any other that it names is a member's."""
_SCHEDULE_SETTINGS = ("blank", "skip_rows")
_SCHEDULE_KEYS = ("columns", "sheet", "working_for", *_SCHEDULE_SETTINGS)
_KEYS = ("format", *SETTINGS, *title_block.KEYS, "clauses", "defaults", "member", "schedule", *_SCHEDULE_KEYS)


@dataclass(frozen=True)
class Request:
    """All that a check depends on besides its files. `file` and `clauses` are names in the folder.

    `file` is a job or a schedule. `columns`, `sheet` and `working_for` beat the job's keys of the same names.
    `reading` is the version of the rules that files are read by. Under the first, `refused_rows` stay unchecked.
    """

    file: str
    overrides: Mapping[str, str] = field(default_factory=dict)
    clauses: Sequence[str] = ()
    today: datetime.date = field(default_factory=datetime.date.today)
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    working_for: Sequence[str] = ()
    reading: int = CURRENT
    refused_rows: Sequence[int] = ()
    needs_code: bool = True


@dataclass(frozen=True)
class Job:
    """`problems` are those of the job as a whole. Each member's own are in its inputs.

    A job has either `members` or, as its `source`, a schedule.
    """

    title: str
    project: title_block.Project
    options: report_options.ReportOptions
    members: Sequence[tuple[str, Inputs]]
    problems: Sequence[Problem]
    source: Source | None = None


def read_job(request: Request, folder: Folder, progress: Progress = SILENT) -> Job:
    problems: list[Problem] = []
    settings = {key: value for key, value in request.overrides.items() if key in (*SETTINGS, *_SCHEDULE_SETTINGS)}
    overrides = {key: value for key, value in request.overrides.items() if key not in settings}
    top = Section(_table(request, folder) | settings, "", problems, _KEYS)
    if top.table.get("format", FORMAT) != FORMAT:
        raise InputError(f"this release reads format {FORMAT}, not {quoted(top.table['format'])}.", "format")
    library = library_with([*clause_files(top), *request.clauses], folder)
    if request.reading == FIRST:
        library = as_at_first(library)
    defaults = Section(top.table.get("defaults", {}), "defaults", problems).table
    listed = _members(top)
    texts = (value for keys in (defaults, overrides, *(keys for _, keys in listed)) for value in keys.values())
    numbers = NumberStyle.of(texts, top.one_of("decimal_mark", (".", ","), None))
    members = [(name, read_inputs(library, keys, defaults, overrides, numbers)) for name, keys in listed]
    votes, source = sum(inputs.us_votes for _, inputs in members), None
    if "schedule" in top.table and top.text("schedule") and not problems:
        source = read_source(top, folder, library, (defaults, overrides), numbers, progress, request.needs_code)
        refuse_again(source.schedule, request.refused_rows)
        votes = source.us_votes()
    options = report_options.read_report_options(top, library, "US" if votes > 0 else "SI")
    title = top.text("title")
    return Job(title, title_block.read_project(top, folder, request.today), options, members, problems, source)


def _table(request: Request, folder: Folder) -> dict[str, Any]:
    """A schedule on its own is a job that only names it."""
    if request.file.lower().endswith(EXTENSIONS):
        table: dict[str, Any] = {"schedule": request.file}
    elif request.file.lower().endswith(".toml"):
        table = read_toml(folder.read(request.file, MAX_BYTES))
    else:
        raise InputError("the name of a job file ends in .toml, a schedule's in .csv or .xlsx, and a sheet's in .md.")
    if request.columns and isinstance(columns := table.get("columns", {}), dict):
        table["columns"] = columns | dict(request.columns)
    asked = {"sheet": request.sheet, "working_for": list(request.working_for)}
    return table | {key: value for key, value in asked.items() if value}


def clause_files(top: Section) -> list[str]:
    """The names under the key `clauses`."""
    names = top.table.get("clauses", [])
    names = [names] if isinstance(names, str) else names
    if isinstance(names, list) and all(isinstance(name, str) for name in names):
        return names
    top.wrong("clauses", "must be the name of a clause file, or a list of names.")
    return []


def _members(top: Section) -> list[tuple[str, dict[str, Any]]]:
    """Each member's name and keys."""
    if "schedule" in top.table:
        if "member" in top.table:
            top.wrong("schedule", "a job has either members or a schedule. Put these members in the schedule.")
        elif not str(top.table["schedule"]).strip():
            top.wrong("schedule", 'must name a file, such as "members.xlsx".')
        return []
    for key in sorted(top.table.keys() & _SCHEDULE_KEYS):
        top.wrong(key, "is for a schedule, and this job has none.")
    tables = top.table.get("member", [])
    tables = [tables] if isinstance(tables, dict) else tables
    if not isinstance(tables, list) or not tables or not all(isinstance(table, dict) for table in tables):
        top.wrong("member", "the job needs at least one member. Start each with [[member]] on a line of its own.")
        return []
    if len(tables) > MAX_MEMBERS:
        raise InputError(f"a job holds at most {MAX_MEMBERS:,} members. Put more in a schedule.", "member")
    found, names = [], set()
    for number, table in enumerate(tables, 1):
        name = Section(table, f"member {number}", top.problems).text("name", most=100) or f"M{number}"
        if name in names:
            top.problems.append(Problem("another member has this name.", "name", name))
        names.add(name)
        found.append((name, {key: value for key, value in table.items() if key != "name"}))
    return found
