"""The working of a clause that a sheet calls, or of a member's result that none of its checks needed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from reports.content.clause.calculation import style_for
from reports.content.common.document import Block, Callout, Inline, Paragraph, Strong
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.maths.typeset import equals
from reports.content.working.limits import limits_table
from reports.content.working.stages import Working
from reports.content.working.steps import is_input
from reports.runs.sheets.values import Value


def calculation_blocks(value: Value, report_style: Style, references: References, prefix: str) -> Iterator[Block]:
    """Yield what the value's calculation was given and assumed, its steps, its limits and its warnings."""
    calculation = value.calculation
    assert calculation
    inputs, style = calculation.inputs, style_for(calculation, replace(report_style, units=calculation.units))
    limits = calculation.limits
    steps = calculation.calculator.steps_to(calculation.variable, *(name for limit in limits for name in limit.values))
    assumed = {step.rule.variable.name: step.value for step in steps if is_input(step, inputs.values)}
    used = {name for step in steps for name in step.inputs}
    given = {name: number for name, number in inputs.values.items() if name in used}
    if value.member:
        yield Paragraph(Strong(style.say("Further working for member {name}", name=value.member.name)))
    else:
        yield Paragraph(Strong(style.say("{what}: the working", what=style.say(value.variable.meaning) or value.name)))
    for label, numbers in ((style.say("Given:"), given), (style.say("Assumed:"), assumed)):
        parts: list[Inline] = []
        for name, number in numbers.items():
            variable = inputs.library.variables[name]
            parts += ["; ", equals(style.symbol(variable), style.amount(variable, number))]
        if parts:
            yield Paragraph((f"{label} ", *parts[1:]))
    working = Working(inputs, style, references, prefix)
    yield from working.blocks(steps, calculation.calculator)
    if limits:
        outcomes = [(style.say("this value"), limit) for limit in limits]
        yield limits_table(outcomes, inputs.choices, style, references, working.notation)
    if calculation.notices and not value.member:
        yield Callout(style.say("Warnings"), tuple(map(style.notice, calculation.notices)))
