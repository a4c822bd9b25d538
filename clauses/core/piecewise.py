"""A chain of clauses as one SymPy `Piecewise`, with every branch, in variables of the caller's choice."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import sympy

from clauses.core.arithmetic import FLOATS
from clauses.core.chain import exact, steps_moved_by
from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.nodes import Node, comparisons_in, names_in, operation
from clauses.core.rule import Step
from clauses.core.variable import Range
from clauses.errors import InputError

MOST_PIECES = 500


@dataclass(frozen=True)
class _Path:
    """One way through the branches so far, with the formula of each variable along it.

    `spans` holds the set of numbers that a formula must lie in, and `conditions` whatever else must hold.
    """

    formulas: Mapping[str, Any]
    spans: Mapping[Any, Any] = field(default_factory=dict)
    conditions: tuple[Any, ...] = ()

    def giving(self, name: str, formula: Any) -> _Path:
        return replace(self, formulas={**self.formulas, name: formula})

    def condition(self) -> Any:
        return sympy.And(*(_lies_in(formula, span) for formula, span in self.spans.items()), *self.conditions)


def _substituted(node: Node, formulas: Mapping[str, Any]) -> Any:
    """Return a written form as ordinary SymPy. SymPy is not asked to order long formulas, which takes it minutes."""
    op, _ = operation(node)
    if not op and not node.args:
        return formulas[node.name] if node.is_Symbol else node.doit()
    operands = [_substituted(part, formulas) for part in node.args]
    if node.is_Relational and not any(part.free_symbols for part in operands):
        # A held input is a float, which the calculator compares as a float, also where it lies on a seam.
        return sympy.true if FLOATS[op](*map(float, operands)) else sympy.false
    function = getattr(node, "meaning", node.func)
    if (op in ("min", "max") or node.is_Relational) and any(part.free_symbols for part in operands):
        return function(*operands, evaluate=False)
    return function(*operands)


def _lies_in(formula: Any, span: Any) -> Any:
    """Return the condition that the formula's value is in a set of numbers."""
    if isinstance(span, sympy.Union):
        return sympy.Or(*(_lies_in(formula, part) for part in span.args))
    if isinstance(span, sympy.FiniteSet):
        return sympy.Or(*(sympy.Eq(formula, number, evaluate=False) for number in span))
    ends = (
        (sympy.Gt if span.left_open else sympy.Ge, span.start),
        (sympy.Lt if span.right_open else sympy.Le, span.end),
    )
    return sympy.And(*(relation(formula, end, evaluate=False) for relation, end in ends if end.is_finite))


def _as_set(allowed: Range) -> Any:
    return sympy.Interval(allowed.low, allowed.high, allowed.low_open, allowed.high_open)


class _Condition:
    """A clause's condition. One that only compares a variable with numbers is kept as a set, to drop dead branches."""

    def __init__(self, expression: Expression) -> None:
        self._written, self._name = expression.written, ""
        names = names_in(self._written)
        sides = [side for comparison in comparisons_in(self._written) for side in comparison.args]
        if len(names) == 1 and sides and all(side.is_Symbol or not names_in(side) for side in sides):
            self._name, self._span = names[0], self._written.doit().as_set()
            self._rest = sympy.Reals - self._span
            self._possible = _as_set(expression.variables[self._name].range)

    def on(self, path: _Path, holds: bool) -> _Path | None:
        """Return the path on which this condition holds, or does not. None if there is plainly no such path."""
        formula = path.formulas.get(self._name)
        if formula is not None and formula.free_symbols:
            span = path.spans.get(formula, sympy.Reals) & (self._span if holds else self._rest)
            if (span & self._possible).is_empty:
                return None
            return path if span == sympy.Reals else replace(path, spans={**path.spans, formula: span})
        condition = _substituted(self._written, path.formulas)
        if not holds:
            condition = _opposite(condition)
        if condition is sympy.false or _opposite(condition) in path.conditions:
            return None
        return replace(path, conditions=(*path.conditions, condition))


def _opposite(condition: Any) -> Any:
    return condition.negated if condition.is_Relational else sympy.Not(condition)


def _through(clause: Clause, paths: Sequence[_Path]) -> Iterator[_Path]:
    """Yield each path, continued by each case of the clause that can apply on it."""
    name = clause.variable.name
    conditions = [_Condition(case.condition) if case.condition else None for case in clause.cases]
    domain = [_Condition(condition) for condition in clause.domain]

    def branches(path: _Path) -> Iterator[_Path]:
        excluded = clause.excluded
        if excluded and excluded.condition and _substituted(excluded.condition.written, path.formulas) is sympy.true:
            yield path.giving(name, _substituted(excluded.formula.written, path.formulas))
            return
        rest: _Path | None = path
        for case, condition in zip(clause.cases, conditions, strict=True):
            if rest is None:
                return
            taken = condition.on(rest, True) if condition else rest
            if taken:
                yield taken.giving(name, _substituted(case.formula.written, path.formulas))
            rest = condition.on(rest, False) if condition else None

    for path in paths:
        for branch in branches(path):
            inside: _Path | None = branch
            for condition in domain:
                inside = inside and condition.on(inside, True)
            if inside:
                yield inside


def whole_expression(steps: Sequence[Step], target: str, chosen: Collection[str]) -> Any:
    """Return `target` as a `Piecewise` in the `chosen` variables. All others keep the values that they have in `steps`.

    Raises `InputError` if the target does not rest on a chosen variable, or does so through a solver.
    """
    needed = {target}
    kept: list[Step] = []
    for step in reversed(steps):
        if step.rule.variable.name in needed and step.rule.variable.name not in chosen:
            needed.update(step.inputs)
            kept.insert(0, step)
    for name in chosen:
        if name not in needed or name == target:
            raise InputError(f"{target} does not depend on it, with these inputs and the other chosen variables.", name)
    formulas = {name: exact(value) for step in kept for name, value in step.inputs.items()}
    formulas[target] = exact(kept[-1].value)
    paths = [_Path({**formulas, **{name: sympy.Symbol(name) for name in chosen}})]
    for step in steps_moved_by(kept, chosen):
        rule = step.rule
        if isinstance(rule, Clause):
            paths = list(_through(rule, paths))
        else:
            paths = [path.giving(rule.variable.name, path.formulas[rule.inputs[0]]) for path in paths]
        if len(paths) > MOST_PIECES:
            raise InputError(f"it has more than {MOST_PIECES} branches in these variables. Choose fewer.", target)
    return sympy.Piecewise(*((path.formulas[target], path.condition()) for path in paths), evaluate=False)
