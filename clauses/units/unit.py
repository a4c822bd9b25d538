"""Units and dimensions. Inside the program every value is in N, mm and radians.

pint converts, but sees only the names in `_KNOWN`, never a user's text.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from typing import Any

from clauses.errors import InputError, quoted


@dataclass(frozen=True)
class Dimension:
    """Exponents of force, length and angle."""

    force: Fraction | int = 0
    length: Fraction | int = 0
    angle: Fraction | int = 0

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(self.force + other.force, self.length + other.length, self.angle + other.angle)

    def __pow__(self, power: Fraction | int) -> Dimension:
        return Dimension(self.force * power, self.length * power, self.angle * power)

    def __truediv__(self, other: Dimension) -> Dimension:
        return self * other**-1

    def __str__(self) -> str:
        parts = zip(("force", "length", "angle"), (self.force, self.length, self.angle), strict=True)
        return _DIMENSION_NAMES.get(self) or " × ".join(n if p == 1 else f"{n}^{p}" for n, p in parts if p)


NUMBER, FORCE, LENGTH, ANGLE = Dimension(), Dimension(force=1), Dimension(length=1), Dimension(angle=1)
STRESS = FORCE / LENGTH**2
_DIMENSION_NAMES = {
    NUMBER: "a plain number",
    FORCE: "a force",
    LENGTH: "a length",
    LENGTH**2: "an area",
    STRESS: "a stress",
    ANGLE: "an angle",
}

# By dimension, the symbol that we print: pint's name, then the other spellings. Letter case never matters.
_KNOWN: dict[Dimension, dict[str, tuple[str, ...]]] = {
    LENGTH: {
        "mm": ("millimeter", "millimetre", "millimeters", "millimetres"),
        "cm": ("centimeter", "centimetre"),
        "m": ("meter", "metre", "meters", "metres"),
        "in": ("inch", "inches", '"', "''"),
        "ft": ("foot", "feet", "'"),
    },
    FORCE: {
        "N": ("newton", "newtons"),
        "daN": ("decanewton",),
        "kN": ("kilonewton", "kilonewtons"),
        "MN": ("meganewton",),
        "kip": ("kip", "kips", "k"),
        "lbf": ("force_pound", "lb", "lbs"),
        "kgf": ("force_kilogram", "kg"),
        "tf": ("force_metric_ton",),
    },
    STRESS: {
        "Pa": ("pascal",),
        "kPa": ("kilopascal",),
        "MPa": ("megapascal",),
        "GPa": ("gigapascal",),
        "psi": ("psi",),
        "ksi": ("ksi",),
    },
    ANGLE: {"deg": ("degree", "degrees", "°", "º"), "rad": ("radian", "radians")},
    NUMBER: {"%": ("percent",)},
}
_ATOMS = {atom: names for atoms in _KNOWN.values() for atom, names in atoms.items()}
_DIMENSIONS = {atom: dimension for dimension, atoms in _KNOWN.items() for atom in atoms}
# The units that the built-in variables are declared in. Showing a clause then needs no pint, which is slow to start.
_DECLARED = {"mm": 1.0, "N": 1.0, "kN": 1000.0, "MPa": 1.0, "deg": math.radians(1)}
_SPELLINGS = {spelling.lower(): atom for atom, others in _ATOMS.items() for spelling in (atom, *others)}
_RUN_TOGETHER = {"knm": "kN*m", "nmm": "N*mm", "kncm": "kN*cm"}
_US_ATOMS = {"in", "ft", "kip", "lbf", "psi", "ksi"}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWER, _RAISE = str.maketrans(_RAISED, "0123456789-"), str.maketrans("0123456789-", _RAISED)
_PART = re.compile(r"""\s*([*·⋅./-]?)\s*([^\W\d_]+|''|["'°%])\.?(?:\s*(?:\^|\*\*)\s*(-?[1-9])|([1-9]))?""")


def registry() -> Any:
    import pint

    return pint.get_application_registry().get()


@dataclass(frozen=True)
class Unit:
    """A product of powers of known units. A value in this unit times `factor` is in N, mm and radians."""

    parts: tuple[tuple[str, int], ...]
    dimension: Dimension

    @cached_property
    def factor(self) -> float:
        return math.prod(((_DECLARED.get(atom) or _factor(atom)) ** power for atom, power in self.parts), start=1.0)

    def _written(self, times: str, raised: dict[int, str]) -> str:
        above = [atom + raised[power] for atom, power in self.parts if power > 0]
        if not above:
            return times.join(atom + raised[power] for atom, power in self.parts)
        return "/".join([times.join(above), *(atom + raised[-power] for atom, power in self.parts if power < 0)])

    @property
    def text(self) -> str:
        """In Python's notation, which pint reads too: mm**2."""
        return self._written("*", _PYTHON_POWERS)

    @property
    def pretty(self) -> str:
        """As it prints: mm²."""
        return self._written("·", _PRINTED_POWERS).replace("deg", "°")

    @property
    def pint_name(self) -> str:
        return "*".join(f"{_ATOMS[atom][0]}**{power}" for atom, power in self.parts)

    @property
    def is_us(self) -> bool:
        return any(atom in _US_ATOMS for atom, _ in self.parts)


_PYTHON_POWERS = {p: "" if p == 1 else f"**{p}" for p in range(-9, 10)}
_PRINTED_POWERS = {p: "" if p == 1 else str(p).translate(_RAISE) for p in range(-9, 10)}


def base_name(dimension: Dimension) -> str:
    """pint's name for the unit that values of this dimension have inside the program."""
    return f"newton**{dimension.force}*millimeter**{dimension.length}*radian**{dimension.angle}"


@cache
def _factor(atom: str) -> float:
    factor = float(registry().Quantity(1.0, _ATOMS[atom][0]).to(base_name(_DIMENSIONS[atom])).magnitude)
    short = float(f"{factor:.6g}")  # 25.4, where pint's chain of definitions gives 25.399999999999995
    return short if abs(short - factor) < 1e-14 * factor else factor


@lru_cache(maxsize=512)
def read_unit(text: str) -> Unit:
    """The unit that `text` spells, such as kN/cm2, N/mm², MPA or kip-in. Empty text or "-" is no unit."""
    rest = re.sub(f"[{_RAISED}]+", lambda raised: "^" + raised[0].translate(_LOWER), text.strip())
    rest = "" if rest in ("-", "1") else _RUN_TOGETHER.get(rest.lower(), rest)
    parts: list[tuple[str, int]] = []
    below = False
    while rest:
        found = _PART.match(rest)
        known = found and found[2].lower() in _SPELLINGS and len(parts) < 4
        # A joiner needs a unit before it, and kN/m*m could mean either of two things.
        if not found or not known or (found[1] and not parts) or (below and found[1] != "/"):
            raise InputError(f"{quoted(text)} is not a unit that coldcalc knows. Use one such as mm, in, kN or MPa.")
        below = found[1] == "/"
        parts.append((_SPELLINGS[found[2].lower()], int(found[3] or found[4] or 1) * (-1 if below else 1)))
        rest = rest[found.end() :]
    dimension = NUMBER
    for atom, power in parts:
        dimension *= _DIMENSIONS[atom] ** power
    if dimension.force or dimension.length:  # a stiffness per radian is a stiffness
        dimension = Dimension(dimension.force, dimension.length)
    return Unit(tuple(parts), dimension)


@cache
def usual_units(dimension: Dimension) -> tuple[Unit, ...]:
    """The units that engineers give a value of this dimension in."""
    if not dimension.force and not dimension.angle and dimension.length in range(1, 10):
        return tuple(read_unit(f"{atom}^{dimension.length}") for atom in ("mm", "m", "in", "ft", "cm"))
    names = {FORCE: "kN kip N", STRESS: "MPa GPa ksi kN/cm2 psi", ANGLE: "deg rad"}.get(dimension, "")
    return tuple(map(read_unit, names.split()))


@cache
def in_system(unit: Unit, system: str) -> Unit:
    """`unit` where it belongs to `system` ("SI" or "US"), else that system's unit of the same dimension."""
    force, length = unit.dimension.force, unit.dimension.length
    if unit.is_us == (system == "US") or not (force or length):
        return unit
    newton, metre, pascal = ("kip", "in", "ksi") if system == "US" else ("kN", "mm", "MPa")
    if unit.dimension == STRESS:
        return read_unit(pascal)
    return read_unit("*".join(f"{atom}^{power}" for atom, power in ((newton, force), (metre, length)) if power))
