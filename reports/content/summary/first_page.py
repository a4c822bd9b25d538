"""The first page: the answer for each member, what was checked, and every warning."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from clauses.design.check import Check
from clauses.members.results import Assessment
from reports.content.common.document import (
    Block,
    Callout,
    Heading,
    Inline,
    Link,
    PageBreak,
    Paragraph,
    Strong,
    Table,
    Text,
)
from reports.content.common.style import Style
from reports.content.common.warnings import warning_text
from reports.content.connections.parts import fasteners_text, sheets_text, tally_of_connections
from reports.content.member.report import ratio_text
from reports.content.summary.coverage import Coverage
from reports.content.summary.many_rows import unused_answers
from reports.content.summary.verdicts import SummaryRow, governs_text, summary_table
from reports.runs.results import Results

SCOPE = (
    "Each member is checked for the loads or demands that it is given, and no others. "
    "The engineer stays responsible for the design."
)
_SCOPE_WITH_CONNECTIONS = (
    "Each member or connection is checked for the loads or demands that it is given, and no others. "
    "The engineer stays responsible for the design."
)
_ROWS_ON_THE_FIRST_PAGE = 20
"""A longer table comes after the warnings, which it would push off the first page."""
_ROWS_IN_THE_SUMMARY = 300
_COUNTS = {
    "pass": ("The member passes.", "1 passes", "{n} pass"),
    "fail": ("The member fails.", "1 fails", "{n} fail"),
    "no-demand": ("The member has no demand, so it has no verdict.", "1 has no demand", "{n} have no demand"),
    "error": ("The member has an error.", "1 has an error", "{n} have errors"),
}
"""What is said of the only member, of one among several, and of more than one."""


def usual_title(checks: Sequence[Check], style: Style) -> str:
    """Return the title of a report that has none, from the checks that it holds."""
    if len(checks) == 1 and checks[0].title_alone:
        return style.say(checks[0].title_alone)
    if checks and all(check.subject == "connection" for check in checks):
        return style.say("Connection check")
    return style.say("Member check")


def scope(style: Style, with_connections: bool = False) -> Paragraph:
    """Return the statement of what kind of check a report is."""
    return Paragraph(style.say(_SCOPE_WITH_CONNECTIONS if with_connections else SCOPE), small=True)


def scope_of(members: Sequence[Assessment], style: Style) -> list[Block]:
    """Return what was checked and what was not, for members that are shown with no first page."""
    return [*_coverage(members, style).box(), scope(style, any(member.is_connection for member in members))]


def _tally(statuses: Counter[str], style: Style) -> str:
    found = [(statuses[status], *texts) for status, texts in _COUNTS.items() if statuses[status]]
    if statuses.total() == 1:
        return style.say(found[0][1])
    *first, last = (style.say(one if n == 1 else many, n=n) for n, _, one, many in found)
    counts = f"{', '.join(first)} {style.words['and']} {last}" if first else last
    return style.say("Of {total} members, {counts}.", total=statuses.total(), counts=counts)


def opening(statuses: Counter[str], style: Style) -> Iterator[Block]:
    """Yield the number of members with each verdict."""
    yield Paragraph(Strong(_tally(statuses, style)))


def worst_member(
    results: Results, ranked: Sequence[int], names: Sequence[str], style: Style, with_connections: bool = False
) -> Iterator[Block]:
    """Yield the name of the worst member and its check, and the scope. `ranked` holds rows, the worst first."""
    row = next((row for row in ranked if results.facts[row].status in ("fail", "pass")), None)
    if row is not None and len(ranked) > 1:
        check = governs_text(results.facts[row], style)
        ratio = ratio_text(results.number("utilisation", row), style)
        text = "The worst is {name}, at a utilisation of {ratio}. {check}."
        if results.number("utilisation", row) is None:
            text = "The worst is {name}, which is beyond a limit. {check}."
        yield Paragraph(style.say(text, name=names[row], ratio=ratio, check=check))
    yield scope(style, with_connections)


def warnings(members: Sequence[Assessment], results: Results, style: Style) -> Iterator[Block]:
    """Yield each warning once, with the members that it is for."""
    names_by_text: dict[tuple[Inline, ...], list[str]] = {}
    for member in members:
        for notice in member.notices:
            names_by_text.setdefault(warning_text(notice, style), []).append(member.name)

    def named(names: list[str]) -> str:
        are_all = 1 < len(members) == len(names) and not any(member.is_connection for member in members)
        return style.say("All members") if are_all else ", ".join(dict.fromkeys(names))

    items: list[Text] = [(Strong(f"{named(names)}:"), " ", *text) for text, names in names_by_text.items()]
    items += unused_answers(results, style)
    if items:
        yield Callout(style.say("Warnings"), tuple(items))


def _coverage(members: Sequence[Assessment], style: Style, results: Results | None = None) -> Coverage:
    rows = np.arange(len(members))
    return Coverage(results or Results.of(members), rows, rows, [member.name for member in members], style)


def _verdict_tables(
    members: Sequence[Assessment],
    results: Results,
    rows: Iterable[int],
    style: Style,
    anchors: Mapping[Assessment, str],
) -> list[Table]:
    """Return a table of the members among these rows, and one of the connections, where there are any."""
    of_members, of_connections = [], []
    for row in rows:
        member = members[row]
        summary_row = SummaryRow(Link(member.name, anchors[member]), row, anchors[member])
        if member.is_connection:
            described = fasteners_text(member, style), sheets_text(member, style)
            of_connections.append(summary_row._replace(fasteners_and_sheets=described))
        else:
            of_members.append(summary_row)
    return [summary_table(results, listed, style) for listed in (of_members, of_connections) if listed]


def summary_blocks(members: Sequence[Assessment], style: Style, anchors: Mapping[Assessment, str]) -> Iterator[Block]:
    """Yield the first page for members that each have their working, which `anchors` lead to."""
    results = Results.of(members)
    worst_first = results.worst_first.tolist()
    statuses = Counter(member.status for member in members if not member.is_connection)
    connections = [member for member in members if member.is_connection]
    if statuses:
        yield from opening(statuses, style)
    if connections:
        yield tally_of_connections(connections, style)
    yield from worst_member(results, worst_first, [member.name for member in members], style, bool(connections))
    cautions = [*warnings(members, results, style), *_coverage(members, style, results).box()]
    if len(members) <= _ROWS_ON_THE_FIRST_PAGE:
        yield from (*_verdict_tables(members, results, range(len(members)), style, anchors), *cautions)
    elif len(members) <= _ROWS_IN_THE_SUMMARY:
        yield from (*cautions, *_verdict_tables(members, results, range(len(members)), style, anchors))
    else:
        text = "These are the worst {n} of {total}. The report's first table after the contents lists them all."
        yield from (*cautions, Paragraph(style.say(text, n=_ROWS_ON_THE_FIRST_PAGE, total=len(members))))
        yield from _verdict_tables(members, results, worst_first[:_ROWS_ON_THE_FIRST_PAGE], style, anchors)


def utilisations(members: Sequence[Assessment], style: Style, anchors: Mapping[Assessment, str]) -> Iterator[Block]:
    """Yield every verdict if the summary has only the worst, and then the utilisation in each check."""
    if len(members) > _ROWS_IN_THE_SUMMARY:
        yield from _verdict_tables(members, Results.of(members), range(len(members)), style, anchors)
    members = [member for member in members if not member.is_connection]
    yield from _coverage(members, style).table(range(len(members)))


def overview_blocks(tables: Iterable[Block], members: int, style: Style) -> Iterator[Block]:
    """Start the members' pages, with the tables that compare them. A single member has its own table of checks."""
    yield PageBreak()
    tables = list(tables)
    if tables and members > 1:
        yield Heading(style.say("Utilisation in each check"), 1, "overview")
        yield from tables
