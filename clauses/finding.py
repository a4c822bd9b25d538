"""The values of one input that give a wanted result."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from clauses.calculation import Calculation, read_system
from clauses.core.expression import has_arrays
from clauses.core.variable import Range, Variable
from clauses.design.notice import Notice, notice
from clauses.display import Displayed
from clauses.errors import InputError, quoted, suggestion
from clauses.inputs import validation
from clauses.inputs.keys import canonical
from clauses.inputs.member import read_inputs
from clauses.inputs.ranges import ends_of, read_range
from clauses.inputs.values import Reading, read_value
from clauses.inverse.roots import Search, grid
from clauses.inverse.sweep import Sweep, where_accepted
from clauses.library import LIBRARY, Library
from clauses.members.varying import require_same_rules
from clauses.pickling import Picklable
from clauses.units.quantity import as_quantity
from clauses.units.reader import NumberStyle
from clauses.units.unit import in_system

_FARTHEST = 1e12  # of the input's unit, where its range has no end


class Solutions(Displayed, Picklable):
    """The result of `find`: every value of an input that gives the wanted result.

    Attributes:
        values (list): The single values, as pint quantities in rising order.
        intervals (list): A pair of ends for each interval in which the result is flat at the wanted value.
        calculation (Calculation): The working at the least single value, or else inside the first interval.
    """

    def __init__(
        self, variable: str, unknown: str, equal: Any, given: Mapping[str, Any], library: Library, units: str | None
    ) -> None:
        self._library, self._units = library, units
        self.result, self.unknown = _continuous(library, variable), _continuous(library, unknown)
        name = self.unknown.name
        if self.unknown is self.result:
            raise InputError("is the result itself. Name an input to find.", name)
        self._given = {key: raw for key, raw in given.items() if canonical(key) != name and key != "decimal_mark"}
        ranges = [raw for key, raw in given.items() if canonical(key) == name]
        ends = ends_of(ranges[0]) if ranges else ()
        if ranges and not ends:
            raise InputError('is to be found. Leave it out, or give the range to search, as in "1 m to 5 m".', name)
        self._style = NumberStyle.of([*self._given.values(), *ends, equal], given.get("decimal_mark"))
        self.searched = Range(*read_range(self.unknown, ends, self._style), False, False) if ends else self._whole()
        self.wanted = self._read_wanted(equal)
        self._search()
        # Each is worked out in full, so that a value for which the member is refused is never offered.
        calculations = [self._at(value) for value in (*self.roots.points, *map(_inside, self.roots.intervals))]
        self.calculation = calculations[0]
        self.values = [self._quantity(point) for point in self.roots.points]
        self.intervals = [(self._quantity(flat.low), self._quantity(flat.high)) for flat in self.roots.intervals]

    def _whole(self) -> Range:
        """Return the unknown's own range, cut off far away where it has no end."""
        own, farthest = self.unknown.range, _FARTHEST * self.unknown.unit.factor
        if own.low == -np.inf:
            own = replace(own, low=-farthest, low_open=False)
        return replace(own, high=farthest, high_open=False) if own.high == np.inf else own

    def _read_wanted(self, equal: Any) -> float:
        try:
            reading = read_value(self.result, equal, self._style)
            if np.ndim(reading.value) or not np.isfinite(reading.value):
                raise InputError("must be one finite value.")
        except InputError as error:
            raise error.at(field="equal") from None
        self._wanted_is_us = reading.us
        return float(reading.value)

    def _at(self, value: float) -> Calculation:
        inputs = read_inputs(self._library, {**self._given, self.unknown.name: Reading(value)}, style=self._style)
        if has_arrays(inputs.values):
            raise InputError("an input is found for one member at a time, and these inputs are arrays.")
        inputs.us_votes += bool(self._wanted_is_us and not inputs.us_votes)
        return Calculation(self.result.name, inputs, self._units)

    def _trial(self, x: np.ndarray) -> Calculation:
        """Return the calculation at any of `x` that has one. Raises the error of the likeliest if none has."""
        likeliest_first = sorted(x.tolist(), key=lambda value: abs(np.log(abs(value) / self._usual_size() or 1e-99)))
        errors = []
        for value in likeliest_first:
            try:
                return self._at(value)
            except InputError as error:
                errors.append(error)
        raise errors[0]

    def _usual_size(self) -> float:
        low, high = self.searched.low, self.searched.high
        return float(np.sqrt(low * high)) if low > 0 else self.unknown.unit.factor

    def _search(self) -> None:
        """Set `roots`. Raises `InputError` if there are none, or if not all of them can be found."""
        name = self.unknown.name
        x = grid(self.unknown, self.searched)
        x = x[self.searched.holds(x)]
        trial = self._trial(x)
        x = self._without_refused_ends(trial, x)
        require_same_rules(trial.inputs, self.result.name, name, x)
        sweep = Sweep(trial.calculator, self.result.name, name)
        shown = [_in_units(variable, trial.units) for variable in (self.unknown, self.result)]
        self.roots = Search(sweep, shown[0], self.searched, shown[1], self.wanted).roots()
        if not self.roots.points and not self.roots.intervals:
            raise InputError(self._why_none(shown[0].text, shown[1].text, sweep.at(x)), name)

    def _without_refused_ends(self, trial: Calculation, x: np.ndarray) -> np.ndarray:
        """Narrow the range to what suits the other inputs, as no member is shorter than it is deep. Return its `x`."""

        def checked(values: np.ndarray) -> float:
            inputs = replace(trial.inputs, values={**trial.inputs.values, self.unknown.name: values})
            validation.check_together(inputs, trial.calculator)
            return 0.0

        def last_accepted(inside: float, outside: float) -> float:
            for _ in range(8):
                between = np.linspace(inside, outside, 129)
                first_refused = int(np.argmax(np.isnan(where_accepted(checked, between))))
                inside, outside = between[first_refused - 1], between[first_refused]
            return float(inside)

        accepted = np.flatnonzero(where_accepted(checked, x) == 0)
        first, last = accepted[0], accepted[-1]
        if first > 0:
            self.searched = replace(self.searched, low=last_accepted(x[first], x[first - 1]), low_open=False)
        if last < x.size - 1:
            self.searched = replace(self.searched, high=last_accepted(x[last], x[last + 1]), high_open=False)
        return x[accepted]

    def _why_none(self, x_text: Callable[[float], str], y_text: Callable[[float], str], results: np.ndarray) -> str:
        searched = f"no value from {x_text(self.searched.low)} to {x_text(self.searched.high)}"
        sentences = [f"{searched} gives {self.result.name} = {y_text(self.wanted)}."]
        for leap in self.roots.leaps:
            sentences.append(f"At {x_text(leap.at)} it jumps from {y_text(leap.left)} to {y_text(leap.right)}.")
        results = results[np.isfinite(results)]
        if results.size and not self.roots.leaps:
            sentences.append(f"There it runs from about {y_text(results.min())} to {y_text(results.max())}.")
        return " ".join(sentences)

    def _quantity(self, value: float) -> Any:
        unit = in_system(self.unknown.unit, self.calculation.units)
        return as_quantity(value / unit.factor, unit, self.calculation.inputs.quantity)

    @property
    def value(self) -> Any:
        """The one value that gives the result, as a pint quantity.

        Raises:
            InputError: If more than one does. They are then in `values` and `intervals`.
        """
        if not self._is_unique:
            raise InputError("more than one value gives this result. See `values` and `intervals`.", self.unknown.name)
        return self.values[0]

    @property
    def _is_unique(self) -> bool:
        return len(self.roots.points) == 1 and not self.roots.intervals

    @property
    def notices(self) -> list[Notice]:
        """The warnings, in a form that can be translated."""
        several = "More than one value of {variable} gives this result. The working and its warnings are for one."
        return [*notice(not self._is_unique, several, variable=self.unknown.name), *self.calculation.notices]

    @property
    def warnings(self) -> list[str]:
        """Sentences to read before relying on the value: that there are several, and the calculation's own."""
        return [str(warning) for warning in self.notices]

    def __repr__(self) -> str:
        texts = [f"{value:~.6g}" for value in self.values]
        texts += [f"{low:~.6g} to {high:~.6g}" for low, high in self.intervals]
        return f"<Solutions {self.unknown.name} = {'; '.join(texts)}>"


