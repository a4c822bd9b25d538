"""The numbers of one step or one condition, with the digits that they print with in every format."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from clauses.core.arithmetic import FLOATS
from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, Option, comparisons_in, operation, rational
from clauses.core.parser import ONE_LETTER_UNITS
from clauses.core.rule import Rule, Step
from clauses.core.source import Citation
from clauses.core.text import python_text
from clauses.units.dimension import Dimension
from clauses.units.unit import NUMBER, Unit, base_unit, in_system
from reports.content.common.phrases import filled, joined
from reports.content.common.style import Style
from reports.content.maths import digits, typeset
from reports.content.maths import text as plain
from reports.content.maths.digits import Printed
from reports.content.maths.layout import Label, Math, row

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_AS_READ = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "!=": operator.ne}
_AS_READ["=="] = FLOATS["=="]


def citations(rule: Rule, style: Style) -> list[Citation]:
    """The chosen code's number for the equation, then the source that it is written after."""
    if all(cite.source.reference == cite.source.name for cite in rule.cites):
        return list(rule.cites)  # a user's own, or none
    own, *others = rule.cites
    code = [cite for cite in others if style.code and cite.source == style.code.edition.source]
    return code if code and not own.source.reference else [*code, own]


def _in_python(number: Printed, unit: Unit) -> str:
    if unit.parts:
        return f"({number.text} {unit.text})"
    return f"({number.text})" if number.value < 0 else number.text


def _with_numbers(formula: Expression, numbers: Mapping[str, Printed], style: Style, inline: bool = False) -> Math:
    def leaf(name: str) -> Math:
        return typeset.number(numbers[name].text, style.unit(formula.variables[name]).pretty, style.decimal_mark)

    return typeset.Typesetter(leaf, style.decimal_mark, style.words)(formula.written, inline)


def _keyed_in(
    formula: Expression, values: Mapping[str, float], result: Printed, unit: Unit, style: Style
) -> dict[str, Printed]:
    """The formula's inputs, with enough digits to give `result`, which is in `unit`."""
    factors = {name: style.unit(variable).factor for name, variable in formula.variables.items()}
    return digits.substituted(formula, values, factors, result, unit.factor, style.digits)


class ShownCondition:
    """A condition as the comparisons that are true of these values: one that fails is turned round.

    With `substituted`, a side that is worked out shows its inputs' numbers as well as its own. `units` holds the
    unit that all the sides of a dimension print in.
    """

    def __init__(
        self,
        condition: Expression,
        values: Mapping[str, float],
        style: Style,
        substituted: bool = False,
        units: Mapping[Dimension, Unit] | None = None,
    ) -> None:
        self.style, self.variables, self.sides = style, condition.variables, condition.sides
        self.values = values if substituted else None
        exact = {node: side(values) for node, side in self.sides.items()}
        facts = (self._fact(comparison, exact) for comparison in comparisons_in(condition.written))
        self.comparisons = list(dict.fromkeys(filter(None, facts)))
        numeric = [fact for fact in self.comparisons if not isinstance(fact[2], Option)]
        self._common_units = units or {}
        self.units = {node: self._unit(self.sides[node]) for _, *sides in numeric for node in sides}

        def holds(printed: Mapping[Node, float]) -> bool:
            read = {**exact, **printed}
            return all(_AS_READ[op](read[left], read[right]) for op, left, right in numeric)

        worked = {node: (exact[node], unit.factor) for node, unit in self.units.items() if not self._as_written(node)}
        self.numbers = digits.compared(worked, holds, style.digits_of(self.variables))

    def _fact(self, comparison: Node, exact: Mapping[Node, float]) -> tuple[str, Node, Node] | None:
        """What is true of the two sides. None where one has no value, as `and` or `or` did not need it."""
        op, (left, right) = operation(comparison)
        if isinstance(right, Option):
            index = int(exact[left])
            return "==", left, Option(self.variables[left.name].choices[index], index)
        if math.isnan(exact[left]) or math.isnan(exact[right]):
            return None
        return op if FLOATS[op](exact[left], exact[right]) else _OPPOSITE[op], left, right

    def _unit(self, side: Expression) -> Unit:
        if side.dimension is not None and side.dimension in self._common_units:
            return self._common_units[side.dimension]
        if side.written.is_Symbol:
            return self.style.unit(self.variables[side.written.name])
        dimension = side.dimension or NUMBER
        alike = [variable for variable in self.variables.values() if variable.unit.dimension == dimension]
        if alike and dimension != NUMBER:
            return self.style.unit(alike[0])
        return in_system(base_unit(dimension), self.style.units)

    def _as_written(self, node: Node) -> bool:
        """Whether the side is a constant that needs no second printing in the report's unit."""
        op, operands = operation(node)
        number = operands[0] if op == "neg" else node
        return rational(node) is not None or (type(number) is Literal and number.unit == self.units[node])

    def python(self) -> str:
        """The true comparisons, with their numbers, in Python's notation."""

        def text(part: Node | str) -> str:
            if isinstance(part, str):
                return part
            return _in_python(self.numbers[part], self.units[part]) if part in self.numbers else python_text(part)

        return " ".join(map(text, typeset.chained(self.comparisons)))

    def math(self, symbols: typeset.Typesetter) -> Math:
        """The true comparisons, in symbols and numbers, laid out."""
        settled = {left for op, left, right in self.comparisons if op == "==" and right not in self.numbers}

        def laid_out(part: Node | str) -> Math:
            if isinstance(part, str):
                return symbols.sign(part)
            forms = [symbols(part, inline=True)]
            if part in self.numbers and self.values is not None and part.args:
                side = self.sides[part]
                numbers = _keyed_in(side, self.values, self.numbers[part], self.units[part], self.style)
                forms.append(_with_numbers(side, numbers, self.style, inline=True))
            if part in self.numbers and part not in settled:
                forms.append(typeset.number(self.numbers[part].text, self.units[part].pretty, self.style.decimal_mark))
            return typeset.equals(*dict.fromkeys(forms))

        return row(*map(laid_out, typeset.chained(self.comparisons)))


