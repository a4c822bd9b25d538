"""Headings in the row above a header, each of which stands over several columns."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple


class Span(NamedTuple):
    """A heading over these columns. One that is not `merged` is a single cell, with the blank ones after it."""

    text: str
    indexes: list[int]
    merged: bool


def spans(above: Sequence[str], keyed: Collection[int], width: int) -> Iterator[Span]:
    """The headings in the row `above` a header, but for a title and those that stand over a `keyed` column."""
    cells = [*above[:width], *[""] * (width - len(above))]
    if not any(cells[1:]):
        return
    for text, run in groupby(range(width), cells.__getitem__):
        indexes = list(run)
        if text and not any(index in keyed for index in indexes):
            merged = len(indexes) > 1
            after = takewhile(lambda index: not cells[index] and index not in keyed, range(indexes[-1] + 1, width))
            yield Span(text, indexes if merged else [*indexes, *after], merged)
