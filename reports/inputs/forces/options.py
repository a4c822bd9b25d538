"""What a job says about its table of forces."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from clauses.errors import InputError
from clauses.inputs.choices import one_of
from reports.inputs.forces.programs import PROGRAMS, Program
from reports.inputs.tables.column import UNUSED
from reports.inputs.text import Section

FORCE_SETTINGS = (
    "program",
    "compression",
    "tension",
    "end_forces",
    "envelopes",
    "force_sheet",
    "load_cases",
    "skip_forces",
)
"""The keys that `--set` may give, in a job that has forces."""
FORCE_KEYS = ("force_columns", *FORCE_SETTINGS)

_FIRST_READING_BY_STATICS = 3


@dataclass(frozen=True)
class ForceOptions:
    """How to read a table of forces.

    `compression` is its sign. `end_forces` says that every sign turns at a member's far end, and `envelopes` that
    pairs of rows which look like bounds are bounds. Each of the three is None unless the user has stated it.
    `load_cases` and `skip_forces` are patterns. `reading` is the version of the rules that files are read by.
    """

    file: str
    program: Program | None
    compression: str | None
    checks_tension: bool
    end_forces: bool | None
    envelopes: bool | None
    columns: Mapping[str, str]
    sheet: str | None
    load_cases: Sequence[str]
    skip_forces: Sequence[str]
    reading: int

    @property
    def by_headers_alone(self) -> bool:
        """Whether a package is recomputed that was made when only known headers, and not the data, told the meaning."""
        return self.reading < _FIRST_READING_BY_STATICS


def read_force_options(job: Section, reading: int) -> ForceOptions:
    """Return a job's keys for its forces. What is wrong with them is added to the job's problems."""
    program = _program(job)
    file = job.text("forces")
    if not file and not job.problems:
        job.wrong("forces", 'must name a file, such as "export.csv".')
    column_map = Section(job.table.get("force_columns", {}), "force_columns", job.problems)
    return ForceOptions(
        file=file,
        program=program,
        compression=job.one_of("compression", ("negative", "positive"), None),
        checks_tension=job.one_of("tension", ("checked", UNUSED), "checked") == "checked",
        end_forces=_statement(job, "end_forces"),
        envelopes=_statement(job, "envelopes"),
        columns={header: column_map.text(header, UNUSED) for header in column_map.table},
        sheet=job.text("force_sheet") or None,
        load_cases=_patterns(job, "load_cases"),
        skip_forces=_patterns(job, "skip_forces"),
        reading=reading,
    )


def _program(job: Section) -> Program | None:
    if "program" not in job.table:
        return None
    name = re.sub(r"(?i)(?<=staad)[. ]*pro$", "", str(job.table["program"]))
    try:
        return PROGRAMS[one_of(name, PROGRAMS)]
    except InputError as error:
        job.wrong("program", f"{error} For another, give compression and force_columns.")
        return None


def _statement(job: Section, key: str) -> bool | None:
    """Return what the job says under `key`: true, false, or None if it says nothing."""
    word = job.one_of(key, ("true", "false"), None)
    return None if word is None else word == "true"


def _patterns(job: Section, key: str) -> list[str]:
    """Return the patterns under `key`, from a list or from a text with commas between them."""
    items = job.table.get(key, [])
    if isinstance(items, str):
        items = items.split(",")
    elif not isinstance(items, list):
        items = [items]
    patterns = [Section({key: item}, "", job.problems).text(key, most=200) for item in items]
    return [pattern for pattern in patterns if pattern]


def matches(name: str, pattern: str) -> bool:
    """Return whether a name fits a pattern, in which * stands for any text. Letter case does not matter."""
    only_stars = re.sub(r"[\[?]", r"[\g<0>]", pattern.casefold())
    return fnmatchcase(name.casefold(), only_stars)
