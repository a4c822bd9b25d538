"""Results as JSON data. Values have full precision; the lines of a step have the digits that the report prints."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping
from typing import Any

from clauses.calculation import Calculation
from clauses.core.limit import LimitCheck
from clauses.core.rule import Analysis, Default, Step
from clauses.core.variable import Variable
from clauses.design.results import MethodResult
from clauses.inputs.member import Inputs
from clauses.members.results import Assessment
from clauses.members.working import stages
from reports.content.lines import Lines, ShownCondition
from reports.content.sensitivity import member_subjects, sensitivity_data
from reports.content.style import Style

FORMAT = 1


def dumps(data: object) -> str:
    return json.dumps(data, indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def quantity_data(variable: Variable, value: float, style: Style) -> dict[str, Any]:
    """An infinite value, which stands for a mode that cannot occur, is null. A choice is text, true or false."""
    if variable.choices:
        return {"value": variable.chosen(value), "unit": ""}
    unit = style.unit(variable)
    return {"value": None if value == math.inf else value / unit.factor, "unit": unit.text}


def _values(values: Mapping[str, float], inputs: Inputs, style: Style) -> dict[str, Any]:
    return {name: quantity_data(inputs.library.variables[name], value, style) for name, value in values.items()}


def _step(step: Step, style: Style) -> dict[str, Any]:
    lines = Lines.of(step, style)
    found = {
        "clause": step.rule.id,
        "variable": step.rule.variable.name,
        "cites": lines.cites,
        "condition": lines.condition and lines.condition.python(),
        "formula": lines.formula and str(lines.formula),
        "substitution": lines.python_substitution(),
        "result": lines.python_result(),
    }
    return found | ({"solver": step.rule.solver} if isinstance(step.rule, Analysis) else {})


def steps_data(steps: Iterable[Step], style: Style) -> list[dict[str, Any]]:
    """Those of clauses and solvers. A value that is only another's under a new name is among the values alone."""
    return [_step(step, style) for step in steps if not isinstance(step.rule, Default)]


def _limit(check: LimitCheck, style: Style) -> dict[str, Any]:
    limit = check.limit
    shown = limit.condition and check.values and ShownCondition(limit.condition, check.values, style).python()
    return {"limit": limit.title, "cite": limit.cite.text(), "status": check.status, "condition": shown or None}


def _all_values(result: MethodResult) -> dict[str, float]:
    return {**result.calculator.values, **{name: step.value for name, step in result.closing.items()}}


def member_data(member: Assessment, style: Style) -> dict[str, Any]:
    inputs, style, parts = member.inputs, style.under(member.inputs.code), stages(member)
    own = {result: _all_values(result) for result in member.worked}
    shared = {name: value for result in (*member.worked[::-1], member.design) for name, value in own[result].items()}
    per_method = {name for result in member.methods for name in result.closing}
    differing = {
        name for values in own.values() for name, value in values.items() if value != shared[name]
    } - per_method
    if "to_dsm" not in member.design.closing:
        shared.pop("to_dsm", None)

    sensitivity = style.sensitivity and {name: sensitivity_data(x) for name, x in member_subjects(member).items()}

    def method(result: MethodResult) -> dict[str, Any]:
        return {
            **_values({"P_n": result.P_n, "available": result.available}, inputs, style),
            "utilisation": result.utilisation,
            "governs": result.governs,
            "limits": result.limit_status,
            "checks": [_limit(check, style) for check in result.limits],
            "values": _values({name: own[result][name] for name in own[result] if name in differing}, inputs, style),
        }

    return {
        "name": member.name,
        "status": member.status,
        "utilisation": member.design.utilisation,
        **_values({"available": member.design.available}, inputs, style),
        "governs": member.governs,
        "code": inputs.code.name,
        "code_check": member.code_check,
        "methods": {result.method.name: method(result) for result in member.methods},
        "given": list(inputs.values),
        "values": _values(shared, inputs, style),
        "steps": [
            step | ({"method": stage.method.method.name} if stage.method else {})
            for stage in parts
            for step in steps_data(stage.steps, style)
        ],
        "warnings": [str(notice) for notice in member.notices],
        **({"sensitivity": sensitivity} if style.sensitivity else {}),
    }


def check_data(members: Iterable[Assessment], style: Style) -> dict[str, Any]:
    return {"format": FORMAT, "members": [member_data(member, style) for member in members]}


def calculation_data(calculation: Calculation, style: Style) -> dict[str, Any]:
    """In the shape of one member."""
    inputs, limits, subject = calculation.inputs, calculation.limits, (calculation.calculator, calculation.variable)
    return {
        "name": calculation.variable,
        "status": "no-demand",
        "utilisation": None,
        "available": None,
        "methods": {},
        "given": list(inputs.values),
        "values": _values(calculation.calculator.values, inputs, style),
        "steps": steps_data(calculation.steps, style),
        "checks": [_limit(check, style) for check in limits],
        "warnings": calculation.warnings,
        **({"sensitivity": sensitivity_data(subject)} if style.sensitivity else {}),
    }
