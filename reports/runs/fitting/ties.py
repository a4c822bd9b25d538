"""Finds a formula for each coefficient that a seam sets, since no rounded number closes a seam exactly.

A formula is only a proposal: the file that holds it is read again, evaluated and proved.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import sympy

from clauses.core.clause import Clause
from clauses.core.nodes import Literal, Node, build, comparisons_in, operation
from clauses.core.text import formula_text
from clauses.errors import InputError
from reports.runs.fitting.clause_file import Tie


class _Numbers:
    """Stands a symbol in for each written number, so that algebra leaves 0.658**2.25 as it is."""

    def __init__(self) -> None:
        self.symbols: dict[Literal, sympy.Symbol] = {}

    def hidden(self, node: Node) -> Node:
        """Return the written form with symbols for its decimals and quantities."""
        op, operands = operation(node)
        if op:
            return build(op, *map(self.hidden, operands))
        if isinstance(node, Literal) and (node.unit or not node.text.isdigit()):
            return self.symbols.setdefault(node, sympy.Symbol(f"written__{len(self.symbols)}", positive=True))
        return node

    def value(self, formula: sympy.Expr, constants: Mapping[str, float]) -> float:
        """Return the formula's value, or NaN if it depends on more than the constants."""
        values = {symbol: sympy.Float(number.size) for number, symbol in self.symbols.items()}
        values |= {sympy.Symbol(name): sympy.Float(value) for name, value in constants.items()}
        result = formula.xreplace(values).evalf()
        return float(result) if result.is_Number and result.is_real else math.nan

    def _worked_out(self, exponent: sympy.Expr) -> sympy.Expr:
        """Return an exponent such as 1.5**2 as one number, since a formula may hold no tower of powers."""
        exact = exponent.xreplace({symbol: number.doit() for number, symbol in self.symbols.items()})
        if exponent.is_Atom or not exact.is_Rational:
            return exponent
        decimal = repr(abs(float(exact)))
        return sympy.sign(exact) * self.hidden(Literal(decimal)) if sympy.Rational(decimal) == abs(exact) else exact

    def text(self, formula: sympy.Expr) -> str:
        """Return the formula as a clause file has it, with the numbers as they were written."""
        formula = formula.replace(lambda part: part.is_Pow, lambda power: power.base ** self._worked_out(power.exp))
        texts = {symbol.name: formula_text(number) for number, symbol in self.symbols.items()}
        return re.sub(r"\bwritten__\d+\b", lambda name: texts[name[0]], formula_text(formula))


def _written_steps(clause: Clause, numbers: _Numbers) -> Iterator[sympy.Expr]:
    """Yield the step between each case and the next, wherever a condition compares a variable with something."""
    for first, second in pairwise(clause.cases):
        step = numbers.hidden(build("-", second.formula.written, first.formula.written)).doit()
        for comparison in comparisons_in(first.condition.written) if first.condition else ():
            for variable, place in (comparison.args, comparison.args[::-1]):
                if variable.is_Symbol:
                    yield step.xreplace({variable: numbers.hidden(place).doit()})


def _solved(step: sympy.Expr, name: str) -> sympy.Expr | None:
    """Return the value of a variable that makes the step zero, if the step is linear in it."""
    symbol = sympy.Symbol(name)
    slope = step.diff(symbol)
    if slope == 0 or slope.has(symbol):
        return None
    return -sympy.factor_terms(step.xreplace({symbol: sympy.S.Zero})) / sympy.factor_terms(slope)


def find_ties(
    conditions: Mapping[Clause, Sequence[sympy.Expr]], tied: Sequence[str], constants: Mapping[str, float]
) -> dict[str, Tie]:
    """Return a formula for those of the `tied` coefficients that have one, in the other `constants`.

    It comes from a clause's own cases where it can, in the digits written there, and else from its seams' `conditions`.
    """
    numbers = _Numbers()
    steps = [(clause.id, step) for clause in conditions for step in _written_steps(clause, numbers)]
    steps += [(clause.id, condition) for clause, own in conditions.items() for condition in own]
    ties = {}
    for name in tied:
        for clause_id, step in steps:
            formula = _solved(step, name)
            if formula is None or not math.isclose(numbers.value(formula, constants), constants[name], rel_tol=1e-9):
                continue
            try:
                ties[name] = Tie(numbers.text(formula), clause_id)
            except InputError:
                continue
            # No later formula may lead back to this coefficient.
            steps = [(key, other.xreplace({sympy.Symbol(name): formula})) for key, other in steps if other is not step]
            break
    return ties
