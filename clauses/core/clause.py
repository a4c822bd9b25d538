"""A clause: one equation, with its variables, citations and limits."""

from __future__ import annotations

import copy
import dataclasses
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import sympy

from clauses.core import evaluation
from clauses.core.arithmetic import Value
from clauses.core.evaluation import EXCLUDED
from clauses.core.expression import Expression, Formula, Variables, vocabulary
from clauses.core.limit import Limit
from clauses.core.nodes import Node, Option, build
from clauses.core.rule import ALWAYS, Choices, Rule, Step, When
from clauses.core.source import Citation, Source
from clauses.core.table import Table
from clauses.core.variable import Variable
from clauses.display import Displayed
from clauses.errors import DefinitionError, InputError, quoted

__all__ = ["EXCLUDED", "Case", "Cases", "Clause", "Jump", "as_limit", "cases"]

Cases: TypeAlias = tuple[tuple[Formula, Formula], ...]

MAX_CASES = 20

_ID = re.compile(r"[A-Za-z][A-Za-z0-9_.-]{0,79}")


def cases(*branches: tuple[Formula, Formula]) -> Cases:
    """Returns the branches of a piecewise formula, to give to `Clause`.

    Args:
        *branches: Pairs of a formula and the condition under which it applies. The last condition may be "otherwise".

    Examples:
        >>> formula = cases(("x**2", "x <= 1"), ("2*x - 1", "otherwise"))
        >>> Clause(Variable("y"), formula, cites=["Office manual"], variables=[Variable("x")]).expr
        Piecewise((x**2, x <= 1), (2*x - 1, True))
    """
    return branches


def as_limit(limit: Limit | Formula, cite: Citation, variables: Variables) -> Limit:
    """Turns a bare condition into a `Limit`, titled with its text."""
    return limit if isinstance(limit, Limit) else Limit(str(limit), limit, cite=cite, variables=variables)


def _applied_limit(limit: Limit, others: Mapping[str, Variable]) -> Limit:
    """Return the same limit, with other variables in the places of those named."""
    if others.keys().isdisjoint(limit.inputs):
        return limit
    other = copy.copy(limit)
    other.condition = limit.condition and limit.condition.applied(others)
    other.only_if = limit.only_if and limit.only_if.applied(others)
    other.inputs = tuple(others[name].name if name in others else name for name in limit.inputs)
    if re.search("[<>=]", limit.title):  # a bare condition is its own title
        other.title = re.sub(r"\w+", lambda word: others[word[0]].name if word[0] in others else word[0], limit.title)
    return other


def _listed(items: Any) -> tuple[Any, ...]:
    """The items as a tuple. A single item may be given without a list."""
    return (items,) if isinstance(items, str | sympy.Basic | Citation | Limit | Jump) else tuple(items)


def _citations(cites: Iterable[Citation | str]) -> tuple[Citation, ...]:
    return tuple(Source(cite, cite).at() if isinstance(cite, str) else cite for cite in _listed(cites) if cite)


@dataclass(frozen=True)
class Case:
    """One branch of a clause. `rows` are those of the clause's table that it rests on."""

    formula: Expression
    condition: Expression | None = None
    rows: tuple[tuple[Node, ...], ...] = ()

    def applied(self, others: Mapping[str, Variable]) -> Case:
        """The same case, with other variables in the places of those named."""
        return Case(self.formula.applied(others), self.condition and self.condition.applied(others), self.rows)


@dataclass(frozen=True)
class Jump:
    """A known jump in a clause's value. Declared in the clause's `jumps`, it is accepted by `continuity`.

    Args:
        variable: The name of the input at whose value the clause jumps.
        at: That value, in N, mm and MPa.
        relative: The jump's greatest size, as (right − left)/left.
    """

    variable: str
    at: float
    relative: float


