"""The check that a formula is dimensionally consistent."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

import sympy

from clauses.core.nodes import COMPARISONS, Literal, Node, operation, rational
from clauses.core.text import python_text
from clauses.core.variable import Variable
from clauses.errors import DefinitionError
from clauses.units.dimension import ANGLE, NUMBER, Dimension, dimension_of_sum

_GIVE_ANGLES = ("asin", "acos", "atan", "atan2")
_KEEP_DIMENSION = ("+", "-", "neg", "abs", "min", "max", "atan2", *COMPARISONS)


def dimension_of(node: Node, variables: Mapping[str, Variable], angle: Dimension = ANGLE) -> Dimension | None:
    """The dimension of a formula, or of the sides of a comparison. None is for 0 and ∞, which fit any dimension.

    `angle` is what an inverse trigonometric function gives: an angle, or a plain number of radians.
    """
    op, operands = operation(node)
    if isinstance(node, Literal):
        return node.unit.dimension if node.unit else NUMBER if float(node.text) else None
    if not op:
        return variables[node.name].unit.dimension if node.is_Symbol else NUMBER if node is sympy.pi else None
    found = [dimension_of(operand, variables, angle) for operand in operands]
    if op in ("and", "or", "not"):
        return None
    combined = _combined(node, found)
    return angle if op in _GIVE_ANGLES else combined


def _combined(node: Node, found: list[Dimension | None]) -> Dimension | None:
    def inconsistent(cause: str) -> DefinitionError:
        return DefinitionError(f"{python_text(node)} is not dimensionally consistent: {cause}.")

    (op, operands), first, last = operation(node), found[0] or NUMBER, found[-1] or NUMBER
    if op in _KEEP_DIMENSION:
        kinds = list(dict.fromkeys(kind for kind in found if kind is not None))
        if op in ("+", "-") and None not in found and (first.scale or last.scale):
            if total := dimension_of_sum([(1, first), (1 if op == "+" else -1, last)]):
                return total
            raise inconsistent(f"it {'adds' if op == '+' else 'subtracts'} {first} and {last}")
        if len(kinds) > 1:
            raise inconsistent(f"it puts {kinds[0]} beside {kinds[1]}")
        return kinds[0] if kinds else None
    if op in ("*", "/"):
        return first * last if op == "*" else first / last
    if op in ("**", "sqrt"):
        power = Fraction(1, 2) if op == "sqrt" else rational(operands[1])
        if op == "**" and last != NUMBER:
            raise inconsistent(f"the exponent is {last}")
        if power is None and first != NUMBER:
            raise inconsistent(f"{first} is raised to a power that is not fixed")
        return first if power is None else first**power
    if first != NUMBER and (first != ANGLE or op not in ("sin", "cos", "tan")):
        raise inconsistent(f"{op} is taken of {first}. Divide that by a unit first")
    return NUMBER
