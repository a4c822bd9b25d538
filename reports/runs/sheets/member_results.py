"""The numbers of a checked member that a sheet's later lines may use, such as C1.available."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from clauses.calculation import Calculation
from clauses.core.arithmetic import TIE
from clauses.core.variable import Variable
from clauses.design.notice import Notice
from clauses.errors import InputError, quoted, suggestion
from clauses.inputs import validation
from clauses.inputs.keys import RESULTS
from clauses.inputs.member import Inputs
from clauses.members.loaded.results import LoadedAssessment
from clauses.members.results import Assessment

_STRENGTHS = ("T_a", "M_ax", "M_ay", "V_a")
_COMBINED = Notice("Reaction under the load combinations, from the analysis")
_UNFACTORED = Notice("Unfactored reaction, from the analysis")


class MemberResult(NamedTuple):
    """A member's value in N and mm. It has a `calculation` if none of the member's checks needed it."""

    variable: Variable
    value: float
    calculation: Calculation | None = None


def member_result(member: Assessment, called: str, key: str, system: str | None) -> MemberResult:
    """Return the result with this key, of the member that a formula has `called` so. Raises `InputError` for none."""
    known, variables = _results_of(member), member.inputs.library.variables
    reactions = member.named_forces() if isinstance(member, LoadedAssessment) else {}
    if key in reactions:
        return MemberResult(_reaction(key), reactions[key])
    if key in known:
        value, *others = known[key]
        if any(abs(other - value) > TIE * abs(value) for other in others):
            raise InputError(
                f"{called}.{key} differs from one of the member's checks to another, so it cannot be used."
            )
        return MemberResult(variables[key], float(value))
    advice = suggestion(key, [*reactions, *known]) or " Use a key that its report shows."
    strengths = [strength for strength in _STRENGTHS if strength in known]
    if key == "available" and strengths:
        advice = f" That is the strength in compression. Its own are: {', '.join(strengths)}."
    elif key in variables and key not in (*RESULTS, "available", "utilisation") and not variables[key].choices:
        try:
            calculation = _calculated(key, member.inputs, system)
            return MemberResult(variables[key], float(calculation.calculator.need(key)), calculation)
        except InputError as error:
            advice = f" It cannot be worked out from the member's keys: {error.problems[0]}"
    raise InputError(f"member {called} has no result {quoted(key)}.{advice}")


def _reaction(key: str) -> Variable:
    """Return the variable of a reaction, such as R_1_dead or R_2_min."""
    is_combined = re.fullmatch(r"R(?:_\d+)?_(?:max|min)", key)
    return Variable(key, "kN", key, (_COMBINED if is_combined else _UNFACTORED).template)


def _calculated(key: str, inputs: Inputs, system: str | None) -> Calculation:
    """Return the calculation of a variable from a member's keys, less those that only its checks can use."""
    try:
        return Calculation(key, replace(inputs, problems=[]), system)
    except InputError as error:
        spare = {name for name in inputs.values if validation.cannot_use(inputs, name) in error.problems}
        if not spare:
            raise
    values = {name: value for name, value in inputs.values.items() if name not in spare}
    return Calculation(key, replace(inputs, values=values, problems=[]), system)


def _results_of(member: Assessment) -> dict[str, list[float]]:
    """Each number of the member, as each of its checks has it."""
    found: dict[str, list[float]] = {}
    tables = [member.inputs.values, member.section.values if member.section else {}]
    for result in member.checks.values():
        tables.append({**result.calculator.values, **{name: step.value for name, step in result.closing.items()}})
    variables = member.inputs.library.variables
    for name, value in (item for table in tables for item in table.items()):
        if name in variables and not variables[name].choices:
            found.setdefault(name, []).append(value)
    found.pop("utilisation", None)
    return found if member.utilisation is None else found | {"utilisation": [member.utilisation]}
