"""What is known of a value besides its number and its dimension. It travels with the value through every step."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import sympy

from clauses.core.nodes import Literal, Node, operation, rational, walk
from clauses.units.dimension import TIME, Dimension
from clauses.units.unit import CyclesUnit, Unit
from reports.runs.sheets.forms import Branches, Call, factors

_KEEP_KIND = ("+", "-", "neg", "abs", "min", "max")
_FORMS_OF_PI = {math.pi: 1, math.tau: 1, 1 / math.tau: -1}
_NEARLY = 0.002


class Turns(NamedTuple):
    """The powers to which a value holds radians in a second, cycles in a second, and π, which converts them."""

    radians: float = 0
    cycles: float = 0
    pi: float = 0

    def raised(self, power: float) -> Turns:
        """Return the turns of the value to this power."""
        return Turns(*(own * power for own in self))


@dataclass(frozen=True)
class Traits:
    """A value `is_bare` if it comes from plain numbers alone, so that nothing says in what unit it would be an angle.

    `by_size` is what it would be if every negative value on the way to it were taken by its size, where that differs.
    """

    is_bare: bool = False
    is_percentage: bool = False
    turns: Turns = Turns()  # noqa: RUF009
    by_size: float | None = None


def is_power_of_time(dimension: Dimension | None) -> bool:
    """Return whether it is that of a frequency or a period, or a power of one."""
    return dimension is not None and dimension.exponents.keys() == TIME.exponents.keys()


def turns_of_unit(unit: Unit | None) -> Turns:
    """Return what a unit such as rad/s or Hz says of the turns."""
    if unit is None or not is_power_of_time(unit.dimension):
        return Turns()
    if isinstance(unit, CyclesUnit):
        return Turns(cycles=1)
    radians = sum(power for symbol, power in unit.parts if Unit.of([(symbol, 1)]).counts_turns)
    cycles = sum(power for symbol, power in unit.parts if symbol.endswith(("Hz", "hertz")))
    return Turns(float(radians), float(cycles))


def turns_of(node: Node, known: Mapping[str, Traits]) -> Turns:
    """Return the turns of a resolved formula. `known` has the traits of its variables."""
    op, operands = operation(node)
    if node.is_Symbol:
        return known[node.name].turns
    if isinstance(node, Literal) and not node.unit:
        return Turns(pi=next((power for form, power in _FORMS_OF_PI.items() if abs(node.size / form - 1) < _NEARLY), 0))
    if not op:
        return Turns(pi=1) if node is sympy.pi else turns_of_unit(getattr(node, "unit", None))
    if op in ("*", "/"):
        parts = [turns_of(factor, known).raised(power) for factor, power in factors(node)]
        return _converted(Turns(*map(sum, zip(*parts, strict=True))))
    if op in ("**", "sqrt"):
        return turns_of(operands[0], known).raised(0.5 if op == "sqrt" else float(rational(operands[1]) or 0))
    parts = [turns_of(operand, known) for operand in operands] if op in _KEEP_KIND else []
    return next((part for part in parts if part.radians or part.cycles), Turns())


def _converted(product: Turns) -> Turns:
    """Return the turns of a product in which π makes radians of cycles, or cycles of radians."""
    if product.cycles * product.pi > 0:
        return Turns(radians=product.radians + product.cycles)
    if product.radians * product.pi < 0:
        return Turns(cycles=product.radians + product.cycles)
    return product


def is_bare(node: Node, known: Mapping[str, Traits]) -> bool:
    """Whether it is made of plain numbers alone, with no π and no function that gives an angle."""

    def is_plain(part: Node) -> bool:
        if part.is_Symbol:
            return known[part.name].is_bare
        if isinstance(part, Branches | Call):
            return False
        if isinstance(part, Literal):
            return not part.unit
        return part is not sympy.pi and operation(part)[0] not in ("asin", "acos", "atan", "atan2")

    return all(map(is_plain, walk(node)))


def is_percent(unit: Unit | None) -> bool:
    """Return whether the unit is % or ‰."""
    return unit is not None and unit.text in ("%", "‰", "permille")


def is_percentage(node: Node, known: Mapping[str, Traits]) -> bool:
    """Return whether a formula is a percentage: one as typed, a sum of such, or a plain multiple of one."""
    op, operands = operation(node)
    if not op:
        return known[node.name].is_percentage if node.is_Symbol else is_percent(getattr(node, "unit", None))
    if op in _KEEP_KIND:
        return (all if op in ("+", "-") else any)(is_percentage(operand, known) for operand in operands)
    if op not in ("*", "/"):
        return False
    parts = factors(node)
    others = [factor for factor, power in parts if power < 0 or not is_percentage(factor, known)]
    is_multiple = all(is_bare(other, known) and not is_percentage(other, known) for other in others)
    return len(parts) - len(others) == 1 and is_multiple and all(rational(other) != 100 for other in others)
