"""The check that a formula is dimensionally consistent."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from clauses.core.formula import Constant, Name, Node, Number, Operation, python_text, rational
from clauses.core.variable import Variable
from clauses.errors import DefinitionError
from clauses.units.unit import ANGLE, NUMBER, Dimension


def dimension_of(node: Node, variables: Mapping[str, Variable]) -> Dimension | None:
    """The dimension of a formula, or of the sides of a comparison. None is for 0 and ∞, which fit any dimension."""
    match node:
        case Number(text, unit):
            return unit.dimension if unit else NUMBER if float(text) else None
        case Constant(name):
            return None if name == "inf" else NUMBER
        case Name(name):
            return variables[name].unit.dimension
    found = [dimension_of(operand, variables) for operand in node.operands]
    return None if node.op == "and" else _combined(node, found)


def _combined(node: Operation, found: list[Dimension | None]) -> Dimension | None:
    def inconsistent(cause: str) -> DefinitionError:
        return DefinitionError(f"{python_text(node)} is not dimensionally consistent: {cause}.")

    first, last = found[0] or NUMBER, found[-1] or NUMBER
    match node.op:
        case "*":
            return first * last
        case "/":
            return first / last
        case "sqrt":
            return first ** Fraction(1, 2)
        case "**":
            power = rational(node.operands[1])
            if last != NUMBER:
                raise inconsistent(f"the exponent is {last}")
            if power is None and first != NUMBER:
                raise inconsistent(f"{first} is raised to a power that is not fixed")
            return first if power is None else first**power
        case "exp" | "log" | "sin" | "cos" | "tan":
            if first != NUMBER and (first != ANGLE or node.op in ("exp", "log")):
                raise inconsistent(f"{node.op} is taken of {first}")
            return NUMBER
    kinds = list(dict.fromkeys(kind for kind in found if kind is not None))
    if len(kinds) > 1:
        raise inconsistent(f"it puts {kinds[0]} beside {kinds[1]}")
    return kinds[0] if kinds else None
