"""The working of one member or one calculation, as blocks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from clauses.core.calculator import Calculator
from clauses.core.rule import Analysis, Step
from clauses.equations.analyses import INTEGRATION
from clauses.inputs.member import Inputs
from reports.content.document import Block, Column, Mono, Paragraph, Table
from reports.content.section_figures import section_figure, signature_figure
from reports.content.steps import References, equation, is_input
from reports.content.style import Style


def _is_property(step: Step) -> bool:
    return isinstance(step.rule, Analysis) and step.rule.solver == INTEGRATION


class Working:
    """Writes steps, and links each symbol to the step that defined it. `prefix` starts every anchor."""

    def __init__(self, inputs: Inputs, style: Style, references: References, prefix: str) -> None:
        self.inputs, self.references, self.prefix = inputs, references, prefix
        self.style = style if style.table else style.for_calculation()
        self.inputs_anchor = f"{prefix}-inputs"
        self._anchors: dict[Step, str] = {}
        self._tags: dict[Step, str] = {}
        self._counts: Counter[str] = Counter()
        self._drawn = False

    def anchors(self, calculator: Calculator) -> dict[str, str]:
        """The anchor of the place that gives each of the calculator's values."""
        written = {name: self._anchors[step] for name, step in calculator.steps.items() if step in self._anchors}
        return dict.fromkeys(self.inputs.values, self.inputs_anchor) | self._defaults(calculator) | written

    def _defaults(self, calculator: Calculator) -> dict[str, str]:
        given = self.inputs.values
        return {name: self.inputs_anchor for name, step in calculator.steps.items() if is_input(step, given)}

    def _new_anchor(self, step: Step, tag: str) -> str:
        """A variable that gets a second value is tagged, so that its two values have two symbols."""
        name = step.rule.variable.name
        self._counts[name] += 1
        count = self._counts[name]
        if count > 1 or tag:
            self._tags[step] = tag or str(count)
        self._anchors[step] = f"{self.prefix}-{name}" + (f"-{count}" if count > 1 else "")
        return self._anchors[step]

    def blocks(
        self, steps: Sequence[Step], calculator: Calculator, always: Container[Step] = (), method: str = ""
    ) -> Iterator[Block]:
        """The steps, less the defaults that are not among `always`. Section properties stand together in a table.

        `method` names a method that is worked beside another. It tags the symbols that the other has too.
        """
        variables, anchors = self.inputs.library.variables, self.anchors(calculator)
        tags = {name: self._tags[step] for name, step in calculator.steps.items() if step in self._tags}
        style = replace(self.style, tags=tags)
        properties = [step for step in steps if _is_property(step)]
        for step in steps:
            name = step.rule.variable.name
            if properties and step is properties[0]:
                if not self._drawn:
                    self._drawn = True
                    yield section_figure(step.record, self.inputs, style)
                yield from self._properties(properties)
                anchors |= {found.rule.variable.name: self._anchors[found] for found in properties}
            elif step in always or not (_is_property(step) or is_input(step, self.inputs.values)):
                anchor = self._new_anchor(step, method if name in self._counts or step in always else "")
                if step in self._tags:
                    tags[name] = self._tags[step]
                yield equation(step, style, variables, self.references, anchors, anchor)
                anchors[name] = anchor
        yield from signature_figure(steps, self.inputs, style)

    def _properties(self, steps: list[Step]) -> Iterator[Block]:
        style = self.style
        columns = (
            Column(style.say("Property"), 5),
            Column(style.say("Key"), 1.2),
            Column(style.say("Symbol"), 1),
            Column(style.say("Value"), 2.4, "right"),
        )
        variables = [(step.rule.variable, step.value) for step in steps]
        rows = tuple((style.say(v.meaning), Mono(v.name), style.symbol(v), style.amount(v, x)) for v, x in variables)
        anchor = f"{self.prefix}-properties-{steps[0].rule.variable.name}"
        self._anchors |= dict.fromkeys(steps, anchor)
        yield Table(columns, rows, caption=style.say("Properties of the section"), anchor=anchor)
        note = "Solver: thin-walled integration along the centreline. C_w and the shear centre take sharp corners."
        if not any(step.rule.variable.name in ("x_0", "C_w") for step in steps):
            note = "Solver: thin-walled integration along the centreline, with round corners."
        elif self.inputs.choices.get("warping") == "round":
            note = "Solver: thin-walled integration along the centreline. The shear centre takes sharp corners."
        yield Paragraph(style.say(note), small=True)
