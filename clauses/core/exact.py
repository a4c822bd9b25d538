"""Exact sizes of units and of typed values, so that 4000 psi and 4 ksi are one number in a proof.

pint gives sizes as floats. Each is a short decimal, a simple fraction, or one of those in pounds and inches, and that
exact number is recovered here.
"""

from __future__ import annotations

import math
from fractions import Fraction
from functools import cache

import sympy

from clauses.units.atoms import atom
from clauses.units.unit import Unit, usual_units

_ROUNDING = 2e-15  # the relative error that a few operations on floats leave
_SHORT_DIGITS = 10
_SIMPLE_DIVISOR = 20_000


def short_decimal(value: float) -> str | None:
    """Return the decimal of a few digits that the float stands for, or None if there is none."""
    text = f"{value:.{_SHORT_DIGITS}g}"
    return text if math.isclose(float(text), value, rel_tol=_ROUNDING) else None


def _simple(value: float) -> Fraction | None:
    """Return the short decimal or the simple fraction that the float stands for, or None."""
    if text := short_decimal(value):
        return Fraction(text)
    fraction = Fraction(value).limit_denominator(_SIMPLE_DIVISOR)
    return fraction if math.isclose(fraction, value, rel_tol=_ROUNDING) else None


@cache
def _atom_size(symbol: str) -> sympy.Expr:
    """Return the exact size of a single unit, in N, mm, s, K and radians."""
    factor, dimension = atom(symbol).factor, atom(symbol).dimension
    if text := short_decimal(factor):
        return sympy.Rational(text)
    pound = sympy.Rational(f"{atom('lbf').factor:.14g}")  # its definition has 14 digits
    inch = sympy.Rational(repr(atom("in").factor))
    for base in (pound**dimension.force * inch**dimension.length, sympy.pi, sympy.S.One):
        if multiple := _simple(factor / float(base)):
            return base * sympy.Rational(multiple)
    return sympy.Rational(repr(factor))


def unit_size(unit: Unit) -> sympy.Expr:
    """Return the exact size of the unit, in N, mm, s, K and radians."""
    return sympy.Mul(*(_atom_size(symbol) ** power for symbol, power in unit.parts))


def as_typed(value: float, unit: Unit) -> tuple[str, Unit]:
    """Return the digits and the unit in which a value in N and mm was most likely typed.

    The variable's own `unit` is tried first, and then the usual ones for its dimension.
    """
    for candidate in (unit, *usual_units(unit.dimension)):
        if text := short_decimal(value / candidate.factor):
            return text, candidate
    return f"{value / unit.factor:.15g}", unit
