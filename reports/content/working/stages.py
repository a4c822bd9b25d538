"""The working of one member or one calculation, as blocks."""

from __future__ import annotations

import math
from collections.abc import Container, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from clauses.core.arithmetic import Value
from clauses.core.calculator import Calculator
from clauses.core.rule import Analysis, Step
from clauses.inputs.member import Inputs
from clauses.steel.analyses import INTEGRATION
from reports.content.common.document import Block, Column, Inline, Link, Paragraph, Table, Text
from reports.content.common.phrases import joined
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.working.section_figures import section_figure, signature_figure
from reports.content.working.steps import Notation, equation, is_input

GOVERNS = "-governs"
"""Ends the anchor of the step that governs a member."""
_QUOTED_ACROSS = 4


def _is_property(step: Step) -> bool:
    return isinstance(step.rule, Analysis) and step.rule.solver == INTEGRATION


def _content(step: Step) -> Hashable:
    """Return what two steps have in common where they would print alike."""
    return step.rule, step.value, tuple(step.inputs.items())


class Working:
    """Writes steps, and links each symbol to the step that defined it. `prefix` starts every anchor.

    A step that the document has set out already, for this member or another, is referred to and not printed again.
    The one that `governs` is always printed, and marked.
    """

    def __init__(
        self, inputs: Inputs, style: Style, references: References, prefix: str, governs: Step | None = None
    ) -> None:
        self.inputs, self.references, self.prefix = inputs, references, prefix
        self.style = style if style.table else style.for_calculation()
        self.inputs_anchor = f"{prefix}-inputs"
        self.has_drawn_section = False
        self._governs = governs
        self._anchors: dict[Step, str] = {}
        self._tags: dict[Step, str] = {}
        self._written: dict[str, list[Step]] = {}
        self._contents: set[Hashable] = set()
        self._tables = dict.fromkeys(inputs.values, self.inputs_anchor)  # the table that lists each input

    def listed_at(self, anchor: str, names: Iterable[str]) -> None:
        """Note that the inputs with these names stand in the table at `anchor`."""
        self._tables |= dict.fromkeys(names, anchor)

    def _is_written(self, step: Step) -> bool:
        """Return whether this member's working has the step already, as from another of its load cases."""
        return _content(step) in self._contents

    def notation(self, values: Mapping[str, Value], own: Mapping[str, Step] | None = None) -> Notation:
        """Return how to print these values: each under the symbol of the step that found it, and linked to that step.

        Where two steps found the same value, the one among `own` is meant.
        """
        anchors = {name: self._tables[name] for name in values if name in self._tables}
        tags = {}
        for name, value in values.items():
            sources = [step for step in self._written.get(name, ()) if step.value == value]
            if not sources:
                continue
            source = own[name] if own and own.get(name) in sources else sources[0]
            anchors[name] = self._anchors[source]
            if source in self._tags:
                tags[name] = self._tags[source]
        return Notation(replace(self.style, tags=tags) if tags else self.style, anchors)

    def _add(self, step: Step, tag: str) -> None:
        """Record a step and its anchor. A variable's second value is tagged, so that the two have different symbols."""
        name = step.rule.variable.name
        same = self._written.setdefault(name, [])
        same.append(step)
        self._contents.add(_content(step))
        if len(same) > 1 or tag:
            is_free = tag and all(self._tags.get(other) != tag for other in same)
            self._tags[step] = tag if is_free else str(len(same))
        self._anchors[step] = f"{self.prefix}-{name}" + (f"-{len(same)}" if len(same) > 1 else "")
        if step is self._governs:
            self._anchors[step] = self.prefix + GOVERNS

    def _earlier_place(self, content: Hashable, style: Style, anchor: str) -> str | None:
        """Return where the document has printed this content under the same symbols and citations, if it has."""
        notation = self.inputs.code.edition, style.detail, frozenset(style.tags.items())
        return self.references.earlier_place((content, notation), anchor)

    def blocks(
        self, steps: Sequence[Step], calculator: Calculator, always: Container[Step] = (), method: str = ""
    ) -> Iterator[Block]:
        """Yield the steps, less the defaults that are not among `always`. Section properties stand in one table.

        `method` names a method that is worked beside another. It tags the symbols that the other has too.
        """
        own = dict(calculator.steps)
        for name, step in own.items():
            if is_input(step, self.inputs.values):
                self._tables.setdefault(name, self.inputs_anchor)
        steps = [step for step in steps if step in always or not is_input(step, self.inputs.values)]
        steps = [step for step in steps if step is self._governs or not self._is_written(step)]
        properties = [step for step in steps if _is_property(step)]
        blocks: list[Block] = []
        repeated: list[Step] = []
        for step in steps:
            if step in properties[1:]:
                continue
            if step in properties:
                printed = self._section(properties)
            else:
                name = step.rule.variable.name
                own[name] = step
                self._add(step, method if name in self._written or step in always else "")
                printed = self._equation(step, own)
            blocks += printed
            if not printed:
                repeated += properties if step in properties else [step]
        if repeated:
            yield self._as_above(repeated, [step for step in steps if step not in repeated])
        yield from blocks
        yield from signature_figure([step for step in steps if step not in repeated], self.inputs, self.style)

    def _equation(self, step: Step, own: Mapping[str, Step]) -> list[Block]:
        """Return the step as an equation, or nothing if the document has it already."""
        name = step.rule.variable.name
        style, anchors = self.notation({**step.inputs, name: step.value}, own)
        earlier = self._earlier_place(_content(step), style, anchors[name])
        if earlier and step is not self._governs:
            self._anchors[step] = earlier
            return []
        printed = equation(step, style, self.inputs.library.variables, self.references, anchors, anchors[name])
        return [replace(printed, mark=style.say("governs")) if step is self._governs else printed]

    def _as_above(self, repeated: Sequence[Step], fresh: Sequence[Step]) -> Paragraph:
        """Return a line with the results of steps that are set out earlier, and the place of each.

        It leaves out those that only lead to another of them, and that no `fresh` step needs.
        """
        consumed = {name for step in repeated for name in step.inputs}
        consumed -= {name for step in fresh for name in step.inputs}
        parts: list[Inline] = []
        properties = [step for step in repeated if _is_property(step)]
        if properties:
            place = Link(self.style.say("Properties of the section"), self._anchors[properties[0]], numbered=True)
            parts += ["; ", self.style.say("the section and its properties"), " (", place, ")"]
        for step in repeated:
            if step.rule.variable.name not in consumed and not _is_property(step):
                place = Link(self.style.say(step.rule.title), self._anchors[step], numbered=True)
                parts += ["; ", *self._stated(step), " (", place, ")"]
        return Paragraph((self.style.say("As worked out above:"), " ", *parts[1:], "."))

    def _stated(self, step: Step) -> tuple[Inline, ...]:
        """Return a step's symbol and its value."""
        variable = step.rule.variable
        style = self.notation({variable.name: step.value}, {variable.name: step}).style
        value = style.say("none") if step.value == math.inf else style.amount(variable, step.value)
        return style.symbol(variable), "\u00a0=\u00a0", value

    def quoted(self, steps: Sequence[Step]) -> Iterator[Block]:
        """Yield a table of values whose own steps are not printed, so that later steps can lead back to it."""
        anchor = f"{self.prefix}-quoted"
        for step in steps:
            self._add(step, "")
            self._anchors[step] = anchor
        cells: list[Text] = [self._stated(step) for step in steps]
        cells += [""] * (-len(cells) % _QUOTED_ACROSS)
        rows = tuple(tuple(cells[start : start + _QUOTED_ACROSS]) for start in range(0, len(cells), _QUOTED_ACROSS))
        if rows:
            columns = (Column(self.style.say("Value")),) * _QUOTED_ACROSS
            caption = self.style.say("Results of the full working, whose steps are in the JSON results")
            yield Table(columns, rows, caption=caption, anchor=anchor)

    def _section(self, properties: list[Step]) -> list[Block]:
        """Return the drawing of the section and the table of these properties, or nothing if the document has them."""
        anchor = f"{self.prefix}-properties-{properties[0].rule.variable.name}"
        is_first_table = not any(_is_property(step) for step in self._anchors)
        for step in properties:
            self._add(step, "")
        style = replace(self.style, tags={step.rule.variable.name: self._tags.get(step, "") for step in properties})
        drawn = properties[0].record, self.inputs.choices.get("built_up")
        earlier = self._earlier_place((drawn, *map(_content, properties)), style, anchor)
        self._anchors |= dict.fromkeys(properties, earlier or anchor)
        if earlier:
            return []
        table = self._properties_table(properties, style, anchor)
        if not is_first_table:
            return [table]
        self.has_drawn_section = True
        return [section_figure(properties[0].record, self.inputs, self.style), table]

    def _properties_table(self, steps: list[Step], style: Style, anchor: str) -> Table:
        """Return the properties two to a row."""
        half = (
            Column(style.say("Property"), 3.6),
            Column(style.say("Symbol"), 1),
            Column(style.say("Value"), 2.1, "right"),
        )
        cells: list[tuple[Text, ...]] = []
        for step in steps:
            variable = step.rule.variable
            cells.append((style.say(variable.meaning), style.symbol(variable), style.amount(variable, step.value)))
        cells += [("", "", "")] * (len(cells) % 2)
        rows = tuple(left + right for left, right in zip(cells[::2], cells[1::2], strict=True))
        note = "Solver: thin-walled integration along the centreline. C_w and the shear centre take sharp corners."
        if not any(step.rule.variable.name in ("x_0", "C_w") for step in steps):
            note = "Solver: thin-walled integration along the centreline, with round corners."
        elif self.inputs.choices.get("warping") == "round":
            note = "Solver: thin-walled integration along the centreline. The shear centre takes sharp corners."
        caption = joined(style.say("Properties of the section"), style.say(note), separator=". ")
        return Table(half * 2, rows, caption=caption, anchor=anchor)
