"""The schedule of a job, with all that its rows need to be checked."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any

from clauses.errors import InputError
from clauses.library import Library
from clauses.units.reader import NumberStyle
from reports.inputs.folder import Folder
from reports.inputs.schedules.doubts.blanks import MEANINGS
from reports.inputs.schedules.reader import read_schedule
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import Cases, Unpacked
from reports.inputs.tables.column import DEMANDS, squeezed
from reports.inputs.tables.files import read_grids
from reports.inputs.tables.header import first_rows
from reports.inputs.text import Section
from reports.progress import Progress

_VOTERS = 50


@dataclass(frozen=True)
class Source:
    """A job's schedule. `working_for` holds "all", "governing", "none" or members' names, or is empty if not given."""

    schedule: Cases
    shared: SharedKeys
    working_for: Sequence[str]

    def us_votes(self) -> int:
        """Return a positive number if the first rows are mostly in US units."""
        first = Unpacked(self.schedule, self.schedule.batches[0])
        return sum(self.shared.inputs(first.keys(index)).us_votes for index in range(min(len(first.batch), _VOTERS)))


def read_job_schedule(
    job: Section, folder: Folder, library: Library, shared: Mapping[str, Any], numbers: NumberStyle, progress: Progress
) -> Cases:
    """Return the schedule that a job names. `shared` are its keys for all the rows, and `numbers` is their style."""
    mapped = Section(job.table.get("columns", {}), "columns", job.problems)
    return read_schedule(
        job.text("schedule"),
        folder,
        library,
        columns={header: mapped.text(header, "unused") for header in mapped.table},
        sheet=job.text("sheet") or None,
        decimal_mark=numbers.mark if numbers.declared else None,
        blank=job.one_of("blank", MEANINGS, None),
        skip_rows=read_skip_rows(job),
        shared=shared,
        has_all_demands="forces" not in job.table,
        asked=partial(_demands_in_forces, job, folder),
        progress=progress,
    )


def _demands_in_forces(job: Section, folder: Folder) -> set[str]:
    """Return the demands that a job's table of forces may give: those that its first rows or its column map name."""
    file, mapping = job.table.get("forces"), job.table.get("force_columns")
    if not isinstance(file, str):
        return set()
    texts = list(map(str, mapping.values())) if isinstance(mapping, dict) else []
    with suppress(InputError):  # the reader of the forces reports it
        for grid in read_grids(file, folder):
            texts += chain.from_iterable(first_rows(grid).values())
    labels = {squeezed(re.split(r"[ \[(]", text.strip())[0]).lower() for text in texts}
    return {key for key in DEMANDS if squeezed(key).lower() in labels}


def read_working_for(job: Section) -> list[str]:
    """Return the job's `working_for`, as a list."""
    wanted = job.table.get("working_for", [])
    names = wanted if type(wanted) is list else [wanted]
    return [Section({"working_for": name}, "", job.problems).text("working_for", "none") for name in names]


def read_skip_rows(job: Section) -> list[int]:
    """Return the row numbers in `skip_rows`, which may be a number, a list, or a text such as "1,2"."""
    given = job.table.get("skip_rows", [])
    if isinstance(given, str):
        given = re.findall(r"[^\s,;\[\]]+", given)
    items = given if isinstance(given, list) else [given]
    if not all(type(item) is int or (isinstance(item, str) and re.fullmatch("[0-9]{1,9}", item)) for item in items):
        job.wrong("skip_rows", "must be a list of row numbers, such as [1, 2].")
        return []
    return list(map(int, items))
