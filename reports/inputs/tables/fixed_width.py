"""Reads text whose columns are lined up with spaces, as analysis programs print their tables.

The lines that hold numbers show where the columns are. Lines that differ only in their digits are cut in the same
places, so each such pattern is worked out once.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from reports.inputs.tables.grid import Grid

_SAME_DIGITS = str.maketrans("123456789", "000000000")
_WORD = re.compile(r"\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")
"""Words with single spaces between them."""
_NUMBER = re.compile(r"[+−-]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d+)?-?")
_DECIMAL = re.compile(r"[+−-]?\d*[.,]\d+(?:[eE][+-]?\d+)?")
_DELIMITER = re.compile(r"[;|\t]|,(?!\d)|(?<![\d ]),")
_RULE = re.compile(r"[-=_*+ ]*[-=_*]{3}[-=_*+ ]*")
_BANNER = re.compile(r"^\s*\w+(?: \w+)?:\s|\bpage(?: no\.?)?:? +\d+(?: of \d+)?\s*$", re.IGNORECASE)
"""A line such as "Table:  Frame forces", or one that ends in a page's number."""
_TITLE = re.compile(r"\s*table: +(.+)", re.IGNORECASE)
_SAMPLE_CHARACTERS = 20_000
_TITLE_LINES = 20
_MISFIT = "its numbers do not line up with the columns of the other rows. Line them up, or save the table as .csv."


class _Span(NamedTuple):
    """The characters of a line from `start` up to `end`."""

    start: int
    end: int

    def overlap(self, other: _Span) -> int:
        """Return how many characters the two share. A negative number is the gap between them."""
        return min(self.end, other.end) - max(self.start, other.start)


def fixed_width_grids(text: str) -> list[Grid]:
    """Return a grid for each table of a text that is lined up with spaces, or none for any other text.

    Where there are several tables, each is like a sheet of a workbook, and is named by its title or its first line.
    """
    sample = [line for line in text[:_SAMPLE_CHARACTERS].split("\n") if _holds_data(line)]
    delimited = [line for line in sample if _DELIMITER.search(line)]
    if not sample or 2 * len(delimited) > len(sample):
        return []
    lines = text.replace("\f", "").split("\n")
    starts = _table_starts(lines)
    grids = []
    for start, end in pairwise([*starts, len(lines)]):
        table = _Table(lines[start:end], start + 1)
        name = table.name if len(starts) > 1 else None
        grids.append(Grid(table.rows, name, faults=table.faults, first_row=start + 1))
    return grids


def _table_starts(lines: Sequence[str]) -> list[int]:
    """Return the index of each table's first line. A table starts where a blank line and a new header follow data."""
    kind_of = cache(_kind_of_line)
    starts = [0]
    known: set[str] = set()  # the lines of the present table's header, which each page may repeat
    header: list[str] = []
    after_data, has_gap = 0, False
    for index, line in enumerate(lines):
        kind = kind_of(line.translate(_SAME_DIGITS))
        if kind == "blank":
            has_gap = True
        elif kind == "header" and (has_gap or not after_data):
            header.append(" ".join(line.split()))
        elif kind == "data":
            if known and header and not known.issuperset(header[-2:]):
                starts.append(after_data)
                known.clear()
            known.update(header)
            header, after_data, has_gap = [], index + 1, False
    return starts


def _kind_of_line(pattern: str) -> Literal["blank", "header", "data", "other"]:
    if not pattern.strip():
        return "blank"
    if _BANNER.search(pattern) or _RULE.fullmatch(pattern):
        return "other"
    if _holds_data(pattern):
        return "data"
    is_words = "  " in pattern.strip() and not re.search(r"(?<!\S)\d", pattern)
    return "header" if is_words else "other"


def _spans(pattern: re.Pattern[str], line: str) -> list[_Span]:
    return [_Span(*match.span()) for match in pattern.finditer(line)]


def _count_numbers(line: str) -> int:
    return sum(bool(_NUMBER.fullmatch(word)) for word in line.split())


def _holds_data(line: str) -> bool:
    return "  " in line.strip() and _count_numbers(line) > 0 and not _BANNER.search(line)


def _pieces(line: str) -> list[_Span]:
    """Return the cells of a line of data. One space parts two decimals, but not "ULS 1" or "2.4 m"."""
    words = _spans(_WORD, line)
    pieces = words[:1]
    for before, word in pairwise(words):
        are_decimals = all(_DECIMAL.fullmatch(line[span.start : span.end]) for span in (before, word))
        if word.start - before.end > 1 or are_decimals:
            pieces.append(word)
        else:
            pieces[-1] = _Span(pieces[-1].start, word.end)
    return pieces


def _merged(spans: Sequence[_Span]) -> list[_Span]:
    """Return the spans in order, with those that overlap made one."""
    merged: list[_Span] = []
    for span in sorted(spans):
        if merged and span.start < merged[-1].end:
            merged[-1] = _Span(merged[-1].start, max(merged[-1].end, span.end))
        else:
            merged.append(span)
    return merged


def _under(span: _Span, columns: Sequence[_Span]) -> list[int]:
    """Return the indexes of the columns that share a character with `span`."""
    return [index for index, column in enumerate(columns) if span.overlap(column) > 0]


