"""Reads a job file."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from clauses.connections.assess import Connection
from clauses.connections.inputs import DEMANDS, OWN_KEYS, shared_with_connections, us_votes
from clauses.errors import InputError, Problem, quoted
from clauses.inputs.member import Inputs, read_inputs
from clauses.library import Library
from clauses.units.reader import NumberStyle
from reports.inputs import report_options, title_block
from reports.inputs.clause_files import library_with
from reports.inputs.connections import SCHEDULE, Listed, is_schedule_of_connections, read_connections
from reports.inputs.folder import Folder
from reports.inputs.forces.listed_members import as_schedule
from reports.inputs.forces.options import FORCE_KEYS, FORCE_SETTINGS, ForceOptions, read_force_options
from reports.inputs.schedules.earlier_readings import refuse_again
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.schedules.source import Source, read_job_schedule, read_working_for
from reports.inputs.tables.files import EXTENSIONS
from reports.inputs.tables.versions import CURRENT, under_reading
from reports.inputs.text import Section, read_toml
from reports.progress import SILENT, Progress

MAX_BYTES = 2_000_000
MAX_MEMBERS = 5_000
FORMAT = 1

SETTINGS = ("title", "decimal_mark", *report_options.KEYS)
"""The keys of the job as a whole that `--set` may replace. Any other that it names is a member's."""
_SCHEDULE_SETTINGS = ("blank", "skip_rows")
_SCHEDULE_KEYS = ("columns", "sheet", "working_for", *_SCHEDULE_SETTINGS)
KEYS = (
    "format",
    *SETTINGS,
    *title_block.KEYS,
    "clauses",
    "defaults",
    "member",
    "connection",
    SCHEDULE,
    "schedule",
    *_SCHEDULE_KEYS,
    "forces",
    *FORCE_KEYS,
)
_TABLE_SETTINGS = (*_SCHEDULE_SETTINGS, *FORCE_SETTINGS)
"""`--set` may replace these too, unless a user's clause has a variable of the same name."""


@dataclass(frozen=True)
class Request:
    """All that a check depends on besides its files. `file` and `clauses` are names in the folder.

    `file` is a job or a schedule. `columns`, `sheet`, `working_for`, `forces` and `force_columns` beat the job's
    keys of the same names.
    `reading` is the version of the rules that files are read by. Under the first, `refused_rows` stay unchecked.
    """

    file: str
    overrides: Mapping[str, str] = field(default_factory=dict)
    clauses: Sequence[str] = ()
    today: datetime.date = field(default_factory=datetime.date.today)
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    working_for: Sequence[str] = ()
    forces: str | None = None
    force_columns: Mapping[str, str] = field(default_factory=dict)
    reading: int = CURRENT
    refused_rows: Sequence[int] = ()
    needs_code: bool = True


@dataclass(frozen=True)
class Job:
    """A job as read. It has either `members` or, as its `source`, a schedule. Members may have `connections`.

    `problems` are those of the job as a whole. Each member's own are in its inputs.
    """

    title: str
    project: title_block.Project
    options: report_options.ReportOptions
    members: Sequence[tuple[str, Inputs]]
    problems: Sequence[Problem]
    source: Source | None = None
    connections: Sequence[tuple[Listed, Connection]] = ()


def is_sheet(name: str) -> bool:
    """Whether a file's name is that of a sheet."""
    return name.lower().endswith((".md", ".markdown"))


def read_job(request: Request, folder: Folder, progress: Progress = SILENT) -> Job:
    """Reads a job file, or a schedule by itself, with the files that it names."""
    problems: list[Problem] = []
    table = _table(request, folder)
    if table.get("format", FORMAT) != FORMAT:
        raise InputError(f"this release reads format {FORMAT}, not {quoted(table['format'])}.", "format")
    library = library_with([*clause_files(Section(table, "", problems)), *request.clauses], folder)
    library = under_reading(library, request.reading)
    settable = {*SETTINGS, *(key for key in _TABLE_SETTINGS if key not in library.variables)}
    overrides = {key: value for key, value in request.overrides.items() if key not in settable}
    top = Section(
        table | {key: request.overrides[key] for key in request.overrides if key in settable}, "", problems, KEYS
    )
    defaults = Section(top.table.get("defaults", {}), "defaults", problems).table
    typed_connections = read_connections(top, folder)
    listed = _members(top, needed=not typed_connections)
    layers = (defaults, overrides, *(keys for _, keys in listed), *(typed.keys for typed in typed_connections))
    texts = (value for keys in layers for value in keys.values())
    numbers = NumberStyle.of(texts, top.one_of("decimal_mark", (".", ","), None))
    connections = _connections(
        top, typed_connections, [name for name, _ in listed], library, defaults, overrides, numbers
    )
    if connections:
        defaults, overrides = _for_members(defaults), _for_members(overrides)
    members = [(name, read_inputs(library, keys, defaults, overrides, numbers)) for name, keys in listed]
    votes, source = sum(inputs.us_votes for _, inputs in members), None
    forces = _force_options(top, request.reading)
    votes += sum(us_votes(connection.library, connection.typed, numbers) for _, connection in connections)
    if forces:
        problems += (replace(problem, member=name) for name, inputs in members for problem in inputs.problems)
        members = []
    if ("schedule" in top.table or forces) and (listed or top.text("schedule")) and not problems:
        schedule = (
            as_schedule(listed, numbers)
            if listed
            else read_job_schedule(top, folder, library, {**defaults, **overrides}, numbers, progress)
        )
        refuse_again(schedule, request.refused_rows)
        keys = {column.key for column in schedule.keyed} | (set() if request.needs_code else {"code"})
        shared = SharedKeys.of(library, defaults, overrides, numbers, schedule.style, keys)
        if forces:
            from reports.inputs.forces.join import join
            from reports.inputs.forces.reader import read_force_table

            exported = read_force_table(forces, folder, numbers.mark if numbers.declared else None)
            schedule = join(schedule, top.text("schedule"), exported, forces, shared)
        source = Source(schedule, shared, read_working_for(top))
        votes = source.us_votes()
    options = report_options.read_report_options(top, library, "US" if votes > 0 else "SI")
    title = top.text("title")
    project = title_block.read_project(top, folder, request.today)
    return Job(title, project, options, members, problems, source, connections)


