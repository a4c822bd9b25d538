"""Tells the rows that sum up a table, and its footnotes, from its members."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from clauses.library import Library
from reports.inputs.schedules.column import Column
from reports.inputs.schedules.column_labels import NAME
from reports.inputs.schedules.table import BLANKS, SEPARATOR

_LABEL = re.compile(
    r"(?:(?:.* |sub-?)?tota(?:ls?|is)(?: .*)?|sum|averages?|avg\.?|mean|median|count|std\.? ?dev\.?|standard deviation"
    r"|cov|soma|m[ée]dia|desvio padrão) ?:?",
    re.IGNORECASE,
)
_STEMS = ("tota", "sum", "av", "mean", "dia", "count", "dev", "cov", "soma", "desvio")
"""Each label holds one of these, which are quicker to look for."""
_FOOTNOTE = re.compile(r"(?:notes?|notas?|source|fonte|obs\.?) ?\d* ?:.*|[#*†]+ .*|(?:\S+ ){5}.*", re.I | re.DOTALL)


def summary_rows(columns: Sequence[Column], cells: Sequence[Sequence[str]], library: Library) -> Iterator[int]:
    """The indexes of the rows that start with a word such as Total or Average. `cells` are by column.

    The word is the row's name, or stands before a blank one. A row that names a section or makes a choice is a member.
    """
    name = next((column.index for column in columns if column.key == NAME), None)
    choices = [column.index for column in columns if column.key not in (None, NAME, *library.variables)]
    for column in columns[: 1 if name is None else name + 1]:
        text = SEPARATOR.join(cells[column.index]).lower()
        if column.is_case or not any(stem in text for stem in _STEMS):
            continue
        labels = set(filter(is_summary, set(cells[column.index])))
        others = {*choices, name} - {column.index, None}
        for row, cell in enumerate(cells[column.index] if labels else ()):
            if cell in labels and all(cells[index or 0][row] in BLANKS for index in others):
                yield row


def is_summary(name: str) -> bool:
    """Whether a row's name is such as Total or Average."""
    return bool(_LABEL.fullmatch(name))


def is_footnote(cells: Sequence[str]) -> bool:
    """Whether a row holds only a sentence, in its first cell."""
    return not any(cells[1:]) and bool(_FOOTNOTE.fullmatch(cells[0]))
