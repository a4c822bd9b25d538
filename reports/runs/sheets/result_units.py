"""Chooses the unit of a result whose line names none."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cache

from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, Option, comparisons_in, operation, rational, walk
from clauses.units.dimension import LENGTH, NUMBER, TIME, Dimension
from clauses.units.unit import Unit, base_unit, declared_unit, in_system

# For each kind of quantity, its customary units from large to small, each with the least value that is shown in it.
_CUSTOMARY = {
    "SI": "m 10, mm, kN 0.1, N, MPa 0.1, kPa, kN*m 0.01, N*mm, kN/m, kN/m3, kN*m2, kg, kg/m, kg/m3, m/s, m/s2, deg",
    "US": "ft 10, in, kip 1, lbf, ksi 1, psi 5, psf, kip*ft 0.1, lbf*in, kip/ft 1, plf, pcf, kip*in2, lbm, ft/s, deg",
}
_READABLE = (0.1, 1e5)


@cache
def _customary(system: str) -> dict[Dimension, list[tuple[Unit, float]]]:
    found: dict[Dimension, list[tuple[Unit, float]]] = {}
    for entry in _CUSTOMARY[system].split(", "):
        text, _, least = entry.partition(" ")
        found.setdefault(declared_unit(text).dimension, []).append((declared_unit(text), float(least or 0)))
    return found


def units_in(formula: Expression) -> list[Unit]:
    """The units of the formula's variables and quantities, in reading order."""
    parts = [part for part in walk(formula.written) if part.is_Symbol or isinstance(part, Literal)]
    units = (formula.variables[part.name].unit if part.is_Symbol else part.unit for part in parts)
    return list(dict.fromkeys(unit for unit in units if unit and unit.parts))


def result_unit(formula: Expression, value: float, composes: bool = True) -> Unit:
    """A unit of the formula's own inputs if the value reads well in it, else a customary one of their system.

    If it `composes`, a kind of quantity with no customary unit gets the product of its inputs' units, such as kg/m².
    """
    dimension, used = formula.dimension or NUMBER, units_in(formula)
    if dimension == NUMBER or dimension.scale or dimension == TIME**-1:  # 1/s, as Hz and rad/s differ by 2π
        return base_unit(dimension)
    own = [unit for unit in used if unit.dimension == dimension]
    is_power = dimension.length > 1 and dimension == LENGTH**dimension.length
    if is_power:
        lengths = (part[0] for unit in used if unit.dimension == LENGTH**unit.dimension.length for part in unit.parts)
        raised = (Unit.of([(symbol, dimension.length)]) for symbol in lengths)
        own += sorted((unit for unit in raised if unit.dimension == dimension), key=lambda unit: unit.factor)
    for unit in own:
        if not value or _READABLE[0] <= abs(value) / unit.factor < _READABLE[1]:
            return unit
    sized = [unit for unit in used if unit.dimension.force or unit.dimension.length]
    system = "US" if 2 * sum(unit.is_us for unit in sized) > len(sized) else "SI"
    for unit, least in _customary(system).get(dimension, ()):
        if abs(value) / unit.factor >= least or (not value and dimension != LENGTH):
            return unit
    if own:
        return min(own, key=lambda unit: unit.factor)
    bases = {symbol for symbol, _ in dimension.base_parts}
    reads_well = bases <= {"N", "mm"} or bases == {"s"}
    composed = _composed(formula, used) if composes and not reads_well else None
    return composed if composed and composed.dimension == dimension else in_system(base_unit(dimension), system)


def units_of_sides(condition: Expression, values: Mapping[str, float], composes: bool = True) -> dict[Dimension, Unit]:
    """For each dimension, the unit of the first side that is a name or a quantity, or else one that reads well."""
    units: dict[Dimension, Unit] = {}
    texts = {side for part in comparisons_in(condition.written) if isinstance(part.rhs, Option) for side in part.args}
    for side in sorted(condition.sides.values(), key=lambda side: bool(side.written.args)):
        if side.dimension is not None and side.dimension not in units and side.written not in texts:
            own = [] if side.written.args else units_in(side)
            units[side.dimension] = own[0] if own else result_unit(side, side(values), composes)
    return units


def _composed(formula: Expression, used: list[Unit]) -> Unit:
    """Return the product of the formula's units, with one symbol for each dimension: that of its longest unit."""
    symbols: dict[Dimension, str] = {}
    for unit in sorted(used, key=lambda unit: -len(unit.parts)):
        for symbol, _ in unit.parts:
            symbols.setdefault(Unit.of([(symbol, 2)]).dimension, symbol)
    powers: dict[str, Fraction] = {}
    for symbol, power in _parts(formula.written, formula):
        chosen = symbols[Unit.of([(symbol, 2)]).dimension]  # squared, a degree on a scale is a difference
        powers[chosen] = powers.get(chosen, Fraction(0)) + power
    return Unit.of(part for part in powers.items() if part[0] != "rad")


def _parts(node: Node, formula: Expression) -> list[tuple[str, Fraction]]:
    """Return the symbols and powers that a formula's units multiply to. A sum has those of its first term."""
    op, operands = operation(node)
    if not op:
        unit = formula.variables[node.name].unit if node.is_Symbol else getattr(node, "unit", None)
        return [(symbol, Fraction(power)) for symbol, power in unit.parts] if unit and unit.dimension != NUMBER else []
    if op in ("+", "-", "neg", "abs", "min", "max"):
        return next(filter(None, (_parts(operand, formula) for operand in operands)), [])
    exponent = (rational(operands[1]) or 0) if op == "**" else Fraction(1, 2)
    powers = {"*": (1, 1), "/": (1, -1), "**": (exponent,), "sqrt": (exponent,)}.get(op, ())
    raised = zip(operands, powers, strict=False)
    return [(symbol, own * power) for operand, power in raised for symbol, own in _parts(operand, formula)]