def _continuous(library: Library, name: str) -> Variable:
    """Return the variable of this name. Raises `InputError` unless it can have any value in its range."""
    key = canonical(name)
    if key not in library.variables:
        raise InputError(f"there is no variable {quoted(name)}.{suggestion(key, library.variables)}")
    variable = library.variables[key]
    if variable.whole:
        kind = "a choice" if variable.choices else "a whole number"
        raise InputError(f"is {kind}. Both the result and the input to find must vary without steps.", key)
    return variable


def _in_units(variable: Variable, system: str) -> Variable:
    return Variable(variable.name, in_system(variable.unit, system))


def _inside(interval: Range) -> float:
    """Return a value in the interval: its middle, or one near its lower end if it spans orders of magnitude."""
    middle = (interval.low + interval.high) / 2
    return min(middle, 2 * interval.low) if interval.low > 0 else middle


def find(
    unknown: str, variable: str, equal: Any, /, *, units: str | None = None, library: Library = LIBRARY, **inputs: Any
) -> Solutions:
    """Finds every value of one input at which a variable has a given value.

    Args:
        unknown: The name of the input to find, such as "L".
        variable: The name of the result, such as "P_nDSM".
        equal: The value that the result is to have, such as "5 kip".
        units: "SI" or "US", for the results. By default, the system that most inputs use.
        library: The clauses to use, from `extend` or `load_clauses`. By default, the built-in ones.
        **inputs: The other inputs, and `decimal_mark`, as for `solve`. The unknown may be among them with a range to
            search, such as "1 m to 5 m". By default its whole range is searched.

    Returns:
        The solutions. Where there is just one, it is their `value`.

    Raises:
        InputError: If an input is wrong, if no value gives the result, or if not all that do can be found.

    Examples:
        >>> round(find("P_G", "P_nG", "43.85 kN", P_y="200 kN").value.m_as("kN"), 6)
        50.0
    """
    return Solutions(variable, unknown, equal, inputs, library, read_system(units))
