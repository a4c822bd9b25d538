"""The steps of a checked member, each once, in the order that a checker reads them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from clauses.core.calculator import Calculator
from clauses.core.rule import Step
from clauses.equations.analyses import PROPERTIES, Buckle
from clauses.members.results import Assessment, MethodResult
from clauses.variables.buckling import MODES


@dataclass(frozen=True)
class Stage:
    """`result` is the method that a "strength" stage belongs to."""

    kind: Literal["section", "buckling", "strength", "limits"]
    steps: tuple[Step, ...]
    calculator: Calculator
    result: MethodResult | None = None


def stages(member: Assessment) -> list[Stage]:
    """For a single member. It adds the values that engineers look for though no strength needs them."""
    seen: set[Step] = set()

    def fresh(steps: Iterable[Step]) -> tuple[Step, ...]:
        found = tuple(step for step in dict.fromkeys(steps) if step not in seen)
        seen.update(found)
        return found

    main = member.worked[0].calculator
    found = []
    if member.section:
        principal = ("I_major", "I_minor") if member.inputs.choices["shape"] == "custom" else ()
        properties = main.steps_to(*PROPERTIES, *principal)
        sizes = member.section.steps_to("A")[:-1]
        found.append(Stage("section", fresh([*sizes, *properties]), main))
    found.append(Stage("buckling", fresh(main.steps_to(*_buckling(main, member))), main))
    for result in member.worked:
        steps = [*result.calculator.steps_to(result.method.strength), *result.closing.values()]
        found.append(Stage("strength", fresh(steps), result.calculator, result))
    for result in member.worked:
        found.append(Stage("limits", fresh(result.calculator.steps.values()), result.calculator))
    return [stage for stage in found if stage.steps]


def _buckling(calculator: Calculator, member: Assessment) -> list[str]:
    names = [name for key in ("G", *MODES) if (name := f"P_{key}") in calculator.values]
    if "P_G" in calculator.steps and calculator.can("f_G"):
        names.insert(1, "f_G")
    if member.section:
        names += [name for name in ("I_major", "I_minor") if name in calculator.steps]
    for stress, length in (("f_L", "L_crl"), ("f_D", "L_crd")):
        if stress in calculator.steps and isinstance(calculator.steps[stress].record, Buckle):
            names.append(length)
    return names
