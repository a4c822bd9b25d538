"""The first page of a sheet: its checks, its members, and every warning."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from clauses.core.nodes import Node
from clauses.design.notice import Notice
from reports.content.common.document import Block, Callout, Column, Link, Mono, Paragraph, Strong, Table, Text
from reports.content.common.style import Style
from reports.content.maths.layout import Label
from reports.content.maths.text import write
from reports.content.maths.typeset import Typesetter
from reports.content.member.report import VERDICTS
from reports.content.sheets.working import SheetWorking, capitalised
from reports.runs.sheets.checks import Check
from reports.runs.sheets.values import Value
from reports.runs.sheets.worksheet import Worksheet

_LONGEST_MATHS = 50
"""A longer condition is shown as it was typed, since maths cannot wrap in a narrow column."""


def verdict(passes: Sequence[bool], unloaded: Sequence[str], style: Style) -> Block:
    """One sentence for all that has a verdict. `unloaded` names the members that have none."""
    count, failed = len(passes), passes.count(False)
    left_out = (style.say("With no demand, and so no verdict: {names}.", names=", ".join(unloaded)),) * bool(unloaded)
    if failed:
        words = style.say("FAIL. Checks and members that fail: {failed} of {count}.", failed=failed, count=count)
        return Callout(words, left_out, "bad")
    if count:
        words = style.say("PASS. Checks and members that pass: {count} of {count}.", count=count)
        return Callout(words, left_out, "warning" if unloaded else "good")
    return Paragraph(Strong(style.say("This sheet checks nothing.")))


def checks_table(checks: Sequence[Check], working: SheetWorking) -> Iterator[Block]:
    """A table of the sheet's `check` lines, each linked to its step."""
    style = working.style

    def cells(check: Check) -> tuple[Text, ...]:
        required = working.requirement(check)
        return (
            Link(capitalised(check.line.meaning) or working.label(check), working.anchor(check)),
            required if len(write(required)) <= _LONGEST_MATHS else Mono(check.line.text),
            _found(check, working),
            working.ratio(check),
            Strong(style.say(VERDICTS["pass" if check.holds else "fail"])),
        )

    columns = (
        Column(style.say("Check"), 3.4),
        Column(style.say("Required"), 2.6),
        Column(style.say("Found"), 3),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Verdict"), 1.1),
    )
    failed = frozenset(index for index, check in enumerate(checks) if not check.holds)
    if checks:
        yield Table(columns, tuple(map(cells, checks)), failed, style.say("The sheet's own checks"))


def _found(check: Check, working: SheetWorking) -> str:
    """The comparisons that are true of the check's sides, in numbers alone."""
    shown, style = working.comparison(check), working.style
    signs = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}

    def side(node: Node) -> str:
        if node.is_Symbol and node not in shown.numbers:
            return working.values[node.name].name
        if node in shown.numbers:
            return style.plain(shown.numbers[node].text, shown.units[node].pretty)
        return write(Typesetter(Label, style.decimal_mark, style.words)(node, inline=True))

    return "; ".join(f"{side(left)} {signs.get(op, op)} {side(right)}" for op, left, right in shown.comparisons)


def results_table(values: Sequence[Value], working: SheetWorking) -> Iterator[Block]:
    """A table of these results of formulas, each linked to its step."""
    style = working.style
    columns = Column(style.say("Result"), 5), Column(style.say("Key"), 2), Column(style.say("Value"), 2, "right")
    rows = tuple(
        (Link(capitalised(v.line.meaning) or v.name, working.anchor(v)), Mono(v.name), write(working.amount(v)))
        for v in values
    )
    yield from [Table(columns, rows, caption=style.say("Results"))] if rows else ()


def warnings(notices: Sequence[Notice], style: Style) -> Iterator[Block]:
    """A box for the warnings that belong to no member, if there are any."""
    if notices:
        yield Callout(style.say("Warnings about the sheet"), tuple(dict.fromkeys(map(style.notice, notices))))


def final_values(worksheet: Worksheet) -> list[Value]:
    """The results that no later line or member uses."""
    taken = {used.variable.name for entry in worksheet.worked for used in entry.uses}
    taken |= {value.variable.name for member in worksheet.members.values() for value in member.taken.values()}
    return [value for value in worksheet.names.values.values() if value.step and value.variable.name not in taken]
