"""Takes one formula or condition from its text to a clause's expression, with all that is known of its values."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.nodes import Node, Option, build, comparisons_in, names_in
from clauses.core.rule import Step
from clauses.core.scales import on_one_scale
from clauses.core.variable import Variable
from clauses.errors import InputError
from reports.inputs.sheets.fences import Line
from reports.inputs.sheets.settings import Settings
from reports.runs.sheets.forms import Branches, Call, rebuilt
from reports.runs.sheets.formulas import Formula
from reports.runs.sheets.functions import Expansion
from reports.runs.sheets.named_values import Names
from reports.runs.sheets.quantities import Quantities
from reports.runs.sheets.resolution import Resolver
from reports.runs.sheets.signs import SizeResolver, Sizes
from reports.runs.sheets.slips import check_percentages, check_slips
from reports.runs.sheets.traits import Traits
from reports.runs.sheets.unit_check import kind_of
from reports.runs.sheets.values import Derivation

_VERDICT_BY_SIGN = (
    "the pass is withheld, as it rests on a sign: with each negative value taken by its size, the clause gives NOT OK. "
    'Write abs() round what is negative, or if the signs are meant make the call in a line: check signed … == "OK".'
)


class Evaluation:
    """A line's resolved `expression`, and its `inputs` by the names of their variables.

    `uses` has those of the branches that were not taken as well. A plain formula has no `derivation`.
    """

    def __init__(self, line: Line, kind: str, quantities: Quantities, settings: Settings) -> None:
        self.line = line
        self._names: Names = quantities.names
        formula = Formula(line.text, kind, quantities, settings.library, line.number)
        self.inputs = self.uses = formula.inputs
        self.derivation: Derivation | None = None
        self._size_resolver: SizeResolver | None = None
        with self.explaining():
            typed = self._on_one_scale(formula.typed)
            written = typed if formula.is_plain else self._resolved(typed)
            self.expression = Expression(written, {name: value.variable for name, value in self.inputs.items()})
            self.expression.dimension  # noqa: B018
            if not settings.is_earlier:
                self._check_slips(formula)

    def _on_one_scale(self, typed: Node) -> Node:
        """Return the typed form, with a temperature such as 100 °F on the scale of the value beside it."""
        variables = {name: value.variable for name, value in self.uses.items()}
        if not any(variable.unit.dimension.scale for variable in variables.values()):
            return typed

        def converted(node: Node) -> Node:
            return rebuilt(node, converted) if node.has(Branches, Call) else on_one_scale(node, variables)

        return converted(typed)

    def _resolved(self, typed: Node) -> Node:
        expansion = Expansion(typed)
        self.uses = {name: self._names.by_variable[name] for name in names_in(expansion.node)}
        variables = {name: value.variable for name, value in self.uses.items()}
        kind_of(expansion.node, variables)
        for function, arguments in expansion.calls:
            function.calls.append(arguments)
        resolver = Resolver(self._names, {name: value.value for name, value in self.uses.items()}, variables, self.line)
        written = resolver.resolved(expansion.node)
        written = resolver.option(written) if resolver.is_text(written) else written
        if any(isinstance(comparison.lhs, Option) for comparison in comparisons_in(written)):
            raise InputError("a check compares a text by its name. Give the text a name in a line first.")
        called = tuple(resolver.called.values())
        for value in called:
            self._names.keep_called(value)
        self.uses |= {value.variable.name: value for value in called}
        self.inputs = {name: self.uses[name] for name in names_in(written)}
        reason = Expression(build("and", *resolver.comparisons), resolver.variables) if resolver.comparisons else None
        functions = tuple(dict.fromkeys(function for function, _ in expansion.calls))
        self.derivation = Derivation(
            typed, expansion.node, reason, resolver.values, functions, tuple(resolver.rows), called
        )
        passed = [argument for _, given in expansion.calls for argument in given]
        passed += (argument for call in resolver.called for argument in call.args)
        self._size_resolver = SizeResolver(resolver, self._names, self.uses, passed, self.line)
        return written

    def by_size(self) -> tuple[Expression, Sizes]:
        """Return the expression with the branches that its values choose by size, and the sizes of its parts.

        Raises `InputError` if a clause's verdict, which counts as a check, is OK only by a sign.
        """
        resolver = self._size_resolver
        if resolver is None or self.derivation is None:
            return self.expression, Sizes(self.inputs)
        written = resolver.formula(self.derivation.expanded, self.expression.written)
        if resolver.turns_a_verdict:
            raise InputError(_VERDICT_BY_SIGN + self._names.trail(self.uses.values()))
        return Expression(written, resolver.variables), resolver.sizes

    def _check_slips(self, formula: Formula) -> None:
        check_slips(self.expression, self.known, self.values)
        if self.derivation:  # only the typed form shows that a function or a table gives a percentage
            typed_traits = {name: value.traits for name, value in formula.inputs.items()}
            check_percentages(formula.typed, typed_traits, self.derivation.values)
        if self.derivation and self.derivation.reason:
            known = {name: value.traits for name, value in self.uses.items()}
            check_slips(self.derivation.reason, known, self.derivation.values)

    @cached_property
    def values(self) -> dict[str, float]:
        """The values of its inputs, in N and mm."""
        return {name: value.value for name, value in self.inputs.items()}

    @cached_property
    def known(self) -> dict[str, Traits]:
        """The traits of its inputs."""
        return {name: value.traits for name, value in self.inputs.items()}

    def step(self, variable: Variable, expression: Expression | None = None) -> Step:
        """Return the step that gives the variable its value, by the line's expression or by this one."""
        id = f"sheet.{variable.name.removesuffix('__')}"
        try:
            clause = Clause(variable, expression or self.expression, cites=[self.line.source or "the sheet"], id=id)
            return clause.apply(self.values, {})
        except InputError as error:
            cause = error.problems[0].cause.replace(id, self.line.name or "the check")
            raise InputError(re.sub(r" \(here .*\)", "", cause)) from None

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Give a context in which an error gets the sheet's own names, and the values and lines that led to it."""
        try:
            yield
        except OverflowError:
            raise InputError(f"a number in it is out of range.{self._names.trail(self.uses.values())}") from None
        except InputError as error:
            cause = re.sub(r" [NmsK] is read as the unit [^.]*\.", "", " ".join(map(str, error.problems)))
            if "× angle" in cause:
                cause += " To have an angle as a plain number, divide it by rad."
            raise InputError(self._names.as_typed(cause) + self._names.trail(self.uses.values())) from None
