"""The steps of a calculation as one SymPy expression, and its derivatives, on the branches that were taken."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import sympy

from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.nodes import Node, build, operation
from clauses.core.rule import Analysis, Default, Step, Tabulated
from clauses.errors import InputError


@dataclass(frozen=True)
class Sensitivity:
    """The `percent` change of a result for 1% of the variable `name`. It is None where the slope is not finite.

    A solver's values are held fixed. `moves` names those that would in truth change with this variable.
    """

    name: str
    value: float
    origin: Literal["given", "default", "solver"]
    percent: float | None
    moves: tuple[str, ...] = ()


def exact(value: float) -> Any:
    """Return a float as a SymPy number, with all its digits."""
    return sympy.oo if value == math.inf else sympy.Float(value, 17)


def steps_moved_by(steps: Sequence[Step], names: Collection[str]) -> list[Step]:
    """Return the steps whose values change with the named variables. Raises `InputError` if one is a solver's."""
    causes = {name: name for name in names}
    moved = []
    for step in steps:
        rule = step.rule
        cause = next((causes[name] for name in step.inputs if name in causes), None)
        if cause is None or isinstance(rule, Tabulated):
            continue
        if isinstance(rule, Analysis):
            solved = rule.variable.name
            problem = f"{solved} changes with it, and comes from a solver ({rule.solver}), which has no formula."
            raise InputError(f"{problem} Plot the result against it instead.", cause)
        causes[rule.variable.name] = cause
        moved.append(step)
    return moved


def _on_branch(step: Step) -> Any:
    """The step's formula as SymPy, with each min, max, abs, floor and ceil replaced by the outcome that it had.

    None for a solver's value or a constant.
    """
    rule = step.rule
    if not isinstance(rule, Clause):
        return sympy.Symbol(rule.inputs[0]) if isinstance(rule, Default) and rule.inputs else None

    def value(node: Node) -> float:
        return float(Expression(node, rule.variables)(step.inputs))

    def settled(node: Node) -> Node:
        op, operands = operation(node)
        if op in ("min", "max"):
            return settled((min if op == "min" else max)(operands, key=value))
        if op == "abs":
            return settled(operands[0] if value(operands[0]) >= 0 else build("neg", operands[0]))
        if op in ("floor", "ceil"):
            return sympy.Integer(int(value(node)))
        return build(op, *map(settled, operands)) if op else node

    return settled(rule.case(step.branch).formula.written).doit()


def chain_expression(steps: Sequence[Step], target: str) -> Any:
    """`target` in the variables that no step gives. Defaults and solvers' values stand in it as numbers."""
    found: dict[Any, Any] = {}
    for step in steps:
        formula = _on_branch(step)
        found[step.rule.variable.sympy] = exact(step.value) if formula is None else formula.xreplace(found)
    return sympy.Symbol(target).xreplace(found)


def _slope(formula: Any, name: str, inputs: Mapping[str, float]) -> float:
    at = {sympy.Symbol(key): exact(value) for key, value in inputs.items()}
    slope = formula.diff(sympy.Symbol(name)).xreplace(at).evalf()
    return float(slope) if slope.is_real else math.nan


def sensitivities(steps: Sequence[Step], target: str) -> list[Sensitivity]:
    """The sensitivity of `target` to each value that it starts from, the largest first.

    They are the derivatives of `chain_expression`, taken step by step by the chain rule, which is far quicker.
    """
    values = {name: value for step in steps for name, value in step.inputs.items()}
    values |= {step.rule.variable.name: step.value for step in steps}
    origins: dict[str, Any] = dict.fromkeys(values, "given")
    if not steps or steps[-1].rule.variable.choices:
        return []
    slopes, moves = {target: 1.0}, {name: dict[str, None]() for name in values}
    chosen = {x.name for step in steps for x in getattr(step.rule, "variables", {}).values() if x.choices}
    for step in reversed(steps):
        name, formula = step.rule.variable.name, _on_branch(step)
        if formula is None:
            origins[name] = "default" if isinstance(step.rule, Default) else "solver"
        else:
            del origins[name]
        for key in step.inputs:
            moves[key] |= moves[name] | ({name: None} if formula is None and slopes.get(name) else {})
            # An excluded mode stays excluded, and its slenderness stays 0, whatever else changes.
            fixed = math.inf in step.inputs.values() and step.value in (0, math.inf)
            if formula is not None and slopes.get(name) and not fixed and math.isfinite(step.inputs[key]):
                slopes[key] = slopes.get(key, 0.0) + slopes[name] * _slope(formula, key, step.inputs)
    found = []
    for name, origin in origins.items():
        if math.isfinite(values[name]) and values[name] and name not in chosen:
            percent = slopes.get(name, 0.0) * values[name] / (values[target] or math.nan)
            rounded = round(percent, 12) + 0.0 if math.isfinite(percent) else None
            found.append(Sensitivity(name, values[name], origin, rounded, tuple(moves[name])))
    return sorted(found, key=lambda one: -math.inf if one.percent is None else -abs(one.percent))
