"""Chooses the unit of a result whose line names none."""

from __future__ import annotations

from functools import cache

from clauses.core.expression import Expression
from clauses.core.nodes import Literal, walk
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


def result_unit(formula: Expression, value: float) -> Unit:
    """A unit of the formula's own inputs if the value reads well in it, else a customary one of their system."""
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
    return min(own, key=lambda unit: unit.factor) if own else in_system(base_unit(dimension), system)
