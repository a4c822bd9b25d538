"""How the first release read files, so that the packages which it made still verify.

A package records the version of the reading in its recipe, and one that records none was made with the first. That
reading knew fewer names, took totals for members, and withheld no pass: what this release would withhold, it warns of.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from typing import Any

from clauses.design.notice import Notice
from clauses.errors import InputError, Problem, quoted
from clauses.inputs.keys import canonical
from clauses.library import Library
from reports.inputs.schedules.column_labels import Names, added_names
from reports.inputs.schedules.header import HeaderReader
from reports.inputs.schedules.scope import is_moment
from reports.inputs.tables.cases import Cases, Unread, place
from reports.inputs.tables.column import Column

FIRST, SECOND, CURRENT = 1, 2, 3


def reading_of(arguments: Mapping[str, Any]) -> int:
    """The version of the reading that a package's recipe records."""
    version = arguments.get("reading", FIRST)
    if type(version) is not int or not FIRST <= version <= CURRENT:
        raise InputError(f"its files were read by rules of version {quoted(version)}. A newer release may know them.")
    return version


def under_reading(library: Library, version: int) -> Library:
    """Return the library, marked so that files are read and members judged by the rules of this version."""
    if version == CURRENT:
        return library
    marked = copy(library)
    marked.reading, marked.first_release = version, version == FIRST
    return marked


def as_at_first(library: Library) -> Library:
    """Return the library under the first release's reading."""
    return under_reading(library, FIRST)


class FirstHeaderReader(HeaderReader):
    """Reads headers as the first release did, which refused none for being close to a key."""

    tidies_rows = False

    def __init__(self, library: Library, mapping: Mapping[str, str]) -> None:
        super().__init__(library, mapping)
        self.names, self.sets_rest_aside = Names(library, added_names(library)), False

    def _spells_key(self, header: str, label: str, unit: str) -> bool:
        return canonical(header) in self.names.keys

    def _must_be_zero(self, column: Column, label: str, keys: Sequence[str]) -> bool:
        return is_moment(column.unit, column.dimension) or super()._must_be_zero(column, label, keys)

    def _in_doubt(self, columns: Sequence[Column]) -> Iterator[tuple[int, str]]:
        return iter(())


def ignored_signs(schedule: Cases) -> list[Unread]:
    """A warning for each column that the map negates, since the first release ignored that minus."""
    text = "The minus that the column map gives {key} is ignored."
    return [Unread(Notice(text, {"key": column.key})) for column in schedule.keyed if column.negated]


def with_refused_rows(arguments: Mapping[str, Any], results: Mapping[str, Any]) -> dict[str, Any]:
    """A package's arguments, with the numbers of the rows that the first release could not check, if it made them."""
    rows = results.get("schedule", {}).get("rows", ()) if reading_of(arguments) == FIRST else ()
    return {**arguments, "refused_rows": [row["row"] for row in rows if row["status"] == "error"]}


def refuse_again(schedule: Cases, numbers: Sequence[int]) -> None:
    """Marks these rows as errors, so that those which the first release could not read stay unchecked."""
    for batch in schedule.batches:
        for number in set(numbers).intersection(batch.numbers.tolist()):
            cause = "the release that made the package could not check this row."
            batch.problems.setdefault(number, [Problem(cause, place(number), file=schedule.file)])
