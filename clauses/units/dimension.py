"""Dimensions as pint has them, except that an angle is not a plain number, nor a temperature a difference."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, cast

from pint.util import UnitsContainer

from clauses.errors import DefinitionError

_BASES = {
    "force": ("N", "newton"),
    "length": ("mm", "millimeter"),
    "angle": ("rad", "radian"),
    "time": ("s", "second"),
    "temperature": ("K", "kelvin"),
    "current": ("A", "ampere"),
    "substance": ("mol", "mole"),
    "luminosity": ("cd", "candela"),
}
"""The units that values have inside the program, each as its symbol and pint's name. A mass is so in tonnes."""


@dataclass(frozen=True)
class Dimension:
    """pint's exponents of mass, length, time and so on, and one of angle.

    `scale` is "degC" or "degF" for a temperature read on that scale, whose value is the kelvins above the scale's
    zero. Such a temperature may be compared, and added to a difference, but not multiplied.
    """

    exponents: UnitsContainer
    scale: str = ""

    @classmethod
    def of(cls, exponents: Mapping[str, Any], scale: str = "") -> Dimension:
        """The dimension for a dimensionality of pint's, such as {"[length]": 2}."""
        exact = {name: Fraction(power).limit_denominator(1000) for name, power in exponents.items() if power}
        return cls(UnitsContainer(exact, non_int_type=Fraction), scale)

    def _exponent(self, name: str) -> Fraction:
        return cast(Fraction, dict(self.exponents).get(f"[{name}]", Fraction(0)))

    @property
    def force(self) -> Fraction:
        """The exponent of force, where force takes the place of mass as a base."""
        return self._exponent("mass")

    @property
    def length(self) -> Fraction:
        """The exponent of length, where force takes the place of mass as a base."""
        return self._exponent("length") - self.force

    @property
    def angle(self) -> Fraction:
        """The exponent of angle."""
        return self._exponent("angle")

    def _powers(self) -> dict[str, Fraction]:
        powers = {name: self._exponent(name) for name in _BASES}
        powers |= {"force": self.force, "length": self.length, "time": powers["time"] + 2 * self.force}
        return {name: power for name, power in powers.items() if power}

    @property
    def base_parts(self) -> tuple[tuple[str, Fraction], ...]:
        """The symbols and powers of the unit that its values have inside the program."""
        return tuple((_BASES[name][0], power) for name, power in self._powers().items())

    @property
    def base_name(self) -> str:
        """pint's name for the unit that its values have inside the program."""
        return "*".join(f"{_BASES[name][1]}**{float(power)}" for name, power in self._powers().items())

    def _as_factor(self) -> UnitsContainer:
        if self.scale:
            raise DefinitionError(
                f"a temperature in {self.scale} cannot stand in a product, unless it is a difference. "
                f"Subtract another temperature from it, or give it in K or delta_{self.scale}."
            )
        return self.exponents

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(self._as_factor() * other._as_factor())

    def __truediv__(self, other: Dimension) -> Dimension:
        return Dimension(self._as_factor() / other._as_factor())

    def __pow__(self, power: Fraction | int) -> Dimension:
        return Dimension(self._as_factor() ** power) if power else NUMBER

    def __str__(self) -> str:
        if self.scale:
            return f"a temperature in {self.scale}"
        return _NAMES.get(self) or " × ".join(n if p == 1 else f"{n}^{p}" for n, p in self._powers().items())


NUMBER = Dimension.of({})
LENGTH, MASS, TIME, TEMPERATURE, ANGLE = (
    Dimension.of({f"[{name}]": 1}) for name in ("length", "mass", "time", "temperature", "angle")
)
FORCE = MASS * LENGTH / TIME**2
STRESS = FORCE / LENGTH**2
MOMENT = FORCE * LENGTH
_NAMES = {
    NUMBER: "a plain number",
    FORCE: "a force",
    LENGTH: "a length",
    LENGTH**2: "an area",
    LENGTH**3: "a volume",
    STRESS: "a stress",
    MOMENT: "a moment",
    FORCE / LENGTH: "a force per length",
    FORCE / LENGTH**3: "a force per volume",
    ANGLE: "an angle",
    MASS: "a mass",
    MASS / LENGTH: "a mass per length",
    MASS / LENGTH**3: "a density",
    TIME: "a time",
    TIME**-1: "a frequency",
    LENGTH / TIME: "a speed",
    LENGTH / TIME**2: "an acceleration",
    TEMPERATURE: "a temperature difference",
}


def dimension_of_sum(terms: Iterable[tuple[int, Dimension]]) -> Dimension | None:
    """The dimension of a sum, from the sign (1 or -1) and dimension of each term. None if they cannot be added.

    Two temperatures on one scale give a difference when one is subtracted from the other.
    """
    terms = list(terms)
    scales = {dimension.scale for _, dimension in terms} - {""}
    temperatures = sum(sign for sign, dimension in terms if dimension.scale)
    if len({dimension.exponents for _, dimension in terms}) != 1 or len(scales) > 1 or temperatures not in (0, 1):
        return None
    return Dimension(terms[0][1].exponents, scales.pop() if temperatures else "")
