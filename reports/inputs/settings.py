"""Sorts the KEY=VALUE settings of a command that has no job file."""

from __future__ import annotations

import datetime
from collections.abc import Container, Mapping
from typing import Any

from clauses.errors import InputError, Problem
from clauses.inputs.keys import canonical
from clauses.library import Library
from reports.inputs import report_options, title_block
from reports.inputs.folder import Folder
from reports.inputs.job import SETTINGS
from reports.inputs.text import Section

_PROJECT = "project."
_SHORT = {"project": "project.name", "engineer": "project.engineer", "checker": "project.checker"}


class Settings:
    """The title block and the report's options. Of the rest, `own` are those among `keys`, and `others` a member's."""

    def __init__(
        self, settings: Mapping[str, str], library: Library, folder: Folder, today: datetime.date, keys: Container[str]
    ) -> None:
        self.library, self.folder = library, folder
        self.own: dict[str, str] = {}
        self.others: dict[str, str] = {}
        top: dict[str, Any] = {"project": {}}
        for typed, value in settings.items():
            key = _SHORT.get(typed, canonical(typed))
            table = top if key in SETTINGS else self.own if key in keys else self.others
            if key.startswith(_PROJECT):
                table, key = top["project"], key.removeprefix(_PROJECT)
            if key in table:
                raise InputError("is given twice, under two spellings.", typed)
            table[key] = value
        self._problems: list[Problem] = []
        self._top = Section(top, "", self._problems)
        self.decimal_mark = self._top.one_of("decimal_mark", (".", ","), None)
        self.title = self._top.text("title")
        self.project = title_block.read_project(self._top, folder, today)
        self.options()

    def options(self, system: str = "SI") -> report_options.ReportOptions:
        """`system` is the system of units where the user names none."""
        options = report_options.read_report_options(self._top, self.library, system)
        if self._problems:
            raise InputError(self._problems)
        return options
