"""A unit's twin is its customary counterpart in the other system, SI or US: kip·ft for kN·m, and kPa for psf."""

from __future__ import annotations

from fractions import Fraction
from typing import TypeAlias

from clauses.units.atoms import atom
from clauses.units.dimension import FORCE, LENGTH, MASS, STRESS

Parts: TypeAlias = tuple[tuple[str, int | Fraction], ...]

_US_NAMES = {
    *("inch", "foot", "yard", "mile", "thou", "acre", "gallon", "square_inch", "square_foot", "square_yard"),
    *("cubic_inch", "cubic_foot", "cubic_yard", "mile_per_hour", "foot_per_second", "pound", "ounce", "slug"),
    *("kip", "force_pound", "force_ounce", "force_ton", "foot_pound", "psi", "ksi"),
    *("pound_force_per_square_inch", "kip_per_square_inch"),
}
_SPELT_OUT: dict[str, Parts] = {
    "plf": (("lbf", 1), ("ft", -1)),
    "klf": (("kip", 1), ("ft", -1)),
    "pcf": (("lbf", 1), ("ft", -3)),
    "mph": (("mi", 1), ("h", -1)),
}
_WHOLE_TWINS: dict[Parts, Parts] = {(("kN", 1), ("m", -3)): (("pcf", 1),), (("km", 1), ("h", -1)): (("mph", 1),)}


def is_us_name(pint_name: str) -> bool:
    """Whether pint's name is that of a US customary unit."""
    return pint_name.partition("/")[0] in _US_NAMES


def twin(parts: Parts, to_us: bool) -> Parts:
    """The same kind of unit in the other system. A unit that both systems use, such as Hz, stays."""
    if to_us and parts in _WHOLE_TWINS:
        return _WHOLE_TWINS[parts]
    spelt = [(inner, p * power) for symbol, power in parts for inner, p in _SPELT_OUT.get(symbol, ((symbol, 1),))]
    found = [part for symbol, power in spelt for part in _twin_of_atom(symbol, power, to_us)]
    if not to_us and ("kN", 1) in found and ("mm", 1) in found:  # a moment, which is in kN·m whatever it was in
        return tuple(("m" if symbol == "mm" and abs(power) == 1 else symbol, power) for symbol, power in found)
    return tuple(found)


def stress_twin(factor: float, parts: Parts, to_us: bool) -> Parts:
    """The twin of a stress unit whose size is `factor` MPa: psf or kPa for a load on an area, else ksi or MPa."""
    if to_us:
        return (("psf" if factor < 0.05 else "ksi", 1),)
    return (("kPa" if any("foot" in atom(symbol).pint_name for symbol, _ in parts) else "MPa", 1),)


def _twin_of_atom(symbol: str, power: int | Fraction, to_us: bool) -> Parts:
    name, dimension, factor = atom(symbol)
    if is_us_name(name) == to_us:
        return ((symbol, power),)
    force, small, large, far, mass = ("kip", "in", "ft", "mi", "lbm") if to_us else ("kN", "mm", "m", "km", "kg")
    if dimension == STRESS:
        if power == 1:
            return stress_twin(factor, ((symbol, 1),), to_us)
        return ((force, power), (small, -2 * power))
    for n in (1, 2, 3):
        if dimension == LENGTH**n:
            size = factor ** (1 / n)
            return ((small if size < 200 else large if size < 5e5 else far, n * power),)
    if dimension in (FORCE, MASS):
        return ((force if dimension == FORCE else mass, power),)
    if to_us:
        return ((symbol, power),)
    return tuple(({"N": "kN", "mm": "m"}.get(base, base), p * power) for base, p in dimension.base_parts)
