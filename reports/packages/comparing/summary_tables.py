"""The tables that a package's summary prints.

The manifest has them as text. That text is held against the pages, letter for letter, and against this release's
summary, whose wording and columns may differ.
"""

from __future__ import annotations

import io
import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from clauses.checks import ALL_CHECKS
from clauses.errors import quoted
from reports.content.common.document import (
    Block,
    Emphasis,
    Inline,
    LineBreak,
    Link,
    Mono,
    Strong,
    Table,
    Text,
    WebLink,
    inlines,
)
from reports.content.common.plain_text import plain_text
from reports.content.common.style import Style
from reports.content.maths.layout import Amount, Number
from reports.content.maths.text import write
from reports.content.working.stages import GOVERNS
from reports.packages.comparing.differences import is_number, leaves
from reports.packages.comparing.findings import Findings
from reports.packages.comparing.numbers import common_values, numbers_in, wording
from reports.packages.contents.manifest import PrintedTable

_FORMULA = "\ufffc"
"""Stands for a formula or a symbol, whose text on a page has no one order."""
_QUANTITIES = re.compile(r"(?:# [^\s#]+ ?)+")
"""The wording of a cell that holds only numbers with their units."""
_DESIGNATION = re.compile(r"\w*\d[A-Za-z]+\d[\w-]*")
_ENGLISH = Style()
_LONGEST_FORMULA = 80
_REACH = 200
"""The most pages from one row of the summary to the next. Warnings may stand between them."""


def _part(part: Inline) -> str:
    if isinstance(part, Emphasis | WebLink):
        return _text(part.text)
    if isinstance(part, str | Strong | Mono | Link | LineBreak):
        return plain_text(part)
    number = part.number if isinstance(part, Amount) else part
    return write(part) if isinstance(number, Number) and number.exponent is None else _FORMULA


def _text(cell: Text) -> str:
    return "".join(map(_part, inlines(cell)))


def _header(table: Table) -> list[str]:
    return [_text(column.header) for column in table.columns]


def _tables(summary: Iterable[Block]) -> list[Table]:
    return [block for block in summary if isinstance(block, Table) and block.columns and block.rows]


def printed_tables(summary: Iterable[Block]) -> list[PrintedTable]:
    """The tables of a summary as text, for the manifest."""
    return [PrintedTable(_header(table), [list(map(_text, row)) for row in table.rows]) for table in _tables(summary)]


def _squeezed(text: str) -> str:
    """What both engines print alike, however the lines break: Latin letters, digits, and the signs of numbers."""
    text = re.sub(r"\s", "", unicodedata.normalize("NFKD", text).lower().replace("−", "-"))
    return re.sub(rf"[^a-z0-9.,{_FORMULA}-]|-(?![0-9])", "", text)


class _Pages:
    """The text of a PDF, read forwards and only as far as it is searched."""

    def __init__(self, pdf: bytes) -> None:
        from pypdf import PdfReader

        self._pages = iter(PdfReader(io.BytesIO(pdf)).pages)
        self._text = ""

    def passes(self, cells: Sequence[str]) -> bool:
        """Whether these cells come, with nothing between them, after those that were found last."""
        first, *rest = _squeezed("".join(cells)).split(_FORMULA)
        for _ in range(_REACH):
            start = self._text.find(first)
            while start >= 0:
                if (end := self._end(start + len(first), rest)) is not None:
                    self._text = self._text[end:]
                    return True
                start = self._text.find(first, start + 1)
            if (page := next(self._pages, None)) is None:
                break
            self._text += _squeezed(page.extract_text())
        return False

    def _end(self, at: int, pieces: Sequence[str]) -> int | None:
        for piece in pieces:
            if (start := self._text.find(piece, at, at + _LONGEST_FORMULA + len(piece))) < 0:
                return None
            at = start + len(piece)
        return at


def check_pages(tables: Sequence[PrintedTable], pdf: bytes, findings: Findings) -> None:
    """Adds a problem to `findings` unless the PDF prints every row of these tables, in order."""
    pages = _Pages(pdf)
    for row in (row for table in tables for row in (table.header, *table.rows)):
        if not pages.passes(row):
            findings.problems.append(f"The summary's pages do not print the row {quoted(' | '.join(row), 300)}.")
            return


