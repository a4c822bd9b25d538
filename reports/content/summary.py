"""The first page: the answer for each member, and every warning."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from clauses.members.results import Assessment
from clauses.variables import VARIABLES
from reports.content.document import Block, Callout, Column, Link, Paragraph, Strong, Table, Text
from reports.content.member import VERDICTS
from reports.content.style import Style

SCOPE = (
    "This is a check of concentric compression of single open sections without holes. Moments, holes, the shift of "
    "the effective centroid and connections are not checked. The engineer stays responsible for the design."
)
_COUNTS = {"pass": "{n} pass", "fail": "{n} fail", "no-demand": "{n} without a demand", "error": "{n} with errors"}


class Line(NamedTuple):
    """A member's answer, in N. `code` is None where the result is not a code check."""

    status: str
    code: str | None
    method: str
    governs: str
    available: float | None
    demand: float | None
    utilisation: float | None

    @classmethod
    def of(cls, member: Assessment) -> Line:
        inputs, design = member.inputs, member.design
        numbers = design.available, inputs.values.get("demand"), design.utilisation
        code = inputs.code.name if member.code_check else None
        return cls(member.status, code, design.method.title, member.governs, *numbers)


def summary_table(lines: Sequence[tuple[Text, Line]], style: Style) -> Table:
    def cells(name: Text, line: Line) -> tuple[Text, ...]:
        verdict = Strong(style.say(VERDICTS[line.status]))
        if line.status == "error":
            return name, *["–"] * 5, verdict
        numbers = {"available": line.available, "demand": line.demand, "utilisation": line.utilisation}
        shown = ("–" if value is None else style.text(VARIABLES[key], value) for key, value in numbers.items())
        basis = line.code or style.say("not a code check")
        return name, f"{basis}, {style.say(line.method)}", *shown, style.say(line.governs), verdict

    columns = (
        Column(style.say("Member"), 1.5),
        Column(style.say("Code and method"), 3),
        Column(style.say("Available"), 1.3, "right"),
        Column(style.say("Demand"), 1.25, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Governs"), 1.9),
        Column(style.say("Verdict"), 1.1),
    )
    failed = frozenset(index for index, (_, line) in enumerate(lines) if line.status in ("fail", "error"))
    return Table(columns, tuple(cells(*line) for line in lines), failed)


def tally(statuses: Counter[str], style: Style) -> str:
    counts = ", ".join(style.say(text, n=statuses[status]) for status, text in _COUNTS.items() if statuses[status])
    return style.say("Members: {counts}.", counts=counts)


def opening(statuses: Counter[str], style: Style) -> Iterator[Block]:
    yield Paragraph(Strong(tally(statuses, style)))
    yield Paragraph(style.say(SCOPE), small=True)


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
            style.say("Warnings"), tuple((Strong(f"{named(names)}:"), f" {text}") for text, names in found.items())
        )


def summary_blocks(members: Sequence[Assessment], style: Style, anchors: Mapping[Assessment, str]) -> Iterator[Block]:
    yield from opening(Counter(member.status for member in members), style)
    lines = [(Link(member.name, anchors[member]), Line.of(member)) for member in members]
    yield summary_table(lines, style)
    yield from warnings(members, style)
