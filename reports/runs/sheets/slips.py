"""Refuses the formulas in which an angle, a frequency or a percentage would come out wrong though the units agree."""

from __future__ import annotations

import math
from collections.abc import Mapping

import sympy

from clauses.core.expression import Expression
from clauses.core.nodes import COMPARISONS, Node, operation, walk
from clauses.core.text import python_text
from clauses.errors import InputError
from clauses.units.dimension import NUMBER, TIME
from clauses.units.unit import CyclesUnit, Unit
from reports.runs.sheets.forms import value_of
from reports.runs.sheets.result_units import units_in
from reports.runs.sheets.traits import (
    Traits,
    Turns,
    is_bare,
    is_percent,
    is_percentage,
    is_power_of_time,
    turns_of,
    turns_of_unit,
)

_SIDE_BY_SIDE = ("+", "-", "min", "max", *COMPARISONS)
_NOT_CYCLES = "radians in a second are not cycles. Multiply the value in Hz by 2*pi."


def check_slips(expression: Expression, known: Mapping[str, Traits], values: Mapping[str, float]) -> None:
    """Raise `InputError` for a slip in a resolved formula. `known` has the traits of its variables."""
    _check_angles(expression, known)
    units = units_in(expression)
    for unit in filter(counts_revolutions, units):
        raise InputError(f"{unit.pretty} may count cycles or radians, which differ by 2π. Give it in Hz or in rad/s.")
    if has_turns(units, known):
        _check_turns(expression, known)
    if any(map(is_percent, units)) or any(traits.is_percentage for traits in known.values()):
        check_percentages(expression.written, known, values)


def has_turns(units: list[Unit], known: Mapping[str, Traits]) -> bool:
    """Return whether any of a formula's units or variables is known to count radians or cycles."""
    all_turns = (*map(turns_of_unit, units), *(traits.turns for traits in known.values()))
    return any(turns.radians or turns.cycles for turns in all_turns)


def _check_angles(expression: Expression, known: Mapping[str, Traits]) -> None:
    """Refuse an angle with no unit, which its writer most likely means in degrees, and one converted by hand."""
    for node in walk(expression.written):
        op, operands = operation(node)
        if op in ("sin", "cos", "tan") and is_bare(operands[0], known):
            raise InputError(f"the angle in {op} has no unit. Write it as 30° or 0.5 rad.")
    for factor in sorted(expression.converted_by_hand):
        raise InputError(
            f"the angle has its unit already, so {factor} would make it wrong. Leave {factor} out. "
            "To print an angle in another unit, end its line with -> deg or -> rad."
        )


def _check_turns(expression: Expression, known: Mapping[str, Traits]) -> None:
    """Refuse a sum or a comparison of radians with cycles, and a ratio of the two that has no π."""
    has_pi = expression.written.has(sympy.pi)
    for node in walk(expression.written):
        op, operands = operation(node)
        if op not in (*_SIDE_BY_SIDE, "*", "/") or (op in ("*", "/") and has_pi):
            continue
        parts = [turns_of(part, known) for part in (operands if op in _SIDE_BY_SIDE else [node])]
        if any(part.radians for part in parts) and any(part.cycles for part in parts):
            dimension = Expression(node, expression.variables).dimension
            if dimension == NUMBER or is_power_of_time(dimension):
                raise InputError(_NOT_CYCLES)


def check_percentages(formula: Node, known: Mapping[str, Traits], values: Mapping[str, float]) -> None:
    """Refuse a comparison of a percentage with a bare number over 1, which is most likely a percentage too."""
    for op, sides in map(operation, walk(formula)):
        if op not in (*COMPARISONS, "min", "max") or not any(is_percentage(side, known) for side in sides):
            continue
        for side in sides:
            if is_bare(side, known) and not is_percentage(side, known) and abs(value_of(side, values)) > 1:
                number = value_of(side, values)
                raise InputError(
                    f"a percentage is compared with {python_text(side)}, which has no % and so is {100 * number:g} %. "
                    f"Write {number:g} % or {100 * number:g} %."
                )


def rate_unit(unit: Unit, turns: Turns) -> Unit:
    """Return the unit in which a value with these turns prints, when `unit` is asked for. Refuse one that misleads."""
    if unit.dimension != TIME**-1:
        return unit
    if counts_revolutions(unit) and not turns.radians:
        if not turns.cycles:
            raise InputError(
                "nothing says whether it counts cycles or radians. Give it in Hz or rad/s in a line first."
            )
        return CyclesUnit(unit.parts, unit.dimension)
    if turns.radians and turns_of_unit(unit).cycles:
        raise InputError("radians in a second are not cycles. Divide by 2*pi to have Hz.")
    if turns.cycles and unit.counts_turns:
        raise InputError(_NOT_CYCLES)
    return unit


def counts_revolutions(unit: Unit) -> bool:
    """Whether it is like rpm, whose size is 2π radians over a whole number of seconds."""
    if not is_power_of_time(unit.dimension) or unit.dimension != TIME**-1 or not unit.counts_turns:
        return False
    seconds = math.tau / unit.factor
    return math.isclose(seconds, round(seconds)) and "deg" not in dict(unit.parts)
