"""Groups the rows of a table by their cells, on arrays."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Indexes = NDArray[np.intp]
Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]
Texts = NDArray[np.object_]


def group_numbers(*columns: NDArray[Any]) -> Indexes:
    """Return a number for each row, which rows that agree in all the columns share. They count up from 0 in order."""
    groups = np.zeros(len(columns[0]), np.intp)
    for column in columns:
        cells = column.tolist()
        codes = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
        if len(codes) > 1:
            combined = groups * len(codes) + np.fromiter(map(codes.__getitem__, cells), np.intp, len(cells))
            _, first_rows, groups = np.unique(combined, return_index=True, return_inverse=True)
            groups = np.argsort(np.argsort(first_rows))[groups]
    return groups


def group_sizes(groups: Indexes) -> Indexes:
    """Return for each row how many rows its group has."""
    return np.bincount(groups)[groups]


def first_in_group(groups: Indexes) -> Indexes:
    """Return for each row the index of its group's first row."""
    _, firsts, group_of_row = np.unique(groups, return_index=True, return_inverse=True)
    return firsts[group_of_row]


def any_in_group(groups: Indexes, marked: Mask) -> Mask:
    """Return for each row whether any row of its group is marked."""
    return np.isin(groups, groups[marked])


def greatest_in_group(groups: Indexes, values: Floats) -> Floats:
    """Return for each row the greatest value in its group, leaving out NaN."""
    greatest = np.full(groups.max(initial=0) + 1, np.nan)
    np.fmax.at(greatest, groups, values)
    return greatest[groups]
