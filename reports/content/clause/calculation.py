"""A single calculation, as blocks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, Literal

from clauses.calculation import Calculation
from clauses.core.variable import VERDICT
from clauses.design.notice import Notice
from reports.content.common.document import Block, Callout, Heading, Paragraph
from reports.content.common.references import References
from reports.content.common.report import reference_blocks
from reports.content.common.reportable import Reportable
from reports.content.common.style import Style
from reports.content.maths.typeset import equals
from reports.content.working.data import calculation_data
from reports.content.working.inputs import inputs_table
from reports.content.working.limits import limits_table
from reports.content.working.sensitivity import sensitivity_blocks
from reports.content.working.stages import Working
from reports.content.working.steps import equation, is_input
from reports.content.working.strength_figure import strength_figure
from reports.inputs.title_block import Project

_NO_CHECK = "This is one value with its working, not a design check."


def style_for(calculation: Calculation, style: Style | None = None) -> Style:
    """The style for a calculation: its units, and its code's equation numbers. The code's symbols, if it was named."""
    style = (style or Style(units=calculation.units)).for_calculation()
    inputs = calculation.inputs
    return style.under(inputs.code) if "code" in inputs.choices else replace(style, code=inputs.code)


def _result(calculation: Calculation, style: Style) -> Paragraph:
    variable = calculation.inputs.library.variables[calculation.variable]
    return Paragraph(equals(style.symbol(variable), style.amount(variable, calculation.calculator.need(variable.name))))


def warning_blocks(notices: Sequence[Notice], style: Style) -> list[Block]:
    """Return a box with the warnings, or nothing if there are none."""
    return [Callout(style.say("Warnings"), tuple(map(style.notice, notices)))] if notices else []


def _sensitivity(calculation: Calculation, style: Style, level: Literal[1, 2]) -> Iterator[Block]:
    if style.sensitivity:
        subject = calculation.calculator, calculation.variable
        yield from sensitivity_blocks(subject, calculation.inputs.library.variables, style, level)


def fragment_blocks(calculation: Calculation, style: Style, notices: Sequence[Notice] = ()) -> Iterator[Block]:
    """The inputs on one line, the steps and the warnings: for a terminal, a notebook or a page of someone's own."""
    inputs, warnings = calculation.inputs, warning_blocks(notices or calculation.notices, style)
    variables, steps = inputs.library.variables, calculation.steps
    assumed = {step.rule.variable.name: step.value for step in steps if is_input(step, inputs.values)}
    for label, values in (("Given:", inputs.values), ("Assumed:", assumed)):
        if values:
            listed = [
                equals(style.symbol(variables[key]), style.amount(variables[key], v)) for key, v in values.items()
            ]
            yield Paragraph((style.say(label) + " ", *[part for math in listed for part in ("; ", math)][1:]))
    if steps and style.detail != "results":
        references = References()
        for step in steps:
            if not is_input(step, inputs.values):
                yield equation(step, style, variables, references)
    if not steps or is_input(steps[-1], inputs.values) or style.detail == "results":
        yield _result(calculation, style)
    yield from _sensitivity(calculation, style, 2)
    yield from warnings


class CalculationReport(Reportable):
    """A calculation as a whole document: result, inputs, working, limits and references."""

    def __init__(self, calculation: Calculation, style: Style, title: str = "", project: Project | None = None) -> None:
        variable = calculation.inputs.library.variables[calculation.variable]
        self.calculation, self.style, self.project = calculation, style, project or Project()
        self.title = title or style.say(variable.meaning) or variable.name

    @property
    def exit_status(self) -> int:
        """1 if the result is a verdict that does not hold."""
        variable = self.calculation.inputs.library.variables[self.calculation.variable]
        return int(variable.choices == VERDICT and not self.calculation.value)

    def summary(self) -> list[Block]:
        warnings = warning_blocks(self.calculation.notices, self.style)
        return [_result(self.calculation, self.style), Paragraph(self.style.say(_NO_CHECK), small=True), *warnings]

    def body(self) -> Iterator[Block]:
        calculation, style, references = self.calculation, self.style, References()
        inputs, limits = calculation.inputs, calculation.limits
        working = Working(inputs, style, references, "calc")
        needed = (name for check in limits for name in check.values)
        steps = calculation.calculator.steps_to(calculation.variable, *needed)
        yield Heading(style.say("Inputs"), 1, working.inputs_anchor)
        yield inputs_table(inputs, steps, [step for step in steps if is_input(step, inputs.values)], style)
        if style.detail != "results":
            yield Heading(style.say("Working"), 1)
            yield from working.blocks(steps, calculation.calculator)
            yield from strength_figure(steps, style)
        yield from _sensitivity(calculation, style, 1)
        if limits:
            yield Heading(style.say("Limits"), 1)
            checks = [(style.say("this value"), check) for check in limits]
            yield limits_table(checks, inputs.choices, style, references, working.notation)
        yield from reference_blocks(references, style)

    def data(self) -> dict[str, Any]:
        return calculation_data(self.calculation, self.style)
