"""Works out the lines of a sheet: inputs, formulas, functions and checks."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import replace

from clauses.core.expression import Expression
from clauses.core.nodes import FUNCTIONS, Option
from clauses.core.scales import on_scale
from clauses.core.variable import Variable
from clauses.design.notice import Notice
from clauses.errors import InputError
from clauses.inputs.values import read_value
from clauses.units.dimension import NUMBER, TEMPERATURE, TIME
from clauses.units.quantity import as_quantity
from clauses.units.unit import CyclesUnit, Unit, base_unit, declared_unit, typed_unit
from reports.inputs.sheets.fences import Line
from reports.inputs.sheets.settings import Settings
from reports.runs.sheets.checks import Check, work_check
from reports.runs.sheets.evaluation import Evaluation
from reports.runs.sheets.forms import Call
from reports.runs.sheets.formulas import TEXT, Formula
from reports.runs.sheets.functions import Function
from reports.runs.sheets.lookup import LookupTable
from reports.runs.sheets.named_values import Names, symbol_of
from reports.runs.sheets.quantities import Quantities, Quantity, read_sheet_unit
from reports.runs.sheets.result_units import result_unit, units_in
from reports.runs.sheets.slips import counts_revolutions, has_turns, rate_unit
from reports.runs.sheets.traits import (
    Traits,
    Turns,
    is_bare,
    is_percent,
    is_percentage,
    is_power_of_time,
    turns_of,
    turns_of_unit,
)
from reports.runs.sheets.values import Value

_REPLACED = "Line {line}: the command line replaces {name} = {old} by {new}."
_NO_UNIT = base_unit(NUMBER)


class LineRun:
    """Works lines out in their order. `replaced` holds new texts for inputs, and `replacements` warns of each."""

    def __init__(self, quantities: Quantities, settings: Settings, replaced: Mapping[str, str]) -> None:
        self.quantities, self.settings, self.replaced = quantities, settings, replaced
        self.names: Names = quantities.names
        self.checks: list[Check] = []
        self.replacements: list[Notice] = []
        self.us_votes = 0

    def run(self, line: Line) -> Value | Function | Check:
        """Works out one line, and returns its value, its function or its check. Raises `InputError` for a wrong one."""
        if not line.name:
            self.checks.append(work_check(line, len(self.checks) + 1, self.quantities, self.settings))
            return self.checks[-1]
        key = self.names.claim(line.name, line.number)
        if key in self.replaced:
            line = self._with_replacement(line, self.replaced[key])
        if line.parameters:
            function = self.names.functions[key] = self._function(line)
            return function
        value = self.value_of(line)
        self.names.keep(key, value)
        unit = value.variable.unit
        if value.is_input and (unit.dimension.force or unit.dimension.length):
            self.us_votes += 1 if self._typed_unit(value).is_us else -1
        return value

    def _typed_unit(self, value: Value) -> Unit:
        """Return the unit that an input was typed in, whatever it prints in."""
        typed = value.line.unit and self.quantities.whole(value.line.text, value.line.number)
        return typed.unit if typed else value.variable.unit

    def value_of(self, line: Line) -> Value:
        """Return the value of an input or a formula, without setting its name."""
        if TEXT.fullmatch(line.text) and line.unit is None:
            return self._text_input(line)
        quantity = self.quantities.whole(line.text, line.number)
        return self.formula(line, line.name) if quantity is None else self._input(line, quantity)

    def _with_replacement(self, line: Line, text: str) -> Line:
        """Return the line of an input, with the text that --set gives it."""
        if TEXT.fullmatch(line.text) and not line.parameters:
            text = text if TEXT.fullmatch(text) else f'"{text}"'
        else:
            old = None if line.parameters else self.quantities.whole(line.text, line.number)
            new = old and self.quantities.whole(text, line.number)
            if not old or not new:
                cause = "--set replaces only an input, and only by a quantity."
                raise InputError(f"{cause} {line.name} = {text} is not that.")
            if new.unit.dimension != old.unit.dimension:
                raise InputError(f"{line.name} is {old.unit.dimension}, but --set gives it {new.unit.dimension}.")
        fields = {"line": str(line.number), "name": line.name, "old": line.text, "new": text}
        self.replacements.append(Notice(_REPLACED, fields))
        return replace(line, text=text, source="")

    def _function(self, line: Line) -> Function:
        if line.name in (*FUNCTIONS, "ln"):
            raise InputError(f"{line.name} is a function already. Use another name, such as {line.name}_1.")
        unit = None if line.unit is None else read_sheet_unit(line.unit)
        with self.names.parameters(line) as variables:
            formula = Formula(line.text, "formula", self.quantities, self.settings.library, line.number)
        return Function(line, variables, formula.typed, unit)

    def _text_input(self, line: Line) -> Value:
        option = self.names.option(line.text[1:-1])
        variable = self.names.variable(line.name, _NO_UNIT, symbol_of(line.name), line.meaning, is_text=True)
        return Value(line.name, variable, option.size, line)

    def _input(self, line: Line, quantity: Quantity) -> Value:
        number, unit = quantity
        traits = Traits(not unit.parts, is_percent(unit), turns_of_unit(unit))
        variable = self.names.variable(line.name, unit, symbol_of(line.name), line.meaning)
        value = Value(line.name, variable, float(number * unit.factor), line, traits=traits)
        if not abs(value.value) < 1e300:
            raise InputError(f"{line.name} is too large.")
        return value if line.unit is None else converted(value, line.unit)

    def formula(self, line: Line, symbol: str) -> Value:
        """The line as a clause, and its value, in the unit that the line names or suggests."""
        worked = Evaluation(line, "formula", self.quantities, self.settings)
        expression, is_text = worked.expression, isinstance(worked.expression.written, Option)
        with worked.explaining():
            turns = _turns(worked)
            unit = self._unit(worked, turns)
            variable = self.names.variable(line.name, unit, symbol_of(symbol), line.meaning, is_text=is_text)
            step = worked.step(variable, _on_scale(expression, unit))
        number = float(step.value)
        is_temperature = bool((expression.dimension or NUMBER).scale)
        by_size, sizes = worked.by_size()
        traits = Traits(
            is_bare(expression.written, worked.known),
            is_percent(unit) or (unit.dimension == NUMBER and is_percentage(expression.written, worked.known)),
            turns_of_unit(unit) if any(turns_of_unit(unit)) else turns,
            None if is_temperature else sizes.of_result(by_size.written, number),
        )
        uses = tuple(worked.uses.values())
        return Value(line.name, variable, number, line, step, traits=traits, uses=uses, derivation=worked.derivation)

    def _unit(self, worked: Evaluation, turns: Turns) -> Unit:
        """Return the unit that the line asks for, or that its function or table does, or else one that reads well."""
        expression, is_earlier = worked.expression, self.settings.is_earlier
        unit = result_unit(expression, expression(worked.values), composes=not is_earlier)
        asked = worked.line.unit
        typed = worked.derivation.typed if worked.derivation else None
        if asked is None and isinstance(typed, Call) and isinstance(typed.callee, Function):
            asked = typed.callee.line.unit
        if asked is None and isinstance(typed, Call) and isinstance(typed.callee, LookupTable):
            return typed.callee.variable.unit
        if asked is None:
            is_rate = (turns.radians or turns.cycles) and unit.dimension == TIME**-1 and not is_earlier
            return declared_unit("rad/s" if turns.radians else "Hz") if is_rate else unit
        found, unit = expression.dimension, _output_unit(asked, unit)
        if found is not None and found.exponents != unit.dimension.exponents:
            raise InputError(f"the formula gives {found}, but {unit.pretty} is for {unit.dimension}.")
        return unit if is_earlier else rate_unit(unit, turns)


def _turns(worked: Evaluation) -> Turns:
    """Return what a result keeps of its formula's turns: a frequency or a period its kind, and a plain number its π."""
    expression = worked.expression
    if expression.dimension == NUMBER:
        return Turns(pi=turns_of(expression.written, worked.known).pi)
    if is_power_of_time(expression.dimension) and has_turns(units_in(expression), worked.known):
        return turns_of(expression.written, worked.known)._replace(pi=0)
    return Turns()


