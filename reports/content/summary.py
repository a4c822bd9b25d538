"""The first page: the answer for each member, and every warning."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from clauses.members.results import Assessment
from reports.content.member import VERDICTS
from reports.content.style import Style
from reports.document.model import Block, Callout, Column, Link, Paragraph, Strong, Table, Text

SCOPE = (
    "This is a check of concentric compression of single open sections without holes. Moments, holes, the shift of "
    "the effective centroid and connections are not checked. The engineer stays responsible for the design."
)
_COUNTS = {"pass": "{n} pass", "fail": "{n} fail", "no-demand": "{n} without a demand", "error": "{n} with errors"}


def summary_row(member: Assessment, style: Style) -> tuple[str, ...]:
    """The cells after the member's name."""
    inputs, design = member.inputs, member.design
    variables, demand = inputs.library.variables, inputs.values.get("demand")
    basis = inputs.code.name if member.code_check else style.say("not a code check")
    return (
        f"{basis}, {design.method.title}",
        style.text(variables["available"], design.available),
        "–" if demand is None else style.text(variables["demand"], demand),
        "–" if design.utilisation is None else style.text(variables["utilisation"], design.utilisation),
        style.say(member.governs),
        style.say(VERDICTS[member.status]),
    )


def summary_table(members: Sequence[Assessment], style: Style, anchors: Mapping[Assessment, str]) -> Table:
    def cells(member: Assessment) -> tuple[Text, ...]:
        *facts, verdict = summary_row(member, style)
        return Link(member.name, anchors[member]) if member in anchors else member.name, *facts, Strong(verdict)

    columns = (
        Column(style.say("Member"), 1.5),
        Column(style.say("Code and method"), 3),
        Column(style.say("Available"), 1.3, "right"),
        Column(style.say("Demand"), 1.25, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Governs"), 1.9),
        Column(style.say("Verdict"), 1.1),
    )
    failed = frozenset(index for index, member in enumerate(members) if member.status == "fail")
    return Table(columns, tuple(map(cells, members)), failed)


def tally(statuses: Counter[str], style: Style) -> str:
    counts = ", ".join(style.say(text, n=statuses[status]) for status, text in _COUNTS.items() if statuses[status])
    return style.say("Members: {counts}.", counts=counts)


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
    yield Paragraph(Strong(tally(Counter(member.status for member in members), style)))
    yield Paragraph(style.say(SCOPE), small=True)
    yield summary_table(members, style, anchors)
    yield from warnings(members, style)
