"""Resolves an expanded formula for given values: takes its branches, finds its rows and calls its clauses."""

from __future__ import annotations

import math
from collections.abc import Mapping

import sympy

from clauses.calculation import Calculation
from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, Option, build, comparisons_in, operation
from clauses.core.text import python_text
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.units.unit import in_system
from reports.inputs.sheets.fences import Line
from reports.runs.sheets.clause_calls import ClauseCallee, as_text
from reports.runs.sheets.forms import Branches, Call, rebuilt, substituted, value_of
from reports.runs.sheets.lookup import LookupTable, RowsUsed
from reports.runs.sheets.named_values import Names
from reports.runs.sheets.result_units import result_unit
from reports.runs.sheets.unit_check import specimen
from reports.runs.sheets.values import Value


class Resolver:
    """Resolves formulas for `values`, which are in N and mm under the names of their `variables`.

    It gathers the `comparisons` that chose a branch, the `rows` of tables, and the result of each clause in `called`.
    `path` tells one way through the branches from another. `found` has what each branch gave, and each table.
    """

    def __init__(
        self, names: Names, values: Mapping[str, float], variables: Mapping[str, Variable], line: Line
    ) -> None:
        self._names, self._line = names, line
        self.values, self.variables = dict(values), dict(variables)
        self.comparisons: dict[Node, None] = {}
        self.rows: dict[RowsUsed, None] = {}
        self.called: dict[Node, Value] = {}
        self.path: list[int | None] = []
        self.found: dict[Node, LookupTable | None] = {}

    def resolved(self, node: Node) -> Node:
        """Return the node as a clause's formula. Raises `InputError` where no branch or row applies."""
        if isinstance(node, Branches):
            return self._branch(node)
        node = rebuilt(node, self.resolved)
        if isinstance(node, Call):
            return self._looked_up(node) if isinstance(node.callee, LookupTable) else self._result_of(node)
        op, sides = operation(node)
        if op in ("==", "!=") and self.is_text(sides[0]):  # a report prints the name first, and then its text
            named, other = sides if sides[0].is_Symbol else sides[::-1]
            return build(op, named, self.option(other))
        return node

    def is_text(self, node: Node) -> bool:
        """Return whether a resolved formula is a text."""
        return isinstance(node, Option) or (node.is_Symbol and bool(self.variables[node.name].choices))

    def option(self, node: Node) -> Option:
        """Return the text that a resolved formula stands for."""
        return self._names.option(self._names.texts[int(self.values[node.name])]) if node.is_Symbol else node

    def number(self, node: Node) -> float:
        """Return the value of a resolved formula or condition. Raises `InputError` if it has none."""
        value = value_of(node, self.values)
        if math.isnan(value):
            raise InputError(f"{python_text(node)} has no finite, real value.")
        return value

    def _branch(self, node: Branches) -> Node:
        for index, (formula, condition) in enumerate(node.pairs):
            if condition is sympy.true or self._holds(condition):
                self.path.append(index)
                taken = self._with_unit(self.resolved(formula), node)
                self.found.setdefault(taken, None)
                return taken
        raise InputError("none of its branches applies, and it has no last else.")

    def _with_unit(self, taken: Node, branches: Branches) -> Node:
        """Return the branch that is taken. A bare 0 gets the unit of the other branches."""
        if type(taken) is not Literal or taken.unit or taken.size:
            return taken
        unit = result_unit(Expression(specimen(branches, self.variables), self.variables), 0.0)
        return Literal(taken.text, unit if unit.parts else None)

    def _holds(self, condition: Node) -> bool:
        """Return whether a condition holds. As in Python, "and" and "or" stop at the part that settles them."""
        op, parts = operation(condition)
        if op in ("and", "or"):
            return (all if op == "and" else any)(map(self._holds, parts))
        if op == "not":
            return not self._holds(parts[0])
        resolved = self.resolved(condition)
        self.comparisons |= dict.fromkeys(part for part in comparisons_in(resolved) if not isinstance(part.lhs, Option))
        return self.compares(resolved)

    def compares(self, comparison: Node) -> bool:
        """Return whether a resolved comparison holds."""
        return bool(self.number(comparison))

    def given(self, argument: Node) -> float:
        """Return the number that a clause gets for a resolved argument."""
        return self.number(argument)

    def _looked_up(self, call: Call) -> Node:
        table: LookupTable = call.callee
        case = table.case_for(
            [self.option(part).label if self.is_text(part) else self.number(part) for part in call.args]
        )
        self.rows[RowsUsed(table, case.rows)] = None
        formula = case.formula.written
        if isinstance(formula, Option):
            return self._names.option(formula.label)
        result = substituted(formula, {key.name: part for key, part in zip(table.variables, call.args, strict=True)})
        self.found[result] = table
        return result

    def _result_of(self, call: Call) -> Node:
        """Return the variable that holds the result of a call of a clause."""
        if call not in self.called:
            callee: ClauseCallee = call.callee
            given = dict(zip(callee.parameters, map(self._argument, call.args), strict=True))
            value = self.called[call] = self._as_value(
                callee, callee.calculate(given, self._names.defaults, self._names.system)
            )
            self.values[value.variable.name], self.variables[value.variable.name] = value.value, value.variable
        return self.called[call].variable.sympy

    def _argument(self, node: Node) -> str:
        if self.is_text(node):
            return self.option(node).label
        value = self.given(node)
        unit = self.variables[node.name].unit if node.is_Symbol else None
        return as_text(value, unit or result_unit(Expression(node, self.variables), value))

    def _as_value(self, callee: ClauseCallee, calculation: Calculation) -> Value:
        names, own = self._names, callee.variable
        number = float(calculation.calculator.need(own.name))
        self.path += [step.branch for step in calculation.steps]
        symbols = calculation.inputs.code.edition.symbols if "code" in calculation.inputs.choices else {}
        name, symbol = f"{own.name}()", symbols.get(own.name, own.symbol)
        if own.choices:
            number = float(names.option(own.choices[int(number)]).text)
        unit = in_system(own.unit, calculation.units)
        variable = names.variable(name, unit, symbol, own.meaning, is_text=bool(own.choices))
        return Value(name, variable, number, self._line, calculation=calculation)
