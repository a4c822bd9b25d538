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
from clauses.design.check import Check
from clauses.design.notice import Notice
from clauses.design.results import CheckResult, MethodResult
from clauses.inputs.member import Inputs
from clauses.members.loaded.results import LoadedAssessment
from clauses.members.results import Assessment
from clauses.members.working import stages
from clauses.variables import VARIABLES
from reports.content.common.style import Style
from reports.content.working.analysis import with_analysis
from reports.content.working.lines import Lines, ShownCondition
from reports.content.working.search_data import search_data
from reports.content.working.sensitivity import member_subjects, sensitivity_data
from reports.runs.results import Results

FORMAT = 1


def dumps(data: object) -> str:
    return json.dumps(data, indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def quantity_data(variable: Variable, value: float, style: Style) -> dict[str, Any]:
    """A value and its unit as JSON. Infinity, for a mode that cannot occur, is null. A choice is text or a boolean."""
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
    """The steps of clauses and solvers as JSON. Defaults are left out: they are listed among the values."""
    return [_step(step, style) for step in steps if not isinstance(step.rule, Default)]


def _limit(check: LimitCheck, style: Style) -> dict[str, Any]:
    limit = check.limit
    shown = limit.condition and check.values and ShownCondition(limit.condition, check.values, style).python()
    return {"limit": limit.title, "cite": limit.cite.text(), "status": check.status, "condition": shown or None}


def _all_values(result: MethodResult) -> dict[str, float]:
    return {**result.calculator.values, **{name: step.value for name, step in result.closing.items()}}


def _check_entry(
    check: Check, available: float | None, utilisation: float | None, governs: str, style: Style
) -> dict[str, Any]:
    """The JSON of one check's result. An interaction has no `available`."""
    found = {"utilisation": utilisation, "governs": governs}
    if check.available is None:
        return found
    return {"available": available and quantity_data(VARIABLES[check.available], available, style), **found}


def _check_data(result: CheckResult, style: Style) -> dict[str, Any]:
    """The JSON of one check with its limits. For a check with `methods`, those stand under each method instead."""
    found = _check_entry(result.check, result.available, result.utilisation, result.governs, style)
    if result.methods:
        return found
    limits = {"limits": result.limit_status, "checks": [_limit(limit, style) for limit in result.limits]}
    return found | {"status": result.status, **limits, **({"case": dict(result.case)} if result.case else {})}


def row_quantity(results: Results, name: str, row: int, style: Style, method: str = "") -> dict[str, Any] | None:
    """A row's value of a built-in variable, or None."""
    value = results.number(name, row, method)
    return None if value is None else quantity_data(VARIABLES[name], value, style)


def row_checks_data(results: Results, row: int, style: Style) -> dict[str, Any]:
    """The checks of a row that has no working, by name."""
    return {
        check.name: _check_entry(
            check,
            results.number(check.available or "", row),
            results.number("utilisation", row, check.name),
            mode,
            style,
        )
        for check, _, mode, *_ in results.facts[row].checks
    }


def answers_data(notices: Iterable[Notice]) -> dict[str, Any]:
    """Return the JSON key that records each answered warning beside its answer, or no key if there is none."""
    answers: dict[str, dict[str, str]] = {}
    for notice in notices:
        if notice.key in answers:  # the same warning, with other numbers
            answers[notice.key]["warning"] += f" {notice}"
        elif notice.answer:
            answers[notice.key] = {"warning": str(notice), "answer": notice.answer}
    return {"answers": answers} if answers else {}


def member_data(member: Assessment, style: Style) -> dict[str, Any]:
    """One member with its values and steps. Where methods or checks differ in a value, the first one's is given."""
    inputs, style, parts = member.inputs, style.under(member.inputs.code), stages(member)
    own = {result: _all_values(result) for result in member.worked}
    preferred = (*member.worked[::-1], *member.methods[:1])
    shared = {name: value for result in preferred for name, value in own[result].items()}
    for result in member.checks.values():
        shared |= {name: value for name, value in result.calculator.values.items() if name not in shared}
    per_method = {name for result in member.methods for name in result.closing}
    differing = {
        name for values in own.values() for name, value in values.items() if value != shared[name]
    } - per_method
    if member.methods and "to_dsm" not in member.design.closing:
        shared.pop("to_dsm", None)

    sensitivity = style.sensitivity and {name: sensitivity_data(x) for name, x in member_subjects(member).items()}

    elsewhere = {check.name: place for check, place in member.checked_elsewhere}

    def method(result: MethodResult) -> dict[str, Any]:
        return {
            **_values({"P_n": result.P_n, "available": result.available}, inputs, style),
            "utilisation": result.utilisation,
            "governs": result.governs,
            "limits": result.limit_status,
            "checks": [_limit(check, style) for check in result.limits],
            "values": _values({name: own[result][name] for name in own[result] if name in differing}, inputs, style),
        }

    data = {
        "name": member.name,
        "status": member.status,
        "utilisation": member.utilisation,
        "available": member.available and quantity_data(VARIABLES["available"], member.available, style),
        "governs": member.governs,
        **search_data(member.search, style),
        "code": inputs.code.name,
        "code_check": member.code_check,
        "checks": {name: _check_data(result, style) for name, result in member.checks.items()},
        **({} if member.in_short_form else {"not_checked": list(member.not_checked)}),
        **({"checked_elsewhere": elsewhere} if elsewhere else {}),
        "methods": {result.method.name: method(result) for result in member.methods},
        "given": list(inputs.values),
        "values": _values(shared, inputs, style),
        "steps": [
            step | ({"method": stage.method.method.name} if stage.method else {})
            for stage in parts
            for step in steps_data(stage.steps, style)
        ],
        "warnings": [str(notice) for notice in member.notices],
        **answers_data(member.notices),
        **({"sensitivity": sensitivity} if style.sensitivity else {}),
    }
    if isinstance(member, LoadedAssessment):
        return with_analysis(data, member, lambda variable, value: quantity_data(variable, value, style))
    return data


def check_data(members: Iterable[Assessment], style: Style) -> dict[str, Any]:
    """The results of a job."""
    listed: dict[str, list[dict[str, Any]]] = {"members": []}
    for member in members:
        listed.setdefault("connections" if member.is_connection else "members", []).append(member_data(member, style))
    return {"format": FORMAT, **listed}


def calculation_data(calculation: Calculation, style: Style) -> dict[str, Any]:
    """A calculation as JSON, with the same keys as a member."""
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
