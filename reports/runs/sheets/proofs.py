"""Turns a sheet's functions, tables and branches into clauses, so that they can be proved as any clause is."""

from __future__ import annotations

import keyword
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import chain, count, islice, product
from typing import NamedTuple, TypeAlias

import sympy

from clauses.core.clause import MAX_CASES, Clause
from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, Option, build, comparisons_in, names_in, operation, walk
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.units.unit import Unit, declared_unit
from reports.inputs.sheets.fences import Line
from reports.runs.sheets.forms import Branches, Call, constant, rebuilt, substituted, value_of
from reports.runs.sheets.functions import Expansion, Function
from reports.runs.sheets.lookup import OTHER_TEXT, LookupTable
from reports.runs.sheets.named_values import Names, key_of, symbol_of
from reports.runs.sheets.result_units import result_unit
from reports.runs.sheets.unit_check import specimen
from reports.runs.sheets.values import Value

_USUAL_UNITS = ("", "mm", "MPa", "kN")
_ANY = "(-inf, inf)"
_MOST_GUESSES = 2_000
_MOST_NODES = 2_000
_MOST_CASES = 200

Pieces: TypeAlias = list[tuple[Node, tuple[Node, ...]]]
"""Formulas without branches, each with the conditions under which it applies. The first that applies is taken."""


class _Free(NamedTuple):
    """A variable of a proof: its name as typed, a variable of its `kind`, and the values that the sheet gives it."""

    name: str
    kind: Variable
    values: list[float]


class SheetClauses:
    """The `clauses` of a worked sheet: one for each function and table, and for each formula that branches.

    No clause rests on another, and their variables share a name only where they are alike. Raises `InputError`, with
    its line, for what cannot be made a clause.
    """

    def __init__(self, names: Names) -> None:
        self._names = names
        branching = [value for value in names.by_variable.values() if _has_own_branches(value)]
        subjects: list[Function | LookupTable | Value] = [*names.functions.values(), *branching]
        self._variables: dict[str, Variable | None] = dict.fromkeys(_plain_name(subject.name) for subject in subjects)
        self.clauses = list(map(self._clause_of, subjects))

    def _clause_of(self, subject: Function | LookupTable | Value) -> Clause:
        try:
            if isinstance(subject, LookupTable):
                return self._of_table(subject)
            return self._of_function(subject) if isinstance(subject, Function) else self._of_line(subject)
        except InputError as error:
            cause = f"{subject.name} cannot be proved: {self._names.as_typed(error.problems[0].cause)}"
            raise InputError(cause).at(line=subject.line.number) from None

    def _input(self, name: str, unit: Unit, choices: Sequence[str], bounds: str = _ANY) -> Variable:
        """Return the variable of a parameter or an input. One that is unlike another of its name gets a number."""
        for suffix in chain([""], (f"_{number}" for number in count(2))):
            wanted = Variable(_plain_name(name) + suffix, unit, symbol_of(name), range=bounds, choices=choices)
            held = self._variables.setdefault(wanted.name, wanted)
            if held and (held.unit, held.range, held.choices) == (wanted.unit, wanted.range, wanted.choices):
                return held
        raise AssertionError

    def _of_table(self, table: LookupTable) -> Clause:
        own = table.variable
        result = Variable(_plain_name(table.name), own.unit, symbol_of(table.name), choices=own.choices)
        keys = zip(table.parameters, table.variables, strict=True)
        renamed = {old.name: self._input(name, old.unit, old.choices) for name, old in keys}
        return table.clause.applied(f"sheet.{result.name}", result, renamed, title=table.line.meaning or table.name)

    def _of_line(self, value: Value) -> Clause:
        """Return the clause of a formula, in the inputs that its conditions rest on. Others keep their values."""
        formula = _written_out(value.formula, self._names)
        branches = [part for part in walk(formula) if isinstance(part, Branches)]
        conditions = [condition for part in branches for _, condition in part.pairs]
        inputs = {name: self._names.by_variable[name] for name in names_in(*conditions)}
        free = {name: _Free(own.name, own.variable, [own.value]) for name, own in inputs.items()}
        return self._clause(value.line, formula, free, value.variable.unit)

    def _of_function(self, function: Function) -> Clause:
        """Return the clause of a function in its parameters. The sheet's values in it keep theirs."""
        by_variable = self._names.by_variable
        body = _written_out(Expansion(function.body).node, self._names)
        known = {name: value.variable for name, value in by_variable.items()}
        kinds = _kinds_from_call(function, known) if function.calls else _guessed_kinds(function, body, known)
        values = {name: value.value for name, value in by_variable.items()}
        free = {}
        for index, (own, kind) in enumerate(zip(function.variables, kinds, strict=True)):
            arguments = [call[index] for call in function.calls if not call[index].has(Call, Branches)]
            free[own.name] = _Free(function.parameters[index], kind, [value_of(part, values) for part in arguments])
        return self._clause(function.line, body, free)

    def _clause(self, line: Line, formula: Node, free: Mapping[str, _Free], unit: Unit | None = None) -> Clause:
        """Return the clause of a formula in its `free` variables."""
        held = {name: self._constant(name) for name in names_in(formula) if name not in free}
        pieces = _pieces(substituted(formula, held), self._names)
        conditions = [condition for _, all_of in pieces for condition in all_of]
        variables = {name: self._free_variable(name, own, formula, conditions) for name, own in free.items()}
        known = {variable.name: variable for variable in variables.values()}
        cases = [(Expression(value, known), Expression(test, known)) for value, test in _cases(pieces, variables)]
        result = _result(line, [value for value, _ in cases], unit)
        clause = Clause(
            result,
            cases[0][0] if cases[0][1].is_otherwise else cases,
            cites=[line.source or f"line {line.number} of the sheet"],
            variables=known,
            id=f"sheet.{result.name}",
            title=line.meaning or line.name,
        )
        clause.first_wins = True  # even without a last else, so that an overlap is no fault
        return clause

    def _constant(self, name: str) -> Node:
        value = self._names.by_variable[name]
        if value.variable.choices:
            return self._names.option(value.variable.text(value.value))
        return constant(value.value, value.variable.unit)

    def _free_variable(self, name: str, free: _Free, formula: Node, conditions: Sequence[Node]) -> Variable:
        unit = free.kind.unit
        if free.kind.choices:
            texts = _texts_of(name, conditions, self._names)
            is_closed = len(texts) > 1 and _refuses_other_texts(name, formula)
            return self._input(free.name, unit, texts if is_closed else [*texts, OTHER_TEXT])
        is_positive = all(value > 0 for value in free.values) and not _may_turn_below_zero(name, conditions)
        return self._input(free.name, unit, (), "(0, inf)" if is_positive and not unit.dimension.scale else _ANY)


