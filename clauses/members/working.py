"""The steps of a checked member, each once, in the order that a checker reads them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from clauses.core.rule import Step
from clauses.design.notice import Notice
from clauses.design.results import Stage
from clauses.members.results import Assessment
from clauses.steel.analyses import PROPERTIES


def stages(member: Assessment) -> list[Stage]:
    """The working of a single member: its section, each check's part, and the steps that only its limits need."""
    seen: set[Step] = set()
    found = []
    for stage in _with_repeats(member):
        if steps := tuple(step for step in dict.fromkeys(stage.steps) if step not in seen):
            seen.update(steps)
            found.append(replace(stage, steps=steps))
    return found


def _with_repeats(member: Assessment) -> Iterator[Stage]:
    results = member.checks.values()
    calculators = [calculator for result in results for calculator in result.calculators]
    if member.section:
        principal = ("I_major", "I_minor") if member.inputs.choices["shape"] == "custom" else ()
        properties = filter(calculators[0].can, (*PROPERTIES, *principal))  # a strap has only its area
        steps = (*member.section.steps_to("A")[:-1], *calculators[0].steps_to(*properties))
        yield Stage("section", Notice("Section"), steps, calculators[0])
    for result in results:
        own = (*member.supporting_stages(result), *result.check.stages(result))
        yield from (replace(stage, check=result.check) for stage in own)
    for calculator in calculators:
        yield Stage("limits", None, tuple(calculator.steps.values()), calculator)
