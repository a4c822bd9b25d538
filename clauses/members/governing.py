"""The steps that decide a member's verdict."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from clauses.core.clause import Clause
from clauses.core.rule import Default, Step
from clauses.design.results import CheckResult, Stage
from clauses.members.results import Assessment


class GoverningChain:
    """The way from a member's inputs to the utilisation of its worst check.

    `marked` is the step that governs: the strength in the governing mode, or the equation of an interaction. `steps`
    lead to the utilisation through the governing mode alone, in the order of the working. They start from `quoted`:
    the section's properties, the elastic buckling values, and the strengths in the modes that do not govern. Of the
    checks that an interaction combines, the one with the highest utilisation is followed, and the others are quoted.
    """

    def __init__(self, member: Assessment, stages: Sequence[Stage]) -> None:
        working = [step for stage in stages for step in stage.steps]
        self._by_result = {(step.rule.variable.name, step.value): step for step in reversed(working)}
        self._elastic = {step for stage in stages if stage.kind in ("section", "buckling") for step in stage.steps}
        self._followed: set[Step] = set()
        self._quoted: set[Step] = set()

        result = member.checks[member.governing.check]
        self._lesser_strengths = _lesser_strengths(member.parts_of(result))
        last = result.closing.get(result.check.utilisation) or result.closing.get(result.check.available or "")
        if last:
            self._follow(self._printed(last))
        self.marked = self._governing_step(result)
        self.steps = [step for step in working if step in self._followed]
        self.quoted = [step for step in working if step in self._quoted and step not in self._followed]

    def _printed(self, step: Step) -> Step:
        """Return the first step of the working that finds the same value for the same variable."""
        return self._by_result.get((step.rule.variable.name, step.value), step)

    def _sources(self, step: Step) -> list[Step]:
        """Return the steps that give this one its inputs."""
        return [self._by_result[key] for key in step.inputs.items() if key in self._by_result]

    def _passed_on(self, step: Step) -> Step | None:
        """Return the step whose value this one only takes over, as the least of several strengths does."""
        unit = step.rule.variable.unit
        for source in self._sources(step):
            is_alike = source.rule.variable.unit.dimension == unit.dimension
            if is_alike and source.value == step.value and not isinstance(source.rule, Default):
                return source
        return None

    def _follow(self, step: Step) -> None:
        if step in self._followed:
            return
        is_start = step in self._elastic or step.rule.variable.name in self._lesser_strengths
        if is_start and not isinstance(step.rule, Default):
            self._quoted.add(step)
            return
        self._followed.add(step)
        chosen = self._passed_on(step) if _chooses_one_input(step) else None
        for source in self._sources(step):
            if chosen in (None, source) or isinstance(source.rule, Default):
                self._follow(source)
            else:
                self._quoted.add(source)

    def _governing_step(self, result: CheckResult) -> Step | None:
        check = result.check
        names = [check.nominal, check.available, check.utilisation]
        if result.methods:
            names = ["P_n_capped", result.methods[0].method.strength, *names]
        steps = {**result.calculator.steps, **result.closing}
        step = next((self._printed(steps[name]) for name in names if name in steps), None)
        while step and (source := self._passed_on(step)) and source not in self._elastic:
            step = source
        return step


def _lesser_strengths(parts: Sequence[CheckResult]) -> set[str | None]:
    """Return the names of the available strengths of all these checks but the one with the highest utilisation."""
    ranked = sorted(parts, key=lambda part: float(part.utilisation or 0))
    return {part.check.available for part in ranked[:-1]}


def _chooses_one_input(step: Step) -> bool:
    """Return whether the step's formula is the least or the greatest of its inputs."""
    return isinstance(step.rule, Clause) and isinstance(step.rule.expr, sympy.Min | sympy.Max)