def _has_own_branches(value: Value) -> bool:
    return value.derivation is not None and value.derivation.typed.has(Branches)


def _plain_name(name: str) -> str:
    """Return the name as a clause's variable may have it."""
    plain = re.sub(r"\W", "_", key_of(name), flags=re.ASCII)
    return f"{plain}_" if keyword.iskeyword(plain) else plain


def _result(line: Line, formulas: Sequence[Expression], unit: Unit | None) -> Variable:
    """Return the variable that these formulas give: a text, or a number in this unit or in one of theirs."""
    name, symbol = _plain_name(line.name), symbol_of(line.name)
    if isinstance(formulas[0].written, Option):
        labels = {part.written.label.casefold(): part.written.label for part in formulas}
        return Variable(name, "", symbol, line.meaning, choices=[*labels.values(), OTHER_TEXT])
    telling = next((part for part in formulas if part.dimension is not None), formulas[0])
    return Variable(name, unit or result_unit(telling, 0.0), symbol, line.meaning)


def _kind(unit: Unit | str | None) -> Variable:
    """Return a variable in this unit, or a text for None."""
    return Variable("x", choices=("a", "b")) if unit is None else Variable("x", unit)


def _kinds_from_call(function: Function, known: Mapping[str, Variable]) -> list[Variable]:
    """Return a variable of the kind of each argument. A zero says nothing of its unit, so a later call may."""
    kinds = []
    for arguments in zip(*function.calls, strict=True):
        plain = [Expression(specimen(argument, known), known) for argument in arguments]
        telling = next((part for part in plain if part.dimension is not None), plain[0])
        kinds.append(_kind(None if isinstance(telling.written, Option) else result_unit(telling, 0.0)))
    return kinds


def _guessed_kinds(function: Function, body: Node, known: Mapping[str, Variable]) -> list[Variable]:
    """Return the first kinds of parameters under which the units of a function that is never called agree."""
    own = [part.unit for part in walk(body) if isinstance(part, Literal) and part.unit]
    candidates = [_kind(unit) for unit in (*dict.fromkeys([*own, *map(declared_unit, _USUAL_UNITS)]), None)]
    for kinds in islice(product(candidates, repeat=len(function.variables)), _MOST_GUESSES):
        variables = {**known, **{own.name: kind for own, kind in zip(function.variables, kinds, strict=True)}}
        with suppress(InputError):
            Expression(specimen(body, variables), variables).dimension  # noqa: B018
            return list(kinds)
    raise InputError("nothing shows the units of its parameters. Call it once in a line.")


def _written_out(node: Node, names: Names) -> Node:
    """Return an expanded formula with the formula of each earlier line in the place of its name."""
    visited = count()

    def written_out(part: Node) -> Node:
        if next(visited) > _MOST_NODES:
            raise InputError("with the lines above it written out, it is too long.")
        value = names.by_variable.get(part.name) if part.is_Symbol else None
        return written_out(value.formula) if value and value.step else rebuilt(part, written_out)

    try:
        return written_out(node)
    except RecursionError:
        raise InputError("it rests on too long a chain of lines.") from None