class Clause(Rule, Displayed):
    """The equation for one variable, with its citations and limits. Its dimensions are checked when it is made.

    Args:
        variable: The variable that it computes.
        formula: Text in Python's notation, a SymPy expression or `Piecewise`, `cases(...)` or a `Table`. A condition in
            its place makes the result a verdict.
        cites: Where the equation comes from. At least one citation is needed.
        variables: The variables that the formula uses. Its symbols are matched to them by name.
        id: Its name in the library. By default, "user." and the variable's name.
        title: Its heading in reports. By default, the variable's meaning.
        domain: Conditions on the inputs or the result. Values that break one are refused.
        limits: Conditions for its use. Values that break one are worked out, and the limit is reported as broken.
        jumps: Its known jumps, which `continuity` then accepts.
        excluded: A formula and a condition for the value that the clause tends to when a buckling load is "none" and
            the formula would be 0/0 or ∞ − ∞.
        when: For built-in clauses: the members to which it applies.
        note: A remark that reports print with it.
        keeps_range: Whether a result outside the variable's range is refused. The symbolic checks rely on that.
        deferred: For built-in clauses: read the formula only when it is used, and check it only in `verify`.

    Attributes:
        inputs (tuple[str, ...]): The names of the variables that it needs.
        cites (tuple): Its citations. `str` gives each as it prints.

    Raises:
        DefinitionError: If the formula is not allowed, uses an undeclared variable or is not dimensionally consistent,
            or there is no citation.
    """

    is_amended = False
    """Whether it is a user's copy of a built-in clause, which takes the original's place in a study."""

    def __init__(
        self,
        variable: Variable,
        formula: Formula | Cases | Table,
        *,
        cites: Iterable[Citation | str],
        variables: Variables = (),
        id: str | None = None,
        title: str = "",
        domain: Iterable[Formula] = (),
        limits: Iterable[Limit | Formula] = (),
        jumps: Iterable[Jump] = (),
        excluded: tuple[Formula, Formula] | None = None,
        when: When = ALWAYS,
        note: str = "",
        keeps_range: bool = True,
        deferred: bool = False,
    ) -> None:
        self.variable, self.id = variable, id or f"user.{variable.name}"
        self.title = title or variable.meaning or variable.name
        self.cites, self.jumps, self.when, self.note = _citations(cites), _listed(jumps), when, note
        self.keeps_range, self._read = keeps_range, Expression.deferred if deferred else Expression.read
        self.origin: tuple[str, Mapping[str, Variable]] | None = None
        known = {**vocabulary(variables), variable.name: variable}
        if not _ID.fullmatch(self.id):
            raise DefinitionError(f"{quoted(self.id)} cannot be an id. Use letters, digits and _ - . as in office.N_b.")
        try:
            if not self.cites:
                raise InputError("a clause needs a citation.")
            self.excluded = excluded and self._case(*excluded, known)
            self._own_domain = tuple(self._read(condition, known, "condition") for condition in _listed(domain))
            self._define(formula, known)
            self._find_inputs(known)
            if not deferred:
                self.verify()
            self.limits = tuple(as_limit(limit, self.cites[0], known) for limit in _listed(limits))
        except InputError as error:
            raise DefinitionError(error.at(field=self.id).problems) from None

    def _case(self, formula: Formula, condition: Formula | None, known: Mapping[str, Variable]) -> Case:
        if self.variable.choices:
            index = self.variable.index_of(str(formula).strip("\"' "))
            value = Expression(Option(self.variable.choices[index], index), known)
        else:
            value = self._read(formula, known, "formula")
        return Case(value, None if condition is None else self._read(condition, known, "condition"))

    def _define(self, formula: Any, known: Mapping[str, Variable]) -> None:
        """Sets the cases, and adds the ends of a table to the domain."""
        self.domain = self._own_domain
        self.table, self.verdict = formula if isinstance(formula, Table) else None, None
        if isinstance(formula, sympy.Expr) and formula.has(sympy.Piecewise):
            nested = any(part.has(sympy.Piecewise) for part in formula.args)
            formula = sympy.piecewise_fold(formula) if nested else formula
        self.first_wins = isinstance(formula, Table | sympy.Piecewise)
        if isinstance(formula, sympy.Piecewise):
            formula = [pair.args for pair in formula.args]
        if isinstance(formula, Table):
            pieces, ends = formula.pieces(self.variable, known)
            self.cases = tuple(Case(Expression(a, known), Expression(b, known), rows) for a, b, rows in pieces)
            self.domain += tuple(Expression(condition, known) for condition in ends)
        elif isinstance(formula, tuple | list):
            paired = all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in formula)
            if not paired or not 0 < len(formula) <= MAX_CASES:
                raise InputError(f"needs 1 to {MAX_CASES} cases, each a formula and its condition.")
            self.cases = tuple(self._case(value, condition, known) for value, condition in formula)
        elif (found := self._read(formula, known)).is_condition:
            self.variable = self.variable if self.variable.is_flag else self.variable.as_verdict()
            no, yes = (Expression(Option(label, index), known) for index, label in enumerate(self.variable.choices))
            self.verdict, self.cases = found, (Case(yes, found), Case(no, Expression(sympy.true, known)))
        else:
            self.cases = (self._case(formula, None, known) if self.variable.choices else Case(found),)
        ends_here = [bool(case.condition and case.condition.is_otherwise) for case in self.cases]
        if any(ends_here[:-1]) or ends_here == [True] or any(part.is_otherwise for part in self.domain):
            raise InputError('"otherwise" can only be the condition of the last of several cases.')
        self.first_wins |= ends_here[-1]

    def _find_inputs(self, known: Mapping[str, Variable]) -> None:
        """Lists the variables that the cases and the domain use. A jump may be in a `known` one further upstream."""
        name = self.variable.name
        self.variables: dict[str, Variable] = {}
        for case in (*self.cases, *filter(None, [self.excluded])):
            self.variables |= case.formula.variables | (case.condition.variables if case.condition else {})
        if name in self.variables:
            raise InputError(f"{name} stands in its own formula.")
        for condition in self.domain:
            self.variables |= {key: found for key, found in condition.variables.items() if key != name}
        self.inputs = tuple(self.variables)
        self.unbounded = any(found.mode for found in self.variables.values())
        for jump in self.jumps:
            if jump.variable not in known or jump.variable == name:
                raise InputError(f"it declares a jump in {jump.variable}, which is not one of its inputs.")
            self.variables.setdefault(jump.variable, known[jump.variable])
        self.variables[name] = self.variable

    @property
    def expressions(self) -> list[Expression]:
        """Every formula and condition of the cases and the domain."""
        parts = (part for case in (*self.cases, self.excluded) if case for part in (case.formula, case.condition))
        return [*filter(None, parts), *self.domain]

    def verify(self) -> None:
        """Reads every formula and condition. Raises `DefinitionError` for one that is not dimensionally consistent."""
        for expression in self.expressions:
            expression.dimension  # noqa: B018
        for case in filter(None, (*self.cases, self.excluded)):
            case.formula.require(self.variable)

    def replace(self, **changes: Any) -> Clause:
        """Returns a copy of the clause with some of its arguments changed.

        Args:
            **changes: Arguments of `Clause`, such as `id`, `cites` or `formula`. `variables` adds to those that it has.

        Raises:
            InputError: If a new formula or condition is not allowed or not dimensionally consistent.
            TypeError: If a clause has no such argument.
        """
        other = copy.copy(self)
        known = {**self.variables, **vocabulary(changes.pop("variables", ()))}
        formula, domain, limits = (changes.pop(key, None) for key in ("formula", "domain", "limits"))
        if unknown := sorted(changes.keys() - vars(self).keys()):
            raise TypeError(f"a clause has no {unknown[0]} to replace")
        vars(other).pop("expr", None)
        vars(other).update(changes)
        other.cites, other.jumps = _citations(other.cites), _listed(other.jumps)
        if limits is not None:
            other.limits = tuple(as_limit(limit, (other.cites or self.cites)[0], known) for limit in _listed(limits))
        if formula is not None or domain is not None:
            other._read = Expression.read
            if domain is not None:
                other._own_domain = tuple(Expression.read(x, known, "condition") for x in _listed(domain))
            other.domain = other._own_domain
            if formula is not None or self.table:
                other._define(self.table if formula is None else formula, known)
            other._find_inputs(known)
            other.verify()
        return other

    but = replace  # its name in the first release

    def applied(self, id: str, variable: Variable, others: Mapping[str, Variable], **changes: Any) -> Clause:
        """Returns a clause with the same equation in other variables, such as a strength curve for another load.

        Args:
            id: The new clause's id.
            variable: The variable that the new clause computes.
            others: The variables that replace inputs, each under the name of the input that it replaces.
            **changes: Other arguments to change, as for `replace`. Unless they are changed, the limits move to the new
                variables too.

        Raises:
            DefinitionError: If the equation is not dimensionally consistent in the new variables.
        """
        names = {**others, self.variable.name: variable}
        renamed = {old: new.name for old, new in names.items()}
        other = self.replace(**{"id": id, "variable": variable, "title": variable.meaning, **changes})
        other.origin = (self.id, others)
        if self.table:
            other.table = dataclasses.replace(self.table, by=[renamed.get(key, key) for key in self.table.keys])
        other.cases = tuple(case.applied(names) for case in self.cases)
        other.excluded = self.excluded and self.excluded.applied(names)
        other.verdict = self.verdict and other.cases[0].condition
        other.domain = other._own_domain = tuple(condition.applied(names) for condition in self.domain)
        other.jumps = tuple(Jump(renamed.get(x.variable, x.variable), x.at, x.relative) for x in self.jumps)
        if "limits" not in changes:
            other.limits = tuple(_applied_limit(limit, names) for limit in self.limits)
        other._find_inputs({**self.variables, **vocabulary(names.values())})
        # With the same dimensions the equation is as consistent as it was, and a built-in one need not be read yet.
        pairs = [(self.variables[old], new) for old, new in names.items() if old in self.variables]
        if self._read == Expression.read or any(old.unit.dimension != new.unit.dimension for old, new in pairs):
            other.verify()
        return other

    def case(self, branch: int | None) -> Case:
        """The case that a step's `branch` stands for."""
        return self.excluded if branch == EXCLUDED and self.excluded else self.cases[branch or 0]

    def reason(self, branch: int | None) -> Expression | None:
        """The condition under which a branch is taken. Where cases may overlap, those before it must not hold."""
        own = self.case(branch).condition
        if not (own and self.first_wins and branch and branch > 0) or self.table:
            return own
        parts = [build("not", case.condition.written) for case in self.cases[:branch] if case.condition]
        return Expression(build("and", *parts, own.written), self.variables)

    @property
    def written(self) -> Any:
        """The formula as unevaluated SymPy, with its terms and digits as written. Cases make a `Piecewise`."""
        if self.verdict or self.cases[0].condition is None:
            return (self.verdict or self.cases[0].formula).written
        pairs = ((case.formula.written, case.condition.written) for case in self.cases if case.condition)
        return sympy.Piecewise(*pairs, evaluate=False)

    @cached_property
    def expr(self) -> Any:
        """The formula as ordinary SymPy, in the variables' names, with exact numbers in N, mm and radians."""
        return self.written.doit()

    def apply(self, inputs: dict[str, Value], choices: Choices) -> Step:
        """Evaluates the clause on floats or arrays in N and mm. Raises `InputError` where it has no value."""
        return evaluation.apply(self, inputs)

    def __repr__(self) -> str:
        return f"<Clause {self.id}>"