def _for_members(keys: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if key not in OWN_KEYS}


def _connections(
    top: Section,
    typed_connections: Sequence[Listed],
    member_names: Sequence[str],
    library: Library,
    defaults: Mapping[str, Any],
    overrides: Mapping[str, Any],
    numbers: NumberStyle,
) -> list[tuple[Listed, Connection]]:
    """Return each connection with what it takes of the job's keys: all of them, in a job that has no members."""
    if typed_connections and not top.table.keys().isdisjoint(("schedule", "forces")):
        cause = "connections stand beside [[member]] tables or alone. Put these in a job with no schedule or forces."
        top.wrong("connection" if "connection" in top.table else SCHEDULE, cause)
    if member_names:
        demands = {key: value for key, value in overrides.items() if key in DEMANDS}
        defaults, overrides = shared_with_connections(defaults), shared_with_connections(overrides) | demands
    names = set(member_names)
    for typed in typed_connections:
        if typed.name in names:
            cause = "another member or connection has this name."
            top.problems.append(Problem(cause, "name", typed.name, typed.file, typed.line, "connection"))
        names.add(typed.name)
    return [
        (typed, Connection(typed.name, library, typed.keys, defaults, overrides, numbers))
        for typed in typed_connections
    ]


def _force_options(top: Section, reading: int) -> ForceOptions | None:
    if "forces" in top.table:
        return read_force_options(top, reading)
    for key in sorted(top.table.keys() & FORCE_KEYS):
        top.wrong(key, 'is for a table of forces, and this job has none. Name one with forces = "export.csv".')
    return None


def _table(request: Request, folder: Folder) -> dict[str, Any]:
    """The job's keys, with those of the request. A schedule by itself counts as a job that only names it."""
    if request.file.lower().endswith(EXTENSIONS):
        table: dict[str, Any] = {"schedule": request.file}
    elif request.file.lower().endswith(".toml"):
        table = read_toml(folder.read(request.file, MAX_BYTES))
    elif is_sheet(request.file):
        raise InputError("a job is needed here, not a sheet.")
    else:
        raise InputError("the name of a job file ends in .toml, a schedule's in .csv or .xlsx, and a sheet's in .md.")
    if is_schedule_of_connections(table.get("schedule"), folder):
        table[SCHEDULE] = table.pop("schedule")
    for key, given in (("columns", request.columns), ("force_columns", request.force_columns)):
        if given and isinstance(columns := table.get(key, {}), dict):
            table[key] = columns | dict(given)
    asked = {"sheet": request.sheet, "forces": request.forces, "working_for": list(request.working_for)}
    return table | {key: value for key, value in asked.items() if value}


def clause_files(top: Section) -> list[str]:
    """The names under the key `clauses`."""
    names = top.table.get("clauses", [])
    names = [names] if isinstance(names, str) else names
    if isinstance(names, list) and all(isinstance(name, str) for name in names):
        return names
    top.wrong("clauses", "must be the name of a clause file, or a list of names.")
    return []


def _members(top: Section, needed: bool) -> list[tuple[str, dict[str, Any]]]:
    """Return each member's name and keys. A job with connections has no `needed` member."""
    if "schedule" in top.table:
        if "member" in top.table:
            top.wrong("schedule", "a job has either members or a schedule. Put these members in the schedule.")
        elif not str(top.table["schedule"]).strip():
            top.wrong("schedule", 'must name a file, such as "members.xlsx".')
        return []
    for key in sorted(top.table.keys() & set(_SCHEDULE_KEYS) - ({"working_for"} if "forces" in top.table else set())):
        top.wrong(key, "is for a schedule, and this job has none.")
    tables = top.table.get("member", [])
    tables = [tables] if isinstance(tables, dict) else tables
    if not isinstance(tables, list) or (needed and not tables) or not all(isinstance(table, dict) for table in tables):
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
