"""The first page: the answer for each member, what was checked, and every warning."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from clauses.members.results import Assessment
from clauses.variables import VARIABLES
from reports.content.common.document import Block, Callout, Column, Link, Paragraph, Strong, Table, Text
from reports.content.common.style import Style
from reports.content.member.report import VERDICTS, governed_by, ratio_text
from reports.content.summary.coverage import Coverage
from reports.runs.results import Results

SCOPE = (
    "This is a check of concentric compression of single open sections without holes. Moments, holes, the shift of "
    "the effective centroid and connections are not checked. The engineer stays responsible for the design."
)
WIDER_SCOPE = (
    "This is a check of single open sections, each for the demands and holes that it is given and no others. "
    "The engineer stays responsible for the design."
)
_COUNTS = {
    "pass": ("The member passes.", "1 passes", "{n} pass"),
    "fail": ("The member fails.", "1 fails", "{n} fail"),
    "no-demand": ("The member has no demand, so it has no verdict.", "1 has no demand", "{n} have no demand"),
    "error": ("The member has an error.", "1 has an error", "{n} have errors"),
}
"""What is said of the only member, of one among several, and of more than one."""


def usual_title(plain: bool, style: Style) -> str:
    """The title of a report that has none. A `plain` one holds only columns without holes."""
    return style.say("Column check") if plain else style.say("Member check")


def scope(plain: bool, style: Style) -> Paragraph:
    """What kind of check a report is."""
    return Paragraph(style.say(SCOPE) if plain else style.say(WIDER_SCOPE), small=True)


def summary_table(results: Results, rows: Sequence[tuple[Text, int]], style: Style) -> Table:
    """The governing check of each of these rows, which come with their labels."""

    def cells(label: Text, row: int) -> tuple[Text, ...]:
        facts = results.facts[row]
        verdict = Strong(style.say(VERDICTS[facts.status]))
        if facts.governing is None:
            return label, *["–"] * 5, verdict
        check = facts.governing.check
        numbers = ((name, results.number(name or "", row)) for name in (check.available, check.demand))
        shown = (style.text(VARIABLES[name], value) if name and value is not None else "–" for name, value in numbers)
        code = facts.code if facts.code_check else style.say("not a code check")
        governs = style.say(facts.governs) if facts.plain else governed_by(check, facts.governs, style)
        ratio = ratio_text(results.number("utilisation", row), style)
        return label, f"{code}, {style.say(facts.method)}" if facts.method else code, *shown, ratio, governs, verdict

    columns = (
        Column(style.say("Member"), 1.5),
        Column(style.say("Code and method"), 3 if results.plain else 2.6),
        Column(style.say("Available"), 1.3 if results.plain else 1.9, "right"),
        Column(style.say("Demand"), 1.25 if results.plain else 1.9, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Governs"), 1.9 if results.plain else 2.4),
        Column(style.say("Verdict"), 1.1),
    )
    failed = frozenset(at for at, (_, row) in enumerate(rows) if results.facts[row].status in ("fail", "error"))
    return Table(columns, tuple(cells(*row) for row in rows), failed, style.say("The answer for each member"))


def _tally(statuses: Counter[str], style: Style) -> str:
    found = [(statuses[status], *texts) for status, texts in _COUNTS.items() if statuses[status]]
    if statuses.total() == 1:
        return style.say(found[0][1])
    *first, last = (style.say(one if n == 1 else many, n=n) for n, _, one, many in found)
    counts = f"{', '.join(first)} {style.words['and']} {last}" if first else last
    return style.say("Of {total} members, {counts}.", total=statuses.total(), counts=counts)


def opening(statuses: Counter[str], plain: bool, style: Style) -> Iterator[Block]:
    """The number of members with each verdict, and the scope."""
    yield Paragraph(Strong(_tally(statuses, style)))
    yield scope(plain, style)


def warnings(members: Sequence[Assessment], style: Style) -> Iterator[Block]:
    """Each warning once, with the members that it is for."""
    found: dict[str, list[str]] = {}
    for member in members:
        for notice in member.notices:
            found.setdefault(style.notice(notice), []).append(member.name)

    def named(names: list[str]) -> str:
        return style.say("All members") if 1 < len(members) == len(names) else ", ".join(dict.fromkeys(names))

    if found:
        yield Callout(
            style.say("Warnings"), tuple((Strong(f"{named(names)}:"), " ", text) for text, names in found.items())
        )


def summary_blocks(members: Sequence[Assessment], style: Style, anchors: Mapping[Assessment, str]) -> Iterator[Block]:
    """The first page for members that each have their working, which `anchors` lead to."""
    results, names = Results.of(members), [member.name for member in members]
    rows = [(Link(member.name, anchors[member]), row) for row, member in enumerate(members)]
    yield from opening(Counter(member.status for member in members), results.plain, style)
    yield summary_table(results, rows, style)
    coverage = Coverage(results, np.arange(len(members)), np.arange(len(members)), names, style)
    yield from coverage.table(range(len(members)))
    yield from coverage.box()
    yield from warnings(members, style)
