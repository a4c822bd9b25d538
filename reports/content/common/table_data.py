"""A table of results as plain data, for a spreadsheet."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np


@dataclass(frozen=True)
class Coded:
    """A column whose texts recur: row i holds `texts[codes[i]]`."""

    texts: Sequence[str]
    codes: Any


class Numerals(list[str]):
    """Users' text that a workbook may hold as numbers, where it is plainly that."""


Cells: TypeAlias = Sequence[str] | Coded | np.ndarray
"""A column of texts or of numbers. NaN is a blank cell, and infinity a mode that cannot occur."""


@dataclass(frozen=True)
class Sheet:
    """A table of `count` rows to export.

    Each of `parts` has the columns of some rows, and a mask of those to highlight.
    """

    headers: Sequence[str]
    count: int
    parts: Iterable[tuple[Sequence[Cells], Any]]