def _fits(pieces: Sequence[_Span], columns: Sequence[_Span]) -> bool:
    """Return whether no piece lies across two columns, and no two pieces lie in one."""
    taken = [_under(piece, columns) for piece in pieces]
    indexes = [index for some in taken for index in some]
    return all(len(some) <= 1 for some in taken) and len(set(indexes)) == len(indexes)


class _Table:
    """The lines of a text, and the columns that they line up in."""

    def __init__(self, lines: Sequence[str], first_number: int) -> None:
        self._lines, self._first_number = lines, first_number
        self.faults: dict[tuple[int, int], str] = {}

    @property
    def name(self) -> str:
        """Its title, or else where it starts."""
        titles = filter(None, map(_TITLE.match, self._lines[:_TITLE_LINES]))
        return next((title[1].strip('" ') for title in titles), f"from line {self._first_number}")

    @cached_property
    def _patterns(self) -> Counter[str]:
        """Count the lines of data by their pattern."""
        counts = Counter(line.translate(_SAME_DIGITS) for line in self._lines)
        return Counter({pattern: count for pattern, count in counts.items() if _holds_data(pattern)})

    @cached_property
    def _usual_numbers(self) -> int:
        """Return how many numbers a row of the table holds: the count of the lines that hold most of them."""
        totals: Counter[int] = Counter()
        for pattern, count in self._patterns.items():
            numbers = _count_numbers(pattern)
            totals[numbers] += numbers * count
        return totals.most_common(1)[0][0]

    def _is_row(self, pattern: str) -> bool:
        """Return whether a line has too many numbers to be a title."""
        if _BANNER.search(pattern) and _count_numbers(pattern) < min(self._usual_numbers, 2):
            return False
        return 2 * _count_numbers(pattern) >= self._usual_numbers and len(_pieces(pattern)) > 1

    @cached_property
    def _columns(self) -> list[_Span]:
        """Return the columns of the usual rows, widened by the other rows that fit them."""
        rows = [pattern for pattern, _ in self._patterns.most_common() if self._is_row(pattern)]
        rows.sort(key=lambda pattern: _count_numbers(pattern) < self._usual_numbers)
        columns: list[_Span] = []
        for pattern in rows:
            pieces = _pieces(pattern)
            if _fits(pieces, columns):
                columns = _merged([*columns, *pieces])
        return columns

    def rows(self) -> Iterator[list[str]]:
        """Yield the cells of each line. A row that does not fit the columns is one cell, and has a fault."""
        cuts: dict[str, list[_Span] | None] = {}
        has_started = False
        yield from ([] for _ in range(1, self._first_number))
        for number, line in enumerate(self._lines, self._first_number):
            pattern = line.translate(_SAME_DIGITS)
            if pattern not in cuts:
                cuts[pattern] = self._cut(pattern)
            cells = cuts[pattern]
            if cells is None:
                if has_started:
                    self.faults[number, 0] = _MISFIT
                yield [line.strip()]
            else:
                has_started = has_started or len(cells) > 1
                yield [line[start:end] for start, end in cells]

    def _cut(self, pattern: str) -> list[_Span] | None:
        """Return where a line's cells are, or None for a row that does not fit the columns."""
        if not pattern.strip() or _RULE.fullmatch(pattern):
            return []
        if not self._is_row(pattern):
            return self._cut_words(pattern)
        pieces = _pieces(pattern)
        if not _fits(pieces, self._columns) or not all(_under(piece, self._columns) for piece in pieces):
            return None
        return self._placed(pieces)

    def _cut_words(self, pattern: str) -> list[_Span]:
        """Return the cells of a header or of a row of units. A title is one cell."""
        phrases = _spans(_PHRASE, pattern)
        whole = _Span(phrases[0].start, phrases[-1].end)
        if _BANNER.search(pattern) or (len(phrases) == 1 and len(_under(whole, self._columns)) != 1):
            return [whole]
        pieces: list[_Span] = []
        for phrase in phrases:
            pieces += self._split_among_columns(pattern, phrase)
        return self._placed(pieces) or [whole]

    def _split_among_columns(self, pattern: str, phrase: _Span) -> list[_Span]:
        """Return a phrase cut wherever its next word stands over another column."""
        words = [_Span(*match.span()) for match in _WORD.finditer(pattern, phrase.start, phrase.end)]
        pieces = words[:1]
        for word in words[1:]:
            before, own = _under(pieces[-1], self._columns), _under(word, self._columns)
            if before and own and own[0] > before[-1] and pattern[word.start] not in "[({":
                pieces.append(word)
            else:
                pieces[-1] = _Span(pieces[-1].start, word.end)
        return pieces

    def _placed(self, pieces: Sequence[_Span]) -> list[_Span]:
        """Return a span for each column, or none at all if two pieces stand over one column.

        A piece over no column takes a free neighbour. Where there is none, it heads a column that is empty.
        """
        placed: dict[int, _Span] = {}
        for piece in sorted(pieces, key=lambda piece: not _under(piece, self._columns)):
            under = _under(piece, self._columns)
            after = sum(column.start < piece.start for column in self._columns)
            neighbours = [index for index in (after - 1, after) if 0 <= index < len(self._columns)]
            free = [index for index in under or neighbours if index not in placed]
            if free:
                placed[max(free, key=lambda index: piece.overlap(self._columns[index]))] = piece
            elif under:
                return []
        return [placed.get(index, _Span(0, 0)) for index in range(len(self._columns))]
