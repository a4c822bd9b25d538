"""A connection's fasteners and sheets in a few words, and the table of its limit states."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from clauses.checks.connection.variables import SHEETS
from clauses.members.results import Assessment
from clauses.variables import VARIABLES
from reports.content.common.document import Block, Column, Paragraph, Strong, Table, Text
from reports.content.common.style import Style
from reports.content.connections.figure import pattern_figure, size_text


def fasteners_text(connection: Assessment, style: Style) -> str:
    """Return the number and the kind of the fasteners, such as "4 × No. 10"."""
    values, choices = connection.inputs.values, connection.inputs.choices
    count = round(values.get("n_along", 1) * values.get("n_across", 1))
    if "screw" in choices:
        return f"{count} × {choices['screw']}"
    return f"{count} × {size_text(values['d_f'], style)} {choices.get('bolt', '')}".strip()


def sheets_text(connection: Assessment, style: Style) -> str:
    """Return the thickness of each sheet, that under the head first."""
    return "; ".join(size_text(connection.inputs.values[f"t_{i}"], style) for i in SHEETS)


def tally_of_connections(connections: Sequence[Assessment], style: Style) -> Paragraph:
    """Return the sentence that says how many of the connections pass."""
    count, failed = len(connections), sum(connection.status == "fail" for connection in connections)
    if count == 1:
        text = style.say("The connection fails." if failed else "The connection passes.")
    elif failed:
        text = style.say("Connections that fail: {failed} of {count}.", failed=failed, count=count)
    else:
        text = style.say("All {count} connections pass.", count=count)
    return Paragraph(Strong(text))


def connection_blocks(connection: Assessment, style: Style) -> Iterator[Block]:
    """Yield the remarks, the available strength in each limit state, and the drawing of the pattern."""
    yield from (Paragraph(style.notice(remark)) for remark in connection.remarks)
    rows: list[tuple[Text, ...]] = []
    for result in connection.checks.values():
        for mode, name in result.check.modes.items():
            if name in result.calculator.steps:
                variable = VARIABLES[name]
                strength = style.text(variable, result.calculator.values[name])
                governs = Strong(style.say("governs")) if mode == result.governs else ""
                rows.append((style.say(result.check.title), style.say(mode), style.symbol(variable), strength, governs))
    columns = (
        Column(style.say("Check"), 3),
        Column(style.say("Limit state"), 3.4),
        Column(style.say("Symbol"), 1.4),
        Column(style.say("Available"), 1.6, "right"),
        Column("", 1.2),
    )
    if rows:
        yield Table(columns, tuple(rows), caption=style.say("The strength of the whole connection in each limit state"))
    yield pattern_figure(connection, style)
