"""Gathers rows into members: rows with one name are load cases, and the worst governs."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from clauses.checks.bending import GRADIENTS
from clauses.design.notice import Notice
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import BLANKS, Cases, Indexes, coded
from reports.runs.results import Facts, Results


def member_numbers(names: Sequence[str]) -> Indexes:
    """Return a number for each row's member, in the order of the file."""
    return np.arange(len(names)) if len(set(names)) == len(names) else coded(names)


class Members:
    """The rows grouped by member. `of_row` numbers each row's member, in the order of the file.

    `worst` is each member's governing row, and `ranked` holds those same rows, the worst first.
    """

    def __init__(self, names: Sequence[str], of_row: Indexes, results: Results) -> None:
        self.names, order = names, results.worst_first
        self.of_row = of_row
        self.cases = np.bincount(self.of_row)
        first = np.full(len(self.cases), len(names))
        np.minimum.at(first, self.of_row[order], np.arange(len(names)))
        self.worst = order[first]
        self.governs = np.zeros(len(names), bool)
        self.governs[self.worst] = True
        self.ranked = order[self.governs[order]]

    def __len__(self) -> int:
        return len(self.cases)

    @cached_property
    def _rows(self) -> list[Any]:
        return np.split(np.argsort(self.of_row, kind="stable"), np.cumsum(self.cases)[:-1])

    def rows_beside(self, row: int) -> Any:
        """Return all the rows of a row's member, in order."""
        return np.array([row]) if self.cases[self.of_row[row]] == 1 else self._rows[self.of_row[row]]

    def having(self, rows: Any) -> Any:
        """Return the governing rows of the members that have any of the rows in a mask, in the order of the file."""
        has_any = np.zeros(len(self), bool)
        has_any[self.of_row[rows]] = True
        return self.worst[has_any]


def shared_gradients(
    cases: Cases, shared: SharedKeys, names: Sequence[str], results: Results
) -> Iterator[tuple[Indexes, Notice]]:
    """Yield a warning for each value such as C_b that is the same in several load cases of a member in bending."""
    given = {**shared.defaults, **shared.overrides}
    keys = [key for key in GRADIENTS if key in shared.library.further_keys and (cases.column_of(key) or key in given)]
    if not keys:
        return
    bent = np.flatnonzero(results.where(_is_bent)).tolist()
    load_cases = _load_case_of_row(cases)
    for key in keys:
        column = None if key in shared.overrides else cases.column_of(key)
        cells = cases.cells(column).tolist() if column else [""] * len(cases)
        served: dict[tuple[str, str], list[int]] = {}
        for row in bent:
            value = str(given.get(key, "")) if cells[row] in BLANKS else cells[row]
            if value not in ("", "1", "1.0"):
                served.setdefault((names[row], value), []).append(row)
        warned = [rows for rows in served.values() if len({load_cases[row] for row in rows}) > 1]
        if warned:
            text = "One {key} serves several load cases. It follows from the moments of one: check that it suits each."
            yield np.concatenate(warned), Notice(text, {"key": key})


def _is_bent(facts: Facts) -> bool:
    return any(ran.check.demand in ("M_ux", "M_uy") for ran in facts.checks)


def _load_case_of_row(cases: Cases) -> Sequence[Hashable]:
    """Return what tells each row's load case. Unnamed rows of a schedule are each a case, and those of forces one."""
    for column in cases.columns:
        if column.is_case:
            return list(cases.cells(column))
    return [""] * len(cases) if cases.forces else range(len(cases))
