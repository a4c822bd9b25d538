"""One member's part of a report."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from clauses.core.limit import LimitCheck
from clauses.core.rule import Step
from clauses.design.check import Check
from clauses.design.results import CheckResult, MethodResult, Stage
from clauses.inputs.member import Inputs
from clauses.members.results import Assessment
from clauses.members.working import stages
from clauses.variables import VARIABLES
from reports.content.common.document import Block, Callout, Column, Heading, Paragraph, Strong, Table, Text
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.member.interaction_figure import interaction_figure
from reports.content.working.inputs import inputs_table
from reports.content.working.limits import STATUS, limits_table
from reports.content.working.sensitivity import member_subjects, sensitivity_blocks
from reports.content.working.stages import Working
from reports.content.working.steps import is_input
from reports.content.working.strength_figure import strength_figure
from reports.runs.results import Results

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


class OtherCase(NamedTuple):
    """Another load case of a member, and the names of the `checks` that are set out for it."""

    label: str
    member: Assessment
    checks: Sequence[str]


def member_blocks(
    member: Assessment,
    style: Style,
    references: References,
    anchor: str,
    diagram: Iterable[Block] | None = None,
    others: Sequence[OtherCase] = (),
) -> Iterator[Block]:
    """Result, inputs, working and limits. The level of detail "results" leaves the working out.

    `diagram` is the interaction diagram of a member that has more load cases than this one, and `others` are
    the worst of those for the checks that this one lacks.
    """
    inputs, style, results = member.inputs, style.under(member.inputs.code), member.checks.values()
    working, parts = Working(inputs, style, references, anchor), stages(member)
    steps = [step for stage in parts for step in stage.steps]
    closing = _closing(member)
    assumed = [step for step in steps if is_input(step, inputs.values) and step not in closing]
    references.add([inputs.code.edition.source.at(), *(cite for step in assumed for cite in step.rule.cites)])

    yield Heading(style.say("Member {name}", name=member.name), 1, anchor)
    yield from result_blocks(member, style)
    if diagram is None and any(result.check.diagram for result in results):
        diagram = interaction_figure(Results.of([member]), np.arange(1), {}, style)
    yield from diagram or ()
    yield Heading(style.say("Inputs"), 2, working.inputs_anchor)
    yield inputs_table(inputs, steps, assumed, style, member.unused)
    shown = parts if style.detail != "results" else []
    last = {stage.check: stage for stage in shown}
    for stage in shown:
        other = stage.method if stage.method and stage.method is not member.design else None
        compared = style.say(other.method.title) if other else ""
        if stage.title and (blocks := list(working.blocks(stage.steps, stage.calculator, closing, compared))):
            yield Heading(_heading(stage, style), 2)
            yield from _case(stage, member, style)
            yield from blocks
        if stage.check and stage is last[stage.check]:
            result = member.checks[stage.check.name]
            yield from strength_figure(
                steps if result.methods else result.calculator.steps.values(), style, stage.check.curves
            )
    for subject in member_subjects(member).values() if style.sensitivity else ():
        yield from sensitivity_blocks(subject, inputs.library.variables, style, 2)
    yield Heading(style.say("Limits"), 2)
    for stage in shown:
        if stage.kind == "limits":
            yield from working.blocks(stage.steps, stage.calculator, closing)
    yield limits_table(_limits(member, style), inputs.choices, style, references, working.notation)
    written = {_identity(step) for step in steps}
    for number, case in enumerate(others if shown else (), 1):
        yield from _other_case(case, inputs, working, written, f"{anchor}-case{number}")


def _closing(member: Assessment) -> set[Step]:
    """The steps from each nominal strength on. They are set out even where they only take a default."""
    return {step for result in member.checks.values() for one in result.listed for step in one.closing.values()}


def _identity(step: Step) -> Hashable:
    """What two load cases have in common where a step is the same in both."""
    return step.rule, step.value, tuple(step.inputs.items())


def _other_case(
    case: OtherCase, first: Inputs, working: Working, written: set[Hashable], anchor: str
) -> Iterator[Block]:
    """Only the inputs that differ from the `first` case's, and the steps that are not yet `written`."""
    style, inputs, results = working.style, case.member.inputs, [case.member.checks[name] for name in case.checks]
    needed = dict(zip(case.checks, results, strict=True))
    if any(result.check.demand is None for result in results):  # an interaction rests on the checks before it
        last = max(result.check.order for result in results)
        needed = {name: result for name, result in case.member.checks.items() if result.check.order <= last}
    parts = []
    for stage in (stage for stage in stages(replace(case.member, checks=needed)) if stage.title):
        if steps := [step for step in stage.steps if _identity(step) not in written]:
            parts.append((stage, steps))
            written.update(map(_identity, steps))
    closing = _closing(case.member)
    assumed = [step for _, steps in parts for step in steps if is_input(step, inputs.values) and step not in closing]
    values = {name: value for name, value in inputs.values.items() if first.values.get(name) != value}
    own = Inputs(
        inputs.library, values, raw={key: inputs.raw[key] for key in values if key in inputs.raw}, own=inputs.own
    )
    working.references.add(cite for step in assumed for cite in step.rule.cites)
    working.go_on_with(inputs, anchor, [*values, *(step.rule.variable.name for step in assumed)])

    checks = "; ".join((title := style.say(result.check.title))[0].lower() + title[1:] for result in results)
    yield Heading(style.say("The worst case in {checks}", checks=checks), 2, anchor)
    yield Paragraph(style.say("Row {row}. Only what differs from the working above is set out.", row=case.label))
    yield inputs_table(own, (), assumed, style)
    for stage, steps in parts:
        yield from working.blocks(steps, stage.calculator, closing)
    if limits := [(style.say(result.check.title), limit) for result in results for limit in result.limits]:
        yield limits_table(limits, inputs.choices, style, working.references, working.notation)


