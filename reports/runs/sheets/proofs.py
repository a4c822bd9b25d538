"""Turns a sheet's functions, tables and branches into clauses, so that they can be proved as any clause is."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import islice, product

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
from reports.runs.sheets.lookup import LookupTable
from reports.runs.sheets.named_values import OTHER_TEXT, Names, Value, key_of, symbol_of
from reports.runs.sheets.result_units import result_unit
from reports.runs.sheets.unit_check import specimen

_USUAL_UNITS = ("", "mm", "MPa", "kN")
_MOST_GUESSES = 2_000
_MOST_NODES = 2_000
_MOST_CASES = 200

Pieces = list[tuple[Node, tuple[Node, ...]]]
"""Formulas without branches, each with the conditions under which it applies. The first that applies is taken."""


def sheet_clauses(names: Names) -> list[Clause]:
    """Return a clause for each function and table of a worked sheet, and for each formula that branches.

    Raises `InputError`, with its line, for one that cannot be made a clause.
    """
    branching = [value for value in names.by_variable.values() if _has_own_branches(value)]
    clauses = []
    for subject in (*names.functions.values(), *branching):
        try:
            if isinstance(subject, LookupTable):
                clauses.append(_of_table(subject))
            else:
                clauses.append(
                    _of_function(subject, names) if isinstance(subject, Function) else _of_line(subject, names)
                )
        except InputError as error:
            cause = f"{subject.name} cannot be proved: {names.as_typed(error.problems[0].cause)}"
            raise InputError(cause).at(line=subject.line.number) from None
    return clauses


def _has_own_branches(value: Value) -> bool:
    return value.derivation is not None and any(isinstance(part, Branches) for part in walk(value.derivation.typed))


def _plain_name(name: str, taken: Sequence[str] = ()) -> str:
    """Return a name that a clause's variable may have, and that is not among those `taken`."""
    plain = re.sub(r"\W", "_", key_of(name), flags=re.ASCII)
    while plain in taken or plain in ("lambda", "if", "else", "is", "as"):
        plain += "_"
    return plain


def _of_table(table: LookupTable) -> Clause:
    names = [_plain_name(table.name)]
    for parameter in table.parameters:
        names.append(_plain_name(parameter, names))
    olds = (table.variable, *table.variables)
    result, *keys = (
        Variable(name, old.unit, old.symbol, choices=old.choices) for name, old in zip(names, olds, strict=True)
    )
    renamed = {old.name: new for old, new in zip(table.variables, keys, strict=True)}
    return table.clause.applied(f"sheet.{result.name}", result, renamed, title=_title(table.line, []))


def _of_line(value: Value, names: Names) -> Clause:
    """Return the clause of a formula, in the inputs that its conditions rest on. Other inputs keep their values."""
    written_out = _written_out(value.formula, names)
    conditions = [condition for part in walk(written_out) if isinstance(part, Branches) for _, condition in part.pairs]
    free = {name: names.by_variable[name] for name in names_in(*conditions)}
    variables = {name: (own.name, own.variable, [own.value]) for name, own in free.items()}
    return _clause(value.line, written_out, variables, names, value.variable.unit)


def _of_function(function: Function, names: Names) -> Clause:
    """Return the clause of a function in its parameters. The sheet's values in it keep theirs."""
    body = _written_out(Expansion(function.body).node, names)
    known = {name: value.variable for name, value in names.by_variable.items()}
    kinds = _kinds_from_call(function, known) if function.calls else _guessed_kinds(function, body, known)
    values = {name: value.value for name, value in names.by_variable.items()}
    variables = {}
    for index, (own, kind) in enumerate(zip(function.variables, kinds, strict=True)):
        arguments = [call[index] for call in function.calls if not call[index].has(Call, Branches)]
        variables[own.name] = function.parameters[index], kind, [value_of(part, values) for part in arguments]
    return _clause(function.line, body, variables, names)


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
    count = 0

    def written_out(part: Node) -> Node:
        nonlocal count
        count += 1
        if count > _MOST_NODES:
            raise InputError("with the lines above it written out, it is too long.")
        value = names.by_variable.get(part.name) if part.is_Symbol else None
        return written_out(value.formula) if value and value.step else rebuilt(part, written_out)

    return written_out(node)


def _clause(
    line: Line,
    formula: Node,
    free: Mapping[str, tuple[str, Variable, list[float]]],
    names: Names,
    unit: Unit | None = None,
) -> Clause:
    """Return the clause of a formula. `free` has the name, the kind and the known values of each of its variables."""
    held = {name: names.by_variable[name] for name in names_in(formula) if name not in free}
    fixed = {
        name: names.option(own.variable.text(own.value))
        if own.variable.choices
        else constant(own.value, own.variable.unit)
        for name, own in held.items()
    }
    pieces = _pieces(substituted(formula, fixed), names)
    conditions = [condition for _, all_of in pieces for condition in all_of]
    result_name, variables = _plain_name(line.name), dict[str, Variable]()
    for inner, (name, kind, values) in free.items():
        plain = _plain_name(name, [result_name, *(variable.name for variable in variables.values())])
        if kind.choices:
            variables[inner] = Variable(plain, "", symbol_of(name), choices=_texts_of(inner, conditions, names))
        else:
            is_positive = all(value > 0 for value in values) and not _may_turn_below_zero(inner, conditions)
            bounds = "(0, inf)" if is_positive and not kind.unit.dimension.scale else "(-inf, inf)"
            variables[inner] = Variable(plain, kind.unit, symbol_of(name), range=bounds)
    cases = _cases(pieces, variables)
    known = {variable.name: variable for variable in variables.values()}
    formulas = [Expression(value, known) for value, _ in cases]
    if isinstance(formulas[0].written, Option):
        labels = list(dict.fromkeys([*(part.written.label for part in formulas), OTHER_TEXT]))
        result = Variable(result_name, "", symbol_of(line.name), line.meaning, choices=labels)
    else:
        telling = next((part for part in formulas if part.dimension is not None), formulas[0])
        result = Variable(result_name, unit or result_unit(telling, 0.0), symbol_of(line.name), line.meaning)
    positive = [
        name
        for inner, (name, _, _) in free.items()
        if variables[inner].range.low_open and not variables[inner].range.low
    ]
    paired = [(part, Expression(condition, known)) for part, (_, condition) in zip(formulas, cases, strict=True)]
    clause = Clause(
        result,
        formulas[0] if cases[0][1] is sympy.true else paired,
        cites=[line.source or f"line {line.number} of the sheet"],
        variables=known,
        id=f"sheet.{result_name}",
        title=_title(line, positive),
    )
    clause.first_wins = True
    return clause


def _title(line: Line, positive: Sequence[str]) -> str:
    """Return the clause's title, which says what the proof takes for granted."""
    return ", ".join([line.meaning or line.name, *(f"{name} > 0" for name in positive)])


def _texts_of(name: str, conditions: Sequence[Node], names: Names) -> list[str]:
    """Return the texts that a variable is compared with, and one that stands for all others."""
    compared = [part.args for condition in conditions for part in comparisons_in(condition)]
    options = [side for sides in compared if sympy.Symbol(name) in sides for side in sides if isinstance(side, Option)]
    return [*dict.fromkeys(names.texts[int(option.text)] for option in options), OTHER_TEXT] if options else names.texts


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
