"""Moves a temperature in a formula from one scale to another."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

from clauses.core.dimensions import dimension_of
from clauses.core.nodes import COMPARISONS, Literal, Node, UnitSymbol, build, operation
from clauses.core.variable import Variable
from clauses.errors import DefinitionError
from clauses.units.atoms import atom, registry
from clauses.units.unit import Unit, base_unit

_SIDE_BY_SIDE = ("-", "min", "max", *COMPARISONS)


def _freezing_point(scale: Unit) -> Literal:
    """Return 0 °C as a number on this scale, free of the rounding of pint's conversion."""
    degrees = registry().Quantity(0.0, atom("degC").pint_name).m_as(scale.pint_name)
    return Literal(f"{round(degrees, 9):.12g}", scale)


def on_scale(temperature: Node, old: Unit, new: Unit) -> Node:
    """Return a formula for a temperature on the scale `old` as one on the scale `new`: T - 0 °C + 32 °F."""
    return build("+", build("-", temperature, _freezing_point(old)), _freezing_point(new))


def on_one_scale(node: Node, variables: Mapping[str, Variable]) -> Node:
    """Return the node with each written temperature on the scale of the value that it stands beside.

    So 212 °F is 100 °C where it is compared with a variable in °C.
    """
    op, operands = operation(node)
    if not op:
        return node
    parts = [on_one_scale(operand, variables) for operand in operands]
    if op in _SIDE_BY_SIDE and any(map(_written_scale, parts)):
        with suppress(DefinitionError):  # the check of the whole formula reports it
            dimensions = [dimension_of(part, variables) for part in parts if not _written_scale(part)]
            scales = [base_unit(dimension) for dimension in dimensions if dimension and dimension.scale]
            parts = [_moved(part, scales[0]) if scales else part for part in parts]
    return build(op, *parts)


def _written_scale(node: Node) -> Unit | None:
    """Return the unit of a number on a scale, such as -4 °F, or None for any other node."""
    number = node.args[0] if operation(node)[0] == "neg" else node
    is_number = isinstance(number, Literal) and not isinstance(number, UnitSymbol)
    return number.unit if is_number and number.unit and number.unit.dimension.scale else None


def _moved(node: Node, new: Unit) -> Node:
    """Return a written temperature on the scale `new`: as a number if that is exact, and else as a formula."""
    old = _written_scale(node)
    if old is None or old == new:
        return node
    degrees = -Fraction(node.args[0].text) if node.args else Fraction(node.text)
    ratio = Fraction(old.factor / new.factor).limit_denominator(100)
    moved = (degrees - Fraction(_freezing_point(old).text)) * ratio + Fraction(_freezing_point(new).text)
    digits = abs(Decimal(moved.numerator) / moved.denominator)
    if Fraction(digits) != abs(moved):
        return on_scale(node, old, new)
    number = Literal(f"{digits:f}", new)
    return build("neg", number) if moved < 0 else number
