"""The numbers of one step or one condition, with the digits that they print with in every format."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from clauses.core.arithmetic import FLOATS, POCKET
from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.formula import Name, Node, Number, comparisons_in, python_text, rational
from clauses.core.rule import Rule, Step
from clauses.core.source import Citation
from clauses.units.unit import NUMBER, Unit, in_system, read_unit
from reports.content.maths import digits, typeset
from reports.content.maths.digits import Printed
from reports.content.maths.layout import Math, row
from reports.content.style import Style

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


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


@lru_cache(maxsize=1024)
def _sides(condition: Expression) -> dict[Node, Expression]:
    nodes = (side for comparison in comparisons_in(condition.node) for side in comparison.operands)
    return {node: Expression(node, condition.variables) for node in nodes}


class ShownCondition:
    """A condition with its numbers. Where it does not hold, the comparisons that fail are turned round."""

    def __init__(self, condition: Expression, values: Mapping[str, float], style: Style) -> None:
        self.style, self.variables = style, condition.variables
        sides = _sides(condition)
        exact = {node: side(values) for node, side in sides.items()}
        self.comparisons = []
        for comparison in comparisons_in(condition.node):
            op, (left, right) = comparison.op, comparison.operands
            self.comparisons.append((op if FLOATS[op](exact[left], exact[right]) else _OPPOSITE[op], left, right))
        self.units = {node: self._unit(side) for node, side in sides.items()}

        def holds(printed: Mapping[Node, float]) -> bool:
            read = {**exact, **printed}
            return all(POCKET[op](read[left], read[right]) for op, left, right in self.comparisons)

        worked = {node: (exact[node], self.units[node].factor) for node in sides if not self._as_written(node)}
        self.numbers = digits.compared(worked, holds, style.digits)

    def _unit(self, side: Expression) -> Unit:
        dimension = side.dimension or NUMBER
        if isinstance(side.node, Name):
            return self.style.unit(self.variables[side.node.name])
        alike = [variable for variable in self.variables.values() if variable.unit.dimension == dimension]
        if dimension == NUMBER:
            return read_unit("")
        if alike:
            return self.style.unit(alike[0])
        base = zip(("N", "mm", "rad"), (dimension.force, dimension.length, dimension.angle), strict=True)
        return in_system(read_unit("*".join(f"{atom}^{power}" for atom, power in base if power)), self.style.units)

    def _as_written(self, node: Node) -> bool:
        return rational(node) is not None or (isinstance(node, Number) and node.unit == self.units[node])

    def python(self) -> str:
        def text(part: Node | str) -> str:
            if isinstance(part, str):
                return part
            return _in_python(self.numbers[part], self.units[part]) if part in self.numbers else python_text(part)

        return " ".join(map(text, typeset.chained(self.comparisons)))

    def math(self, symbols: typeset.Typesetter) -> Math:
        def laid_out(part: Node | str) -> Math:
            if isinstance(part, str):
                return symbols.sign(part)
            written = symbols(part, inline=True)
            if part not in self.numbers:
                return written
            value = typeset.number(self.numbers[part].text, self.units[part].pretty, self.style.decimal_mark)
            return written if value == written else typeset.equals(written, value)

        return row(*map(laid_out, typeset.chained(self.comparisons)))


@dataclass(frozen=True)
class Lines:
    """One step. `formula` is None for a value that a solver found, or that is another variable's."""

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
        case = rule.case(step.branch)
        factors = {name: style.unit(variable).factor for name, variable in case.formula.variables.items()}
        factor = style.unit(rule.variable).factor
        numbers = digits.substituted(case.formula, step.inputs, factors, result, factor, style.digits)
        condition = ShownCondition(case.condition, step.inputs, style) if case.condition else None
        return cls(step, style, result, case.formula, numbers, condition)

    @property
    def cites(self) -> list[str]:
        return [cite.text(self.step.branch) for cite in citations(self.step.rule, self.style)]

    def python_substitution(self) -> str | None:
        if self.formula is None or self.numbers is None:
            return None
        units = {name: self.style.unit(variable) for name, variable in self.formula.variables.items()}
        return python_text(self.formula.node, {name: _in_python(n, units[name]) for name, n in self.numbers.items()})

    def python_result(self) -> str:
        return f"{self.result.text} {self.style.unit(self.step.rule.variable).text}".strip()

    def substitution(self) -> Math | None:
        formula, numbers, style = self.formula, self.numbers, self.style
        if formula is None or numbers is None:
            return None

        def leaf(name: str) -> Math:
            return typeset.number(numbers[name].text, style.unit(formula.variables[name]).pretty, style.decimal_mark)

        return typeset.Typesetter(leaf, style.decimal_mark)(formula.node)