@dataclass(frozen=True)
class Lines:
    """One step with its numbers rounded for print. `formula` is None for a solver's value or a default."""

    step: Step
    style: Style
    result: Printed
    formula: Expression | None = None
    numbers: Mapping[str, Printed] | None = None
    condition: ShownCondition | None = None

    @classmethod
    def of(cls, step: Step, style: Style) -> Lines:
        rule = step.rule
        result = style.printed(rule.variable, step.value)
        if not isinstance(rule, Clause):
            return cls(step, style, result)
        formula, reason = rule.case(step.branch).formula, rule.reason(step.branch)
        numbers = _keyed_in(formula, step.inputs, result, style.unit(rule.variable), style)
        condition = ShownCondition(reason, step.inputs, style, substituted=bool(rule.verdict)) if reason else None
        return cls(step, style, result, formula, numbers, condition)

    @property
    def cites(self) -> list[str]:
        return [cite.text(self.step.branch) for cite in citations(self.step.rule, self.style)]

    def python_substitution(self) -> str | None:
        """The formula with its inputs' printed numbers, in Python's notation. None if there is no formula."""
        if self.formula is None or self.numbers is None:
            return None
        units = {name: self.style.unit(variable) for name, variable in self.formula.variables.items()}
        return python_text(self.formula.written, {name: _in_python(n, units[name]) for name, n in self.numbers.items()})

    def python_result(self) -> str:
        return f"{self.result.text} {self.style.unit(self.step.rule.variable).text}".strip()

    def substitution(self) -> Math | None:
        """The formula with its inputs' printed numbers, laid out. None if there is no formula."""
        if self.formula is None or self.numbers is None:
            return None
        return _with_numbers(self.formula, self.numbers, self.style)

    def notes(self) -> list[str]:
        """The rows of a table that were used, and what each one-letter unit is."""
        rule, style = self.step.rule, self.style
        if not isinstance(rule, Clause):
            return []
        notes = unit_notes(rule, style)
        if rule.table:
            columns = [rule.variables[name] for name in (*rule.table.keys, rule.variable.name)]
            cell = typeset.Typesetter(Label, style.decimal_mark, style.words)

            def cells(row: tuple[Node, ...]) -> Iterator[str]:
                for key, value in zip(columns, row, strict=True):
                    fields = {"symbol": style.symbol(key), "value": plain.write(cell(value))}
                    yield filled("{symbol} = {value}", fields, lambda word: None)

            rows = (joined(*cells(row), separator=", ") for row in rule.case(self.step.branch).rows)
            notes.append(
                joined(style.say("Rows of the table:"), joined(joined(*rows, separator="; "), ".", separator=""))
            )
        return notes


def unit_notes(clause: Clause, style: Style) -> list[str]:
    """Says what each one-letter unit of a formula is, as it could be taken for a variable."""
    parts = () if clause.table else clause.expressions
    letters = dict.fromkeys(letter for part in parts for letter in part.one_letter_units)
    return [
        style.say("Here {letter} is the unit {name}.", letter=x, name=style.words.get(name, name))
        for x, name in ONE_LETTER_UNITS.items()
        if x in letters
    ]
