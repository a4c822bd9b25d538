"""What a job says about its table of forces."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from clauses.errors import InputError
from clauses.inputs.choices import one_of
from reports.inputs.forces.programs import PROGRAMS, Program
from reports.inputs.schedules.column import UNUSED
from reports.inputs.text import Section

FORCE_SETTINGS = ("program", "compression", "tension", "force_sheet", "load_cases", "skip_forces")
"""The keys that `--set` may give, in a job that has forces."""
FORCE_KEYS = ("force_columns", *FORCE_SETTINGS)


@dataclass(frozen=True)
class ForceOptions:
    """How to read a table of forces.

    `compression` is its sign, if given. `load_cases` and `skip_forces` are patterns.
    """

    file: str
    program: Program | None
    compression: str | None
    checks_tension: bool
    columns: Mapping[str, str]
    sheet: str | None
    load_cases: Sequence[str]
    skip_forces: Sequence[str]


def read_force_options(job: Section) -> ForceOptions:
    """Reads a job's keys for its forces. What is wrong with them is added to the job's problems."""
    program = None
    if "program" in job.table:
        try:
            program = PROGRAMS[one_of(job.table["program"], PROGRAMS)]
        except InputError as error:
            job.wrong("program", f"{error} For another, give compression and force_columns.")
    if not (file := job.text("forces")) and not job.problems:
        job.wrong("forces", 'must name a file, such as "export.csv".')
    mapped = Section(job.table.get("force_columns", {}), "force_columns", job.problems)
    return ForceOptions(
        file,
        program,
        job.one_of("compression", ("negative", "positive"), None),
        job.one_of("tension", ("checked", UNUSED), "checked") == "checked",
        {header: mapped.text(header, UNUSED) for header in mapped.table},
        job.text("force_sheet") or None,
        _patterns(job, "load_cases"),
        _patterns(job, "skip_forces"),
    )


def _patterns(job: Section, key: str) -> list[str]:
    """The patterns under `key`, from a list or from a text with commas between them."""
    given = job.table.get(key, [])
    items = given.split(",") if isinstance(given, str) else given if isinstance(given, list) else [given]
    return list(filter(None, (Section({key: item}, "", job.problems).text(key, most=200) for item in items)))


def matches(name: str, pattern: str) -> bool:
    """Whether a name fits a pattern, in which * stands for any text. Letter case does not matter."""
    return fnmatchcase(name.casefold(), re.sub(r"[\[?]", r"[\g<0>]", pattern.casefold()))
