"""One member's part of a report."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.design.results import MethodResult
from clauses.members.results import Assessment
from clauses.members.working import stages
from reports.content.document import Block, Callout, Column, Heading, Paragraph, Strong, Table, Text
from reports.content.inputs import inputs_table
from reports.content.limits import STATUS, limits_table
from reports.content.sensitivity import member_subjects, sensitivity_blocks
from reports.content.steps import References, is_input
from reports.content.strength_figure import strength_figure
from reports.content.style import Style
from reports.content.working import Working

VERDICTS = {"pass": "PASS", "fail": "FAIL", "no-demand": "no demand", "error": "ERROR"}


def member_blocks(member: Assessment, style: Style, references: References, anchor: str) -> Iterator[Block]:
    """Result, inputs, working and limits. The level of detail "results" leaves the working out."""
    inputs, style = member.inputs, style.under(member.inputs.code)
    working, parts = Working(inputs, style, references, anchor), stages(member)
    steps = [step for stage in parts for step in stage.steps]
    closing = {step for result in member.methods for step in result.closing.values()}
    assumed = [step for step in steps if is_input(step, inputs.values) and step not in closing]
    references.add([inputs.code.edition.source.at(), *(cite for step in assumed for cite in step.rule.cites)])

    yield Heading(style.say("Member {name}", name=member.name), 1, anchor)
    yield from result_blocks(member, style)
    yield Heading(style.say("Inputs"), 2, working.inputs_anchor)
    yield inputs_table(inputs, steps, assumed, style, member.unused)
    shown = parts if style.detail != "results" else []
    for stage in shown:
        if stage.title and (blocks := list(working.blocks(stage.steps, stage.calculator, closing))):
            yield Heading(style.notice(stage.title), 2)
            yield from blocks
    if shown:
        yield from strength_figure(steps, style)
    for subject in member_subjects(member).values() if style.sensitivity else ():
        yield from sensitivity_blocks(subject, inputs.library.variables, style, 2)
    yield Heading(style.say("Limits"), 2)
    for stage in shown:
        if stage.kind == "limits":
            yield from working.blocks(stage.steps, stage.calculator, closing)
    code = style.say("the code")
    checks = [(code, check) for result in member.worked for check in result.code_limits]
    checks += [(style.say(result.method.title), check) for result in member.worked for check in result.own_limits]
    yield limits_table(checks, inputs.choices, style, references)


def result_blocks(member: Assessment, style: Style) -> Iterator[Block]:
    """The verdict, its warnings, and the methods side by side."""
    variables, design = member.inputs.library.variables, member.design
    facts = [
        style.say(
            "Available strength {available} to {code}, governed by the {mode} mode.",
            available=style.text(variables["available"], design.available),
            code=member.inputs.code.name if member.code_check else style.say("rational analysis (not a code check)"),
            mode=style.say(member.governs),
        )
    ]
    if design.utilisation is not None:
        demand = style.text(variables["demand"], member.inputs.values["demand"])
        ratio = style.text(variables["utilisation"], design.utilisation)
        facts.append(style.say("Demand {demand}, utilisation {ratio}.", demand=demand, ratio=ratio))
    yield Paragraph((Strong(style.say(VERDICTS[member.status])), ". " + " ".join(facts)))
    yield comparison(member, style)
    if member.notices:
        yield Callout(style.say("Warnings"), tuple(map(style.notice, member.notices)))


def comparison(member: Assessment, style: Style) -> Table:
    variables, factor = member.inputs.library.variables, member.inputs.code.factor_name

    def cells(result: MethodResult) -> tuple[Text, ...]:
        found = {**member.inputs.values, **{name: step.value for name, step in result.closing.items()}}
        found["P_n"] = result.P_n
        method = result.method
        role = "designs" if result is member.design else "proposal" if method.proposal else "compared"
        if "P_n_capped" in result.closing:
            role = "designs, capped by DSM"
        numbers = ("P_n", "to_dsm", factor, "available", "utilisation")
        return (
            f"{style.say(method.title)} ({style.say(role)})",
            *(style.text(variables[name], found[name]) if name in found else "–" for name in numbers),
            style.say(result.governs),
            style.say(STATUS[result.limit_status]),
        )

    columns = (
        Column(style.say("Method"), 2.1),
        Column(style.say("Nominal"), 1.25, "right"),
        Column(style.say("÷DSM"), 0.95, "right"),
        Column(style.symbol(variables[factor]), 0.65, "right"),
        Column(style.say("Available"), 1.25, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Governs"), 2.2),
        Column(style.say("Limits"), 1.3),
    )
    return Table(columns, tuple(map(cells, member.methods)))
