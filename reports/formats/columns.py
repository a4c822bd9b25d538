"""The widths of a table's columns, which all formats with pages share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from reports.content.common.document import Emphasis, LineBreak, Link, Mono, Strong, Table, Text, WebLink, inlines
from reports.content.common.quantities import unbroken
from reports.content.maths.characters import text_width
from reports.content.maths.width import width
from reports.formats import page

_GAP = 4.0  # more points before a column whose text would otherwise run on from the column before
_LONGEST_WORD = 0.22  # of the line; a longer word or formula is broken


class Width(NamedTuple):
    """A column's part of the line, and the points that it keeps free at its left, besides the padding."""

    share: float
    gap: float

    def room(self, line: float) -> float:
        """The width of the column's text in ems of a table's type, where a line holds `line` ems of the body's."""
        return (line * page.SIZE * self.share - 2 * page.PADDING - self.gap) / page.TABLE


def _needs(table: Table, line: float) -> tuple[list[float], list[float], list[float]]:
    """Return each column's gap, and the points that it needs for its longest word and for its longest cell."""
    columns = table.columns
    gaps = [0.0, *(_GAP * (one.align == "right" and other.align == "left") for one, other in pairwise(columns))]
    least, most = [], []
    for index, (column, gap) in enumerate(zip(columns, gaps, strict=True)):
        header = _measured(column.header)
        cells = [_measured(row[index]) for row in table.rows if index < len(row)]
        word, whole = map(max, zip((page.BOLD * header[0], page.BOLD * header[1]), *cells, strict=True))
        round_it = 2 * page.PADDING + gap + 0.5
        least.append(min(word * page.TABLE, _LONGEST_WORD * line) + round_it)
        most.append(whole * page.TABLE + round_it)
    return gaps, least, most


def fits(table: Table, room: float) -> bool:
    """Tell whether a line of `room` ems holds the table without cutting its numbers and ordinary words."""
    line = room * page.SIZE
    _, least, _ = _needs(table, line)
    return sum(least) <= line


def widths(table: Table, room: float) -> list[Width]:
    """The widths that the columns ask for, adjusted so that no word is cut and no cell wraps needlessly."""
    line, columns = room * page.SIZE, table.columns
    gaps, least, most = _needs(table, line)
    if sum(most) <= line:
        least, most = most, [line] * len(columns)
    found = _shared_out(line, [column.share for column in columns], least, most)
    return [Width(points / sum(found), gap) for points, gap in zip(found, gaps, strict=True)]


def _shared_out(line: float, shares: Sequence[float], least: Sequence[float], most: Sequence[float]) -> list[float]:
    """Widths that fill the line, in proportion to the shares as far as their bounds allow."""

    def at(scale: float) -> list[float]:
        return [max(low, min(scale * share, high)) for share, low, high in zip(shares, least, most, strict=True)]

    low, high = 0.0, line / min(shares)
    for _ in range(16):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(at(middle)) < line else (low, middle)
    return at(high)


def _measured(text: Text) -> tuple[float, float]:
    """The ems of the text's longest word, and of all of it on one line."""
    parts = list(_parts(text))
    return max((word for word, _ in parts), default=0), sum(whole for _, whole in parts)


def _parts(text: Text) -> Iterator[tuple[float, float]]:
    for part in inlines(text):
        match part:
            case str() | Link():
                yield _words(part if isinstance(part, str) else part.text)
            case Mono():
                yield page.MONO_LETTER * max(map(len, part.text.split(" "))), page.MONO_LETTER * len(part.text)
            case Strong() | Emphasis() | WebLink():
                word, whole = _measured(part.text)
                yield page.BOLD * word, page.BOLD * whole
            case LineBreak():
                pass
            case _:
                yield (width(part),) * 2


@lru_cache(maxsize=8192)
def _words(text: str) -> tuple[float, float]:
    """The widths in ems of the longest word and of the whole text. A hyphen ends a word too."""
    return max(map(text_width, unbroken(text).replace("-", "- ").split(" "))), text_width(text)
