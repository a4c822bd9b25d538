"""The working of one member or one calculation, as blocks."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from clauses.core.arithmetic import Value
from clauses.core.calculator import Calculator
from clauses.core.rule import Analysis, Step
from clauses.inputs.member import Inputs
from clauses.steel.analyses import INTEGRATION
from reports.content.common.document import Block, Column, Mono, Table
from reports.content.common.phrases import joined
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.working.section_figures import section_figure, signature_figure
from reports.content.working.steps import Notation, equation, is_input

GOVERNS = "-governs"
"""Ends the anchor of the step that governs a member."""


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
        self._written: dict[str, list[Step]] = {}
        self._listed = set(inputs.values)  # the variables in the table of inputs
        self._drawn = False
        self._given_again: dict[str, str] = {}  # the inputs of another load case, with the anchor of their table

    def go_on_with(self, inputs: Inputs, anchor: str, names: Iterable[str]) -> None:
        """Goes on with another load case, whose inputs with these `names` stand in a table at `anchor`."""
        self.inputs, self._given_again = inputs, dict.fromkeys(names, anchor)

    def notation(self, values: Mapping[str, Value], own: Mapping[str, Step] | None = None) -> Notation:
        """How to print these values: each under the symbol of the step that found it, and linked to that step.

        Where two steps found the same value, the one among `own` is meant.
        """
        anchors, tags = dict.fromkeys(values.keys() & self._listed, self.inputs_anchor), {}
        anchors |= {name: anchor for name, anchor in self._given_again.items() if name in values}
        for name, value in values.items():
            if found := [step for step in self._written.get(name, ()) if step.value == value]:
                source = own[name] if own and own.get(name) in found else found[0]
                anchors[name] = self._anchors[source]
                if source in self._tags:
                    tags[name] = self._tags[source]
        return Notation(replace(self.style, tags=tags) if tags else self.style, anchors)

    def _add(self, step: Step, tag: str) -> None:
        """Records a step and its anchor.

        A variable's second value is tagged, so that the two have different symbols.
        """
        name = step.rule.variable.name
        same = self._written.setdefault(name, [])
        same.append(step)
        if len(same) > 1 or tag:
            free = tag and all(self._tags.get(other) != tag for other in same)
            self._tags[step] = tag if free else str(len(same))
        self._anchors[step] = f"{self.prefix}-{name}" + (f"-{len(same)}" if len(same) > 1 else "")

    def blocks(
        self, steps: Sequence[Step], calculator: Calculator, always: Container[Step] = (), method: str = ""
    ) -> Iterator[Block]:
        """The steps, less the defaults that are not among `always`. Section properties stand together in a table.

        `method` names a method that is worked beside another. It tags the symbols that the other has too.
        """
        variables, own = self.inputs.library.variables, dict(calculator.steps)
        self._listed.update(name for name, step in own.items() if is_input(step, self.inputs.values))
        properties = [step for step in steps if _is_property(step)]
        for step in steps:
            name = step.rule.variable.name
            if properties and step is properties[0]:
                if not self._drawn:
                    self._drawn = True
                    yield section_figure(step.record, self.inputs, self.style)
                yield from self._properties(properties)
            elif step in always or not (_is_property(step) or is_input(step, self.inputs.values)):
                own[name] = step
                self._add(step, method if name in self._written or step in always else "")
                style, anchors = self.notation({**step.inputs, name: step.value}, own)
                yield equation(step, style, variables, self.references, anchors, anchors[name])
        yield from signature_figure(steps, self.inputs, self.style)

    def _properties(self, steps: list[Step]) -> Iterator[Block]:
        style = self.style
        columns = (
            Column(style.say("Property"), 5),
            Column(style.say("Key"), 1.2),
            Column(style.say("Symbol"), 1),
            Column(style.say("Value"), 2.4, "right"),
        )
        anchor = f"{self.prefix}-properties-{steps[0].rule.variable.name}"
        for step in steps:
            self._add(step, "")
        self._anchors |= dict.fromkeys(steps, anchor)
        style = replace(style, tags={step.rule.variable.name: self._tags.get(step, "") for step in steps})
        variables = [(step.rule.variable, step.value) for step in steps]
        rows = tuple((style.say(v.meaning), Mono(v.name), style.symbol(v), style.amount(v, x)) for v, x in variables)
        note = "Solver: thin-walled integration along the centreline. C_w and the shear centre take sharp corners."
        if not any(step.rule.variable.name in ("x_0", "C_w") for step in steps):
            note = "Solver: thin-walled integration along the centreline, with round corners."
        elif self.inputs.choices.get("warping") == "round":
            note = "Solver: thin-walled integration along the centreline. The shear centre takes sharp corners."
        caption = joined(style.say("Properties of the section"), style.say(note), separator=". ")
        yield Table(columns, rows, caption=caption, anchor=anchor)
