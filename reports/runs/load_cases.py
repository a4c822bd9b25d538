"""Gathers rows into members: rows with one name are load cases, and the worst governs."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from reports.inputs.tables.cases import coded
from reports.runs.results import Results


class Members:
    """The rows grouped by member. `of_row` numbers each row's member, in the order of the file.

    `worst` is each member's governing row, and `ranked` holds those same rows, the worst first.
    """

    def __init__(self, names: Sequence[str], results: Results) -> None:
        self.names, order = names, results.worst_first
        self.of_row = np.arange(len(names)) if len(set(names)) == len(names) else coded(names)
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
        """All the rows of a row's member, in order."""
        return np.array([row]) if self.cases[self.of_row[row]] == 1 else self._rows[self.of_row[row]]

    def having(self, rows: Any) -> Any:
        """The governing rows of the members that have any of the rows in a mask, in the order of the file."""
        found = np.zeros(len(self), bool)
        found[self.of_row[rows]] = True
        return self.worst[found]
