"""Reads a job's title block, its revision history, and the files of the firm's look."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, field
from pathlib import Path

from clauses.errors import InputError, quoted
from reports.inputs.folder import Folder
from reports.inputs.pictures import Picture, read_picture
from reports.inputs.text import Section

KEYS = ("project", "revision")
_TEXTS = ("name", "number", "revision", "engineer", "checker", "client", "site", "firm", "licence")
PROJECT_KEYS = (*_TEXTS, "date", "logo", "seal", "checker_seal", "templates")
REVISION_KEYS = ("name", "date", "description", "engineer", "checker")
_MAX_REVISIONS = 200
_MAX_TEMPLATE_BYTES = 500_000


@dataclass(frozen=True)
class Revision:
    """One entry of the revision history."""

    name: str
    date: datetime.date | None = None
    description: str = ""
    engineer: str = ""
    checker: str = ""


@dataclass(frozen=True)
class Project:
    """The title block, and the firm's look. `seal` and `licence` are the engineer's.

    `date` is that of the revision shown, if it has one. `project_date` is then the project's own, where that differs.
    """

    name: str = ""
    number: str = ""
    revision: str = ""
    date: datetime.date = field(default_factory=datetime.date.today)
    engineer: str = ""
    checker: str = ""
    client: str = ""
    site: str = ""
    firm: str = ""
    licence: str = ""
    project_date: datetime.date | None = None
    history: tuple[Revision, ...] = ()
    logo: Picture | None = None
    seal: Picture | None = None
    checker_seal: Picture | None = None
    templates: Path | None = None


def read_date(section: Section, key: str, default: datetime.date) -> datetime.date:
    value = section.table.get(key, default)
    try:
        found = datetime.date.fromisoformat(str(value).strip()[:10])
    except ValueError:
        section.wrong(key, f"must be a date such as 2026-03-02, not {quoted(value)}.")
        return default
    return found


def read_project(job: Section, folder: Folder, today: datetime.date) -> Project:
    section = Section(job.table.get("project", {}), "project", job.problems, PROJECT_KEYS)
    texts = {key: section.text(key, most=200) for key in _TEXTS}
    history = _history(job, today)
    revision = texts["revision"] or (history[-1].name if history else "")
    shown = next((entry for entry in history if entry.name == revision), None)
    if history and shown is None:
        section.wrong("revision", f"{quoted(revision)} is not in the revision history. Add a [[revision]] for it.")
    project_date = read_date(section, "date", today)
    date = shown.date if shown and shown.date else project_date
    return Project(
        name=texts["name"],
        number=texts["number"],
        revision=revision,
        date=date,
        engineer=texts["engineer"],
        checker=texts["checker"],
        client=texts["client"],
        site=texts["site"],
        firm=texts["firm"],
        licence=texts["licence"],
        project_date=project_date if "date" in section.table and project_date != date else None,
        history=history,
        logo=_picture(section, "logo", folder),
        seal=_picture(section, "seal", folder),
        checker_seal=_picture(section, "checker_seal", folder),
        templates=_templates(section, folder),
    )


def _history(job: Section, today: datetime.date) -> tuple[Revision, ...]:
    tables = job.table.get("revision", [])
    if not isinstance(tables, list) or len(tables) > _MAX_REVISIONS:
        job.wrong("revision", f"start each of at most {_MAX_REVISIONS} with [[revision]] on a line of its own.")
        return ()
    found: dict[str, Revision] = {}
    for number, table in enumerate(tables, 1):
        entry = Section(table, f"revision {number}", job.problems, REVISION_KEYS)
        name = entry.text("name", most=200)
        if not name or name in found:
            entry.wrong("name", 'each revision needs a name of its own, such as "B".')
        date = read_date(entry, "date", today) if "date" in entry.table else None
        engineer, checker = entry.text("engineer", most=200), entry.text("checker", most=200)
        found[name] = Revision(name, date, entry.text("description"), engineer, checker)
    return tuple(found.values())


def _picture(section: Section, key: str, folder: Folder) -> Picture | None:
    try:
        return read_picture(name, folder) if (name := section.text(key)) else None
    except InputError as error:
        section.wrong(key, str(error))
        return None


def _templates(section: Section, folder: Folder) -> Path | None:
    """The folder of the firm's templates, or None. Its files are read so that a package holds them.

    Templates that come from a package are never used.
    """
    name = section.text("templates")
    if not name or folder.root is None:
        return None
    try:
        found = sorted(path.name for path in (folder.root / name).glob("*.j2"))
        if not found:
            section.wrong("templates", f"{quoted(name)} is not a folder with a template in it, such as report.typ.j2.")
        for file in found:
            folder.read(f"{name.rstrip('/')}/{file}", _MAX_TEMPLATE_BYTES)
    except (OSError, ValueError) as error:
        section.wrong("templates", str(error))
    return folder.root / name
