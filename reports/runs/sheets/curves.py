"""The curve of a sheet's function, table or result against one of its inputs."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from clauses.core.variable import Variable
from clauses.errors import InputError, suggestion
from reports.inputs.sheets.fences import Fence, Line, read_keys, split_unit
from reports.runs.sheets.functions import Function
from reports.runs.sheets.lines import LineRun, converted
from reports.runs.sheets.lookup import LookupTable
from reports.runs.sheets.named_values import Names, key_of, symbol_of
from reports.runs.sheets.resolution import Resolver
from reports.runs.sheets.values import Value

_POINTS = 101
_HALVINGS = 14
_MOST_BREAKS = 40
_MOST_LINES = 100
_TO = re.compile(r"\s+to\s+")


class _Point(NamedTuple):
    """A point in N and mm, with the way through the branches that gave it. `y` is NaN where there is no value."""

    x: float
    y: float
    path: Hashable


@dataclass(frozen=True)
class Curve:
    """The variable `result` against the variable `across`, in N and mm, with the values that are held `fixed`.

    A NaN in `y` breaks the line, so that a jump is not drawn as a slope. `own_point` is the sheet's own, if it has one.
    """

    result: Variable
    across: Variable
    x: tuple[float, ...]
    y: tuple[float, ...]
    fixed: tuple[Value, ...]
    line: Line
    own_point: tuple[float, float] | None


def plots_own_name(fence: Fence, names: Names) -> bool:
    """Return whether a `plot` fence names something that the sheet sets."""
    return names.is_set(re.split("->|→", fence.argument)[0].strip())


def work_curve(fence: Fence, run: LineRun) -> Curve:
    """Return the curve that a `plot` fence asks for. Raises `InputError` for a wrong fence."""
    names = run.names
    name, unit = split_unit(fence.argument)
    keys = {key_of(key): str(text) for key, text in read_keys(fence)[0].items()}
    ranges = [key for key, text in keys.items() if _TO.search(text) and not text.startswith('"')]
    if len(ranges) != 1:
        raise InputError('give one input a range, as in "h = 100 mm to 300 mm".')
    [across] = ranges
    low, high = (_given(across, text, fence, run) for text in _TO.split(keys.pop(across), maxsplit=1))
    dimensions = {end.variable.unit.dimension for end in (low, high) if end.value or end.variable.unit.parts}
    if len(dimensions) > 1 or not low.value < high.value or high.variable.choices:
        raise InputError("its range must run from a lower value to a higher one of the same kind.", across)
    end = high if high.value or high.variable.unit.parts else low
    fixed = {key: _given(key, text, fence, run) for key, text in keys.items()}
    if function := names.function(name, 0):
        subject, swept = _call_within(function, fixed, across, (low, high), run)
        line, changes = function.line, {}
    else:
        subject = names.get(name, 0)
        line, swept = subject.line, _input(across, end, names)
        changes = {_input(key, value, names).variable.name: value.value for key, value in fixed.items()}
    x, y = _traced(_Replay(subject, swept, changes, names).at, low.value, high.value)
    shown = subject if unit is None else converted(subject, unit)
    if shown.variable.unit.dimension != subject.variable.unit.dimension:
        raise InputError(f"a plot keeps the scale of {name}. Convert it in a line, and plot that.")
    result = Variable("y", shown.variable.unit, symbol_of(name), line.meaning)
    own_point = None if function or fixed else (swept.value, subject.value)
    axis = Variable("x", end.variable.unit, symbol_of(across))
    return Curve(result, axis, x, y, tuple(fixed.values()), line, own_point)


def _given(key: str, text: str, fence: Fence, run: LineRun) -> Value:
    """Return the value of a plot's key: a quantity, a formula or a text."""
    is_word = re.fullmatch(r"[^\W\d][\w -]*", text) and not run.names.is_set(text) and text not in ("pi", "π")
    try:
        value = run.value_of(Line(fence.line, key, f'"{text}"' if is_word else text))
    except InputError as error:
        raise error.at(field=key) from None
    run.names.by_variable[value.variable.name] = value
    return value


def _input(key: str, given: Value, names: Names) -> Value:
    """Return the sheet's value that a key of the plot varies or replaces."""
    if key not in names.values:
        raise InputError(f"the sheet sets no such value.{suggestion(key, names.values)}", key)
    own, other = names.values[key].variable, given.variable
    if own.unit.dimension != other.unit.dimension or bool(own.choices) != bool(other.choices):
        raise InputError(f"is {'a text' if own.choices else own.unit.dimension} in the sheet, but not here.", key)
    return names.values[key]


