"""How earlier releases read schedules, so that the packages which they made still verify."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from clauses.design.notice import Notice
from clauses.errors import Problem
from clauses.inputs.keys import canonical
from clauses.library import Library
from reports.inputs.schedules.columns.header import HeaderReader
from reports.inputs.schedules.columns.releases import later_keys
from reports.inputs.schedules.columns.scope import is_moment
from reports.inputs.tables.cases import BLANKS, Cases, Unread, place
from reports.inputs.tables.column import DEMANDS, Column
from reports.inputs.tables.totals import may_name_a_member
from reports.inputs.tables.versions import FIRST, reading_of


class FirstHeaderReader(HeaderReader):
    """Reads headers as the first release did, which refused none for being close to a key."""

    def __init__(self, library: Library, mapping: Mapping[str, str]) -> None:
        super().__init__(library, mapping, later_keys(library))
        self.sets_rest_aside = False

    def _spells_key(self, header: str, label: str, unit: str) -> bool:
        return canonical(header) in self.names.keys

    def _must_be_zero(self, column: Column, label: str, keys: Sequence[str]) -> bool:
        return is_moment(column.unit, column.dimension) or super()._must_be_zero(column, label, keys)

    def _in_doubt(self, columns: Sequence[Column]) -> Iterator[tuple[int, str]]:
        return iter(())


def ignored_signs(cases: Cases) -> list[Unread]:
    """Return a warning for each column that the map negates, since the first release ignored that minus."""
    text = "The minus that the column map gives {key} is ignored."
    return [Unread(Notice(text, {"key": column.key})) for column in cases.keyed if column.negated]


def with_refused_rows(arguments: Mapping[str, Any], results: Mapping[str, Any]) -> dict[str, Any]:
    """Return a package's arguments, with the rows that the first release could not check, if it made them."""
    rows = results.get("schedule", {}).get("rows", ()) if reading_of(arguments) == FIRST else ()
    return {**arguments, "refused_rows": [row["row"] for row in rows if row["status"] == "error"]}


def refuse_again(cases: Cases, numbers: Sequence[int]) -> None:
    """Mark these rows as errors, so that those which the first release could not read stay unchecked."""
    for batch in cases.batches:
        for number in set(numbers).intersection(batch.numbers.tolist()):
            cause = "the release that made the package could not check this row."
            batch.problems.setdefault(number, [Problem(cause, place(number), file=cases.file)])


def totals_by_name(
    names: Mapping[int, str], columns: Sequence[Column], by_column: Sequence[Sequence[str]]
) -> list[int]:
    """Return the rows that the second reading took for totals, of those with these `names`.

    It took them all, but for a name that a member may have, whose demands had to sum up the rows above it.
    """
    demands = [by_column[column.index] for column in columns if column.key in DEMANDS]
    totals: list[int] = []
    for row, name in names.items():
        if not may_name_a_member(name) or all(_sums_up(cells, row, totals) for cells in demands):
            totals.append(row)
    return totals


def _sums_up(cells: Sequence[str], row: int, totals: Sequence[int]) -> bool:
    """Return whether a cell is blank, or the sum or the mean of all the members above it or those since a total."""
    if cells[row] in BLANKS:
        return True
    members = sorted(set(range(row)).difference(totals))
    last_member = members[-1] if members else 0
    last_total = max((index for index in totals if index < last_member), default=0)
    own = _leading_number(cells[row])
    for start in (last_total, 0):
        numbers = [_leading_number(cells[index]) for index in members if index >= start and cells[index] not in BLANKS]
        if numbers and any(math.isclose(own, sum(numbers) / count, rel_tol=0.01) for count in (1, len(numbers))):
            return True
    return False


def _leading_number(cell: str) -> float:
    number = re.match(r"-?\d+(?:[.,]\d+)?", cell)
    return float(number[0].replace(",", ".")) if number else math.nan
