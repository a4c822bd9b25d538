"""One member's part of a report."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from clauses.design.check import Check
from clauses.design.notice import Notice
from clauses.design.results import CheckResult, MethodResult
from clauses.members.loaded.results import LoadedAssessment
from clauses.members.results import Assessment
from clauses.variables import VARIABLES
from reports.content.common.document import Block, Callout, Column, Heading, Paragraph, Strong, Table, Text
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.connections.parts import connection_blocks
from reports.content.member.lightest import search_blocks
from reports.content.member.loaded import LoadedWorking
from reports.content.member.working import MemberWorking, OtherCase
from reports.content.working.limits import STATUS
from reports.content.working.sensitivity import member_subjects, sensitivity_blocks

VERDICTS = {"pass": "PASS", "fail": "FAIL", "no-demand": "no demand", "error": "ERROR"}


def ratio_text(utilisation: float | None, style: Style) -> str:
    """A utilisation with the digits that tell it from 1, or a dash for none."""
    return "–" if utilisation is None or math.isnan(utilisation) else style.text(VARIABLES["utilisation"], utilisation)


def check_title(check: Check, method: str, style: Style) -> str:
    """Return a check's title, with the member's design method if it is this check that the method serves."""
    if check.methods and method:
        return style.say("{check} by {method}", check=style.say(check.title), method=style.say(method))
    return style.say(check.title)


def governed_by(check: Check, mode: str, style: Style, method: str = "") -> str:
    """Return a check's title, and the mode that governs it if it has modes."""
    title = check_title(check, method, style)
    return title if mode == check.name else f"{title}: {style.say(mode)}"


def subject_title(member: Assessment, style: Style) -> str:
    """Return the name of a member or a connection, after the word that says which it is."""
    return style.say("Connection {name}" if member.is_connection else "Member {name}", name=member.name)


def member_blocks(
    member: Assessment,
    style: Style,
    references: References,
    anchor: str,
    diagram: Iterable[Block] | None = None,
    others: Sequence[OtherCase] = (),
) -> Iterator[Block]:
    """Yield a member's result, inputs, working and limits, at its own level of detail or else at the report's.

    `diagram` is the interaction diagram of a member that has more load cases than this one, and `others` are
    the worst of those for the checks that this one lacks.
    """
    style = style.under(member.inputs.code)
    if "detail" in member.inputs.choices:
        style = replace(style, detail=member.inputs.choices["detail"])
    working: MemberWorking
    if isinstance(member, LoadedAssessment):
        working = LoadedWorking(member, style, references, anchor)
    else:
        working = MemberWorking(member, style, references, anchor)

    yield Heading(subject_title(member, style), 1, anchor)
    yield from result_blocks(member, style)
    yield from search_blocks(member.search, style)
    if member.is_connection:
        yield from connection_blocks(member, style)
    if style.detail == "governing":
        yield from working.governing_chain()
        return
    yield from diagram or ()
    yield from working.inputs()
    if style.detail != "results":
        yield from working.steps(with_diagram=diagram is None)
    for subject in member_subjects(member).values() if style.sensitivity else ():
        yield from sensitivity_blocks(subject, member.inputs.library.variables, style, 2)
    yield from working.limits()
    if style.detail != "results":
        for number, case in enumerate(others, 1):
            yield from working.other_case(case, f"{anchor}-case{number}")


def result_blocks(member: Assessment, style: Style) -> Iterator[Block]:
    """The verdict, the checks and methods side by side, and the warnings."""
    code = member.inputs.code.name if member.code_check else style.say("rational analysis (not a code check)")
    verdict, ratio = Strong(style.say(VERDICTS[member.status])), ratio_text(member.utilisation, style)
    method = member.design.method.title if member.methods else ""
    worst = member.checks[member.governing.check]
    governs = governed_by(worst.check, member.governs, style, method)
    if member.utilisation is None:
        text = style.say("Checked to {code}. {check}.", code=code, check=governs)
    else:
        text = style.say("Utilisation {ratio} to {code}. {check}.", ratio=ratio, code=code, check=governs)
    yield Paragraph((verdict, ". " + text))
    yield _checks_table(member, method, style)
    if len(member.methods) > 1:
        yield comparison(member, style)
    if member.notices:
        yield Callout(style.say("Warnings"), tuple(_with_answer(notice, style) for notice in member.notices))


def _with_answer(notice: Notice, style: Style) -> Text:
    """Return a warning in full, with any answer after it, so that a checker can judge the answer."""
    if not notice.answer:
        return style.notice(notice)
    return style.notice(notice), " ", Strong(style.say("Answered by the engineer") + ":"), " ", notice.answer


def _checks_table(member: Assessment, method: str, style: Style) -> Table:
    def cells(result: CheckResult) -> tuple[Text, ...]:
        check = result.check
        numbers = ((name, result.figure(name)) for name in check.listed_figures)
        return (
            check_title(check, method, style),
            *(style.text(VARIABLES[name], value) if name and value is not None else "–" for name, value in numbers),
            style.say("beyond a limit")
            if result.barred and result.utilisation is None
            else ratio_text(result.utilisation, style),
            "–" if result.governs == check.name else style.say(result.governs),
            style.say(STATUS[result.limit_status]) if result.limits else "–",
            Strong(style.say(VERDICTS[result.status])),
        )

    columns = (
        Column(style.say("Check"), 2.4),
        Column(style.say("Demand"), 1.9, "right"),
        Column(style.say("Available"), 1.9, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Governs"), 1.9),
        Column(style.say("Limits"), 1.0),
        Column(style.say("Verdict"), 1.0),
    )
    results = list(member.checks.values())
    failed = frozenset(index for index, result in enumerate(results) if result.status == "fail")
    caption = "The checks of connection {name}" if member.is_connection else "The checks of member {name}"
    return Table(columns, tuple(map(cells, results)), failed, style.say(caption, name=member.name))


def comparison(member: Assessment, style: Style) -> Table:
    """The methods for compression, side by side."""
    variables, factor = member.inputs.library.variables, member.inputs.code.factor_name
    ratio = ["to_dsm"] * any("to_dsm" in result.closing for result in member.methods)

    def cells(result: MethodResult) -> tuple[Text, ...]:
        found = {**member.inputs.values, **{name: step.value for name, step in result.closing.items()}}
        found["P_n"] = result.P_n
        method = result.method
        title = style.say(method.title)
        numbers = ("P_n", *ratio, factor, "available", "utilisation")
        return (
            style.say("{method}, a proposal", method=title) if method.proposal else title,
            *(style.text(variables[name], found[name]) if name in found else "–" for name in numbers),
            style.say(result.governs),
            style.say(STATUS[result.limit_status]),
        )

    columns = (
        Column(style.say("Method"), 2.1),
        Column(style.say("Nominal"), 1.25, "right"),
        *(Column(style.say("Ratio to DSM"), 1.25, "right") for _ in ratio),
        Column(style.symbol(variables[factor]), 0.65, "right"),
        Column(style.say("Available"), 1.25, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Governs"), 2.2),
        Column(style.say("Limits"), 1.3),
    )
    text = "The strength in compression. The design uses {method}."
    if "P_n_capped" in member.design.closing:
        text = "The strength in compression. The design uses {method}, or DSM where that is lower."
    caption = style.say(text, method=style.say(member.design.method.title))
    if len(member.methods) > 1:
        caption += " " + style.say("The other rows are for comparison.")
    return Table(columns, tuple(map(cells, member.methods)), caption=caption)