def _call_within(
    function: Function | LookupTable, fixed: Mapping[str, Value], across: str, ends: tuple[Value, Value], run: LineRun
) -> tuple[Value, Value]:
    """Return a function's value at some place in the range where it has one, and the argument that stands there."""
    low, high = ends
    end, errors = high if high.variable.unit.parts else low, []
    for share in (0.5, 1, 0, 0.25, 0.75, 0.1, 0.9):
        argument = replace(end, value=low.value + share * (high.value - low.value), step=None, uses=())
        run.names.by_variable[argument.variable.name] = argument
        try:
            return _call(function.name, function.parameters, {**fixed, across: argument}, run), argument
        except InputError as error:
            errors.append(error)
    raise errors[0]


def _call(name: str, parameters: Sequence[str], given: Mapping[str, Value], run: LineRun) -> Value:
    """Return the value of a function for the `given` values. A parameter with none takes the sheet's of its name."""
    for key in given.keys() - set(map(key_of, parameters)):
        raise InputError(f"{name} takes only {', '.join(parameters)}.", key)
    stand_ins = {key: f"plotted{index}__" for index, key in enumerate(given)}
    with run.names.standing_in({stand_ins[key]: value for key, value in given.items()}):
        arguments = [stand_ins.get(key, key) for key in map(key_of, parameters)]
        return run.formula(Line(0, name, f"{name}({'; '.join(arguments)})"), name)


class _Replay:
    """Works a value out again, with the value `swept` varied and with the `changes` to other variables."""

    def __init__(self, subject: Value, swept: Value, changes: Mapping[str, float], names: Names) -> None:
        self._subject, self._swept, self._changes, self._names = subject, swept, changes, names
        if subject.variable.choices:
            raise InputError(f"{subject.name} is a text, which has no curve.")
        self._lines = self._lines_between({swept.variable.name, *changes})
        if not any(swept in value.uses for value in self._lines):
            raise InputError(f"{subject.name} does not depend on it.", swept.name)
        if len(self._lines) > _MOST_LINES:
            raise InputError(f"a plot works out at most {_MOST_LINES} lines at each point.")

    def _lines_between(self, varied: set[str]) -> list[Value]:
        """Return the formulas that lead from the varied values to the subject, in their order."""
        names, needed, lines = self._names, {self._subject}, []
        known = list(dict.fromkeys([*names.by_variable.values(), self._subject]))
        for value in reversed(known):
            if value in needed and value.variable.name not in varied:
                needed.update(value.uses)
        moved = set(varied)
        for value in known:
            if value.variable.name not in varied and any(used.variable.name in moved for used in value.uses):
                moved.add(value.variable.name)
                if value in needed and value.member:
                    raise InputError(f"{value.name} is a member's result, and a plot does not check members again.")
                lines += [value] if value in needed and value.step else []
        return lines

    def at(self, x: float) -> _Point:
        """Return the point of the curve at this value. Raises `InputError` where it has none."""
        values = {used.variable.name: used.value for value in self._lines for used in value.uses}
        variables = {used.variable.name: used.variable for value in self._lines for used in value.uses}
        resolver = Resolver(self._names, {**values, **self._changes, self._swept.variable.name: x}, variables, Line(0))
        for value in self._lines:
            formula = resolver.resolved(value.formula)
            number = resolver.option(formula).size if resolver.is_text(formula) else resolver.number(formula)
            resolver.values[value.variable.name] = number
        return _Point(x, number, tuple(resolver.path))


def _traced(at: Callable[[float], _Point], low: float, high: float) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Return the x and y of a curve, with its line broken just where it passes from one branch to another."""
    errors: list[InputError] = []

    def tried(x: float) -> _Point:
        try:
            point = at(x)
        except InputError as error:
            errors.append(error)
            return _Point(x, math.nan, None)
        return point if math.isfinite(point.y) else _Point(x, math.nan, None)

    samples = [tried(float(x)) for x in np.linspace(low, high, _POINTS)]
    if all(point.path is None for point in samples):
        raise errors[0] if errors else InputError("it has no finite value in this range.")
    points, breaks = samples[:1], 0
    for sample in samples[1:]:
        left, right = points[-1], sample
        if left.path != right.path and breaks < _MOST_BREAKS:
            breaks += 1
            for _ in range(_HALVINGS):
                middle = tried((left.x + right.x) / 2)
                left, right = (middle, right) if middle.path == left.path else (left, middle)
            points += [left, _Point(left.x, math.nan, None), right]
        points.append(sample)
    return tuple(point.x for point in points), tuple(point.y for point in points)
