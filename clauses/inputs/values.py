"""Reads one variable's value: text, a number, a pint quantity or an array."""

from __future__ import annotations

import math
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple, cast

import numpy as np
import pint

from clauses.core.arithmetic import Value
from clauses.core.rule import RowError
from clauses.core.variable import Variable
from clauses.errors import InputError, quoted
from clauses.sections.catalogue import STUD_THICKNESSES
from clauses.units.atoms import registry
from clauses.units.dimension import TEMPERATURE, TIME
from clauses.units.quantity import is_quantity
from clauses.units.reader import UNKNOWN_STYLE, NumberStyle, split_quantity
from clauses.units.twins import is_us_name
from clauses.units.unit import ANGLE, NUMBER, Unit, typed_unit, usual_units


class Reading(NamedTuple):
    """A value as read, in N, mm and radians. `us` tells whether its unit was a US one, and is None for a ratio."""

    value: Value
    us: bool | None = None
    typed: str = ""
    """For an array, one of its elements as it was typed, in the unit that they all were."""


def read_value(variable: Variable, raw: Any, style: NumberStyle = UNKNOWN_STYLE) -> Reading:
    """Reads a value for the variable, and checks its range. "none" is an infinite buckling load.

    `raw` may be a `Reading` already. Raises `InputError` for a wrong value or unit.
    """
    if variable.choices and not isinstance(raw, Reading):
        places = np.vectorize(variable.index_of, [float])(np.asarray(raw, dtype=object))
        return Reading(places if places.ndim else float(places))
    if isinstance(raw, str):
        return _from_text(variable, raw, style)
    if is_quantity(raw):
        if variable.unit.dimension.exponents == TEMPERATURE.exponents:
            given = cast(Any, type(raw))(_numbers(raw.magnitude), raw.units)
            return Reading(_in_range(variable, _temperature(given, variable.unit)))
        factor, us = _conversion(cast(Any, type(raw)), raw.units, variable.unit)
        return Reading(_in_range(variable, _numbers(raw.magnitude) * factor), us)
    if isinstance(raw, Reading):
        return raw._replace(value=_in_range(variable, raw.value))
    numbers = _numbers(raw)
    return Reading(_in_range(variable, numbers * unit_for(variable, "", numbers).factor))


def _numbers(raw: Any) -> Value:
    if type(raw) is float:
        return raw
    try:
        if isinstance(raw, Real) and not isinstance(raw, bool):
            return float(raw)
        if isinstance(raw, list | tuple) and any(map(is_quantity, raw)):
            raise InputError("give one quantity that holds an array, not a list of quantities.")
        if not np.ma.is_masked(raw) and (array := np.asarray(raw)).dtype.kind in "iuf":
            return array.astype(float, copy=False) if array.ndim else float(array)
    except InputError:
        raise
    except (OverflowError, ValueError):
        pass
    raise InputError(f"{quoted(raw)} is not a number.")


@lru_cache(maxsize=256)
def _conversion(quantity: Any, units: Any, wanted: Unit) -> tuple[float, bool | None]:
    """The factor from a unit of pint's to N and mm, and whether that unit is a US one."""
    one, dimension = quantity(1.0, units), wanted.dimension
    try:
        factor = float(one.m_as(dimension.base_name))
    except pint.PintError:
        raise InputError(f"needs {dimension}, not a quantity in {units}.") from None
    if quantity(0.0, units).m_as(dimension.base_name):
        raise InputError(f"needs {dimension}, not a quantity on the scale {units}.")
    _check_turns(wanted, "radian" in dict(one.to_root_units().unit_items()))
    says = dimension.force or dimension.length
    return factor, any(is_us_name(name) for name, _ in one.unit_items()) if says else None


def _temperature(given: Any, wanted: Unit) -> Value:
    """A quantity of pint's, in kelvins above the zero of the `wanted` unit."""
    try:
        return given.m_as(wanted.pint_name) * wanted.factor
    except pint.PintError:
        raise InputError(f"needs {wanted.dimension}, not a quantity in {given.units}.") from None


