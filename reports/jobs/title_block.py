"""Reads a job's title block."""

from __future__ import annotations

import datetime

from clauses.errors import quoted
from reports.content.report import Project
from reports.jobs.folder import Folder
from reports.jobs.text import Section

KEYS = ("project",)
_TEXTS = ("name", "number", "revision", "engineer", "checker")


def read_date(section: Section, key: str, default: datetime.date) -> datetime.date:
    value = section.table.get(key, default)
    try:
        found = datetime.date.fromisoformat(str(value).strip()[:10])
    except ValueError:
        section.wrong(key, f"must be a date such as 2026-03-02, not {quoted(value)}.")
        return default
    return found


def read_project(job: Section, folder: Folder, today: datetime.date) -> Project:
    section = Section(job.table.get("project", {}), "project", job.problems, (*_TEXTS, "date"))
    return Project(**{key: section.text(key, most=200) for key in _TEXTS}, date=read_date(section, "date", today))
