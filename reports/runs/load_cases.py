"""Gathers rows into members: rows with one name are load cases, and the worst governs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from reports.runs.groups import coded
from reports.runs.results import Results


class Members:
    """`of_row` numbers each row's member, in the order of the file. `worst` is each member's governing row, and
    `ranked` holds those same rows, the worst first.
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

    def having(self, rows: Any) -> Any:
        """The governing rows of the members that have any of the rows in a mask, in the order of the file."""
        found = np.zeros(len(self), bool)
        found[self.of_row[rows]] = True
        return self.worst[found]
