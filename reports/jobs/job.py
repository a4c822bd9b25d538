"""Reads a job file."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from clauses.errors import InputError, Problem, quoted
from clauses.inputs.member import Inputs, read_inputs
from clauses.units.reader import NumberStyle
from reports.content.report import Project
from reports.content.style import Style
from reports.jobs import report_options, title_block
from reports.jobs.clause_files import library_with
from reports.jobs.folder import Folder
from reports.jobs.text import Section, read_toml

MAX_BYTES = 2_000_000
MAX_MEMBERS = 5_000
FORMAT = 1

SETTINGS = ("title", "decimal_mark", *report_options.KEYS)
"""The keys of the job as a whole that `--set` may replace. Any other that it names is a member's."""
_KEYS = ("format", *SETTINGS, *title_block.KEYS, "clauses", "defaults", "member")


@dataclass(frozen=True)
class Request:
    """All that a check depends on besides its files. `file` and `clauses` are names in the folder."""

    file: str
    overrides: Mapping[str, str] = field(default_factory=dict)
    clauses: Sequence[str] = ()
    today: datetime.date = field(default_factory=datetime.date.today)


@dataclass(frozen=True)
class Job:
    """`problems` are those of the job as a whole. Each member's own are in its inputs."""

    title: str
    project: Project
    style: Style
    members: Sequence[tuple[str, Inputs]]
    problems: Sequence[Problem]


def read_job(request: Request, folder: Folder) -> Job:
    if not request.file.lower().endswith(".toml"):
        raise InputError("the name of a job file ends in .toml.")
    problems: list[Problem] = []
    settings = {key: value for key, value in request.overrides.items() if key in SETTINGS}
    overrides = {key: value for key, value in request.overrides.items() if key not in SETTINGS}
    top = Section(read_toml(folder.read(request.file, MAX_BYTES)) | settings, "", problems, _KEYS)
    if top.table.get("format", FORMAT) != FORMAT:
        raise InputError(f"this release reads format {FORMAT}, not {quoted(top.table['format'])}.", "format")
    library = library_with([*_clause_files(top), *request.clauses], folder)
    defaults = Section(top.table.get("defaults", {}), "defaults", problems).table
    listed = _members(top)
    texts = (value for keys in (defaults, overrides, *listed.values()) for value in keys.values())
    numbers = NumberStyle.of(texts, top.one_of("decimal_mark", (".", ","), None))
    members = [(name, read_inputs(library, keys, defaults, overrides, numbers)) for name, keys in listed.items()]
    system = "US" if sum(inputs.us_votes for _, inputs in members) > 0 else "SI"
    style = report_options.read_style(top, library, system)
    title = top.text("title") or style.say("Column check")
    return Job(title, title_block.read_project(top, folder, request.today), style, members, problems)


def _clause_files(top: Section) -> list[str]:
    names = top.table.get("clauses", [])
    names = [names] if isinstance(names, str) else names
    if isinstance(names, list) and all(isinstance(name, str) for name in names):
        return names
    top.wrong("clauses", "must be the name of a clause file, or a list of names.")
    return []


def _members(top: Section) -> dict[str, dict[str, Any]]:
    """Each member's keys, by its name."""
    tables = top.table.get("member", [])
    tables = [tables] if isinstance(tables, dict) else tables
    if not isinstance(tables, list) or not tables or not all(isinstance(table, dict) for table in tables):
        top.wrong("member", "the job needs at least one member. Start each with [[member]] on a line of its own.")
        return {}
    if len(tables) > MAX_MEMBERS:
        raise InputError(f"a job holds at most {MAX_MEMBERS:,} members. Put more in a schedule.", "member")
    found = {}
    for number, table in enumerate(tables, 1):
        name = Section(table, f"member {number}", top.problems).text("name", most=100) or f"M{number}"
        if name in found:
            top.problems.append(Problem("another member has this name.", "name", name))
        found[name] = {key: value for key, value in table.items() if key != "name"}
    return found
