"""Works out the lines of a sheet: inputs, formulas and checks."""

from __future__ import annotations

import copy
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.nodes import build, comparisons_in, operation
from clauses.core.rule import Step
from clauses.core.variable import Variable
from clauses.design.notice import Notice
from clauses.errors import InputError
from clauses.inputs.values import read_value
from clauses.units.dimension import NUMBER, TIME, Dimension
from clauses.units.quantity import as_quantity
from clauses.units.reader import NumberStyle
from clauses.units.unit import Unit, typed_unit
from reports.inputs.sheets.fences import Line
from reports.runs.sheets.angles import is_bare
from reports.runs.sheets.formulas import Formula, tidy
from reports.runs.sheets.named_values import Names, Value
from reports.runs.sheets.quantities import Quantities, Quantity, read_sheet_unit
from reports.runs.sheets.result_units import result_unit, units_in

_ALSO_A_NAME = (
    "Line {line}: {word} is read as a unit there, though the sheet has a value of that name. "
    "To use the value, put a * or a / before it, with a space on each side."
)
_BY_SIGN = (
    "Line {line}: the check passes only because a value is negative. Its size is over the limit. "
    "To check the size, use abs()."
)
_REPLACED = "Line {line}: the command line replaces {name} = {old} by {new}."


@dataclass(frozen=True, eq=False)
class Check:
    """A check line, worked out. `units` holds the unit that the sides of each dimension print in.

    A single inequality whose limit is above zero has a `utilisation`: the side that must be the smaller over the other.
    """

    line: Line
    condition: Expression
    step: Step
    units: Mapping[Dimension, Unit]
    utilisation: float | None

    @property
    def holds(self) -> bool:
        """Whether the condition is true."""
        return bool(self.step.value)


class LineRun:
    """Works lines out in their order. `replaced` holds new texts for inputs, by key.

    `replacements` warns of each of those, `doubled` of each word that was read as a unit though it is a name, and
    `by_sign` of each check that would fail without its minus sign.
    """

    def __init__(self, names: Names, numbers: NumberStyle, replaced: Mapping[str, str]) -> None:
        self.names, self.numbers, self.replaced = names, numbers, replaced
        self.checks: list[Check] = []
        self.doubled: dict[str, Notice] = {}
        self.replacements: list[Notice] = []
        self.by_sign: list[Notice] = []
        self.us_votes = 0

    def run(self, line: Line) -> Value | Check:
        """Works out one line, and returns its value or its check. Raises `InputError` for a wrong line."""
        if not line.name:
            self.checks.append(self._check(line))
            return self.checks[-1]
        key = self.names.claim(line.name, line.number)
        quantity = self.quantity(line.text, line.number)
        if (new := self.replaced.get(key)) is not None:
            if quantity is None or (quantity := self._replacement(new, quantity, line)) is None:
                raise InputError(
                    f"--set replaces only an input, and only by a quantity. {line.name} = {new} is not that."
                )
            fields = {"line": line.number, "name": line.name, "old": line.text, "new": new}
            self.replacements.append(Notice(_REPLACED, fields))
            line = replace(line, text=new, source="")
        value = self.formula(line, line.name) if quantity is None else self._input(line, quantity)
        self.names.values[key] = value
        return value

    def _replacement(self, text: str, old: Quantity, line: Line) -> Quantity | None:
        new = self.quantity(text, line.number)
        if new and new.unit.dimension != old.unit.dimension:
            raise InputError(f"{line.name} is {old.unit.dimension}, but --set gives it {new.unit.dimension}.")
        return new

    def quantity(self, text: str, line: int) -> Quantity | None:
        """The text as one quantity, or None if it is a formula."""
        quantities = Quantities(self.names, self.numbers)
        found = quantities.whole(tidy(text))
        self._warn(quantities.doubled if found else [], line)
        return found

    def _warn(self, words: list[str], line: int) -> None:
        for word in words:
            self.doubled.setdefault(word, Notice(_ALSO_A_NAME, {"line": line, "word": word}))

    def _read(self, line: Line, kind: str) -> Formula:
        quantities = Quantities(self.names, self.numbers)
        formula = Formula(line.text, kind, self.names, quantities, line.number)
        self._warn(quantities.doubled, line.number)
        return formula

    def _input(self, line: Line, quantity: Quantity) -> Value:
        number, unit = quantity
        if unit.dimension.force or unit.dimension.length:
            self.us_votes += 1 if unit.is_us else -1
        shown = unit if line.unit is None else _output_unit(line.unit, unit)
        variable = self.names.variable(line.name, shown, _symbol(line.name), line.meaning)
        value = number * unit.factor if line.unit is None else _in_unit_of(variable, line.name, quantity)
        if not abs(value) < 1e300:
            raise InputError(f"{line.name} is too large.")
        return Value(line.name, variable, float(value), line, is_bare=not unit.parts)

    def formula(self, line: Line, symbol: str) -> Value:
        """The line as a clause, and its value, in the unit that the line names or suggests."""
        formula = self._read(line, "formula")
        expression = formula.expression
        unit = result_unit(expression, expression(formula.values))
        if line.unit is not None:
            found, unit = expression.dimension, _output_unit(line.unit, unit)
            if found is not None and found.exponents != unit.dimension.exponents:
                raise InputError(f"the formula gives {found}, but {unit.pretty} is for {unit.dimension}.")
        turns = {other.counts_turns for other in units_in(expression) if other.dimension == TIME**-1}
        if unit.text == "Hz" and True in turns and not re.search(r"\bpi\b|π", line.text):
            raise InputError("radians in a second are not cycles. Divide by 2*pi to have Hz.")
        variable = self.names.variable(line.name, unit, _symbol(symbol), line.meaning)
        step = self._applied(variable, formula, line)
        return Value(
            line.name, variable, float(step.value), line, step, is_bare=is_bare(expression.written, formula.inputs)
        )

    def _check(self, line: Line) -> Check:
        formula = self._read(line, "condition")
        condition = formula.expression
        if not comparisons_in(condition.written):
            raise InputError("a check compares two values, as in check M_u <= M_r.")
        variable = Variable(f"check{len(self.checks) + 1}__", meaning=line.meaning)
        step, units = self._applied(variable, formula, line), _units_of_sides(condition, formula.values)
        if line.unit is not None:
            if (unit := read_sheet_unit(line.unit)).dimension not in units:
                raise InputError(f"nothing that it compares is {unit.dimension}, as {unit.pretty} is.")
            units[unit.dimension] = unit
        if step.value and _passes_by_sign(condition, formula.values):
            self.by_sign.append(Notice(_BY_SIGN, {"line": line.number}))
        return Check(line, condition, step, units, _utilisation(condition, formula.values))

    def _applied(self, variable: Variable, formula: Formula, line: Line) -> Step:
        id = f"sheet.{variable.name.removesuffix('__')}"
        try:
            clause = Clause(variable, formula.expression, cites=[line.source or "the sheet"], id=id)
            return clause.apply(formula.values, {})
        except InputError as error:
            cause = error.problems[0].cause.replace(id, line.name or "the check").replace(" (here )", "")
            cause = re.sub(r" [NmsK] is read as the unit [^.]*\.", "", cause)
            if "× angle" in cause:
                cause += " To have an angle as a plain number, divide it by rad."
            raise InputError(self.names.as_typed(cause)) from None