def _check_turns(wanted: Unit, counts_turns: bool) -> None:
    """To pint, 1 Hz is 1 rad/s, which is wrong by 2π for an engineer."""
    if wanted.dimension == TIME**-1 and wanted.counts_turns != counts_turns:
        raise InputError(f"needs a value in {wanted.pretty}: cycles and radians in a second differ by a factor of 2π.")


def unit_for(variable: Variable, text: str, number: Value = math.nan) -> Unit:
    """The unit that `text` spells, if it suits the variable. 0 needs none.

    An angle without one is in the variable's own unit, and so is a ratio whose unit is implied.
    """
    wanted = variable.unit.dimension
    if text.strip().lower() in ("mil", "mils"):
        stud = None if isinstance(number, np.ndarray) else STUD_THICKNESSES.get(number)
        design = f"Its design thickness is {stud[0]} in" if stud else "Give the design thickness in inches"
        raise InputError(f"a size in mils is a minimum thickness, not the one to design with. {design}.")
    unit = typed_unit(text, variable.unit)
    is_zero = isinstance(number, float) and number == 0 and not wanted.scale
    if not unit.parts and (variable.unit.implied or wanted == ANGLE or (is_zero and wanted != NUMBER)):
        return variable.unit
    if unit.dimension == wanted:
        _check_turns(variable.unit, unit.counts_turns)
        return unit
    if wanted == TEMPERATURE and (scale := unit.dimension.scale):
        if variable.unit.text.startswith("delta_"):
            return Unit.of([(f"delta_{scale}", 1)])
        raise InputError(f"{unit.pretty} may be a temperature or a difference. Give it in K, or in delta_{scale}.")
    if wanted == NUMBER:
        raise InputError(f"needs a plain number, with no unit, not {unit.dimension}.")
    found = f"{unit.pretty} is for {unit.dimension}" if unit.parts else "the number has no unit"
    raise InputError(f"needs {wanted}, in {variable.unit.pretty} for example, but {found}.")


@lru_cache(maxsize=1024)
def _from_text(variable: Variable, text: str, style: NumberStyle) -> Reading:
    if text.strip().lower() == "none":
        if not variable.may_be_none:
            raise InputError('cannot be "none": only a buckling load or stress can.')
        return Reading(math.inf)
    number, unit_text = split_quantity(text, style)
    other = typed_unit(unit_text, variable.unit) if variable.unit.dimension.scale else variable.unit
    if other != variable.unit and other.dimension.exponents == TEMPERATURE.exponents:
        given = registry().Quantity(number, other.pint_name)
        return Reading(_in_range(variable, _temperature(given, variable.unit)))
    unit = unit_for(variable, unit_text, number)
    if not _allowed(variable, number * unit.factor):
        others = [u.pretty for u in usual_units(unit.dimension) if number > 0 and _allowed(variable, number * u.factor)]
        likely = f" Did you mean {number:g} {others[0]}?" if others else ""
        raise InputError(f"{quoted(text)} {_out_of_range(variable, unit, number * unit.factor)}{likely}")
    says = unit_text and (unit.dimension.force or unit.dimension.length)
    return Reading(number * unit.factor, unit.is_us if says else None)


def _allowed(variable: Variable, value: Value) -> Value:
    inside = variable.range.holds(value)
    if variable.may_be_none:
        inside = inside | (value == math.inf)
    return inside & (np.floor(value) == value) if variable.whole else inside


def _out_of_range(variable: Variable, unit: Unit, value: Value) -> str:
    kind = "a whole number, " if variable.whole else ""
    advice = variable.advice if value <= variable.range.low else ""
    return f"is out of range: it must be {kind}{variable.range.describe(unit)}. {advice}".strip()


def _in_range(variable: Variable, value: Value) -> Value:
    unit = variable.unit
    if not isinstance(value, np.ndarray):
        if not _allowed(variable, value):
            shown = f"{value / unit.factor:g} {unit.pretty}".strip()
            raise InputError(f"{shown} {_out_of_range(variable, unit, value)}")
    elif value.size and (variable.whole or not variable.range.holds(np.array([value.min(), value.max()])).all()):
        wrong = ~_allowed(variable, value)
        if wrong.any():
            cause = _out_of_range(variable, unit, value[wrong][0])
            raise RowError(f"the value at index {np.argmax(wrong)} {cause}", rows=wrong)
    return value
