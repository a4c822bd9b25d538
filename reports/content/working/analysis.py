"""The analysis of a member with loads, as JSON data."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from clauses.core.variable import Variable
from clauses.members.loaded.results import Critical, LoadedAssessment
from clauses.spans.cases import Range
from clauses.variables import VARIABLES

Data = dict[str, Any]
Quantity = Callable[[Variable, float], Data]


def with_analysis(data: Data, member: LoadedAssessment, quantity: Quantity) -> Data:
    """Return a member's JSON with its `analysis`, and with each check's combination, pattern and position.

    Among the `values`, a variable that belongs to a check has its value at that check's station.
    """
    variables = member.inputs.library.variables
    values = dict(data["values"])
    for result in reversed(member.checks.values()):
        own = {name: value for name, value in result.calculator.values.items() if name in result.check.keys}
        values |= {name: quantity(variables[name], value) for name, value in own.items()}
    checks = {name: check | _critical(member.critical[name], quantity) for name, check in data["checks"].items()}
    steps = list({repr(step): step for step in data["steps"]}.values())
    return data | {"checks": checks, "values": values, "steps": steps, "analysis": _analysis(member, quantity)}


def _critical(critical: Critical, quantity: Quantity) -> Data:
    case, inputs = critical.case, critical.station.inputs
    found = {name: value for name, value in inputs.values.items() if name in critical.found}
    return {
        "combination": str(case.combination),
        "pattern": None if case.loaded is None else list(case.loaded),
        "at": None if critical.position is None else quantity(VARIABLES["span"], critical.position),
        "station": {name: quantity(inputs.library.variables[name], value) for name, value in found.items()},
    }


def _analysis(member: LoadedAssessment, quantity: Quantity) -> Data:
    def extremes(name: str, least: float, greatest: float) -> Data:
        variable = VARIABLES[name]
        return {"least": quantity(variable, float(least)), "greatest": quantity(variable, float(greatest))}

    def at_support(reactions: Range, index: int) -> Data:
        return extremes("R_u", reactions.least[index], reactions.greatest[index])

    layout, factored, by_kind = member.loaded.layout, member.reactions, member.reactions_by_kind
    reactions = [
        {
            "at": quantity(VARIABLES["span"], position),
            **at_support(factored, index),
            "by_kind": {kind: at_support(of_kind, index) for kind, of_kind in by_kind.items()},
        }
        for index, position in enumerate(layout.beam.supports)
    ]
    return {
        "M": extremes("M_ux", *member.moment),
        "V": extremes("V_u", *member.shear),
        "reactions": reactions,
        "combinations": [str(combination) for combination in layout.combinations.strength],
    }
