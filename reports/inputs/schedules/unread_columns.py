"""Signs, in the columns that are carried through, that a schedule does not say what its author meant."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import accumulate, pairwise

from clauses.errors import Problem
from clauses.units.unit import FORCE
from reports.inputs.schedules.column import Column
from reports.inputs.schedules.column_labels import NAME, RESEARCH, WEIGHT
from reports.inputs.schedules.table import BLANKS, SEPARATOR, Schedule

_PROSE = re.compile(r"\b(?:notes?|notas?|comments?|remarks?|description|obs)\b", re.IGNORECASE)
_PLACE = re.compile(r"location|position", re.IGNORECASE)
_BARE = re.compile(rf"{SEPARATOR}-?\d+(?:\.\d+)?(?={SEPARATOR})")
_FORCE = re.compile(rf"{SEPARATOR}-?\d[\d.,]* ?(?:k?N|KN|kn|kips?|lb[fs]?)(?={SEPARATOR})")


def _cells_like(pattern: re.Pattern[str], packed: str) -> list[str]:
    return pattern.findall(f"{SEPARATOR}{packed}{SEPARATOR}")


def possible_demands(schedule: Schedule) -> Iterator[Problem]:
    """The unused columns of forces, if no row has a demand."""
    demands = (batch.cells(column) for column in schedule.keyed if column.key == "demand" for batch in schedule.batches)
    spare = [c for c in schedule.columns if c.is_spare and not (RESEARCH.fullmatch(c.label) or WEIGHT.search(c.label))]
    if spare and all(map(BLANKS.issuperset, demands)):
        for column in spare:
            if column.dimension == FORCE or any(_cells_like(_FORCE, b.packed[column.index]) for b in schedule.batches):
                cause = f"holds forces, and the schedule has no demand. {column.advice('demand')}"
                yield Problem(cause, column.place, file=schedule.file)


def shifted_rows(schedule: Schedule) -> Iterator[tuple[Column, list[int]]]:
    """By index, the rows in which a decimal comma may have pushed a number into a column of words.

    Only columns whose header promises words are looked at: levels, load cases and drawings mix words and numbers.
    """
    if schedule.delimiter != ",":
        return
    starts = [0, *accumulate(map(len, schedule.batches))]
    for before, column in pairwise(schedule.columns):
        prose = _PROSE.search(column.label)
        if not column.is_spare or column.unit or before.key == NAME or not (prose or _PLACE.fullmatch(column.label)):
            continue
        counts = [len(_cells_like(_BARE, batch.packed[column.index])) for batch in schedule.batches]
        if not prose and 2 * sum(counts) > len(schedule):
            continue
        rows: list[int] = []
        for start, batch, count in zip(starts, schedule.batches, counts, strict=False):
            if count:
                cells = {c: batch.cells(c) for c in schedule.columns if c.index <= column.index}
                pairs = [(cells[a], cells[b]) for a, b in pairwise(cells) if a.key not in (None, NAME)]
                rows += (
                    start + index
                    for index, cell in enumerate(cells[column])
                    if _cells_like(_BARE, cell) and any(a[index].isdigit() and b[index].isdigit() for a, b in pairs)
                )
        if rows:
            yield column, rows
