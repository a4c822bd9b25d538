"""Refuses the formulas in which an angle or a frequency would come out wrong though the units agree."""

from __future__ import annotations

import math
from collections.abc import Mapping

import sympy

from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, operation, walk
from clauses.errors import InputError
from clauses.units.dimension import TIME
from clauses.units.unit import Unit
from reports.runs.sheets.named_values import Value
from reports.runs.sheets.result_units import units_in


def check_angles(expression: Expression, inputs: Mapping[str, Value]) -> None:
    """Raises `InputError` for an angle with no unit, one converted by hand, or radians taken for cycles.

    `inputs` are the formula's values, by the names of their variables.
    """
    for node in walk(expression.written):
        op, operands = operation(node)
        if op in ("sin", "cos", "tan") and is_bare(operands[0], inputs):
            raise InputError(f"the angle in {op} has no unit. Write it as 30° or 0.5 rad.")
    for factor in sorted(expression.converted_by_hand):
        raise InputError(
            f"the angle has its unit already, so {factor} would make it wrong. Leave {factor} out. "
            "To print an angle in another unit, end its line with -> deg or -> rad."
        )
    rates = [unit for unit in units_in(expression) if unit.dimension == TIME**-1]
    for unit in filter(_counts_revolutions, rates):
        raise InputError(f"{unit.pretty} may count cycles or radians, which differ by 2π. Give it in Hz or in rad/s.")
    has_pi = any(node is sympy.pi for node in walk(expression.written))
    if any(unit.counts_turns for unit in rates) and any(unit.text.endswith("Hz") for unit in rates) and not has_pi:
        raise InputError("radians in a second are not cycles. Multiply the value in Hz by 2*pi.")


def is_bare(formula: Node, inputs: Mapping[str, Value]) -> bool:
    """Whether it is made of plain numbers alone, with no π and no function that gives an angle.

    As an angle it would be in radians, though its writer most likely means degrees.
    """

    def is_plain(part: Node) -> bool:
        if part.is_Symbol:
            return inputs[part.name].is_bare
        if isinstance(part, Literal):
            return not part.unit
        return part is not sympy.pi and operation(part)[0] not in ("asin", "acos", "atan", "atan2")

    return all(map(is_plain, walk(formula)))


def _counts_revolutions(unit: Unit) -> bool:
    """Whether it is like rpm, whose size is 2π radians over a whole number of seconds."""
    seconds = math.tau / unit.factor
    return unit.counts_turns and math.isclose(seconds, round(seconds)) and "deg" not in dict(unit.parts)
