"""Reads how a job wants its report."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from clauses.calculation import SYSTEMS
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.inputs.keys import canonical
from clauses.inputs.values import unit_for
from clauses.library import LIBRARY, Library
from clauses.units.unit import Unit
from reports.content.languages import LANGUAGES
from reports.content.style import Style
from reports.inputs.text import Section

KEYS = ("units", "language", "paper", "digits", "detail", "variable_units", "sensitivity")
DETAILS = ("full", "brief", "results")
_DIGITS = [str(count) for count in range(3, 11)]


def read_style(job: Section, library: Library, system: str = "SI") -> Style:
    """`system` is the system of units where the job names none. Paper follows the units unless it is named."""
    units = job.one_of("units", SYSTEMS, system)
    return Style(
        units=units,
        variable_units=_variable_units(job, library),
        digits=int(job.one_of("digits", _DIGITS, "4")),
        detail=job.one_of("detail", DETAILS, "full"),
        language=job.one_of("language", LANGUAGES, "en"),
        paper=job.one_of("paper", ("a4", "letter"), "letter" if units == "US" else "a4"),
        sensitivity=job.one_of("sensitivity", ("false", "true"), "false") == "true",
    )


def read_options(options: Mapping[str, Any], library: Library = LIBRARY, system: str = "SI") -> Style:
    """The style for report options that do not come from a job file."""
    problems: list[Problem] = []
    style = read_style(Section(dict(options), "", problems, KEYS), library, system)
    if problems:
        raise InputError(problems)
    return style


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