def converted(value: Value, unit_text: str) -> Value:
    """The same value, to be shown in another unit."""
    old, variable = value.variable.unit, copy.copy(value.variable)
    variable.unit = _output_unit(unit_text, old)
    found = _in_unit_of(variable, value.name, Quantity(value.value / old.factor, old))
    return replace(value, variable=variable, value=found)


def _in_unit_of(variable: Variable, name: str, quantity: Quantity) -> float:
    """The quantity in the program's own units. For a temperature, that depends on the variable's scale."""
    given, shown = quantity.unit, variable.unit
    if shown.dimension.exponents != given.dimension.exponents:
        raise InputError(f"{name} is {given.dimension}, but {shown.pretty} is for {shown.dimension}.")
    return float(read_value(variable, as_quantity(*quantity)).value)


def _units_of_sides(condition: Expression, values: Mapping[str, float]) -> dict[Dimension, Unit]:
    """For each dimension, the unit of the first side that is a name or a quantity, or else one that reads well."""
    units: dict[Dimension, Unit] = {}
    for side in sorted(condition.sides.values(), key=lambda side: bool(side.written.args)):
        if side.dimension is not None and side.dimension not in units:
            own = [] if side.written.args else units_in(side)
            units[side.dimension] = own[0] if own else result_unit(side, side(values))
    return units


def _ordered_sides(condition: Expression) -> tuple[Expression, Expression] | None:
    """The side that must be the smaller, and the other. None unless it is one inequality, and not of °C or °F."""
    op, sides = operation(condition.written)
    if op not in ("<", "<=", ">", ">="):
        return None
    small, large = (condition.sides[side] for side in (sides if "<" in op else sides[::-1]))
    return None if (large.dimension or NUMBER).scale else (small, large)


def _passes_by_sign(condition: Expression, values: Mapping[str, float]) -> bool:
    sides = _ordered_sides(condition)
    return sides is not None and bool(0 < sides[1](values) < -sides[0](values))


def _utilisation(condition: Expression, values: Mapping[str, float]) -> float | None:
    if not (sides := _ordered_sides(condition)):
        return None
    small, large = sides
    if not 0 < small(values) < 1e100 * large(values) < math.inf:
        return None
    ratio = Expression(build("/", small.written, large.written), condition.variables)
    return float(ratio(values))


def _symbol(name: str) -> str:
    return name.replace("’", "'").rstrip("_")


def _output_unit(text: str, like: Unit) -> Unit:
    """The unit after an arrow. Of a word's meanings, such as those of kg, it takes the one that suits the value."""
    unit = read_sheet_unit(text)
    return unit if unit.dimension == like.dimension else typed_unit(text, like)
