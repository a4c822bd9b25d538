"""Settles the section of each member of a schedule that asks for the lightest, for all its load cases at once."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import InputError, Problem
from clauses.members.assess import assess
from clauses.members.lightest import search_notices, take_lightest_for_cases
from clauses.members.lightest_results import Search
from clauses.sections.stock import asks_for_lightest
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import BLANKS, SEPARATOR, Cases, Indexes, Row, Texts
from reports.inputs.tables.column import Column
from reports.progress import Progress
from reports.runs.results import Results

_KEY = "section"


@dataclass(frozen=True)
class Settled:
    """A schedule whose rows all name their sections.

    `searches` are by the member's name, and each of `warnings` has the rows that it is for.
    """

    cases: Cases
    shared: SharedKeys
    searches: Mapping[str, Search] = field(default_factory=dict)
    warnings: Sequence[tuple[Indexes, Notice]] = ()

    def warnings_for(self, results: Results) -> Iterator[tuple[Indexes, Notice]]:
        """Yield the warnings of the members that have a verdict. One whose pass is withheld has taken no section."""
        if self.warnings:
            is_wrong = results.has_status("error")
            yield from ((rows, notice) for rows, notice in self.warnings if not is_wrong[rows].any())


def settle_sections(cases: Cases, shared: SharedKeys, progress: Progress) -> Settled:
    """Return the schedule with the section that is taken in place of each request for the lightest.

    A member whose search is refused has the problems in each of its rows.
    """
    if not _may_ask(cases, shared):
        return Settled(cases, shared)
    rows, texts = list(cases.rows()), _sections(cases, shared)
    indexes_by_name: dict[str, list[int]] = {}
    for index, row in enumerate(rows):
        indexes_by_name.setdefault(row.name, []).append(index)
    asking = [indexes for indexes in indexes_by_name.values() if any(map(asks_for_lightest, texts[indexes]))]

    searches, warnings, problems = {}, [], dict[int, list[Problem]]()
    for indexes in progress.track(asking, "Seeking the lightest sections", len(asking)):
        own = [rows[index] for index in indexes]
        try:
            search, notices = _search(own, texts[indexes], shared)
        except InputError as error:
            problems |= {row.number: list(error.problems) for row in own if not row.problems}
            continue
        searches[own[0].name], texts[indexes] = search, search.shown.section
        warnings += [(np.array(indexes), notice) for notice in notices]
    return Settled(_with_sections(cases, texts, problems), shared.yielding([_KEY]), searches, warnings)


def _may_ask(cases: Cases, shared: SharedKeys) -> bool:
    if _KEY in shared.overrides:
        return asks_for_lightest(shared.overrides[_KEY])
    column = cases.column_of(_KEY)
    typed = set(cases.text(column).split(SEPARATOR)) if column else set()
    return any(map(asks_for_lightest, (*typed, shared.defaults.get(_KEY))))


def _sections(cases: Cases, shared: SharedKeys) -> Texts:
    """Return the text of each row's section. It is blank where the row's own shape, or a default name, serves."""
    if _KEY in shared.overrides:
        return np.full(len(cases), shared.overrides[_KEY], object)
    column = cases.column_of(_KEY)
    texts = cases.cells(column) if column else np.full(len(cases), "", object)
    if asks_for_lightest(shared.defaults.get(_KEY)):
        for index, row in enumerate(cases.rows()):
            if texts[index] in BLANKS and row.keys.keys().isdisjoint(("shape", "points")):
                texts[index] = shared.defaults[_KEY]
    return texts


def _search(rows: Sequence[Row], sections: Texts, shared: SharedKeys) -> tuple[Search, Iterator[Notice]]:
    """Return the search for one member's section, and its warnings. Raises `InputError` if it is refused."""
    if any(row.problems for row in rows):
        raise InputError("the lightest section is not sought, as another row of this member has an error.", _KEY)
    if len(set(sections)) > 1 or len({row.keys.get("f_y") for row in rows}) > 1:
        cause = "differs between this member's load cases, or f_y does. The lightest section is sought for them all."
        raise InputError(cause, _KEY)
    distinct = {tuple(row.keys.items()): row.keys for row in rows}
    members = take_lightest_for_cases(rows[0].name, list(map(shared.inputs, distinct.values())), assess)
    search = members[0].search
    assert search is not None
    return search, search_notices(search, members[0].inputs)


def _with_sections(cases: Cases, texts: Texts, problems: Mapping[int, list[Problem]]) -> Cases:
    """Return a copy of the cases with these sections, and with more problems by the number of their row."""
    batches = []
    for batch in cases.batches:
        added = {number: problems[number] for number in batch.numbers.tolist() if number in problems}
        batches.append(replace(batch, packed=dict(batch.packed), problems=batch.problems | added))
    column, columns = cases.column_of(_KEY), list(cases.columns)
    if column is None:
        column = Column(max(other.index for other in columns) + 1, _KEY, _KEY, key=_KEY)
        columns.append(column)
    settled = replace(cases, columns=columns, batches=batches)
    settled.rewrite(column, texts)
    return settled
