"""Reads what a plot of clauses asks for, and works its results out over the ranges."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from clauses.calculation import Calculation
from clauses.core.arithmetic import Value
from clauses.core.clause import Clause
from clauses.core.rule import ALWAYS, Step
from clauses.core.variable import Variable
from clauses.design.usage import used_by
from clauses.errors import InputError, suggestion
from clauses.inputs.keys import canonical
from clauses.inputs.member import read_inputs
from clauses.inputs.ranges import ends_of, read_range
from clauses.inputs.values import Reading, read_value
from clauses.library import Library
from clauses.units.reader import NumberStyle

MOST_CURVES = 7  # the colours that can be told apart
_POINTS = {1: 401, 2: 33}  # along each range, for a curve and for a surface


@dataclass(frozen=True)
class Axis:
    """A variable with its rising values, in N and mm."""

    variable: Variable
    values: np.ndarray


@dataclass(frozen=True)
class Trace:
    """A clause's result over the axes, in N and mm, divided by the variable `over` if there is one.

    `listed` holds the values that it takes from keys that list several.
    """

    clause: Clause
    over: Variable | None
    listed: Mapping[Variable, float]
    values: np.ndarray
    steps: Sequence[Step]


@dataclass(frozen=True)
class Sweeps:
    """All that one plot shows: one axis or two, the results, and the inputs that are held `fixed` in them."""

    axes: Sequence[Axis]
    traces: Sequence[Trace]
    fixed: Mapping[Variable, float]


def favouring(library: Library, clause: Clause) -> Library:
    """Return the library in which this clause gives its variable, whatever the member is."""
    others = (rule for rule in library.rules if rule is not clause)
    return Library(library.variables, [clause.replace(when=ALWAYS), *others], library.methods)


def sweep(names: Sequence[str], keys: Mapping[str, Any], library: Library) -> Sweeps:
    """Return the named clauses, such as "dsm.chi_n" or "P_nD/P_y", over the `keys` that are ranges.

    A key that lists several values gives a result for each. The other keys are fixed.
    """
    subjects = [_subject(name, library) for name in names]
    fixed = {canonical(key): raw for key, raw in keys.items()}
    if len(fixed) < len(keys):
        raise InputError("a key is given twice, under two spellings.")
    ranges = {key: ends_of(fixed.pop(key)) for key in list(fixed) if ends_of(fixed[key])}
    lists = {key: fixed.pop(key) for key in list(fixed) if key in library.variables and _is_list(fixed[key])}
    for key, raw in fixed.items():
        if key in ("section", "shape") and _is_list(raw):
            raise InputError("a plot is of one section. Only a variable, such as f_y, can list several values.", key)
    if len(ranges) not in _POINTS:
        example = 'as in "lambda_G = 0 to 3" or "L = 1 m to 5 m"'
        raise InputError(f"give one variable a range, {example}. Two ranges give a surface.")
    mark = fixed.pop("decimal_mark", None)
    typed = [*fixed.values(), *(text for texts in (*ranges.values(), *lists.values()) for text in texts)]
    numbers = NumberStyle.of(typed, mark)
    axes = [_axis(_variable(key, library), ends, numbers, _POINTS[len(ranges)]) for key, ends in ranges.items()]
    families = {library.variables[key]: _listed(library.variables[key], raws, numbers) for key, raws in lists.items()}
    count = len(subjects) * np.prod([len(values) for values in families.values()])
    if count > (1 if len(axes) == 2 else MOST_CURVES):
        raise InputError(f"a plot shows one surface, or up to {MOST_CURVES} curves.")

    grids = np.meshgrid(*(axis.values for axis in axes), indexing="ij")
    swept = {axis.variable.name: Reading(grid) for axis, grid in zip(axes, grids, strict=True)}
    traces: list[Trace] = []
    held: dict[str, Value] = {}
    used: set[str] = set()
    for clause, over in subjects:
        own_library = favouring(library, clause)
        seen = []
        for values in product(*families.values()):
            chosen = dict(zip(families, values, strict=True))
            given = {**fixed, **swept, **{variable.name: Reading(value) for variable, value in chosen.items()}}
            calculation = Calculation(clause.variable.name, read_inputs(own_library, given, style=numbers))
            trace, names_used = _trace(calculation, clause, over, chosen, grids[0].shape)
            if trace.listed not in seen:  # a curve that ignores a listed key is drawn once
                seen.append(trace.listed)
                traces.append(trace)
            used |= names_used
            held |= calculation.inputs.values
    for name in (*ranges, *lists):
        if name not in used:
            results = " and ".join(dict.fromkeys(clause.variable.name for clause, _ in subjects))
            verb = "does" if len(subjects) == 1 else "do"
            raise InputError(f"{results} {verb} not depend on it with these inputs.", name)
    shown = used - ranges.keys() - lists.keys()
    return Sweeps(axes, traces, {library.variables[name]: value for name, value in held.items() if name in shown})


def _is_list(raw: object) -> bool:
    return isinstance(raw, list | tuple) or getattr(raw, "ndim", 0) > 0


def _variable(name: str, library: Library) -> Variable:
    if name not in library.variables:
        raise InputError(f"there is no such variable.{suggestion(name, library.variables)}", name)
    return library.variables[name]


def _subject(name: str, library: Library) -> tuple[Clause, Variable | None]:
    """Return the clause that a name stands for, and the variable that it is divided by."""
    top, slash, bottom = (part.strip() for part in name.partition("/"))
    clause = library.get(top)
    over = _variable(canonical(bottom), library) if slash else None
    if over and over.unit.dimension != clause.variable.unit.dimension:
        raise InputError(f"{clause.variable.name} can be divided only by a variable of its own dimension.", over.name)
    return clause, over


def _axis(variable: Variable, ends: Sequence[str], numbers: NumberStyle, points: int) -> Axis:
    values = np.linspace(*read_range(variable, ends, numbers), points)
    return Axis(variable, np.unique(values.round()) if variable.whole else values)


def _listed(variable: Variable, raws: Sequence[Any], numbers: NumberStyle) -> list[float]:
    try:
        values = [read_value(variable, raw, numbers).value for raw in raws]
    except InputError as error:
        raise error.at(field=variable.name) from None
    if not values or any(map(np.ndim, values)):
        raise InputError("give a list of single values, one for each curve.", variable.name)
    return values


def _trace(
    calculation: Calculation, clause: Clause, over: Variable | None, chosen: Mapping[Variable, float], shape: Any
) -> tuple[Trace, set[str]]:
    """Return the calculation's result as a trace, and the names of the variables that it rests on."""
    calculator, steps = calculation.calculator, calculation.steps
    if not steps:
        raise InputError("is the result to plot, so it cannot be given.", calculation.variable)
    values, used = steps[-1].value, used_by(steps)
    if over:
        calculation[over.name]  # raises for a missing input
        if not np.all(calculator.need(over.name)):
            raise InputError("is zero, so nothing can be divided by it.", over.name)
        values = values / calculator.need(over.name)
        used |= {over.name, *used_by(calculator.steps_to(over.name))}
    listed = {variable: value for variable, value in chosen.items() if variable.name in used}
    return Trace(clause, over, listed, np.broadcast_to(values, shape), steps), used
