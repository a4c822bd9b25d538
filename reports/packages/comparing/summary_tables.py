"""Records the tables of a package's summary as text, and compares that text with this release's summary.

The wording and the columns of the two may differ.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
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
from reports.packages.comparing.differences import common_values, is_number, leaves, numbers_in, wording
from reports.packages.comparing.findings import Findings
from reports.packages.contents.manifest import PrintedTable

FORMULA = "\ufffc"
"""Stands for a formula or a symbol, whose text on a page has no one order."""
_QUANTITIES = re.compile(r"(?:# [^\s#]+ ?)+")
"""The wording of a cell that holds only numbers with their units."""
_DESIGNATION = re.compile(r"\w*\d[A-Za-z]+\d[\w-]*")
_ENGLISH = Style()


def _inline_text(part: Inline) -> str:
    if isinstance(part, Emphasis | WebLink):
        return _text(part.text)
    if isinstance(part, str | Strong | Mono | Link | LineBreak):
        return plain_text(part)
    number = part.number if isinstance(part, Amount) else part
    is_plain_number = isinstance(number, Number) and number.exponent is None
    return write(part) if is_plain_number else FORMULA


def _text(cell: Text) -> str:
    return "".join(map(_inline_text, inlines(cell)))


def _header(table: Table) -> list[str]:
    return [_text(column.header) for column in table.columns]


def _tables(summary: Iterable[Block]) -> list[Table]:
    return [block for block in summary if isinstance(block, Table) and block.columns and block.rows]


def printed_tables(summary: Iterable[Block]) -> list[PrintedTable]:
    """Return the tables of a summary as text, for the manifest."""
    printed = []
    for table in _tables(summary):
        rows = [list(map(_text, row)) for row in table.rows]
        printed.append(PrintedTable(_header(table), rows))
    return printed


def _is_several_quantities(text: str) -> bool:
    """Tell whether a cell holds only two or more quantities. One with a power of ten counts as a formula."""
    quantities = wording(text).replace(FORMULA, "# unit")
    return bool(_QUANTITIES.fullmatch(quantities)) and quantities.count("#") > 1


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

    def _may_be_same_result(self, old: Decimal, new: Decimal) -> bool:
        """Tell whether two printed numbers are equal, or are two roundings of one of the results."""
        if old == new:
            return True
        common = common_values(old, new)
        if common is None:
            return False
        low, high = common
        index = bisect_left(self._numbers, low)
        return index < len(self._numbers) and self._numbers[index] <= high

    def _keeps_names(self, printed: str, text: str) -> bool:
        """Tell whether a printed cell has each piece of the recomputed `text` that is also a text of the results."""
        pieces = {text, *re.split(", |: ", text), wording(text).replace("#", "").strip()}
        names = pieces & self._texts
        return all(re.search(rf"(?<![\w-]){re.escape(name)}(?![\w-])", printed) for name in names)

    def agree(self, printed: str, cell: Text) -> bool:
        """Tell whether a printed cell has the verdict, numbers, names, units and modes of the recomputed `cell`."""
        text = _text(cell)
        if printed.casefold() == text.casefold():
            return True
        old_numbers, new_numbers = numbers_in(printed), numbers_in(text)
        is_quantities = bool(_QUANTITIES.fullmatch(wording(text)))
        if printed == "–" and _is_several_quantities(text):
            return True  # Earlier releases gave an interaction no demand or strength.

        is_members_name = isinstance(cell, Link) and not cell.anchor.endswith(GOVERNS)
        has_other_units = is_quantities and wording(printed) != wording(text)
        has_other_verdict = isinstance(cell, Strong) and wording(printed).casefold() != wording(text).casefold()
        if is_members_name or has_other_units or has_other_verdict or self._names_another(printed, text):
            return False
        if len(old_numbers) != len(new_numbers):
            return False
        return all(map(self._may_be_same_result, old_numbers, new_numbers)) and self._keeps_names(printed, text)


def check_tables(
    printed: Sequence[PrintedTable], summary: Iterable[Block], data: Any, findings: Findings, style: Style = _ENGLISH
) -> None:
    """Add a problem to `findings` unless each printed table matches one of the recomputed summary's.

    This release may have more tables and columns. It may have moved a table too, if that has the same headers as
    before and has passed no other with those headers.
    """
    ahead, results = _tables(summary), _Results(data, style)
    if ahead and not printed:
        findings.problems.append("The package records no table of its summary.")
    skipped: list[Table] = []
    for old in printed:
        moved = [table for table in skipped if _header(table) == list(old.header)][:1]
        candidates = [*moved, *ahead]
        index, outcome = _first_match(old, candidates, results)
        findings.problems += outcome.problems
        findings.notes += outcome.notes
        if index is not None:
            consumed = index + 1 - len(moved)
            matched_header = _header(candidates[index])
            skipped = [table for table in (*skipped, *ahead[:consumed]) if _header(table) != matched_header]
            ahead = ahead[consumed:]


def _first_match(old: PrintedTable, candidates: Sequence[Table], results: _Results) -> tuple[int | None, Findings]:
    """Return the index of the first candidate that matches, with its notes. Else return None, and why not the first."""
    if not candidates:
        header = quoted(" | ".join(old.header), 200)
        return None, Findings([f"Recomputing gives no table like the summary's {header}."])
    outcomes = []
    for index, table in enumerate(candidates):
        outcome = _compare_table(old, table, results)
        if not outcome.problems:
            return index, outcome
        outcomes.append(outcome)
    return None, outcomes[0]


def _column(rows: Iterable[Sequence[Any]], index: int) -> list[Any]:
    """Return the cells of a column. A short row has an empty one."""
    return [row[index] if index < len(row) else "" for row in rows]


def _compare_table(old: PrintedTable, table: Table, results: _Results) -> Findings:
    """Return how a printed table differs from a recomputed one, column by column."""
    if len(old.rows) != len(table.rows):
        return Findings([f"The summary prints {len(old.rows)} rows, and recomputing gives {len(table.rows)}."])
    if any(len(row) > len(old.header) for row in old.rows):
        return Findings(["The summary has a row with more cells than its table has columns."])

    findings = Findings()
    unmatched = dict(enumerate(_header(table)))
    for old_index, title in enumerate(old.header):
        candidates = _candidate_columns(old, old_index, unmatched)
        if not candidates:
            findings.problems.append(f"Recomputing gives no column like the summary's {quoted(title)}.")
            continue
        problems = {index: _wrong_cells(old, old_index, _column(table.rows, index), results) for index in candidates}
        agreeing = [index for index in candidates if not problems[index]]
        printed = _column(old.rows, old_index)
        worded_alike = [index for index in agreeing if not _first_rewording(printed, _column(table.rows, index))]
        new_index = (worded_alike or agreeing or candidates)[0]
        del unmatched[new_index]
        findings.problems += problems[new_index]
        findings.notes += _first_rewording(printed, _column(table.rows, new_index))

    new_cells = [cell for index in unmatched for cell in _column(table.rows, index)]
    if not findings.problems and any(isinstance(cell, Strong) for cell in new_cells):
        findings.problems.append("The summary lacks a verdict that recomputing gives.")
    return findings


def _candidate_columns(old: PrintedTable, old_index: int, unmatched: Mapping[int, str]) -> list[int]:
    """Return the `unmatched` columns that have an old column's title, or else those with new titles, nearest first."""
    same_title = [index for index, title in unmatched.items() if title == old.header[old_index]]
    new_titles = [index for index, title in unmatched.items() if title not in old.header]
    return same_title or sorted(new_titles, key=lambda index: abs(index - old_index))


def _wrong_cells(old: PrintedTable, old_index: int, cells: Sequence[Text], results: _Results) -> list[str]:
    """Return a problem for each printed cell of a column that disagrees with the recomputed `cells`."""
    title = old.header[old_index]
    return [
        f"The summary prints {quoted(printed)} under {quoted(title)} for {quoted(name)}, "
        f"and recomputing gives {quoted(_text(cell))}."
        for name, printed, cell in zip(_column(old.rows, 0), _column(old.rows, old_index), cells, strict=True)
        if not results.agree(printed, cell)
    ]


def _first_rewording(printed_cells: Sequence[str], cells: Sequence[Text]) -> list[str]:
    """Return a note on the first cell of a column that this release words otherwise, if there is one."""
    for printed, text in zip(printed_cells, map(_text, cells), strict=True):
        if wording(printed) != wording(text):
            return [f"Where the summary prints {quoted(printed)}, this release has {quoted(text)}."]
    return []
