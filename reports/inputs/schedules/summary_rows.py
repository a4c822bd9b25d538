"""Tells the rows that sum up a table, and its footnotes, from its members."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from math import isclose, nan

from clauses.library import Library
from reports.inputs.schedules.column_labels import DEMANDS, NAME
from reports.inputs.tables.cases import BLANKS, SEPARATOR
from reports.inputs.tables.column import Column

_LABEL = re.compile(
    r"(?:(?:.* |sub-?)?tota(?:ls?|is)(?: .*)?|sum|averages?|avg\.?|mean|median|count|std\.? ?dev\.?|standard deviation"
    r"|cov|soma|m[ée]dia|desvio padrão) ?:?",
    re.IGNORECASE,
)
_ALSO_A_NAME = re.compile(
    r"m[ée]dia|(?!(?:grand|sub|level|floor) total)\S.* total.*|total (?!geral)\w.*", re.IGNORECASE
)
"""Labels that a member may have, as Média does between Pequena and Grande."""
_STEMS = ("tota", "sum", "av", "mean", "dia", "count", "dev", "cov", "soma", "desvio")
"""Each label holds one of these, which are quicker to look for."""
_FOOTNOTE = re.compile(r"(?:notes?|notas?|source|fonte|obs\.?) ?\d* ?:.*|[#*†]+ .*|(?:\S+ ){5}.*", re.I | re.DOTALL)


def summary_rows(columns: Sequence[Column], cells: Sequence[Sequence[str]], library: Library) -> Iterator[int]:
    """The indexes of the rows that start with a word such as Total or Average. `cells` are by column.

    The word is the row's name, or stands before a blank one. A row that names a section or a load case, or makes a
    choice, is a member. So is one whose name may be a member's, unless its demands sum up the rows above it.
    """
    name = next((column.index for column in columns if column.key == NAME), None)
    choices = [
        column.index for column in columns if column.is_case or column.key not in (None, NAME, *library.variables)
    ]
    demands = [cells[column.index] for column in columns if column.key in DEMANDS]
    for column in columns[: 1 if name is None else name + 1]:
        text = SEPARATOR.join(cells[column.index]).lower()
        if column.is_case or not any(stem in text for stem in _STEMS):
            continue
        labels = set(filter(is_summary, set(cells[column.index])))
        others = {*choices, name} - {column.index, None}
        found: list[int] = []
        for row, cell in enumerate(cells[column.index] if labels else ()):
            is_bare = cell in labels and all(cells[index or 0][row] in (cell, *BLANKS) for index in others)
            if is_bare and (not _ALSO_A_NAME.fullmatch(cell) or all(_sums_up(one, row, found) for one in demands)):
                found.append(row)
        yield from found


def _sums_up(cells: Sequence[str], row: int, summaries: Sequence[int]) -> bool:
    """Whether a cell is blank, or the sum or the mean of all the members above it or those since a summary row."""
    if cells[row] in BLANKS:
        return True
    skipped = set(summaries)
    last_member = next((index for index in range(row - 1, -1, -1) if index not in skipped), 0)
    for start in (max((index for index in summaries if index < last_member), default=0), 0):
        numbers = [_number(cells[i]) for i in range(start, row) if i not in skipped and cells[i] not in BLANKS]
        if numbers and any(isclose(_number(cells[row]), sum(numbers) / n, rel_tol=0.01) for n in (1, len(numbers))):
            return True
    return False


def _number(cell: str) -> float:
    found = re.match(r"-?\d+(?:[.,]\d+)?", cell)
    return float(found[0].replace(",", ".")) if found else nan


def is_summary(name: str) -> bool:
    """Whether a row's name is such as Total or Average."""
    return bool(_LABEL.fullmatch(name))


def is_footnote(cells: Sequence[str]) -> bool:
    """Whether a row holds only a sentence, in its first cell."""
    return not any(cells[1:]) and bool(_FOOTNOTE.fullmatch(cells[0]))