def _on_scale(expression: Expression, unit: Unit) -> Expression:
    """Return a temperature's formula on the scale of `unit`, as in T - 0 °C + 32 °F. Any other formula stays."""
    dimension = expression.dimension
    if dimension is None or not dimension.scale or dimension == unit.dimension or unit.text.startswith("delta_"):
        return expression
    return Expression(on_scale(expression.written, base_unit(dimension), unit), expression.variables)


def converted(value: Value, unit_text: str) -> Value:
    """The same value, to be shown in another unit."""
    old, variable = value.variable.unit, copy.copy(value.variable)
    unit, number, turns = _output_unit(unit_text, old), value.value, value.traits.turns
    if variable.choices or unit.dimension.exponents != old.dimension.exponents:
        kind = "a text" if variable.choices else old.dimension
        raise InputError(f"{value.name} is {kind}, but {unit.pretty} is for {unit.dimension}.")
    if counts_revolutions(old) and turns_of_unit(unit).cycles:
        number, turns = number / old.factor * CyclesUnit(old.parts, old.dimension).factor, Turns(cycles=1)
    variable.unit = rate_unit(unit, turns)
    if unit.dimension.exponents == TEMPERATURE.exponents:
        number = _in_unit_of(variable, Quantity(number / old.factor, old))
    turns = turns if any(turns) else turns_of_unit(variable.unit)
    traits = replace(value.traits, turns=turns, is_percentage=value.traits.is_percentage or is_percent(unit))
    return replace(value, variable=variable, value=number, traits=traits)


def _in_unit_of(variable: Variable, quantity: Quantity) -> float:
    """Return a temperature in kelvins above the zero of the variable's scale."""
    return float(read_value(variable, as_quantity(*quantity)).value)


def _output_unit(text: str, like: Unit) -> Unit:
    """The unit after an arrow. Of a word's meanings, such as those of kg, it takes the one that suits the value."""
    unit = read_sheet_unit(text)
    return unit if unit.dimension == like.dimension else typed_unit(text, like)
