"""Reads one variable's value: text, a number, a pint quantity or an array."""

from __future__ import annotations

import math
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple, cast

import numpy as np

from clauses.core.arithmetic import Value
from clauses.core.rule import RowError
from clauses.core.variable import Variable
from clauses.errors import InputError, quoted
from clauses.sections.catalogue import STUD_THICKNESSES
from clauses.units.quantity import is_quantity
from clauses.units.reader import UNKNOWN_STYLE, NumberStyle, split_quantity
from clauses.units.unit import ANGLE, NUMBER, Dimension, Unit, base_name, read_unit, usual_units

_US_NAMES = {"inch", "foot", "kip", "force_pound", "pound_force_per_square_inch", "kip_per_square_inch"}


class Reading(NamedTuple):
    """`value` is in N, mm and radians. `us` tells whether the unit was a US one, and is None for a ratio."""

    value: Value
    us: bool | None = None


def read_value(variable: Variable, raw: Any, style: NumberStyle = UNKNOWN_STYLE) -> Reading:
    """A `Reading` passes through, with its range checked. "none" is an infinite buckling load."""
    if isinstance(raw, str):
        return _from_text(variable, raw, style)
    if is_quantity(raw):
        factor, us = _conversion(cast(Any, type(raw)), raw.units, variable.unit.dimension)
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
def _conversion(quantity: Any, units: Any, dimension: Dimension) -> tuple[float, bool | None]:
    import pint

    one = quantity(1.0, units)
    try:
        factor = float(one.to(base_name(dimension)).magnitude)
    except pint.PintError:
        raise InputError(f"needs {dimension}, not a quantity in {units}.") from None
    return factor, None if one.dimensionless else any(name in _US_NAMES for name, _ in one.unit_items())


def unit_for(variable: Variable, text: str, number: Value = math.nan) -> Unit:
    """The unit that `text` spells, if it suits the variable. An angle without one is in degrees, and 0 needs none."""
    wanted = variable.unit.dimension
    if text.strip().lower() in ("mil", "mils"):
        stud = None if isinstance(number, np.ndarray) else STUD_THICKNESSES.get(number)
        design = f"Its design thickness is {stud[0]} in" if stud else "Give the design thickness in inches"
        raise InputError(f"a size in mils is a minimum thickness, not the one to design with. {design}.")
    unit = read_unit(text)
    if unit.dimension == wanted:
        return unit
    if not unit.parts and (wanted == ANGLE or (isinstance(number, float) and number == 0)):
        return variable.unit
    if wanted == NUMBER:
        raise InputError(f"needs a plain number, with no unit, not {unit.dimension}.")
    found = f"{unit.pretty} is for {unit.dimension}" if unit.parts else "the number has no unit"
    raise InputError(f"needs {wanted}, in {variable.unit.pretty} for example, but {found}.")


def _from_text(variable: Variable, text: str, style: NumberStyle) -> Reading:
    if text.strip().lower() == "none":
        if not variable.mode:
            raise InputError('cannot be "none": only a buckling load or stress can.')
        return Reading(math.inf)
    number, unit_text = split_quantity(text, style)
    unit = unit_for(variable, unit_text, number)
    if not _allowed(variable, number * unit.factor):
        others = [u.pretty for u in usual_units(unit.dimension) if number > 0 and _allowed(variable, number * u.factor)]
        likely = f" Did you mean {number:g} {others[0]}?" if others else ""
        raise InputError(f"{quoted(text)} {_out_of_range(variable, unit, number * unit.factor)}{likely}")
    says = unit_text and (unit.dimension.force or unit.dimension.length)
    return Reading(number * unit.factor, unit.is_us if says else None)


def _allowed(variable: Variable, value: Value) -> Value:
    inside = variable.range.holds(value)
    if variable.mode:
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
