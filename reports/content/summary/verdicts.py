"""The table of the first page: each member's section, grade, demand, strength and verdict."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from clauses.variables import VARIABLES
from reports.content.common.document import Column, Inline, LineBreak, Link, Strong, Table, Text, inlines
from reports.content.common.phrases import joined
from reports.content.common.style import Style
from reports.content.member.report import VERDICTS, governed_by, ratio_text
from reports.content.summary.results_table import section_text
from reports.content.working.stages import GOVERNS
from reports.runs.results import Facts, Results

_NOTHING = "–"


class SummaryRow(NamedTuple):
    """A member's label, its governing row among the results, and the anchor of its working if that is printed.

    A connection has its `fasteners_and_sheets` where a member has its section and grade.
    """

    label: Text
    row: int
    anchor: str | None = None
    fasteners_and_sheets: tuple[str, ...] = ()


def governs_text(facts: Facts, style: Style) -> str:
    """Return the title of a row's worst check, with the method that served it and the mode that governs."""
    assert facts.governing
    return governed_by(facts.governing.check, facts.governs, style, facts.method)


def summary_table(results: Results, rows: Sequence[SummaryRow], style: Style) -> Table:
    """Return the table of the governing check of each of these rows."""
    first = (
        Column(style.say("Member"), 1.5),
        Column(style.say("Section"), 1.9),
        Column(style.say("Grade"), 1.15, "right"),
    )
    caption = style.say("The answer for each member")
    if rows and rows[0].fasteners_and_sheets:
        first = (
            Column(style.say("Connection"), 1.55),
            Column(style.say("Fasteners"), 1.55),
            Column(style.say("Sheets"), 1.45),
        )
        caption = style.say("The answer for each connection")
    columns = (
        *first,
        Column(style.say("Code"), 1.7),
        Column(style.say("Demand"), 1.7, "right"),
        Column(style.say("Available"), 1.7, "right"),
        Column(style.say("Utilisation"), 1.45, "right"),
        Column(style.say("Governs"), 2.3),
        Column(style.say("Verdict"), 1.2),
    )
    cells = tuple(_cells(results, row, style) for row in rows)
    statuses = [results.facts[row.row].status for row in rows]
    failed = frozenset(index for index, status in enumerate(statuses) if status in ("fail", "error"))
    worst_checks = [results.facts[row.row].governing for row in rows]
    if any(worst and worst.check.diagram for worst in worst_checks):
        caption = joined(
            caption, style.say("An interaction's moments are listed before their amplifier B_1."), separator=". "
        )
    return Table(columns, cells, failed, caption)


def _cells(results: Results, member: SummaryRow, style: Style) -> tuple[Text, ...]:
    row = member.row
    facts = results.facts[row]
    verdict = Strong(style.say(VERDICTS[facts.status]))
    if facts.governing is None:
        return member.label, *[_NOTHING] * 7, verdict
    worst = facts.governing.check
    demands, strengths = zip(*(result.check.listed_figures for result in facts.checks), strict=True)
    if worst.terms:
        demands, strengths = worst.terms.demands, worst.terms.strengths
    available = _figures(results, strengths, row, worst.name, style)
    if worst.terms and worst.terms.are_nominal:
        available = (*inlines(available), LineBreak(), f"({style.say('Nominal').lower()})")
    code = facts.code if facts.code_check else style.say("not a code check")
    governs: Text = governs_text(facts, style)
    if member.anchor:
        governs = Link(governs_text(facts, style), member.anchor + GOVERNS)
    section_and_grade = section_text(results.sections[row], style) or _NOTHING, _grade(results, row, style)
    return (
        member.label,
        *(member.fasteners_and_sheets or section_and_grade),
        code,
        _figures(results, demands, row, worst.name, style),
        available,
        ratio_text(results.number("utilisation", row), style),
        governs,
        verdict,
    )


def _grade(results: Results, row: int, style: Style) -> str:
    grade = results.figure("f_y", row)
    if grade is None:
        return _NOTHING
    unit = style.unit(VARIABLES["f_y"])
    return style.plain(f"{grade / unit.factor:.4g}", unit.pretty)


def _figures(results: Results, names: Iterable[str | None], row: int, check: str, style: Style) -> Text:
    """Return those of the named figures that the check rests on. An interaction has several, each on its own line."""
    lines: list[Inline] = []
    for name in dict.fromkeys(names):
        value = results.figure(name, row, check)
        if name and value is not None:
            # As plain text, so that it keeps its own digits in a column of unlike quantities.
            lines += [LineBreak(), str(style.text(VARIABLES[name], value))]
    if len(lines) > 2:
        return tuple(lines[1:])
    return lines[1] if lines else _NOTHING