def _texts_of(name: str, conditions: Sequence[Node], names: Names) -> list[str]:
    """Return the texts that a variable is compared with, or all the sheet's if it is compared with none."""
    compared = [part.args for condition in conditions for part in comparisons_in(condition)]
    options = [side for sides in compared if sympy.Symbol(name) in sides for side in sides if isinstance(side, Option)]
    return list(dict.fromkeys(names.texts[int(option.text)] for option in options)) or names.texts[1:]


def _refuses_other_texts(name: str, formula: Node) -> bool:
    """Return whether the text chooses among branches that have no last else, so that any other text is an error."""
    chains = (part.pairs for part in walk(formula) if isinstance(part, Branches))
    return any(all(name in names_in(condition) for _, condition in pairs) for pairs in chains)


def _may_turn_below_zero(name: str, conditions: Sequence[Node]) -> bool:
    """Return whether a condition on the variable has a zero, a minus sign or a sum, and so may turn at or below 0."""
    comparisons = [part for condition in conditions for part in comparisons_in(condition) if name in names_in(part)]
    parts = [part for comparison in comparisons for part in walk(comparison)]
    return any(
        operation(part)[0] in ("neg", "+", "-") or (isinstance(part, Literal) and not part.size) for part in parts
    )


def _pieces(node: Node, names: Names) -> Pieces:
    """Return a formula or a condition as pieces without branches or calls."""
    if isinstance(node, Branches):
        pieces = [
            (value, (*for_test, test, *for_value))
            for formula, condition in node.pairs
            for test, for_test in _exclusive(_pieces(condition, names))
            for value, for_value in _exclusive(_pieces(formula, names))
        ]
    elif isinstance(node, Call):
        pieces = _of_call(node, names)
    else:
        pieces = []
        for chosen in islice(product(*(_pieces(operand, names) for operand in operation(node)[1])), _MOST_CASES + 1):
            operands = [value for value, _ in chosen]
            conditions = tuple(condition for _, all_of in chosen for condition in all_of)
            pieces.append((build(operation(node)[0], *operands) if operands else node, conditions))
    if len(pieces) > _MOST_CASES:
        raise InputError(f"it has more than {_MOST_CASES} cases.")
    return pieces


def _exclusive(pieces: Pieces) -> Pieces:
    """Return the pieces, each with the condition that none before it applies."""
    earlier = [build("not", _all_of(conditions)) for _, conditions in pieces]
    return [(value, (*earlier[:index], *conditions)) for index, (value, conditions) in enumerate(pieces)]


def _of_call(call: Call, names: Names) -> Pieces:
    """Return the pieces of a table's look-up, or of a call of a single clause that gives each of its inputs."""
    callee = call.callee
    if isinstance(callee, LookupTable):
        clause, keys = callee.clause, [variable.name for variable in callee.variables]
    else:
        clause, keys = callee.library.get(callee.variable.name), list(callee.parameters)
        if not set(clause.inputs) <= set(keys) or clause.id != callee.name:
            raise InputError(f"it calls {callee.name}, which rests on other clauses. Prove that by its id.")

    def in_sheet(node: Node) -> Node:
        return names.option(node.label) if isinstance(node, Option) else rebuilt(node, in_sheet)

    pairs = [(case.formula.written, case.condition.written if case.condition else sympy.true) for case in clause.cases]
    return _pieces(substituted(in_sheet(Branches.of(pairs)), dict(zip(keys, call.args, strict=True))), names)


def _all_of(conditions: Sequence[Node]) -> Node:
    parts = [part for part in dict.fromkeys(conditions) if part is not sympy.true]
    return build("and", *parts) if len(parts) > 1 else parts[0] if parts else sympy.true


def _cases(pieces: Pieces, variables: Mapping[str, Variable]) -> list[tuple[Node, Node]]:
    """Return the pieces that can apply, in the clause's variables, each with one condition."""

    def renamed(node: Node) -> Node:
        op, sides = operation(node)
        if op in ("==", "!=") and any(isinstance(side, Option) for side in sides) and names_in(node):
            named, text = sides if sides[0].is_Symbol else sides[::-1]
            variable = variables[named.name]
            index = variable.index_of(text.label)
            return build(op, variable.sympy, Option(variable.choices[index], index))
        return variables[node.name].sympy if node.is_Symbol else rebuilt(node, renamed)

    cases = []
    for formula, conditions in pieces:
        parts = [part for whole in conditions for part in (whole.args if operation(whole)[0] == "and" else [whole])]
        if all(names_in(part) or part is sympy.true or value_of(part, {}) for part in parts):
            cases.append((renamed(formula), renamed(_all_of([part for part in parts if names_in(part)]))))
            if cases[-1][1] is sympy.true:
                break
    if not 0 < len(cases) <= MAX_CASES:
        raise InputError(f"it has {len(cases)} cases, and a clause has 1 to {MAX_CASES}.")
    return cases