def _heading(stage: Stage, style: Style) -> str:
    assert stage.title
    return style.say(stage.title.template, **{key: style.say(text) for key, text in stage.title.values.items()})


def _case(stage: Stage, member: Assessment, style: Style) -> Iterator[Block]:
    """Says which case the working is of, where the check chose the worst itself."""
    case = member.checks[stage.check.name].case if stage.check and stage.kind == "strength" else {}
    if chosen := [f"{key} = {value}" for key, value in case.items() if key not in member.inputs.choices]:
        text = "Of the cases that were worked, this is the worst: {keys}."
        yield Paragraph(style.say(text, keys="; ".join(chosen)))


def _limits(member: Assessment, style: Style) -> Iterator[tuple[str, LimitCheck]]:
    """Each limit, with the name of what it is for."""
    for result in member.checks.values():
        code = style.say(result.check.title)
        yield from ((code, limit) for one in result.worked for limit in one.code_limits)
        yield from ((style.say(one.method.title), limit) for one in result.worked for limit in one.own_limits)
        yield from ((code, limit) for limit in result.limits if not result.worked)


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
        yield Callout(style.say("Warnings"), tuple(map(style.notice, member.notices)))


def _checks_table(member: Assessment, method: str, style: Style) -> Table:
    def cells(result: CheckResult) -> tuple[Text, ...]:
        check = result.check
        numbers = ((check.available, result.available), (check.demand, result.demand))
        return (
            check_title(check, method, style),
            *(style.text(VARIABLES[name], value) if name and value is not None else "–" for name, value in numbers),
            ratio_text(result.utilisation, style),
            "–" if result.governs == check.name else style.say(result.governs),
            style.say(STATUS[result.limit_status]) if result.limits else "–",
            Strong(style.say(VERDICTS[result.status])),
        )

    columns = (
        Column(style.say("Check"), 2.4),
        Column(style.say("Available"), 1.9, "right"),
        Column(style.say("Demand"), 1.9, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Governs"), 1.9),
        Column(style.say("Limits"), 1.0),
        Column(style.say("Verdict"), 1.0),
    )
    results = list(member.checks.values())
    failed = frozenset(index for index, result in enumerate(results) if result.status == "fail")
    return Table(
        columns, tuple(map(cells, results)), failed, style.say("The checks of member {name}", name=member.name)
    )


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
