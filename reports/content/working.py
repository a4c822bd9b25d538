"""The working of one member or one calculation, as blocks."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence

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
        self.inputs, self.style, self.references, self.prefix = inputs, style, references, prefix
        self.inputs_anchor = f"{prefix}-inputs"
        self._anchors: dict[Step, str] = {}
        self._taken: set[str] = set()
        self._drawn = False

    def anchors(self, calculator: Calculator) -> dict[str, str]:
        written = {name: self._anchors[step] for name, step in calculator.steps.items() if step in self._anchors}
        return dict.fromkeys(calculator.values, self.inputs_anchor) | written

    def _new_anchor(self, step: Step) -> str:
        anchor = f"{self.prefix}-{step.rule.variable.name}"
        if anchor in self._taken:
            anchor += f"-{len(self._taken)}"
        self._taken.add(anchor)
        self._anchors[step] = anchor
        return anchor

    def blocks(self, steps: Sequence[Step], calculator: Calculator, always: Container[Step] = ()) -> Iterator[Block]:
        """The steps, less the defaults that are not among `always`. Section properties stand together in a table."""
        style, variables = self.style, self.inputs.library.variables
        anchors = self.anchors(calculator)
        properties = [step for step in steps if _is_property(step)]
        for step in steps:
            if properties and step is properties[0]:
                if not self._drawn:
                    self._drawn = True
                    yield section_figure(step.record, self.inputs, style)
                yield from self._properties(properties)
            elif step in always or not (_is_property(step) or is_input(step, self.inputs.values)):
                anchor = self._new_anchor(step)
                yield equation(step, style, variables, self.references, anchors, anchor)
                anchors[step.rule.variable.name] = anchor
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
        yield Table(columns, rows)
        note = "Solver: thin-walled integration along the centreline. C_w and the shear centre take sharp corners."
        yield Paragraph(style.say(note), small=True)
