"""Reads how a job wants its report."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from clauses.calculation import SYSTEMS
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.inputs.choices import DETAILS
from clauses.inputs.keys import canonical
from clauses.inputs.values import unit_for
from clauses.library import LIBRARY, Library
from clauses.units.unit import Unit
from reports.inputs.text import Section

KEYS = ("units", "language", "paper", "digits", "detail", "variable_units", "sensitivity")
Detail = Literal["full", "brief", "governing", "results"]
LANGUAGES = ("en", "pt-BR")
PAPERS = ("a4", "letter")
DIGITS = [str(count) for count in range(3, 11)]


@dataclass(frozen=True)
class ReportOptions:
    """What the user has asked of the report, with the defaults filled in."""

    units: str
    variable_units: Mapping[str, Unit]
    digits: int
    detail: Detail
    language: str
    paper: Literal["a4", "letter"]
    sensitivity: bool


def read_report_options(job: Section, library: Library, system: str = "SI") -> ReportOptions:
    """Reads a job's report options. `system` applies if it names no units. By default the paper follows the units."""
    units = job.one_of("units", SYSTEMS, system)
    return ReportOptions(
        units=units,
        variable_units=_variable_units(job, library),
        digits=int(job.one_of("digits", DIGITS, "4")),
        detail=job.one_of("detail", DETAILS, "full"),
        language=job.one_of("language", LANGUAGES, "en"),
        paper=job.one_of("paper", PAPERS, "letter" if units == "US" else "a4"),
        sensitivity=job.one_of("sensitivity", ("false", "true"), "false") == "true",
    )


def options_from(options: Mapping[str, Any], library: Library = LIBRARY, system: str = "SI") -> ReportOptions:
    """Report options that do not come from a job file."""
    problems: list[Problem] = []
    found = read_report_options(Section(dict(options), "", problems, KEYS), library, system)
    if problems:
        raise InputError(problems)
    return found


def take_options(keys: dict[str, Any], library: Library) -> dict[str, Any]:
    """Takes the report options out of `keys`. One that a user's variable is named after stays."""
    return {key: keys.pop(key) for key in KEYS if key in keys and key not in library.variables}


def _variable_units(job: Section, library: Library) -> dict[str, Unit]:
    section, found = Section(job.table.get("variable_units", {}), "variable_units", job.problems), {}
    for key, text in section.table.items():
        try:
            if (variable := library.variables.get(canonical(key))) is None:
                raise InputError(f"there is no such variable.{suggestion(key, library.variables)}")
            if not isinstance(text, str) or variable.name == "utilisation":
                raise InputError(f"{quoted(text)} is not a unit for it.")
            found[variable.name] = unit_for(variable, text)
        except InputError as error:
            section.wrong(key, error.problems[0].cause)
    return found
