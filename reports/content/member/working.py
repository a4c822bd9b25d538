"""The inputs, steps and limits of one member, as blocks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from clauses.core.limit import LimitCheck
from clauses.core.rule import Step
from clauses.design.results import CheckResult, Stage
from clauses.inputs.member import Inputs
from clauses.members.governing import GoverningChain
from clauses.members.results import Assessment
from clauses.members.working import stages
from reports.content.common.document import Block, Heading, Link, Paragraph, Table
from reports.content.common.plain_text import plain_text
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.member.interaction_figure import interaction_figure
from reports.content.working.inputs import chain_inputs, inputs_table, key_of, split_inputs
from reports.content.working.limits import limits_table
from reports.content.working.stages import Working
from reports.content.working.steps import is_input
from reports.content.working.strength_figure import strength_figure
from reports.runs.results import Results


class OtherCase(NamedTuple):
    """Another load case of a member, and the names of the `checks` that are set out for it."""

    label: str
    member: Assessment
    checks: Sequence[str]


class MemberWorking:
    """Writes the parts of one member's working. They lead back to each other, so ask for them in order."""

    def __init__(self, member: Assessment, style: Style, references: References, anchor: str) -> None:
        self._member, self._style, self._references, self._anchor = member, style, references, anchor
        self._stages = stages(member)
        self._steps = [step for stage in self._stages for step in stage.steps]
        self._closing = _closing(member)
        self._chain = GoverningChain(member, self._stages)
        self._working = Working(member.inputs, style, references, anchor, self._chain.marked)
        references.add([member.inputs.code.edition.source.at()])

    @property
    def _has_figures(self) -> bool:
        """Whether the member is shown on its curves. Of members with one section, only the first is."""
        return self._working.has_drawn_section or self._member.section is None

    def inputs(self) -> Iterator[Block]:
        """Yield the table of what was given, and that of the defaults that bear on a step or a limit."""
        member, style = self._member, self._style
        limits = [limit for result in member.checks.values() for limit in result.all_limits]
        assumed = self._defaults(self._steps, {name for limit in limits for name in limit.values})
        yield Heading(style.say("Inputs"), 2, self._working.inputs_anchor)
        given, others = split_inputs(member.inputs, self._steps, assumed, style, member.unused)
        yield given
        if others.rows:
            others = replace(others, anchor=f"{self._anchor}-defaults")
            block, anchor = self._once(others, style.say("The other inputs are those of "))
            self._working.listed_at(anchor, map(key_of, others.rows))
            yield block

    def _defaults(self, steps: Sequence[Step], also_used: Iterable[str] = ()) -> list[Step]:
        """Return the defaults among `steps` that another of them uses, and note their sources."""
        given = self._member.inputs.values
        defaults = [step for step in steps if is_input(step, given) and step not in self._closing]
        used = {*also_used, *(name for step in steps for name in step.inputs)}
        bearing = [step for step in defaults if step.rule.variable.name in used]
        self._references.add(cite for step in bearing for cite in step.rule.cites)
        return bearing

    def _once(self, table: Table, words: str) -> tuple[Block, str]:
        """Return the table, or `words` and a reference if the document has one just like it, and its anchor."""
        assert table.anchor
        cells = tuple(plain_text(cell) for row in table.rows for cell in row)
        earlier = self._references.earlier_place(cells, table.anchor)
        if earlier is None:
            return table, table.anchor
        return Paragraph((words, Link(self._style.say("an earlier member"), earlier, numbered=True), ".")), earlier

    def steps(self, with_diagram: bool) -> Iterator[Block]:
        """Yield each stage of the working under its heading, each check's curves, and if asked the interactions'."""
        member, style = self._member, self._style
        last_stages = {stage.check: stage for stage in self._stages}
        interactions = [stage for stage in self._stages if stage.check and stage.check.diagram]
        for stage in self._stages:
            if stage.title:
                yield from self._stage(stage)
            if stage.check and stage is last_stages[stage.check] and self._has_figures:
                result = member.checks[stage.check.name]
                steps = self._steps if result.methods else result.calculator.steps.values()
                yield from strength_figure(steps, style, stage.check.curves)
                if with_diagram and interactions and stage is interactions[-1]:
                    yield from interaction_figure(Results.of([member]), np.arange(1), {}, style)

    def _stage(self, stage: Stage) -> Iterator[Block]:
        assert stage.title
        style, compared = self._style, ""
        if stage.method and stage.method is not self._member.design:
            compared = style.say(stage.method.method.title)
        blocks = list(self._working.blocks(stage.steps, stage.calculator, self._closing, compared))
        if blocks:
            fields = {key: style.say(text) for key, text in stage.title.values.items()}
            yield Heading(style.say(stage.title.template, **fields), 2)
            yield from self._worst_of_cases(stage)
            yield from blocks

    def _worst_of_cases(self, stage: Stage) -> Iterator[Block]:
        """Say which case the working is of, where the check chose the worst itself."""
        if stage.check is None or stage.kind != "strength":
            return
        case = self._member.checks[stage.check.name].case
        chosen = [f"{key} = {value}" for key, value in case.items() if key not in self._member.inputs.choices]
        if chosen:
            text = "Of the cases that were worked, this is the worst: {keys}."
            yield Paragraph(self._style.say(text, keys="; ".join(chosen)))

    def limits(self) -> Iterator[Block]:
        """Yield the steps that only the limits need, and the table of limits."""
        style = self._style
        limits = list(self._limits(self._member.checks.values()))
        if not limits:
            return
        yield Heading(style.say("Limits"), 2)
        for stage in self._stages:
            if stage.kind == "limits" and style.detail != "results":
                yield from self._working.blocks(stage.steps, stage.calculator, self._closing)
        table = replace(self._limits_table(limits), anchor=f"{self._anchor}-limits")
        if all(limit.status == "met" for _, limit in limits):
            yield self._once(table, style.say("Every limit is met, with the figures of "))[0]
        else:
            yield table

    def _limits(self, results: Iterable[CheckResult]) -> Iterator[tuple[str, LimitCheck]]:
        """Yield each limit of these checks, with the name of what it is for."""
        say = self._style.say
        for result in results:
            check = say(result.check.title)
            if not result.worked:
                yield from ((check, limit) for limit in result.limits)
            for method in result.worked:
                yield from ((check, limit) for limit in method.code_limits)
            for method in result.worked:
                yield from ((say(method.method.title), limit) for limit in method.own_limits)

    def _limits_table(self, limits: Iterable[tuple[str, LimitCheck]]) -> Table:
        working = self._working
        return limits_table(limits, working.inputs.choices, self._style, self._references, working.notation)

    def governing_chain(self) -> Iterator[Block]:
        """Yield the inputs, the steps that lead to the worst check's utilisation, and any limit that is not met."""
        member, style, chain = self._member, self._style, self._chain
        yield Heading(style.say("Inputs"), 2, self._working.inputs_anchor)
        yield chain_inputs(member.inputs, chain.steps, self._defaults(chain.steps), style, member.unused)
        yield from self._before_the_chain()
        yield Heading(style.say("The governing check"), 2)
        yield from self._working.quoted(chain.quoted)
        for stage in self._stages:
            steps = [step for step in stage.steps if step in chain.steps]
            yield from self._working.blocks(steps, stage.calculator, self._closing)
        unmet = [(name, limit) for name, limit in self._limits(member.checks.values()) if limit.status != "met"]
        if unmet:
            yield replace(self._limits_table(unmet), caption=style.say("The limits that are broken or not checked"))

    def _before_the_chain(self) -> Iterable[Block]:
        """Return what stands between the inputs and the governing check."""
        return ()

    def other_case(self, case: OtherCase, anchor: str) -> Iterator[Block]:
        """Yield the inputs of another load case that differ from the first's, and the steps that are new."""
        style, working, inputs = self._style, self._working, case.member.inputs
        results = [case.member.checks[name] for name in case.checks]
        parts = [stage for stage in stages(_with_checks(case.member, results)) if stage.title]
        closing = _closing(case.member)
        new_steps = [step for stage in parts for step in stage.steps if not self._has(step)]
        assumed = [step for step in new_steps if is_input(step, inputs.values) and step not in closing]
        self._steps += new_steps
        first = self._member.inputs.values
        values = {name: value for name, value in inputs.values.items() if first.get(name) != value}
        raw = {name: inputs.raw[name] for name in values if name in inputs.raw}
        self._references.add(cite for step in assumed for cite in step.rule.cites)
        working.inputs = inputs
        working.listed_at(anchor, [*values, *(step.rule.variable.name for step in assumed)])

        titles = [style.say(result.check.title) for result in results]
        checks = "; ".join(title[0].lower() + title[1:] for title in titles)
        yield Heading(style.say("The worst case in {checks}", checks=checks), 2, anchor)
        yield Paragraph(style.say("Row {row}. Only what differs from the working above is set out.", row=case.label))
        yield inputs_table(Inputs(inputs.library, values, raw=raw, own=inputs.own), (), assumed, style)
        for stage in parts:
            yield from working.blocks(stage.steps, stage.calculator, closing)
        limits = [(style.say(result.check.title), limit) for result in results for limit in result.limits]
        if limits:
            yield self._limits_table(limits)

    def _has(self, step: Step) -> bool:
        """Return whether an earlier load case has a step just like this one."""
        return any(step.rule is other.rule and step.inputs == other.inputs for other in self._steps)


def _closing(member: Assessment) -> set[Step]:
    """Return the steps from each nominal strength on. They are set out even where they only take a default."""
    listed = [part for result in member.checks.values() for part in result.listed]
    return {step for part in listed for step in part.closing.values()}


def _with_checks(member: Assessment, results: Sequence[CheckResult]) -> Assessment:
    """Return the member with only these checks, and those before them if an interaction rests on them."""
    checks = {result.check.name: result for result in results}
    if any(result.check.demand is None for result in results):
        last = max(result.check.order for result in results)
        checks = {name: result for name, result in member.checks.items() if result.check.order <= last}
    return replace(member, checks=checks)
