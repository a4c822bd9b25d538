"""Checks the members of a sheet, whose keys may be formulas of the sheet's values."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from clauses.codes import DEFAULT_CODE
from clauses.core.variable import Variable
from clauses.errors import InputError, Problem
from clauses.inputs.keys import canonical
from clauses.inputs.member import Inputs, read_inputs
from clauses.inputs.values import Reading, unit_for
from clauses.members.assess import assess
from clauses.members.results import Assessment
from clauses.members.thousands import may_be_thousands
from reports.inputs.sheets.fences import Fence, Line, read_keys, split_unit
from reports.inputs.sheets.settings import Settings
from reports.inputs.toml_lines import line_of_problem
from reports.runs.sheets.lines import LineRun
from reports.runs.sheets.named_values import NAME, Value, member_symbol

_OPERATION = re.compile(r"^[^\W\d_]|[+(√]| [-*/·×] |[*/·×] ?\.?\d(?![\d/ -]*(?:[\"″]|in|ft))|\d[*·×]")
_ONE_NAME = re.compile(rf"{NAME}(?:\.{NAME})?")


@dataclass(frozen=True)
class SheetMember:
    """A checked member. By key, `taken` holds the sheet's values that it takes, and `worked` its own formulas."""

    assessment: Assessment
    taken: Mapping[str, Value]
    worked: Mapping[str, Value]


def check_member(
    name: str, fence: Fence, run: LineRun, settings: Settings, overrides: Mapping[str, str]
) -> SheetMember:
    """Checks the member of a `member` fence. Raises `InputError` with each problem at the line of its key."""
    keys, lines = read_keys(fence)
    if "name" in keys:
        raise InputError("stands after the braces, as in {coldcalc:member} C1.", "name").at(line=lines["name"])
    taken: dict[str, Value] = {}
    worked: dict[str, Value] = {}
    own, problems = dict(keys), list[Problem]()
    named = {**settings.defaults, **keys, **overrides}.get("code", DEFAULT_CODE)
    code = read_inputs(settings.library, {"code": named}).code
    for typed, text in keys.items():
        variable = settings.library.variables.get(key := canonical(typed))
        if not variable or variable.choices or not _is_formula(text, run):
            continue
        try:
            if _ONE_NAME.fullmatch(text) and text not in ("pi", "π"):
                value = taken[key] = run.names.get(text, lines[typed])
            elif quantity := run.quantity(text, lines[typed]):
                own[typed] = _reading(variable, quantity.unit.text, quantity.number)
                continue
            else:
                line = Line(lines[typed], f"{name}.{key}", *split_unit(text), meaning=variable.meaning)
                value = worked[key] = run.formula(line, member_symbol(code.edition.symbols, variable, name))
            unit = value.variable.unit
            own[typed] = _reading(variable, unit.text, value.value / unit.factor)
            if value.is_input and may_be_thousands(value.line.text, settings.numbers):
                own[typed] = value.line.text  # the check tries both readings of its point
        except InputError as error:
            problems += error.at(field=key, line=lines[typed]).problems
    if problems:
        raise InputError(problems)
    inputs = read_inputs(settings.library, own, settings.defaults, overrides, settings.numbers)
    kept = inputs.raw.keys() - set(map(canonical, overrides))
    assessment = _assessed(name, inputs, {canonical(key): line for key, line in lines.items()}, settings)
    raw = assessment.inputs.raw
    for typed, text in keys.items():  # the check needed the quantities, and the report quotes what was typed
        if raw.get(canonical(typed)) is own[typed]:
            raw[canonical(typed)] = text
    return SheetMember(
        assessment,
        *({key: value for key, value in found.items() if key in kept} for found in (taken, worked)),
    )


def _is_formula(text: Any, run: LineRun) -> bool:
    """Whether a key's value is read by the rules of a sheet's line. Any other is read as in a job."""
    if not isinstance(text, str) or text.strip().lower() in ("none", ""):
        return False
    return bool(_OPERATION.search(text)) or any(map(run.names.is_set, re.findall(NAME, text)))


def _reading(variable: Variable, unit_text: str, number: float) -> Reading:
    """The number in N and mm, with its system of units. Raises `InputError` if the unit does not suit the variable."""
    unit = unit_for(variable, unit_text, number)
    is_us = unit.is_us if unit.dimension.force or unit.dimension.length else None
    return Reading(number * unit.factor, is_us, f"1 {unit.text}".strip())


def _assessed(name: str, inputs: Inputs, lines: Mapping[str, int], settings: Settings) -> Assessment:
    try:
        return assess(name, inputs)
    except InputError as error:
        found = error.at(member=name).problems
    raise InputError(
        replace(problem, line=lines.get(problem.field or "") or line_of_problem(problem, settings.text))
        for problem in found
    )