class _Results:
    """Judges printed cells by the recomputed results."""

    def __init__(self, data: Any, style: Style) -> None:
        self._data = data
        names = {style.say(name).casefold() for check in ALL_CHECKS for name in (check.title, *check.modes)}
        longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
        self._check_or_mode = re.compile(rf"(?<![\w-])(?:{longest_first})(?![\w-])")

    def _names_another(self, printed: str, text: str) -> bool:
        """Tell whether a printed cell names a check, a mode or a section that the recomputed `text` does not."""
        for pattern in (self._check_or_mode, _DESIGNATION):
            if not set(pattern.findall(printed.casefold())) <= set(pattern.findall(text.casefold())):
                return True
        return False

    @cached_property
    def _numbers(self) -> list[float]:
        return sorted(filter(is_number, leaves(self._data)))

    @cached_property
    def _texts(self) -> set[str]:
        return {leaf for leaf in leaves(self._data) if isinstance(leaf, str) and leaf}

    def _has_between(self, low: float, high: float) -> bool:
        at = bisect_left(self._numbers, low)
        return at < len(self._numbers) and self._numbers[at] <= high

    def agree(self, printed: str, cell: Text) -> bool:
        """Whether a printed cell has the verdict, numbers, names, units and modes of the recomputed `cell`."""
        text = _text(cell)
        if printed.casefold() == text.casefold():
            return True
        old, new = numbers_in(printed), numbers_in(text)
        is_quantities = bool(_QUANTITIES.fullmatch(wording(text)))
        if printed == "–" and is_quantities and len(new) > 1:
            return True  # Earlier releases gave an interaction no demand or strength.
        if self._names_another(printed, text) or (is_quantities and wording(printed) != wording(text)):
            return False
        reworded = wording(printed).casefold() != wording(text).casefold()
        if (
            (isinstance(cell, Link) and not cell.anchor.endswith(GOVERNS))
            or (isinstance(cell, Strong) and reworded)
            or len(old) != len(new)
        ):
            return False
        for one, other in zip(old, new, strict=True):
            if one != other and not ((common := common_values(one, other)) and self._has_between(*common)):
                return False
        pieces = {text, *re.split(", |: ", text), wording(text).replace("#", "").strip()}
        return all(re.search(rf"(?<![\w-]){re.escape(fact)}(?![\w-])", printed) for fact in pieces & self._texts)


def check_tables(
    printed: Sequence[PrintedTable], summary: Iterable[Block], data: Any, findings: Findings, style: Style = _ENGLISH
) -> None:
    """Adds a problem to `findings` unless each printed table matches one of the recomputed summary's.

    This release may have more tables and columns. It may have moved a table too, if that has the same headers as
    before and has passed no other with those headers.
    """
    tables, results = _tables(summary), _Results(data, style)
    if tables and not printed:
        findings.problems.append("The package records no table of its summary.")
    passed: list[Table] = []
    for old in printed:
        moved = [table for table in passed if _header(table) == list(old.header)][:1]
        tried = []
        for table in (*moved, *tables):
            tried.append(_against(old, table, results))
            if not tried[-1].problems:
                reached = len(tried) - len(moved)
                passed = [one for one in (*passed, *tables[:reached]) if _header(one) != _header(table)]
                tables = tables[reached:]
                break
        lost = Findings([f"Recomputing gives no table like the summary's {quoted(' | '.join(old.header), 200)}."])
        best = tried[-1] if tried and not tried[-1].problems else next(iter(tried), lost)
        findings.problems += best.problems
        findings.notes += best.notes


def _cell(row: Sequence[Any], index: int) -> Any:
    return row[index] if index < len(row) else ""


def _against(old: PrintedTable, table: Table, results: _Results) -> Findings:
    if len(old.rows) != len(table.rows):
        return Findings([f"The summary prints {len(old.rows)} rows, and recomputing gives {len(table.rows)}."])
    if any(len(row) > len(old.header) for row in old.rows):
        return Findings(["The summary has a row with more cells than its table has columns."])
    findings, header = Findings(), _header(table)
    free = dict(enumerate(header))

    def wrong(at: int, other: int) -> list[str]:
        return [
            f"The summary prints {quoted(_cell(row, at))} under {quoted(old.header[at])} for {quoted(_cell(row, 0))}, "
            f"and recomputing gives {quoted(_text(_cell(now, other)))}."
            for row, now in zip(old.rows, table.rows, strict=True)
            if not results.agree(_cell(row, at), _cell(now, other))
        ]

    for at, title in enumerate(old.header):
        same = [index for index, text in free.items() if text == title]
        renamed = sorted((index for index, text in free.items() if text not in old.header), key=lambda i: abs(i - at))
        if not (same or renamed):
            findings.problems.append(f"Recomputing gives no column like the summary's {quoted(title)}.")
            continue
        other = next((index for index in same or renamed if not wrong(at, index)), (same or renamed)[0])
        findings.problems += wrong(at, other)
        del free[other]
        pairs = ((_cell(row, at), _text(_cell(now, other))) for row, now in zip(old.rows, table.rows, strict=True))
        if worded := next(((one, two) for one, two in pairs if wording(one) != wording(two)), None):
            findings.notes.append(
                f"Where the summary prints {quoted(worded[0])}, this release has {quoted(worded[1])}."
            )
    if any(isinstance(_cell(row, index), Strong) for index in free for row in table.rows) and not findings.problems:
        findings.problems.append("The summary lacks a verdict that recomputing gives.")
    return findings
