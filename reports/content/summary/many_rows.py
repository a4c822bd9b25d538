"""The parts of a summary that speak of many rows at once: errors, warnings, and what was not read."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import Problem, quoted
from clauses.members.answers import UNASKED
from clauses.members.warnings import OF_WORST_CASE
from reports.content.common.document import Block, Callout, Inline, Strong, Text
from reports.content.common.style import Style
from reports.content.common.warnings import warning_text
from reports.inputs.tables.cases import Cases
from reports.runs.load_cases import Members
from reports.runs.results import Results

MOST_ERRORS = 200
_MOST_NAMED = 40


def listed(first: Sequence[object], count: int, style: Style) -> str:
    """The first few of `count` items."""
    shown = ", ".join(map(str, first[:_MOST_NAMED]))
    return shown if count <= _MOST_NAMED else style.say("{names} and {n} more", names=shown, n=count - _MOST_NAMED)


def error_box(
    wrong: Any, style: Style, name: Callable[[int], str], problems: Callable[[int], Sequence[Problem]], most: int
) -> Iterator[Block]:
    """The problems of the first few of the `wrong` rows."""
    items: list[Text] = [
        (Strong(f"{name(row)}:"), " " + str(problem).partition("\n")[0])
        for row in wrong[:most].tolist()
        for problem in problems(row)
    ]
    if len(wrong) > most:
        items.append(style.say("… and {n} more. The results as .csv or .xlsx list them all.", n=len(wrong) - most))
    if items:
        yield Callout(style.say("Not checked, because of errors: {n}", n=len(wrong)), tuple(items), "bad")


def warning_box(
    results: Results, style: Style, whose: Callable[[Any], str], members: Members | None = None
) -> Iterator[Block]:
    """Each warning once. `whose` names the rows in a mask.

    Where the load cases of one of the `members` have warnings that differ only in numbers, the worst case's is shown.
    """
    kinds: dict[Hashable, dict[int, Notice]] = {}
    first_rows = np.unique(results.facts.codes, return_index=True)[1]
    for code in results.facts.codes[np.sort(first_rows)].tolist():
        for notice in results.facts.values[code].notices:
            words = tuple(value for value in notice.values.values() if isinstance(value, str | tuple))
            kinds.setdefault((notice.template, words), {})[code] = notice
    items: list[Text] = []
    for notices in kinds.values():
        rows = results.worst_first[np.isin(results.facts.codes[results.worst_first], list(notices))]
        if members:
            rows = _telling(rows, next(iter(notices.values())), results, members)
        texts: dict[tuple[Inline, ...], list[int]] = {}
        for code in dict.fromkeys(results.facts.codes[rows].tolist()):
            texts.setdefault(warning_text(notices[code], style), []).append(code)
        for text, codes in texts.items():
            has = np.zeros(results.count, bool)
            has[rows[np.isin(results.facts.codes[rows], codes)]] = True
            items.append((Strong(f"{whose(has)}:"), " ", *text))
    items += unused_answers(results, style)
    if items:
        yield Callout(style.say("Warnings"), tuple(items))


def unused_answers(results: Results, style: Style) -> list[Text]:
    """Return a warning for each answer that suits no member's warning, and that no member is warned of itself."""
    given = [key for facts in results.facts.values for key, _ in facts.answers.entries]
    notices = [notice for facts in results.facts.values for notice in facts.notices]
    accounted_for = {notice.key or notice.values.get("answered") for notice in notices}
    unused = [key for key in dict.fromkeys(given) if key not in accounted_for]
    return [style.notice(Notice(UNASKED, {"answered": key})) for key in unused]


def _telling(rows: Any, notice: Notice, results: Results, members: Members) -> Any:
    """The rows that a warning is reported for: of `rows`, which come worst first, at most one for each member."""
    if notice.template in OF_WORST_CASE:
        return rows[members.governs[rows]]
    if "as_read" in notice.values:  # it is about a pass
        rows = rows[results.has_status("pass")[members.worst[members.of_row[rows]]]]
    return rows[np.sort(np.unique(members.of_row[rows], return_index=True)[1])]


def reading_notes(schedule: Cases, style: Style) -> Iterator[str]:
    """All that the file holds and the check does not use, and each header that was taken for another word."""
    if renamed := [f"{c.label} → {c.key}" for c in schedule.columns if c.key and c.label.lower() != c.key.lower()]:
        yield style.say("Columns read as keys: {columns}.", columns=", ".join(renamed))
    if unused := [column.title for column in schedule.unused if not column.must_be_zero]:
        yield style.say("Columns not used: {columns}.", columns=", ".join(unused))
    if zeros := [column.title for column in schedule.unused if column.must_be_zero]:
        yield style.say("Columns that must be zero: {columns}.", columns=", ".join(zeros))
    if schedule.skipped:
        rows = listed(schedule.skipped, len(schedule.skipped), style)
        yield style.say("Rows that hold no member, and are not read: {rows}.", rows=rows)
    if schedule.other_sheets:
        others = ", ".join(map(quoted, schedule.other_sheets))
        yield style.say("Sheet {sheet} is read, and not {others}.", sheet=quoted(schedule.sheet), others=others)
    yield from map(style.notice, schedule.notes)


def reading_box(schedule: Cases, style: Style) -> Iterator[Block]:
    """A box that says how the file was read, if there is anything to say."""
    if notes := tuple(reading_notes(schedule, style)):
        yield Callout(style.say("How the file was read"), notes, "plain")
