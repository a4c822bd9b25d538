"""Makes the clauses that a proof works on: one with values put in, and one joined to a clause upstream."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping

import sympy

from clauses.core.clause import Case, Clause
from clauses.core.exact import as_typed
from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, Option, build, names_in, operation
from clauses.core.rule import Rule
from clauses.core.variable import Variable
from clauses.library import Library
from clauses.proofs.algebra import exact, replaced, written
from clauses.proofs.intervals import Expr


def literal(value: float, variable: Variable) -> Node:
    """Return a variable's value, in N and mm, as the exact number or the choice that a formula would have for it."""
    if variable.choices:
        return Option(variable.choices[int(value)], int(value))
    digits, unit = as_typed(abs(value), variable.unit)
    number = Literal(digits, unit if unit.parts else None)
    return build("neg", number) if value < 0 else number


def written_value(value: Expr, variable: Variable) -> Node:
    """Return an exact value in the written form: in N and mm, or with a unit where only that gives a decimal."""
    plain = written(value)
    size = written(abs(value)) if value.is_Rational else None
    if size is None or not size.args or not variable.unit.parts:
        return plain
    typed = literal(float(value), variable)
    return typed if exact(typed) == value else plain


def _rebuilt(clause: Clause, cases: Iterable[Case], domain: Iterable[Expression], excluded: Case | None) -> Clause:
    """Return a copy of the clause with these parts, and with the inputs that they use."""
    other = copy.copy(clause)
    vars(other).pop("expr", None)
    other.cases, other.domain, other.excluded = tuple(cases), tuple(domain), excluded
    used = {name: variable for part in other.expressions for name, variable in part.variables.items()}
    used.pop(clause.variable.name, None)
    other.inputs = tuple(used)
    other.variables = {**used, clause.variable.name: clause.variable}
    return other


def with_values(clause: Clause, values: Mapping[str, Node]) -> Clause:
    """Return the clause with these numbers in place of its inputs."""
    numbers = {sympy.Symbol(name): value for name, value in values.items() if name in clause.inputs}
    if not numbers:
        return clause

    def put(part: Expression) -> Expression:
        return Expression(replaced(part.written, numbers), clause.variables)

    def put_case(case: Case) -> Case:
        return Case(put(case.formula), case.condition and put(case.condition))

    excluded = clause.excluded and put_case(clause.excluded)
    return _rebuilt(clause, map(put_case, clause.cases), map(put, clause.domain), excluded)


def library_with_values(library: Library, values: Mapping[str, Node]) -> Library:
    """Return the library with these numbers put into every clause."""
    rules: list[Rule] = [with_values(rule, values) if isinstance(rule, Clause) else rule for rule in library.rules]
    return Library(library.variables, rules, library.methods)


def _conditions_on_inputs(clause: Clause) -> list[Node]:
    """Return what must hold of the inputs for the clause to have a value."""
    conditions = [part.written for part in clause.domain if clause.variable.name not in part.variables]
    if clause.excluded and clause.excluded.condition:
        conditions.append(build("not", clause.excluded.condition.written))
    return conditions


def _branches(clause: Clause) -> list[tuple[Node, list[Node]]]:
    """Return each formula of the clause, with all the conditions under which it is the one that is used."""
    branches: list[tuple[Node, list[Node]]] = []
    earlier: list[Node] = []
    for case in clause.cases:
        own = case.condition.written if case.condition else sympy.true
        branches.append((case.formula.written, [*earlier, own]))
        earlier.append(build("not", own))
    return branches


def _is_false(condition: Node) -> bool:
    """Tell whether a condition fails on its choices alone, as "a" == "b" does."""
    op, operands = operation(condition)
    if op == "and":
        return any(map(_is_false, operands))
    if op in ("==", "!=") and all(isinstance(side, Option) for side in operands):
        return (operands[0].text == operands[1].text) != (op == "==")
    return False


def joined(clause: Clause, upstream: Clause) -> Clause:
    """Return one clause that does the work of both, with a case for each pair of their cases that can apply.

    Where either has no value, no case of the result applies.
    """
    name = upstream.variable.name
    variables = {**upstream.variables, **clause.variables}
    own_domain = _conditions_on_inputs(clause)
    moved = [condition for condition in own_domain if name in names_in(condition)]
    domain = [condition for condition in own_domain if condition not in moved] + _conditions_on_inputs(upstream)
    cases = []
    for value, conditions in _branches(upstream):
        put = {sympy.Symbol(name): value}
        for case in clause.cases:
            own = [*moved, case.condition.written if case.condition else sympy.true]
            needed = [*conditions, *(replaced(condition, put) for condition in own)]
            needed = [condition for condition in needed if condition is not sympy.true]
            if not any(map(_is_false, needed)):
                formula = Expression(replaced(case.formula.written, put), variables)
                cases.append(Case(formula, Expression(build("and", sympy.true, *needed), variables)))
    return _rebuilt(clause, cases, (Expression(condition, variables) for condition in domain), None)
