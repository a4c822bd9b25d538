"""Units. Inside the program every value is in N, mm, s, K and radians."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from itertools import product

from clauses.errors import InputError, quoted
from clauses.units.atoms import SCALES, atom, exact_symbol, meanings, structural_symbol
from clauses.units.dimension import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from clauses.units.twins import Parts, is_us_name, stress_twin, twin

__all__ = [
    "ANGLE",
    "FORCE",
    "LENGTH",
    "MOMENT",
    "NUMBER",
    "STRESS",
    "CyclesUnit",
    "Dimension",
    "Unit",
    "base_unit",
    "changed_meaning",
    "declared_unit",
    "in_system",
    "read_unit",
    "typed_unit",
    "usual_units",
]

MAX_PARTS = 6

_RUN_TOGETHER = {"knm": "kN m", "nmm": "N mm", "kncm": "kN cm", "kipft": "kip ft", "kipin": "kip in", "Nm": "N m"}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWER, _RAISE = str.maketrans(_RAISED, "0123456789-"), str.maketrans("0123456789-", _RAISED)
_WORD = r"""Δ?[°º][CF]\b|[a-z]+H2O|[^\W\d_]+(?:_[^\W_]+)*|''|["'°%‰℃℉]"""
_PART = re.compile(rf"\s*([*·⋅./-]?)\s*({_WORD})\.?(?:\s*(?:\^|\*\*)\s*(-?(?:\d\.\d?[1-9]|[1-9]))|([1-9]))?")
_PRINTED = {"deg": "°", "degC": "°C", "degF": "°F", "delta_degC": "Δ°C", "delta_degF": "Δ°F"}


@dataclass(frozen=True)
class Unit:
    """A product of powers of single units. A value in this unit times `factor` is in N, mm, s, K and radians.

    For a ratio such as %, `implied` tells that a number given with no unit is in this one.
    """

    parts: Parts
    dimension: Dimension
    implied: bool = False

    @classmethod
    def of(cls, parts: Iterable[tuple[str, int | Fraction]]) -> Unit:
        """The unit with these symbols and powers. Within a product, as in 1/degC, a degree is a difference."""
        parts = tuple((symbol, int(power) if power == int(power) else power) for symbol, power in parts if power)
        if len(parts) == 1 and parts[0][1] == 1 and parts[0][0] in SCALES:
            return cls(parts, atom(parts[0][0]).dimension)
        parts = tuple((f"delta_{symbol}" if symbol in SCALES else symbol, power) for symbol, power in parts)
        dimension = NUMBER
        for symbol, power in parts:
            dimension *= atom(symbol).dimension ** power
        without_angle = dimension / ANGLE**dimension.angle  # a stiffness per radian is a stiffness
        return cls(parts, dimension if without_angle == NUMBER else without_angle)

    @cached_property
    def factor(self) -> float:
        """The size of one of this unit in N, mm, s, K and radians."""
        return math.prod((float(atom(symbol).factor ** power) for symbol, power in self.parts), start=1.0)

    def _written(self, times: str, pretty: bool) -> str:
        def raised(symbol: str, power: int | Fraction) -> str:
            symbol = _PRINTED.get(symbol, symbol) if pretty else symbol
            if power == 1:
                return symbol
            if pretty and isinstance(power, int):
                return symbol + str(power).translate(_RAISE)
            return f"{symbol}{'^' if pretty else '**'}{float(power):g}"

        above = [raised(symbol, power) for symbol, power in self.parts if power > 0]
        if not above:
            return times.join(raised(symbol, power) for symbol, power in self.parts)
        return "/".join([times.join(above), *(raised(symbol, -power) for symbol, power in self.parts if power < 0)])

    @cached_property
    def text(self) -> str:
        """The unit in Python's notation: mm**2."""
        return self._written("*", pretty=False)

    @cached_property
    def pretty(self) -> str:
        """The unit as it prints: mm²."""
        return self._written("·", pretty=True)

    @cached_property
    def pint_name(self) -> str:
        """The unit as text that pint can read."""
        if self.dimension.scale:
            return atom(self.dimension.scale).pint_name
        return "*".join(f"({atom(symbol).pint_name})**{float(power):g}" for symbol, power in self.parts)

    @cached_property
    def is_us(self) -> bool:
        """Whether any part of it is a US customary unit."""
        return any(is_us_name(atom(symbol).pint_name) for symbol, _ in self.parts)

    @property
    def counts_turns(self) -> bool:
        """Whether it holds an angle, as rad/s and rpm do and Hz does not."""
        return any(atom(symbol).dimension.angle for symbol, _ in self.parts)


class CyclesUnit(Unit):
    """A unit such as rpm for a value that counts cycles, as one in Hz does: a revolution is then 1, and not 2π."""

    @cached_property
    def factor(self) -> float:
        return Unit.of(self.parts).factor / math.tau

    @property
    def counts_turns(self) -> bool:
        return False


def _unknown(text: str) -> InputError:
    if re.fullmatch("tons?", text.strip(), re.IGNORECASE):
        return InputError(f"{quoted(text)} may be a metric, short or long ton. Write tf or kip, or tonne for a mass.")
    return InputError(f"{quoted(text)} is not a unit that coldcalc knows. Use one such as mm, in, kN or MPa.")


def with_carets(text: str) -> str:
    """The text with each raised power written after a caret: mm^2 for mm²."""
    return re.sub(f"[{_RAISED}]+", lambda raised: "^" + raised[0].translate(_LOWER), text)


def _words(text: str) -> list[tuple[str, Fraction]]:
    """The words of a unit, each with its power. Empty text or "-" has none."""
    rest = with_carets(text.strip())
    if rest in ("-", "1"):
        return []
    if bracketed := re.fullmatch(r"([^()]*)/ ?\(([^()/]+)\)", rest):
        return _words(bracketed[1]) + [(word, -power) for word, power in _words(bracketed[2])]
    below = bool(re.match("1? ?/", rest))
    rest = rest.removeprefix("1") if below else rest
    words: list[tuple[str, Fraction]] = []
    while rest:
        found = _PART.match(rest)
        # A joiner needs a unit before it, and kN/m*m could mean either of two things.
        if not found or (found[1] != "/" if below else found[1] and not words) or len(words) >= MAX_PARTS:
            raise _unknown(text)
        below = found[1] == "/"
        *first, last = (_RUN_TOGETHER.get(found[2]) or _RUN_TOGETHER.get(found[2].lower(), found[2])).split()
        sign = Fraction(-1 if below else 1)
        words += [*((word, sign) for word in first), (last, sign * Fraction(found[3] or found[4] or 1))]
        rest = rest[found.end() :]
    return words


def _unit(text: str, symbols: list[tuple[str | None, Fraction]]) -> Unit:
    if not all(symbol for symbol, _ in symbols):
        raise _unknown(text)
    return Unit.of((str(symbol), power) for symbol, power in symbols)


@lru_cache(maxsize=512)
def read_unit(text: str) -> Unit:
    """The unit of force, length, stress or angle that `text` spells in any letter case: kN/cm2, N/mm², MPA, kip-in.

    It knows no others, so it can tell a unit from an ordinary word. `k` and `kg` are forces.
    """
    return _unit(text, [(structural_symbol(word), power) for word, power in _words(text)])


@lru_cache(maxsize=512)
def declared_unit(text: str, format: int | None = None) -> Unit:
    """Reads the unit in a variable's declaration. It may be any that pint knows: `K` is a kelvin, and `kg` a mass.

    `format` is that of the clause file, or None in Python. In format 1, a unit that `read_unit` knows is read as it
    reads it, so that `kg` is a force. From format 2, a bare number given for a variable in % is in %.
    """
    words = _words(text)
    if format == 1 and all(structural_symbol(word) for word, _ in words):
        return read_unit(text)
    unit = _unit(text, [(exact_symbol(word), power) for word, power in words])
    return replace(unit, implied=True) if format and unit.parts and unit.dimension == NUMBER else unit


def changed_meaning(text: str) -> str:
    """A warning for a unit that means one thing in a clause file of format 1 and another in format 2, or ""."""
    old, new = declared_unit(text, 1), declared_unit(text, 2)
    if old.parts != new.parts:
        return f"{quoted(text)} is read as {old.pretty}. With format = 2 it is {new.pretty}, {new.dimension}."
    if new.implied and not old.implied and old.factor != 1:
        return f"a bare 2 is read as {2 / old.factor:g} {old.pretty}. With format = 2 it is 2 {old.pretty}."
    return ""


@lru_cache(maxsize=512)
def typed_unit(text: str, like: Unit) -> Unit:
    """Reads the unit that a user typed for a value whose variable is in `like`. It may be any that pint knows.

    A word with several meanings takes the one that suits: `10 k` is a force where a force is wanted.
    """
    words, own = _words(text), {symbol for symbol, _ in like.parts}
    choices = [[word] if word in own else meanings(word) for word, _ in words]
    if not all(choices):
        raise _unknown(text)
    units = [Unit.of(zip(symbols, (power for _, power in words), strict=True)) for symbols in product(*choices)]
    return next((unit for unit in units if unit.dimension.exponents == like.dimension.exponents), units[0])


@cache
def base_unit(dimension: Dimension) -> Unit:
    """The unit that values of this dimension have inside the program, or the degree of a temperature's scale."""
    return Unit.of([(dimension.scale, 1)] if dimension.scale else dimension.base_parts)


@cache
def usual_units(dimension: Dimension) -> tuple[Unit, ...]:
    """The units that engineers give a value of this dimension in."""
    if dimension.length in range(1, 10) and dimension == LENGTH**dimension.length:
        return tuple(read_unit(f"{symbol}^{dimension.length}") for symbol in ("mm", "m", "in", "ft", "cm"))
    names = {
        FORCE: "kN kip N",
        STRESS: "MPa GPa ksi kN/cm2 psi",
        MOMENT: "kN*m kip*in kip*ft kN*cm N*mm",
        ANGLE: "deg rad",
    }
    return tuple(map(read_unit, names.get(dimension, "").split()))


@cache
def in_system(unit: Unit, system: str) -> Unit:
    """`unit` where it belongs to `system` ("SI" or "US"), else its customary twin in that system."""
    to_us = system == "US"
    if unit.is_us == to_us or not (unit.dimension.force or unit.dimension.length):
        return unit
    if unit.dimension == STRESS:
        return Unit.of(stress_twin(unit.factor, unit.parts, to_us))
    return Unit.of(twin(unit.parts, to_us))
